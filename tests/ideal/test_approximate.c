#include "ideal/approximate_rank.h"
#include "quotient/systems.h"

/* The border basis of the conics perturbed by 0.001 xy, rounded to four decimals. */
#define ROUNDED                                                                                    \
    "x^2 + 0.0008x*y - 0.8, x^2*y + 0.0006x - 0.8y, x*y^2 - 0.8x + 0.0006y, y^2 + 0.0008x*y - 0.8"

static double number_in(const bl_value *result, const char *key)
{
    return fmpq_get_d(bl_value_mid(bl_record_get(result, key)));
}

TEST(rounded_conics_are_recovered)
{
    const bl_value *equations = system_from(ROUNDED, "");
    ck_assert_str_eq(test_field(system_run("ideal", equations, ""), "border_basis"), "1");
    const bl_value *result = system_run("ideal", equations, "eps=0.005");
    ck_assert_str_eq(test_field(result, "order_ideal"), "1, y, x, x*y");
    ck_assert_double_lt(number_in(result, "commutator_bound"), 1e-4);
    ck_assert_double_lt(number_in(result, "remainder_bound"), 1e-4);
    assert_contains(system_write(result, "text"), "x^2 + 0.000");
    ck_assert_str_eq(test_field(system_run("ideal", equations, "eps=1e-9"), "order_ideal"), "");
}

static void read_matrix(fmpq_mat_t matrix, const bl_value *rows)
{
    fmpq_mat_init(matrix, 4, 4);
    for (slong at = 0; at < 16; at++) {
        fmpq_set(fmpq_mat_entry(matrix, at / 4, at % 4),
                 bl_value_mid(bl_value_at(bl_value_at(rows, at / 4), at % 4)));
    }
}

TEST(the_commutator_bound_is_true_and_tight)
{
    const bl_value *result = system_run("ideal", system_from(ROUNDED, ""), "eps=0.005");
    const bl_value *matrices = bl_record_get(system_run("matrices", result, ""), "matrices");
    fmpq_mat_t matrix[4];
    for (size_t i = 0; i < 4; i++) {
        read_matrix(matrix[i], bl_value_at(matrices, i % 2));
    }
    fmpq_mat_mul(matrix[2], matrix[0], matrix[1]);
    fmpq_mat_mul(matrix[3], matrix[1], matrix[0]);
    fmpq_mat_sub(matrix[2], matrix[2], matrix[3]);
    bool tight = false;
    for (slong at = 0; at < 16; at++) {
        fmpq *entry = fmpq_mat_entry(matrix[2], at / 4, at % 4);
        fmpq_abs(entry, entry);
        ck_assert(fmpq_cmp(entry, bl_value_mid(bl_record_get(result, "commutator_bound"))) <= 0);
        tight = tight || fmpq_get_d(entry) > 0.9 * number_in(result, "commutator_bound");
    }
    ck_assert(tight);
    for (size_t i = 0; i < 4; i++) {
        fmpq_mat_clear(matrix[i]);
    }
}

static const char *const exact_systems[] = {
    "x^2/4 + y^2 - 1, x^2 + y^2/4 - 1",
    "x^3 - x*y, y^2 - x^2*y + y",
    "x*y - 1, x^2*y - y",
    "x*y - 1, x",
    "x^5 - 2",
    "z^2+3y-7z, y*z-4y, x*z-4y, y^2-4y, x*y-4y, x^5-8x^4+14x^3+8x^2-15x+15y",
    "a+2b+2c+2d-1, a^2+2b^2+2c^2+2d^2-a, 2a*b+2b*c+2c*d-b, b^2+2a*c+2b*d-c",
};

TEST_EACH(a_tiny_eps_gives_the_exact_order_ideal, exact_systems)
{
    const bl_value *equations = system_from(exact_systems[_i], "");
    const bl_value *result = system_run("ideal", equations, "eps=1e-12");
    ck_assert_str_eq(test_field(result, "order_ideal"),
                     test_field(system_run("ideal", equations, ""), "order_ideal"));
    ck_assert_double_lt(number_in(result, "commutator_bound"), 1e-10);
    ck_assert_double_lt(number_in(result, "remainder_bound"), 1e-10);
}

