/* The model in doubles with proved radii. Powers of z would lose a bit or more for each degree, so
 * z^e gives way to Newton's product of e factors on a Leja sequence, which is well conditioned on
 * most points. The products span what the terms span, since the terms are an order ideal. */
#include "local/taylor.h"

#include <string.h>

/* Polling costs about as much as expanding a few terms about one point. */
enum { POLL_POINTS = 32 };
/* Bounds a stretch where the roots so far are all the points, so that the product vanishes. */
enum { MOST_DOUBLINGS = 30 };
/* With fewer terms, a row's factored form costs more to use than it saves. */
enum { LEAST_SIZE_FOR_RANKS = 10 };
/* Of a row of values. More would show in the five digits of a bracket, so balls take over. */
static const double WORST_ERROR = 0x1p-24;
/* The radii are themselves rounded, which every slack allows for. */
static const double ROUNDING = 0x1p-53;
/* More than underflow can lose, and large enough that its square does not underflow. */
static const double BELOW_UNDERFLOW = 1e-140;

typedef struct {
    double mid, rad;
} ball;

static ball multiply_add(ball left, ball right, ball added)
{
    double product = left.mid * right.mid;
    double mid = product + added.mid;
    double rad = fabs(left.mid) * right.rad + left.rad * (fabs(right.mid) + right.rad) + added.rad;
    return (ball){mid, rad + ROUNDING * (fabs(product) + fabs(mid)) + BELOW_UNDERFLOW};
}

/* Factor e of variable v is stretch * (z - root), with a power of two as its stretch. Both are kept
 * at the index of the term v^(e+1). Each root is where the product so far is largest. */
static void choose_roots(bl_taylor *model, slong v, double *products)
{
    const double *z = model->values + v * model->count;
    slong best = 0;
    for (slong i = 0; i < model->count; i++) {
        products[i] = 1;
        best = fabs(z[i]) > fabs(z[best]) ? i : best;
    }
    for (slong j = 1; j < model->size; j++) {
        if (bl_taylor_exponent(model, j, v) != model->powers.degrees[j]) {
            continue;
        }
        model->roots[j] = z[best];
        for (slong i = 0; i < model->count; i++) {
            products[i] *= fabs(z[i] - model->roots[j]);
        }
        for (slong i = 0; i < model->count; i++) {
            best = products[i] > products[best] ? i : best;
        }
        double stretch = 1;
        for (int doubled = 0; doubled < MOST_DOUBLINGS && products[best] * stretch < 1; doubled++) {
            stretch *= 2;
        }
        for (slong i = 0; i < model->count; i++) {
            products[i] *= stretch;
        }
        model->stretches[j] = stretch;
    }
}

static void choose_products(bl_taylor *model)
{
    fmpq_t offset;
    fmpq_init(offset);
    double *products = BL_NEW(double, model->count);
    for (slong v = 0; v < model->nvars; v++) {
        for (slong i = 0; i < model->count; i++) {
            fmpq_sub(offset, bl_point(model->claim->points, i) + model->powers.coordinate[v],
                     model->centre + v);
            model->values[v * model->count + i] = bl_scaled_double(offset, model->scale[v]);
        }
        choose_roots(model, v, products);
    }
    bl_free(products);
    fmpq_clear(offset);
}

/* The Taylor coefficients of one row, in the products of the terms that it divides. */
typedef struct {
    const bl_taylor *model;
    slong row, length;
    slong *terms;
    slong *powers; /* [v * (degree + 1) + e]: the term v^(e+1), or 0 past those needed */
    ball *series;  /* of a product in one variable */
    ball *factors; /* [v * (degree + 1) + e]: the row's coefficient in the product of e factors */
    double *mids, *rads;
} expansion;

static void expansion_init(expansion *work, const bl_taylor *model, slong row)
{
    slong size = model->size;
    slong powers = bl_taylor_degree(model) + 1;
    *work = (expansion){.model = model,
                        .row = row,
                        .terms = BL_NEW(slong, size),
                        .powers = BL_NEW(slong, model->nvars * powers),
                        .series = BL_NEW(ball, powers),
                        .factors = BL_NEW(ball, model->nvars * powers),
                        .mids = BL_NEW(double, size),
                        .rads = BL_NEW(double, size)};
    for (slong j = 1; j < size; j++) {
        slong v = model->powers.tree.variable[j];
        if (bl_taylor_exponent(model, j, v) == model->powers.degrees[j]) {
            work->powers[v * powers + model->powers.degrees[j] - 1] = j;
        }
    }
    for (slong j = row; j < size; j++) {
        if (bl_term_divides(bl_terms_at(&model->powers.terms, row),
                            bl_terms_at(&model->powers.terms, j), model->powers.terms.nvars)) {
            work->terms[work->length++] = j;
        }
    }
    for (slong v = 0; v < model->nvars; v++) {
        slong highest = 0;
        for (slong m = 0; m < work->length; m++) {
            highest = FLINT_MAX(highest, bl_taylor_exponent(model, work->terms[m], v));
        }
        work->powers[v * powers + highest] = 0;
    }
}

static void expansion_clear(expansion *work)
{
    bl_free(work->terms);
    bl_free(work->powers);
    bl_free(work->series);
    bl_free(work->factors);
    bl_free(work->mids);
    bl_free(work->rads);
}

