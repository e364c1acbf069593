/* Approximate zeros, beside Gauss-Newton's method in doubles from the true points. */
#include "ideal/solving.h"
#include "linalg/dense/dense.h"
#include "quotient/systems.h"

enum { MOST_TERMS = 20, MOST_POINTS = 8, MOST_VARIABLES = 3 };

#define SPOILT                                                                                     \
    "0.248976221 -0.169747572x +0.765968568y -0.020836067x^2 -0.166543460x*y +0.542332584y^2\n"    \
    "-0.159180214 -0.640984525x +0.135514049y -0.054610845x^2 -0.653071270x*y +0.340586613y^2\n"   \
    "-0.331497336 -0.618973961x -0.314919809y -0.048852262x^2 -0.634480986x*y +0.052763437y^2"

/* Each has more equations than variables, and the points as their only common zeros. */
static const struct {
    int nvars, degree, points, equations;
} shapes[] = {{2, 2, 3, 3}, {2, 2, 4, 3}, {2, 3, 5, 4}, {2, 3, 6, 4}, {3, 2, 4, 5}, {3, 2, 5, 5}};

typedef struct {
    int nvars, terms, points, equations;
    int powers[MOST_TERMS][MOST_VARIABLES];
    double truth[MOST_POINTS][MOST_VARIABLES];
    double coefficients[MOST_POINTS][MOST_TERMS];
} sample;

static double uniform(uint64_t *seed)
{
    return (double)test_random(seed, 2000001) / 1e6 - 1;
}

/* The terms at a point, or for a variable their derivatives. */
static void tabulate(double *row, const sample *made, const double *point, int variable)
{
    for (int t = 0; t < made->terms; t++) {
        row[t] = variable < 0 ? 1 : made->powers[t][variable];
        for (int j = 0; row[t] != 0 && j < MOST_VARIABLES; j++) {
            row[t] *= pow(point[j], made->powers[t][j] - (j == variable));
        }
    }
}

static const char *make(sample *made, uint64_t seed, double noise)
{
    size_t shape = seed % BL_COUNT_OF(shapes);
    *made = (sample){.nvars = shapes[shape].nvars,
                     .points = shapes[shape].points,
                     .equations = shapes[shape].equations};
    for (int at = 0; at < (made->nvars == 3 ? 64 : 16); at++) {
        if (at % 4 + at / 4 % 4 + at / 16 <= shapes[shape].degree) {
            for (int j = 0; j < made->nvars; j++) {
                made->powers[made->terms][j] = at >> 2 * j & 3;
            }
            made->terms++;
        }
    }
    double rows[MOST_POINTS * MOST_TERMS];
    for (slong p = 0; p < made->points; p++) {
        for (int j = 0; j < made->nvars; j++) {
            made->truth[p][j] = uniform(&seed);
        }
        tabulate(rows + p * made->terms, made, made->truth[p], -1);
        bl_dense_orthogonalise(rows + p * made->terms, rows, p, made->terms);
    }
    const char *text = "";
    for (int i = 0; i < made->equations; i++) {
        double *row = made->coefficients[i];
        for (int t = 0; t < made->terms; t++) {
            row[t] = uniform(&seed);
        }
        bl_dense_orthogonalise(row, rows, made->points, made->terms);
        for (int t = 0; t < made->terms; t++) {
            row[t] += noise * uniform(&seed);
            text = test_format("%s %+.17f*x^%d*y^%d%s", text, row[t], made->powers[t][0],
                               made->powers[t][1],
                               made->nvars == 3 ? test_format("*z^%d", made->powers[t][2]) : "");
        }
        text = test_format("%s;\n", text);
    }
    return text;
}

