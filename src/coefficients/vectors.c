/* The part of the arithmetics that does not depend on the kind of number. */
#include "coefficients/kernels.h"

#include "core/rationals.h"

/* With fewer, packing the right factor anew for each piece would outweigh the product. */
enum { FEWEST_ROWS_PER_PRODUCT = 16 };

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

static bl_vector push(bl_arithmetic *arithmetic, slong length, bool zeros)
{
    if (arithmetic->height == arithmetic->capacity) {
        arithmetic->capacity = 2 * arithmetic->capacity + 16;
        BL_RESIZE(arithmetic->stack, bl_vector, arithmetic->capacity);
    }
    const bl_kernels *kernels = arithmetic->kernels;
    bl_vector x = {arithmetic, kernels->allocate(FLINT_MAX(length, 1), zeros), length,
                   (slong)kernels->size};
    arithmetic->stack[arithmetic->height++] = x;
    return x;
}

bl_vector bl_vector_new(bl_arithmetic *arithmetic, slong length)
{
    return push(arithmetic, length, true);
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

bl_vector bl_vector_in(bl_arithmetic *arithmetic, bl_vector x)
{
    bl_vector out = push(arithmetic, x.length, false);
    arb_t ball;
    arb_init(ball);
    for (slong i = 0; i < x.length; i++) {
        bl_vector_get_arb(ball, x, i);
        bl_vector_set_arb(out, i, ball);
    }
    arb_clear(ball);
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
    bl_vector x = push(arithmetic, length, false);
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
    bl_scale_by_two(number, exponent);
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

void bl_vector_update(bl_vector x, bl_entrywise operation, bl_vector y)
{
    bl_vector_apply(x, x, operation, y);
}

void bl_vector_set(bl_vector out, bl_vector x)
{
    bl_vector_apply(out, x, BL_COPY, x);
}

void bl_vector_fill(bl_vector out, slong integer)
{
    bl_vector_set(out, bl_scalar(out.arithmetic, integer, 0));
}

bl_vector bl_vector_result(bl_vector x, bl_entrywise operation, bl_vector y)
{
    bl_vector out = push(x.arithmetic, x.length == 1 ? y.length : x.length, false);
    bl_vector_apply(out, x, operation, y);
    return out;
}

void bl_vector_addmul(bl_vector out, bl_vector x, bl_vector y)
{
    slong height = out.arithmetic->height;
    bl_vector_update(out, BL_ADD, bl_vector_result(x, BL_MULTIPLY, y));
    bl_arithmetic_release(out.arithmetic, height);
}

void bl_vector_widen(bl_vector x, const mag_t error)
{
    x.arithmetic->kernels->widen(x, error);
}

bl_vector bl_vector_map(bl_entrywise operation, bl_vector x)
{
    return bl_vector_result(x, operation, x);
}

bl_vector bl_vector_dot(bl_vector x, bl_vector y)
{
    bl_vector out = push(x.arithmetic, 1, false);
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
    bl_vector_bounds(NULL, bound, bl_vector_dot(x, x), 0);
    mag_sqrt(bound, bound);
}

bl_matrix bl_matrix_new(bl_arithmetic *arithmetic, slong rows, slong columns)
{
    return bl_as_matrix(bl_vector_new(arithmetic, rows * columns), rows, columns);
}

bl_status bl_matrix_addmul(bl_matrix C, bl_matrix A, bl_matrix B, bool guess)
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
        BL_TRY(bl_poll(C.first_row.arithmetic->context));
        kernels->addmul(bl_block(C, row, rows, columns), bl_block(A, row, rows, B.rows), B, guess);
    }
    return BL_OK;
}

bl_status bl_matrix_solve(bool *found, bl_vector x, bl_matrix A, bl_vector b)
{
    *found = false;
    return x.arithmetic->kernels->solve(found, x, A, b);
}

void bl_columns_append(bl_columns *columns, bl_vector column)
{
    void *numbers = columns->arithmetic->kernels->pack(&columns->pool, column);
    BL_RESIZE(columns->packed, bl_packed, columns->count + 1);
    columns->packed[columns->count++] = (bl_packed){column.length, numbers};
}

void bl_columns_clear(bl_columns *columns)
{
    bl_pool_clear(&columns->pool);
    bl_free(columns->packed);
}

void bl_columns_get(bl_vector out, const bl_columns *columns, slong index, slong start)
{
    columns->arithmetic->kernels->unpack(out, columns->packed[index], start);
}

bl_vector bl_columns_at(const bl_columns *columns, slong index)
{
    bl_vector out = push(columns->arithmetic, columns->packed[index].length, false);
    bl_columns_get(out, columns, index, 0);
    return out;
}

bl_vector bl_columns_combine(const bl_columns *columns, bl_vector x, slong length)
{
    bl_vector out = push(columns->arithmetic, length, false);
    columns->arithmetic->kernels->combine(out, columns->packed, x);
    return out;
}

bl_vector bl_columns_correlate(const bl_columns *columns, bl_vector x)
{
    bl_vector out = push(columns->arithmetic, columns->count, false);
    columns->arithmetic->kernels->correlate(out, columns->packed, x);
    return out;
}
