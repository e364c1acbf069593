/* The table of operations. */
#include <borderline/borderline.h>

#include "operations/exact_ideal.h"
#include "options/entry.h"

#include <string.h>

enum { MOST_ARGUMENTS = 2 };

/* An operation sets the one function that fits its arguments. */
struct bl_operation {
    const char *name;
    const char *summary;
    bl_argument_kind arguments[MOST_ARGUMENTS];
    bl_status (*of_nothing)(bl_value **, const bl_options *, bl_context *);
    bl_status (*of_points)(bl_value **, const bl_points *, const bl_options *, bl_context *);
    bl_status (*of_value)(bl_value **, const bl_value *, const bl_options *, bl_context *);
    bl_status (*of_points_value)(bl_value **, const bl_points *, const bl_value *,
                                 const bl_options *, bl_context *);
    bl_status (*of_value_points)(bl_value **, const bl_value *, const bl_points *,
                                 const bl_options *, bl_context *);
    bl_status (*of_values)(bl_value **, const bl_value *, const bl_value *, const bl_options *,
                           bl_context *);
};

static const bl_operation operations[] = {
    {"basis",
     "find the equations behind points, and their border basis",
     {BL_ARGUMENT_POINTS},
     .of_points = bl_basis},
    {"verify",
     "prove or refute that an order ideal is stable",
     {BL_ARGUMENT_POINTS},
     .of_points = bl_verify},
    {"radius",
     "bracket the stability radius of an order ideal",
     {BL_ARGUMENT_POINTS},
     .of_points = bl_radius},
    {"check",
     "check a certificate in rational arithmetic",
     {BL_ARGUMENT_CERTIFICATE},
     .of_value = bl_check},
    {"sweep",
     "find the intervals of eps on which abm's result is constant",
     {BL_ARGUMENT_POINTS},
     .of_points = bl_sweep},
    {"thin",
     "replace crowded points by weighted representatives",
     {BL_ARGUMENT_POINTS},
     .of_points = bl_thin},
    {"evaluate",
     "evaluate the polynomials of a result at new points",
     {BL_ARGUMENT_RESULT, BL_ARGUMENT_POINTS},
     .of_value_points = bl_evaluate},
    {"separators",
     "find for each point a polynomial that is 1 there and 0 at the others",
     {BL_ARGUMENT_POINTS},
     .of_points = bl_separators},
    {"interpolate",
     "find the polynomial that takes given values at points",
     {BL_ARGUMENT_POINTS, BL_ARGUMENT_VALUES},
     .of_points_value = bl_interpolate},
    {"ideal",
     "find a border basis of the ideal of some equations",
     {BL_ARGUMENT_EQUATIONS},
     .of_value = bl_ideal},
    {"zeros",
     "enclose all complex zeros, with their multiplicities",
     {BL_ARGUMENT_SYSTEM},
     .of_value = bl_zeros},
    {"matrices",
     "give the multiplication matrices of a border basis",
     {BL_ARGUMENT_SYSTEM},
     .of_value = bl_matrices},
    {"commutes",
     "test whether a prebasis is a border basis",
     {BL_ARGUMENT_SYSTEM},
     .of_value = bl_commutes},
    {"reduce",
     "give normal forms by border division",
     {BL_ARGUMENT_SYSTEM, BL_ARGUMENT_POLYNOMIALS},
     .of_values = bl_reduce},
    {"variety",
     "give the equations of the border basis variety of an order ideal",
     {BL_ARGUMENT_NONE},
     .of_nothing = bl_variety},
    {"fit",
     "find the simplest law behind points, or fit a form, with proof",
     {BL_ARGUMENT_POINTS},
     .of_points = bl_fit},
};

const bl_operation *bl_operation_at(size_t index)
{
    return index < BL_COUNT_OF(operations) ? &operations[index] : NULL;
}

const bl_operation *bl_operation_find(const char *name)
{
    for (size_t i = 0; name != NULL && i < BL_COUNT_OF(operations); i++) {
        if (strcmp(operations[i].name, name) == 0) {
            return &operations[i];
        }
    }
    return NULL;
}

const char *bl_operation_name(const bl_operation *operation)
{
    return operation != NULL ? operation->name : NULL;
}

const char *bl_operation_summary(const bl_operation *operation)
{
    return operation != NULL ? operation->summary : NULL;
}

bl_argument_kind bl_operation_argument(const bl_operation *operation, size_t index)
{
    return operation != NULL && index < MOST_ARGUMENTS ? operation->arguments[index]
                                                       : BL_ARGUMENT_NONE;
}

bl_status bl_operation_run(bl_value **result, const bl_operation *operation,
                           const bl_points *points, const bl_value *const *values,
                           const bl_options *options, bl_context *context)
{
    BL_ENTER_OPERATION(operation->name, result, operation != NULL, options, context);
    const bl_value *given[MOST_ARGUMENTS] = {NULL};
    for (size_t i = 0; i < MOST_ARGUMENTS && operation->arguments[i] != BL_ARGUMENT_NONE; i++) {
        bl_argument_kind kind = operation->arguments[i];
        given[i] = values != NULL && kind != BL_ARGUMENT_POINTS ? values[i] : NULL;
        bool present = kind == BL_ARGUMENT_POINTS ? points != NULL : given[i] != NULL;
        if (!present && !(kind == BL_ARGUMENT_VALUES && bl_options_given(options, "values"))) {
            return BL_FAIL(context, BL_BAD_INPUT, "argument %zu of %s is missing", i + 1,
                           operation->name);
        }
    }
    if (operation->of_nothing != NULL) {
        return operation->of_nothing(result, options, context);
    }
    if (operation->of_points != NULL) {
        BL_TRY(operation->of_points(result, points, options, context));
        return bl_result_deliver(result, *result,
                                 bl_add_exact_ideal(*result, points, options, context));
    }
    if (operation->of_points_value != NULL) {
        return operation->of_points_value(result, points, given[1], options, context);
    }
    if (operation->of_value != NULL) {
        return operation->of_value(result, given[0], options, context);
    }
    if (operation->of_value_points != NULL) {
        return operation->of_value_points(result, given[0], points, options, context);
    }
    return operation->of_values(result, given[0], given[1], options, context);
}