static void descend(double *point, const sample *made)
{
    slong size = made->nvars;
    double row[MOST_TERMS];
    double gram[MOST_VARIABLES * MOST_VARIABLES] = {0};
    double side[MOST_VARIABLES] = {0};
    for (int i = 0; i < made->equations; i++) {
        double slope[MOST_VARIABLES + 1] = {0};
        for (int j = -1; j < size; j++) {
            tabulate(row, made, point, j);
            slope[j + 1] = bl_dense_dot(row, made->coefficients[i], made->terms);
        }
        for (slong j = 0; j < size; j++) {
            side[j] += slope[j + 1] * slope[0];
            bl_dense_add_multiple(gram + j * size, slope[j + 1], slope + 1, size);
        }
    }
    ck_assert(bl_dense_cholesky(gram, size));
    bl_dense_solve_cholesky(side, gram, side, size);
    bl_dense_add_multiple(point, -1, side, size);
}

static const fmpq *part_of(const bl_value *zero, size_t variable, size_t part)
{
    return bl_value_mid(bl_value_at(bl_value_at(bl_record_get(zero, "point"), variable), part));
}

static bool is_recovered(const bl_value *zeros, const sample *made, const double *truth)
{
    double best[MOST_VARIABLES] = {truth[0], truth[1], truth[2]};
    for (int step = 0; step < 10; step++) {
        descend(best, made);
    }
    bl_dense_add_multiple(best, -1, truth, made->nvars);
    bool found = false;
    for (size_t i = 0; i < bl_value_length(zeros); i++) {
        double error = 0;
        for (size_t at = 0; at < 2 * (size_t)made->nvars; at++) {
            error = hypot(error, fmpq_get_d(part_of(bl_value_at(zeros, i), at / 2, at % 2)) -
                                     (at % 2 == 0 ? truth[at / 2] : 0));
        }
        found = found || error <= 2 * bl_dense_norm(best, made->nvars);
    }
    return found;
}

/* In exact complex rationals, by the definition. */
static void assert_residual(const bl_value *zero, const bl_value *polynomial)
{
    enum { SUM_RE, SUM_IM, RE, IM, NEXT, NUMBERS };
    fmpq *number = _fmpq_vec_init(NUMBERS);
    for (size_t k = 0; k < bl_value_length(polynomial); k++) {
        fmpq_set(number + RE, bl_value_mid(bl_value_at(polynomial, k)));
        fmpq_zero(number + IM);
        for (size_t j = 0; j < bl_value_variable_count(polynomial); j++) {
            for (int power = 0; power < bl_value_exponents(polynomial, k)[j]; power++) {
                fmpq_mul(number + NEXT, number + RE, part_of(zero, j, 0));
                fmpq_submul(number + NEXT, number + IM, part_of(zero, j, 1));
                fmpq_mul(number + IM, number + IM, part_of(zero, j, 0));
                fmpq_addmul(number + IM, number + RE, part_of(zero, j, 1));
                fmpq_swap(number + RE, number + NEXT);
            }
        }
        fmpq_add(number + SUM_RE, number + SUM_RE, number + RE);
        fmpq_add(number + SUM_IM, number + SUM_IM, number + IM);
    }
    const fmpq *residual = bl_value_mid(bl_record_get(zero, "residual"));
    fmpq_mul(number + NEXT, residual, residual);
    fmpq_submul(number + NEXT, number + SUM_RE, number + SUM_RE);
    fmpq_submul(number + NEXT, number + SUM_IM, number + SUM_IM);
    ck_assert_int_ge(fmpq_sgn(number + NEXT), 0);
    _fmpq_vec_clear(number, NUMBERS);
}

static const bl_value *solve(const bl_value *equations, const char *settings)
{
    const bl_value *result = NULL;
    system_try(&result, "zeros", equations, NULL, settings);
    const bl_value *zeros = bl_record_get(result, "zeros");
    const bl_value *polynomials = bl_record_get(equations, "polynomials");
    for (size_t at = 0; at < bl_value_length(zeros) * bl_value_length(polynomials); at++) {
        assert_residual(bl_value_at(zeros, at % bl_value_length(zeros)),
                        bl_value_at(polynomials, at / bl_value_length(zeros)));
    }
    return result;
}

