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
    profile size;
    double mids[];
} packed_balls;

void *bl_double_pack(bl_pool *pool, bl_vector x)
{
    size_t bytes = sizeof(packed_balls) + (size_t)x.length * sizeof(double);
    packed_balls *packed = bl_pool_adopt(pool, bl_reallocate(NULL, 1, bytes));
    profile size = {0};
    for (slong i = 0; i < x.length; i++) {
        const bl_double_ball *entry = bl_number_at(x, i);
        double magnitude = fabs(entry->mid);
        packed->mids[i] = entry->mid;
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
    packed->size = size;
    return packed;
}

/* By Cauchy-Schwarz, |x'.y' - computed x.y| <= |x| (gamma |y| + |rad y|) + |rad x| |y'|; the last
 * term is also at most (max rad x) |y'|_1. */
static double dot_radius(const profile *x, const profile *y, double gamma)
{
    double by_norms = x->error_norm * (y->norm + y->error_norm);
    double by_sums = x->error * (y->sum + y->error_sum);
    return x->norm * (gamma * y->norm + y->error_norm) + fmin(by_norms, by_sums);
}

void bl_double_unpack(bl_vector out, bl_packed column, slong start)
{
    const packed_balls *source = column.numbers;
    for (slong i = 0; i < out.length; i++) {
        *bl_double_at(out, i) = (bl_double_ball){source->mids[start + i], source->size.error};
    }
}

void bl_double_combine(bl_vector out, const bl_packed *columns, bl_vector x)
{
    double *sum = BL_NEW(double, out.length);
    double radius = 0;
    for (slong j = 0; j < x.length; j++) {
        const packed_balls *source = columns[j].numbers;
        const bl_double_ball *factor = bl_number_at(x, j);
        double magnitude = fabs(factor->mid);
        radius += source->size.largest * (bl_double_gamma(x.length) * magnitude + factor->rad) +
                  source->size.error * (magnitude + factor->rad);
        if (magnitude != 0) {
            bl_blas_add_multiple(sum, factor->mid, source->mids, columns[j].length);
        }
    }
    radius = bl_double_sum_bound(radius, x.length);
    for (slong i = 0; i < out.length; i++) {
        *bl_double_at(out, i) = bl_double_enclose(sum[i], radius);
    }
    bl_free(sum);
}

void bl_double_correlate(bl_vector out, const bl_packed *columns, bl_vector x)
{
    bl_pool pool = {0};
    const packed_balls *other = bl_double_pack(&pool, x);
    double gamma = bl_double_gamma(FLINT_MIN(x.length, PIECE) + x.length / PIECE + 1);
    for (slong j = 0; j < out.length; j++) {
        const packed_balls *source = columns[j].numbers;
        double sum = 0;
        for (slong i = 0; i < columns[j].length; i += PIECE) {
            sum += bl_blas_dot(source->mids + i, other->mids + i,
                               FLINT_MIN(PIECE, columns[j].length - i));
        }
        *bl_double_at(out, j) =
            bl_double_enclose(sum, dot_radius(&source->size, &other->size, gamma));
    }
    bl_pool_clear(&pool);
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

/* Adds the product of A and B, each flattened with its weight, in the order of its storage. */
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
void bl_double_addmul(bl_matrix C, bl_matrix A, bl_matrix B, bool guess)
{
    slong columns = C.first_row.length;
    double *mids = BL_NEW(double, 2 * C.rows * columns);
    double *radii = mids + C.rows * columns;
    multiply_flat(mids, A, B, true, 0, 0);
    if (!guess) {
        multiply_flat(radii, A, B, false, bl_double_gamma(B.rows), 1);
        multiply_flat(radii, A, B, false, 1, 0);
    }
    for (slong i = 0; i < C.rows; i++) {
        for (slong j = 0; j < columns; j++) {
            bl_double_ball *entry = bl_matrix_at(C, i, j);
            double radius =
                guess ? 0 : entry->rad + bl_double_sum_bound(radii[i * columns + j], 2 * B.rows);
            *entry = bl_double_enclose(entry->mid + mids[i * columns + j], radius);
        }
    }
    bl_free(mids);
}
