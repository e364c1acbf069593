/* Least squares from the normal equations, which are exact and whose size does not grow with the
 * number of points. */
#ifndef BL_BASIS_FIRST_ORDER_MOMENT_FIT_H
#define BL_BASIS_FIRST_ORDER_MOMENT_FIT_H

#include "basis/first_order/report.h"

/* Appends the polynomial and the extent of each rejected term, just as the fitter would, unless
 * the fitter suits these points better. */
bl_status bl_fit_by_moments(bool *fitted, bl_fit_report *report, const bl_walk *walk);

#endif
