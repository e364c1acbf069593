#include "operations/calls.h"

#include <string.h>

#define CONICS "1/4*x^2 + y^2 + 0.001*x*y - 1, x^2 + 1/4*y^2 + 0.001*x*y - 1"
#define CUBICS "x^3 - y*z + 1, y^2 - x*z - 2, z^2 - x - y"

const test_call test_calls[TEST_CALL_COUNT] = {
    {"basis", "bench/integer50x2.csv", "", NULL},
    {"basis", "papers/ellipse10.csv", "terms=1,y,x,y^2,xy,y^3,xy^2,y^4,xy^3,xy^4", NULL},
    {"basis", "bench/circle16.csv", "method=nbm tol=0.01", NULL},
    {"basis", "papers/ellipse10.csv", "method=soi tol=0.1 exact", NULL},
    {"basis", "papers/ellipse10.csv", "tol=0.1 enclose certificate", NULL},
    {"basis", "papers/hyperbola5.csv", "tol=0.2 complete", NULL},
    {"basis", "papers/hyperbola5.csv", "tol=0.25 complete", NULL},
    {"basis", "bench/torus4000.csv", "eps=0.001 max-degree=4", NULL},
    {"basis", "papers/circle6.csv", "eps=0.1 norm=coefficient", NULL},
    {"verify", "papers/square4.csv", "tol=0.6 shape=box terms=1,y,x,xy certificate", NULL},
    {"verify", "papers/hyperbola5.csv", "tol=0.25 terms=1,y,x,y^2", NULL},
    {"radius", "papers/square4.csv", "tol=0.12 shape=box terms=1,y,x,xy budget=50", NULL},
    {"check", "papers/square4.csv", "tol=0.6 shape=box terms=1,y,x,xy certificate", NULL},
    {"fit", "papers/ellipse10.csv", "", NULL},
    {"fit", "bench/circle16.csv", "tol=1% outliers=1 max-degree=2", NULL},
    {"fit", "papers/ellipse10.csv", "support=x^2+y^2,x,y,1 certificate", NULL},
    {"sweep", "papers/circle6.csv", "", NULL},
    {"thin", "bench/torus4000.csv", "tol=0.2", NULL},
    {"evaluate", "papers/ellipse10.csv", "", NULL},
    {"separators", "papers/ellipse10.csv", "", NULL},
    {"interpolate", "papers/ellipse10.csv", "", NULL},
    {"ideal", NULL, "", CUBICS},
    {"ideal", NULL, "algorithm=bba order=lex", CUBICS},
    {"ideal", NULL, "algorithm=mourrain", CUBICS},
    {"ideal", NULL, "terms=1,y,x,xy", CONICS},
    {"ideal", NULL, "eps=0.005", CONICS},
    {"ideal", NULL, "parameter=e", "x^2/4 + y^2 + e*x*y - 1, x^2 + y^2/4 + e*x*y - 1"},
    {"zeros", NULL, "", CUBICS},
    {"zeros", NULL, "", "x^3 - x^2, y^2 - 2"},
    {"matrices", NULL, "", CUBICS},
    {"commutes", NULL, "", CUBICS},
    {"reduce", NULL, "", CONICS},
    {"variety", NULL, "variables=x,y terms=1,y,x,xy", NULL},
    {"basis", "bench/integer200x3.csv", "characteristic=32003 multiplicity=2", NULL},
    {"basis", "papers/ellipse10.csv", "multiplicity=2 order=weights:1,2", NULL},
    {"basis", "papers/ellipse10.csv", "projective", NULL},
};

static const bl_value *read_equations(const char *text, const bl_options *options)
{
    bl_value *equations = NULL;
    assert_ok(bl_read_equations(&equations, text, strlen(text), "test", options, test_context()));
    return test_keep(equations);
}

static const bl_value *argument_for(bl_argument_kind kind, const test_call *call,
                                    prepared_call *made)
{
    switch (kind) {
    case BL_ARGUMENT_EQUATIONS:
    case BL_ARGUMENT_SYSTEM:
        return read_equations(call->system, made->options);
    case BL_ARGUMENT_POLYNOMIALS:
        return read_equations("x^5*y, y^4 - x", made->options);
    case BL_ARGUMENT_VALUES:
        return test_keep(bl_split_list("3,1,4,1,5,9,2,6,5,3"));
    case BL_ARGUMENT_RESULT:
        return test_run("basis", made->points, "method=nbm tol=0.1 no-verify");
    case BL_ARGUMENT_CERTIFICATE:
        made->options = NULL;
        return bl_record_get(test_run("verify", made->points, call->settings), "certificate");
    default:
        return NULL;
    }
}

prepared_call prepare_call(const test_call *call)
{
    prepared_call made = {
        .operation = bl_operation_find(call->operation),
        .points = call->points != NULL ? test_load(call->points) : NULL,
        .options = test_options(call->settings),
    };
    for (size_t i = 0; i < BL_COUNT_OF(made.values); i++) {
        made.values[i] = argument_for(bl_operation_argument(made.operation, i), call, &made);
    }
    return made;
}

bl_status run_call(bl_value **json, const prepared_call *call, bl_context *context)
{
    bl_value *result = NULL;
    bl_options *format = bl_options_new();
    *json = NULL;
    bl_status status = bl_options_set(format, "format", "json", context);
    if (status == BL_OK) {
        status = bl_operation_run(&result, call->operation, call->points, call->values,
                                  call->options, context);
    }
    if (status == BL_OK) {
        status = bl_write(json, result, format, context);
    } else if (result != NULL) {
        *json = bl_value_new_text("a result came with a failure");
    }
    bl_value_free(result);
    bl_options_free(format);
    return status;
}
