/* Public functions with missing arguments, foreign options, and a host's odd arithmetic. */
#include "operations/calls.h"

#include <borderline/plain.h>
#include <fenv.h>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

typedef bl_status (*of_points)(bl_value **, const bl_points *, const bl_options *, bl_context *);
typedef bl_status (*of_value)(bl_value **, const bl_value *, const bl_options *, bl_context *);
typedef bl_status (*reader)(bl_value **, const char *, size_t, const char *, const bl_options *,
                            bl_context *);

static const of_points on_points[] = {bl_basis, bl_verify, bl_radius,
                                      bl_sweep, bl_thin,   bl_separators};
static const of_value on_values[] = {bl_check, bl_ideal, bl_zeros, bl_matrices, bl_commutes};
static const reader readers[] = {bl_read_table, bl_read_equations, bl_read_text, bl_read_result,
                                 bl_read_system};

/* The output starts as something else than NULL. */
#define assert_refused(call, fragment)                                                             \
    do {                                                                                           \
        bl_value *out = bl_value_new_null();                                                       \
        test_keep(out);                                                                            \
        assert_fails(call, BL_BAD_INPUT, fragment);                                                \
        ck_assert_ptr_null(out);                                                                   \
    } while (0)

TEST(operations_refuse_missing_arguments_and_foreign_options)
{
    bl_context *context = test_context();
    const bl_points *points = test_points("0,0; 1,2");
    const bl_value *result = test_run("basis", points, "");
    const bl_options *foreign = test_options("part=separators");
    bl_value *unused = NULL;
    for (size_t i = 0; i < BL_COUNT_OF(on_points); i++) {
        assert_refused(on_points[i](&out, NULL, NULL, context), "missing");
        assert_refused(on_points[i](&out, points, foreign, context), "has no option part");
        ck_assert_int_eq(on_points[i](&unused, points, NULL, NULL), BL_BAD_INPUT);
        ck_assert_int_eq(on_points[i](NULL, points, NULL, context), BL_BAD_INPUT);
    }
    for (size_t i = 0; i < BL_COUNT_OF(on_values); i++) {
        assert_refused(on_values[i](&out, NULL, NULL, context), "missing");
        assert_refused(on_values[i](&out, result, foreign, context), "has no option part");
        ck_assert_int_eq(on_values[i](&unused, result, NULL, NULL), BL_BAD_INPUT);
    }
    assert_refused(bl_interpolate(&out, NULL, result, NULL, context), "missing");
    assert_refused(bl_interpolate(&out, points, result, foreign, context), "has no option");
    assert_refused(bl_reduce(&out, result, NULL, NULL, context), "missing");
    assert_refused(bl_reduce(&out, result, result, foreign, context), "has no option");
    assert_refused(bl_evaluate(&out, result, NULL, NULL, context), "missing");
    assert_refused(bl_evaluate(&out, result, points, test_options("literal"), context), "has no");
    assert_refused(bl_variety(&out, foreign, context), "has no option");
    assert_refused(bl_operation_run(&out, NULL, points, NULL, NULL, context), "missing");
    assert_refused(bl_reproduce(&out, NULL, context), "missing");
}

TEST(readers_and_writers_refuse_missing_arguments)
{
    bl_context *context = test_context();
    bl_value *unused = NULL;
    bl_points *points = NULL;
    for (size_t i = 0; i < BL_COUNT_OF(readers); i++) {
        assert_refused(readers[i](&out, NULL, 5, "file", NULL, context), "missing");
        assert_refused(readers[i](&out, "a\0\1\2b", 5, NULL, NULL, context), "the input");
        ck_assert_int_eq(readers[i](&unused, "1", 1, "file", NULL, NULL), BL_BAD_INPUT);
    }
    ck_assert_int_eq(bl_read_points(&points, "1", 1, "file", NULL, NULL), BL_BAD_INPUT);
    ck_assert_int_eq(bl_points_new(&points, NULL, NULL, NULL), BL_BAD_INPUT);
    assert_refused(bl_write(&out, NULL, NULL, context), "missing");
    assert_refused(bl_plot(&out, NULL, NULL, NULL, context), "missing");
    assert_refused(bl_value_parse_number(&out, NULL, context), "needed");
    ck_assert_int_eq(bl_options_set(NULL, "tol", "1", context), BL_BAD_INPUT);
    ck_assert_int_eq(bl_options_set(test_options(""), NULL, "1", context), BL_BAD_INPUT);
    ck_assert_int_eq(bl_options_set(test_options(""), "tol", "x", NULL), BL_BAD_INPUT);
    ck_assert_int_eq(bl_context_configure(NULL, test_options("threads=2")), BL_BAD_INPUT);
}

