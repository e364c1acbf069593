/* Equations and saved bases over prime fields. */
#include "ideal/solving.h"
#include "quotient/systems.h"

#include <string.h>

static const bl_value *zeros_of(const char *text, const char *prime)
{
    return system_run("zeros", system_from(text, ""), test_format("characteristic=%s", prime));
}

static const struct {
    const char *text, *prime, *zeros, *others;
} cases[] = {
    {"2*u + 1", "7", "(point: (3), multiplicity: 1)", ""},
    {"x^2 + 1, y - x", "2", "(point: (1, 1), multiplicity: 2)", ""},
    {"x^2 + 1, y - x", "3", "", "(degree: 2, zero_count: 2, dimension: 2)"},
    {"x, 3*x - 1", "5", "", ""},
    /* No linear form separates these zeros, and no element generates the ring. */
    {"x^2 + x + 1, y^2 + y + 1, z^2 + z + 1", "2", "", "(degree: 2, zero_count: 8, dimension: 8)"},
    {"(x^2 + x + 1)^2, (y^3 + y + 1)^2", "2", "", "(degree: 6, zero_count: 6, dimension: 24)"},
    {"x^3 - 1, y^3 - 2", "3", "(point: (1, 2), multiplicity: 9)", ""},
    {"x^2, y^2*(y^2 + 1)", "7", "(point: (0, 0), multiplicity: 4)",
     "(degree: 2, zero_count: 2, dimension: 4)"},
    {"2*x + 1, y^2", "9223372036854775783", "(point: (4611686018427387891, 0), multiplicity: 2)",
     ""},
};

TEST_EACH(zeros_are_listed_or_counted, cases)
{
    const bl_value *result = zeros_of(cases[_i].text, cases[_i].prime);
    ck_assert_str_eq(test_field(result, "zeros"), cases[_i].zeros);
    ck_assert_str_eq(test_field(result, "extension_zeros"), cases[_i].others);
    ck_assert_str_eq(test_field(result, "characteristic"), cases[_i].prime);
}

static const char *random_polynomial(uint64_t *seed, char leader, slong degree)
{
    bl_buffer text = {0};
    bl_buffer_printf(&text, "%c^%ld", leader, (long)degree);
    for (slong i = 0; i < degree; i++) {
        for (slong j = 0; i + j < degree; j++) {
            bl_buffer_printf(&text, " + %ld*x^%ld*y^%ld", (long)test_random(seed, 7), (long)i,
                             (long)j);
        }
    }
    return bl_value_text(test_keep(bl_value_take_buffer(&text)));
}

static int64_t solution_count(const char *text, long prime)
{
    const bl_value *result = test_ideal(text, test_format("characteristic=%ld", prime));
    return bl_value_integer(bl_record_get(result, "solution_count"));
}

/* Adding x^q - x and y^q - y leaves the zeros in GF(q), each once. High powers of the equations of
 * a point leave that point with its multiplicity. */
TEST_RANGE(zeros_agree_with_the_field_equations, 0, 60)
{
    uint64_t seed = (uint64_t)_i;
    long prime = (const long[]){2, 3, 5}[_i % 3];
    const char *text = test_format("(%s)^%d, %s", random_polynomial(&seed, 'x', 2 + _i % 2),
                                   1 + _i / 30, random_polynomial(&seed, 'y', 3));
    const bl_value *result = zeros_of(text, test_format("%ld", prime));
    const bl_value *zeros = bl_record_get(result, "zeros");
    const bl_value *others = bl_record_get(result, "extension_zeros");
    int64_t total = 0;
    for (size_t i = 0; i < bl_value_length(zeros); i++) {
        const bl_value *point = bl_record_get(bl_value_at(zeros, i), "point");
        int64_t multiplicity =
            bl_value_integer(bl_record_get(bl_value_at(zeros, i), "multiplicity"));
        ck_assert_int_eq(multiplicity,
                         solution_count(test_format("%s, (x - %s)^18, (y - %s)^18", text,
                                                    test_show(result, bl_value_at(point, 0)),
                                                    test_show(result, bl_value_at(point, 1))),
                                        prime));
        total += multiplicity;
    }
    for (size_t i = 0; i < bl_value_length(others); i++) {
        total += bl_value_integer(bl_record_get(bl_value_at(others, i), "dimension"));
    }
    ck_assert_int_eq(total, solution_count(text, prime));
    for (long degree = 1, order = prime; order <= 32; degree++, order *= prime) {
        int64_t count = (int64_t)bl_value_length(zeros);
        for (size_t i = 0; i < bl_value_length(others); i++) {
            const bl_value *group = bl_value_at(others, i);
            if (degree % bl_value_integer(bl_record_get(group, "degree")) == 0) {
                count += bl_value_integer(bl_record_get(group, "zero_count"));
            }
        }
        ck_assert_int_eq(
            count,
            solution_count(test_format("%s, x^%ld - x, y^%ld - y", text, order, order), prime));
    }
}

