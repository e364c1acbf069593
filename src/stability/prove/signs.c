/* If for each pattern of signs some polynomial has those signs throughout the neighbourhoods of
 * the k nodes, then no combination of their moved rows is zero. For k = s the converse holds too,
 * so nothing is lost, and finding each polynomial is a convex problem. */
#include "stability/prove/branches.h"

enum { MOST = BL_MOST_BRANCHING_TERMS };
/* Finer than any margin that bisection can prove. */
enum { COEFFICIENT_BITS = 36 };
/* Newton's method settles in a few steps, or cycles. Once damped, late steps hardly move it. */
enum { UNDAMPED_STEPS = 4, MOST_STEPS = 48 };

typedef struct {
    bl_branch *branch;
    double c[MOST];
    double worst[MOST][MOST]; /* for each node, where the polynomial is nearest the wrong sign */
    double rows[MOST * MOST]; /* the basis at such places */
} pattern;

double bl_signs_cost(const bl_taylor *model)
{
    double size = (double)model->size;
    return (double)((slong)1 << (model->size - 1)) * size * (size * size / 4 + size + 40);
}

/* Does c have the signs? If not, `worst` is set. */
static bool has_signs(pattern *signs, json_t *cuts)
{
    bl_branch *branch = signs->branch;
    slong size = branch->model->size;
    bl_range *range = &branch->range;
    double q[MOST][MOST];
    double slack[MOST];
    bool clear[MOST];
    slong doubtful = 0;
    for (slong i = 0; i < size; i++) {
        slack[i] = bl_branch_expand(q[i], branch, branch->model->nodes[i],
                                    bl_branch_sign(branch->number, i), signs->c);
        clear[i] = bl_range_quick_bound(range, q[i]) > slack[i];
        doubtful += !clear[i];
    }
    double seen[MOST];
    bool holds = true;
    for (slong i = 0; doubtful > 0 && i < size; i++) {
        bl_range_descend(range, q[i]);
        BL_COPY(signs->worst[i], range->at, range->nvars);
        seen[i] = range->seen;
        holds = holds && seen[i] > slack[i];
    }
    for (slong i = 0; holds && doubtful > 0 && i < size; i++) {
        range->seen = seen[i];
        holds = clear[i] || bl_range_exceeds(range, q[i], slack[i]);
        if (range->seen < seen[i]) {
            BL_COPY(signs->worst[i], range->at, range->nvars);
        }
        if (holds && cuts != NULL) {
            json_array_append_new(cuts, json_string(clear[i] ? "." : range->cuts));
        }
    }
    return holds;
}

/* Newton's method for "the worst value near each node is its sign". Averaging the rows stays in
 * their convex hull, and stops the method from cycling. */
static bool interpolate_at_worst(pattern *signs, int step)
{
    bl_branch *branch = signs->branch;
    slong size = branch->model->size;
    double kept = step < UNDAMPED_STEPS ? 0 : 1 - 2.0 / step;
    for (slong i = 0; i < size; i++) {
        const double *expansion = branch->expansions + branch->model->nodes[i] * size * size;
        signs->c[i] = bl_branch_sign(branch->number, i);
        bl_range_set_powers(&branch->range, signs->worst[i]);
        for (slong j = 0; j < size; j++) {
            double *entry = signs->rows + i * size + j;
            double moved = bl_dense_dot(expansion + j * size, branch->range.powers, size);
            *entry = step == 0 ? moved : kept * *entry + (1 - kept) * moved;
        }
    }
    double factors[MOST * MOST];
    slong pivots[MOST];
    BL_COPY(factors, signs->rows, size * size);
    branch->range.work += (double)(size * size * (size + 4));
    if (!bl_dense_lu(factors, pivots, size)) {
        return false;
    }
    bl_dense_solve_lu(signs->c, factors, pivots, size);
    return bl_dense_to_integers(signs->c, size, COEFFICIENT_BITS);
}

static bl_status separate(bool *proved, bl_branch *branch)
{
    slong size = branch->model->size;
    json_t *steps = branch->steps;
    pattern signs;
    signs.branch = branch;
    for (slong j = 0; j < size; j++) {
        signs.c[j] = bl_branch_sign(branch->number, j);
    }
    json_t *cuts = steps == NULL ? NULL : json_array();
    *proved = has_signs(&signs, cuts);
    for (int step = 0; !*proved && step < MOST_STEPS && interpolate_at_worst(&signs, step);
         step++) {
        json_array_clear(cuts);
        *proved = has_signs(&signs, cuts);
    }
    if (*proved && steps != NULL) {
        json_array_append_new(steps, bl_json_integers(signs.c, size));
        if (json_array_size(cuts) > 0) {
            json_array_append(steps, cuts);
        }
    }
    json_decref(cuts);
    return BL_OK;
}

bl_status bl_try_signs(bl_attempt *attempt)
{
    bl_status status = bl_branching_run(attempt, "signs", separate);
    if (attempt->proof != NULL) {
        json_object_set_new(attempt->proof, "nodes",
                            bl_json_indices(attempt->model->nodes, attempt->model->size));
    }
    return status;
}
