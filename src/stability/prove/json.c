#include "stability/prove/json.h"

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

json_t *bl_json_number(const fmpq_t rational)
{
    bl_buffer text = {0};
    bl_buffer_decimal(&text, rational);
    json_t *string = json_string(bl_buffer_text(&text));
    bl_buffer_clear(&text);
    return string;
}

json_t *bl_json_numbers(const fmpq *exact, slong length)
{
    json_t *list = json_array();
    for (slong i = 0; i < length; i++) {
        json_array_append_new(list, bl_json_number(exact + i));
    }
    return list;
}

json_t *bl_json_table(const fmpq *exact, slong rows, slong columns)
{
    json_t *list = json_array();
    for (slong i = 0; i < rows; i++) {
        json_array_append_new(list, bl_json_numbers(exact + i * columns, columns));
    }
    return list;
}

json_t *bl_json_texts(const bl_value *texts)
{
    json_t *list = json_array();
    for (size_t i = 0; i < bl_value_length(texts); i++) {
        json_array_append_new(list, json_string(bl_text_at(texts, i)));
    }
    return list;
}

json_t *bl_json_terms(const bl_terms *terms, const bl_value *variables)
{
    bl_value *texts = bl_spell_terms(terms, variables);
    json_t *list = bl_json_texts(texts);
    bl_value_free(texts);
    return list;
}

static int append_bytes(const char *bytes, size_t length, void *text)
{
    bl_buffer_append_bytes(text, bytes, length);
    return 0;
}

bool bl_buffer_json(bl_buffer *text, const json_t *json)
{
    return json_dump_callback(json, append_bytes, text, JSON_COMPACT | JSON_ENCODE_ANY) == 0;
}
