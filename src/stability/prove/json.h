/* The parts of certificates, as JSON. A rational is a text, so that it stays exact. */
#ifndef BL_STABILITY_PROVE_JSON_H
#define BL_STABILITY_PROVE_JSON_H

#include "values/result.h"

#include <jansson.h>

json_t *bl_json_number(const fmpq_t rational);
/* Doubles that hold integers below 2^53. */
json_t *bl_json_integers(const double *integers, slong length);
/* One such, times 2^bits for bits >= 0. */
json_t *bl_json_shifted(double integer, slong bits);
json_t *bl_json_indices(const slong *indices, slong length);
json_t *bl_json_numbers(const fmpq *exact, slong length);
json_t *bl_json_table(const fmpq *exact, slong rows, slong columns);
json_t *bl_json_texts(const bl_value *texts);
json_t *bl_json_terms(const bl_terms *terms, const bl_value *variables);

/* Appends it on one line; false if that fails. */
bool bl_buffer_json(bl_buffer *text, const json_t *json);

#endif
