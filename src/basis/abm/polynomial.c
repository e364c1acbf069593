#include "basis/abm/polynomial.h"

#include <flint/fmpz_poly_mat.h>

/* Spare bits for cancellation. What three doublings leave open is likely an exact zero, which no
 * precision settles. */
enum { GUARD_BITS = 24, ATTEMPTS = 4 };

/* Some multiple of the polynomial, on the terms of the block. */
typedef struct {
    const bl_terms *terms;
    arb_ptr coefficients, weights;
    arb_ptr square; /* |g(X)|^2 / |g|^2 */
} enclosure;

static enclosure new_enclosure(bl_pool *pool, const bl_terms *terms)
{
    return (enclosure){terms, bl_pool_balls(pool, terms->length),
                       bl_pool_balls(pool, terms->length), bl_pool_balls(pool, 1)};
}

static void weigh(arb_t square_norm, const enclosure *g, slong precision)
{
    arb_t square;
    arb_init(square);
    arb_zero(square_norm);
    for (slong i = 0; i < g->terms->length; i++) {
        arb_sqr(square, g->coefficients + i, precision);
        arb_addmul(square_norm, square, g->weights + i, precision);
    }
    arb_clear(square);
}

/* Normalises, and makes the values if every enclosure is sharp. */
static void deliver(bl_rejection *rejection, enclosure *g, slong precision)
{
    slong size = g->terms->length;
    slong digits = rejection->gauge->least;
    arb_ptr number = bl_pool_balls(&rejection->pencil->scratch, 1);
    weigh(number, g, precision);
    arb_rsqrt(number, number, precision);
    arb_mul_si(number, number, arf_sgn(arb_midref(g->coefficients + size - 1)), precision);
    _arb_vec_scalar_mul(g->coefficients, g->coefficients, size, number, precision);
    arb_sqrt(g->square, g->square, precision);
    bool sharp = bl_ball_is_sharp(g->square, digits) && arb_is_positive(g->coefficients + size - 1);
    slong *places = bl_pool_indices(&rejection->pencil->scratch, size);
    bl_gauge_digits(places, rejection->gauge, g->terms, g->coefficients, size, g->square);
    for (slong i = 0; i < size; i++) {
        sharp = sharp && bl_ball_is_sharp(g->coefficients + i, places[i]);
    }
    if (sharp) {
        rejection->polynomial = bl_gauged_polynomial(NULL, g->terms, g->coefficients, size, places);
        rejection->extent = bl_value_new_arb(g->square, digits);
        if (!rejection->dependent) {
            arb_set_fmpq(number, rejection->eps, precision);
            arb_div(g->square, g->square, number, precision);
        }
        rejection->margin = bl_value_new_arb(g->square, digits);
    }
}

/* The coefficients U^T y, for coordinates y in the basis that those rows of U make. */
static void expand(enclosure *g, arb_srcptr coordinates, const slong *rows, bl_pencil *pencil)
{
    slong size = g->terms->length;
    arb_ptr column = BL_POOL_NEW(&pencil->scratch, arb_struct, size);
    for (slong j = 0; j < size; j++) {
        for (slong i = j; i < size; i++) {
            column[i] = pencil->rows[rows[i]].basis[rows[j]];
        }
        arb_dot(g->coefficients + j, NULL, 0, column + j, 1, coordinates + j, 1, size - j,
                pencil->precision);
        arb_set(g->weights + j, pencil->rows[rows[j]].weight);
    }
}

/* The last row of U is the residual but for -H^-1 h, where |h| <= drift and |H^-1| <= 2; and that
 * takes h^T H^-1 h from its square. */
