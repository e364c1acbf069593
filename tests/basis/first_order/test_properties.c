/* nbm and soi against the plain implementation, and under scaling and translation. */
#include "basis/first_order/rejected_terms.h"
#include "reference.h"

typedef struct {
    const bl_points *points;
    bl_tolerance tolerance;
    bool soi;
    const char *settings;
    fmpq_t tie; /* a rational margin that the reference met, or 0 */
} sample;

typedef enum { SCATTERED, GRID, SYMMETRIC, NEAR_CURVE, CLUSTERED, MOSTLY_ON_A_LINE, KINDS } kind;

static void times_ten_to(fmpq_t number, slong exponent)
{
    fmpq_t power;
    fmpq_init(power);
    fmpq_set_si(power, 10, 1);
    fmpq_pow_si(power, power, exponent);
    fmpq_mul(number, number, power);
    fmpq_clear(power);
}

static void draw_coordinate(fmpq *x, slong point, slong variable, slong nvars, kind shape,
                            uint64_t *seed)
{
    fmpq_set_si(x, test_random(seed, 41) - 20, 10);
    if (shape == GRID) {
        fmpq_set_si(x, test_random(seed, 3) - 1, 1);
    } else if (shape == SYMMETRIC && point % 2 == 1) {
        fmpq_neg(x, x - nvars);
    } else if (shape == NEAR_CURVE && variable > 0) {
        fmpq_set_si(x, test_random(seed, 3) - 1, 50);
        fmpq_addmul(x, x - 1, x - 1);
    } else if (shape == CLUSTERED && point > 1) {
        times_ten_to(x, -7);
    } else if (shape == MOSTLY_ON_A_LINE && variable > 0 && point > 1) {
        fmpq_zero(x);
    }
}

static const bl_points *adopt(fmpq *coordinates, slong count, slong nvars)
{
    bl_points *points = NULL;
    assert_ok(bl_points_adopt(&points, coordinates, count, nvars, NULL, test_context()));
    return test_keep_points(points);
}

static void draw(sample *drawn, int index)
{
    static const char *const settings[] = {"order=deglex", "order=degrevlex digits=40",
                                           "order=lex"};
    uint64_t seed = (uint64_t)index;
    kind shape = (kind)(index / 2 % KINDS);
    slong nvars = 1 + test_random(&seed, 3);
    slong count = 1 + test_random(&seed, shape == GRID ? 12 : shape == CLUSTERED ? 6 : 8);
    fmpq *coordinates = _fmpq_vec_init(count * nvars);
    for (slong at = 0; at < count * nvars; at++) {
        draw_coordinate(coordinates + at, at / nvars, at % nvars, nvars, shape, &seed);
    }
    drawn->points = adopt(coordinates, count, nvars);
    drawn->soi = index % 2 == 1;
    drawn->settings = settings[test_random(&seed, 3)];
    slong rows = test_random(&seed, 4) == 0 ? drawn->points->count : 1;
    slong exponent = shape == CLUSTERED ? -8 : -1 - test_random(&seed, 3) / 2;
    bl_tolerance_init(&drawn->tolerance, BL_BOX, rows, nvars);
    for (slong at = 0; at < rows * nvars; at++) {
        fmpq_set_si(drawn->tolerance.radii + at, test_random(&seed, 5), 1);
        times_ten_to(drawn->tolerance.radii + at, exponent);
    }
    fmpq_init(drawn->tie);
}

static void sample_clear(sample *drawn)
{
    bl_tolerance_clear(&drawn->tolerance);
    fmpq_clear(drawn->tie);
}

