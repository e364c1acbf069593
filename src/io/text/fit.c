/* The text of fit, and of checking its certificate. */
#include "io/text/brief.h"
#include "io/text/equation.h"
#include "io/text/text.h"

#include <string.h>

/* Longer texts and lists are left to --all. The 20 equations of a rotation fit. */
enum { MOST_TEXT = 300, MOST_EQUATIONS = 24 };
/* With this many points for each term, as many confirm a law as fix its numbers. */
enum { POINTS_EACH = 2 };

static bool has_tolerance(const bl_value *result)
{
    return bl_record_has(result, "tolerance");
}

static void print_tolerance(bl_printer *printer, const bl_value *tolerance)
{
    const bl_value *radii = bl_record_get(tolerance, "radii");
    const bl_value *row = bl_value_at(radii, 0);
    bool equal = bl_has_equal_radii(tolerance);
    if (bl_record_has(tolerance, "relative")) {
        bl_print_fields(printer, tolerance, "{relative:q}");
    } else if (bl_value_length(radii) > 1) {
        bl_print(printer, "the tolerance");
    } else {
        bl_print(printer, equal ? "%q" : "(%q)", equal ? bl_value_at(row, 0) : row);
    }
    if (bl_record_is_text(tolerance, "shape", "box")) {
        bl_print(printer, " in each coordinate");
    }
}

static void print_all_rows(bl_printer *printer, const bl_value *result)
{
    slong outliers = bl_record_integer(result, "allowed_outliers");
    slong rows = bl_record_integer(result, "row_count");
    if (outliers > 0) {
        bl_print(printer, "all but %d of the %d rows", outliers, rows);
    } else {
        bl_print(printer, rows == 1 ? "the one row" : "all %d rows", rows);
    }
}

/* "within 0.01 of all 25 rows". */
static void print_within(bl_printer *printer, const bl_value *result)
{
    bl_print(printer, "within ");
    print_tolerance(printer, bl_record_get(result, "tolerance"));
    bl_print(printer, " of ");
    print_all_rows(printer, result);
}

/* An equation that is not the main answer, on one line. */
static void print_aside(bl_printer *printer, const bl_value *equation)
{
    const char *text = bl_record_text(equation, "text");
    if (text != NULL && (printer->all || strlen(text) <= MOST_TEXT)) {
        bl_print(printer, "  %s = 0", text);
    } else {
        bl_print_fields(printer, equation, "  an equation of {#polynomial} terms");
        printer->shortened = true;
    }
    bl_print(printer, "    (distance ");
    bl_text_distance(printer, bl_record_get(equation, "distance"), NULL);
    if (bl_record_length(equation, "outliers") > 0) {
        bl_print(printer, " without ");
        bl_text_rows(printer, bl_record_get(equation, "outliers"));
    }
    bl_print(printer, bl_record_length(equation, "ties") > 0 ? "; others tie)\n" : ")\n");
}

static void print_asides(bl_printer *printer, const bl_value *equations)
{
    size_t count = bl_value_length(equations);
    size_t shown = count <= MOST_EQUATIONS ? count : bl_text_lines_shown(printer, count);
    for (size_t i = 0; i < shown; i++) {
        print_aside(printer, bl_value_at(equations, i));
    }
    if (shown < count) {
        bl_text_rest(printer, count);
    }
}

static bool is_positive(const bl_value *number)
{
    return bl_value_mid(number) != NULL && fmpq_sgn(bl_value_mid(number)) > 0;
}

static void print_bracket(bl_printer *printer, const bl_value *best, bool relative)
{
    const bl_value *lower = bl_record_get(best, "lower");
    const bl_value *upper = bl_record_get(best, "upper");
    const char *unit = relative ? " times the tolerance" : "";
    if (is_positive(lower) && bl_value_mid(upper) != NULL) {
        bl_print(printer,
                 "The least distance that this form allows is between %q and %q%s (proved).\n",
                 lower, upper, unit);
    } else if (is_positive(lower)) {
        bl_print(printer, "No equation of this form comes within %q%s (proved).\n", lower, unit);
    } else if (is_positive(upper)) {
        bl_print(printer, "No lower bound was proved, so this form may allow a closer equation.\n");
    }
}

