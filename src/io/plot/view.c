/* Points with their neighbourhoods and curves. */
#include "io/plot/view.h"

#include <math.h>
#include <string.h>

/* What fits on a line of the legend; lengths are in bytes. */
enum { MOST_RADII_SHOWN = 4, MOST_TERMS_SHOWN = 6, LONGEST_EQUATION = 100, LONGEST_SHOWN = 70 };

const fmpq *bl_view_coordinate(const bl_view *shown, const bl_dots *cloud, slong point, int axis)
{
    static const fmpq zero = {0, 1};
    slong variable = shown->variable[axis];
    return variable < 0 ? &zero : cloud->coordinates + point * shown->scene->nvars + variable;
}

bl_place bl_view_place(const bl_view *shown, const bl_dots *cloud, slong point)
{
    return bl_frame_place(&shown->frame, bl_view_coordinate(shown, cloud, point, 0),
                          bl_view_coordinate(shown, cloud, point, 1));
}

void bl_view_radius(fmpq_t radius, const bl_view *shown, slong point, int axis)
{
    const bl_value *rows = bl_record_get(shown->scene->tolerance, "radii");
    const bl_value *row = bl_value_at(rows, bl_value_length(rows) == 1 ? 0 : (size_t)point);
    const fmpq *given = bl_value_mid(bl_value_at(row, (size_t)shown->variable[axis]));
    fmpq_zero(radius);
    if (given != NULL) {
        fmpq_set(radius, given);
    }
    if (bl_value_mid(shown->scene->factor) != NULL) {
        fmpq_mul(radius, radius, bl_value_mid(shown->scene->factor));
    }
    fmpq_abs(radius, radius);
}

double bl_view_radius_pixels(const bl_view *shown, slong point, int axis)
{
    fmpq_t radius;
    fmpq_init(radius);
    bl_view_radius(radius, shown, point, axis);
    double pixels = bl_frame_pixels(&shown->frame, axis, radius);
    fmpq_clear(radius);
    return pixels;
}

slong bl_dots_sample(const bl_dots *cloud, slong index, slong most)
{
    return cloud->count <= most ? index : index * cloud->count / most;
}

void bl_view_include_points(bl_view *shown)
{
    const bl_dots *clouds[] = {&shown->scene->points, &shown->scene->originals};
    fmpq_t radius;
    fmpq_init(radius);
    for (int at = 0; at < 4; at++) {
        const bl_dots *cloud = clouds[at / 2];
        for (slong i = 0; i < FLINT_MIN(cloud->count, BL_MOST_DOTS); i++) {
            slong point = bl_dots_sample(cloud, i, BL_MOST_DOTS);
            bl_view_radius(radius, shown, point, at % 2);
            bl_frame_include(&shown->frame, at % 2, bl_view_coordinate(shown, cloud, point, at % 2),
                             at < 2 ? radius : NULL);
        }
    }
    fmpq_clear(radius);
}

static bl_mark neighbourhood_mark(const bl_scene *scene)
{
    bool box = bl_record_is_text(scene->tolerance, "shape", "box");
    return box || scene->nvars == 1 ? BL_MARK_BOX : BL_MARK_ELLIPSE;
}

void bl_draw_neighbourhood(bl_canvas *canvas, const bl_view *shown, slong point)
{
    if (shown->scene->tolerance != NULL) {
        double least = shown->variable[1] < 0 ? 5 : 0.25;
        bl_draw_mark(canvas, neighbourhood_mark(shown->scene),
                     bl_view_place(shown, &shown->scene->points, point),
                     fmax(bl_view_radius_pixels(shown, point, 0), 0.25),
                     fmax(bl_view_radius_pixels(shown, point, 1), least));
    }
}

static void draw_cloud(bl_canvas *canvas, const bl_view *shown, const bl_dots *cloud, bl_mark mark)
{
    double size = fmax(0.8, 2.8 - 0.7 * log10(fmax(1, (double)cloud->count / 10)));
    if (mark == BL_MARK_POINT && shown->scene->tolerance != NULL && cloud->count > 0) {
        /* Leave a small neighbourhood visible around its point. */
        double radius = bl_view_radius_pixels(shown, 0, 0);
        size = radius > 1.5 * size ? fmin(size, radius / 2) : size;
    }
    for (slong i = 0; i < FLINT_MIN(cloud->count, BL_MOST_DOTS); i++) {
        bl_draw_mark(canvas, mark,
                     bl_view_place(shown, cloud, bl_dots_sample(cloud, i, BL_MOST_DOTS)), size,
                     size);
    }
}

