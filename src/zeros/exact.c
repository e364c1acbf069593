/* The exact route: a rational univariate representation, evaluated at the roots of its eliminant.
 */
#include "zeros/coordinates.h"
#include "zeros/roots.h"

/* One word, the cheapest precision. It doubles, so the attempts that fail cost less than the last.
 */
enum { FIRST_ACCURACY = 64 };

typedef struct {
    bl_coordinates known;
    bl_roots separated; /* the values of the separating form */
    bool *vanishes;     /* for each variable, at the zeros of the factor in hand */
    slong accuracy;
    bl_context *context;
} solver;

static void evaluate(acb_t value, const fmpq_poly_t polynomial, const acb_t point, slong precision)
{
    _arb_fmpz_poly_evaluate_acb(value, polynomial->coeffs, polynomial->length, point, precision);
    acb_div_fmpz(value, value, polynomial->den, precision);
}

/* Appends the zero, unless the balls are too wide. The form separates a zero from its conjugate,
 * so a zero is real exactly when its value is. */
static bl_status append_zero(bl_value *zeros, solver *work, slong index, bool real)
{
    enum { VALUE, DENOMINATOR, COORDINATE, NUMBERS };
    acb_ptr number = _acb_vec_init(NUMBERS);
    acb_set(number + VALUE, work->separated.balls + index);
    if (real) {
        arb_zero(acb_imagref(number + VALUE));
    }
    evaluate(number + DENOMINATOR, work->known.form.denominator, number + VALUE, work->accuracy);
    bl_value *point = bl_value_new_list();
    bl_status status = BL_OK;
    for (slong j = 0;
         status == BL_OK && j < work->known.form.nvars && j == (slong)bl_value_length(point); j++) {
        acb_zero(number + COORDINATE);
        if (!work->vanishes[j]) {
            evaluate(number + COORDINATE, work->known.form.numerators + j, number + VALUE,
                     work->accuracy);
            acb_div(number + COORDINATE, number + COORDINATE, number + DENOMINATOR, work->accuracy);
        }
        /* The enclosures lose far more than seven eighths of the accuracy to cancellation. */
        bl_value *coordinate = NULL;
        status = bl_coordinate_to_value(&coordinate, &work->known, j, number + COORDINATE,
                                        work->accuracy / 8);
        bl_list_append(coordinate != NULL ? point : NULL, coordinate);
    }
    if ((slong)bl_value_length(point) == work->known.form.nvars) {
        bl_list_append(
            zeros, bl_zero_to_value(bl_value_retain(point), work->separated.multiplicities[index]));
    }
    bl_value_free(point);
    _acb_vec_clear(number, NUMBERS);
    return status == BL_OK ? bl_progress(work->context, "zeros", index, work->separated.count)
                           : status;
}

/* A numerator is 0 at a root of an irreducible factor exactly when the factor divides it. */
static void find_vanishing(solver *work, const fmpz_poly_t factor)
{
    fmpz_poly_t numerator;
    fmpz_poly_t quotient;
    fmpz_poly_init(numerator);
    fmpz_poly_init(quotient);
    for (slong j = 0; j < work->known.form.nvars; j++) {
        fmpq_poly_get_numerator(numerator, work->known.form.numerators + j);
        work->vanishes[j] = fmpz_poly_divides(quotient, numerator, factor);
    }
    fmpz_poly_clear(numerator);
    fmpz_poly_clear(quotient);
}

/* Appends the zeros up to the first for which the accuracy is too low. */
static bl_status append_zeros(bl_value *zeros, solver *work)
{
    bl_value *values = NULL;
    BL_TRY(bl_roots_refine(&work->separated, work->accuracy, work->context));
    bl_status status = bl_roots_to_value(&values, &work->separated, 1, false, work->context);
    const fmpz_poly_struct *factor = work->separated.factors->p;
    for (slong i = 0, next_factor = 0;
         status == BL_OK && i < work->separated.count && i == (slong)bl_value_length(zeros); i++) {
        if (i == next_factor) {
            find_vanishing(work, factor);
            next_factor += fmpz_poly_degree(factor++);
        }
        status = append_zero(zeros, work, i,
                             bl_is_exact_zero(bl_record_get(bl_value_at(values, (size_t)i), "im")));
    }
    bl_value_free(values);
    return status;
}

/* Refining may permute the roots, so each attempt starts a new list. */
static bl_status solve(bl_value **zeros, solver *work)
{
    BL_TRY(bl_univariate_init(&work->known.form, work->known.task->table, work->context));
    BL_TRY(bl_univariate_separate(&work->known.form));
    bl_roots_init(&work->separated, work->known.form.characteristic);
    bl_status status = BL_OK;
    for (; status == BL_OK && (slong)bl_value_length(*zeros) < work->separated.count;
         work->accuracy *= 2) {
        bl_value_free(*zeros);
        *zeros = bl_value_new_list();
        status = append_zeros(*zeros, work);
    }
    bl_roots_clear(&work->separated);
    return status;
}

bl_status bl_find_zeros_exactly(bl_value **zeros, const bl_zero_task *task)
{
    solver work = {.vanishes = BL_NEW(bool, task->nvars),
                   .accuracy = FIRST_ACCURACY,
                   .context = task->context};
    bl_coordinates_init(&work.known, task);
    bl_value *made = NULL;
    bl_status status = solve(&made, &work);
    bl_coordinates_clear(&work.known);
    bl_free(work.vanishes);
    return bl_result_deliver(zeros, made, status);
}
