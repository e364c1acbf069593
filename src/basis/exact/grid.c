#include "basis/exact/grid.h"

#include <flint/nmod_poly.h>

/* Shallow copies of the distinct values of a coordinate. Returns how many. */
static slong distinct_values(fmpq *values, const bl_points *points, slong variable)
{
    for (slong i = 0; i < points->count; i++) {
        values[i] = bl_point(points, i)[variable];
    }
    _fmpq_vec_sort(values, points->count);
    slong count = 1;
    for (slong i = 1; i < points->count; i++) {
        if (!fmpq_equal(values + i, values + count - 1)) {
            values[count++] = values[i];
        }
    }
    return count;
}

slong *bl_grid_sides(const bl_conditions *conditions)
{
    const bl_points *points = conditions->points;
    if (conditions->orders != NULL) {
        return NULL;
    }
    slong *sides = BL_NEW(slong, points->nvars);
    fmpq *values = BL_NEW(fmpq, points->count);
    /* The points lie in the product of their coordinates' values, and are distinct. */
    slong left = points->count;
    for (slong j = 0; left > 0 && j < points->nvars; j++) {
        sides[j] = distinct_values(values, points, j);
        left = left % sides[j] == 0 ? left / sides[j] : 0;
    }
    bl_free(values);
    if (left != 1) {
        bl_free(sides);
        return NULL;
    }
    return sides;
}

bool bl_grid_holds(const slong *sides, const bl_exponent *term, slong nvars)
{
    for (slong j = 0; j < nvars; j++) {
        if (term[j] >= sides[j]) {
            return false;
        }
    }
    return true;
}

/* The coefficients of the product of (x - root), lowest first, without the leading 1. */
static bl_status expand(bl_value *coefficients, const fmpq *roots, slong count, bl_context *context)
{
    double bits = 0;
    for (slong i = 0; i < count; i++) {
        bits += (double)(fmpz_bits(fmpq_numref(roots + i)) + fmpz_bits(fmpq_denref(roots + i)));
    }
    BL_TRY(bl_reserve(context, bits * (double)count / 2, "the polynomial of one coordinate"));
    fmpz_poly_t product;
    fmpq_t number;
    fmpz_poly_init(product);
    fmpq_init(number);
    fmpz_poly_product_roots_fmpq_vec(product, roots, count);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < count; i++) {
        fmpq_set_fmpz_frac(number, product->coeffs + i, product->coeffs + count);
        bl_list_append(coefficients, bl_value_take_fmpq(number));
        status = bl_poll(context);
    }
    fmpz_poly_clear(product);
    fmpq_clear(number);
    return status;
}

static void expand_modular(bl_value *coefficients, const fmpq *roots, slong count, ulong prime)
{
    ulong *residues = BL_NEW(ulong, count);
    for (slong i = 0; i < count; i++) {
        residues[i] = fmpz_get_ui(fmpq_numref(roots + i));
    }
    nmod_poly_t product;
    nmod_poly_init(product, prime);
    nmod_poly_product_roots_nmod_vec(product, residues, count);
    for (slong i = 0; i < count; i++) {
        bl_list_append(coefficients, bl_value_new_residue(nmod_poly_get_coeff_ui(product, i)));
    }
    nmod_poly_clear(product);
    bl_free(residues);
}

/* All the multiples share the same coefficients. */
static bl_value *multiple(const bl_exponent *lead, const bl_terms *border, slong variable,
                          const bl_value *coefficients)
{
    bl_value *polynomial = bl_polynomial_from_fmpq(lead, border, NULL, 0);
    bl_exponent *term = BL_NEW(bl_exponent, border->nvars);
    BL_COPY(term, lead, border->nvars);
    while (term[variable]-- > 0) {
        bl_polynomial_append(polynomial, term,
                             bl_value_retain(bl_value_at(coefficients, (size_t)term[variable])));
    }
    bl_free(term);
    return polynomial;
}

bl_status bl_grid_border_basis(bl_value **polynomials, const bl_conditions *conditions,
                               const slong *sides, const bl_terms *border, const bl_gauge *gauge,
                               bl_context *context)
{
    const bl_points *points = conditions->points;
    double nvars = (double)points->nvars;
    BL_TRY(bl_reserve(context, 4 * (double)points->count * nvars * (4 * nvars + 8),
                      "the border basis"));
    fmpq *roots = BL_NEW(fmpq, points->count);
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < points->nvars; j++) {
        bl_value *coefficients = bl_value_new_list();
        slong count = distinct_values(roots, points, j);
        if (conditions->characteristic != 0) {
            expand_modular(coefficients, roots, count, conditions->characteristic);
        } else {
            status = expand(coefficients, roots, count, context);
        }
        for (slong i = 0; status == BL_OK && i < border->length; i++) {
            if (bl_terms_at(border, i)[j] == sides[j]) {
                polynomials[i] = bl_gauge_round(
                    gauge, multiple(bl_terms_at(border, i), border, j, coefficients));
                status = bl_poll(context);
            }
        }
        bl_value_free(coefficients);
    }
    bl_free(roots);
    return status;
}
