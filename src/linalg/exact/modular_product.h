/* Products of matrices modulo any prime below 2^63. Large ones go through BLAS, in pieces of the
 * entries so small that nothing is rounded, and each is confirmed without BLAS. */
#ifndef BL_LINALG_EXACT_MODULAR_PRODUCT_H
#define BL_LINALG_EXACT_MODULAR_PRODUCT_H

#include "core/context.h"

#include <flint/nmod.h>

/* Some rows of a stored matrix of residues: row i starts at entries + rows[i] * stride. */
typedef struct {
    ulong *entries;
    slong stride;
    const slong *rows;
} bl_modular_view;

static inline ulong *bl_view_row(bl_modular_view view, slong row)
{
    return view.entries + view.rows[row] * view.stride;
}

/* The part that starts at this row and column. */
static inline bl_modular_view bl_view_from(bl_modular_view view, slong row, slong column)
{
    return (bl_modular_view){view.entries + column, view.stride, view.rows + row};
}

typedef struct {
    slong rows, inner, columns;
} bl_product_shape;

/* C -= A B, where C shares no entry with A or B. It polls, and uses the threads. */
bl_status bl_modular_subtract_product(bl_modular_view C, bl_modular_view A, bl_modular_view B,
                                      bl_product_shape shape, nmod_t mod, bl_context *context);

#endif
