/* Simple zeros of n equations in n variables over Q, each proved to lie alone in a box.
 *
 * The boxes are disjoint. Either every imaginary part of a box is exactly 0, and its zero is real,
 * or one of them excludes 0. See docs/zeros-proofs.md. */
#ifndef BL_ZEROS_BOXES_H
#define BL_ZEROS_BOXES_H

#include "zeros/guess.h"

typedef struct {
    bl_jacobian system;
    slong count, capacity;
    slong accuracy; /* a radius is at most 2^-accuracy times the largest coordinate */
    acb_ptr balls;
    bl_complex *centres; /* rounded, to recognise a guess that brings nothing new */
} bl_boxes;

/* With room for `capacity` zeros. Clear the boxes even if this fails. */
bl_status bl_boxes_init(bl_boxes *boxes, const bl_value *polynomials, slong nvars, slong capacity,
                        slong accuracy, bl_context *context);
void bl_boxes_clear(bl_boxes *boxes);

static inline acb_ptr bl_box(const bl_boxes *boxes, slong index)
{
    return boxes->balls + index * boxes->system.nvars;
}

/* Adds the zero near the guess, and its conjugate, if it is new and can be proved simple. */
void bl_boxes_add(bl_boxes *boxes, const bl_complex *guess);
/* Doubles the accuracy. A zero whose proof then fails is dropped. */
bl_status bl_boxes_refine(bl_boxes *boxes, bl_context *context);
/* How many of the boxes meet another box. */
slong bl_boxes_meeting(const bl_boxes *boxes, acb_srcptr box);

#endif
