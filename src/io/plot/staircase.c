/* An order ideal with its border and corners. */
#include "io/plot/plot.h"

#include <math.h>

/* In pixels: a cell of the first size has room for a name of so many letters. */
enum { NAMED_CELL = 40, LONGEST_NAME = 7, LARGEST_CELL = 64, KINDS = 3 };

static const bl_mark marks[KINDS] = {BL_MARK_BOX, BL_MARK_CORNER, BL_MARK_BORDER};

/* 0 in the order ideal, 1 at a corner, 2 elsewhere on the border. */
static int kind_of(const bl_terms *order_ideal, const bl_exponent *term)
{
    if (bl_terms_find(order_ideal, term) >= 0) {
        return 0;
    }
    return bl_terms_has_divisors(order_ideal, term) ? 1 : 2;
}

static void draw_cell(bl_canvas *canvas, const bl_frame *frame, const bl_exponent *term, int kind)
{
    bl_place place = bl_frame_place_double(frame, term[0], term[1]);
    bl_place corner = bl_frame_place_double(frame, term[0] + 0.5, term[1] - 0.5);
    double width = corner.x - place.x;
    double height = corner.y - place.y;
    double radius = fmax(0.8 * fmin(width, height), 1);
    bl_draw_mark(canvas, marks[kind], place, kind == 0 ? width : radius,
                 kind == 0 ? height : radius);
    bl_buffer_term(&canvas->words.out, term, &canvas->words.names);
    if (2 * fmin(width, height) >= NAMED_CELL && canvas->words.out.length <= LONGEST_NAME) {
        bl_draw_words(canvas, (bl_place){place.x, place.y + 4.5}, "text-anchor='middle'", "");
    }
    bl_buffer_clear(&canvas->words.out);
}

static void draw_staircase(bl_canvas *canvas, bl_frame *frame, const bl_terms *order_ideal,
                           const bl_terms *all)
{
    double cells[2] = {1, 1};
    for (slong at = 0; at < 2 * all->length; at++) {
        const bl_exponent *term = bl_terms_at(all, at / 2);
        cells[at % 2] = fmax(cells[at % 2], term[at % 2] + 1.2);
    }
    double cell = fmin(LARGEST_CELL, fmin(frame->size[0] / cells[0], frame->size[1] / cells[1]));
    for (int axis = 0; axis < 2; axis++) {
        /* Square cells, unless the staircase is so thin that they would be specks. */
        double count = fmin(frame->size[axis] / cell, 4 * cells[axis]);
        bl_frame_set_range(frame, axis, -0.6, count - 0.6);
        bl_draw_axis(canvas, frame, axis, BL_TICKS_WHOLE, "power of ",
                     canvas->words.names.names[axis]);
    }
    bl_frame_open(canvas, frame);
    for (slong i = 0; i < all->length; i++) {
        draw_cell(canvas, frame, bl_terms_at(all, i), kind_of(order_ideal, bl_terms_at(all, i)));
    }
    bl_frame_close(canvas, frame);
}

/* One stack for each degree; each part is its legend's mark, stretched. */
static void draw_degrees(bl_canvas *canvas, bl_frame *frame, const bl_terms *order_ideal,
                         const bl_terms *all)
{
    static const char *const fills[KINDS] = {"fill='" BL_PALE_BLUE "' stroke='" BL_BLUE "'",
                                             "fill='" BL_PALE_ORANGE "' stroke='" BL_VERMILION "'",
                                             "fill='#f2f2f2' stroke='#8c8c8c'"};
    slong degrees = bl_terms_max_degree(all) + 1;
    double *tops = bl_pool_doubles(&canvas->pool, KINDS * degrees);
    double highest = 1;
    for (slong i = 0; i < all->length; i++) {
        double *stack = tops + KINDS * bl_terms_degree(all, i);
        for (int kind = kind_of(order_ideal, bl_terms_at(all, i)); kind < KINDS; kind++) {
            highest = fmax(highest, ++stack[kind]);
        }
    }
    bl_frame_set_range(frame, 0, -0.7, (double)degrees - 0.3);
    bl_frame_set_range(frame, 1, 0, 1.1 * highest);
    bl_draw_axis(canvas, frame, 0, BL_TICKS_WHOLE, "degree", "");
    bl_draw_axis(canvas, frame, 1, BL_TICKS_WHOLE, "terms", "");
    bl_frame_open(canvas, frame);
    for (slong at = 0; at < KINDS * degrees; at++) {
        slong degree = at / KINDS;
        double base = at % KINDS == 0 ? 0 : tops[at - 1];
        bl_place from = bl_frame_place_double(frame, (double)degree - 0.35, tops[at]);
        bl_place to = bl_frame_place_double(frame, (double)degree + 0.35, base);
        if (tops[at] > base) {
            bl_draw(canvas, "<rect x='%f' y='%f' width='%f' height='%f' %s/>\n", from.x, from.y,
                    to.x - from.x, to.y - from.y, fills[at % KINDS]);
        }
    }
    bl_frame_close(canvas, frame);
}

void bl_draw_order_ideal(bl_canvas *canvas, const bl_terms *order_ideal, double left, double width,
                         double height)
{
    bl_terms all = bl_border(order_ideal, BL_DEGLEX);
    bl_terms_add_all(&all, order_ideal);
    bl_frame frame = bl_frame_new(canvas, left, BL_PANEL_TOP, width, height);
    (all.nvars == 2 ? draw_staircase : draw_degrees)(canvas, &frame, order_ideal, &all);
    static const char *const legends[KINDS] = {"%d term%S of the order ideal", "%d corner%S",
                                               "%d other border term%S"};
    for (int kind = 0; kind < KINDS; kind++) {
        slong count = 0;
        for (slong i = 0; i < all.length; i++) {
            count += kind_of(order_ideal, bl_terms_at(&all, i)) == kind;
        }
        if (count > 0 || kind == 0) {
            bl_draw_legend(canvas, marks[kind], legends[kind], count);
        }
    }
    bl_terms_clear(&all);
}
