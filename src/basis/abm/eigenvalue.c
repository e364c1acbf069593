#include "basis/abm/eigenvalue.h"

/* Spare bits for the sums of one step. A step known to fewer bits than the second is repeated at
 * twice the precision. */
enum { GUARD_BITS = 16, STEP_BITS = 16 };

/* The largest eigenvalue of a semidefinite matrix lies between its diagonal and its trace. */
void bl_eigenvalue_init(bl_eigenvalue *lambda, bl_pencil *pencil)
{
    bl_terms_init_set(&lambda->terms, &pencil->terms);
    bl_terms_init(&lambda->block, pencil->terms.nvars);
    arb_init(lambda->value);
    fmpz_poly_init(lambda->polynomial);
    const slong *rows = bl_pencil_block(&lambda->block, pencil);
    mag_ptr largest = bl_pool_mags(&pencil->scratch, 3);
    mag_ptr trace = largest + 1;
    mag_ptr part = largest + 2;
    for (slong i = 0; i < lambda->block.length; i++) {
        arb_srcptr entry = pencil->rows[rows[i]].weighted + rows[i];
        arb_get_mag_lower(part, entry);
        mag_max(largest, largest, part);
        arb_get_mag(part, entry);
        mag_add(trace, trace, part);
    }
    /* (1 - defect) / trace <= eigenvalue <= (1 + defect) / largest. */
    mag_srcptr defect = pencil->rows[pencil->terms.length - 1].defect;
    mag_one(part);
    mag_sub_lower(part, part, defect);
    mag_div_lower(trace, part, trace);
    mag_add_ui(part, defect, 1);
    mag_div(largest, part, largest);
    arb_set_interval_mag(lambda->value, trace, largest, FLINT_BITS);
}

void bl_eigenvalue_clear(bl_eigenvalue *lambda)
{
    bl_terms_clear(&lambda->terms);
    bl_terms_clear(&lambda->block);
    arb_clear(lambda->value);
    fmpz_poly_clear(lambda->polynomial);
}

static void improve(bl_eigenvalue *lambda, const arb_t enclosure)
{
    if (arb_is_finite(enclosure) && mag_cmp(arb_radref(enclosure), arb_radref(lambda->value)) < 0) {
        arb_set(lambda->value, enclosure);
    }
}

static bl_status refine_by_matrix(bl_eigenvalue *lambda, bl_pencil *pencil, slong bits)
{
    bool dependent = false;
    BL_TRY(bl_pencil_load(&dependent, pencil, &lambda->terms, bits + GUARD_BITS));
    const slong *rows = bl_pencil_block(&lambda->block, pencil);
    bl_symmetric matrix = bl_pencil_matrix(pencil, rows, lambda->block.length);
    arb_ptr largest = bl_pool_balls(&pencil->scratch, 1 + matrix.size);
    BL_TRY(bits <= BL_ROUGH_BITS
               ? bl_largest_eigenvalue(largest, &matrix, pencil->context)
               : bl_largest_eigenpair(largest, largest + 1, &matrix, bits + 4, pencil->context));
    arb_inv(largest, largest, bits + FLINT_BITS);
    improve(lambda, largest);
    return BL_OK;
}

bl_status bl_eigenvalue_find_polynomial(bl_eigenvalue *lambda, fmpz_poly_struct *adjugate,
                                        bl_pencil *pencil)
{
    if (adjugate == NULL && !fmpz_poly_is_zero(lambda->polynomial)) {
        return BL_OK;
    }
    BL_TRY(bl_pencil_determinant(lambda->polynomial, adjugate, pencil, &lambda->block));
    fmpz_poly_t repeated;
    fmpz_poly_init(repeated);
    fmpz_poly_derivative(repeated, lambda->polynomial);
    fmpz_poly_gcd(repeated, repeated, lambda->polynomial);
    fmpz_poly_div(lambda->polynomial, lambda->polynomial, repeated);
    fmpz_poly_primitive_part(lambda->polynomial, lambda->polynomial);
    fmpz_poly_clear(repeated);
    return BL_OK;
}

