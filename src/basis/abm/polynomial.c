#include "basis/abm/polynomial.h"

/* Spare bits for cancellation. What three doublings leave open is likely an exact zero, which no
 * precision settles. */
enum { GUARD_BITS = 24, ATTEMPTS = 4 };

/* Some multiple of the polynomial, on the terms of the block. */
typedef struct {
    bl_terms terms;
    arb_ptr coefficients, weights;
    arb_t square; /* |g(X)|^2 / |g|^2 */
} enclosure;

static void weigh(arb_t square_norm, const enclosure *g, slong precision)
{
    arb_t square;
    arb_init(square);
    arb_zero(square_norm);
    for (slong i = 0; i < g->terms.length; i++) {
        arb_sqr(square, g->coefficients + i, precision);
        arb_addmul(square_norm, square, g->weights + i, precision);
    }
    arb_clear(square);
}

/* Normalises, and makes the values if every enclosure is sharp. */
static void deliver(bl_unitary *made, enclosure *g, const bl_rejection *rejection, slong precision)
{
    slong size = g->terms.length;
    slong digits = rejection->gauge->least;
    arb_t number;
    arb_init(number);
    weigh(number, g, precision);
    arb_rsqrt(number, number, precision);
    arb_mul_si(number, number, arf_sgn(arb_midref(g->coefficients + size - 1)), precision);
    _arb_vec_scalar_mul(g->coefficients, g->coefficients, size, number, precision);
    arb_sqrt(g->square, g->square, precision);
    bool sharp = bl_ball_is_sharp(g->square, digits) && arb_is_positive(g->coefficients + size - 1);
    slong *places = BL_NEW(slong, size);
    bl_gauge_digits(places, rejection->gauge, &g->terms, g->coefficients, size, g->square);
    for (slong i = 0; i < size; i++) {
        sharp = sharp && bl_ball_is_sharp(g->coefficients + i, places[i]);
    }
    if (sharp) {
        made->polynomial = bl_gauged_polynomial(NULL, &g->terms, g->coefficients, size, places);
        made->extent = bl_value_new_arb(g->square, digits);
        if (!rejection->dependent) {
            arb_set_fmpq(number, rejection->eps, precision);
            arb_div(g->square, g->square, number, precision);
        }
        made->margin = bl_value_new_arb(g->square, digits);
    }
    bl_free(places);
    arb_clear(number);
}

/* The coefficients U^T y, for coordinates y in the block's basis. */
static void expand(enclosure *g, arb_srcptr coordinates, const bl_block *block,
                   const bl_pencil *pencil)
{
    arb_ptr column = BL_NEW(arb_struct, block->size);
    for (slong j = 0; j < block->size; j++) {
        for (slong i = j; i < block->size; i++) {
            column[i] = pencil->rows[block->rows[i]].basis[block->rows[j]];
        }
        arb_dot(g->coefficients + j, NULL, 0, column + j, 1, coordinates + j, 1, block->size - j,
                pencil->precision);
        arb_set(g->weights + j, pencil->rows[block->rows[j]].weight);
    }
    bl_free(column);
}

/* The last row of U is the residual but for -H^-1 h, where |h| <= drift and |H^-1| <= 2; and that
 * takes h^T H^-1 h from its square. */
static void enclose_residual(enclosure *g, arb_ptr coordinates, const bl_block *block,
                             const bl_rejection *rejection)
{
    const bl_pencil *pencil = rejection->pencil;
    const bl_pencil_row *row = pencil->rows + pencil->terms.length - 1;
    for (slong i = 0; i + 1 < block->size; i++) {
        mag_mul_2exp_si(arb_radref(coordinates + i), row->drift, 1);
    }
    arb_one(coordinates + block->size - 1);
    expand(g, coordinates, block, pencil);
    arb_zero(g->square);
    if (!rejection->dependent) {
        arb_ptr square_norm = coordinates;
        mag_mul(arb_radref(g->square), row->drift, row->drift);
        arb_mul_2exp_si(g->square, g->square, 1);
        arb_add(g->square, g->square, row->square, pencil->precision);
        weigh(square_norm, g, pencil->precision);
        arb_div(g->square, g->square, square_norm, pencil->precision);
    }
}

