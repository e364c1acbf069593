/* The pencil in exact arithmetic, for what balls never settle: zeros and ties. */
#include "basis/abm/pencil.h"

#include "core/primes.h"
#include "core/rationals.h"
#include "linalg/exact/exact.h"

#include <flint/nmod_poly.h>

/* An irreducible polynomial of degree d has no root modulo at least 1 in d of the primes, so a few
 * dozen mostly spare the exact determinant. */
enum { RATIONAL_TRIALS = 40 };

static bl_status require_regular(bool regular, bl_context *context)
{
    return regular ? BL_OK
                   : BL_FAIL(context, BL_INTERNAL_ERROR, "a definite Gram matrix is singular");
}

/* (G - shift W) v = (0, ..., 0, least). As v ends in 1, the last unknown is `least`. */
bl_status bl_pencil_minimise(bl_minimum *found, bl_pencil *pencil, const bl_terms *terms,
                             const fmpq_t shift)
{
    fmpq_mat_struct *entries = NULL;
    BL_TRY(bl_pencil_exact_entries(&entries, pencil, terms));
    bl_pool *pool = &pencil->scratch;
    slong size = terms->length;
    slong last = size - 1;
    fmpq_mat_struct *system = bl_pool_rational_matrix(pool, size, size);
    fmpq_mat_struct *side = bl_pool_rational_matrix(pool, size, 1);
    fmpq_mat_struct *solution = bl_pool_rational_matrix(pool, size, 1);
    for (slong i = 0; i < size; i++) {
        fmpq *row = fmpq_mat_entry(entries, i, 0);
        fmpq_submul(row + i, shift, row + size);
        bl_copy_rationals(fmpq_mat_entry(system, i, 0), row, last);
        fmpq_neg(fmpq_mat_entry(side, i, 0), row + last);
    }
    fmpq_set_si(fmpq_mat_entry(system, last, last), -1, 1);
    bool regular = false;
    BL_TRY(bl_exact_solve(&regular, solution, system, side, pencil->context));
    BL_TRY(require_regular(regular, pencil->context));
    fmpq *v = fmpq_mat_entry(solution, 0, 0);
    *found = (bl_minimum){v, bl_pool_rationals(pool, 1), bl_pool_rationals(pool, 1)};
    fmpq_swap(found->least, v + last);
    fmpq_one(v + last);
    for (slong i = 0; i < size; i++) {
        BL_TRY(bl_poll(pencil->context));
        fmpq *weight = fmpq_mat_entry(entries, i, size);
        fmpq_mul(weight, weight, v + i);
        fmpq_addmul(found->square_norm, weight, v + i);
    }
    return BL_OK;
}

bl_status bl_pencil_is_dependent(bool *dependent, bl_pencil *pencil, const bl_terms *terms)
{
    fmpq_mat_struct *entries = NULL;
    BL_TRY(bl_pencil_exact_entries(&entries, pencil, terms));
    slong rank = 0;
    slong *pivots = bl_pool_indices(&pencil->scratch, terms->length);
    fmpq_mat_t gram;
    fmpq_mat_window_init(gram, entries, 0, 0, terms->length, terms->length);
    bl_status status = bl_exact_rref(&rank, pivots, NULL, gram, pencil->context);
    fmpq_mat_window_clear(gram);
    *dependent = rank < terms->length;
    return status;
}

/* G and W with each row multiplied by its common denominator. */
typedef struct {
    slong size;
    fmpz_mat_struct *gram;
    fmpz *weights;
} integer_pencil;

