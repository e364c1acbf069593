/* The examples of Fassino, and of Abbott, Fassino and Torrente; limits and large sets. */
#include "support/test.h"

#include <string.h>

static const bl_value *basis_of(const bl_points *points, const char *settings)
{
    bl_buffer text = {0};
    bl_buffer_printf(&text, "order=deglex no-verify %s", settings);
    const bl_value *result = test_run("basis", points, text.text);
    bl_buffer_clear(&text);
    return result;
}

static const struct {
    const char *file, *settings, *key, *terms;
} order_ideals[] = {
    {"papers/aligned4.csv", "method=soi tol=0.15", "order_ideal", "1, y, y^2, y^3"},
    {"papers/ellipse10.csv", "method=soi tol=0.1", "order_ideal",
     "1, y, x, y^2, x*y, y^3, x*y^2, y^4, x*y^3, x*y^4"},
    {"papers/hyperbola5.csv", "method=soi tol=0.25", "order_ideal", "1, y, x, y^2"},
    {"papers/hyperbola5.csv", "method=soi tol=0.2", "order_ideal", "1, y, x, y^2, y^3"},
    {"bench/circle8.csv", "method=soi tol=0.01", "corners", "x^2, x*y^3, y^5"},
    {"bench/circle16.csv", "method=soi tol=0.01", "corners", "x^2, x*y^7, y^9"},
    {"bench/circle32.csv", "method=soi tol=0.01", "corners", "x^2, x*y^15, y^17"},
    {"bench/circle64.csv", "method=soi tol=0.01", "corners", "x^2, x*y^31, y^33"},
    {"papers/aligned3.csv", "method=nbm tol=0.15,0", "order_ideal", "1, y, y^2"},
    {"bench/fine-circle20.csv", "method=nbm tol=0.0001", "corners", "x^2, x*y^9, y^11"},
    {"papers/hyperbola5.csv", "method=nbm tol=0.018", "order_ideal", "1, y, x, y^2, y^3"},
    {"papers/hyperbola5.csv", "method=nbm tol=0.001", "order_ideal", "1, y, x, y^2, x^2"},
    {"papers/square4.csv", "method=nbm tol=0.12", "order_ideal", "1, y, x, x*y"},
    {"bench/circle64.csv", "method=nbm tol=0.01", "corners", "x^2, y^31"},
    {"bench/fine-circle64.csv", "method=nbm tol=1e-6", "corners", "x^2, x*y^31, y^33"},
    {"bench/fine-circle64.csv", "method=soi tol=1e-6", "corners", "x^2, x*y^31, y^33"},
    {"bench/fine-circle128.csv", "method=nbm tol=1e-6", "corners", "x^2, x*y^63, y^65"},
    {"bench/fine-circle128.csv", "method=soi tol=1e-6", "corners", "x^2, x*y^63, y^65"},
    {"bench/fine-circle256.csv", "method=nbm tol=1e-6", "corners", "x^2, x*y^127, y^129"},
    {"bench/fine-circle256.csv", "method=soi tol=1e-6", "corners", "x^2, x*y^127, y^129"},
    {"papers/hyperbola5.csv", "method=soi tol=0.2 shape=box", "corners", "x*y, x^2, y^4"},
    {"papers/square4.csv", "method=nbm tol=0.12 shape=ellipsoid", "corners", "y^2, x^2"},
    {"papers/ellipse10.csv", "method=soi tol=0.1 max-degree=2", "order_ideal", "1, y, x, y^2, x*y"},
};

TEST_EACH(finds_the_order_ideal, order_ideals)
{
    const bl_value *result = basis_of(test_load(order_ideals[_i].file), order_ideals[_i].settings);
    ck_assert_str_eq(test_field(result, order_ideals[_i].key), order_ideals[_i].terms);
}

TEST_RANGE(counts_the_terms_of_iris, 0, 2)
{
    const bl_value *result =
        basis_of(test_load("real/iris.csv"), _i == 0 ? "method=nbm tol=0.05 order=degrevlex"
                                                     : "method=soi tol=0.05 order=degrevlex");
    ck_assert_uint_eq(bl_value_length(bl_record_get(result, "order_ideal")), _i == 0 ? 37 : 36);
}

#define HYPERBOLA "papers/hyperbola5.csv"

