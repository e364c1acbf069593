#include "io/text/brief.h"
#include "io/text/conditions.h"
#include "io/text/headline.h"
#include "io/text/text.h"

static bool is_partial(const bl_value *result)
{
    return bl_result_outcome(result) == BL_OUTCOME_LIMIT;
}

static void print_refusal(bl_printer *printer, const bl_value *result)
{
    slong terms = bl_record_length(result, "order_ideal");
    if (bl_record_has(result, "relation")) {
        bl_print_fields(printer, result,
                        "No border basis on these terms: they are dependent, since this vanishes "
                        "at every point:\n  {relation}\n");
    } else {
        bl_print(printer, "No border basis on these terms: it needs one for each of the ");
        bl_text_condition_count(printer, result);
        bl_print(printer, ", and there %s %d.\n", terms == 1 ? "is" : "are", terms);
    }
}

static void print_search(bl_printer *printer, const bl_value *search)
{
    const bl_value *verdict = bl_record_get(search, "verdict");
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
    if (bl_record_has(result, "refusal")) {
        print_refusal(printer, result);
    }
    if (bl_record_has(result, "search")) {
        print_search(printer, bl_record_get(result, "search"));
    }
    if (bl_record_has(result, "stability")) {
        bl_text_verdict(printer, result);
    } else if (bl_record_has(result, "tolerance")) {
        bl_print(printer, "Not verified: nothing is claimed about stability.\n");
    } else if (bl_record_has(result, "eps")) {
        bl_print_fields(printer, result,
                        "Proved: every comparison with eps = {eps:q}, in the {norm} norm.\n");
        bl_print_fields(printer, result, bl_record_has(result, "advice") ? "{advice}\n" : "");
    } else if (!bl_record_has(result, "refusal")) {
        bl_text_exact_claim(printer, result);
    }
}

static void print_order_ideal(bl_printer *printer, const bl_value *result)
{
    bool open = bl_record_has(result, "closed") && !bl_record_boolean(result, "closed");
    bl_print_fields(
        printer, result,
        "\n%s ({#order_ideal} term%S for {point_count} point%S; {method}, {order}):\n  ",
        open ? "Terms, not closed under division" : "Order ideal");
    bl_text_items(printer, bl_record_get(result, "order_ideal"));
    bl_print(printer, "\nCorners:\n  ");
    bl_text_items(printer, bl_record_get(result, "corners"));
    bl_print(printer, "\n");
    if (is_partial(result)) {
        bl_print(printer, "Stopped early. All of this is proved, but a whole run may find more.\n");
    } else if (bl_record_integer(result, "stopped_at_degree") > 0) {
        bl_print_fields(printer, result,
                        "Stopped after degree {stopped_at_degree}, to keep the run short; "
                        "--max-degree goes further.\n");
    } else if (bl_record_boolean(result, "truncated")) {
        bl_print(printer, "Terms above --max-degree were not looked at.\n");
    }
    bl_text_hilbert_function(printer, result);
}

static void print_decision(bl_printer *printer, const bl_value *decision, const bl_value *result)
{
    const bl_value *margin = bl_record_get(decision, "margin");

    bool judged = bl_record_has(decision, "verdict");
    bl_print_fields(printer, decision, judged ? "  {term}: {verdict}, " : "  {term}: ");
    if (bl_is_exact_zero(margin)) {
        bl_print(printer, "exactly dependent on the order ideal\n");
    } else if (bl_value_mid(margin) == NULL) {
        bl_print(printer, "no witness at any tolerance tried\n");
    } else if (judged) {
        bl_print(printer, "unstable at %q times the tolerance\n", margin);
    } else if (bl_record_boolean(decision, "forced")) {
        bl_print(printer, "forced out by a rejected divisor; extent about %a times eps\n", margin);
    } else if (bl_record_has(result, "eps")) {
        bl_print(printer, "extent about %a times eps\n", margin);
    } else {
        bl_print(printer, "would join below about %a times the tolerance\n", margin);
    }
}

