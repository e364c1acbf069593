#include "fit/fits.h"

#include <string.h>

static const bl_points *read_table(const char *text)
{
    bl_points *points = NULL;
    assert_ok(bl_read_points(&points, text, strlen(text), "test", NULL, test_context()));
    return test_keep_points(points);
}

const bl_points *fit_case(const char *name)
{
    char path[100];
    snprintf(path, sizeof path, "tests/basis/cases/%s.csv", name);
    return read_table(test_file(path));
}

const bl_points *fit_table(bl_buffer *rows)
{
    const bl_points *points = read_table(rows->text);
    bl_buffer_clear(rows);
    return points;
}

double fit_noise(uint64_t *seed)
{
    return (double)test_random(seed, 2000001) / 1e6 - 1;
}

static void assert_expands(const bl_value *equation, const bl_value *result)
{
    bl_options *reading = test_options("");
    assert_ok(bl_options_set_value(reading, "variables", bl_record_get(result, "variables"),
                                   test_context()));
    const char *text = fit_text(equation);
    bl_value *read = NULL;
    assert_ok(bl_read_equations(&read, text, strlen(text), "text", reading, test_context()));
    const bl_value *expanded = bl_value_at(bl_record_get(test_keep(read), "polynomials"), 0);
    const bl_value *polynomial = bl_record_get(equation, "polynomial");
    size_t bytes = bl_value_variable_count(polynomial) * sizeof(bl_exponent);
    size_t matches = 0;
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        for (size_t j = 0; j < bl_value_length(expanded); j++) {
            matches += memcmp(bl_value_exponents(polynomial, i), bl_value_exponents(expanded, j),
                              bytes) == 0 &&
                       bl_value_equal(bl_value_at(polynomial, i), bl_value_at(expanded, j));
        }
    }
    ck_assert_msg(matches == bl_value_length(polynomial) && matches == bl_value_length(expanded),
                  "%s is not its polynomial", text);
}

const bl_value *fit_run(const bl_points *points, const char *settings)
{
    const bl_value *result = test_run("fit", points, settings);
    const bl_value *equations = bl_record_get(result, "equations");
    for (size_t i = 0; i < bl_value_length(equations); i++) {
        assert_expands(bl_value_at(equations, i), result);
    }
    return result;
}

const bl_value *fit_first(const bl_value *result)
{
    const bl_value *first = bl_value_at(bl_record_get(result, "equations"), 0);
    ck_assert_ptr_nonnull(first);
    return first;
}

const char *fit_text(const bl_value *equation)
{
    return bl_value_text(bl_record_get(equation, "text"));
}

double fit_number(const bl_value *record, const char *key)
{
    const fmpq *number = bl_value_mid(bl_record_get(record, key));
    ck_assert_ptr_nonnull(number);
    return fmpq_get_d(number);
}

double fit_best(const bl_value *record, const char *end)
{
    return fit_number(bl_record_get(record, "best"), end);
}

const bl_value *fit_check(const bl_value *certificate)
{
    bl_value *report = NULL;
    assert_ok(bl_check(&report, certificate, NULL, test_context()));
    return test_keep(report);
}
