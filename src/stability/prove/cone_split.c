/* Where to split a cone that stayed open. Nothing here needs to be right, only helpful. */
#include "stability/prove/cone.h"

enum { MOST = BL_MOST_BRANCHING_TERMS };
/* A small sample usually holds a useful side. All the samples together cost about one full scan. */
enum { SAMPLE = 256, THINNING = 8 };
/* So that an edge or a side outside the game's mixes can break ties, but no more. */
static const double LEAST_SHARE = 1e-4, REFUTING_WEIGHT = 0.1;

/* A descent can miss the least value, so a guess is put to the test before it is trusted. */
static void consider(slong *best, double *highest, const bl_cone *cone, const double *c, slong side)
{
    double guess = bl_cone_guess(cone, c, side);
    if (!(guess > *highest)) {
        return;
    }
    double q[MOST];
    double slack = bl_cone_expand(q, cone, c, side);
    cone->range->seen = INFINITY;
    if (bl_range_exceeds(cone->range, q, slack)) {
        *best = side;
        *highest = guess;
    }
}

/* A side with a guess above `highest`, from ever denser samples of the points, or -1. */
static slong scan_points(const bl_cone *cone, const double *c, double highest)
{
    const bl_taylor *model = cone->branch->model;
    slong best = -1;
    for (slong sample = SAMPLE; best < 0; sample *= THINNING) {
        slong stride = FLINT_MAX(1, model->count / sample);
        for (slong i = 0; i < model->count; i += stride) {
            double value = bl_dense_dot(bl_taylor_entries(model, 0, i), c, cone->size);
            cone->range->work += (double)cone->size;
            if (fabs(value) > highest) {
                consider(&best, &highest, cone, c, 2 * i + (value < 0));
            }
        }
        if (stride == 1) {
            break;
        }
    }
    return best;
}

slong bl_cone_refuting_side(bl_cone *cone, bool look_further)
{
    bl_game *game = &cone->game;
    double c[MOST] = {0};
    for (slong j = 0; j < cone->size; j++) {
        bl_dense_add_multiple(c, game->column_mix[j], cone->edges[j]->c, cone->size);
    }
    slong best = -1;
    double highest = 0;
    for (slong slot = 0; slot < game->rows; slot++) {
        consider(&best, &highest, cone, c, cone->sides[slot]);
    }
    bool room = game->rows < FLINT_MIN(BL_MOST_SLOTS, 2 * cone->branch->model->count);
    slong better = room && (best < 0 || look_further) ? scan_points(cone, c, 2 * highest) : -1;
    if (better >= 0) {
        best = cone->sides[game->rows++] = better;
    }
    return best;
}

/* Roughly how much a q + b r changes over a neighbourhood. */
static double variation(const bl_cone *cone, double a, const double *q, double b, const double *r)
{
    slong linear_end = cone->range->ball ? 1 + cone->branch->model->nvars : 1;
    double squares = 0;
    double sum = 0;
    for (slong row = 1; row < cone->size; row++) {
        double entry = a * q[row] + b * r[row];
        squares += row < linear_end ? entry * entry : 0;
        sum += row < linear_end ? 0 : fabs(entry);
    }
    return sqrt(squares) + sum;
}

/* Adds what concavity gains on one side between each pair of edges, taken in those shares. */
static void add_gains(double gains[MOST][MOST], const bl_cone *cone, const double *shares,
                      slong side, double weight)
{
    double q[MOST][MOST];
    double alone[MOST];
    for (slong j = 0; j < cone->size; j++) {
        bl_branch_expand(q[j], cone->branch, side / 2, 1, cone->edges[j]->c);
        alone[j] = variation(cone, shares[j], q[j], 0, q[j]);
        for (slong l = 0; l < j; l++) {
            double gain = alone[j] + alone[l] - variation(cone, shares[j], q[j], shares[l], q[l]);
            /* That estimate can be 0 where the truth is not, so distance counts a little too. */
            gain += 0.02 * shares[j] * shares[l] * variation(cone, 1, q[j], -1, q[l]);
            gains[j][l] += weight * gain;
        }
        cone->range->work += (double)((j + 1) * (2 * cone->size + 12));
    }
}

slong bl_cone_choose_split(slong pair[2], const bl_cone *cone, slong side)
{
    const bl_game *game = &cone->game;
    double gains[MOST][MOST];
    double shares[MOST] = {0};
    for (slong j = 0; j < cone->size; j++) {
        shares[j] = game->column_mix[j] + LEAST_SHARE;
        BL_ZERO(gains[j], j);
    }
    for (slong m = 0; m < game->support; m++) {
        add_gains(gains, cone, shares, cone->sides[game->chosen[m]], game->row_mix[m]);
    }
    add_gains(gains, cone, shares, side, REFUTING_WEIGHT);
    pair[0] = 1;
    pair[1] = 0;
    for (slong j = 1; j < cone->size; j++) {
        for (slong l = 0; l < j; l++) {
            if (gains[j][l] > gains[pair[0]][pair[1]]) {
                pair[0] = j;
                pair[1] = l;
            }
        }
    }
    /* Two parts from each end at least, so that both halves shrink. */
    double share = shares[pair[0]] / (shares[pair[0]] + shares[pair[1]]);
    return share > 0 && share < 1 ? (slong)(2.5 + share * (BL_SPLIT_PARTS - 4))
                                  : BL_SPLIT_PARTS / 2;
}
