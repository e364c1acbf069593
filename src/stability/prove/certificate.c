/* Writing certificates; docs/certificates.md describes them. */
#include "stability/prove/prove.h"

static json_t *write_claim(const bl_claim *claim, const bl_terms *terms, const char *verdict)
{
    const bl_points *points = claim->points;
    const bl_tolerance *tolerance = claim->tolerance;
    return json_pack("{sssososssoso}", "verdict", verdict, "variables",
                     bl_json_texts(points->variables), "order_ideal",
                     bl_json_terms(terms, points->variables), "shape",
                     tolerance->shape == BL_BOX ? "box" : "ellipsoid", "radii",
                     bl_json_table(tolerance->radii, tolerance->rows, points->nvars), "points",
                     bl_json_table(points->coordinates, points->count, points->nvars));
}

static json_t *write_witness(const bl_witness *witness, const bl_terms *terms)
{
    json_t *coefficients = json_array();
    for (slong j = 0; j < terms->length; j++) {
        slong t = bl_terms_find(&witness->terms, bl_terms_at(terms, j));
        json_array_append_new(coefficients,
                              t < 0 ? json_string("0") : bl_json_number(witness->coefficients + t));
    }
    json_t *brackets = json_array();
    for (slong i = 0; i < witness->count; i++) {
        json_array_append_new(
            brackets, bl_json_table(witness->brackets + 2 * i * terms->nvars, 2, terms->nvars));
    }
    return json_pack("{sssoso}", "method", "witness", "coefficients", coefficients, "brackets",
                     brackets);
}

static json_t *write_basis(const bl_taylor *model, bl_status *status, bl_context *context)
{
    slong width = model->powers.terms.nvars;
    bl_pool pool = {0};
    fmpq *frame = bl_pool_rationals(&pool, 2 * width);
    for (slong v = 0; v < width; v++) {
        fmpq_one(frame + width + v);
    }
    for (slong v = 0; v < model->nvars; v++) {
        fmpq_set(frame + model->powers.coordinate[v], model->centre + v);
        bl_scale_by_two(frame + width + model->powers.coordinate[v], model->scale[v]);
    }
    json_t *polynomials = json_array();
    fmpq *coefficients = bl_pool_rationals(&pool, model->size);
    for (slong j = 0; *status == BL_OK && j < model->size; j++) {
        *status = bl_progress(context, "writing the certificate", j, model->size);
        bl_taylor_export(coefficients, model, j);
        json_array_append_new(polynomials, bl_json_numbers(coefficients, model->size));
    }
    json_t *basis =
        json_pack("{soso}", "frame", bl_json_table(frame, 2, width), "polynomials", polynomials);
    bl_pool_clear(&pool);
    return basis;
}

/* One member a line, so that the claim can be read without a tool. */
static bool append_object(bl_buffer *text, const char *name, json_t *object)
{
    bool written = object != NULL;
    const char *separator = "";
    bl_buffer_printf(text, ",\n \"%s\": {", name);
    for (void *member = json_object_iter(object); member != NULL;
         member = json_object_iter_next(object, member)) {
        bl_buffer_printf(text, "%s\n  \"%s\": ", separator, json_object_iter_key(member));
        written = written && bl_buffer_json(text, json_object_iter_value(member));
        separator = ",";
    }
    bl_buffer_append(text, "}");
    json_decref(object);
    return written;
}

bl_status bl_set_certificate(bl_value *result, const bl_prover *prover, const bl_witness *witness,
                             bl_context *context)
{
    bl_status status = BL_OK;
    const bl_sample *sample = prover->proved;
    bool modelled = witness == NULL && sample->modelled;
    const bl_terms *terms = witness != NULL ? prover->claim->order_ideal
                            : modelled      ? &sample->model.powers.terms
                                            : &sample->terms;
    json_t *proof = witness != NULL ? write_witness(witness, terms) : json_copy(prover->proof);
    if (modelled && !sample->whole) {
        json_object_set_new(proof, "points",
                            bl_json_indices(sample->indices, sample->points.count));
    }
    /* The oldest version whose checker can read the proof. */
    bool newer =
        json_object_get(proof, "points") != NULL || json_object_get(proof, "summands") != NULL;
    bl_buffer text = {0};
    bl_buffer_printf(&text, "{\"format\": \"borderline-certificate\", \"format_version\": %d",
                     newer ? 2 : 1);
    bool written = append_object(
        &text, "claim", write_claim(prover->claim, terms, witness != NULL ? "unstable" : "stable"));
    if (modelled) {
        written =
            append_object(&text, "basis", write_basis(&sample->model, &status, context)) && written;
    }
    written = append_object(&text, "proof", proof) && written;
    bl_buffer_append(&text, "}\n");
    if (status == BL_OK && !written) {
        status = BL_FAIL(context, BL_LIMIT, "the certificate could not be written as JSON");
    }
    if (status == BL_OK) {
        bl_record_set(result, "certificate", bl_value_take_buffer(&text));
    }
    bl_buffer_clear(&text);
    return status;
}
