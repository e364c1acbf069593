/* The linear system behind a border basis: for each target, the combination of the terms that
 * cancels it under the conditions, over Q. There are as many terms as conditions. Only
 * bl_system_solve_exactly takes conditions on derivatives. */
#ifndef BL_BASIS_EXACT_TERM_SYSTEM_H
#define BL_BASIS_EXACT_TERM_SYSTEM_H

#include "basis/walk/gauge.h"

typedef struct {
    const bl_conditions *conditions;
    const slong *rows; /* which of them, or NULL for the first ones */
    const bl_terms *terms, *targets;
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

bool bl_term_vanishes(const bl_exponent *term, const fmpq *point, slong nvars);

/* The values of the terms and then of the targets under the system's condition `row`. */
void bl_system_row(fmpq *values, const bl_term_system *system, slong row);

/* Column j of X gives target j in the terms. X is initialised even when this fails. */
bl_status bl_system_coefficients(bool *regular, fmpq_mat_t X, const bl_term_system *system,
                                 bl_context *context);

/* A row for each condition, and a column for each of as many terms. Initialised even on a failure.
 */
bl_status bl_square_evaluation(fmpq_mat_t values, const bl_conditions *conditions,
                               const bl_terms *terms, bl_context *context);

/* With a lead, lead - sum X[i][column] terms[i]; without, the sum. It spoils the column. */
bl_value *bl_polynomial_from_column(const bl_exponent *lead, const bl_terms *terms, fmpq_mat_t X,
                                    slong column);

/* A solver sets polynomials[j] to the monic vanishing polynomial of target j, unless the
 * terms are dependent. The caller frees what was set, also after a failure. */
typedef bl_status (*bl_system_solver)(bool *regular, bl_value **polynomials,
                                      const bl_term_system *system, const bl_gauge *gauge,
                                      bl_context *context);

/* In rationals if `gauge` is NULL, else rounded. */
bl_status bl_system_solve_exactly(bool *regular, bl_value **polynomials,
                                  const bl_term_system *system, const bl_gauge *gauge,
                                  bl_context *context);
/* In sharp enclosures, without the coefficients that are exactly 0. */
bl_status bl_system_enclose(bool *regular, bl_value **polynomials, const bl_term_system *system,
                            const bl_gauge *gauge, bl_context *context);
/* By either of those, split into the blocks that the points' mirrors give. It takes the values at
 * all the points, and so no `rows`. */
bl_status bl_system_solve(bool *regular, bl_value **polynomials, const bl_term_system *system,
                          const bl_gauge *gauge, bl_context *context);

/* Solves for some of the targets, and puts each polynomial at its place among them all. */
bl_status bl_system_solve_part(bool *regular, bl_value **polynomials, const bl_terms *all_targets,
                               const bl_term_system *part, const bl_gauge *gauge,
                               bl_system_solver solver, bl_context *context);

#endif
