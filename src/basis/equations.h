/* The equations that a certified walk shows, found while it walks. Each is proved as it is printed
 * (see fit/equation/equation.h), so none rests on the walk's own decisions. */
#ifndef BL_BASIS_EQUATIONS_H
#define BL_BASIS_EQUATIONS_H

#include "basis/walk/walk.h"

/* Walks as bl_walk_run does, and adds "equations" and "near_misses". It shares what is proved so
 * far after each decision, and when it is stopped. */
bl_status bl_walk_with_equations(bl_value *result, bl_walk *walk, const bl_rule *rule);

#endif
