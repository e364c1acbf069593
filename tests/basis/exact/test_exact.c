#include "basis/exact/plain_exact.h"
#include "linalg/exact/modular.h"

static const struct {
    const char *file, *settings, *order_ideal, *polynomials;
} printed[] = {
    {"papers/aligned4.csv", "order=deglex", "1, y, x, y^2",
     "x*y - 1/3*y^2 - 41/10*x + 7/10*y + 41/15, x^2 - 1/9*y^2 - 121/30*x + 9/10*y + 101/45, "
     "y^3 + 6*y^2 + 516243/100*x - 171781/100*y - 172581/50"},
    {"papers/aligned3.csv", "order=deglex", "1, y, x",
     "y^2 - 20*x + 37*y - 18, x*y - 43*x + 81*y - 39, x^2 - 901/10*x + 861/5*y - 831/10"},
    {"papers/space7.csv", "order=degrevlex", "1, z, y, x, x^2, x^3, x^4",
     "z^2 + 3*y - 7*z, y*z - 4*y, x*z - 4*y, y^2 - 4*y, x*y - 4*y, "
     "x^5 - 8*x^4 + 14*x^3 + 8*x^2 - 15*x + 15*y"},
};

TEST_EACH(gives_what_the_papers_print, printed)
{
    const bl_value *result = test_run("basis", test_load(printed[_i].file), printed[_i].settings);
    ck_assert_str_eq(test_field(result, "order_ideal"), printed[_i].order_ideal);
    ck_assert_str_eq(test_field(result, "polynomials"), printed[_i].polynomials);
}

TEST(fassinos_aligned_points_have_another_basis)
{
    const bl_value *result = test_run("basis", test_points("1,1; 3,2; 5,3"), "order=deglex");
    ck_assert_str_eq(test_field(result, "polynomials"), "x - 2*y + 1, y^3 - 6*y^2 + 11*y - 6");
}

TEST_RANGE(agrees_with_plain_fractions, 0, 40)
{
    uint64_t seed = (uint64_t)_i;
    for (int round = 0; round < 3; round++) {
        const bl_points *points = plain_random_points(&seed, 22);
        bl_context_set_threads(test_context(), 1 + round);
        assert_plain_exact_basis(points, named_ordering(round), -1);
        assert_plain_exact_basis(points, named_ordering(round), test_random(&seed, 5));
    }
}

/* P is the product of the first three primes that the walk tries. */
static const char *const unlucky[] = {
    "0,0; 1,1/P; 2,5",                /* divides a denominator */
    "0,0; P,0; 0,P; 1,2",             /* merges points */
    "0,0; 1,P; 2,0",                  /* hides a coordinate, yet leaves the points distinct */
    "0,0; 1,1; P,0; 0,3; 7,1; 4,4",   /* merges two among more */
    "0,0; 1,0; 2,P; 3,0; 4,0; 5,0",   /* invents a line */
    "P,0; 1,1; 2,4; 3,9; 4,16; 5,25", /* invents a parabola */
    "0,0,1; 1,2,P; 2,3,0; 3,1,P; 4,1,0; 5,7,0; 6,2,0; 7,7,P; 8,0,0; 9,5,1; 1,1,1",
};

static const bl_points *points_with_primes(const char *pattern)
{
    fmpz_t product;
    fmpz_init_set_ui(product, 1);
    for (slong attempt = 0; attempt < 3; attempt++) {
        fmpz_mul_ui(product, product, bl_modular_prime(attempt));
    }
    bl_buffer text = {0};
    for (const char *at = pattern; *at != '\0'; at++) {
        if (*at == 'P') {
            bl_buffer_integer(&text, product);
        } else {
            bl_buffer_append_bytes(&text, at, 1);
        }
    }
    const bl_points *points = test_points(bl_buffer_text(&text));
    bl_buffer_clear(&text);
    fmpz_clear(product);
    return points;
}

/* Modulo the first primes y is 0 at the points, or has no value there. */
TEST(a_relation_is_that_of_the_rationals)
{
    const char *const tables[] = {"0,0; 0,P; 1,0; 2,0", "0,0; 0,1/P; 1,0; 2,0"};
    for (size_t i = 0; i < 2 * BL_COUNT_OF(tables); i++) {
        const bl_value *result = test_run(i % 2 ? "basis" : "separators",
                                          points_with_primes(tables[i / 2]), "terms=1,y,x,x*y");
        ck_assert_str_eq(test_field(result, "relation"), "x*y");
    }
}

