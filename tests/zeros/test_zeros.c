#include "quotient/systems.h"

#include <math.h>

enum { PRECISION = 256 };

static const bl_value *zeros_of(const char *equations, const char *settings)
{
    return system_run("zeros", system_from(equations, ""), settings);
}

static const bl_value *part_of(const bl_value *zero, slong variable, const char *part)
{
    return bl_record_get(bl_value_at(bl_record_get(zero, "point"), (size_t)variable), part);
}

static slong count_in(const bl_value *record, const char *key)
{
    return (slong)bl_value_integer(bl_record_get(record, key));
}

static bool holds(const bl_value *number, const fmpq_t exact)
{
    fmpq_t distance;
    fmpq_init(distance);
    fmpq_sub(distance, bl_value_mid(number), exact);
    fmpq_abs(distance, distance);
    bool inside = bl_value_rad(number) != NULL ? fmpq_cmp(distance, bl_value_rad(number)) <= 0
                                               : fmpq_is_zero(distance);
    fmpq_clear(distance);
    return inside;
}

static void assert_recovers(const bl_value *result, const bl_points *points)
{
    const bl_value *zeros = bl_record_get(result, "zeros");
    ck_assert_int_eq(bl_value_length(zeros), points->count);
    ck_assert_int_eq(count_in(result, "real_count"), points->count);
    for (slong p = 0; p < points->count; p++) {
        slong matches = 0;
        for (size_t i = 0; i < bl_value_length(zeros); i++) {
            bool same = count_in(bl_value_at(zeros, i), "multiplicity") == 1;
            for (slong j = 0; j < points->nvars; j++) {
                same =
                    same && holds(part_of(bl_value_at(zeros, i), j, "re"), bl_point(points, p) + j);
            }
            matches += same;
        }
        ck_assert_int_eq(matches, 1);
    }
}

/* Each equation, evaluated in balls on each enclosure, must be near 0 and hold it. */
static void assert_solves(const bl_value *result, const bl_value *equations)
{
    const bl_value *zeros = bl_record_get(result, "zeros");
    const bl_value *polynomials = bl_record_get(equations, "polynomials");
    acb_ptr work = _acb_vec_init(3);
    for (size_t at = 0; at < bl_value_length(zeros) * bl_value_length(polynomials); at++) {
        const bl_value *zero = bl_value_at(zeros, at % bl_value_length(zeros));
        const bl_value *polynomial = bl_value_at(polynomials, at / bl_value_length(zeros));
        acb_zero(work);
        for (size_t i = 0; i < bl_value_length(polynomial); i++) {
            acb_set_fmpq(work + 1, bl_value_mid(bl_value_at(polynomial, i)), PRECISION);
            for (slong j = 0; j < (slong)bl_value_variable_count(polynomial); j++) {
                bl_value_to_arb(acb_realref(work + 2), part_of(zero, j, "re"), PRECISION);
                bl_value_to_arb(acb_imagref(work + 2), part_of(zero, j, "im"), PRECISION);
                acb_pow_si(work + 2, work + 2, bl_value_exponents(polynomial, i)[j], PRECISION);
                acb_mul(work + 1, work + 1, work + 2, PRECISION);
            }
            acb_add(work, work, work + 1, PRECISION);
        }
        ck_assert(acb_contains_zero(work));
        ck_assert(mag_cmp_2exp_si(arb_radref(acb_realref(work)), -40) < 0);
    }
    _acb_vec_clear(work, 3);
}

TEST(fassino_example_6_4)
{
    static const double printed[][2] = {
        {-1.099, -0.898}, {-0.899, 0.901}, {0.899, -1.100}, {1.099, 1.099}};
    const bl_value *result = zeros_of("y^2 - 0.19998x + 0.01980y - 1.01\n"
                                      "x^2 - 0.20199x*y + 0.00201x + 0.01999y - 0.98980",
                                      "");
    ck_assert_int_eq(count_in(result, "zero_count"), 4);
    ck_assert_int_eq(count_in(result, "real_count"), 4);
    for (size_t at = 0; at < 8; at++) {
        const bl_value *zero = bl_value_at(bl_record_get(result, "zeros"), at / 2);
        double found = fmpq_get_d(bl_value_mid(part_of(zero, (slong)at % 2, "re")));
        ck_assert_double_eq_tol(found, printed[at / 2][at % 2], 0.001);
    }
}

