/* Kera's theorems on seeded points. */
#include "basis/abm/reference.h"

#include <lapacke.h>
#include <math.h>

typedef struct {
    const bl_points *points;
    bool gradient, literal;
    fmpq_t eps;
    const bl_value *result;
} trial;

static void trial_init(trial *run, int number, bool gradient)
{
    uint64_t seed = (uint64_t)number;
    run->points = random_cloud(&seed, (cloud_kind)(number % CLOUD_KINDS), 4 + test_random(&seed, 9),
                               2 + test_random(&seed, 2));
    run->gradient = gradient;
    run->literal = number % 3 == 0;
    fmpq_init(run->eps);
    fmpq_set_si(run->eps, 1 + test_random(&seed, 20), gradient ? 80 : 40);
    static const char *const settings[2][2] = {
        {"digits=30 norm=coefficient", "digits=30 norm=coefficient literal"},
        {"digits=30", "digits=30 literal"}};
    run->result = run_abm(run->points, run->eps, settings[gradient][run->literal]);
}

static const bl_value *item(const trial *run, const char *key, size_t index)
{
    return bl_value_at(bl_record_get(run->result, key), index);
}

static bool is_forced(const trial *run, size_t index)
{
    return bl_value_boolean(bl_record_get(item(run, "decisions", index), "forced"));
}

/* Initialises `terms` to the polynomial's lead, after the accepted terms below it. */
static void support_of(bl_terms *terms, const trial *run, size_t index)
{
    const bl_exponent *lead = bl_value_exponents(item(run, "polynomials", index), 0);
    read_terms(terms, bl_record_get(run->result, "order_ideal"), run->points->nvars);
    slong below = 0;
    while (below < terms->length &&
           bl_term_compare(bl_terms_at(terms, below), lead, terms->nvars, BL_DEGREVLEX) < 0) {
        below++;
    }
    bl_terms_truncate(terms, below);
    bl_terms_add(terms, lead);
}

static void apply(arb_ptr image, const fmpq_mat_t matrix, arb_srcptr vector)
{
    slong size = fmpq_mat_nrows(matrix);
    arb_mat_t balls;
    arb_mat_init(balls, size, size);
    arb_mat_set_fmpq_mat(balls, matrix, TEST_PRECISION);
    for (slong i = 0; i < size; i++) {
        arb_dot(image + i, NULL, 0, arb_mat_entry(balls, i, 0), 1, vector, 1, size, TEST_PRECISION);
    }
    arb_mat_clear(balls);
}

/* v^T W v = 1 and v^T G v = extent^2; and G v = extent^2 W v, or for least squares, (G v)_i = 0
 * above the last row. */
static void check_polynomial(const trial *run, size_t index)
{
    bl_terms terms;
    fmpq_mat_t gram;
    fmpq_mat_t weights;
    support_of(&terms, run, index);
    plain_pencil(gram, weights, run->points, &terms, run->gradient);
    slong size = terms.length;
    arb_ptr vector = _arb_vec_init(3 * size + 2);
    arb_ptr by_gram = vector + size;
    arb_ptr by_weights = by_gram + size;
    arb_ptr square = by_weights + size;
    arb_ptr sum = square + 1;
    for (slong i = 0; i < size; i++) {
        coefficient_of(vector + i, item(run, "polynomials", index), bl_terms_at(&terms, i));
        ck_assert(arb_is_zero(vector + i) || arb_rel_accuracy_bits(vector + i) > 90);
    }
    ck_assert(arb_is_positive(vector + size - 1));
    apply(by_gram, gram, vector);
    apply(by_weights, weights, vector);
    arb_dot(sum, NULL, 0, vector, 1, by_weights, 1, size, TEST_PRECISION);
    ck_assert(arb_contains_si(sum, 1));
    bl_value_to_arb(square, item(run, "extents", index), TEST_PRECISION);
    arb_sqr(square, square, TEST_PRECISION);
    arb_dot(sum, NULL, 0, vector, 1, by_gram, 1, size, TEST_PRECISION);
    ck_assert(arb_overlaps(sum, square));
    for (slong i = 0; i + 1 < size; i++) {
        if (!is_forced(run, index)) {
            arb_submul(by_gram + i, square, by_weights + i, TEST_PRECISION);
        }
        ck_assert(arb_contains_zero(by_gram + i));
    }
    ck_assert(is_forced(run, index) ==
              nothing_vanishes(run->points, &terms, run->gradient, run->eps));
    int side = fmpq_cmp(bl_value_mid(item(run, "extents", index)), run->eps);
    ck_assert(is_forced(run, index) ? side > 0 : side <= 0);
    _arb_vec_clear(vector, 3 * size + 2);
    fmpq_mat_clear(gram);
    fmpq_mat_clear(weights);
    bl_terms_clear(&terms);
}

