/* The numbers are rounded one after another, and those not yet rounded make up for each change as
 * well as they can in the mean: Babai's nearest plane. Before that, all are rounded at once, which
 * finds a law with small whole numbers even where the data leave its coefficients vague. */
#include "fit/equation/digits.h"

#include "fit/equation/space.h"

#include <string.h>

/* Beyond 17 digits a double has no more to give; the rest allows for cancellation in the form. */
enum { MOST_DIGITS = 40 };
/* The whole factors and decimal places that are tried on all numbers at once. Larger ones would
 * add more digits than they save. */
enum { MOST_FACTOR = 24, MOST_PLACES = 3 };
/* Keeps the correction finite where the points do not determine it. */
#define RIDGE 1e-14

void bl_round_to_whole(fmpq_t number)
{
    fmpq_mul_2exp(number, number, 1);
    fmpq_add_si(number, number, 1);
    fmpq_div_2exp(number, number, 1);
    fmpz_fdiv_q(fmpq_numref(number), fmpq_numref(number), fmpq_denref(number));
    fmpz_one(fmpq_denref(number));
}

/* Does the polynomial in the target's surface keep within that distance? */
static bool is_met(bl_target *target, double limit)
{
    for (slong i = 0; i < target->count; i++) {
        slong point = target->watched[i];
        if (!(bl_surface_reach(&target->surface, point, limit) <= limit) || target->surface.lost) {
            /* The next trial is likely to fail at the same point. */
            memmove(target->watched + 1, target->watched, (size_t)i * sizeof point);
            target->watched[0] = point;
            return false;
        }
    }
    return true;
}

bool bl_target_admits(bl_target *target, const bl_form *form)
{
    const bl_monomials *monomials = target->surface.monomials;
    fmpq *polynomial = _fmpq_vec_init(monomials->count);
    bl_form_combine(polynomial, form);
    bl_monomials_round(target->surface.polynomial, monomials, polynomial, form->origin,
                       target->surface.cloud);
    _fmpq_vec_clear(polynomial, monomials->count);
    return is_met(target, target->goal);
}

typedef struct {
    bl_space space;
    bl_target *target;
    double *coordinates, *trial;
    double *corrections; /* row j: what follows when coordinate j rises by 1 */
    fmpq *settled;       /* the part of each number that the rounded coordinates give */
    fmpq *scale;         /* exact coordinates are this times those in doubles */
    fmpq *exact, *scratch;
    bl_pool pool;
} rounding;

/* The Gram matrix of the basis, in reverse order, is L L^T. Each row of L^-1 is then orthogonal to
 * the later basis polynomials. */
static bl_status find_corrections(rounding *work, bl_context *context)
{
    bl_surface *surface = &work->target->surface;
    slong size = work->space.size;
    double *gram = bl_pool_doubles(&work->pool, size * size);
    double *inverse = bl_pool_doubles(&work->pool, size * size);
    BL_COPY(surface->polynomial, work->target->start, surface->monomials->count);
    for (slong i = 0; i < work->target->count; i++) {
        bl_surface_estimate(surface, work->target->watched[i]);
        bl_space_apply(inverse, &work->space, surface->values);
        for (slong j = 0; surface->slope > 0 && j < size; j++) {
            work->trial[j] = inverse[size - 1 - j] / surface->slope;
            bl_dense_add_multiple(gram + j * size, work->trial[j], work->trial, j + 1);
        }
        BL_TRY(i % 64 == 0 ? bl_poll(context) : BL_OK);
    }
    for (slong j = 0; j < size; j++) {
        gram[j * size + j] = gram[j * size + j] > 0 ? gram[j * size + j] * (1 + RIDGE) : 1;
    }
    bool regular = bl_dense_cholesky(gram, size);
    if (regular) {
        bl_dense_invert_lower(inverse, gram, size);
    }
    for (slong j = 0; j < size; j++) {
        const double *row = inverse + (size - 1 - j) * size;
        for (slong l = j; l < size; l++) {
            work->corrections[j * size + l] =
                regular ? row[size - 1 - l] / row[size - 1 - j] : (double)(l == j);
        }
    }
    return BL_OK;
}

/* The exact coordinate j that gives number j this value. */
static void coordinate_for(fmpq_t coordinate, const rounding *work, slong j, const fmpq_t number)
{
    fmpq_sub(coordinate, number, work->settled + j);
    fmpq_div(coordinate, coordinate, work->space.change + j * work->space.size + j);
}

