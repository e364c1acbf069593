/* Numbered terms, and for each leading term how its polynomial is made. No coefficient enters. */
#ifndef BL_IDEAL_PLAN_H
#define BL_IDEAL_PLAN_H

#include "terms/terms.h"

#define BL_NEVER WORD_MAX
/* What hashing and numbering a term costs, in word operations. */
enum { BL_WORK_PER_NEW_TERM = 100 };

/* From `time` on the term leads a polynomial: `variable` times the one that term / variable led
 * just before, or, if variable is -1, one that elimination found. */
typedef struct {
    slong time, variable;
} bl_recipe;

typedef struct {
    bl_terms terms;
    bl_ordering ordering;
    const bl_terms *corners; /* or NULL; if set, all their multiples lead from time 0 */
    bl_recipe *recipes;
    slong *multiples; /* nvars for each term; -1 until it is asked for */
    slong capacity;
    bl_exponent *scratch;
} bl_plan;

/* The terms of `support` keep their numbers. */
void bl_plan_init(bl_plan *plan, const bl_terms *support, bl_ordering ordering,
                  const bl_terms *corners);
void bl_plan_clear(bl_plan *plan);
/* Refuses a plan that cannot grow by `more` terms. */
bl_status bl_plan_reserve(const bl_plan *plan, slong more, bl_context *context);

/* These return a term's number, and add the term if it is new, which moves `recipes`. */
slong bl_plan_term(bl_plan *plan, const bl_exponent *term);
slong bl_plan_one(bl_plan *plan);
/* A variable of -1 stands for 1. */
slong bl_plan_multiple(bl_plan *plan, slong term, slong variable);
slong bl_plan_divisor(bl_plan *plan, slong term, slong variable);

static inline bool bl_plan_leads(const bl_plan *plan, slong term, slong time)
{
    return plan->recipes[term].time <= time;
}

bool bl_plan_is_larger(const bl_plan *plan, slong left, slong right);

/* A growing list of numbers. Start from {0}, and free `items`. */
typedef struct {
    slong *items;
    slong length, capacity;
} bl_indices;

void bl_indices_push(bl_indices *indices, slong item);

#endif
