/* Sequences of distinct terms with fast lookup; order ideals, their borders and corners. */
#ifndef BL_TERMS_TERMS_H
#define BL_TERMS_TERMS_H

#include "terms/term.h"

typedef struct {
    slong nvars, length, capacity;
    bl_exponent *exponents;
    slong *slots; /* a hash table of 2 * capacity indices, -1 where empty */
} bl_terms;

void bl_terms_init(bl_terms *terms, slong nvars);
void bl_terms_init_set(bl_terms *terms, const bl_terms *source);
void bl_terms_clear(bl_terms *terms);
/* Keeps the first `length` terms. */
void bl_terms_truncate(bl_terms *terms, slong length);
void bl_terms_set(bl_terms *terms, const bl_terms *source);

/* Valid until the next bl_terms_add, so never add a set's own term to it. */
static inline const bl_exponent *bl_terms_at(const bl_terms *terms, slong index)
{
    return terms->exponents + index * terms->nvars;
}

static inline slong bl_terms_degree(const bl_terms *terms, slong index)
{
    return bl_term_degree(bl_terms_at(terms, index), terms->nvars);
}

/* Copies one of the terms out. */
static inline void bl_terms_get(bl_exponent *term, const bl_terms *terms, slong index)
{
    BL_COPY(term, bl_terms_at(terms, index), terms->nvars);
}

/* The term's index, or -1. */
slong bl_terms_find(const bl_terms *terms, const bl_exponent *term);
/* The index of the term divided by the variable, or -1. */
slong bl_terms_find_quotient(const bl_terms *terms, const bl_exponent *term, slong variable);
bool bl_terms_contain(const bl_terms *terms, const bl_terms *subset);
/* In any order. */
bool bl_terms_agree(const bl_terms *left, const bl_terms *right);
/* Appends the term unless it is there, and returns its index. */
slong bl_terms_add(bl_terms *terms, const bl_exponent *term);
void bl_terms_add_all(bl_terms *terms, const bl_terms *source);
/* Ascending. */
void bl_terms_sort(bl_terms *terms, bl_ordering ordering);
/* 0 when empty. */
slong bl_terms_max_degree(const bl_terms *terms);

/* The index of term `index` over its first variable, if that comes earlier; else -1. */
slong bl_terms_earlier_divisor(slong *variable, const bl_terms *terms, slong index);
/* Is term / x among the terms, for each variable x that divides the term? */
bool bl_terms_has_divisors(const bl_terms *terms, const bl_exponent *term);
bool bl_is_order_ideal(const bl_terms *terms);
/* BL_BAD_INPUT, naming a term and its missing divisor, unless the terms are an order ideal. */
bl_status bl_require_order_ideal(const bl_terms *terms, const bl_names *names, bl_context *context);

/* Both ascend, and the caller clears them. The empty set has the border {1}. */
bl_terms bl_border(const bl_terms *order_ideal, bl_ordering ordering);
bl_terms bl_corners(const bl_terms *order_ideal, bl_ordering ordering);

/* How many terms of at most that degree there are; a double, which cannot overflow. */
double bl_count_terms(slong nvars, slong degree);
/* Adds them all, ascending by degree. */
void bl_add_terms_up_to(bl_terms *terms, slong degree);
/* Adds the multiples, up to the degree, of the first `length` terms; with -1, of all that come. */
void bl_add_multiples(bl_terms *terms, slong length, slong degree);

/* Adds one of the terms over each variable that divides it. */
void bl_add_quotients(bl_terms *terms, slong index);
/* Makes the terms the least order ideal that holds them. */
void bl_add_divisors(bl_terms *terms);

#endif
