#include "linalg/blas/blas.h"
#include "linalg/exact/padic.h"

/* Up to HORNER_DIGITS, a number is too short for GMP's fast products to repay splitting it. */
enum { DIGITS_PER_WORD = FLINT_BITS / 32, HORNER_DIGITS = 64 };

void bl_padic_solution_init(bl_padic_solution *solution, const bl_padic_matrix *matrix,
                            const fmpz_mat_t B, slong first, slong width, const fmpz_t multiplier)
{
    slong area = matrix->size * width;
    slong bits = 0;
    for (slong i = 0; i < matrix->size; i++) {
        slong row_bits = _fmpz_vec_max_bits(fmpz_mat_entry(B, i, first), width);
        bits = FLINT_MAX(bits, FLINT_ABS(row_bits));
    }
    *solution = (bl_padic_solution){
        .matrix = matrix,
        .width = width,
        .right_length = bl_padic_length(matrix, bits),
        .multiplier_length = bl_padic_length(matrix, (slong)fmpz_bits(multiplier)),
    };
    bl_pool *pool = &solution->pool;
    solution->residual = bl_pool_doubles(pool, area);
    solution->reduced = bl_pool_doubles(pool, area);
    solution->newest = bl_pool_doubles(pool, area);
    solution->history = bl_pool_doubles(pool, matrix->high_count * width);
    solution->right = bl_pool_doubles(pool, area * solution->right_length);
    solution->multiplier = bl_pool_doubles(pool, solution->multiplier_length);
    bl_padic_split(solution->multiplier, 1, multiplier, matrix->prime);
    for (slong at = 0; at < area; at++) {
        bl_padic_split(solution->right + at, area,
                       fmpz_mat_entry(B, at % matrix->size, first + at / matrix->size),
                       matrix->prime);
    }
}

void bl_padic_solution_clear(bl_padic_solution *solution)
{
    bl_free(solution->digits);
    bl_pool_clear(&solution->pool);
}

/* Updates each column of `out` with factor * column; a column has `length` entries. */
static void multiply(double *out, bl_blas_update update, const double *factor,
                     const double *columns, slong length, const bl_padic_solution *solution)
{
    slong size = solution->matrix->size;
    bl_blas_product((bl_blas_target){out, size, solution->width, size}, update,
                    (bl_blas_factor){columns, length, false},
                    (bl_blas_factor){factor, length, true}, length);
}

/* The quotient is off by less than 1.001, in any rounding mode, so one correction is enough. */
static void reduce(double *residues, const double *numbers, slong count, ulong prime)
{
    int64_t modulus = (int64_t)prime;
    double reciprocal = 1 / (double)prime;
    for (slong i = 0; i < count; i++) {
        int64_t rest = (int64_t)numbers[i] - (int64_t)(numbers[i] * reciprocal) * modulus;
        int64_t excess = (rest > modulus / 2) - (rest < -modulus / 2);
        residues[i] = (double)(rest - excess * modulus);
    }
}

static void add_right_side(bl_padic_solution *solution)
{
    slong area = solution->matrix->size * solution->width;
    slong step = solution->steps;
    for (slong place = FLINT_MAX(0, step - solution->multiplier_length + 1);
         place <= step && place < solution->right_length; place++) {
        bl_blas_add_multiple(solution->residual, solution->multiplier[step - place],
                             solution->right + place * area, area);
    }
}

/* The matrix's digit of each place meets the solution's digit of that many steps ago. */
static void subtract_earlier_steps(bl_padic_solution *solution)
{
    const bl_padic_matrix *matrix = solution->matrix;
    slong area = matrix->size * solution->width;
    for (slong column = 0; column < solution->width; column++) {
        double *history = solution->history + column * matrix->high_count;
        const int32_t *now = solution->digits + solution->steps * area + column * matrix->size;
        for (slong j = 0; j < matrix->size; j++) {
            slong start = matrix->high_start[j];
            slong places = FLINT_MIN(matrix->high_start[j + 1] - start, solution->steps);
            for (slong place = 1; place <= places; place++) {
                history[start + place - 1] = now[j - place * area];
            }
        }
    }
    multiply(solution->residual, BL_BLAS_SUBTRACT, matrix->high, solution->history,
             matrix->high_count, solution);
}

