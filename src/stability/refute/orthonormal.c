/* Gram-Schmidt on the Newton products, refined where the points are too near a variety for
 * doubles to tell how near. */
#include "stability/refute/model.h"

/* Below this share of its coefficients, a polynomial's values have lost too many digits. */
static const double NOISE = 1e-9;
/* The first is a double and room for the sums. Each refinement gains about 50 bits, so the last
 * reaches past the range of doubles. */
enum { BASE_PRECISION = 96, MOST_REFINEMENTS = 40 };

static double *products_of(const bl_model *model, slong j)
{
    return model->products + j * (j + 1) / 2;
}

void bl_model_to_products(double *on_products, const bl_model *model, const double *coefficients)
{
    BL_ZERO(on_products, model->size);
    for (slong j = 0; j < model->size; j++) {
        bl_dense_add_multiple(on_products, coefficients[j], products_of(model, j), j + 1);
    }
}

void bl_model_pull_back(double *row, const bl_model *model, const double *form)
{
    for (slong j = 0; j < model->size; j++) {
        row[j] = bl_dense_dot(products_of(model, j), form, j + 1);
    }
}

void bl_model_accumulate(arb_ptr on_products, const bl_model *model, slong index, double factor)
{
    arf_t multiple;
    arf_t entry;
    arf_init(multiple);
    arf_init(entry);
    arf_set_d(multiple, factor);
    for (slong t = 0; factor != 0 && t <= index; t++) {
        if (model->refined[index] != NULL) {
            arf_set(entry, arb_midref(model->refined[index] + t));
        } else {
            arf_set_d(entry, products_of(model, index)[t]);
        }
        arf_addmul(arb_midref(on_products + t), entry, multiple, model->precision, ARF_RND_NEAR);
    }
    arf_clear(multiple);
    arf_clear(entry);
}

/* Takes from column j its parts along the columns before it, whose sizes go to `parts`. A second
 * pass is needed where the first cancelled two digits or more. */
static void project_out(double *parts, double *columns, slong count, slong j)
{
    double *column = columns + j * count;
    BL_ZERO(parts, j);
    for (int pass = 0; pass < 2; pass++) {
        double before = bl_dense_dot(column, column, count);
        for (slong l = 0; l < j; l++) {
            double part = bl_dense_dot(columns + l * count, column, count);
            bl_dense_add_multiple(column, -part, columns + l * count, count);
            parts[l] += part;
        }
        if (bl_dense_dot(column, column, count) > 1e-4 * before) {
            break;
        }
    }
}

/* The most that the last polynomial changes over a tolerance, to first order. */
static double largest_slope(bl_model *model, const double *on_products)
{
    double *gradient = bl_pool_doubles(&model->pool, model->nvars);
    double largest = 0;
    for (slong i = 0; i < model->count; i++) {
        bl_model_visit(model, i, NULL);
        bl_model_gradient(gradient, model, i, on_products);
        largest = fmax(largest, bl_dense_largest(gradient, model->nvars));
    }
    return largest;
}

/* Iterative refinement on exact values, until they shrink less than a hundredfold, fall below
 * `enough`, or near the end of the doubles. */
static bl_status refine(bl_model *model, double *columns, double *parts, slong j, double enough)
{
    double *column = columns + j * model->count;
    fmpq *value = bl_pool_rationals(&model->pool, 1);
    arb_ptr refined = bl_pool_balls(&model->pool, j + 1);
    bl_model_accumulate(refined, model, j, 1);
    model->refined[j] = refined;
    for (slong round = 1; round <= MOST_REFINEMENTS; round++) {
        model->precision = FLINT_MAX(model->precision, BASE_PRECISION + 64 * round);
        bl_model_expand(model, refined, j + 1);
        for (slong i = 0; i < model->count; i++) {
            bl_term_tree_evaluate(value, &model->tree, model->on_terms,
                                  bl_point(model->claim->points, i));
            column[i] = bl_scaled_double(value, 0);
            BL_TRY(bl_poll(model->context));
        }
        double before = bl_dense_largest(column, model->count);
        project_out(parts, columns, model->count, j);
        for (slong l = 0; l < j; l++) {
            bl_model_accumulate(refined, model, l, -parts[l]);
        }
        double after = bl_dense_largest(column, model->count);
        if (!(after < 1e-2 * before) || before < enough || before < 1e-280) {
            break;
        }
    }
    /* Slopes come from the doubles, and in a cluster they cancel as the values do. */
    for (slong t = 0; t < j; t++) {
        products_of(model, j)[t] = bl_mid_double(refined + t);
    }
    return BL_OK;
}

static void scale_polynomial(bl_model *model, slong j, double factor)
{
    bl_dense_scale(products_of(model, j), factor, j + 1);
    if (model->refined[j] != NULL) {
        arb_ptr scaled = bl_pool_balls(&model->pool, j + 1);
        bl_model_accumulate(scaled, model, j, factor);
        model->refined[j] = scaled;
    }
}

/* `independent` caches bl_independent_terms, and is -1 before that is needed. */
static bl_status add_column(bl_model *model, double *columns, double *parts, slong j,
                            slong *independent)
{
    double *column = columns + j * model->count;
    double *products = products_of(model, j);
    double size = bl_dense_largest(column, model->count);
    project_out(parts, columns, model->count, j);
    products[j] = 1;
    for (slong l = 0; l < j; l++) {
        bl_dense_add_multiple(products, -parts[l], products_of(model, l), l + 1);
    }
    double noise = NOISE * (size + bl_dense_largest(products, j));
    bool faint = j == model->count || !(bl_dense_largest(column, model->count) > noise);
    if (faint && j < model->count && *independent < 0) {
        BL_TRY(bl_independent_terms(independent, NULL, &model->tree,
                                    model->claim->points->coordinates, model->count,
                                    model->context));
    }
    if (j == model->count || j == *independent) {
        model->size = j + 1;
        model->dependent = true;
        double slope = largest_slope(model, products);
        return slope > 0 && slope < noise ? refine(model, columns, parts, j, 1e-6 * slope) : BL_OK;
    }
    if (faint) {
        BL_TRY(refine(model, columns, parts, j, 0));
    }
    scale_polynomial(model, j, 1 / bl_dense_normalise(column, model->count));
    return bl_poll(model->context);
}

bl_status bl_model_orthonormalise(bl_model *model)
{
    slong count = model->count;
    double *columns = bl_pool_doubles(&model->pool, count * model->size);
    double *parts = bl_pool_doubles(&model->pool, model->size);
    model->values = bl_pool_doubles(&model->pool, count * model->size);
    model->products = bl_pool_doubles(&model->pool, model->size * (model->size + 1) / 2);
    model->refined = BL_POOL_NEW(&model->pool, arb_ptr, model->size);
    model->precision = BASE_PRECISION;
    for (slong i = 0; i < count; i++) {
        bl_model_visit(model, i, NULL);
        for (slong j = 0; j < model->size; j++) {
            columns[j * count + i] = model->centred[j];
        }
    }
    slong independent = -1;
    for (slong j = 0; j < model->size; j++) {
        BL_TRY(add_column(model, columns, parts, j, &independent));
    }
    bl_dense_transpose(model->values, columns, model->size, count);
    return BL_OK;
}
