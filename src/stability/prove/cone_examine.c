/* Looking for the mix of sides that excludes a cone. A game on guessed values chooses it, and only
 * the values that it uses are then proved. */
#include "stability/prove/cone.h"

enum { MOST = BL_MOST_BRANCHING_TERMS };
/* Each lowers a guess and plays the game again. A cone that needs more is better split. */
enum { MOST_REVISIONS = 12 };
/* Finer than the guesses, and short in a certificate. */
enum { MIX_BITS = 30 };

double bl_cone_expand(double *q, const bl_cone *cone, const double *c, slong side)
{
    return bl_branch_expand(q, cone->branch, side / 2, bl_branch_sign(side, 0), c);
}

double bl_cone_guess(const bl_cone *cone, const double *c, slong side)
{
    double q[MOST];
    double slack = bl_cone_expand(q, cone, c, side);
    bl_range_descend(cone->range, q);
    return cone->range->seen - 2 * slack;
}

/* Proves a bound within `gap` of the guess, or else lowers the guess if it can. */
static bool tighten(bl_cone *cone, slong j, slong slot, double gap)
{
    bl_edge *edge = cone->edges[j];
    bl_range *range = cone->range;
    double guess = edge->guesses[slot];
    if (edge->bounds[slot] > guess - gap) {
        return true;
    }
    double q[MOST];
    double slack = bl_cone_expand(q, cone, edge->c, cone->sides[slot]);
    range->seen = guess + 2 * slack;
    bool proved = bl_range_exceeds(range, q, guess - gap + slack);
    edge->guesses[slot] = FLINT_MIN(guess, range->seen - 2 * slack);
    cone->revised = !proved && edge->guesses[slot] <= guess - gap / 2;
    if (proved) {
        edge->bounds[slot] = range->bound - slack;
    }
    if (proved && cone->branch->steps != NULL) {
        json_array_append_new(cone->branch->steps,
                              json_pack("[sIIs]", "bound", (json_int_t)j,
                                        (json_int_t)cone->sides[slot], range->cuts));
    }
    return proved;
}

/* The mix of an edge's guesses or bounds, less far more than a sum of 26 products can lose. */
static double mixed(const bl_game *game, const double *mix, const double *slots)
{
    double sum = 0;
    for (slong m = 0; m < game->support; m++) {
        double term = mix[m] * slots[game->chosen[m]];
        sum += term - 0x1p-40 * fabs(term);
    }
    return sum;
}

static bool mix_excludes(bl_cone *cone, const double *mix)
{
    const bl_game *game = &cone->game;
    for (slong j = 0; j < cone->size; j++) {
        const bl_edge *edge = cone->edges[j];
        /* The bounds may fall short of the guesses by nearly all of their mix, in equal parts. */
        double spare = 0.9 * mixed(game, mix, edge->guesses) / (double)game->support;
        for (slong m = 0; !(mixed(game, mix, edge->bounds) > 0); m++) {
            if (m == game->support || !(spare > 0) ||
                !tighten(cone, j, game->chosen[m], spare / mix[m])) {
                return false;
            }
        }
    }
    return true;
}

static void record_exclusion(bl_cone *cone, const double *mix)
{
    slong sides[MOST] = {0};
    slong length = cone->game.support;
    const int *emphasis = cone->branch->model->emphasis;
    int least = 0;
    for (slong m = 0; m < length; m++) {
        sides[m] = cone->sides[cone->game.chosen[m]];
        least = FLINT_MIN(least, emphasis[sides[m] / 2]);
    }
    json_t *weights = json_array();
    for (slong m = 0; m < length; m++) {
        json_array_append_new(weights, bl_json_shifted(mix[m], emphasis[sides[m] / 2] - least));
    }
    json_array_append_new(cone->branch->steps,
                          json_pack("[soo]", "exclude", bl_json_indices(sides, length), weights));
}

bl_cone_finding bl_cone_examine(bl_cone *cone)
{
    bl_game *game = &cone->game;
    const double *payoffs[MOST];
    for (slong j = 0; j < cone->size; j++) {
        bl_edge *edge = cone->edges[j];
        for (; edge->known < game->rows; edge->known++) {
            edge->guesses[edge->known] = bl_cone_guess(cone, edge->c, cone->sides[edge->known]);
            edge->bounds[edge->known] = -INFINITY;
        }
        payoffs[j] = edge->guesses;
    }
    cone->revised = true;
    for (int revision = 0; cone->revised && revision < MOST_REVISIONS; revision++) {
        cone->revised = false;
        if (!bl_game_solve(game, payoffs, &cone->range->work)) {
            return BL_CONE_LOST;
        }
        double mix[MOST];
        BL_COPY(mix, game->row_mix, MOST);
        if (game->value > 0 && bl_dense_to_integers(mix, game->support, MIX_BITS) &&
            mix_excludes(cone, mix)) {
            if (cone->branch->steps != NULL) {
                record_exclusion(cone, mix);
            }
            return BL_CONE_EXCLUDED;
        }
    }
    return BL_CONE_OPEN;
}
