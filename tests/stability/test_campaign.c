/* Seeded small claims with tolerances on both sides of the radius, each verdict attacked: each
 * certificate goes to the checker, each witness is rechecked in plain rationals, and a search among
 * sampled perturbations tries to break each stable verdict and each enclosure.
 * BL_CAMPAIGN=1000 runs that many and prints the tally; BL_CAMPAIGN_FIRST skips the first ones. */
#include "stability/attack.h"

#include <stdlib.h>

enum { QUICK_CASES = 100, ROUNDS = 100 };

typedef struct {
    slong stable, unstable, undecided, bases, enclosed, broken;
} tally;

static const bl_points *draw_points(uint64_t *seed)
{
    slong nvars = 1 + (test_random(seed, 7) + 2) / 3;
    slong count = 2 + test_random(seed, 7);
    /* The coarse grid gives repeated coordinates and points on lines. */
    bool coarse = test_random(seed, 5) == 0;
    bl_buffer rows = {0};
    for (slong i = 0; i < count * nvars; i++) {
        bl_buffer_printf(&rows, "%ld/%d%s",
                         (long)(test_random(seed, coarse ? 7 : 1001) - (coarse ? 3 : 500)),
                         coarse ? 1 : 100, (i + 1) % nvars == 0 ? ";" : ",");
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    return points;
}

static void draw_terms(bl_terms *terms, slong count, uint64_t *seed)
{
    slong size = test_random(seed, 2) == 0 ? count : 2 + test_random(seed, FLINT_MAX(count - 1, 1));
    bl_terms corners;
    bl_terms_init(&corners, terms->nvars);
    while (terms->length < size) {
        bl_terms_clear(&corners);
        corners = bl_corners(terms, BL_DEGLEX);
        bl_terms_add(terms, bl_terms_at(&corners, test_random(seed, corners.length)));
    }
    bl_terms_clear(&corners);
    bl_terms_sort(terms, BL_DEGREVLEX);
}

/* One radius for all, or one for each column, or for each point and column; some of those are 0. */
static void draw_tolerance(bl_tolerance *tolerance, const bl_points *points, uint64_t *seed)
{
    slong kind = test_random(seed, 4);
    bl_tolerance_clear(tolerance);
    bl_tolerance_init(tolerance, test_random(seed, 2) == 0 ? BL_BOX : BL_ELLIPSOID,
                      kind == 3 ? points->count : 1, points->nvars);
    for (slong i = 0; i < tolerance->rows * points->nvars; i++) {
        fmpq_set_si(tolerance->radii + i, kind < 2 ? 1 : test_random(seed, 6), 10);
    }
}

static void scale_to_radius(test_claim *made, uint64_t *seed)
{
    static const slong percents[] = {30, 60, 80, 90, 95, 98, 102, 105, 110, 125, 200};
    fmpq_t factor;
    fmpq_t share;
    fmpq_init(factor);
    fmpq_init(share);
    test_witness(factor, &made->claim, BL_SEEK_RADIUS, 8);
    fmpq_set_si(share, percents[test_random(seed, BL_COUNT_OF(percents))], 100);
    fmpq_mul(factor, factor, share);
    bl_round_decimal(factor, factor, 3, MPFR_RNDN);
    for (slong i = 0; !fmpq_is_zero(factor) && i < made->tolerance.rows * made->terms.nvars; i++) {
        fmpq_mul(made->tolerance.radii + i, made->tolerance.radii + i, factor);
    }
    fmpq_clear(factor);
    fmpq_clear(share);
}

static bl_options *options_for(const test_claim *made, const char *settings)
{
    const bl_points *points = made->claim.points;
    bl_options *options = test_options(settings);
    bl_value *table = bl_value_new_list();
    for (slong row = 0; row < points->row_count; row++) {
        const fmpq *radii = bl_tolerance_of(&made->tolerance, points->point_of_row[row]);
        bl_list_append(table, bl_value_new_fmpq_list(radii, points->nvars));
    }
    test_keep(table);
    bool common = made->tolerance.rows == 1;
    assert_ok(bl_options_set_value(options, common ? "tol" : "tolerances",
                                   common ? bl_value_at(table, 0) : table, test_context()));
    assert_ok(bl_options_set_value(options, "terms", test_keep(bl_terms_to_value(&made->terms)),
                                   test_context()));
    assert_ok(bl_options_set(
        options, "shape", made->tolerance.shape == BL_BOX ? "box" : "ellipsoid", test_context()));
    return options;
}

static void report_case(const char *what, const test_claim *made, slong number)
{
    const bl_points *points = made->claim.points;
    const bl_value *header = test_keep(bl_result_new("verify", points->variables));
    const bl_value *coordinates =
        test_keep(bl_value_new_fmpq_list(points->coordinates, points->count * points->nvars));
    printf("case %ld is %s: %ld points %s; %s\n", (long)number, what, (long)points->count,
           test_show(header, coordinates),
           test_show(header, bl_options_record(options_for(made, ""))));
    (void)fflush(stdout);
}

static void attack_basis(tally *counts, const test_claim *made, slong number)
{
    bl_value *result = NULL;
    assert_ok(bl_basis(&result, made->claim.points, options_for(made, "enclose"), test_context()));
    const bl_value *enclosure = bl_record_get(test_keep(result), "perturbed_border_basis");
    counts->bases++;
    if (bl_value_length(enclosure) > 0) {
        counts->enclosed++;
        attack_enclosure(enclosure, &made->claim, (uint64_t)number, ROUNDS / 2);
    } else {
        report_case("not enclosed", made, number);
    }
}

static void judge(tally *counts, const test_claim *made, slong number)
{
    bl_value *result = NULL;
    assert_ok(
        bl_verify(&result, made->claim.points, options_for(made, "certificate"), test_context()));
    bl_outcome outcome = bl_result_outcome(test_keep(result));
    if (outcome == BL_OUTCOME_UNDECIDED) {
        counts->undecided++;
        report_case("undecided", made, number);
        return;
    }
    bl_value *checked = NULL;
    assert_ok(bl_check(&checked, bl_record_get(result, "certificate"), NULL, test_context()));
    if (bl_result_outcome(test_keep(checked)) != BL_OUTCOME_DONE) {
        report_case("rejected by check", made, number);
        ck_abort_msg("%s", test_show(checked, checked));
    }
    bool broken = attack_stability(&made->claim, (uint64_t)number, ROUNDS);
    if (outcome == BL_OUTCOME_NO) {
        assert_witness(bl_record_get(bl_record_get(result, "stability"), "witness"), &made->claim,
                       NULL);
        counts->unstable++;
        counts->broken += broken;
        return;
    }
    ck_assert_msg(!broken, "case %ld is not stable", (long)number);
    counts->stable++;
    if (made->terms.length == made->claim.points->count) {
        attack_basis(counts, made, number);
    }
}

static slong setting(const char *name, slong fallback)
{
    const char *text = getenv(name);
    return text != NULL ? strtol(text, NULL, 10) : fallback;
}

TEST(verdicts_survive_their_checks_and_attacks)
{
    slong first = setting("BL_CAMPAIGN_FIRST", 0);
    slong end = setting("BL_CAMPAIGN", QUICK_CASES);
    tally counts = {0};
    for (slong number = first; number < end; number++) {
        uint64_t seed = 1000003 * (uint64_t)number;
        const bl_points *points = draw_points(&seed);
        test_claim made;
        test_claim_init(&made, points, test_options("tol=1"));
        draw_terms(&made.terms, points->count, &seed);
        draw_tolerance(&made.tolerance, points, &seed);
        scale_to_radius(&made, &seed);
        judge(&counts, &made, number);
        test_claim_clear(&made);
    }
    if (getenv("BL_CAMPAIGN") != NULL) {
        printf(
            "%ld stable, %ld unstable (%ld broken by sampling), %ld undecided; %ld of %ld stable "
            "bases enclosed\n",
            (long)counts.stable, (long)counts.unstable, (long)counts.broken, (long)counts.undecided,
            (long)counts.enclosed, (long)counts.bases);
        (void)fflush(stdout);
    }
    ck_assert_int_le(100 * counts.undecided, end - first);
    ck_assert_int_ge(10 * counts.enclosed, 9 * counts.bases);
    /* Both verdicts occur, and the attack is strong enough to mean something. */
    ck_assert_int_ge(4 * FLINT_MIN(counts.stable, counts.unstable), end - first);
    ck_assert_int_ge(2 * counts.broken, counts.unstable);
}

/* Two to four points lie in a cluster 10^-9 of the spread wide, among up to six others. */
static const bl_points *draw_clustered_points(uint64_t *seed)
{
    slong nvars = 2 + test_random(seed, 4) / 3;
    slong clustered = 2 + test_random(seed, 3);
    slong count = clustered + 1 + test_random(seed, 6);
    int64_t centre[3] = {0};
    bl_buffer rows = {0};
    for (slong i = 0; i < count * nvars; i++) {
        int64_t *place = centre + i % nvars;
        bool joins = i >= nvars && i < clustered * nvars;
        *place = joins ? *place : INT64_C(1000000000) * (test_random(seed, 1001) - 500);
        bl_buffer_printf(&rows, "%llde-11%s", (long long)*place + test_random(seed, 1001),
                         (i + 1) % nvars == 0 ? ";" : ",");
    }
    const bl_points *points = test_points(rows.text);
    bl_buffer_clear(&rows);
    return points;
}

/* Half the tolerances are near the radius, and the others are any power of ten. */
TEST(a_tight_cluster_leaves_few_claims_open)
{
    slong first = setting("BL_CAMPAIGN_FIRST", 0);
    slong end = setting("BL_CAMPAIGN", QUICK_CASES);
    tally counts = {0};
    for (slong number = first; number < end; number++) {
        uint64_t seed = 7000003 * (uint64_t)number + 1;
        const bl_points *points = draw_clustered_points(&seed);
        test_claim made;
        test_claim_init(&made, points, test_options("tol=1"));
        draw_terms(&made.terms, FLINT_MIN(points->count, 6), &seed);
        made.tolerance.shape = test_random(&seed, 2) == 0 ? BL_BOX : BL_ELLIPSOID;
        slong exponent = -test_random(&seed, 12);
        for (slong v = 0; v < points->nvars; v++) {
            fmpq *radius = made.tolerance.radii + v;
            bl_scale_by_ten(radius, fmpq_numref(radius), exponent);
        }
        if (number % 2 == 0) {
            scale_to_radius(&made, &seed);
        }
        judge(&counts, &made, number);
        test_claim_clear(&made);
    }
    if (getenv("BL_CAMPAIGN") != NULL) {
        printf("with a cluster: %ld stable, %ld unstable, %ld undecided\n", (long)counts.stable,
               (long)counts.unstable, (long)counts.undecided);
        (void)fflush(stdout);
    }
    ck_assert_int_le(100 * counts.undecided, end - first);
    ck_assert_int_ge(5 * FLINT_MIN(counts.stable, counts.unstable), end - first);
}