/* Walks, and checks on the way that refitting the rejected terms gives the same polynomials. */
static const bl_value *run(const sample *drawn, bool exact)
{
    const bl_rule *rule = drawn->soi ? &bl_rule_soi : &bl_rule_nbm;
    bl_options *options = test_options(drawn->settings);
    assert_ok(bl_options_set(options, "tol", "1", test_context()));
    bl_walk walk;
    bl_conditions conditions = bl_conditions_of_points(drawn->points);
    assert_ok(bl_walk_init(&walk, rule, &conditions, options, test_context()));
    bl_tolerance unused = walk.tolerance;
    walk.tolerance = drawn->tolerance;
    walk.exact = exact;
    bl_value *result = bl_result_new("basis", drawn->points->variables);
    bl_value *refitted = bl_value_new_record();
    assert_ok(bl_walk_run(result, &walk, rule));
    assert_ok(bl_fit_rejected_terms(refitted, &walk));
    for (size_t i = 0; i < 3; i++) {
        ck_assert(bl_value_equal(bl_value_at(refitted, i),
                                 bl_record_get(result, bl_record_key(refitted, i))));
    }
    walk.tolerance = unused;
    bl_walk_clear(&walk);
    bl_value_free(refitted);
    return test_keep(result);
}

/* The value is the number, or a ball about it with that many digits; with `power` 2, its root. */
static void assert_encloses(const bl_value *value, const fmpq_t number, slong power, slong digits)
{
    const fmpq *radius = bl_value_rad(value);
    fmpq_t end;
    fmpq_init(end);
    ck_assert(radius == NULL || !fmpq_is_zero(number));
    for (slong side = -1; side <= 1; side += 2) {
        fmpq_zero(end);
        if (radius != NULL) {
            fmpq_mul_si(end, radius, side);
        }
        fmpq_add(end, end, bl_value_mid(value));
        fmpq_pow_si(end, end, power);
        ck_assert_int_ge(side * fmpq_cmp(end, number), 0);
    }
    if (radius != NULL) {
        fmpq_div(end, radius, bl_value_mid(value));
        times_ten_to(end, digits - 1);
        fmpq_abs(end, end);
        ck_assert_int_le(fmpq_cmp_ui(end, 1), 0);
    }
    fmpq_clear(end);
}

static void assert_rejection(const bl_value *result, size_t index, const reference_step *step,
                             slong digits)
{
    const bl_value *polynomial = bl_value_at(bl_record_get(result, "polynomials"), index);
    const bl_value *decision = bl_value_at(bl_record_get(result, "decisions"), index);
    slong nvars = (slong)bl_value_variable_count(step->polynomial);
    ck_assert_uint_eq(bl_value_length(polynomial), bl_value_length(step->polynomial));
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        ck_assert_int_eq(bl_term_compare(bl_value_exponents(polynomial, i),
                                         bl_value_exponents(step->polynomial, i), nvars, BL_LEX),
                         0);
        assert_encloses(bl_value_at(polynomial, i), bl_value_mid(bl_value_at(step->polynomial, i)),
                        1, digits);
    }
    ck_assert_int_eq(bl_term_compare(bl_value_exponents(bl_record_get(decision, "term"), 0),
                                     bl_value_exponents(polynomial, 0), nvars, BL_LEX),
                     0);
    assert_encloses(bl_record_get(decision, "margin"), step->margin_square, 2, 3);
    assert_encloses(bl_value_at(bl_record_get(result, "extents"), index), step->extent_square, 2,
                    digits);
}

static void note_tie(sample *drawn, const fmpq_t square)
{
    if (fmpq_is_zero(drawn->tie) && fmpz_is_square(fmpq_numref(square)) &&
        fmpz_is_square(fmpq_denref(square))) {
        fmpz_sqrt(fmpq_numref(drawn->tie), fmpq_numref(square));
        fmpz_sqrt(fmpq_denref(drawn->tie), fmpq_denref(square));
    }
}

