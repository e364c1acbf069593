/* The univariate representation encloses each coordinate of each zero. Where an enclosure cannot
 * tell whether a part is 0, or rational, it tells which root of that variable's own polynomial the
 * coordinate is: the one whose ball it meets. */
#include "zeros/zeros.h"

#include "zeros/roots.h"
#include "zeros/traces.h"

#include <stdlib.h>

enum { FIRST_ACCURACY = 64 };

typedef struct {
    bl_roots roots; /* their count is 0 until they are needed */
    bl_value *numbers;
} variable_values;

typedef struct {
    bl_univariate form;
    bl_roots separated; /* the values of the separating form */
    variable_values *variables;
    bool *vanishes; /* for each variable, at the zeros of the factor in hand */
    slong digits, accuracy;
    bool exact;
    bl_context *context;
} solver;

static bool is_exact_zero(const bl_value *number)
{
    return bl_value_kind_of(number) == BL_VALUE_RATIONAL && fmpq_is_zero(bl_value_mid(number));
}

bl_value *bl_zero_to_value(bl_value *point, slong multiplicity)
{
    bool real = true;
    for (size_t j = 0; j < bl_value_length(point); j++) {
        real = real && is_exact_zero(bl_record_get(bl_value_at(point, j), "im"));
    }
    bl_value *zero = bl_value_new_record();
    bl_record_set(zero, "point", point);
    bl_record_set(zero, "multiplicity", bl_value_new_integer(multiplicity));
    bl_record_set(zero, "real", bl_value_new_boolean(real));
    return zero;
}

static void evaluate(acb_t value, const fmpq_poly_t polynomial, const acb_t point, slong precision)
{
    _arb_fmpz_poly_evaluate_acb(value, polynomial->coeffs, polynomial->length, point, precision);
    acb_div_fmpz(value, value, polynomial->den, precision);
}

/* The one root whose ball meets the enclosure, or -1. */
static slong identify(const bl_roots *roots, const acb_t enclosure)
{
    slong found = -1;
    slong meeting = 0;
    for (slong i = 0; i < roots->count; i++) {
        if (acb_overlaps(enclosure, roots->balls + i)) {
            found = i;
            meeting++;
        }
    }
    return meeting == 1 ? found : -1;
}

static bl_status list_values(solver *work, slong variable)
{
    variable_values *values = work->variables + variable;
    if (values->roots.count == 0) {
        fmpz_poly_t polynomial;
        fmpz_poly_init(polynomial);
        bl_status status = bl_univariate_eliminate(polynomial, &work->form, variable);
        if (status == BL_OK) {
            bl_roots_init(&values->roots, polynomial);
        }
        fmpz_poly_clear(polynomial);
        BL_TRY(status);
    }
    /* The enclosures lose far more than this to cancellation. */
    BL_TRY(bl_roots_refine(&values->roots, work->accuracy / 8, work->context));
    return bl_roots_to_value(&values->numbers, &values->roots, work->digits, work->exact,
                             work->context);
}

/* Appends the coordinate, unless its enclosure is too wide. */
static bl_status append_coordinate(bl_value *point, solver *work, slong variable,
                                   const acb_t enclosure)
{
    arb_srcptr real = acb_realref(enclosure);
    arb_srcptr imaginary = acb_imagref(enclosure);
    if (!acb_is_finite(enclosure) ||
        acb_rel_accuracy_bits(enclosure) < bl_bits_for_digits(work->digits)) {
        return BL_OK;
    }
    if (!work->exact && bl_ball_is_sharp(real, work->digits) &&
        bl_ball_is_sharp(imaginary, work->digits)) {
        bl_list_append(point, bl_complex_to_value(bl_value_new_arb(real, work->digits),
                                                  bl_value_new_arb(imaginary, work->digits)));
    } else if (work->exact || arb_contains_zero(real) || arb_contains_zero(imaginary)) {
        variable_values *values = work->variables + variable;
        if (values->numbers == NULL) {
            BL_TRY(list_values(work, variable));
        }
        slong root = identify(&values->roots, enclosure);
        if (root >= 0) {
            bl_list_append(point, bl_value_retain(bl_value_at(values->numbers, (size_t)root)));
        }
    }
    return BL_OK;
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
    evaluate(number + DENOMINATOR, work->form.denominator, number + VALUE, work->accuracy);
    bl_value *point = bl_value_new_list();
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < work->form.nvars && j == (slong)bl_value_length(point);
         j++) {
        acb_zero(number + COORDINATE);
        if (!work->vanishes[j]) {
            evaluate(number + COORDINATE, work->form.numerators + j, number + VALUE,
                     work->accuracy);
            acb_div(number + COORDINATE, number + COORDINATE, number + DENOMINATOR, work->accuracy);
        }
        status = append_coordinate(point, work, j, number + COORDINATE);
    }
    if ((slong)bl_value_length(point) == work->form.nvars) {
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
    for (slong j = 0; j < work->form.nvars; j++) {
        fmpq_poly_get_numerator(numerator, work->form.numerators + j);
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
                             is_exact_zero(bl_record_get(bl_value_at(values, (size_t)i), "im")));
    }
    for (slong j = 0; j < work->form.nvars; j++) {
        bl_value_free(work->variables[j].numbers);
        work->variables[j].numbers = NULL;
    }
    bl_value_free(values);
    return status;
}

