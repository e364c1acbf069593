#include "io/text/headline.h"

#include "io/text/brief.h"
#include "io/text/equation.h"

/* A stable order ideal holds every term below the degree of its lowest corner, and no polynomial on
 * it has a zero near every point. */
static slong degree_ruled_out(const bl_value *result)
{
    const bl_value *corners = bl_record_get(result, "corners");
    const bl_value *verdict = bl_record_get(bl_record_get(result, "stability"), "verdict");
    slong lowest = bl_polynomial_degree(bl_value_at(corners, 0));
    for (size_t i = 1; i < bl_value_length(corners); i++) {
        lowest = FLINT_MIN(lowest, bl_polynomial_degree(bl_value_at(corners, i)));
    }
    return bl_value_is_text(verdict, "stable") ? lowest - 1 : 0;
}

static void print_near_misses(bl_printer *printer, const bl_value *result)
{
    const bl_value *misses = bl_record_get(result, "near_misses");
    for (size_t i = 0; i < bl_value_length(misses); i++) {
        const bl_value *miss = bl_value_at(misses, i);
        slong degree = bl_polynomial_degree(bl_record_get(miss, "polynomial"));
        bool planar = printer->names.count == 2;
        bl_print(printer, "\nA near miss: ");
        if (planar && degree <= 2) {
            bl_print(printer, degree == 1 ? "a line" : "a conic");
        } else {
            bl_print(printer, "an equation of degree %d", degree);
        }
        bl_print(printer, bl_record_length(miss, "outliers") > 0
                              ? " fits, but for rows that stand far out.\n"
                              : " fits, but only with a larger tolerance.\n");
        bl_text_equation(printer, miss, result);
    }
}

static void print_absence(bl_printer *printer, const bl_value *result)
{
    const bl_value *decisions = bl_record_get(result, "decisions");
    bool refuted = false;
    for (size_t i = 0; i < bl_value_length(decisions); i++) {
        refuted = refuted || bl_record_is_text(bl_value_at(decisions, i), "verdict", "refuted");
    }
    bl_print(printer,
             refuted ? "No short equation was proved to pass within the tolerance of every point.\n"
                     : "No equation was proved to pass within the tolerance of every point.\n");
}

void bl_text_equations_of_basis(bl_printer *printer, const bl_value *result)
{
    const bl_value *equations = bl_record_get(result, "equations");
    size_t count = bl_value_length(equations);
    if (count == 0) {
        print_absence(printer, result);
    } else {
        bl_print(printer, "%s proved as printed to pass within the tolerance of every point:\n",
                 count == 1 ? "Equation," : "Equations, each");
    }
    for (size_t i = 0; i < bl_text_lines_shown(printer, count); i++) {
        bl_text_equation(printer, bl_value_at(equations, i), result);
    }
    bl_text_rest(printer, count);
    const bl_value *first = bl_record_get(bl_value_at(equations, 0), "polynomial");
    if (count > 0 &&
        bl_record_length(result, "order_ideal") == bl_record_integer(result, "point_count") &&
        (slong)bl_value_length(first) > bl_record_integer(result, "point_count")) {
        bl_print(printer,
                 "With more terms than there are points, an equation is no sign of a law.\n");
    }
    if (degree_ruled_out(result) > 0) {
        bl_print(printer, "It is proved that no equation of degree %d%s passes.\n",
                 degree_ruled_out(result), degree_ruled_out(result) > 1 ? " or less" : "");
    }
    print_near_misses(printer, result);
    bl_print(printer, "\n");
}

/* The lower degree; then the one further inside the tolerance; then the fewer terms. */
static bool is_simpler(const bl_value *polynomials, const bl_value *decisions, size_t one,
                       size_t other)
{
    const bl_value *left = bl_value_at(polynomials, one);
    const bl_value *right = bl_value_at(polynomials, other);
    const fmpq *left_margin = bl_record_mid(bl_value_at(decisions, one), "margin");
    const fmpq *right_margin = bl_record_mid(bl_value_at(decisions, other), "margin");
    if (bl_polynomial_degree(left) != bl_polynomial_degree(right)) {
        return bl_polynomial_degree(left) < bl_polynomial_degree(right);
    }
    if (left_margin != NULL && right_margin != NULL && !fmpq_equal(left_margin, right_margin)) {
        return fmpq_cmp(left_margin, right_margin) < 0;
    }
    return bl_value_length(left) < bl_value_length(right);
}

/* An enclosure prints as its midpoint, which does not vanish even where the true polynomial does.
 */
static bool vanishes_as_printed(const bl_value *polynomial, const bl_value *extent)
{
    return (bl_value_mid(extent) == NULL || bl_is_exact_zero(extent)) &&
           bl_polynomial_is_exact(polynomial);
}

/* With each variable x written as (x - c). */
static void print_about(bl_printer *printer, const bl_value *polynomial, const bl_value *centre)
{
    bl_names plain = printer->names;
    bl_value *offsets = bl_value_new_list();
    fmpq_t size;
    fmpq_init(size);
    for (slong j = 0; j < plain.count; j++) {
        const fmpq *middle = bl_value_mid(bl_value_at(centre, (size_t)j));
        bl_buffer name = {0};
        if (middle == NULL || fmpq_is_zero(middle)) {
            bl_buffer_append(&name, plain.names[j]);
        } else {
            fmpq_abs(size, middle);
            bl_buffer_printf(&name, "(%s %c ", plain.names[j], fmpq_sgn(middle) > 0 ? '-' : '+');
            bl_buffer_decimal(&name, size);
            bl_buffer_append(&name, ")");
        }
        bl_list_append(offsets, bl_value_take_buffer(&name));
    }
    fmpq_clear(size);
    bl_names_init(&printer->names, offsets);
    bl_print(printer, "%v", polynomial);
    bl_names_clear(&printer->names);
    printer->names = plain;
    bl_value_free(offsets);
}

void bl_text_simplest_polynomial(bl_printer *printer, const bl_value *result)
{
    const bl_value *polynomials = bl_record_get(result, "polynomials");
    if (bl_value_length(polynomials) == 0) {
        bl_print(printer, bl_record_has(result, "refusal")
                              ? ""
                              : "\nNo equation was found up to this degree.\n");
        return;
    }
    size_t best = 0;
    for (size_t i = 1; i < bl_value_length(polynomials); i++) {
        best = is_simpler(polynomials, bl_record_get(result, "decisions"), i, best) ? i : best;
    }
    const bl_value *polynomial = bl_value_at(polynomials, best);
    const bl_value *centred = bl_record_at(result, "centred_polynomials", best);
    bool vanishes = vanishes_as_printed(polynomial, bl_record_at(result, "extents", best));
    bl_print(printer,
             vanishes ? "\nSimplest equation:\n  "
                      : "\nSimplest polynomial (its distance from the points is not proved):\n  ");
    if (centred != NULL) {
        print_about(printer, centred, bl_record_get(result, "centre"));
    } else if (vanishes) {
        bl_text_polynomial(printer, polynomial);
    } else {
        bl_print(printer, "%v", polynomial);
    }
    bl_print(printer, vanishes ? " = 0\n" : " ~ 0\n");
}
