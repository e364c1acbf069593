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

typedef struct {
    const bl_frame *frame;
    const bl_value *polynomial;
    slong cells[2], precision;
    arb_ptr coefficients; /* of the terms */
    arb_poly_t slice;     /* the polynomial along one row */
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

static void sampler_init(sampler *grid, const bl_frame *frame, const bl_value *polynomial)
{
    *grid = (sampler){.frame = frame, .polynomial = polynomial};
    double remoteness = 0;
    for (int axis = 0; axis < 2; axis++) {
        grid->cells[axis] = (slong)frame->size[axis] / CELL_PIXELS;
        if (!fmpq_equal(frame->low + axis, frame->high + axis)) {
            double pixels = fabs(bl_frame_pixels(frame, axis, frame->low + axis));
            remoteness = fmax(remoteness, log2(1 + pixels / frame->size[axis]));
        }
    }
    double lost = (double)bl_polynomial_degree(polynomial) * (remoteness + 2);
    grid->precision = (slong)fmin(LEAST_PRECISION + lost, MOST_PRECISION);
    grid->coefficients = _arb_vec_init((slong)bl_value_length(polynomial));
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        arb_set_fmpq(grid->coefficients + i, bl_value_mid(bl_value_at(polynomial, i)),
                     grid->precision);
    }
    arb_poly_init(grid->slice);
}

static void sampler_clear(sampler *grid)
{
    _arb_vec_clear(grid->coefficients, (slong)bl_value_length(grid->polynomial));
    arb_poly_clear(grid->slice);
}

static void grid_line(arb_t line, const sampler *grid, int axis, slong index)
{
    arb_t low;
    arb_init(low);
    arb_set_fmpq(low, grid->frame->low + axis, grid->precision);
    arb_set_fmpq(line, grid->frame->high + axis, grid->precision);
    arb_sub(line, line, low, grid->precision);
    arb_mul_si(line, line, index, grid->precision);
    arb_div_si(line, line, grid->cells[axis], grid->precision);
    arb_add(line, line, low, grid->precision);
    arb_clear(low);
}

static void sample_row(arb_ptr values, sampler *grid, slong row)
{
    enum { LINE, POWER, SUM, NUMBERS };
    arb_ptr number = _arb_vec_init(NUMBERS);
    bool planar = bl_value_variable_count(grid->polynomial) == 2;
    grid_line(number + LINE, grid, 1, row);
    arb_poly_zero(grid->slice);
    for (size_t i = 0; i < bl_value_length(grid->polynomial); i++) {
        const bl_exponent *term = bl_value_exponents(grid->polynomial, i);
        arb_pow_ui(number + POWER, number + LINE, planar ? (ulong)term[1] : 0, grid->precision);
        arb_poly_get_coeff_arb(number + SUM, grid->slice, term[0]);
        arb_addmul(number + SUM, number + POWER, grid->coefficients + i, grid->precision);
        arb_poly_set_coeff_arb(grid->slice, term[0], number + SUM);
    }
    for (slong column = 0; column <= grid->cells[0]; column++) {
        grid_line(number + LINE, grid, 0, column);
        arb_poly_evaluate(values + column, grid->slice, number + LINE, grid->precision);
    }
    _arb_vec_clear(number, NUMBERS);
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

bl_status bl_draw_curve(bl_canvas *canvas, const bl_frame *frame, const bl_value *polynomial,
                        const char *stroke)
{
    sampler grid;
    sampler_init(&grid, frame, polynomial);
    slong width = grid.cells[0] + 1;
    arb_ptr rows = _arb_vec_init(2 * width);
    bl_draw(canvas, "<path class='curve' fill='none' stroke-linecap='round' %s d='", stroke);
    sample_row(rows, &grid, 0);
    bl_status status = BL_OK;
    for (slong row = 0; status == BL_OK && row < grid.cells[1]; row++) {
        arb_ptr upper = rows + (row + 1) % 2 * width;
        sample_row(upper, &grid, row + 1);
        for (slong column = 0; column < grid.cells[0]; column++) {
            draw_cell(canvas, &grid, rows + row % 2 * width, upper, row, column);
        }
        status = bl_poll(canvas->context);
    }
    bl_draw(canvas, "'/>\n");
    _arb_vec_clear(rows, 2 * width);
    sampler_clear(&grid);
    return status;
}

static bool crosses_outline(const bl_frame *frame, const bl_value *polynomial)
{
    sampler grid;
    sampler_init(&grid, frame, polynomial);
    grid.cells[0] = grid.cells[1] = OUTLINE_CELLS;
    arb_ptr values = _arb_vec_init(OUTLINE_CELLS + 1);
    bool seen[2] = {false, false};
    for (slong row = 0; row <= OUTLINE_CELLS; row++) {
        sample_row(values, &grid, row);
        slong step = row % OUTLINE_CELLS == 0 ? 1 : OUTLINE_CELLS;
        for (slong column = 0; column <= OUTLINE_CELLS; column += step) {
            seen[is_below(values + column)] = true;
        }
    }
    _arb_vec_clear(values, OUTLINE_CELLS + 1);
    sampler_clear(&grid);
    return seen[0] && seen[1];
}

void bl_frame_include_oval(bl_frame *frame, const bl_value *polynomial)
{
    bl_frame trial;
    bl_frame_init(&trial, 0, 0, frame->size[0], frame->size[1]);
    for (int axis = 0; axis < 2; axis++) {
        bl_frame_include(&trial, axis, frame->low + axis, NULL);
        bl_frame_include(&trial, axis, frame->high + axis, NULL);
    }
    int widenings = 0;
    for (; widenings <= MOST_WIDENINGS && crosses_outline(&trial, polynomial); widenings++) {
        bl_frame_settle(&trial, false);
    }
    for (int i = 0; widenings <= MOST_WIDENINGS && i < widenings; i++) {
        bl_frame_settle(frame, false);
    }
    bl_frame_clear(&trial);
}

/* The values across the view; the caller clears the `count` of them. */
static fmpq *sample_graph(slong *count, const bl_frame *frame, const bl_value *polynomial)
{
    sampler grid;
    sampler_init(&grid, frame, polynomial);
    *count = grid.cells[0] + 1;
    arb_ptr balls = _arb_vec_init(*count);
    fmpq *values = _fmpq_vec_init(*count);
    sample_row(balls, &grid, 0);
    for (slong i = 0; i < *count; i++) {
        arf_get_fmpq(values + i, arb_midref(balls + i));
    }
    _arb_vec_clear(balls, *count);
    sampler_clear(&grid);
    return values;
}

void bl_frame_include_graph(bl_frame *frame, const bl_value *polynomial)
{
    slong count = 0;
    fmpq *values = sample_graph(&count, frame, polynomial);
    for (slong i = 0; i < count; i++) {
        bl_frame_include(frame, 1, values + i, NULL);
    }
    _fmpq_vec_clear(values, count);
}

void bl_draw_graph(bl_canvas *canvas, const bl_frame *frame, const bl_value *polynomial,
                   const char *stroke)
{
    slong count = 0;
    fmpq *values = sample_graph(&count, frame, polynomial);
    bl_draw(canvas, "<path class='curve' fill='none' %s d='M", stroke);
    for (slong i = 0; i < count; i++) {
        bl_draw(canvas, " %f %f", frame->left + frame->size[0] * (double)i / (double)(count - 1),
                bl_frame_place(frame, frame->low, values + i).y);
    }
    bl_draw(canvas, "'/>\n");
    _fmpq_vec_clear(values, count);
}