TEST_RANGE(theorem_5_3, 0, 90)
{
    trial run;
    trial_init(&run, _i, _i % 2 == 0);
    const bl_value *accepted = bl_record_get(run.result, "order_ideal");
    ck_assert(bl_value_equal(accepted, plain_abm(run.points, run.eps, run.gradient, run.literal)));
    bl_terms terms;
    bl_terms border;
    read_terms(&terms, accepted, run.points->nvars);
    border = bl_border(&terms, BL_DEGREVLEX);
    ck_assert(nothing_vanishes(run.points, &terms, run.gradient, run.eps));
    ck_assert(bl_value_boolean(bl_record_get(run.result, "closed")) == bl_is_order_ideal(&terms));
    ck_assert(run.literal || bl_is_order_ideal(&terms));
    ck_assert_int_eq((slong)bl_value_length(bl_record_get(run.result, "polynomials")),
                     border.length);
    for (size_t i = 0; i < (size_t)border.length; i++) {
        ck_assert_int_eq(
            bl_terms_find(&border, bl_value_exponents(item(&run, "polynomials", i), 0)), (slong)i);
        check_polynomial(&run, i);
    }
    bl_terms_clear(&terms);
    bl_terms_clear(&border);
    fmpq_clear(run.eps);
}

TEST(literal_leaves_the_order_ideals_where_the_default_forces)
{
    const bl_points *points = test_load("papers/ellipse10.csv");
    const bl_value *intervals = bl_record_get(test_run("sweep", points, "literal"), "intervals");
    size_t open = 0;
    while (bl_value_boolean(bl_record_get(bl_value_at(intervals, open), "closed"))) {
        open++;
    }
    ck_assert_uint_lt(open, bl_value_length(intervals));
    trial run = {.points = points, .gradient = true};
    fmpq_init(run.eps);
    fmpq_set(run.eps, bl_value_mid(bl_record_get(bl_value_at(intervals, open), "eps")));
    ck_assert_str_eq(test_field(run_abm(points, run.eps, "literal"), "closed"), "no");
    run.result = run_abm(points, run.eps, "digits=30");
    ck_assert_str_eq(test_field(run.result, "closed"), "yes");
    assert_contains(test_field(run.result, "decisions"), "forced: yes");
    for (size_t i = 0; item(&run, "polynomials", i) != NULL; i++) {
        check_polynomial(&run, i);
    }
    fmpq_clear(run.eps);
}

