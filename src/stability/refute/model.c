/* The Newton products of a claim: their nodes, values, increments and expansion. */
#include "stability/refute/model.h"

#include <math.h>

/* A smaller difference of two positions has lost eight bits, and is taken exactly instead. */
static const double CANCELLED = 0x1p-8;

/* One coordinate of all the points, from the first point and in units of 2^unit. */
typedef struct {
    slong variable, unit, largest;
    double *positions, *radii, *product;
} axis;

static void measure_axis(axis *line, const bl_claim *claim)
{
    const bl_points *points = claim->points;
    slong v = line->variable;
    fmpq *spans = _fmpq_vec_init(points->count);
    line->unit = line->largest = WORD_MIN;
    for (slong i = 0; i < points->count; i++) {
        fmpq_sub(spans + i, bl_point(points, i) + v, bl_point(points, 0) + v);
        if (!fmpq_is_zero(spans + i)) {
            line->unit = FLINT_MAX(line->unit, bl_magnitude(spans + i));
        }
    }
    if (line->unit == WORD_MIN) {
        line->unit = bl_magnitude(bl_tolerance_of(claim->tolerance, 0) + v);
    }
    line->largest = FLINT_MAX(line->unit, bl_magnitude(bl_point(points, 0) + v)) + 3;
    for (slong i = 0; i < points->count; i++) {
        line->positions[i] = bl_scaled_double(spans + i, line->unit);
        line->radii[i] = bl_scaled_double(bl_tolerance_of(claim->tolerance, i) + v, line->unit);
        line->product[i] = 1;
    }
    _fmpq_vec_clear(spans, points->count);
}

/* Sets a linear factor's values, and returns the next node: the point where the product is largest.
 */
static slong place_factor(bl_model *model, axis *line, slong factor, slong node)
{
    const bl_points *points = model->claim->points;
    fmpq_t gap;
    fmpq_init(gap);
    slong next = 0;
    for (slong i = 0; i < model->count; i++) {
        double offset = line->positions[i] - line->positions[node];
        if (fabs(offset) < CANCELLED) {
            fmpq_sub(gap, bl_point(points, i) + line->variable,
                     bl_point(points, node) + line->variable);
            offset = bl_scaled_double(gap, line->unit);
        }
        model->offsets[i * model->factor_count + factor] = offset;
        line->product[i] *= offset;
        next = fabs(line->product[i]) > fabs(line->product[next]) ? i : next;
    }
    fmpq_clear(gap);
    int exponent = 0;
    (void)frexp(line->product[next], &exponent);
    double scale = ldexp(1, -exponent);
    for (slong i = 0; i < model->count; i++) {
        line->product[i] *= scale;
        model->offsets[i * model->factor_count + factor] *= scale;
        model->reaches[i * model->factor_count + factor] = line->radii[i] * scale;
    }
    model->node[factor] = node;
    model->exponent[factor] = line->unit + exponent;
    model->growth += FLINT_MAX(0, line->largest - model->exponent[factor]);
    return next;
}

static bl_status place_nodes(bl_model *model)
{
    axis line = {.positions = bl_pool_doubles(&model->pool, model->count),
                 .radii = bl_pool_doubles(&model->pool, model->count),
                 .product = bl_pool_doubles(&model->pool, model->count)};
    for (slong v = 0; v < model->nvars; v++) {
        line.variable = v;
        if (model->tree.degrees[v] > 0) {
            measure_axis(&line, model->claim);
        }
        slong node = 0;
        for (slong factor = model->first_factor[v]; factor < model->first_factor[v + 1]; factor++) {
            node = place_factor(model, &line, factor, node);
            BL_TRY(bl_poll(model->context));
        }
    }
    return BL_OK;
}

bl_status bl_model_init(bl_model *model, const bl_claim *claim, bl_context *context)
{
    slong count = claim->points->count;
    slong nvars = claim->points->nvars;
    slong size = FLINT_MIN(claim->order_ideal->length, count + 1);
    *model = (bl_model){
        .claim = claim, .context = context, .count = count, .nvars = nvars, .size = size};
    bl_term_tree_init(&model->tree, claim->order_ideal);
    /* The model and its search hold about seven matrices. */
    double doubles = 7.0 * (double)(size + nvars) * (double)(count + size);
    BL_TRY(bl_reserve(context, doubles * sizeof(double), "the search for a witness"));
    bl_pool *pool = &model->pool;
    model->first_factor = bl_pool_indices(pool, nvars + 1);
    for (slong v = 0; v < nvars; v++) {
        model->factor_count += FLINT_MIN(model->tree.degrees[v], size);
        model->first_factor[v + 1] = model->factor_count;
    }
    model->factor_of = bl_pool_indices(pool, size);
    for (slong t = 1; t < size; t++) {
        slong v = model->tree.variable[t];
        model->factor_of[t] = model->first_factor[v] + bl_terms_at(claim->order_ideal, t)[v] - 1;
    }
    model->node = bl_pool_indices(pool, model->factor_count);
    model->exponent = bl_pool_indices(pool, model->factor_count);
    model->offsets = bl_pool_doubles(pool, count * model->factor_count);
    model->reaches = bl_pool_doubles(pool, count * model->factor_count);
    model->centred = bl_pool_doubles(pool, size);
    model->increments = bl_pool_doubles(pool, size);
    model->moved_factors = bl_pool_doubles(pool, size);
    model->adjoints = bl_pool_doubles(pool, size);
    model->on_terms = bl_pool_rationals(pool, model->tree.length);
    return place_nodes(model);
}

