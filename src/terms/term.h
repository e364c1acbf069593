/* Terms, as vectors of exponents. The first variable is the largest. */
#ifndef BL_TERMS_TERM_H
#define BL_TERMS_TERM_H

#include "terms/ordering.h"

/* The variables' names, borrowed. */
typedef struct {
    slong count;
    const char **names;
} bl_names;

slong bl_term_degree(const bl_exponent *term, slong nvars);
bool bl_term_divides(const bl_exponent *divisor, const bl_exponent *term, slong nvars);

/* "1", "y" or "x*y^2". */
void bl_buffer_term(bl_buffer *buffer, const bl_exponent *term, const bl_names *names);
/* Reads those, and also "xy^2" and "x y**2". */
bl_status bl_parse_term(bl_exponent *term, const char *text, size_t length, const bl_names *names,
                        bl_context *context);

#endif
