#include "stability/prove/branches.h"

/* Enough to even out the threads, and few enough that starting them costs nothing. */
enum { MOST_TASKS = 1024 };

/* Recorded steps take less than this for each unit of the work that found them. */
static const double BYTES_FOR_WORK = 0.25;

typedef struct bl_branching {
    const bl_taylor *model;
    bl_brancher brancher;
    double *expansions;
    json_t **steps; /* for each branch, where they are recorded */
    slong branches_per_task;
    int64_t allowance;
    atomic_int_least64_t spent;
    atomic_bool failed;
} bl_branching;

bool bl_branch_charge(bl_branch *branch)
{
    bl_branching *search = branch->search;
    int64_t work = (int64_t)branch->range.work;
    branch->range.work = 0;
    return atomic_fetch_add(&search->spent, work) + work <= search->allowance &&
           !atomic_load(&search->failed);
}

double bl_branch_expand(double *q, bl_branch *branch, slong point, double sign, const double *c)
{
    slong size = branch->model->size;
    bl_dense_combine(q, c, branch->expansions + point * size * size, size, size);
    bl_dense_scale(q, sign, size);
    branch->range.work += (double)(size * size) / 4 + 20;
    return branch->model->slack[point] * bl_dense_norm(c, size);
}

static double *gather_expansions(const bl_taylor *model)
{
    slong size = model->size;
    double *expansions = BL_NEW(double, model->count *size *size);
    for (slong i = 0; i < model->count; i++) {
        for (slong r = 0; r < size; r++) {
            for (slong j = 0; j < size; j++) {
                expansions[(i * size + j) * size + r] = bl_taylor_coefficient(model, r, i, j);
            }
        }
    }
    return expansions;
}

static bl_status run_task(slong task, int worker, void *data, bl_context *context)
{
    (void)worker;
    bl_branching *search = data;
    if (atomic_load(&search->failed)) {
        return BL_OK;
    }
    bl_pool pool = {0};
    bl_branch branch = {search, search->model, search->expansions, .context = context};
    bl_range_init(&branch.range, &search->model->powers, search->model->claim->tolerance->shape,
                  &pool);
    bl_status status = BL_OK;
    bool proved = true;
    for (slong i = 0; status == BL_OK && proved && i < search->branches_per_task; i++) {
        branch.number = task * search->branches_per_task + i;
        branch.steps = search->steps == NULL ? NULL : (search->steps[branch.number] = json_array());
        status = search->brancher(&proved, &branch);
        proved = proved && bl_branch_charge(&branch);
        if (status == BL_OK && i % 64 == 0) {
            status = bl_progress(context, "branch and bound", atomic_load(&search->spent),
                                 search->allowance);
        }
    }
    if (!proved) {
        atomic_store(&search->failed, true);
    }
    bl_pool_clear(&pool);
    return status;
}

bl_status bl_branching_run(bl_attempt *attempt, const char *method, bl_brancher brancher)
{
    const bl_taylor *model = attempt->model;
    bl_context *context = attempt->context;
    slong branches = (slong)1 << (model->size - 1);
    slong tasks = FLINT_MIN(branches, MOST_TASKS);
    double numbers = (double)model->count * (double)(model->size * model->size);
    BL_TRY(bl_reserve(context, 2 * numbers * sizeof(double), "branch and bound"));
    double allowance = FLINT_MIN(attempt->allowance, 0x1p60);
    if (attempt->record) {
        double room = (double)bl_context_limit(context, BL_LIMIT_MEMORY);
        allowance = FLINT_MIN(allowance, room / BYTES_FOR_WORK);
    }
    bl_branching search = {.model = model,
                           .brancher = brancher,
                           .expansions = gather_expansions(model),
                           .allowance = (int64_t)allowance,
                           .branches_per_task = branches / tasks,
                           .steps = attempt->record ? BL_NEW(json_t *, branches) : NULL};
    bl_status status = bl_parallel_for(tasks, run_task, &search, context);
    attempt->proved = status == BL_OK && !atomic_load(&search.failed);
    if (status == BL_OK && attempt->record) {
        status = bl_reserve(context, BYTES_FOR_WORK * (double)atomic_load(&search.spent),
                            "the certificate");
    }
    json_t *recorded = json_array();
    for (slong branch = 0; attempt->record && branch < branches; branch++) {
        json_array_append_new(recorded, search.steps[branch]);
    }
    if (status == BL_OK && attempt->proved && attempt->record) {
        attempt->proof = json_pack("{sssO}", "method", method, "branches", recorded);
    }
    json_decref(recorded);
    bl_free(search.steps);
    bl_free(search.expansions);
    return status;
}
