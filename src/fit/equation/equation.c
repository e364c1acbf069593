#include "fit/equation/equation.h"

#include "fit/equation/distance.h"
#include "fit/equation/shorten.h"

/* Shorter numbers are judged on the farthest points, and as many spread over the rest. If the proof
 * then fails, the points that it fails on join them. */
enum { WATCHED = 200, RETRIES = 6 };
/* Past so many digits, rounded numbers are no easier to read than the exact ones. */
enum { MOST_PLAIN_DIGITS = 256 };
/* Doubles know a distance to this share, and a proof rounds it up by at most the next. */
#define GUESS_ERROR 1e-7
#define PROOF_ROUNDING 1e-4
/* Starting over on a large cloud is not worth a gain below this factor. */
#define LITTLE_FARTHER 1.02

static const double allowed_loss[] = {[BL_SHORTEST] = 5e-4, [BL_CLOSE] = 5e-4, [BL_CLOSEST] = 5e-5};

typedef struct {
    bl_equation *equation;
    const bl_cloud *cloud;
    const bl_monomials *monomials;
    bl_form form;
    bl_target target;
    fmpq *expanded;
    fmpq *limit; /* on the proved distance */
    bl_pool pool;
} printing;

/* Proves the form, and makes it the equation if it keeps within the limit, or if `anyway`. */
static bl_status try_form(printing *work, bool anyway, bl_context *context)
{
    bl_equation *equation = work->equation;
    bl_form_expand(work->expanded, &work->form);
    BL_TRY(bl_prove_distance(&equation->distance, &equation->worst_point, work->monomials,
                             work->expanded, work->cloud, context));
    bool is_zero = bl_count_nonzero(work->form.numbers, work->form.support->size) == 0;
    equation->proved = !is_zero && fmpq_sgn(&equation->distance) >= 0 &&
                       (anyway || fmpq_cmp(&equation->distance, work->limit) <= 0);
    if (equation->proved) {
        equation->polynomial = bl_monomials_write(work->monomials, work->expanded,
                                                  work->form.support->leads[work->form.first]);
        equation->text = bl_form_text(&work->form, work->cloud->points->variables);
        equation->outliers = bl_cloud_rows_left_out(work->cloud);
    }
    return BL_OK;
}

/* Watches the points that lie farthest from a polynomial in x. */
static bl_status watch(printing *work, const fmpq *polynomial, bl_context *context)
{
    bl_target *target = &work->target;
    bl_monomials_round(target->surface.polynomial, work->monomials, polynomial, NULL, work->cloud);
    if (target->count == work->cloud->count) {
        return BL_OK;
    }
    bl_ranked farthest[WATCHED];
    slong count = 0;
    BL_TRY(bl_surface_farthest(farthest, &count, &target->surface, work->cloud, WATCHED, context));
    for (slong i = 0; i < count; i++) {
        target->watched[target->count++] = farthest[i].index;
    }
    return BL_OK;
}

static void set_goal(printing *work, const fmpq_t distance, bl_closeness closeness)
{
    bl_target *target = &work->target;
    double proved = bl_scaled_double(distance, 0);
    target->now = 0;
    for (slong i = 0; i < target->count; i++) {
        target->now =
            fmax(target->now, bl_surface_reach(&target->surface, target->watched[i], target->now));
    }
    target->now = fmin(target->now, proved) * (1 + GUESS_ERROR);
    target->goal = target->now * (1 + allowed_loss[closeness]);
    fmpq_set_si(work->limit, (slong)(1e6 * (1 + allowed_loss[closeness] + PROOF_ROUNDING)),
                1000000);
    fmpq_mul(work->limit, work->limit, distance);
    if (work->cloud->has_tolerance && fmpq_cmp_ui(distance, 1) <= 0 &&
        (closeness == BL_SHORTEST || fmpq_cmp_ui(work->limit, 1) > 0)) {
        fmpq_one(work->limit);
        target->goal = closeness == BL_SHORTEST ? 1 + GUESS_ERROR : fmin(target->goal, 1);
    }
}

