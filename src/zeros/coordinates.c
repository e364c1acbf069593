#include "zeros/coordinates.h"

#include "zeros/roots.h"

typedef struct bl_variable_values {
    bl_roots roots; /* their count is 0 until they are needed */
    bl_value *numbers;
    slong accuracy;
} variable_values;

void bl_coordinates_init(bl_coordinates *known, const bl_zero_task *task)
{
    *known = (bl_coordinates){.task = task, .variables = BL_NEW(variable_values, task->nvars)};
}

void bl_coordinates_clear(bl_coordinates *known)
{
    for (slong j = 0; j < known->task->nvars; j++) {
        if (known->variables[j].roots.count > 0) {
            bl_roots_clear(&known->variables[j].roots);
        }
        bl_value_free(known->variables[j].numbers);
    }
    if (known->form.traces != NULL) {
        bl_univariate_clear(&known->form);
    }
    bl_free(known->variables);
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

static bl_status list_values(bl_coordinates *known, slong variable, slong accuracy)
{
    const bl_zero_task *task = known->task;
    variable_values *values = known->variables + variable;
    if (known->form.traces == NULL) {
        BL_TRY(bl_univariate_init(&known->form, task->table, task->context));
    }
    if (values->roots.count == 0) {
        fmpz_poly_t polynomial;
        fmpz_poly_init(polynomial);
        bl_status status = bl_univariate_eliminate(polynomial, &known->form, variable);
        if (status == BL_OK) {
            bl_roots_init(&values->roots, polynomial);
        }
        fmpz_poly_clear(polynomial);
        BL_TRY(status);
    }
    bl_value_free(values->numbers);
    values->numbers = NULL;
    values->accuracy = accuracy;
    BL_TRY(bl_roots_refine(&values->roots, accuracy, task->context));
    return bl_roots_to_value(&values->numbers, &values->roots, task->digits, task->exact,
                             task->context);
}

bl_status bl_coordinate_to_value(bl_value **number, bl_coordinates *known, slong variable,
                                 const acb_t enclosure, slong accuracy)
{
    const bl_zero_task *task = known->task;
    arb_srcptr real = acb_realref(enclosure);
    arb_srcptr imaginary = acb_imagref(enclosure);
    *number = NULL;
    if (!acb_is_finite(enclosure)) {
        return BL_OK;
    }
    bool narrow = acb_rel_accuracy_bits(enclosure) >= bl_bits_for_digits(task->digits);
    bool sharp = bl_ball_is_sharp(real, task->digits) && bl_ball_is_sharp(imaginary, task->digits);
    if (variable >= task->shown ? narrow : sharp && !task->exact) {
        *number = bl_complex_ball_to_value(enclosure, task->digits);
    } else if (narrow && (task->exact || bl_may_vanish(real) || bl_may_vanish(imaginary))) {
        variable_values *values = known->variables + variable;
        if (values->numbers == NULL || values->accuracy < accuracy) {
            BL_TRY(list_values(known, variable, accuracy));
        }
        slong root = identify(&values->roots, enclosure);
        *number = root >= 0 ? bl_value_retain(bl_value_at(values->numbers, (size_t)root)) : NULL;
    }
    return BL_OK;
}
