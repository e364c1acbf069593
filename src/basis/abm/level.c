#include "basis/abm/level.h"

/* Spare bits for the sums of one step. A step known to fewer bits than the second is repeated at
 * twice the precision. */
enum { GUARD_BITS = 16, STEP_BITS = 16 };

/* The largest eigenvalue of a semidefinite matrix lies between its diagonal and its trace. */
void bl_level_init(bl_level *level, const bl_pencil *pencil)
{
    bl_terms_init(&level->terms, pencil->terms.nvars);
    bl_terms_init(&level->block, pencil->terms.nvars);
    arb_init(level->value);
    fmpz_poly_init(level->polynomial);
    bl_block block;
    bl_block_init(&block, pencil, NULL);
    bl_terms_set(&level->terms, &pencil->terms);
    bl_terms_set(&level->block, &block.terms);
    mag_ptr bounds = _mag_vec_init(3);
    mag_ptr largest = bounds;
    mag_ptr trace = bounds + 1;
    mag_ptr part = bounds + 2;
    for (slong i = 0; i < block.size; i++) {
        arb_srcptr entry = pencil->rows[block.rows[i]].weighted + block.rows[i];
        arb_get_mag_lower(part, entry);
        mag_max(largest, largest, part);
        arb_get_mag(part, entry);
        mag_add(trace, trace, part);
    }
    /* (1 - defect) / trace <= level <= (1 + defect) / largest. */
    mag_srcptr defect = pencil->rows[pencil->terms.length - 1].defect;
    mag_one(part);
    mag_sub_lower(part, part, defect);
    mag_div_lower(trace, part, trace);
    mag_add_ui(part, defect, 1);
    mag_div(largest, part, largest);
    arb_set_interval_mag(level->value, trace, largest, FLINT_BITS);
    _mag_vec_clear(bounds, 3);
    bl_block_clear(&block);
}

void bl_level_clear(bl_level *level)
{
    bl_terms_clear(&level->terms);
    bl_terms_clear(&level->block);
    arb_clear(level->value);
    fmpz_poly_clear(level->polynomial);
}

static void improve(bl_level *level, const arb_t enclosure)
{
    if (arb_is_finite(enclosure) && mag_cmp(arb_radref(enclosure), arb_radref(level->value)) < 0) {
        arb_set(level->value, enclosure);
    }
}

static bl_status refine_by_matrix(bl_level *level, bl_pencil *pencil, slong bits)
{
    bool dependent = false;
    BL_TRY(bl_pencil_load(&dependent, pencil, &level->terms, bits + GUARD_BITS));
    bl_block block;
    bl_block_init(&block, pencil, &level->block);
    bl_block_set_matrix(&block, pencil);
    arb_ptr vector = _arb_vec_init(block.size + 1);
    arb_ptr value = vector + block.size;
    bl_status status =
        bits <= BL_ROUGH_BITS
            ? bl_largest_eigenvalue(value, &block.matrix, pencil->context)
            : bl_largest_eigenpair(value, vector, &block.matrix, bits + 4, pencil->context);
    if (status == BL_OK) {
        arb_inv(value, value, bits + FLINT_BITS);
        improve(level, value);
    }
    _arb_vec_clear(vector, block.size + 1);
    bl_block_clear(&block);
    return status;
}

void bl_level_set_polynomial(bl_level *level, const fmpz_poly_t determinant)
{
    fmpz_poly_t repeated;
    fmpz_poly_init(repeated);
    fmpz_poly_derivative(repeated, determinant);
    fmpz_poly_gcd(repeated, repeated, determinant);
    fmpz_poly_div(level->polynomial, determinant, repeated);
    fmpz_poly_primitive_part(level->polynomial, level->polynomial);
    fmpz_poly_clear(repeated);
}

