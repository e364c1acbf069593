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

/* `powers` holds the terms' values at the point, or is NULL until they are needed. */
static bl_value *exact_value(fmpq **powers, const evaluation *work, const bl_value *polynomial,
                             const slong *places, slong point)
{
    if (*powers == NULL) {
        *powers = _fmpq_vec_init(work->saved.terms.length + 1);
        bl_evaluate_terms_fmpq(*powers, &work->saved.terms, bl_point(work->points, point));
    }
    fmpq *sum = *powers + work->saved.terms.length;
    fmpq_zero(sum);
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        fmpq_addmul(sum, bl_value_mid(bl_value_at(polynomial, i)), *powers + places[i]);
    }
    return work->exact ? bl_value_new_fmpq(sum) : bl_value_new_rounded(sum, work->digits);
}

/* `space` has room for the terms' values and a sum; `line` only borrows. */
static bl_status evaluate_point(const evaluation *work, slong point, arb_ptr space, arb_ptr line,
                                bl_context *context)
{
    const bl_saved *saved = &work->saved;
    arb_ptr sum = space + saved->terms.length;
    bl_evaluate_terms_arb(space, &saved->terms, bl_point(work->points, point), work->precision);
    bl_value *row = work->rows[point] = bl_value_new_list();
    fmpq *powers = NULL;
    bl_status status = BL_OK;
    slong first = 0;
    for (size_t p = 0; status == BL_OK && p < bl_value_length(saved->polynomials); p++) {
        const bl_value *polynomial = bl_value_at(saved->polynomials, p);
        slong length = (slong)bl_value_length(polynomial);
        for (slong i = 0; i < length; i++) {
            line[i] = space[saved->places[first + i]];
        }
        arb_dot(sum, NULL, 0, work->coefficients + first, 1, line, 1, length, work->precision);
        if ((work->exact || !bl_ball_is_sharp(sum, work->digits)) &&
            bl_polynomial_is_exact(polynomial)) {
            bl_list_append(row,
                           exact_value(&powers, work, polynomial, saved->places + first, point));
        } else {
            bl_list_append(row, bl_value_new_arb(sum, work->digits));
        }
        first += length;
        status = bl_poll(context);
    }
    if (powers != NULL) {
        _fmpq_vec_clear(powers, saved->terms.length + 1);
    }
    return status;
}

static bl_status evaluate_points(slong task, int worker, void *data, bl_context *context)
{
    (void)worker;
    const evaluation *work = data;
    slong length = work->saved.terms.length + 1;
    arb_ptr space = _arb_vec_init(length);
    arb_ptr line = BL_NEW(arb_struct, work->saved.length);
    slong end = FLINT_MIN(work->points->count, (task + 1) * TASK_POINTS);
    bl_status status = BL_OK;
    for (slong point = task * TASK_POINTS; status == BL_OK && point < end; point++) {
        status = evaluate_point(work, point, space, line, context);
    }
    bl_free(line);
    _arb_vec_clear(space, length);
    return status;
}

/* Even an enclosure is stored as a fraction, which is as long as its exponent. */
static bl_status reserve(const evaluation *work, bl_context *context)
{
    const bl_points *points = work->points;
    double degree = (double)bl_terms_max_degree(&work->saved.terms);
    double columns = (double)bl_value_length(work->saved.polynomials);
    double bytes = 0;
    double longest = 0;
    for (slong i = 0; i < points->count; i++) {
        double bits = 0;
        for (slong j = 0; j < points->nvars; j++) {
            bits = FLINT_MAX(bits, degree * (double)fmpq_height_bits(bl_point(points, i) + j));
        }
        longest = FLINT_MAX(longest, bits);
        bytes += columns * (BL_VALUE_BYTES + (bits + (double)work->precision) / 8);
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
static slong choose_precision(const bl_value *polynomials, slong digits)
{
    slong bits = bl_bits_for_digits(digits);
    for (size_t p = 0; p < bl_value_length(polynomials); p++) {
        const bl_value *polynomial = bl_value_at(polynomials, p);
        for (size_t i = 0; i < bl_value_length(polynomial); i++) {
            const bl_value *coefficient = bl_value_at(polynomial, i);
            const fmpq *rad = bl_value_rad(coefficient);
            slong saved =
                rad != NULL ? bl_magnitude(bl_value_mid(coefficient)) - bl_magnitude(rad) : 0;
            bits = FLINT_MAX(bits, saved);
        }
    }
    return bits + GUARD_BITS;
}

static bl_status tabulate(bl_value *values, evaluation *work, bl_context *context)
{
    const bl_points *points = work->points;
    const bl_value *polynomials = work->saved.polynomials;
    work->precision = choose_precision(polynomials, work->digits);
    BL_TRY(reserve(work, context));
    arb_ptr next = work->coefficients = _arb_vec_init(work->saved.length + 1);
    for (size_t p = 0; p < bl_value_length(polynomials); p++) {
        const bl_value *polynomial = bl_value_at(polynomials, p);
        for (size_t i = 0; i < bl_value_length(polynomial); i++) {
            bl_value_to_arb(next++, bl_value_at(polynomial, i), work->precision);
        }
    }
    work->rows = BL_NEW(bl_value *, points->count);
    slong tasks = (points->count + TASK_POINTS - 1) / TASK_POINTS;
    bl_status status = bl_parallel_for(tasks, evaluate_points, work, context);
    for (slong row = 0; status == BL_OK && row < points->row_count; row++) {
        bl_list_append(values, bl_value_retain(work->rows[points->point_of_row[row]]));
    }
    for (slong point = 0; point < points->count; point++) {
        bl_value_free(work->rows[point]);
    }
    bl_free(work->rows);
    _arb_vec_clear(work->coefficients, work->saved.length + 1);
    return status;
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
    bl_status status = bl_saved_init(&work.saved, saved, points, options, context);
    ulong prime = 0;
    status =
        status == BL_OK ? bl_evaluation_characteristic(&prime, saved, options, context) : status;
    if (status == BL_OK) {
        bl_record_set_integer(made, "characteristic", (int64_t)prime);
        bl_record_set_text(made, "source", work.saved.key);
        bl_record_set(made, "leads", list_leads(work.saved.polynomials));
    }
    if (status == BL_OK && distances && prime != 0) {
        status = BL_FAIL(context, BL_BAD_INPUT, "there are no distances in GF(%lu)", prime);
    } else if (status == BL_OK && distances) {
        status = bl_tabulate_distances(made, &work.saved, saved, points, options, context);
    } else if (status == BL_OK) {
        bl_value *values = bl_value_new_list();
        bl_record_set(made, "values", values);
        status = prime != 0 ? bl_evaluate_modular(values, &work.saved, points, prime, context)
                            : tabulate(values, &work, context);
    }
    bl_saved_clear(&work.saved);
    return bl_result_deliver(result, made, status);
}
