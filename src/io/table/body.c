/* The rows of numbers, read in chunks on all threads. */
#include "io/table/left_out.h"

enum {
    CHUNK_BYTES = 1 << 18, /* milliseconds of work, so that handing a chunk out costs nothing */
    LONG_EXPONENT = 100    /* below this, a number takes about the room that its slot allows for */
};

typedef struct {
    bl_cell cell;
    slong line; /* 0 for none */
} sighting;

/* The first number seen with each decimal mark. */
typedef struct {
    sighting point, comma;
    bool comma_is_decimal; /* some comma cannot be grouping thousands */
} marks;

typedef struct {
    bl_scanner scanner;
    slong line_count, first_slot, row_count;
    double exponents; /* the sum of the long ones */
    marks seen;
    bl_status status; /* kept here, so that the earliest fault is the one reported */
    char message[BL_MESSAGE_SIZE];
} chunk;

typedef struct {
    const bl_layout *layout;
    slong *columns, column_count;
    bl_left_out *watched; /* columns that must stay free of measurements */
    slong watched_count;
    bool has_signs; /* some column that was asked for starts with a bare sign */
    chunk *chunks;
    slong chunk_count, slot_count;
    fmpq *numbers;
} job;

static bl_status locate(bl_status status, const bl_layout *layout, const bl_row *row, slong column,
                        bl_context *context)
{
    bl_cell title = bl_layout_title(layout, column);
    bool could_be_header = layout->header.width == 0 && row->line == layout->first.line;
    if (status == BL_BAD_INPUT && strstr(context->message, "--") == NULL) {
        bl_set_message(context, "%s; correct it, or %s", context->message,
                       could_be_header
                           ? "if this row holds names give --header yes, or if it is a title --skip"
                           : "leave the column out with --columns");
    }
    bl_locate_message(context, "line %ld, column %ld%s%.*s%s", (long)row->line, (long)column + 1,
                      title.length > 0 ? " (" : "", BL_QUOTE_CELL(title),
                      title.length > 0 ? ")" : "");
    return status;
}

static bl_status refuse_cell(const bl_layout *layout, const bl_row *row, slong column,
                             bl_context *context)
{
    bl_cell cell = bl_row_cell(row, column);
    if (cell.length == 0) {
        bl_set_message(context, "the cell is empty");
    } else {
        bl_set_message(context, "\"%.*s\" is not a number", BL_QUOTE_CELL(cell));
    }
    return locate(BL_BAD_INPUT, layout, row, column, context);
}

static void record_mark(marks *seen, bl_cell cell, slong line)
{
    for (size_t i = 0; i < cell.length; i++) {
        if (cell.text[i] != '.' && cell.text[i] != ',') {
            continue;
        }
        sighting *first = cell.text[i] == '.' ? &seen->point : &seen->comma;
        if (first->line == 0) {
            *first = (sighting){cell, line};
        }
        if (cell.text[i] == ',' && !bl_cell_is_grouped(cell, ',')) {
            seen->comma_is_decimal = true;
        }
        return;
    }
}

static bl_status check_width(const bl_layout *layout, const bl_row *row, bl_context *context)
{
    bool named = layout->header.width > 0;
    /* Without a header, the first row may end in cells that it left empty. */
    if (!named && row->width > layout->width && row->width <= layout->first.count) {
        return refuse_cell(layout, &layout->first, row->width - 1, context);
    }
    if (row->width > layout->width || row->count < layout->width) {
        return BL_REFUSE_LINE(
            context, row->line,
            "%ld cell%s, but line %ld has %ld; correct the row, or see --separator and --skip",
            (long)row->width, bl_plural(row->width),
            (long)(named && layout->shift == 0 ? layout->header.line : layout->first.line),
            (long)layout->width);
    }
    return BL_OK;
}

