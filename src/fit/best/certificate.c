/* docs/fit-proofs.md gives the format. */
#include "fit/best/bound.h"

#include "fit/equation/distance.h"
#include "stability/prove/json.h"

/* Jansson's tree and the text, for a coordinate and its move. */
#define BYTES_PER_COORDINATE 400.0

static json_t *write_claim(const bl_best *best, const bl_bound *bound)
{
    const bl_cloud *cloud = best->whole;
    const bl_support *support = best->space.support;
    const bl_value *variables = cloud->points->variables;
    return json_pack(
        "{so so so sI so ss so so}", "variables", bl_json_texts(variables), "order_ideal",
        bl_json_terms(&support->monomials.terms, variables), "support",
        bl_json_table(support->rows, support->size, support->monomials.count), "outliers",
        (json_int_t)best->plan.outliers, "lower", bl_json_number(bound->lower), "shape",
        cloud->tolerance.shape == BL_BOX ? "box" : "ellipsoid", "radii",
        bl_json_table(cloud->tolerance.radii, cloud->tolerance.rows, cloud->nvars), "points",
        bl_json_table(cloud->points->coordinates, cloud->points->count, cloud->nvars));
}

static json_t *write_part(const bl_bound_part *part, slong nvars)
{
    json_t *nodes = json_array();
    for (slong i = 0; i < part->count; i++) {
        json_t *node = json_pack("{sI so so}", "point", (json_int_t)part->points[i], "weight",
                                 bl_json_number(part->weights + i), "shares",
                                 bl_json_indices(part->shares + i * part->groups, part->groups));
        if (part->normals != NULL) {
            json_object_set_new(node, "normal", bl_json_indices(part->normals + i * nvars, nvars));
        }
        json_array_append_new(nodes, node);
    }
    return json_pack("{so so}", "factor", bl_json_number(part->factor), "nodes", nodes);
}

static json_t *write_lower(const bl_best *best, const bl_bound *bound)
{
    const bl_cloud *cloud = best->whole;
    json_t *parts = json_array();
    for (slong i = 0; !fmpq_is_zero(bound->lower) && i < bound->count; i++) {
        json_array_append_new(parts, write_part(bound->parts + i, cloud->nvars));
    }
    fmpq *frame = _fmpq_vec_init(2 * cloud->nvars);
    bl_copy_rationals(frame, cloud->centre, cloud->nvars);
    bl_cloud_scales(frame + cloud->nvars, cloud);
    json_t *proof = json_pack("{so so so}", "frame", bl_json_table(frame, 2, cloud->nvars), "basis",
                              bl_json_table(best->space.change, best->space.size, best->space.size),
                              "parts", parts);
    _fmpq_vec_clear(frame, 2 * cloud->nvars);
    return proof;
}

static bl_status write_upper(json_t *claim, json_t *proof, const bl_best *best,
                             const bl_equation *equation, bl_context *context)
{
    const bl_cloud *cloud = &best->cloud;
    const bl_support *support = best->space.support;
    fmpq *polynomial = _fmpq_vec_init(support->monomials.count);
    fmpq *moves = _fmpq_vec_init(cloud->count * cloud->nvars);
    bl_monomials_read(polynomial, &support->monomials, equation->polynomial);
    json_t *factors = json_array();
    for (slong j = 0; j < support->size; j++) {
        json_array_append_new(factors, bl_json_number(polynomial + support->leads[j]));
    }
    json_object_set_new(claim, "equation", factors);
    json_object_set_new(claim, "upper", bl_json_number(&equation->distance));
    bl_status status =
        bl_find_moves(moves, &equation->distance, &support->monomials, polynomial, cloud, context);
    json_t *list = json_array();
    for (slong i = 0; i < cloud->points->count; i++) {
        json_array_append_new(list, json_null());
    }
    for (slong i = 0; status == BL_OK && i < cloud->count; i++) {
        json_array_set_new(list, (size_t)bl_cloud_at(cloud, i),
                           bl_json_numbers(moves + i * cloud->nvars, cloud->nvars));
    }
    json_object_set_new(proof, "moves", list);
    _fmpq_vec_clear(polynomial, support->monomials.count);
    _fmpq_vec_clear(moves, cloud->count * cloud->nvars);
    return status;
}

bl_status bl_fit_certificate(bl_value **certificate, const bl_best *best, const bl_bound *bound,
                             const bl_equation *equation, bl_context *context)
{
    const bl_points *points = best->whole->points;
    BL_TRY(bl_reserve(context, BYTES_PER_COORDINATE * (double)(points->count * points->nvars),
                      "the certificate"));
    json_t *claim = write_claim(best, bound);
    json_t *proof = write_lower(best, bound);
    bl_status status =
        equation->proved ? write_upper(claim, proof, best, equation, context) : BL_OK;
    json_t *root = json_pack("{ss si so so}", "format", "borderline-fit-certificate",
                             "format_version", 1, "claim", claim, "proof", proof);
    bl_buffer text = {0};
    if (status == BL_OK && !bl_buffer_json(&text, root)) {
        status = BL_FAIL(context, BL_INTERNAL_ERROR, "the certificate could not be written");
    }
    json_decref(root);
    bl_buffer_append(&text, "\n");
    return bl_result_deliver(certificate, bl_value_take_buffer(&text), status);
}