TEST(a_saved_basis_keeps_its_field)
{
    const bl_value *basis =
        system_from(system_write(test_ideal("x^2 + 1, 2*y - x", "characteristic=7"), "json"), "");
    ck_assert_str_eq(test_field(basis, "polynomials"), "x + 5*y, y^2 + 2");
    ck_assert_str_eq(test_field(system_run("matrices", basis, ""), "matrices"),
                     "((0, 3), (2, 0)), ((0, 5), (1, 0))");
    const bl_value *result = system_run("commutes", basis, "");
    ck_assert_str_eq(test_field(result, "commutes"), "yes");
    ck_assert_ptr_null(bl_record_get(result, "commutator_bound"));
    assert_ok(system_try(&result, "reduce", basis, system_from("x^4/2 - y", ""), ""));
    ck_assert_str_eq(test_field(result, "polynomials"), "4*x^4 + 6*y");
    ck_assert_str_eq(test_field(result, "remainders"), "6*y + 4");
    assert_fails(system_try(&result, "reduce", basis, system_from("x, y/14", ""), ""), BL_BAD_INPUT,
                 "polynomial 2: 1/14 has no value modulo 7");
    assert_fails(system_try(&result, "zeros", basis, NULL, "characteristic=5"), BL_BAD_INPUT,
                 "over GF(7)");
    assert_fails(system_try(&result, "zeros", basis, NULL, "characteristic=0"), BL_BAD_INPUT,
                 "over GF(7)");
    assert_fails(system_try(&result, "zeros",
                            system_with(basis, "characteristic", bl_value_new_integer(6)), NULL,
                            ""),
                 BL_BAD_INPUT, "6 is not a prime");
    assert_fails(system_try(&result, "reduce", system_from("x, y", ""), basis, ""), BL_BAD_INPUT,
                 "they are over GF(7)");
}

TEST(commutation_depends_on_the_field)
{
    const bl_value *prebasis = system_from("x^2 - 3*y, x*y, y^2 - y", "");
    ck_assert_str_eq(
        test_field(system_run("commutes", prebasis, "terms=1,y,x characteristic=3"), "commutes"),
        "yes");
    ck_assert_str_eq(
        test_field(system_run("commutes", prebasis, "terms=1,y,x characteristic=5"), "commutes"),
        "no");
}

TEST(chosen_terms_may_be_dependent_in_one_field_only)
{
    const char *text = "x - 3*y - 1, y^2 - y";
    ck_assert_str_eq(test_field(test_ideal(text, "terms=1,x characteristic=3"), "relation"),
                     "x + 2");
    ck_assert_str_eq(test_field(test_ideal(text, "terms=1,x characteristic=5"), "polynomials"),
                     "y + 3*x + 2, x^2 + 4");
}

TEST(the_variety_has_residues_as_coefficients)
{
    const bl_value *result = system_run("variety", NULL, "terms=1,y,x characteristic=5");
    const char *text = test_field(result, "polynomials");
    assert_contains(text, " + 4*");
    ck_assert_ptr_null(strchr(text, '-'));
}

static const struct {
    const char *text, *settings, *message;
} refusals[] = {
    {"x, y - 0.5", "characteristic=2", "equation 2: -1/2 has no value modulo 2"},
    {"x, y", "characteristic=7 eps=0.1", "--eps needs the rationals"},
    {"x - t, y", "characteristic=7 parameter=t", "a parameter needs the rationals"},
    {"x + y, x + 8*y", "characteristic=7", "positive dimension"},
};

TEST_EACH(what_a_prime_field_lacks_is_explained, refusals)
{
    const bl_value *result = NULL;
    const bl_value *system = system_from(refusals[_i].text, refusals[_i].settings);
    assert_fails(system_try(&result, "ideal", system, NULL, refusals[_i].settings), BL_BAD_INPUT,
                 refusals[_i].message);
    assert_fails(system_try(&result, "matrices", system, NULL, refusals[_i].settings), BL_BAD_INPUT,
                 refusals[_i].message);
}

/* No denominator on the way to these bases is a multiple of so large a prime. */
TEST_RANGE(a_large_prime_gives_the_image_of_the_rational_basis, 0, 8)
{
    static const char *const names[] = {"katsura4", "cyclic5"};
    static const char *const primes[] = {"4294967311", "9223372036854775783"};
    const char *order = _i / 4 ? "order=lex" : "order=degrevlex";
    const char *settings = test_format("%s characteristic=%s", order, primes[_i / 2 % 2]);
    const bl_value *rational = test_ideal(test_system(names[_i % 2]), order);
    const bl_value *modular = test_ideal(test_system(names[_i % 2]), settings);
    ck_assert(bl_value_equal(bl_record_get(system_run("matrices", rational, settings), "matrices"),
                             bl_record_get(system_run("matrices", modular, ""), "matrices")));
}
