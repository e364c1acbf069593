/* What every other module stands on: contexts, memory, pools, text, numbers, rankings, primes and
 * random numbers. Each part has its own header.
 *
 * Nothing here prints, exits, keeps global state or depends on the locale. A failure is a status,
 * with its cause in the context. Written numbers are read exactly, and a ball that is rounded to
 * decimals still holds all that it held. Primes and random numbers are the same in every run. */
#ifndef BL_CORE_CORE_H
#define BL_CORE_CORE_H

#include "core/buffer.h"
#include "core/context.h"
#include "core/memory.h"
#include "core/number.h"
#include "core/pool.h"
#include "core/primes.h"
#include "core/random.h"
#include "core/ranking.h"
#include "core/rationals.h"

#endif
