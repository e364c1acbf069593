/* Readers and writers. They work on memory; only bl_save_text opens a file. */
#ifndef BORDERLINE_IO_H
#define BORDERLINE_IO_H

#include <borderline/options.h>
#include <borderline/points.h>

BL_BEGIN_DECLARATIONS

/* Each reader is given the bytes of a whole file, and its name as `source`, for messages. */

/* A table as points, with the variables of its header if it has one. */
BL_API bl_status bl_read_points(bl_points **points, const char *bytes, size_t size,
                                const char *source, const bl_options *options, bl_context *context);

/* A table as a list of rows of rationals, with repeated rows kept. */
BL_API bl_status bl_read_table(bl_value **rows, const char *bytes, size_t size, const char *source,
                               const bl_options *options, bl_context *context);

/* The record that bl_ideal takes. Square roots and the imaginary unit add the key "constants", and
 * count in the polynomials as further variables. A variable in a denominator adds "denominators".
 * Only bl_zeros takes a record with either key. */
BL_API bl_status bl_read_equations(bl_value **equations, const char *bytes, size_t size,
                                   const char *source, const bl_options *options,
                                   bl_context *context);

/* The file as a text value in UTF-8: a certificate, for one. */
BL_API bl_status bl_read_text(bl_value **text, const char *bytes, size_t size, const char *source,
                              const bl_options *options, bl_context *context);

/* A result that was written as JSON. */
BL_API bl_status bl_read_result(bl_value **result, const char *bytes, size_t size,
                                const char *source, const bl_options *options, bl_context *context);

/* A system: as bl_read_result if the file holds a JSON object, and else as bl_read_equations. */
BL_API bl_status bl_read_system(bl_value **system, const char *bytes, size_t size,
                                const char *source, const bl_options *options, bl_context *context);

/* A text value holding the result in the option "format". */
BL_API bl_status bl_write(bl_value **text, const bl_value *result, const bl_options *options,
                          bl_context *context);

/* A text value holding an SVG picture of a result. `points` are those it came from, or NULL. */
BL_API bl_status bl_plot(bl_value **svg, const bl_value *result, const bl_points *points,
                         const bl_options *options, bl_context *context);

/* Writes a file whole, or leaves it as it was. Returns 0, or the value of errno. The file is
 * replaced by a new one, so another hard link keeps the old text. What cannot be replaced is
 * written in place: a device, a pipe, or a file in a folder that is read-only. */
BL_API int bl_save_text(const char *path, const char *text);

BL_END_DECLARATIONS

#endif
