#include "coefficients/ring.h"

#include "linalg/exact/exact.h"

static void init(void *element)
{
    fmpz_init(element);
}

static void clear(void *element)
{
    fmpz_clear(element);
}

static void set(void *element, const void *source)
{
    fmpz_set(element, source);
}

static void set_si(void *element, slong integer)
{
    fmpz_set_si(element, integer);
}

static bool is_zero(const void *element)
{
    return fmpz_is_zero(element);
}

static bool is_one(const void *element)
{
    return fmpz_is_one(element);
}

static void mul(void *product, const void *left, const void *right)
{
    fmpz_mul(product, left, right);
}

static void addmul(void *sum, const void *left, const void *right)
{
    fmpz_addmul(sum, left, right);
}

static void gcd(void *divisor, const void *left, const void *right)
{
    fmpz_gcd(divisor, left, right);
}

static void divexact(void *quotient, const void *left, const void *right)
{
    fmpz_divexact(quotient, left, right);
}

static double words(const void *element)
{
    return (double)fmpz_size(element);
}

static ulong image(const void *element, ulong prime, ulong point)
{
    (void)point;
    return fmpz_fdiv_ui(element, prime);
}

static void from_polynomial(void *element, const fmpz_poly_t polynomial)
{
    fmpz_poly_get_coeff_fmpz(element, polynomial, 0);
}

static bl_value *fraction(const void *numerator, const void *denominator)
{
    fmpq_t number;
    fmpq_init(number);
    fmpq_set_fmpz_frac(number, numerator, denominator);
    bl_value *value = bl_value_take_fmpq(number);
    fmpq_clear(number);
    return value;
}

static void store_solution(fmpz *denominator, fmpz *matrix, const fmpz_mat_t X, fmpz *denominators)
{
    slong rank = fmpz_mat_nrows(X);
    slong sides = fmpz_mat_ncols(X);
    _fmpz_vec_lcm(denominator, denominators, sides);
    for (slong j = 0; j < sides; j++) {
        fmpz_divexact(denominators + j, denominator, denominators + j);
        for (slong i = 0; i < rank; i++) {
            fmpz_mul(matrix + i * (rank + sides) + rank + j, fmpz_mat_entry(X, i, j),
                     denominators + j);
        }
    }
}

static bl_status solve(bool *regular, void *denominator, void *matrix, slong rank, slong columns,
                       bl_context *context)
{
    fmpz *entries = matrix;
    slong sides = columns - rank;
    fmpz_mat_t A;
    fmpz_mat_t B;
    fmpz_mat_t X;
    fmpz_mat_init(A, rank, rank);
    fmpz_mat_init(B, rank, sides);
    fmpz_mat_init(X, rank, sides);
    fmpz *denominators = _fmpz_vec_init(sides);
    for (slong i = 0; i < rank; i++) {
        _fmpz_vec_swap(fmpz_mat_entry(A, i, 0), entries + i * columns, rank);
        _fmpz_vec_swap(fmpz_mat_entry(B, i, 0), entries + i * columns + rank, sides);
    }
    bl_status status = bl_exact_solve_integer(regular, X, denominators, A, B, context);
    if (status == BL_OK && *regular) {
        store_solution(denominator, entries, X, denominators);
    }
    _fmpz_vec_clear(denominators, sides);
    fmpz_mat_clear(A);
    fmpz_mat_clear(B);
    fmpz_mat_clear(X);
    return status;
}

const bl_ring bl_integers = {
    sizeof(fmpz), init, clear,    set,   set_si, is_zero,         is_one,   mul,
    addmul,       gcd,  divexact, words, image,  from_polynomial, fraction, solve,
};
