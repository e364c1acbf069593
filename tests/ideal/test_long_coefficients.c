/* The ways in which long coefficients are spared work, each against a way that spares none. */
#include "ideal/solving.h"

#include "coefficients/remainders.h"
#include "core/primes.h"
#include "ideal/ideal.h"

static void random_integer(fmpz_t number, uint64_t *seed, slong bits)
{
    fmpz_zero(number);
    for (slong done = 0; done < bits; done += 16) {
        fmpz_mul_2exp(number, number, 16);
        fmpz_add_si(number, number, test_random(seed, 1 << 16) - (1 << 15));
    }
}

/* Solutions as long as the determinant, and short ones; a first prime that divides the determinant;
 * and a singular matrix. */
TEST_RANGE(remainders_solve_what_is_regular, 0, 48)
{
    uint64_t seed = (uint64_t)_i;
    slong rank = 1 + test_random(&seed, 6);
    slong sides = 1 + test_random(&seed, 5);
    slong columns = rank + sides;
    fmpz *given = _fmpz_vec_init(2 * rank * columns + 2);
    fmpz *matrix = given + rank * columns;
    fmpz *denominator = matrix + rank * columns;
    fmpz *sum = denominator + 1;
    for (slong at = 0; at < rank * columns; at++) {
        slong j = at % columns;
        random_integer(given + at, &seed, 16 + test_random(&seed, 900));
        if (_i % 4 == 1 && j >= rank) {
            fmpz_mul_si(given + at, given + at - j + j % rank, j);
        } else if (_i % 4 >= 2 && j == 0) {
            fmpz_mul_ui(given + at, given + at,
                        _i % 4 == 2 ? bl_trial_prime(FLINT_BITS - 5, 0) : 0);
        }
    }
    _fmpz_vec_set(matrix, given, rank * columns);
    bool solved = false;
    assert_ok(bl_solve_by_remainders(&solved, denominator, matrix, rank, columns, test_context()));
    ck_assert(solved == (_i % 4 != 3));
    ck_assert(solved ? !fmpz_is_zero(denominator) : _fmpz_vec_equal(matrix, given, rank * columns));
    for (slong at = 0; solved && at < rank * sides; at++) {
        const fmpz *row = given + at / sides * columns;
        fmpz_mul(sum, denominator, row + rank + at % sides);
        for (slong k = 0; k < rank; k++) {
            fmpz_submul(sum, row + k, matrix + k * columns + rank + at % sides);
        }
        ck_assert(fmpz_is_zero(sum));
    }
    _fmpz_vec_clear(given, 2 * rank * columns + 2);
}

/* The text with a seeded decimal of 30 digits for each #. */
static const char *with_decimals(const char *text, uint64_t seed)
{
    bl_buffer out = {0};
    for (; *text != '\0'; text++) {
        bl_buffer_append_bytes(&out, *text == '#' ? "0." : text, *text == '#' ? 2 : 1);
        for (int i = 0; *text == '#' && i < 6; i++) {
            bl_buffer_printf(&out, "%05ld", (long)test_random(&seed, 100000));
        }
    }
    return bl_value_text(test_keep(bl_value_take_buffer(&out)));
}

static const struct {
    const char *text;
    slong count;
    bool none_at_infinity;
} squares[] = {
    {"a^2 + b^2 - 1, c^2 + d^2 - 1, #*a*c + #*a*d + #*b*c - #*b*d + #*a + #*d + #, "
     "#*a*c - #*a*d + #*b*c + #*b*d + #*b + #*c - #",
     8, false},
    {"#*x^2 + #*y*z + #*x + #, #*y^2 + #*x*z + #*y + #, #*z^2 + #*x*y + #*z + #*x", 8, true},
    {"(#*x*y + #*z + #)^2, #*y*z + #*x + #, #*x*z + #*y + #*x + #", 10, false},
};

/* A surplus equation brings back the exact check, which a square system does without. */
TEST_RANGE(square_systems_need_no_exact_check, 0, 3 * (int)BL_COUNT_OF(squares))
{
    const char *text = with_decimals(squares[_i / 3].text, (uint64_t)_i);
    const bl_value *square = test_ideal(text, "decimal=point");
    const bl_value *checked =
        test_ideal(test_format("%s, %s", text, text), "decimal=point algorithm=mourrain");
    ck_assert(bl_value_equal(bl_record_get(square, "border_basis"),
                             bl_record_get(checked, "border_basis")));
    ck_assert_int_eq(bl_value_integer(bl_record_get(square, "solution_count")),
                     squares[_i / 3].count);
    bl_value *result = NULL;
    assert_ok(bl_commutes(&result, square, NULL, test_context()));
    ck_assert(bl_value_boolean(bl_record_get(test_keep(result), "commutes")));
}

