#include "io/text/brief.h"
#include "io/text/conditions.h"
#include "io/text/headline.h"
#include "io/text/text.h"

static const bl_value *field(const bl_value *record, const char *key)
{
    return bl_record_get(record, key);
}

static bool is_exact_method(const bl_value *result)
{
    return bl_value_is_text(field(result, "method"), "exact") ||
           bl_value_is_text(field(result, "method"), "terms");
}

static bool is_partial(const bl_value *result)
{
    return bl_result_outcome(result) == BL_OUTCOME_LIMIT;
}

static void print_refusal(bl_printer *printer, const bl_value *result)
{
    slong terms = bl_record_length(result, "order_ideal");
    if (field(result, "relation") != NULL) {
        bl_print(printer,
                 "No border basis on these terms: they are dependent, since this vanishes at every "
                 "point:\n  %v\n",
                 field(result, "relation"));
    } else {
        bl_print(printer, "No border basis on these terms: it needs one for each of the ");
        bl_text_condition_count(printer, result);
        bl_print(printer, ", and there %s %d.\n", terms == 1 ? "is" : "are", terms);
    }
}

static void print_search(bl_printer *printer, const bl_value *search)
{
    const bl_value *verdict = field(search, "verdict");
    if (bl_value_is_text(verdict, "found")) {
        bl_print(printer, "Found: a stable quotient basis.\n");
    } else if (bl_value_is_text(verdict, "none")) {
        bl_print(printer, "None: it is proved that no quotient basis is stable. Below is the "
                          "walk's own order ideal.\n");
    } else {
        bl_print(printer, "Undecided: no stable quotient basis was found, and none ruled out; try "
                          "a larger --budget.\n");
    }
}

static void print_verdict(bl_printer *printer, const bl_value *result)
{
    if (field(result, "refusal") != NULL) {
        print_refusal(printer, result);
    }
    if (field(result, "search") != NULL) {
        print_search(printer, field(result, "search"));
    }
    if (field(result, "stability") != NULL) {
        bl_text_verdict(printer, result);
    } else if (field(result, "tolerance") != NULL) {
        bl_print(printer, "Not verified: nothing is claimed about stability.\n");
    } else if (field(result, "eps") != NULL) {
        bl_print(printer, "Proved: every comparison with eps = %q, in the %v norm.\n",
                 field(result, "eps"), field(result, "norm"));
        bl_print(printer, field(result, "advice") != NULL ? "%v\n" : "", field(result, "advice"));
    } else if (field(result, "refusal") == NULL) {
        bl_text_exact_claim(printer, result);
    }
}

static void print_order_ideal(bl_printer *printer, const bl_value *result)
{
    slong terms = bl_record_length(result, "order_ideal");
    slong points = (slong)bl_value_integer(field(result, "point_count"));
    bool open = field(result, "closed") != NULL && !bl_value_boolean(field(result, "closed"));
    bl_print(printer, "\n%s (%d term%s for %d point%s; %v, %v):\n  ",
             open ? "Terms, not closed under division" : "Order ideal", terms, bl_plural(terms),
             points, bl_plural(points), field(result, "method"), field(result, "order"));
    bl_text_items(printer, field(result, "order_ideal"));
    bl_print(printer, "\nCorners:\n  ");
    bl_text_items(printer, field(result, "corners"));
    bl_print(printer, "\n");
    if (is_partial(result)) {
        bl_print(printer, "Stopped early. All of this is proved, but a whole run may find more.\n");
    } else if (bl_value_integer(field(result, "stopped_at_degree")) > 0) {
        bl_print(printer,
                 "Stopped after degree %v, to keep the run short; --max-degree goes further.\n",
                 field(result, "stopped_at_degree"));
    } else if (bl_value_boolean(field(result, "truncated"))) {
        bl_print(printer, "Terms above --max-degree were not looked at.\n");
    }
    bl_text_hilbert_function(printer, result);
}

static void print_decision(bl_printer *printer, const bl_value *decision, const bl_value *result)
{
    const bl_value *margin = field(decision, "margin");
    const fmpq *size = bl_value_mid(margin);
    bl_print(printer, "  %v: ", field(decision, "term"));
    if (field(decision, "verdict") != NULL) {
        bl_print(printer, "%v, ", field(decision, "verdict"));
    }
    if (size != NULL && bl_value_rad(margin) == NULL && fmpq_is_zero(size)) {
        bl_print(printer, "exactly dependent on the order ideal\n");
    } else if (size == NULL) {
        bl_print(printer, "no witness at any tolerance tried\n");
    } else if (field(decision, "verdict") != NULL) {
        bl_print(printer, "unstable at %q times the tolerance\n", margin);
    } else if (bl_value_boolean(field(decision, "forced"))) {
        bl_print(printer, "forced out by a rejected divisor; extent about %a times eps\n", margin);
    } else if (field(result, "eps") != NULL) {
        bl_print(printer, "extent about %a times eps\n", margin);
    } else {
        bl_print(printer, "would join below about %a times the tolerance\n", margin);
    }
}

