/* JSON, and the choice of a writer. The public functions are in <borderline/io.h>.
 *
 * All work is on memory, except in bl_save_text. bl_write gives the whole text or none, and
 * bl_read_result gives back the result that was written as JSON. */
#ifndef BL_IO_IO_H
#define BL_IO_IO_H

#include "io/print/print.h"
#include <borderline/io.h>

bl_status bl_write_json(bl_printer *printer, const bl_value *result);

#endif
