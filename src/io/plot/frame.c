#include "io/plot/frame.h"

#include <math.h>

enum {
    TICK_SPACING = 44, /* pixels: room for a label of five digits */
    DIGIT_PIXELS = 8,  /* about the width of one in a label */
    LONGEST_LABEL = 7, /* letters that fit left of a frame */
    MOST_STRETCH = 4,  /* data that are more elongated would be a sliver on one shared scale */
    MARGIN_PARTS = 12  /* each margin is one such part of the data's extent */
};

bl_frame bl_frame_new(bl_canvas *canvas, double left, double top, double width, double height)
{
    fmpq *ends = bl_pool_rationals(&canvas->pool, 4);
    return (bl_frame){left, top, {width, height}, ends, ends + 2, {true, true}};
}

static void include_end(bl_frame *frame, int axis, const fmpq_t end)
{
    if (frame->empty[axis] || fmpq_cmp(end, frame->low + axis) < 0) {
        fmpq_set(frame->low + axis, end);
    }
    if (frame->empty[axis] || fmpq_cmp(end, frame->high + axis) > 0) {
        fmpq_set(frame->high + axis, end);
    }
    frame->empty[axis] = false;
}

void bl_frame_include(bl_frame *frame, int axis, const fmpq_t centre, const fmpq *reach)
{
    if (reach == NULL) {
        include_end(frame, axis, centre);
        return;
    }
    fmpq_t end;
    fmpq_init(end);
    fmpq_sub(end, centre, reach);
    include_end(frame, axis, end);
    fmpq_add(end, centre, reach);
    include_end(frame, axis, end);
    fmpq_clear(end);
}

void bl_frame_set_range(bl_frame *frame, int axis, double low, double high)
{
    bl_rational_from_double(frame->low + axis, low);
    bl_rational_from_double(frame->high + axis, high);
    frame->empty[axis] = false;
}

void bl_frame_settle(bl_frame *frame, bool isometric)
{
    fmpq *scale = _fmpq_vec_init(4); /* units for each pixel, on each axis */
    fmpq *centre = scale + 2;
    fmpq *reach = scale + 3;
    for (int axis = 0; axis < 2; axis++) {
        fmpq_sub(scale + axis, frame->high + axis, frame->low + axis);
        fmpq_set_si(reach, 1, (ulong)frame->size[axis]);
        fmpq_mul(scale + axis, scale + axis, reach);
    }
    int larger = fmpq_cmp(scale + 1, scale) > 0;
    fmpq_mul_si(reach, scale + 1 - larger, MOST_STRETCH);
    if (fmpq_is_zero(scale + larger)) {
        fmpq_set_si(scale + larger, 2, (ulong)frame->size[larger]);
    }
    if (fmpq_is_zero(reach) || (isometric && fmpq_cmp(reach, scale + larger) >= 0)) {
        fmpq_set(scale + 1 - larger, scale + larger);
    }
    for (int axis = 0; axis < 2; axis++) {
        fmpq_add(centre, frame->low + axis, frame->high + axis);
        fmpq_div_2exp(centre, centre, 1);
        fmpq_set_si(reach, (slong)frame->size[axis] * (MARGIN_PARTS + 2), 2 * (ulong)MARGIN_PARTS);
        fmpq_mul(reach, reach, scale + axis);
        bl_frame_include(frame, axis, centre, reach);
    }
    _fmpq_vec_clear(scale, 4);
}

double bl_frame_pixels(const bl_frame *frame, int axis, const fmpq_t length)
{
    fmpq_t share;
    fmpq_init(share);
    fmpq_sub(share, frame->high + axis, frame->low + axis);
    fmpq_div(share, length, share);
    double pixels = fmpq_get_d(share) * frame->size[axis];
    fmpq_clear(share);
    return pixels;
}

static double locate(const bl_frame *frame, int axis, const fmpq_t value)
{
    fmpq_t offset;
    fmpq_init(offset);
    fmpq_sub(offset, value, frame->low + axis);
    double pixels = bl_frame_pixels(frame, axis, offset);
    fmpq_clear(offset);
    return axis == 0 ? frame->left + pixels : frame->top + frame->size[1] - pixels;
}

bl_place bl_frame_place(const bl_frame *frame, const fmpq_t x, const fmpq_t y)
{
    return (bl_place){locate(frame, 0, x), locate(frame, 1, y)};
}

bl_place bl_frame_place_double(const bl_frame *frame, double x, double y)
{
    fmpq *exact = _fmpq_vec_init(2);
    bl_rational_from_double(exact, x);
    bl_rational_from_double(exact + 1, y);
    bl_place place = bl_frame_place(frame, exact, exact + 1);
    _fmpq_vec_clear(exact, 2);
    return place;
}

/* The least of 1, 2, 5, 10, ... times a power of ten that leaves room for the labels. */
static void choose_step(fmpq_t step, const bl_frame *frame, int axis, bl_ticks ticks)
{
    static const slong mantissas[] = {1, 2, 5};
    fmpq_sub(step, frame->high + axis, frame->low + axis);
    slong bits = bl_magnitude(step);
    slong power = ticks == BL_TICKS_DECIMAL ? (slong)((double)bits * log10(2)) - 3 : 0;
    double spacing = ticks == BL_TICKS_WHOLE ? TICK_SPACING / 2.0 : TICK_SPACING;
    for (slong attempt = 0; attempt == 0 || bl_frame_pixels(frame, axis, step) < spacing;
         attempt++) {
        fmpz_set_si(fmpq_numref(step), mantissas[attempt % 3]);
        bl_scale_by_ten(step, fmpq_numref(step), power + attempt / 3);
    }
}

