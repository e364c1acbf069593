/* Writing certificates; docs/certificates.md describes them. */
#include "stability/prove/prove.h"

json_t *bl_json_integers(const double *integers, slong length)
{
    json_t *array = json_array();
    for (slong i = 0; i < length; i++) {
        json_array_append_new(array, json_integer((json_int_t)integers[i]));
    }
    return array;
}

json_t *bl_json_indices(const slong *indices, slong length)
{
    json_t *array = json_array();
    for (slong i = 0; i < length; i++) {
        json_array_append_new(array, json_integer(indices[i]));
    }
    return array;
}

json_t *bl_json_shifted(double integer, slong bits)
{
    fmpq_t number;
    fmpq_init(number);
    fmpz_set_d(fmpq_numref(number), integer);
    fmpq_mul_2exp(number, number, (ulong)bits);
    json_t *json = bits == 0 ? json_integer((json_int_t)integer) : bl_json_number(number);
    fmpq_clear(number);
    return json;
}

json_t *bl_proof_new(const char *method)
{
    return json_pack("{ss}", "method", method);
}

static json_t *take_string(bl_buffer *buffer)
{
    json_t *string = json_string(bl_buffer_text(buffer));
    bl_buffer_clear(buffer);
    return string;
}

json_t *bl_json_number(const fmpq_t rational)
{
    bl_buffer text = {0};
    bl_buffer_decimal(&text, rational);
    return take_string(&text);
}

static json_t *table(const fmpq *entries, slong rows, slong columns)
{
    json_t *array = json_array();
    for (slong i = 0; i < rows; i++) {
        json_t *row = json_array();
        for (slong j = 0; j < columns; j++) {
            json_array_append_new(row, bl_json_number(entries + i * columns + j));
        }
        json_array_append_new(array, row);
    }
    return array;
}

/* A rational, or lists of them. */
static json_t *numbers(const bl_value *value)
{
    if (bl_value_kind_of(value) != BL_VALUE_LIST) {
        return bl_json_number(bl_value_mid(value));
    }
    json_t *array = json_array();
    for (size_t i = 0; i < bl_value_length(value); i++) {
        json_array_append_new(array, numbers(bl_value_at(value, i)));
    }
    return array;
}

static json_t *write_claim(const bl_claim *claim, const bl_terms *terms, const char *verdict)
{
    const bl_points *points = claim->points;
    const bl_tolerance *tolerance = claim->tolerance;
    bl_names names;
    bl_names_init(&names, points->variables);
    json_t *variables = json_array();
    json_t *order_ideal = json_array();
    for (slong v = 0; v < names.count; v++) {
        json_array_append_new(variables, json_string(names.names[v]));
    }
    for (slong j = 0; j < terms->length; j++) {
        bl_buffer text = {0};
        bl_buffer_term(&text, bl_terms_at(terms, j), &names);
        json_array_append_new(order_ideal, take_string(&text));
    }
    bl_names_clear(&names);
    return json_pack("{sssososssoso}", "verdict", verdict, "variables", variables, "order_ideal",
                     order_ideal, "shape", tolerance->shape == BL_BOX ? "box" : "ellipsoid",
                     "radii", table(tolerance->radii, tolerance->rows, points->nvars), "points",
                     table(points->coordinates, points->count, points->nvars));
}

static json_t *write_witness(const bl_value *witness, const bl_terms *terms)
{
    const bl_value *polynomial = bl_record_get(witness, "polynomial");
    json_t *coefficients = json_array();
    for (slong j = 0; j < terms->length; j++) {
        json_array_append_new(coefficients, json_string("0"));
    }
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        json_array_set_new(coefficients,
                           (size_t)bl_terms_find(terms, bl_value_exponents(polynomial, i)),
                           numbers(bl_value_at(polynomial, i)));
    }
    json_t *proof = bl_proof_new("witness");
    json_object_set_new(proof, "coefficients", coefficients);
    json_object_set_new(proof, "brackets", numbers(bl_record_get(witness, "brackets")));
    return proof;
}

static json_t *write_basis(const bl_taylor *model, bl_status *status, bl_context *context)
{
    slong width = model->powers.terms.nvars;
    fmpq *frame = _fmpq_vec_init(2 * width);
    for (slong v = 0; v < width; v++) {
        fmpq_one(frame + width + v);
    }
    for (slong v = 0; v < model->nvars; v++) {
        fmpq *scale = frame + width + model->powers.coordinate[v];
        fmpq_set(frame + model->powers.coordinate[v], model->centre + v);
        fmpq_mul_2exp(scale, scale, (ulong)FLINT_MAX(model->scale[v], 0));
        fmpq_div_2exp(scale, scale, (ulong)FLINT_MAX(-model->scale[v], 0));
    }
    json_t *polynomials = json_array();
    fmpz *coefficients = _fmpz_vec_init(model->size);
    for (slong j = 0; *status == BL_OK && j < model->size; j++) {
        *status = bl_progress(context, "writing the certificate", j, model->size);
        bl_taylor_export(coefficients, model, j);
        json_t *polynomial = json_array();
        for (slong term = 0; term < model->size; term++) {
            bl_buffer text = {0};
            bl_buffer_integer(&text, coefficients + term);
            json_array_append_new(polynomial, take_string(&text));
        }
        json_array_append_new(polynomials, polynomial);
    }
    json_t *basis =
        json_pack("{soso}", "frame", table(frame, 2, width), "polynomials", polynomials);
    _fmpz_vec_clear(coefficients, model->size);
    _fmpq_vec_clear(frame, 2 * width);
    return basis;
}

static int append_bytes(const char *bytes, size_t length, void *buffer)
{
    bl_buffer_append_bytes(buffer, bytes, length);
    return 0;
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
        written = written && json_dump_callback(json_object_iter_value(member), append_bytes, text,
                                                JSON_COMPACT | JSON_ENCODE_ANY) == 0;
        separator = ",";
    }
    bl_buffer_append(text, "}");
    json_decref(object);
    return written;
}

/* The oldest version whose checker can read the proof. */
static int least_version(const json_t *proof)
{
    return json_object_get(proof, "points") != NULL || json_object_get(proof, "summands") != NULL
               ? 2
               : 1;
}

bl_status bl_set_certificate(bl_value *result, const bl_prover *prover, const bl_value *witness,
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
    bl_buffer text = {0};
    bl_buffer_printf(&text, "{\"format\": \"borderline-certificate\", \"format_version\": %d",
                     least_version(proof));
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