static void enclose_residual(enclosure *g, const slong *rows, bl_pencil *pencil, bool dependent)
{
    slong last = g->terms->length - 1;
    const bl_pencil_row *row = pencil->rows + rows[last];
    arb_ptr coordinates = bl_pool_balls(&pencil->scratch, last + 1);
    for (slong i = 0; i < last; i++) {
        mag_mul_2exp_si(arb_radref(coordinates + i), row->drift, 1);
    }
    arb_one(coordinates + last);
    expand(g, coordinates, rows, pencil);
    if (!dependent) {
        arb_ptr square_norm = coordinates;
        mag_mul(arb_radref(g->square), row->drift, row->drift);
        arb_mul_2exp_si(g->square, g->square, 1);
        arb_add(g->square, g->square, row->square, pencil->precision);
        weigh(square_norm, g, pencil->precision);
        arb_div(g->square, g->square, square_norm, pencil->precision);
    }
}

/* The pencil's eigenvector is H^(-1/2) x, within the defect of the matrix's own unit x. */
static bl_status enclose_eigenvector(enclosure *g, const slong *rows, bl_pencil *pencil, slong bits)
{
    bl_symmetric matrix = bl_pencil_matrix(pencil, rows, g->terms->length);
    arb_ptr coordinates = bl_pool_balls(&pencil->scratch, matrix.size);
    BL_TRY(bl_largest_eigenpair(g->square, coordinates, &matrix, bits, pencil->context));
    arb_inv(g->square, g->square, pencil->precision);
    for (slong i = 0; i < matrix.size; i++) {
        arb_add_error_mag(coordinates + i, pencil->rows[pencil->terms.length - 1].defect);
    }
    expand(g, coordinates, rows, pencil);
    return BL_OK;
}

/* Sets *hopeless where a coefficient looks like a true zero, which no precision would show. */
static bl_status try_balls(bool *hopeless, bl_rejection *rejection, slong bits)
{
    bl_pencil *pencil = rejection->pencil;
    bool dependent = rejection->dependent;
    BL_TRY(bl_pencil_load(&dependent, pencil, rejection->terms, bits));
    bl_terms block;
    bl_terms_init(&block, pencil->terms.nvars);
    const slong *rows = bl_pencil_block(&block, pencil);
    enclosure g = new_enclosure(&pencil->scratch, &block);
    bl_status status = BL_OK;
    if (rejection->lambda != NULL) {
        status = enclose_eigenvector(&g, rows, pencil, bits);
    } else {
        enclose_residual(&g, rows, pencil, rejection->dependent);
    }
    for (slong i = 0; i < block.length && bits >= BL_TIE_BITS; i++) {
        *hopeless = *hopeless || arb_contains_zero(g.coefficients + i);
    }
    if (status == BL_OK) {
        deliver(rejection, &g, pencil->precision);
    }
    bl_terms_clear(&block);
    return status;
}

static void set_root(arb_t root, const fmpq_t square)
{
    arb_set_fmpq(root, square, FLINT_BITS);
    arb_sqrt(root, root, FLINT_BITS);
}

/* The vector over its norm. It overwrites the vector. */
static bl_value *normalise_rationals(bl_minimum monic, const fmpq_t square_extent,
                                     const bl_rejection *rejection, const bl_terms *terms)
{
    bl_pool *pool = &rejection->pencil->scratch;
    slong size = terms->length;
    slong *digits = bl_pool_indices(pool, size);
    int *signs = BL_POOL_NEW(pool, int, size);
    arb_ptr sizes = bl_pool_balls(pool, size + 1);
    fmpq *squares = monic.vector;
    for (slong i = 0; i < size; i++) {
        signs[i] = fmpq_sgn(squares + i);
        fmpq_mul(squares + i, squares + i, squares + i);
        fmpq_div(squares + i, squares + i, monic.square_norm);
        set_root(sizes + i, squares + i);
    }
    set_root(sizes + size, square_extent);
    bl_gauge_digits(digits, rejection->gauge, terms, sizes, size, sizes + size);
    bl_value *polynomial = bl_value_new_polynomial((size_t)terms->nvars);
    for (slong i = size - 1; i >= 0; i--) {
        bl_polynomial_append(polynomial, bl_terms_at(terms, i),
                             bl_value_new_root(squares + i, signs[i], rejection->exact, digits[i]));
    }
    return polynomial;
}

