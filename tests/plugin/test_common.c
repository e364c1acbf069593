/* What the adapters share, without a shell, so that the sanitizers see it. */
#include "support/test.h"

#include "common/shell.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const bl_value *decimal_of(double number)
{
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, number);
    const bl_value *decimal = test_keep(bl_shell_decimal(exact, 53));
    mpq_clear(exact);
    return decimal;
}

TEST(a_decimal_of_fifteen_digits_survives_a_double)
{
    uint64_t seed = 6;
    for (int i = 0; i < 2000; i++) {
        char text[64];
        (void)snprintf(text, sizeof text, "%s%ld%08lde%ld", i % 2 == 0 ? "-" : "",
                       (long)test_random(&seed, 10000000), (long)test_random(&seed, 100000000),
                       (long)test_random(&seed, 560) - 280);
        bl_value *typed = NULL;
        assert_ok(bl_value_parse_number(&typed, text, test_context()));
        ck_assert_msg(bl_value_equal(decimal_of(strtod(text, NULL)), test_keep(typed)), "%s", text);
    }
}

/* Below a power of two, floats are twice as dense. */
TEST(a_decimal_rounds_back_to_its_power_of_two)
{
    for (int exponent = -300; exponent <= 300; exponent++) {
        bl_buffer text = {0};
        bl_buffer_decimal(&text, bl_value_mid(decimal_of(ldexp(1, exponent))));
        ck_assert_msg(strtod(text.text, NULL) == ldexp(1, exponent), "2^%d", exponent);
        bl_buffer_clear(&text);
    }
}

TEST(a_packed_result_comes_back_whole_and_a_cut_one_not_at_all)
{
    const bl_value *result =
        test_run("basis", test_load("papers/aligned4.csv"), "tol=0.15 certificate");
    char *packed = bl_shell_pack(result);
    ck_assert(bl_value_equal(test_keep(bl_shell_unpack(packed)), result));
    for (size_t length = strlen(packed); length > 7; length -= 7) {
        packed[length - 1] = '\0';
        ck_assert_ptr_null(bl_shell_unpack(packed));
    }
    free(packed);
}

#define X "[\"polynomial\",2,[\"term\",1,0],1]"
#define E "[\"polynomial\",2,[\"term\",0,1],1]"
#define RING "[\"record\",\"symbols\",[\"list\",\"x\",\"e\"]]"
#define REQUEST(command, arguments) "[\"list\",\"" command "\",[\"list\"," arguments "]," RING "]"

static const struct {
    const char *request, *fragment;
} exchanges[] = {
    {REQUEST("basis", "[\"list\",[\"list\",1/2],[\"list\",1/2]]"), "merged"},
    {REQUEST("ideal", "[\"quotient\"," X "," E "],\"parameter\"," E), "\"solution_count\",1"},
    {REQUEST("ideal", "[\"quotient\"," E "," X "],\"parameter\"," E), "denominator"},
    {REQUEST("ideal", E ",\"variables\"," X), "e is not one of the variables"},
    {REQUEST("ideal", "[\"list\",\"x\"]"), "entry 1 is not a polynomial"},
    {REQUEST("ideal", X ",\"variables\",[\"list\",2]"), "entry 1 is no variable"},
    {REQUEST("reduce", X), "takes system, then polynomials"},
    {REQUEST("check", "3"), "a certificate is needed"},
    {REQUEST("write", "3"), "a result, or its JSON file"},
    {REQUEST("read", "\"" BL_SOURCE_DIR "/data/papers/aligned4.csv\",\"columns\",2"), "41/10"},
    {REQUEST("read", "\"" BL_SOURCE_DIR "/data\""), "cannot read"},
    {REQUEST("basis", "\"" BL_SOURCE_DIR "/data/real/iris.csv\",\"limit\",\"memory=99\""),
     "a limit was reached"},
    {REQUEST("basis", "[\"list\",[\"list\",1,2]],\"transpose\",1"), "\"point_count\",2"},
    {REQUEST("basis", "[\"list\",[\"list\",1,2],3],\"transpose\",1"), "row 2 is not a list"},
    {REQUEST("basis", "[\"list\",[\"list\",9]],\"characteristic\",7"), "[\"residue\",5]"},
    {REQUEST("nothing", "1"), "there is no command"},
    {REQUEST("ideal", "1/0"), "damaged"},
    {REQUEST("ideal", "[\"polynomial\",2,[\"term\",-1,0],1]"), "damaged"},
};

TEST(a_saved_result_may_have_a_byte_order_mark)
{
    char path[] = "/tmp/borderline-result-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    ck_assert_ptr_nonnull(file);
    bl_value *json = NULL;
    assert_ok(bl_write(&json, test_run("basis", test_points("0,0; 1,2"), ""),
                       test_options("format=json"), test_context()));
    (void)fprintf(file, "\xEF\xBB\xBF%s", bl_value_text(test_keep(json)));
    ck_assert_int_eq(fclose(file), 0);
    char request[200];
    (void)snprintf(request, sizeof request, REQUEST("zeros", "\"%s\""), path);
    char *reply = bl_shell_exchange(request);
    (void)remove(path);
    assert_contains(reply, "\"zero_count\",2");
    free(reply);
}

TEST_EACH(requests_are_answered, exchanges)
{
    char *reply = bl_shell_exchange(exchanges[_i].request);
    assert_contains(reply, exchanges[_i].fragment);
    free(reply);
}
