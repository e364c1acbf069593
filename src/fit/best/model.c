#include "fit/best/model.h"

#include "fit/best/search.h"

/* The factor is bracketed by steps of 2 at most this often, and found to this many halvings. */
enum { MOST_DOUBLINGS = 60, HALVINGS = 22 };
/* The checker takes shares of 30 bits. */
#define LEAST_SHARE 1e-8
/* With a normal, the second degree takes no more than this of its share and the gradient's. */
#define MOST_BENDING 0.3

static double *row_of(bl_zone_model *model, slong point, slong row)
{
    slong index = point * model->rows + row;
    BL_ZERO(model->scratch, model->size);
    for (slong at = model->starts[index]; at < model->starts[index + 1]; at++) {
        model->scratch[model->columns[at]] = model->entries[at];
    }
    return model->scratch;
}

static bl_status store_row(bl_zone_model *model, slong index, const double *row, double factor,
                           slong *room, bl_context *context)
{
    slong at = model->starts[index];
    if (at + model->size > *room) {
        *room = 2 * (at + model->size);
        BL_TRY(bl_reserve(context, 16 * (double)*room, "the proof of a fit"));
        BL_RESIZE(model->columns, slong, *room);
        BL_RESIZE(model->entries, double, *room);
    }
    for (slong j = 0; j < model->size; j++) {
        if (row[j] != 0) {
            model->columns[at] = j;
            model->entries[at++] = factor * row[j];
        }
    }
    model->starts[index + 1] = at;
    return BL_OK;
}

/* Rows are divided by the root of their multinomial coefficient, for a ball. */
static void describe_rows(bl_zone_model *model, double *factors, const bl_monomials *monomials,
                          bool ball)
{
    factors[0] = 1;
    for (slong alpha = 1; alpha < monomials->count; alpha++) {
        const bl_step *step = monomials->steps + monomials->first_step[alpha];
        model->degrees[alpha] = model->degrees[step->lowered] + 1;
        model->group_of[alpha] = (ball ? model->degrees[alpha] : alpha) - 1;
        double growth = (double)step->power / (double)model->degrees[alpha];
        factors[alpha] = ball ? factors[step->lowered] * sqrt(growth) : 1;
    }
}

enum { TRACE, ALONG, BEND, BENDS };

static bool has_normal(const bl_zone_model *model, slong i)
{
    return model->normals != NULL &&
           bl_dense_norm(model->normals + i * model->nvars, model->nvars) > 0;
}

/* Adds the row in the scratch, of degree 1 or 2, to the further rows that need it. */
static void gather(double *further, bl_zone_model *model, const bl_monomials *monomials, slong i,
                   slong alpha)
{
    slong size = model->size;
    const bl_step *step = monomials->steps + monomials->first_step[alpha];
    slong v = step->variable;
    slong w = monomials->steps[monomials->first_step[step->lowered]].variable;
    if (step->power == 2) {
        bl_dense_add_multiple(further + TRACE * size, 1, model->scratch, size);
    }
    if (!has_normal(model, i)) {
        return;
    }
    const double *normal = model->normals + i * model->nvars;
    if (step->lowered == 0) {
        bl_dense_add_multiple(further + ALONG * size, normal[v], model->scratch, size);
    } else {
        bl_dense_add_multiple(further + BEND * size, normal[v] * normal[w], model->scratch, size);
        bl_dense_add_multiple(further + (BENDS + v) * size, normal[w] / 2, model->scratch, size);
        bl_dense_add_multiple(further + (BENDS + w) * size, normal[v] / 2, model->scratch, size);
    }
}

