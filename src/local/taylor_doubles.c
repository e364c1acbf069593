/* The model in doubles with proved radii. Powers of z would lose a bit or more for each degree, so
 * z^e gives way to Newton's product of e factors on a Leja sequence, which is well conditioned on
 * most points. The products span what the terms span, since the terms are an order ideal. */
#include "local/taylor.h"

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

/* Each root is where the product so far is largest, and each stretch is a power of two. */
static void choose_roots(bl_taylor *model, slong v, double *products)
{
    const double *z = model->values + v * model->count;
    slong best = 0;
    for (slong i = 0; i < model->count; i++) {
        products[i] = 1;
        best = fabs(z[i]) > fabs(z[best]) ? i : best;
    }
    for (slong e = 0; e < model->powers.tree.degrees[v]; e++) {
        slong j = v * bl_taylor_degree(model) + e;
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
        bl_dense_scale(products, stretch, model->count);
        model->stretches[j] = stretch;
    }
}

static void choose_products(bl_taylor *model, bl_pool *pool)
{
    fmpq *offset = bl_pool_rationals(pool, 1);
    double *products = bl_pool_doubles(pool, model->count);
    for (slong v = 0; v < model->nvars; v++) {
        for (slong i = 0; i < model->count; i++) {
            fmpq_sub(offset, bl_point(model->claim->points, i) + model->powers.coordinate[v],
                     model->centre + v);
            model->values[v * model->count + i] = bl_scaled_double(offset, model->scale[v]);
        }
        choose_roots(model, v, products);
    }
}

/* The Taylor coefficients of one row, in the products of the terms that it divides. */
typedef struct {
    const bl_taylor *model;
    slong row, length;
    slong *terms;
    ball *series;  /* of a product in one variable */
    ball *factors; /* [v * (degree + 1) + e]: the row's coefficient in the product of e factors */
    double *mids, *rads;
} expansion;

static expansion new_expansion(const bl_taylor *model, slong row, bl_pool *pool)
{
    slong powers = bl_taylor_degree(model) + 1;
    expansion work = {.model = model,
                      .row = row,
                      .terms = bl_pool_indices(pool, model->size),
                      .series = BL_POOL_NEW(pool, ball, powers),
                      .factors = BL_POOL_NEW(pool, ball, model->nvars * powers),
                      .mids = bl_pool_doubles(pool, model->size),
                      .rads = bl_pool_doubles(pool, model->size)};
    const bl_terms *terms = &model->powers.own;
    for (slong j = row; j < model->size; j++) {
        if (bl_term_divides(bl_terms_at(terms, row), bl_terms_at(terms, j), model->nvars)) {
            work.terms[work.length++] = j;
        }
    }
    return work;
}

static void expand_variable(expansion *work, slong point, slong v)
{
    const bl_taylor *model = work->model;
    slong order = bl_taylor_exponent(model, work->row, v);
    ball *factors = work->factors + v * (bl_taylor_degree(model) + 1);
    double z = model->values[v * model->count + point];
    BL_ZERO(work->series, order + 1);
    work->series[0].mid = 1;
    *factors++ = work->series[order];
    for (slong e = 0; e < model->powers.tree.degrees[v]; e++) {
        slong j = v * bl_taylor_degree(model) + e;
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

/* Chooses the nodes, and sets the basis to the inverse of their rows. */
static bl_status invert(bl_taylor *model, bl_pool *pool, bl_context *context)
{
    slong size = model->size;
    expansion work = new_expansion(model, 0, pool);
    double *matrix = bl_pool_doubles(pool, model->count * size);
    double *errors = bl_pool_doubles(pool, size); /* each column's largest radius */
    slong *pivots = bl_pool_indices(pool, size);
    for (slong i = 0; i < model->count; i++) {
        BL_TRY(i % POLL_POINTS == 0 ? bl_poll(context) : BL_OK);
        expand_point(&work, i);
        model->nodes[i] = i;
        for (slong j = 0; j < size; j++) {
            matrix[i * size + j] = work.mids[j];
            errors[j] = work.rads[j] <= errors[j] ? errors[j] : work.rads[j];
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
    double *column = work.mids;
    for (slong j = 0; j < size; j++) {
        BL_TRY(bl_poll(context));
        BL_ZERO(column, size);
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
    model->values = bl_pool_doubles(&model->pool, model->count * model->nvars);
    model->roots = bl_pool_doubles(&model->pool, model->nvars * bl_taylor_degree(model));
    model->stretches = bl_pool_doubles(&model->pool, model->nvars * bl_taylor_degree(model));
    model->basis = bl_pool_doubles(&model->pool, model->size * model->size);
    bl_pool scratch = {0};
    choose_products(model, &scratch);
    bl_status status = invert(model, &scratch, context);
    bl_pool_clear(&scratch);
    return status;
}

bl_status bl_taylor_expand_doubles(bl_taylor *model, slong row, bl_context *context)
{
    slong size = model->size;
    bl_pool scratch = {0};
    expansion work = new_expansion(model, row, &scratch);
    bool factored = 3 * work.length <= 2 * size && size >= LEAST_SIZE_FOR_RANKS;
    double *span = bl_pool_doubles(factored ? &model->pool : &scratch, work.length * size);
    double *norms = bl_pool_doubles(&scratch, work.length);
    for (slong m = 0; m < work.length; m++) {
        BL_COPY(span + m * size, model->basis + work.terms[m] * size, size);
        norms[m] = bl_dense_norm(span + m * size, size) + BELOW_UNDERFLOW;
    }
    bl_taylor_row *added = model->rows + row;
    if (factored) {
        added->rank = work.length;
        added->mixes = bl_pool_doubles(&model->pool, model->count * work.length);
        added->span = span;
    }
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < model->count; i++) {
        expand_point(&work, i);
        bl_dense_combine(added->entries + i * size, work.mids, span, work.length, size);
        added->errors[i] = bl_dense_dot(work.rads, norms, work.length);
        if (factored) {
            BL_COPY(added->mixes + i * work.length, work.mids, work.length);
        }
        status = i % POLL_POINTS == 0 ? bl_poll(context) : BL_OK;
    }
    bl_pool_clear(&scratch);
    return status;
}
