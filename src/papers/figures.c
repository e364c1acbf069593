/* Numbers that the papers print, and that no operation gives. */
#include "papers/papers.h"
#include "papers/retrieval.h"

#include <math.h>
#include <string.h>

/* As many runs and digits as the paper's tables have. */
enum { RUNS = 20, FIRST_SEED = 1, SHOWN_DIGITS = 3 };

/* Kera's Definition 4.1: sum over the points of |grad t|^2, over sum_k deg_k(t)^2. */
static void squared_term_norm(fmpq_t norm, const bl_exponent *term, const bl_points *points)
{
    fmpq *scratch = _fmpq_vec_init(3);
    fmpq *partial = scratch;
    fmpq *power = scratch + 1;
    fmpq *weight = scratch + 2;
    fmpq_zero(norm);
    for (slong k = 0; k < points->nvars; k++) {
        fmpq_add_si(weight, weight, (slong)term[k] * term[k]);
        for (slong i = 0; term[k] > 0 && i < points->count; i++) {
            fmpq_set_si(partial, term[k], 1);
            for (slong j = 0; j < points->nvars; j++) {
                fmpq_pow_si(power, bl_point(points, i) + j, term[j] - (j == k));
                fmpq_mul(partial, partial, power);
            }
            fmpq_addmul(norm, partial, partial);
        }
    }
    if (!fmpq_is_zero(weight)) {
        fmpq_div(norm, norm, weight);
    }
    _fmpq_vec_clear(scratch, 3);
}

bl_status bl_figure_norms(bl_value *result, const bl_value *polynomial, const bl_points *points,
                          const char *factor, bl_context *context)
{
    if ((slong)bl_value_variable_count(polynomial) != points->nvars) {
        return BL_FAIL(context, BL_BAD_INPUT, "the polynomial does not fit the points");
    }
    enum { FACTOR, SQUARE, WEIGHT, GRADIENT, COEFFICIENT, COUNT };
    fmpq *q = _fmpq_vec_init(COUNT);
    bl_status status = bl_parse_number(q + FACTOR, factor, strlen(factor), context);
    for (size_t i = 0; status == BL_OK && i < bl_value_length(polynomial); i++) {
        status = bl_value_to_fmpq(q + SQUARE, bl_value_at(polynomial, i), context);
        if (status == BL_OK) {
            fmpq_mul(q + SQUARE, q + SQUARE, q + SQUARE);
            fmpq_mul(q + SQUARE, q + SQUARE, q + FACTOR);
            squared_term_norm(q + WEIGHT, bl_value_exponents(polynomial, i), points);
            fmpq_addmul(q + GRADIENT, q + SQUARE, q + WEIGHT);
            fmpq_add(q + COEFFICIENT, q + COEFFICIENT, q + SQUARE);
        }
    }
    bl_record_set_fmpq(result, "gradient_squared", q + GRADIENT);
    bl_record_set_fmpq(result, "coefficient_squared", q + COEFFICIENT);
    _fmpq_vec_clear(q, COUNT);
    return status;
}

/* The variables, less the rank of the linear parts. */
void bl_figure_tangent_dimension(bl_value *result)
{
    const bl_value *polynomials = bl_record_get(result, "polynomials");
    slong nvars = bl_record_length(result, "variables");
    fmpq_mat_t linear;
    fmpq_mat_init(linear, (slong)bl_value_length(polynomials), nvars);
    for (slong row = 0; row < fmpq_mat_nrows(linear); row++) {
        const bl_value *polynomial = bl_value_at(polynomials, (size_t)row);
        for (size_t i = 0; i < bl_value_length(polynomial); i++) {
            const bl_exponent *term = bl_value_exponents(polynomial, i);
            for (slong j = 0; j < nvars; j++) {
                if (term[j] == 1 && bl_term_degree(term, nvars) == 1) {
                    fmpq_set(fmpq_mat_entry(linear, row, j),
                             bl_value_mid(bl_value_at(polynomial, i)));
                }
            }
        }
    }
    bl_record_set_integer(result, "tangent_dimension", nvars - fmpq_mat_rref(linear, linear));
    fmpq_mat_clear(linear);
}

static bl_status read_sample(bl_sample *sample, const json_t *step, bl_context *context)
{
    json_int_t variety = json_integer_value(json_object_get(step, "variety"));
    json_int_t noise = json_integer_value(json_object_get(step, "noise"));
    if (variety < 1 || variety > BL_SAMPLED_VARIETIES || noise < 1 || noise > 100) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "a variety from 1 to 3 and a noise from 1 to 100 are needed");
    }
    *sample = (bl_sample){(bl_sampled_variety)(variety - 1), (int)noise, FIRST_SEED, 1, 1};
    return BL_OK;
}

/* A statistic, so no enclosure. */
static bl_value *rounded(double number)
{
    fmpq_t decimal;
    fmpq_init(decimal);
    bl_rational_from_double(decimal, isfinite(number) ? number : 0);
    bl_round_decimal(decimal, decimal, SHOWN_DIGITS, MPFR_RNDN);
    return bl_value_take_fmpq(decimal);
}

bl_status bl_figure_retrieval(bl_value *result, const json_t *step, bl_context *context)
{
    static const long scales[][2] = {{1, 100}, {1, 10}, {1, 1}, {10, 1}, {100, 1}};
    const char *norm = bl_json_text(step, "norm");
    bl_sample sample;
    BL_TRY(read_sample(&sample, step, context));
    bl_value *successes = bl_value_new_list();
    bl_value *ranges = bl_value_new_list();
    bl_record_set(result, "successes", successes);
    bl_record_set(result, "ranges", ranges);
    /* The tables' gradient weights are those of Definition 4.1 over sqrt(s). */
    double unit = strcmp(norm, "gradient") == 0 ? sqrt(BL_SAMPLE_POINTS) : 1;
    for (size_t i = 0; i < BL_COUNT_OF(scales); i++) {
        bl_retrieval outcome;
        sample.scale_numerator = scales[i][0];
        sample.scale_denominator = scales[i][1];
        BL_TRY(bl_retrieval_test(&outcome, &sample, norm, RUNS, context));
        bl_list_append(successes, bl_value_new_integer(outcome.successes));
        bl_list_append(ranges, rounded(outcome.successes > 0 ? unit * outcome.lower : 0));
        bl_list_append(ranges, rounded(outcome.successes > 0 ? unit * outcome.upper : 0));
    }
    return BL_OK;
}

bl_status bl_figure_scale_range(bl_value *result, const json_t *step, bl_context *context)
{
    bl_sample sample;
    bl_scale_range range;
    BL_TRY(read_sample(&sample, step, context));
    sample.scale_numerator = (long)FLINT_MAX(1, json_integer_value(json_object_get(step, "scale")));
    BL_TRY(bl_scale_range_test(&range, &sample, context));
    bool above = range.retrieved;
    for (int i = 0; i < BL_RANGE_STEPS; i++) {
        above = above && (!range.kept[i] || (double)(i + 1) / BL_RANGE_STEPS > range.bound);
    }
    bl_record_set_boolean(result, "above_bound", above);
    return BL_OK;
}