static bool is_refined(const bl_eigenvalue *lambda, slong bits)
{
    return arb_rel_accuracy_bits(lambda->value) >= bits;
}

/* All n roots are real, so below them -p'(x)/p(x) = sum 1/(root - x): the least root lies between
 * one and n Newton steps ahead. */
static bl_status refine_by_polynomial(bl_eigenvalue *lambda, slong bits, bl_pencil *pencil)
{
    fmpz_poly_t derivative;
    fmpz_poly_init(derivative);
    fmpz_poly_derivative(derivative, lambda->polynomial);
    arb_ptr x = bl_pool_balls(&pencil->scratch, 4);
    arb_ptr step = x + 1;
    arb_ptr near = x + 2;
    arb_ptr far = x + 3;
    slong precision = bits + FLINT_BITS;
    if (arb_is_positive(lambda->value)) {
        arb_get_lbound_arf(arb_midref(x), lambda->value, precision);
    }
    bl_status status = BL_OK;
    while (status == BL_OK && !is_refined(lambda, bits)) {
        arb_fmpz_poly_evaluate_arb(step, lambda->polynomial, x, precision);
        arb_fmpz_poly_evaluate_arb(far, derivative, x, precision);
        arb_div(step, step, far, precision);
        arb_sub(near, x, step, precision);
        arb_set(far, x);
        arb_submul_si(far, step, fmpz_poly_degree(lambda->polynomial), precision);
        arb_union(far, near, far, precision);
        improve(lambda, far);
        if (arb_is_finite(step) && arb_rel_accuracy_bits(step) >= STEP_BITS) {
            arb_get_lbound_arf(arb_midref(x), near, precision);
        } else {
            precision *= 2;
        }
        status = bl_poll(pencil->context);
    }
    fmpz_poly_clear(derivative);
    return status;
}

bl_status bl_eigenvalue_refine(bl_eigenvalue *lambda, bl_pencil *pencil, slong bits)
{
    /* A second try, since doubles fall short on large matrices, and the guard bits may too. */
    for (slong extra = 0; extra <= FLINT_BITS; extra += FLINT_BITS) {
        if (!is_refined(lambda, bits) && fmpz_poly_is_zero(lambda->polynomial)) {
            BL_TRY(refine_by_matrix(lambda, pencil, bits + extra));
        }
    }
    if (is_refined(lambda, bits)) {
        return BL_OK;
    }
    BL_TRY(bl_eigenvalue_find_polynomial(lambda, NULL, pencil));
    return refine_by_polynomial(lambda, bits, pencil);
}

static slong next_bits(slong bits)
{
    return bits == BL_ROUGH_BITS ? FLINT_BITS : 2 * bits;
}

/* The polynomial is squarefree, so the eigenvalue is a root of just one of gcd and polynomial /
 * gcd. */
bl_status bl_eigenvalue_is_root(bool *is_root, bl_eigenvalue *lambda, const fmpz_poly_t other,
                                bl_pencil *pencil)
{
    fmpz_poly_t common;
    fmpz_poly_t rest;
    fmpz_poly_init(common);
    fmpz_poly_init(rest);
    arb_ptr image = bl_pool_balls(&pencil->scratch, 1);
    fmpz_poly_gcd(common, lambda->polynomial, other);
    fmpz_poly_div(rest, lambda->polynomial, common);
    bl_status status = BL_OK;
    for (slong bits = FLINT_BITS; status == BL_OK; bits *= 2) {
        arb_fmpz_poly_evaluate_arb(image, rest, lambda->value, bits);
        *is_root = arb_is_nonzero(image);
        arb_fmpz_poly_evaluate_arb(image, common, lambda->value, bits);
        if (*is_root || arb_is_nonzero(image)) {
            break;
        }
        status = bl_eigenvalue_refine(lambda, pencil, 2 * bits);
    }
    fmpz_poly_clear(common);
    fmpz_poly_clear(rest);
    return status;
}

