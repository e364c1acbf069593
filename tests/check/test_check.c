/* The checker against altered, damaged and oversized certificates. */
#include "stability/prove/claims.h"

#include <stdlib.h>
#include <string.h>

/* `beyond` is a tolerance at which the verdict is false. */
static const struct {
    const char *method, *points, *settings, *beyond;
} samples[] = {
    {"signs", "papers/square4.csv", "terms=1,y,x,xy tol=0.65 shape=box", "0.6574"},
    {"cones", "papers/hyperbola5.csv", "terms=1,y,x,y^2 tol=0.1513", "0.15141"},
    {"dominance", "papers/hyperbola5.csv", "terms=1,y,x,y^2,x^2 tol=0.0075 shape=box", "0.007544"},
    {"quadratic", "1,0; 0,1; -1,0; 0,-1; 0.6,0.8", "terms=1,y,x tol=0.69", "0.7072"},
    {"quadratic", "papers/hyperbola5.csv", "terms=1,y,x,y^2 tol=0.1513", "0.15141"},
    {"quadratic", "papers/hyperbola5.csv", "terms=1,y,x,y^2 tol=0.1112 shape=box", "0.11153"},
    {"intervals", "papers/aligned4.csv", "terms=1,y,y^2,y^3 tol=1.49", "1.5"},
    {"witness", "papers/hyperbola5.csv", "terms=1,y,x,y^2 tol=0.25", "0.15"},
};
enum { BRANCHING = 2, PLAIN = 3, ENVELOPED = 4, INTERVALS = 6, STABLE = 7 };

static const char *sample_text(int index)
{
    if (index < BRANCHING) {
        const char *text = certificate_by(claim_points(samples[index].points),
                                          samples[index].settings, BL_PROVE_BY_BRANCHING);
        ck_assert_str_eq(assert_valid(text), samples[index].method);
        return text;
    }
    char settings[256];
    snprintf(settings, sizeof settings, "%s certificate", samples[index].settings);
    const bl_value *result = test_run("verify", claim_points(samples[index].points), settings);
    ck_assert_str_eq(assert_certified(result), samples[index].method);
    return bl_value_text(bl_record_get(result, "certificate"));
}

static json_t *sample(int index)
{
    return json_loads(sample_text(index), 0, NULL);
}

static json_t *part(json_t *root, const char *section, const char *key)
{
    return json_object_get(json_object_get(root, section), key);
}

static bool is_valid(const json_t *root, const char **reason)
{
    char *text = json_dumps(root, JSON_COMPACT);
    const bl_value *report = check_text(text);
    free(text);
    *reason = bl_value_text(bl_record_get(report, "reason"));
    bool valid = bl_value_boolean(bl_record_get(report, "valid"));
    ck_assert_int_eq(bl_result_outcome(report), valid ? BL_OUTCOME_DONE : BL_OUTCOME_NO);
    return valid;
}

/* Frees the certificate. */
static void assert_rejected(json_t *root, const char *fragment)
{
    const char *reason = NULL;
    ck_assert(!is_valid(root, &reason));
    assert_contains(reason, fragment);
    json_decref(root);
}

static void falsify_tolerance(json_t *root, int index)
{
    const char *beyond = samples[index].beyond;
    json_array_set_new(part(root, "claim", "radii"), 0, json_pack("[ss]", beyond, beyond));
}

TEST_EACH(a_changed_tolerance_is_rejected, samples)
{
    json_t *root = sample(_i);
    falsify_tolerance(root, _i);
    assert_rejected(root, "");
}

TEST_RANGE(a_proof_for_less_than_the_tolerance_is_rejected, 0, INTERVALS)
{
    json_t *root = sample(_i);
    falsify_tolerance(root, _i);
    json_object_set_new(json_object_get(root, "proof"), "factor", json_string("0.9"));
    assert_rejected(root, "less than");
}

TEST_EACH(a_moved_point_is_rejected, samples)
{
    json_t *root = sample(_i);
    json_t *points = part(root, "claim", "points");
    json_array_set(points, 0, json_array_get(points, 1));
    assert_rejected(root, "");
}