/* A number shows that the fault is in the first row, which made the column look like words. */
static bl_status check_left_out(const job *work, const bl_left_out *left, const bl_row *row,
                                bl_context *context)
{
    const bl_layout *layout = work->layout;
    bl_status status = bl_check_left_out(left, layout, row, work->slot_count, context);
    if (status == BL_OK) {
        return BL_OK;
    }
    if (bl_cell_kind_of(row->cells[left->column]) != BL_CELL_NUMBER) {
        return locate(status, layout, row, left->column, context);
    }
    if (left->title != BL_TITLE_INDEX) {
        return refuse_cell(layout, &layout->first, left->column, context);
    }
    bl_set_message(
        context, "it has no name, but \"%.*s\" is no row number; name it, or choose with --columns",
        BL_QUOTE_CELL(row->cells[0]));
    return locate(status, layout, row, 0, context);
}

/* Among numbers a dash is a missing value, so a column of signs may hold nothing else. */
static bl_status read_sign(fmpq_t number, const bl_layout *layout, const bl_row *row, slong column,
                           bl_context *context)
{
    int sign = bl_cell_sign(row->cells[column]);
    fmpq_set_si(number, sign, 1);
    return sign != 0 ? BL_OK : refuse_cell(layout, &layout->first, column, context);
}

static bl_status read_row(fmpq *numbers, marks *seen, const bl_row *row, const job *work,
                          bl_context *context)
{
    const bl_layout *layout = work->layout;
    BL_TRY(check_width(layout, row, context));
    for (slong i = 0; i < work->watched_count; i++) {
        BL_TRY(check_left_out(work, work->watched + i, row, context));
    }
    for (slong i = 0; i < work->column_count; i++) {
        bl_cell cell = row->cells[work->columns[i]];
        if (cell.length == 0) {
            return refuse_cell(layout, row, work->columns[i], context);
        }
        if (work->has_signs && bl_cell_sign(bl_row_cell(&layout->first, work->columns[i])) != 0) {
            BL_TRY(read_sign(numbers + i, layout, row, work->columns[i], context));
            continue;
        }
        bl_status status = bl_cell_number(numbers + i, cell, layout->mark, context);
        if (status != BL_OK) {
            return locate(status, layout, row, work->columns[i], context);
        }
        record_mark(seen, cell, row->line);
    }
    return BL_OK;
}

static bl_status read_chunk(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    const job *work = data;
    chunk *part = &work->chunks[index];
    bl_scanner scanner = part->scanner;
    bl_row row = {0};
    marks seen = {0};
    slong count = 0;
    bl_status status = BL_OK;
    while (status == BL_OK && (status = bl_next_row(&row, &scanner, context)) == BL_OK &&
           row.width > 0) {
        fmpq *numbers = work->numbers + (part->first_slot + count) * work->column_count;
        /* FLINT reads before it writes, and a fresh page that is read first faults twice. */
        BL_ZERO(numbers, work->column_count);
        status = read_row(numbers, &seen, &row, work, context);
        if (status == BL_OK && ++count % BL_ROWS_PER_POLL == 0) {
            status = bl_poll(context);
        }
    }
    bl_row_clear(&row);
    part->scanner = scanner;
    part->row_count = count;
    part->seen = seen;
    part->status = status;
    memcpy(part->message, context->message, sizeof part->message);
    return status == BL_BAD_INPUT || status == BL_LIMIT ? BL_OK : status;
}

/* Those past the limit are refused anyway. */
static double sum_long_exponents(const char *start, const char *end, double limit)
{
    double sum = 0;
    for (const char *mark = "eE"; *mark != '\0'; mark++) {
        for (const char *at = start; (at = memchr(at, *mark, (size_t)(end - at))) != NULL;) {
            double exponent = 0;
            for (at += 1 + (at[1] == '+' || at[1] == '-'); bl_is_digit(*at); at++) {
                exponent = 10 * exponent + (*at - '0');
            }
            sum += exponent >= LONG_EXPONENT && exponent <= limit ? exponent : 0;
        }
    }
    return sum;
}

