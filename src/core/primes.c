#include "core/primes.h"

#include <stdint.h>

/* The binary digits of e^(-1/16), a little below 1. */
#define START UINT64_C(0xf07d5fde38151e72)

ulong bl_prime_below(ulong bound)
{
    while (bound > 2) {
        if (n_is_prime(--bound)) {
            return bound;
        }
    }
    return 0;
}

ulong bl_trial_prime(int bits, slong attempt)
{
    ulong prime = (ulong)(START >> (64 - bits));
    for (slong i = 0; i <= attempt; i++) {
        prime = bl_prime_below(prime);
    }
    return prime;
}
