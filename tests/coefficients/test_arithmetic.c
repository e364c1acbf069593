/* Doubles and balls must enclose what rationals give, at any scale and in any rounding mode. */
#include "basis/first_order/least_squares.h"
#include "support/test.h"

#include <fenv.h>

/* The same numbers in rationals (0) and in the arithmetic under test (1). */
typedef struct {
    bl_arithmetic sides[2];
    uint64_t seed;
    slong spread; /* of binary exponents */
} pair;

static void pair_init(pair *both, int index)
{
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    static const slong spreads[] = {1, 30, 520, 1100};
    bool doubles = index % 5 != 0;
    both->sides[0] = (bl_arithmetic){&bl_rational_kernels, 128, .context = test_context()};
    both->sides[1] = (bl_arithmetic){doubles ? &bl_double_kernels : &bl_ball_kernels,
                                     doubles ? 53 : 70, .context = test_context()};
    both->seed = (uint64_t)index;
    both->spread = spreads[index / 4 % 4];
    fesetround(doubles ? modes[index % 4] : FE_TONEAREST);
}

static void pair_clear(pair *both)
{
    fesetround(FE_TONEAREST);
    bl_arithmetic_clear(both->sides);
    bl_arithmetic_clear(both->sides + 1);
}

/* Nonzero numbers. Some lie at the very edge of a wide ball, where a missing term would show. */
static void draw(bl_matrix out[2], pair *both, slong rows, slong columns, bool wide)
{
    fmpq_t number;
    mag_t radius;
    fmpq_init(number);
    mag_init(radius);
    out[0] = bl_matrix_new(both->sides, rows, columns);
    out[1] = bl_matrix_new(both->sides + 1, rows, columns);
    for (slong at = 0; at < rows * columns; at++) {
        bl_vector exact = bl_entry(out[0].first_row, at);
        slong exponent = test_random(&both->seed, 2 * both->spread) - both->spread;
        fmpq_set_si(number, 2 * test_random(&both->seed, 1000) - 999, 997);
        bl_vector_set_fmpq(exact, 0, number);
        bl_vector_update(exact, BL_MULTIPLY, bl_scalar(both->sides, 1, exponent));
        bl_vector_set_fmpq(out[1].first_row, at, bl_rational_entries(exact));
        if (wide && test_random(&both->seed, 2)) {
            mag_set_ui_2exp_si(radius, 1, exponent - 12);
            bl_vector_widen(bl_entry(out[1].first_row, at), radius);
            bl_vector_apply(exact, exact, test_random(&both->seed, 2) ? BL_ADD : BL_SUBTRACT,
                            bl_scalar(both->sides, 1, exponent - 12));
        }
    }
    mag_clear(radius);
    fmpq_clear(number);
}

/* Where `narrow`, an infinite ball will not do. */
static void assert_contains_exact(bl_vector balls, bl_vector exact, bool narrow)
{
    arb_t ball;
    arb_init(ball);
    ck_assert_int_eq(balls.length, exact.length);
    for (slong i = 0; i < exact.length; i++) {
        bl_vector_get_arb(ball, balls, i);
        ck_assert(arb_contains_fmpq(ball, bl_rational_entries(bl_entry(exact, i))));
        ck_assert(!narrow || mag_cmp_2exp_si(arb_radref(ball), -16) < 0);
    }
    arb_clear(ball);
}

enum { RESULTS = 10 };

static void compute(bl_vector results[RESULTS], bl_matrix A, bl_matrix B)
{
    bl_arithmetic *arithmetic = A.first_row.arithmetic;
    bl_vector x = bl_row(A, 0);
    bl_vector y = bl_row(B, 0);
    bl_columns columns = {.arithmetic = arithmetic};
    for (slong j = 0; j < A.rows; j++) {
        bl_columns_append(&columns, bl_slice(bl_row(A, j), 0, x.length - j % 2));
    }
    bl_matrix product = bl_matrix_new(arithmetic, A.rows, B.rows);
    bl_matrix turned = bl_matrix_new(arithmetic, x.length, x.length);
    assert_ok(bl_matrix_addmul(product, A, bl_transpose(B), false));
    assert_ok(bl_matrix_addmul(turned, bl_transpose(A), B, false));
    for (int operation = BL_ADD; operation <= BL_DIVIDE; operation++) {
        results[operation] = bl_vector_result(x, (bl_entrywise)operation, y);
    }
    results[4] = bl_vector_map(BL_ABSOLUTE, x);
    results[5] = bl_vector_dot(x, y);
    results[6] = bl_columns_combine(&columns, bl_matrix_column(B, 0), x.length);
    results[7] = bl_columns_correlate(&columns, y);
    results[8] = bl_row(product, A.rows - 1);
    results[9] = bl_row(turned, x.length - 1);
    bl_columns_clear(&columns);
}

