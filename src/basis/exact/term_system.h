/* The linear system behind a border basis: for each target, the combination of the terms that
 * cancels it under the conditions, over Q. There are as many terms as conditions. Only
 * bl_system_solve_exactly takes conditions on derivatives. */
#ifndef BL_BASIS_EXACT_TERM_SYSTEM_H
#define BL_BASIS_EXACT_TERM_SYSTEM_H

#include "basis/walk/gauge.h"
#include "core/pool.h"

typedef struct {
    const bl_conditions *conditions;
    const slong *rows; /* which of them, or NULL for the first ones */
    const bl_terms *terms, *targets;
    /* For the solvers below, which may work on parts of a border: */
    const bl_gauge *gauge; /* NULL for rationals */
    const bl_terms *border;
    bl_value **polynomials; /* one for each term of the border */
} bl_term_system;

static inline slong bl_system_condition(const bl_term_system *system, slong row)
{
    return system->rows != NULL ? system->rows[row] : row;
}

static inline const fmpq *bl_system_point(const bl_term_system *system, slong row)
{
    return bl_point(system->conditions->points,
                    bl_condition_point(system->conditions, bl_system_condition(system, row)));
}

static inline bl_value **bl_system_polynomial(const bl_term_system *system, slong target)
{
    return system->polynomials +
           bl_terms_find(system->border, bl_terms_at(system->targets, target));
}

/* Is each of the terms 0 at the point? With `chosen`, only those count that it marks. */
bool bl_terms_vanish(const bl_terms *terms, const bool *chosen, const fmpq *point);
bool bl_term_vanishes(const bl_exponent *term, const fmpq *point, slong nvars);

/* The values of the terms and then of the targets under the system's condition `row`. */
void bl_system_row(fmpq *values, const bl_term_system *system, slong row);

/* The matrix of all those rows, which the pool owns. */
bl_status bl_system_values(fmpq_mat_struct **values, bl_pool *pool, const bl_term_system *system,
                           bl_context *context);
/* Column j of X gives target j in the terms. X is initialised even when this fails. */
bl_status bl_system_coefficients(bool *regular, fmpq_mat_t X, const bl_term_system *system,
                                 bl_context *context);

/* With a lead, lead - sum X[i][column] terms[i]; without, the sum. It spoils the column. */
bl_value *bl_polynomial_from_column(const bl_exponent *lead, const bl_terms *terms, fmpq_mat_t X,
                                    slong column);

/* The solvers set each target's monic vanishing polynomial, unless the terms are dependent. The
 * caller frees what was set, also after a failure. */

/* Solves in rationals, and then rounds as the gauge says. */
bl_status bl_system_solve_exactly(bool *regular, const bl_term_system *system, bl_context *context);
/* In sharp enclosures, without the coefficients that are exactly 0. */
bl_status bl_system_enclose(bool *regular, const bl_term_system *system, bl_context *context);
/* By either of those, split into the blocks that the points' mirrors give. It takes the values at
 * all the points, and so no `rows`. */
bl_status bl_system_solve(bool *regular, const bl_term_system *system, bl_context *context);

#endif
