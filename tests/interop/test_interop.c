#include "support/test.h"

#include <borderline/flint.h>

#include <float.h>
#include <math.h>
#include <string.h>

/* The C library's answer: the first length at which a decimal reads back, and the nearest one.
 * At a power of two only the next decimal above may do so. */
static void shortest_by_printing(fmpq_t decimal, double number, bool single)
{
    char text[64];
    mpfr_t exact;
    mpfr_init2(exact, DBL_MANT_DIG);
    mpfr_set_d(exact, number, MPFR_RNDN);
    for (int attempt = 0;; attempt++) {
        mpfr_snprintf(text, sizeof text, "%.*R*e", attempt / 2,
                      attempt % 2 == 0 ? MPFR_RNDN : MPFR_RNDA, exact);
        if ((single ? (double)strtof(text, NULL) : strtod(text, NULL)) == number) {
            break;
        }
    }
    mpfr_clear(exact);
    assert_ok(bl_parse_number(decimal, text, strlen(text), test_context()));
}

TEST_RANGE(a_float_means_its_shortest_decimal, 0, 2)
{
    enum { POWERS = 3 * 2100, COUNT = POWERS + 12000 };
    static double doubles[COUNT] = {0};
    static float floats[COUNT];
    uint64_t seed = 1;
    for (int i = 0; i < COUNT; i++) {
        double power = ldexp(1, i / 3 - 1076);
        double drawn =
            ldexp((double)test_random(&seed, 1 << 30), 23) + (double)test_random(&seed, 1 << 23);
        double kinds[] = {ldexp(drawn, (int)test_random(&seed, 140) - 120),
                          (double)test_random(&seed, 2000000) / 1000 - 1000,
                          ldexp(drawn, (int)test_random(&seed, 2000) - 1100),
                          pow(10, (double)test_random(&seed, 60) - 25)};
        doubles[i] = i < POWERS ? nextafter(power, power * (i % 3)) : kinds[i % 4];
        floats[i] = fabs(doubles[i]) < FLT_MAX ? (float)doubles[i] : FLT_MAX;
    }
    bl_points *points = NULL;
    assert_ok(_i == 0 ? bl_points_from_doubles(&points, doubles, COUNT, 1, NULL, test_context())
                      : bl_points_from_floats(&points, floats, COUNT, 1, NULL, test_context()));
    test_keep_points(points);
    fmpq_t expected;
    fmpq_init(expected);
    for (slong i = 0; i < COUNT; i++) {
        double number = _i == 0 ? doubles[i] : (double)floats[i];
        shortest_by_printing(expected, number, _i == 1);
        if (!fmpq_equal(expected, bl_point(points, points->point_of_row[i]))) {
            ck_abort_msg("%a has another decimal", number);
        }
    }
    fmpq_clear(expected);
}

TEST(bad_arrays_are_refused)
{
    const double entries[] = {1, 2, 3, INFINITY, NAN, 6};
    bl_points *points = NULL;
    bl_context *context = test_context();
    assert_fails(bl_points_from_doubles(&points, entries, 3, 2, NULL, context), BL_BAD_INPUT,
                 "point 2, coordinate 2: it is infinite");
    assert_fails(bl_points_from_doubles(&points, entries + 4, 1, 2, NULL, context), BL_BAD_INPUT,
                 "point 1, coordinate 1: it is NaN");
    assert_fails(bl_points_from_doubles(&points, entries, 0, 2, NULL, context), BL_BAD_INPUT,
                 "no points");
    assert_fails(bl_points_from_doubles(&points, entries, SIZE_MAX, 2, NULL, context), BL_LIMIT,
                 "memory");
    assert_fails(bl_points_from_floats(&points, NULL, 1, 1, NULL, context), BL_BAD_INPUT,
                 "missing");
}

TEST(a_matrix_gives_points_at_which_the_basis_vanishes)
{
    static const char *const entries[] = {"1/2", "3", "2/4", "3", "-7/3", "0", "5", "1/9"};
    fmpq_mat_t rows;
    fmpq_mat_init(rows, 4, 2);
    for (slong i = 0; i < 8; i++) {
        fmpq_set_str(fmpq_mat_entry(rows, i / 2, i % 2), entries[i], 10);
    }
    bl_points *points = NULL;
    assert_ok(bl_points_from_fmpq_mat(&points, rows, NULL, test_context()));
    ck_assert_uint_eq(bl_points_count(test_keep_points(points)), 3);
    const bl_value *basis = bl_record_get(test_run("basis", points, ""), "border_basis");
    ck_assert_uint_eq(bl_value_length(basis), 3);
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_ctx_init(ring, 2, ORD_LEX);
    fmpq_mpoly_t polynomial;
    fmpq_mpoly_init(polynomial, ring);
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < 9; i++) {
        ck_assert(bl_value_get_fmpq_mpoly(polynomial, bl_value_at(basis, (size_t)i / 3), ring));
        ck_assert(fmpq_mpoly_is_canonical(polynomial, ring));
        ck_assert_int_eq(fmpq_mpoly_total_degree_si(polynomial, ring), 2);
        slong row = i % 3 == 0 ? 0 : i % 3 + 1;
        fmpq *point[] = {fmpq_mat_entry(rows, row, 0), fmpq_mat_entry(rows, row, 1)};
        fmpq_mpoly_evaluate_all_fmpq(value, polynomial, point, ring);
        ck_assert(fmpq_is_zero(value));
    }
    fmpz_zero(fmpq_mat_entry_den(rows, 2, 1));
    assert_fails(bl_points_from_fmpq_mat(&points, rows, NULL, test_context()), BL_BAD_INPUT,
                 "point 3, coordinate 2");
    fmpq_clear(value);
    fmpq_mpoly_clear(polynomial, ring);
    fmpq_mpoly_ctx_clear(ring);
    fmpq_mat_clear(rows);
}

