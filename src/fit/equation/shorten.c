/* Three origins are tried: 0, the centre of the data, and the centre of the surface itself, about
 * which its second highest degree vanishes, as for a circle. */
#include "fit/equation/shorten.h"

#include "fit/equation/space.h"

/* A long equation is not read closely, and each way to write it costs more. */
enum { MOST_FIRSTS = 3, FEW_ROWS = 16, MANY_ROWS = 40, CENTRE_TRIALS = 7 };
/* A later way must be shorter by this much, or the choice would turn on luck in a last digit. */
enum { CLEAR_GAIN = 2 };
/* What a linear term of a circle counts for, besides its length. */
enum { OFF_CENTRE = 12 };
/* A row that is this much smaller than another is too vague to be the one with the factor 1. */
#define SIGNIFICANT 0.1
/* A circle whose squares have less than this in the frame is better shown as nearly a line. */
#define ALL_BUT_FLAT 1e-7

typedef struct {
    bl_form *best, trial;
    bl_target *target;
    const bl_cloud *cloud;
    bool found;
    bool *shiftable;
    slong firsts[MOST_FIRSTS], first_count;
    bl_pool pool;
} choice;

static const bl_exponent *lead_of(const bl_support *support, slong j)
{
    return bl_terms_at(&support->monomials.terms, support->leads[j]);
}

/* As a circle's is: a reader wants its centre and radius, even at the price of some digits. */
static bool is_round(const bl_support *support)
{
    return support->monomials.degree == 2 && bl_support_row_length(support, 0) > 1 &&
           (support->size == 1 ||
            bl_terms_degree(&support->monomials.terms, support->leads[1]) < 2);
}

/* Candidates are the significant rows whose leads divide no other, by the order of the columns. */
static void choose_firsts(choice *work)
{
    const bl_support *support = work->best->support;
    slong nvars = work->cloud->nvars;
    if (is_round(support) && fabs(work->target->start[support->leads[0]]) > ALL_BUT_FLAT) {
        work->firsts[work->first_count++] = 0;
        return;
    }
    double *sizes = bl_pool_doubles(&work->pool, support->size);
    double largest = 0;
    for (slong j = 0; j < support->size; j++) {
        sizes[j] = fabs(work->target->start[support->leads[j]]);
        for (slong l = 0; l < j && sizes[j] > 0; l++) {
            /* A term that is only noise does not hide its divisors. */
            if (fabs(work->target->start[support->leads[l]]) > 1e-6 * sizes[j] &&
                bl_term_divides(lead_of(support, j), lead_of(support, l), nvars)) {
                sizes[j] = 0;
            }
        }
        largest = fmax(largest, sizes[j]);
    }
    slong most = support->size <= FEW_ROWS ? MOST_FIRSTS : 1;
    while (work->first_count < most) {
        slong next = -1;
        for (slong j = 0; j < support->size; j++) {
            if (sizes[j] >= SIGNIFICANT * largest &&
                (next < 0 ||
                 bl_term_compare(lead_of(support, j), lead_of(support, next), nvars, BL_LEX) > 0)) {
                next = j;
            }
        }
        if (next < 0) {
            break;
        }
        sizes[next] = -1;
        work->firsts[work->first_count++] = next;
    }
}

static slong length_of(const bl_form *form)
{
    slong length = bl_form_length(form);
    for (slong j = 1; is_round(form->support) && j < form->support->size; j++) {
        length += form->support->leads[j] > 0 && !fmpq_is_zero(form->numbers + j) ? OFF_CENTRE : 0;
    }
    return length;
}

static bl_status try_origin(choice *work, slong first_count, slong early, slong gain,
                            bl_context *context)
{
    for (slong i = 0; i < first_count; i++) {
        bool found = false;
        work->trial.first = work->firsts[i];
        BL_TRY(bl_shorten_numbers(&found, &work->trial, work->target, early, context));
        slong needed = i > 0 ? CLEAR_GAIN : gain;
        if (found && (!work->found || length_of(&work->trial) + needed <= length_of(work->best))) {
            bl_form_set(work->best, &work->trial);
            work->found = true;
        }
    }
    return BL_OK;
}

/* The shift of the frame that leaves least of the second highest degree, by least squares. A
 * variable in which that degree hardly changes is not `moved`. */
