/* Linear systems in balls of doubles: LAPACK guesses an inverse, and a contraction proves it. */
#include "coefficients/doubles.h"
#include "linalg/blas/blas.h"

/* A system that a few widenings do not enclose is too ill-conditioned for doubles. */
enum { INFLATIONS = 6 };
/* Each makes the box a little wider than its last image, so that the next may fall inside. */
static const double GROWTH = 1.25;

/* A guess at minus the inverse, with radii 0; all zeros where LAPACK fails. */
static bl_matrix guess_negated_inverse(bl_matrix A)
{
    bl_matrix guess = bl_matrix_new(A.first_row.arithmetic, A.rows, A.rows);
    double *mids = bl_double_flatten(A, true, 0);
    bool inverted = bl_blas_guess_inverse(mids, A.rows);
    for (slong i = 0; inverted && i < A.rows * A.rows; i++) {
        bool moderate = fabs(mids[i]) < BL_DOUBLE_HUGE && fabs(mids[i]) > BL_DOUBLE_TINY;
        bl_double_at(guess.first_row, i)->mid = moderate ? -mids[i] : 0;
    }
    bl_free(mids);
    return guess;
}

static void add_image(bl_vector sum, bl_matrix A, bl_vector x)
{
    bl_double_addmul(bl_as_column(sum), A, bl_as_column(x), false);
}

static double size_at(bl_vector x, slong index)
{
    return fabs(bl_double_at(x, index)->mid) + bl_double_at(x, index)->rad;
}

/* Seeks radii v > |c| + |E| v, and leaves them in `box`. */
static bool find_contraction(bl_vector box, bl_matrix E, bl_vector c)
{
    bl_vector image = bl_vector_map(BL_COPY, c);
    bool inside = false;
    for (int round = 0; !inside && round < INFLATIONS; round++) {
        for (slong i = 0; i < box.length; i++) {
            *bl_double_at(box, i) = bl_double_enclose(0, GROWTH * size_at(image, i));
        }
        bl_vector_set(image, c);
        add_image(image, E, box);
        inside = true;
        for (slong i = 0; inside && i < box.length; i++) {
            inside = bl_double_enclose(0, size_at(image, i)).rad < bl_double_at(box, i)->rad;
        }
    }
    return inside;
}

/* For any R and x', if |R (b - A x')| + |I - R A| v < v then A is regular and |x - x'| <= v. */
bl_status bl_double_solve(bool *found, bl_vector x, bl_matrix A, bl_vector b)
{
    bl_arithmetic *arithmetic = x.arithmetic;
    bl_matrix negated = guess_negated_inverse(A);
    bl_matrix defect = bl_matrix_new(arithmetic, A.rows, A.rows);
    bl_vector_fill(bl_diagonal(defect), 1);
    BL_TRY(bl_matrix_addmul(defect, negated, A, false));
    bl_vector opposite = bl_vector_new(arithmetic, A.rows);
    bl_vector residual = bl_vector_map(BL_COPY, b);
    bl_vector correction = bl_vector_new(arithmetic, A.rows);
    add_image(opposite, negated, bl_vector_map(BL_MIDPOINT, b));
    opposite = bl_vector_map(BL_MIDPOINT, opposite);
    add_image(residual, A, opposite);
    add_image(correction, negated, residual);
    *found = find_contraction(x, defect, correction);
    bl_vector_apply(x, *found ? x : bl_vector_new(arithmetic, 1), BL_SUBTRACT, opposite);
    return BL_OK;
}