/* The noise runs from 10^-4 to 10^-8, and eps is 30 times the noise. */
TEST(noisy_systems_give_their_points_back)
{
    enum { SYSTEMS = 60 };
    int recovered = 0;
    for (int seed = 0; seed < SYSTEMS; seed++) {
        sample made;
        int places = 4 + seed % 5;
        const bl_value *equations = system_from(make(&made, (uint64_t)seed, pow(10, -places)), "");
        const bl_value *result = solve(equations, test_format("eps=30e-%d", places));
        bool all = true;
        for (int p = 0; p < made.points; p++) {
            all = all && is_recovered(bl_record_get(result, "zeros"), &made, made.truth[p]);
        }
        recovered += all;
    }
    ck_assert_int_ge(100 * recovered, 98 * SYSTEMS);
}

TEST(a_larger_eps_does_not_spoil_the_prebasis)
{
    const bl_value *equations = system_from(SPOILT, "");
    const bl_value *loose = system_run("ideal", equations, "eps=0.01");
    ck_assert_str_eq(test_field(loose, "border_basis"),
                     test_field(system_run("ideal", equations, "eps=0.003"), "border_basis"));
    ck_assert_double_lt(fmpq_get_d(bl_value_mid(bl_record_get(loose, "commutator_bound"))), 4e-5);
    ck_assert(!bl_value_boolean(bl_record_get(loose, "large_commutators")));
    const bl_value *result = solve(equations, "eps=0.01");
    assert_contains(system_write(result, "text"), "4 approximate zeros at eps = 0.01, 4 real.");
    assert_contains(system_write(result, "text"), "Not proved: ");
    const bl_value *saved = system_from(system_write(loose, "json"), "");
    for (int again = 0; again < 2; again++) {
        ck_assert(bl_value_equal(
            bl_record_get(system_run("zeros", saved, again ? "eps=0.01" : ""), "zeros"),
            bl_record_get(result, "zeros")));
    }
    const bl_value *older = system_run("zeros", system_with(saved, "given_equations", NULL), "");
    ck_assert_int_eq(bl_value_length(bl_record_get(older, "zeros")), 4);
    assert_contains(test_notes(), "the residuals are those of its border polynomials");
    assert_contains(system_write(older, "text"), "no polynomial of the saved prebasis exceeds");
    ck_assert_ptr_null(bl_record_get(result, "residuals_of_prebasis"));
}

TEST(large_commutators_are_warned_of)
{
    const bl_value *equations = system_from("x^2 - 9, y^2 - 4, x*y^2 - 4.1x + 0.3", "");
    assert_contains(system_write(system_run("ideal", equations, "eps=0.01"), "text"), "Warning");
    assert_contains(system_write(solve(equations, "eps=0.01"), "text"), "Warning");
}

static const char *const shown[][3] = {
    {"x^2 + 1, y - x, x*y + 1.0001", "eps=0.01", "2 approximate zeros at eps = 0.01, 0 real."},
    {"x^2 + 1, y - x, x*y + 1.0001", "eps=0.01 real", "Only the real ones"},
    {"x^2 - 2", "eps=0.01", "x = 1.41421  (residual 0.000011)"},
    {"x^2 - 2", "eps=0.01 digits=30", "x = 1.41421356237309504880168872421  (residual"},
    {"x^2, y - 1", "eps=0.01", "x = 0, y = 1  (residual 0)"},
    {"x^2, y - 1", "eps=0.01", "some are multiple"},
    {"x - 1, x - 2", "eps=0.01", "No approximate zeros at eps = 0.01. This is not proved"},
};

TEST_EACH(approximate_zeros_are_shown, shown)
{
    const bl_value *result = solve(system_from(shown[_i][0], ""), shown[_i][1]);
    assert_contains(system_write(result, "text"), shown[_i][2]);
}
