#include "points/grid.h"

/* Some milliseconds of work: enough to outweigh a task, and short enough between polls. */
enum { TASK_BLOCKS = 512, TASK_POINTS = TASK_BLOCKS * BL_GRID_BLOCK };
/* The table of digits serves the sums modulo primes. Their set-up is wasted on few points, and
 * reducing long coordinates costs more than they save. */
enum { FEWEST_POINTS = 96, MOST_PLACES = 40 };
/* Once a common denominator is long, each point may cost a long gcd. */
enum { POINTS_PER_POLL = 64 };

/* Two words hold the numbers of nearly every table. Writing the digits without GMP saves about a
 * tenth of a whole run on many points. */
#if FLINT_BITS == 64
__extension__ typedef unsigned __int128 two_words;
#else
typedef uint64_t two_words;
#endif

/* What some values of one coordinate have in common. */
typedef struct {
    fmpz_t divisor, multiple; /* of the numerators, and of the denominators */
    slong exponent;           /* every |value| is below 2^exponent */
    fmpz_t largest;           /* of the |integers|, once the unit is known */
} survey;

typedef struct {
    bl_grid *grid;
    slong most_bits;
    survey *surveys; /* by worker, then by variable */
} job;

static inline bool is_short(const fmpz_t integer)
{
    return !COEFF_IS_MPZ(*integer) || mpz_size(COEFF_TO_PTR(*integer)) <= 2;
}

/* Of a short integer. */
static inline two_words magnitude(const fmpz_t integer)
{
    if (!COEFF_IS_MPZ(*integer)) {
        return (ulong)FLINT_ABS(*integer);
    }
    mpz_srcptr big = COEFF_TO_PTR(*integer);
    two_words high = mpz_getlimbn(big, 1);
    return high << FLINT_BITS | mpz_getlimbn(big, 0);
}

static bool is_too_long(const fmpz_t multiple, const survey *seen, slong most_bits)
{
    /* Small values excuse a long denominator, as in 1.5e-100. */
    return most_bits > 0 && (slong)fmpz_bits(multiple) + FLINT_MIN(seen->exponent, 0) > most_bits;
}

/* A multiple of 0 stands for one that grew too long. */
static void absorb(survey *seen, const fmpz_t numerator, const fmpz_t denominator, slong most_bits)
{
    if (*seen->divisor != 1) {
        fmpz_gcd(seen->divisor, seen->divisor, numerator);
    }
    if (!fmpz_is_zero(denominator) && fmpz_divisible(seen->multiple, denominator)) {
        return;
    }
    fmpz_lcm(seen->multiple, seen->multiple, denominator);
    if (is_too_long(seen->multiple, seen, most_bits)) {
        fmpz_zero(seen->multiple);
    }
}

static bl_status survey_points(slong task, int worker, void *data, bl_context *context)
{
    const job *work = data;
    const bl_points *points = work->grid->points;
    slong end = FLINT_MIN(points->count, (task + 1) * TASK_POINTS);
    for (slong j = 0; j < points->nvars; j++) {
        /* A copy, since the workers' surveys share cache lines. */
        survey *shared = work->surveys + worker * points->nvars + j;
        survey seen = *shared;
        bl_status status = BL_OK;
        for (slong i = task * TASK_POINTS; i < end && status == BL_OK; i++) {
            const fmpq *value = bl_point(points, i) + j;
            if (value->num != 0) {
                slong exponent = bl_magnitude(value) + 1;
                seen.exponent = FLINT_MAX(seen.exponent, exponent);
                absorb(&seen, &value->num, &value->den, work->most_bits);
            }
            status =
                i % POINTS_PER_POLL == 0 && !is_short(seen.multiple) ? bl_poll(context) : BL_OK;
        }
        *shared = seen;
        BL_TRY(status);
    }
    return BL_OK;
}