/* The basis is padded, so that more than a count must catch it. */
TEST_RANGE(an_added_term_is_rejected, 0, STABLE)
{
    json_t *root = sample(_i);
    const char *added[] = {"x^2", "x*y", "x*y", "x^2", "x*y", "x*y", "x"};
    json_t *terms = part(root, "claim", "order_ideal");
    json_t *basis = part(root, "basis", "polynomials");
    json_array_append_new(terms, json_string(added[_i]));
    for (size_t j = 0; j < json_array_size(basis); j++) {
        json_array_append_new(json_array_get(basis, j), json_integer(0));
    }
    json_array_append_new(basis, json_deep_copy(json_array_get(basis, 0)));
    json_array_append_new(part(root, "proof", "nodes"), json_integer(0));
    if (_i == 2) {
        json_array_append_new(part(root, "proof", "weights"), json_integer(1));
    }
    const char *reasons[] = {"branch",   "branch", "dominate",         "definite",
                             "definite", "shares", "several variables"};
    assert_rejected(root, reasons[_i]);
}

TEST_RANGE(a_missing_branch_is_rejected, 0, BRANCHING)
{
    json_t *root = sample(_i);
    json_array_remove(part(root, "proof", "branches"), 3);
    assert_rejected(root, "missing");
    root = sample(_i);
    json_t *branches = part(root, "proof", "branches");
    json_array_set(branches, 3, json_array_get(branches, 2));
    assert_rejected(root, "branch 4");
}

TEST(every_split_and_exclusion_is_needed)
{
    json_t *root = sample(1);
    json_t *branches = part(root, "proof", "branches");
    int splits = 0;
    for (size_t b = 0; b < json_array_size(branches); b++) {
        json_t *steps = json_array_get(branches, b);
        for (size_t i = 0; i < json_array_size(steps); i++) {
            json_t *step = json_array_get(steps, i);
            char kind = json_string_value(json_array_get(step, 0))[0];
            const char *reason = NULL;
            if (kind != 'b') {
                json_incref(step);
                json_array_remove(steps, i);
                ck_assert(!is_valid(root, &reason));
                json_array_insert_new(steps, i, step);
                splits += kind == 's';
            }
        }
    }
    ck_assert_int_gt(splits, 0);
    json_decref(root);
}

TEST_EACH(the_opposite_verdict_is_rejected, samples)
{
    json_t *root = sample(_i);
    json_object_set_new(json_object_get(root, "claim"), "verdict",
                        json_string(_i < STABLE ? "unstable" : "stable"));
    assert_rejected(root, "cannot prove");
}

/* Larger forms would shrink the rows, and so prove more than is true. */
TEST_RANGE(an_envelope_must_hold_its_neighbourhood, ENVELOPED, INTERVALS)
{
    for (int change = 0; change < 3; change++) {
        json_t *root = sample(_i);
        json_t *envelope =
            json_object_get(json_array_get(part(root, "proof", "summands"), 0), "envelope");
        json_t *radius = json_object_get(envelope, "radius");
        json_t *entry = json_array_get(json_array_get(json_object_get(envelope, "forms"), 0), 1);
        if (change == 2) {
            json_array_clear(json_array_get(json_object_get(envelope, "squares"), 0));
        } else if (change == 1) {
            json_integer_set(entry, json_integer_value(entry) / 10000 * 10001);
        } else {
            json_integer_set(radius, json_integer_value(radius) / 10000 * 9999);
        }
        assert_rejected(root, "does not hold its neighbourhood");
    }
}

TEST(a_tail_stands_for_the_rows_left_out)
{
    const char *text = certificate_by(test_load("bench/circle32.csv"),
                                      circle_settings(32, "tol=1e-5"), BL_PROVE_CHEAPLY);
    ck_assert_str_eq(assert_valid(text), "dominance");
    json_t *root = json_loads(text, 0, NULL);
    json_t *nodes = json_object_get(part(root, "proof", "tail"), "nodes");
    ck_assert_int_eq(json_integer_value(json_object_get(root, "format_version")), 1);
    json_array_set(nodes, 0, json_array_get(nodes, 1));
    assert_rejected(root, "node");
}

/* In version 1. Its congruence was made for a looser tail than the checker's, and does not fit. */
TEST(a_form_that_is_definite_needs_no_help)
{
    assert_valid(test_file("tests/check/nearly-singular.json"));
}