static void warn_of_few_points(bl_printer *printer, const bl_value *equation,
                               const bl_value *result)
{
    slong points =
        bl_record_integer(result, "point_count") - bl_record_length(equation, "outliers");
    if (equation != NULL && bl_record_length(equation, "support") > points) {
        bl_print(printer,
                 "There are too few points to confirm it: an equation of this form passes through "
                 "any %d.\n",
                 bl_record_length(equation, "support") - 1);
    }
}

static void print_form(bl_printer *printer, const bl_value *result)
{
    const bl_value *equation = bl_record_at(result, "equations", 0);
    const bl_value *model = bl_record_get(result, "model");
    const char *name = model != NULL && bl_value_text(model) != NULL ? bl_value_text(model)
                                                                     : "equation of this form";
    if (!has_tolerance(result) && equation != NULL) {
        bl_print(printer, "The closest %s that was found, with its distance proved:\n\n", name);
    } else if (!has_tolerance(result)) {
        bl_print(printer, "No %s was found that has a zero near each point.\n", name);
    } else if (equation != NULL) {
        bl_print(printer, "This %s passes ", model != NULL ? name : "equation");
        print_within(printer, result);
        bl_print(printer, " (proved):\n\n");
    } else {
        bool proved = bl_result_outcome(result) == BL_OUTCOME_NO;
        bl_print(printer, proved ? "No %s passes " : "Undecided: no %s was found that passes ",
                 name);
        print_within(printer, result);
        equation = bl_record_get(result, "closest");
        bl_print(printer, "%s.%s\n", proved ? " (proved)" : "",
                 equation != NULL ? " The closest found is:\n" : "");
    }
    if (equation != NULL) {
        bl_text_equation(printer, equation, result);
        bl_print(printer, "\n");
    }
    print_bracket(printer, bl_record_get(result, "best"), has_tolerance(result));
    warn_of_few_points(printer, equation, result);
}

static void print_near_miss(bl_printer *printer, const bl_value *result)
{
    const bl_value *miss = bl_record_get(result, "near_miss");
    if (miss != NULL) {
        bl_print(printer, "\nIf the tolerance is too tight, this %s equation may be the law:\n",
                 bl_record_length(result, "equations") > 0 ? "simpler" : "short");
        bl_text_equation(printer, miss, result);
    }
}

/* Of the many sets of terms that are tried, some fit a few points by chance. */
static void warn_of_chance(bl_printer *printer, const bl_value *law, const bl_value *result)
{
    slong points = bl_record_integer(result, "point_count") - bl_record_length(law, "outliers");
    slong terms = bl_record_length(law, "support");
    if (terms <= points && points < POINTS_EACH * terms) {
        bl_print(printer, "With only %d points for %d terms, it may fit by chance.\n", points,
                 terms);
    }
}

static void print_one_law(bl_printer *printer, const bl_value *equation, const bl_value *result)
{
    const bl_value *closest = bl_record_get(equation, "closest");
    slong ties = bl_record_length(equation, "ties");
    bl_text_equation(printer, equation, result);
    print_near_miss(printer, result);
    if (closest != NULL && !bl_record_has(result, "near_miss")) {
        bl_print(printer,
                 "\nIts numbers are rounded within the tolerance. The closest fit with these "
                 "terms is:\n");
        print_aside(printer, closest);
    }
    if (ties > 0) {
        bl_print(printer, "\n%d other%S with as many terms pass%s too:\n", ties,
                 ties == 1 ? "es" : "");
        print_asides(printer, bl_record_get(equation, "ties"));
    }
    if (bl_record_length(equation, "rivals") > 0) {
        bl_print(printer,
                 "\nWith a lower degree and more terms, or the reverse, this passes too:\n");
        print_asides(printer, bl_record_get(equation, "rivals"));
    }
    bl_print(printer, "\n");
    warn_of_few_points(printer, equation, result);
    warn_of_chance(printer, equation, result);
}

static void print_several_laws(bl_printer *printer, const bl_value *result)
{
    print_asides(printer, bl_record_get(result, "equations"));
    print_near_miss(printer, result);
    bl_print(printer, "\nA distance is a multiple of the tolerance. Each equation has a zero near "
                      "each point;\nit is not proved that they share one there.\n");
}

