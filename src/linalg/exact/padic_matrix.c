#include "core/primes.h"
#include "linalg/exact/modular.h"
#include "linalg/exact/padic.h"

#include <math.h>

/* Longer digits leave no room for sums below 2^53; with shorter, too few primes are left. */
enum { MOST_DIGIT_BITS = 24, LEAST_DIGIT_BITS = 12 };

slong bl_padic_length(const bl_padic_matrix *matrix, slong bits)
{
    return bits / matrix->digit_bits + 1;
}

void bl_padic_split(double *digits, slong stride, const fmpz_t number, ulong prime)
{
    slong base = (slong)prime;
    slong sign = fmpz_sgn(number);
    mpz_t rest;
    mpz_init(rest);
    fmpz_get_mpz(rest, number);
    for (slong carry = 0; mpz_sgn(rest) != 0 || carry != 0; digits += stride) {
        slong digit = (slong)mpz_tdiv_q_ui(rest, rest, prime) + carry;
        carry = digit > base / 2;
        *digits = (double)(sign * (digit - carry * base));
    }
    mpz_clear(rest);
}

/* Lays out the digits, and returns the largest prime that they allow. One residual is a sum of
 * `products` products of digits, at most products * p^2 / 4 <= 0.98 * 2^53, and of a carry. */
static double lay_out(bl_padic_matrix *matrix, const slong *column_bits, slong right_bits)
{
    for (slong j = 0; j < matrix->size; j++) {
        matrix->high_start[j + 1] =
            matrix->high_start[j] + bl_padic_length(matrix, column_bits[j]) - 1;
    }
    matrix->high_count = matrix->high_start[matrix->size];
    slong products = matrix->size + matrix->high_count + bl_padic_length(matrix, right_bits);
    return 1.4 * 0x1p27 / sqrt((double)products);
}

static bool choose_prime(bl_padic_matrix *matrix, const fmpz_mat_t A, slong right_bits,
                         slong attempt)
{
    slong *column_bits = BL_NEW(slong, matrix->size);
    for (slong i = 0; i < matrix->size; i++) {
        for (slong j = 0; j < matrix->size; j++) {
            column_bits[j] = FLINT_MAX(column_bits[j], (slong)fmpz_bits(fmpz_mat_entry(A, i, j)));
        }
    }
    double largest = 0;
    matrix->digit_bits = MOST_DIGIT_BITS + 1;
    do {
        matrix->digit_bits--;
        largest = lay_out(matrix, column_bits, right_bits);
    } while (largest < ldexp(1.05, (int)matrix->digit_bits) &&
             matrix->digit_bits > LEAST_DIGIT_BITS);
    bl_free(column_bits);
    matrix->prime = (ulong)largest + 1;
    for (slong i = 0; i <= attempt; i++) {
        matrix->prime = bl_prime_below(matrix->prime);
    }
    return matrix->prime > UWORD(1) << matrix->digit_bits;
}

typedef struct {
    bl_padic_matrix *matrix;
    const fmpz_mat_struct *A;
    bl_modular_lu lu;
} preparation;

static bl_status factorise(bool *regular, preparation *job, bl_context *context)
{
    slong size = job->matrix->size;
    ulong *column = BL_NEW(ulong, size);
    bl_status status = BL_OK;
    *regular = true;
    for (slong j = 0; status == BL_OK && *regular && j < size; j++) {
        for (slong i = 0; i < size; i++) {
            column[i] = fmpz_fdiv_ui(fmpz_mat_entry(job->A, i, j), job->matrix->prime);
        }
        status = bl_modular_lu_add(regular, &job->lu, column, context);
    }
    bl_free(column);
    return status;
}

static void fill_inverse_column(const preparation *job, slong index)
{
    bl_padic_matrix *matrix = job->matrix;
    ulong *unit = BL_NEW(ulong, 2 * matrix->size);
    ulong *column = unit + matrix->size;
    unit[index] = 1;
    bl_modular_lu_solve(column, &job->lu, unit);
    for (slong i = 0; i < matrix->size; i++) {
        matrix->inverse[i * matrix->size + index] =
            (double)column[i] - (column[i] > matrix->prime / 2 ? (double)matrix->prime : 0);
    }
    bl_free(unit);
}

static bl_status prepare_line(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    const preparation *job = data;
    bl_padic_matrix *matrix = job->matrix;
    fill_inverse_column(job, index);
    double *digits = BL_NEW(double, matrix->high_count + 1);
    for (slong j = 0; j < matrix->size; j++) {
        bl_padic_split(digits, 1, fmpz_mat_entry(job->A, index, j), matrix->prime);
        matrix->low[index * matrix->size + j] = digits[0];
        digits[0] = 0;
        for (slong h = matrix->high_start[j], place = 1; h < matrix->high_start[j + 1]; h++) {
            matrix->high[index * matrix->high_count + h] = digits[place];
            digits[place++] = 0;
        }
    }
    bl_free(digits);
    return bl_poll(context);
}

bl_status bl_padic_matrix_init(bool *usable, bl_padic_matrix *matrix, const fmpz_mat_t A,
                               slong right_bits, slong attempt, bl_context *context)
{
    slong size = A->r;
    *matrix = (bl_padic_matrix){.size = size, .high_start = BL_NEW(slong, size + 1)};
    *usable = choose_prime(matrix, A, right_bits, attempt);
    if (!*usable) {
        return BL_OK;
    }
    BL_TRY(bl_reserve(context,
                      (double)size * (double)(3 * size + matrix->high_count) * sizeof(double),
                      "the exact linear system"));
    preparation job = {.matrix = matrix, .A = A};
    bl_modular_lu_init(&job.lu, size, matrix->prime);
    bl_status status = factorise(usable, &job, context);
    if (status == BL_OK && *usable) {
        matrix->inverse = BL_NEW(double, size *size);
        matrix->low = BL_NEW(double, size *size);
        matrix->high = BL_NEW(double, size * matrix->high_count);
        status = bl_parallel_for(size, prepare_line, &job, context);
    }
    bl_modular_lu_clear(&job.lu);
    return status;
}

void bl_padic_matrix_clear(bl_padic_matrix *matrix)
{
    bl_free(matrix->inverse);
    bl_free(matrix->low);
    bl_free(matrix->high);
    bl_free(matrix->high_start);
}
