#include "basis/exact/border_basis.h"
#include "basis/exact/plain_exact.h"
#include "basis/exact/term_chains.h"

TEST_RANGE(enclosures_hold_the_exact_coefficients, 0, 40)
{
    uint64_t seed = 1000 + (uint64_t)_i;
    for (int round = 0; round < 3; round++) {
        bl_context_set_threads(test_context(), 1 + round);
        const bl_points *points = plain_random_points(&seed, 18);
        assert_enclosed_border_basis(points, named_ordering(round), 1 + test_random(&seed, 40));
    }
}

static const char *const awkward[] = {
    "0,0; 1e-40,1; 1,1e-50; 3,2; 2e-40,1",                  /* needs more precision */
    "1e200,1; 3e-200,2; 5,7e100; 1,1",                      /* beyond doubles */
    "3,4; 4,3; 5,0; -3,4; 0,5; 1.4,4.8; -4,-3",             /* zeros that only arithmetic shows */
    "1,2; -1,2; 1,-2; -1,-2; 0,3; 0,-3; 4,0; -4,0; 0,0",    /* two reflections, with fixed points */
    "1,2,3; -1,-2,3; 2,5,1; -2,-5,1; 0,0,7; 3,0,2; -3,0,2", /* a half turn */
    "1,2; -1,2; 3,5; -3,5; 4,1; -4,1.000000000000000000000001", /* not quite a reflection */
};

TEST_EACH(enclosures_of_awkward_points, awkward)
{
    for (int ordering = 0; ordering < 3; ordering++) {
        assert_plain_exact_basis(test_points(awkward[_i]), named_ordering(ordering), -1);
        assert_enclosed_border_basis(test_points(awkward[_i]), named_ordering(ordering), 6);
    }
}

/* y^k and x y^k, which are far from the exact order ideal. */
TEST(encloses_on_the_terms_of_a_circle)
{
    const bl_points *points = test_load("bench/circle32.csv");
    bl_terms terms;
    bl_terms_init(&terms, 2);
    for (bl_exponent i = 0; i < 32; i++) {
        bl_terms_add(&terms, (bl_exponent[]){i > 16, i % 17});
    }
    bl_terms_sort(&terms, BL_DEGLEX);
    const bl_value *bases[2];
    for (slong i = 0; i < 2; i++) {
        bases[i] = solved_border_basis(points, &terms, BL_DEGLEX, 12 * i);
        ck_assert_uint_eq(bl_value_length(bases[i]), 18);
    }
    bl_terms_clear(&terms);
    assert_encloses(bases[1], bases[0], 12);
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < points->count; i++) {
        plain_value_at(value, bl_value_at(bases[0], (size_t)i % 18), bl_point(points, i));
        ck_assert(fmpq_is_zero(value));
    }
    fmpq_clear(value);
}

static void assert_holds_coefficients(const arb_mat_t X, const bl_value *basis,
                                      const bl_terms *terms)
{
    for (slong j = 0; j < X->r; j++) {
        const bl_value *polynomial = bl_value_at(basis, (size_t)j);
        for (size_t i = 1; i < bl_value_length(polynomial); i++) {
            slong term = bl_terms_find(terms, bl_value_exponents(polynomial, i));
            ck_assert(arb_contains_fmpq(arb_mat_entry(X, j, term),
                                        bl_value_mid(bl_value_at(polynomial, i))));
        }
    }
}

/* However many chains there are. */
TEST_RANGE(chains_hold_the_coefficients_at_every_precision, 0, 30)
{
    uint64_t seed = 4000 + (uint64_t)_i;
    const bl_points *points = plain_random_points(&seed, 14);
    const bl_value *expected = plain_exact_basis(points, named_ordering(_i % 3), -1);
    bl_terms terms;
    bl_terms border;
    plain_init_order_ideal(&terms, points, expected);
    border = bl_border(&terms, named_ordering(_i % 3));
    bl_conditions conditions = bl_conditions_of_points(points);
    bl_term_system system = {.conditions = &conditions, .terms = &terms, .targets = &border};
    bl_pool pool = {0};
    bl_chains chains = bl_find_chains(&pool, &system);
    arb_mat_t X;
    arb_mat_init(X, border.length, terms.length);
    bool enclosed = false;
    for (slong precision = 4; precision <= 256; precision *= 2) {
        assert_ok(bl_chains_solve(&enclosed, X, &chains, precision, test_context()));
        if (enclosed) {
            assert_holds_coefficients(X, bl_record_get(expected, "border_basis"), &terms);
        }
    }
    ck_assert(enclosed);
    arb_mat_clear(X);
    bl_pool_clear(&pool);
    bl_terms_clear(&terms);
    bl_terms_clear(&border);
}

/* Each class is one chain in y^2. */
TEST(encloses_on_a_mirrored_curve)
{
    bl_buffer text = {0};
    for (int i = 1; i <= 14; i++) {
        bl_buffer_printf(&text, "%s%d,%d.5; %d,-%d.5", i > 1 ? "; " : "", i * i % 17, i, i * i % 17,
                         i);
    }
    assert_enclosed_border_basis(test_points(bl_buffer_text(&text)), BL_LEX, 20);
    bl_buffer_clear(&text);
}

TEST(takes_terms_that_no_ordering_gives)
{
    const bl_value *result = test_run("basis", test_points("0,0; 1,0; 0,1; 2,3"), "terms=1,x,y,xy");
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_DONE);
    ck_assert_str_eq(test_field(result, "border_basis"),
                     "y^2 - x*y - y, x^2 - 1/3*x*y - x, x*y^2 - 3*x*y, x^2*y - 2*x*y");
}

TEST(refuses_too_few_or_too_many_terms)
{
    static const char *const settings[] = {"terms=1,x", "terms=1,x,y,xy"};
    for (size_t i = 0; i < BL_COUNT_OF(settings); i++) {
        const bl_value *result = test_run("basis", test_points("0,0; 1,0; 0,1"), settings[i]);
        ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_NO);
        ck_assert_str_eq(test_field(result, "refusal"), "cardinality");
        ck_assert_str_eq(test_field(result, "border_basis"), "none");
    }
}

static const struct {
    const char *points, *settings, *relation;
} dependent[] = {
    {"1,1; 2,3; 4,7", "terms=1,x,y", "x - 1/2*y - 1/2"},
    {"1,1; 2,3; 4,7", "terms=1,x,y tol=0.1 no-verify", "x - 1/2*y - 1/2"},
    {"1,0; -1,0; 0,1; 0,-1", "terms=1,x,y,xy", "x*y"},
    {"1,1; -1,-1; 2,1/2; -2,-1/2", "terms=1,x,y,xy", "x*y - 1"},
    {"0,0; 0,1; 1,0; 1,1", "terms=1,x,y,y^2", "y^2 - y"},
    {"1,1; 2,4; 3,9; 4,16; 5,25; 6,36; 7,49; 8,64; 9,81; 10,100",
     "terms=1,x,y,x^2,xy,y^2,x^3,x^2y,xy^2,y^3", "x^2 - y"},
};

TEST_EACH(refuses_dependent_terms_with_their_relation, dependent)
{
    const bl_value *result =
        test_run("basis", test_points(dependent[_i].points), dependent[_i].settings);
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_NO);
    ck_assert_str_eq(test_field(result, "refusal"), "dependent");
    ck_assert_str_eq(test_field(result, "relation"), dependent[_i].relation);
    ck_assert_str_eq(test_field(result, "border_basis"), "none");
}