/* The pencil's eigenvector is H^(-1/2) x, within the defect of the matrix's own unit x. */
static bl_status enclose_eigenvector(enclosure *g, arb_ptr coordinates, bl_block *block,
                                     const bl_pencil *pencil, slong bits)
{
    bl_block_set_matrix(block, pencil);
    BL_TRY(bl_largest_eigenpair(g->square, coordinates, &block->matrix, bits, pencil->context));
    arb_inv(g->square, g->square, pencil->precision);
    for (slong i = 0; i < block->size; i++) {
        arb_add_error_mag(coordinates + i, pencil->rows[pencil->terms.length - 1].defect);
    }
    expand(g, coordinates, block, pencil);
    return BL_OK;
}

static void enclosure_init(enclosure *g, const bl_terms *terms)
{
    bl_terms_init_set(&g->terms, terms);
    g->coefficients = _arb_vec_init(2 * terms->length);
    g->weights = g->coefficients + terms->length;
    arb_init(g->square);
}

static void enclosure_clear(enclosure *g)
{
    _arb_vec_clear(g->coefficients, 2 * g->terms.length);
    bl_terms_clear(&g->terms);
    arb_clear(g->square);
}

/* Sets *hopeless where a coefficient looks like a true zero, which no precision would show. */
static bl_status try_balls(bl_unitary *made, bool *hopeless, const bl_rejection *rejection,
                           slong bits)
{
    bl_pencil *pencil = rejection->pencil;
    bool dependent = rejection->dependent;
    BL_TRY(bl_pencil_load(&dependent, pencil, rejection->terms, bits));
    bl_block block;
    enclosure g;
    bl_block_init(&block, pencil, NULL);
    enclosure_init(&g, &block.terms);
    arb_ptr coordinates = _arb_vec_init(block.size);
    bl_status status = BL_OK;
    if (rejection->level != NULL) {
        status = enclose_eigenvector(&g, coordinates, &block, pencil, bits);
    } else {
        enclose_residual(&g, coordinates, &block, rejection);
    }
    *hopeless = false;
    for (slong i = 0; i < block.size && bits >= BL_TIE_BITS; i++) {
        *hopeless = *hopeless || arb_contains_zero(g.coefficients + i);
    }
    if (status == BL_OK) {
        deliver(made, &g, rejection, pencil->precision);
    }
    _arb_vec_clear(coordinates, block.size);
    enclosure_clear(&g);
    bl_block_clear(&block);
    return status;
}

static void set_root(arb_t root, const fmpq_t square)
{
    arb_set_fmpq(root, square, FLINT_BITS);
    arb_sqrt(root, root, FLINT_BITS);
}

/* The vector over its norm. It overwrites the vector. */
static bl_value *normalise_rationals(fmpq *vector, const fmpq_t square_norm,
                                     const fmpq_t square_extent, const bl_rejection *rejection,
                                     const bl_terms *terms)
{
    slong size = terms->length;
    slong *digits = BL_NEW(slong, 2 * size);
    slong *signs = digits + size;
    arb_ptr sizes = _arb_vec_init(size + 1);
    for (slong i = 0; i < size; i++) {
        signs[i] = fmpq_sgn(vector + i);
        fmpq_mul(vector + i, vector + i, vector + i);
        fmpq_div(vector + i, vector + i, square_norm);
        set_root(sizes + i, vector + i);
    }
    set_root(sizes + size, square_extent);
    bl_gauge_digits(digits, rejection->gauge, terms, sizes, size, sizes + size);
    bl_value *polynomial = bl_value_new_polynomial((size_t)terms->nvars);
    for (slong i = size - 1; i >= 0; i--) {
        bl_polynomial_append(
            polynomial, bl_terms_at(terms, i),
            bl_value_new_root(vector + i, (int)signs[i], rejection->exact, digits[i]));
    }
    _arb_vec_clear(sizes, size + 1);
    bl_free(digits);
    return polynomial;
}

