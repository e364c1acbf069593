/* A quick test of supports, in doubles. A polynomial can pass only if, in the mean over a sample,
 * its squared gradient outweighs its squared value; the ratio of the two is its strength. Each
 * polynomial up to a degree becomes a short vector, from which the strength of any support follows.
 */
#ifndef BL_FIT_LAWS_SCREEN_H
#define BL_FIT_LAWS_SCREEN_H

#include "fit/best/best.h"

/* Below 1, to allow for curvature. */
#define BL_LEAST_STRENGTH 0.8

/* A vector has `width` entries. The length of the first `size` is that of the values. The next
 * `rank` give the length of the gradient, and the last `rank` the part of it that the known laws
 * and their multiples do not explain. */
typedef struct {
    const bl_monomials *monomials;
    slong size, rank, width;
    double *values;   /* row t: the first part of the frame's monomial t */
    double *change;   /* its inverse */
    double *gradient; /* `rank` rows, which give the second part from the first */
    double *vectors;  /* of the table's own monomials, each of length 1 */
    double *offsets;  /* of the frame: x is proportional to z + offset */
    double *known_values, *known_gradients; /* orthonormal rows */
    slong known_count, known_rank;
    slong *supports; /* of those: 1 for each monomial that is in it, and their number */
    slong support_count;
    bool *factors; /* for each variable: is it so far from 0 that no law has it as a factor? */
    bl_pool pool;
} bl_screen;

/* For a search whose support is all the monomials up to a degree, on a view of its points. If a
 * polynomial `across` is given, only gradients along its surface count. Clear the screen even if
 * this fails. */
bl_status bl_screen_init(bl_screen *screen, bl_best *dense, const bl_cloud *view,
                         const double *across, bl_context *context);
void bl_screen_clear(bl_screen *screen);

/* Makes known a polynomial in the frame, with its multiples up to the screen's degree. */
bl_status bl_screen_learn(bl_screen *screen, const bl_support *support, const double *polynomial,
                          bl_context *context);
/* An upper bound for the strength of whatever the known laws do not explain. */
double bl_screen_unexplained(const bl_screen *screen);
/* The greatest strength on some monomials, which ascend; 0 if the known laws explain it. */
double bl_screen_strength(const bl_screen *screen, const slong *terms, slong count);

/* Are all the terms of a known law, or of a multiple of one, among them? */
bool bl_screen_has_known(const bl_screen *screen, const slong *terms, slong count);

/* Writes for each monomial the vector whose product with a polynomial's gives that coefficient. The
 * monomials are the table's own, or with `centred` those of the frame. */
void bl_screen_duals(double *duals, const bl_screen *screen, bool centred);

/* Gives the values of a vector the length 1. False, and 0, if they have none. */
bool bl_screen_normalise(double *vector, const bl_screen *screen);
/* Takes from a vector its part along one of length 1. */
static inline void bl_screen_project(double *vector, const double *unit, const bl_screen *screen)
{
    bl_dense_add_multiple(vector, -bl_dense_dot(vector, unit, screen->size), unit, screen->width);
}

/* The strength of one vector: all of it, or the part that is not explained. */
static inline double bl_screen_ratio(const double *vector, const bl_screen *screen, bool fresh)
{
    const double *gradient = vector + screen->size + (fresh ? screen->rank : 0);
    double values = bl_dense_dot(vector, vector, screen->size);
    return values > 0 ? bl_dense_dot(gradient, gradient, screen->rank) / values : 0;
}

#endif
