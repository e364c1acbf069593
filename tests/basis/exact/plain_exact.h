/* Buchberger-Moeller in plain fractions, and point sets to try it on. */
#ifndef BL_TESTS_BASIS_EXACT_PLAIN_EXACT_H
#define BL_TESTS_BASIS_EXACT_PLAIN_EXACT_H

#include "support/test.h"

/* A record with "order_ideal", "polynomials" and "border_basis". max_degree is -1 for none. */
const bl_value *plain_exact_basis(const bl_points *points, bl_ordering ordering, slong max_degree);
void plain_init_order_ideal(bl_terms *terms, const bl_points *points, const bl_value *result);
/* Compares bl_basis with it. */
void assert_plain_exact_basis(const bl_points *points, bl_ordering ordering, slong max_degree);
/* Compares the enclosures of the border basis on the exact order ideal with it. */
void assert_enclosed_border_basis(const bl_points *points, bl_ordering ordering, slong digits);
/* The same terms, and balls of so many good digits around the exact coefficients. */
void assert_encloses(const bl_value *basis, const bl_value *exact, slong digits);

void plain_value_at(fmpq_t value, const bl_value *polynomial, const fmpq *point);

/* Generic, crowded, on a curve, mirrored, or with many zero coordinates, as the seed has it. */
const bl_points *plain_random_points(uint64_t *seed, slong most_rows);

/* degrevlex, deglex and lex for 0, 1 and 2. */
static inline bl_ordering named_ordering(int index)
{
    return (bl_ordering){.kind = (bl_ordering_kind)index};
}

/* The library's, with just so many digits, or exact for 0. */
const bl_value *solved_border_basis(const bl_points *points, const bl_terms *terms,
                                    bl_ordering ordering, slong digits);

#endif
