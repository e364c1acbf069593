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

static bl_status invert(bool *regular, bl_padic_matrix *matrix, const fmpz_mat_t A,
                        bl_modular_lu *lu, ulong *block, bl_context *context)
{
    slong size = matrix->size;
    ulong prime = matrix->prime;
    for (slong i = 0; i < size; i++) {
        BL_TRY(bl_poll(context));
        _fmpz_vec_get_nmod_vec(block + i * size, fmpz_mat_entry(A, i, 0), size, lu->mod);
    }
    bool *independent = BL_POOL_NEW(&matrix->pool, bool, size);
    BL_TRY(bl_modular_lu_add_columns(independent, lu, block, size, context));
    *regular = lu->rank == size;
    if (!*regular) {
        return BL_OK;
    }
    for (slong at = 0; at < size * size; at++) {
        block[at] = at % (size + 1) == 0; /* the identity */
    }
    BL_TRY(bl_modular_lu_solve_columns(block, size, lu, context));
    matrix->inverse = bl_pool_doubles(&matrix->pool, size * size);
    for (slong i = 0; i < size; i++) {
        const ulong *row = block + lu->rows[i] * size;
        for (slong j = 0; j < size; j++) {
            matrix->inverse[i * size + j] =
                (double)row[j] - (row[j] > prime / 2 ? (double)prime : 0);
        }
    }
    return BL_OK;
}

typedef struct {
    const bl_padic_matrix *matrix;
    const fmpz_mat_struct *A;
} splitting;

static bl_status split_row(slong row, int worker, void *data, bl_context *context)
{
    (void)worker;
    const splitting *job = data;
    const bl_padic_matrix *matrix = job->matrix;
    double *digits = BL_NEW(double, matrix->high_count + 1);
    for (slong j = 0; j < matrix->size; j++) {
        slong higher = matrix->high_start[j + 1] - matrix->high_start[j];
        bl_padic_split(digits, 1, fmpz_mat_entry(job->A, row, j), matrix->prime);
        matrix->low[row * matrix->size + j] = digits[0];
        BL_COPY(matrix->high + row * matrix->high_count + matrix->high_start[j], digits + 1,
                higher);
        BL_ZERO(digits, higher + 1);
    }
    bl_free(digits);
    return bl_poll(context);
}

bl_status bl_padic_matrix_init(bool *usable, bl_padic_matrix *matrix, const fmpz_mat_t A,
                               slong right_bits, slong attempt, bl_context *context)
{
    slong size = A->r;
    *matrix = (bl_padic_matrix){.size = size};
    matrix->high_start = bl_pool_indices(&matrix->pool, size + 1);
    *usable = choose_prime(matrix, A, right_bits, attempt);
    if (!*usable) {
        return BL_OK;
    }
    BL_TRY(bl_reserve(context,
                      (double)size * (double)(3 * size + matrix->high_count) * sizeof(double),
                      "the exact linear system"));
    bl_modular_lu lu;
    bl_modular_lu_init(&lu, size, matrix->prime);
    ulong *block = BL_NEW(ulong, size * size);
    bl_status status = invert(usable, matrix, A, &lu, block, context);
    bl_free(block);
    bl_modular_lu_clear(&lu);
    BL_TRY(status);
    matrix->low = bl_pool_doubles(&matrix->pool, size * size);
    matrix->high = bl_pool_doubles(&matrix->pool, size * matrix->high_count);
    return *usable ? bl_parallel_for(size, split_row, &(splitting){matrix, A}, context) : BL_OK;
}

void bl_padic_matrix_clear(bl_padic_matrix *matrix)
{
    bl_pool_clear(&matrix->pool);
}