static bool try_number(rounding *work, slong j, const fmpq_t number, double limit)
{
    slong size = work->space.size;
    fmpq *scratch = work->scratch;
    coordinate_for(scratch, work, j, number);
    fmpq_div(scratch, scratch, work->scale);
    double coordinate = bl_scaled_double(scratch, 0);
    BL_COPY(work->trial, work->coordinates, size);
    bl_dense_add_multiple(work->trial, coordinate - work->coordinates[j],
                          work->corrections + j * size, size);
    work->trial[j] = coordinate;
    bl_space_expand(work->target->surface.polynomial, &work->space, work->trial);
    if (!is_met(work->target, limit)) {
        return false;
    }
    BL_COPY(work->coordinates, work->trial, size);
    return true;
}

static bool round_number(fmpq_t number, rounding *work, slong j, double limit)
{
    fmpq *exact = work->exact;
    bl_rational_from_double(exact, work->coordinates[j]);
    fmpq_mul(exact, exact, work->scale);
    fmpq_mul(exact, exact, work->space.change + j * work->space.size + j);
    fmpq_add(exact, exact, work->settled + j);
    fmpq_zero(number);
    bool found = try_number(work, j, number, limit);
    for (slong digits = 1; !found && digits <= MOST_DIGITS; digits++) {
        bl_round_decimal(number, exact, digits, MPFR_RNDN);
        found = try_number(work, j, number, limit);
        if (!found) {
            bl_round_decimal(number, exact, digits,
                             fmpq_cmp(number, exact) > 0 ? MPFR_RNDD : MPFR_RNDU);
            found = try_number(work, j, number, limit);
        }
    }
    return found;
}

static void settle(rounding *work, slong j, const fmpq_t number)
{
    fmpq *coordinate = work->scratch;
    coordinate_for(coordinate, work, j, number);
    fmpq_neg(coordinate, coordinate);
    bl_subtract_multiple(work->settled, coordinate, work->space.change + j * work->space.size,
                         work->space.size);
}

/* Each number may use its share of the room that is left, lest the first take all of it. */
static bl_status round_in_turn(bool *found, bl_form *form, rounding *work, bl_context *context)
{
    const bl_target *target = work->target;
    slong size = work->space.size;
    BL_TRY(find_corrections(work, context));
    fmpq_one(form->numbers + form->first);
    settle(work, 0, form->numbers + form->first);
    *found = true;
    for (slong j = 1; *found && j < size; j++) {
        BL_TRY(bl_poll(context));
        fmpq *number = form->numbers + work->space.order[j];
        double share = (double)(j + 1) / (double)size;
        *found = round_number(number, work, j, target->now + share * (target->goal - target->now));
        settle(work, j, number);
    }
    return BL_OK;
}

/* The numbers of the start, with 1 for the first. */
static const fmpq *exact_numbers(rounding *work)
{
    slong size = work->space.size;
    fmpq *factors = bl_pool_rationals(&work->pool, size);
    fmpq *numbers = bl_pool_rationals(&work->pool, size);
    for (slong j = 0; j < size; j++) {
        bl_rational_from_double(factors + j, work->coordinates[j]);
        fmpq_mul(factors + j, factors + j, work->scale);
    }
    bl_combine_rows(numbers, factors, work->space.change, size, size);
    return numbers;
}

/* Rounds factor * numbers to whole numbers, and divides by the divisor. */
static void round_all(bl_form *form, const rounding *work, const fmpq *numbers, slong factor,
                      slong divisor)
{
    for (slong j = 0; j < work->space.size; j++) {
        fmpq *number = form->numbers + work->space.order[j];
        fmpq_mul_si(number, numbers + j, factor);
        bl_round_to_whole(number);
        fmpz_set_si(fmpq_denref(number), divisor);
        fmpq_canonicalise(number);
    }
}

