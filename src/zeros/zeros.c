/* The choice of a route. */
#include "zeros/zeros.h"

#include "ideal/ideal.h"
#include "zeros/routes.h"

/* Below this dimension, the exact route is done before LAPACK has loaded. */
enum { FEWEST_FOR_BOXES = 12 };

bl_zero_task bl_plan_zeros(const bl_value *equations, slong nvars, slong dimension,
                           const bl_options *options, bl_context *context)
{
    return (bl_zero_task){.equations = equations,
                          .nvars = nvars,
                          .dimension = dimension,
                          .shown = nvars,
                          .digits = bl_options_count(options, "digits"),
                          .exact = bl_options_flag(options, "exact"),
                          .real_only = bl_options_flag(options, "real"),
                          .context = context};
}

bl_status bl_find_zeros(bl_value **zeros, const bl_zero_task *task)
{
    if (task->dimension == 0 || task->table->domain.kind == BL_BALLS) {
        *zeros = bl_value_new_list();
        return task->dimension > 0
                   ? bl_enclose_zeros(*zeros, task->table, task->digits, task->context)
                   : BL_OK;
    }
    if (task->equations != NULL && task->dimension >= FEWEST_FOR_BOXES &&
        bl_bezout_number(task->equations) > 0) {
        BL_TRY(bl_find_zeros_by_boxes(zeros, task));
    }
    return *zeros != NULL ? BL_OK : bl_find_zeros_exactly(zeros, task);
}

bl_status bl_report_zeros(bl_value *result, const bl_prebasis *basis, const bl_value *equations,
                          const bl_options *options, bl_context *context)
{
    bl_zero_task task = bl_plan_zeros(equations, basis->nvars, basis->size, options, context);
    task.table = basis;
    bl_value *zeros = NULL;
    bl_status status = bl_find_zeros(&zeros, &task);
    bl_report_zero_list(result, zeros, options);
    bl_value_free(zeros);
    return status;
}

/* Unless some equation has a power of the variable in its top degree, its axis ends in a zero at
 * infinity, and the count falls short of the product of the degrees. */
static bool closes_each_axis(const bl_value *polynomials, slong nvars)
{
    bool *closed = BL_NEW(bool, nvars);
    slong count = 0;
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        slong degree = bl_polynomial_degree(polynomial);
        for (slong at = 0; at < nvars * (slong)bl_value_length(polynomial); at++) {
            slong j = at % nvars;
            if (!closed[j] && bl_value_exponents(polynomial, (size_t)(at / nvars))[j] == degree) {
                closed[j] = true;
                count++;
            }
        }
    }
    bl_free(closed);
    return count == nvars;
}

bl_status bl_report_counted_zeros(bl_value *result, const bl_value *equations,
                                  const bl_options *options, bl_context *context)
{
    slong nvars = bl_record_length(equations, "variables");
    if (bl_bezout_number(equations) < FEWEST_FOR_BOXES || bl_options_flag(options, "exact") ||
        !closes_each_axis(bl_record_get(equations, "polynomials"), nvars)) {
        return BL_OK;
    }
    bl_terms order_ideal;
    bl_terms_init(&order_ideal, nvars);
    bl_value *zeros = NULL;
    bl_status status = bl_count_by_prime(&order_ideal, equations, context);
    if (order_ideal.length > 0) {
        bl_zero_task task = bl_plan_zeros(equations, nvars, order_ideal.length, options, context);
        status = bl_find_zeros_by_boxes(&zeros, &task);
    }
    if (zeros != NULL) {
        bl_record_set(result, "order_ideal", bl_terms_to_value(&order_ideal));
        bl_report_zero_list(result, zeros, options);
    }
    bl_value_free(zeros);
    bl_terms_clear(&order_ideal);
    return status;
}
