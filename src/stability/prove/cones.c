/* Each orthant of the coefficients is split until every piece is excluded. */
#include "stability/prove/cone.h"

/* Bounds the stack. A cone that is still open so deep is all but a ray, which is near a witness. */
enum { MOST_DEPTH = 150 };
/* So many points all get slots at once. Of more, only the nodes do, to keep each game small. */
enum { FEW_POINTS = 32 };
/* Scanning all the points for a better side costs more than a split, so only some depths do. */
enum { LOOK_EVERY = 6 };

static slong first_points(const bl_taylor *model)
{
    return model->count <= FEW_POINTS ? model->count : model->size;
}

double bl_cones_cost(const bl_taylor *model)
{
    double size = (double)model->size;
    double orthants = (double)((slong)1 << (model->size - 1));
    return orthants * (double)first_points(model) * size * 40 * (size + 4);
}

static bl_status exclude(bool *excluded, bl_cone *cone, slong depth);

static bl_status split(bool *excluded, bl_cone *cone, slong side, slong depth)
{
    slong pair[2];
    slong parts = bl_cone_choose_split(pair, cone, side);
    if (cone->branch->steps != NULL) {
        json_array_append_new(cone->branch->steps,
                              json_pack("[sIII]", "split", (json_int_t)pair[0], (json_int_t)pair[1],
                                        (json_int_t)parts));
    }
    bl_edge *middle = BL_NEW(bl_edge, 1);
    for (slong j = 0; j < cone->size; j++) {
        middle->c[j] = ((double)parts * cone->edges[pair[0]]->c[j] +
                        (double)(BL_SPLIT_PARTS - parts) * cone->edges[pair[1]]->c[j]) /
                       BL_SPLIT_PARTS;
    }
    bl_status status = BL_OK;
    *excluded = true;
    for (int half = 0; status == BL_OK && *excluded && half < 2; half++) {
        bl_edge *replaced = cone->edges[pair[half]];
        cone->edges[pair[half]] = middle;
        status = exclude(excluded, cone, depth + 1);
        cone->edges[pair[half]] = replaced;
    }
    bl_free(middle);
    return status;
}

/* A new side is tried before any split. */
static bl_status exclude(bool *excluded, bl_cone *cone, slong depth)
{
    *excluded = false;
    slong side = -1;
    for (slong slots = 0; slots != cone->game.rows;) {
        BL_TRY(bl_poll(cone->branch->context));
        if (!bl_branch_charge(cone->branch)) {
            return BL_OK;
        }
        bl_cone_finding found = bl_cone_examine(cone);
        if (found != BL_CONE_OPEN || depth == MOST_DEPTH) {
            *excluded = found == BL_CONE_EXCLUDED;
            return BL_OK;
        }
        slots = cone->game.rows;
        side = bl_cone_refuting_side(cone, depth % LOOK_EVERY == 0);
    }
    return side < 0 ? BL_OK : split(excluded, cone, side, depth);
}

static bl_status exclude_orthant(bool *proved, bl_branch *branch)
{
    const bl_taylor *model = branch->model;
    bl_cone cone = {branch, &branch->range, model->size,
                    .game = {.rows = 2 * first_points(model), .columns = model->size}};
    for (slong slot = 0; slot < cone.game.rows; slot++) {
        cone.sides[slot] = 2 * model->nodes[slot / 2] + slot % 2;
    }
    bl_edge *axes = BL_NEW(bl_edge, model->size);
    for (slong j = 0; j < model->size; j++) {
        axes[j].c[j] = bl_branch_sign(branch->number, j);
        cone.edges[j] = axes + j;
    }
    bl_status status = exclude(proved, &cone, 0);
    bl_free(axes);
    return status;
}

bl_status bl_try_cones(bl_attempt *attempt)
{
    return bl_branching_run(attempt, "cones", exclude_orthant);
}
