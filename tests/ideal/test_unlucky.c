/* Inputs that mislead the first primes in each possible way. */
#include "ideal/solving.h"

#include "ideal/row.h"

/* The product of the first three primes that the algorithm tries. */
static void unlucky_number(fmpz_t product)
{
    bl_field field;
    bl_field_init(&field, BL_DOMAIN_Q, test_context());
    bl_field_next_prime(&field);
    fmpz_one(product);
    for (int i = 0; i < 3; i++) {
        fmpz_mul_ui(product, product, field.domain.mod.n);
        bl_field_next_prime(&field);
    }
    bl_field_clear(&field);
}

/* The text with that number for each P. */
static const char *with_number(const char *text)
{
    fmpz_t product;
    fmpz_init(product);
    unlucky_number(product);
    bl_buffer out = {0};
    for (; *text != '\0'; text++) {
        if (*text == 'P') {
            bl_buffer_integer(&out, product);
        } else {
            bl_buffer_append_bytes(&out, text, 1);
        }
    }
    fmpz_clear(product);
    return bl_value_text(test_keep(bl_value_take_buffer(&out)));
}

static const struct {
    const char *text, *settings, *basis;
} traps[] = {
    /* A solution goes to infinity: the modular basis commutes and holds the equations. */
    {"P*x^2 - x, y", "", "y, x^2 - 1/P*x"},
    /* The same, behind a fall in degree. */
    {"x^2*y + P*x^2 - x, y", "", "y, x^2 - 1/P*x"},
    /* The only solution goes to infinity. */
    {"P*x - 1, y", "", "y, x - 1/P"},
    /* An equation seems redundant. */
    {"x - 1, y^2 - 1, x - 1 + P*(y - 1)", "", "y - 1, x - 1"},
    {"x, y, x + P", "", "1"},
    /* An S-polynomial seems to be zero. */
    {"x^2, x*y - P, y^2", "", "1"},
    /* The dimension seems positive. */
    {"x*y - 1, x*y - 1 + P*(x - 1)", "", "y - 1, x - 1"},
    {"x^2 - P*y, x*y", "", "y^2, x*y, x^2 - P*y"},
    /* A denominator vanishes, or a whole equation. */
    {"x/P - 1, P*y - P", "", "y - 1, x - P"},
    /* Independent terms seem dependent. */
    {"x - P*y, y^2 - y", "terms=1,x", "y - 1/P*x, x^2 - P*x"},
    /* Lex seems to keep x. */
    {"P*x - y^2, x^2, x*y", "order=lex", "y^3, x - 1/P*y^2"},
};

TEST_RANGE(unlucky_primes_change_nothing, 0, 3 * (int)BL_COUNT_OF(traps))
{
    static const char *const algorithms[] = {"improved", "bba", "mourrain"};
    const char *settings =
        test_format("algorithm=%s %s", algorithms[_i % 3], traps[_i / 3].settings);
    const bl_value *result = test_ideal(with_number(traps[_i / 3].text), settings);
    ck_assert_str_eq(test_field(result, "polynomials"), with_number(traps[_i / 3].basis));
}

TEST(a_line_at_infinity_modulo_the_primes_is_found)
{
    const bl_value *equations = test_equations(with_number("x*(P*x - 1), y*(P*x - 1)"), "");
    assert_fails(test_ideal_status(equations, ""), BL_BAD_INPUT, "positive dimension");
}

/* At t = 0 a second solution appears, but modulo the primes it is at infinity. */
TEST(a_failing_value_hidden_at_infinity_is_found)
{
    const bl_value *result = test_ideal(with_number("t*x, P*x^2 - x"), "parameter=t");
    ck_assert_str_eq(test_field(result, "fails_at"),
                     "(condition: (t), value: 0, cause: more_solutions)");
}

/* Distinct points, some of which meet or go to infinity modulo the primes. */
static const bl_points *colliding_points(uint64_t *seed)
{
    static const char *const coordinates[] = {"0", "1", "-1", "2", "P", "1/P", "-P", "1/2"};
    bl_buffer rows = {0};
    for (slong i = 0, count = 2 + test_random(seed, 5); i < count; i++) {
        for (slong j = 0; j < 3; j++) {
            bl_buffer_append(&rows, j > 0 ? "," : i > 0 ? ";" : "");
            bl_buffer_append(&rows, coordinates[test_random(seed, BL_COUNT_OF(coordinates))]);
        }
    }
    return test_points(with_number(bl_value_text(test_keep(bl_value_take_buffer(&rows)))));
}

/* The Buchberger-Moeller walk is an independent way to the same bases. */
TEST_RANGE(equations_of_points_give_the_bases_of_the_points, 0, 45)
{
    static const char *const orders[] = {"order=lex", "order=deglex", "order=degrevlex"};
    static const char *const algorithms[] = {"improved", "bba", "mourrain"};
    uint64_t seed = (uint64_t)_i;
    const bl_points *points = colliding_points(&seed);
    const char *text = test_field(test_run("basis", points, orders[(_i + 1) % 3]), "polynomials");
    const bl_value *expected = test_run("basis", points, orders[_i % 3]);
    const bl_value *result = test_ideal(text, test_format("variables=x,y,z %s algorithm=%s",
                                                          orders[_i % 3], algorithms[_i / 3 % 3]));
    static const char *const keys[] = {"order_ideal", "corners", "polynomials", "border_basis"};
    for (size_t k = 0; k < BL_COUNT_OF(keys); k++) {
        ck_assert_msg(
            bl_value_equal(bl_record_get(result, keys[k]), bl_record_get(expected, keys[k])),
            "%s differs", keys[k]);
    }
}
