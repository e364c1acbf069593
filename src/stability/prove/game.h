/* Zero-sum matrix games in doubles, as guesses. */
#ifndef BL_STABILITY_PROVE_GAME_H
#define BL_STABILITY_PROVE_GAME_H

#include "stability/prove/tests.h"

/* One player mixes the many rows to make each column's payoff large; the other mixes the columns.
 */
typedef struct {
    slong rows, columns; /* there may later be fewer rows than at the start */
    double *tableau;
    slong *labels;

    double value;
    slong support; /* how many rows are mixed */
    slong chosen[BL_MOST_BRANCHING_TERMS];
    double row_mix[BL_MOST_BRANCHING_TERMS], column_mix[BL_MOST_BRANCHING_TERMS];
} bl_game;

void bl_game_init(bl_game *game, slong rows, slong columns);
void bl_game_clear(bl_game *game);
/* From payoffs[column][row]. False if it finds no solution. Adds to `work`. */
bool bl_game_solve(bl_game *game, const double *const *payoffs, double *work);

#endif
