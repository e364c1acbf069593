/* Rationals. Sums run over one common denominator, to save a gcd for each term. */
#include "coefficients/column.h"
#include "coefficients/kernels.h"
#include "linalg/exact/exact.h"

static void *allocate(slong length)
{
    return _fmpq_vec_init(length);
}

static void release(void *data, slong length)
{
    _fmpq_vec_clear(data, length);
}

static void operate(fmpq_t out, const fmpq_t x, bl_entrywise operation, const fmpq_t y)
{
    switch (operation) {
    case BL_ADD:
        fmpq_add(out, x, y);
        break;
    case BL_SUBTRACT:
        fmpq_sub(out, x, y);
        break;
    case BL_MULTIPLY:
        fmpq_mul(out, x, y);
        break;
    case BL_DIVIDE:
        fmpq_div(out, x, y);
        break;
    default:
        fmpq_set(out, x);
    }
}

static void apply(bl_vector out, bl_vector x, bl_entrywise operation, bl_vector y)
{
    for (slong i = 0; i < out.length; i++) {
        operate(bl_number_at(out, i), bl_number_at(x, i), operation, bl_number_at(y, i));
    }
}

static void absolute(void *out, const void *number)
{
    fmpq_abs(out, number);
}

static void set_fmpq(void *out, const fmpq_t number, slong precision)
{
    (void)precision;
    fmpq_set(out, number);
}

static void get_arb(arb_t ball, const void *number, slong precision)
{
    arb_set_fmpq(ball, number, precision);
}

static bl_sign sign(const void *number)
{
    int signum = fmpq_sgn(number);
    return signum > 0 ? BL_POSITIVE : signum < 0 ? BL_NEGATIVE : BL_ZERO;
}

static void *pack(bl_vector entries)
{
    bl_column *packed = BL_NEW(bl_column, 1);
    bl_column_init(packed, entries.length, BL_DOMAIN_Q);
    fmpz *denominator = bl_column_denominator(packed);
    for (slong i = 0; i < entries.length; i++) {
        const fmpq *entry = bl_number_at(entries, i);
        if (!fmpz_divisible(denominator, fmpq_denref(entry))) {
            fmpz_lcm(denominator, denominator, fmpq_denref(entry));
        }
    }
    for (slong i = 0; i < entries.length; i++) {
        const fmpq *entry = bl_number_at(entries, i);
        fmpz_divexact(bl_column_at(packed, i), denominator, fmpq_denref(entry));
        fmpz_mul(bl_column_at(packed, i), bl_column_at(packed, i), fmpq_numref(entry));
    }
    return packed;
}

static void unpack(bl_vector out, const void *packed, slong start)
{
    const bl_column *source = packed;
    for (slong i = 0; i < out.length; i++) {
        fmpq_set_fmpz_frac(bl_number_at(out, i), bl_column_at(source, start + i),
                           bl_column_denominator(source));
    }
}

static void discard(void *packed)
{
    bl_column_clear(packed);
    bl_free(packed);
}

static void dot_columns(fmpq_t out, const bl_column *x, const bl_column *y)
{
    _fmpz_vec_dot(fmpq_numref(out), x->entries, y->entries, x->length);
    fmpz_mul(fmpq_denref(out), bl_column_denominator(x), bl_column_denominator(y));
    fmpq_canonicalise(out);
}

static void correlate(bl_vector out, void *const *packed, bl_vector x)
{
    bl_column *other = pack(x);
    for (slong j = 0; j < out.length; j++) {
        dot_columns(bl_number_at(out, j), packed[j], other);
    }
    discard(other);
}

static void dot(void *out, bl_vector x, bl_vector y)
{
    void *packed = pack(x);
    correlate((bl_vector){x.arithmetic, out, 1, 0}, &packed, y);
    discard(packed);
}

static void combine(bl_vector out, void *const *packed, bl_vector x)
{
    slong height = x.arithmetic->height;
    bl_vector scaled = bl_vector_new(x.arithmetic, x.length);
    for (slong j = 0; j < x.length; j++) {
        const bl_column *source = packed[j];
        fmpq_div_fmpz(bl_number_at(scaled, j), bl_number_at(x, j), bl_column_denominator(source));
    }
    bl_column *factors = pack(scaled);
    for (slong i = 0; i < out.length; i++) {
        fmpq *sum = bl_number_at(out, i);
        for (slong j = 0; j < x.length; j++) {
            const bl_column *source = packed[j];
            if (i < source->length) {
                fmpz_addmul(fmpq_numref(sum), bl_column_at(source, i), bl_column_at(factors, j));
            }
        }
        fmpz_set(fmpq_denref(sum), bl_column_denominator(factors));
        fmpq_canonicalise(sum);
    }
    discard(factors);
    bl_arithmetic_release(x.arithmetic, height);
}

static void addmul(bl_matrix C, bl_matrix A, bl_matrix B)
{
    bl_columns right = {.arithmetic = C.first_row.arithmetic};
    for (slong j = 0; j < C.first_row.length; j++) {
        bl_columns_append(&right, bl_row(bl_transpose(B), j));
    }
    for (slong i = 0; i < C.rows; i++) {
        slong height = right.arithmetic->height;
        bl_vector row = bl_row(C, i);
        bl_vector_apply(row, row, BL_ADD, bl_columns_correlate(&right, bl_row(A, i)));
        bl_arithmetic_release(right.arithmetic, height);
    }
    bl_columns_clear(&right);
}

/* A x = b has a solution exactly when b is no pivot column of [A, b]. */
static bl_status solve(bool *found, bl_vector x, bl_matrix A, bl_vector b, bl_context *context)
{
    slong size = A.rows;
    fmpq_mat_t augmented;
    fmpq_mat_t reduced;
    fmpq_mat_init(augmented, size, size + 1);
    fmpq_mat_init(reduced, size, size + 1);
    for (slong i = 0; i < size; i++) {
        for (slong j = 0; j <= size; j++) {
            fmpq_set(fmpq_mat_entry(augmented, i, j),
                     j < size ? bl_matrix_at(A, i, j) : bl_number_at(b, i));
        }
        fmpq_zero(bl_number_at(x, i));
    }
    slong rank = 0;
    slong *pivots = BL_NEW(slong, size);
    bl_status status = bl_exact_rref(&rank, pivots, reduced, augmented, context);
    *found = status == BL_OK && (rank == 0 || pivots[rank - 1] < size);
    for (slong i = 0; *found && i < rank; i++) {
        fmpq_swap(bl_number_at(x, pivots[i]), fmpq_mat_entry(reduced, i, size));
    }
    bl_free(pivots);
    fmpq_mat_clear(reduced);
    fmpq_mat_clear(augmented);
    return status;
}

const bl_kernels bl_rational_kernels = {
    .size = sizeof(fmpq),
    .allocate = allocate,
    .release = release,
    .apply = apply,
    .absolute = absolute,
    .dot = dot,
    .set_fmpq = set_fmpq,
    .get_arb = get_arb,
    .sign = sign,
    .pack = pack,
    .unpack = unpack,
    .discard = discard,
    .combine = combine,
    .correlate = correlate,
    .millions_per_poll = 0,
    .addmul = addmul,
    .guess_addmul = addmul,
    .solve = solve,
};

bool bl_arithmetic_is_exact(const bl_arithmetic *arithmetic)
{
    return arithmetic->kernels == &bl_rational_kernels;
}
