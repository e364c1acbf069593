/* bl_basis: choose the rule, walk, and add the border basis and the verdict. */
#include <borderline/basis.h>

#include "basis/certified/certified.h"
#include "basis/equations.h"
#include "basis/exact/exact.h"
#include "basis/exact/walk_basis.h"
#include "basis/methods.h"
#include "options/entry.h"
#include "points/tolerance.h"
#include "stability/enclose/enclose.h"
#include "stability/stability.h"

/* An option that would be ignored is a mistake, and could be taken for a proof. */
static bl_status check_options(const bl_rule *rule, const bl_options *options, bl_context *context)
{
    if (bl_options_characteristic(options) != 0 &&
        (rule != &bl_rule_exact || bl_options_have_tolerance(options))) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "a finite field has no distances, and so no tolerance or eps: "
                       "--characteristic needs the method exact, on points without errors");
    }
    BL_TRY(bl_refuse_other_methods_options(rule, options, context));
    bool tolerant = rule->needs == BL_NEEDS_TOLERANCE;
    bool thresholded = rule->needs == BL_NEEDS_EPS;
    bool walks = !bl_options_given(options, "terms");
    bool judged = tolerant && !bl_options_given(options, "no-verify");
    const struct {
        const char *name;
        bool allowed;
        const char *needs;
    } uses[] = {
        {"tol", tolerant, "the method certified, nbm or soi"},
        {"tolerances", tolerant, "the method certified, nbm or soi"},
        {"shape", tolerant, "a tolerance"},
        {"eps", thresholded && walks, "the method abm, without terms"},
        {"max-degree", walks, "a walk, and so no terms"},
        {"projective", walks, "a walk, and so no terms"},
        {"method", walks || rule == &bl_rule_exact || rule == &bl_rule_certified,
         "no terms, unless it is exact or certified"},
        {"complete", walks && !bl_options_given(options, "max-degree"),
         "a whole walk, and so no terms or max-degree"},
        {"enclose", judged, "a tolerance, without no-verify"},
        {"certificate", judged, "a tolerance, without no-verify"},
    };
    for (size_t i = 0; i < BL_COUNT_OF(uses); i++) {
        if (!uses[i].allowed && bl_options_given(options, uses[i].name)) {
            return BL_FAIL(context, BL_BAD_INPUT, "the option %s needs %s (the method here is %s)",
                           uses[i].name, uses[i].needs, rule->name);
        }
    }
    if (thresholded && !bl_options_given(options, "eps")) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the method %s needs the option eps; sweep shows which values matter",
                       rule->name);
    }
    return BL_OK;
}

static bl_status take_polynomials_from_border_basis(bl_value *result, const bl_walk *walk)
{
    bl_value *polynomials = bl_value_new_list();
    bl_status status = bl_add_border_basis(result, polynomials, NULL, walk);
    bl_record_set(result, "polynomials", polynomials);
    return status;
}

static bl_status use_given_terms(bl_value *result, bl_walk *walk)
{
    BL_TRY(bl_options_order_ideal(&walk->accepted, walk->options, walk->points->variables,
                                  walk->context));
    walk->rejected = bl_corners(&walk->accepted, walk->ordering);
    bl_result_set_order_ideal(result, &walk->accepted, walk->ordering);
    if (walk->accepted.length != walk->conditions.count) {
        bl_refuse_terms(result, NULL);
    }
    return take_polynomials_from_border_basis(result, walk);
}

static bl_status use_rule(bl_value *result, bl_walk *walk, const bl_rule *rule)
{
    rule = walk->conditions.projective ? &bl_rule_projective : rule;
    BL_TRY((rule == &bl_rule_certified ? bl_walk_with_equations : bl_walk_run)(result, walk, rule));
    bl_record_set_boolean(result, "truncated", walk->truncated);
    if (bl_options_flag(walk->options, "complete")) {
        BL_TRY(bl_complete_basis(result, walk));
    }
    if (rule->finish == NULL) {
        return take_polynomials_from_border_basis(result, walk);
    }
    return bl_record_has(result, "border_basis") ? BL_OK
                                                 : bl_add_border_basis(result, NULL, NULL, walk);
}

static bl_status compute(bl_value *result, bl_walk *walk, const bl_rule *rule)
{
    const bl_options *options = walk->options;
    bool given = bl_options_given(options, "terms");
    bool tolerant = rule->needs == BL_NEEDS_TOLERANCE;
    bl_record_set_text(result, "method", given ? "terms" : rule->name);
    bl_record_set_text(result, "order", bl_ordering_name(walk->ordering));
    bl_record_set_integer(result, "point_count", walk->points->count);
    if (rule == &bl_rule_exact) {
        bl_describe_conditions(result, &walk->conditions);
    }
    if (tolerant) {
        bl_record_set(result, "tolerance", bl_tolerance_to_value(&walk->tolerance));
        BL_TRY(bl_note_overlaps(walk->points, &walk->tolerance, walk->context));
    }
    BL_TRY(given ? use_given_terms(result, walk) : use_rule(result, walk, rule));
    if (rule == &bl_rule_exact) {
        return bl_add_hilbert_function(result, walk);
    }
    bl_claim claim = {walk->points, &walk->tolerance, &walk->accepted};
    /* The rule `certified` accepts only what it has proved. */
    bl_verdict verdict = !given && rule == &bl_rule_certified ? BL_STABLE : BL_UNDECIDED;
    if (tolerant && (given || rule->wants_verdict) && !bl_options_flag(options, "no-verify")) {
        BL_TRY(bl_stability_report(&verdict, result, &claim, options, walk->context));
    }
    bl_enclosure_request request = {.claim = claim,
                                    .stable = verdict == BL_STABLE,
                                    .border_basis = bl_record_get(result, "border_basis"),
                                    .ordering = walk->ordering,
                                    .digits = walk->digits,
                                    .budget = bl_options_count(options, "budget"),
                                    .context = walk->context};
    return bl_options_flag(options, "enclose") ? bl_enclose_border_basis(result, &request) : BL_OK;
}

bl_status bl_basis(bl_value **result, const bl_points *points, const bl_options *options,
                   bl_context *context)
{
    BL_ENTER_OPERATION("basis", result, points != NULL, options, context);
    const bl_rule *rule = bl_choose_rule(options);
    BL_TRY(check_options(rule, options, context));
    bl_conditions conditions;
    bl_walk walk = {0};
    bl_status status = bl_conditions_init(&conditions, points, options, context);
    bl_value *made = bl_result_new("basis", conditions.points->variables);
    if (status == BL_OK) {
        status = bl_walk_init(&walk, rule, &conditions, options, context);
    }
    if (status == BL_OK) {
        status = compute(made, &walk, rule);
    }
    bl_walk_clear(&walk);
    bl_conditions_clear(&conditions);
    return bl_result_deliver(result, made, status);
}
