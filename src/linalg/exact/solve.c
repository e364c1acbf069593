/* A rational system, scaled to small integers, and its solution brought to lowest terms. */
#include "core/pool.h"
#include "linalg/exact/exact.h"

enum {
    ENTRIES_PER_GCD = 40,      /* a long gcd costs some tens of products, so a batch shares one */
    FEWEST_LIMBS_TO_BATCH = 4, /* a short gcd costs no more than the product */
    FEWEST_FOR_THREADS = 16    /* on fewer unknowns, threads cost more than they save */
};

typedef struct {
    const fmpq_mat_struct *A, *B;
    fmpq_mat_struct *X;
    slong size, width;              /* of (A | B) */
    fmpz *row_scale, *column_scale; /* one kind is all 1 */
    fmpz_mat_struct *left, *right, *numerators;
    fmpz *denominators;
} scaled_system;

static const fmpq *given(const scaled_system *system, slong row, slong column)
{
    return column < system->size ? fmpq_mat_entry(system->A, row, column)
                                 : fmpq_mat_entry(system->B, row, column - system->size);
}

static fmpz *scaled(const scaled_system *system, slong row, slong column)
{
    return column < system->size ? fmpz_mat_entry(system->left, row, column)
                                 : fmpz_mat_entry(system->right, row, column - system->size);
}

static void include_factor(fmpz_t multiple, const fmpz_t factor)
{
    if (!fmpz_is_one(factor) && !fmpz_divisible(multiple, factor)) {
        fmpz_lcm(multiple, multiple, factor);
    }
}

static double total_bits(const fmpz *numbers, slong count)
{
    double bits = 0;
    for (slong i = 0; i < count; i++) {
        bits += (double)fmpz_bits(numbers + i);
    }
    return bits;
}

static void set_ones(fmpz *numbers, slong count)
{
    for (slong i = 0; i < count; i++) {
        fmpz_one(numbers + i);
    }
}

/* Powers of decimals share denominators down a column, and powers of fractions along a row: take
 * whichever adds less to the determinant. */
static bl_status choose_scales(scaled_system *system, bl_context *context)
{
    set_ones(system->row_scale, system->size);
    set_ones(system->column_scale, system->width);
    for (slong i = 0; i < system->size; i++) {
        BL_TRY(bl_poll(context));
        for (slong j = 0; j < system->width; j++) {
            include_factor(system->row_scale + i, fmpq_denref(given(system, i, j)));
            include_factor(system->column_scale + j, fmpq_denref(given(system, i, j)));
        }
    }
    double by_rows = total_bits(system->row_scale, system->size);
    double by_columns = total_bits(system->column_scale, system->size);
    if (by_rows < by_columns) {
        set_ones(system->column_scale, system->width);
    } else {
        set_ones(system->row_scale, system->size);
    }
    return bl_reserve(context, (double)system->width * FLINT_MIN(by_rows, by_columns) / 8,
                      "the exact linear system");
}

static bl_status scale_row(slong row, int worker, void *data, bl_context *context)
{
    (void)worker;
    const scaled_system *system = data;
    fmpz_t content;
    fmpz_init(content);
    for (slong j = 0; j < system->width; j++) {
        fmpz *entry = scaled(system, row, j);
        fmpz_mul(entry, system->row_scale + row, system->column_scale + j);
        fmpz_divexact(entry, entry, fmpq_denref(given(system, row, j)));
        fmpz_mul(entry, entry, fmpq_numref(given(system, row, j)));
        fmpz_gcd(content, content, entry);
    }
    for (slong j = 0; fmpz_cmp_ui(content, 1) > 0 && j < system->width; j++) {
        fmpz_divexact(scaled(system, row, j), scaled(system, row, j), content);
    }
    fmpz_clear(content);
    return bl_poll(context);
}

/* A divisor of the denominator that holds all it shares with any of these numerators. It is
 * usually small, so that one long gcd does for them all. */