/* Replaces a random part of the tree. */
static void mutate(json_t *node, uint64_t *seed)
{
    static const char *const pieces[] = {"0",      "1",      "-1",       "3",
                                         "\"\"",   "\"a.\"", "\"1e30\"", "\"-1e30\"",
                                         "[]",     "null",   "\".\"",    "9007199254740993",
                                         "\"1/2\""};
    void *member = json_object_iter(node);
    for (slong skip = test_random(seed, (slong)json_object_size(node) + 1); skip > 1; skip--) {
        member = json_object_iter_next(node, member);
    }
    size_t index = (size_t)test_random(seed, FLINT_MAX(1, (slong)json_array_size(node)));
    json_t *child = member != NULL ? json_object_iter_value(member) : json_array_get(node, index);
    if (json_array_size(child) + json_object_size(child) > 0 && test_random(seed, 8) > 0) {
        mutate(child, seed);
        return;
    }
    json_t *piece =
        json_loads(pieces[test_random(seed, BL_COUNT_OF(pieces))], JSON_DECODE_ANY, NULL);
    if (member != NULL) {
        json_object_iter_set_new(node, member, piece);
    } else {
        json_array_set_new(node, index, piece);
    }
}

TEST_EACH(no_change_to_the_proof_saves_a_false_claim, samples)
{
    json_t *root = sample(_i);
    falsify_tolerance(root, _i);
    uint64_t seed = 3;
    for (int round = 0; round < 200; round++) {
        json_t *copy = json_deep_copy(root);
        for (slong changes = test_random(&seed, 3); changes >= 0; changes--) {
            json_t *basis = json_object_get(copy, "basis");
            mutate(basis != NULL && round % 4 == 0 ? basis : json_object_get(copy, "proof"), &seed);
        }
        assert_rejected(copy, "");
    }
    json_decref(root);
}

TEST(truncation_is_reported_as_damage)
{
    const char *whole = sample_text(2);
    for (size_t length = 0; length + 2 < strlen(whole); length += 7) {
        char *text = bl_copy_text(whole, length);
        assert_contains(test_field(check_text(text), "reason"), "damaged");
        bl_free(text);
    }
}

#define BY_HAND(claim, proof)                                                                      \
    "{'format': 'borderline-certificate', 'format_version': 1, 'claim': {'variables': ['x'], "     \
    "'shape': "                                                                                    \
    "'box', 'points': [[0], [1]], " claim "}, " proof "}"
#define LINE(radius) "'verdict': 'stable', 'order_ideal': ['1', 'x'], 'radii': [['" radius "']]"
#define BASIS "'basis': {'frame': [[0], [1]], 'polynomials': [['1e9', '-1e9'], [0, '1e9']]}, "
#define DOMINANCE(weights)                                                                         \
    BASIS "'proof': {'method': 'dominance', 'factor': 1, 'nodes': [0, 1], 'weights': " weights "}"
#define SIGNS(cuts)                                                                                \
    BASIS "'proof': {'method': 'signs', 'factor': 1, 'nodes': [0, 1], 'branches': [[[1, 1]], "     \
          "[[-1, 1], ['.', '" cuts "']]]}"
#define QUADRATIC(weights, shares)                                                                 \
    BASIS "'proof': {'method': 'quadratic', 'factor': 1, 'order': 1, 'weights': " weights          \
          ", 'shares': [" shares ", " shares "], 'congruence': [[1, 1], [1, -1]]}"
#define VERSION_2(claim, proof)                                                                    \
    "{'format': 'borderline-certificate', 'format_version': 2, 'claim': {'variables': ['x'], "     \
    "'shape': 'box', 'points': [[0], ['0.1'], [1]], " claim "}, " BASIS                            \
    "'proof': {'factor': 1, " proof "}}"
#define SUBSET(points)                                                                             \
    "'method': 'dominance', 'nodes': [0, 1], 'weights': [1, 1], 'points': " points
#define SUMMAND(point, envelope)                                                                   \
    "{'point': " point ", 'weight': 1, 'shares': [1, 1, 1000000], 'envelope': {" envelope "}}"
