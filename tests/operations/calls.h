/* One call of every operation and method, for the tests that hold for them all. */
#ifndef BL_TESTS_OPERATIONS_CALLS_H
#define BL_TESTS_OPERATIONS_CALLS_H

#include "support/test.h"

typedef struct {
    const char *operation;
    const char *points;   /* under data/, or NULL */
    const char *settings; /* as test_options takes them */
    const char *system;   /* equations, or NULL */
} test_call;

enum { TEST_CALL_COUNT = 36 };

extern const test_call test_calls[TEST_CALL_COUNT];

typedef struct {
    const bl_operation *operation;
    const bl_points *points;
    const bl_value *values[2];
    const bl_options *options;
} prepared_call;

prepared_call prepare_call(const test_call *call);

/* Gives the result as JSON, or NULL. Safe on any thread. */
bl_status run_call(bl_value **json, const prepared_call *call, bl_context *context);

#endif
