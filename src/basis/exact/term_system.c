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
    fmpq_mat_struct *A, *B;
} evaluation;

static bl_status evaluate_row(slong row, int worker, void *data, bl_context *context)
{
    (void)worker;
    const evaluation *job = data;
    const bl_term_system *system = job->system;
    slong condition = bl_system_condition(system, row);
    bl_condition_values(fmpq_mat_entry(job->A, row, 0), system->conditions, condition,
                        system->terms);
    if (job->B->c > 0) {
        bl_condition_values(fmpq_mat_entry(job->B, row, 0), system->conditions, condition,
                            system->targets);
    }
    return bl_poll(context);
}

/* Initialises A with the terms' values and B with the targets', even when it fails. */
static bl_status system_matrices(fmpq_mat_t A, fmpq_mat_t B, const bl_term_system *system,
                                 bl_context *context)
{
    slong size = system->terms->length;
    bl_status status = BL_OK;
    double bytes = 0;
    for (slong row = 0; status == BL_OK && row < size; row++) {
        bytes += row_bytes(system->terms, bl_system_point(system, row)) +
                 row_bytes(system->targets, bl_system_point(system, row));
        status = bl_reserve(context, 2 * bytes, "the values of the terms");
    }
    size = status == BL_OK ? size : 0;
    fmpq_mat_init(A, size, size);
    fmpq_mat_init(B, size, system->targets->length);
    evaluation job = {system, A, B};
    return status == BL_OK ? bl_parallel_for(size, evaluate_row, &job, context) : status;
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
    fmpq_mat_t A;
    fmpq_mat_t B;
    bl_status status = system_matrices(A, B, system, context);
    fmpq_mat_init(X, B->r, B->c);
    if (status == BL_OK) {
        status = bl_exact_solve(regular, X, A, B, context);
    }
    fmpq_mat_clear(A);
    fmpq_mat_clear(B);
    return status;
}

bl_status bl_system_solve_exactly(bool *regular, bl_value **polynomials,
                                  const bl_term_system *system, const bl_gauge *gauge,
                                  bl_context *context)
{
    fmpq_mat_t X;
    bl_status status = bl_system_coefficients(regular, X, system, context);
    for (slong j = 0; status == BL_OK && *regular && j < X->c; j++) {
        polynomials[j] = bl_gauge_round(
            gauge, bl_polynomial_from_column(bl_terms_at(system->targets, j), system->terms, X, j));
        status = bl_poll(context);
    }
    fmpq_mat_clear(X);
    return status;
}

bl_status bl_system_solve_part(bool *regular, bl_value **polynomials, const bl_terms *all_targets,
                               const bl_term_system *part, const bl_gauge *gauge,
                               bl_system_solver solver, bl_context *context)
{
    bl_value **found = BL_NEW(bl_value *, part->targets->length);
    bl_status status = solver(regular, found, part, gauge, context);
    for (slong j = 0; j < part->targets->length; j++) {
        polynomials[bl_terms_find(all_targets, bl_terms_at(part->targets, j))] = found[j];
    }
    bl_free(found);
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

bl_status bl_square_evaluation(fmpq_mat_t values, const bl_conditions *conditions,
                               const bl_terms *terms, bl_context *context)
{
    bl_terms none;
    bl_terms_init(&none, terms->nvars);
    bl_term_system system = {conditions, NULL, terms, &none};
    fmpq_mat_t empty;
    bl_status status = system_matrices(values, empty, &system, context);
    fmpq_mat_clear(empty);
    bl_terms_clear(&none);
    return status;
}
