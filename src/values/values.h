/* Values, the trees in which results leave the library, and the parts that results share. Each part
 * has its own header.
 *
 * A number is exact, or a ball of decimals that holds the true number. Threads may retain and free
 * one value at once, so long as none changes it. Lookups lend, and give NULL or 0 for what is
 * missing. */
#ifndef BL_VALUES_VALUES_H
#define BL_VALUES_VALUES_H

#include "values/quotient.h"
#include "values/result.h"
#include "values/value.h"

#endif
