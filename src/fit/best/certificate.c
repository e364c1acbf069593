/* docs/fit-proofs.md gives the format. */
#include "fit/best/bound.h"

#include "fit/equation/distance.h"

#include <jansson.h>

/* Jansson's tree and the text, for a coordinate and its move. */
#define BYTES_PER_COORDINATE 400.0

static json_t *number(const fmpq_t exact)
{
    bl_buffer text = {0};
    bl_buffer_decimal(&text, exact);
    json_t *json = json_string(bl_buffer_text(&text));
    bl_buffer_clear(&text);
    return json;
}

static json_t *numbers(const fmpq *exact, slong length)
{
    json_t *list = json_array();
    for (slong i = 0; i < length; i++) {
        json_array_append_new(list, number(exact + i));
    }
    return list;
}

static json_t *integers(const slong *whole, slong length)
{
    json_t *list = json_array();
    for (slong i = 0; i < length; i++) {
        json_array_append_new(list, json_integer(whole[i]));
    }
    return list;
}

static json_t *table(const fmpq *exact, slong rows, slong columns)
{
    json_t *list = json_array();
    for (slong i = 0; i < rows; i++) {
        json_array_append_new(list, numbers(exact + i * columns, columns));
    }
    return list;
}

static json_t *write_claim(const bl_best *best, const bl_bound *bound, slong outliers)
{
    const bl_cloud *cloud = best->whole;
    const bl_support *support = best->space.support;
    bl_names names;
    bl_names_init(&names, cloud->points->variables);
    json_t *variables = json_array();
    for (slong v = 0; v < names.count; v++) {
        json_array_append_new(variables, json_string(names.names[v]));
    }
    json_t *terms = json_array();
    for (slong t = 0; t < support->monomials.count; t++) {
        bl_buffer text = {0};
        bl_buffer_term(&text, bl_terms_at(&support->monomials.terms, t), &names);
        json_array_append_new(terms, json_string(bl_buffer_text(&text)));
        bl_buffer_clear(&text);
    }
    bl_names_clear(&names);
    return json_pack("{so so so sI so ss so so}", "variables", variables, "order_ideal", terms,
                     "support", table(support->rows, support->size, support->monomials.count),
                     "outliers", (json_int_t)outliers, "lower", number(&bound->lower), "shape",
                     cloud->tolerance.shape == BL_BOX ? "box" : "ellipsoid", "radii",
                     table(cloud->tolerance.radii, cloud->tolerance.rows, cloud->nvars), "points",
                     table(cloud->points->coordinates, cloud->points->count, cloud->nvars));
}

static json_t *write_part(const bl_bound_part *part, slong nvars)
{
    json_t *nodes = json_array();
    for (slong i = 0; i < part->count; i++) {
        json_t *node = json_pack("{sI so so}", "point", (json_int_t)part->points[i], "weight",
                                 number(part->weights + i), "shares",
                                 integers(part->shares + i * part->groups, part->groups));
        if (part->normals != NULL) {
            json_object_set_new(node, "normal", integers(part->normals + i * nvars, nvars));
        }
        json_array_append_new(nodes, node);
    }
    return json_pack("{so so}", "factor", number(&part->factor), "nodes", nodes);
}

static json_t *write_lower(const bl_best *best, const bl_bound *bound)
{
    const bl_cloud *cloud = best->whole;
    json_t *parts = json_array();
    for (slong i = 0; !fmpq_is_zero(&bound->lower) && i < bound->count; i++) {
        json_array_append_new(parts, write_part(bound->parts + i, cloud->nvars));
    }
    fmpq *frame = _fmpq_vec_init(2 * cloud->nvars);
    bl_copy_rationals(frame, cloud->centre, cloud->nvars);
    bl_cloud_scales(frame + cloud->nvars, cloud);
    json_t *proof =
        json_pack("{so so so}", "frame", table(frame, 2, cloud->nvars), "basis",
                  table(best->space.change, best->space.size, best->space.size), "parts", parts);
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
        json_array_append_new(factors, number(polynomial + support->leads[j]));
    }
    json_object_set_new(claim, "equation", factors);
    json_object_set_new(claim, "upper", number(&equation->distance));
    bl_status status =
        bl_find_moves(moves, &equation->distance, &support->monomials, polynomial, cloud, context);
    json_t *list = json_array();
    for (slong i = 0; i < cloud->points->count; i++) {
        json_array_append_new(list, json_null());
    }
    for (slong i = 0; status == BL_OK && i < cloud->count; i++) {
        json_array_set_new(list, (size_t)bl_cloud_at(cloud, i),
                           numbers(moves + i * cloud->nvars, cloud->nvars));
    }
    json_object_set_new(proof, "moves", list);
    _fmpq_vec_clear(polynomial, support->monomials.count);
    _fmpq_vec_clear(moves, cloud->count * cloud->nvars);
    return status;
}

static int append_bytes(const char *bytes, size_t length, void *text)
{
    bl_buffer_append_bytes(text, bytes, length);
    return 0;
}

bl_status bl_fit_certificate(bl_value **certificate, const bl_best *best, const bl_bound *bound,
                             const bl_equation *equation, slong outliers, bl_context *context)
{
    const bl_points *points = best->whole->points;
    BL_TRY(bl_reserve(context, BYTES_PER_COORDINATE * (double)(points->count * points->nvars),
                      "the certificate"));
    json_t *claim = write_claim(best, bound, outliers);
    json_t *proof = write_lower(best, bound);
    bl_status status =
        equation->proved ? write_upper(claim, proof, best, equation, context) : BL_OK;
    json_t *root = json_pack("{ss si so so}", "format", "borderline-fit-certificate",
                             "format_version", 1, "claim", claim, "proof", proof);
    bl_buffer text = {0};
    if (status == BL_OK && json_dump_callback(root, append_bytes, &text, JSON_COMPACT) != 0) {
        status = BL_FAIL(context, BL_INTERNAL_ERROR, "the certificate could not be written");
    }
    json_decref(root);
    bl_buffer_append(&text, "\n");
    return bl_result_deliver(certificate, bl_value_take_buffer(&text), status);
}