TEST_RANGE(points_come_back_from_their_equations, 0, 24)
{
    const bl_points *points = system_points(_i, 1 + _i, 1 + _i % 3, _i % 2 == 0 ? 3 : 400);
    const bl_value *basis = test_run("basis", points, _i % 4 == 3 ? "order=lex" : "");
    assert_recovers(system_run("zeros", basis, ""), points);
    if (_i < 12) {
        const bl_value *result =
            system_run("zeros", system_with(basis, "border_basis", NULL), "exact");
        assert_recovers(result, points);
        ck_assert_ptr_null(
            bl_value_rad(part_of(bl_value_at(bl_record_get(result, "zeros"), 0), 0, "re")));
    }
}

/* In the coordinates u = x + 2y and v = x - y the ideal is a product, so the multiplicities are. */
TEST_RANGE(multiplicities_multiply, 0, 12)
{
    uint64_t seed = 100 + _i;
    int power[4];
    for (int i = 0; i < 4; i++) {
        power[i] = 1 + (int)test_random(&seed, i == 0 ? 3 : 2);
    }
    char text[200];
    (void)snprintf(text, sizeof text, "(x+2y-3)^%d * ((x+2y)^2+1)^%d, (x-y)^%d * ((x-y)^2-2)^%d",
                   power[0], power[1], power[2], power[3]);
    const bl_value *result = zeros_of(text, "");
    const bl_value *zeros = bl_record_get(result, "zeros");
    ck_assert_int_eq(bl_value_length(zeros), 9);
    ck_assert_int_eq(count_in(result, "real_count"), 3);
    for (size_t i = 0; i < 9; i++) {
        const bl_value *zero = bl_value_at(zeros, i);
        double v = fmpq_get_d(bl_value_mid(part_of(zero, 0, "re"))) -
                   fmpq_get_d(bl_value_mid(part_of(zero, 1, "re")));
        ck_assert_int_eq(count_in(zero, "multiplicity"),
                         power[i < 3 ? 0 : 1] * power[fabs(v) < 0.5 ? 2 : 3]);
    }
}

static const struct {
    const char *equations, *settings, *shown;
} texts[] = {
    {"x^2, x*y, y^2", "",
     "1 zero, 1 real; 3 counted with multiplicity.\n\nReal:\n  x = 0, y = 0  (multiplicity 3)\n"},
    {"x, x - 1", "", "No zeros: this is the unit ideal.\n"},
    {"3x - 1", "", "x = 0.333333\n"},
    {"3x - 1, y^2 - 2", "exact", "x = 1/3, y = -1.41421\n  x = 1/3, y = 1.41421\n"},
    {"x^2 + x + 1", "exact", "Not real:\n  x = -1/2 - 0.866025*i\n  x = -1/2 + 0.866025*i\n"},
    {"9x^2 - 12x + 5", "exact", "x = 2/3 - 1/3*i\n"},
    /* The roots are the square roots of 2, plus or minus i/3. */
    {"81x^4 - 306x^2 + 361", "exact", "x = -1.41421 - 1/3*i\n  x = -1.41421 + 1/3*i\n"},
    {"x^4 - 2", "", "x = 1.18921\n\nNot real:\n  x = -1.18921*i\n  x = 1.18921*i\n"},
    {"x^2 - 2, y^2 + 1", "", "4 zeros, 0 real.\n\nNot real:\n  x = -1.41421, y = -i\n"},
    {"(x - 1)^2 + 2e-200", "", "2 zeros, 0 real.\n\nNot real:\n  x = 1 - 1.41421e-100*i\n"},
    {"(x - 1)^2 - 2e-200", "", "2 zeros, 2 real."},
    {"(x - 1e-90)^2 + 2", "", "x = 1e-90 - 1.41421*i\n"},
    {"x^3 - 1e300*x + 1", "", "x = -1e150\n  x = 1e-300\n  x = 1e150\n"},
    {"(x - 1) * (x - 1 - 1e-60)", "", "2 zeros, 2 real."},
    {"(x - 1) * (x - 1 - 1e-60)", "exact", "x = 1\n  x = 1000000000000"},
    {"(3x - 1) * (3x - 1 - 1e-60), y^2 + 1", "", "4 zeros, 0 real."},
    {"x^3 - 2x, y^2 - x - 3", "", "x = 0, y = -1.73205\n  x = 0, y = 1.73205\n"},
    {"x^2 - 2", "digits=30", "x = 1.41421356237309504880168872421\n"},
};