/* The monic polynomial is rational for least squares, and at a rational eigenvalue. Else this gives
 * nothing. */
static bl_status try_rationals(bl_rejection *rejection)
{
    const bl_terms *terms = rejection->terms;
    const fmpq *shift = bl_pool_rationals(&rejection->pencil->scratch, 1);
    if (rejection->lambda != NULL) {
        terms = &rejection->lambda->block;
        BL_TRY(bl_eigenvalue_get_rational(&shift, rejection->lambda, rejection->pencil));
    }
    if (shift == NULL) {
        return BL_OK;
    }
    bl_minimum monic;
    BL_TRY(bl_pencil_minimise(&monic, rejection->pencil, terms, shift));
    fmpq *square = monic.least;
    fmpq_div(square, square, monic.square_norm);
    fmpq_add(square, square, shift);
    rejection->polynomial = normalise_rationals(monic, square, rejection, terms);
    rejection->extent = bl_value_new_root(square, 1, rejection->exact, rejection->gauge->least);
    if (!rejection->dependent) {
        fmpq_div(square, square, rejection->eps);
        fmpq_div(square, square, rejection->eps);
    }
    rejection->margin = bl_value_new_root(square, 1, rejection->exact, rejection->gauge->least);
    return BL_OK;
}

/* At a simple eigenvalue, the last column of the adjugate is the eigenvector. Its entries that
 * vanish there are replaced by 0. */
static bl_status from_adjugate(bl_rejection *rejection, fmpz_poly_struct *adjugate, slong bits)
{
    bl_eigenvalue *lambda = rejection->lambda;
    bl_pencil *pencil = rejection->pencil;
    slong size = lambda->block.length;
    fmpq_mat_struct *entries = NULL;
    BL_TRY(bl_pencil_exact_entries(&entries, pencil, &lambda->block));
    BL_TRY(bl_eigenvalue_find_polynomial(lambda, adjugate, pencil));
    for (slong i = 0; i < size; i++) {
        bool vanishes = false;
        BL_TRY(bl_eigenvalue_is_root(&vanishes, lambda, adjugate + i, pencil));
        if (vanishes) {
            fmpz_poly_zero(adjugate + i);
        }
    }
    enclosure g = new_enclosure(&pencil->scratch, &lambda->block);
    for (; rejection->polynomial == NULL; bits *= 2) {
        BL_TRY(bl_eigenvalue_refine(lambda, pencil, bits));
        for (slong i = 0; i < size; i++) {
            arb_fmpz_poly_evaluate_arb(g.coefficients + i, adjugate + i, lambda->value, bits);
            arb_set_fmpq(g.weights + i, fmpq_mat_entry(entries, i, size), bits);
        }
        arb_set(g.square, lambda->value);
        deliver(rejection, &g, bits);
    }
    return BL_OK;
}

bl_status bl_unitary_polynomial(bl_rejection *rejection)
{
    BL_TRY(rejection->exact ? try_rationals(rejection) : BL_OK);
    slong bits = bl_bits_for_digits(rejection->gauge->least) + GUARD_BITS;
    bool hopeless = false;
    for (int i = 0; i < ATTEMPTS && rejection->polynomial == NULL && !hopeless; i++) {
        BL_TRY(try_balls(&hopeless, rejection, bits << i));
    }
    if (rejection->polynomial != NULL) {
        return BL_OK;
    }
    if (rejection->lambda == NULL) {
        return try_rationals(rejection);
    }
    fmpz_poly_mat_t adjugate;
    fmpz_poly_mat_init(adjugate, 1, rejection->lambda->block.length);
    bl_status status = from_adjugate(rejection, fmpz_poly_mat_entry(adjugate, 0, 0), bits);
    fmpz_poly_mat_clear(adjugate);
    return status;
}
