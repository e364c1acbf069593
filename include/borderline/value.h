/* Values: the trees that hold every result, and every input that is not a set of points. */
#ifndef BORDERLINE_VALUE_H
#define BORDERLINE_VALUE_H

#include <borderline/context.h>

/* GMP declares its functions on streams only after stdio.h. */
#include <stdio.h>

#include <gmp.h>

BL_BEGIN_DECLARATIONS

/* Values are reference counted. Each bl_value_new_* and bl_value_retain gives one reference, which
 * bl_value_free gives up. A function that "consumes" a value gives it up for the caller, who must
 * not free it again. Accessors lend: do not free what they return, or use it after its owner is
 * freed. An accessor given NULL or a value of another kind returns NULL, 0 or false, so lookups can
 * be chained. */
typedef struct bl_value bl_value;

typedef enum {
    BL_VALUE_NULL,
    BL_VALUE_BOOLEAN,
    BL_VALUE_INTEGER, /* a count or an index */
    BL_VALUE_TEXT,
    BL_VALUE_RATIONAL,   /* or a residue, in a result whose "characteristic" is a prime */
    BL_VALUE_BALL,       /* decimals mid and rad, with |true value - mid| <= rad */
    BL_VALUE_QUOTIENT,   /* a rational function of the result's "parameter" */
    BL_VALUE_TERM,       /* one exponent for each of the result's "variables" */
    BL_VALUE_POLYNOMIAL, /* terms with coefficients; the first term is the marked one */
    BL_VALUE_LIST,
    BL_VALUE_RECORD
} bl_value_kind;

typedef int32_t bl_exponent;

/* What a result says of the question asked. The numbers are the command's exit statuses. */
typedef enum {
    BL_OUTCOME_DONE = 0,
    BL_OUTCOME_NO = 1,
    BL_OUTCOME_UNDECIDED = 3,
    BL_OUTCOME_LIMIT = 4 /* the time ran out; what the result holds is still proved */
} bl_outcome;

BL_API bl_value *bl_value_new_null(void);
BL_API bl_value *bl_value_new_boolean(bool truth);
BL_API bl_value *bl_value_new_integer(int64_t integer);
BL_API bl_value *bl_value_new_text(const char *text);
/* The denominator must not be zero. */
BL_API bl_value *bl_value_new_rational(const mpq_t rational);
BL_API bl_value *bl_value_new_ball(const mpq_t mid, const mpq_t rad);
/* Consumes two polynomials in one variable, with rational coefficients. */
BL_API bl_value *bl_value_new_quotient(bl_value *numerator, bl_value *denominator);
BL_API bl_value *bl_value_new_term(const bl_exponent *exponents, size_t variable_count);
BL_API bl_value *bl_value_new_polynomial(size_t variable_count);
BL_API bl_value *bl_value_new_list(void);
BL_API bl_value *bl_value_new_record(void);

/* Reads "2.449", "-41/10" or "1e-6" exactly. */
BL_API bl_status bl_value_parse_number(bl_value **number, const char *text, bl_context *context);

BL_API bl_value *bl_value_retain(const bl_value *value);
BL_API void bl_value_free(bl_value *value);

/* These consume their last argument, even where they drop it. Keys and exponents are copied. */
BL_API void bl_list_append(bl_value *list, bl_value *item);
/* Replaces the key's value, if it has one. A NULL item removes the key. */
BL_API void bl_record_set(bl_value *record, const char *key, bl_value *item);
/* The term must be new to the polynomial. An exactly zero coefficient is dropped. */
BL_API void bl_polynomial_append(bl_value *polynomial, const bl_exponent *exponents,
                                 bl_value *coefficient);

BL_API bl_value_kind bl_value_kind_of(const bl_value *value);
BL_API bool bl_value_boolean(const bl_value *value);
BL_API int64_t bl_value_integer(const bl_value *value);
BL_API const char *bl_value_text(const bl_value *value);
/* True for an integer or a rational. */
BL_API bool bl_value_rational(mpq_t rational, const bl_value *value);
/* True for a ball, and for an exact number, whose rad is 0. */
BL_API bool bl_value_ball(mpq_t mid, mpq_t rad, const bl_value *value);

/* Items of a list, fields of a record, terms of a polynomial, or the 2 parts of a quotient. */
BL_API size_t bl_value_length(const bl_value *value);
/* An item, a field's value, a coefficient, or a quotient's numerator (0) or denominator (1). */
BL_API const bl_value *bl_value_at(const bl_value *value, size_t index);
BL_API const char *bl_record_key(const bl_value *record, size_t index);
BL_API const bl_value *bl_record_get(const bl_value *record, const char *key);

/* Of a term or a polynomial. */
BL_API size_t bl_value_variable_count(const bl_value *value);
/* Of a polynomial's term, or with index 0 of a term. */
BL_API const bl_exponent *bl_value_exponents(const bl_value *value, size_t index);

/* Equal in kind and content, in the same order. */
BL_API bool bl_value_equal(const bl_value *left, const bl_value *right);

BL_API bl_outcome bl_result_outcome(const bl_value *result);

BL_END_DECLARATIONS

#endif
