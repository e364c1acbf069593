/* A basis of a support that suits doubles, however far the points lie from the origin. */
#ifndef BL_FIT_EQUATION_SPACE_H
#define BL_FIT_EQUATION_SPACE_H

#include "fit/equation/support.h"

/* Let P_j be the support's row order[j], with x - origin in place of x. Basis polynomial j is a
 * combination of P_j and the later ones, in the cloud's frame. Its largest coefficient is 1, at its
 * pivot, where the earlier ones have 0. A polynomial's "coordinates" are on this basis. */
typedef struct {
    const bl_support *support;
    const bl_monomials *monomials;
    slong size;
    slong *order;
    fmpq *basis;  /* `size` polynomials */
    fmpq *change; /* row j has the factors of the P_l in basis polynomial j */
    slong *pivots;
    /* The basis as doubles: polynomial j has the entries from starts[j] up to starts[j + 1]. */
    slong *starts, *terms;
    double *entries;
    bl_pool pool;
} bl_space;

/* With NULL, the origin is 0 and the order is the support's own. The support must be shiftable in
 * each variable in which the origin is not 0. Clear the space even if this fails. */
bl_status bl_space_init(bl_space *space, const bl_support *support, const bl_cloud *cloud,
                        const fmpq *origin, const slong *order, bl_context *context);
void bl_space_clear(bl_space *space);

/* From a number for each monomial, such as its value at a point, to one for each of the basis. */
void bl_space_apply(double *row, const bl_space *space, const double *numbers);
/* The polynomial in the frame that has these coordinates. */
void bl_space_expand(double *polynomial, const bl_space *space, const double *coordinates);
/* The reverse. It destroys the polynomial. */
void bl_space_locate(double *coordinates, const bl_space *space, double *polynomial);
/* The exact polynomial in x that has these coordinates, which are finite. */
void bl_space_to_table(fmpq *polynomial, const bl_space *space, const bl_cloud *cloud,
                       const fmpq *coordinates);

#endif
