/* An equation has the distance that is printed with it. */
#include "fit/fits.h"

#include <math.h>

static const fmpq *coefficient(const bl_value *polynomial, bl_exponent x, bl_exponent y)
{
    static const fmpq zero = {0, 1};
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        if (bl_value_exponents(polynomial, i)[0] == x &&
            bl_value_exponents(polynomial, i)[1] == y) {
            return bl_value_mid(bl_value_at(polynomial, i));
        }
    }
    return &zero;
}

/* The largest of |distance to the centre - radius|, in balls. */
static double circle_distance(const bl_value *polynomial, const bl_points *points, slong *worst)
{
    enum { PRECISION = 400 };
    arb_ptr work = _arb_vec_init(5);
    ck_assert(fmpq_is_one(coefficient(polynomial, 2, 0)) &&
              fmpq_is_one(coefficient(polynomial, 0, 2)));
    arb_set_fmpq(work + 2, coefficient(polynomial, 0, 0), PRECISION);
    arb_neg(work + 2, work + 2);
    for (int v = 0; v < 2; v++) {
        arb_set_fmpq(work + v, coefficient(polynomial, 1 - v, v), PRECISION);
        arb_div_si(work + v, work + v, -2, PRECISION);
        arb_addmul(work + 2, work + v, work + v, PRECISION);
    }
    arb_sqrt(work + 2, work + 2, PRECISION);
    double largest = -1;
    for (slong i = 0; i < points->count; i++) {
        for (int v = 0; v < 2; v++) {
            arb_set_fmpq(work + 3 + v, bl_point(points, i) + v, PRECISION);
            arb_sub(work + 3 + v, work + 3 + v, work + v, PRECISION);
        }
        arb_hypot(work + 3, work + 3, work + 4, PRECISION);
        arb_sub(work + 3, work + 3, work + 2, PRECISION);
        double distance = fabs(arf_get_d(arb_midref(work + 3), ARF_RND_NEAR));
        *worst = distance > largest ? i : *worst;
        largest = fmax(largest, distance);
    }
    _arb_vec_clear(work, 5);
    return largest;
}

TEST_RANGE(a_circle_has_its_printed_distance, 0, 20)
{
    uint64_t seed = (uint64_t)_i;
    double radius = pow(10, 1 + 2 * fit_noise(&seed));
    double offset = radius * pow(10, _i % 7);
    double arc = _i % 2 == 0 ? 3.14 : 0.5;
    bl_buffer rows = {0};
    for (int i = 0; i < (_i == 0 ? 3000 : 40); i++) {
        double angle = arc * fit_noise(&seed);
        double length = radius * (1 + 1e-3 * fit_noise(&seed));
        bl_buffer_printf(&rows, "%.7f,%.7f\n", offset + length * cos(angle),
                         length * sin(angle) - offset);
    }
    const bl_points *points = fit_table(&rows);
    const bl_value *result = fit_run(points, "model=circle certificate");
    const bl_value *equation = fit_first(result);
    slong worst = 0;
    double truth = circle_distance(bl_record_get(equation, "polynomial"), points, &worst);
    ck_assert_double_ge(fit_number(equation, "distance"), truth * (1 - 1e-15));
    ck_assert_double_le(fit_number(equation, "distance"), truth * 1.0002);
    ck_assert_int_eq(bl_value_integer(bl_record_get(equation, "worst_row")), worst + 1);
    ck_assert_double_le(fit_best(equation, "lower"), truth);
    ck_assert_double_ge(fit_best(equation, "lower"), truth * 0.999);
    ck_assert_str_eq(test_field(fit_check(bl_record_get(result, "certificate")), "valid"), "yes");
}

TEST(a_zero_at_the_very_edge_passes)
{
    const bl_value *result =
        fit_run(test_points("0,0.5; 1,0.5; 2,2.5; 3,2.5; 4,4.5"), "model=line tol=0,0.5");
    ck_assert_str_eq(fit_text(fit_first(result)), "x - y");
    ck_assert_str_eq(test_field(fit_first(result), "distance"), "1");
}

TEST(a_zero_just_inside_the_edge_passes)
{
    const bl_points *points = test_points("0.9999900001; -0.9999900001");
    ck_assert_str_eq(test_field(fit_first(fit_run(points, "support=x tol=1")), "distance"), "1");
}
