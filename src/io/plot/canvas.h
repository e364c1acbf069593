/* An SVG picture under construction. Places are in pixels, from the top left. */
#ifndef BL_IO_PLOT_CANVAS_H
#define BL_IO_PLOT_CANVAS_H

#include "core/pool.h"
#include "io/print/printer.h"

enum { BL_LINE_HEIGHT = 21 };

/* Okabe and Ito's colours, which readers with any colour vision can tell apart. */
#define BL_BLUE "#0072b2"
#define BL_VERMILION "#d55e00"
#define BL_GREEN "#009e73"
#define BL_PURPLE "#cc79a7"
#define BL_INK "#1a1a1a"
#define BL_PALE_BLUE "#d3e7f5"
#define BL_PALE_ORANGE "#fbe5cc"

#define BL_SMALL_LABEL "text-anchor='middle' font-size='12'"

typedef enum {
    BL_MARK_NONE,
    BL_MARK_POINT,
    BL_MARK_FAINT,
    BL_MARK_ELLIPSE,
    BL_MARK_BOX,
    BL_MARK_BORDER,
    BL_MARK_CORNER,
    BL_MARK_BELOW,
    BL_MARK_ABOVE,
    /* The rest are strokes of lines. */
    BL_MARK_WITNESS,
    BL_MARK_LIMIT,
    BL_MARK_INTERVAL,
    BL_MARK_WIDEST,
    BL_MARK_CURVE /* and two more, each thinner */
} bl_mark;

/* The SVG attributes of each. */
extern const char *const bl_mark_styles[];

typedef struct {
    double x, y;
} bl_place;

typedef struct {
    bl_buffer body;
    bl_printer words;     /* what is printed here begins the next words that are drawn */
    bl_place legend;      /* of its next line */
    double right, bottom; /* of what has been drawn */
    slong clips;
    bl_pool pool; /* holds the frames' numbers, and all else that lasts as long as the picture */
    bl_context *context;
} bl_canvas;

/* Appends markup, with the next argument for each %f (a double), %d (an slong) and %s (markup). */
void bl_draw(bl_canvas *canvas, const char *format, ...);
/* Takes a format of bl_print. Escapes the words, and sets "x^2*y - 1" with a raised 2 and a true
 * minus. */
void bl_draw_words(bl_canvas *canvas, bl_place place, const char *attributes, const char *format,
                   ...);
/* With these half-widths. */
void bl_draw_mark(bl_canvas *canvas, bl_mark mark, bl_place place, double width, double height);
/* The next line of the legend: the mark, then the words. */
void bl_draw_legend(bl_canvas *canvas, bl_mark mark, const char *format, ...);

#endif
