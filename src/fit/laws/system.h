/* The laws found so far, and whether another would add to them. */
#ifndef BL_FIT_LAWS_SYSTEM_H
#define BL_FIT_LAWS_SYSTEM_H

#include "fit/best/answer.h"

/* A support, and the best equation on it. It points into itself, so it is not copied. */
typedef struct {
    bl_terms terms;
    bl_support support;
    bl_best best;
    double *polynomial; /* that equation, in the frame */
    bl_answer answer;   /* once it is proved */
} bl_law;

/* Gives a law if doubles say that it passes, and else NULL. */
bl_status bl_law_try(bl_law **law, const bl_cloud *cloud, const bl_terms *terms, slong starts,
                     const bl_request *request, bl_context *context);
void bl_law_free(bl_law *law);
/* Makes the printed equation the law's polynomial if it is about as close in the mean, since its
 * short numbers are then likely the true ones. */
void bl_law_adopt_printed(bl_law *law);
/* Negative if a reader would sooner have the left of two laws of one size. */
int bl_law_compare(const bl_law *left, const bl_law *right);

/* The points at which normals are compared: enough that a few singular ones are outvoted. */
enum { BL_PROBES = 15 };

typedef struct {
    const bl_cloud *cloud;
    bl_law **laws;
    slong count;
    slong rank; /* by how many dimensions they cut down the space, at a typical point */
    slong probes[BL_PROBES], probe_count;
    double *normals; /* at each probe, `rank` orthonormal rows that span their gradients */
} bl_law_system;

void bl_law_system_init(bl_law_system *system, const bl_cloud *cloud);
void bl_law_system_clear(bl_law_system *system);
/* Does the law's surface cross those of the system, rather than lie along them? */
bool bl_law_system_is_cut(bl_law_system *system, bl_law *law);
/* Do the two laws describe the same surface, near the points? */
bool bl_laws_agree(const bl_law_system *system, bl_law *left, bl_law *right);
/* Is a proved law exactly a combination of the system's laws of its degree? */
bool bl_law_system_spans(const bl_law_system *system, const bl_law *law);
/* Takes the law. */
void bl_law_system_add(bl_law_system *system, bl_law *law);

#endif