#define ENVELOPES(monomials, envelope)                                                             \
    "'method': 'quadratic', 'order': 1, 'monomials': " monomials                                   \
    ", 'summands': [" SUMMAND("0", envelope) ", " SUMMAND("2", envelope) "]"
#define SEGMENT(form, squares) "'radius': 2, 'forms': [" form "], 'squares': [" squares "]"
/* The Lagrange basis of 0, 1 and 2. At the radius 0.5 its rows dominate, but not with a tail. */
#define PARABOLA(radius, order)                                                                    \
    "{'format': 'borderline-certificate', 'format_version': 1, 'claim': {'variables': ['x'], "     \
    "'shape': 'box', 'points': [[0], [1], [2]], 'verdict': 'stable', 'order_ideal': ['1', 'x', "   \
    "'x^2'], 'radii': [['" radius "'], [0], [0]]}, 'basis': {'frame': [[0], [1]], 'polynomials': " \
    "[['2e9', '-3e9', '1e9'], [0, '4e9', '-2e9'], [0, '-1e9', '1e9']]}, 'proof': {'method': "      \
    "'dominance', 'factor': 1, 'nodes': [0, 1, 2], 'weights': [1000, 1, 1], 'tail': "              \
    "{'order': " order ", 'nodes': [0, 1, 2]}}}"
#define TOUCHING "'verdict': 'unstable', 'order_ideal': ['1', 'x'], 'radii': [['1/2']]"
#define WITNESS(coefficients)                                                                      \
    "'proof': {'method': 'witness', 'coefficients': " coefficients                                 \
    ", 'brackets': [[['1/2'], ['1/2']], [['1/2'], [1]]]}"

static const struct {
    const char *text, *reason; /* NULL where it is valid */
} by_hand[] = {
    {BY_HAND(LINE("0.4999"), DOMINANCE("[1, 1]")), NULL},
    {BY_HAND(LINE("0.5"), DOMINANCE("[1, 1]")), "dominate"},
    {BY_HAND(LINE("0.5"), DOMINANCE("[0, 0]")), "dominate"},
    {BY_HAND(LINE("0.5"), DOMINANCE("[-1, -1]")), "sign"},
    {BY_HAND(LINE("-0.5"), DOMINANCE("[1, 1]")), "negative"},
    {BY_HAND(LINE("0.4999"), SIGNS("a.a..")), NULL},
    {BY_HAND(LINE("0.5"), SIGNS("a.a..")), "keep its sign"},
    {BY_HAND(LINE("0.4999"), SIGNS("a.a.")), "lacks a piece"},
    {BY_HAND(LINE("0.4999"), SIGNS("b..")), "no variable"},
    {BY_HAND(LINE("0.4999"), SIGNS("..")), "spare"},
    {BY_HAND(LINE("0.4999"), QUADRATIC("[1, 1]", "[100000, 1]")), NULL},
    {BY_HAND(LINE("0.5"), QUADRATIC("[1, 1]", "[100000, 1]")), "definite"},
    {BY_HAND(LINE("0.5"), QUADRATIC("[1, 1]", "[2, -1]")), "sign"},
    {BY_HAND(LINE("0.5"), QUADRATIC("[1, 1]", "[1, 0]")), "sign"},
    {BY_HAND(LINE("9"), QUADRATIC("[-1, -1]", "[1, 1]")), "sign"},
    {BY_HAND(LINE("0.4"), DOMINANCE("[9223372036854775808, 9223372036854775807]")), NULL},
    {BY_HAND(LINE("0.4"), DOMINANCE("[100000000000000000000000, 100000000000000000000001]")), NULL},
    {BY_HAND(LINE("0.4"), DOMINANCE("[1, 18446744073709551617]")), "dominate"},
    {BY_HAND(LINE("0.4"), DOMINANCE("[-9223372036854775809, 1]")), "sign"},
    {BY_HAND(LINE("0.4"), DOMINANCE("[1, 0100000000000000000000000]")), "damaged"},
    {BY_HAND(LINE("0.4") ", 100000000000000000000000: 1", DOMINANCE("[1, 1]")), "damaged"},
    {VERSION_2(LINE("0.4"), SUBSET("[0, 2]")), NULL},
    {VERSION_2(LINE("0.4"), SUBSET("[0, 1]")), "dominate"},
    {VERSION_2(LINE("0.4"), SUBSET("[0, 3]")), "from 0 to 2"},
    {VERSION_2(LINE("0.4"), SUBSET("[]")), "list"},
    {VERSION_2(LINE("0.499"), ENVELOPES("[[0], [1]]", SEGMENT("[0, 2]", "[[2]]"))), NULL},
    {VERSION_2(LINE("0.5"), ENVELOPES("[[0], [1]]", SEGMENT("[0, 2]", "[[2]]"))), "definite"},
    {VERSION_2(LINE("0.5"), ENVELOPES("[[0], [1]]", SEGMENT("[0, 3]", "[[3]]"))), "does not hold"},
    {VERSION_2(LINE("0.5"), ENVELOPES("[[0], [1]]", SEGMENT("[1, 2]", "[[2]]"))), "does not hold"},
    {VERSION_2(LINE("0.5"), ENVELOPES("[[0], [1]]", SEGMENT("[0, 0]", "[]"))), "dependent"},
    {VERSION_2(LINE("0.5"), ENVELOPES("[[0], [0]]", SEGMENT("[0, 1]", "[]"))), "definite"},
    {VERSION_2(LINE("0.5"), ENVELOPES("[[1], [0]]", SEGMENT("[0, 2]", "[]"))), "exponent"},
    {PARABOLA("0.2", "1"), NULL},
    {PARABOLA("0.5", "2"), NULL},
    {PARABOLA("0.5", "1"), "dominate"},
    {PARABOLA("0.2", "0"), "order above 0"},
    {BY_HAND(TOUCHING, WITNESS("[-1, 2]")), NULL},
    {BY_HAND(TOUCHING, WITNESS("[0, 0]")), "zero polynomial"},
    {BY_HAND(TOUCHING, WITNESS("[-1, 3]")), "point 1"},
    {BY_HAND("'verdict': 'stable', 'order_ideal': ['1', 'x^2'], 'radii': [[0]]",
             DOMINANCE("[1, 1]")),
     "divisors"},
    {BY_HAND("'verdict': 'stable', 'order_ideal': ['1', '1'], 'radii': [[0]]", DOMINANCE("[1, 1]")),
     "twice"},
    {BY_HAND(LINE("0.4") ", 'radii': [[9]]", DOMINANCE("[1, 1]")), "damaged"},
    {"{'format': 'borderline-certificate', 'format_version': 3}", "version"},
    {BY_HAND(LINE("1\\nValid"), DOMINANCE("[1, 1]")), "1?Valid"},
    {"[]", "not a Borderline certificate"},
};

