/* Lower bounds of a polynomial over the unit ball or box, by halving cells.
 *
 * A cell's polynomial is rewritten in coordinates that run over [-1, 1]. Halving never raises the
 * sum of its coefficients' sizes, so all rounding stays relative to that sum at the start. */
#include "stability/enclose/expansion.h"

#include "linalg/dense/dense.h"

#include <math.h>
#include <string.h>

enum { MOST_DEPTH = 30, MOST_CELLS = 4000 };
static const double NARROWEST = 0x1p-10;

void bl_minimiser_init(bl_minimiser *minimiser, const bl_terms *terms, bl_shape shape)
{
    slong nvars = terms->nvars;
    *minimiser = (bl_minimiser){.terms = terms,
                                .ball = shape == BL_ELLIPSOID,
                                .below = BL_NEW(slong, nvars * terms->length),
                                .coefficients = BL_NEW(double, (MOST_DEPTH + 1) * terms->length),
                                .cell = BL_NEW(double, 5 * nvars)};
    minimiser->lowest = minimiser->cell + 4 * nvars;
    bl_exponent *divisor = BL_NEW(bl_exponent, nvars);
    for (slong v = 0; v < nvars; v++) {
        for (slong t = 0; t < terms->length; t++) {
            memcpy(divisor, bl_terms_at(terms, t), (size_t)nvars * sizeof *divisor);
            minimiser->below[v * terms->length + t] =
                divisor[v]-- > 0 ? bl_terms_find(terms, divisor) : -1;
        }
    }
    bl_free(divisor);
}

void bl_minimiser_clear(bl_minimiser *minimiser)
{
    bl_free(minimiser->below);
    bl_free(minimiser->coefficients);
    bl_free(minimiser->cell);
}

double bl_term_at_shift(const bl_exponent *term, const double *shift, slong nvars)
{
    double value = 1;
    for (slong v = 0; v < nvars; v++) {
        for (bl_exponent e = 0; e < term[v]; e++) {
            value *= shift[v];
        }
    }
    return value;
}

/* Substitutes (u_v + side) / 2 for u_v. */
static void halve(double *half, const double *whole, const bl_minimiser *minimiser, slong v,
                  double side)
{
    const bl_terms *terms = minimiser->terms;
    const slong *below = minimiser->below + v * terms->length;
    bl_exponent degree = 0;
    for (slong t = 0; t < terms->length; t++) {
        half[t] = ldexp(whole[t], -bl_terms_at(terms, t)[v]);
        degree = FLINT_MAX(degree, bl_terms_at(terms, t)[v]);
    }
    for (bl_exponent level = 0; level < degree; level++) {
        for (slong t = terms->length - 1; t > 0; t--) {
            if (bl_terms_at(terms, t)[v] > level) {
                half[below[t]] += side * half[t];
            }
        }
    }
}

/* Exact, since the cell's ends have few bits. */
static bool misses_ball(const bl_minimiser *minimiser)
{
    slong nvars = minimiser->terms->nvars;
    double square = 0;
    for (slong v = 0; v < nvars; v++) {
        double gap = fabs(minimiser->cell[v]) - minimiser->cell[nvars + v];
        square += gap > 0 ? gap * gap : 0;
    }
    return square > 1;
}

/* The constant, plus the least of the linear part on the cell or on the ball, plus the least of
 * each other term on the cell. Sets the gradient at the centre, and how much each variable
 * matters. */
static double lower_bound(double *gradient, double *sizes, const bl_minimiser *minimiser,
                          const double *coefficients)
{
    slong nvars = minimiser->terms->nvars;
    double linear = 0;
    double rest = 0;
    memset(sizes, 0, (size_t)nvars * sizeof *sizes);
    for (slong t = 1; t < minimiser->terms->length; t++) {
        const bl_exponent *term = bl_terms_at(minimiser->terms, t);
        bool is_linear = bl_term_degree(term, nvars) == 1;
        bool even = true;
        for (slong v = 0; v < nvars; v++) {
            even = even && term[v] % 2 == 0;
            sizes[v] += term[v] * fabs(coefficients[t]) * (is_linear ? 0.05 : 1);
            if (is_linear && term[v] == 1) {
                gradient[v] = coefficients[t] / minimiser->cell[nvars + v];
            }
        }
        linear += is_linear ? fabs(coefficients[t]) : 0;
        rest += is_linear || (even && coefficients[t] >= 0) ? 0 : fabs(coefficients[t]);
    }
    double on_ball = sqrt(bl_dense_dot(gradient, gradient, nvars)) +
                     bl_dense_dot(gradient, minimiser->cell, nvars);
    return coefficients[0] - (minimiser->ball && on_ball < linear ? on_ball : linear) - rest;
}

