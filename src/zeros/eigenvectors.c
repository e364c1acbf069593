/* The values of the order ideal at a zero are a left eigenvector of each multiplication matrix. */
#include "zeros/guess.h"

#include "core/random.h"
#include "linalg/blas/blas.h"
#include "linalg/dense/dense.h"

static double ratio(const fmpz_t numerator, const fmpz_t denominator)
{
    slong above = 0;
    slong below = 0;
    double mantissa = fmpz_get_d_2exp(&above, numerator) / fmpz_get_d_2exp(&below, denominator);
    /* A longer shift leaves the range of doubles just the same, and might not fit an int. */
    return ldexp(mantissa, (int)FLINT_MAX(FLINT_MIN(above - below, 4096), -4096));
}

static void round_forms(double *forms, const bl_prebasis *basis)
{
    for (slong b = 0; b < basis->terms.length; b++) {
        const bl_column *form = basis->forms + b;
        for (slong i = 0; i < basis->size; i++) {
            if (!bl_column_is_zero_at(form, i)) {
                forms[b * basis->size + i] =
                    basis->domain.kind == BL_BALLS
                        ? bl_mid_double((arb_srcptr)bl_column_at(form, i))
                        : ratio(bl_column_at(form, i), bl_column_denominator(form));
            }
        }
    }
}

static void combine(double *matrix, const double *forms, const bl_prebasis *basis, slong attempt)
{
    slong size = basis->size;
    bl_random random = {(uint64_t)attempt};
    for (slong j = 0; j < basis->nvars; j++) {
        double weight = 2 * bl_random_uniform(&random) - 1;
        for (slong column = 0; column < size; column++) {
            const double *form = forms + bl_prebasis_multiple(basis, column, j) * size;
            for (slong row = 0; row < size; row++) {
                matrix[row * size + column] += weight * form[row];
            }
        }
    }
}

/* x = (x t) / t, for a term t. `imaginary` is NULL for a real vector. */
static void read_point(bl_complex *point, const double *real, const double *imaginary,
                       const double *forms, const bl_prebasis *basis, bool by_largest)
{
    slong size = basis->size;
    slong term = by_largest ? 0 : basis->one;
    double largest = -INFINITY;
    for (slong i = 0; by_largest && i < size; i++) {
        double value = fabs(real[i]) + (imaginary != NULL ? fabs(imaginary[i]) : 0);
        term = value > largest ? i : term;
        largest = fmax(largest, value);
    }
    for (slong j = 0; j < basis->nvars; j++) {
        const double *form = forms + bl_prebasis_multiple(basis, term, j) * size;
        double value = bl_dense_dot(form, real, size);
        point[j] = imaginary == NULL ? value / real[term]
                                     : (value + I * bl_dense_dot(form, imaginary, size)) /
                                           (real[term] + I * imaginary[term]);
    }
}

bl_status bl_guess_by_eigenvectors(bl_complex *points, slong *count, const bl_prebasis *basis,
                                   slong attempt, bl_context *context)
{
    slong size = basis->size;
    slong nvars = basis->nvars;
    slong rows = basis->terms.length + 2 * size + 2;
    *count = 0;
    BL_TRY(bl_reserve(context, (double)rows * (double)size * sizeof(double), "the eigenvectors"));
    BL_TRY(bl_progress(context, "eigenvectors", attempt, 0));
    double *forms = BL_NEW(double, rows *size);
    double *matrix = forms + basis->terms.length * size;
    double *vectors = matrix + size * size;
    double *real = vectors + size * size;
    double *imaginary = real + size;
    round_forms(forms, basis);
    combine(matrix, forms, basis, attempt);
    *count = bl_blas_guess_eigenvectors(real, imaginary, vectors, matrix, size) ? size : 0;
    for (slong i = 0; i < *count; i++) {
        const double *vector = vectors + i * size;
        bool paired = imaginary[i] != 0 && i + 1 < size;
        read_point(points + i * nvars, vector, paired ? vector + size : NULL, forms, basis,
                   attempt % 2 == 1);
        for (slong j = 0; paired && j < nvars; j++) {
            points[(i + 1) * nvars + j] = conj(points[i * nvars + j]);
        }
        i += paired;
    }
    bl_free(forms);
    return bl_poll(context);
}
