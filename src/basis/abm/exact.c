/* The pencil in exact arithmetic, for what balls never settle: zeros and ties. */
#include "basis/abm/pencil.h"

#include "core/primes.h"
#include "linalg/exact/exact.h"

#include <flint/nmod_poly.h>

/* An irreducible polynomial of degree d has no root modulo at least 1 in d of the primes, so a few
 * dozen mostly spare the exact determinant. */
enum { RATIONAL_TRIALS = 40 };

/* G and W with each row multiplied by its common denominator. */
typedef struct {
    slong size;
    fmpz_mat_t gram;
    fmpz *weights, *multiples;
} integer_pencil;

/* Clear it even if this fails. */
static bl_status integers_init(integer_pencil *whole, bl_pencil *pencil, const bl_terms *terms)
{
    slong size = whole->size = terms->length;
    fmpz_mat_init(whole->gram, size, size);
    whole->weights = _fmpz_vec_init(2 * size);
    whole->multiples = whole->weights + size;
    fmpq_mat_t gram;
    fmpq_mat_init(gram, size, size);
    fmpq *weights = _fmpq_vec_init(size);
    bl_status status = bl_pencil_exact_entries(gram, weights, pencil, terms);
    fmpq_mat_get_fmpz_mat_rowwise(whole->gram, whole->multiples, gram);
    for (slong i = 0; i < size; i++) {
        fmpq_mul_fmpz(weights + i, weights + i, whole->multiples + i);
        fmpz_set(whole->weights + i, &weights[i].num);
        fmpz_mul(whole->multiples + i, whole->multiples + i, &weights[i].den);
        fmpz *row = fmpz_mat_entry(whole->gram, i, 0);
        _fmpz_vec_scalar_mul_fmpz(row, row, size, &weights[i].den);
    }
    _fmpq_vec_clear(weights, size);
    fmpq_mat_clear(gram);
    return status;
}

static void integers_clear(integer_pencil *whole)
{
    fmpz_mat_clear(whole->gram);
    _fmpz_vec_clear(whole->weights, 2 * whole->size);
}

/* Initialises `matrix` to den(shift) (G - shift W). */
static void init_shifted(fmpz_mat_t matrix, const integer_pencil *whole, const fmpq_t shift)
{
    fmpz_mat_init(matrix, whole->size, whole->size);
    fmpz_mat_scalar_mul_fmpz(matrix, whole->gram, &shift->den);
    for (slong i = 0; i < whole->size; i++) {
        fmpz_submul(fmpz_mat_entry(matrix, i, i), &shift->num, whole->weights + i);
    }
}

/* The monic vector that all rows but the last annul, and what the last makes of it. */
static bl_status eliminate(fmpq *vector, fmpq_t pivot, const fmpz_mat_t matrix, bl_context *context)
{
    slong last = fmpz_mat_nrows(matrix) - 1;
    fmpq_one(vector + last);
    fmpq_set_fmpz(pivot, fmpz_mat_entry(matrix, last, last));
    if (last == 0) {
        return BL_OK;
    }
    fmpz_mat_t leading;
    fmpz_mat_t column;
    fmpz_mat_t solution;
    fmpz_t denominator;
    fmpz_mat_window_init(leading, matrix, 0, 0, last, last);
    fmpz_mat_window_init(column, matrix, 0, last, last, last + 1);
    fmpz_mat_init(solution, last, 1);
    fmpz_init(denominator);
    bool regular = false;
    bl_status status =
        bl_exact_solve_integer(&regular, solution, denominator, leading, column, context);
    if (status == BL_OK && !regular) {
        status = BL_FAIL(context, BL_INTERNAL_ERROR, "a definite Gram matrix is singular");
    }
    fmpz_mul(&pivot->num, &pivot->num, denominator);
    for (slong i = 0; status == BL_OK && i < last; i++) {
        fmpq_set_fmpz_frac(vector + i, fmpz_mat_entry(solution, i, 0), denominator);
        fmpq_neg(vector + i, vector + i);
        fmpz_submul(&pivot->num, fmpz_mat_entry(solution, i, 0), fmpz_mat_entry(matrix, last, i));
        status = bl_poll(context);
    }
    if (status == BL_OK) {
        fmpq_div_fmpz(pivot, pivot, denominator);
    }
    fmpz_clear(denominator);
    fmpz_mat_clear(solution);
    fmpz_mat_window_clear(column);
    fmpz_mat_window_clear(leading);
    return status;
}

bl_status bl_pencil_minimise(fmpq *vector, fmpq_t least, fmpq_t square_norm, bl_pencil *pencil,
                             const bl_terms *terms, const fmpq_t shift)
{
    integer_pencil whole;
    bl_status status = integers_init(&whole, pencil, terms);
    if (status == BL_OK) {
        fmpz_mat_t matrix;
        init_shifted(matrix, &whole, shift);
        status = eliminate(vector, least, matrix, pencil->context);
        fmpz_mat_clear(matrix);
        fmpq_div_fmpz(least, least, &shift->den);
        fmpq_div_fmpz(least, least, whole.multiples + whole.size - 1);
    }
    fmpq_t part;
    fmpq_init(part);
    fmpq_zero(square_norm);
    for (slong i = 0; status == BL_OK && i < whole.size; i++) {
        fmpq_set_fmpz_frac(part, whole.weights + i, whole.multiples + i);
        fmpq_mul(part, part, vector + i);
        fmpq_addmul(square_norm, part, vector + i);
        status = bl_poll(pencil->context);
    }
    fmpq_clear(part);
    integers_clear(&whole);
    return status;
}