/* Each polynomial is its lead, then coefficients as printed, to one unit in their last place. */
static const struct {
    const char *file, *settings, *key;
    const char *polynomials[6];
} printed[] = {
    {"papers/aligned3.csv",
     "method=nbm tol=0.15,0",
     "polynomials",
     {"x, y -2.050, 1 1.0666", "y^3, y^2 -6.000, y 11.000, 1 -6.000"}},
    {HYPERBOLA,
     "method=nbm tol=0.018",
     "polynomials",
     {"xy, y^2 0.00008, x -0.00064, y -0.00125, 1 -5.99501",
      "x^2, y^2 0.99199, x -11.94095, y -11.88550, 1 46.54436",
      "y^4, y^3 -14.477, y^2 76.7241, x -14.8620, y -188.4194, 1 214.3446"}},
    {HYPERBOLA,
     "method=nbm tol=0.001",
     "polynomials",
     {"xy, y^2 0.00008, x -0.00064, y -0.00125, 1 -5.9950",
      "y^3, x^2 -2.3444, y^2 -14.3444, x 34.1336, y 75.1336, 1 -182.1901",
      "x^3, x^2 -14.3444, y^2 -2.3444, x 75.1336, y 34.1336, 1 -182.1901"}},
    {"papers/square4.csv",
     "method=nbm tol=0.12",
     "polynomials",
     {"y^2, x -0.19998, y 0.01980, 1 -1.01", "x^2, xy -0.20199, x 0.00201, y 0.01999, 1 -0.98980"}},
    {"papers/aligned4.csv",
     "method=soi tol=0.15",
     "border_basis",
     {"x, y^3 0.0002, y^2 0.0012, y -0.3328, 1 -0.6686",
      "xy, y^3 0.0008, y^2 -0.3286, y -0.6643, 1 -0.0079",
      "xy^2, y^3 -0.3301, y^2 -0.6471, y 0.0098, 1 -0.0326",
      "xy^3, y^3 -0.0199, y^2 -7.1199, y -7.3933, 1 13.533",
      "y^4, y^3 1.9, y^2 -21.6, y -22.3, 1 41"}},
    /* The paper's small coefficients do not follow from its points; these two do. */
    {"papers/ellipse10.csv",
     "method=soi tol=0.1",
     "border_basis",
     {"x^2, y^2 0.273, 1 -25.250, xy -0.00980, y 0.09470"}},
    {HYPERBOLA,
     "method=soi tol=0.2",
     "border_basis",
     {"xy, y^3 0.0047, y^2 -0.0560, x 0.0280, y 0.2194, 1 -6.336",
      "x^2, y^3 -0.4265, y^2 6.118, x -14.559, y -32.047, 1 77.711",
      "xy^2, y^3 0.0114, y^2 -0.1372, x 0.0686, y -5.463, 1 -0.8231",
      "y^4, y^3 -14.477, y^2 76.724, x -14.862, y -188.419, 1 214.345",
      "xy^3, y^3 0.0280, y^2 -6.336, x 0.1680, y 1.316, 1 -2.016"}},
};

/* Where the polynomial has the term that starts the text, or -1. */
static slong place_of(const bl_value *polynomial, const char *text)
{
    bl_names names = {2, (const char *[]){"x", "y"}};
    bl_exponent term[2];
    assert_ok(bl_parse_term(term, text, strcspn(text, " "), &names, test_context()));
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        if (memcmp(term, bl_value_exponents(polynomial, i), sizeof term) == 0) {
            return (slong)i;
        }
    }
    return -1;
}

static void assert_printed(const bl_value *value, const char *decimal)
{
    fmpq_t error;
    fmpq_init(error);
    assert_ok(bl_parse_number(error, decimal, strlen(decimal), test_context()));
    ck_assert_msg(value != NULL, "there is no coefficient for %s", decimal);
    fmpq_sub(error, error, bl_value_mid(value));
    for (const char *at = strchr(decimal, '.'); at != NULL && *++at != '\0';) {
        fmpq_mul_si(error, error, 10);
    }
    fmpq_abs(error, error);
    ck_assert_msg(fmpq_cmp_ui(error, 1) <= 0, "%s is printed, but %.8g is computed", decimal,
                  fmpq_get_d(bl_value_mid(value)));
    fmpq_clear(error);
}

TEST_EACH(gives_the_printed_polynomials, printed)
{
    bl_buffer settings = {0};
    bl_buffer_printf(&settings, "digits=12 %s", printed[_i].settings);
    const bl_value *result = basis_of(test_load(printed[_i].file), settings.text);
    const bl_value *list = bl_record_get(result, printed[_i].key);
    bl_buffer_clear(&settings);
    for (const char *const *text = printed[_i].polynomials; *text != NULL; text++) {
        const bl_value *parts = test_keep(bl_split_list(*text));
        size_t index = 0;
        while (place_of(bl_value_at(list, index), bl_value_text(bl_value_at(parts, 0))) != 0) {
            ck_assert_uint_lt(++index, bl_value_length(list));
        }
        const bl_value *polynomial = bl_value_at(list, index);
        for (size_t i = 1; i < bl_value_length(parts); i++) {
            const char *part = bl_value_text(bl_value_at(parts, i));
            assert_printed(bl_value_at(polynomial, (size_t)place_of(polynomial, part)),
                           strchr(part, ' ') + 1);
        }
    }
}

TEST(gives_the_printed_extent)
{
    const bl_value *result = basis_of(test_load("papers/aligned3.csv"), "method=nbm tol=0.15,0");
    assert_printed(bl_value_at(bl_record_get(result, "extents"), 0), "0.0162");
}