TEST(a_system_is_read_as_what_it_is)
{
    const bl_value *result = test_run("basis", test_points("0,0; 1,2"), "");
    bl_value *read = NULL;
    assert_ok(bl_write(&read, result, test_options("format=json"), test_context()));
    bl_buffer marked = {0};
    bl_buffer_printf(&marked, "\xEF\xBB\xBF %s", bl_value_text(test_keep(read)));
    assert_ok(bl_read_system(&read, marked.text, marked.length, "file", NULL, test_context()));
    bl_buffer_clear(&marked);
    ck_assert(bl_value_equal(test_keep(read), result));
    /* The quotation mark is past the end. */
    assert_ok(bl_read_system(&read, "{x, y}\"", 6, "file", NULL, test_context()));
    ck_assert_int_eq(bl_record_length(test_keep(read), "polynomials"), 2);
}

TEST(an_option_is_given_back_in_the_form_of_its_kind)
{
    const bl_options *options = test_options("transpose=1 max-degree=3");
    ck_assert(bl_value_boolean(bl_options_value(options, "transpose")));
    ck_assert_int_eq(bl_value_integer(bl_options_value(options, "MaxDegree")), 3);
    ck_assert(!bl_options_value(options, "format") && !bl_options_value(options, "nothing"));
    ck_assert(!bl_options_value(NULL, "tol") && !bl_options_value(options, NULL));
}

TEST(accessors_take_null)
{
    bl_context_set_threads(NULL, 2);
    bl_context_set_time_limit(NULL, 2);
    bl_context_set_limit(NULL, BL_LIMIT_POINTS, 2);
    bl_context_on_note(NULL, NULL, NULL);
    bl_context_on_progress(NULL, NULL, NULL);
    assert_contains(bl_context_message(NULL), "no context");
    ck_assert(bl_context_limit(NULL, BL_LIMIT_POINTS) == 0 && bl_points_count(NULL) == 0);
    ck_assert(!bl_points_variables(NULL) && !bl_points_coordinate(NULL, NULL, 0, 0));
    ck_assert(!bl_operation_find(NULL) && !bl_operation_name(NULL) && !bl_operation_summary(NULL));
    ck_assert(bl_operation_argument(NULL, 0) == BL_ARGUMENT_NONE);
    ck_assert(!bl_option_find(NULL) && !bl_option_name(NULL) && !bl_option_applies(NULL, NULL));
    ck_assert(!bl_option_argument(NULL) && !bl_option_default(NULL) && !bl_option_summary(NULL));
    ck_assert(!bl_value_new_text(NULL) && !bl_value_new_rational(NULL));
    ck_assert(!bl_value_new_ball(NULL, NULL) && !bl_value_new_term(NULL, 1));
    bl_value *record = bl_value_new_record();
    bl_record_set(record, "one", bl_value_new_integer(1));
    bl_record_set(record, NULL, bl_value_new_null());
    ck_assert(!bl_record_get(test_keep(record), NULL) && !bl_result_plain(NULL));
    ck_assert(!bl_value_rational(NULL, bl_value_at(record, 0)));
    ck_assert(!bl_value_ball(NULL, NULL, bl_value_at(record, 0)));
}

/* With traps, FLINT's and our own overflows and divisions by zero would end the process. */
TEST_EACH(a_hosts_arithmetic_changes_no_result_and_is_put_back, test_calls)
{
    prepared_call call = prepare_call(&test_calls[_i]);
    bl_value *usual = NULL;
    bl_value *json = NULL;
    assert_ok(run_call(&usual, &call, test_context()));
    mpfr_exp_t least = mpfr_get_emin();
    mpfr_exp_t most = mpfr_get_emax();
    mpfr_set_emin(-3);
    mpfr_set_emax(3);
    mpfr_clear_flags();
    fesetround(FE_DOWNWARD);
#ifdef __SSE2__
    _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
    _MM_SET_EXCEPTION_MASK(_MM_MASK_INEXACT | _MM_MASK_DENORM);
#endif
    bl_status status = run_call(&json, &call, test_context());
    bool kept = fegetround() == FE_DOWNWARD && mpfr_get_emax() == 3 && mpfr_flags_save() == 0;
    fesetenv(FE_DFL_ENV);
    mpfr_set_emin(least);
    mpfr_set_emax(most);
    assert_ok(status);
    ck_assert(kept && bl_value_equal(test_keep(json), test_keep(usual)));
}