/* Full rank modulo a prime proves independence; anything less is settled over the rationals. */
bl_status bl_pencil_is_dependent(bool *dependent, bl_pencil *pencil, const bl_terms *terms)
{
    integer_pencil whole;
    bl_status status = integers_init(&whole, pencil, terms);
    nmod_mat_t residues;
    nmod_mat_init(residues, whole.size, whole.size, bl_trial_prime(FLINT_BITS - 4, 0));
    fmpz_mat_get_nmod_mat(residues, whole.gram);
    *dependent = status == BL_OK && nmod_mat_rank(residues) < whole.size;
    nmod_mat_clear(residues);
    if (*dependent) {
        fmpq *vector = _fmpq_vec_init(whole.size + 1);
        status = eliminate(vector, vector + whole.size, whole.gram, pencil->context);
        *dependent = fmpq_is_zero(vector + whole.size);
        _fmpq_vec_clear(vector, whole.size + 1);
    }
    integers_clear(&whole);
    return status;
}

/* Column `node` of `values`: the determinant at lambda = -node, then the adjugate's last column.
 * There the pencil is definite. */
static bl_status sample(fmpz_mat_t values, slong node, const integer_pencil *whole,
                        bl_context *context)
{
    slong size = whole->size;
    fmpq *vector = _fmpq_vec_init(size + 1);
    fmpq *number = vector + size;
    fmpz_mat_t matrix;
    fmpq_set_si(number, -node, 1);
    init_shifted(matrix, whole, number);
    fmpz_mat_det(fmpz_mat_entry(values, 0, node), matrix);
    bl_status status = bl_poll(context);
    if (status == BL_OK && fmpz_mat_nrows(values) > 1) {
        status = eliminate(vector, number, matrix, context);
    }
    for (slong i = 0; status == BL_OK && i + 1 < fmpz_mat_nrows(values); i++) {
        fmpz *value = fmpz_mat_entry(values, i + 1, node);
        fmpz_mul(value, fmpz_mat_entry(values, 0, node), &vector[i].num);
        fmpz_mul(value, value, &number->den);
        fmpz_divexact(value, value, &number->num);
        fmpz_divexact(value, value, &vector[i].den);
    }
    fmpz_mat_clear(matrix);
    _fmpq_vec_clear(vector, size + 1);
    return status;
}

bl_status bl_pencil_determinant(fmpz_poly_t determinant, fmpz_poly_struct *adjugate,
                                bl_pencil *pencil, const bl_terms *terms)
{
    integer_pencil whole;
    bl_status status = integers_init(&whole, pencil, terms);
    slong count = whole.size + 1;
    slong wanted = adjugate != NULL ? count : 1;
    if (status == BL_OK) {
        double bits = (double)FLINT_ABS(fmpz_mat_max_bits(whole.gram)) * (double)count;
        status = bl_reserve(pencil->context, (double)(wanted * count) * bits / 4,
                            "an exact characteristic polynomial");
    }
    fmpz *nodes = _fmpz_vec_init(count);
    fmpz_mat_t values;
    fmpz_mat_init(values, wanted, count);
    for (slong node = 0; status == BL_OK && node < count; node++) {
        fmpz_set_si(nodes + node, -node);
        status = sample(values, node, &whole, pencil->context);
    }
    for (slong i = 0; status == BL_OK && i < wanted; i++) {
        fmpz_poly_interpolate_fmpz_vec(i == 0 ? determinant : adjugate + i - 1, nodes,
                                       fmpz_mat_entry(values, i, 0), count);
        status = bl_poll(pencil->context);
    }
    fmpz_mat_clear(values);
    _fmpz_vec_clear(nodes, count);
    integers_clear(&whole);
    return status;
}

/* Where G is invertible modulo p, a rational eigenvalue gives a root of the characteristic
 * polynomial of G^-1 W there, beyond the roots 0 that the zero weights account for. */
static bool excludes_rationals(const integer_pencil *whole, ulong prime)
{
    nmod_mat_t gram;
    nmod_mat_t weights;
    nmod_mat_t quotient;
    nmod_mat_init(gram, whole->size, whole->size, prime);
    nmod_mat_init(weights, whole->size, whole->size, prime);
    nmod_mat_init(quotient, whole->size, whole->size, prime);
    fmpz_mat_get_nmod_mat(gram, whole->gram);
    slong zeros = 0;
    for (slong i = 0; i < whole->size; i++) {
        nmod_mat_entry(weights, i, i) = fmpz_fdiv_ui(whole->weights + i, prime);
        zeros += fmpz_is_zero(whole->weights + i);
    }
    bool excluded = nmod_mat_solve(quotient, gram, weights);
    if (excluded) {
        nmod_poly_t characteristic;
        nmod_poly_init(characteristic, prime);
        nmod_mat_charpoly(characteristic, quotient);
        nmod_poly_shift_right(characteristic, characteristic, zeros);
        for (ulong x = 0; x < prime && excluded; x++) {
            excluded = nmod_poly_evaluate_nmod(characteristic, x) != 0;
        }
        nmod_poly_clear(characteristic);
    }
    nmod_mat_clear(gram);
    nmod_mat_clear(weights);
    nmod_mat_clear(quotient);
    return excluded;
}

bl_status bl_pencil_may_be_rational(bool *maybe, bl_pencil *pencil, const bl_terms *terms)
{
    integer_pencil whole;
    bl_status status = integers_init(&whole, pencil, terms);
    /* Small, since each residue is tried as a root; and there are enough above the size. */
    ulong prime = 1000 + 8 * (ulong)(whole.size + RATIONAL_TRIALS);
    *maybe = true;
    for (int trial = 0; status == BL_OK && *maybe && trial < RATIONAL_TRIALS; trial++) {
        prime = bl_prime_below(prime);
        *maybe = !excludes_rationals(&whole, prime);
        status = bl_poll(pencil->context);
    }
    integers_clear(&whole);
    return status;
}