TEST_RANGE(settles_the_tie_at_one_half, 0, 4)
{
    bool below = _i >= 2;
    bl_buffer settings = {0};
    bl_buffer_printf(&settings, "method=%s tol=0.%c", _i % 2 ? "soi" : "nbm", below ? '4' : '5');
    for (int place = 2; below && place <= 60; place++) {
        bl_buffer_append(&settings, "9");
    }
    const bl_value *result = basis_of(test_points("0; 1"), settings.text);
    ck_assert_str_eq(test_field(result, "order_ideal"), below ? "1, x" : "1");
    bl_buffer_clear(&settings);
}

/* Rational points of the unit circle, each moved by less than 0.002 in each coordinate. */
static const bl_points *noisy_circle(slong count)
{
    uint64_t seed = 1;
    fmpq *coordinates = _fmpq_vec_init(2 * count);
    for (slong i = 0; i < count; i++) {
        slong t = test_random(&seed, 2001) - 1000;
        slong sides[2] = {(1000000 - t * t) * (i % 2 ? 1 : -1), 2000 * t};
        for (slong j = 0; j < 2; j++) {
            slong place = 100000 * sides[j] / (1000000 + t * t) + test_random(&seed, 399) - 199;
            fmpq_set_si(coordinates + 2 * i + j, place, 100000);
        }
    }
    bl_points *points = NULL;
    assert_ok(bl_points_adopt(&points, coordinates, count, 2, NULL, test_context()));
    return test_keep_points(points);
}

/* A square matrix of doubles for these points would take 3200 MB. */
TEST_RANGE(takes_many_points_in_little_memory, 0, 2)
{
    const bl_value *result = basis_of(
        noisy_circle(20000), _i == 0 ? "method=nbm tol=0.002 max-degree=4 limit=memory=100000000"
                                     : "method=soi tol=0.002 max-degree=4 limit=memory=100000000");
    const bl_value *polynomials = bl_record_get(result, "polynomials");
    const bl_value *circle = bl_value_at(polynomials, 0);
    ck_assert_uint_eq(bl_value_length(polynomials), 1);
    ck_assert_int_eq(place_of(circle, "x^2"), 0);
    assert_printed(bl_value_at(circle, (size_t)place_of(circle, "y^2")), "1.000");
    assert_printed(bl_value_at(circle, (size_t)place_of(circle, "1")), "-1.000");
}

TEST_RANGE(refuses_a_fit_past_the_memory_limit, 0, 2)
{
    const bl_points *points = test_load("bench/circle64.csv");
    bl_value *result = NULL;
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, _i == 0 ? 60000 : 400000);
    assert_fails(bl_basis(&result, points, test_options("method=soi tol=0.01"), test_context()),
                 BL_LIMIT, _i == 0 ? "would take" : "the system for the least error");
    ck_assert_ptr_null(result);
}

/* The limit leaves no room for rationals, so parity alone must show that coefficients are 0. */
TEST_RANGE(fits_mirrored_points_without_rationals, 0, 2)
{
    bl_buffer text = {0};
    for (int i = 1; i < 40; i++) {
        int x = 1000 * (1600 - i * i) / (1600 + i * i);
        int y = 80000 * i / (1600 + i * i);
        bl_buffer_printf(&text, "%s%d,%d; %d,%d; %d,%d; %d,%d", i > 1 ? "; " : "", x, y, -x, y, x,
                         -y, -x, -y);
    }
    const bl_points *points = test_points(text.text);
    bl_buffer_clear(&text);
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, 1000000);
    const bl_value *result = basis_of(points, _i == 0 ? "method=nbm tol=50" : "method=soi tol=150");
    const bl_value *circle = bl_value_at(bl_record_get(result, "polynomials"), 0);
    ck_assert_uint_eq(bl_value_length(circle), 3);
    assert_printed(bl_value_at(circle, (size_t)place_of(circle, "y^2")), "1.000");
}

static bool count_down(const char *stage, int64_t done, int64_t total, void *polls_left)
{
    (void)stage;
    (void)done;
    (void)total;
    return --*(slong *)polls_left > 0;
}

/* These points need every arithmetic, and make soi's system singular. */
TEST_RANGE(can_be_cancelled_anywhere, 0, 2)
{
    const bl_points *points = test_points("1,1; 1,-1; -1,1; -1,-1; 1,3; 1,-3; -1,3; -1,-3; 0,0");
    const bl_options *options =
        test_options(_i == 0 ? "method=nbm tol=1 no-verify" : "method=soi tol=1 no-verify");
    bl_value *result = NULL;
    slong polls = 0;
    while (result == NULL) {
        polls += 1 + polls / 16;
        slong polls_left = polls;
        bl_context_on_progress(test_context(), count_down, &polls_left);
        bl_status status = bl_basis(&result, points, options, test_context());
        ck_assert_int_eq(status, polls_left > 0 ? BL_OK : BL_CANCELLED);
        bl_context_on_progress(test_context(), NULL, NULL);
    }
    ck_assert_int_gt(polls, 20);
    bl_value_free(result);
}
