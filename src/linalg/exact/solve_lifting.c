/* One random combination of the unknowns is lifted until it looks rational, which guesses a common
 * denominator and the numerators' size. The columns times that denominator are then nearly always
 * integers, and need half as many digits as fractions would. A bound proves each column,
 * provided that the BLAS made no error, which the caller checks. */
#include "core/random.h"
#include "linalg/exact/exact.h"
#include "linalg/exact/integer_solve.h"
#include "linalg/exact/padic.h"

enum {
    WEIGHT_BITS = 12, /* a prime of the denominator that is larger almost never cancels */
    MARGIN_BITS = 20, /* a residue looks like a fraction this much smaller only by rare chance */
    MOST_PANEL_WIDTH = 64 /* columns lifted together: BLAS gains little from more */
};

typedef struct {
    bl_padic_matrix matrix;
    const fmpz_mat_struct *B;
    fmpz_mat_struct *X;
    fmpz *denominators;
    slong growth_bits; /* |A y| < 2^(growth_bits + bits of y) */
    slong right_bits;
    const fmpz *denominator; /* guessed */
    slong numerator_bits;    /* guessed */
    slong panel_count;
    slong most_steps; /* more than any right computation needs */
    atomic_bool astray;
    bl_pool pool;
} lifting;

ulong bl_lifting_weight(slong index)
{
    return (ulong)(bl_mix((uint64_t)index) >> (64 - WEIGHT_BITS)) | (index == 0);
}

bool bl_reconstruct_fraction(fmpq_t fraction, const fmpz_t residue, const fmpz_t modulus,
                             slong numerator_bits, slong denominator_bits)
{
    fmpz *work = _fmpz_vec_init(3);
    fmpz_mod(work, residue, modulus);
    fmpz_setbit(work + 1, (ulong)numerator_bits);
    fmpz_setbit(work + 2, (ulong)denominator_bits);
    bool found = fmpq_reconstruct_fmpz_2(fraction, work, modulus, work + 1, work + 2);
    _fmpz_vec_clear(work, 3);
    return found;
}

/* Adds the digits of the steps from `first` on to a weighted sum of the unknowns. */
static void accumulate(fmpz_t sum, fmpz_t modulus, const bl_padic_solution *solution, slong first)
{
    slong size = solution->matrix->size;
    fmpz_t digit;
    fmpz_init(digit);
    for (slong step = first; step < solution->steps; step++) {
        int64_t total = 0;
        for (slong i = 0; i < size; i++) {
            total += (int64_t)bl_lifting_weight(i) * solution->digits[step * size + i];
        }
        fmpz_set_d(digit, (double)total);
        fmpz_addmul(sum, modulus, digit);
        fmpz_mul_ui(modulus, modulus, solution->matrix->prime);
    }
    fmpz_clear(digit);
}

/* The answer cannot be smaller than this part of it, so a hopeless one is refused early. */
static bl_status reserve_answer(const lifting *job, slong bits, bl_context *context)
{
    return bl_reserve(context, (double)job->B->r * (double)job->B->c * (double)bits / 6,
                      "the exact solution");
}

static bl_status guess_sizes(lifting *job, const fmpz_mat_t mixture, bl_context *context)
{
    fmpz *sum = bl_pool_integers(&job->pool, 1);
    fmpz *modulus = bl_pool_integers(&job->pool, 1);
    fmpq *fraction = bl_pool_rationals(&job->pool, 1);
    fmpz_one(modulus);
    bl_padic_solution probe;
    bl_padic_solution_init(&probe, &job->matrix, mixture, 0, 1, modulus);
    bl_status status = BL_OK;
    for (bool found = false; status == BL_OK && !found && !job->astray;) {
        slong first = probe.steps;
        /* Growing by a tenth wastes few steps, and makes few attempts to reconstruct. */
        status = bl_padic_lift(&probe, first + first / 10 + 4, context);
        if (status == BL_OK) {
            accumulate(sum, modulus, &probe, first);
            slong half = (slong)fmpz_bits(modulus) / 2 - MARGIN_BITS;
            found = bl_reconstruct_fraction(fraction, sum, modulus, half, half);
            job->astray = !found && probe.steps > job->most_steps;
            status = reserve_answer(job, 2 * half, context);
        }
    }
    job->denominator = fmpq_denref(fraction);
    job->numerator_bits =
        FLINT_MAX((slong)fmpz_bits(fmpq_numref(fraction)),
                  (slong)fmpz_bits(job->denominator) + job->right_bits - job->growth_bits);
    bl_padic_solution_clear(&probe);
    return status;
}

/* Finds the factor that the guessed denominator lacks, and multiplies the entries by it. */
static bool complete_denominator(fmpz_t factor, fmpz *entries, slong count, const fmpz_t modulus,
                                 slong entry_bits, slong factor_bits)
{
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpz_one(factor);
    bool found = true;
    for (slong i = 0; found && i < count; i++) {
        if ((slong)fmpz_bits(entries + i) <= entry_bits) {
            continue;
        }
        found = bl_reconstruct_fraction(fraction, entries + i, modulus, entry_bits, factor_bits);
        for (slong other = 0; found && other < count; other++) {
            fmpz_mul(entries + other, entries + other, fmpq_denref(fraction));
            fmpz_smod(entries + other, entries + other, modulus);
        }
        fmpz_mul(factor, factor, fmpq_denref(fraction));
        found = found && (slong)fmpz_bits(factor) <= factor_bits;
    }
    fmpq_clear(fraction);
    return found;
}