/* The least corner not yet rejected is the next candidate. */
static void assert_agrees(sample *drawn)
{
    const bl_options *options = test_options(drawn->settings);
    const bl_value *enclosed = run(drawn, false);
    const bl_value *exact = run(drawn, true);
    reference_problem problem = {drawn->points, &drawn->tolerance, drawn->soi};
    bl_terms accepted;
    bl_terms corners;
    bl_terms_init(&accepted, drawn->points->nvars);
    bl_terms_init(&corners, drawn->points->nvars);
    bl_terms_add(&accepted, (const bl_exponent[]){0, 0, 0});
    for (slong rejected = 0;;) {
        bl_terms_clear(&corners);
        corners = bl_corners(&accepted, bl_options_ordering(options));
        if (rejected == corners.length) {
            break;
        }
        reference_step step;
        reference_decide(&step, &problem, &accepted, bl_terms_at(&corners, rejected));
        if (step.joins) {
            bl_terms_add(&accepted, bl_terms_at(&corners, rejected));
        } else {
            size_t index = (size_t)rejected++;
            assert_rejection(enclosed, index, &step, bl_options_count(options, "digits"));
            assert_rejection(exact, index, &step, bl_options_count(options, "digits"));
            ck_assert(bl_value_equal(bl_value_at(bl_record_get(exact, "polynomials"), index),
                                     step.polynomial));
            note_tie(drawn, step.margin_square);
        }
        reference_step_clear(&step);
    }
    ck_assert(bl_value_equal(bl_record_get(enclosed, "order_ideal"),
                             test_keep(bl_terms_to_value(&accepted))));
    bl_terms_clear(&corners);
    bl_terms_clear(&accepted);
}

static void scale_tolerance(sample *drawn, const fmpq_t factor)
{
    for (slong at = 0; at < drawn->tolerance.rows * drawn->tolerance.nvars; at++) {
        fmpq_mul(drawn->tolerance.radii + at, drawn->tolerance.radii + at, factor);
    }
}

/* Scaling the tolerance by a margin makes that decision a tie. */
TEST_RANGE(agrees_with_the_papers_at_and_beside_ties, 0, 240)
{
    sample drawn;
    draw(&drawn, _i);
    assert_agrees(&drawn);
    if (!fmpq_is_zero(drawn.tie)) {
        scale_tolerance(&drawn, drawn.tie);
        assert_agrees(&drawn);
        fmpq_set_si(drawn.tie, -1, 1);
        times_ten_to(drawn.tie, _i % 3 == 0 ? -15 : -60);
        fmpq_add_si(drawn.tie, drawn.tie, 1);
        scale_tolerance(&drawn, drawn.tie);
        assert_agrees(&drawn);
    }
    sample_clear(&drawn);
}

/* Enough points that rows are dismissed by bounds, and that exact slopes are eliminated. */
TEST_RANGE(agrees_with_the_papers_on_more_points_than_terms, 0, 12)
{
    enum { SIDE = 5, COUNT = SIDE * SIDE };
    uint64_t seed = (uint64_t)_i;
    fmpq *coordinates = _fmpq_vec_init(2 * COUNT);
    for (slong i = 0; i < COUNT; i++) {
        slong noise = _i < 6 ? 0 : test_random(&seed, 3);
        fmpq_set_si(coordinates + 2 * i, 4 * (i % SIDE) + noise, 4);
        fmpq_set_si(coordinates + 2 * i + 1, i / SIDE, 1);
    }
    sample drawn = {.points = adopt(coordinates, COUNT, 2), .soi = _i % 2, .settings = ""};
    fmpq_init(drawn.tie);
    bl_tolerance_init(&drawn.tolerance, BL_BOX, 1, 2);
    fmpq_set_si(drawn.tolerance.radii, 3 + _i % 6, 6);
    fmpq_set_si(drawn.tolerance.radii + 1, 1, 2);
    assert_agrees(&drawn);
    sample_clear(&drawn);
}

typedef enum { ALIKE, EACH_ITS_OWN, ONE_POINT_EXACT, ONE_POINT_MOVED, VARIANTS } variant;

/* With both mirror symmetries, g' / y gives soi's system a kernel; a point on an axis adds more.
 * Parity removes the first where points move alike, and must not be used once one of them differs.
 */
