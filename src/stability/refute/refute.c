/* A small table is searched whole. On a large one the search runs on the working set, and the
 * points that its polynomial misses by most join that set, until none is missed by much. */
#include "stability/refute/refute.h"

#include "linalg/dense/dense.h"

#include <float.h>

/* The set grows by a quarter each round, so these rounds allow it some hundred times its size. */
enum { MOST_ROUNDS = 20, GROWTH_DIVISOR = 4 };
/* Steps on more points than this cost more than any pass, so the next round is the last. */
enum { LARGEST_SET = 4000 };
/* A margin above this factor decides nothing, and is not worth more than two rounds. */
enum { IDLE_MARGIN = 2 };
/* A pass over so many times the set costs more than a search, and is not repeated merely to lower a
 * refutation's margin. */
enum { COSTLY_PASS = 500 };
/* A pass stops once it has this many candidates for each place to fill. Early passes are then
 * short, and those taken are still far out. */
enum { CANDIDATES_PER_PLACE = 8 };

void bl_refuter_init(bl_refuter *refuter, const bl_points *points, const bl_tolerance *tolerance)
{
    *refuter = (bl_refuter){0};
    bl_working_set_init(&refuter->set, points, tolerance);
}

void bl_refuter_clear(bl_refuter *refuter)
{
    bl_pool_clear(&refuter->survey.pool);
    bl_working_set_clear(&refuter->set);
}

/* The distance up to which the other points may raise the set's factor without another round: a
 * little more than the search's own inaccuracy, but never past 1. */
static double acceptable_distance(const bl_witness *witness, bl_goal goal)
{
    static const double slack[] = {
        [BL_SEEK_REFUTATION] = 1.1, [BL_SEEK_MARGIN] = 1.02, [BL_SEEK_RADIUS] = 1.0002};
    double factor = bl_scaled_double(witness->factor, 0);
    return factor <= 1 ? FLINT_MIN(factor * slack[goal], 1) : factor * slack[goal];
}

/* Tries the set's witness on the table, and adds the points that it misses by most. */
static bl_status exchange(bool *done, bl_evidence *evidence, bl_refuter *refuter,
                          const bl_witness *witness, bl_goal goal, bool last, bl_context *context)
{
    BL_TRY(bl_survey_prepare(&refuter->survey, &refuter->set, context));
    slong places = FLINT_MAX(witness->terms.length, refuter->set.count / GROWTH_DIVISOR);
    bool small = refuter->set.table->count <= BL_SMALL_TABLE;
    bl_extension extension = {.witness = witness,
                              .acceptable = last ? DBL_MAX : acceptable_distance(witness, goal),
                              .patience = last ? 1 : CANDIDATES_PER_PLACE * places,
                              .digits = bl_goal_digits(goal),
                              .bracketed_factor = refuter->no_brackets              ? -1
                                                  : goal == BL_SEEK_RADIUS || small ? INFINITY
                                                                                    : 1};
    bl_status status = bl_survey_extend(&extension, &refuter->survey, context);
    bl_evidence_add(evidence, extension.extended);
    *done = last || extension.miss_count == 0 ||
            extension.misses[0].score <= extension.acceptable ||
            (goal == BL_SEEK_REFUTATION && evidence->refutation != NULL &&
             refuter->set.table->count > COSTLY_PASS * refuter->set.count);
    for (slong i = 0; i < FLINT_MIN(extension.miss_count, places); i++) {
        bl_working_set_add(&refuter->set, extension.misses[i].index);
    }
    bl_free(extension.misses);
    return status;
}

static bl_status search_set(bl_evidence *evidence, bl_refuter *refuter, const bl_terms *order_ideal,
                            bl_goal goal, slong effort, bl_context *context)
{
    bl_working_set *set = &refuter->set;
    bl_claim claim = bl_working_claim(set, order_ideal);
    bool whole = bl_working_set_is_table(set);
    bl_witness *start = bl_witness_retain(evidence->least);
    bl_hunt_plan plan = {goal, effort, start, refuter->margins || !whole, !whole};
    evidence->too_many_terms = order_ideal->length > set->table->count;
    bl_status status = whole ? bl_hunt(evidence, &claim, &plan, context) : BL_OK;
    bool done = whole;
    for (int round = 1; status == BL_OK && !done; round++) {
        bl_evidence on_set = {0};
        status = bl_hunt(&on_set, &claim, &plan, context);
        bl_witness_free(start);
        plan.start = start = bl_witness_retain(on_set.least);
        bl_evidence_clear(&on_set);
        /* Later rounds mostly adjust the polynomial in hand. */
        plan.effort = (effort + 3) / 4;
        /* What is no better on the set alone cannot be better on the table. */
        done = start == NULL || !bl_evidence_is_above(evidence, start->factor);
        if (status == BL_OK && !done) {
            bool idle = goal == BL_SEEK_MARGIN && fmpq_cmp_ui(start->factor, IDLE_MARGIN) > 0;
            bool last =
                round >= (idle ? 2 : MOST_ROUNDS) || (round > 1 && set->count > LARGEST_SET);
            status = exchange(&done, evidence, refuter, start, goal, last, context);
        }
    }
    bl_witness_free(start);
    return status;
}

/* Where a polynomial bends within a neighbourhood, the search's measure of that point stays near 1
 * at every radius, and stalls it. Such points are seldom missed, so a second search leaves the
 * loose ones out until they are. */
bl_status bl_refute(bl_evidence *evidence, bl_refuter *refuter, const bl_terms *order_ideal,
                    bl_goal goal, slong effort, bl_context *context)
{
    bl_working_set_provide(&refuter->set, order_ideal->length);
    BL_TRY(search_set(evidence, refuter, order_ideal, goal, effort, context));
    bl_refuter tight = {.margins = refuter->margins,
                        .no_brackets =
                            refuter->no_brackets && !bl_working_set_is_table(&refuter->set)};
    if ((goal != BL_SEEK_RADIUS && evidence->refutation != NULL) ||
        !bl_working_set_init_tight(&tight.set, &refuter->set)) {
        return BL_OK;
    }
    bl_status status = search_set(evidence, &tight, order_ideal, goal, effort, context);
    bl_refuter_clear(&tight);
    return status;
}