static bl_status fill(bl_zone_model *model, bl_best *best, const slong *points, double unit,
                      bl_context *context)
{
    const bl_monomials *monomials = best->space.monomials;
    slong count = monomials->count;
    bool ball = best->whole->tolerance.shape == BL_ELLIPSOID;
    double *table = bl_pool_doubles(&model->pool, count * count);
    double *factors = bl_pool_doubles(&model->pool, count);
    double *further = bl_pool_doubles(&model->pool, (model->rows - count) * model->size);
    describe_rows(model, factors, monomials, ball);
    slong room = 0;
    for (slong i = 0; i < model->count; i++) {
        BL_TRY(bl_poll(context));
        const double *radii = bl_cloud_radii(best->whole, points[i]);
        bl_monomials_expand(table, monomials, bl_cloud_point(best->whole, points[i]), radii, unit);
        BL_ZERO(further, (model->rows - count) * model->size);
        for (slong alpha = 0; alpha < count; alpha++) {
            bl_space_apply(model->scratch, &best->space, table + alpha * count);
            BL_TRY(store_row(model, i * model->rows + alpha, model->scratch, factors[alpha], &room,
                             context));
            if (ball && alpha > 0 && model->degree > 1 && model->degrees[alpha] <= 2) {
                const bl_step *step = monomials->steps + monomials->first_step[alpha];
                model->moving[i] += model->degrees[alpha] == 1 && radii[step->variable] > 0;
                gather(further, model, monomials, i, alpha);
            }
        }
        for (slong row = count; row < model->rows; row++) {
            BL_TRY(store_row(model, i * model->rows + row, further + (row - count) * model->size, 1,
                             &room, context));
        }
    }
    return BL_OK;
}

static bl_status whiten_values(bl_zone_model *model, bl_context *context)
{
    slong size = model->size;
    double *values = BL_NEW(double, size * model->count);
    for (slong i = 0; i < model->count; i++) {
        const double *row = row_of(model, i, 0);
        for (slong j = 0; j < size; j++) {
            values[j * model->count + i] = sqrt(model->weights[i]) * row[j];
        }
    }
    bl_status status = bl_whiten(values, model->change, size, model->count, 1e-15, false, context);
    for (slong i = 0; i < model->count; i++) {
        for (slong j = 0; j < size; j++) {
            model->whitened[i * size + j] = values[j * model->count + i] / sqrt(model->weights[i]);
        }
    }
    bl_free(values);
    return status;
}

bl_status bl_zone_model_init(bl_zone_model *model, bl_best *best, const slong *points,
                             const double *weights, const double *normals, slong count, double unit,
                             bl_context *context)
{
    const bl_monomials *monomials = best->space.monomials;
    slong size = best->space.size;
    slong rows = monomials->count + (normals != NULL ? BENDS + best->whole->nvars : 1);
    bool ball = best->whole->tolerance.shape == BL_ELLIPSOID;
    *model = (bl_zone_model){.size = size,
                             .count = count,
                             .rows = rows,
                             .nvars = best->whole->nvars,
                             .trace = monomials->count,
                             .normals = normals,
                             .degree = monomials->degree,
                             .groups = ball ? monomials->degree : monomials->count - 1};
    BL_TRY(bl_reserve(context,
                      8 * (double)rows * (double)(rows * (monomials->degree + 5) + 4 * count),
                      "the proof of a fit"));
    bl_pool *pool = &model->pool;
    model->degrees = bl_pool_indices(pool, rows);
    model->group_of = bl_pool_indices(pool, rows);
    model->starts = bl_pool_indices(pool, count * rows + 1);
    model->moving = bl_pool_doubles(pool, count);
    model->weights = bl_pool_doubles(pool, count * (1 + model->groups));
    model->shares = model->weights + count;
    model->whitened = bl_pool_doubles(pool, count * size);
    model->change = bl_pool_doubles(pool, size * size);
    model->work = bl_pool_doubles(pool, size * size);
    model->scratch = bl_pool_doubles(pool, size * size);
    model->forms = bl_pool_doubles(pool, size * size * (model->degree + 1));
    BL_COPY(model->weights, weights, count);
    for (slong i = 0; i < count * model->groups; i++) {
        model->shares[i] = 1 / (double)model->groups;
    }
    BL_TRY(fill(model, best, points, unit, context));
    return whiten_values(model, context);
}

void bl_zone_model_clear(bl_zone_model *model)
{
    bl_pool_clear(&model->pool);
    bl_free(model->columns);
    bl_free(model->entries);
}

/* The lower half of form += factor * left^T right, for two rows by their indices. */
static void add_product(double *form, const bl_zone_model *model, double factor, slong left,
                        slong right)
{
    for (slong a = model->starts[left]; a < model->starts[left + 1]; a++) {
        double *row = form + model->columns[a] * model->size;
        double part = factor * model->entries[a];
        for (slong b = model->starts[right];
             b < model->starts[right + 1] && model->columns[b] <= model->columns[a]; b++) {
            row[model->columns[b]] += part * model->entries[b];
        }
    }
}