static bl_status require_polynomial(bl_level *level, bl_pencil *pencil)
{
    if (!fmpz_poly_is_zero(level->polynomial)) {
        return BL_OK;
    }
    fmpz_poly_t determinant;
    fmpz_poly_init(determinant);
    bl_status status = bl_pencil_determinant(determinant, NULL, pencil, &level->block);
    if (status == BL_OK) {
        bl_level_set_polynomial(level, determinant);
    }
    fmpz_poly_clear(determinant);
    return status;
}

/* All n roots are real, so below them -p'(x)/p(x) = sum 1/(root - x): the least root lies between
 * one and n Newton steps ahead. */
static bl_status refine_by_polynomial(bl_level *level, slong bits, bl_context *context)
{
    fmpz_poly_t derivative;
    fmpz_poly_init(derivative);
    fmpz_poly_derivative(derivative, level->polynomial);
    arb_ptr numbers = _arb_vec_init(4);
    arb_ptr x = numbers;
    arb_ptr step = numbers + 1;
    arb_ptr near = numbers + 2;
    arb_ptr far = numbers + 3;
    slong precision = bits + FLINT_BITS;
    if (arb_is_positive(level->value)) {
        arb_get_lbound_arf(arb_midref(x), level->value, precision);
    }
    bl_status status = BL_OK;
    while (status == BL_OK && arb_rel_accuracy_bits(level->value) < bits) {
        arb_fmpz_poly_evaluate_arb(step, level->polynomial, x, precision);
        arb_fmpz_poly_evaluate_arb(far, derivative, x, precision);
        arb_div(step, step, far, precision);
        arb_sub(near, x, step, precision);
        arb_set(far, x);
        arb_submul_si(far, step, fmpz_poly_degree(level->polynomial), precision);
        arb_union(far, near, far, precision);
        improve(level, far);
        if (arb_is_finite(step) && arb_rel_accuracy_bits(step) >= STEP_BITS) {
            arb_get_lbound_arf(arb_midref(x), near, precision);
        } else {
            precision *= 2;
        }
        status = bl_poll(context);
    }
    _arb_vec_clear(numbers, 4);
    fmpz_poly_clear(derivative);
    return status;
}

static bool is_refined(const bl_level *level, slong bits)
{
    return arb_rel_accuracy_bits(level->value) >= bits;
}

bl_status bl_level_refine(bl_level *level, bl_pencil *pencil, slong bits)
{
    /* A second try, since doubles fall short on large matrices, and the guard bits may too. */
    for (slong extra = 0; extra <= FLINT_BITS; extra += FLINT_BITS) {
        if (!is_refined(level, bits) && fmpz_poly_is_zero(level->polynomial)) {
            BL_TRY(refine_by_matrix(level, pencil, bits + extra));
        }
    }
    if (is_refined(level, bits)) {
        return BL_OK;
    }
    BL_TRY(require_polynomial(level, pencil));
    return refine_by_polynomial(level, bits, pencil->context);
}

static slong next_bits(slong bits)
{
    return bits == BL_ROUGH_BITS ? FLINT_BITS : 2 * bits;
}

/* The polynomial is squarefree, so the level is a root of just one of gcd and polynomial / gcd. */
bl_status bl_level_is_root(bool *is_root, bl_level *level, const fmpz_poly_t other,
                           bl_pencil *pencil)
{
    fmpz_poly_t common;
    fmpz_poly_t rest;
    arb_t image;
    fmpz_poly_init(common);
    fmpz_poly_init(rest);
    arb_init(image);
    fmpz_poly_gcd(common, level->polynomial, other);
    fmpz_poly_div(rest, level->polynomial, common);
    bl_status status = BL_OK;
    for (slong bits = FLINT_BITS; status == BL_OK; bits *= 2) {
        arb_fmpz_poly_evaluate_arb(image, rest, level->value, bits);
        *is_root = arb_is_nonzero(image);
        arb_fmpz_poly_evaluate_arb(image, common, level->value, bits);
        if (*is_root || arb_is_nonzero(image)) {
            break;
        }
        status = bl_level_refine(level, pencil, 2 * bits);
    }
    fmpz_poly_clear(common);
    fmpz_poly_clear(rest);
    arb_clear(image);
    return status;
}

