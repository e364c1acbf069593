#include "io/plot/frame.h"

#include <math.h>

enum {
    TICK_SPACING = 44,
    DIGIT_PIXELS = 8,
    LONGEST_LABEL = 7,
    MOST_STRETCH = 4, /* data that are more elongated would be a sliver on one shared scale */
    MARGIN_PARTS = 12
};

void bl_frame_init(bl_frame *frame, double left, double top, double width, double height)
{
    *frame = (bl_frame){left, top, {width, height}, .empty = {true, true}};
    for (int axis = 0; axis < 2; axis++) {
        fmpq_init(frame->low + axis);
        fmpq_init(frame->high + axis);
    }
}

void bl_frame_clear(bl_frame *frame)
{
    for (int axis = 0; axis < 2; axis++) {
        fmpq_clear(frame->low + axis);
        fmpq_clear(frame->high + axis);
    }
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
        bl_draw_words(canvas, (bl_place){at, bottom + 19}, "text-anchor='middle' font-size='12'");
    } else {
        bl_draw(canvas, "<path d='M%f %fh-5' stroke='" BL_INK "'/>\n", frame->left, at);
        bl_draw_words(canvas, (bl_place){frame->left - 8, at + 4},
                      "text-anchor='end' font-size='12'");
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
    bl_draw_words(canvas, place, "text-anchor='middle' font-size='14'");
    bl_draw(canvas, turned ? "</g>\n" : "");
}

/* Along the bottom, labels must not run into each other. */
static size_t longest_label(const bl_frame *frame, int axis, const fmpq_t step)
{
    size_t room = (size_t)(bl_frame_pixels(frame, axis, step) / DIGIT_PIXELS);
    return axis == 0 ? FLINT_MIN(room, LONGEST_LABEL) : LONGEST_LABEL;
}

void bl_draw_axis(bl_canvas *canvas, const bl_frame *frame, int axis, bl_ticks ticks)
{
    enum { STEP, TICK, OFFSET, LABEL, NUMBERS };
    fmpq *number = _fmpq_vec_init(NUMBERS);
    choose_step(number + STEP, frame, axis, ticks);
    fmpq_div(number + TICK, frame->low + axis, number + STEP);
    fmpz_cdiv_q(fmpq_numref(number + LABEL), fmpq_numref(number + TICK),
                fmpq_denref(number + TICK));
    fmpq_mul(number + TICK, number + LABEL, number + STEP);
    /* Far from the origin the ticks count from the first, and the title says so. */
    fmpq_add(number + LABEL, number + TICK, number + STEP);
    if (ticks == BL_TICKS_DECIMAL &&
        FLINT_MAX(decimal_length(number + TICK), decimal_length(number + LABEL)) >
            FLINT_MAX(longest_label(frame, axis, number + STEP),
                      decimal_length(number + STEP) + 2)) {
        fmpq_set(number + OFFSET, number + TICK);
        fmpq_abs(number + LABEL, number + TICK);
        bl_print(&canvas->words, fmpq_sgn(number + TICK) < 0 ? " + " : " - ");
        bl_buffer_decimal(&canvas->words.out, number + LABEL);
    }
    bl_buffer title = canvas->words.out;
    canvas->words.out = (bl_buffer){0};
    size_t longest = 0;
    for (; fmpq_cmp(number + TICK, frame->high + axis) <= 0;
         fmpq_add(number + TICK, number + TICK, number + STEP)) {
        fmpq_sub(number + LABEL, number + TICK, number + OFFSET);
        bl_print(&canvas->words, ticks == BL_TICKS_POWERS ? "10^" : "");
        bl_buffer_decimal(&canvas->words.out, number + LABEL);
        longest = FLINT_MAX(longest, canvas->words.out.length);
        draw_tick(canvas, frame, axis, locate(frame, axis, number + TICK));
    }
    canvas->words.out = title;
    draw_title(canvas, frame, axis, FLINT_MIN(longest, LONGEST_LABEL));
    _fmpq_vec_clear(number, NUMBERS);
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

bl_place bl_frame_legend(const bl_frame *frame)
{
    return (bl_place){frame->left, frame->top + frame->size[1] + 68};
}
