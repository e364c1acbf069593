/* Polynomials from the shell's symbols to the variables of the call. */
#include "common/call.h"

#include <stdlib.h>
#include <string.h>

enum { NOWHERE = -1, IN_COEFFICIENTS = -2 };

typedef struct {
    bl_call *call;
    const bl_value *symbols;
    size_t variable_count;
    ptrdiff_t *places;  /* of each symbol among the variables */
    bool splits;        /* is one of the symbols the parameter? */
    bl_exponent *term;  /* the term last moved */
    bl_exponent degree; /* its degree in the parameter */
} mover;

static bl_status move_term(mover *self, const bl_value *polynomial, size_t index)
{
    if (bl_value_variable_count(polynomial) != bl_value_length(self->symbols)) {
        return bl_call_refuse(self->call, "a polynomial belongs to another ring");
    }
    const bl_exponent *exponents = bl_value_exponents(polynomial, index);
    memset(self->term, 0, self->variable_count * sizeof *self->term);
    self->degree = 0;
    for (size_t j = 0; j < bl_value_variable_count(polynomial); j++) {
        if (self->places[j] >= 0) {
            self->term[self->places[j]] = exponents[j];
        } else if (self->places[j] == IN_COEFFICIENTS) {
            self->degree = exponents[j];
        } else if (exponents[j] != 0) {
            return bl_call_refuse(self->call,
                                  "%s is not one of the variables: see --variables and --parameter",
                                  bl_value_text(bl_value_at(self->symbols, j)));
        }
    }
    return BL_OK;
}

/* The part of the polynomial with the monomial `term`, as a polynomial in the parameter. Its terms
 * are marked as `taken`. Every term is known to move. */
static bl_value *collect(mover *self, const bl_value *polynomial, const bl_value *term, bool *taken)
{
    bl_value *coefficient = bl_value_new_polynomial(1);
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        if (!taken[i] && move_term(self, polynomial, i) == BL_OK &&
            memcmp(self->term, bl_value_exponents(term, 0),
                   self->variable_count * sizeof *self->term) == 0) {
            bl_polynomial_append(coefficient, &self->degree,
                                 bl_value_retain(bl_value_at(polynomial, i)));
            taken[i] = true;
        }
    }
    return coefficient;
}

static bl_value *new_coefficient(bl_value *numerator, const bl_value *denominator)
{
    if (denominator != NULL) {
        return bl_value_new_quotient(numerator, bl_value_retain(denominator));
    }
    if (bl_value_length(numerator) == 1 && bl_value_exponents(numerator, 0)[0] == 0) {
        bl_value *constant = bl_value_retain(bl_value_at(numerator, 0));
        bl_value_free(numerator);
        return constant;
    }
    const bl_exponent zero = 0;
    bl_value *one = bl_value_new_polynomial(1);
    bl_polynomial_append(one, &zero, bl_value_new_integer(1));
    return bl_value_new_quotient(numerator, one);
}

static bl_status move_polynomial(bl_value *moved, mover *self, const bl_value *polynomial,
                                 const bl_value *denominator)
{
    bool *taken = calloc(bl_value_length(polynomial) + 1, sizeof *taken);
    if (taken == NULL) {
        return bl_call_refuse(self->call, "out of memory");
    }
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && i < bl_value_length(polynomial); i++) {
        status = move_term(self, polynomial, i);
        if (status == BL_OK && !self->splits) {
            bl_polynomial_append(moved, self->term, bl_value_retain(bl_value_at(polynomial, i)));
        } else if (status == BL_OK && !taken[i]) {
            bl_value *term = bl_value_new_term(self->term, self->variable_count);
            bl_value *numerator = collect(self, polynomial, term, taken);
            bl_polynomial_append(moved, bl_value_exponents(term, 0),
                                 new_coefficient(numerator, denominator));
            bl_value_free(term);
        }
    }
    free(taken);
    return status;
}

