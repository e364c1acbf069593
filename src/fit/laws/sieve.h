/* Finds the strongest supports of each size. Small ones are all tried. Larger ones come from
 * dropping terms from the whole, and from adding and dropping single terms. */
#ifndef BL_FIT_LAWS_SIEVE_H
#define BL_FIT_LAWS_SIEVE_H

#include "fit/laws/screen.h"

/* Twice the terms of a short law. Noise shuffles the order of the strongest supports, so the list
 * of each size is several times as long as the ties and misses that are ever looked at. */
enum { BL_MOST_SIEVED = 12, BL_SHORTLIST = 96 };

typedef struct {
    double strength;
    slong terms[BL_MOST_SIEVED]; /* the screen's monomials, ascending */
    bool grown, shrunk;
} bl_shortlisted;

typedef struct {
    const bl_screen *screen;
    /* By size, the strongest first. */
    bl_shortlisted lists[BL_MOST_SIEVED + 1][BL_SHORTLIST];
    slong lengths[BL_MOST_SIEVED + 1];
    slong complete; /* up to this size all supports were tried */
    bool explored;  /* the larger ones were searched */
    double effort, left;
    double *levels; /* scratch: the vectors, less their parts along each prefix of a support */
    slong *ranking; /* scratch for bl_rank_terms */
    double *strengths;
} bl_sieve;

/* The screen owns it. */
bl_sieve *bl_sieve_new(bl_screen *screen, double effort);

/* Fills the list of that size. Ask for the sizes in ascending order, up to `largest`. */
bl_status bl_sieve_fill(bl_sieve *sieve, slong size, slong largest, bl_context *context);
/* Forgets the lists above that size, after the screen has learnt a law. */
void bl_sieve_forget(bl_sieve *sieve, slong size);

/* All the screen's monomials, the most needed first, and for each the strength of those up to it.
 */
bl_status bl_rank_terms(slong *terms, double *strengths, const bl_screen *screen, bool centred,
                        bl_context *context);
/* The number of ways to choose `size` of `count`. */
double bl_count_choices(slong count, slong size);

#endif
