/* The search for a polynomial with a zero near every point, and its rounding to a witness.
 *
 * Within `radius` tolerances of point i, |g| can fall by some amount: its drop. The ratio
 * g(p_i) / drop is at most 1 in size just when g has a zero there. The search lowers the p-norm
 * of the ratios for rising p, and keeps the radius where the largest is 1. */
#ifndef BL_STABILITY_REFUTE_SEARCH_H
#define BL_STABILITY_REFUTE_SEARCH_H

#include "core/random.h"
#include "stability/refute/model.h"

typedef struct {
    double *coefficients; /* on the orthonormal polynomials, of length 1 */
    double radius;
    double *ratios, *drops; /* for each point */
    double *shifts;         /* for each point, where its drop is reached */
    double worst;           /* the largest ratio in size, or infinity */
    double next_radius;     /* where that would be 1, by Newton's method */
} bl_trial;

typedef struct {
    bl_model *model;
    bl_context *context;
    bl_trial current, other, best; /* the best has an infinite radius until one is found */
    bool *pinned;                  /* g must vanish at the point itself */
    double *conditions;            /* orthonormal rows that say so */
    slong rank;
    double *slack;   /* added to the drop, so that it may be 0 */
    double accuracy; /* of the drops, relatively */
    double damping;
    /* A descent stops below the radius `enough`, and where it is unlikely to get below `needed`. */
    double enough, needed;
    double *on_products, *step, *pull, *row, *slopes; /* scratch vectors */
    double *rows, *normal, *factor;                   /* scratch matrices */
    double *gradient, *target;                        /* scratch points */
    double *weights;                                  /* of the points, for the starts */
    bl_random random;
} bl_search;

/* Its arrays belong to the model. */
bl_status bl_search_init(bl_search *search, bl_model *model);
/* Makes the conditions agree with `pinned`. */
bl_status bl_search_pin(bl_search *search);
/* The coefficients and the radius alone. */
void bl_trial_copy(bl_trial *copy, const bl_trial *trial, slong size);

/* The sum over the points of weight * row^T row. */
bl_status bl_search_gram(double *gram, bl_search *search, const double *rows,
                         const double *weights);

/* Seeks the shift within `radius` where `sign` times search->on_products falls most. Returns the
 * drop; `elasticity` is the derivative of its logarithm by that of the radius. */
double bl_search_probe(double *shift, double *elasticity, bl_search *search, slong point,
                       double sign, double radius);
/* Fills in the trial from its coefficients and radius. */
bl_status bl_search_assess(bl_trial *trial, bl_search *search);
/* Moves the current radius to the least at which the polynomial has all its zeros, and keeps
 * the trial if it is the best. */
bl_status bl_search_settle(bl_search *search);

/* Improves the current trial through the norms p = 2^first .. 2^last. */
bl_status bl_search_descend(bl_search *search, int first, int last);
/* Makes the current trial the first start, after `rounds` changes of the weights. Its radius is
 * then about the optimum of the relaxation. */
bl_status bl_search_relax(bl_search *search, slong rounds);
/* Makes the current trial a polynomial that was found before, at its factor. */
bl_status bl_search_recall(bl_search *search, const bl_witness *witness);
/* Descends from `starts` polynomials, as far as p = 2^last. */
bl_status bl_search_run(bl_search *search, slong starts, int last);

/* Rounds the best polynomial to a witness under `factor` times the tolerance, whose points move
 * by `radius` tolerances at most. With `ties`, points that need the whole factor get a zero at a
 * simple rational place, if one lies within that distance. `witness` is set only on success. */
bl_status bl_search_round(bl_witness **witness, bl_search *search, const fmpq_t factor,
                          double radius, double ties, bool shortened);

#endif
