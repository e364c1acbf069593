/* The Taylor model against exact arithmetic, and bisection against a grid. */
#include "stability/prove/claims.h"

/* b_j at the point moved by radii * u, exactly, from the exported coefficients. */
static double exact_value(const bl_taylor *model, slong j, slong point, const slong *eighths)
{
    slong width = model->powers.terms.nvars;
    fmpq *z = _fmpq_vec_init(width + 1);
    fmpq *values = _fmpq_vec_init(model->size);
    fmpq *coefficients = _fmpq_vec_init(model->size);
    for (slong v = 0; v < 2; v++) {
        slong at = model->powers.coordinate[v];
        fmpq_set_si(z + at, eighths[v], 8);
        fmpq_mul(z + at, z + at, bl_tolerance_of(model->claim->tolerance, point) + at);
        fmpq_add(z + at, z + at, bl_point(model->claim->points, point) + at);
        fmpq_sub(z + at, z + at, model->centre + v);
        (model->scale[v] < 0 ? fmpq_mul_2exp : fmpq_div_2exp)(z + at, z + at,
                                                              (ulong)FLINT_ABS(model->scale[v]));
    }
    bl_evaluate_terms_fmpq(values, &model->powers.terms, z);
    bl_taylor_export(coefficients, model, j);
    for (slong term = 0; term < model->size; term++) {
        fmpq_mul(values + term, values + term, coefficients + term);
        fmpq_add(z + width, z + width, values + term);
    }
    double value = bl_scaled_double(z + width, BL_BASIS_BITS);
    _fmpq_vec_clear(z, width + 1);
    _fmpq_vec_clear(values, model->size);
    _fmpq_vec_clear(coefficients, model->size);
    return value;
}

static void assert_within_slack(const bl_taylor *model, uint64_t *seed)
{
    slong point = test_random(seed, model->count);
    slong eighths[] = {test_random(seed, 17) - 8, test_random(seed, 17) - 8};
    double squares = 0;
    for (slong j = 0; j < model->size; j++) {
        double error = exact_value(model, j, point, eighths);
        for (slong r = 0; r < model->row_count; r++) {
            error -= model->rows[r].gains[point] * bl_taylor_entries(model, r, point)[j] *
                     pow((double)eighths[0] / 8, (double)bl_taylor_exponent(model, r, 0)) *
                     pow((double)eighths[1] / 8, (double)bl_taylor_exponent(model, r, 1));
        }
        squares += error * error;
    }
    ck_assert_msg(sqrt(squares) <= model->slack[point], "%g > %g", sqrt(squares),
                  model->slack[point]);
}

TEST_RANGE(the_slack_covers_truncation_and_rounding, 0, 2)
{
    const char *cluster = "0,0; 1e-30,3e-30; 1,1; 2,-1; 3,5; -1,2; 4,4; -2,-3";
    owned_claim owned;
    claim_init(&owned, claim_points(_i == 0 ? "bench/circle16.csv" : cluster),
               _i == 0 ? circle_settings(16, "tol=0.01 shape=box")
                       : circle_settings(8, "tol=1e-31 shape=box"));
    bl_taylor model;
    fmpq_t one = {{1, 1}};
    uint64_t seed = 5;
    assert_ok(bl_taylor_init(&model, &owned.claim, NULL, test_context()));
    ck_assert(model.regular && (model.precision > 0) == (_i == 1));
    for (slong order = 1; order <= bl_taylor_degree(&model); order++) {
        assert_ok(bl_taylor_deepen(&model, order, one, test_context()));
        for (int sample = 0; sample < 10; sample++) {
            assert_within_slack(&model, &seed);
        }
    }
    ck_assert(model.slack[0] < 1e-8);
    bl_taylor_clear(&model);
    claim_clear(&owned);
}

/* The least value on a grid, whose outer points are pulled in to the ball. */
static double sampled_minimum(bl_range *range, const double *q)
{
    double least = INFINITY;
    for (int i = 0; i < 101 * 101; i++) {
        int row = i / 101;
        double u[] = {row / 50.0 - 1, (i % 101) / 50.0 - 1};
        double norm = range->ball ? FLINT_MAX(1, bl_dense_norm(u, 2)) : 1;
        u[0] /= norm;
        u[1] /= norm;
        bl_range_set_powers(range, u);
        least = fmin(least, bl_dense_dot(q, range->powers, range->size));
    }
    return least;
}

TEST_RANGE(bisection_closes_in_on_the_least_value_from_below, 0, 2)
{
    owned_claim owned;
    claim_init(&owned, test_load("bench/circle8.csv"),
               circle_settings(8, _i == 0 ? "tol=1" : "tol=1 shape=box"));
    bl_taylor model;
    bl_range range;
    bl_pool pool = {0};
    assert_ok(bl_taylor_init(&model, &owned.claim, NULL, test_context()));
    bl_range_init(&range, &model.powers, model.claim->tolerance->shape, &pool);
    uint64_t seed = 11;
    for (int sample = 0; sample < 60; sample++) {
        double q[8];
        for (slong j = 0; j < 8; j++) {
            q[j] = test_random(&seed, 4) == 0 ? 0 : (double)(test_random(&seed, 201) - 100) / 100;
        }
        double least = sampled_minimum(&range, q);
        ck_assert(bl_range_quick_bound(&range, q) <= least);
        range.seen = INFINITY;
        ck_assert(!bl_range_exceeds(&range, q, least + 1e-9));
        range.seen = INFINITY;
        ck_assert(bl_range_exceeds(&range, q, least - 0.01));
        ck_assert(range.bound <= least);
    }
    bl_pool_clear(&pool);
    bl_taylor_clear(&model);
    claim_clear(&owned);
}
