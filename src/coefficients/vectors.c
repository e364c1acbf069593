/* The part of the arithmetics that does not depend on the kind of number. */
#include "coefficients/kernels.h"

/* With fewer, packing the right factor anew for each piece would outweigh the product. */
enum { FEWEST_ROWS_PER_PRODUCT = 16 };

void bl_arithmetic_init(bl_arithmetic *arithmetic, const bl_kernels *kernels, slong precision)
{
    *arithmetic = (bl_arithmetic){.kernels = kernels, .precision = precision};
}

void bl_arithmetic_release(bl_arithmetic *arithmetic, slong height)
{
    while (arithmetic->height > height) {
        bl_vector top = arithmetic->stack[--arithmetic->height];
        arithmetic->kernels->release(top.data, FLINT_MAX(top.length, 1));
    }
}

void bl_arithmetic_clear(bl_arithmetic *arithmetic)
{
    bl_arithmetic_release(arithmetic, 0);
    bl_free(arithmetic->stack);
}

double bl_arithmetic_bytes(const bl_arithmetic *arithmetic)
{
    double limbs = (double)arithmetic->precision / 8;
    return (double)arithmetic->kernels->size + (arithmetic->precision > 128 ? limbs + 16 : 0);
}

bl_vector bl_vector_new(bl_arithmetic *arithmetic, slong length)
{
    if (arithmetic->height == arithmetic->capacity) {
        arithmetic->capacity = 2 * arithmetic->capacity + 16;
        BL_RESIZE(arithmetic->stack, bl_vector, arithmetic->capacity);
    }
    const bl_kernels *kernels = arithmetic->kernels;
    bl_vector x = {arithmetic, kernels->allocate(FLINT_MAX(length, 1)), length,
                   (slong)kernels->size};
    arithmetic->stack[arithmetic->height++] = x;
    return x;
}

void bl_vector_set_fmpq(bl_vector out, slong index, const fmpq_t number)
{
    out.arithmetic->kernels->set_fmpq(bl_number_at(out, index), number, out.arithmetic->precision);
}

void bl_vector_set_arb(bl_vector out, slong index, const arb_t ball)
{
    out.arithmetic->kernels->set_arb(bl_number_at(out, index), ball);
}

void bl_vector_get_arb(arb_t ball, bl_vector x, slong index)
{
    x.arithmetic->kernels->get_arb(ball, bl_number_at(x, index), x.arithmetic->precision);
}

void bl_vector_convert(bl_vector out, bl_vector x)
{
    arb_t ball;
    arb_init(ball);
    for (slong i = 0; i < x.length; i++) {
        bl_vector_get_arb(ball, x, i);
        bl_vector_set_arb(out, i, ball);
    }
    arb_clear(ball);
}

bl_vector bl_vector_in(bl_arithmetic *arithmetic, bl_vector x)
{
    bl_vector out = bl_vector_new(arithmetic, x.length);
    bl_vector_convert(out, x);
    return out;
}

bl_sign bl_vector_sign(bl_vector x, slong index)
{
    return x.arithmetic->kernels->sign(bl_number_at(x, index));
}

bl_sign bl_scalar_compare(bl_vector x, bl_vector y)
{
    return bl_vector_sign(bl_vector_result(x, BL_SUBTRACT, y), 0);
}

bl_vector bl_vector_of_fmpq(bl_arithmetic *arithmetic, const fmpq *numbers, slong length)
{
    bl_vector x = bl_vector_new(arithmetic, length);
    for (slong i = 0; i < length; i++) {
        bl_vector_set_fmpq(x, i, numbers + i);
    }
    return x;
}

bl_vector bl_scalar(bl_arithmetic *arithmetic, slong integer, slong exponent)
{
    fmpq_t number;
    fmpq_init(number);
    fmpq_set_si(number, integer, 1);
    if (exponent > 0) {
        fmpq_mul_2exp(number, number, (flint_bitcnt_t)exponent);
    } else if (exponent < 0) {
        fmpq_div_2exp(number, number, (flint_bitcnt_t)-exponent);
    }
    bl_vector x = bl_vector_of_fmpq(arithmetic, number, 1);
    fmpq_clear(number);
    return x;
}

static bl_vector repeated(bl_vector x)
{
    x.step = x.length == 1 ? 0 : x.step;
    return x;
}

void bl_vector_apply(bl_vector out, bl_vector x, bl_entrywise operation, bl_vector y)
{
    out.arithmetic->kernels->apply(out, repeated(x), operation, repeated(y));
}

void bl_vector_set(bl_vector out, bl_vector x)
{
    bl_vector_apply(out, x, BL_COPY, x);
}

