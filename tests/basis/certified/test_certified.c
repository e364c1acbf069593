#include "stability/attack.h"

/* Rechecks each decision against the accepted terms below its own. */
static void check_decisions(const bl_value *result, const bl_points *points, const char *settings)
{
    const bl_value *accepted = bl_record_get(result, "order_ideal");
    const bl_value *decisions = bl_record_get(result, "decisions");
    const bl_options *options = test_options(settings);
    test_claim made;
    test_claim_init(&made, points, options);
    ck_assert_int_eq(bl_value_length(decisions),
                     bl_value_length(bl_record_get(result, "polynomials")));
    for (size_t i = 0; i < bl_value_length(decisions); i++) {
        const bl_value *decision = bl_value_at(decisions, i);
        const bl_exponent *term = bl_value_exponents(bl_record_get(decision, "term"), 0);
        const fmpq *margin = bl_value_mid(bl_record_get(decision, "margin"));
        test_claim_set_terms(&made, accepted);
        while (bl_term_compare(bl_terms_at(&made.terms, made.terms.length - 1), term, points->nvars,
                               bl_options_ordering(options)) > 0) {
            bl_terms_truncate(&made.terms, made.terms.length - 1);
        }
        bl_terms_add(&made.terms, term);
        if (bl_value_is_text(bl_record_get(decision, "verdict"), "refuted")) {
            assert_witness(bl_record_get(decision, "witness"), &made.claim, NULL);
            ck_assert(fmpq_cmp_ui(margin, 1) <= 0);
        } else {
            ck_assert_ptr_null(bl_record_get(decision, "witness"));
        }
    }
    test_claim_clear(&made);
}

static const struct {
    const char *file, *settings, *order_ideal;
} walks[] = {
    {"papers/aligned4.csv", "tol=0.15 order=deglex", "1, y, y^2, y^3"},
    {"papers/aligned4.csv", "tol=0.15 order=lex max-degree=2", "1, y, y^2"},
    {"papers/aligned4.csv", "tol=0 order=deglex", "1, y, x, y^2"},
    {"papers/aligned4.csv", "tol=100", "1"},
    {"papers/aligned3.csv", "tol=0.15,0 shape=box order=deglex", "1, y, y^2"},
    {"papers/square4.csv", "tol=0.12 shape=box order=deglex", "1, y, x, x*y"},
    {"papers/hyperbola5.csv", "tol=0.001 shape=box order=deglex", "1, y, x, y^2, x^2"},
    {"papers/ellipse10.csv", "tol=0.1 order=deglex",
     "1, y, x, y^2, x*y, y^3, x*y^2, y^4, x*y^3, x*y^4"},
    {"papers/ellipse10.csv", "tol=0.1 max-degree=2", "1, y, x, y^2, x*y"},
};

TEST_EACH(the_walk_keeps_what_is_stable, walks)
{
    const bl_points *points = test_load(walks[_i].file);
    const bl_value *result = test_run("basis", points, walks[_i].settings);
    ck_assert_str_eq(test_field(result, "method"), "certified");
    ck_assert_str_eq(test_field(result, "order_ideal"), walks[_i].order_ideal);
    ck_assert(
        bl_value_is_text(bl_record_get(bl_record_get(result, "stability"), "verdict"), "stable"));
    check_decisions(result, points, walks[_i].settings);
}

TEST(margins_bound_the_radius_closely)
{
    const bl_value *result = test_run("basis", test_load("papers/hyperbola5.csv"), "tol=0.25");
    const bl_value *decision = bl_value_at(bl_record_get(result, "decisions"), 0);
    ck_assert_str_eq(test_show(result, bl_record_get(decision, "term")), "y^2");
    double margin = fmpq_get_d(bl_value_mid(bl_record_get(decision, "margin")));
    ck_assert(margin > 0.588 && margin < 0.62);
}

