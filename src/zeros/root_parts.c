/* Which real and imaginary parts of algebraic numbers are rational. Balls alone cannot tell. */
#include "zeros/roots.h"

typedef struct {
    const fmpz_poly_struct *factor; /* irreducible */
    acb_srcptr balls;
    slong degree, digits;
    bool exact;
} conjugates;

/* The roots of f on the line re z = c (or im z = c) are the real roots s of f(c + i s) (or
 * f(s + i c)), and so those of the gcd of its real and imaginary parts, which is squarefree. */
static slong count_on_line(const fmpz_poly_t factor, bool imaginary, const fmpq_t level)
{
    enum { RE, IM, LINE_RE, LINE_IM, PRODUCT, CROSS, POLYNOMIALS };
    fmpq_poly_t part[POLYNOMIALS];
    for (int i = 0; i < POLYNOMIALS; i++) {
        fmpq_poly_init(part[i]);
    }
    fmpq_poly_set_fmpq(part[imaginary ? LINE_IM : LINE_RE], level);
    fmpq_poly_set_coeff_si(part[imaginary ? LINE_RE : LINE_IM], 1, 1);
    for (slong power = fmpz_poly_degree(factor); power >= 0; power--) {
        fmpq_poly_mul(part[PRODUCT], part[IM], part[LINE_IM]);
        fmpq_poly_mul(part[CROSS], part[RE], part[LINE_IM]);
        fmpq_poly_mul(part[RE], part[RE], part[LINE_RE]);
        fmpq_poly_sub(part[RE], part[RE], part[PRODUCT]);
        fmpq_poly_mul(part[IM], part[IM], part[LINE_RE]);
        fmpq_poly_add(part[IM], part[IM], part[CROSS]);
        fmpq_poly_set_fmpz(part[PRODUCT], factor->coeffs + power);
        fmpq_poly_add(part[RE], part[RE], part[PRODUCT]);
    }
    fmpq_poly_gcd(part[RE], part[RE], part[IM]);
    fmpz_poly_t common;
    fmpz_poly_init(common);
    fmpq_poly_get_numerator(common, part[RE]);
    slong count = fmpz_poly_degree(common) > 0 ? fmpz_poly_num_real_roots(common) : 0;
    fmpz_poly_clear(common);
    for (int i = 0; i < POLYNOMIALS; i++) {
        fmpq_poly_clear(part[i]);
    }
    return count;
}

static arb_srcptr part_of(const conjugates *roots, slong index, bool imaginary)
{
    return imaginary ? acb_imagref(roots->balls + index) : acb_realref(roots->balls + index);
}

/* The conjugate of a root is a root. If it can lie in no other ball, it is the root itself. */
static bool is_real(const conjugates *roots, slong index)
{
    acb_t mirrored;
    acb_init(mirrored);
    acb_conj(mirrored, roots->balls + index);
    bool alone = true;
    for (slong i = 0; alone && i < roots->degree; i++) {
        alone = i == index || !acb_overlaps(mirrored, roots->balls + i);
    }
    acb_clear(mirrored);
    return alone;
}

/* With a the leading coefficient, a z is an algebraic integer, so a rational part of z is a
 * multiple of 1 / 2a. Gives how many of those are in the ball: 0, 1 (`level`), or 2 for more. */
static int find_candidate(fmpq_t level, const conjugates *roots, const arb_t part)
{
    arb_t scaled;
    arb_init(scaled);
    fmpz_mul_2exp(fmpq_denref(level), fmpz_poly_lead(roots->factor), 1);
    arb_mul_fmpz(scaled, part, fmpq_denref(level), ARF_PREC_EXACT);
    int count = 0;
    if (arb_contains_int(scaled)) {
        count = arb_get_unique_fmpz(fmpq_numref(level), scaled) ? 1 : 2;
    }
    fmpq_canonicalise(level);
    arb_clear(scaled);
    return count;
}

