/* A witness passing through each neighbourhood, magnified. */
#include "io/plot/view.h"

#include <math.h>

/* Two rows, as wide as the panels above them. */
enum { CLOSE_UPS_ACROSS = 5, MOST_CLOSE_UPS = 10 };
/* In pixels. */
enum { CLOSE_UP_SIZE = 146, CLOSE_UP_PITCH = 170, NUMBER_CLEARANCE = 11 };

/* Frames the neighbourhood. A coordinate that is exact is magnified as much as the other. */
static void magnify(bl_view *close, slong point)
{
    fmpq_t reach;
    fmpq_init(reach);
    for (int axis = 0; axis < 2; axis++) {
        bl_view_radius(reach, close, point, axis);
        fmpq_mul(reach, reach, &(fmpq){6, 5});
        bl_frame_include(&close->frame, axis,
                         bl_view_coordinate(close, &close->scene->points, point, axis), reach);
    }
    bl_frame_settle(&close->frame, false);
    fmpq_clear(reach);
}

/* Off the canvas if it is missing. */
static bl_place bracket_end(const bl_view *shown, slong point, size_t end)
{
    const bl_value *moved = bl_value_at(bl_value_at(shown->scene->brackets, (size_t)point), end);
    const fmpq *x = bl_value_mid(bl_value_at(moved, 0));
    const fmpq *y = bl_value_mid(bl_value_at(moved, 1));
    return x != NULL && y != NULL ? bl_frame_place(&shown->frame, x, y) : (bl_place){-1, -1};
}

/* On the side away from the curve, which passes between the ends of the bracket. */
static void draw_number(bl_canvas *canvas, const bl_view *whole, slong point)
{
    bl_place place = bl_view_place(whole, &whole->scene->points, point);
    bl_place first = bracket_end(whole, point, 0);
    bl_place second = bracket_end(whole, point, 1);
    double angle = atan2(2 * place.y - first.y - second.y, 2 * place.x - first.x - second.x);
    place.x += cos(angle) * (bl_view_radius_pixels(whole, point, 0) + NUMBER_CLEARANCE);
    place.y += sin(angle) * (bl_view_radius_pixels(whole, point, 1) + NUMBER_CLEARANCE) + 4;
    bl_draw_words(canvas, place, BL_SMALL_LABEL, "%d", point + 1);
}

static bl_status draw_close_up(bl_canvas *canvas, const bl_view *close, slong point)
{
    const bl_scene *scene = close->scene;
    bl_frame_open(canvas, &close->frame);
    bl_draw_neighbourhood(canvas, close, point);
    BL_TRY(bl_draw_curve(canvas, &close->frame, scene->witness, BL_MARK_WITNESS));
    bl_draw_mark(canvas, BL_MARK_BELOW, bracket_end(close, point, 0), 6, 6);
    bl_draw_mark(canvas, BL_MARK_ABOVE, bracket_end(close, point, 1), 6, 6);
    bl_draw_mark(canvas, BL_MARK_POINT, bl_view_place(close, &scene->points, point), 2, 2);
    bl_frame_close(canvas, &close->frame);
    bl_value *x = bl_value_new_rounded(bl_view_coordinate(close, &scene->points, point, 0), 5);
    bl_value *y = bl_value_new_rounded(bl_view_coordinate(close, &scene->points, point, 1), 5);
    bl_place below = {close->frame.left + CLOSE_UP_SIZE / 2.0,
                      close->frame.top + CLOSE_UP_SIZE + 17};
    bl_draw_words(canvas, below, BL_SMALL_LABEL, "%d: (%v, %v)", point + 1, x, y);
    bl_value_free(x);
    bl_value_free(y);
    return BL_OK;
}

bl_status bl_draw_close_ups(bl_canvas *canvas, const bl_view *whole)
{
    const bl_dots *points = &whole->scene->points;
    double top = canvas->bottom + 24;
    for (slong i = 0; i < FLINT_MIN(points->count, MOST_CLOSE_UPS); i++) {
        slong point = bl_dots_sample(points, i, MOST_CLOSE_UPS);
        slong row = i / CLOSE_UPS_ACROSS;
        draw_number(canvas, whole, point);
        bl_view close = *whole;
        close.frame =
            bl_frame_new(canvas, (double)(BL_PANEL_LEFT + i % CLOSE_UPS_ACROSS * CLOSE_UP_PITCH),
                         top + (double)(row * (CLOSE_UP_PITCH + 8)), CLOSE_UP_SIZE, CLOSE_UP_SIZE);
        magnify(&close, point);
        BL_TRY(draw_close_up(canvas, &close, point));
    }
    canvas->legend = (bl_place){BL_PANEL_LEFT, canvas->bottom + 28};
    bl_draw_legend(canvas, BL_MARK_BELOW, "admissible point with witness ≤ 0");
    canvas->legend = (bl_place){BL_PANEL_LEFT + 2 * CLOSE_UP_PITCH, canvas->bottom};
    bl_draw_legend(canvas, BL_MARK_ABOVE, "admissible point with witness ≥ 0");
    return BL_OK;
}
