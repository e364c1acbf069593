#include "points/power_sums.h"

#include <fenv.h>
#include <float.h>

/* Each point costs a product of integers for every sum, so few make a task. */
enum { TASK_POINTS = 96 };

typedef struct {
    const bl_pass *pass;
    slong stride;
    fmpz *space; /* for each worker its sums, its columns and a point */
} job;

static bl_status add_points(slong task, int worker, void *data, bl_context *context)
{
    const job *work = data;
    const bl_pass *pass = work->pass;
    const bl_points *points = pass->grid->points;
    fmpz *sums = work->space + worker * work->stride;
    fmpz *columns = sums + pass->product_count;
    fmpz *point = columns + pass->column_count;
    fmpz_one(columns);
    for (slong i = task * TASK_POINTS; i < FLINT_MIN(points->count, (task + 1) * TASK_POINTS);
         i++) {
        for (slong j = 0; j < points->nvars; j++) {
            bl_grid_integer(point + j, pass->grid, i, j);
        }
        for (slong c = 1; c < pass->column_count; c++) {
            fmpz_mul(columns + c, columns + pass->columns[c].left, point + pass->columns[c].right);
        }
        for (slong p = 0; p < pass->product_count; p++) {
            fmpz_addmul(sums + p, columns + pass->products[p].left,
                        columns + pass->products[p].right);
            BL_TRY(p == 0 || pass->bits > BL_MOST_MODULAR_BITS ? bl_poll(context) : BL_OK);
        }
    }
    return BL_OK;
}

bl_status bl_power_sums_plain(fmpz *sums, const bl_pass *pass, bl_context *context)
{
    const bl_points *points = pass->grid->points;
    slong tasks = (points->count + TASK_POINTS - 1) / TASK_POINTS;
    slong workers = FLINT_MIN(tasks, context->threads);
    job work = {pass, pass->product_count + pass->column_count + points->nvars, NULL};
    slong length = workers * work.stride;
    BL_TRY(bl_reserve(context, (double)length * (32 + (double)pass->bits / 8), "the moments"));
    work.space = _fmpz_vec_init(length);
    bl_status status = bl_parallel_for(tasks, add_points, &work, context);
    _fmpz_vec_zero(sums, pass->product_count);
    for (slong worker = 0; worker < workers; worker++) {
        _fmpz_vec_add(sums, sums, work.space + worker * work.stride, pass->product_count);
    }
    _fmpz_vec_clear(work.space, length);
    return status;
}

/* The rounding mode is the host's to set, and the precision the compiler's. */
static bool doubles_round_to_nearest(void)
{
#if FLT_EVAL_METHOD == 0 && !defined(__FAST_MATH__)
    return fegetround() == FE_TONEAREST;
#else
    return false;
#endif
}

bl_status bl_power_sums(fmpz *sums, const bl_pass *pass, bl_context *context)
{
    bool modular = pass->grid->digits != NULL && pass->bits <= BL_MOST_MODULAR_BITS &&
                   doubles_round_to_nearest();
    return modular ? bl_power_sums_modular(sums, pass, false, context)
                   : bl_power_sums_plain(sums, pass, context);
}
