/* The systems that equations lead to have solutions about as long as their entries, and far shorter
 * than their determinants. Here the work grows with the sum of the first two lengths. In p-adic
 * lifting it grows with their product, and in Bareiss's elimination with the determinant. */
#include "coefficients/remainders.h"

#include "core/primes.h"
#include "core/random.h"
#include "linalg/exact/exact.h"

enum {
    PRIME_BITS = FLINT_BITS - 5, /* FLINT sums 1024 such products in two words */
    FEWEST_PRIMES = 8,           /* in a batch, which costs a pass over the matrix */
    MOST_SINGULAR = 3,           /* primes, before A itself is taken to be singular */
    WEIGHT_BITS = 24, /* so that the probe seldom loses a large factor of the denominator */
    MARGIN_BITS = 48  /* so that a residue seldom looks short by chance */
};

typedef struct {
    fmpz *matrix;
    slong rank, columns, sides;
    slong count, tried; /* primes that were of use, and all */
    ulong *primes, last;
    ulong *solutions; /* rank * sides for each prime */
    fmpz_t modulus;
    fmpz_t probe; /* a random combination of the solution's entries, modulo the modulus */
    bl_context *context;
} remainders;

static void keep_solution(remainders *job, const nmod_mat_t X)
{
    ulong *kept = job->solutions + job->count * job->rank * job->sides;
    ulong probe = 0;
    for (slong at = 0; at < job->rank * job->sides; at++) {
        kept[at] = nmod_mat_entry(X, at / job->sides, at % job->sides);
        probe = nmod_addmul(probe, kept[at], (ulong)(bl_mix((uint64_t)at) >> (64 - WEIGHT_BITS)),
                            X->mod);
    }
    if (job->count == 0) {
        fmpz_set_ui(job->probe, probe);
    } else {
        fmpz_CRT_ui(job->probe, job->probe, job->modulus, probe, X->mod.n, 0);
    }
    fmpz_mul_ui(job->modulus, job->modulus, X->mod.n);
    job->primes[job->count++] = X->mod.n;
}

static void solve_modulo(remainders *job, ulong prime, const ulong *residues, slong stride)
{
    nmod_mat_t A;
    nmod_mat_t B;
    nmod_mat_t X;
    nmod_mat_init(A, job->rank, job->rank, prime);
    nmod_mat_init(B, job->rank, job->sides, prime);
    nmod_mat_init(X, job->rank, job->sides, prime);
    for (slong i = 0; i < job->rank; i++) {
        for (slong j = 0; j < job->columns; j++, residues += stride) {
            *(j < job->rank ? &nmod_mat_entry(A, i, j) : &nmod_mat_entry(B, i, j - job->rank)) =
                *residues;
        }
    }
    if (nmod_mat_solve(X, A, B)) {
        keep_solution(job, X);
    }
    nmod_mat_clear(A);
    nmod_mat_clear(B);
    nmod_mat_clear(X);
}

static bl_status add_primes(remainders *job, slong more)
{
    slong cells = job->rank * job->columns;
    BL_TRY(bl_reserve(job->context,
                      3.0 * (double)cells * (double)(job->count + more) * sizeof(ulong),
                      "the exact solution"));
    BL_RESIZE(job->primes, ulong, job->count + more);
    BL_RESIZE(job->solutions, ulong, (job->count + more) * job->rank * job->sides);
    ulong *primes = BL_NEW(ulong, more * (cells + 1));
    ulong *residues = primes + more;
    for (slong k = 0; k < more; k++, job->tried++) {
        job->last = job->tried == 0 ? bl_trial_prime(PRIME_BITS, 0) : bl_prime_below(job->last);
        primes[k] = job->last;
    }
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_comb_init(comb, primes, more);
    fmpz_comb_temp_init(scratch, comb);
    bl_status status = BL_OK;
    for (slong at = 0; status == BL_OK && at < cells; at++) {
        fmpz_multi_mod_ui(residues + at * more, job->matrix + at, comb, scratch);
        status = bl_poll(job->context);
    }
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
    for (slong k = 0; status == BL_OK && k < more; k++) {
        solve_modulo(job, primes[k], residues + k, more);
        status = bl_poll(job->context);
    }
    bl_free(primes);
    return status;
}

/* Sets X to denominator * solution, each entry the residue nearest to 0. An entry of over `bits`
 * bits shows a small factor that the denominator lacks, which is then brought in. */
