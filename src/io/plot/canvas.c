#include "io/plot/canvas.h"

#include "io/decode/text.h"

#include <math.h>
#include <string.h>

/* Far off the canvas, yet safe for any renderer. */
#define FARTHEST 1e6
/* An estimate, since the fonts are the reader's. */
#define LETTER_WIDTH 7.5

static const char neighbourhood[] = "fill='" BL_BLUE "' fill-opacity='0.17' stroke='" BL_BLUE "'";

const char *const bl_mark_styles[] = {
    [BL_MARK_POINT] = "fill='" BL_INK "'",
    [BL_MARK_FAINT] = "fill='#8c8c8c'",
    [BL_MARK_ELLIPSE] = neighbourhood,
    [BL_MARK_BOX] = neighbourhood,
    [BL_MARK_BORDER] = "fill='#f2f2f2' stroke='#8c8c8c'",
    [BL_MARK_CORNER] = "fill='" BL_PALE_ORANGE "' stroke='" BL_VERMILION "' stroke-width='1.6'",
    [BL_MARK_BELOW] = "fill='white' stroke='" BL_VERMILION "' stroke-width='1.2'",
    [BL_MARK_ABOVE] = "fill='" BL_VERMILION "'",
    [BL_MARK_WITNESS] = "stroke='" BL_VERMILION "' stroke-width='1.8'",
    [BL_MARK_LIMIT] = "stroke='" BL_BLUE "' stroke-width='1.4' stroke-dasharray='6 4'",
    [BL_MARK_INTERVAL] = "stroke='" BL_BLUE "' stroke-width='2.5'",
    [BL_MARK_WIDEST] = "stroke='" BL_VERMILION "' stroke-width='3.5'",
    [BL_MARK_CURVE] = "stroke='" BL_BLUE "' stroke-width='1.8'",
    [BL_MARK_CURVE + 1] = "stroke='" BL_GREEN "' stroke-width='1.1'",
    [BL_MARK_CURVE + 2] = "stroke='" BL_PURPLE "' stroke-width='0.8'",
};

static void append_pixels(bl_buffer *out, double pixels)
{
    long hundredths = lround(100 * fmax(-FARTHEST, fmin(FARTHEST, pixels)));
    bl_buffer_printf(out, "%s%ld", hundredths < 0 ? "-" : "", labs(hundredths) / 100);
    if (hundredths % 100 != 0) {
        bl_buffer_printf(out, ".%02ld", labs(hundredths) % 100);
    }
}

void bl_draw(bl_canvas *canvas, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = format; *at != '\0'; at++) {
        if (*at != '%') {
            bl_buffer_append_bytes(&canvas->body, at, 1);
        } else if (*++at == 'f') {
            append_pixels(&canvas->body, va_arg(arguments, double));
        } else if (*at == 'd') {
            bl_buffer_printf(&canvas->body, "%ld", (long)va_arg(arguments, slong));
        } else {
            bl_buffer_append(&canvas->body, va_arg(arguments, const char *));
        }
    }
    va_end(arguments);
}

static const char *append_power(bl_buffer *out, const char *at)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (*at == '-') {
        bl_buffer_append(out, "⁻");
        at++;
    }
    for (; bl_is_digit(*at); at++) {
        bl_buffer_append(out, raised[*at - '0']);
    }
    return at;
}

static void append_words(bl_buffer *out, const char *text, const char *times)
{
    static const char special[] = "<>&\"-*";
    const char *const replacements[] = {"&lt;", "&gt;", "&amp;", "&quot;", "−", times};
    for (const char *at = text; *at != '\0';) {
        const char *found = strchr(special, *at);
        const char *start = at;
        uint32_t code = bl_take_character(&at);
        if (code == '^') {
            at = append_power(out, at);
        } else if (found != NULL) {
            bl_buffer_append(out, replacements[found - special]);
        } else if (code < ' ' || code == 0xfffe || code == BL_NO_CHARACTER) {
            bl_buffer_append(out, "?"); /* XML allows none of these */
        } else {
            bl_buffer_append_bytes(out, start, (size_t)(at - start));
        }
    }
}

void bl_draw_words(bl_canvas *canvas, bl_place place, const char *attributes, const char *format,
                   ...)
{
    va_list arguments;
    va_start(arguments, format);
    bl_vprint(&canvas->words, NULL, format, arguments);
    va_end(arguments);

    bool letters = true;
    for (slong j = 0; j < canvas->words.names.count; j++) {
        letters = letters && strlen(canvas->words.names.names[j]) == 1;
    }
    bl_draw(canvas, "<text x='%f' y='%f'%s%s>", place.x, place.y, *attributes != '\0' ? " " : "",
            attributes);
    append_words(&canvas->body, bl_buffer_text(&canvas->words.out), letters ? "" : "·");
    bl_draw(canvas, "</text>\n");
    if (strstr(attributes, "text-anchor") == NULL) {
        canvas->right =
            fmax(canvas->right, place.x + LETTER_WIDTH * (double)canvas->words.out.length);
    }
    bl_buffer_clear(&canvas->words.out);
    canvas->bottom = fmax(canvas->bottom, place.y);
}

void bl_draw_mark(bl_canvas *canvas, bl_mark mark, bl_place place, double width, double height)
{
    const char *style = bl_mark_styles[mark];
    if (mark == BL_MARK_BOX) {
        bl_draw(canvas, "<rect x='%f' y='%f' width='%f' height='%f' %s/>\n", place.x - width,
                place.y - height, 2 * width, 2 * height, style);
    } else if (mark == BL_MARK_BELOW || mark == BL_MARK_ABOVE) {
        double rise = mark == BL_MARK_ABOVE ? height : -height;
        bl_draw(canvas, "<path d='M%f %fl%f %fh%fz' %s/>\n", place.x, place.y - 1.2 * rise, width,
                1.8 * rise, -2 * width, style);
    } else if (mark != BL_MARK_NONE) {
        bl_draw(canvas, "<ellipse cx='%f' cy='%f' rx='%f' ry='%f' %s/>\n", place.x, place.y, width,
                height, style);
    }
}

void bl_draw_legend(bl_canvas *canvas, bl_mark mark, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bl_vprint(&canvas->words, NULL, format, arguments);
    va_end(arguments);
    bl_place place = canvas->legend;
    bl_place centre = {place.x + 11, place.y - 4.5};
    double size = mark == BL_MARK_POINT || mark == BL_MARK_FAINT ? 2.5 : 6.5;
    size = mark == BL_MARK_BELOW || mark == BL_MARK_ABOVE ? 4 : size;
    if (mark >= BL_MARK_WITNESS) {
        bl_draw(canvas, "<path d='M%f %fh22' %s/>\n", place.x, centre.y, bl_mark_styles[mark]);
    } else {
        bl_draw_mark(canvas, mark, centre, size, size);
    }
    bl_draw_words(canvas, (bl_place){place.x + 30, place.y}, "", "");
    canvas->legend.y += BL_LINE_HEIGHT;
}
