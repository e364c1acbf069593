/* The text forms of matrices, commutes, reduce, zeros and variety. */
#include "io/text/approximate.h"
#include "io/text/text.h"

/* Wider entries are not worth aligning. */
enum { WIDEST_COLUMN = 40 };

static bool is_decided(const bl_value *result)
{
    return bl_value_kind_of(bl_record_get(result, "commutes")) == BL_VALUE_BOOLEAN;
}

/* The fractions of an approximate basis are short decimals. */
static const char *number_format(const bl_value *result)
{
    return bl_record_get(result, "eps") != NULL ? "%q" : "%v";
}

/* Prints an entry, and gives its width. */
static size_t print_entry(bl_printer *printer, const char *format, const bl_value *entry)
{
    size_t start = printer->out.length;
    bl_print(printer, format, entry);
    return printer->out.length - start;
}

static void print_matrix(bl_printer *printer, const bl_value *rows, const char *format)
{
    size_t size = bl_value_length(rows);
    size_t *widths = BL_NEW(size_t, size * (size + 1));
    size_t *widest = widths + size * size;
    bl_printer trial = {.names = printer->names, .parameter = printer->parameter};
    for (size_t at = 0; at < size * size; at++) {
        trial.out.length = 0;
        widths[at] =
            print_entry(&trial, format, bl_value_at(bl_value_at(rows, at / size), at % size));
        widest[at % size] = FLINT_MAX(widest[at % size], FLINT_MIN(widths[at], WIDEST_COLUMN));
    }
    bl_buffer_clear(&trial.out);
    for (size_t at = 0; at < size * size; at++) {
        size_t padding = widest[at % size] - FLINT_MIN(widths[at], widest[at % size]);
        bl_buffer_printf(&printer->out, "%*s", (int)padding + 2, "");
        bl_print(printer, format, bl_value_at(bl_value_at(rows, at / size), at % size));
        bl_print(printer, at % size == size - 1 ? "\n" : "");
    }
    bl_free(widths);
}

/* True if the terms were refused, which leaves no more to say. */
static bool print_refusal(bl_printer *printer, const bl_value *result)
{
    if (bl_record_get(result, "order_ideal") != NULL) {
        return false;
    }
    bl_print(printer, "These terms support no border basis of the ideal: ");
    if (bl_value_is_text(bl_record_get(result, "refusal"), "cardinality")) {
        bl_print(printer, "their number is not the dimension of the quotient.\n");
    } else if (bl_record_get(result, "relation") != NULL) {
        bl_print(printer, "it contains %v.\n", bl_record_get(result, "relation"));
    } else {
        bl_print(printer, "they are linearly dependent modulo it.\n");
    }
    return true;
}

static void print_field(bl_printer *printer, const bl_value *result)
{
    const bl_value *prime = bl_record_get(result, "characteristic");
    if (bl_value_integer(prime) != 0) {
        bl_print(printer, "Coefficients are in GF(%v).\n", prime);
    }
}

static void print_setting(bl_printer *printer, const bl_value *result)
{
    print_field(printer, result);
    if (bl_record_length(result, "order_ideal") == 0) {
        bl_print(printer, "This is the unit ideal, whose order ideal is empty.\n");
    } else {
        bl_print(printer, "Order ideal: %v\n", bl_record_get(result, "order_ideal"));
    }
    if (printer->parameter != NULL) {
        bl_print(printer, "This holds for all but finitely many values of %s.\n",
                 printer->parameter);
    }
}

static void print_commutator(bl_printer *printer, const bl_value *result)
{
    const bl_value *commutator = bl_record_get(result, "commutator");
    const bl_value *first = bl_value_at(bl_record_get(commutator, "variables"), 0);
    const bl_value *second = bl_value_at(bl_record_get(commutator, "variables"), 1);
    if (commutator != NULL) {
        bl_print(printer, "\nM_%v M_%v - M_%v M_%v =\n", first, second, second, first);
        print_matrix(printer, bl_record_get(commutator, "matrix"), "%q");
        bl_print_accuracy(printer, commutator);
    }
    if (bl_record_get(result, "commutator_bound") != NULL) {
        bl_print(printer, "Each entry of each commutator is at most %q in size.\n",
                 bl_record_get(result, "commutator_bound"));
    }
}

void bl_text_matrices(bl_printer *printer, const bl_value *result)
{
    if (print_refusal(printer, result)) {
        return;
    }
    print_setting(printer, result);
    const bl_value *matrices = bl_record_get(result, "matrices");
    if (bl_record_length(result, "order_ideal") == 0) {
        return;
    }
    bl_print(printer, "Column j of a matrix is the normal form of its variable times term j.\n");
    for (size_t j = 0; j < bl_value_length(matrices); j++) {
        bl_print(printer, "\nM_%v =\n", bl_value_at(bl_record_get(result, "variables"), j));
        print_matrix(printer, bl_value_at(matrices, j), number_format(result));
    }
    bl_print_accuracy(printer, matrices);
}

