#include "local/taylor.h"
#include "points/range.h"

/* More than underflow can take from an entry, or from the root of a sum of squares. */
static const double TINY = 1e-150;
/* More than rounding can take from a sum or product of fewer than 2^30 positive numbers. */
static const double UPWARD = 1 + 0x1p-20;

static bl_status add_row(bl_taylor *model, bl_context *context)
{
    slong row = model->row_count++;
    slong count = model->count;
    bl_taylor_row *added = model->rows + row;
    *added = (bl_taylor_row){.entries = bl_pool_doubles(&model->pool, count * model->size),
                             .norms = bl_pool_doubles(&model->pool, count),
                             .errors = bl_pool_doubles(&model->pool, count),
                             .gains = bl_pool_doubles(&model->pool, count)};
    BL_TRY(model->precision == 0 ? bl_taylor_expand_doubles(model, row, context)
                                 : bl_taylor_expand_balls(model, row, context));
    for (slong i = 0; i < model->count; i++) {
        added->norms[i] = bl_dense_norm(bl_taylor_entries(model, row, i), model->size);
        added->errors[i] += TINY;
    }
    return BL_OK;
}

static bl_status add_rows(bl_taylor *model, slong order, bl_context *context)
{
    slong wanted = model->row_count;
    while (wanted < model->size && model->powers.degrees[wanted] <= order) {
        wanted++;
    }
    double numbers = (double)wanted * (double)model->count * (double)(model->size + 3);
    BL_TRY(bl_reserve(context, 2 * numbers * sizeof(double), "expanding about the points"));
    while (model->row_count < wanted) {
        BL_TRY(add_row(model, context));
    }
    model->order = model->powers.degrees[wanted - 1];
    return BL_OK;
}

/* The span is closed under a derivative D, so at the nodes its values G equal B D, and
 * |D| <= |G| / (1 - |B - I|). The Frobenius norm bounds each. */
static void bound_derivatives(bl_taylor *model)
{
    double defect = 0;
    for (slong j = 0; j < model->size; j++) {
        const double *entries = bl_taylor_entries(model, 0, model->nodes[j]);
        defect += model->rows[0].errors[model->nodes[j]];
        for (slong l = 0; l < model->size; l++) {
            defect += fabs(entries[l] - (l == j ? 1 : 0));
        }
    }
    for (slong v = 0; v < model->nvars; v++) {
        const bl_taylor_row *row = model->rows + 1 + v;
        double squares = 0;
        for (slong j = 0; j < model->size; j++) {
            double norm = row->norms[model->nodes[j]] + row->errors[model->nodes[j]];
            squares += norm * norm;
        }
        model->derivative_norms[v] =
            defect < 0.5 ? UPWARD * sqrt(squares) / (1 - defect) : (double)INFINITY;
    }
}

bl_status bl_taylor_init(bl_taylor *model, const bl_claim *claim, const int *emphasis,
                         bl_context *context)
{
    slong size = claim->order_ideal->length;
    slong count = claim->points->count;
    *model = (bl_taylor){.claim = claim, .count = count, .size = size};
    bl_local_powers_init(&model->powers, claim->order_ideal);
    slong nvars = model->nvars = model->powers.nvars;
    bl_pool *pool = &model->pool;
    model->centre = bl_pool_rationals(pool, nvars);
    model->scale = bl_pool_indices(pool, nvars);
    model->shift = bl_pool_indices(pool, nvars);
    model->emphasis = BL_POOL_NEW(pool, int, count);
    model->nodes = bl_pool_indices(pool, count);
    model->rows = BL_POOL_NEW(pool, bl_taylor_row, size);
    model->derivative_norms = bl_pool_doubles(pool, nvars);
    model->slack = bl_pool_doubles(pool, count);
    model->rounding = bl_pool_doubles(pool, count);
    BL_TRY(bl_reserve(context, 4.0 * sizeof(double) * (double)count * (double)size,
                      "the evaluation matrix"));
    if (emphasis != NULL) {
        BL_COPY(model->emphasis, emphasis, count);
    }
    fmpq *width = bl_pool_rationals(pool, 1);
    for (slong v = 0; v < nvars; v++) {
        bl_points_range(model->centre + v, width, claim->points, model->powers.coordinate[v],
                        WORD_MAX);
        fmpq_mul_2exp(width, width, 1);
        /* A quotient of numbers of a and b bits is below 2^(a - b + 1). */
        model->scale[v] = bl_magnitude(width);
    }
    BL_TRY(bl_taylor_choose_doubles(model, context));
    if (!model->regular) {
        BL_TRY(bl_taylor_choose_balls(model, context));
    }
    if (model->regular) {
        BL_TRY(add_rows(model, 1, context));
        bound_derivatives(model);
    }
    return BL_OK;
}

