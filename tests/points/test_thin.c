#include "basis/abm/reference.h"
#include "points/tolerance.h"

#include <string.h>

static const char *const tolerances[] = {"tol=0.2",   "tol=0.2 shape=box", "tol=0.03", "tol=0.5,0",
                                         "tol=1/3,1", "tol=1 shape=box",   "tol=0"};

/* Shifted far beyond what doubles resolve, for odd numbers. */
static const bl_points *crowd(int number, slong count)
{
    uint64_t seed = (uint64_t)number;
    const bl_points *points = random_cloud(&seed, (cloud_kind)(number % CLOUD_KINDS), count, 2);
    fmpz_t shift;
    fmpz_init_set_ui(shift, (ulong)number % 2);
    fmpz_mul_2exp(shift, shift, 20 * (ulong)number);
    for (slong i = 0; i < 2 * points->count; i++) {
        fmpq_add_fmpz(points->coordinates + i, points->coordinates + i, shift);
    }
    fmpz_clear(shift);
    return points;
}

/* With one tolerance, or with boxes, by the point that divides the gap as the radii do. */
static bool share_a_point(const bl_points *points, const bl_tolerance *tolerance, slong left,
                          slong right)
{
    fmpq *between = _fmpq_vec_init(3);
    for (slong j = 0; j < 2; j++) {
        const fmpq *first = bl_tolerance_of(tolerance, left) + j;
        const fmpq *second = bl_tolerance_of(tolerance, right) + j;
        fmpq_add(between + 2, first, second);
        fmpq_set(between + j, bl_point(points, left) + j);
        if (!fmpq_is_zero(between + 2)) {
            fmpq_mul(between + j, between + j, second);
            fmpq_addmul(between + j, bl_point(points, right) + j, first);
            fmpq_div(between + j, between + j, between + 2);
        }
    }
    bool shared = bl_tolerance_admits(tolerance, points, left, between) &&
                  bl_tolerance_admits(tolerance, points, right, between);
    _fmpq_vec_clear(between, 3);
    return shared;
}

TEST_RANGE(each_row_is_within_the_tolerance_of_its_representative, 0, 35)
{
    const bl_points *points = crowd(_i, 150);
    const char *settings = tolerances[_i % 7];
    const bl_value *result = test_run("thin", points, settings);
    bl_tolerance tolerance;
    assert_ok(bl_tolerance_init_options(&tolerance, points, test_options(settings), BL_ELLIPSOID,
                                        test_context()));
    const bl_value *centres = bl_record_get(result, "points");
    slong *rows = BL_NEW(slong, bl_value_length(centres));
    slong *owner = BL_NEW(slong, points->count);
    for (slong row = 0; row < points->row_count; row++) {
        slong index =
            bl_value_integer(bl_value_at(bl_record_get(result, "assignment"), (size_t)row)) - 1;
        const bl_value *centre = bl_value_at(centres, (size_t)index);
        const fmpq moved[] = {*bl_value_mid(bl_value_at(centre, 0)),
                              *bl_value_mid(bl_value_at(centre, 1))};
        ck_assert(bl_tolerance_admits(&tolerance, points, points->point_of_row[row], moved));
        owner[points->point_of_row[row]] = index;
        rows[index]++;
    }
    for (size_t i = 0; i < bl_value_length(centres); i++) {
        ck_assert_int_eq(bl_value_integer(bl_value_at(bl_record_get(result, "weights"), i)),
                         rows[i]);
    }
    for (slong i = 0; i < points->count; i++) {
        for (slong j = 0; j < i && rows[owner[i]] == 1; j++) {
            ck_assert(rows[owner[j]] > 1 || !share_a_point(points, &tolerance, i, j));
        }
    }
    bl_free(rows);
    bl_free(owner);
    bl_tolerance_clear(&tolerance);
}

static const char *text_of(const bl_value *result)
{
    bl_value *text = NULL;
    assert_ok(bl_write(&text, result, NULL, test_context()));
    return bl_value_text(test_keep(text));
}

TEST(the_table_holds_the_means_and_reads_back)
{
    const bl_points *points = test_points("1,1; 5,5; 1.06,1; 1,1; 5.2,5; 1/3,7");
    assert_contains(text_of(test_run("thin", points, "tol=0.1")),
                    "\nx,y,weight\n1.02,1,3\n5.1,5,2\n1/3,7,1\n");
    const char *text = text_of(test_run("thin", points, "tol=0.1 no-weights"));
    bl_points *again = NULL;
    assert_ok(bl_read_points(&again, text, strlen(text), "thinned", NULL, test_context()));
    ck_assert_int_eq(again->count, 3);
    ck_assert_int_eq(again->nvars, 2);
    bl_points_free(again);
}

TEST(thin_needs_one_tolerance)
{
    bl_value *result = NULL;
    assert_fails(bl_thin(&result, test_points("1; 2"), NULL, test_context()), BL_BAD_INPUT, "tol");
}

static bool is_noted(const bl_points *points, const bl_tolerance *tolerance)
{
    size_t before = strlen(test_notes());
    assert_ok(bl_note_overlaps(points, tolerance, test_context()));
    return strstr(test_notes() + before, "thin") != NULL;
}

/* The radii double until two neighbourhoods meet, so each case has both answers. */
TEST_RANGE(overlaps_are_those_that_all_pairs_show, 0, 30)
{
    const bl_points *points = crowd(_i, 40);
    uint64_t seed = (uint64_t)_i;
    bool own = _i % 3 == 0;
    bl_tolerance tolerance;
    bl_tolerance_init(&tolerance, _i % 3 == 1 ? BL_ELLIPSOID : BL_BOX, own ? points->count : 1, 2);
    for (slong i = 0; i < 2 * tolerance.rows; i++) {
        fmpq_set_si(tolerance.radii + i, 1 << test_random(&seed, 5), 204800);
    }
    for (bool meet = false; !meet;) {
        for (slong i = 0; i < 2 * tolerance.rows; i++) {
            fmpq_mul_2exp(tolerance.radii + i, tolerance.radii + i, 1);
        }
        for (slong i = 0; i < points->count; i++) {
            for (slong j = 0; j < i; j++) {
                meet = meet || share_a_point(points, &tolerance, i, j);
            }
        }
        ck_assert(is_noted(points, &tolerance) == meet);
    }
    bl_tolerance_clear(&tolerance);
}

/* A flat and an upright ellipse, and then two segments, which cross or just miss. */
TEST_RANGE(unlike_ellipses_are_told_apart, 0, 4)
{
    static const char *const rows[] = {"0,0; 9,9", "0,0; 10.4,10.4", "0,0; 5,5", "0,0; 9,9"};
    static const slong radii[][4] = {
        {10, 2, 2, 10}, {10, 2, 2, 10}, {10, 0, 0, 10}, {10, 0, 2, 10}};
    bl_tolerance tolerance;
    bl_tolerance_init(&tolerance, BL_ELLIPSOID, 2, 2);
    for (slong i = 0; i < 4; i++) {
        fmpq_set_si(tolerance.radii + i, radii[_i][i], 1);
    }
    ck_assert(is_noted(test_points(rows[_i]), &tolerance) == (_i != 1));
    bl_tolerance_clear(&tolerance);
}