static void print_decisions(bl_printer *printer, const bl_value *result)
{
    const bl_value *decisions = bl_record_get(result, "decisions");
    bool undecided = false;
    bl_print(printer, bl_value_length(decisions) > 0 ? "\nWhy each term stayed out:\n" : "");
    for (size_t i = 0; i < bl_value_length(decisions); i++) {
        if (i < bl_text_lines_shown(printer, bl_value_length(decisions))) {
            print_decision(printer, bl_value_at(decisions, i), result);
        }
        undecided =
            undecided || bl_record_is_text(bl_value_at(decisions, i), "verdict", "undecided");
    }
    bl_text_rest(printer, bl_value_length(decisions));
    bl_print(printer, undecided ? "A larger --budget may let undecided terms join.\n" : "");
}

static void print_impossibility(bl_printer *printer, const bl_value *search)
{
    const bl_value *refuted = bl_record_get(search, "refuted");
    if (!bl_record_is_text(search, "verdict", "none")) {
        return;
    }
    if (bl_record_has(search, "overlap")) {
        bl_print_fields(printer, search,
                        "\nNo quotient basis is stable, since two points can both move to "
                        "({overlap.common_point:q}).\n");
        return;
    }
    bl_print(printer, "\nEach quotient basis holds one of these sets, and a polynomial in it has a "
                      "zero in every neighbourhood:\n");
    for (size_t i = 0; i < bl_text_lines_shown(printer, bl_value_length(refuted)); i++) {
        bl_print_fields(printer, bl_value_at(refuted, i),
                        "  {order_ideal}:  {witness.polynomial:q}\n");
    }
    bl_text_rest(printer, bl_value_length(refuted));
}

/* Beside proved equations, least squares would only distract. */
static bool shows_polynomials(const bl_printer *printer, const bl_value *result)
{
    return printer->all || !bl_record_has(result, "equations");
}

static void print_polynomials(bl_printer *printer, const bl_value *result)
{
    const bl_value *polynomials = bl_record_get(result, "polynomials");
    const bl_value *extents = bl_record_get(result, "extents");
    if (bl_value_length(polynomials) == 0 || bl_record_is_text(result, "method", "terms")) {
        return;
    }
    if (!shows_polynomials(printer, result)) {
        printer->shortened = true;
        return;
    }
    if (bl_record_is_text(result, "method", "exact") && extents == NULL) {
        bl_print(printer, bl_record_boolean(result, "truncated")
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
        bl_text_polynomials(printer, bl_record_get(result, "border_basis"));
    } else if (!bl_record_has(result, "refusal") && !is_partial(result)) {
        slong needed = FLINT_MAX(bl_record_integer(result, "point_count"),
                                 bl_record_integer(result, "condition_count"));
        slong size = bl_record_length(result, "order_ideal");
        bl_print(printer,
                 size != needed ? "\nNo border basis: there are %s terms than %s.\n"
                                : "\nNo border basis: the terms are no order ideal.\n",
                 size < needed ? "fewer" : "more",
                 bl_record_has(result, "multiplicities") ? "conditions" : "points");
    }
}

static void print_perturbed_basis(bl_printer *printer, const bl_value *perturbed)
{
    if (bl_value_length(perturbed) > 0) {
        bl_print(printer, "\nBorder basis of every admissible perturbation:\n");
        bl_print_each(printer, perturbed, "  %b\n", "");
    }
}

static void print_accuracy(bl_printer *printer, const bl_value *result)
{
    bl_value *shown = bl_value_new_list();
    if (shows_polynomials(printer, result)) {
        bl_list_append(shown, bl_value_retain(bl_record_get(result, "polynomials")));
    }
    bl_list_append(shown, bl_value_retain(bl_record_get(result, "border_basis")));
    bl_print_accuracy(printer, shown);
    bl_value_free(shown);
}

void bl_text_basis(bl_printer *printer, const bl_value *result)
{
    if (bl_record_has(result, "projective")) {
        bl_text_projective(printer, result);
        return;
    }
    if (bl_record_has(result, "equations")) {
        bl_text_equations_of_basis(printer, result);
        print_verdict(printer, result);
    } else {
        print_verdict(printer, result);
        bl_text_simplest_polynomial(printer, result);
    }
    print_order_ideal(printer, result);
    print_decisions(printer, result);
    print_impossibility(printer, bl_record_get(result, "search"));
    if (bl_record_has(result, "stability")) {
        bl_text_evidence(printer, result);
    }
    print_polynomials(printer, result);
    print_border_basis(printer, result);
    print_accuracy(printer, result);
    print_perturbed_basis(printer, bl_record_get(result, "perturbed_border_basis"));
}
