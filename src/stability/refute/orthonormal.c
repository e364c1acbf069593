/* Gram-Schmidt on the Newton products, refined where the points are too near a variety for
 * doubles to tell how near. */
#include "stability/refute/model.h"

#include <math.h>
#include <string.h>

/* Below this share of its coefficients, a polynomial's values have lost too many digits. */
static const double NOISE = 1e-9;
/* The first is a double and room for the sums. Each refinement gains about 50 bits, so the last
 * reaches past the range of doubles. */
enum { BASE_PRECISION = 96, MOST_REFINEMENTS = 40 };

void bl_model_to_products(double *on_products, const bl_model *model, const double *coefficients)
{
    memset(on_products, 0, (size_t)model->size * sizeof *on_products);
    for (slong j = 0; j < model->size; j++) {
        bl_dense_add_multiple(on_products, coefficients[j], model->products + j * (j + 1) / 2,
                              j + 1);
    }
}

void bl_model_pull_back(double *row, const bl_model *model, const double *form)
{
    for (slong j = 0; j < model->size; j++) {
        row[j] = bl_dense_dot(model->products + j * (j + 1) / 2, form, j + 1);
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
            arf_set_d(entry, model->products[index * (index + 1) / 2 + t]);
        }
        arf_addmul(arb_midref(on_products + t), entry, multiple, model->precision, ARF_RND_NEAR);
    }
    arf_clear(multiple);
    arf_clear(entry);
}

/* Takes from column j its parts along the columns before it, whose sizes go to `parts`. */
static void project_out(double *parts, double *columns, slong count, slong j)
{
    double *column = columns + j * count;
    memset(parts, 0, (size_t)j * sizeof *parts);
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

static double largest_of(const double *vector, slong length)
{
    double largest = 0;
    for (slong i = 0; i < length; i++) {
        largest = FLINT_MAX(largest, fabs(vector[i]));
    }
    return largest;
}

/* The most that the last polynomial changes over a tolerance, to first order. */
static double largest_slope(bl_model *model, const double *on_products)
{
    double *gradient = BL_NEW(double, model->nvars);
    double largest = 0;
    for (slong i = 0; i < model->count; i++) {
        bl_model_visit(model, i, NULL);
        bl_model_gradient(gradient, model, i, on_products);
        double slope = largest_of(gradient, model->nvars);
        largest = FLINT_MAX(largest, slope);
    }
    bl_free(gradient);
    return largest;
}

static bl_status evaluate_refined(double *column, const bl_model *model, slong j,
                                  bl_context *context)
{
    fmpq *on_terms = _fmpq_vec_init(model->tree->length);
    fmpq_t value;
    fmpq_init(value);
    bl_model_expand(on_terms, model, model->refined[j], j + 1);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < model->count; i++) {
        bl_term_tree_evaluate(value, model->tree, on_terms, bl_point(model->claim->points, i));
        column[i] = bl_scaled_double(value, 0);
        status = bl_poll(context);
    }
    fmpq_clear(value);
    _fmpq_vec_clear(on_terms, model->tree->length);
    return status;
}

/* Iterative refinement on exact values, until they stop shrinking or fall below `enough`. */
static bl_status refine(bl_model *model, double *columns, double *parts, slong j, double enough,
                        bl_context *context)
{
    double *column = columns + j * model->count;
    arb_ptr refined = _arb_vec_init(j + 1);
    bl_model_accumulate(refined, model, j, 1);
    model->refined[j] = refined;
    for (slong round = 1; round <= MOST_REFINEMENTS; round++) {
        model->precision = FLINT_MAX(model->precision, BASE_PRECISION + 64 * round);
        BL_TRY(evaluate_refined(column, model, j, context));
        double before = largest_of(column, model->count);
        project_out(parts, columns, model->count, j);
        for (slong l = 0; l < j; l++) {
            bl_model_accumulate(refined, model, l, -parts[l]);
        }
        double after = largest_of(column, model->count);
        if (!(after < 1e-2 * before) || before < enough || before < 1e-280) {
            break;
        }
    }
    /* Slopes come from the doubles, and in a cluster they cancel as the values do. */
    for (slong t = 0; t < j; t++) {
        model->products[j * (j + 1) / 2 + t] = arf_get_d(arb_midref(refined + t), ARF_RND_NEAR);
    }
    return BL_OK;
}

static void scale_polynomial(bl_model *model, slong j, double factor)
{
    double *products = model->products + j * (j + 1) / 2;
    for (slong t = 0; t <= j; t++) {
        products[t] *= factor;
    }
    arb_ptr unscaled = model->refined[j];
    if (unscaled != NULL) {
        arb_ptr scaled = _arb_vec_init(j + 1);
        bl_model_accumulate(scaled, model, j, factor);
        _arb_vec_clear(unscaled, j + 1);
        model->refined[j] = scaled;
    }
}

/* `independent` caches bl_independent_terms, and is -1 before that is needed. */
static bl_status add_column(bl_model *model, double *columns, double *parts, slong j,
                            slong *independent, bl_context *context)
{
    double *column = columns + j * model->count;
    double *products = model->products + j * (j + 1) / 2;
    double size = largest_of(column, model->count);
    project_out(parts, columns, model->count, j);
    products[j] = 1;
    for (slong l = 0; l < j; l++) {
        bl_dense_add_multiple(products, -parts[l], model->products + l * (l + 1) / 2, l + 1);
    }
    double noise = NOISE * (size + largest_of(products, j));
    bool faint = j == model->count || !(largest_of(column, model->count) > noise);
    if (faint && j < model->count && *independent < 0) {
        BL_TRY(bl_independent_terms(independent, model->claim, model->tree, context));
    }
    if (j == model->count || j == *independent) {
        model->size = j + 1;
        model->dependent = true;
        double slope = largest_slope(model, products);
        return slope > 0 && slope < noise ? refine(model, columns, parts, j, 1e-6 * slope, context)
                                          : BL_OK;
    }
    if (faint) {
        BL_TRY(refine(model, columns, parts, j, 0, context));
    }
    scale_polynomial(model, j, 1 / bl_dense_normalise(column, model->count));
    return bl_poll(context);
}

bl_status bl_model_orthonormalise(bl_model *model, bl_context *context)
{
    slong count = model->count;
    double *columns = BL_NEW(double, count * model->size);
    double *parts = BL_NEW(double, model->size);
    model->products = BL_NEW(double, model->size *(model->size + 1) / 2);
    model->refined = BL_NEW(arb_ptr, model->size);
    model->precision = BASE_PRECISION;
    for (slong i = 0; i < count; i++) {
        bl_model_visit(model, i, NULL);
        for (slong j = 0; j < model->size; j++) {
            columns[j * count + i] = model->centred[j];
        }
    }
    bl_status status = BL_OK;
    slong independent = -1;
    for (slong j = 0; status == BL_OK && j < model->size; j++) {
        status = add_column(model, columns, parts, j, &independent, context);
    }
    model->values = BL_NEW(double, count * model->size);
    for (slong i = 0; i < count; i++) {
        for (slong j = 0; j < model->size; j++) {
            model->values[i * model->size + j] = columns[j * count + i];
        }
    }
    bl_free(parts);
    bl_free(columns);
    return status;
}
