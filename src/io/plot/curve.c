/* Curves by marching squares, and graphs. The values are taken in multiple precision: in a close-up
 * far from the origin, doubles would cancel to noise. */
#include "io/plot/frame.h"

#include <math.h>

/* Cells this small look smooth. Each is evaluated in balls, so the degree and the precision are
 * capped to keep a picture quick. */
enum { CELL_PIXELS = 2, HIGHEST_DEGREE = 300, LEAST_PRECISION = 96, MOST_PRECISION = 8192 };
/* A rough look is enough to see a curve leave the frame. One that still leaves it after a few
 * widenings is taken to be unbounded. */
enum { OUTLINE_CELLS = 32, MOST_WIDENINGS = 3 };

/* The polynomial's values where the lines of a grid cross. */
typedef struct {
    const bl_frame *frame;
    const bl_value *polynomial;
    slong cells[2], precision;
    slong slice_length;   /* 1 + the highest power of the first variable */
    arb_ptr lines[2];     /* for each axis, the coordinates of the grid */
    arb_ptr coefficients; /* of the terms */
    arb_ptr values;       /* on the last two rows */
    bl_pool pool;
} sampler;

bool bl_is_drawable(const bl_value *polynomial, slong nvars)
{
    bool usable = bl_value_kind_of(polynomial) == BL_VALUE_POLYNOMIAL &&
                  (slong)bl_value_variable_count(polynomial) == nvars;
    for (size_t i = 0; usable && i < bl_value_length(polynomial); i++) {
        usable = bl_value_mid(bl_value_at(polynomial, i)) != NULL;
        for (slong j = 0; j < nvars; j++) {
            usable = usable && bl_value_exponents(polynomial, i)[j] >= 0;
        }
    }
    return usable && bl_polynomial_degree(polynomial) > 0 &&
           bl_polynomial_degree(polynomial) <= HIGHEST_DEGREE;
}

static arb_ptr grid_lines(sampler *grid, int axis)
{
    slong cells = grid->cells[axis];
    arb_ptr lines = bl_pool_balls(&grid->pool, cells + 1);
    arb_ptr low = bl_pool_balls(&grid->pool, 2);
    arb_ptr extent = low + 1;
    arb_set_fmpq(low, grid->frame->low + axis, grid->precision);
    arb_set_fmpq(extent, grid->frame->high + axis, grid->precision);
    arb_sub(extent, extent, low, grid->precision);
    for (slong i = 0; i <= cells; i++) {
        arb_mul_si(lines + i, extent, i, grid->precision);
        arb_div_si(lines + i, lines + i, cells, grid->precision);
        arb_add(lines + i, lines + i, low, grid->precision);
    }
    return lines;
}

/* The caller clears its pool. */
static sampler new_sampler(const bl_frame *frame, const bl_value *polynomial, bool rough)
{
    sampler grid = {.frame = frame, .polynomial = polynomial};
    double remoteness = 0;
    for (int axis = 0; axis < 2; axis++) {
        grid.cells[axis] = rough ? OUTLINE_CELLS : (slong)frame->size[axis] / CELL_PIXELS;
        if (!fmpq_equal(frame->low + axis, frame->high + axis)) {
            double pixels = fabs(bl_frame_pixels(frame, axis, frame->low + axis));
            remoteness = fmax(remoteness, log2(1 + pixels / frame->size[axis]));
        }
    }
    double lost = (double)bl_polynomial_degree(polynomial) * (remoteness + 2);
    grid.precision = (slong)fmin(LEAST_PRECISION + lost, MOST_PRECISION);
    grid.lines[0] = grid_lines(&grid, 0);
    grid.lines[1] = grid_lines(&grid, 1);
    grid.values = bl_pool_balls(&grid.pool, 2 * (grid.cells[0] + 1));
    grid.coefficients = bl_pool_balls(&grid.pool, (slong)bl_value_length(polynomial));
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        arb_set_fmpq(grid.coefficients + i, bl_value_mid(bl_value_at(polynomial, i)),
                     grid.precision);
        grid.slice_length = FLINT_MAX(grid.slice_length, bl_value_exponents(polynomial, i)[0] + 1);
    }
    return grid;
}

/* The values stay while the next row is sampled. */
static arb_srcptr sample_row(const sampler *grid, slong row)
{
    slong length = grid->slice_length;
    arb_ptr slice = _arb_vec_init(length + 1); /* the polynomial along the row */
    arb_ptr power = slice + length;
    bool planar = bl_value_variable_count(grid->polynomial) == 2;
    for (size_t i = 0; i < bl_value_length(grid->polynomial); i++) {
        const bl_exponent *term = bl_value_exponents(grid->polynomial, i);
        arb_pow_ui(power, grid->lines[1] + row, planar ? (ulong)term[1] : 0, grid->precision);
        arb_addmul(slice + term[0], power, grid->coefficients + i, grid->precision);
    }
    arb_ptr values = grid->values + row % 2 * (grid->cells[0] + 1);
    for (slong column = 0; column <= grid->cells[0]; column++) {
        _arb_poly_evaluate(values + column, slice, length, grid->lines[0] + column,
                           grid->precision);
    }
    _arb_vec_clear(slice, length + 1);
    return values;
}

static bool is_below(const arb_t value)
{
    return arf_sgn(arb_midref(value)) < 0;
}

