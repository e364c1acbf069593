#include "basis/first_order/chebyshev.h"

#include "points/range.h"
#include "terms/tree.h"

/* A constant coordinate borrows the widest span, which keeps all of them of one scale. */
static void fill_empty_spans(fmpq *spans, slong nvars)
{
    fmpq *widest = spans;
    for (slong j = 1; j < nvars; j++) {
        widest = fmpq_cmp(spans + j, widest) > 0 ? spans + j : widest;
    }
    if (fmpq_is_zero(widest)) {
        fmpq_one(widest);
    }
    for (slong j = 0; j < nvars; j++) {
        if (fmpq_is_zero(spans + j)) {
            fmpq_set(spans + j, widest);
        }
    }
}

void bl_chebyshev_init(bl_chebyshev *basis, const bl_points *points)
{
    slong nvars = points->nvars;
    *basis = (bl_chebyshev){.points = points};
    basis->centres = bl_pool_rationals(&basis->pool, nvars);
    basis->spans = bl_pool_rationals(&basis->pool, nvars);
    basis->scaled = bl_pool_rationals(&basis->pool, nvars * points->count);
    for (slong j = 0; j < nvars; j++) {
        bl_points_range(basis->centres + j, basis->spans + j, points, j, WORD_MAX);
    }
    fill_empty_spans(basis->spans, nvars);
    for (slong j = 0; j < nvars; j++) {
        for (slong i = 0; i < points->count; i++) {
            fmpq *scaled = basis->scaled + j * points->count + i;
            fmpq_sub(scaled, bl_point(points, i) + j, basis->centres + j);
            fmpq_div(scaled, scaled, basis->spans + j);
            basis->height = FLINT_MAX(basis->height, (slong)fmpq_height_bits(scaled));
        }
    }
    bl_mirrors_init(&basis->mirrors, basis->scaled, points->count, nvars, true);
    bl_terms_init(&basis->terms, nvars);
    bl_chebyshev_set_last(basis, 0, BL_POOL_NEW(&basis->pool, bl_exponent, nvars));
}

void bl_chebyshev_clear(bl_chebyshev *basis)
{
    bl_pool_clear(&basis->pool);
    bl_mirrors_clear(&basis->mirrors);
    bl_terms_clear(&basis->terms);
    bl_free(basis->below);
}

void bl_chebyshev_set_last(bl_chebyshev *basis, slong length, const bl_exponent *term)
{
    slong nvars = basis->terms.nvars;
    bl_terms_truncate(&basis->terms, length);
    bl_terms_add(&basis->terms, term);
    BL_RESIZE(basis->below, slong, (length + 1) * nvars);
    bl_terms_quotients(basis->below + length * nvars, &basis->terms, length);
}

bool bl_chebyshev_is_like_last(const bl_chebyshev *basis, slong index)
{
    return bl_mirror_class(&basis->mirrors, bl_terms_at(&basis->terms, index)) ==
           bl_mirror_class(&basis->mirrors, bl_terms_at(&basis->terms, basis->terms.length - 1));
}

void bl_chebyshev_drop_unlike(bl_vector coefficients, const bl_chebyshev *basis)
{
    for (slong i = 0; i < coefficients.length; i++) {
        if (!bl_chebyshev_is_like_last(basis, i)) {
            bl_vector_fill(bl_entry(coefficients, i), 0);
        }
    }
}

/* The index of a term after dividing it `times` times by a variable. */
static slong lowered(const bl_chebyshev *basis, slong index, slong variable, slong times)
{
    for (; times > 0; times--) {
        index = basis->below[index * basis->terms.nvars + variable];
    }
    return index;
}

/* T_(a+b) = 2 T_a T_b - T_(b-a). Halving the degree makes radii grow only as its square. */
static bl_vector power_column(const bl_chebyshev *basis, const bl_columns *earlier, slong variable,
                              slong degree)
{
    slong index = earlier->count;
    slong count = basis->points->count;
    if (degree == 1) {
        return bl_vector_of_fmpq(earlier->arithmetic, basis->scaled + variable * count, count);
    }
    slong half = degree / 2;
    bl_vector column = bl_columns_at(earlier, lowered(basis, index, variable, half));
    bl_vector lower = bl_columns_at(earlier, lowered(basis, index, variable, degree - half));
    bl_vector last = bl_columns_at(earlier, lowered(basis, index, variable, 2 * half));
    bl_vector_update(column, BL_MULTIPLY, lower);
    bl_vector_update(column, BL_ADD, column);
    bl_vector_update(column, BL_SUBTRACT, last);
    return column;
}

bl_vector bl_chebyshev_next_column(const bl_chebyshev *basis, const bl_columns *earlier)
{
    slong index = earlier->count;
    if (index == 0) {
        bl_vector ones = bl_vector_new(earlier->arithmetic, basis->points->count);
        bl_vector_fill(ones, 1);
        return ones;
    }
    const bl_exponent *term = bl_terms_at(&basis->terms, index);
    slong first = 0;
    while (term[first] == 0) {
        first++;
    }
    slong rest = lowered(basis, index, first, term[first]);
    if (rest == 0) {
        return power_column(basis, earlier, first, term[first]);
    }
    slong power = index;
    for (slong j = first + 1; j < basis->terms.nvars; j++) {
        power = lowered(basis, power, j, term[j]);
    }
    return bl_vector_result(bl_columns_at(earlier, power), BL_MULTIPLY,
                            bl_columns_at(earlier, rest));
}