/* For a shift of 0, or one that is the level: then the monic polynomial is rational. */
static bl_status from_rationals(bl_unitary *made, const bl_rejection *rejection,
                                const bl_terms *terms, const fmpq_t shift)
{
    slong size = terms->length;
    fmpq *vector = _fmpq_vec_init(size + 2);
    fmpq *square = vector + size;
    fmpq *square_norm = square + 1;
    bl_status status =
        bl_pencil_minimise(vector, square, square_norm, rejection->pencil, terms, shift);
    if (status == BL_OK) {
        fmpq_div(square, square, square_norm);
        fmpq_add(square, square, shift);
        made->polynomial = normalise_rationals(vector, square_norm, square, rejection, terms);
        made->extent = bl_value_new_root(square, 1, rejection->exact, rejection->gauge->least);
        if (!rejection->dependent) {
            fmpq_div(square, square, rejection->eps);
            fmpq_div(square, square, rejection->eps);
        }
        made->margin = bl_value_new_root(square, 1, rejection->exact, rejection->gauge->least);
    }
    _fmpq_vec_clear(vector, size + 2);
    return status;
}

/* Replaces by 0 the entries of the adjugate that vanish at the level. */
static bl_status find_zeros(fmpz_poly_struct *adjugate, bl_level *level, bl_pencil *pencil)
{
    fmpz_poly_t determinant;
    fmpz_poly_init(determinant);
    bl_status status = bl_pencil_determinant(determinant, adjugate, pencil, &level->block);
    if (status == BL_OK) {
        bl_level_set_polynomial(level, determinant);
    }
    for (slong i = 0; status == BL_OK && i < level->block.length; i++) {
        bool vanishes = false;
        status = bl_level_is_root(&vanishes, level, adjugate + i, pencil);
        if (vanishes) {
            fmpz_poly_zero(adjugate + i);
        }
    }
    fmpz_poly_clear(determinant);
    return status;
}

/* At a simple eigenvalue, the last column of the adjugate is the eigenvector. */
static bl_status from_adjugate(bl_unitary *made, const bl_rejection *rejection, slong bits)
{
    bl_level *level = rejection->level;
    slong size = level->block.length;
    enclosure g;
    fmpq_mat_t gram;
    enclosure_init(&g, &level->block);
    fmpq_mat_init(gram, size, size);
    fmpq *weights = _fmpq_vec_init(size);
    fmpz_poly_struct *adjugate = BL_NEW(fmpz_poly_struct, size);
    for (slong i = 0; i < size; i++) {
        fmpz_poly_init(adjugate + i);
    }
    bl_status status = bl_pencil_exact_entries(gram, weights, rejection->pencil, &g.terms);
    if (status == BL_OK) {
        status = find_zeros(adjugate, level, rejection->pencil);
    }
    for (; status == BL_OK && made->polynomial == NULL; bits *= 2) {
        status = bl_level_refine(level, rejection->pencil, bits);
        for (slong i = 0; i < size; i++) {
            arb_fmpz_poly_evaluate_arb(g.coefficients + i, adjugate + i, level->value, bits);
            arb_set_fmpq(g.weights + i, weights + i, bits);
        }
        arb_set(g.square, level->value);
        if (status == BL_OK) {
            deliver(made, &g, rejection, bits);
        }
    }
    for (slong i = 0; i < size; i++) {
        fmpz_poly_clear(adjugate + i);
    }
    bl_free(adjugate);
    _fmpq_vec_clear(weights, size);
    fmpq_mat_clear(gram);
    enclosure_clear(&g);
    return status;
}

/* Leaves `made` empty if the level is irrational. */
static bl_status try_rationals(bl_unitary *made, const bl_rejection *rejection)
{
    bl_level *level = rejection->level;
    fmpq_t shift;
    fmpq_init(shift);
    bool rational = true;
    bl_status status =
        level != NULL ? bl_level_get_rational(&rational, shift, level, rejection->pencil) : BL_OK;
    if (status == BL_OK && rational) {
        status = from_rationals(made, rejection, level != NULL ? &level->block : rejection->terms,
                                shift);
    }
    fmpq_clear(shift);
    return status;
}

bl_status bl_unitary_polynomial(bl_unitary *made, const bl_rejection *rejection)
{
    *made = (bl_unitary){0};
    BL_TRY(rejection->exact ? try_rationals(made, rejection) : BL_OK);
    slong bits = bl_bits_for_digits(rejection->gauge->least) + GUARD_BITS;
    bool hopeless = false;
    for (int attempt = 0; attempt < ATTEMPTS && made->polynomial == NULL && !hopeless; attempt++) {
        BL_TRY(try_balls(made, &hopeless, rejection, bits << attempt));
    }
    if (made->polynomial != NULL) {
        return BL_OK;
    }
    return rejection->level != NULL ? from_adjugate(made, rejection, bits)
                                    : try_rationals(made, rejection);
}