static void choose_unit(bl_axis *axis, const survey *seen, slong most_bits)
{
    fmpq_one(axis->unit);
    axis->exact = true;
    if (fmpz_is_zero(seen->divisor)) {
        return;
    }
    axis->bits =
        seen->exponent + (slong)fmpz_bits(seen->multiple) - (slong)fmpz_bits(seen->divisor) + 1;
    axis->exact = !fmpz_is_zero(seen->multiple) && (most_bits == 0 || axis->bits <= most_bits);
    if (axis->exact) {
        fmpq_set_fmpz_frac(axis->unit, seen->divisor, seen->multiple);
    } else {
        bl_scale_by_two(axis->unit, seen->exponent - most_bits);
        axis->bits = most_bits;
    }
}

void bl_grid_integer(fmpz_t integer, const bl_grid *grid, slong point, slong variable)
{
    const fmpq *value = bl_point(grid->points, point) + variable;
    const fmpq *unit = grid->axes[variable].unit;
    fmpz_mul(integer, &value->num, &unit->den);
    fmpz_fdiv_q(integer, integer, &value->den);
    if (unit->num != 1) {
        fmpz_fdiv_q(integer, integer, &unit->num);
    }
}

/* For an exact axis with a unit 1/n, where n and the integers fit in two words. */
static void write_short_digits(fmpz_t largest, const bl_grid *grid, slong block, slong variable,
                               slong count)
{
    int32_t *digits = bl_grid_digits(grid, block, variable);
    two_words multiple = magnitude(&grid->axes[variable].unit->den);
    two_words most = 0;
    for (slong i = 0; i < count; i++) {
        const fmpq *value = bl_point(grid->points, block * BL_GRID_BLOCK + i) + variable;
        /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): denominators are positive. */
        two_words integer = magnitude(&value->num) * (multiple / magnitude(&value->den));
        int sign =
            COEFF_IS_MPZ(value->num) ? mpz_sgn(COEFF_TO_PTR(value->num)) : 1 - 2 * (value->num < 0);
        most = FLINT_MAX(most, integer);
        for (slong place = 0; place < grid->places; place++) {
            digits[place * BL_GRID_BLOCK + i] =
                sign * (int32_t)(integer % (1 << BL_GRID_DIGIT_BITS));
            integer >>= BL_GRID_DIGIT_BITS;
        }
    }
    if (most > magnitude(largest)) {
        fmpz_set_uiui(largest, (ulong)(most >> FLINT_BITS), (ulong)most);
    }
}

static void write_digits(fmpz_t largest, const bl_grid *grid, slong block, slong variable)
{
    const bl_axis *axis = grid->axes + variable;
    slong count = FLINT_MIN(BL_GRID_BLOCK, grid->points->count - block * BL_GRID_BLOCK);
    if (axis->exact && axis->bits < 2 * FLINT_BITS && axis->unit->num == 1 &&
        is_short(&axis->unit->den)) {
        write_short_digits(largest, grid, block, variable, count);
        return;
    }
    int32_t *digits = bl_grid_digits(grid, block, variable);
    fmpz_t integer;
    fmpz_init(integer);
    for (slong i = 0; i < count; i++) {
        bl_grid_integer(integer, grid, block * BL_GRID_BLOCK + i, variable);
        int sign = fmpz_sgn(integer);
        fmpz_abs(integer, integer);
        if (fmpz_cmp(largest, integer) < 0) {
            fmpz_set(largest, integer);
        }
        for (slong place = 0; place < grid->places; place++) {
            ulong digit = fmpz_get_ui(integer) % (1 << BL_GRID_DIGIT_BITS);
            digits[place * BL_GRID_BLOCK + i] = sign * (int32_t)digit;
            fmpz_tdiv_q_2exp(integer, integer, BL_GRID_DIGIT_BITS);
        }
    }
    fmpz_clear(integer);
}

static bl_status write_blocks(slong task, int worker, void *data, bl_context *context)
{
    const job *work = data;
    slong nvars = work->grid->points->nvars;
    slong end = FLINT_MIN(work->grid->blocks, (task + 1) * TASK_BLOCKS);
    for (slong block = task * TASK_BLOCKS; block < end; block++) {
        for (slong j = 0; j < nvars; j++) {
            write_digits(work->surveys[worker * nvars + j].largest, work->grid, block, j);
        }
    }
    return bl_poll(context);
}

