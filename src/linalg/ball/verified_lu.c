/* Each computed entry is the midpoint of a ball dot product, whose radius is then the residual of
 * that equation. All norms are maximum row sums. With P A = L U + E, L Y = I + R and U Z = I + S,
 *     w_i = |row i of Z| |Y| / ((1 - |R|)(1 - |S|))   bounds row i of (L U)^-1,
 *     w_i / (1 - |E| max w)                           bounds row i of A^-1,
 * and if L y = P b + r and U x = y + s, then |A x - b| <= |r| + |L| |s| + |E| |x|. */
#include "linalg/ball/ball.h"

#include "core/pool.h"

/* The row sums are gathered in a fixed number of parts, so that threads do not change them. */
enum { NORM_Y, NORM_R, NORM_Z, NORM_S, NORM_COUNT, PARTS = 8 };

typedef struct {
    slong size, precision;
    arb_ptr lower, upper; /* by rows; L's rows keep the order of A's, and U has a unit diagonal */
    arb_ptr upper_columns;
    slong *rows;               /* P */
    fmpz *shifts;              /* A's columns are scaled by these powers of two */
    mag_ptr error, lower_norm; /* |E| and |L| */
    mag_ptr sums;
    arb_mat_struct *X;
    const arb_mat_struct *A, *B;
    bl_pool pool;
} factorisation;

static arb_ptr lower_row(const factorisation *lu, slong position)
{
    return lu->lower + lu->rows[position] * lu->size;
}

/* Replaces x by an exact y with divisor * y + left . right = x, to within what is added to
 * `residual`. */
static void solve_entry(arb_t x, mag_t residual, arb_srcptr left, arb_srcptr right, slong length,
                        const arb_t divisor, slong precision)
{
    arb_t rest;
    arb_init(rest);
    arb_dot(rest, x, 1, left, 1, right, 1, length, precision);
    if (divisor != NULL && !arf_is_special(arb_midref(rest))) {
        arf_div(arb_midref(x), arb_midref(rest), arb_midref(divisor), precision, ARF_RND_DOWN);
        /* The quotient's relative error is below 2^(1 - precision). */
        arf_mag_add_ulp(arb_radref(rest), arb_radref(rest), arb_midref(rest), precision - 1);
    } else {
        arf_swap(arb_midref(x), arb_midref(rest));
    }
    mag_zero(arb_radref(x));
    mag_add(residual, residual, arb_radref(rest));
    arb_clear(rest);
}

static void raise_to_largest(mag_t largest, mag_srcptr numbers, slong count)
{
    for (slong i = 0; i < count; i++) {
        mag_max(largest, largest, numbers + i);
    }
}

static void add_size(mag_t sum, const arb_t number)
{
    mag_t size;
    mag_init(size);
    arb_get_mag(size, number);
    mag_add(sum, sum, size);
    mag_clear(size);
}

/* Crout's step: a column of L, a pivot, and a row of U. False if there is no pivot. */
static bool factorise_step(factorisation *lu, mag_ptr errors, slong k)
{
    slong size = lu->size;
    slong pivot = k;
    for (slong i = k; i < size; i++) {
        arb_ptr x = lower_row(lu, i) + k;
        arb_mul_2exp_fmpz(x, arb_mat_entry(lu->A, lu->rows[i], k), lu->shifts + k);
        solve_entry(x, errors + lu->rows[i], lower_row(lu, i), lu->upper_columns + k * size, k,
                    NULL, lu->precision);
        if (arf_cmpabs(arb_midref(x), arb_midref(lower_row(lu, pivot) + k)) > 0) {
            pivot = i;
        }
    }
    slong row = lu->rows[pivot];
    lu->rows[pivot] = lu->rows[k];
    lu->rows[k] = row;
    arb_srcptr left = lower_row(lu, k);
    if (arb_is_zero(left + k)) {
        return false;
    }
    for (slong j = k + 1; j < size; j++) {
        arb_ptr x = lu->upper + k * size + j;
        arb_mul_2exp_fmpz(x, arb_mat_entry(lu->A, row, j), lu->shifts + j);
        solve_entry(x, errors + row, left, lu->upper_columns + j * size, k, left + k,
                    lu->precision);
        arb_set(lu->upper_columns + j * size + k, x);
    }
    return true;
}

static bl_status factorise(bool *found, factorisation *lu, bl_context *context)
{
    mag_ptr errors = bl_pool_mags(&lu->pool, lu->size);
    mag_ptr lower_sums = bl_pool_mags(&lu->pool, lu->size);
    *found = true;
    for (slong k = 0; *found && k < lu->size; k++) {
        BL_TRY(bl_poll(context));
        *found = factorise_step(lu, errors, k);
        for (slong j = 0; j <= k; j++) {
            add_size(lower_sums + k, lower_row(lu, k) + j);
        }
    }
    raise_to_largest(lu->error, errors, lu->size);
    raise_to_largest(lu->lower_norm, lower_sums, lu->size);
    return BL_OK;
}

/* In place, on a vector that is 0 before `first`. */
static void solve_lower(arb_ptr x, mag_ptr residuals, const factorisation *lu, slong first)
{
    for (slong i = first; i < lu->size; i++) {
        solve_entry(x + i, residuals + i, lower_row(lu, i) + first, x + first, i - first,
                    lower_row(lu, i) + i, lu->precision);
    }
}

/* In place, on a vector that is 0 after `last`. */
static void solve_upper(arb_ptr x, mag_ptr residuals, const factorisation *lu, slong last)
{
    for (slong i = last; i >= 0; i--) {
        solve_entry(x + i, residuals + i, lu->upper + i * lu->size + i + 1, x + i + 1, last - i,
                    NULL, lu->precision);
    }
}

