/* A well-conditioned basis b_1..b_k of the span of an order ideal, expanded about every point.
 *
 * The basis is exact, and close to the Lagrange basis of k of the points, the nodes. Point i moves
 * to p_i + eps_i u, with u in the unit ball or cube, and then for every coefficient vector c
 *
 *     |e_i sum_j c_j b_j - sum_alpha gain_(i,alpha) (entries_(i,alpha) . c) u^alpha| <= slack_i |c|
 *
 * The power of two e_i <= 1 is the point's emphasis, which moves no zero of a polynomial.
 * Each alpha is a term of the order ideal, called a row. The slack covers the rows left out, the
 * errors of the entries, and the rounding of any sum of up to k + 1000 such products. */
#ifndef BL_LOCAL_TAYLOR_H
#define BL_LOCAL_TAYLOR_H

#include "linalg/dense/dense.h"
#include "local/claim.h"
#include "local/powers.h"

enum {
    BL_BASIS_BITS = 64,      /* binary places: rounding there is below a double's own */
    BL_LEAST_EMPHASIS = -300 /* keeps the values far above underflow */
};

typedef struct {
    double *entries; /* point by point, k each */
    double *norms;   /* for each point, of its k entries */
    double *errors;  /* and a bound for the norm of their error */
    double *gains;
    /* For guesses: where few terms are multiples of the row, entries = mixes * span. Else NULL. */
    slong rank;
    double *mixes, *span;
} bl_taylor_row;

typedef struct {
    const bl_claim *claim;
    bl_pool pool;      /* owns the arrays */
    slong count, size; /* s and k */
    bl_local_powers powers;
    slong nvars; /* of those */

    /* The basis is written in z = (x - centre) / 2^scale, which is in [-1, 1] at every point. */
    fmpq *centre;
    slong *scale;
    slong *shift;    /* the entries are Taylor coefficients in 2^shift z, lest they overflow */
    int *emphasis;   /* the exponent of each e_i */
    slong *nodes;    /* and then the other points */
    slong precision; /* 0 where doubles are enough */
    /* In doubles: each z at the points, and the basis by columns in products of linear factors.
     * Factor e of variable v is stretch * (z - root), with both at [v * degree + e]. */
    double *values, *roots, *stretches, *basis;
    /* In balls: the terms at the points, and the basis by columns in those terms. */
    arb_mat_struct *ball_values, *ball_basis;

    bool regular;           /* false where no basis was found: then nothing below is there */
    slong order, row_count; /* the rows hold every term of degree up to the order */
    bl_taylor_row *rows;
    double *derivative_norms; /* of each partial derivative, as an operator on c */
    double *slack;
    double *rounding;  /* the part of each slack that is not for the rows left out */
    double truncation; /* the largest part of a slack that more rows would remove */
} bl_taylor;

/* For k <= s, to order 1. Clear it even if this fails. `emphasis` is NULL, or holds the exponents
 * of the e_i, from BL_LEAST_EMPHASIS to 0. */
bl_status bl_taylor_init(bl_taylor *model, const bl_claim *claim, const int *emphasis,
                         bl_context *context);
void bl_taylor_clear(bl_taylor *model);
/* Adds the rows up to that order, and sets the gains and slacks for `factor` times the claim's
 * tolerance. The model must be regular. */
bl_status bl_taylor_deepen(bl_taylor *model, slong order, const fmpq_t factor, bl_context *context);
/* 2^BL_BASIS_BITS times a basis polynomial in z, rounded to k integers. */
void bl_taylor_export(fmpq *coefficients, const bl_taylor *model, slong index);

/* The sum of the norms of a point's rows after the first, with their gains. */
double bl_taylor_change(const bl_taylor *model, slong point);

static inline slong bl_taylor_degree(const bl_taylor *model)
{
    return model->powers.degrees[model->size - 1];
}

static inline slong bl_taylor_exponent(const bl_taylor *model, slong term, slong variable)
{
    return bl_terms_at(&model->powers.own, term)[variable];
}

static inline const double *bl_taylor_entries(const bl_taylor *model, slong row, slong point)
{
    return model->rows[row].entries + point * model->size;
}

/* The coefficient of u^row in b_j. */
static inline double bl_taylor_coefficient(const bl_taylor *model, slong row, slong point, slong j)
{
    return model->rows[row].gains[point] * bl_taylor_entries(model, row, point)[j];
}

/* The rest is shared by the files that build the model. */

/* Each sets `regular` if it finds a basis. */
bl_status bl_taylor_choose_doubles(bl_taylor *model, bl_context *context);
bl_status bl_taylor_choose_balls(bl_taylor *model, bl_context *context);
/* Each fills in a row's entries and errors. */
bl_status bl_taylor_expand_doubles(bl_taylor *model, slong row, bl_context *context);
bl_status bl_taylor_expand_balls(bl_taylor *model, slong row, bl_context *context);

#endif
