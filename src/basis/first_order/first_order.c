#include "basis/first_order/first_order.h"

#include "basis/exact/walk_basis.h"
#include "basis/first_order/report.h"

/* A margin is advice, which more digits would make dearer and no better. */
enum { MARGIN_DIGITS = 3 };

typedef struct {
    bl_fitter fitter;
    bl_scaled_tolerance tolerance;
    bl_fit_report report;
    bl_value *decisions;
    bl_pool pool;
    /* For the candidate in hand. */
    bl_decision decision;
    bl_first_order_test test;
    void *data;
} rule_state;

static void scale_radii(bl_scaled_tolerance *scaled, const bl_tolerance *tolerance,
                        const bl_chebyshev *basis)
{
    for (slong j = 0; j < scaled->nvars; j++) {
        for (slong i = 0; i < scaled->rows; i++) {
            const fmpq *radius = bl_tolerance_of(tolerance, i) + j;
            fmpq_div(scaled->radii + j * scaled->rows + i, radius, basis->spans + j);
            fmpq_addmul(scaled->budget, radius, radius);
            scaled->moves[j] = scaled->moves[j] || !fmpq_is_zero(radius);
        }
    }
    fmpq_mul_si(scaled->budget, scaled->budget, basis->points->count / scaled->rows);
}

static void choose_unit(bl_scaled_tolerance *scaled, const fmpq *spans)
{
    const fmpq *unit = NULL;
    for (slong j = 0; j < scaled->nvars; j++) {
        if (scaled->moves[j] && (unit == NULL || fmpq_cmp(spans + j, unit) < 0)) {
            unit = spans + j;
        }
    }
    if (unit == NULL) {
        return;
    }
    for (slong at = 0; at < scaled->nvars * scaled->rows; at++) {
        if (!fmpq_is_zero(scaled->radii + at)) {
            fmpq_div(scaled->weights + at, unit, spans + at / scaled->rows);
        }
    }
    fmpq_div(scaled->budget, scaled->budget, unit);
    fmpq_div(scaled->budget, scaled->budget, unit);
}

bl_status bl_first_order_start(void **state, bl_walk *walk)
{
    rule_state *made = BL_NEW(rule_state, 1);
    bl_fit_report_init(&made->report, walk);
    bl_fitter_init(&made->fitter, walk, &made->report.most_digits);
    slong rows = walk->tolerance.rows;
    slong nvars = walk->tolerance.nvars;
    made->tolerance = (bl_scaled_tolerance){
        .rows = rows,
        .nvars = nvars,
        .radii = bl_pool_rationals(&made->pool, rows * nvars),
        .weights = bl_pool_rationals(&made->pool, rows * nvars),
        .budget = bl_pool_rationals(&made->pool, 1),
        .moves = BL_POOL_NEW(&made->pool, bool, nvars),
    };
    scale_radii(&made->tolerance, &walk->tolerance, &made->fitter.basis);
    choose_unit(&made->tolerance, made->fitter.basis.spans);
    made->decision.margin = bl_pool_balls(&made->pool, 1);
    made->decisions = bl_value_new_list();
    *state = made;
    return BL_OK;
}

void bl_first_order_clear(void *state)
{
    rule_state *rule = state;
    bl_value_free(rule->decisions);
    bl_pool_clear(&rule->pool);
    bl_fit_report_clear(&rule->report);
    bl_fitter_clear(&rule->fitter);
    bl_free(rule);
}

bool bl_decision_is_settled(const bl_decision *decision)
{
    return decision->kind == BL_DECISION_JOINS ||
           (decision->kind == BL_DECISION_REJECTED &&
            bl_ball_is_settled(decision->margin, MARGIN_DIGITS));
}

static bl_status try_test(bool *settled, bl_term_fit *fit, void *state)
{
    rule_state *rule = state;
    bl_sign residual = bl_vector_sign(fit->square, 0);
    rule->decision.kind = residual == BL_ZERO ? BL_DECISION_REJECTED : BL_DECISION_OPEN;
    arb_zero(rule->decision.margin);
    if (residual == BL_POSITIVE) {
        BL_TRY(rule->test(&rule->decision, fit, &rule->tolerance, rule->data));
    }
    *settled = bl_decision_is_settled(&rule->decision);
    return BL_OK;
}

bl_status bl_first_order_decide(bool *joins, void *state, const bl_walk *walk,
                                const bl_exponent *term, bl_first_order_test test, void *data)
{
    rule_state *rule = state;
    rule->test = test;
    rule->data = data;
    bl_fitter_propose(&rule->fitter, term);
    /* With a term for each point, every fit vanishes. */
    rule->decision.kind = BL_DECISION_REJECTED;
    arb_zero(rule->decision.margin);
    if (rule->fitter.accepted < walk->points->count) {
        BL_TRY(bl_fitter_ask(&rule->fitter, try_test, rule));
    }
    *joins = rule->decision.kind == BL_DECISION_JOINS;
    if (*joins) {
        bl_fitter_accept(&rule->fitter);
        return BL_OK;
    }
    bl_value *record = bl_value_new_record();
    bl_record_set(record, "term", bl_value_new_term(term, (size_t)walk->points->nvars));
    bl_record_set(record, "margin", bl_value_new_arb(rule->decision.margin, MARGIN_DIGITS));
    bl_list_append(rule->decisions, record);
    return bl_report_candidate(&rule->report, &rule->fitter);
}

bl_status bl_first_order_finish(bl_value *result, void *state, bl_walk *walk)
{
    const rule_state *rule = state;
    bl_record_share(result, "polynomials", rule->report.polynomials);
    bl_record_share(result, "extents", rule->report.extents);
    bl_record_share(result, "decisions", rule->decisions);
    return bl_add_border_basis(result, rule->report.polynomials, rule->report.extents, walk);
}