static bl_status combine(bool *found, fmpz *X, fmpz_t denominator, slong bits,
                         const remainders *job)
{
    slong area = job->rank * job->sides;
    ulong *scales = BL_NEW(ulong, 2 * job->count);
    ulong *residues = scales + job->count;
    nmod_t *moduli = BL_NEW(nmod_t, job->count);
    for (slong k = 0; k < job->count; k++) {
        nmod_init(moduli + k, job->primes[k]);
    }
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpq_t fraction;
    fmpz_comb_init(comb, job->primes, job->count);
    fmpz_comb_temp_init(scratch, comb);
    fmpq_init(fraction);
    fmpz_multi_mod_ui(scales, denominator, comb, scratch);
    bl_status status = BL_OK;
    *found = true;
    for (slong at = 0; status == BL_OK && *found && at < area; at++) {
        for (slong k = 0; k < job->count; k++) {
            residues[k] = nmod_mul(job->solutions[k * area + at], scales[k], moduli[k]);
        }
        fmpz_multi_CRT_ui(X + at, residues, comb, scratch, 1);
        if ((slong)fmpz_bits(X + at) > bits) {
            *found = bl_reconstruct_fraction(fraction, X + at, job->modulus, bits, MARGIN_BITS);
            if (*found) {
                _fmpz_vec_scalar_mul_fmpz(X, X, at, fmpq_denref(fraction));
                fmpz_set(X + at, fmpq_numref(fraction));
                fmpz_mul(denominator, denominator, fmpq_denref(fraction));
                fmpz_multi_mod_ui(scales, denominator, comb, scratch);
            }
        }
        status = bl_poll(job->context);
    }
    fmpq_clear(fraction);
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
    bl_free(moduli);
    bl_free(scales);
    return status;
}

static slong most_bits(const fmpz *numbers, slong count)
{
    slong bits = _fmpz_vec_max_bits(numbers, count);
    return FLINT_ABS(bits);
}

static slong primes_short_of(const remainders *job, slong bits)
{
    return (bits - (slong)fmpz_bits(job->modulus) + PRIME_BITS - 2) / (PRIME_BITS - 1);
}

/* The probe, once it looks rational, guesses the denominator and the length of the numerators. */
static bl_status guess_sizes(bool *found, fmpq_t fraction, remainders *job, slong entry_bits)
{
    slong more = FLINT_MAX(FEWEST_PRIMES, primes_short_of(job, entry_bits));
    for (*found = false; !*found; more = FLINT_MAX(FEWEST_PRIMES, job->count / 6)) {
        BL_TRY(add_primes(job, more));
        if (job->tried - job->count >= MOST_SINGULAR) {
            break;
        }
        slong half = ((slong)fmpz_bits(job->modulus) - MARGIN_BITS) / 2;
        *found = bl_reconstruct_fraction(fraction, job->probe, job->modulus, half, half);
    }
    return BL_OK;
}

/* A X = d B modulo P. If each entry of A X - d B is below P in size, then A X = d B. */
static bl_status solve(bool *solved, fmpz *X, fmpq_t fraction, remainders *job)
{
    slong entry_bits = most_bits(job->matrix, job->rank * job->columns);
    slong growth = entry_bits + (slong)FLINT_BIT_COUNT((ulong)job->rank + 1) + 1;
    BL_TRY(guess_sizes(solved, fraction, job, entry_bits));
    if (!*solved) {
        return BL_OK;
    }
    fmpz *denominator = fmpq_denref(fraction);
    slong bits = (slong)fmpq_height_bits(fraction) + MARGIN_BITS;
    slong more = primes_short_of(job, bits + FLINT_MAX(growth, MARGIN_BITS) + MARGIN_BITS);
    if (more > 0) {
        BL_TRY(add_primes(job, more));
    }
    *solved = (slong)fmpz_bits(job->modulus) > bits + MARGIN_BITS + 2;
    if (*solved) {
        BL_TRY(combine(solved, X, denominator, bits, job));
    }
    bits = FLINT_MAX(most_bits(X, job->rank * job->sides), (slong)fmpz_bits(denominator));
    *solved = *solved && bits + growth < (slong)fmpz_bits(job->modulus);
    return BL_OK;
}

bl_status bl_solve_by_remainders(bool *solved, fmpz_t denominator, fmpz *matrix, slong rank,
                                 slong columns, bl_context *context)
{
    remainders job = {matrix, rank, columns, columns - rank, .context = context};
    fmpz *X = _fmpz_vec_init(rank * job.sides);
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpz_init_set_ui(job.modulus, 1);
    fmpz_init(job.probe);
    bl_status status = solve(solved, X, fraction, &job);
    *solved = *solved && status == BL_OK;
    for (slong i = 0; *solved && i < rank; i++) {
        _fmpz_vec_swap(matrix + i * columns + rank, X + i * job.sides, job.sides);
    }
    fmpz_set(denominator, fmpq_denref(fraction));
    _fmpz_vec_clear(X, rank * job.sides);
    fmpq_clear(fraction);
    fmpz_clear(job.modulus);
    fmpz_clear(job.probe);
    bl_free(job.primes);
    bl_free(job.solutions);
    return status;
}
