/* The text forms of matrices, commutes, reduce, zeros and variety. */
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
    return bl_record_has(result, "eps") ? "%q" : "%v";
}

static void print_matrix(bl_printer *printer, const bl_value *rows, const char *format)
{
    size_t size = bl_value_length(rows);
    size_t *widths = BL_NEW(size_t, size * (size + 1));
    size_t *widest = widths + size * size;
    bl_printer trial = {.names = printer->names, .parameter = printer->parameter};
    for (size_t at = 0; at < size * size; at++) {
        trial.out.length = 0;
        bl_print(&trial, format, bl_value_at(bl_value_at(rows, at / size), at % size));
        widths[at] = trial.out.length;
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
    if (bl_record_has(result, "order_ideal")) {
        return false;
    }
    bl_print(printer, "These terms support no border basis of the ideal: ");
    if (bl_record_is_text(result, "refusal", "cardinality")) {
        bl_print(printer, "their number is not the dimension of the quotient.\n");
    } else if (bl_record_has(result, "relation")) {
        bl_print_fields(printer, result, "it contains {relation}.\n");
    } else {
        bl_print(printer, "they are linearly dependent modulo it.\n");
    }
    return true;
}

static void print_field(bl_printer *printer, const bl_value *result)
{
    slong prime = bl_record_integer(result, "characteristic");
    bl_print(printer, prime != 0 ? "Coefficients are in GF(%d).\n" : "", prime);
}

static void print_setting(bl_printer *printer, const bl_value *result)
{
    print_field(printer, result);
    if (bl_record_length(result, "order_ideal") == 0) {
        bl_print(printer, "This is the unit ideal, whose order ideal is empty.\n");
    } else {
        bl_print_fields(printer, result, "Order ideal: {order_ideal}\n");
    }
    if (printer->parameter != NULL) {
        bl_print(printer, "This holds for all but finitely many values of %s.\n",
                 printer->parameter);
    }
}

static void print_commutator(bl_printer *printer, const bl_value *result)
{
    const bl_value *commutator = bl_record_get(result, "commutator");
    const bl_value *first = bl_record_at(commutator, "variables", 0);
    const bl_value *second = bl_record_at(commutator, "variables", 1);
    if (commutator != NULL) {
        bl_print(printer, "\nM_%v M_%v - M_%v M_%v =\n", first, second, second, first);
        print_matrix(printer, bl_record_get(commutator, "matrix"), "%q");
        bl_print_accuracy(printer, commutator);
    }
    if (bl_record_has(result, "commutator_bound")) {
        bl_print_fields(printer, result,
                        "Each entry of each commutator is at most {commutator_bound:q} in size.\n");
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
        bl_print(printer, "\nM_%v =\n", bl_record_at(result, "variables", j));
        print_matrix(printer, bl_value_at(matrices, j), number_format(result));
    }
    bl_print_accuracy(printer, matrices);
}

void bl_text_commutes(bl_printer *printer, const bl_value *result)
{
    if (print_refusal(printer, result)) {
        return;
    }
    bool commutes = bl_record_boolean(result, "commutes");
    if (commutes) {
        bl_print(printer, "The multiplication matrices commute: this is a border basis.\n");
    } else if (is_decided(result)) {
        bl_print(printer,
                 "The multiplication matrices do not commute: this is not a border basis.\n");
    } else {
        bl_print(printer, "Undecided: the coefficients are enclosures, and so are the commutators, "
                          "around 0.\nA basis computed with --exact can be decided.\n");
    }
    if (bl_record_is_text(result, "source", "computed")) {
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
    if (is_decided(result) && !bl_record_boolean(result, "commutes")) {
        bl_print(printer, "The matrices do not commute, so another order of division may give "
                          "other remainders.\n");
    }
    print_setting(printer, result);
    bl_print(printer, "\nRemainders:\n");
    for (size_t i = 0; i < bl_value_length(remainders); i++) {
        bl_print(printer, "  %v  ->  ", bl_record_at(result, "polynomials", i));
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

/* Over a prime field the coordinates are plain numbers. */
static void print_zero(bl_printer *printer, const bl_value *zero)
{
    const bl_value *residual = bl_record_get(zero, "residual");
    for (slong j = 0; j < printer->names.count; j++) {
        const bl_value *number = bl_record_at(zero, "point", (size_t)j);
        bl_print(printer, "%s%s = ", j > 0 ? ", " : "  ", printer->names.names[j]);
        if (bl_value_kind_of(number) == BL_VALUE_RECORD) {
            print_complex(printer, number, residual != NULL ? "%q" : "%v");
        } else {
            bl_print_value(printer, number);
        }
    }
    if (residual != NULL) {
        bl_print(printer, "  (residual %q%s)", residual,
                 bl_record_boolean(zero, "fits") ? "" : ": a poor fit at this eps");
    }
    slong multiplicity = bl_record_integer(zero, "multiplicity");
    bl_print(printer, multiplicity > 1 ? "  (multiplicity %d)\n" : "\n", multiplicity);
}

/* Those that are real, or those that are not, under a heading if there are any. */
static void print_zeros(bl_printer *printer, const bl_value *zeros, bool real, const char *heading)
{
    for (size_t i = 0; i < bl_value_length(zeros); i++) {
        if (bl_record_boolean(bl_value_at(zeros, i), "real") == real) {
            bl_print(printer, "%s", heading);
            print_zero(printer, bl_value_at(zeros, i));
            heading = "";
        }
    }
}

static void print_finite_zeros(bl_printer *printer, const bl_value *result)
{
    const bl_value *zeros = bl_record_get(result, "zeros");
    const bl_value *others = bl_record_get(result, "extension_zeros");
    bl_print_fields(printer, result, "{#zeros} zero%S in GF({characteristic})%s\n",
                    bl_value_length(zeros) > 0 ? ":" : ".");
    for (size_t i = 0; i < bl_value_length(zeros); i++) {
        print_zero(printer, bl_value_at(zeros, i));
    }
    bl_print(printer,
             bl_value_length(others) > 0
                 ? "\nOther zeros, counted under the smallest field that holds their coordinates:\n"
                 : "\nThere are no others in any larger field.\n");
    for (size_t i = 0; i < bl_value_length(others); i++) {
        const bl_value *group = bl_value_at(others, i);
        bool simple =
            bl_record_integer(group, "zero_count") == bl_record_integer(group, "dimension");
        bl_print_fields(printer, group, "  {zero_count} in GF(%v^{degree})",
                        bl_record_get(result, "characteristic"));
        bl_print_fields(printer, group,
                        simple ? "\n" : "; {dimension} counted with multiplicity\n");
    }
}

static void print_lists(bl_printer *printer, const bl_value *result)
{
    if (bl_record_boolean(result, "real_only")) {
        bl_print(printer, "Only the real ones are listed.\n");
    }
    print_zeros(printer, bl_record_get(result, "zeros"), true, "\nReal:\n");
    print_zeros(printer, bl_record_get(result, "zeros"), false, "\nNot real:\n");
}

static void print_approximate_zeros(bl_printer *printer, const bl_value *result, slong count)
{
    slong terms = bl_record_length(result, "order_ideal");
    if (count == 0) {
        bl_print_fields(printer, result,
                        "No approximate zeros at eps = {eps:q}. This is not proved: large zeros "
                        "are taken to lie at\ninfinity, and a larger eps may find some.\n");
        return;
    }
    bl_print_fields(printer, result, "%d approximate zero%S at eps = {eps:q}, {real_count} real.\n",
                    count);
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
             bl_record_boolean(result, "residuals_of_prebasis")
                 ? "\nProved: at each point, exactly as shown, no polynomial of the saved prebasis "
                   "exceeds the residual in size.\nThe equations that it came from may be larger "
                   "there.\n"
                 : "\nProved: at each point, exactly as shown, no equation exceeds the residual in "
                   "size.\n");
    bl_print(printer,
             "Not proved: that exact zeros lie near these points, or that there are no others.\n");
    bl_text_commutator_warning(printer, result);
}

static void print_exact_zeros(bl_printer *printer, const bl_value *result, slong count)
{
    bool has_basis = bl_record_has(result, "order_ideal");
    if (count == 0) {
        bl_print(printer, has_basis ? "No zeros: this is the unit ideal.\n" : "No zeros.\n");
        return;
    }
    bl_print_fields(printer, result, "{zero_count} zero%S, {real_count} real");
    slong dimension = bl_record_integer(result, "dimension");
    bl_print(printer, dimension > count ? "; %d counted with multiplicity.\n" : ".\n", dimension);
    if (has_basis && !is_decided(result)) {
        bl_print(printer, "The coefficients are enclosures: this holds for every border basis "
                          "within them.\n");
    }
    print_lists(printer, result);
    bl_print_accuracy(printer, bl_record_get(result, "zeros"));
}

void bl_text_zeros(bl_printer *printer, const bl_value *result)
{
    slong count = bl_record_integer(result, "zero_count");
    if (bl_record_has(result, "extension_zeros")) {
        print_finite_zeros(printer, result);
    } else if (bl_record_has(result, "zeros") && bl_record_boolean(result, "approximate")) {
        print_approximate_zeros(printer, result, count);
    } else if (bl_record_has(result, "zeros")) {
        print_exact_zeros(printer, result, count);
    } else if (!print_refusal(printer, result)) {
        bl_print(printer,
                 "This is not a border basis: its multiplication matrices do not commute.\n");
        print_setting(printer, result);
        print_commutator(printer, result);
        bl_print(printer, "\nFor approximate zeros, give --eps.\n");
    }
}

void bl_text_variety(bl_printer *printer, const bl_value *result)
{
    const bl_value *generic = bl_record_get(result, "generic");
    const bl_value *terms = bl_record_get(generic, "order_ideal");
    const bl_value *border = bl_record_get(generic, "border");
    slong count = bl_record_length(result, "polynomials");
    bl_print(printer, "The border basis variety of {%v} has %d equation%S in %d coordinate%S.\n",
             terms, count, printer->names.count);
    print_field(printer, result);
    bl_print(printer, "\nGeneric prebasis:\n");
    for (size_t b = 0; b < bl_value_length(border); b++) {
        bl_print(printer, "  %v", bl_value_at(border, b));
        for (size_t i = bl_value_length(terms); i-- > 0;) {
            bl_print(printer, " - %v",
                     bl_record_at(result, "variables", i * bl_value_length(border) + b));
            bl_print(printer, i > 0 ? "*%v" : "", bl_value_at(terms, i));
        }
        bl_print(printer, "\n");
    }
    bl_print(printer, count > 0 ? "\nEquations:\n" : "");
    bl_print_each(printer, bl_record_get(result, "polynomials"), "  %v\n", "");
}
