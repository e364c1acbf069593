#include "ideal/approximate_rank.h"

#include "core/pool.h"
#include "linalg/exact/exact.h"

/* Spare bits for the rounding of long sums; and some milliseconds of work. */
enum { GUARD_BITS = 32, PRODUCTS_BETWEEN_POLLS = 1 << 23 };

/* Replaces `matrix` by a zero matrix of that shape. */
static void reshape(fmpz_mat_t matrix, slong rows, slong columns)
{
    fmpz_mat_clear(matrix);
    fmpz_mat_init(matrix, rows, columns);
}

bl_status bl_fixed_product(fmpz_mat_t product, const fmpz_mat_t left, const fmpz_mat_t right,
                           slong shift, bl_context *context)
{
    reshape(product, left->r, right->c);
    if (left->c == 0 || right->c == 0) {
        return BL_OK;
    }
    slong block = 1 + PRODUCTS_BETWEEN_POLLS / (right->r * right->c);
    for (slong first = 0; first < left->r; first += block) {
        BL_TRY(bl_poll(context));
        slong end = FLINT_MIN(first + block, left->r);
        fmpz_mat_t rows;
        fmpz_mat_t target;
        fmpz_mat_window_init(rows, left, first, 0, end, left->c);
        fmpz_mat_window_init(target, product, first, 0, end, right->c);
        fmpz_mat_mul(target, rows, right);
        fmpz_mat_window_clear(rows);
        fmpz_mat_window_clear(target);
    }
    fmpz_mat_scalar_tdiv_q_2exp(product, product, (ulong)shift);
    return BL_OK;
}

bl_status bl_fixed_inner_product(fmpz_mat_t product, const fmpz_mat_t left, const fmpz_mat_t right,
                                 slong shift, bl_context *context)
{
    fmpz_mat_t transpose;
    fmpz_mat_init(transpose, left->c, left->r);
    fmpz_mat_transpose(transpose, left);
    bl_status status = bl_fixed_product(product, transpose, right, shift, context);
    fmpz_mat_clear(transpose);
    return status;
}

/* By Sylvester's law, L D L^T has as many negative eigenvalues as D. Gives -1 where the sign of a
 * pivot is unknown. */
static bl_status count_pivots(slong *count, const fmpz_mat_t matrix, slong precision,
                              bl_context *context)
{
    slong size = matrix->r;
    bl_pool pool = {0};
    arb_mat_struct *factor = bl_pool_ball_matrix(&pool, size, size);
    arb_mat_set_round_fmpz_mat(factor, matrix, precision);
    arb_ptr scaled = bl_pool_balls(&pool, size);
    bl_status status = BL_OK;
    *count = 0;
    for (slong i = 0; status == BL_OK && *count >= 0 && i < size; i++) {
        arb_ptr row = arb_mat_entry(factor, i, 0);
        for (slong j = 0; j <= i; j++) {
            arb_dot(scaled + j, row + j, 1, scaled, 1, arb_mat_entry(factor, j, 0), 1, j,
                    precision);
            if (j < i) {
                arb_div(row + j, scaled + j, arb_mat_entry(factor, j, j), precision);
            }
        }
        arb_set(row + i, scaled + i);
        *count = arb_is_nonzero(row + i) ? *count + arb_is_negative(row + i) : -1;
        status = bl_poll(context);
    }
    bl_pool_clear(&pool);
    return status;
}

static slong first_precision(const fmpz_mat_t matrix)
{
    return FLINT_ABS(fmpz_mat_max_bits(matrix)) + GUARD_BITS + matrix->r;
}

/* The number of eigenvalues below sign / 2^bits. That is no algebraic integer, so it is no
 * eigenvalue of a leading block, and no pivot is 0. */
static bl_status count_below(slong *count, const fmpz_mat_t matrix, slong sign, slong bits,
                             bl_context *context)
{
    fmpz_mat_t shifted;
    fmpz_mat_init(shifted, matrix->r, matrix->r);
    fmpz_mat_scalar_mul_2exp(shifted, matrix, (ulong)bits);
    for (slong i = 0; i < matrix->r; i++) {
        fmpz_sub_si(fmpz_mat_entry(shifted, i, i), fmpz_mat_entry(shifted, i, i), sign);
    }
    bl_status status = BL_OK;
    *count = -1;
    for (slong precision = 2 * first_precision(shifted); status == BL_OK && *count < 0;
         precision *= 2) {
        status = count_pivots(count, shifted, precision, context);
    }
    fmpz_mat_clear(shifted);
    return status;
}

