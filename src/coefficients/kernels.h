/* What an arithmetic provides. The contracts are those of the wrappers in arithmetic.h. */
#ifndef BL_COEFFICIENTS_KERNELS_H
#define BL_COEFFICIENTS_KERNELS_H

#include "coefficients/arithmetic.h"

struct bl_kernels {
    size_t size;
    /* Numbers that are about to be overwritten need not be `zeros`. */
    void *(*allocate)(slong length, bool zeros);
    void (*release)(void *data, slong length);

    /* A repeated operand comes with a step of 0. */
    void (*apply)(bl_vector out, bl_vector x, bl_entrywise operation, bl_vector y);
    void (*widen)(bl_vector x, const mag_t error);
    void (*dot)(void *out, bl_vector x, bl_vector y);
    void (*set_fmpq)(void *out, const fmpq_t number, slong precision);
    void (*set_arb)(void *out, const arb_t ball);
    void (*get_arb)(arb_t ball, const void *number, slong precision);
    bl_sign (*sign)(const void *number);

    void *(*pack)(bl_pool *pool, bl_vector column);
    void (*unpack)(bl_vector out, bl_packed column, slong start);
    void (*combine)(bl_vector out, const bl_packed *columns, bl_vector x);
    void (*correlate)(bl_vector out, const bl_packed *columns, bl_vector x);

    /* How many million terms of a matrix product may be summed between polls: a fraction of a
     * second. Rationals give 0, since their cost has no bound. */
    slong millions_per_poll;
    void (*addmul)(bl_matrix C, bl_matrix A, bl_matrix B, bool guess);
    bl_status (*solve)(bool *found, bl_vector x, bl_matrix A, bl_vector b);
};

static inline void *bl_number_at(bl_vector x, slong index)
{
    return x.data + index * x.step;
}

static inline void *bl_matrix_at(bl_matrix A, slong row, slong column)
{
    return bl_number_at(bl_row(A, row), column);
}

#endif
