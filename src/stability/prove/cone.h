/* Branch and bound over the coefficients. A side is a point with a sign: side 2 i is point i with
 * a plus, and side 2 i + 1 with a minus. Let m(g) be the least value of sign * g near the point.
 * A g with a zero near every point has m(g) <= 0 on every side. Each m is concave, so if
 * sum_sides mu m(g_j) > 0 at each edge g_j of a cone, for some mu >= 0, the cone holds no such g.
 */
#ifndef BL_STABILITY_PROVE_CONE_H
#define BL_STABILITY_PROVE_CONE_H

#include "stability/prove/branches.h"
#include "stability/prove/game.h"

/* Among many points few matter, so sides are given slots as they prove useful. */
enum { BL_MOST_SLOTS = BL_MOST_GAME_ROWS, BL_SPLIT_PARTS = 16 };

typedef struct {
    double c[BL_MOST_BRANCHING_TERMS]; /* a mean of unit vectors in one orthant: nothing cancels */
    slong known;                       /* how many slots have a guess */
    double guesses[BL_MOST_SLOTS], bounds[BL_MOST_SLOTS]; /* for m */
} bl_edge;

typedef struct {
    bl_branch *branch;
    bl_range *range; /* the branch's */
    slong size;
    bl_edge *edges[BL_MOST_BRANCHING_TERMS];
    slong sides[BL_MOST_SLOTS];
    bl_game game; /* with a row for each slot in use */
    bool revised; /* has a guess been lowered? */
} bl_cone;

/* The expansion of sign * sum c_j b_j on a side. Returns its slack. */
double bl_cone_expand(double *q, const bl_cone *cone, const double *c, slong side);
/* A guess for m. */
double bl_cone_guess(const bl_cone *cone, const double *c, slong side);

typedef enum { BL_CONE_EXCLUDED, BL_CONE_OPEN, BL_CONE_LOST } bl_cone_finding;
bl_cone_finding bl_cone_examine(bl_cone *cone);

/* For an open cone: the side that best refutes the polynomial which the game fears most. It may
 * be given a new slot. -1 if that polynomial seems to have a zero near every point. */
slong bl_cone_refuting_side(bl_cone *cone, bool look_further);
/* Chooses the edges to split between. Returns the parts of the first that the new edge takes. */
slong bl_cone_choose_split(slong pair[2], const bl_cone *cone, slong side);

#endif