/* If as many balls meet the line as there are roots on it, each of them holds such a root. */
static void settle_line(bl_value **values, const conjugates *roots, bool imaginary,
                        const fmpq_t level)
{
    slong meeting = 0;
    for (slong i = 0; i < roots->degree; i++) {
        meeting += arb_contains_fmpq(part_of(roots, i, imaginary), level) != 0;
    }
    if (meeting != count_on_line(roots->factor, imaginary, level)) {
        return;
    }
    for (slong i = 0; i < roots->degree; i++) {
        if (values[i] == NULL && arb_contains_fmpq(part_of(roots, i, imaginary), level)) {
            values[i] = bl_value_new_fmpq(level);
        }
    }
}

/* Sets values[index], and perhaps later ones, unless the balls are too wide. */
static void settle_part(bl_value **values, const conjugates *roots, slong index, bool imaginary)
{
    arb_srcptr part = part_of(roots, index, imaginary);
    bool maybe_real = arb_contains_zero(part_of(roots, index, true));
    fmpq_t level;
    fmpq_init(level);
    if (imaginary && maybe_real) {
        values[index] = is_real(roots, index) ? bl_value_new_fmpq(level) : NULL;
    } else {
        /* A real root of an irreducible polynomial is irrational. */
        int candidates = arb_contains_zero(part) && !maybe_real;
        if (roots->exact && !maybe_real) {
            candidates = find_candidate(level, roots, part);
        }
        if (candidates == 1) {
            settle_line(values, roots, imaginary, level);
        } else if (candidates == 0 && bl_ball_is_sharp(part, roots->digits)) {
            values[index] = bl_value_new_arb(part, roots->digits);
        }
    }
    fmpq_clear(level);
}

bl_value *bl_complex_to_value(bl_value *real, bl_value *imaginary)
{
    bl_value *number = bl_value_new_record();
    bl_record_set(number, "re", real);
    bl_record_set(number, "im", imaginary);
    return number;
}

static void append_rational_root(bl_value *list, const conjugates *roots)
{
    fmpq_t root;
    fmpq_init(root);
    bl_value *zero = bl_value_new_fmpq(root);
    fmpq_set_fmpz_frac(root, roots->factor->coeffs, roots->factor->coeffs + 1);
    fmpq_neg(root, root);
    bl_value *real =
        roots->exact ? bl_value_new_fmpq(root) : bl_value_new_rounded(root, roots->digits);
    bl_list_append(list, bl_complex_to_value(real, zero));
    fmpq_clear(root);
}

/* Appends all the roots, or fewer where the balls are too wide. */
static bl_status append_conjugates(bl_value *list, const conjugates *roots, bl_context *context)
{
    slong degree = roots->degree;
    bl_value **values = BL_NEW(bl_value *, 2 * degree);
    bl_status status = BL_OK;
    bool settled = true;
    for (slong at = 0; status == BL_OK && settled && at < 2 * degree; at++) {
        if (values[at] == NULL) {
            settle_part(values + (at < degree ? 0 : degree), roots, at % degree, at >= degree);
        }
        settled = values[at] != NULL;
        status = bl_poll(context);
    }
    for (slong i = 0; i < degree; i++) {
        bl_value *number = bl_complex_to_value(values[i], values[degree + i]);
        bl_list_append(settled ? list : NULL, number);
    }
    bl_free(values);
    return status;
}

static bl_status append_roots(bl_value *list, const bl_roots *roots, slong digits, bool exact,
                              bl_context *context)
{
    for (slong f = 0, first = 0; f < roots->factors->num; f++) {
        const fmpz_poly_struct *factor = roots->factors->p + f;
        conjugates family = {factor, roots->balls + first, fmpz_poly_degree(factor), digits, exact};
        if (family.degree == 1) {
            append_rational_root(list, &family);
        } else {
            BL_TRY(append_conjugates(list, &family, context));
        }
        first += family.degree;
    }
    return BL_OK;
}

bl_status bl_roots_to_value(bl_value **list, bl_roots *roots, slong digits, bool exact,
                            bl_context *context)
{
    bl_value *made = NULL;
    bl_status status = BL_OK;
    for (slong accuracy = bl_bits_for_digits(digits);
         status == BL_OK && (slong)bl_value_length(made) < roots->count; accuracy *= 2) {
        bl_value_free(made);
        made = bl_value_new_list();
        status = bl_roots_refine(roots, accuracy, context);
        if (status == BL_OK) {
            status = append_roots(made, roots, digits, exact, context);
        }
    }
    return bl_result_deliver(list, made, status);
}