/* Writes the digits, which also gives the true sizes. */
static bl_status tabulate(job *work, slong tasks, bl_context *context)
{
    bl_grid *grid = work->grid;
    slong nvars = grid->points->nvars;
    slong length = grid->blocks * nvars * grid->places * BL_GRID_BLOCK;
    BL_TRY(bl_reserve(context, (double)length * sizeof(int32_t), "the points as integers"));
    grid->digits = BL_NEW(int32_t, length);
    BL_TRY(bl_parallel_for(tasks, write_blocks, work, context));
    for (slong j = 0; j < nvars; j++) {
        fmpz *largest = work->surveys[j].largest;
        for (slong worker = 1; worker < context->threads; worker++) {
            const fmpz *other = work->surveys[worker * nvars + j].largest;
            fmpz_set(largest, fmpz_cmp(other, largest) > 0 ? other : largest);
        }
        mag_set_fmpz(grid->axes[j].size, largest);
        mag_add_ui(grid->axes[j].size, grid->axes[j].size, 1);
    }
    return BL_OK;
}

static bl_status build(job *work, bl_context *context)
{
    bl_grid *grid = work->grid;
    slong nvars = grid->points->nvars;
    slong tasks = (grid->blocks + TASK_BLOCKS - 1) / TASK_BLOCKS;
    BL_TRY(bl_parallel_for(tasks, survey_points, work, context));
    for (slong j = 0; j < nvars; j++) {
        survey *seen = work->surveys + j;
        for (slong worker = 1; worker < context->threads; worker++) {
            const survey *other = work->surveys + worker * nvars + j;
            seen->exponent = FLINT_MAX(seen->exponent, other->exponent);
            absorb(seen, other->divisor, other->multiple, work->most_bits);
        }
        /* So that the verdict does not depend on the order in which the points were seen. */
        if (is_too_long(seen->multiple, seen, work->most_bits)) {
            fmpz_zero(seen->multiple);
        }
        bl_axis *axis = grid->axes + j;
        choose_unit(axis, seen, work->most_bits);
        mag_set_ui_2exp_si(axis->size, 2, axis->bits);
        grid->exact = grid->exact && axis->exact;
        grid->places = FLINT_MAX(grid->places, axis->bits / BL_GRID_DIGIT_BITS + 1);
    }
    bool worthwhile = grid->points->count >= FEWEST_POINTS && grid->places <= MOST_PLACES;
    return worthwhile ? tabulate(work, tasks, context) : BL_OK;
}

bl_status bl_grid_init(bl_grid *grid, const bl_points *points, slong most_bits, bl_context *context)
{
    *grid = (bl_grid){.points = points,
                      .axes = BL_NEW(bl_axis, points->nvars),
                      .exact = true,
                      .blocks = (points->count + BL_GRID_BLOCK - 1) / BL_GRID_BLOCK};
    for (slong j = 0; j < points->nvars; j++) {
        fmpq_init(grid->axes[j].unit);
        mag_init(grid->axes[j].size);
    }
    slong count = context->threads * points->nvars;
    job work = {grid, most_bits, BL_NEW(survey, count)};
    for (slong i = 0; i < count; i++) {
        fmpz_one(work.surveys[i].multiple);
        work.surveys[i].exponent = WORD_MIN / 2;
    }
    bl_status status = build(&work, context);
    for (slong i = 0; i < count; i++) {
        fmpz_clear(work.surveys[i].divisor);
        fmpz_clear(work.surveys[i].multiple);
        fmpz_clear(work.surveys[i].largest);
    }
    bl_free(work.surveys);
    return status;
}

void bl_grid_clear(bl_grid *grid)
{
    for (slong j = 0; grid->axes != NULL && j < grid->points->nvars; j++) {
        fmpq_clear(grid->axes[j].unit);
        mag_clear(grid->axes[j].size);
    }
    bl_free(grid->axes);
    bl_free(grid->digits);
    *grid = (bl_grid){0};
}
