/* A scene seen through a frame. */
#ifndef BL_IO_PLOT_VIEW_H
#define BL_IO_PLOT_VIEW_H

#include "io/plot/plot.h"

/* More dots would only hide each other, and swell the file. */
enum { BL_MOST_DOTS = 4000 };

typedef struct {
    const bl_scene *scene;
    slong variable[2]; /* on the axes; a second one of -1 stands for the constant 0 */
    bl_frame frame;
} bl_view;

/* Point `index` of at most `most`, spread evenly through the cloud. */
slong bl_dots_sample(const bl_dots *cloud, slong index, slong most);

const fmpq *bl_view_coordinate(const bl_view *shown, const bl_dots *cloud, slong point, int axis);
bl_place bl_view_place(const bl_view *shown, const bl_dots *cloud, slong point);
/* Of the point's neighbourhood, along an axis. */
void bl_view_radius(fmpq_t radius, const bl_view *shown, slong point, int axis);
double bl_view_radius_pixels(const bl_view *shown, slong point, int axis);
void bl_view_include_points(bl_view *shown);

void bl_draw_neighbourhood(bl_canvas *canvas, const bl_view *shown, slong point);
bl_status bl_draw_view(bl_canvas *canvas, const bl_view *shown);
/* The record of a proved equation: its text whole, or if that is long just what it is. */
void bl_print_equation_briefly(bl_printer *words, const bl_value *equation);
/* `hidden`: the dots cover the neighbourhoods. */
void bl_draw_scene_legend(bl_canvas *canvas, const bl_scene *scene, bool hidden);
/* Of a witness in two variables, below whatever is drawn so far. */
bl_status bl_draw_close_ups(bl_canvas *canvas, const bl_view *whole);

#endif