/* Tries a few decimal places, and whole numbers with a small first one, as in 3x + 7y. */
static bl_status round_at_once(bool *found, bl_form *form, rounding *work, const fmpq *numbers,
                               bl_context *context)
{
    bl_form trial = bl_form_new(&work->pool, form->support);
    bl_form_set(&trial, form);
    for (slong i = 0, power = 1; i <= MOST_PLACES + MOST_FACTOR; i++) {
        bool decimal = i <= MOST_PLACES;
        round_all(&trial, work, numbers, decimal ? power : i - MOST_PLACES, decimal ? power : 1);
        power *= decimal ? 10 : 1;
        if ((!*found || bl_form_length(&trial) < bl_form_length(form)) &&
            bl_target_admits(work->target, &trial)) {
            bl_form_set(form, &trial);
            *found = true;
        }
        BL_TRY(bl_poll(context));
    }
    return BL_OK;
}

static slong *rounding_order(bl_pool *pool, const bl_form *form, slong early)
{
    const bl_support *support = form->support;
    const bl_terms *terms = &support->monomials.terms;
    slong *order = bl_pool_indices(pool, support->size);
    slong count = 0;
    order[count++] = form->first;
    for (int pass = 0; pass < 2; pass++) {
        for (slong j = 0; j < support->size; j++) {
            slong degree = bl_terms_degree(terms, support->leads[j]);
            if (j != form->first && (degree == early) == (pass == 0)) {
                order[count++] = j;
            }
        }
    }
    return order;
}

static bl_status round_both_ways(bool *found, bl_form *form, rounding *work, bl_context *context)
{
    slong size = work->space.size;
    bl_surface *surface = &work->target->surface;
    BL_COPY(surface->polynomial, work->target->start, surface->monomials->count);
    bl_space_locate(work->coordinates, &work->space, surface->polynomial);
    if (work->coordinates[0] == 0 || !isfinite(bl_dense_norm(work->coordinates, size))) {
        return BL_OK;
    }
    bl_rational_from_double(work->scale, work->coordinates[0]);
    fmpq_mul(work->scale, work->scale, work->space.change);
    fmpq_inv(work->scale, work->scale);
    const fmpq *numbers = exact_numbers(work);
    BL_TRY(round_in_turn(found, form, work, context));
    return round_at_once(found, form, work, numbers, context);
}

bl_status bl_shorten_numbers(bool *found, bl_form *form, bl_target *target, slong early,
                             bl_context *context)
{
    slong size = form->support->size;
    rounding work = {.target = target};
    work.coordinates = bl_pool_doubles(&work.pool, size);
    work.trial = bl_pool_doubles(&work.pool, size);
    work.corrections = bl_pool_doubles(&work.pool, size * size);
    work.settled = bl_pool_rationals(&work.pool, size);
    work.scale = bl_pool_rationals(&work.pool, 1);
    work.exact = bl_pool_rationals(&work.pool, 1);
    work.scratch = bl_pool_rationals(&work.pool, 1);
    slong *order = rounding_order(&work.pool, form, early);
    *found = false;
    bl_status status = bl_space_init(&work.space, form->support, target->surface.cloud,
                                     form->origin, order, context);
    if (status == BL_OK) {
        status = round_both_ways(found, form, &work, context);
    }
    bl_space_clear(&work.space);
    bl_pool_clear(&work.pool);
    return status;
}

static bool trim(fmpq_t number, bl_form *form, bl_target *target)
{
    slong digits = bl_significant_digits(number);
    fmpq_t old;
    fmpq_init(old);
    fmpq_set(old, number);
    bool trimmed = false;
    if (digits > 0 && number != form->numbers + form->first) {
        fmpq_zero(number);
        trimmed = bl_target_admits(target, form);
    }
    for (int side = 0; !trimmed && digits > 1 && side < 2; side++) {
        mpfr_rnd_t other = fmpq_cmp(number, old) > 0 ? MPFR_RNDD : MPFR_RNDU;
        bl_round_decimal(number, old, digits - 1, side == 0 ? MPFR_RNDN : other);
        trimmed = bl_target_admits(target, form);
    }
    if (!trimmed) {
        fmpq_set(number, old);
    }
    fmpq_clear(old);
    return trimmed;
}

bl_status bl_trim_numbers(bl_form *form, bl_target *target, bl_context *context)
{
    slong size = form->support->size;
    for (bool trimmed = true; trimmed;) {
        trimmed = false;
        for (slong j = 0; j < size + target->surface.cloud->nvars; j++) {
            BL_TRY(bl_poll(context));
            trimmed = trim(j < size ? form->numbers + j : form->origin + j - size, form, target) ||
                      trimmed;
        }
    }
    return BL_OK;
}