/* Each is the least root of its polynomial, so they are equal if each is a root of the other's. */
static bl_status are_equal(bool *equal, bl_eigenvalue *left, bl_eigenvalue *right,
                           bl_pencil *pencil)
{
    BL_TRY(bl_eigenvalue_find_polynomial(left, NULL, pencil));
    BL_TRY(bl_eigenvalue_find_polynomial(right, NULL, pencil));
    BL_TRY(bl_eigenvalue_is_root(equal, left, right->polynomial, pencil));
    return *equal ? bl_eigenvalue_is_root(equal, right, left->polynomial, pencil) : BL_OK;
}

bl_status bl_eigenvalue_compare(int *sign, bl_eigenvalue *left, bl_eigenvalue *right,
                                bl_pencil *pencil)
{
    bool equal = left == right;
    for (slong bits = BL_ROUGH_BITS; !equal && arb_overlaps(left->value, right->value);
         bits = next_bits(bits)) {
        if (bits == 2 * BL_TIE_BITS) {
            BL_TRY(are_equal(&equal, left, right, pencil));
        }
        BL_TRY(equal ? BL_OK : bl_eigenvalue_refine(left, pencil, bits));
        BL_TRY(equal ? BL_OK : bl_eigenvalue_refine(right, pencil, bits));
    }
    *sign = equal ? 0 : arf_cmp(arb_midref(left->value), arb_midref(right->value));
    return BL_OK;
}

bl_status bl_eigenvalue_exceeds(bool *exceeds, bl_eigenvalue *lambda, const fmpq_t threshold,
                                bl_pencil *pencil)
{
    for (slong bits = BL_ROUGH_BITS;
         bits <= BL_TIE_BITS && arb_contains_fmpq(lambda->value, threshold);
         bits = next_bits(bits)) {
        BL_TRY(bl_eigenvalue_refine(lambda, pencil, bits));
    }
    bl_minimum found = {.least = bl_pool_rationals(&pencil->scratch, 1)};
    if (arb_contains_fmpq(lambda->value, threshold)) {
        /* The sign of the last pivot of G - threshold * W. */
        BL_TRY(bl_pencil_minimise(&found, pencil, &lambda->block, threshold));
    } else {
        arf_get_fmpq(found.least, arb_midref(lambda->value));
        fmpq_sub(found.least, found.least, threshold);
    }
    *exceeds = fmpq_sgn(found.least) > 0;
    return BL_OK;
}

/* A rational root times the leading coefficient is an integer. */
bl_status bl_eigenvalue_get_rational(const fmpq **rational, bl_eigenvalue *lambda,
                                     bl_pencil *pencil)
{
    *rational = NULL;
    bool possible = false;
    BL_TRY(bl_pencil_may_be_rational(&possible, pencil, &lambda->block));
    if (!possible) {
        return BL_OK;
    }
    BL_TRY(bl_eigenvalue_find_polynomial(lambda, NULL, pencil));
    slong bits = FLINT_ABS(fmpz_poly_max_bits(lambda->polynomial)) + FLINT_BITS;
    BL_TRY(bl_eigenvalue_refine(lambda, pencil, bits));
    fmpq *value = bl_pool_rationals(&pencil->scratch, 1);
    arb_ptr multiple = bl_pool_balls(&pencil->scratch, 1);
    fmpz_set(&value->den, fmpz_poly_lead(lambda->polynomial));
    arb_mul_fmpz(multiple, lambda->value, &value->den, bits);
    arf_get_fmpz(&value->num, arb_midref(multiple), ARF_RND_NEAR);
    fmpq_canonicalise(value);
    fmpz_poly_t linear;
    fmpz_poly_init(linear);
    fmpz_poly_product_roots_fmpq_vec(linear, value, 1);
    bl_status status = bl_eigenvalue_is_root(&possible, lambda, linear, pencil);
    fmpz_poly_clear(linear);
    *rational = possible ? value : NULL;
    return status;
}