static void assert_spelled(char *text, const char *expected)
{
    ck_assert_str_eq(text, expected);
    flint_free(text);
}

TEST(balls_never_pass_for_exact_coefficients)
{
    const char *names[] = {"x", "y"};
    const bl_value *result =
        test_run("basis", test_load("papers/aligned3.csv"), "method=nbm tol=0.15,0");
    const bl_value *line = bl_value_at(bl_record_get(result, "polynomials"), 0);
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_ctx_init(ring, 2, ORD_DEGREVLEX);
    fmpq_mpoly_t mid, rad;
    fmpq_mpoly_init(mid, ring);
    fmpq_mpoly_init(rad, ring);
    ck_assert(bl_value_get_fmpq_mpoly(mid, bl_value_at(bl_record_get(result, "corners"), 1), ring));
    ck_assert(!bl_value_get_fmpq_mpoly(mid, line, ring));
    ck_assert(!bl_value_get_fmpq_mpoly(mid, result, ring));
    assert_spelled(fmpq_mpoly_get_str_pretty(mid, names, ring), "y^3");
    ck_assert(bl_value_get_fmpq_mpoly_ball(mid, rad, line, ring));
    assert_spelled(fmpq_mpoly_get_str_pretty(mid, names, ring), "x - 41/20*y + 106667/100000");
    assert_spelled(fmpq_mpoly_get_str_pretty(rad, names, ring), "1/100000*y + 1/100000");
    fmpq_t number;
    fmpq_init(number);
    ck_assert(!bl_value_get_fmpq(number, bl_value_at(line, 1)));
    ck_assert(bl_value_get_fmpq(number, bl_value_at(line, 0)) && fmpq_is_one(number));
    fmpq_clear(number);
    fmpq_mpoly_clear(mid, ring);
    fmpq_mpoly_clear(rad, ring);
    fmpq_mpoly_ctx_clear(ring);
}

TEST(polynomials_modulo_a_prime)
{
    const char *names[] = {"x"};
    nmod_mpoly_ctx_t ring;
    nmod_mpoly_ctx_init(ring, 1, ORD_LEX, 7);
    nmod_mpoly_t polynomial;
    nmod_mpoly_init(polynomial, ring);
    const bl_value *results[] = {test_run("basis", test_points("1; 2"), "characteristic=7"),
                                 test_run("basis", test_points("1/2; 7"), ""),
                                 test_run("basis", test_points("1/7"), ""),
                                 test_run("basis", test_points("1,2"), "")};
    for (int i = 0; i < 4; i++) {
        const bl_value *first = bl_value_at(bl_record_get(results[i], "border_basis"), 0);
        ck_assert(bl_value_get_nmod_mpoly(polynomial, first, ring) == (i < 2));
        assert_spelled(nmod_mpoly_get_str_pretty(polynomial, names, ring),
                       i == 0 ? "x^2+4*x+2" : "x^2+3*x");
    }
    nmod_mpoly_clear(polynomial, ring);
    nmod_mpoly_ctx_clear(ring);
}

TEST(zeros_are_enclosed_at_any_precision)
{
    const char text[] = "x^3 - 2";
    bl_value *equations = NULL;
    bl_value *result = NULL;
    assert_ok(bl_read_equations(&equations, text, strlen(text), "text", NULL, test_context()));
    assert_ok(bl_zeros(&result, test_keep(equations), test_options("digits=30"), test_context()));
    const bl_value *zeros = bl_record_get(test_keep(result), "zeros");
    acb_t zero;
    acb_init(zero);
    for (size_t i = 0; i < 6; i++) {
        const bl_value *x = bl_value_at(bl_record_get(bl_value_at(zeros, i % 3), "point"), 0);
        ck_assert(bl_value_get_acb(zero, x, i < 3 ? 8 : 200));
        ck_assert(i < 3 || acb_rel_accuracy_bits(zero) > 90);
        acb_pow_ui(zero, zero, 3, 300);
        acb_sub_ui(zero, zero, 2, 300);
        ck_assert(acb_contains_zero(zero));
    }
    ck_assert(!bl_value_get_acb(zero, result, 64) && !bl_value_get_acb(zero, NULL, 64));
    ck_assert(bl_value_get_acb(zero, bl_record_get(result, "zero_count"), 64));
    ck_assert(acb_equal_si(zero, 3));
    acb_clear(zero);
}

TEST(verdicts_are_an_enum)
{
    const bl_points *points = test_load("papers/aligned4.csv");
    ck_assert_int_eq(bl_result_verdict(test_run("verify", points, "tol=0.15 terms=1,y,y^2,y^3")),
                     BL_VERDICT_STABLE);
    ck_assert_int_eq(bl_result_verdict(test_run("verify", points, "tol=0.15 terms=1,y,x,y^2")),
                     BL_VERDICT_UNSTABLE);
    ck_assert_int_eq(bl_result_verdict(test_run("basis", points, "")), BL_VERDICT_NONE);
    ck_assert_int_eq(bl_result_verdict(NULL), BL_VERDICT_NONE);
}