/* The two unitary equations have the inner product 24/25, and so the singular value 1/5. */
TEST(a_singular_value_equal_to_eps_counts)
{
    const bl_value *equations = system_from("x, 24x + 7", "");
    ck_assert_str_eq(test_field(system_run("ideal", equations, "eps=1/5"), "order_ideal"), "");
    ck_assert_str_eq(
        test_field(system_run("ideal", equations, "eps=0.2000000000000000000000000000000000000001"),
                   "order_ideal"),
        "1");
}

/* P^T D P has the inertia of D, zeros included. */
TEST_RANGE(negative_eigenvalues_are_counted, 0, 40)
{
    uint64_t seed = _i;
    slong size = 1 + _i % 7;
    slong expected = 0;
    fmpz_mat_t change;
    fmpz_mat_t scaled;
    fmpz_mat_t form;
    fmpz_mat_init(change, size, size);
    fmpz_mat_init(scaled, size, size);
    fmpz_mat_init(form, size, size);
    for (slong i = 0; i < size; i++) {
        slong diagonal = test_random(&seed, 5) - 2;
        expected += diagonal < 0;
        for (slong j = 0; j <= i; j++) {
            fmpz_set_si(fmpz_mat_entry(change, i, j), j == i ? 1 : test_random(&seed, 7) - 3);
            fmpz_mul_si(fmpz_mat_entry(scaled, i, j), fmpz_mat_entry(change, i, j), diagonal);
        }
    }
    slong count = -1;
    assert_ok(bl_fixed_inner_product(form, change, scaled, 0, test_context()));
    assert_ok(bl_count_negative(&count, form, test_context()));
    ck_assert_int_eq(count, expected);
    fmpz_mat_clear(change);
    fmpz_mat_clear(scaled);
    fmpz_mat_clear(form);
}

/* Each starts with a zero pivot. The last two have an eigenvalue near -1e-9 or 1e-9. */
static const struct {
    slong entries[9], negative;
} ties[] = {
    {{0, 1, 0, 1, 0, 0, 0, 0, 0}, 1},
    {{0, 0, 0, 0, 0, 0, 0, 0, 0}, 0},
    {{0, 0, 0, 0, -1, 1, 0, 1, -1}, 1},
    {{0, 1, 0, 1, 1000000000, 0, 0, 0, 0}, 1},
    {{0, 1, 0, 1, -1000000000, 0, 0, 0, -1}, 2},
};

TEST_EACH(ties_are_counted_exactly, ties)
{
    fmpz_mat_t form;
    fmpz_mat_init(form, 3, 3);
    for (slong at = 0; at < 9; at++) {
        fmpz_set_si(fmpz_mat_entry(form, at / 3, at % 3), ties[_i].entries[at]);
    }
    slong count = -1;
    assert_ok(bl_count_negative(&count, form, test_context()));
    ck_assert_int_eq(count, ties[_i].negative);
    fmpz_mat_clear(form);
}

TEST(a_remote_zero_is_not_denied)
{
    const bl_value *result = system_run("ideal", system_from("x - 1000000", ""), "eps=0.01");
    assert_contains(system_write(result, "text"), "may still have zeros");
}

static const struct {
    const char *equations, *settings;
    bl_status status;
    const char *message;
} refusals[] = {
    {"x^2 + y^2 - 1", "eps=0.01", BL_BAD_INPUT, "positive dimension"},
    {"x*y - 1, x*y - 1.0001", "eps=0.01", BL_LIMIT, "positive dimension"},
    {"x^3, y^3", "eps=0.01 max-degree=3", BL_LIMIT, "--max-degree"},
    {"x", "eps=0", BL_BAD_INPUT, "above 0"},
    {"x", "eps=1", BL_BAD_INPUT, "below 1"},
    {"x, y", "eps=0.1 order=lex", BL_BAD_INPUT, "degrevlex or deglex"},
    {"x", "eps=0.1 terms=1", BL_BAD_INPUT, "terms"},
    {"x^90, y^90, z^90", "eps=0.1 limit=memory=100000000", BL_LIMIT, "memory"},
};

TEST_EACH(what_cannot_be_done_is_explained, refusals)
{
    const bl_value *result = NULL;
    assert_fails(system_try(&result, "ideal", system_from(refusals[_i].equations, ""), NULL,
                            refusals[_i].settings),
                 refusals[_i].status, refusals[_i].message);
}