static bl_status measure_chunk(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    chunk *part = &((const job *)data)->chunks[index];
    part->line_count = bl_count_newlines(part->scanner.at, part->scanner.end - 1) + 1;
    part->exponents = sum_long_exponents(part->scanner.at, part->scanner.end,
                                         (double)bl_context_limit(context, BL_LIMIT_EXPONENT));
    return BL_OK;
}

/* A quoted cell may hold a newline, so quotes allow only one chunk. */
static void cut_into_chunks(job *work)
{
    bl_scanner rest = work->layout->body;
    bl_skip_comments(&rest);
    rest.comment_count = 0;
    size_t size = (size_t)(rest.end - rest.at);
    size_t step = memchr(rest.at, '"', size) != NULL ? size : CHUNK_BYTES;
    work->chunks = BL_NEW(chunk, size / CHUNK_BYTES + 1);
    while (rest.at < rest.end) {
        chunk *part = &work->chunks[work->chunk_count++];
        part->scanner = rest;
        rest.at += FLINT_MIN(step, (size_t)(rest.end - rest.at)) - 1;
        bl_skip_line(&rest);
        part->scanner.end = rest.at;
    }
}

/* Each line gets a slot. 1e9999 takes a thousand times the room of its spelling. */
static bl_status make_slots(job *work, bl_context *context)
{
    BL_TRY(bl_parallel_for(work->chunk_count, measure_chunk, work, context));
    double exponents = 0;
    for (chunk *part = work->chunks; part < work->chunks + work->chunk_count; part++) {
        part->first_slot = work->slot_count;
        part->scanner.line = work->chunks->scanner.line + work->slot_count;
        work->slot_count += part->line_count;
        exponents += part->exponents;
    }
    /* Twice, since every other line may be empty; the exact count is checked afterwards. */
    BL_TRY(bl_check_limit(context, BL_LIMIT_POINTS, work->slot_count / 2 - BL_ROWS_PER_POLL,
                          "the number of rows"));
    double slots = (double)work->slot_count * (double)work->column_count;
    BL_TRY(bl_reserve(context, slots * sizeof(fmpq) + exponents / 2, "the table"));
    /* Zeroed is enough for a slot that is written before it is read. */
    work->numbers = BL_NEW(fmpq, work->slot_count * work->column_count);
    return BL_OK;
}

static bl_status settle_marks(const marks *seen, const bl_layout *layout)
{
    const bl_reading *reading = layout->reading;
    if (layout->mark != BL_MARK_UNKNOWN || seen->comma.line == 0) {
        return BL_OK;
    }
    if (seen->point.line != 0) {
        return BL_REFUSE_LINE(reading->context, seen->comma.line,
                              "\"%.*s\" has a comma, but \"%.*s\" on line %ld has a point; say "
                              "which is the decimal mark with --decimal",
                              BL_QUOTE_CELL(seen->comma.cell), BL_QUOTE_CELL(seen->point.cell),
                              (long)seen->point.line);
    }
    /* Spreadsheets write semicolons just where the comma is the decimal mark. */
    if (!seen->comma_is_decimal && layout->body.separator != ';') {
        return BL_REFUSE_LINE(reading->context, seen->comma.line,
                              "is the comma in \"%.*s\" a decimal mark? If so give --decimal "
                              "comma; if it groups thousands, --decimal point",
                              BL_QUOTE_CELL(seen->comma.cell));
    }
    bl_note(reading->context,
            "%s: read with decimal commas, as in \"%.*s\"; if they group thousands, give --decimal "
            "point",
            reading->source, BL_QUOTE_CELL(seen->comma.cell));
    return BL_OK;
}