static bl_status shorten_by_guesses(printing *work, bl_context *context)
{
    bool found = true;
    for (int retry = 0; found && !work->equation->proved && retry < RETRIES; retry++) {
        BL_TRY(bl_shorten(&found, &work->form, &work->target, context));
        if (found) {
            BL_TRY(try_form(work, false, context));
        }
        if (found && !work->equation->proved) {
            bl_target *target = &work->target;
            BL_TRY(watch(work, work->expanded, context));
            /* Where the guesses were wrong about a watched point, only more care helps. */
            if (bl_target_admits(target, &work->form)) {
                target->goal -= (target->goal - target->now) * (retry == 0 ? 1e-3 : 0.5);
            }
        }
    }
    return BL_OK;
}

/* For what doubles cannot judge: rounds all the numbers alike, and in the end not at all. */
static bl_status shorten_plainly(printing *work, const fmpq *polynomial, bl_context *context)
{
    bl_form *form = &work->form;
    slong size = form->support->size;
    fmpq *first = bl_pool_rationals(&work->pool, 1);
    bool exact = false;
    for (slong digits = 1; !exact && !work->equation->proved; digits += 1 + digits / 4) {
        bl_form_read(form, polynomial);
        for (slong j = 0; fmpq_is_zero(form->numbers + form->first) && j < size; j++) {
            form->first = j;
        }
        fmpq_set(first, form->numbers + form->first);
        slong longest = 0;
        for (slong j = 0; j < size; j++) {
            fmpq_div(form->numbers + j, form->numbers + j, first);
            longest = FLINT_MAX(longest, bl_significant_digits(form->numbers + j));
        }
        exact = digits >= FLINT_MIN(longest, MOST_PLAIN_DIGITS) || fmpq_is_zero(work->limit);
        for (slong j = 0; !exact && j < size; j++) {
            bl_round_decimal(form->numbers + j, form->numbers + j, digits, MPFR_RNDN);
        }
        if (exact || bl_target_admits(&work->target, form)) {
            BL_TRY(try_form(work, exact, context));
        }
    }
    return BL_OK;
}

static bl_status print(printing *work, const fmpq *polynomial, bl_closeness closeness,
                       bl_context *context)
{
    bl_equation *equation = work->equation;
    bl_target *target = &work->target;
    BL_TRY(bl_prove_distance(&equation->distance, &equation->worst_point, work->monomials,
                             polynomial, work->cloud, context));
    if (fmpq_sgn(&equation->distance) < 0) {
        return BL_OK;
    }
    slong spread = work->cloud->count <= 3 * WATCHED ? 3 * WATCHED : WATCHED;
    spread = FLINT_MAX(spread, 2 * work->form.support->size);
    target->watched = bl_pool_indices(&work->pool, spread + (RETRIES + 1) * WATCHED);
    target->count = bl_cloud_spread(target->watched, work->cloud, spread);
    BL_TRY(watch(work, polynomial, context));
    BL_COPY(target->start, target->surface.polynomial, work->monomials->count);
    set_goal(work, &equation->distance, closeness);
    double goal = target->goal;
    BL_TRY(shorten_by_guesses(work, context));
    target->goal = goal;
    return shorten_plainly(work, polynomial, context);
}

bl_status bl_equation_prove_in(bl_equation *equation, const bl_cloud *cloud,
                               const bl_support *support, const fmpq *polynomial,
                               bl_closeness closeness, bl_context *context)
{
    bl_equation_clear(equation);
    slong count = support->monomials.count;
    if (bl_count_nonzero(polynomial, count) == 0 || cloud->count == 0) {
        return BL_OK;
    }
    printing work = {.equation = equation, .cloud = cloud, .monomials = &support->monomials};
    work.form = bl_form_new(&work.pool, support);
    work.target.surface = bl_surface_new(&work.pool, work.monomials, cloud);
    work.target.start = bl_pool_doubles(&work.pool, count);
    work.expanded = bl_pool_rationals(&work.pool, count);
    work.limit = bl_pool_rationals(&work.pool, 1);
    bl_status status = print(&work, polynomial, closeness, context);
    if (status != BL_OK || !equation->proved) {
        bl_equation_clear(equation);
    }
    bl_pool_clear(&work.pool);
    return status;
}