static void find_own_centre(double *shift, bool *moved, choice *work)
{
    const bl_monomials *monomials = work->target->surface.monomials;
    const double *start = work->target->start;
    slong nvars = work->cloud->nvars;
    double *slopes = bl_pool_doubles(&work->pool, nvars * monomials->count);
    double *normal = bl_pool_doubles(&work->pool, nvars * nvars);
    for (slong s = 0; s < monomials->step_count; s++) {
        const bl_step *step = monomials->steps + s;
        if (work->shiftable[step->variable] &&
            bl_terms_degree(&monomials->terms, step->term) == monomials->degree) {
            slopes[step->variable * monomials->count + step->lowered] =
                (double)step->power * start[step->term];
        }
    }
    double largest = 0;
    for (slong v = 0; v < nvars; v++) {
        const double *row = slopes + v * monomials->count;
        for (slong w = 0; w <= v; w++) {
            normal[v * nvars + w] =
                bl_dense_dot(row, slopes + w * monomials->count, monomials->count);
        }
        shift[v] = -bl_dense_dot(row, start, monomials->count);
        largest = fmax(largest, normal[v * nvars + v]);
    }
    for (slong v = 0; v < nvars; v++) {
        moved[v] = normal[v * nvars + v] > 1e-8 * largest;
        normal[v * nvars + v] += moved[v] ? 1e-14 * largest : 1;
    }
    bool regular = bl_dense_cholesky(normal, nvars);
    if (regular) {
        bl_dense_solve_cholesky(shift, normal, shift, nvars);
    }
    for (slong v = 0; v < nvars; v++) {
        moved[v] = moved[v] && regular && fabs(shift[v]) < 1e12;
    }
}

/* The origin at that shift, rounded to the power of 10 below `step`; both are in the frame. */
static void round_origin(fmpq_t origin, const bl_cloud *cloud, slong v, double shift, double step)
{
    fmpq_t unit;
    fmpq_init(unit);
    int bits = 0;
    frexp(step, &bits);
    fmpq_one(unit);
    bl_scale_by_ten(unit, fmpq_numref(unit),
                    (slong)floor(0.30103 * (double)(bits + cloud->exponents[v])));
    bl_rational_from_double(origin, shift);
    bl_scale_by_two(origin, cloud->exponents[v]);
    fmpq_add(origin, origin, cloud->centre + v);
    fmpq_div(origin, origin, unit);
    bl_round_to_whole(origin);
    fmpq_mul(origin, origin, unit);
    fmpq_clear(unit);
}

static bl_status try_own_centre(choice *work, bl_context *context)
{
    const bl_cloud *cloud = work->cloud;
    slong degree = work->best->support->monomials.degree;
    double *shift = bl_pool_doubles(&work->pool, cloud->nvars);
    bool *moved = BL_POOL_NEW(&work->pool, bool, cloud->nvars);
    fmpq *origin = bl_pool_rationals(&work->pool, 1);
    find_own_centre(shift, moved, work);
    double widest = bl_dense_largest(bl_cloud_radii(cloud, work->target->watched[0]), cloud->nvars);
    /* From far more than the room for moving the surface, down to a small part of it. */
    double room = fmax(1e-13, widest * (work->target->goal - work->target->now));
    double step = 1e4 * room;
    for (int trial = 0; trial < CENTRE_TRIALS; trial++) {
        bool changed = false;
        bool away = false;
        for (slong v = 0; v < cloud->nvars; v++) {
            fmpq_zero(origin);
            if (moved[v]) {
                round_origin(origin, cloud, v, shift[v], step);
            }
            changed = changed || !fmpq_equal(origin, work->trial.origin + v);
            away = away || !fmpq_is_zero(origin);
            fmpq_swap(origin, work->trial.origin + v);
        }
        if (away && (changed || trial == 0)) {
            BL_TRY(try_origin(work, 1, degree - 1, 1, context));
        }
        step /= 10;
    }
    return BL_OK;
}

static bl_status try_origins(choice *work, bl_context *context)
{
    const bl_support *support = work->best->support;
    BL_TRY(try_origin(work, work->first_count, -1, CLEAR_GAIN, context));
    bool away = false;
    bool any = false;
    for (slong v = 0; v < work->cloud->nvars; v++) {
        work->shiftable[v] = bl_support_is_shiftable(support, v);
        any = any || work->shiftable[v];
        bool used = false;
        for (slong j = 0; j < support->size; j++) {
            used = used || lead_of(support, j)[v] > 0;
        }
        if (work->shiftable[v] && used) {
            fmpq_set(work->trial.origin + v, work->cloud->centre + v);
            away = away || !fmpq_is_zero(work->trial.origin + v);
        }
    }
    if (!work->found) {
        bl_form_set(work->best, &work->trial);
        work->best->first = work->firsts[0];
    }
    if (away) {
        BL_TRY(try_origin(work, work->first_count, -1, CLEAR_GAIN, context));
    }
    if (any && support->monomials.degree > 1 && support->size <= MANY_ROWS) {
        BL_TRY(try_own_centre(work, context));
    }
    bool trims = work->found && support->size <= MANY_ROWS;
    return trims ? bl_trim_numbers(work->best, work->target, context) : BL_OK;
}

bl_status bl_shorten(bool *found, bl_form *form, bl_target *target, bl_context *context)
{
    choice work = {.best = form, .target = target, .cloud = target->surface.cloud};
    work.shiftable = BL_POOL_NEW(&work.pool, bool, work.cloud->nvars);
    work.trial = bl_form_new(&work.pool, form->support);
    choose_firsts(&work);
    bl_status status = try_origins(&work, context);
    *found = work.found;
    bl_pool_clear(&work.pool);
    return status;
}
