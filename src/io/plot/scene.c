/* The views that show a scene, by its number of variables. */
#include "io/plot/view.h"

#include <math.h>

enum {
    SMALL_PIXELS = 30,  /* a neighbourhood of a smaller radius needs a close-up */
    DOT_PIXELS = 2,     /* one smaller than this is hidden by its dot */
    MOST_PROJECTED = 4, /* variables, whose six pairs fill two rows of three */
    MOST_PLANES = 6,    /* in two such rows */
    PROJECTION_SIZE = 214,
    PROJECTION_PITCH = 306
};

bl_status bl_draw_scene(bl_canvas *canvas, const bl_scene *scene)
{
    bl_view whole = {.scene = scene, .variable = {0, scene->nvars == 2 ? 1 : -1}};
    whole.frame = bl_frame_new(canvas, BL_PANEL_LEFT, BL_PANEL_TOP, BL_PANEL_SIZE, BL_PANEL_SIZE);
    bl_view_include_points(&whole);
    if (scene->points.count < 2 && scene->tolerance == NULL) {
        for (int axis = 0; axis < scene->nvars; axis++) {
            bl_frame_include(&whole.frame, axis,
                             scene->points.count > 0
                                 ? bl_view_coordinate(&whole, &scene->points, 0, axis)
                                 : &(fmpq){0, 1},
                             &(fmpq){2, 1});
        }
    }
    for (slong i = -1; scene->nvars == 1 && i < scene->curve_count; i++) {
        const bl_value *polynomial = i < 0 ? scene->witness : scene->curves[i];
        if (polynomial != NULL) {
            bl_frame_include_graph(&whole.frame, polynomial);
        }
    }
    bl_frame_settle(&whole.frame, scene->nvars == 2);
    if (scene->nvars == 2 && scene->curve_count > 0) {
        bl_frame_include_oval(canvas, &whole.frame, scene->curves[0]);
    }
    BL_TRY(bl_draw_view(canvas, &whole));
    double least = INFINITY;
    double most = 0;
    for (slong i = 0; i < FLINT_MIN(scene->points.count, BL_MOST_DOTS); i++) {
        slong point = bl_dots_sample(&scene->points, i, BL_MOST_DOTS);
        double radius =
            fmax(bl_view_radius_pixels(&whole, point, 0), bl_view_radius_pixels(&whole, point, 1));
        least = fmin(least, radius);
        most = fmax(most, radius);
    }
    bl_draw_scene_legend(canvas, scene, most < DOT_PIXELS && scene->nvars == 2);
    bool magnified = least < SMALL_PIXELS && scene->nvars == 2 && scene->witness != NULL;
    return magnified ? bl_draw_close_ups(canvas, &whole) : BL_OK;
}

static bl_frame small_frame(bl_canvas *canvas, slong index, double top)
{
    slong row = index / 3;
    return bl_frame_new(canvas, (double)(BL_PANEL_LEFT + index % 3 * PROJECTION_PITCH),
                        top + (double)(row * (PROJECTION_SIZE + 62)), PROJECTION_SIZE,
                        PROJECTION_SIZE);
}

bl_status bl_draw_projections(bl_canvas *canvas, const bl_scene *scene, double top)
{
    for (slong second = 1, index = 0; second < FLINT_MIN(scene->nvars, MOST_PROJECTED); second++) {
        for (slong first = 0; first < second; first++) {
            bl_view shown = {scene, {first, second}, small_frame(canvas, index++, top)};
            bl_view_include_points(&shown);
            bl_frame_settle(&shown.frame, true);
            BL_TRY(bl_draw_view(canvas, &shown));
        }
    }
    canvas->legend = (bl_place){BL_PANEL_LEFT, canvas->bottom + 28};
    bl_draw_scene_legend(canvas, scene, false);
    return BL_OK;
}

static const fmpq *zero_part(const bl_value *zeros, size_t index, size_t variable, int axis)
{
    const bl_value *point = bl_record_get(bl_value_at(zeros, index), "point");
    return bl_record_mid(bl_value_at(point, variable), axis == 0 ? "re" : "im");
}

void bl_draw_complex_planes(bl_canvas *canvas, const bl_value *zeros)
{
    for (size_t j = 0; j < (size_t)FLINT_MIN(canvas->words.names.count, MOST_PLANES); j++) {
        bl_frame frame = small_frame(canvas, (slong)j, BL_PANEL_TOP);
        for (size_t at = 0; at < 2 * bl_value_length(zeros); at++) {
            bl_frame_include(&frame, (int)at % 2, zero_part(zeros, at / 2, j, (int)at % 2), NULL);
        }
        bl_frame_settle(&frame, true);
        bl_draw_axis(canvas, &frame, 0, BL_TICKS_DECIMAL, "Re ", canvas->words.names.names[j]);
        bl_draw_axis(canvas, &frame, 1, BL_TICKS_DECIMAL, "Im ", canvas->words.names.names[j]);
        bl_frame_open(canvas, &frame);
        for (size_t i = bl_value_length(zeros); i-- > 0;) {
            bool real = bl_record_boolean(bl_value_at(zeros, i), "real");
            bl_draw_mark(
                canvas, real ? BL_MARK_POINT : BL_MARK_ELLIPSE,
                bl_frame_place(&frame, zero_part(zeros, i, j, 0), zero_part(zeros, i, j, 1)),
                real ? 2.5 : 4, real ? 2.5 : 4);
        }
        bl_frame_close(canvas, &frame);
    }
    canvas->legend = (bl_place){BL_PANEL_LEFT, canvas->bottom + 28};
    bl_draw_legend(canvas, BL_MARK_POINT, "at a real zero");
    bl_draw_legend(canvas, BL_MARK_ELLIPSE, "at a zero that is not real");
}