static void expand_variable(expansion *work, slong point, slong v)
{
    const bl_taylor *model = work->model;
    slong order = bl_taylor_exponent(model, work->row, v);
    ball *factors = work->factors + v * (bl_taylor_degree(model) + 1);
    double z = model->values[v * model->count + point];
    memset(work->series, 0, (size_t)(order + 1) * sizeof(ball));
    work->series[0].mid = 1;
    *factors++ = work->series[order];
    for (const slong *power = work->powers + v * (bl_taylor_degree(model) + 1); *power > 0;
         power++) {
        slong j = *power;
        ball gap = {z - model->roots[j], 0};
        gap.rad = ROUNDING * (fabs(z) + fabs(gap.mid)) + BELOW_UNDERFLOW;
        for (slong a = order; a >= 0; a--) {
            ball next = multiply_add(work->series[a], gap, a > 0 ? work->series[a - 1] : (ball){0});
            work->series[a] =
                (ball){next.mid * model->stretches[j], next.rad * model->stretches[j]};
        }
        *factors++ = work->series[order];
    }
}

static void expand_point(expansion *work, slong point)
{
    const bl_taylor *model = work->model;
    slong powers = bl_taylor_degree(model) + 1;
    for (slong v = 0; v < model->nvars; v++) {
        expand_variable(work, point, v);
    }
    double emphasis = model->emphasis[point] == 0 ? 1 : ldexp(1, model->emphasis[point]);
    for (slong m = 0; m < work->length; m++) {
        ball value = {emphasis, 0};
        for (slong v = 0; v < model->nvars; v++) {
            slong exponent = bl_taylor_exponent(model, work->terms[m], v);
            if (exponent > 0) {
                value = multiply_add(value, work->factors[v * powers + exponent], (ball){0});
            }
        }
        work->mids[m] = value.mid;
        /* With its part in the rounding of a sum of `length` products. */
        work->rads[m] = value.rad + (double)(work->length + 1) * ROUNDING * fabs(value.mid);
    }
}

/* Sets the basis to the inverse of the nodes' rows, and `errors` to each column's largest radius.
 */
static bl_status invert(bl_taylor *model, double *matrix, double *errors, slong *pivots,
                        expansion *work, bl_context *context)
{
    slong size = model->size;
    for (slong i = 0; i < model->count; i++) {
        BL_TRY(i % POLL_POINTS == 0 ? bl_poll(context) : BL_OK);
        expand_point(work, i);
        model->nodes[i] = i;
        for (slong j = 0; j < size; j++) {
            matrix[i * size + j] = work->mids[j];
            errors[j] = work->rads[j] <= errors[j] ? errors[j] : work->rads[j];
        }
    }
    for (slong j = 0; j < size; j++) {
        BL_TRY(bl_poll(context));
        if (!bl_dense_lu_column(matrix, pivots, model->count, size, j)) {
            return BL_OK;
        }
        slong node = model->nodes[pivots[j]];
        model->nodes[pivots[j]] = model->nodes[j];
        model->nodes[j] = node;
    }
    double *column = work->mids;
    for (slong j = 0; j < size; j++) {
        BL_TRY(bl_poll(context));
        memset(column, 0, (size_t)size * sizeof *column);
        column[j] = 1;
        bl_dense_solve_lu(column, matrix, NULL, size);
        for (slong term = 0; term < size; term++) {
            model->basis[term * size + j] = column[term];
        }
    }
    double error = 0;
    for (slong term = 0; term < size; term++) {
        error += errors[term] * bl_dense_norm(model->basis + term * size, size);
    }
    model->regular = error < WORST_ERROR;
    return BL_OK;
}

bl_status bl_taylor_choose_doubles(bl_taylor *model, bl_context *context)
{
    slong size = model->size;
    model->values = BL_NEW(double, model->count * model->nvars);
    model->roots = BL_NEW(double, size);
    model->stretches = BL_NEW(double, size);
    model->basis = BL_NEW(double, size *size);
    choose_products(model);
    expansion work;
    expansion_init(&work, model, 0);
    double *matrix = BL_NEW(double, (model->count + 1) * size);
    slong *pivots = BL_NEW(slong, size);
    bl_status status = invert(model, matrix, matrix + model->count * size, pivots, &work, context);
    bl_free(pivots);
    bl_free(matrix);
    expansion_clear(&work);
    return status;
}

bl_status bl_taylor_expand_doubles(bl_taylor *model, slong row, bl_context *context)
{
    slong size = model->size;
    expansion work;
    expansion_init(&work, model, row);
    double *span = BL_NEW(double, work.length *size);
    double *norms = BL_NEW(double, work.length);
    for (slong m = 0; m < work.length; m++) {
        memcpy(span + m * size, model->basis + work.terms[m] * size, (size_t)size * sizeof *span);
        norms[m] = bl_dense_norm(span + m * size, size) + BELOW_UNDERFLOW;
    }
    bl_taylor_row *added = model->rows + row;
    if (3 * work.length <= 2 * size && size >= LEAST_SIZE_FOR_RANKS) {
        added->rank = work.length;
        added->mixes = BL_NEW(double, model->count *work.length);
        added->span = span;
    }
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < model->count; i++) {
        expand_point(&work, i);
        bl_dense_combine(added->entries + i * size, work.mids, span, work.length, size);
        added->errors[i] = bl_dense_dot(work.rads, norms, work.length);
        if (added->mixes != NULL) {
            memcpy(added->mixes + i * work.length, work.mids, (size_t)work.length * sizeof(double));
        }
        status = i % POLL_POINTS == 0 ? bl_poll(context) : BL_OK;
    }
    bl_free(norms);
    bl_free(added->span == NULL ? span : NULL);
    expansion_clear(&work);
    return status;
}