TEST_RANGE(products_enclose_the_exact_ones, 0, 96)
{
    pair both;
    bl_matrix A[2];
    bl_matrix B[2];
    bl_vector results[2][RESULTS];
    pair_init(&both, _i);
    slong rows = 1 + test_random(&both.seed, 4);
    slong columns = 2 + test_random(&both.seed, 6);
    bool wide = _i >= 32;
    draw(A, &both, rows, columns, wide && _i % 3 != 0);
    draw(B, &both, rows, columns, wide && _i % 3 != 1);
    compute(results[0], A[0], B[0]);
    compute(results[1], A[1], B[1]);
    for (int i = 0; i < RESULTS; i++) {
        assert_contains_exact(results[1][i], results[0][i], !wide && both.spread == 1);
    }
    pair_clear(&both);
}

TEST_RANGE(solutions_enclose_the_exact_ones, 0, 64)
{
    pair both;
    bl_matrix A[2];
    bl_vector x[2];
    bool found[2];
    pair_init(&both, _i);
    slong size = 2 + test_random(&both.seed, 5);
    bool wide = _i >= 32;
    bool singular = _i % 7 == 6;
    draw(A, &both, size + 1, size, wide);
    for (int side = 0; side < 2; side++) {
        if (singular) {
            bl_vector_set(bl_row(A[side], 0), bl_row(A[side], 1));
        }
        x[side] = bl_vector_new(both.sides + side, size);
        assert_ok(bl_matrix_solve(found + side, x[side], bl_block(A[side], 0, size, size),
                                  bl_row(A[side], size)));
    }
    bool easy = !wide && !singular && both.spread == 1;
    ck_assert(found[0] == !singular && found[1] <= found[0] && found[1] >= easy);
    if (found[1]) {
        assert_contains_exact(x[1], x[0], easy);
    }
    pair_clear(&both);
}

/* Entry i of the projection of a unit vector is 1 minus the leverage of row i. */
static void assert_bounds_leverages(bl_least_squares *balls, bl_least_squares *exact)
{
    bl_vector bounds = bl_least_squares_leverages(balls);
    mag_t bound;
    fmpq_t limit;
    mag_init(bound);
    fmpq_init(limit);
    for (slong i = 0; i < exact->rows; i++) {
        bl_vector unit = bl_vector_new(exact->columns.arithmetic, exact->rows);
        bl_vector_fill(bl_entry(unit, i), 1);
        bl_projection projection;
        assert_ok(bl_least_squares_project(&projection, exact, unit));
        bl_vector_update(unit, BL_SUBTRACT, projection.residual);
        bl_vector_bounds(NULL, bound, bounds, i);
        mag_get_fmpq(limit, bound);
        ck_assert(fmpq_cmp(bl_rational_entries(unit) + i, limit) <= 0);
        ck_assert(fmpq_get_d(limit) < 1.01 * fmpq_get_d(bl_rational_entries(unit) + i) + 0.01);
    }
    fmpq_clear(limit);
    mag_clear(bound);
}

/* Each column lies nearer to the one before, until the precision must give up. */
TEST_RANGE(projections_enclose_the_exact_ones, 0, 20)
{
    enum { ROWS = 12, COLUMNS = 10 };
    pair both;
    bl_matrix A[2];
    bl_least_squares problems[2];
    pair_init(&both, _i);
    both.spread = 1;
    draw(A, &both, COLUMNS, ROWS, false);
    bl_least_squares_init(problems, both.sides, ROWS, NULL);
    bl_least_squares_init(problems + 1, both.sides + 1, ROWS, NULL);
    for (slong j = 0; j < COLUMNS && problems[1].usable; j++) {
        bl_projection projections[2];
        for (int side = 0; side < 2; side++) {
            bl_vector column = bl_row(A[side], j);
            bl_vector_update(column, BL_MULTIPLY, bl_scalar(both.sides + side, 1, -8 * j));
            if (j > 0) {
                bl_vector_update(column, BL_ADD, bl_row(A[side], j - 1));
            }
            assert_ok(bl_least_squares_project(projections + side, problems + side, column));
            bl_least_squares_append(problems + side, projections + side);
        }
        assert_contains_exact(projections[1].coefficients, projections[0].coefficients, j < 3);
        assert_contains_exact(projections[1].residual, projections[0].residual, j < 3);
        if (problems[1].usable) {
            assert_bounds_leverages(problems + 1, problems);
        }
    }
    ck_assert(!problems[1].usable && problems[1].columns.count > 3);
    bl_least_squares_clear(problems);
    bl_least_squares_clear(problems + 1);
    pair_clear(&both);
}
