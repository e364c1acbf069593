/* One interface to three rigorous arithmetics, so that a decision is written once and tried in
 * each: doubles with proved radii, Arb's balls, and rationals. Every entry of a result encloses
 * the true one, and an overflow or a division by a possible zero gives an infinite ball. */
#ifndef BL_COEFFICIENTS_ARITHMETIC_H
#define BL_COEFFICIENTS_ARITHMETIC_H

#include "core/context.h"
#include "core/pool.h"

typedef struct bl_kernels bl_kernels;
typedef struct bl_arithmetic bl_arithmetic;

/* A view. Where two are combined entry by entry, one of length 1 is repeated. */
typedef struct {
    bl_arithmetic *arithmetic;
    char *data;
    slong length, step; /* the step is in bytes */
} bl_vector;

typedef struct {
    bl_vector first_row;
    slong rows, row_step;
} bl_matrix;

/* New vectors go on a stack that their arithmetic owns, so an early return leaks nothing. To make
 * one, give its first three fields. */
struct bl_arithmetic {
    const bl_kernels *kernels;
    slong precision;     /* for rationals, that of the balls they are read as */
    bl_context *context; /* which long operations poll, and fail in */
    bl_vector *stack;
    slong height, capacity;
};

extern const bl_kernels bl_double_kernels, bl_ball_kernels, bl_rational_kernels;

/* Frees the vectors made since the stack had this height. */
void bl_arithmetic_release(bl_arithmetic *arithmetic, slong height);
void bl_arithmetic_clear(bl_arithmetic *arithmetic);
bool bl_arithmetic_is_exact(const bl_arithmetic *arithmetic);
/* About what one number takes, for bl_reserve. */
double bl_arithmetic_bytes(const bl_arithmetic *arithmetic);

/* Those after BL_DIVIDE read only their first operand. */
typedef enum {
    BL_ADD,
    BL_SUBTRACT,
    BL_MULTIPLY,
    BL_DIVIDE,
    BL_COPY,
    BL_MIDPOINT,
    BL_ABSOLUTE
} bl_entrywise;

/* Zeros. */
bl_vector bl_vector_new(bl_arithmetic *arithmetic, slong length);
bl_vector bl_vector_of_fmpq(bl_arithmetic *arithmetic, const fmpq *numbers, slong length);
/* The scalar integer * 2^exponent. */
bl_vector bl_scalar(bl_arithmetic *arithmetic, slong integer, slong exponent);

static inline bl_vector bl_slice(bl_vector x, slong start, slong length)
{
    return (bl_vector){x.arithmetic, x.data + start * x.step, length, x.step};
}

static inline bl_vector bl_entry(bl_vector x, slong index)
{
    return bl_slice(x, index, 1);
}

/* Of a contiguous vector of rationals, as new ones are. */
static inline const fmpq *bl_rational_entries(bl_vector x)
{
    return (const void *)x.data;
}

/* `out` may be x or y. In rationals no divisor may be 0. */
void bl_vector_apply(bl_vector out, bl_vector x, bl_entrywise operation, bl_vector y);
/* x = x operation y. */
void bl_vector_update(bl_vector x, bl_entrywise operation, bl_vector y);
void bl_vector_set(bl_vector out, bl_vector x);
void bl_vector_fill(bl_vector out, slong integer);
/* out += x * y, entry by entry. */
void bl_vector_addmul(bl_vector out, bl_vector x, bl_vector y);
void bl_vector_set_fmpq(bl_vector out, slong index, const fmpq_t number);
/* Neither of these two writes rationals. */
void bl_vector_set_arb(bl_vector out, slong index, const arb_t ball);
void bl_vector_widen(bl_vector x, const mag_t error);

/* Each gives a new vector; the first in another arithmetic, which is not the rationals. */
bl_vector bl_vector_in(bl_arithmetic *arithmetic, bl_vector x);
bl_vector bl_vector_result(bl_vector x, bl_entrywise operation, bl_vector y);
bl_vector bl_vector_map(bl_entrywise operation, bl_vector x);
bl_vector bl_vector_dot(bl_vector x, bl_vector y);

void bl_vector_get_arb(arb_t ball, bl_vector x, slong index);
/* lower <= |entry| <= upper; either may be NULL. */
void bl_vector_bounds(mag_t lower, mag_t upper, bl_vector x, slong index);
/* An upper bound of the 2-norm. */
void bl_vector_norm(mag_t bound, bl_vector x);

typedef enum { BL_NEGATIVE = -1, BL_ZERO, BL_POSITIVE, BL_UNKNOWN_SIGN } bl_sign;
bl_sign bl_vector_sign(bl_vector x, slong index);
/* The sign of x - y. */
bl_sign bl_scalar_compare(bl_vector x, bl_vector y);

bl_matrix bl_matrix_new(bl_arithmetic *arithmetic, slong rows, slong columns);

/* A view of the entries of x, row by row. */
static inline bl_matrix bl_as_matrix(bl_vector x, slong rows, slong columns)
{
    return (bl_matrix){bl_slice(x, 0, columns), rows, columns * x.step};
}

static inline bl_vector bl_row(bl_matrix A, slong row)
{
    A.first_row.data += row * A.row_step;
    return A.first_row;
}

static inline bl_vector bl_matrix_column(bl_matrix A, slong column)
{
    return (bl_vector){A.first_row.arithmetic, bl_entry(A.first_row, column).data, A.rows,
                       A.row_step};
}

static inline bl_vector bl_diagonal(bl_matrix square)
{
    square.first_row.step += square.row_step;
    return square.first_row;
}

static inline bl_matrix bl_transpose(bl_matrix A)
{
    return (bl_matrix){bl_matrix_column(A, 0), A.first_row.length, A.first_row.step};
}

/* The first columns of so many rows, from that row on. */
static inline bl_matrix bl_block(bl_matrix A, slong row, slong rows, slong columns)
{
    return (bl_matrix){bl_slice(bl_row(A, row), 0, columns), rows, A.row_step};
}

static inline bl_matrix bl_as_column(bl_vector x)
{
    return bl_as_matrix(x, x.length, 1);
}

/* C += A B. A `guess` may be quicker, and encloses nothing. */
bl_status bl_matrix_addmul(bl_matrix C, bl_matrix A, bl_matrix B, bool guess);

/* Solves the square system A x = b. In rationals `found` says whether there is a solution, and x
 * is one of them; in the others, whether A was proved regular, and if not, x is a guess at best. */
bl_status bl_matrix_solve(bool *found, bl_vector x, bl_matrix A, bl_vector b);

typedef struct {
    slong length;
    void *numbers; /* laid out as the kernels choose */
} bl_packed;

/* A growing matrix, packed for products with vectors. A short column ends in zeros. To make one,
 * give its arithmetic. */
typedef struct {
    bl_arithmetic *arithmetic;
    bl_packed *packed;
    slong count;
    bl_pool pool;
} bl_columns;

void bl_columns_append(bl_columns *columns, bl_vector column);
void bl_columns_clear(bl_columns *columns);
/* Fills `out` from a column's entries start, start + 1, ..., which it must have. */
void bl_columns_get(bl_vector out, const bl_columns *columns, slong index, slong start);
/* A whole column, as a new vector. */
bl_vector bl_columns_at(const bl_columns *columns, slong index);
/* The sum of x[j] * (column j), of the given length, which none of those columns exceeds. */
bl_vector bl_columns_combine(const bl_columns *columns, bl_vector x, slong length);
/* The products of the columns with x, which is as long as any of them. */
bl_vector bl_columns_correlate(const bl_columns *columns, bl_vector x);

#endif