TEST_EACH(survives_unlucky_primes, unlucky)
{
    const bl_points *points = points_with_primes(unlucky[_i]);
    for (int ordering = 0; ordering < 3; ordering++) {
        for (slong max_degree = -1; max_degree <= 3; max_degree++) {
            assert_plain_exact_basis(points, named_ordering(ordering), max_degree);
        }
    }
}

TEST_EACH(encloses_despite_unlucky_primes, unlucky)
{
    assert_enclosed_border_basis(points_with_primes(unlucky[_i]), BL_DEGLEX, 8);
}

static const char *const grids[] = {
    "7",
    "1/2; -3; 0; 0.1",
    "0,1; 0,2; 1/3,1; 1/3,2; -1,2; -1,1",
    "1,5,0; -1,5,0; 1,5,2; -1,5,2",
    "0,0; 0,1; 1,0",
    "0,0; 0,1; 1,0; 1,2",
};

TEST_EACH(knows_grids_from_near_misses, grids)
{
    for (int ordering = 0; ordering < 3; ordering++) {
        assert_plain_exact_basis(test_points(grids[_i]), named_ordering(ordering), -1);
        assert_enclosed_border_basis(test_points(grids[_i]), named_ordering(ordering), 6);
    }
}

TEST(vanishes_on_a_benchmark_with_any_threads)
{
    const bl_points *points = test_load("bench/integer50x2.csv");
    const bl_value *result = test_run("basis", points, "");
    bl_context_set_threads(test_context(), 3);
    ck_assert(bl_value_equal(result, test_run("basis", points, "")));
    const bl_value *basis = bl_record_get(result, "border_basis");
    ck_assert_uint_eq(bl_value_length(basis), 11);
    fmpq_t value;
    fmpq_init(value);
    for (slong i = 0; i < points->count; i++) {
        plain_value_at(value, bl_value_at(basis, (size_t)i % 11), bl_point(points, i));
        ck_assert(fmpq_is_zero(value));
    }
    fmpq_clear(value);
}

static bool count_down(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)stage;
    (void)done;
    (void)total;
    return --*(int *)data > 0;
}

static const struct {
    const char *file, *settings;
} interrupted[] = {
    {"bench/fine-circle20.csv", ""},
    {"bench/fine-circle20.csv", "max-degree=5"},
    {"bench/fine-circle20.csv", "order=lex max-degree=12"},
    {"papers/circle6.csv", "terms=1,y,x,y^2,xy,y^3 tol=0.001 no-verify"},
    {"bench/circle16.csv",
     "terms=1,y,y^2,y^3,y^4,y^5,y^6,y^7,y^8,y^9,y^10,y^11,y^12,y^13,y^14,y^15 tol=1e-9 no-verify"},
};

TEST_EACH(can_be_cancelled_anywhere, interrupted)
{
    const bl_points *points = test_load(interrupted[_i].file);
    bl_options *options = test_options(interrupted[_i].settings);
    bl_value *result = NULL;
    int cancelled = 0;
    for (int polls = 1; result == NULL; polls += 1 + polls / 4) {
        int left = polls;
        bl_context_on_progress(test_context(), count_down, &left);
        bl_status status = bl_basis(&result, points, options, test_context());
        ck_assert_int_eq(status, left > 0 ? BL_OK : BL_CANCELLED);
        ck_assert((result != NULL) == (status == BL_OK));
        cancelled += status == BL_CANCELLED;
    }
    bl_context_on_progress(test_context(), NULL, NULL);
    ck_assert_int_gt(cancelled, 5);
    test_keep(result);
}

TEST(refuses_what_memory_cannot_hold)
{
    const bl_points *points = test_load("bench/integer100x3.csv");
    bl_value *result = NULL;
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, 2000000);
    assert_fails(bl_basis(&result, points, test_options(""), test_context()), BL_LIMIT,
                 "the exact solution");
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, 100000);
    assert_fails(bl_basis(&result, points, test_options(""), test_context()), BL_LIMIT,
                 "max-degree");
}

/* With max-degree, the batches of the walk must not run ahead over a term that it skips. */
TEST_RANGE(weights_agree_with_plain_fractions, 0, 20)
{
    uint64_t seed = 500 + (uint64_t)_i;
    const bl_points *points = plain_random_points(&seed, 22);
    bl_buffer name = {0};
    for (slong j = 0; j < points->nvars; j++) {
        bl_buffer_printf(&name, "%s%ld", j == 0 ? "weights:" : ",", (long)test_random(&seed, 4));
    }
    bl_ordering ordering;
    assert_ok(bl_ordering_parse(&ordering, name.text, test_context()));
    assert_plain_exact_basis(points, ordering, -1);
    assert_plain_exact_basis(points, ordering, test_random(&seed, 5));
    bl_ordering_clear(&ordering);
    bl_buffer_clear(&name);
}