/* The terms of add_mean and add_normal in check/zone.c. */
static void add_spared(bl_zone_model *model, slong i)
{
    double *second = model->forms + model->size * model->size;
    double *fourth = second + model->size * model->size;
    const double *shares = model->shares + i * model->groups;
    double weight = model->weights[i];
    slong first = i * model->rows;
    slong trace = first + model->trace;
    if (!has_normal(model, i)) {
        add_product(second, model, weight / model->moving[i], first, trace);
        add_product(second, model, weight / model->moving[i], trace, first);
        add_product(fourth, model, weight / model->moving[i] / shares[1], trace, trace);
        return;
    }
    slong bend = trace + BEND;
    add_product(second, model, weight, first, bend);
    add_product(second, model, weight, bend, first);
    add_product(second, model, weight / shares[0] - weight / (shares[0] + shares[1]), trace + ALONG,
                trace + ALONG);
    weight /= shares[1];
    add_product(fourth, model, weight, bend, trace);
    add_product(fourth, model, weight, trace, bend);
    add_product(fourth, model, weight * (2 - model->moving[i]), bend, bend);
    for (slong v = 0; v < model->nvars; v++) {
        add_product(fourth, model, -2 * weight, trace + BENDS + v, trace + BENDS + v);
    }
}

static bl_status add_up(bl_zone_model *model, bl_context *context)
{
    slong area = model->size * model->size;
    BL_ZERO(model->forms, area * (model->degree + 1));
    for (slong i = 0; i < model->count; i++) {
        BL_TRY(i % 64 == 63 ? bl_poll(context) : BL_OK);
        double weight = model->weights[i];
        const double *shares = model->shares + i * model->groups;
        slong first = i * model->rows;
        bl_add_square(model->forms, weight, model->whitened + i * model->size, model->size);
        for (slong alpha = 1; alpha < model->trace; alpha++) {
            add_product(model->forms + model->degrees[alpha] * area, model,
                        -weight / shares[model->group_of[alpha]], first + alpha, first + alpha);
        }
        if (model->moving[i] > 0) {
            add_spared(model, i);
        }
    }
    for (slong e = 1; e <= model->degree; e++) {
        bl_change_form(model->forms + e * area, model->change, model->size, model->scratch);
    }
    return bl_poll(context);
}

static bool is_definite(bl_zone_model *model, double factor)
{
    slong area = model->size * model->size;
    BL_COPY(model->work, model->forms, area);
    double power = 1;
    for (slong e = 1; e <= model->degree; e++) {
        power *= factor * factor;
        bl_dense_add_multiple(model->work, power, model->forms + e * area, area);
    }
    return bl_dense_cholesky(model->work, model->size);
}

bl_status bl_zone_model_reach(double *factor, bl_zone_model *model, double guess,
                              bl_context *context)
{
    BL_TRY(add_up(model, context));
    double low = 0;
    double high = INFINITY;
    for (int step = 0; step < MOST_DOUBLINGS && (low == 0 || isinf(high)); step++) {
        BL_TRY(bl_poll(context));
        *(is_definite(model, guess) ? &low : &high) = guess;
        guess *= low == 0 ? 0.5 : 2;
    }
    for (int step = 0; low > 0 && isfinite(high) && step < HALVINGS; step++) {
        BL_TRY(bl_poll(context));
        guess = (low + high) / 2;
        *(is_definite(model, guess) ? &low : &high) = guess;
    }
    *factor = low;
    return BL_OK;
}

bool bl_zone_model_invert(bl_zone_model *model, double factor)
{
    slong size = model->size;
    if (!is_definite(model, factor)) {
        return false;
    }
    bl_dense_invert_lower(model->scratch, model->work, size);
    BL_ZERO(model->work, size * size);
    bl_dense_add_symmetric(model->work, model->scratch, model->scratch, size, size);
    return true;
}

