#include "fit/equation/monomials.h"

#include "terms/tree.h"

/* A monomial, its slot and its steps, and the few exact vectors on the monomials. */
#define BYTES_PER_EXPONENT 48.0
#define BYTES_PER_MONOMIAL 256.0

static bl_status add_divisors(bl_terms *terms, bl_exponent *term, bl_context *context)
{
    for (slong t = 0; t < terms->length; t++) {
        BL_COPY(term, bl_terms_at(terms, t), terms->nvars);
        for (slong v = 0; v < terms->nvars; v++) {
            if (term[v] > 0) {
                term[v]--;
                bl_terms_add(terms, term);
                term[v]++;
            }
        }
        double each = BYTES_PER_MONOMIAL + BYTES_PER_EXPONENT * (double)terms->nvars;
        BL_TRY(bl_reserve(context, each * (double)terms->length, "the terms of a fit"));
        BL_TRY(bl_check_limit(context, BL_LIMIT_TERMS, terms->length, "the terms of a fit"));
        BL_TRY(t % 1024 == 1023 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

static void find_steps(bl_monomials *monomials)
{
    slong nvars = monomials->terms.nvars;
    slong *quotients = BL_NEW(slong, nvars);
    monomials->steps = BL_NEW(bl_step, monomials->count * FLINT_MIN(nvars, monomials->degree));
    monomials->first_step = BL_NEW(slong, monomials->count + 1);
    monomials->recipe = BL_NEW(int32_t, 2 * monomials->count);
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
    bl_free(quotients);
}

bl_status bl_monomials_init(bl_monomials *monomials, const bl_terms *terms, bl_context *context)
{
    *monomials = (bl_monomials){0};
    bl_terms_init_set(&monomials->terms, terms);
    bl_exponent *term = BL_NEW(bl_exponent, terms->nvars);
    bl_terms_add(&monomials->terms, term);
    bl_status status = add_divisors(&monomials->terms, term, context);
    if (status == BL_OK) {
        bl_terms_sort(&monomials->terms, BL_DEGREVLEX);
        monomials->count = monomials->terms.length;
        monomials->degree = bl_terms_max_degree(&monomials->terms);
        find_steps(monomials);
    }
    bl_free(term);
    return status;
}

void bl_monomials_clear(bl_monomials *monomials)
{
    bl_terms_clear(&monomials->terms);
    bl_free(monomials->steps);
    bl_free(monomials->first_step);
    bl_free(monomials->recipe);
    *monomials = (bl_monomials){0};
}

void bl_monomials_evaluate(double *values, const bl_monomials *monomials, const double *point)
{
    const int32_t *recipe = monomials->recipe;
    values[0] = 1;
    for (slong t = 1, count = monomials->count; t < count; t++) {
        values[t] = values[recipe[2 * t]] * point[recipe[2 * t + 1]];
    }
}

void bl_monomials_evaluate_exactly(fmpq *values, const bl_monomials *monomials, const fmpq *point)
{
    fmpq_one(values);
    for (slong t = 1; t < monomials->count; t++) {
        const bl_step *step = monomials->steps + monomials->first_step[t];
        fmpq_mul(values + t, values + step->lowered, point + step->variable);
    }
}

/* Horner's scheme, repeated, in each variable. */
void bl_monomials_shift(fmpq *polynomial, const bl_monomials *monomials, const fmpq *shift)
{
    for (slong v = 0; v < monomials->terms.nvars; v++) {
        bool more = !fmpq_is_zero(shift + v);
        for (slong least = 1; more; least++) {
            more = false;
            for (slong s = monomials->step_count - 1; s >= 0; s--) {
                const bl_step *step = monomials->steps + s;
                if (step->variable == v && step->power >= least &&
                    !fmpq_is_zero(polynomial + step->term)) {
                    fmpq_addmul(polynomial + step->lowered, polynomial + step->term, shift + v);
                    more = true;
                }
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
        fmpq *coefficient = polynomial + step->term;
        slong bits = sign * step->power * cloud->exponents[step->variable];
        if (!fmpq_is_zero(coefficient)) {
            (bits >= 0 ? fmpq_mul_2exp : fmpq_div_2exp)(coefficient, coefficient,
                                                        (ulong)FLINT_ABS(bits));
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
    bl_monomials_shift(polynomial, monomials, shift);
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
    bl_monomials_shift(polynomial, monomials, shift);
    _fmpq_vec_clear(shift, cloud->nvars);
}

void bl_monomials_round(double *rounded, const bl_monomials *monomials, const fmpq *polynomial)
{
    slong largest = WORD_MIN;
    for (slong t = 0; t < monomials->count; t++) {
        if (!fmpq_is_zero(polynomial + t)) {
            largest = FLINT_MAX(largest, bl_magnitude(polynomial + t));
        }
    }
    for (slong t = 0; t < monomials->count; t++) {
        rounded[t] = fmpq_is_zero(polynomial + t) ? 0 : bl_scaled_double(polynomial + t, largest);
    }
}

void bl_monomials_read(fmpq *polynomial, const bl_monomials *monomials, const bl_value *value)
{
    for (size_t i = 0; i < bl_value_length(value); i++) {
        fmpq *coefficient =
            polynomial + bl_terms_find(&monomials->terms, bl_value_exponents(value, i));
        const bl_value *number = bl_value_at(value, i);
        if (bl_value_mid(number) != NULL) {
            fmpq_add(coefficient, coefficient, bl_value_mid(number));
        } else {
            fmpq_add_si(coefficient, coefficient, bl_value_integer(number));
        }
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
