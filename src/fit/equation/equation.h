/* Equations that are proved as they are printed. An equation's text expands to its polynomial, and
 * that exact polynomial is proved to have a zero within its distance of every point of a cloud.
 * docs/fit-proofs.md has the proof. */
#ifndef BL_FIT_EQUATION_EQUATION_H
#define BL_FIT_EQUATION_EQUATION_H

#include "fit/equation/cloud.h"
#include "fit/equation/support.h"

/* Start from {0}. The other fields are set only where `proved` is. */
typedef struct {
    bool proved;
    bl_value *polynomial; /* exact, in the table's own variables */
    bl_value *text;
    fmpq distance; /* a multiple of the tolerance, or without one in the table's units */
    slong worst_point;
    bl_value *outliers; /* the rows, from 1, that the cloud left out */
} bl_equation;

/* How much of its closeness a polynomial may give up for shorter numbers. One that passes within
 * the tolerance always still does. */
typedef enum {
    BL_SHORTEST, /* all that the tolerance allows; as BL_CLOSE where it does not pass */
    BL_CLOSE,    /* 0.05% of its distance */
    BL_CLOSEST   /* 0.005% */
} bl_closeness;

/* Shortens the numbers of a polynomial as BL_SHORTEST allows, within the span of its terms, and
 * proves the result. Of a coefficient that is a ball, the midpoint is taken. */
bl_status bl_equation_prove(bl_equation *equation, const bl_cloud *cloud,
                            const bl_value *polynomial, bl_context *context);
/* The same, with any closeness, for a polynomial in the span of a support, given on the support's
 * monomials. */
bl_status bl_equation_prove_in(bl_equation *equation, const bl_cloud *cloud,
                               const bl_support *support, const fmpq *polynomial,
                               bl_closeness closeness, bl_context *context);
/* Proves for a whole cloud an equation that was proved for a sample of it. The equation is cleared
 * if the other points lie more than a little farther off, or keep it from passing. */
bl_status bl_equation_extend(bl_equation *equation, const bl_cloud *cloud,
                             const bl_monomials *monomials, bl_context *context);
/* Leaves {0}. */
void bl_equation_clear(bl_equation *equation);

/* Is it proved, with a distance of at most 1? */
bool bl_equation_passes(const bl_equation *equation);
/* {"polynomial", "text", "distance", "worst_row", "outliers"}, of a proved equation. */
bl_value *bl_equation_to_value(const bl_equation *equation, const bl_cloud *cloud);

/* For a polynomial just as it is: a proved distance for each of the table's distinct points, into
 * an initialised vector, or -1 where no zero was found. */
bl_status bl_polynomial_distances(fmpq *distances, const bl_cloud *cloud,
                                  const bl_value *polynomial, bl_context *context);

#endif
