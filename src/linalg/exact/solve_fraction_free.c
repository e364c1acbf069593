/* Bareiss's Gauss-Jordan elimination. Unlike FLINT's, it can be interrupted. */
#include "linalg/exact/integer_solve.h"

/* On the columns after the pivot; the division by the previous pivot is exact. */
static bl_status eliminate_row(fmpz_mat_t work, slong row, slong pivot, const fmpz_t previous,
                               bl_context *context)
{
    fmpz *target = fmpz_mat_entry(work, row, 0);
    const fmpz *source = fmpz_mat_entry(work, pivot, 0);
    for (slong j = pivot + 1; j < work->c; j++) {
        fmpz_mul(target + j, target + j, source + pivot);
        fmpz_submul(target + j, target + pivot, source + j);
        fmpz_divexact(target + j, target + j, previous);
        BL_TRY(fmpz_size(target + j) > FLINT_BITS ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

/* Turns the B of work = (A | B) into the solution times the last pivot. */
static bl_status eliminate(bool *regular, fmpz_t last, fmpz_mat_t work, bl_context *context)
{
    for (slong pivot = 0; pivot < work->r; pivot++) {
        slong row = fmpz_mat_find_pivot_any(work, pivot, work->r, pivot);
        if (row < 0) {
            return BL_OK;
        }
        fmpz_mat_swap_rows(work, NULL, row, pivot);
        for (slong i = 0; i < work->r; i++) {
            BL_TRY(i == pivot ? bl_poll(context) : eliminate_row(work, i, pivot, last, context));
        }
        fmpz_set(last, fmpz_mat_entry(work, pivot, pivot));
    }
    *regular = true;
    return BL_OK;
}

bl_status bl_solve_fraction_free(bool *regular, fmpz_mat_t X, fmpz *denominators,
                                 const fmpz_mat_t A, const fmpz_mat_t B, bl_context *context)
{
    *regular = false;
    slong size = A->r;
    double minor_bits = (double)size * (double)bl_matrix_bits(A) + (double)bl_matrix_bits(B);
    BL_TRY(bl_reserve(context, (double)size * (double)(size + B->c) * minor_bits / 4,
                      "the exact solution"));
    fmpz_mat_t work;
    fmpz_t last;
    fmpz_mat_init(work, size, size + B->c);
    fmpz_init_set_ui(last, 1);
    fmpz_mat_concat_horizontal(work, A, B);
    bl_status status = eliminate(regular, last, work, context);
    for (slong j = 0; *regular && j < B->c; j++) {
        fmpz_abs(denominators + j, last);
        for (slong i = 0; i < size; i++) {
            fmpz_mul_si(fmpz_mat_entry(X, i, j), fmpz_mat_entry(work, i, size + j), fmpz_sgn(last));
        }
    }
    fmpz_mat_clear(work);
    fmpz_clear(last);
    return status;
}
