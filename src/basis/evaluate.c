/* The polynomials of an earlier result at new points. */
#include <borderline/data.h>

#include "basis/distances.h"
#include "options/entry.h"
#include "points/tolerance.h"

/* A task must outweigh its scratch space. A spare word covers cancellation. */
enum { TASK_POINTS = 256, GUARD_BITS = 64 };

typedef struct {
    bl_saved saved;
    const bl_points *points;
    slong digits, precision;
    bool exact;
    arb_ptr coefficients; /* of each polynomial in turn */
    bl_value **rows;      /* one for each distinct point */
} evaluation;

/* `powers` holds the terms' values at the point. */
static bl_value *exact_value(const evaluation *work, slong polynomial, const fmpq *powers)
{
    const bl_saved *saved = &work->saved;
    fmpq_t sum;
    fmpq_init(sum);
    for (slong at = saved->starts[polynomial]; at < saved->starts[polynomial + 1]; at++) {
        fmpq_addmul(sum, bl_value_mid(saved->coefficients[at]), powers + saved->places[at]);
    }
    bl_value *value =
        work->exact ? bl_value_new_fmpq(sum) : bl_value_new_rounded(sum, work->digits);
    fmpq_clear(sum);
    return value;
}

/* For the terms' values at a point, in balls and exactly. */
typedef struct {
    arb_ptr balls, sum;
    arb_ptr line; /* shallow copies of those of one polynomial */
    fmpq *powers;
} scratch;

static bl_status evaluate_point(const evaluation *work, slong point, const scratch *space,
                                bl_context *context)
{
    const bl_saved *saved = &work->saved;
    bl_evaluate_terms_arb(space->balls, &saved->terms, bl_point(work->points, point),
                          work->precision);
    bl_value *row = work->rows[point] = bl_value_new_list();
    bool has_powers = false;
    for (slong p = 0; p < saved->count; p++) {
        slong first = saved->starts[p];
        slong length = saved->starts[p + 1] - first;
        for (slong i = 0; i < length; i++) {
            space->line[i] = space->balls[saved->places[first + i]];
        }
        arb_dot(space->sum, NULL, 0, work->coefficients + first, 1, space->line, 1, length,
                work->precision);
        bool exactly = (work->exact || !bl_ball_is_sharp(space->sum, work->digits)) &&
                       bl_polynomial_is_exact(bl_value_at(saved->polynomials, (size_t)p));
        if (exactly && !has_powers) {
            bl_evaluate_terms_fmpq(space->powers, &saved->terms, bl_point(work->points, point));
            has_powers = true;
        }
        bl_list_append(row, exactly ? exact_value(work, p, space->powers)
                                    : bl_value_new_arb(space->sum, work->digits));
        BL_TRY(bl_poll(context));
    }
    return BL_OK;
}

static bl_status evaluate_points(slong task, int worker, void *data, bl_context *context)
{
    (void)worker;
    const evaluation *work = data;
    bl_pool pool = {0};
    scratch space = {.balls = bl_pool_balls(&pool, work->saved.terms.length),
                     .sum = bl_pool_balls(&pool, 1),
                     .line = BL_POOL_NEW(&pool, arb_struct, work->saved.length),
                     .powers = bl_pool_rationals(&pool, work->saved.terms.length)};
    slong end = FLINT_MIN(work->points->count, (task + 1) * TASK_POINTS);
    bl_status status = BL_OK;
    for (slong point = task * TASK_POINTS; status == BL_OK && point < end; point++) {
        status = evaluate_point(work, point, &space, context);
    }
    bl_pool_clear(&pool);
    return status;
}

/* Even an enclosure is stored as a fraction, which is as long as its exponent. */
static bl_status reserve(const evaluation *work, bl_context *context)
{
    const bl_points *points = work->points;
    double degree = (double)bl_terms_max_degree(&work->saved.terms);
    double bytes = 0;
    double longest = 0;
    for (slong i = 0; i < points->count; i++) {
        double bits = 0;
        for (slong j = 0; j < points->nvars; j++) {
            bits = FLINT_MAX(bits, degree * (double)fmpq_height_bits(bl_point(points, i) + j));
        }
        longest = FLINT_MAX(longest, bits);
        bytes +=
            (double)work->saved.count * (BL_VALUE_BYTES + (bits + (double)work->precision) / 8);
    }
    return bl_reserve(context,
                      bytes + (double)work->saved.terms.length * longest / 4 +
                          (double)work->saved.length * (double)work->precision / 8,
                      "the table of values");
}