void bl_taylor_clear(bl_taylor *model)
{
    bl_pool_clear(&model->pool);
    bl_local_powers_clear(&model->powers);
}

double bl_taylor_change(const bl_taylor *model, slong point)
{
    double sum = 0;
    for (slong r = 1; r < model->row_count; r++) {
        sum += model->rows[r].gains[point] * model->rows[r].norms[point];
    }
    return sum;
}

/* If S_d is the sum of gain * norm over the rows of degree d, then S_(d+1) <= S_d rate / (d + 1),
 * where rate = sum_v radius_v |D_v|. This bounds (S_(order+1) + ...) / S_order. */
static double tail_ratio(const bl_taylor *model, const double *radii)
{
    double rate = bl_dense_dot(radii, model->derivative_norms, model->nvars);
    double ratio = 0;
    for (slong degree = bl_taylor_degree(model); degree > model->order; degree--) {
        ratio = (1 + ratio) * UPWARD * rate / (double)degree;
    }
    return ratio;
}

/* Underflow costs a gain at most 1e-300 for each degree, which the later radii then multiply. The
 * slack has room for that while no product of radii passes 1e100, as every finite norm is below
 * 1e155. */
static bool gains_are_safe(const bl_taylor *model, const double *radii)
{
    double largest = bl_dense_largest(radii, model->nvars);
    double power = 1;
    for (slong degree = 0; largest > 1 && degree < bl_taylor_degree(model); degree++) {
        power *= largest;
    }
    return power < 1e100;
}

static void set_point(bl_taylor *model, slong point, const double *radii)
{
    double rounding = (double)(2 * model->size + 16 * bl_taylor_degree(model) + 1024) * 0x1p-52;
    double slack = gains_are_safe(model, radii) ? rounding : (double)INFINITY;
    /* The checker rounds the rows to integers, and its bound of the tail must be no larger. */
    double top = 4 * (double)(model->size * model->size) * 0x1p-64;
    for (slong r = 0; r < model->row_count; r++) {
        bl_taylor_row *row = model->rows + r;
        const bl_term_tree *tree = &model->powers.tree;
        double gain =
            r == 0 ? 1 : model->rows[tree->parent[r]].gains[point] * radii[tree->variable[r]];
        row->gains[point] = gain;
        slack += gain * (row->errors[point] + rounding * row->norms[point]);
        if (model->powers.degrees[r] == model->order) {
            top += gain * (row->norms[point] + row->errors[point]);
        }
    }
    double tail = top * tail_ratio(model, radii);
    model->truncation = tail <= model->truncation ? model->truncation : tail;
    model->rounding[point] = slack;
    model->slack[point] = UPWARD * (slack + tail);
}

bl_status bl_taylor_deepen(bl_taylor *model, slong order, const fmpq_t factor, bl_context *context)
{
    BL_TRY(add_rows(model, order, context));
    const bl_tolerance *tolerance = model->claim->tolerance;
    double *radii = BL_NEW(double, model->nvars);
    fmpq_t radius;
    fmpq_init(radius);
    model->truncation = 0;
    for (slong i = 0; i < model->count; i++) {
        for (slong v = 0; i < tolerance->rows && v < model->nvars; v++) {
            fmpq_mul(radius, factor, bl_tolerance_of(tolerance, i) + model->powers.coordinate[v]);
            radii[v] = bl_scaled_double(radius, model->scale[v] - model->shift[v]);
        }
        set_point(model, i, radii);
    }
    fmpq_clear(radius);
    bl_free(radii);
    return BL_OK;
}
