/* Values as text, for adapters that are written in their shell's own language.
 *
 *   12  -3/4  "text"  ["null"]  ["true"]  ["false"]  ["ball", MID, RAD]  ["quotient", P, Q]
 *   ["term", E, ...]  ["polynomial", VARIABLE_COUNT, TERM, COEFFICIENT, ...]
 *   ["list", ITEM, ...]  ["matrix", LIST, ...]  ["record", "key", VALUE, ...]
 *
 * A rational always has its "/", and a matrix is read as a list. Two more forms are only read:
 * ["float", EXACT_VALUE, BITS], and ["packed", "text"] for an earlier result. Two are only
 * written, in base 10: ["long", "NUMERATOR", "DENOMINATOR"], since parsers are slow on long
 * literals, and ["residue", N] for a number inside a record that has a "characteristic" other than
 * 0. */
#ifndef BL_COMMON_WIRE_H
#define BL_COMMON_WIRE_H

#include "common/shell.h"

/* With numbers in base 10, or in base 16 after "0x", which is quicker. NULL without memory. */
char *bl_wire_write(const bl_value *value, int base);

#endif
