/* What the writers share: printing values into memory.
 *
 * The text does not depend on the locale or the threads. A rational is printed exactly, unless a
 * rough number is asked for; a ball is printed as its midpoint, and bl_print_accuracy states the
 * error. */
#ifndef BL_IO_PRINT_PRINT_H
#define BL_IO_PRINT_PRINT_H

#include "io/print/long_numbers.h"
#include "io/print/printer.h"

#endif