/* Refining may permute the roots, so each attempt starts a new list. */
static bl_status solve(bl_value **zeros, const bl_prebasis *basis, const bl_options *options,
                       bl_context *context)
{
    solver work = {.variables = BL_NEW(variable_values, basis->nvars),
                   .vanishes = BL_NEW(bool, basis->nvars),
                   .digits = bl_options_count(options, "digits"),
                   .accuracy = FIRST_ACCURACY,
                   .exact = bl_options_flag(options, "exact"),
                   .context = context};
    bl_status status = bl_univariate_init(&work.form, basis, context);
    if (status == BL_OK) {
        bl_roots_init(&work.separated, work.form.characteristic);
        for (; status == BL_OK && (slong)bl_value_length(*zeros) < work.separated.count;
             work.accuracy *= 2) {
            bl_value_free(*zeros);
            *zeros = bl_value_new_list();
            status = append_zeros(*zeros, &work);
        }
        bl_roots_clear(&work.separated);
    }
    for (slong j = 0; j < basis->nvars; j++) {
        if (work.variables[j].roots.count > 0) {
            bl_roots_clear(&work.variables[j].roots);
        }
    }
    bl_univariate_clear(&work.form);
    bl_free(work.variables);
    bl_free(work.vanishes);
    return status;
}

static bool is_real(const bl_value *zero)
{
    return bl_value_boolean(bl_record_get(zero, "real"));
}

/* Real zeros first; then by the numbers as written, so that the order shows no precision. */
static int compare_zeros(const void *left_place, const void *right_place)
{
    const bl_value *left = *(const bl_value *const *)left_place;
    const bl_value *right = *(const bl_value *const *)right_place;
    int order = is_real(right) - is_real(left);
    const bl_value *first = bl_record_get(left, "point");
    const bl_value *second = bl_record_get(right, "point");
    for (size_t at = 0; order == 0 && at < 2 * bl_value_length(first); at++) {
        order = fmpq_cmp(bl_value_mid(bl_value_at(bl_value_at(first, at / 2), at % 2)),
                         bl_value_mid(bl_value_at(bl_value_at(second, at / 2), at % 2)));
    }
    int64_t excess = bl_value_integer(bl_record_get(left, "multiplicity")) -
                     bl_value_integer(bl_record_get(right, "multiplicity"));
    return order != 0 ? order : (excess > 0) - (excess < 0);
}

static void report_sorted(bl_value *result, const bl_value *zeros)
{
    size_t count = bl_value_length(zeros);
    const bl_value **sorted = BL_NEW(const bl_value *, count);
    int64_t real_count = 0;
    for (size_t i = 0; i < count; i++) {
        sorted[i] = bl_value_at(zeros, i);
        real_count += is_real(sorted[i]);
    }
    qsort(sorted, count, sizeof(const bl_value *), compare_zeros);
    bl_value *list = bl_value_new_list();
    for (size_t i = 0; i < count; i++) {
        bl_list_append(list, bl_value_retain(sorted[i]));
    }
    bl_record_set(result, "zero_count", bl_value_new_integer((int64_t)count));
    bl_record_set(result, "real_count", bl_value_new_integer(real_count));
    bl_record_set(result, "zeros", list);
    bl_free(sorted);
}

bl_status bl_report_zeros(bl_value *result, const bl_prebasis *basis, const bl_options *options,
                          bl_context *context)
{
    bl_value *zeros = bl_value_new_list();
    bl_status status = BL_OK;
    if (basis->size > 0) {
        status = basis->domain.precision > 0
                     ? bl_enclose_zeros(zeros, basis, bl_options_count(options, "digits"), context)
                     : solve(&zeros, basis, options, context);
    }
    bl_record_set(result, "dimension", bl_value_new_integer(basis->size));
    report_sorted(result, zeros);
    bl_value_free(zeros);
    return status;
}