TEST(a_tie_in_one_variable_is_refuted_exactly)
{
    bl_buffer rows = {0};
    for (int i = 0; i < 40; i++) {
        bl_buffer_printf(&rows, "%d;", i);
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    const bl_value *result = test_run("basis", points, "tol=0.5");
    const bl_value *decision = bl_value_at(bl_record_get(result, "decisions"), 0);
    ck_assert_str_eq(test_field(result, "corners"), "x^20");
    ck_assert_str_eq(test_show(result, bl_record_get(decision, "margin")), "1");
    ck_assert_ptr_nonnull(bl_record_get(decision, "witness"));
    check_decisions(result, points, "tol=0.5");
}

static bool count_down(const char *stage, int64_t done, int64_t total, void *data)
{
    (void)stage;
    (void)done;
    (void)total;
    return --*(slong *)data > 0;
}

/* Under a leak checker this also covers every way out of the walk, the search and the enclosure. */
TEST(a_cancelled_run_gives_nothing)
{
    const bl_points *points = test_load("papers/hyperbola5.csv");
    const bl_options *options = test_options("tol=0.2 complete enclose");
    bl_status status = BL_CANCELLED;
    for (slong polls = 1; status == BL_CANCELLED; polls += 1 + polls / 12) {
        slong left = polls;
        bl_context_on_progress(test_context(), count_down, &left);
        bl_value *result = NULL;
        status = bl_basis(&result, points, options, test_context());
        bl_context_on_progress(test_context(), NULL, NULL);
        ck_assert_int_eq(status, left <= 0 ? BL_CANCELLED : BL_OK);
        ck_assert((test_keep(result) == NULL) == (status == BL_CANCELLED));
    }
}

/* The cubics alone are unstable at 1.84 and the accepted terms below 1.5, so no later term may have
 * a higher margin. */
TEST(iris_keeps_its_cubics_and_no_margin_rises)
{
    const bl_points *points = test_load("real/iris.csv");
    const bl_value *result = test_run("basis", points, "tol=0.05");
    const bl_value *accepted = bl_record_get(result, "order_ideal");
    ck_assert_int_ge(bl_value_length(accepted), 54);
    ck_assert_int_eq(bl_value_exponents(bl_value_at(accepted, 34), 0)[0], 3);
    const bl_value *decisions = bl_record_get(result, "decisions");
    for (size_t i = 0; i < bl_value_length(decisions); i++) {
        const fmpq *margin = bl_value_mid(bl_record_get(bl_value_at(decisions, i), "margin"));
        ck_assert_double_lt(fmpq_get_d(margin), 1.5);
    }
    check_decisions(result, points, "tol=0.05");
}

/* From 34 terms on the promise is below 1, and only tuning proves a run. */
TEST(runs_go_on_where_only_tuning_proves_them)
{
    const bl_points *points = test_load("bench/circle64.csv");
    const bl_value *result = test_run("basis", points, "tol=0.01 certificate");
    ck_assert_int_ge(bl_value_length(bl_record_get(result, "order_ideal")), 55);
    check_decisions(result, points, "tol=0.01");
    bl_value *checked = NULL;
    assert_ok(bl_check(&checked, bl_record_get(result, "certificate"), NULL, test_context()));
    ck_assert_int_eq(bl_result_outcome(test_keep(checked)), BL_OUTCOME_DONE);
}

TEST(a_fine_circle_gets_a_quotient_basis)
{
    const bl_points *points = test_load("bench/fine-circle64.csv");
    const bl_value *result = test_run("basis", points, "tol=1e-6 order=deglex");
    ck_assert_str_eq(test_field(result, "corners"), "x^2, x*y^31, y^33");
    check_decisions(result, points, "tol=1e-6 order=deglex");
}

TEST(thousands_of_points_near_a_torus)
{
    const bl_points *points = test_load("bench/torus4000.csv");
    const bl_value *result = test_run("basis", points, "tol=0.001 max-degree=4");
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "order_ideal")), 35);
}

