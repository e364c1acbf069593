#include "core/core.h"
#include "support/test.h"

/* The first outputs of the authors' own program, from the seed 1234567. */
TEST(the_generator_is_splitmix)
{
    bl_random random = {1234567};
    ck_assert_uint_eq(bl_random_next(&random), UINT64_C(6457827717110365317));
    ck_assert_uint_eq(bl_random_next(&random), UINT64_C(3203168211198807973));
}

TEST(trial_primes_descend_and_have_their_size)
{
    for (int bits = 8; bits <= FLINT_BITS; bits++) {
        ulong first = bl_trial_prime(bits, 0);
        ulong second = bl_trial_prime(bits, 1);
        ck_assert(n_is_prime(first) && n_is_prime(second) && n_nextprime(second, 1) == first);
        ck_assert((int)FLINT_BIT_COUNT(first) == bits && (int)FLINT_BIT_COUNT(second) == bits);
    }
    ck_assert(bl_prime_below(3) == 2 && bl_prime_below(2) == 0);
}
