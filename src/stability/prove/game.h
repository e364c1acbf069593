/* Zero-sum matrix games in doubles, as guesses. */
#ifndef BL_STABILITY_PROVE_GAME_H
#define BL_STABILITY_PROVE_GAME_H

#include "stability/prove/tests.h"

/* The tableau has a fixed size, so that no game allocates. */
enum { BL_MOST_GAME_ROWS = 256 };

/* One player mixes the many rows to make each column's payoff large; the other mixes the columns.
 */
typedef struct {
    slong rows, columns;
    /* Kept by columns, with the objective as the last row and the right side as the last column. */
    double tableau[BL_MOST_BRANCHING_TERMS + 1][BL_MOST_GAME_ROWS + 1];
    slong labels[BL_MOST_GAME_ROWS + BL_MOST_BRANCHING_TERMS];

    double value;
    slong support; /* how many rows are mixed */
    slong chosen[BL_MOST_BRANCHING_TERMS];
    double row_mix[BL_MOST_BRANCHING_TERMS], column_mix[BL_MOST_BRANCHING_TERMS];
} bl_game;

/* From payoffs[column][row]. False if it finds no solution. Adds to `work`. */
bool bl_game_solve(bl_game *game, const double *const *payoffs, double *work);

#endif