static bl_status shared_part(fmpz_t shared, const scaled_system *system, slong column, slong first,
                             slong end, bl_context *context)
{
    const fmpz *denominator = system->denominators + column;
    if (fmpz_size(denominator) < FEWEST_LIMBS_TO_BATCH) {
        fmpz_set(shared, denominator);
        return BL_OK;
    }
    fmpz_one(shared);
    for (slong i = first; i < end; i++) {
        if (!fmpz_is_zero(fmpz_mat_entry(system->numerators, i, column))) {
            BL_TRY(bl_poll(context));
            fmpz_mul(shared, shared, fmpz_mat_entry(system->numerators, i, column));
            fmpz_mod(shared, shared, denominator);
        }
    }
    fmpz_gcd(shared, shared, denominator);
    return BL_OK;
}

static void set_entry(const scaled_system *system, slong row, slong column, const fmpz_t shared)
{
    fmpz *numerator = fmpz_mat_entry(system->numerators, row, column);
    fmpq *entry = fmpq_mat_entry(system->X, row, column);
    if (fmpz_is_zero(numerator)) {
        fmpq_zero(entry);
        return;
    }
    fmpq_t scale;
    fmpz_t common;
    fmpq_init(scale);
    fmpz_init(common);
    fmpz_gcd(common, numerator, shared);
    fmpz_divexact(numerator, numerator, common);
    fmpz_swap(fmpq_numref(entry), numerator);
    fmpz_divexact(fmpq_denref(entry), system->denominators + column, common);
    fmpq_set_fmpz_frac(scale, system->column_scale + row,
                       system->column_scale + system->size + column);
    if (!fmpq_is_one(scale)) {
        fmpq_mul(entry, entry, scale);
    }
    fmpq_clear(scale);
    fmpz_clear(common);
}

static bl_status reduce_batch(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    const scaled_system *system = data;
    slong column = index % system->B->c;
    slong first = index / system->B->c * ENTRIES_PER_GCD;
    slong end = FLINT_MIN(system->size, first + ENTRIES_PER_GCD);
    fmpz_t shared;
    fmpz_init(shared);
    bl_status status = shared_part(shared, system, column, first, end, context);
    for (slong i = first; status == BL_OK && i < end; i++) {
        set_entry(system, i, column, shared);
        status = fmpz_size(shared) > FLINT_BITS ? bl_poll(context) : BL_OK;
    }
    fmpz_clear(shared);
    return status;
}

static bl_status solve(bool *regular, scaled_system *system, bl_context *context)
{
    BL_TRY(choose_scales(system, context));
    bool large = system->size >= FEWEST_FOR_THREADS;
    BL_TRY(bl_parallel_if(large, system->size, scale_row, system, context));
    BL_TRY(bl_exact_solve_integer(regular, system->numerators, system->denominators, system->left,
                                  system->right, context));
    slong batches = (system->size + ENTRIES_PER_GCD - 1) / ENTRIES_PER_GCD;
    return *regular ? bl_parallel_if(large, batches * system->B->c, reduce_batch, system, context)
                    : BL_OK;
}

bl_status bl_exact_solve(bool *regular, fmpq_mat_t X, const fmpq_mat_t A, const fmpq_mat_t B,
                         bl_context *context)
{
    *regular = A->r == 0;
    if (*regular) {
        return BL_OK;
    }
    bl_pool pool = {0};
    scaled_system system = {.A = A, .B = B, .X = X, .size = A->r, .width = A->r + B->c};
    system.row_scale = bl_pool_integers(&pool, system.size);
    system.column_scale = bl_pool_integers(&pool, system.width);
    system.left = bl_pool_integer_matrix(&pool, A->r, A->r);
    system.right = bl_pool_integer_matrix(&pool, A->r, B->c);
    system.numerators = bl_pool_integer_matrix(&pool, A->r, B->c);
    system.denominators = bl_pool_integers(&pool, B->c);
    bl_status status = solve(regular, &system, context);
    bl_pool_clear(&pool);
    return status;
}
