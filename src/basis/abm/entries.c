/* The entries of the pencil, from the moments. */
#include "basis/abm/pencil.h"

/* From so many points on, a pass costs more than a few moments that nobody needs. */
enum { MANY_POINTS = 1000, CHEAP_FACTORS = 128 };

/* One pass serves every border term of the same degree. */
static bl_status gather_degree(bl_pencil *pencil, const bl_terms *coming)
{
    slong degree = bl_terms_max_degree(coming);
    double all_terms = bl_count_terms(coming->nvars, degree);
    bool everything = pencil->points->count >= MANY_POINTS && all_terms <= CHEAP_FACTORS;
    double nvars = (double)coming->nvars;
    BL_TRY(bl_reserve(pencil->context, 16 * (double)coming->length * nvars * nvars, "the border"));
    bl_terms wanted;
    bl_terms partners;
    bl_terms_init_set(&wanted, coming);
    bl_terms_init(&partners, coming->nvars);
    bl_add_multiples(&wanted, everything ? -1 : coming->length, degree);
    /* In many variables most of the border cannot join, and its products need no moments. Nor can
     * more terms join than there are points. */
    for (slong i = 0; i < wanted.length; i++) {
        const bl_exponent *term = bl_terms_at(&wanted, i);
        bool may_join =
            partners.length < pencil->points->count && bl_terms_has_divisors(coming, term);
        if (everything || i < coming->length || may_join) {
            bl_terms_add(&partners, term);
        }
    }
    bl_status status = bl_moments_extend(&pencil->moments, &wanted, &partners, pencil->context);
    bl_terms_clear(&wanted);
    bl_terms_clear(&partners);
    return status;
}

/* The squared gradient norm of t is sum_j t_j^2 |(t / x_j)(X)|^2 / sum_j t_j^2. Adds the term's
 * weight, from the moments' values, to a zero, and returns a bound on its error. */
static mag_srcptr weigh(fmpq_t weight, bl_pencil *pencil, bl_moments *moments,
                        const bl_exponent *term)
{
    mag_ptr error = bl_pool_mags(&pencil->scratch, 1);
    if (!pencil->gradient) {
        fmpq_one(weight);
        return error;
    }
    slong nvars = moments->factors.nvars;
    bl_exponent *divisor = BL_POOL_NEW(&pencil->scratch, bl_exponent, nvars);
    fmpq *share = bl_pool_rationals(&pencil->scratch, 1);
    slong total = 0;
    for (slong j = 0; j < nvars; j++) {
        divisor[j] = term[j];
        total += (slong)term[j] * term[j];
    }
    for (slong j = 0; j < nvars; j++) {
        if (divisor[j]-- > 0) {
            slong index = bl_moments_index(moments, divisor, divisor);
            fmpq_set_si(share, (slong)term[j] * term[j], (ulong)total);
            fmpq_addmul(weight, share, moments->values + index);
            mag_max(error, error, moments->errors + index);
        }
        divisor[j]++;
    }
    return error;
}

bl_status bl_pencil_fill_row(bl_pencil *pencil, const bl_terms *coming)
{
    bl_moments *moments = &pencil->moments;
    slong last = pencil->terms.length - 1;
    const bl_exponent *term = bl_terms_at(&pencil->terms, last);
    BL_TRY(bl_terms_find(&moments->factors, term) < 0 ? gather_degree(pencil, coming) : BL_OK);
    const bl_pencil_row *row = pencil->rows + last;
    for (slong j = 0; j <= last; j++) {
        const bl_exponent *other = bl_terms_at(&pencil->terms, j);
        slong index = bl_moments_index(moments, term, other);
        if (index < 0) {
            BL_TRY(gather_degree(pencil, coming));
            index = bl_moments_index(moments, term, other);
        }
        arb_set_fmpq(row->gram + j, moments->values + index, pencil->precision);
        arb_add_error_mag(row->gram + j, moments->errors + index);
    }
    fmpq *weight = bl_pool_rationals(&pencil->scratch, 1);
    mag_srcptr error = weigh(weight, pencil, moments, term);
    arb_set_fmpq(row->weight, weight, pencil->precision);
    arb_add_error_mag(row->weight, error);
    return BL_OK;
}

bl_status bl_pencil_exact_entries(fmpq_mat_struct **entries, bl_pencil *pencil,
                                  const bl_terms *terms)
{
    bl_moments *moments = pencil->moments.grid.exact ? &pencil->moments : &pencil->exact_moments;
    if (!moments->grid.exact) {
        BL_TRY(bl_moments_init(moments, pencil->points, 0, pencil->context));
    }
    BL_TRY(bl_moments_extend(moments, terms, terms, pencil->context));
    /* A solution has as many entries as the matrix has rows, each that many times as long. */
    double bits = (double)fmpq_height_bits(moments->values + moments->known - 1) + FLINT_BITS;
    slong size = terms->length;
    BL_TRY(bl_reserve(pencil->context, (double)size * (double)size * bits, "an exact Gram matrix"));
    *entries = bl_pool_rational_matrix(&pencil->scratch, size, size + 1);
    for (slong i = 0; i < size; i++) {
        fmpq *row = fmpq_mat_entry(*entries, i, 0);
        for (slong j = 0; j < size; j++) {
            slong index = bl_moments_index(moments, bl_terms_at(terms, i), bl_terms_at(terms, j));
            fmpq_set(row + j, moments->values + index);
        }
        weigh(row + size, pencil, moments, bl_terms_at(terms, i));
    }
    return BL_OK;
}