/* A higher degree with fewer terms is not ruled out, so the claim names its degree. */
static void print_simplicity(bl_printer *printer, const bl_value *law, const char *which)
{
    const bl_value *polynomial = bl_record_get(law, "polynomial");
    slong degree = bl_polynomial_degree(polynomial);
    if (!bl_record_boolean(law, "simplest")) {
        bl_print(printer,
                 "No simpler equation%s was found, but it is not proved that none passes.\n",
                 which);
    } else if (bl_record_boolean(law, "ties_complete")) {
        slong terms = (slong)bl_value_length(polynomial);
        bl_print(
            printer,
            "No simpler equation passes, nor any %s set of %d term%S, up to degree %d (proved).\n",
            bl_record_length(law, "ties") > 0 ? "further" : "other", terms, degree);
    } else {
        bl_print(printer, "No simpler equation%s passes, up to degree %d (proved).\n", which,
                 degree);
    }
}

static void print_laws(bl_printer *printer, const bl_value *result)
{
    const bl_value *equations = bl_record_get(result, "equations");
    const bl_value *first = bl_value_at(equations, 0);
    slong count = (slong)bl_value_length(equations);
    slong none = bl_record_integer(result, "none_up_to_degree");
    if (count == 0) {
        bool proved = bl_result_outcome(result) == BL_OUTCOME_NO;
        if (proved) {
            bl_print(printer, "No equation up to degree %d passes ", none);
        } else if (bl_result_outcome(result) == BL_OUTCOME_LIMIT) {
            bl_print(printer, "So far no equation was found that passes ");
        } else {
            bl_print_fields(
                printer, result,
                "Undecided: no equation up to degree {max_degree} was found that passes ");
        }
        print_within(printer, result);
        bl_print(printer, proved ? " (proved).\n" : ".\n");
        if (!proved && none > 0) {
            bl_print(printer, "It is proved that none up to degree %d does.\n", none);
        }
        if (proved && none < bl_record_integer(result, "max_degree")) {
            bl_print(printer,
                     "There are too few rows to confirm a long equation of a higher degree; "
                     "--max-degree looks for one.\n");
        }
        bl_print(printer,
                 "Without a tolerance, fit shows what each degree needs; --outliers N lets "
                 "N rows go.\n");
        print_near_miss(printer, result);
        return;
    }
    bl_print(printer, count == 1 ? "This equation passes " : "Each of these %d equations passes ",
             count);
    print_within(printer, result);
    bl_print(printer, " (proved):\n\n");
    if (count == 1) {
        print_one_law(printer, first, result);
    } else {
        print_several_laws(printer, result);
    }
    print_simplicity(printer, first, count == 1 ? "" : " than the first");
    if (none > 0) {
        bl_print(printer, "No equation of degree %d%s passes, however long (proved).\n", none,
                 none > 1 ? " or less" : "");
    }
}

static const char *name_of_degree(const bl_printer *printer, slong degree)
{
    static const struct {
        const char *curve, *surface;
    } names[] = {{"line", "plane"},
                 {"conic", "quadric"},
                 {"cubic", "cubic"},
                 {"quartic", "quartic"},
                 {"quintic", "quintic"}};
    if (degree < 1 || degree > (slong)BL_COUNT_OF(names) || printer->names.count < 2) {
        return "";
    }
    return printer->names.count == 2 ? names[degree - 1].curve : names[degree - 1].surface;
}

static void print_rung(bl_printer *printer, const bl_value *rung)
{
    const bl_value *lower = bl_record_get(bl_record_get(rung, "best"), "lower");
    const bl_value *upper = bl_record_get(bl_record_get(rung, "best"), "upper");
    const bl_value *without = bl_record_get(rung, "without_far_rows");
    slong degree = bl_record_integer(rung, "degree");
    bl_buffer_printf(&printer->out, "  degree %-2ld %-8s ", (long)degree,
                     name_of_degree(printer, degree));
    if (bl_value_mid(upper) == NULL) {
        bl_print(printer, "at least %q; no equation was found", lower);
    } else if (is_positive(lower)) {
        bl_print(printer, "%q to %q", lower, upper);
    } else {
        bl_print(printer, is_positive(upper) ? "at most %q" : "%q", upper);
    }
    if (without != NULL) {
        bl_print_fields(printer, without, "; at most {distance:q} without ");
        bl_text_rows(printer, bl_record_get(without, "outliers"));
    }
    bl_print(printer, "\n");
}