/* A y = d b modulo P. If |A y| and |d b| are both below P / 2, then A y = d b. */
static bool prove_column(const lifting *job, slong column, fmpz *entries, const fmpz_t modulus)
{
    slong size = job->matrix.size;
    slong limit = (slong)fmpz_bits(modulus) - 2;
    slong spare = (limit - job->growth_bits - job->numerator_bits) / 2;
    fmpz_t denominator;
    fmpz_init(denominator);
    bool proved = complete_denominator(denominator, entries, size, modulus,
                                       job->numerator_bits + spare, spare);
    fmpz_mul(denominator, denominator, job->denominator);
    slong bits = _fmpz_vec_max_bits(entries, size);
    proved = proved && FLINT_ABS(bits) + job->growth_bits <= limit &&
             (slong)fmpz_bits(denominator) + job->right_bits <= limit;
    if (proved) {
        fmpz_swap(job->denominators + column, denominator);
        for (slong i = 0; i < size; i++) {
            fmpz_swap(fmpz_mat_entry(job->X, i, column), entries + i);
        }
    }
    fmpz_clear(denominator);
    return proved;
}

/* A column is open while its denominator is 0. */
static bl_status prove_panel(bool *proved, const lifting *job, const bl_padic_solution *solution,
                             slong first, bl_context *context)
{
    fmpz *entries = _fmpz_vec_init(job->matrix.size);
    fmpz_t modulus;
    fmpz_init_set_ui(modulus, job->matrix.prime);
    fmpz_pow_ui(modulus, modulus, (ulong)solution->steps);
    bl_status status = BL_OK;
    *proved = true;
    for (slong j = 0; status == BL_OK && j < solution->width; j++) {
        if (fmpz_is_zero(job->denominators + first + j)) {
            status = bl_padic_column(entries, solution, j, context);
            *proved &= status == BL_OK && prove_column(job, first + j, entries, modulus);
        }
    }
    _fmpz_vec_clear(entries, job->matrix.size);
    fmpz_clear(modulus);
    return status;
}

static bl_status solve_panel(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    lifting *job = data;
    slong first = index * job->B->c / job->panel_count;
    slong end = (index + 1) * job->B->c / job->panel_count;
    bl_padic_solution solution;
    bl_padic_solution_init(&solution, &job->matrix, job->B, first, end - first, job->denominator);
    slong steps =
        bl_padic_length(&job->matrix, job->numerator_bits + job->growth_bits + MARGIN_BITS);
    bl_status status = bl_progress(context, "exact solutions", first, job->B->c);
    for (bool proved = false; status == BL_OK && !proved && !job->astray; steps += steps / 4 + 1) {
        status = bl_padic_lift(&solution, steps, context);
        if (status == BL_OK) {
            status = prove_panel(&proved, job, &solution, first, context);
        }
        if (!proved && steps > job->most_steps) {
            job->astray = true;
        }
    }
    bl_padic_solution_clear(&solution);
    return status;
}

static bl_status solve_panels(lifting *job, bl_context *context)
{
    slong columns = job->B->c;
    slong rounds = (columns - 1) / (MOST_PANEL_WIDTH * context->threads) + 1;
    job->panel_count = FLINT_MIN(columns, rounds * context->threads);
    _fmpz_vec_zero(job->denominators, columns);
    return bl_parallel_for(job->panel_count, solve_panel, job, context);
}

/* By Cramer's rule and Hadamard's bound, no numerator or denominator has more bits than this. */
static slong cramer_bits(const fmpz_mat_t A, slong right_bits)
{
    slong bits = right_bits;
    for (slong i = 0; i < A->r; i++) {
        slong row_bits = _fmpz_vec_max_bits(fmpz_mat_entry(A, i, 0), A->c);
        bits += FLINT_ABS(row_bits) + (slong)FLINT_BIT_COUNT((ulong)A->r);
    }
    return bits;
}

bl_status bl_solve_lifting(bool *solved, fmpz_mat_t X, fmpz *denominators, const fmpz_mat_t A,
                           const fmpz_mat_t B, slong attempt, bl_context *context)
{
    lifting job = {.B = B,
                   .X = X,
                   .denominators = denominators,
                   .growth_bits = bl_matrix_bits(A) + (slong)FLINT_BIT_COUNT((ulong)A->r),
                   .right_bits = bl_matrix_bits(B)};
    fmpz_mat_struct *mixture = bl_pool_integer_matrix(&job.pool, B->r, 1);
    for (slong i = 0; i < B->r; i++) {
        for (slong j = 0; j < B->c; j++) {
            fmpz_addmul_ui(fmpz_mat_entry(mixture, i, 0), fmpz_mat_entry(B, i, j),
                           bl_lifting_weight(j));
        }
    }
    bl_status status =
        bl_padic_matrix_init(solved, &job.matrix, A,
                             FLINT_MAX(job.right_bits, bl_matrix_bits(mixture)), attempt, context);
    if (status == BL_OK && *solved && B->c > 0) {
        /* A column has a numerator and a denominator, and each may be scaled by a wrong guess. */
        slong bits = cramer_bits(A, job.right_bits + job.growth_bits + 4 * MARGIN_BITS);
        job.most_steps = bl_padic_length(&job.matrix, 6 * bits);
        status = guess_sizes(&job, mixture, context);
        status = status == BL_OK && !job.astray ? solve_panels(&job, context) : status;
        if (job.astray) {
            _fmpz_vec_zero(denominators, B->c);
        }
    }
    bl_padic_matrix_clear(&job.matrix);
    bl_pool_clear(&job.pool);
    return status;
}
