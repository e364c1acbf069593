/* The simplex method on: maximise sum t, with (payoffs + shift) t <= 1 and t >= 0. The tableau is
 * kept by columns, with the objective as the last row and the right side as the last column. */
#include "stability/prove/game.h"

/* The method needs a few for each column. The limit only ends a cycle. */
enum { PIVOTS_PER_COLUMN = 30 };
/* Rounding noise, in a tableau whose entries start near 1. */
static const double NEGLIGIBLE = 1e-12;

void bl_game_init(bl_game *game, slong rows, slong columns)
{
    *game = (bl_game){.rows = rows,
                      .columns = columns,
                      .tableau = BL_NEW(double, (rows + 1) * (columns + 1)),
                      .labels = BL_NEW(slong, rows + columns)};
}

void bl_game_clear(bl_game *game)
{
    bl_free(game->tableau);
    bl_free(game->labels);
}

static double *column_of(const bl_game *game, slong column)
{
    return game->tableau + column * (game->rows + 1);
}

/* Returns the shift, which makes every payoff positive. */
static double load(bl_game *game, const double *const *payoffs)
{
    double least = 0;
    for (slong j = 0; j < game->columns; j++) {
        for (slong i = 0; i < game->rows; i++) {
            least = FLINT_MIN(least, payoffs[j][i]);
        }
    }
    for (slong j = 0; j <= game->columns; j++) {
        double *column = column_of(game, j);
        for (slong i = 0; i < game->rows; i++) {
            column[i] = j < game->columns ? payoffs[j][i] + 1 - least : 1;
        }
        column[game->rows] = j < game->columns ? -1 : 0;
    }
    for (slong label = 0; label < game->rows + game->columns; label++) {
        game->labels[label] = label;
    }
    return 1 - least;
}

static slong entering_column(const bl_game *game)
{
    slong best = -1;
    double least = -NEGLIGIBLE;
    for (slong j = 0; j < game->columns; j++) {
        if (column_of(game, j)[game->rows] < least) {
            least = column_of(game, j)[game->rows];
            best = j;
        }
    }
    return best;
}

static slong leaving_row(const bl_game *game, const double *column)
{
    const double *right = column_of(game, game->columns);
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
    double *pivots = column_of(game, entering);
    double inverse = 1 / pivots[row];
    for (slong j = 0; j <= game->columns; j++) {
        double *column = column_of(game, j);
        double factor = column[row] * inverse;
        if (j != entering) {
            for (slong i = 0; i <= game->rows; i++) {
                column[i] -= factor * pivots[i];
            }
            column[row] = factor;
        }
    }
    for (slong i = 0; i <= game->rows; i++) {
        pivots[i] *= -inverse;
    }
    pivots[row] = inverse;
    slong label = game->labels[row];
    game->labels[row] = game->labels[game->rows + entering];
    game->labels[game->rows + entering] = label;
}

static bool read_solution(bl_game *game, double shift)
{
    const double *right = column_of(game, game->columns);
    double total = right[game->rows];
    game->value = 1 / total - shift;
    game->support = 0;
    for (slong j = 0; j < game->columns; j++) {
        double share = column_of(game, j)[game->rows] / total;
        game->column_mix[j] = 0;
        if (game->labels[game->rows + j] < game->rows && share > 1e-9) {
            game->chosen[game->support] = game->labels[game->rows + j];
            game->row_mix[game->support++] = share;
        }
    }
    for (slong i = 0; i < game->rows; i++) {
        if (game->labels[i] >= game->rows) {
            game->column_mix[game->labels[i] - game->rows] = FLINT_MAX(right[i] / total, 0);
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
        slong row = leaving_row(game, column_of(game, entering));
        if (row < 0) {
            return false;
        }
        pivot(game, row, entering);
    }
    return false;
}
