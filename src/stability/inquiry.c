/* An inquiry, and its single steps: one try at a proof, or one search. */
#include "stability/stability.h"

/* The searches of a budget take about a tenth as long as a proof test may. Where the evaluation
 * matrix is small, starts cost so little that they are multiplied. */
enum { BUDGET_PER_EFFORT = 60, SMALL_MATRIX = 200, SMALL_BONUS = 5 };
/* Tuning picks its own points, so it is offered some beside the working set: up to so many, at a
 * cost of about 100 k^2 operations each for k terms. */
static const double POINTS_FOR_TUNING = 4000, SQUARES_PER_UNIT = 2e4;

slong bl_search_effort(const bl_claim *claim, slong budget)
{
    bool small = claim->points->count * claim->order_ideal->length <= SMALL_MATRIX;
    return 1 + budget / BUDGET_PER_EFFORT * (small ? SMALL_BONUS : 1);
}

double bl_search_cost(const bl_inquiry *inquiry)
{
    /* Measured on iris, and on a torus to degree 8. Each round of an exchange is a search. */
    static const double ENTRIES_PER_UNIT = 500, ROUNDS = 3;
    const bl_working_set *set = &inquiry->refuter.set;
    double cost = (double)set->count * (double)inquiry->terms.length / ENTRIES_PER_UNIT;
    return bl_working_set_is_table(set) ? cost : ROUNDS * cost;
}

void bl_inquiry_init(bl_inquiry *inquiry, const bl_claim *claim, const bl_options *options,
                     bl_context *context)
{
    bool certify = bl_options_flag(options, "certificate");
    *inquiry = (bl_inquiry){.claim = {claim->points, claim->tolerance, &inquiry->terms},
                            .lower = {{0, 1}},
                            .prover = {.claim = &inquiry->claim, .record = certify},
                            .context = context};
    bl_terms_init(&inquiry->terms, claim->points->nvars);
    bl_refuter_init(&inquiry->refuter, claim->points, claim->tolerance);
    inquiry->refuter.no_brackets = bl_options_flag(options, "no-brackets") && !certify;
    bl_inquiry_set_terms(inquiry, claim->order_ideal, 0);
}

void bl_inquiry_clear(bl_inquiry *inquiry)
{
    bl_evidence_clear(&inquiry->evidence);
    fmpq_clear(inquiry->lower);
    bl_prover_clear(&inquiry->prover);
    bl_refuter_clear(&inquiry->refuter);
    bl_terms_clear(&inquiry->terms);
}

void bl_inquiry_set_terms(bl_inquiry *inquiry, const bl_terms *order_ideal, slong known_stable)
{
    bl_terms_set(&inquiry->terms, order_ideal);
    bl_working_set_provide(&inquiry->refuter.set, order_ideal->length);
    bl_evidence_clear(&inquiry->evidence);
    inquiry->verdict = BL_UNDECIDED;
    inquiry->known_stable = known_stable;
    inquiry->offered = inquiry->members = 0;
    inquiry->reach = 0;
    fmpq_zero(inquiry->lower);
    inquiry->infinite = false;
}

bl_status bl_inquiry_prove(bool *proved, bl_inquiry *inquiry, const fmpq *factor, int tests,
                           double budget)
{
    static const fmpq one = {1, 1};
    factor = factor != NULL ? factor : &one;
    bl_prover *prover = &inquiry->prover;
    bl_working_set *set = &inquiry->refuter.set;
    bool everyone = bl_working_set_is_table(set) || bl_is_univariate(&inquiry->claim);
    double square = (double)inquiry->terms.length * (double)inquiry->terms.length;
    double affordable = FLINT_MIN(POINTS_FOR_TUNING, budget * SQUARES_PER_UNIT / square);
    slong extra = FLINT_MAX((slong)affordable, inquiry->offered - set->count);
    slong count = everyone ? set->table->count : bl_working_set_list_more(set, extra);
    if (count != inquiry->offered || set->count != inquiry->members) {
        inquiry->members = set->count;
        bl_prover_retarget(prover, &inquiry->claim);
        prover->chosen = everyone ? NULL : set->indices;
        prover->chosen_count = inquiry->offered = count;
    }
    BL_TRY(bl_prover_try(proved, prover, factor, tests, budget, inquiry->context));
    inquiry->reach = tests == BL_PROVE_BY_TUNING ? prover->reach : inquiry->reach;
    if (*proved && fmpq_cmp_ui(factor, 1) >= 0) {
        inquiry->verdict = BL_STABLE;
    }
    return BL_OK;
}

bl_status bl_inquiry_solve_powers(bool *finite, fmpq_t radius, bl_inquiry *inquiry,
                                  const bl_terms *powers)
{
    bl_claim claim = {inquiry->claim.points, inquiry->claim.tolerance, powers};
    bl_witness *witness = NULL;
    bool stable = false;
    BL_TRY(bl_intervals_radius(finite, radius, &claim, inquiry->context));
    BL_TRY(*finite ? bl_intervals_decide(&stable, NULL, &witness, &claim, radius, inquiry->context)
                   : BL_OK);
    bl_evidence_add(&inquiry->evidence, witness);
    return BL_OK;
}

bl_status bl_inquiry_search(bl_inquiry *inquiry, bl_goal goal, slong effort)
{
    bl_status status = bl_refute(&inquiry->evidence, &inquiry->refuter, &inquiry->terms, goal,
                                 effort, inquiry->context);
    inquiry->verdict = inquiry->evidence.refutation != NULL ? BL_UNSTABLE : inquiry->verdict;
    return status;
}