void bl_model_clear(bl_model *model)
{
    bl_pool_clear(&model->pool);
    bl_term_tree_clear(&model->tree);
}

void bl_model_visit(bl_model *model, slong point, const double *shift)
{
    const double *offsets = model->offsets + point * model->factor_count;
    const double *reaches = model->reaches + point * model->factor_count;
    const slong *parents = model->tree.parent;
    double *centred = model->centred;
    double *increments = model->increments;
    centred[0] = 1;
    increments[0] = 0;
    for (slong t = 1; t < model->size; t++) {
        slong factor = model->factor_of[t];
        double step = shift != NULL ? shift[model->tree.variable[t]] * reaches[factor] : 0;
        double moved = offsets[factor] + step;
        increments[t] = increments[parents[t]] * moved + centred[parents[t]] * step;
        centred[t] = centred[parents[t]] * offsets[factor];
        model->moved_factors[t] = moved;
    }
}

void bl_model_gradient(double *gradient, bl_model *model, slong point, const double *on_products)
{
    const double *reaches = model->reaches + point * model->factor_count;
    double *adjoints = model->adjoints;
    BL_COPY(adjoints, on_products, model->size);
    BL_ZERO(gradient, model->nvars);
    for (slong t = model->size - 1; t > 0; t--) {
        slong parent = model->tree.parent[t];
        double below = model->centred[parent] + model->increments[parent];
        adjoints[parent] += adjoints[t] * model->moved_factors[t];
        gradient[model->tree.variable[t]] += adjoints[t] * (below * reaches[model->factor_of[t]]);
    }
}

void bl_model_steepest(double *target, const bl_model *model, const double *gradient, double size)
{
    BL_COPY(target, gradient, model->nvars);
    bool box = model->claim->tolerance->shape == BL_BOX;
    if (!box && bl_dense_normalise(target, model->nvars) == 0) {
        size = 0;
    }
    for (slong v = 0; v < model->nvars; v++) {
        target[v] = size * (box ? (target[v] > 0) - (target[v] < 0) : target[v]);
    }
}

/* Horner's rule for the Newton form, along every line of terms in the direction of v. */
static void expand_variable(arb_ptr coefficients, const bl_model *model, slong length, slong v,
                            slong precision)
{
    const bl_terms *terms = model->tree.terms;
    arf_t node;
    arf_init(node);
    for (slong factor = model->first_factor[v + 1] - 1; factor >= model->first_factor[v];
         factor--) {
        arf_set_fmpq(node, bl_point(model->claim->points, model->node[factor]) + v, precision,
                     ARF_RND_NEAR);
        for (slong t = 1; t < length; t++) {
            if (bl_terms_at(terms, t)[v] > factor - model->first_factor[v]) {
                arf_struct *high = arb_midref(coefficients + t);
                arf_mul_2exp_si(high, high, -model->exponent[factor]);
                arf_submul(arb_midref(coefficients + bl_term_tree_quotient(&model->tree, t, v)),
                           high, node, precision, ARF_RND_NEAR);
            }
        }
    }
    arf_clear(node);
}

void bl_model_expand(bl_model *model, arb_srcptr on_products, slong length)
{
    arb_ptr coefficients = _arb_vec_init(model->tree.length);
    _arb_vec_set(coefficients, on_products, length);
    for (slong v = 0; v < model->nvars; v++) {
        expand_variable(coefficients, model, length, v, model->precision + model->growth);
    }
    for (slong t = 0; t < model->tree.length; t++) {
        fmpq_zero(model->on_terms + t);
        if (arb_is_finite(coefficients + t)) {
            arf_get_fmpq(model->on_terms + t, arb_midref(coefficients + t));
        }
    }
    _arb_vec_clear(coefficients, model->tree.length);
}
