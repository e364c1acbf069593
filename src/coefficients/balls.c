/* Arb's balls. */
#include "coefficients/kernels.h"
#include "linalg/ball/ball.h"

static void *allocate(slong length, bool zeros)
{
    (void)zeros;
    return _arb_vec_init(length);
}

static void release(void *data, slong length)
{
    _arb_vec_clear(data, length);
}

static void apply(bl_vector out, bl_vector x, bl_entrywise operation, bl_vector y)
{
    static void (*const binary[])(arb_t, const arb_t, const arb_t, slong) = {arb_add, arb_sub,
                                                                             arb_mul, arb_div};
    for (slong i = 0; i < out.length; i++) {
        arb_ptr result = bl_number_at(out, i);
        arb_srcptr left = bl_number_at(x, i);
        if (operation <= BL_DIVIDE) {
            binary[operation](result, left, bl_number_at(y, i), out.arithmetic->precision);
        } else if (operation == BL_COPY) {
            arb_set(result, left);
        } else if (operation == BL_ABSOLUTE) {
            arb_abs(result, left);
        } else if (arb_is_finite(left)) {
            arb_get_mid_arb(result, left);
        } else {
            arb_zero(result);
        }
    }
}

static void widen(bl_vector x, const mag_t error)
{
    for (slong i = 0; i < x.length; i++) {
        arb_add_error_mag(bl_number_at(x, i), error);
    }
}

static void dot(void *out, bl_vector x, bl_vector y)
{
    slong size = sizeof(arb_struct);
    arb_dot(out, NULL, 0, bl_number_at(x, 0), x.step / size, bl_number_at(y, 0), y.step / size,
            x.length, x.arithmetic->precision);
}

static void set_fmpq(void *out, const fmpq_t number, slong precision)
{
    arb_set_fmpq(out, number, precision);
}

static void set_arb(void *out, const arb_t ball)
{
    arb_set(out, ball);
}

static void get_arb(arb_t ball, const void *number, slong precision)
{
    (void)precision;
    arb_set(ball, number);
}

static bl_sign sign(const void *number)
{
    if (arb_is_zero(number)) {
        return BL_ZERO;
    }
    if (arb_is_positive(number)) {
        return BL_POSITIVE;
    }
    return arb_is_negative(number) ? BL_NEGATIVE : BL_UNKNOWN_SIGN;
}

/* An array of balls, as a vector of the same arithmetic and length as another. */
static bl_vector view(arb_ptr balls, bl_vector like)
{
    return (bl_vector){like.arithmetic, (char *)balls, like.length, sizeof *balls};
}

static void *pack(bl_pool *pool, bl_vector column)
{
    arb_ptr balls = bl_pool_balls(pool, column.length);
    bl_vector_set(view(balls, column), column);
    return balls;
}

static void unpack(bl_vector out, bl_packed column, slong start)
{
    bl_vector_set(out, view((arb_ptr)column.numbers + start, out));
}

static void combine(bl_vector out, const bl_packed *columns, bl_vector x)
{
    /* Shallow copies, only read, so that arb_dot can take a whole row. */
    arb_ptr row = BL_NEW(arb_struct, x.length);
    const arb_struct zero = {0};
    for (slong i = 0; i < out.length; i++) {
        for (slong j = 0; j < x.length; j++) {
            row[j] = i < columns[j].length ? ((arb_srcptr)columns[j].numbers)[i] : zero;
        }
        dot(bl_number_at(out, i), view(row, x), x);
    }
    bl_free(row);
}

static void correlate(bl_vector out, const bl_packed *columns, bl_vector x)
{
    for (slong j = 0; j < out.length; j++) {
        bl_vector head = bl_slice(x, 0, columns[j].length);
        dot(bl_number_at(out, j), view(columns[j].numbers, head), head);
    }
}

static arb_mat_struct *copy_for_arb(bl_pool *pool, bl_matrix A)
{
    arb_mat_struct *copy = bl_pool_ball_matrix(pool, A.rows, A.first_row.length);
    for (slong i = 0; i < A.rows; i++) {
        bl_vector_set(view(arb_mat_entry(copy, i, 0), A.first_row), bl_row(A, i));
    }
    return copy;
}

static void addmul(bl_matrix C, bl_matrix A, bl_matrix B, bool guess)
{
    (void)guess;
    bl_pool pool = {0};
    arb_mat_struct *product = bl_pool_ball_matrix(&pool, C.rows, C.first_row.length);
    arb_mat_mul(product, copy_for_arb(&pool, A), copy_for_arb(&pool, B),
                C.first_row.arithmetic->precision);
    for (slong i = 0; i < C.rows; i++) {
        bl_vector_update(bl_row(C, i), BL_ADD, view(arb_mat_entry(product, i, 0), C.first_row));
    }
    bl_pool_clear(&pool);
}

static bl_status solve(bool *found, bl_vector x, bl_matrix A, bl_vector b)
{
    bl_pool pool = {0};
    arb_mat_struct *side = copy_for_arb(&pool, bl_as_matrix(b, 1, b.length));
    arb_mat_struct *solution = bl_pool_ball_matrix(&pool, 1, A.rows);
    bl_status status = bl_verified_lu_solve(found, solution, copy_for_arb(&pool, A), side,
                                            x.arithmetic->precision, x.arithmetic->context);
    if (status == BL_OK && *found) {
        bl_vector_set(x, view(arb_mat_entry(solution, 0, 0), x));
    }
    bl_pool_clear(&pool);
    return status;
}

const bl_kernels bl_ball_kernels = {
    .size = sizeof(arb_struct),
    .allocate = allocate,
    .release = release,
    .apply = apply,
    .widen = widen,
    .dot = dot,
    .set_fmpq = set_fmpq,
    .set_arb = set_arb,
    .get_arb = get_arb,
    .sign = sign,
    .pack = pack,
    .unpack = unpack,
    .combine = combine,
    .correlate = correlate,
    .millions_per_poll = 4,
    .addmul = addmul,
    .solve = solve,
};