TEST_RANGE(soi_agrees_with_the_paper_on_singular_systems, 0, 16 * VARIANTS)
{
    variant change = (variant)(_i / 16);
    int index = _i % 16;
    uint64_t seed = (uint64_t)index;
    slong count = 4 * (2 + index % (change < ONE_POINT_EXACT ? 3 : 1));
    fmpq *coordinates = _fmpq_vec_init(2 * count);
    for (slong at = 0; at < 2 * count; at++) {
        slong image = at / 2 % 4;
        fmpq_set_si(coordinates + at, test_random(&seed, 6), 1);
        if (image > 0) {
            fmpq_mul_si(coordinates + at, coordinates + at - 2 * image,
                        image >> at % 2 & 1 ? -1 : 1);
        }
    }
    if (change == ONE_POINT_MOVED) {
        times_ten_to(coordinates + 2 * count - 1, -1);
    }
    sample drawn = {.points = adopt(coordinates, count, 2), .soi = true, .settings = ""};
    fmpq_init(drawn.tie);
    slong rows = change == EACH_ITS_OWN || change == ONE_POINT_EXACT ? drawn.points->count : 1;
    bl_tolerance_init(&drawn.tolerance, BL_BOX, rows, 2);
    for (slong i = change == ONE_POINT_EXACT; i < rows; i++) {
        fmpq_set_si(drawn.tolerance.radii + 2 * i, index / 8, 2);
        fmpq_set_si(drawn.tolerance.radii + 2 * i + 1, 1 + index % 4, 4);
    }
    assert_agrees(&drawn);
    sample_clear(&drawn);
}

static void move(sample *drawn, const fmpq *factors, const fmpq *shifts)
{
    const bl_points *points = drawn->points;
    fmpq *coordinates = _fmpq_vec_init(points->count * points->nvars);
    for (slong at = 0; at < points->count * points->nvars; at++) {
        fmpq_add(coordinates + at, points->coordinates + at, shifts + at % points->nvars);
        fmpq_mul(coordinates + at, coordinates + at, factors + at % points->nvars);
    }
    for (slong at = 0; at < drawn->tolerance.rows * points->nvars; at++) {
        fmpq *radius = drawn->tolerance.radii + at;
        fmpq_mul(radius, radius, factors + at % points->nvars);
        fmpq_abs(radius, radius);
    }
    drawn->points = adopt(coordinates, points->count, points->nvars);
}

/* Fassino's Theorem 4.1. soi measures errors in one norm, so it allows only one size of factor. */
TEST_RANGE(is_invariant_under_scaling_and_translation, 0, 60)
{
    sample drawn;
    draw(&drawn, 1000 + _i);
    uint64_t seed = (uint64_t)_i;
    const bl_value *before = run(&drawn, false);
    fmpq *numbers = _fmpq_vec_init(6);
    for (slong j = 0; j < 3; j++) {
        fmpq_set_si(numbers + j, test_random(&seed, 2) ? 3 : -3, 7);
        times_ten_to(numbers + j, 50 * ((drawn.soi ? _i / 2 % 5 : test_random(&seed, 5)) - 2));
        fmpq_set_si(numbers + 3 + j, test_random(&seed, 7) - 3, 1);
        times_ten_to(numbers + 3 + j, 20 * test_random(&seed, 2));
    }
    move(&drawn, numbers, numbers + 3);
    ck_assert(bl_value_equal(bl_record_get(before, "decisions"),
                             bl_record_get(run(&drawn, false), "decisions")));
    if (_i < 24) {
        assert_agrees(&drawn);
    }
    _fmpq_vec_clear(numbers, 6);
    sample_clear(&drawn);
}

TEST_RANGE(soi_agrees_with_the_paper_when_scales_differ, 0, 12)
{
    sample drawn;
    draw(&drawn, 2001 + 2 * _i);
    fmpq *numbers = _fmpq_vec_init(6);
    for (slong j = 0; j < 3; j++) {
        fmpq_one(numbers + j);
        times_ten_to(numbers + j, (_i % 2 == 0 ? 100 : -8) * (j - 1));
    }
    move(&drawn, numbers, numbers + 3);
    assert_agrees(&drawn);
    _fmpq_vec_clear(numbers, 6);
    sample_clear(&drawn);
}
