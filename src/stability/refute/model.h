/* The polynomials with support in an order ideal, in doubles, for the witness search.
 *
 * The products N_t = prod_v prod_{l < t_v} (x_v - node_vl) span the same space as the terms t. With
 * nodes in Leja order they stay well conditioned where monomials do not. They are then made
 * orthonormal on the points. Nothing here proves anything, but every operation is correctly
 * rounded and in a fixed order, so that the search runs alike on every machine. */
#ifndef BL_STABILITY_REFUTE_MODEL_H
#define BL_STABILITY_REFUTE_MODEL_H

#include "linalg/dense/dense.h"
#include "stability/refute/exact.h"

typedef struct {
    const bl_claim *claim;
    bl_term_tree tree;
    bl_context *context;
    bl_pool pool; /* owns the arrays, and those of a search on the model */
    slong count, nvars;
    slong size;     /* the terms in use: all, or up to the first that depends on those before it */
    bool dependent; /* the last of them does, as far as one prime can tell */

    /* The linear factors (x_v - node) / 2^exponent. */
    slong factor_count;
    slong *first_factor; /* of each variable, and then `factor_count` */
    slong *factor_of;    /* the factor that takes a term's parent to the term */
    slong *node;         /* the point whose coordinate it is */
    slong *exponent;
    double *offsets; /* point by point: their values */
    double *reaches; /* and their change over one tolerance */
    slong growth;    /* bits that cancel when a product is expanded into terms */

    double *values;   /* count by size: the orthonormal polynomials at the points */
    double *products; /* row j: the coefficients of polynomial j on the products up to j */
    arb_ptr *refined; /* that row again, in midpoints, where doubles are too short; or NULL */
    slong precision;  /* of those */

    double *centred, *increments, *moved_factors, *adjoints; /* at the last point visited */
    fmpq *on_terms; /* a coefficient for each term, of the last polynomial expanded */
} bl_model;

/* Clear the model even if this fails. */
bl_status bl_model_init(bl_model *model, const bl_claim *claim, bl_context *context);
void bl_model_clear(bl_model *model);
/* Must follow bl_model_init, before the model is used. */
bl_status bl_model_orthonormalise(bl_model *model);

/* Visits a point moved by `shift`, in units of its tolerance (NULL for none). `centred` receives
 * the products at the point and `increments` their changes, without cancellation. */
void bl_model_visit(bl_model *model, slong point, const double *shift);
/* The gradient, at the last visit, of the polynomial with these coefficients on the products. */
void bl_model_gradient(double *gradient, bl_model *model, slong point, const double *on_products);
/* The shift of this size along which the gradient rises most. */
void bl_model_steepest(double *target, const bl_model *model, const double *gradient, double size);
/* From coefficients on the orthonormal polynomials to those on the products. */
void bl_model_to_products(double *on_products, const bl_model *model, const double *coefficients);
/* From a linear form's values on the products to its values on the orthonormal polynomials. */
void bl_model_pull_back(double *row, const bl_model *model, const double *form);
/* Adds `factor` times an orthonormal polynomial to the midpoints `on_products`. */
void bl_model_accumulate(arb_ptr on_products, const bl_model *model, slong index, double factor);
/* Sets `on_terms` from `length` midpoints on the products. */
void bl_model_expand(bl_model *model, arb_srcptr on_products, slong length);

#endif
