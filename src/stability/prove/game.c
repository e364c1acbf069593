/* The simplex method on: maximise sum t, with (payoffs + shift) t <= 1 and t >= 0. */
#include "stability/prove/game.h"

/* The method needs a few for each column. The limit only ends a cycle. */
enum { PIVOTS_PER_COLUMN = 30 };
/* Rounding noise, in a tableau whose entries start near 1. */
static const double NEGLIGIBLE = 1e-12;
/* A row with less would be rounded out of the mix. */
static const double LEAST_SHARE = 1e-9;

/* Returns the shift, which makes every payoff positive. */
static double load(bl_game *game, const double *const *payoffs)
{
    slong rows = game->rows;
    slong columns = game->columns;
    double least = 0;
    for (slong j = 0; j < columns; j++) {
        for (slong i = 0; i < rows; i++) {
            least = FLINT_MIN(least, payoffs[j][i]);
        }
    }
    for (slong j = 0; j <= columns; j++) {
        for (slong i = 0; i < rows; i++) {
            game->tableau[j][i] = j < columns ? payoffs[j][i] + 1 - least : 1;
        }
        game->tableau[j][rows] = j < columns ? -1 : 0;
    }
    for (slong label = 0; label < rows + columns; label++) {
        game->labels[label] = label;
    }
    return 1 - least;
}

static slong entering_column(const bl_game *game)
{
    slong best = 0;
    for (slong j = 0; j < game->columns; j++) {
        best = game->tableau[j][game->rows] < game->tableau[best][game->rows] ? j : best;
    }
    return game->tableau[best][game->rows] < -NEGLIGIBLE ? best : -1;
}

static slong leaving_row(const bl_game *game, const double *column)
{
    const double *right = game->tableau[game->columns];
    slong best = -1;
    for (slong i = 0; i < game->rows; i++) {
        if (column[i] > NEGLIGIBLE &&
            (best < 0 || right[i] * column[best] < right[best] * column[i])) {
            best = i;
        }
    }
    return best;
}

static void pivot(bl_game *game, slong row, slong entering)
{
    double *pivots = game->tableau[entering];
    double inverse = 1 / pivots[row];
    for (slong j = 0; j <= game->columns; j++) {
        double factor = game->tableau[j][row] * inverse;
        if (j != entering) {
            bl_dense_add_multiple(game->tableau[j], -factor, pivots, game->rows + 1);
            game->tableau[j][row] = factor;
        }
    }
    bl_dense_scale(pivots, -inverse, game->rows + 1);
    pivots[row] = inverse;
    slong label = game->labels[row];
    game->labels[row] = game->labels[game->rows + entering];
    game->labels[game->rows + entering] = label;
}

static bool read_solution(bl_game *game, double shift)
{
    slong rows = game->rows;
    const double *right = game->tableau[game->columns];
    game->value = 1 / right[rows] - shift;
    game->support = 0;
    for (slong j = 0; j < game->columns; j++) {
        double share = game->tableau[j][rows] / right[rows];
        game->column_mix[j] = 0;
        if (game->labels[rows + j] < rows && share > LEAST_SHARE) {
            game->chosen[game->support] = game->labels[rows + j];
            game->row_mix[game->support++] = share;
        }
    }
    for (slong i = 0; i < rows; i++) {
        if (game->labels[i] >= rows) {
            game->column_mix[game->labels[i] - rows] = FLINT_MAX(right[i] / right[rows], 0);
        }
    }
    return isfinite(game->value) && game->support > 0;
}

bool bl_game_solve(bl_game *game, const double *const *payoffs, double *work)
{
    double shift = load(game, payoffs);
    for (slong pivots = 0; pivots < PIVOTS_PER_COLUMN * game->columns; pivots++) {
        *work += (double)((game->rows + 8) * (game->columns + 3));
        slong entering = entering_column(game);
        if (entering < 0) {
            return read_solution(game, shift);
        }
        slong row = leaving_row(game, game->tableau[entering]);
        if (row < 0) {
            return false;
        }
        pivot(game, row, entering);
    }
    return false;
}