/* c'_(d-1) = c'_(d+1) + 2 d c_d from the top down, and c'_0 is then halved. */
bl_matrix bl_chebyshev_derivative(const bl_chebyshev *basis, bl_matrix coefficients, slong variable)
{
    bl_arithmetic *arithmetic = coefficients.first_row.arithmetic;
    bl_matrix out = bl_matrix_new(arithmetic, coefficients.rows, coefficients.first_row.length);
    slong height = arithmetic->height;
    for (slong i = coefficients.rows - 1; i >= 0; i--) {
        slong degree = bl_terms_at(&basis->terms, i)[variable];
        bl_vector row = bl_row(out, i);
        if (degree == 0) {
            bl_vector_update(row, BL_DIVIDE, bl_scalar(arithmetic, 2, 0));
        } else {
            bl_vector_addmul(bl_row(out, lowered(basis, i, variable, 1)), bl_row(coefficients, i),
                             bl_scalar(arithmetic, 2 * degree, 0));
        }
        if (degree >= 2) {
            bl_vector_update(bl_row(out, lowered(basis, i, variable, 2)), BL_ADD, row);
        }
        bl_arithmetic_release(arithmetic, height);
    }
    return out;
}

/* Replaces T_(d-1), as coefficients in x, by T_(d+1) = 2 u T_d - T_(d-1); T_1 is u T_0. */
static void next_chebyshev(bl_vector previous, bl_vector current, slong degree, bl_vector centre,
                           bl_vector span)
{
    bl_arithmetic *arithmetic = current.arithmetic;
    bl_vector factor =
        bl_vector_result(bl_scalar(arithmetic, degree > 0 ? 2 : 1, 0), BL_DIVIDE, span);
    bl_vector scaled = bl_vector_result(bl_slice(current, 0, degree + 1), BL_MULTIPLY, factor);
    bl_vector low = bl_slice(previous, 0, degree + 1);
    bl_vector high = bl_slice(previous, 1, degree + 1);
    bl_vector_addmul(low, scaled, centre);
    bl_vector_apply(low, bl_vector_new(arithmetic, 1), BL_SUBTRACT, low);
    bl_vector_update(high, BL_ADD, scaled);
}

/* Adds each coefficient with this degree in the variable, times T_degree, to its divisors. */
static void spread(bl_vector out, bl_vector coefficients, bl_vector chebyshev,
                   const bl_chebyshev *basis, slong variable)
{
    slong degree = chebyshev.length - 1;
    for (slong i = 0; i < coefficients.length; i++) {
        if (bl_terms_at(&basis->terms, i)[variable] != degree) {
            continue;
        }
        bl_vector parts = bl_vector_result(chebyshev, BL_MULTIPLY, bl_entry(coefficients, i));
        for (slong d = degree, at = i; d >= 0; d--, at = lowered(basis, at, variable, 1)) {
            bl_vector_update(bl_entry(out, at), BL_ADD, bl_entry(parts, d));
        }
    }
}

static bl_status variable_to_powers(bl_vector coefficients, const bl_chebyshev *basis,
                                    slong variable)
{
    bl_arithmetic *arithmetic = coefficients.arithmetic;
    slong top = 0;
    for (slong i = 0; i < coefficients.length; i++) {
        top = FLINT_MAX(top, bl_terms_at(&basis->terms, i)[variable]);
    }
    bl_vector centre = bl_vector_of_fmpq(arithmetic, basis->centres + variable, 1);
    bl_vector span = bl_vector_of_fmpq(arithmetic, basis->spans + variable, 1);
    bl_matrix pair = bl_matrix_new(arithmetic, 2, top + 2);
    bl_vector out = bl_vector_new(arithmetic, coefficients.length);
    bl_vector_fill(bl_entry(bl_row(pair, 0), 0), 1);
    slong height = arithmetic->height;
    for (slong degree = 0; degree <= top; degree++) {
        BL_TRY(bl_poll(arithmetic->context));
        bl_vector current = bl_row(pair, degree % 2);
        spread(out, coefficients, bl_slice(current, 0, degree + 1), basis, variable);
        next_chebyshev(bl_row(pair, 1 - degree % 2), current, degree, centre, span);
        bl_arithmetic_release(arithmetic, height);
    }
    bl_vector_set(coefficients, out);
    return BL_OK;
}

bl_status bl_chebyshev_to_terms(bl_vector coefficients, const bl_chebyshev *basis)
{
    slong height = coefficients.arithmetic->height;
    for (slong j = 0; j < basis->terms.nvars; j++) {
        BL_TRY(variable_to_powers(coefficients, basis, j));
        bl_arithmetic_release(coefficients.arithmetic, height);
    }
    return BL_OK;
}
