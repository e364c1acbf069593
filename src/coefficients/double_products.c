/* Products of balls of doubles: the BLAS multiplies midpoints, and norms bound the rest. */
#include "coefficients/doubles.h"
#include "linalg/blas/blas.h"

/* Long sums go in pieces, which stay in the cache and round less. */
enum { PIECE = 1024 };

/* Upper bounds for a vector of balls. */
typedef struct {
    double largest, norm, sum;           /* of the midpoints: the infinity-, 2- and 1-norms */
    double error, error_norm, error_sum; /* the same of the radii */
} profile;

typedef struct {
    slong length;
    profile size;
    double mids[];
} column;

static profile split(double *mids, bl_vector x)
{
    profile size = {0};
    for (slong i = 0; i < x.length; i++) {
        const bl_double_ball *entry = bl_number_at(x, i);
        double magnitude = fabs(entry->mid);
        mids[i] = entry->mid;
        size.largest = FLINT_MAX(size.largest, magnitude);
        size.norm += magnitude * magnitude;
        size.sum += magnitude;
        size.error = FLINT_MAX(size.error, entry->rad);
        size.error_norm += entry->rad * entry->rad;
        size.error_sum += entry->rad;
    }
    size.norm = sqrt(bl_double_sum_bound(size.norm, x.length));
    size.sum = bl_double_sum_bound(size.sum, x.length);
    size.error_norm = sqrt(bl_double_sum_bound(size.error_norm, x.length));
    size.error_sum = bl_double_sum_bound(size.error_sum, x.length);
    return size;
}

/* By Cauchy-Schwarz, |x'.y' - computed x.y| <= |x| (gamma |y| + |rad y|) + |rad x| |y'|; the last
 * term is also at most (max rad x) |y'|_1. */
static double dot_radius(const profile *x, const profile *y, double gamma)
{
    double by_norms = x->error_norm * (y->norm + y->error_norm);
    double by_sums = x->error * (y->sum + y->error_sum);
    return x->norm * (gamma * y->norm + y->error_norm) + fmin(by_norms, by_sums);
}

void *bl_double_pack(bl_vector entries)
{
    column *packed = bl_allocate(1, sizeof(column) + (size_t)entries.length * sizeof(double));
    packed->length = entries.length;
    packed->size = split(packed->mids, entries);
    return packed;
}

void bl_double_unpack(bl_vector out, const void *packed, slong start)
{
    const column *source = packed;
    for (slong i = 0; i < out.length; i++) {
        *(bl_double_ball *)bl_number_at(out, i) =
            (bl_double_ball){source->mids[start + i], source->size.error};
    }
}

void bl_double_combine(bl_vector out, void *const *packed, bl_vector x)
{
    double *sum = BL_NEW(double, out.length);
    double radius = 0;
    for (slong j = 0; j < x.length; j++) {
        const column *source = packed[j];
        const bl_double_ball *factor = bl_number_at(x, j);
        double magnitude = fabs(factor->mid);
        radius += source->size.largest * (bl_double_gamma(x.length) * magnitude + factor->rad) +
                  source->size.error * (magnitude + factor->rad);
        if (magnitude != 0) {
            bl_blas_add_multiple(sum, factor->mid, source->mids, source->length);
        }
    }
    radius = bl_double_sum_bound(radius, x.length);
    for (slong i = 0; i < out.length; i++) {
        *(bl_double_ball *)bl_number_at(out, i) = bl_double_enclose(sum[i], radius);
    }
    bl_free(sum);
}

void bl_double_correlate(bl_vector out, void *const *packed, bl_vector x)
{
    column *other = bl_double_pack(x);
    double gamma = bl_double_gamma(FLINT_MIN(x.length, PIECE) + x.length / PIECE + 1);
    for (slong j = 0; j < out.length; j++) {
        const column *source = packed[j];
        double sum = 0;
        for (slong i = 0; i < source->length; i += PIECE) {
            sum += bl_blas_dot(source->mids + i, other->mids + i,
                               FLINT_MIN(PIECE, source->length - i));
        }
        *(bl_double_ball *)bl_number_at(out, j) =
            bl_double_enclose(sum, dot_radius(&source->size, &other->size, gamma));
    }
    bl_free(other);
}

double *bl_double_flatten(bl_matrix A, bool midpoints, double weight)
{
    slong columns = A.first_row.length;
    double *flat = bl_reallocate(NULL, (size_t)(A.rows * columns), sizeof *flat);
    for (slong i = 0; i < A.rows; i++) {
        bl_vector row = bl_row(A, i);
        for (slong j = 0; j < columns; j++) {
            const bl_double_ball *entry = bl_number_at(row, j);
            /* Never 0, so that an infinite radius meets no factor that a BLAS may skip. */
            flat[i * columns + j] =
                midpoints ? entry->mid : weight * fabs(entry->mid) + entry->rad + BL_DOUBLE_TINY;
        }
    }
    return flat;
}

/* Adds the product of A and B, each flattened with its weight in the order in which it is stored.
 */
static void multiply_flat(double *product, bl_matrix A, bl_matrix B, bool midpoints,
                          double left_weight, double right_weight)
{
    bool turn_left = A.row_step < A.first_row.step;
    bool turn_right = B.row_step < B.first_row.step;
    bl_matrix left = turn_left ? bl_transpose(A) : A;
    bl_matrix right = turn_right ? bl_transpose(B) : B;
    double *flat_left = bl_double_flatten(left, midpoints, left_weight);
    double *flat_right = bl_double_flatten(right, midpoints, right_weight);
    slong columns = B.first_row.length;
    bl_blas_product((bl_blas_target){product, columns, A.rows, columns}, BL_BLAS_ADD,
                    (bl_blas_factor){flat_left, left.first_row.length, turn_left},
                    (bl_blas_factor){flat_right, right.first_row.length, turn_right}, B.rows);
    bl_free(flat_right);
    bl_free(flat_left);
}

/* |A'B' - computed A B| <= (gamma |A| + rad A) (|B| + rad B) + |A| rad B, entry by entry. */
void bl_double_addmul(bl_matrix C, bl_matrix A, bl_matrix B)
{
    slong columns = C.first_row.length;
    double *mids = BL_NEW(double, 2 * C.rows * columns);
    double *radii = mids + C.rows * columns;
    multiply_flat(mids, A, B, true, 0, 0);
    multiply_flat(radii, A, B, false, bl_double_gamma(B.rows), 1);
    multiply_flat(radii, A, B, false, 1, 0);
    for (slong i = 0; i < C.rows; i++) {
        for (slong j = 0; j < columns; j++) {
            bl_double_ball *entry = bl_matrix_at(C, i, j);
            double radius = bl_double_sum_bound(radii[i * columns + j], 2 * B.rows);
            *entry = bl_double_enclose(entry->mid + mids[i * columns + j], entry->rad + radius);
        }
    }
    bl_free(mids);
}

void bl_double_guess_addmul(bl_matrix C, bl_matrix A, bl_matrix B)
{
    slong columns = C.first_row.length;
    double *mids = BL_NEW(double, C.rows *columns);
    multiply_flat(mids, A, B, true, 0, 0);
    for (slong i = 0; i < C.rows; i++) {
        for (slong j = 0; j < columns; j++) {
            bl_double_ball *entry = bl_matrix_at(C, i, j);
            *entry = bl_double_enclose(entry->mid + mids[i * columns + j], 0);
        }
    }
    bl_free(mids);
}
