/* The sign of a polynomial at a rational point: from doubles or balls where they settle it. */
#include "stability/refute/exact.h"

#include "points/neighbours.h"

#include <math.h>

void bl_term_tree_evaluate(fmpq_t value, const bl_term_tree *tree, const fmpq *coefficients,
                           const fmpq *point)
{
    fmpq *sums = _fmpq_vec_init(tree->length);
    for (slong t = tree->length - 1; t > 0; t--) {
        fmpq_add(sums + t, sums + t, coefficients + t);
        fmpq_addmul(sums + tree->parent[t], sums + t, point + tree->variable[t]);
    }
    fmpq_add(value, sums, coefficients);
    _fmpq_vec_clear(sums, tree->length);
}

void bl_signer_init(bl_signer *signer, const bl_term_tree *tree, const fmpq *coefficients)
{
    slong nvars = tree->terms->nvars;
    *signer = (bl_signer){.tree = tree, .coefficients = coefficients};
    signer->doubles = bl_pool_doubles(&signer->pool, 3 * tree->length + nvars);
    for (slong t = 0; t < tree->length; t++) {
        signer->doubles[t] = bl_rough_double(coefficients + t);
        signer->precision = FLINT_MAX(signer->precision, (slong)fmpq_height_bits(coefficients + t));
    }
    signer->precision += 64;
    /* For each degree a term meets one conversion, one product and at most nvars sums; the
     * factor of two to spare covers the higher orders and the rounding of the bound itself. */
    signer->unit_error =
        (double)(bl_terms_max_degree(tree->terms) + 1) * (double)(nvars + 9) * 0x1p-52;
}

/* Horner's rule errs by at most unit_error * sum |c_t| |t(point)|, if nothing underflows. 0 where
 * that leaves the sign open, which includes every overflow and NaN. */
static int sign_in_doubles(const bl_signer *signer, const fmpq *point)
{
    const bl_term_tree *tree = signer->tree;
    double *sums = signer->doubles + tree->length;
    double *sizes = sums + tree->length;
    double *at = sizes + tree->length;
    for (slong v = 0; v < tree->terms->nvars; v++) {
        at[v] = bl_rough_double(point + v);
    }
    for (slong t = 0; t < tree->length; t++) {
        sums[t] = signer->doubles[t];
        sizes[t] = fabs(sums[t]);
    }
    for (slong t = tree->length - 1; t > 0; t--) {
        double factor = at[tree->variable[t]];
        double size = sizes[t] * fabs(factor);
        if (size < 1e-250 && sizes[t] != 0 && factor != 0) {
            return 0;
        }
        sums[tree->parent[t]] += sums[t] * factor;
        sizes[tree->parent[t]] += size;
    }
    double error = signer->unit_error * sizes[0];
    return (sums[0] > error) - (sums[0] < -error);
}

/* High degrees cancel beyond doubles, and there balls are quicker than rationals. */
static int sign_in_balls(bl_signer *signer, const fmpq *point)
{
    const bl_term_tree *tree = signer->tree;
    if (signer->balls == NULL) {
        signer->balls = bl_pool_balls(&signer->pool, 2 * tree->length + tree->terms->nvars);
        for (slong t = 0; t < tree->length; t++) {
            arb_set_fmpq(signer->balls + t, signer->coefficients + t, signer->precision);
        }
    }
    arb_ptr sums = signer->balls + tree->length;
    arb_ptr at = sums + tree->length;
    for (slong v = 0; v < tree->terms->nvars; v++) {
        arb_set_fmpq(at + v, point + v, signer->precision);
    }
    _arb_vec_set(sums, signer->balls, tree->length);
    for (slong t = tree->length - 1; t > 0; t--) {
        arb_addmul(sums + tree->parent[t], sums + t, at + tree->variable[t], signer->precision);
    }
    return arb_is_positive(sums) - arb_is_negative(sums);
}

int bl_signer_sign(bl_signer *signer, const fmpq *point)
{
    int sign = sign_in_doubles(signer, point);
    if (sign == 0) {
        sign = sign_in_balls(signer, point);
    }
    if (sign == 0) {
        fmpq_t value;
        fmpq_init(value);
        bl_term_tree_evaluate(value, signer->tree, signer->coefficients, point);
        sign = fmpq_sgn(value);
        fmpq_clear(value);
    }
    return sign;
}