/* Tries the admissible shift at which the cell's linear part is about least. */
static void sample(bl_minimiser *minimiser, double *shift, bool whole)
{
    const bl_terms *terms = minimiser->terms;
    slong nvars = terms->nvars;
    if (minimiser->ball && whole) {
        bl_dense_normalise(shift, nvars);
    }
    for (slong v = 0; v < nvars; v++) {
        double direction = minimiser->ball && whole ? shift[v] : (shift[v] > 0) - (shift[v] < 0);
        shift[v] = minimiser->cell[v] - direction * minimiser->cell[nvars + v];
    }
    if (minimiser->ball && bl_dense_dot(shift, shift, nvars) > 1) {
        bl_dense_normalise(shift, nvars);
    }
    double value = 0;
    for (slong t = 0; t < terms->length; t++) {
        value += minimiser->coefficients[t] * bl_term_at_shift(bl_terms_at(terms, t), shift, nvars);
    }
    if (value < minimiser->least) {
        minimiser->least = value;
        memcpy(minimiser->lowest, shift, (size_t)nvars * sizeof *shift);
    }
}

static void visit(bl_minimiser *minimiser, slong depth)
{
    slong nvars = minimiser->terms->nvars;
    slong length = minimiser->terms->length;
    double *coefficients = minimiser->coefficients + depth * length;
    double *centre = minimiser->cell;
    double *widths = centre + nvars;
    double *gradient = widths + nvars;
    double *sizes = gradient + nvars;
    if (minimiser->ball && misses_ball(minimiser)) {
        return;
    }
    minimiser->work += 8 * (double)(length * nvars);
    double bound = lower_bound(gradient, sizes, minimiser, coefficients);
    if (bound >= minimiser->floor && depth > 0) {
        return;
    }
    slong v = 0;
    for (slong w = 1; w < nvars; w++) {
        v = widths[w] > NARROWEST && (widths[v] <= NARROWEST || sizes[w] > sizes[v]) ? w : v;
    }
    double side = gradient[v] > 0 ? -1 : 1;
    sample(minimiser, gradient, depth == 0);
    if (bound >= minimiser->floor) {
        return;
    }
    double margin = minimiser->margin;
    bool settled = minimiser->least < margin / 2 && bound >= 1.25 * minimiser->least - margin / 2;
    if (settled || depth == MOST_DEPTH || widths[v] <= NARROWEST ||
        ++minimiser->cells > MOST_CELLS) {
        minimiser->proved = false;
        return;
    }
    double middle = centre[v];
    widths[v] /= 2;
    for (int half = 0; half < 2; half++, side = -side) {
        centre[v] = middle + side * widths[v];
        halve(coefficients + length, coefficients, minimiser, v, side);
        visit(minimiser, depth + 1);
    }
    centre[v] = middle;
    widths[v] *= 2;
}

bool bl_minimiser_run(bl_minimiser *minimiser, double floor, double margin)
{
    slong nvars = minimiser->terms->nvars;
    double total = 0;
    for (slong t = 0; t < minimiser->terms->length; t++) {
        total += fabs(minimiser->coefficients[t]);
    }
    for (slong v = 0; v < nvars; v++) {
        minimiser->cell[v] = minimiser->lowest[v] = 0;
        minimiser->cell[nvars + v] = 1;
    }
    minimiser->floor = floor;
    minimiser->margin = margin;
    minimiser->least = INFINITY;
    minimiser->cells = 0;
    /* Below this nothing overflows. */
    minimiser->proved = total < 1e100;
    if (minimiser->proved) {
        visit(minimiser, 0);
    }
    return minimiser->proved;
}