static void print_decisions(bl_printer *printer, const bl_value *result)
{
    const bl_value *decisions = field(result, "decisions");
    bool undecided = false;
    bl_print(printer, bl_value_length(decisions) > 0 ? "\nWhy each term stayed out:\n" : "");
    for (size_t i = 0; i < bl_value_length(decisions); i++) {
        if (i < bl_text_lines_shown(printer, bl_value_length(decisions))) {
            print_decision(printer, bl_value_at(decisions, i), result);
        }
        undecided =
            undecided || bl_value_is_text(field(bl_value_at(decisions, i), "verdict"), "undecided");
    }
    bl_text_rest(printer, bl_value_length(decisions));
    bl_print(printer, undecided ? "A larger --budget may let undecided terms join.\n" : "");
}

static void print_impossibility(bl_printer *printer, const bl_value *search)
{
    const bl_value *overlap = field(search, "overlap");
    const bl_value *refuted = field(search, "refuted");
    if (!bl_value_is_text(field(search, "verdict"), "none")) {
        return;
    }
    if (overlap != NULL) {
        bl_print(printer,
                 "\nNo quotient basis is stable, since two points can both move to (%q).\n",
                 field(overlap, "common_point"));
        return;
    }
    bl_print(printer, "\nEach quotient basis holds one of these sets, and a polynomial in it has a "
                      "zero in every neighbourhood:\n");
    for (size_t i = 0; i < bl_text_lines_shown(printer, bl_value_length(refuted)); i++) {
        const bl_value *subset = bl_value_at(refuted, i);
        bl_print(printer, "  %v:  %q\n", field(subset, "order_ideal"),
                 field(field(subset, "witness"), "polynomial"));
    }
    bl_text_rest(printer, bl_value_length(refuted));
}

/* Beside proved equations, least squares would only distract. */
static bool shows_polynomials(const bl_printer *printer, const bl_value *result)
{
    return printer->all || field(result, "equations") == NULL;
}

static void print_polynomials(bl_printer *printer, const bl_value *result)
{
    const bl_value *polynomials = field(result, "polynomials");
    const bl_value *extents = field(result, "extents");
    if (bl_value_length(polynomials) == 0 || bl_value_is_text(field(result, "method"), "terms")) {
        return;
    }
    if (!shows_polynomials(printer, result)) {
        printer->shortened = true;
        return;
    }
    if (is_exact_method(result) && extents == NULL) {
        bl_print(printer, bl_value_boolean(field(result, "truncated"))
                              ? "\nVanishing polynomials up to this degree:\n"
                              : "\nReduced Groebner basis:\n");
        bl_text_polynomials(printer, polynomials);
        return;
    }
    bl_print(printer, "\nAlmost vanishing polynomials, with their extents of vanishing:\n");
    for (size_t i = 0; i < bl_text_lines_shown(printer, bl_value_length(polynomials)); i++) {
        bl_print(printer, "  ");
        bl_text_polynomial(printer, bl_value_at(polynomials, i));
        bl_print(printer, i < bl_value_length(extents) ? "   (%a)\n" : "\n",
                 bl_value_at(extents, i));
    }
    bl_text_rest(printer, bl_value_length(polynomials));
}

static void print_border_basis(bl_printer *printer, const bl_value *result)
{
    if (bl_record_length(result, "border_basis") > 0) {
        bl_print(printer, "\nBorder basis:\n");
        bl_text_polynomials(printer, field(result, "border_basis"));
    } else if (field(result, "refusal") == NULL && !is_partial(result)) {
        bool short_of_terms = bl_record_length(result, "order_ideal") <
                                  bl_value_integer(field(result, "point_count")) ||
                              bl_record_length(result, "order_ideal") <
                                  bl_value_integer(field(result, "condition_count"));
        bl_print(printer, "\nNo border basis: %s.\n",
                 short_of_terms ? (field(result, "multiplicities") != NULL
                                       ? "there are fewer terms than conditions"
                                       : "there are fewer terms than points")
                                : "the terms are no order ideal");
    }
}

static void print_perturbed_basis(bl_printer *printer, const bl_value *result)
{
    const bl_value *perturbed = field(result, "perturbed_border_basis");
    bl_print(printer, bl_value_length(perturbed) > 0
                          ? "\nBorder basis of every admissible perturbation:\n"
                          : "");
    for (size_t i = 0; i < bl_value_length(perturbed); i++) {
        bl_print(printer, "  %b\n", bl_value_at(perturbed, i));
    }
}

static void print_accuracy(bl_printer *printer, const bl_value *result)
{
    bl_value *shown = bl_value_new_list();
    if (shows_polynomials(printer, result)) {
        bl_list_append(shown, bl_value_retain(field(result, "polynomials")));
    }
    bl_list_append(shown, bl_value_retain(field(result, "border_basis")));
    bl_print_accuracy(printer, shown);
    bl_value_free(shown);
}

void bl_text_basis(bl_printer *printer, const bl_value *result)
{
    if (field(result, "projective") != NULL) {
        bl_text_projective(printer, result);
        return;
    }
    if (field(result, "equations") != NULL) {
        bl_text_equations_of_basis(printer, result);
        print_verdict(printer, result);
    } else {
        print_verdict(printer, result);
        bl_text_simplest_polynomial(printer, result);
    }
    print_order_ideal(printer, result);
    print_decisions(printer, result);
    print_impossibility(printer, field(result, "search"));
    if (field(result, "stability") != NULL) {
        bl_text_evidence(printer, result);
    }
    print_polynomials(printer, result);
    print_border_basis(printer, result);
    print_accuracy(printer, result);
    print_perturbed_basis(printer, result);
}
