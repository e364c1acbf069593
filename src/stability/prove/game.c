/* The simplex method on: maximise sum t, with (payoffs + shift) t <= 1 and t >= 0. */
#include "stability/prove/game.h"

/* The method needs a few for each column. The limit only ends a cycle. */
enum { PIVOTS_PER_COLUMN = 30 };
/* Rounding noise, in a tableau whose entries start near 1. */
static const double NEGLIGIBLE = 1e-12;
/* A row with less would be rounded out of the mix. */
static const double LEAST_SHARE = 1e-9;

/* Kept by columns, with the objective as the last row and the right side as the last column. */
typedef struct {
    slong rows, columns;
    double at[BL_MOST_BRANCHING_TERMS + 1][BL_MOST_GAME_ROWS + 1];
    slong labels[BL_MOST_GAME_ROWS + BL_MOST_BRANCHING_TERMS];
} tableau;

/* Returns the shift, which makes every payoff positive. */
static double load(tableau *table, const bl_game *game, const double *const *payoffs)
{
    slong rows = table->rows = game->rows;
    slong columns = table->columns = game->columns;
    double least = 0;
    for (slong j = 0; j < columns; j++) {
        for (slong i = 0; i < rows; i++) {
            least = FLINT_MIN(least, payoffs[j][i]);
        }
    }
    for (slong j = 0; j <= columns; j++) {
        for (slong i = 0; i < rows; i++) {
            table->at[j][i] = j < columns ? payoffs[j][i] + 1 - least : 1;
        }
        table->at[j][rows] = j < columns ? -1 : 0;
    }
    for (slong label = 0; label < rows + columns; label++) {
        table->labels[label] = label;
    }
    return 1 - least;
}

static slong entering_column(const tableau *table)
{
    slong best = 0;
    for (slong j = 0; j < table->columns; j++) {
        best = table->at[j][table->rows] < table->at[best][table->rows] ? j : best;
    }
    return table->at[best][table->rows] < -NEGLIGIBLE ? best : -1;
}

static slong leaving_row(const tableau *table, const double *column)
{
    const double *right = table->at[table->columns];
    slong best = -1;
    for (slong i = 0; i < table->rows; i++) {
        if (column[i] > NEGLIGIBLE &&
            (best < 0 || right[i] * column[best] < right[best] * column[i])) {
            best = i;
        }
    }
    return best;
}

static void pivot(tableau *table, slong row, slong entering)
{
    double *pivots = table->at[entering];
    double inverse = 1 / pivots[row];
    for (slong j = 0; j <= table->columns; j++) {
        double factor = table->at[j][row] * inverse;
        if (j != entering) {
            bl_dense_add_multiple(table->at[j], -factor, pivots, table->rows + 1);
            table->at[j][row] = factor;
        }
    }
    bl_dense_scale(pivots, -inverse, table->rows + 1);
    pivots[row] = inverse;
    slong label = table->labels[row];
    table->labels[row] = table->labels[table->rows + entering];
    table->labels[table->rows + entering] = label;
}

static bool read_solution(bl_game *game, const tableau *table, double shift)
{
    slong rows = game->rows;
    const double *right = table->at[game->columns];
    game->value = 1 / right[rows] - shift;
    game->support = 0;
    for (slong j = 0; j < game->columns; j++) {
        double share = table->at[j][rows] / right[rows];
        game->column_mix[j] = 0;
        if (table->labels[rows + j] < rows && share > LEAST_SHARE) {
            game->chosen[game->support] = table->labels[rows + j];
            game->row_mix[game->support++] = share;
        }
    }
    for (slong i = 0; i < rows; i++) {
        if (table->labels[i] >= rows) {
            game->column_mix[table->labels[i] - rows] = FLINT_MAX(right[i] / right[rows], 0);
        }
    }
    return isfinite(game->value) && game->support > 0;
}

bool bl_game_solve(bl_game *game, const double *const *payoffs, double *work)
{
    tableau table;
    double shift = load(&table, game, payoffs);
    for (slong pivots = 0; pivots < PIVOTS_PER_COLUMN * game->columns; pivots++) {
        *work += (double)((game->rows + 8) * (game->columns + 3));
        slong entering = entering_column(&table);
        if (entering < 0) {
            return read_solution(game, &table, shift);
        }
        slong row = leaving_row(&table, table.at[entering]);
        if (row < 0) {
            return false;
        }
        pivot(&table, row, entering);
    }
    return false;
}
