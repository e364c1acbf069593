/* Tables near y = x^2, in which a few rows are far looser than the rest, or exact. */
#include "stability/attack.h"

typedef enum { LOOSE, EXACT } odd_rows;

/* The usual rows miss the parabola by their tolerance in y, on alternate sides. Every seventh is
 * either on it and exact, or 10 to 10^5 times as loose and anywhere within 0.4 of that. */
static void claim_init_uneven(test_claim *made, odd_rows kind, long count, bool box, uint64_t seed)
{
    long unit = kind == LOOSE ? 30000 : 1; /* in millionths */
    bl_buffer rows = {0};
    bl_tolerance tolerance;
    bl_tolerance_init(&tolerance, box ? BL_BOX : BL_ELLIPSOID, count, 2);
    for (long i = 0; i < count; i++) {
        long x = (2 * i - count) * (1000 / count + 1);
        long radius = unit;
        long shift[2] = {0, i % 2 == 0 ? unit : -unit};
        if (i % 7 == 3) {
            radius = kind == EXACT ? 0 : unit / 100 * (long)n_pow(10, 3 + (ulong)i % 5);
            shift[0] = radius / 100 * (test_random(&seed, 81) - 40);
            shift[1] = radius / 100 * (test_random(&seed, 81) - 40);
        }
        bl_buffer_printf(&rows, "%lde-6,%lde-6;", 1000 * x + shift[0], x * x + shift[1]);
        fmpq_set_si(tolerance.radii + 2 * i, radius, 1000000);
        fmpq_set_si(tolerance.radii + 2 * i + 1, radius, 1000000);
    }
    test_claim_init(made, test_points(rows.text), test_options("tol=1 terms=1,y,x,x^2"));
    bl_buffer_clear(&rows);
    bl_tolerance_clear(&made->tolerance);
    made->tolerance = tolerance;
}

static void assert_refuted(odd_rows kind, int number)
{
    test_claim made;
    fmpq_t factor;
    fmpq_init(factor);
    claim_init_uneven(&made, kind, number < 6 ? 40 + 20 * number : BL_SMALL_TABLE + 100,
                      number % 2 == 1, (uint64_t)number + 1);
    ck_assert_ptr_nonnull(test_witness(factor, &made.claim, BL_SEEK_RADIUS, 2));
    ck_assert_double_le(fmpq_get_d(factor), 1.001);
    fmpq_clear(factor);
    test_claim_clear(&made);
}

TEST_RANGE(loose_points_hide_no_witness, 0, 8)
{
    assert_refuted(LOOSE, _i);
}

TEST_RANGE(exact_points_on_the_curve_hide_no_witness, 0, 8)
{
    assert_refuted(EXACT, _i);
}