static const bl_value *with_double_quotes(const char *text)
{
    char *copy = bl_copy_text(text, strlen(text));
    for (char *quote = strchr(copy, '\''); quote != NULL; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    const bl_value *value = test_keep(bl_value_new_text(copy));
    bl_free(copy);
    return value;
}

TEST_EACH(certificates_written_by_hand, by_hand)
{
    const bl_value *report = check_text(bl_value_text(with_double_quotes(by_hand[_i].text)));
    ck_assert(bl_value_boolean(bl_record_get(report, "valid")) == (by_hand[_i].reason == NULL));
    if (by_hand[_i].reason != NULL) {
        assert_contains(test_field(report, "reason"), by_hand[_i].reason);
    }
}

static const struct {
    bl_limit limit;
    int64_t value;
} limits[] = {{BL_LIMIT_CERTIFICATE, 100}, {BL_LIMIT_DIGITS, 3},  {BL_LIMIT_EXPONENT, 8},
              {BL_LIMIT_DEGREE, 0},        {BL_LIMIT_NESTING, 3}, {BL_LIMIT_MEMORY, 1000},
              {BL_LIMIT_POINTS, 1},        {BL_LIMIT_TERMS, 1}};

TEST_EACH(a_limit_is_no_verdict, limits)
{
    bl_value *report = NULL;
    bl_context_set_limit(test_context(), limits[_i].limit, limits[_i].value);
    assert_fails(bl_check(&report, with_double_quotes(by_hand[0].text), NULL, test_context()),
                 BL_LIMIT, bl_limit_name(limits[_i].limit));
    ck_assert_ptr_null(report);
}