bl_status bl_count_negative(slong *count, const fmpz_mat_t matrix, bl_context *context)
{
    BL_TRY(count_pivots(count, matrix, first_precision(matrix), context));
    if (*count >= 0) {
        return BL_OK;
    }
    /* Narrow an interval around 0 until the kernel accounts for all the eigenvalues in it. */
    slong rank = 0;
    BL_TRY(bl_exact_rank(&rank, matrix, context));
    for (slong bits = 1;; bits *= 2) {
        slong up_to = 0;
        BL_TRY(count_below(count, matrix, -1, bits, context));
        BL_TRY(count_below(&up_to, matrix, 1, bits, context));
        if (up_to - *count == matrix->r - rank) {
            return BL_OK;
        }
    }
}

/* Gershgorin's bound. Each bit that it is too high costs a step of purification. */
static void bound_eigenvalues(fmpz_t bound, const fmpz_mat_t gram)
{
    fmpz_t sum;
    fmpz_init(sum);
    for (slong i = 0; i < gram->r; i++) {
        fmpz_zero(sum);
        for (slong j = 0; j < gram->r; j++) {
            const fmpz *entry = fmpz_mat_entry(gram, i, j);
            (fmpz_sgn(entry) < 0 ? fmpz_sub : fmpz_add)(sum, sum, entry);
        }
        if (fmpz_cmp(sum, bound) > 0) {
            fmpz_set(bound, sum);
        }
    }
    fmpz_clear(sum);
}

/* Maps the eigenvalues, which are at least 0, into [0, 1], with the wanted ones on top. */
static void start_projector(fmpz_mat_t projector, const fmpz_mat_t gram, bool small, slong bits)
{
    fmpz_t bound;
    fmpz_init(bound);
    bound_eigenvalues(bound, gram);
    reshape(projector, gram->r, gram->r);
    fmpz_mat_scalar_mul_2exp(projector, gram, (ulong)bits);
    fmpz_mat_scalar_tdiv_q_2exp(projector, projector, fmpz_bits(bound));
    if (small) {
        fmpz_mat_neg(projector, projector);
        fmpz_one(bound);
        fmpz_mul_2exp(bound, bound, (ulong)bits);
        for (slong i = 0; i < gram->r; i++) {
            fmpz_add(fmpz_mat_entry(projector, i, i), fmpz_mat_entry(projector, i, i), bound);
        }
    }
    fmpz_clear(bound);
}

/* P^2 and 2P - P^2 keep the eigenvectors and the order of the eigenvalues. Choosing whichever moves
 * the trace towards the rank drives the top `rank` eigenvalues to 1 and the others to 0. */
static bl_status purify(bool *converged, fmpz_mat_t projector, slong rank, slong bits,
                        slong good_bits, bl_context *context)
{
    bl_pool pool = {0};
    fmpz_mat_struct *square = bl_pool_integer_matrix(&pool, 0, 0);
    fmpz *excess = bl_pool_integers(&pool, 1);
    fmpz *wanted_trace = bl_pool_integers(&pool, 1);
    fmpz_set_si(wanted_trace, rank);
    fmpz_mul_2exp(wanted_trace, wanted_trace, (ulong)bits);
    bl_status status = BL_OK;
    *converged = false;
    for (slong step = 0; status == BL_OK && !*converged && step < 4 * bits; step++) {
        status = bl_fixed_product(square, projector, projector, bits, context);
        fmpz_mat_sub(square, projector, square);
        fmpz_mat_trace(excess, projector);
        fmpz_sub(excess, excess, wanted_trace);
        slong most = bits - good_bits;
        *converged = FLINT_ABS(fmpz_mat_max_bits(square)) < most && (slong)fmpz_bits(excess) < most;
        fmpz_mat_scalar_addmul_si(projector, square, fmpz_sgn(excess) > 0 ? -1 : 1);
        if (FLINT_ABS(fmpz_mat_max_bits(projector)) > bits + 2) {
            break;
        }
    }
    bl_pool_clear(&pool);
    return status;
}