/* A little above the distance, so that shorter numbers have room. */
static void suggest(bl_printer *printer, const bl_value *equation)
{
    const fmpq *distance = bl_record_mid(equation, "distance");
    if (distance == NULL) {
        return;
    }
    fmpq_t tolerance;
    fmpq_init(tolerance);
    fmpq_set_si(tolerance, 5, 4);
    fmpq_mul(tolerance, tolerance, distance);
    bl_round_decimal(tolerance, tolerance, 2, MPFR_RNDU);
    bl_print(printer, "\nFor the simplest law, give the measurements' error, or try --tol %r",
             tolerance);
    if (bl_record_length(equation, "outliers") > 0) {
        bl_print_fields(printer, equation, " --outliers {#outliers}");
    }
    bl_print(printer, "\n");
    fmpq_clear(tolerance);
}

static void print_ladder(bl_printer *printer, const bl_value *result)
{
    const bl_value *ladder = bl_record_get(result, "ladder");
    slong drop = bl_record_integer(result, "drop_degree");
    const bl_value *rung = drop > 0 ? bl_value_at(ladder, (size_t)drop - 1) : NULL;
    const bl_value *without = bl_record_get(rung, "without_far_rows");
    const bl_value *equation = without != NULL ? without : bl_record_get(rung, "equation");
    if (rung != NULL) {
        bl_print(printer, "The distance drops at degree %d", drop);
        if (without != NULL) {
            const bl_value *rows = bl_record_get(without, "outliers");
            bl_print(printer, ", but for ");
            bl_text_rows(printer, rows);
            bl_print(printer, ", which stand%s far out", bl_value_length(rows) == 1 ? "s" : "");
        }
        bl_print(printer, ":\n\n");
        bl_text_equation(printer, equation, result);
        bl_print(printer, "\n");
    }
    bl_print(printer, "How near an equation can come to ");
    print_all_rows(printer, result);
    bl_print(printer, ", in the table's units (proved):\n");
    for (size_t i = 0; i < bl_value_length(ladder); i++) {
        print_rung(printer, bl_value_at(ladder, i));
    }
    if (rung != NULL) {
        suggest(printer, equation);
        return;
    }
    bl_print(printer, "\nThe distance does not drop sharply %s. The closest equations found are:\n",
             bl_result_outcome(result) == BL_OUTCOME_LIMIT ? "so far" : "at these degrees");
    print_asides(printer, bl_record_get(result, "equations"));
    warn_of_few_points(printer, bl_record_at(result, "equations", 0), result);
    bl_print(printer,
             "\nIf the columns have different units or errors, give each its own with "
             "--tol, or try --tol 1%s\n",
             "%");
}

void bl_text_fit(bl_printer *printer, const bl_value *result)
{
    if (bl_record_has(result, "ladder")) {
        print_ladder(printer, result);
    } else if (bl_record_has(result, "support")) {
        print_form(printer, result);
    } else {
        print_laws(printer, result);
    }
}

void bl_text_fit_claim(bl_printer *printer, const bl_value *claim)
{
    const bl_value *best = bl_record_get(claim, "best");
    bl_print_fields(printer, claim, "among the combinations of {support:q}, ");
    bl_print_fields(printer, claim, "the least distance to the {point_count} points");
    if (bl_record_integer(claim, "outliers") > 0) {
        bl_print_fields(printer, claim, ", with up to {outliers} left out,");
    }
    bl_print_fields(printer, best, " is at least {lower:q} times ");
    print_tolerance(printer, bl_record_get(claim, "tolerance"));
    bl_print(printer, ".\n");
    if (bl_record_has(best, "upper")) {
        bl_print_fields(printer, best, "This polynomial reaches {upper:q}:\n  %q\n",
                        bl_record_get(claim, "polynomial"));
    }
}
