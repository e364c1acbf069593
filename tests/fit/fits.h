/* What the tests of fit share. */
#ifndef BL_TESTS_FIT_FITS_H
#define BL_TESTS_FIT_FITS_H

#include "support/test.h"

/* A table under tests/basis/cases. */
const bl_points *fit_case(const char *name);
/* From a text that printf has made, a row a line. It clears the buffer. */
const bl_points *fit_table(bl_buffer *rows);
/* Seeded, from -1 to 1. */
double fit_noise(uint64_t *seed);

/* Runs fit, and checks that the text of each equation expands to its polynomial. */
const bl_value *fit_run(const bl_points *points, const char *settings);
const bl_value *fit_first(const bl_value *result);
const char *fit_text(const bl_value *equation);
double fit_number(const bl_value *record, const char *key);
/* "lower" or "upper" of the record's "best". */
double fit_best(const bl_value *record, const char *end);
/* What bl_check says of a certificate. */
const bl_value *fit_check(const bl_value *certificate);

#endif