void bl_text_commutes(bl_printer *printer, const bl_value *result)
{
    if (print_refusal(printer, result)) {
        return;
    }
    bool commutes = bl_value_boolean(bl_record_get(result, "commutes"));
    if (commutes) {
        bl_print(printer, "The multiplication matrices commute: this is a border basis.\n");
    } else if (is_decided(result)) {
        bl_print(printer,
                 "The multiplication matrices do not commute: this is not a border basis.\n");
    } else {
        bl_print(printer, "Undecided: the coefficients are enclosures, and so are the commutators, "
                          "around 0.\nA basis computed with --exact can be decided.\n");
    }
    if (bl_value_is_text(bl_record_get(result, "source"), "computed")) {
        bl_print(printer, "The basis was computed from the equations. To test the equations "
                          "themselves, give the\n--terms on which they are a prebasis.\n");
    }
    print_setting(printer, result);
    if (!commutes) {
        print_commutator(printer, result);
    }
}

void bl_text_reduce(bl_printer *printer, const bl_value *result)
{
    if (print_refusal(printer, result)) {
        return;
    }
    const bl_value *remainders = bl_record_get(result, "remainders");
    if (is_decided(result) && !bl_value_boolean(bl_record_get(result, "commutes"))) {
        bl_print(printer, "The matrices do not commute, so another order of division may give "
                          "other remainders.\n");
    }
    print_setting(printer, result);
    bl_print(printer, "\nRemainders:\n");
    for (size_t i = 0; i < bl_value_length(remainders); i++) {
        bl_print(printer, "  %v  ->  ", bl_value_at(bl_record_get(result, "polynomials"), i));
        bl_print(printer, number_format(result), bl_value_at(remainders, i));
        bl_print(printer, "\n");
    }
    bl_print_accuracy(printer, remainders);
}

/* As a polynomial in i, for the printer's handling of signs and unit coefficients. */
static void print_complex(bl_printer *printer, const bl_value *number, const char *format)
{
    const char *unit = "i";
    bl_names variables = printer->names;
    bl_value *polynomial = bl_value_new_polynomial(1);
    for (bl_exponent power = 0; power < 2; power++) {
        const bl_value *part = bl_record_get(number, power == 0 ? "re" : "im");
        if (bl_value_mid(part) != NULL && !bl_is_exact_zero(part)) {
            bl_polynomial_append(polynomial, &power, bl_value_retain(part));
        }
    }
    printer->names = (bl_names){1, &unit};
    bl_print(printer, format, polynomial);
    printer->names = variables;
    bl_value_free(polynomial);
}

static void print_zeros(bl_printer *printer, const bl_value *zeros, bool real)
{
    bool headed = false;
    for (size_t i = 0; i < bl_value_length(zeros); i++) {
        const bl_value *zero = bl_value_at(zeros, i);
        const bl_value *point = bl_record_get(zero, "point");
        const bl_value *residual = bl_record_get(zero, "residual");
        if (bl_value_boolean(bl_record_get(zero, "real")) != real) {
            continue;
        }
        bl_print(printer, headed ? "" : (real ? "\nReal:\n" : "\nNot real:\n"));
        headed = true;
        for (slong j = 0; j < printer->names.count; j++) {
            bl_print(printer, "%s%s = ", j > 0 ? ", " : "  ", printer->names.names[j]);
            print_complex(printer, bl_value_at(point, (size_t)j), residual != NULL ? "%q" : "%v");
        }
        if (residual != NULL) {
            bool fits = bl_value_boolean(bl_record_get(zero, "fits"));
            bl_print(printer, fits ? "  (residual %q)" : "  (residual %q: a poor fit at this eps)",
                     residual);
        }
        if (bl_record_integer(zero, "multiplicity") > 1) {
            bl_print(printer, "  (multiplicity %v)", bl_record_get(zero, "multiplicity"));
        }
        bl_print(printer, "\n");
    }
}

static void print_finite_zeros(bl_printer *printer, const bl_value *result)
{
    const bl_value *prime = bl_record_get(result, "characteristic");
    const bl_value *zeros = bl_record_get(result, "zeros");
    const bl_value *others = bl_record_get(result, "extension_zeros");
    slong count = (slong)bl_value_length(zeros);
    bl_print(printer, "%d zero%s in GF(%v)%s\n", count, bl_plural(count), prime,
             count > 0 ? ":" : ".");
    for (size_t i = 0; i < bl_value_length(zeros); i++) {
        const bl_value *zero = bl_value_at(zeros, i);
        for (slong j = 0; j < printer->names.count; j++) {
            bl_print(printer, "%s%s = %v", j > 0 ? ", " : "  ", printer->names.names[j],
                     bl_value_at(bl_record_get(zero, "point"), (size_t)j));
        }
        const bl_value *multiplicity = bl_record_get(zero, "multiplicity");
        bl_print(printer, bl_value_integer(multiplicity) > 1 ? "  (multiplicity %v)\n" : "\n",
                 multiplicity);
    }
    bl_print(printer,
             bl_value_length(others) > 0
                 ? "\nOther zeros, counted under the smallest field that holds their coordinates:\n"
                 : "\nThere are no others in any larger field.\n");
    for (size_t i = 0; i < bl_value_length(others); i++) {
        const bl_value *group = bl_value_at(others, i);
        const bl_value *distinct = bl_record_get(group, "zero_count");
        const bl_value *dimension = bl_record_get(group, "dimension");
        bl_print(printer, "  %v in GF(%v^%v)", distinct, prime, bl_record_get(group, "degree"));
        bl_print(printer,
                 bl_value_equal(distinct, dimension) ? "\n" : "; %v counted with multiplicity\n",
                 dimension);
    }
}

