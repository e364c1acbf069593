/* What the text forms say. */
#include "stability/prove/claims.h"

static const char *text_of(const bl_value *result)
{
    bl_value *text = NULL;
    assert_ok(bl_write(&text, result, test_options("format=text"), test_context()));
    return bl_value_text(test_keep(text));
}

static const struct {
    const char *operation, *settings, *fragment;
} texts[] = {
    {"verify", "terms=1,x,y tol=1", "Stable (proved)"},
    {"verify", "terms=1,x,y tol=1,0.5 shape=box", "a box of half-widths (1, 0.5)"},
    {"verify", "terms=1,x tol=2", "near point 2: 0 at (2, 0)"},
    {"verify", "terms=1,x,y tol=1.199999999999999", "Try ten times the --budget"},
    {"radius", "terms=1,x tol=1", "exactly 2 times the tolerance.\nSo the order ideal is stable"},
    {"radius", "terms=1,x tol=2", "exactly 1 times the tolerance.\nSo the order ideal is unstable"},
    {"radius", "terms=1 tol=1", "infinite"},
};

TEST_EACH(the_text_gives_the_verdict_and_its_evidence, texts)
{
    const bl_points *points = test_points("0,0; 4,0; 0,3");
    assert_contains(text_of(test_run(texts[_i].operation, points, texts[_i].settings)),
                    texts[_i].fragment);
}

static bool expire(const char *stage, int64_t done, int64_t total, void *context)
{
    (void)stage;
    (void)done;
    (void)total;
    bl_context_set_time_limit(context, 1e-9);
    return true;
}

TEST(a_radius_of_one_is_not_called_stable_when_time_runs_out)
{
    const bl_points *points = test_points("0; 1");
    bl_context_on_progress(test_context(), expire, test_context());
    const bl_value *result = test_run("radius", points, "terms=1,x tol=0.5");
    bl_context_on_progress(test_context(), NULL, NULL);
    bl_context_set_time_limit(test_context(), 0);
    ck_assert_int_eq(bl_result_outcome(result), BL_OUTCOME_LIMIT);
    ck_assert(radius_end(result, "lower") > 0.99 && radius_end(result, "lower") < 1);
    assert_contains(text_of(result), "That leaves open");
}

/* U+009B starts a terminal's commands, and U+00B2 would pass for an exponent. */
TEST(a_name_in_a_certificate_cannot_disguise_the_claim)
{
    const char *text = text_of(check_text(
        "{\"format\": \"borderline-certificate\", \"format_version\": 1, \"claim\": {"
        "\"verdict\": \"stable\", \"variables\": [\"x\\u00b2\", \"\\u0443\"], \"shape\": "
        "\"box\","
        "\"order_ideal\": [\"1\", \"x\\u00b2\"], \"radii\": [[0, 0]], \"points\": [[0, 0]]}}"));
    assert_contains(text, "1, x\\xc2\\xb2\n");
    assert_contains(text, "Points (x\\xc2\\xb2, \\xd1\\x83)");
    text = text_of(
        check_text("{\"format\": \"borderline-certificate\", \"format_version\": 1, \"claim\": {"
                   "\"verdict\": \"stable\", \"variables\": [\"y\\u009b2A\"], \"shape\": \"box\","
                   "\"order_ideal\": [\"1\"], \"radii\": [[0]], \"points\": [[0]]}}"));
    assert_contains(text, "variable 1, \"y\", is not a name");
}

TEST(check_prints_the_claim)
{
    const bl_value *result =
        test_run("verify", test_points("0,0; 4,0; 0,3.5"), "terms=1,x,y tol=0.25 certificate");
    const char *text = text_of(check_text(bl_value_text(bl_record_get(result, "certificate"))));
    assert_contains(text, "stable when each of the 3 points moves by up to 0.25.");
    assert_contains(text, "1, y, x\n");
    assert_contains(text, "(0, 3.5)");
    assert_contains(text_of(check_text("{")), "Invalid certificate: it is damaged");
}
