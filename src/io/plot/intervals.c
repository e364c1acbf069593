/* A sweep: the size of the order ideal against eps, on a logarithmic scale. */
#include "io/plot/plot.h"

#include <math.h>

/* In pixels; and as many degrees as a label has room for. */
enum { SWEEP_HEIGHT = 340, MOST_DEGREES_SHOWN = 6 };

/* Infinite for an end at 0 or none. */
static double log_end(const bl_value *interval, bool upper)
{
    const fmpq *end = bl_record_mid(interval, upper ? "upper" : "lower");
    if (end == NULL || fmpq_sgn(end) <= 0) {
        return upper ? INFINITY : -INFINITY;
    }
    return (fmpz_dlog(fmpq_numref(end)) - fmpz_dlog(fmpq_denref(end))) / log(10);
}

static double term_count(const bl_value *interval)
{
    return (double)bl_record_length(interval, "order_ideal");
}

static void draw_widest(bl_canvas *canvas, const bl_value *interval, slong number, bl_place middle)
{
    const char letter[] = {(char)('A' + number % 26), '\0'};
    bl_draw_words(canvas, (bl_place){middle.x, middle.y - 8},
                  "text-anchor='middle' font-weight='bold'", "%s", letter);
    bl_print_fields(&canvas->words, interval,
                    "%s: ε from {lower:a} to {upper:a}, {#order_ideal} term%S", letter);
    const bl_value *counts = bl_record_get(interval, "corner_degrees");
    slong shown = 0;
    for (size_t degree = 0; degree < bl_value_length(counts); degree++) {
        slong count = (slong)bl_value_integer(bl_value_at(counts, degree));
        if (count > 0 && shown++ < MOST_DEGREES_SHOWN) {
            bl_print(&canvas->words, "%s%d of degree %d", shown == 1 ? "; corners: " : ", ", count,
                     (slong)degree);
        }
    }
    bl_draw_legend(canvas, BL_MARK_WIDEST, shown > MOST_DEGREES_SHOWN ? ", …" : "");
}

static void frame_intervals(bl_frame *frame, const bl_value *intervals)
{
    double most_terms = 1;
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t at = 0; at < 2 * bl_value_length(intervals); at++) {
        double end = log_end(bl_value_at(intervals, at / 2), at % 2);
        most_terms = fmax(most_terms, term_count(bl_value_at(intervals, at / 2)));
        low = isfinite(end) ? fmin(low, end) : low;
        high = isfinite(end) ? fmax(high, end) : high;
    }
    double margin = fmax(0.6, (high - low) / 14);
    bl_frame_set_range(frame, 0, low <= high ? low - margin : -3.2,
                       low <= high ? high + margin : 0.2);
    bl_frame_set_range(frame, 1, 0, 1.08 * most_terms + 0.3);
}

void bl_draw_sweep(bl_canvas *canvas, const bl_value *intervals)
{
    bl_frame frame = bl_frame_new(canvas, BL_PANEL_LEFT, BL_PANEL_TOP, BL_FULL_WIDTH, SWEEP_HEIGHT);
    frame_intervals(&frame, intervals);
    bl_draw_axis(canvas, &frame, 0, BL_TICKS_POWERS, "threshold ε", "");
    bl_draw_axis(canvas, &frame, 1, BL_TICKS_WHOLE, "terms in the order ideal", "");
    bl_draw_legend(canvas, BL_MARK_INTERVAL,
                   "an interval on which the order ideal is constant; the widest are:");
    bl_place previous = {0, 0};
    slong lettered = 0;
    for (size_t i = 0; i < bl_value_length(intervals); i++) {
        const bl_value *interval = bl_value_at(intervals, i);
        bool widest = bl_record_boolean(interval, "widest");
        double terms = term_count(interval);
        bl_place from = bl_frame_place_double(
            &frame, fmax(log_end(interval, false), fmpq_get_d(frame.low)), terms);
        bl_place to = bl_frame_place_double(
            &frame, fmin(log_end(interval, true), fmpq_get_d(frame.high)), terms);
        if (widest) {
            bl_draw(canvas, "<path d='M%f %fH%fV%fH%fz' fill='" BL_PALE_ORANGE "'/>\n", from.x,
                    from.y, to.x, frame.top + SWEEP_HEIGHT, from.x);
            draw_widest(canvas, interval, lettered++, (bl_place){(from.x + to.x) / 2, from.y});
        }
        if (i > 0) {
            bl_draw(canvas, "<path d='M%f %fV%f' stroke='#8c8c8c' stroke-width='0.6'/>\n", from.x,
                    fmin(previous.y, from.y), frame.top + SWEEP_HEIGHT);
        }
        bl_draw(canvas, "<path class='interval' d='M%f %fH%f' %s/>\n", from.x, from.y, to.x,
                bl_mark_styles[widest ? BL_MARK_WIDEST : BL_MARK_INTERVAL]);
        previous = to;
    }
    bl_frame_open(canvas, &frame);
    bl_frame_close(canvas, &frame);
}
