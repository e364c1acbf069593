/* The panels that the pictures of bl_plot are made of. Each draws its own axes and legend.
 *
 * A picture proves nothing, but places are computed exactly and only then rounded to pixels. The
 * SVG is well formed whatever the names in the result, and does not depend on the locale. */
#ifndef BL_IO_PLOT_PLOT_H
#define BL_IO_PLOT_PLOT_H

#include "io/plot/frame.h"
#include <borderline/points.h>

/* The layout, in pixels. */
enum {
    BL_PANEL_TOP = 56,
    BL_PANEL_LEFT = 84,
    BL_PANEL_SIZE = 420,
    BL_SIDE_LEFT = 590, /* of the second panel */
    BL_SIDE_WIDTH = 320,
    BL_FULL_WIDTH = BL_SIDE_LEFT + BL_SIDE_WIDTH - BL_PANEL_LEFT
};
/* One for each stroke from BL_MARK_CURVE on. */
enum { BL_MOST_CURVES = 3 };

/* Borrowed points, one after another. */
typedef struct {
    const fmpq *coordinates;
    slong count;
} bl_dots;

/* Everything is borrowed, and all but `nvars` may be missing. */
typedef struct {
    slong nvars;
    const char *noun; /* what the points are */
    bl_dots points, originals;
    const bl_value *tolerance;
    const bl_value *factor;   /* on the tolerance */
    const bl_value *witness;  /* its polynomial, if that can be drawn */
    const bl_value *brackets; /* the witness's */
    const bl_value *curves[BL_MOST_CURVES];
    const bl_value *equations[BL_MOST_CURVES]; /* for each curve, its record if it is proved */
    slong curve_count;
    bool unproved; /* the other curves only come near the points */
} bl_scene;

/* In one or two variables: points, neighbourhoods and curves at the left, and close-ups of a
 * witness below whatever is drawn so far. */
bl_status bl_draw_scene(bl_canvas *canvas, const bl_scene *scene);
/* In more variables: projections onto pairs of the first few, from `top` down. */
bl_status bl_draw_projections(bl_canvas *canvas, const bl_scene *scene, double top);
/* For the first few variables, the values at the zeros in the complex plane. */
void bl_draw_complex_planes(bl_canvas *canvas, const bl_value *zeros);

/* The staircase in two variables, and in others the number of terms of each degree. */
void bl_draw_order_ideal(bl_canvas *canvas, const bl_terms *order_ideal, double left, double width,
                         double height);
/* Each row's distance from an equation, below whatever is drawn so far. The tolerance is the
 * result's, or NULL. */
bl_status bl_draw_distances(bl_canvas *canvas, const bl_value *equation, const bl_value *tolerance,
                            const bl_points *points);
void bl_draw_sweep(bl_canvas *canvas, const bl_value *intervals);

#endif