/* Each is the least root of its polynomial, so they are equal if each is a root of the other's. */
static bl_status are_equal(bool *equal, bl_level *left, bl_level *right, bl_pencil *pencil)
{
    BL_TRY(require_polynomial(left, pencil));
    BL_TRY(require_polynomial(right, pencil));
    BL_TRY(bl_level_is_root(equal, left, right->polynomial, pencil));
    return *equal ? bl_level_is_root(equal, right, left->polynomial, pencil) : BL_OK;
}

bl_status bl_level_compare(int *sign, bl_level *left, bl_level *right, bl_pencil *pencil)
{
    bool equal = left == right;
    for (slong bits = BL_ROUGH_BITS; !equal && arb_overlaps(left->value, right->value);
         bits = next_bits(bits)) {
        if (bits == 2 * BL_TIE_BITS) {
            BL_TRY(are_equal(&equal, left, right, pencil));
        }
        BL_TRY(equal ? BL_OK : bl_level_refine(left, pencil, bits));
        BL_TRY(equal ? BL_OK : bl_level_refine(right, pencil, bits));
    }
    *sign = equal ? 0 : arf_cmp(arb_midref(left->value), arb_midref(right->value));
    return BL_OK;
}

bl_status bl_level_exceeds(bool *exceeds, bl_level *level, const fmpq_t threshold,
                           bl_pencil *pencil)
{
    for (slong bits = BL_ROUGH_BITS;
         bits <= BL_TIE_BITS && arb_contains_fmpq(level->value, threshold);
         bits = next_bits(bits)) {
        BL_TRY(bl_level_refine(level, pencil, bits));
    }
    slong size = level->block.length;
    fmpq *vector = _fmpq_vec_init(size + 2);
    fmpq *difference = vector + size;
    bl_status status = BL_OK;
    if (arb_contains_fmpq(level->value, threshold)) {
        /* The sign of the last pivot of G - threshold * W. */
        status = bl_pencil_minimise(vector, difference, vector + size + 1, pencil, &level->block,
                                    threshold);
    } else {
        arf_get_fmpq(difference, arb_midref(level->value));
        fmpq_sub(difference, difference, threshold);
    }
    *exceeds = fmpq_sgn(difference) > 0;
    _fmpq_vec_clear(vector, size + 2);
    return status;
}

/* A rational root times the leading coefficient is an integer. */
bl_status bl_level_get_rational(bool *rational, fmpq_t value, bl_level *level, bl_pencil *pencil)
{
    BL_TRY(bl_pencil_may_be_rational(rational, pencil, &level->block));
    if (!*rational) {
        return BL_OK;
    }
    BL_TRY(require_polynomial(level, pencil));
    slong bits = FLINT_ABS(fmpz_poly_max_bits(level->polynomial)) + FLINT_BITS;
    BL_TRY(bl_level_refine(level, pencil, bits));
    arb_t multiple;
    fmpz_poly_t linear;
    arb_init(multiple);
    fmpz_poly_init(linear);
    fmpz_set(&value->den, fmpz_poly_lead(level->polynomial));
    arb_mul_fmpz(multiple, level->value, &value->den, bits);
    arf_get_fmpz(&value->num, arb_midref(multiple), ARF_RND_NEAR);
    fmpq_canonicalise(value);
    fmpz_poly_set_coeff_fmpz(linear, 1, &value->den);
    fmpz_poly_set_coeff_fmpz(linear, 0, &value->num);
    fmpz_neg(linear->coeffs, linear->coeffs);
    bl_status status = bl_level_is_root(rational, level, linear, pencil);
    arb_clear(multiple);
    fmpz_poly_clear(linear);
    return status;
}
