/* The method `abm`, and the sweep through all its thresholds.
 *
 * Every comparison of an extent of vanishing with eps is proved: in balls, at a rising precision,
 * and exactly where the two are equal. So the terms do not depend on rounding, the machine or the
 * threads. The points enter only through their moments. Other modules use bl_rule_abm and bl_sweep.
 */
#ifndef BL_BASIS_ABM_ABM_H
#define BL_BASIS_ABM_ABM_H

#include "basis/abm/eigenvalue.h"

/* The accuracy at which terms are first loaded. It is well above that of a rough eigenvalue, so
 * that most comparisons need no second load. */
enum { BL_DECIDING_BITS = 48 };

#endif