/* LAPACK solves W v = mu G v, whose largest mu is 1 / extent^2. */
static void compare_with_lapack(const trial *run, size_t index)
{
    bl_terms terms;
    fmpq_mat_t gram;
    fmpq_mat_t weights;
    support_of(&terms, run, index);
    plain_pencil(gram, weights, run->points, &terms, run->gradient);
    int size = (int)terms.length;
    double *left = BL_NEW(double, size *(2 * size + 1));
    double *right = left + size * size;
    double *values = right + size * size;
    for (int i = 0; i < size * size; i++) {
        left[i] = fmpq_get_d(fmpq_mat_entry(weights, i / size, i % size));
        right[i] = fmpq_get_d(fmpq_mat_entry(gram, i / size, i % size));
    }
    ck_assert_int_eq(
        LAPACKE_dsygv(LAPACK_COL_MAJOR, 1, 'V', 'L', size, left, size, right, size, values), 0);
    double extent = fmpq_get_d(bl_value_mid(item(run, "extents", index)));
    ck_assert_double_eq_tol(extent * sqrt(values[size - 1]), 1, 1e-6);
    const double *vector = left + (size - 1) * size;
    arb_t ball;
    arb_init(ball);
    for (int i = 0; i < size; i++) {
        coefficient_of(ball, item(run, "polynomials", index), bl_terms_at(&terms, i));
        ck_assert_double_eq_tol(arf_get_d(arb_midref(ball), ARF_RND_NEAR),
                                vector[i] * copysign(extent, vector[size - 1]), 1e-6);
    }
    arb_clear(ball);
    bl_free(left);
    fmpq_mat_clear(gram);
    fmpq_mat_clear(weights);
    bl_terms_clear(&terms);
}

TEST(agrees_with_an_eigenvalue_solver)
{
    int compared = 0;
    for (int number = 100; number < 140; number++) {
        trial run;
        trial_init(&run, number, number % 2 == 0);
        for (size_t i = 0; item(&run, "extents", i) != NULL; i++) {
            if (bl_value_rad(item(&run, "extents", i)) != NULL && !is_forced(&run, i)) {
                compare_with_lapack(&run, i);
                compared++;
            }
        }
        fmpq_clear(run.eps);
    }
    ck_assert_int_gt(compared, 50);
}

/* v_t = factor^(deg t - 1) v'_t, up to the sign that makes each lead positive. */
static void check_scaling(const bl_value *polynomial, const bl_value *scaled, const fmpq_t factor)
{
    slong nvars = (slong)bl_value_variable_count(polynomial);
    ck_assert_uint_eq(bl_value_length(polynomial), bl_value_length(scaled));
    bool flipped =
        fmpq_sgn(factor) < 0 && bl_term_degree(bl_value_exponents(scaled, 0), nvars) % 2 == 0;
    arb_ptr balls = _arb_vec_init(2);
    fmpq_t power;
    fmpq_init(power);
    for (size_t i = 0; i < bl_value_length(scaled); i++) {
        const bl_exponent *term = bl_value_exponents(scaled, i);
        fmpq_pow_si(power, factor, bl_term_degree(term, nvars) - 1);
        fmpq_mul_si(power, power, flipped ? -1 : 1);
        arb_set_fmpq(balls, power, TEST_PRECISION);
        coefficient_of(balls + 1, scaled, term);
        arb_mul(balls, balls, balls + 1, TEST_PRECISION);
        coefficient_of(balls + 1, polynomial, term);
        ck_assert(arb_overlaps(balls, balls + 1) && arb_rel_accuracy_bits(balls) > 90);
    }
    fmpq_clear(power);
    _arb_vec_clear(balls, 2);
}

TEST_RANGE(theorem_5_8, 0, 40)
{
    static const char *const factors[] = {"1e-100", "-7e-31", "0.01", "-1",
                                          "22/7",   "3e20",   "1e50", "1e100"};
    const char *text = factors[_i % 8];
    bl_value *factor = NULL;
    assert_ok(bl_value_parse_number(&factor, text, test_context()));
    trial run;
    trial_init(&run, 200 + _i, true);
    fmpq_mul(run.eps, run.eps, bl_value_mid(factor));
    fmpq_abs(run.eps, run.eps);
    const bl_value *scaled = run_abm(scaled_points(run.points, text), run.eps,
                                     run.literal ? "digits=30 literal" : "digits=30");
    ck_assert_str_eq(test_field(scaled, "order_ideal"), test_field(run.result, "order_ideal"));
    ck_assert_str_eq(test_field(scaled, "decisions"), test_field(run.result, "decisions"));
    for (size_t i = 0; item(&run, "polynomials", i) != NULL; i++) {
        check_scaling(item(&run, "polynomials", i),
                      bl_value_at(bl_record_get(scaled, "polynomials"), i), bl_value_mid(factor));
    }
    fmpq_clear(run.eps);
    bl_value_free(factor);
}