static bl_status scale_to_integers(integer_pencil *whole, bl_pencil *pencil, const bl_terms *terms)
{
    fmpq_mat_struct *entries = NULL;
    BL_TRY(bl_pencil_exact_entries(&entries, pencil, terms));
    bl_pool *pool = &pencil->scratch;
    slong size = terms->length;
    fmpz_mat_struct *both = bl_pool_integer_matrix(pool, size, size + 1);
    fmpq_mat_get_fmpz_mat_rowwise(both, NULL, entries);
    *whole = (integer_pencil){size, bl_pool_integer_matrix(pool, size, size),
                              bl_pool_integers(pool, size)};
    for (slong i = 0; i < size; i++) {
        _fmpz_vec_swap(fmpz_mat_entry(whole->gram, i, 0), fmpz_mat_entry(both, i, 0), size);
        fmpz_swap(whole->weights + i, fmpz_mat_entry(both, i, size));
    }
    return BL_OK;
}

/* Interpolates between lambda = 0, -1, -2, ..., where the pencil is definite. Each column of
 * `values` has the determinant there, and then the adjugate's column: the determinant times the
 * inverse's. Unlike fmpz_poly_mat_det, this can be interrupted. */
bl_status bl_pencil_determinant(fmpz_poly_t determinant, fmpz_poly_struct *adjugate,
                                bl_pencil *pencil, const bl_terms *terms)
{
    integer_pencil whole;
    BL_TRY(scale_to_integers(&whole, pencil, terms));
    bl_pool *pool = &pencil->scratch;
    bl_context *context = pencil->context;
    slong count = whole.size + 1;
    slong wanted = adjugate != NULL ? count : 1;
    double bits = (double)FLINT_ABS(fmpz_mat_max_bits(whole.gram)) * (double)count;
    BL_TRY(bl_reserve(context, (double)(wanted * count) * bits / 4,
                      "an exact characteristic polynomial"));
    fmpz *nodes = bl_pool_integers(pool, count);
    fmpz_mat_struct *values = bl_pool_integer_matrix(pool, wanted, count);
    fmpz_mat_struct *unit = bl_pool_integer_matrix(pool, whole.size, 1);
    fmpz_mat_struct *column = bl_pool_integer_matrix(pool, whole.size, 1);
    fmpz *denominator = bl_pool_integers(pool, 1);
    fmpz_one(fmpz_mat_entry(unit, whole.size - 1, 0));
    for (slong node = 0; node < count; node++) {
        BL_TRY(bl_poll(context));
        fmpz_set_si(nodes + node, -node);
        fmpz_mat_det(fmpz_mat_entry(values, 0, node), whole.gram);
        if (adjugate != NULL) {
            bool regular = false;
            BL_TRY(
                bl_exact_solve_integer(&regular, column, denominator, whole.gram, unit, context));
            BL_TRY(require_regular(regular, context));
            fmpz_mat_scalar_mul_fmpz(column, column, fmpz_mat_entry(values, 0, node));
        }
        for (slong i = 0; i + 1 < wanted; i++) {
            fmpz_divexact(fmpz_mat_entry(values, i + 1, node), fmpz_mat_entry(column, i, 0),
                          denominator);
        }
        for (slong i = 0; i < whole.size; i++) {
            fmpz_add(fmpz_mat_entry(whole.gram, i, i), fmpz_mat_entry(whole.gram, i, i),
                     whole.weights + i);
        }
    }
    for (slong i = 0; i < wanted; i++) {
        BL_TRY(bl_poll(context));
        fmpz_poly_interpolate_fmpz_vec(i == 0 ? determinant : adjugate + i - 1, nodes,
                                       fmpz_mat_entry(values, i, 0), count);
    }
    return BL_OK;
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
    BL_TRY(scale_to_integers(&whole, pencil, terms));
    /* Small, since each residue is tried as a root; and there are enough above the size. */
    ulong prime = 1000 + 8 * (ulong)(whole.size + RATIONAL_TRIALS);
    *maybe = true;
    for (int trial = 0; *maybe && trial < RATIONAL_TRIALS; trial++) {
        BL_TRY(bl_poll(pencil->context));
        prime = bl_prime_below(prime);
        *maybe = !excludes_rationals(&whole, prime);
    }
    return BL_OK;
}
