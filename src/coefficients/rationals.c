/* Rationals. Sums run over one common denominator, to save a gcd for each term. */
#include "coefficients/kernels.h"
#include "linalg/exact/exact.h"

static void *allocate(slong length, bool zeros)
{
    (void)zeros;
    return _fmpq_vec_init(length);
}

static void release(void *data, slong length)
{
    _fmpq_vec_clear(data, length);
}

static void apply(bl_vector out, bl_vector x, bl_entrywise operation, bl_vector y)
{
    static void (*const binary[])(fmpq_t, const fmpq_t, const fmpq_t) = {fmpq_add, fmpq_sub,
                                                                         fmpq_mul, fmpq_div};
    for (slong i = 0; i < out.length; i++) {
        if (operation <= BL_DIVIDE) {
            binary[operation](bl_number_at(out, i), bl_number_at(x, i), bl_number_at(y, i));
        } else if (operation == BL_ABSOLUTE) {
            fmpq_abs(bl_number_at(out, i), bl_number_at(x, i));
        } else {
            fmpq_set(bl_number_at(out, i), bl_number_at(x, i));
        }
    }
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

/* The common denominator, and then the numerators. */
static void *pack(bl_pool *pool, bl_vector column)
{
    fmpz *packed = bl_pool_integers(pool, column.length + 1);
    fmpz_one(packed);
    for (slong i = 0; i < column.length; i++) {
        const fmpq *entry = bl_number_at(column, i);
        if (!fmpz_divisible(packed, fmpq_denref(entry))) {
            fmpz_lcm(packed, packed, fmpq_denref(entry));
        }
    }
    for (slong i = 0; i < column.length; i++) {
        const fmpq *entry = bl_number_at(column, i);
        fmpz_divexact(packed + 1 + i, packed, fmpq_denref(entry));
        fmpz_mul(packed + 1 + i, packed + 1 + i, fmpq_numref(entry));
    }
    return packed;
}

static void unpack(bl_vector out, bl_packed column, slong start)
{
    const fmpz *packed = column.numbers;
    for (slong i = 0; i < out.length; i++) {
        fmpq_set_fmpz_frac(bl_number_at(out, i), packed + 1 + start + i, packed);
    }
}

static void correlate(bl_vector out, const bl_packed *columns, bl_vector x)
{
    bl_pool pool = {0};
    const fmpz *other = pack(&pool, x);
    for (slong j = 0; j < out.length; j++) {
        fmpq *sum = bl_number_at(out, j);
        const fmpz *packed = columns[j].numbers;
        _fmpz_vec_dot(fmpq_numref(sum), packed + 1, other + 1, columns[j].length);
        fmpz_mul(fmpq_denref(sum), packed, other);
        fmpq_canonicalise(sum);
    }
    bl_pool_clear(&pool);
}

static void dot(void *out, bl_vector x, bl_vector y)
{
    bl_pool pool = {0};
    bl_packed column = {x.length, pack(&pool, x)};
    correlate((bl_vector){x.arithmetic, out, 1, 0}, &column, y);
    bl_pool_clear(&pool);
}

static void combine(bl_vector out, const bl_packed *columns, bl_vector x)
{
    bl_vector scaled = bl_vector_new(x.arithmetic, x.length);
    for (slong j = 0; j < x.length; j++) {
        fmpq_div_fmpz(bl_number_at(scaled, j), bl_number_at(x, j), columns[j].numbers);
    }
    bl_pool pool = {0};
    const fmpz *factors = pack(&pool, scaled);
    fmpz *sums = bl_pool_integers(&pool, out.length);
    for (slong j = 0; j < x.length; j++) {
        const fmpz *packed = columns[j].numbers;
        _fmpz_vec_scalar_addmul_fmpz(sums, packed + 1, columns[j].length, factors + 1 + j);
    }
    for (slong i = 0; i < out.length; i++) {
        fmpq_set_fmpz_frac(bl_number_at(out, i), sums + i, factors);
    }
    bl_pool_clear(&pool);
}

static void addmul(bl_matrix C, bl_matrix A, bl_matrix B, bool guess)
{
    (void)guess;
    bl_columns right = {.arithmetic = C.first_row.arithmetic};
    for (slong j = 0; j < C.first_row.length; j++) {
        bl_columns_append(&right, bl_matrix_column(B, j));
    }
    slong height = right.arithmetic->height;
    for (slong i = 0; i < C.rows; i++) {
        bl_vector_update(bl_row(C, i), BL_ADD, bl_columns_correlate(&right, bl_row(A, i)));
        bl_arithmetic_release(right.arithmetic, height);
    }
    bl_columns_clear(&right);
}

/* A x = b has a solution exactly when b is no pivot column of [A, b]. */
static bl_status solve(bool *found, bl_vector x, bl_matrix A, bl_vector b)
{
    slong size = A.rows;
    bl_pool pool = {0};
    fmpq_mat_struct *augmented = bl_pool_rational_matrix(&pool, size, size + 1);
    fmpq_mat_struct *reduced = bl_pool_rational_matrix(&pool, size, size + 1);
    for (slong i = 0; i < size; i++) {
        for (slong j = 0; j <= size; j++) {
            fmpq_set(fmpq_mat_entry(augmented, i, j),
                     j < size ? bl_matrix_at(A, i, j) : bl_number_at(b, i));
        }
    }
    slong rank = 0;
    slong *pivots = bl_pool_indices(&pool, size);
    bl_status status = bl_exact_rref(&rank, pivots, reduced, augmented, x.arithmetic->context);
    *found = status == BL_OK && (rank == 0 || pivots[rank - 1] < size);
    bl_vector_fill(x, 0);
    for (slong i = 0; *found && i < rank; i++) {
        fmpq_swap(bl_number_at(x, pivots[i]), fmpq_mat_entry(reduced, i, size));
    }
    bl_pool_clear(&pool);
    return status;
}

const bl_kernels bl_rational_kernels = {
    .size = sizeof(fmpq),
    .allocate = allocate,
    .release = release,
    .apply = apply,
    .dot = dot,
    .set_fmpq = set_fmpq,
    .get_arb = get_arb,
    .sign = sign,
    .pack = pack,
    .unpack = unpack,
    .combine = combine,
    .correlate = correlate,
    .addmul = addmul,
    .solve = solve,
};

bool bl_arithmetic_is_exact(const bl_arithmetic *arithmetic)
{
    return arithmetic->kernels == &bl_rational_kernels;
}