static bl_status move_quotient(bl_value *moved, mover *self, const bl_value *quotient)
{
    const bl_value *below = bl_value_at(quotient, 1);
    bl_value *denominator = bl_value_new_polynomial(1);
    bool fits = self->splits && bl_value_length(below) > 0;
    for (size_t i = 0; fits && i < bl_value_length(below); i++) {
        fits = move_term(self, below, i) == BL_OK;
        for (size_t j = 0; j < self->variable_count; j++) {
            fits = fits && self->term[j] == 0;
        }
        bl_polynomial_append(denominator, &self->degree, bl_value_retain(bl_value_at(below, i)));
    }
    bl_status status =
        fits ? move_polynomial(moved, self, bl_value_at(quotient, 0), denominator)
             : bl_call_refuse(self->call, "only the option parameter's symbol may occur in a "
                                          "denominator");
    bl_value_free(denominator);
    return status;
}

static bl_status move(bl_value **moved, mover *self, const bl_value *value)
{
    bl_value_kind kind = bl_value_kind_of(value);
    if (kind == BL_VALUE_POLYNOMIAL || kind == BL_VALUE_QUOTIENT) {
        *moved = bl_value_new_polynomial(self->variable_count);
        return kind == BL_VALUE_QUOTIENT ? move_quotient(*moved, self, value)
                                         : move_polynomial(*moved, self, value, NULL);
    }
    *moved = kind == BL_VALUE_LIST ? bl_value_new_list() : bl_value_retain(value);
    bl_status status = BL_OK;
    for (size_t i = 0; status == BL_OK && kind == BL_VALUE_LIST && i < bl_value_length(value);
         i++) {
        bl_value *item = NULL;
        status = move(&item, self, bl_value_at(value, i));
        bl_list_append(*moved, item);
    }
    return status;
}

/* A variable goes by its own name, or else by the one that the shell was given for it. */
static void find_places(mover *self)
{
    bl_value *header = bl_value_new_record();
    bl_record_set(header, "variables", bl_value_retain(self->call->variables));
    bl_record_set(header, "parameter", bl_value_retain(self->call->parameter));
    bl_value *own = bl_result_symbols(header, NULL);
    bl_value *safe = bl_result_symbols(header, self->call->shell);
    size_t count = bl_value_length(own);
    for (size_t j = 0; j < bl_value_length(self->symbols); j++) {
        size_t place = bl_name_position(own, bl_value_at(self->symbols, j));
        size_t renamed = bl_name_position(safe, bl_value_at(self->symbols, j));
        if (place == count && renamed < count &&
            bl_name_position(self->symbols, bl_value_at(own, renamed)) ==
                bl_value_length(self->symbols)) {
            place = renamed;
        }
        self->places[j] = place < self->variable_count
                              ? (ptrdiff_t)place
                              : (place < count ? IN_COEFFICIENTS : NOWHERE);
        self->splits = self->splits || self->places[j] == IN_COEFFICIENTS;
    }
    bl_value_free(safe);
    bl_value_free(own);
    bl_value_free(header);
}

static bl_status require_distinct(const mover *self)
{
    for (size_t j = 0; j < bl_value_length(self->symbols); j++) {
        for (size_t earlier = 0; self->places[j] != NOWHERE && earlier < j; earlier++) {
            if (self->places[earlier] == self->places[j]) {
                return bl_call_refuse(self->call, "two indeterminates are both called %s",
                                      bl_value_text(bl_value_at(self->symbols, j)));
            }
        }
    }
    return BL_OK;
}

bl_status bl_call_rebase(bl_value **rebased, bl_call *call, const bl_value *value)
{
    mover self = {.call = call,
                  .symbols = bl_record_get(call->ring, "symbols"),
                  .variable_count = bl_value_length(call->variables)};
    size_t symbol_count = bl_value_length(self.symbols);
    self.places = calloc(symbol_count + 1, sizeof *self.places);
    self.term = calloc(self.variable_count + 1, sizeof *self.term);
    bl_status status = BL_OK;
    if (self.places == NULL || self.term == NULL) {
        status = bl_call_refuse(call, "out of memory");
    } else {
        find_places(&self);
        status = require_distinct(&self);
        status = status != BL_OK ? status : move(rebased, &self, value);
    }
    free(self.places);
    free(self.term);
    return status;
}
