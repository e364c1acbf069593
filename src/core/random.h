/* Numbers that look random, and are the same on every machine and in every run. They may steer a
 * guess or a search, and decide no proof. */
#ifndef BL_CORE_RANDOM_H
#define BL_CORE_RANDOM_H

#include "core/compat.h"

#include <stdint.h>

/* Steele, Lea and Flood's SplitMix. Any state is a good seed. The published experiments' samples
 * come from it, so its sequence must not change. */
typedef struct {
    uint64_t state;
} bl_random;

/* A bijection in which each bit of the result depends on every bit of the argument. */
static inline uint64_t bl_mix(uint64_t bits)
{
    bits += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

/* One step of a table's hash: cheaper than bl_mix, and good enough to spread keys. */
static inline uint64_t bl_hash_step(uint64_t hash, uint64_t word)
{
    hash = (hash + word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 29;
}

static inline uint64_t bl_random_next(bl_random *random)
{
    uint64_t bits = bl_mix(random->state);
    random->state += UINT64_C(0x9e3779b97f4a7c15);
    return bits;
}

/* Strictly between 0 and 1. */
static inline double bl_random_uniform(bl_random *random)
{
    return ((double)(bl_random_next(random) >> 12) + 0.5) * 0x1p-52;
}

/* From 0 to bound - 1. */
static inline slong bl_random_below(bl_random *random, slong bound)
{
    return (slong)(bl_random_next(random) % (uint64_t)bound);
}

#endif
