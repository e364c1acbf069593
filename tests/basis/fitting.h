/* Tables of measurements, and plain exact arithmetic on the polynomials fitted to them. */
#ifndef BL_TESTS_BASIS_FITTING_H
#define BL_TESTS_BASIS_FITTING_H

#include "support/test.h"

/* From tests/basis/cases/NAME.csv. */
const bl_points *fitting_case(const char *name);
/* The result written in a format, with more settings after a space if need be. */
const char *fitting_written(const bl_value *result, const char *settings);
const bl_value *fitting_through_json(const bl_value *result);
/* Of the midpoints of the coefficients: the value, or with a variable >= 0 that derivative. */
void fitting_value(fmpq_t value, const bl_value *polynomial, const fmpq *point, slong variable);

#endif