static slong count_by_prime(const bl_value *equations)
{
    bl_terms order_ideal;
    bl_terms_init(&order_ideal, bl_record_length(equations, "variables"));
    assert_ok(bl_count_by_prime(&order_ideal, equations, test_context()));
    slong count = order_ideal.length;
    bl_terms_clear(&order_ideal);
    return count;
}

TEST_EACH(solutions_are_counted_without_the_basis, squares)
{
    const bl_value *equations = test_equations(with_decimals(squares[_i].text, 1), "decimal=point");
    ck_assert_int_eq(count_by_prime(equations),
                     squares[_i].none_at_infinity ? squares[_i].count : 0);
}

TEST(an_unlucky_prime_proves_no_count)
{
    unsigned long prime = bl_trial_prime(BL_SMALL_PRIME_BITS, 0);
    const bl_value *fewer = test_equations(test_format("%lu*x^2 - x, y", prime), "");
    const bl_value *more = test_equations(test_format("x, y, x + %lu", prime), "");
    ck_assert_int_eq(count_by_prime(fewer), 0);
    ck_assert_int_eq(count_by_prime(more), 0);
    ck_assert_int_eq(count_by_prime(test_equations("x*y, x*y^2", "")), 0);
}

static const struct {
    const char *text, *settings, *message;
} infinite[] = {
    {"u*(u^2 + v^2 - 1), (v - 3)*(u^2 + v^2 - 1)", "", "have dimension 1, and v takes"},
    {"a*b, b*c, c*d, d*e, e*a", "", "have dimension 2,"},
    {"a*b, a*c, a*d, a*e", "characteristic=2", "have dimension 4,"},
    {"t*x - y*z", "parameter=t", "have dimension 2,"},
};

TEST_EACH(the_dimension_is_given, infinite)
{
    const char *settings = infinite[_i].settings;
    assert_fails(test_ideal_status(test_equations(infinite[_i].text, settings), settings),
                 BL_BAD_INPUT, infinite[_i].message);
}

/* Dense quadrics, times factors that make them vanish on a hyperplane. Their numbers are so long
 * that the exact derivation is given up. */
static const bl_value *too_long(const char *factor, int count)
{
    bl_buffer text = {0};
    for (int i = 0; i < count; i++) {
        bl_buffer_printf(&text, "%s(", factor);
        for (int at = 0; at < 25; at++) {
            if (at / 5 <= at % 5) {
                bl_buffer_printf(&text, "#^30*%c*%c + ", "1wxyz"[at / 5], "1wxyz"[at % 5]);
            }
        }
        bl_buffer_append(&text, "1)\n");
    }
    return test_equations(with_decimals(bl_value_text(test_keep(bl_value_take_buffer(&text))), 1),
                          "variables=w,x,y,z");
}

TEST(what_is_not_proved_of_the_dimension_is_called_unproved)
{
    assert_fails(test_ideal_status(too_long("w*", 4), ""), BL_BAD_INPUT, "proved to be at least 3");
    assert_fails(test_ideal_status(too_long("(w + x + y + z + 1)*", 4), ""), BL_BAD_INPUT,
                 "seems to have positive dimension, but this is unproved");
}

TEST(there_may_be_only_one_parameter)
{
    const bl_value *equations = test_equations("u^2 - a", "");
    bl_value *result = NULL;
    assert_fails(bl_read_equations(&result, "u - a*b", 7, "input", test_options("parameter=a,b"),
                                   test_context()),
                 BL_BAD_INPUT, "only one parameter");
    ck_assert_int_eq(test_ideal_status(equations, "parameter=a,b"), BL_BAD_INPUT);
}

/* Finishing each degree before the next makes these numbers thousands of words long. */
TEST(a_basis_for_lex_is_converted_with_short_numbers)
{
    uint64_t seed = 3;
    const char *rows = "1/4,0,0";
    for (int i = 1; i < 16; i++) {
        long x = test_random(&seed, 801);
        long y = test_random(&seed, 801);
        rows = test_format("%s; %ld/4,%ld/4,%d/4", rows, x, y, 37 * i + i * i);
    }
    const bl_value *basis = test_run("basis", test_points(rows), "order=lex");
    bl_value *result = NULL;
    bl_options *options = test_options("limit=memory=8000000");
    assert_ok(bl_context_configure(test_context(), options));
    assert_ok(bl_ideal(&result, basis, options, test_context()));
    ck_assert_str_eq(test_field(test_keep(result), "solution_count"), "16");
}
