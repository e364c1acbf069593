/* Systems and operations from text, for the tests of work with a basis. */
#ifndef BL_TESTS_QUOTIENT_SYSTEMS_H
#define BL_TESTS_QUOTIENT_SYSTEMS_H

#include "support/test.h"

/* From JSON if the text starts with a brace, else from equations. */
const bl_value *system_from(const char *text, const char *settings);
bl_status system_try(const bl_value **result, const char *operation, const bl_value *system,
                     const bl_value *second, const char *settings);
const bl_value *system_run(const char *operation, const bl_value *system, const char *settings);
/* The result written in a format. */
const char *system_write(const bl_value *result, const char *format);
/* The record with one key replaced, or removed if `item` is NULL. Takes the item. */
const bl_value *system_with(const bl_value *record, const char *key, bl_value *item);
/* `count` seeded points, repeats allowed, with coordinates in -span/4 .. span/4. */
const bl_points *system_points(uint64_t seed, slong count, slong nvars, slong span);

#endif