static bl_value *list_leads(const bl_value *polynomials)
{
    bl_value *leads = bl_value_new_list();
    for (size_t p = 0; p < bl_value_length(polynomials); p++) {
        const bl_value *polynomial = bl_value_at(polynomials, p);
        bl_list_append(leads, bl_value_length(polynomial) == 0
                                  ? bl_value_new_null()
                                  : bl_value_new_term(bl_value_exponents(polynomial, 0),
                                                      bl_value_variable_count(polynomial)));
    }
    return leads;
}

/* Far from the origin the terms cancel, and a value needs all the accuracy that was saved. */
static slong choose_precision(const bl_saved *saved, slong digits)
{
    slong bits = bl_bits_for_digits(digits);
    for (slong at = 0; at < saved->length; at++) {
        const fmpq *rad = bl_value_rad(saved->coefficients[at]);
        if (rad != NULL) {
            bits = FLINT_MAX(bits, bl_magnitude(bl_value_mid(saved->coefficients[at])) -
                                       bl_magnitude(rad));
        }
    }
    return bits + GUARD_BITS;
}

static bl_status tabulate(bl_value *values, evaluation *work, bl_context *context)
{
    const bl_points *points = work->points;
    bl_saved *saved = &work->saved;
    work->precision = choose_precision(saved, work->digits);
    BL_TRY(reserve(work, context));
    work->coefficients = bl_pool_balls(&saved->pool, saved->length);
    for (slong at = 0; at < saved->length; at++) {
        bl_value_to_arb(work->coefficients + at, saved->coefficients[at], work->precision);
    }
    work->rows = BL_POOL_NEW(&saved->pool, bl_value *, points->count);
    slong tasks = (points->count + TASK_POINTS - 1) / TASK_POINTS;
    bl_status status = bl_parallel_for(tasks, evaluate_points, work, context);
    for (slong row = 0; status == BL_OK && row < points->row_count; row++) {
        bl_list_append(values, bl_value_retain(work->rows[points->point_of_row[row]]));
    }
    for (slong point = 0; point < points->count; point++) {
        bl_value_free(work->rows[point]);
    }
    return status;
}

static bl_status fill(bl_value *result, evaluation *work, const bl_value *earlier,
                      const bl_options *options, bl_context *context)
{
    BL_TRY(bl_saved_init(&work->saved, earlier, work->points, options, context));
    ulong prime = 0;
    BL_TRY(bl_evaluation_characteristic(&prime, earlier, options, context));
    bl_record_set_integer(result, "characteristic", (int64_t)prime);
    bl_record_set_text(result, "source", work->saved.key);
    bl_record_set(result, "leads", list_leads(work->saved.polynomials));
    if (bl_options_flag(options, "distances")) {
        return prime != 0 ? BL_FAIL(context, (bl_status)BL_BAD_INPUT,
                                    "there are no distances in GF(%lu)", prime)
                          : bl_tabulate_distances(result, &work->saved, earlier, work->points,
                                                  options, context);
    }
    bl_value *values = bl_value_new_list();
    bl_record_set(result, "values", values);
    return prime != 0 ? bl_evaluate_modular(values, &work->saved, work->points, prime, context)
                      : tabulate(values, work, context);
}

bl_status bl_evaluate(bl_value **result, const bl_value *saved, const bl_points *points,
                      const bl_options *options, bl_context *context)
{
    BL_ENTER_OPERATION("evaluate", result, saved != NULL && points != NULL, options, context);
    bool distances = bl_options_flag(options, "distances");
    bool tolerant = bl_options_have_tolerance(options);
    if ((tolerant && !distances) || (!tolerant && bl_options_given(options, "shape"))) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       tolerant ? "a tolerance needs --distances" : "--shape needs a tolerance");
    }
    evaluation work = {.points = points,
                       .digits = bl_options_count(options, "digits"),
                       .exact = bl_options_flag(options, "exact")};
    bl_value *made = bl_result_new("evaluate", bl_record_get(saved, "variables"));
    bl_status status = fill(made, &work, saved, options, context);
    bl_saved_clear(&work.saved);
    return bl_result_deliver(result, made, status);
}
