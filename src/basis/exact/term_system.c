#include "basis/exact/term_system.h"

#include "linalg/exact/exact.h"

void bl_system_row(fmpq *values, const bl_term_system *system, slong row)
{
    slong condition = bl_system_condition(system, row);
    bl_condition_values(values, system->conditions, condition, system->terms);
    bl_condition_values(values + system->terms->length, system->conditions, condition,
                        system->targets);
}

/* Of the values of the terms at one point. */
static double row_bytes(const bl_terms *terms, const fmpq *point)
{
    double bits = 0;
    for (slong j = 0; j < terms->nvars; j++) {
        double degrees = 0;
        for (slong i = 0; i < terms->length; i++) {
            degrees += bl_terms_at(terms, i)[j];
        }
        bits += degrees *
                (double)(fmpz_bits(fmpq_numref(point + j)) + fmpz_bits(fmpq_denref(point + j)));
    }
    return bits / 8 + (double)terms->length * sizeof(fmpq);
}

typedef struct {
    const bl_term_system *system;
    fmpq_mat_struct *values;
} evaluation;

static bl_status evaluate_row(slong row, int worker, void *data, bl_context *context)
{
    (void)worker;
    const evaluation *job = data;
    bl_system_row(fmpq_mat_entry(job->values, row, 0), job->system, row);
    return bl_poll(context);
}

bl_status bl_system_values(fmpq_mat_struct **values, bl_pool *pool, const bl_term_system *system,
                           bl_context *context)
{
    slong size = system->terms->length;
    double bytes = 0;
    for (slong row = 0; row < size; row++) {
        const fmpq *point = bl_system_point(system, row);
        bytes += row_bytes(system->terms, point) + row_bytes(system->targets, point);
        BL_TRY(bl_reserve(context, 2 * bytes, "the values of the terms"));
    }
    *values = bl_pool_rational_matrix(pool, size, size + system->targets->length);
    return bl_parallel_for(size, evaluate_row, &(evaluation){system, *values}, context);
}

bl_value *bl_polynomial_from_column(const bl_exponent *lead, const bl_terms *terms, fmpq_mat_t X,
                                    slong column)
{
    bl_value *polynomial = bl_polynomial_from_fmpq(lead, terms, NULL, 0);
    for (slong i = terms->length - 1; i >= 0; i--) {
        fmpq *entry = fmpq_mat_entry(X, i, column);
        if (fmpq_is_zero(entry)) {
            continue;
        }
        if (lead != NULL) {
            fmpq_neg(entry, entry);
        }
        bl_polynomial_append(polynomial, bl_terms_at(terms, i), bl_value_take_fmpq(entry));
    }
    return polynomial;
}

bl_status bl_system_coefficients(bool *regular, fmpq_mat_t X, const bl_term_system *system,
                                 bl_context *context)
{
    bl_pool pool = {0};
    fmpq_mat_struct *values = NULL;
    bl_status status = bl_system_values(&values, &pool, system, context);
    fmpq_mat_init(X, status == BL_OK ? values->r : 0, system->targets->length);
    if (status == BL_OK) {
        fmpq_mat_t A;
        fmpq_mat_t B;
        fmpq_mat_window_init(A, values, 0, 0, X->r, X->r);
        fmpq_mat_window_init(B, values, 0, X->r, X->r, values->c);
        status = bl_exact_solve(regular, X, A, B, context);
        fmpq_mat_window_clear(A);
        fmpq_mat_window_clear(B);
    }
    bl_pool_clear(&pool);
    return status;
}

bl_status bl_system_solve_exactly(bool *regular, const bl_term_system *system, bl_context *context)
{
    fmpq_mat_t X;
    bl_status status = bl_system_coefficients(regular, X, system, context);
    for (slong j = 0; status == BL_OK && *regular && j < X->c; j++) {
        *bl_system_polynomial(system, j) =
            bl_gauge_round(system->gauge, bl_polynomial_from_column(bl_terms_at(system->targets, j),
                                                                    system->terms, X, j));
        status = bl_poll(context);
    }
    fmpq_mat_clear(X);
    return status;
}

bool bl_term_vanishes(const bl_exponent *term, const fmpq *point, slong nvars)
{
    for (slong j = 0; j < nvars; j++) {
        if (term[j] > 0 && fmpq_is_zero(point + j)) {
            return true;
        }
    }
    return false;
}

bool bl_terms_vanish(const bl_terms *terms, const bool *chosen, const fmpq *point)
{
    bool vanish = true;
    for (slong i = 0; vanish && i < terms->length; i++) {
        vanish = (chosen != NULL && !chosen[i]) ||
                 bl_term_vanishes(bl_terms_at(terms, i), point, terms->nvars);
    }
    return vanish;
}