TEST_EACH(zeros_are_shown, texts)
{
    assert_contains(system_write(zeros_of(texts[_i].equations, texts[_i].settings), "text"),
                    texts[_i].shown);
}

static const struct {
    const char *equations;
    slong count, real;
} classics[] = {
    {"a+2b+2c+2d+2f+2g-1, a^2+2b^2+2c^2+2d^2+2f^2+2g^2-a, 2a*b+2b*c+2c*d+2d*f+2f*g-b,"
     "b^2+2a*c+2b*d+2c*f+2d*g-c, 2b*c+2a*d+2b*f+2c*g-d, c^2+2b*d+2a*f+2b*g-f",
     32, 16},
    {"a+b+c+d+f, a*b+b*c+c*d+d*f+f*a, a*b*c+b*c*d+c*d*f+d*f*a+f*a*b,"
     "a*b*c*d+b*c*d*f+c*d*f*a+d*f*a*b+f*a*b*c, a*b*c*d*f-1",
     70, 10},
};

TEST_EACH(katsura_and_cyclic_are_solved, classics)
{
    const bl_value *equations = system_from(classics[_i].equations, "");
    const bl_value *result = system_run("zeros", equations, "digits=20");
    const bl_value *zeros = bl_record_get(result, "zeros");
    ck_assert_int_eq(count_in(result, "zero_count"), classics[_i].count);
    ck_assert_int_eq(count_in(result, "dimension"), classics[_i].count);
    ck_assert_int_eq(count_in(result, "real_count"), classics[_i].real);
    assert_solves(result, equations);
    for (size_t i = 1; i < bl_value_length(zeros); i++) {
        ck_assert(!bl_value_equal(bl_value_at(zeros, i - 1), bl_value_at(zeros, i)));
    }
}

static const char *const tolerant[][2] = {
    {"papers/square4.csv", "terms=1,y,x,x*y tol=0.1 no-verify"},
    {"papers/aligned4.csv", "terms=1,y,y^2,y^3 tol=0.1 no-verify digits=12"},
    {"papers/hyperbola5.csv", "terms=1,y,x,y^2,x^2 tol=0.001 no-verify digits=12"},
};

TEST_EACH(balls_enclose_the_points, tolerant)
{
    const bl_points *points = test_load(tolerant[_i][0]);
    const bl_value *basis = test_run("basis", points, tolerant[_i][1]);
    assert_contains(system_write(basis, "json"), "\"rad\"");
    const bl_value *result = system_run("zeros", basis, "");
    assert_recovers(result, points);
    const bl_value *first = bl_value_at(bl_record_get(result, "zeros"), 0);
    ck_assert_double_lt(fmpq_get_d(bl_value_rad(part_of(first, 0, "re"))), 1e-3);
}

TEST(wide_balls_ask_for_an_exact_basis)
{
    const bl_value *result = NULL;
    const bl_value *system = system_from(
        "{\"format_version\": 1, \"variables\": [\"x\"], \"order_ideal\": [\"1\", \"x\"],"
        "\"border_basis\": [{\"lead\": \"x^2\", \"terms\": {\"x^2\": \"1\","
        "\"1\": {\"mid\": \"0.001\", \"rad\": \"0.002\"}}}]}",
        "");
    assert_fails(system_try(&result, "zeros", system, NULL, ""), BL_BAD_INPUT, "--exact");
}

static bool count_down(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)stage, (void)done, (void)total;
    return --*(int *)data > 0;
}

TEST(every_step_can_be_cancelled)
{
    const bl_value *basis = system_run("ideal", system_from("(x^2+1)^2, y^2-x", ""), "");
    const bl_value *result = NULL;
    bl_status status = BL_CANCELLED;
    int allowed = 1;
    for (; status == BL_CANCELLED; allowed += 7) {
        int left = allowed;
        bl_context_on_progress(test_context(), count_down, &left);
        status = system_try(&result, "zeros", basis, NULL, "");
        bl_context_on_progress(test_context(), NULL, NULL);
    }
    ck_assert_int_eq(status, BL_OK);
    ck_assert_int_gt(allowed, 50);
}
