/* The points of a table on which proofs and searches work. A proof on some of the points holds for
 * all, and a best polynomial rests on about as many points as it has terms. */
#ifndef BL_STABILITY_REFUTE_WORKING_SET_H
#define BL_STABILITY_REFUTE_WORKING_SET_H

#include "local/claim.h"

/* Up to so many points, working on all costs less than the rounds of an exchange. */
enum { BL_SMALL_TABLE = 1000 };

typedef struct {
    const bl_points *table;
    const bl_tolerance *table_tolerance;
    slong count;            /* the whole table, or a sample of it and the points added since */
    slong *indices;         /* of the members in the table; NULL if the set is the table */
    bool *is_member;        /* for each point of the table */
    bl_points points;       /* the members, which share their numbers with the table */
    bl_tolerance tolerance; /* likewise */
    slong stride;           /* see bl_scattered_point */
    slong sampled;          /* the first so many scattered points are members */
} bl_working_set;

void bl_working_set_init(bl_working_set *set, const bl_points *table,
                         const bl_tolerance *tolerance);
/* The members of another set, without those whose tolerance is far above the usual one. False, with
 * nothing to clear, if there are none such. */
bool bl_working_set_init_tight(bl_working_set *set, const bl_working_set *other);
void bl_working_set_clear(bl_working_set *set);
/* Samples enough points for so many terms. The set only grows, and at its end. */
void bl_working_set_provide(bl_working_set *set, slong terms);
/* Harmless on a member. */
void bl_working_set_add(bl_working_set *set, slong point);
/* Lists up to `extra` more points after the members in `indices`, until the set next grows. Returns
 * the length of that list. */
slong bl_working_set_list_more(bl_working_set *set, slong extra);

static inline bool bl_working_set_is_table(const bl_working_set *set)
{
    return set->indices == NULL;
}

/* The claim on the members alone. */
bl_claim bl_working_claim(const bl_working_set *set, const bl_terms *order_ideal);

/* The points in an order in which each stretch is spread evenly over the table's rows. */
static inline slong bl_scattered_point(const bl_working_set *set, slong place)
{
    return (slong)n_mulmod2((ulong)place, (ulong)set->stride, (ulong)set->table->count);
}

#endif
