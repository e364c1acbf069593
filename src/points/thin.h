/* Crowded points. */
#ifndef BL_POINTS_THIN_H
#define BL_POINTS_THIN_H

#include "points/tolerance.h"

#endif
