/* The one Buchberger-Moeller walk. A method is a rule that decides whether a term joins. */
#ifndef BL_BASIS_WALK_WALK_H
#define BL_BASIS_WALK_WALK_H

#include "local/witness.h"
#include "points/conditions.h"
#include "points/tolerance.h"

typedef struct bl_frontier bl_frontier;

typedef struct {
    /* Borrowed. Only the exact rules are given more than the values at rational points. For
     * projective ones the walk takes the degrees in turn, whatever the ordering. */
    bl_conditions conditions;
    const bl_points *points; /* those of the conditions */
    const bl_options *options;
    bl_context *context;
    bl_tolerance tolerance; /* zeroed unless the rule needs one */
    bl_ordering ordering;
    slong max_degree; /* -1 for none */
    slong digits;
    bool exact; /* rationals are wanted, not enclosures */

    bl_terms accepted;  /* ascending; starts as {1}, which no rule is asked about */
    bl_terms rejected;  /* ascending */
    bool truncated;     /* a candidate above max_degree was left undecided */
    bool restart;       /* a rule sets this to be cleared, started and walked again */
    bool finished;      /* a rule sets this, in place of a decision, to end the walk */
    bl_frontier *queue; /* the candidates, while the walk runs */
    slong attempt;      /* restarts so far: picks the prime, or the precision */

    /* Unless NULL, the rule `certified` shows it the list of "decisions": at first with no term,
     * and then with each term that stays out and its witness, if it has one. */
    bl_status (*observe)(void *observer, const bl_value *decisions, const bl_exponent *term,
                         const bl_witness *witness);
    void *observer;
    /* With the option "complete", that rule keeps its witnesses here for the search that follows.
     */
    bl_witness **witnesses;
    slong witness_count;
} bl_walk;

typedef enum { BL_NEEDS_NOTHING, BL_NEEDS_TOLERANCE, BL_NEEDS_EPS } bl_rule_needs;

typedef struct {
    const char *name;
    /* The rule's own options, ending with a row of zeros, or NULL. Other methods refuse them. */
    const bl_option *options;
    bl_rule_needs needs;
    bl_shape default_shape;
    /* Ask about every border term, not only those whose divisors all joined. */
    bool whole_border;
    /* The rule promises stability to first order only, so the checker gives its verdict. */
    bool wants_verdict;

    /* Only `decide` is required. `clear` is called on any state that is not NULL, even if `start`
     * fails. */
    bl_status (*start)(void **state, bl_walk *walk);
    /* Candidates come ascending; the walk appends each to `accepted` or `rejected` afterwards. */
    bl_status (*decide)(bool *joins, void *state, bl_walk *walk, const bl_exponent *term);
    /* Sets "polynomials", and whatever else the rule knows, beside "order_ideal" and "corners".
     * It may set "border_basis" too, and replace any of these. */
    bl_status (*finish)(bl_value *result, void *state, bl_walk *walk);
    void (*clear)(void *state);
} bl_rule;

extern const bl_rule bl_rule_exact, bl_rule_nbm, bl_rule_soi, bl_rule_certified, bl_rule_abm;

/* Reads the options. Clear the walk even if this fails. */
bl_status bl_walk_init(bl_walk *walk, const bl_rule *rule, const bl_conditions *conditions,
                       const bl_options *options, bl_context *context);
void bl_walk_clear(bl_walk *walk);

/* Walks, and fills the record `result`. */
bl_status bl_walk_run(bl_value *result, bl_walk *walk, const bl_rule *rule);

/* For a rule that decides many terms at once. Replaces `terms` by the term it is asked about and
 * the candidates that would follow if all joined: at most `most`, and none above `max_degree`,
 * unless that is -1. */
bl_status bl_walk_upcoming(bl_terms *terms, bl_walk *walk, const bl_exponent *term, slong most,
                           slong max_degree);

#endif