/* Closes the gaps that empty lines left. */
static bl_status gather(bl_table *table, const job *work)
{
    const bl_reading *reading = work->layout->reading;
    marks seen = {0};
    slong comments = 0;
    for (const chunk *part = work->chunks; part < work->chunks + work->chunk_count; part++) {
        if (part->status != BL_OK) {
            return BL_FAIL(reading->context, part->status, "%s", part->message);
        }
        fmpq *from = work->numbers + part->first_slot * work->column_count;
        fmpq *to = work->numbers + table->row_count * work->column_count;
        for (slong i = 0; to != from && i < part->row_count * work->column_count; i++) {
            fmpq_swap(to + i, from + i);
        }
        table->row_count += part->row_count;
        comments += part->scanner.comment_count;
        seen.point = seen.point.line != 0 ? seen.point : part->seen.point;
        seen.comma = seen.comma.line != 0 ? seen.comma : part->seen.comma;
        seen.comma_is_decimal = seen.comma_is_decimal || part->seen.comma_is_decimal;
    }
    if (comments > 0) {
        bl_note(reading->context, "%s: skipped %ld comment line%s among the rows", reading->source,
                (long)comments, bl_plural(comments));
    }
    if (work->column_count == 0) {
        return refuse_cell(work->layout, &work->layout->first, work->layout->first.width - 1,
                           reading->context);
    }
    return settle_marks(&seen, work->layout);
}

static void watch_other_columns(job *work)
{
    work->watched = BL_NEW(bl_left_out, work->layout->width);
    for (slong j = 0, next = 0; j < work->layout->width; j++) {
        if (next < work->column_count && work->columns[next] == j) {
            next++;
        } else {
            work->watched[work->watched_count++] =
                bl_left_out_column(work->layout, j, work->column_count);
        }
    }
}

static bl_value *titles_of(const job *work)
{
    bl_value *titles = bl_value_new_list();
    for (slong i = 0; i < work->column_count; i++) {
        bl_cell title = bl_layout_title(work->layout, work->columns[i]);
        bl_list_append(titles, bl_value_new_span(title.text, title.length));
    }
    return titles;
}

static bl_status run(bl_table *table, job *work)
{
    bl_context *context = work->layout->reading->context;
    bool watched = false;
    BL_TRY(bl_choose_columns(&work->columns, &work->column_count, &watched, work->layout));
    if (watched) {
        watch_other_columns(work);
    }
    for (slong i = 0; i < work->column_count; i++) {
        work->has_signs = work->has_signs ||
                          bl_cell_sign(bl_row_cell(&work->layout->first, work->columns[i])) != 0;
    }
    cut_into_chunks(work);
    BL_TRY(make_slots(work, context));
    BL_TRY(bl_progress(context, "reading", 0, 0));
    BL_TRY(bl_parallel_for(work->chunk_count, read_chunk, work, context));
    BL_TRY(gather(table, work));
    BL_TRY(bl_check_limit(context, BL_LIMIT_POINTS, table->row_count, "the number of rows"));
    if (work->has_signs) {
        bl_note(context, "%s: the signs + and - were read as 1 and -1",
                work->layout->reading->source);
    }
    for (slong i = 0; i < work->watched_count; i++) {
        bl_note_skipped_column(work->layout, work->watched[i].column);
    }
    return BL_OK;
}

bl_status bl_read_body(bl_table *table, const bl_layout *layout)
{
    job work = {.layout = layout};
    bl_status status = run(table, &work);
    if (status == BL_OK) {
        table->numbers = work.numbers;
        table->column_count = work.column_count;
        /* R's [,1] numbers a column, and gives it no name. */
        bool named = layout->header.width > 0 && !bl_cell_is(layout->header.cells[0], "[,1]");
        table->titles = named ? titles_of(&work) : NULL;
    } else if (work.numbers != NULL) {
        _fmpq_vec_clear(work.numbers, work.slot_count * work.column_count);
    }
    bl_free(work.columns);
    bl_free(work.watched);
    bl_free(work.chunks);
    return status;
}
