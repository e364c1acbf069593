/* The primes that modular methods work with: the same on every machine and in every run. */
#ifndef BL_CORE_PRIMES_H
#define BL_CORE_PRIMES_H

#include "core/compat.h"

/* The largest prime below the bound, or 0 if there is none. It gives the next prime to try. */
ulong bl_prime_below(ulong bound);
/* The primes of exactly so many bits (8 to FLINT_BITS) to try in turn, descending. They are far
 * from the powers of 2 and 10, near which lie the primes that people put in their inputs. */
ulong bl_trial_prime(int bits, slong attempt);

#endif
