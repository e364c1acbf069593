/* The experiments of section 6 of Kera's "Border basis computation with gradient-weighted
 * normalization". They use the public interface alone, and print nothing. */
#ifndef BL_PAPERS_RETRIEVAL_H
#define BL_PAPERS_RETRIEVAL_H

#include <borderline/borderline.h>

/* The size of the samples there, and how many scale factors are tried. */
enum { BL_SAMPLE_POINTS = 50, BL_RANGE_STEPS = 100 };

typedef enum {
    BL_ROSE,    /* V1: (x^2 + y^2)^3 = 4 x^2 y^2 */
    BL_CUBIC,   /* V2: x + y = z and x^3 = 9 (x^2 - 3 y^2) */
    BL_SURFACE, /* V3: x^2 - y^2 z^2 + z^3 = 0 */
    BL_SAMPLED_VARIETIES
} bl_sampled_variety;

typedef struct {
    bl_sampled_variety variety;
    int noise; /* the standard deviation, in hundredths of the points' mean length */
    int seed;  /* of the noise; the points beneath it are always the same */
    long scale_numerator, scale_denominator;
} bl_sample;

/* Centred points of mean length 1, perturbed, centred again, cut to 9 decimals, and then scaled
 * exactly. */
bl_status bl_sample_points(bl_points **points, const bl_sample *sample, bl_context *context);

typedef struct {
    int successes;       /* runs in which some eps gives the variety's configuration */
    int grid_successes;  /* runs in which an eps of the paper's grid gives it */
    double lower, upper; /* the means, over the successes, of the least and the greatest such eps */
} bl_retrieval;

/* The configuration retrieval test, with the seeds from sample->seed on. `norm` is "gradient" or
 * "coefficient". */
bl_status bl_retrieval_test(bl_retrieval *outcome, const bl_sample *sample, const char *norm,
                            int runs, bl_context *context);

/* The success counts out of 20 in the paper's Tables 1 and 2, for a noise of 1 or 5 and the scale
 * 10^power, with a power from -2 to 2; else -1. */
int bl_published_successes(bl_sampled_variety variety, int noise, bool gradient, int power);

typedef struct {
    bool retrieved;            /* if not, there is no order ideal to keep, and the rest is zero */
    double bound;              /* by Proposition 5.10, no factor up to this keeps the order ideal */
    bool kept[BL_RANGE_STEPS]; /* does some eps keep it at the factor (i + 1) / BL_RANGE_STEPS? */
} bl_scale_range;

/* The order ideal that retrieves the configuration in the coefficient norm, and the factors by
 * which the points can shrink while some eps still gives it. */
bl_status bl_scale_range_test(bl_scale_range *outcome, const bl_sample *sample,
                              bl_context *context);

#endif
