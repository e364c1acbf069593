#include "coefficients/ring.h"

static void init(void *element)
{
    fmpz_poly_init(element);
}

static void clear(void *element)
{
    fmpz_poly_clear(element);
}

static void set(void *element, const void *source)
{
    fmpz_poly_set(element, source);
}

static void set_si(void *element, slong integer)
{
    fmpz_poly_set_si(element, integer);
}

static bool is_zero(const void *element)
{
    return fmpz_poly_length(element) == 0;
}

static bool is_one(const void *element)
{
    return fmpz_poly_is_one(element);
}

static void mul(void *product, const void *left, const void *right)
{
    fmpz_poly_mul(product, left, right);
}

static void addmul(void *sum, const void *left, const void *right)
{
    fmpz_poly_t product;
    fmpz_poly_init(product);
    fmpz_poly_mul(product, left, right);
    fmpz_poly_add(sum, sum, product);
    fmpz_poly_clear(product);
}

static void gcd(void *divisor, const void *left, const void *right)
{
    fmpz_poly_gcd(divisor, left, right);
}

static void divexact(void *quotient, const void *left, const void *right)
{
    fmpz_poly_div(quotient, left, right);
}

static double words(const void *element)
{
    return (double)fmpz_poly_length(element) * (double)(1 + fmpz_poly_max_limbs(element));
}

static ulong image(const void *element, ulong prime, ulong point)
{
    return fmpz_poly_evaluate_mod(element, point, prime);
}

static void from_polynomial(void *element, const fmpz_poly_t polynomial)
{
    fmpz_poly_set(element, polynomial);
}

static bl_value *fraction(const void *numerator, const void *denominator)
{
    fmpz_poly_q_t function;
    fmpz_poly_q_init(function);
    fmpz_poly_set(function->num, numerator);
    fmpz_poly_set(function->den, denominator);
    fmpz_poly_q_canonicalise(function);
    bl_value *value = bl_quotient_to_value(function);
    fmpz_poly_q_clear(function);
    return value;
}

/* One step of Bareiss's elimination on the columns after the pivot; the division is exact. */
static bl_status eliminate(fmpz_poly_struct *row, const fmpz_poly_struct *pivot_row, slong step,
                           slong columns, const fmpz_poly_t previous, bl_context *context)
{
    fmpz_poly_neg(row + step, row + step);
    for (slong j = step + 1; j < columns; j++) {
        BL_TRY(bl_poll(context));
        fmpz_poly_mul(row + j, row + j, pivot_row + step);
        addmul(row + j, row + step, pivot_row + j);
        fmpz_poly_div(row + j, row + j, previous);
    }
    return BL_OK;
}

/* Fraction-free Gauss-Jordan, whose last pivot is the determinant up to sign. FLINT's own
 * promises no such denominator, and cannot be interrupted. */
static bl_status solve(bool *regular, void *denominator, void *matrix, slong rank, slong columns,
                       bl_context *context)
{
    fmpz_poly_struct *entries = matrix;
    fmpz_poly_one(denominator);
    *regular = false;
    for (slong step = 0; step < rank; step++) {
        fmpz_poly_struct *pivot_row = entries + step * columns;
        slong found = step;
        while (found < rank && is_zero(entries + found * columns + step)) {
            found++;
        }
        if (found == rank) {
            return BL_OK;
        }
        for (slong j = step; j < columns; j++) {
            fmpz_poly_swap(pivot_row + j, entries + found * columns + j);
        }
        BL_TRY(bl_reserve(context, 2.0 * (double)(rank * columns) * words(pivot_row + step) * 8,
                          "the linear algebra with a parameter"));
        for (slong i = 0; i < rank; i++) {
            if (i != step) {
                BL_TRY(eliminate(entries + i * columns, pivot_row, step, columns, denominator,
                                 context));
            }
        }
        fmpz_poly_set(denominator, pivot_row + step);
    }
    *regular = true;
    return BL_OK;
}

const bl_ring bl_polynomials = {
    sizeof(fmpz_poly_struct),
    init,
    clear,
    set,
    set_si,
    is_zero,
    is_one,
    mul,
    addmul,
    gcd,
    divexact,
    words,
    image,
    from_polynomial,
    fraction,
    solve,
};
