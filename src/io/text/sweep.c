#include "io/text/text.h"

/* Beyond so many, the narrow intervals are folded into a line. */
enum { MOST_LINES = 40 };
/* As in the table's heading. */
enum { END_WIDTH = 14, RATIO_WIDTH = 9 };

static void print_cell(bl_printer *printer, const char *format, const bl_value *value, size_t width)
{
    size_t start = printer->out.length;
    bl_print(printer, bl_value_kind_of(value) == BL_VALUE_NULL ? "infinity" : format, value);
    do {
        bl_print(printer, " ");
    } while (printer->out.length < start + width);
}

static void print_degrees(bl_printer *printer, const bl_value *degrees)
{
    const char *before = "";
    for (size_t degree = 0; degree < bl_value_length(degrees); degree++) {
        const bl_value *count = bl_value_at(degrees, degree);
        if (bl_value_integer(count) > 0) {
            bl_print(printer, *before == '\0' ? "%s%v of degree %d" : "%s%v of %d", before, count,
                     (slong)degree);
            before = ", ";
        }
    }
    bl_print(printer, *before == '\0' ? "none" : "");
}

static bool is_widest(const bl_value *interval)
{
    return bl_record_boolean(interval, "widest");
}

/* A missing ratio is an infinite one. */
static bool is_wider(const bl_value *left, const bl_value *right)
{
    const fmpq *first = bl_record_mid(left, "ratio");
    const fmpq *second = bl_record_mid(right, "ratio");
    return second != NULL && (first == NULL || fmpq_cmp(first, second) > 0);
}

static size_t count_wider(const bl_value *intervals, const bl_value *interval, size_t enough)
{
    size_t wider = 0;
    for (size_t i = 0; i < bl_value_length(intervals) && wider < enough; i++) {
        wider += !is_wider(interval, bl_value_at(intervals, i));
    }
    return wider;
}

static void print_advice(bl_printer *printer, const bl_value *intervals)
{
    const bl_value *best = NULL;
    for (size_t i = 0; i < bl_value_length(intervals); i++) {
        const bl_value *interval = bl_value_at(intervals, i);
        best = is_widest(interval) && (best == NULL || is_wider(interval, best)) ? interval : best;
    }
    if (best != NULL) {
        bl_print_fields(
            printer, best,
            "The widest runs from {lower} to {upper}; try --eps {eps:q}. Its polynomials: ");
        print_degrees(printer, bl_record_get(best, "degrees"));
        bl_print(printer, ".\n");
    }
}

static void print_interval(bl_printer *printer, const bl_value *interval)
{
    bl_print(printer, is_widest(interval) ? "* " : "  ");
    print_cell(printer, "%v", bl_record_get(interval, "lower"), END_WIDTH);
    print_cell(printer, "%v", bl_record_get(interval, "upper"), END_WIDTH);
    print_cell(printer, "%v", bl_record_get(interval, "ratio"), RATIO_WIDTH);
    print_cell(printer, "%q", bl_record_get(interval, "eps"), END_WIDTH);
    bl_buffer_printf(&printer->out, "%-6ld ", (long)bl_record_length(interval, "order_ideal"));
    print_degrees(printer, bl_record_get(interval, "degrees"));
    bl_print(printer, bl_record_boolean(interval, "closed") ? "\n" : " (no order ideal)\n");
}

static void print_table(bl_printer *printer, const bl_value *intervals)
{
    bl_print(printer,
             "\n  from          below         ratio    try eps       terms  polynomials\n");
    slong folded = 0;
    for (size_t i = 0; i < bl_value_length(intervals); i++) {
        const bl_value *interval = bl_value_at(intervals, i);
        bool shown = printer->all || bl_value_length(intervals) <= MOST_LINES ||
                     is_widest(interval) ||
                     count_wider(intervals, interval, MOST_LINES / 2 + 1) <= MOST_LINES / 2;
        folded += !shown;
        if (folded > 0 && (shown || i + 1 == bl_value_length(intervals))) {
            bl_print(printer, "  (%d narrow)\n", folded);
            folded = 0;
        }
        if (shown) {
            print_interval(printer, interval);
        }
    }
}

void bl_text_sweep(bl_printer *printer, const bl_value *result)
{
    const bl_value *intervals = bl_record_get(result, "intervals");
    slong count = (slong)bl_value_length(intervals);
    bl_print_fields(
        printer, result,
        "Proved: %d interval%S of eps on which abm keeps the same terms ({norm} norm, {order}).\n",
        count);
    print_advice(printer, intervals);
    if (bl_record_has(result, "centre")) {
        bl_print_fields(printer, result,
                        "Measured from the centre ({centre:q}); give basis --centre too.\n");
    } else if (bl_record_has(result, "advice")) {
        bl_print_fields(printer, result, "{advice}\n");
    }
    if (!bl_record_boolean(result, "complete")) {
        bl_print(printer, "Nothing is said of eps below %v: %s.\n",
                 bl_record_get(bl_value_at(intervals, 0), "lower"),
                 bl_result_outcome(result) == BL_OUTCOME_LIMIT
                     ? "the time ran out"
                     : "the sweep stopped there; set --max-degree or --max-terms to go on");
    }
    print_table(printer, intervals);
    bl_print(printer,
             "\n* marks the widest. The ends are good to a unit in the last place, and each "
             "eps is proved inside.\n");
    printer->shortened = count > MOST_LINES && !printer->all;
}