static void step(bl_padic_solution *solution)
{
    const bl_padic_matrix *matrix = solution->matrix;
    slong area = matrix->size * solution->width;
    add_right_side(solution);
    if (matrix->high_count > 0) {
        subtract_earlier_steps(solution);
    }
    reduce(solution->reduced, solution->residual, area, matrix->prime);
    multiply(solution->newest, BL_BLAS_SET, matrix->inverse, solution->reduced, matrix->size,
             solution);
    reduce(solution->newest, solution->newest, area, matrix->prime);
    multiply(solution->residual, BL_BLAS_SUBTRACT, matrix->low, solution->newest, matrix->size,
             solution);
    int32_t *digits = solution->digits + solution->steps++ * area;
    double prime = (double)matrix->prime;
    for (slong i = 0; i < area; i++) {
        digits[i] = (int32_t)solution->newest[i];
        solution->residual[i] /= prime;
    }
}

bl_status bl_padic_lift(bl_padic_solution *solution, slong steps, bl_context *context)
{
    slong area = solution->matrix->size * solution->width;
    BL_TRY(
        bl_reserve(context, (double)area * (double)steps * sizeof(int32_t), "the exact solution"));
    BL_RESIZE(solution->digits, int32_t, area * steps);
    while (solution->steps < steps) {
        BL_TRY(bl_poll(context));
        step(solution);
    }
    return BL_OK;
}

/* To put digits together, halves first. */
typedef struct {
    slong prime, stride;
    mpz_t powers[FLINT_BITS]; /* prime^(HORNER_DIGITS * 2^level) */
    mpz_t uppers[FLINT_BITS];
} assembly;

static void horner(mpz_t number, const int32_t *digits, slong count, const assembly *job)
{
    mpz_set_ui(number, 0);
    while (count > 0) {
        slong word = 0;
        slong base = 1;
        for (int i = 0; i < DIGITS_PER_WORD && count > 0; i++) {
            word = word * job->prime + digits[--count * job->stride];
            base *= job->prime;
        }
        mpz_mul_ui(number, number, (ulong)base);
        (word < 0 ? mpz_sub_ui : mpz_add_ui)(number, number, (ulong)FLINT_ABS(word));
    }
}

/* count <= HORNER_DIGITS * 2^levels. */
static void assemble(mpz_t number, const int32_t *digits, slong count, int levels, assembly *job)
{
    if (levels == 0) {
        horner(number, digits, count, job);
        return;
    }
    int level = levels - 1;
    slong half = (slong)HORNER_DIGITS << level;
    assemble(number, digits, FLINT_MIN(count, half), level, job);
    if (count > half) {
        assemble(job->uppers[level], digits + half * job->stride, count - half, level, job);
        mpz_addmul(number, job->uppers[level], job->powers[level]);
    }
}

bl_status bl_padic_column(fmpz *entries, const bl_padic_solution *solution, slong column,
                          bl_context *context)
{
    const bl_padic_matrix *matrix = solution->matrix;
    assembly job = {.prime = (slong)matrix->prime, .stride = matrix->size * solution->width};
    int levels = 0;
    for (; (slong)HORNER_DIGITS << levels < solution->steps; levels++) {
        mpz_inits(job.powers[levels], job.uppers[levels], NULL);
        mpz_ui_pow_ui(job.powers[levels], matrix->prime, (ulong)HORNER_DIGITS << levels);
    }
    mpz_t number;
    mpz_init(number);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < matrix->size; i++) {
        assemble(number, solution->digits + column * matrix->size + i, solution->steps, levels,
                 &job);
        fmpz_set_mpz(entries + i, number);
        status = levels > 0 ? bl_poll(context) : BL_OK;
    }
    mpz_clear(number);
    for (int level = 0; level < levels; level++) {
        mpz_clears(job.powers[level], job.uppers[level], NULL);
    }
    return status;
}
