/* A polynomial on its way from doubles to an exact witness. */
#ifndef BL_STABILITY_REFUTE_ROUND_H
#define BL_STABILITY_REFUTE_ROUND_H

#include "stability/refute/search.h"

typedef struct {
    bl_search *search;
    const bl_points *points;
    const bl_term_tree *tree;
    bl_tolerance tolerance; /* times the factor */
    const fmpq *exact_factor;
    double factor;
    double *shifts; /* for each point, to where the polynomial is lowest and then highest */
    bool *held;     /* the polynomial is made to vanish at the point's site */
    fmpq *sites, *moved;
    bl_vanishing zeros;
    fmpq *steps;    /* for each tolerance, the power of ten just below it */
    slong failed;   /* the point that failed last, which is tried first */
    bool negated;   /* the polynomial has changed sign since the shifts were found */
    bool shortened; /* the numbers are to be short */
    bool readable;  /* and so few that each is worth making as short as it can be */
    bl_pool pool;
} bl_rounding;

/* Imposes the zeros on the polynomial, and checks it exactly. `witness` may be NULL. */
bl_status bl_rounding_check(bool *holds, bl_witness **witness, bl_rounding *round,
                            fmpq *coefficients);
/* The same, with the polynomial made monic and rounded to few digits. */
bl_status bl_rounding_shorten(bl_witness **witness, bl_rounding *round, fmpq *coefficients);

#endif