/* left * mix * right^T, for two rows by their indices. */
static double mixed_product(const bl_zone_model *model, const double *mix, slong left, slong right)
{
    double sum = 0;
    for (slong a = model->starts[left]; a < model->starts[left + 1]; a++) {
        const double *row = mix + model->columns[a] * model->size;
        for (slong b = model->starts[right]; b < model->starts[right + 1]; b++) {
            sum += model->entries[a] * row[model->columns[b]] * model->entries[b];
        }
    }
    return sum;
}

/* Takes from the squared sizes of the first two groups what the mean or the normal spares them. It
 * gives the mix's a h, and the squared size of the gradient along the normal. */
static double spare(double *along, double *sizes, const bl_zone_model *model, const double *mix,
                    slong i, const double *powers)
{
    slong first = i * model->rows;
    slong trace = first + model->trace;
    if (!has_normal(model, i)) {
        sizes[1] -= powers[2] * mixed_product(model, mix, trace, trace) / model->moving[i];
        return powers[1] * mixed_product(model, mix, first, trace) / model->moving[i];
    }
    slong bend = trace + BEND;
    double more = (model->moving[i] - 2) * mixed_product(model, mix, bend, bend) -
                  2 * mixed_product(model, mix, bend, trace);
    for (slong v = 0; v < model->nvars; v++) {
        more += 2 * mixed_product(model, mix, trace + BENDS + v, trace + BENDS + v);
    }
    *along = fmax(0, powers[1] * mixed_product(model, mix, trace + ALONG, trace + ALONG));
    sizes[0] -= *along;
    sizes[1] += powers[2] * more;
    return powers[1] * mixed_product(model, mix, first, bend);
}

/* Sets the point's shares, and gives what its moves take from the form. */
static double adapt_point(bl_zone_model *model, const double *mix, slong i, const double *powers,
                          double *sizes)
{
    double *shares = model->shares + i * model->groups;
    slong first = i * model->rows;
    BL_ZERO(sizes, model->groups);
    for (slong alpha = 1; alpha < model->trace; alpha++) {
        sizes[model->group_of[alpha]] +=
            powers[model->degrees[alpha]] * mixed_product(model, mix, first + alpha, first + alpha);
    }
    double along = 0;
    double product = model->moving[i] > 0 ? spare(&along, sizes, model, mix, i, powers) : 0;
    for (slong g = 0; g < model->groups; g++) {
        sizes[g] = sqrt(fmax(0, sizes[g]));
    }
    if (along > 0) {
        /* Next to nothing lies across the normal for the best polynomial, but much for its rivals.
         */
        double across = sizes[0] + sizes[1];
        double both = sqrt(along + across * across);
        double part = across > 0 ? fmin(MOST_BENDING, sizes[1] / across) : 0;
        sizes[0] = both * (1 - part);
        sizes[1] = both * part;
    }
    double total = bl_dense_sum_of_sizes(sizes, model->groups);
    double sum = 0;
    for (slong g = 0; g < model->groups; g++) {
        shares[g] = total > 0 && isfinite(total) ? fmax(LEAST_SHARE, sizes[g] / total) : 1;
        sum += shares[g];
    }
    for (slong g = 0; g < model->groups; g++) {
        shares[g] /= sum;
    }
    return total * total - 2 * product;
}

void bl_zone_model_adapt(double *gains, bl_zone_model *model, double factor)
{
    slong size = model->size;
    double *mix = BL_NEW(double, 2 * size * size + model->degree + 1 + model->groups);
    double *back = mix + size * size;
    double *powers = back + size * size;
    powers[0] = 1;
    for (slong e = 1; e <= model->degree; e++) {
        powers[e] = powers[e - 1] * factor * factor;
    }
    bl_dense_multiply(model->scratch, model->work, model->change, size, size, size);
    bl_dense_transpose(back, model->change, size, size);
    bl_dense_multiply(mix, back, model->scratch, size, size, size);
    for (slong i = 0; i < model->count; i++) {
        double cost = adapt_point(model, mix, i, powers, powers + model->degree + 1);
        if (gains != NULL) {
            const double *values = model->whitened + i * size;
            bl_dense_combine(back, values, model->work, size, size);
            gains[i] = cost > 0 ? bl_dense_dot(back, values, size) / cost : INFINITY;
        }
    }
    bl_free(mix);
}