static void print_lists(bl_printer *printer, const bl_value *result)
{
    if (bl_value_boolean(bl_record_get(result, "real_only"))) {
        bl_print(printer, "Only the real ones are listed.\n");
    }
    print_zeros(printer, bl_record_get(result, "zeros"), true);
    print_zeros(printer, bl_record_get(result, "zeros"), false);
}

static void print_approximate_zeros(bl_printer *printer, const bl_value *result, slong count)
{
    const bl_value *eps = bl_record_get(result, "eps");
    slong terms = bl_record_length(result, "order_ideal");
    if (count == 0) {
        bl_print(printer,
                 "No approximate zeros at eps = %q. This is not proved: large zeros are taken to "
                 "lie at\ninfinity, and a larger eps may find some.\n",
                 eps);
        return;
    }
    bl_print(printer, "%d approximate zero%s at eps = %q, %v real.\n", count, bl_plural(count), eps,
             bl_record_get(result, "real_count"));
    if (count < terms) {
        bl_print(printer, "The order ideal has %d terms, so some are multiple, or were missed.\n",
                 terms);
    } else if (count > terms) {
        bl_print(printer,
                 "The prebasis at this eps has only %d of them; the equations gave the rest.\n",
                 terms);
    }
    print_lists(printer, result);
    bl_print(printer,
             bl_value_boolean(bl_record_get(result, "residuals_of_prebasis"))
                 ? "\nProved: at each point, exactly as shown, no polynomial of the saved prebasis "
                   "exceeds the residual in size.\nThe equations that it came from may be larger "
                   "there.\n"
                 : "\nProved: at each point, exactly as shown, no equation exceeds the residual in "
                   "size.\n");
    bl_print(printer,
             "Not proved: that exact zeros lie near these points, or that there are no others.\n");
    bl_text_commutator_warning(printer, result);
}

void bl_text_zeros(bl_printer *printer, const bl_value *result)
{
    const bl_value *zeros = bl_record_get(result, "zeros");
    slong count = bl_record_integer(result, "zero_count");
    if (zeros == NULL && print_refusal(printer, result)) {
        return;
    }
    if (zeros == NULL) {
        bl_print(printer, "This is not a border basis: its multiplication matrices do not "
                          "commute.\n");
        print_setting(printer, result);
        print_commutator(printer, result);
        bl_print(printer, "\nFor approximate zeros, give --eps.\n");
        return;
    }
    if (bl_record_get(result, "extension_zeros") != NULL) {
        print_finite_zeros(printer, result);
        return;
    }
    if (bl_value_boolean(bl_record_get(result, "approximate"))) {
        print_approximate_zeros(printer, result, count);
        return;
    }
    bool has_basis = bl_record_get(result, "order_ideal") != NULL;
    if (count == 0) {
        bl_print(printer, has_basis ? "No zeros: this is the unit ideal.\n" : "No zeros.\n");
        return;
    }
    bl_print(printer, "%d zero%s, %v real", count, bl_plural(count),
             bl_record_get(result, "real_count"));
    if (bl_record_integer(result, "dimension") > count) {
        bl_print(printer, "; %v counted with multiplicity", bl_record_get(result, "dimension"));
    }
    bl_print(printer, ".\n");
    if (has_basis && !is_decided(result)) {
        bl_print(printer, "The coefficients are enclosures: this holds for every border basis "
                          "within them.\n");
    }
    print_lists(printer, result);
    bl_print_accuracy(printer, zeros);
}

void bl_text_variety(bl_printer *printer, const bl_value *result)
{
    const bl_value *generic = bl_record_get(result, "generic");
    const bl_value *terms = bl_record_get(generic, "order_ideal");
    const bl_value *border = bl_record_get(generic, "border");
    slong count = bl_record_length(result, "polynomials");
    bl_print(printer, "The border basis variety of {%v} has %d equation%s in %d coordinate%s.\n",
             terms, count, bl_plural(count), printer->names.count, bl_plural(printer->names.count));
    print_field(printer, result);
    bl_print(printer, "\nGeneric prebasis:\n");
    for (size_t b = 0; b < bl_value_length(border); b++) {
        bl_print(printer, "  %v", bl_value_at(border, b));
        for (size_t i = bl_value_length(terms); i-- > 0;) {
            bl_print(
                printer, " - %v",
                bl_value_at(bl_record_get(result, "variables"), i * bl_value_length(border) + b));
            bl_print(printer, i > 0 ? "*%v" : "", bl_value_at(terms, i));
        }
        bl_print(printer, "\n");
    }
    bl_print(printer, count > 0 ? "\nEquations:\n" : "");
    bl_print_lines(printer, bl_record_get(result, "polynomials"));
}