static size_t decimal_length(const fmpq_t number)
{
    bl_buffer text = {0};
    bl_buffer_decimal(&text, number);
    size_t length = text.length;
    bl_buffer_clear(&text);
    return length;
}

static void draw_tick(bl_canvas *canvas, const bl_frame *frame, int axis, double at)
{
    double bottom = frame->top + frame->size[1];
    if (axis == 0) {
        bl_draw(canvas, "<path d='M%f %fv5' stroke='" BL_INK "'/>\n", at, bottom);
        bl_draw_words(canvas, (bl_place){at, bottom + 19}, BL_SMALL_LABEL, "");
    } else {
        bl_draw(canvas, "<path d='M%f %fh-5' stroke='" BL_INK "'/>\n", frame->left, at);
        bl_draw_words(canvas, (bl_place){frame->left - 8, at + 4},
                      "text-anchor='end' font-size='12'", "");
    }
}

static void draw_title(bl_canvas *canvas, const bl_frame *frame, int axis, size_t label_length)
{
    bl_place place = {frame->left + frame->size[0] / 2, frame->top + frame->size[1] + 39};
    if (axis == 1) {
        place = (bl_place){frame->left - 20 - 7 * (double)label_length,
                           frame->top + frame->size[1] / 2};
    }
    bool turned = axis == 1 && canvas->words.out.length > 1;
    if (turned) {
        bl_draw(canvas, "<g transform='rotate(-90 %f %f)'>", place.x, place.y);
    }
    bl_draw_words(canvas, place, "text-anchor='middle' font-size='14'", "");
    bl_draw(canvas, turned ? "</g>\n" : "");
}

/* Along the bottom, labels must not run into each other. */
static size_t longest_label(const bl_frame *frame, int axis, const fmpq_t step)
{
    size_t room = (size_t)(bl_frame_pixels(frame, axis, step) / DIGIT_PIXELS);
    return axis == 0 ? FLINT_MIN(room, LONGEST_LABEL) : LONGEST_LABEL;
}

void bl_draw_axis(bl_canvas *canvas, const bl_frame *frame, int axis, bl_ticks ticks,
                  const char *title, const char *name)
{
    fmpq *step = bl_pool_rationals(&canvas->pool, 4);
    fmpq *tick = step + 1;
    fmpq *label = step + 2;
    fmpq *offset = step + 3;
    choose_step(step, frame, axis, ticks);
    fmpq_div(tick, frame->low + axis, step);
    fmpz_cdiv_q(&label->num, &tick->num, &tick->den);
    fmpq_mul(tick, label, step);
    /* Far from the origin the ticks count from the first, and the title says so. */
    fmpq_add(label, tick, step);
    bool shifted = ticks == BL_TICKS_DECIMAL &&
                   FLINT_MAX(decimal_length(tick), decimal_length(label)) >
                       FLINT_MAX(longest_label(frame, axis, step), decimal_length(step) + 2);
    if (shifted) {
        fmpq_set(offset, tick);
    }
    size_t longest = 0;
    for (; fmpq_cmp(tick, frame->high + axis) <= 0; fmpq_add(tick, tick, step)) {
        fmpq_sub(label, tick, offset);
        bl_print(&canvas->words, ticks == BL_TICKS_POWERS ? "10^%r" : "%r", label);
        longest = FLINT_MAX(longest, canvas->words.out.length);
        draw_tick(canvas, frame, axis, locate(frame, axis, tick));
    }
    bl_print(&canvas->words, "%s%s", title, name);
    if (shifted) {
        fmpq_abs(label, offset);
        bl_print(&canvas->words, fmpq_sgn(offset) < 0 ? " + %r" : " - %r", label);
    }
    draw_title(canvas, frame, axis, FLINT_MIN(longest, LONGEST_LABEL));
    canvas->legend = (bl_place){frame->left, frame->top + frame->size[1] + 68};
}

static void draw_outline(bl_canvas *canvas, const bl_frame *frame)
{
    bl_draw(canvas, "<rect x='%f' y='%f' width='%f' height='%f' fill='none' stroke='" BL_INK "'/>",
            frame->left, frame->top, frame->size[0], frame->size[1]);
}

void bl_frame_open(bl_canvas *canvas, const bl_frame *frame)
{
    bl_draw(canvas, "<clipPath id='frame%d'>", ++canvas->clips);
    draw_outline(canvas, frame);
    bl_draw(canvas, "</clipPath>\n<g clip-path='url(#frame%d)'>\n", canvas->clips);
}

void bl_frame_close(bl_canvas *canvas, const bl_frame *frame)
{
    bl_draw(canvas, "</g>\n");
    draw_outline(canvas, frame);
    bl_draw(canvas, "\n");
    canvas->right = fmax(canvas->right, frame->left + frame->size[0]);
    canvas->bottom = fmax(canvas->bottom, frame->top + frame->size[1]);
}