/* Cholesky with pivots: the factor of a projector has orthonormal columns. Consumes it. */
static bl_status factor_projector(fmpz_mat_t basis, fmpz_mat_t projector, slong bits,
                                  bl_context *context)
{
    slong size = projector->r;
    fmpz *column = _fmpz_vec_init(size);
    fmpz_t scratch;
    fmpz_init(scratch);
    bl_status status = BL_OK;
    for (slong c = 0; status == BL_OK && c < basis->c; c++) {
        slong pivot = 0;
        for (slong i = 1; i < size; i++) {
            if (fmpz_cmp(fmpz_mat_entry(projector, i, i), fmpz_mat_entry(projector, pivot, pivot)) >
                0) {
                pivot = i;
            }
        }
        /* What is left is a projector of positive rank, so the pivot is at least 1 / size. */
        fmpz_mul_2exp(scratch, fmpz_mat_entry(projector, pivot, pivot), (ulong)bits);
        fmpz_sqrt(scratch, scratch);
        _fmpz_vec_scalar_mul_2exp(column, fmpz_mat_entry(projector, pivot, 0), size, (ulong)bits);
        _fmpz_vec_scalar_tdiv_q_fmpz(column, column, size, scratch);
        for (slong at = 0; at < size * size; at++) {
            fmpz *entry = fmpz_mat_entry(projector, at / size, at % size);
            fmpz_mul(scratch, column + at / size, column + at % size);
            fmpz_tdiv_q_2exp(scratch, scratch, (ulong)bits);
            fmpz_sub(entry, entry, scratch);
        }
        for (slong i = 0; i < size; i++) {
            fmpz_swap(fmpz_mat_entry(basis, i, c), column + i);
        }
        status = bl_poll(context);
    }
    _fmpz_vec_clear(column, size);
    fmpz_clear(scratch);
    return status;
}

/* The count puts a gap between the wanted eigenvalues and the others, so some precision will do. */
static bl_status span_eigenvectors(fmpz_mat_t basis, const fmpz_mat_t gram, bool small, slong bits,
                                   bl_context *context)
{
    fmpz_mat_t projector;
    fmpz_mat_init(projector, 0, 0);
    bl_status status = BL_OK;
    bool converged = false;
    for (slong working = bits + GUARD_BITS; status == BL_OK && !converged; working *= 2) {
        start_projector(projector, gram, small, working);
        status = purify(&converged, projector, basis->c, working, bits, context);
        if (status == BL_OK && converged) {
            status = factor_projector(basis, projector, working, context);
            fmpz_mat_scalar_tdiv_q_2exp(basis, basis, (ulong)(working - bits));
        }
    }
    fmpz_mat_clear(projector);
    return status;
}

bl_status bl_singular_space(fmpz_mat_t basis, const fmpz_mat_t gram, const fmpz_t scale,
                            const fmpq_t eps, bool small, slong bits, bl_context *context)
{
    /* sigma < eps exactly when sigma^2 is a negative eigenvalue of A A^T - eps^2 I. */
    slong size = gram->r;
    fmpz_mat_t shifted;
    fmpz_t square;
    fmpz_mat_init(shifted, size, size);
    fmpz_init(square);
    fmpz_mul(square, fmpq_denref(eps), fmpq_denref(eps));
    fmpz_mat_scalar_mul_fmpz(shifted, gram, square);
    fmpz_mul(square, fmpq_numref(eps), fmpq_numref(eps));
    for (slong i = 0; i < size; i++) {
        fmpz_submul(fmpz_mat_entry(shifted, i, i), square, scale);
    }
    slong below = 0;
    bl_status status = bl_count_negative(&below, shifted, context);
    fmpz_mat_clear(shifted);
    fmpz_clear(square);
    BL_TRY(status);
    reshape(basis, size, small ? below : size - below);
    if (basis->c == size) {
        fmpz_mat_one(basis);
        fmpz_mat_scalar_mul_2exp(basis, basis, (ulong)bits);
    } else if (basis->c > 0) {
        return span_eigenvectors(basis, gram, small, bits, context);
    }
    return BL_OK;
}