static bl_status invert_columns(slong part, int worker, void *data, bl_context *context)
{
    (void)worker;
    const factorisation *lu = data;
    slong size = lu->size;
    mag_ptr sums = lu->sums + part * NORM_COUNT * size;
    arb_ptr x = _arb_vec_init(2 * size);
    bl_status status = BL_OK;
    for (slong j = part; status == BL_OK && j < size; j += PARTS) {
        _arb_vec_zero(x, 2 * size);
        arb_one(x + j);
        arb_one(x + size + j);
        solve_lower(x, sums + NORM_R * size, lu, j);
        solve_upper(x + size, sums + NORM_S * size, lu, j);
        for (slong i = 0; i < size; i++) {
            add_size(sums + NORM_Y * size + i, x + i);
            add_size(sums + NORM_Z * size + i, x + size + i);
        }
        status = bl_poll(context);
    }
    _arb_vec_clear(x, 2 * size);
    return status;
}

/* bounds / (1 - max small), which is infinite unless max small < 1. */
static void inflate(factorisation *lu, mag_ptr bounds, mag_srcptr small)
{
    mag_ptr largest = bl_pool_mags(&lu->pool, 2);
    mag_ptr gap = largest + 1;
    raise_to_largest(largest, small, lu->size);
    mag_one(gap);
    mag_sub_lower(gap, gap, largest);
    for (slong i = 0; i < lu->size; i++) {
        mag_div(bounds + i, bounds + i, gap);
    }
}

/* Leaves the bounds on the rows of A^-1 in the place of Z's. */
static bool bound_inverse(factorisation *lu)
{
    slong size = lu->size;
    for (slong i = NORM_COUNT * size; i < PARTS * NORM_COUNT * size; i++) {
        mag_ptr total = lu->sums + i % (NORM_COUNT * size);
        mag_add(total, total, lu->sums + i);
    }
    mag_ptr rows = lu->sums + NORM_Z * size;
    mag_ptr scratch = lu->sums + NORM_S * size;
    mag_ptr y_norm = lu->sums + NORM_Y * size;
    inflate(lu, y_norm, lu->sums + NORM_R * size);
    inflate(lu, rows, scratch);
    raise_to_largest(y_norm, y_norm, size);
    for (slong i = 0; i < size; i++) {
        mag_mul(rows + i, rows + i, y_norm);
        if (!mag_is_finite(rows + i)) {
            return false;
        }
        mag_mul(scratch + i, rows + i, lu->error);
    }
    inflate(lu, rows, scratch);
    return mag_is_finite(rows);
}

static bl_status enclose_solution(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    const factorisation *lu = data;
    slong size = lu->size;
    arb_ptr x = arb_mat_entry(lu->X, index, 0);
    mag_ptr r = _mag_vec_init(2 * size + 1);
    mag_ptr s = r + size;
    mag_ptr length = s + size;
    for (slong i = 0; i < size; i++) {
        arb_set(x + i, arb_mat_entry(lu->B, index, lu->rows[i]));
    }
    solve_lower(x, r, lu, 0);
    solve_upper(x, s, lu, size - 1);
    raise_to_largest(r, r, size);
    raise_to_largest(s, s, size);
    _arb_vec_get_mag(length, x, size);
    mag_addmul(r, lu->lower_norm, s);
    mag_addmul(r, lu->error, length);
    for (slong i = 0; i < size; i++) {
        mag_mul(arb_radref(x + i), lu->sums + NORM_Z * size + i, r);
        arb_mul_2exp_fmpz(x + i, x + i, lu->shifts + i);
    }
    _mag_vec_clear(r, 2 * size + 1);
    return bl_poll(context);
}

static void choose_shifts(factorisation *lu)
{
    mag_ptr sums = bl_pool_mags(&lu->pool, lu->size);
    for (slong j = 0; j < lu->size; j++) {
        for (slong i = 0; i < lu->size; i++) {
            add_size(sums + j, arb_mat_entry(lu->A, i, j));
        }
        if (!mag_is_special(sums + j)) {
            fmpz_neg(lu->shifts + j, MAG_EXPREF(sums + j));
        }
        lu->rows[j] = j;
    }
}

static bl_status solve(bool *enclosed, factorisation *lu, bl_context *context)
{
    choose_shifts(lu);
    BL_TRY(factorise(enclosed, lu, context));
    if (*enclosed) {
        BL_TRY(bl_parallel_for(PARTS, invert_columns, lu, context));
        *enclosed = bound_inverse(lu);
    }
    return *enclosed ? bl_parallel_for(lu->B->r, enclose_solution, lu, context) : BL_OK;
}

bl_status bl_verified_lu_solve(bool *enclosed, arb_mat_t X, const arb_mat_t A, const arb_mat_t B,
                               slong precision, bl_context *context)
{
    slong size = A->r;
    factorisation lu = {.size = size, .precision = precision, .X = X, .A = A, .B = B};
    lu.lower = bl_pool_balls(&lu.pool, size * size);
    lu.upper = bl_pool_balls(&lu.pool, size * size);
    lu.upper_columns = bl_pool_balls(&lu.pool, size * size);
    lu.rows = bl_pool_indices(&lu.pool, size);
    lu.shifts = bl_pool_integers(&lu.pool, size);
    lu.error = bl_pool_mags(&lu.pool, 1);
    lu.lower_norm = bl_pool_mags(&lu.pool, 1);
    lu.sums = bl_pool_mags(&lu.pool, PARTS * NORM_COUNT * size);
    bl_status status = solve(enclosed, &lu, context);
    bl_pool_clear(&lu.pool);
    return status;
}
