#include "basis/fitting.h"

#include <string.h>

const bl_points *fitting_case(const char *name)
{
    char path[100];
    (void)snprintf(path, sizeof path, "tests/basis/cases/%s.csv", name);
    const char *text = test_file(path);
    bl_points *points = NULL;
    assert_ok(bl_read_points(&points, text, strlen(text), name, NULL, test_context()));
    return test_keep_points(points);
}

const char *fitting_written(const bl_value *result, const char *settings)
{
    bl_value *text = NULL;
    assert_ok(bl_write(&text, result, test_options(settings), test_context()));
    return bl_value_text(test_keep(text));
}

const bl_value *fitting_through_json(const bl_value *result)
{
    const char *json = fitting_written(result, "format=json");
    bl_value *again = NULL;
    assert_ok(bl_read_result(&again, json, strlen(json), "saved", NULL, test_context()));
    return test_keep(again);
}

void fitting_value(fmpq_t value, const bl_value *polynomial, const fmpq *point, slong variable)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(value);
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        const bl_exponent *powers = bl_value_exponents(polynomial, i);
        fmpq_mul_si(term, bl_value_mid(bl_value_at(polynomial, i)),
                    variable < 0 ? 1 : powers[variable]);
        for (slong j = 0; j < (slong)bl_value_variable_count(polynomial); j++) {
            for (slong k = j == variable; k < powers[j]; k++) {
                fmpq_mul(term, term, point + j);
            }
        }
        fmpq_add(value, value, term);
    }
    fmpq_clear(term);
}