bl_status bl_draw_view(bl_canvas *canvas, const bl_view *shown)
{
    const bl_scene *scene = shown->scene;
    const bl_frame *frame = &shown->frame;
    for (int axis = 0; axis < 2; axis++) {
        slong variable = shown->variable[axis];
        bl_draw_axis(canvas, frame, axis, BL_TICKS_DECIMAL, "",
                     variable < 0 ? "value" : canvas->words.names.names[variable]);
    }
    bl_frame_open(canvas, frame);
    if (scene->nvars == 1) {
        bl_draw(canvas, "<path d='M%f %fh%f' stroke='#8c8c8c'/>\n", frame->left,
                bl_frame_place_double(frame, 0, 0).y, frame->size[0]);
    }
    for (slong i = 0; i < FLINT_MIN(scene->points.count, BL_MOST_DOTS); i++) {
        bl_draw_neighbourhood(canvas, shown, bl_dots_sample(&scene->points, i, BL_MOST_DOTS));
    }
    for (slong i = scene->curve_count - 1; i >= 0; i--) {
        BL_TRY(bl_draw_curve(canvas, frame, scene->curves[i], (bl_mark)(BL_MARK_CURVE + i)));
    }
    if (scene->witness != NULL) {
        BL_TRY(bl_draw_curve(canvas, frame, scene->witness, BL_MARK_WITNESS));
    }
    draw_cloud(canvas, shown, &scene->originals, BL_MARK_FAINT);
    draw_cloud(canvas, shown, &scene->points, BL_MARK_POINT);
    bl_frame_close(canvas, frame);
    return bl_poll(canvas->context);
}

/* In full where that is short, else only its first terms: rounding it could move it far from the
 * curve drawn. */
static void curve_legend(bl_canvas *canvas, const bl_value *polynomial, bl_mark stroke)
{
    bl_printer *words = &canvas->words;
    size_t start = words->out.length;
    bl_print(words, "%q", polynomial);
    bool exact = bl_polynomial_is_exact(polynomial);
    for (size_t count = FLINT_MIN(bl_value_length(polynomial) - 1, MOST_TERMS_SHOWN);
         count > 0 && words->out.length - start > LONGEST_SHOWN; count--) {
        bl_value *head = bl_polynomial_head(polynomial, count);
        words->out.length = start;
        bl_print(words, "%a + …", head);
        bl_value_free(head);
        exact = false;
    }
    bl_draw_legend(canvas, stroke, words->names.count == 2 ? " %s 0" : "", exact ? "=" : "≈");
}

void bl_print_equation_briefly(bl_printer *words, const bl_value *equation)
{
    const bl_value *polynomial = bl_record_get(equation, "polynomial");
    const char *text = bl_record_text(equation, "text");
    if (text != NULL && strlen(text) <= LONGEST_EQUATION) {
        bl_print(words, "%s = 0", text);
    } else {
        bl_print(words, "an equation of degree %d with %d terms", bl_polynomial_degree(polynomial),
                 (slong)bl_value_length(polynomial));
    }
}

static void equation_legend(bl_canvas *canvas, const bl_scene *scene, slong curve)
{
    const bl_value *equation = scene->equations[curve];
    const fmpq *distance = bl_record_mid(equation, "distance");
    if (bl_record_length(equation, "outliers") > 0) {
        bl_print(&canvas->words, "but for outliers: ");
    } else if (scene->tolerance != NULL && (distance == NULL || fmpq_cmp_ui(distance, 1) > 0)) {
        bl_print(&canvas->words, "outside the tolerance: ");
    }
    bl_print_equation_briefly(&canvas->words, equation);
    bl_draw_legend(canvas, (bl_mark)(BL_MARK_CURVE + curve), "");
}

static void cloud_legend(bl_canvas *canvas, const bl_dots *cloud, const char *noun, bl_mark mark)
{
    if (cloud->count > BL_MOST_DOTS) {
        bl_print(&canvas->words, "%d of the ", (slong)BL_MOST_DOTS);
    }
    bl_draw_legend(canvas, mark, "%d %s%S", cloud->count, noun);
}

void bl_draw_scene_legend(bl_canvas *canvas, const bl_scene *scene, bool hidden)
{
    bl_printer *words = &canvas->words;
    if (scene->originals.count > 0) {
        cloud_legend(canvas, &scene->originals, "point", BL_MARK_FAINT);
    }
    if (scene->noun != NULL) {
        cloud_legend(canvas, &scene->points, scene->noun, BL_MARK_POINT);
    }
    if (scene->tolerance != NULL) {
        const bl_value *rows = bl_record_get(scene->tolerance, "radii");
        bl_print(words, "neighbourhoods");
        if (bl_record_has(scene->tolerance, "relative")) {
            bl_print(words, ": tolerance %v", bl_record_get(scene->tolerance, "relative"));
        } else if (bl_value_length(rows) == 1 && scene->nvars <= MOST_RADII_SHOWN) {
            bl_print(words, ": tolerance (%q)", bl_value_at(rows, 0));
        }
        bl_print(words, scene->factor != NULL ? ", times %q" : "", scene->factor);
        bl_draw_legend(canvas, neighbourhood_mark(scene),
                       hidden && scene->factor == NULL ? ", within the dots" : "");
    }
    /* A polynomial may run on under the legend of the next panel. */
    canvas->legend.y = fmax(canvas->legend.y, canvas->bottom + BL_LINE_HEIGHT);
    if (scene->witness != NULL) {
        bl_print(words, "witness: ");
        curve_legend(canvas, scene->witness, BL_MARK_WITNESS);
    }
    for (slong i = 0; i < scene->curve_count; i++) {
        if (scene->equations[i] != NULL) {
            equation_legend(canvas, scene, i);
        } else {
            bl_print(words, scene->unproved ? "not proved near the points: " : "");
            curve_legend(canvas, scene->curves[i], (bl_mark)(BL_MARK_CURVE + i));
        }
    }
}
