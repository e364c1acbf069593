/* Each row's distance from an equation. Unlike a curve, this can be drawn in any number of
 * variables. */
#include "fit/equation/equation.h"
#include "io/plot/view.h"
#include "points/saved_tolerance.h"

#include <math.h>

enum { CHART_HEIGHT = 190 };
/* Of more rows, each run of neighbours shows its farthest row and one other. */
enum { MOST_RUNS = 2000 };
/* The numbers of more outliers would run into each other. */
enum { MOST_NUMBERED = 12 };

typedef struct {
    const bl_points *points;
    fmpq *distances; /* of each point; negative where no zero was found */
    const bl_value *outliers;
    bool scaled; /* by the tolerance */
    bl_frame frame;
} chart;

static const fmpq *distance_of(const chart *shown, slong row)
{
    return shown->distances + shown->points->point_of_row[row];
}

/* A row with no zero in sight lies on the top edge. */
static bl_place place_of(const chart *shown, slong row)
{
    const fmpq *distance = distance_of(shown, row);
    fmpq number = {row + 1, 1};
    return bl_frame_place(&shown->frame, &number,
                          fmpq_sgn(distance) < 0 ? shown->frame.high + 1 : distance);
}

static bool is_farther(const chart *shown, slong row, slong other)
{
    const fmpq *distance = distance_of(shown, row);
    const fmpq *rival = distance_of(shown, other);
    return fmpq_sgn(rival) >= 0 && (fmpq_sgn(distance) < 0 || fmpq_cmp(distance, rival) > 0);
}

static slong farthest_of(const chart *shown, slong first, slong end)
{
    slong farthest = first;
    for (slong row = first + 1; row < end; row++) {
        farthest = is_farther(shown, row, farthest) ? row : farthest;
    }
    return farthest;
}

static void frame_rows(chart *shown)
{
    bl_frame *frame = &shown->frame;
    double rows = (double)shown->points->row_count;
    bl_frame_set_range(frame, 0, 0.5 - rows / 50, rows + 0.5 + rows / 50);
    bl_frame_set_range(frame, 1, 0, shown->scaled ? 1 : 0);
    for (slong i = 0; i < shown->points->count; i++) {
        if (fmpq_sgn(shown->distances + i) > 0) {
            bl_frame_include(frame, 1, shown->distances + i, NULL);
        }
    }
    if (fmpq_is_zero(frame->high + 1)) {
        fmpq_one(frame->high + 1);
    }
    fmpq_mul(frame->low + 1, frame->high + 1, &(fmpq){-1, 25});
    fmpq_mul(frame->high + 1, frame->high + 1, &(fmpq){8, 7});
}

static void draw_rows(bl_canvas *canvas, const chart *shown)
{
    slong rows = shown->points->row_count;
    slong runs = FLINT_MIN(rows, MOST_RUNS);
    double size = fmax(0.9, 2.8 - 0.7 * log10(fmax(1, (double)rows / 10)));
    for (slong run = 0; run < runs; run++) {
        slong first = run * rows / runs;
        slong farthest = farthest_of(shown, first, (run + 1) * rows / runs);
        bl_draw_mark(canvas, BL_MARK_POINT, place_of(shown, farthest), size, size);
        if (farthest != first) {
            bl_draw_mark(canvas, BL_MARK_POINT, place_of(shown, first), size, size);
        }
    }
}

static void point_out(bl_canvas *canvas, const chart *shown, const bl_value *number, bl_mark mark,
                      bool numbered)
{
    slong row = (slong)bl_value_integer(number) - 1;
    if (row < 0 || row >= shown->points->row_count) {
        return;
    }
    bl_place place = place_of(shown, row);
    bl_draw_mark(canvas, mark, place, 4, 4);
    if (numbered) {
        bl_draw_words(canvas, (bl_place){place.x, place.y - 8}, BL_SMALL_LABEL, "%v", number);
    }
}

static void draw_legend(bl_canvas *canvas, const chart *shown, const bl_value *equation)
{
    bl_print(&canvas->words, "proved distance from ");
    bl_print_equation_briefly(&canvas->words, equation);
    bl_draw_legend(canvas, BL_MARK_POINT, "");
    if (shown->points->row_count > MOST_RUNS) {
        bl_draw_legend(canvas, BL_MARK_NONE,
                       "of each of %d runs of rows, the first and the farthest", (slong)MOST_RUNS);
    }
    if (shown->scaled) {
        bl_draw_legend(canvas, BL_MARK_LIMIT, "the tolerance");
    }
    if (bl_value_length(shown->outliers) > 0) {
        bl_draw_legend(canvas, BL_MARK_ABOVE, "left out of the fit");
    }
}

static void draw_chart(bl_canvas *canvas, chart *shown, const bl_value *equation)
{
    bl_frame *frame = &shown->frame;
    *frame = bl_frame_new(canvas, BL_PANEL_LEFT, canvas->bottom + 30, BL_FULL_WIDTH, CHART_HEIGHT);
    frame_rows(shown);
    bl_draw_axis(canvas, frame, 0,
                 shown->points->row_count > 30 ? BL_TICKS_DECIMAL : BL_TICKS_WHOLE, "row", "");
    bl_draw_axis(canvas, frame, 1, BL_TICKS_DECIMAL,
                 shown->scaled ? "distance / tolerance" : "distance", "");
    bl_frame_open(canvas, frame);
    if (shown->scaled) {
        bl_draw(canvas, "<path d='M%f %fh%f' %s/>\n", frame->left,
                bl_frame_place_double(frame, 0, 1).y, frame->size[0],
                bl_mark_styles[BL_MARK_LIMIT]);
    }
    bl_draw(canvas, "<g class='distances'>\n");
    draw_rows(canvas, shown);
    bl_draw(canvas, "</g>\n");
    bl_frame_close(canvas, frame);
    point_out(canvas, shown, bl_record_get(equation, "worst_row"), BL_MARK_NONE, true);
    for (size_t i = 0; i < FLINT_MIN(bl_value_length(shown->outliers), MOST_RUNS); i++) {
        point_out(canvas, shown, bl_value_at(shown->outliers, i), BL_MARK_ABOVE,
                  bl_value_length(shown->outliers) <= MOST_NUMBERED);
    }
    draw_legend(canvas, shown, equation);
}

bl_status bl_draw_distances(bl_canvas *canvas, const bl_value *equation, const bl_value *tolerance,
                            const bl_points *points)
{
    bl_context *context = canvas->context;
    chart shown = {.points = points,
                   .outliers = bl_record_get(equation, "outliers"),
                   .scaled = bl_value_kind_of(tolerance) == BL_VALUE_RECORD};
    BL_TRY(bl_reserve(context, (double)points->count * sizeof(fmpq), "the distances"));
    shown.distances = bl_pool_rationals(&canvas->pool, points->count);
    bl_tolerance radii = {0};
    bl_cloud cloud = {0};
    bl_status status = shown.scaled ? bl_tolerance_init_saved(&radii, tolerance, points->nvars,
                                                              points->count, context)
                                    : BL_OK;
    if (status == BL_OK) {
        status = bl_cloud_init(&cloud, points, shown.scaled ? &radii : NULL, context);
    }
    if (status == BL_OK) {
        status = bl_polynomial_distances(shown.distances, &cloud,
                                         bl_record_get(equation, "polynomial"), context);
    }
    if (status == BL_OK) {
        draw_chart(canvas, &shown, equation);
    }
    bl_cloud_clear(&cloud);
    bl_tolerance_clear(&radii);
    return status;
}
