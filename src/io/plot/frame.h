/* A rectangle of the canvas that shows a rectangle of the plane. The view is exact, so that data of
 * any size, however far from the origin, keep their shape. */
#ifndef BL_IO_PLOT_FRAME_H
#define BL_IO_PLOT_FRAME_H

#include "io/plot/canvas.h"

typedef enum { BL_TICKS_DECIMAL, BL_TICKS_WHOLE, BL_TICKS_POWERS } bl_ticks;

/* Axis 0 points right, and axis 1 up. */
typedef struct {
    double left, top, size[2];
    fmpq *low, *high; /* for each axis */
    bool empty[2];
} bl_frame;

/* With an empty view. It lasts as long as the canvas. */
bl_frame bl_frame_new(bl_canvas *canvas, double left, double top, double width, double height);
/* Widens the view to hold centre +/- reach; NULL is a reach of 0. */
void bl_frame_include(bl_frame *frame, int axis, const fmpq_t centre, const fmpq *reach);
void bl_frame_set_range(bl_frame *frame, int axis, double low, double high);
/* Adds margins, and with `isometric` gives the axes one scale unless that would waste the frame. */
void bl_frame_settle(bl_frame *frame, bool isometric);

/* How many pixels a length takes. */
double bl_frame_pixels(const bl_frame *frame, int axis, const fmpq_t length);
bl_place bl_frame_place(const bl_frame *frame, const fmpq_t x, const fmpq_t y);
bl_place bl_frame_place_double(const bl_frame *frame, double x, double y);

/* Ticks, their labels, and a title that may go on with a variable's name. The legend starts
 * under the frame. */
void bl_draw_axis(bl_canvas *canvas, const bl_frame *frame, int axis, bl_ticks ticks,
                  const char *title, const char *name);
/* What is drawn between these two is cut off at the frame; closing draws its outline. */
void bl_frame_open(bl_canvas *canvas, const bl_frame *frame);
void bl_frame_close(bl_canvas *canvas, const bl_frame *frame);

/* Can the polynomial be drawn: nonconstant, numeric, in that many variables, and not huge? */
bool bl_is_drawable(const bl_value *polynomial, slong nvars);
/* Of a drawable polynomial: in two variables where it changes sign, and in one its values. */
bl_status bl_draw_curve(bl_canvas *canvas, const bl_frame *frame, const bl_value *polynomial,
                        bl_mark stroke);
/* In two variables: widens the view a little if that brings all of the curve inside it. */
void bl_frame_include_oval(bl_canvas *canvas, bl_frame *frame, const bl_value *polynomial);
/* In one variable: widens axis 1 to hold the values over the view. */
void bl_frame_include_graph(bl_frame *frame, const bl_value *polynomial);

#endif
