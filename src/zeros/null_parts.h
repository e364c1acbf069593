/* Cheap proofs that a part of a coordinate is exactly 0, once every zero is known. */
#ifndef BL_ZEROS_NULL_PARTS_H
#define BL_ZEROS_NULL_PARTS_H

#include "zeros/boxes.h"
#include "zeros/routes.h"

/* Questions about the equations that were answered, each spelt as a term. */
typedef struct {
    bl_terms asked;
    slong *answers;
} bl_answers;

typedef struct {
    const bl_zero_task *task;
    bl_boxes *boxes;          /* all the simple zeros */
    const bl_value *multiple; /* all the others, as a list */
    bl_answers subspaces, symmetries;
} bl_null_parts;

void bl_null_parts_init(bl_null_parts *work, bl_boxes *boxes, const bl_value *multiple,
                        const bl_zero_task *task);
void bl_null_parts_clear(bl_null_parts *work);
/* Sets to 0 those parts of one box that it can prove to be 0. */
bl_status bl_null_parts_settle(bl_null_parts *work, slong index);

#endif