/* Its certificate is the proof that the walk itself found. */
TEST(a_large_table_stops_after_a_whole_degree)
{
    const bl_points *points = test_load("bench/torus4000.csv");
    const bl_value *result = test_run("basis", points, "tol=0.002 budget=10 certificate");
    ck_assert(bl_value_boolean(bl_record_get(result, "truncated")));
    ck_assert_int_eq(bl_value_integer(bl_record_get(result, "stopped_at_degree")), 4);
    ck_assert_str_eq(test_show(result, bl_value_at(bl_record_get(result, "corners"), 0)), "x^4");
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "order_ideal")), 34);
    ck_assert_ptr_nonnull(
        bl_record_get(bl_value_at(bl_record_get(result, "decisions"), 0), "witness"));
    check_decisions(result, points, "tol=0.002");
    bl_value *checked = NULL;
    assert_ok(bl_check(&checked, bl_record_get(result, "certificate"), NULL, test_context()));
    ck_assert_int_eq(bl_result_outcome(test_keep(checked)), BL_OUTCOME_DONE);
    result = test_run("basis", points, "tol=0.0001 budget=1 max-degree=4");
    ck_assert_ptr_null(bl_record_get(result, "stopped_at_degree"));
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "order_ideal")), 35);
}

/* Twelve coordinates and their doubles. Each of the 78 quadrics could need a search of its own. */
TEST(a_large_table_in_many_variables_stops_after_its_equations)
{
    uint64_t seed = 3;
    bl_buffer rows = {0};
    for (long i = 0; i < 12L * (BL_SMALL_TABLE + 1); i++) {
        long x = (long)test_random(&seed, 1000);
        bl_buffer_printf(&rows, "%ld,%ld%c", x, 2 * x, i % 12 == 11 ? ';' : ',');
    }
    const bl_value *result = test_run("basis", test_points(rows.text), "tol=0.01");
    bl_buffer_clear(&rows);
    ck_assert_int_eq(bl_value_integer(bl_record_get(result, "stopped_at_degree")), 1);
    ck_assert_int_eq(bl_value_length(bl_record_get(result, "equations")), 12);
}

/* In lex every power of y comes before x, so the witness for x may use them all, and none for a
 * power of y may use x. */
TEST_RANGE(a_large_table_keeps_to_its_ordering, 0, 2)
{
    bl_buffer rows = {0};
    for (long i = 0; i < 1200; i++) {
        bl_buffer_printf(&rows, "%ld,%ld;", 100000 * (i % 3) * (i % 3) + i, 100000 * (i % 3));
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    const char *settings = _i == 0 ? "tol=700,1 order=lex" : "tol=700,1 order=lex max-degree=4";
    const bl_value *result = test_run("basis", points, settings);
    ck_assert_str_eq(test_field(result, "order_ideal"), "1, y, y^2");
    ck_assert_str_eq(test_field(result, "corners"), "y^3, x");
    check_decisions(result, points, settings);
}

/* Running ahead must not change what a walk of single steps would decide. */
TEST_RANGE(each_decision_agrees_with_verify, 0, 24)
{
    uint64_t seed = 77 + (uint64_t)_i;
    bl_buffer rows = {0};
    for (int i = 0; i < 4 + _i % 4; i++) {
        slong x = test_random(&seed, 30);
        bl_buffer_printf(&rows, "%ld,%ld;", (long)x, (long)test_random(&seed, 30));
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    const char *settings = _i % 2 == 0 ? "tol=0.7" : "tol=0.3,1 shape=box order=lex";
    const bl_value *result = test_run("basis", points, settings);
    check_decisions(result, points, settings);
    test_claim made;
    test_claim_init(&made, points, test_options(settings));
    test_claim_set_terms(&made, bl_record_get(result, "order_ideal"));
    bl_inquiry inquiry;
    bl_inquiry_init(&inquiry, &made.claim, NULL, test_context());
    assert_ok(bl_inquiry_decide(&inquiry, BL_STABLE, 1000));
    ck_assert_int_eq(inquiry.verdict, BL_STABLE);
    bl_inquiry_clear(&inquiry);
    ck_assert(!attack_stability(&made.claim, seed, 60));
    test_claim_clear(&made);
}
