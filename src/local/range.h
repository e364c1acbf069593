/* The least value of a polynomial q(u), given by its coefficients on some powers, over the
 * unit ball or cube. */
#ifndef BL_LOCAL_RANGE_H
#define BL_LOCAL_RANGE_H

#include "linalg/dense/dense.h"
#include "local/claim.h"
#include "local/powers.h"

/* The bound on rounding holds up to this degree and number of terms. */
enum { BL_RANGE_MOST_DEGREE = 26, BL_RANGE_MOST_TERMS = 8192 };
/* A bound that needs more pieces is too close a call to be worth them. */
enum { BL_RANGE_MOST_CUTS = 2048 };

/* Scratch space for one thread. */
typedef struct {
    const bl_local_powers *terms;
    slong nvars, size;
    bool ball;
    double *powers;
    double *pieces;        /* a polynomial for each depth of bisection */
    double work;           /* done so far, in about nanoseconds */
    double *middle, *half; /* of the cell in hand */
    double *trial;
    const double *whole;     /* what is being bisected, */
    double target, rounding; /* what it must exceed, and what rounding may cost a piece */
    slong cut_count;

    double *at;   /* where the least value was seen */
    double seen;  /* and that value: a guess, not a bound */
    double bound; /* what bl_range_exceeds proved */
    /* How it bisected, in preorder: a letter for the variable cut, or a dot for a leaf. */
    char cuts[BL_RANGE_MOST_CUTS + 1];
} bl_range;

void bl_range_init(bl_range *range, const bl_local_powers *terms, bl_shape shape, bl_pool *pool);

/* Sets `powers` to the terms at u. */
void bl_range_set_powers(bl_range *range, const double *u);
/* A lower bound, without bisection. */
double bl_range_quick_bound(bl_range *range, const double *q);
/* Sets `at` and `seen`, by a short descent. */
void bl_range_descend(bl_range *range, const double *q);
/* The same, onwards from them. */
void bl_range_polish(bl_range *range, const double *q);
/* Proves q >= bound > target. Otherwise it may improve `at` and `seen`, which must be set. */
bool bl_range_exceeds(bl_range *range, const double *q, double target);

#endif
