/* The table of operations, through which the command and every shell call the library.
 *
 * An operation gives the result of its own function, such as bl_basis, with the one addition that
 * bl_result_native describes. It changes none of its arguments. Its result does not depend on the
 * number of threads, the locale or the rounding mode, and all of it can be written as JSON.
 * The table and its texts are constant, and are never freed. */
#ifndef BORDERLINE_OPERATIONS_H
#define BORDERLINE_OPERATIONS_H

#include <borderline/options.h>
#include <borderline/points.h>

BL_BEGIN_DECLARATIONS

typedef struct bl_operation bl_operation;

typedef enum {
    BL_ARGUMENT_NONE, /* past the last argument */
    BL_ARGUMENT_POINTS,
    BL_ARGUMENT_VALUES,      /* a list of numbers */
    BL_ARGUMENT_EQUATIONS,   /* as bl_ideal takes them */
    BL_ARGUMENT_SYSTEM,      /* equations, or a result that holds a border basis */
    BL_ARGUMENT_POLYNOMIALS, /* like equations, in the variables of the argument before */
    BL_ARGUMENT_RESULT,
    BL_ARGUMENT_CERTIFICATE /* a text that holds JSON */
} bl_argument_kind;

/* NULL past the end. */
BL_API const bl_operation *bl_operation_at(size_t index);
BL_API const bl_operation *bl_operation_find(const char *name);
BL_API const char *bl_operation_name(const bl_operation *operation);
BL_API const char *bl_operation_summary(const bl_operation *operation);
BL_API bl_argument_kind bl_operation_argument(const bl_operation *operation, size_t index);

/* `values` has one entry for each argument; that of the points is ignored. An option that does
 * not apply to the operation is an error. Every result has "format_version", "operation", "outcome"
 * and "variables"; the comment on each operation's own function lists its other keys. */
BL_API bl_status bl_operation_run(bl_value **result, const bl_operation *operation,
                                  const bl_points *points, const bl_value *const *values,
                                  const bl_options *options, bl_context *context);

BL_END_DECLARATIONS

#endif