/* How far from the first value to the second, of the other sign, a straight line is 0. */
static double crossing(const arb_t from, const arb_t to)
{
    arf_t share;
    arf_init(share);
    arf_sub(share, arb_midref(from), arb_midref(to), FLINT_BITS, ARF_RND_NEAR);
    arf_div(share, arb_midref(from), share, FLINT_BITS, ARF_RND_NEAR);
    double fraction = arf_get_d(share, ARF_RND_NEAR);
    arf_clear(share);
    return fraction;
}

static void draw_cell(bl_canvas *canvas, const sampler *grid, arb_srcptr lower, arb_srcptr upper,
                      slong row, slong column)
{
    static const bl_place offsets[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    arb_srcptr corners[] = {lower + column, lower + column + 1, upper + column + 1, upper + column,
                            lower + column};
    const bl_frame *frame = grid->frame;
    int crossings = 0;
    for (int side = 0; side < 4; side++) {
        if (is_below(corners[side]) == is_below(corners[side + 1])) {
            continue;
        }
        double along = crossing(corners[side], corners[side + 1]);
        double x =
            (double)column + offsets[side].x + along * (offsets[side + 1].x - offsets[side].x);
        double y = (double)row + offsets[side].y + along * (offsets[side + 1].y - offsets[side].y);
        bl_draw(canvas, crossings++ % 2 == 0 ? "M%f %f" : " %f %f",
                frame->left + frame->size[0] * x / (double)grid->cells[0],
                frame->top + frame->size[1] * (1 - y / (double)grid->cells[1]));
    }
}

static bl_status draw_zero_set(bl_canvas *canvas, const sampler *grid, const char *style)
{
    bl_draw(canvas, "<path class='curve' fill='none' stroke-linecap='round' %s d='", style);
    arb_srcptr lower = sample_row(grid, 0);
    for (slong row = 0; row < grid->cells[1]; row++) {
        arb_srcptr upper = sample_row(grid, row + 1);
        for (slong column = 0; column < grid->cells[0]; column++) {
            draw_cell(canvas, grid, lower, upper, row, column);
        }
        lower = upper;
        BL_TRY(bl_poll(canvas->context));
    }
    return BL_OK;
}

/* Of a polynomial in one variable, at each column. */
static const fmpq *graph_values(sampler *grid)
{
    arb_srcptr balls = sample_row(grid, 0);
    fmpq *values = bl_pool_rationals(&grid->pool, grid->cells[0] + 1);
    for (slong i = 0; i <= grid->cells[0]; i++) {
        arf_get_fmpq(values + i, arb_midref(balls + i));
    }
    return values;
}

static bl_status draw_graph(bl_canvas *canvas, sampler *grid, const char *style)
{
    const bl_frame *frame = grid->frame;
    const fmpq *values = graph_values(grid);
    bl_draw(canvas, "<path class='curve' fill='none' %s d='M", style);
    for (slong i = 0; i <= grid->cells[0]; i++) {
        bl_draw(canvas, " %f %f", frame->left + frame->size[0] * (double)i / (double)grid->cells[0],
                bl_frame_place(frame, frame->low, values + i).y);
    }
    return bl_poll(canvas->context);
}

bl_status bl_draw_curve(bl_canvas *canvas, const bl_frame *frame, const bl_value *polynomial,
                        bl_mark stroke)
{
    sampler grid = new_sampler(frame, polynomial, false);
    bl_status status = bl_value_variable_count(polynomial) == 1
                           ? draw_graph(canvas, &grid, bl_mark_styles[stroke])
                           : draw_zero_set(canvas, &grid, bl_mark_styles[stroke]);
    bl_draw(canvas, "'/>\n");
    bl_pool_clear(&grid.pool);
    return status;
}

static bool crosses_outline(const bl_frame *frame, const bl_value *polynomial)
{
    sampler grid = new_sampler(frame, polynomial, true);
    bool seen[2] = {false, false};
    for (slong row = 0; row <= OUTLINE_CELLS; row++) {
        arb_srcptr values = sample_row(&grid, row);
        slong step = row % OUTLINE_CELLS == 0 ? 1 : OUTLINE_CELLS;
        for (slong column = 0; column <= OUTLINE_CELLS; column += step) {
            seen[is_below(values + column)] = true;
        }
    }
    bl_pool_clear(&grid.pool);
    return seen[0] && seen[1];
}

void bl_frame_include_oval(bl_canvas *canvas, bl_frame *frame, const bl_value *polynomial)
{
    bl_frame trial = bl_frame_new(canvas, frame->left, frame->top, frame->size[0], frame->size[1]);
    for (int axis = 0; axis < 2; axis++) {
        bl_frame_include(&trial, axis, frame->low + axis, NULL);
        bl_frame_include(&trial, axis, frame->high + axis, NULL);
    }
    for (int widenings = 0; widenings <= MOST_WIDENINGS; widenings++) {
        if (!crosses_outline(&trial, polynomial)) {
            *frame = trial;
            return;
        }
        bl_frame_settle(&trial, false);
    }
}

void bl_frame_include_graph(bl_frame *frame, const bl_value *polynomial)
{
    sampler grid = new_sampler(frame, polynomial, false);
    const fmpq *values = graph_values(&grid);
    for (slong i = 0; i <= grid.cells[0]; i++) {
        bl_frame_include(frame, 1, values + i, NULL);
    }
    bl_pool_clear(&grid.pool);
}
