#include "stability/prove/branches.h"

/* Enough to even out the threads, and few enough that starting them costs nothing. */
enum { MOST_TASKS = 1024 };

/* Recorded steps take less than this for each unit of the work that found them. */
static const double BYTES_FOR_WORK = 0.25;

typedef struct {
    bl_branching search;
    bl_brancher brancher;
    slong branches_per_task;
    json_t **steps; /* for each branch, where they are recorded */
} schedule;

bool bl_branching_charge(bl_branching *search, bl_range *range)
{
    int64_t work = (int64_t)range->work;
    range->work = 0;
    return atomic_fetch_add(&search->spent, work) + work <= search->allowance &&
           !atomic_load(&search->failed);
}

void bl_branching_expand(double *q, const bl_branching *search, slong point, double sign,
                         const double *c, bl_range *range)
{
    slong size = search->model->size;
    bl_dense_combine(q, c, bl_branching_expansion(search, point), size, size);
    for (slong r = 0; r < size; r++) {
        q[r] *= sign;
    }
    range->work += (double)(size * size) / 4 + 20;
}

static double *gather_expansions(const bl_taylor *model)
{
    slong size = model->size;
    double *expansions = BL_NEW(double, model->count *size *size);
    for (slong i = 0; i < model->count; i++) {
        for (slong r = 0; r < size; r++) {
            for (slong j = 0; j < size; j++) {
                expansions[(i * size + j) * size + r] =
                    model->rows[r].gains[i] * bl_taylor_entries(model, r, i)[j];
            }
        }
    }
    return expansions;
}

static bl_status run_task(slong task, int worker, void *data, bl_context *context)
{
    (void)worker;
    schedule *plan = data;
    bl_branching *search = &plan->search;
    if (atomic_load(&search->failed)) {
        return BL_OK;
    }
    bl_range range;
    bl_range_init(&range, &search->model->powers, search->model->claim->tolerance->shape);
    bl_status status = BL_OK;
    bool proved = true;
    for (slong i = 0; status == BL_OK && proved && i < plan->branches_per_task; i++) {
        slong branch = task * plan->branches_per_task + i;
        json_t *steps = plan->steps == NULL ? NULL : (plan->steps[branch] = json_array());
        status = plan->brancher(&proved, steps, branch, search, &range, context);
        proved = proved && bl_branching_charge(search, &range);
        if (status == BL_OK && i % 64 == 0) {
            status = bl_progress(context, "branch and bound", atomic_load(&search->spent),
                                 search->allowance);
        }
    }
    if (!proved) {
        atomic_store(&search->failed, true);
    }
    bl_range_clear(&range);
    return status;
}

bl_status bl_branching_run(bl_attempt *attempt, const char *method, bl_brancher brancher,
                           const bl_taylor *model, bl_context *context)
{
    slong branches = (slong)1 << (model->size - 1);
    slong tasks = FLINT_MIN(branches, MOST_TASKS);
    double numbers = (double)model->count * (double)(model->size * model->size);
    BL_TRY(bl_reserve(context, 2 * numbers * sizeof(double), "branch and bound"));
    double allowance = FLINT_MIN(attempt->allowance, 0x1p60);
    if (attempt->record) {
        double room = (double)bl_context_limit(context, BL_LIMIT_MEMORY);
        allowance = FLINT_MIN(allowance, room / BYTES_FOR_WORK);
    }
    schedule plan = {.search = {.model = model,
                                .expansions = gather_expansions(model),
                                .allowance = (int64_t)allowance},
                     .brancher = brancher,
                     .branches_per_task = branches / tasks,
                     .steps = attempt->record ? BL_NEW(json_t *, branches) : NULL};
    bl_status status = bl_parallel_for(tasks, run_task, &plan, context);
    attempt->proved = status == BL_OK && !atomic_load(&plan.search.failed);
    if (status == BL_OK && attempt->record) {
        status = bl_reserve(context, BYTES_FOR_WORK * (double)atomic_load(&plan.search.spent),
                            "the certificate");
    }
    json_t *recorded = json_array();
    for (slong branch = 0; attempt->record && branch < branches; branch++) {
        json_array_append_new(recorded, plan.steps[branch]);
    }
    if (status == BL_OK && attempt->proved && attempt->record) {
        attempt->proof = bl_proof_new(method);
        json_object_set(attempt->proof, "branches", recorded);
    }
    json_decref(recorded);
    bl_free(plan.steps);
    bl_free(plan.search.expansions);
    return status;
}
