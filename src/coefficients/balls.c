/* Arb's balls. */
#include "coefficients/kernels.h"
#include "linalg/ball/ball.h"

typedef struct {
    slong length;
    arb_ptr entries;
} column;

static void *allocate(slong length)
{
    return _arb_vec_init(length);
}

static void release(void *data, slong length)
{
    _arb_vec_clear(data, length);
}

static void operate(arb_t out, const arb_t x, bl_entrywise operation, const arb_t y,
                    slong precision)
{
    switch (operation) {
    case BL_ADD:
        arb_add(out, x, y, precision);
        break;
    case BL_SUBTRACT:
        arb_sub(out, x, y, precision);
        break;
    case BL_MULTIPLY:
        arb_mul(out, x, y, precision);
        break;
    case BL_DIVIDE:
        arb_div(out, x, y, precision);
        break;
    case BL_MIDPOINT:
        if (arb_is_finite(x)) {
            arb_get_mid_arb(out, x);
        } else {
            arb_zero(out);
        }
        break;
    default:
        arb_set(out, x);
    }
}

static void apply(bl_vector out, bl_vector x, bl_entrywise operation, bl_vector y)
{
    for (slong i = 0; i < out.length; i++) {
        operate(bl_number_at(out, i), bl_number_at(x, i), operation, bl_number_at(y, i),
                out.arithmetic->precision);
    }
}

static void absolute(void *out, const void *number)
{
    arb_abs(out, number);
}

static slong stride(bl_vector x)
{
    return x.step / (slong)sizeof(arb_struct);
}

static void dot(void *out, bl_vector x, bl_vector y)
{
    arb_dot(out, NULL, 0, bl_number_at(x, 0), stride(x), bl_number_at(y, 0), stride(y), x.length,
            x.arithmetic->precision);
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

static void *pack(bl_vector entries)
{
    column *packed = BL_NEW(column, 1);
    *packed = (column){entries.length, _arb_vec_init(entries.length)};
    for (slong i = 0; i < entries.length; i++) {
        arb_set(packed->entries + i, bl_number_at(entries, i));
    }
    return packed;
}

static void unpack(bl_vector out, const void *packed, slong start)
{
    for (slong i = 0; i < out.length; i++) {
        arb_set(bl_number_at(out, i), ((const column *)packed)->entries + start + i);
    }
}

static void discard(void *packed)
{
    column *source = packed;
    _arb_vec_clear(source->entries, source->length);
    bl_free(source);
}

static void combine(bl_vector out, void *const *packed, bl_vector x)
{
    /* Shallow copies, only read, so that arb_dot can take a whole row. */
    arb_ptr row = BL_NEW(arb_struct, x.length);
    const arb_struct zero = {0};
    for (slong i = 0; i < out.length; i++) {
        for (slong j = 0; j < x.length; j++) {
            const column *source = packed[j];
            row[j] = i < source->length ? source->entries[i] : zero;
        }
        arb_dot(bl_number_at(out, i), NULL, 0, row, 1, bl_number_at(x, 0), stride(x), x.length,
                out.arithmetic->precision);
    }
    bl_free(row);
}

static void correlate(bl_vector out, void *const *packed, bl_vector x)
{
    for (slong j = 0; j < out.length; j++) {
        const column *source = packed[j];
        arb_dot(bl_number_at(out, j), NULL, 0, source->entries, 1, bl_number_at(x, 0), stride(x),
                source->length, out.arithmetic->precision);
    }
}

static void init_copy(arb_mat_t copy, bl_matrix A)
{
    arb_mat_init(copy, A.rows, A.first_row.length);
    for (slong i = 0; i < A.rows; i++) {
        for (slong j = 0; j < A.first_row.length; j++) {
            arb_set(arb_mat_entry(copy, i, j), bl_matrix_at(A, i, j));
        }
    }
}

static void addmul(bl_matrix C, bl_matrix A, bl_matrix B)
{
    slong precision = C.first_row.arithmetic->precision;
    arb_mat_t left;
    arb_mat_t right;
    arb_mat_t product;
    init_copy(left, A);
    init_copy(right, B);
    arb_mat_init(product, C.rows, C.first_row.length);
    arb_mat_mul(product, left, right, precision);
    for (slong i = 0; i < C.rows; i++) {
        for (slong j = 0; j < C.first_row.length; j++) {
            arb_ptr entry = bl_matrix_at(C, i, j);
            arb_add(entry, entry, arb_mat_entry(product, i, j), precision);
        }
    }
    arb_mat_clear(product);
    arb_mat_clear(right);
    arb_mat_clear(left);
}

static bl_status solve(bool *found, bl_vector x, bl_matrix A, bl_vector b, bl_context *context)
{
    arb_mat_t system;
    arb_mat_t side;
    arb_mat_t solution;
    init_copy(system, A);
    init_copy(side, bl_transpose(bl_as_column(b)));
    arb_mat_init(solution, 1, A.rows);
    bl_status status =
        bl_verified_lu_solve(found, solution, system, side, x.arithmetic->precision, context);
    for (slong i = 0; status == BL_OK && *found && i < A.rows; i++) {
        arb_set(bl_number_at(x, i), arb_mat_entry(solution, 0, i));
    }
    arb_mat_clear(solution);
    arb_mat_clear(side);
    arb_mat_clear(system);
    return status;
}

const bl_kernels bl_ball_kernels = {
    .size = sizeof(arb_struct),
    .allocate = allocate,
    .release = release,
    .apply = apply,
    .absolute = absolute,
    .dot = dot,
    .set_fmpq = set_fmpq,
    .set_arb = set_arb,
    .get_arb = get_arb,
    .sign = sign,
    .pack = pack,
    .unpack = unpack,
    .discard = discard,
    .combine = combine,
    .correlate = correlate,
    .millions_per_poll = 4,
    .addmul = addmul,
    .guess_addmul = addmul,
    .solve = solve,
};
