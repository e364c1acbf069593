/* Values in FLINT's types. */
#ifndef BL_VALUES_VALUE_H
#define BL_VALUES_VALUE_H

#include "core/number.h"
#include "core/rationals.h"
#include "terms/terms.h"
#include <borderline/value.h>

/* The last step of a public function: gives the caller the result, or frees it on a failure. */
bl_status bl_result_deliver(bl_value **out, bl_value *result, bl_status status);

bl_value *bl_value_new_fmpq(const fmpq_t number);
/* Moves a canonical number into the value, and leaves 0 behind. */
bl_value *bl_value_take_fmpq(fmpq_t number);
/* See bl_ball_to_decimals. An exact zero becomes the rational 0. */
bl_value *bl_value_new_arb(const arb_t ball, slong digits);
/* An enclosure of the number, good to `digits`. */
bl_value *bl_value_new_rounded(const fmpq_t number, slong digits);
/* sign * sqrt(square): a rational if it is one and `exact` is set, else an enclosure. */
bl_value *bl_value_new_root(const fmpq_t square, int sign, bool exact, slong digits);
bl_value *bl_value_new_fmpq_ball(const fmpq_t mid, const fmpq_t rad);
/* A text of the first `length` bytes. */
bl_value *bl_value_new_span(const char *text, size_t length);
/* Moves the buffer's text into the value, and leaves the buffer empty. */
bl_value *bl_value_take_buffer(bl_buffer *buffer);
bl_value *bl_value_new_fmpq_list(const fmpq *numbers, slong length);

/* A rational, or the midpoint of a ball; else NULL. */
const fmpq *bl_value_mid(const bl_value *value);
/* The radius of a ball; else NULL. */
const fmpq *bl_value_rad(const bl_value *value);
/* False unless the value is an integer, a rational or a ball. */
bool bl_value_to_arb(arb_t ball, const bl_value *value, slong precision);
/* From an integer, a rational, or a text that spells a number. */
bl_status bl_value_to_fmpq(fmpq_t number, const bl_value *value, bl_context *context);
bool bl_value_is_text(const bl_value *value, const char *text);
/* Is the text an item of the list? */
bool bl_is_among(const bl_value *names, const char *name);
/* The place of the first item that equals this one, or -1. */
slong bl_list_find(const bl_value *list, const bl_value *item);
/* Is it the rational 0, and not a ball around it? */
bool bl_is_exact_zero(const bl_value *number);
/* Of a polynomial or a term; 0 for the zero polynomial. */
slong bl_polynomial_degree(const bl_value *polynomial);
/* Is no coefficient a ball? */
bool bl_polynomial_is_exact(const bl_value *polynomial);

/* The text of an item; NULL if it is none. */
const char *bl_text_at(const bl_value *list, size_t index);

/* Each reads the key's value, and gives 0, false or NULL if that is missing or of another kind. */
bool bl_record_has(const bl_value *record, const char *key);
slong bl_record_length(const bl_value *record, const char *key);
slong bl_record_integer(const bl_value *record, const char *key);
bool bl_record_boolean(const bl_value *record, const char *key);
const char *bl_record_text(const bl_value *record, const char *key);
bool bl_record_is_text(const bl_value *record, const char *key, const char *text);
const fmpq *bl_record_mid(const bl_value *record, const char *key);
const bl_value *bl_record_at(const bl_value *record, const char *key, size_t index);

void bl_record_set_integer(bl_value *record, const char *key, slong integer);
void bl_record_set_boolean(bl_value *record, const char *key, bool truth);
void bl_record_set_text(bl_value *record, const char *key, const char *text);
void bl_record_set_fmpq(bl_value *record, const char *key, const fmpq_t number);
/* The caller keeps its own reference to the item. NULL removes the key. */
void bl_record_share(bl_value *record, const char *key, const bl_value *item);
/* A new record that shares the fields. */
bl_value *bl_record_copy(const bl_value *record);
/* A new list that shares the items, or the first `most` of them. */
bl_value *bl_list_copy(const bl_value *list, size_t most);
/* As qsort does, so `compare` gets the places of two items. No one else may hold the list. */
void bl_list_sort(bl_value *list, int (*compare)(const void *left, const void *right));

/* 0 for the rationals, also from NULL, or else a prime below 2^63; BL_BAD_INPUT otherwise. */
bl_status bl_value_to_characteristic(ulong *characteristic, const bl_value *value,
                                     bl_context *context);
/* From 0 to prime - 1. BL_BAD_INPUT if the prime divides the denominator. */
bl_status bl_residue_of_fmpq(ulong *residue, const fmpq_t number, ulong prime, bl_context *context);
/* A number of a prime field is a rational in a result, which names the characteristic. */
bl_value *bl_value_new_residue(ulong residue);

/* 1 for an opening bracket, -1 for a closing one, else 0. */
int bl_depth_change(char character);
/* The trimmed pieces of "a, b" or "{a, b}", split at commas outside brackets, as texts. */
bl_value *bl_split_list(const char *text);

#endif
