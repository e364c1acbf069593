#include "fit/equation/monomials.h"

#include "local/powers.h"

/* A monomial, its slot and its steps, and the few exact vectors on the monomials. */
#define BYTES_PER_EXPONENT 48.0
#define BYTES_PER_MONOMIAL 256.0

/* As bl_add_divisors, but within the limits: one term that a user writes can have billions. */
static bl_status add_divisors(bl_terms *terms, bl_context *context)
{
    double each = BYTES_PER_MONOMIAL + BYTES_PER_EXPONENT * (double)terms->nvars;
    for (slong t = 0; t < terms->length; t++) {
        bl_add_quotients(terms, t);
        BL_TRY(bl_reserve(context, each * (double)terms->length, "the terms of a fit"));
        BL_TRY(bl_check_limit(context, BL_LIMIT_TERMS, terms->length, "the terms of a fit"));
        BL_TRY(t % 1024 == 1023 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

static void find_steps(bl_monomials *monomials)
{
    slong nvars = monomials->terms.nvars;
    bl_pool *pool = &monomials->pool;
    slong *quotients = bl_pool_indices(pool, nvars);
    monomials->steps =
        BL_POOL_NEW(pool, bl_step, monomials->count * FLINT_MIN(nvars, monomials->degree));
    monomials->first_step = bl_pool_indices(pool, monomials->count + 1);
    monomials->recipe = BL_POOL_NEW(pool, int32_t, 2 * monomials->count);
    for (slong t = 0; t < monomials->count; t++) {
        bl_terms_quotients(quotients, &monomials->terms, t);
        for (slong v = 0; v < nvars; v++) {
            if (quotients[v] >= 0) {
                monomials->steps[monomials->step_count++] =
                    (bl_step){t, v, quotients[v], bl_terms_at(&monomials->terms, t)[v]};
            }
        }
        monomials->first_step[t + 1] = monomials->step_count;
        if (t > 0) {
            const bl_step *step = monomials->steps + monomials->first_step[t];
            monomials->recipe[2 * t] = (int32_t)step->lowered;
            monomials->recipe[2 * t + 1] = (int32_t)step->variable;
        }
    }
}

bl_status bl_monomials_init(bl_monomials *monomials, const bl_terms *terms, bl_context *context)
{
    *monomials = (bl_monomials){0};
    bl_terms_init_set(&monomials->terms, terms);
    bl_terms_add(&monomials->terms, BL_POOL_NEW(&monomials->pool, bl_exponent, terms->nvars));
    BL_TRY(add_divisors(&monomials->terms, context));
    bl_terms_sort(&monomials->terms, BL_DEGREVLEX);
    monomials->count = monomials->terms.length;
    monomials->degree = bl_terms_max_degree(&monomials->terms);
    find_steps(monomials);
    return BL_OK;
}

void bl_monomials_clear(bl_monomials *monomials)
{
    bl_terms_clear(&monomials->terms);
    bl_pool_clear(&monomials->pool);
}

void bl_monomials_evaluate(double *values, const bl_monomials *monomials, const double *point)
{
    const int32_t *recipe = monomials->recipe;
    values[0] = 1;
    for (slong t = 1, count = monomials->count; t < count; t++) {
        values[t] = values[recipe[2 * t]] * point[recipe[2 * t + 1]];
    }
}

/* Each row is the derivative of an earlier one. */
void bl_monomials_expand(double *table, const bl_monomials *monomials, const double *point,
                         const double *radii, double unit)
{
    slong count = monomials->count;
    BL_ZERO(table, count * count);
    bl_monomials_evaluate(table, monomials, point);
    for (slong alpha = 1; alpha < count; alpha++) {
        const bl_step *from = monomials->steps + monomials->first_step[alpha];
        double factor = unit * (radii != NULL ? radii[from->variable] : 1) / (double)from->power;
        for (slong s = monomials->first_step[alpha]; s < monomials->step_count; s++) {
            const bl_step *step = monomials->steps + s;
            if (step->variable == from->variable) {
                table[alpha * count + step->term] =
                    factor * (double)step->power * table[from->lowered * count + step->lowered];
            }
        }
    }
}

/* Replaces g(x) by g(x * 2^(sign * exponents)). */
static void stretch(fmpq *polynomial, const bl_monomials *monomials, const bl_cloud *cloud,
                    slong sign)
{
    for (slong s = 0; s < monomials->step_count; s++) {
        const bl_step *step = monomials->steps + s;
        if (!fmpq_is_zero(polynomial + step->term)) {
            bl_scale_by_two(polynomial + step->term,
                            sign * step->power * cloud->exponents[step->variable]);
        }
    }
}

void bl_monomials_to_frame(fmpq *polynomial, const bl_monomials *monomials, const fmpq *origin,
                           const bl_cloud *cloud)
{
    fmpq *shift = _fmpq_vec_init(cloud->nvars);
    for (slong v = 0; v < cloud->nvars; v++) {
        fmpq_sub(shift + v, cloud->centre + v, origin != NULL ? origin + v : shift + v);
    }
    bl_shift_polynomial(polynomial, &monomials->terms, shift);
    stretch(polynomial, monomials, cloud, 1);
    _fmpq_vec_clear(shift, cloud->nvars);
}

void bl_monomials_from_frame(fmpq *polynomial, const bl_monomials *monomials, const bl_cloud *cloud)
{
    fmpq *shift = _fmpq_vec_init(cloud->nvars);
    for (slong v = 0; v < cloud->nvars; v++) {
        fmpq_neg(shift + v, cloud->centre + v);
    }
    stretch(polynomial, monomials, cloud, -1);
    bl_shift_polynomial(polynomial, &monomials->terms, shift);
    _fmpq_vec_clear(shift, cloud->nvars);
}

slong bl_monomials_round(double *rounded, const bl_monomials *monomials, const fmpq *polynomial,
                         const fmpq *origin, const bl_cloud *cloud)
{
    fmpq *moved = _fmpq_vec_init(monomials->count);
    bl_copy_rationals(moved, polynomial, monomials->count);
    bl_monomials_to_frame(moved, monomials, origin, cloud);
    slong largest = WORD_MIN;
    for (slong t = 0; t < monomials->count; t++) {
        if (!fmpq_is_zero(moved + t)) {
            largest = FLINT_MAX(largest, bl_magnitude(moved + t));
        }
    }
    for (slong t = 0; t < monomials->count; t++) {
        rounded[t] = fmpq_is_zero(moved + t) ? 0 : bl_scaled_double(moved + t, largest);
    }
    _fmpq_vec_clear(moved, monomials->count);
    return largest;
}

void bl_monomials_read(fmpq *polynomial, const bl_monomials *monomials, const bl_value *value)
{
    for (size_t i = 0; i < bl_value_length(value); i++) {
        fmpq *coefficient =
            polynomial + bl_terms_find(&monomials->terms, bl_value_exponents(value, i));
        fmpq_add(coefficient, coefficient, bl_value_mid(bl_value_at(value, i)));
    }
}

bl_value *bl_monomials_write(const bl_monomials *monomials, const fmpq *polynomial, slong first)
{
    bl_value *value = bl_value_new_polynomial((size_t)monomials->terms.nvars);
    for (slong place = monomials->count; place >= 0; place--) {
        slong t = place == monomials->count ? first : place;
        if (place != first) {
            bl_polynomial_append(value, bl_terms_at(&monomials->terms, t),
                                 bl_value_new_fmpq(polynomial + t));
        }
    }
    return value;
}