bl_vector bl_vector_result(bl_vector x, bl_entrywise operation, bl_vector y)
{
    bl_vector out = bl_vector_new(x.arithmetic, x.length == 1 ? y.length : x.length);
    bl_vector_apply(out, x, operation, y);
    return out;
}

void bl_vector_addmul(bl_vector out, bl_vector x, bl_vector y)
{
    slong height = out.arithmetic->height;
    bl_vector_apply(out, out, BL_ADD, bl_vector_result(x, BL_MULTIPLY, y));
    bl_arithmetic_release(out.arithmetic, height);
}

void bl_vector_widen(bl_vector x, const mag_t error)
{
    slong height = x.arithmetic->height;
    bl_vector around_zero = bl_vector_new(x.arithmetic, 1);
    arb_t ball;
    arb_init(ball);
    arb_add_error_mag(ball, error);
    bl_vector_set_arb(around_zero, 0, ball);
    bl_vector_apply(x, x, BL_ADD, around_zero);
    arb_clear(ball);
    bl_arithmetic_release(x.arithmetic, height);
}

bl_vector bl_vector_abs(bl_vector x)
{
    bl_vector out = bl_vector_new(x.arithmetic, x.length);
    for (slong i = 0; i < x.length; i++) {
        x.arithmetic->kernels->absolute(bl_number_at(out, i), bl_number_at(x, i));
    }
    return out;
}

bl_vector bl_vector_dot(bl_vector x, bl_vector y)
{
    bl_vector out = bl_vector_new(x.arithmetic, 1);
    x.arithmetic->kernels->dot(out.data, x, y);
    return out;
}

void bl_vector_bounds(mag_t lower, mag_t upper, bl_vector x, slong index)
{
    arb_t ball;
    arb_init(ball);
    bl_vector_get_arb(ball, x, index);
    if (lower != NULL) {
        arb_get_mag_lower(lower, ball);
    }
    if (upper != NULL) {
        arb_get_mag(upper, ball);
    }
    arb_clear(ball);
}

void bl_vector_norm(mag_t bound, bl_vector x)
{
    slong height = x.arithmetic->height;
    bl_vector_bounds(NULL, bound, bl_vector_dot(x, x), 0);
    mag_sqrt(bound, bound);
    bl_arithmetic_release(x.arithmetic, height);
}

bl_matrix bl_matrix_new(bl_arithmetic *arithmetic, slong rows, slong columns)
{
    bl_vector entries = bl_vector_new(arithmetic, rows * columns);
    return (bl_matrix){bl_slice(entries, 0, columns), rows, columns * entries.step};
}

bl_status bl_matrix_addmul(bl_matrix C, bl_matrix A, bl_matrix B, bool guess, bl_context *context)
{
    const bl_kernels *kernels = C.first_row.arithmetic->kernels;
    slong columns = C.first_row.length;
    if (columns == 0 || B.rows == 0) {
        return BL_OK;
    }
    slong stride = kernels->millions_per_poll * 1000000 / (columns * B.rows);
    stride = FLINT_MAX(stride, FEWEST_ROWS_PER_PRODUCT);
    for (slong row = 0; row < C.rows; row += stride) {
        slong rows = FLINT_MIN(stride, C.rows - row);
        BL_TRY(bl_poll(context));
        (guess ? kernels->guess_addmul : kernels->addmul)(bl_block(C, row, 0, rows, columns),
                                                          bl_block(A, row, 0, rows, B.rows), B);
    }
    return BL_OK;
}

bl_status bl_matrix_solve(bool *found, bl_vector x, bl_matrix A, bl_vector b, bl_context *context)
{
    *found = false;
    return x.arithmetic->kernels->solve(found, x, A, b, context);
}

void bl_columns_append(bl_columns *columns, bl_vector column)
{
    BL_RESIZE(columns->packed, void *, columns->count + 1);
    columns->packed[columns->count++] = columns->arithmetic->kernels->pack(column);
}

void bl_columns_clear(bl_columns *columns)
{
    for (slong j = 0; j < columns->count; j++) {
        columns->arithmetic->kernels->discard(columns->packed[j]);
    }
    bl_free(columns->packed);
}

void bl_columns_get(bl_vector out, const bl_columns *columns, slong index, slong start)
{
    columns->arithmetic->kernels->unpack(out, columns->packed[index], start);
}

bl_vector bl_columns_combine(const bl_columns *columns, bl_vector x, slong length)
{
    bl_vector out = bl_vector_new(columns->arithmetic, length);
    columns->arithmetic->kernels->combine(out, columns->packed, x);
    return out;
}

bl_vector bl_columns_correlate(const bl_columns *columns, bl_vector x)
{
    bl_vector out = bl_vector_new(columns->arithmetic, columns->count);
    columns->arithmetic->kernels->correlate(out, columns->packed, x);
    return out;
}
