/* Linear systems in balls of doubles: LAPACK guesses an inverse, and a contraction proves it. */
#include "coefficients/doubles.h"
#include "linalg/blas/blas.h"

/* A system that a few widenings do not enclose is too ill-conditioned for doubles. */
enum { INFLATIONS = 6 };

/* A guess at minus the inverse, with radii 0; all zeros where LAPACK fails. */
static bl_matrix guess_negated_inverse(bl_matrix A)
{
    bl_matrix guess = bl_matrix_new(A.first_row.arithmetic, A.rows, A.rows);
    double *mids = bl_double_flatten(A, true, 0);
    bool inverted = bl_blas_guess_inverse(mids, A.rows);
    for (slong i = 0; inverted && i < A.rows * A.rows; i++) {
        bool moderate = fabs(mids[i]) < BL_DOUBLE_HUGE && fabs(mids[i]) > BL_DOUBLE_TINY;
        ((bl_double_ball *)bl_number_at(guess.first_row, i))->mid = moderate ? -mids[i] : 0;
    }
    bl_free(mids);
    return guess;
}

/* Seeks radii v > |c| + |E| v, and leaves them in `box`. */
static bool find_contraction(bl_vector box, bl_matrix E, bl_vector c)
{
    bl_vector image = bl_vector_result(c, BL_COPY, c);
    for (int round = 0; round < INFLATIONS; round++) {
        for (slong i = 0; i < box.length; i++) {
            const bl_double_ball *entry = bl_number_at(image, i);
            *(bl_double_ball *)bl_number_at(box, i) =
                bl_double_enclose(0, 1.25 * (fabs(entry->mid) + entry->rad));
        }
        bl_vector_set(image, c);
        bl_double_addmul(bl_as_column(image), E, bl_as_column(box));
        bool inside = true;
        for (slong i = 0; inside && i < box.length; i++) {
            const bl_double_ball *entry = bl_number_at(image, i);
            inside = bl_double_enclose(0, fabs(entry->mid) + entry->rad).rad <
                     ((const bl_double_ball *)bl_number_at(box, i))->rad;
        }
        if (inside) {
            return true;
        }
    }
    return false;
}

/* For any R and x', if |R (b - A x')| + |I - R A| v < v then A is regular and |x - x'| <= v. */
bl_status bl_double_solve(bool *found, bl_vector x, bl_matrix A, bl_vector b, bl_context *context)
{
    bl_arithmetic *arithmetic = x.arithmetic;
    bl_matrix negated = guess_negated_inverse(A);
    bl_matrix defect = bl_matrix_new(arithmetic, A.rows, A.rows);
    for (slong i = 0; i < A.rows; i++) {
        ((bl_double_ball *)bl_matrix_at(defect, i, i))->mid = 1;
    }
    BL_TRY(bl_matrix_addmul(defect, negated, A, false, context));
    bl_vector opposite = bl_vector_new(arithmetic, A.rows);
    bl_vector residual = bl_vector_result(b, BL_COPY, b);
    bl_vector correction = bl_vector_new(arithmetic, A.rows);
    bl_double_addmul(bl_as_column(opposite), negated,
                     bl_as_column(bl_vector_result(b, BL_MIDPOINT, b)));
    bl_vector_apply(opposite, opposite, BL_MIDPOINT, opposite);
    bl_double_addmul(bl_as_column(residual), A, bl_as_column(opposite));
    bl_double_addmul(bl_as_column(correction), negated, bl_as_column(residual));
    *found = find_contraction(x, defect, correction);
    bl_vector_apply(x, *found ? x : bl_vector_new(arithmetic, 1), BL_SUBTRACT, opposite);
    return BL_OK;
}