bl_status bl_equation_prove(bl_equation *equation, const bl_cloud *cloud,
                            const bl_value *polynomial, bl_context *context)
{
    bl_equation_clear(equation);
    bl_terms terms;
    bl_terms_init(&terms, cloud->nvars);
    bl_support support = {0};
    bl_status status = bl_collect_terms(&terms, polynomial, context);
    if (status == BL_OK) {
        status = bl_support_init_terms(&support, &terms, context);
    }
    if (status == BL_OK) {
        fmpq *exact = bl_pool_rationals(&support.pool, support.monomials.count);
        bl_monomials_read(exact, &support.monomials, polynomial);
        status = bl_equation_prove_in(equation, cloud, &support, exact, BL_SHORTEST, context);
    }
    bl_support_clear(&support);
    bl_terms_clear(&terms);
    return status;
}

bl_status bl_polynomial_distances(fmpq *distances, const bl_cloud *cloud,
                                  const bl_value *polynomial, bl_context *context)
{
    bl_terms terms;
    bl_terms_init(&terms, cloud->nvars);
    bl_monomials monomials = {0};
    bl_status status = bl_collect_terms(&terms, polynomial, context);
    if (status == BL_OK) {
        status = bl_monomials_init(&monomials, &terms, context);
    }
    if (status == BL_OK) {
        fmpq *exact = bl_pool_rationals(&monomials.pool, monomials.count);
        bl_monomials_read(exact, &monomials, polynomial);
        status = bl_prove_distances(distances, &monomials, exact, cloud, context);
    }
    bl_monomials_clear(&monomials);
    bl_terms_clear(&terms);
    return status;
}

bl_status bl_equation_extend(bl_equation *equation, const bl_cloud *cloud,
                             const bl_monomials *monomials, bl_context *context)
{
    bool passed = cloud->has_tolerance && bl_equation_passes(equation);
    double before = bl_scaled_double(&equation->distance, 0);
    fmpq *polynomial = _fmpq_vec_init(monomials->count);
    bl_monomials_read(polynomial, monomials, equation->polynomial);
    bl_status status = bl_prove_distance(&equation->distance, &equation->worst_point, monomials,
                                         polynomial, cloud, context);
    _fmpq_vec_clear(polynomial, monomials->count);
    bl_value_free(equation->outliers);
    equation->outliers = bl_cloud_rows_left_out(cloud);
    if (status != BL_OK || fmpq_sgn(&equation->distance) < 0 ||
        bl_scaled_double(&equation->distance, 0) > before * LITTLE_FARTHER ||
        (passed && !bl_equation_passes(equation))) {
        bl_equation_clear(equation);
    }
    return status;
}

void bl_equation_clear(bl_equation *equation)
{
    bl_value_free(equation->polynomial);
    bl_value_free(equation->text);
    bl_value_free(equation->outliers);
    fmpq_clear(&equation->distance);
    *equation = (bl_equation){0};
}

bool bl_equation_passes(const bl_equation *equation)
{
    return equation->proved && fmpq_cmp_ui(&equation->distance, 1) <= 0;
}

bl_value *bl_equation_to_value(const bl_equation *equation, const bl_cloud *cloud)
{
    bl_value *record = bl_value_new_record();
    bl_record_share(record, "polynomial", equation->polynomial);
    bl_record_share(record, "text", equation->text);
    bl_record_set_fmpq(record, "distance", &equation->distance);
    bl_record_set_integer(record, "worst_row", bl_cloud_row(cloud, equation->worst_point));
    bl_record_share(record, "outliers", equation->outliers);
    return record;
}
