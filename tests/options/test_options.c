#include "support/test.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

TEST(no_two_options_share_a_name)
{
    for (size_t i = 0; bl_option_at(i) != NULL; i++) {
        ck_assert_ptr_eq(bl_option_find(bl_option_name(bl_option_at(i))), bl_option_at(i));
    }
}

TEST(a_method_refuses_the_options_of_another)
{
    bl_value *result = NULL;
    assert_fails(bl_basis(&result, test_points("1; 2"), test_options("literal"), test_context()),
                 BL_BAD_INPUT, "the option literal needs the method abm");
}

TEST_RANGE(a_mistyped_name_or_choice_stops_the_test, 0, 2)
{
    pid_t child = fork();
    if (child == 0) {
        close(STDERR_FILENO);
        _exit(_i == 0 ? bl_options_flag(NULL, "no_verify") : bl_options_is(NULL, "shape", "cube"));
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT);
}

TEST(a_characteristic_is_zero_or_a_prime)
{
    bl_options *options = test_options("characteristic=9223372036854775783");
    ck_assert_uint_eq(bl_options_characteristic(options), UWORD(9223372036854775783));
    assert_fails(bl_options_set(options, "characteristic", "9", test_context()), BL_BAD_INPUT,
                 "9 is not a prime");
    assert_fails(bl_options_set(options, "characteristic", "1e19", test_context()), BL_BAD_INPUT,
                 "below 2^63");
}