static bool some_eps_gives(const bl_value *order_ideal, const bl_points *points,
                           const char *settings)
{
    const bl_value *intervals = bl_record_get(test_run("sweep", points, settings), "intervals");
    bool found = false;
    for (size_t i = 0; i < bl_value_length(intervals); i++) {
        found |=
            bl_value_equal(bl_record_get(bl_value_at(intervals, i), "order_ideal"), order_ideal);
    }
    return found;
}

/* The circle's g has degree 2 and |g(X)| > 0.05, and the order ideal has x*y^2, of length below 1:
 * so no eps keeps it at a scale of 0.05 or less. */
TEST(proposition_5_10)
{
    const bl_points *points = test_load("papers/circle6.csv");
    const bl_value *result = test_run("basis", points, "eps=0.1 norm=coefficient");
    ck_assert_str_eq(test_field(result, "order_ideal"), "1, y, x, y^2, x*y, x*y^2");
    ck_assert(fmpq_get_d(bl_value_mid(bl_value_at(bl_record_get(result, "extents"), 0))) > 0.05);
    const bl_value *order_ideal = bl_record_get(result, "order_ideal");
    ck_assert(some_eps_gives(order_ideal, points, "norm=coefficient"));
    static const char *const factors[] = {"0.05", "1e-10", "1e-100"};
    for (size_t i = 0; i < BL_COUNT_OF(factors); i++) {
        const bl_points *small = scaled_points(points, factors[i]);
        ck_assert(!some_eps_gives(order_ideal, small, "norm=coefficient"));
        ck_assert(some_eps_gives(order_ideal, small, "norm=gradient"));
    }
}

TEST_RANGE(eps_zero_is_the_exact_method, 0, 20)
{
    uint64_t seed = 300 + (uint64_t)_i;
    trial run = {.points = random_cloud(&seed, (cloud_kind)(_i % CLOUD_KINDS), 1 + _i, 1 + _i % 3),
                 .gradient = _i % 2 == 0};
    fmpq_init(run.eps);
    run.result =
        run_abm(run.points, run.eps, run.gradient ? "digits=30" : "digits=30 norm=coefficient");
    const bl_value *exact = test_run("basis", run.points, "method=exact");
    ck_assert_str_eq(test_field(run.result, "order_ideal"), test_field(exact, "order_ideal"));
    for (size_t i = 0; item(&run, "polynomials", i) != NULL; i++) {
        ck_assert_str_eq(test_show(run.result, item(&run, "extents", i)), "0");
        ck_assert_uint_eq(bl_value_length(item(&run, "polynomials", i)),
                          bl_value_length(bl_value_at(bl_record_get(exact, "border_basis"), i)));
        check_polynomial(&run, i);
    }
}

/* Their common denominator has thousands of digits, so the moments are first rounded. */
TEST(many_fractions_on_a_circle)
{
    bl_buffer rows = {0};
    for (long t = 1; t <= 150; t++) {
        bl_buffer_printf(&rows, "%s%ld/%ld,%ld/%ld", t > 1 ? "; " : "", 3600 - t * t, 3600 + t * t,
                         120 * t, 3600 + t * t);
    }
    trial run = {.points = test_points(rows.text), .gradient = true};
    fmpq_init(run.eps);
    fmpq_set_si(run.eps, 1, 1000);
    run.result = run_abm(run.points, run.eps, "digits=30 max-degree=3");
    ck_assert_uint_eq(bl_value_length(item(&run, "polynomials", 0)), 3);
    for (size_t i = 0; item(&run, "polynomials", i) != NULL; i++) {
        check_polynomial(&run, i);
    }
    bl_buffer_clear(&rows);
}
