#include "terms/terms.h"

#include <string.h>

static bl_exponent *copy_term(const bl_exponent *term, slong nvars)
{
    bl_exponent *copy = BL_NEW(bl_exponent, nvars);
    memcpy(copy, term, (size_t)nvars * sizeof *copy);
    return copy;
}

/* A variable x for which term / x is missing, or -1. */
static slong missing_divisor(const bl_terms *terms, const bl_exponent *term)
{
    bl_exponent *divisor = copy_term(term, terms->nvars);
    slong missing = -1;
    for (slong j = 0; j < terms->nvars && missing < 0; j++) {
        if (divisor[j] > 0) {
            divisor[j]--;
            missing = bl_terms_find(terms, divisor) < 0 ? j : -1;
            divisor[j]++;
        }
    }
    bl_free(divisor);
    return missing;
}

bool bl_terms_has_divisors(const bl_terms *terms, const bl_exponent *term)
{
    return missing_divisor(terms, term) < 0;
}

bool bl_is_order_ideal(const bl_terms *terms)
{
    for (slong i = 0; i < terms->length; i++) {
        if (!bl_terms_has_divisors(terms, bl_terms_at(terms, i))) {
            return false;
        }
    }
    return true;
}

bl_status bl_require_order_ideal(const bl_terms *terms, const bl_names *names, bl_context *context)
{
    for (slong i = 0; i < terms->length; i++) {
        slong variable = missing_divisor(terms, bl_terms_at(terms, i));
        if (variable < 0) {
            continue;
        }
        bl_exponent *term = copy_term(bl_terms_at(terms, i), terms->nvars);
        bl_buffer gap = {0};
        bl_buffer_term(&gap, term, names);
        bl_buffer_printf(&gap, " (term %ld) is there, but its divisor ", (long)i + 1);
        term[variable]--;
        bl_buffer_term(&gap, term, names);
        bl_set_message(context, "the terms are not an order ideal: %s is not", gap.text);
        bl_buffer_clear(&gap);
        bl_free(term);
        return BL_BAD_INPUT;
    }
    return BL_OK;
}

static void collect_border(bl_terms *border, const bl_terms *order_ideal, bl_ordering ordering,
                           bool corners_only)
{
    slong nvars = order_ideal->nvars;
    bl_exponent *multiple = BL_NEW(bl_exponent, nvars);
    bl_terms_clear(border);
    border->nvars = nvars;
    if (order_ideal->length == 0) {
        bl_terms_add(border, multiple);
    }
    for (slong i = 0; i < order_ideal->length; i++) {
        memcpy(multiple, bl_terms_at(order_ideal, i), (size_t)nvars * sizeof *multiple);
        for (slong j = 0; j < nvars; j++) {
            multiple[j]++;
            if (bl_terms_find(order_ideal, multiple) < 0 &&
                (!corners_only || bl_terms_has_divisors(order_ideal, multiple))) {
                bl_terms_add(border, multiple);
            }
            multiple[j]--;
        }
    }
    bl_free(multiple);
    bl_terms_sort(border, ordering);
}

void bl_border(bl_terms *border, const bl_terms *order_ideal, bl_ordering ordering)
{
    collect_border(border, order_ideal, ordering, false);
}

void bl_corners(bl_terms *corners, const bl_terms *order_ideal, bl_ordering ordering)
{
    collect_border(corners, order_ideal, ordering, true);
}

double bl_count_terms(slong nvars, slong degree)
{
    double count = 1;
    for (slong i = 1; i <= FLINT_MIN(nvars, degree); i++) {
        count = count * (double)(FLINT_MAX(nvars, degree) + i) / (double)i;
    }
    return count;
}

void bl_add_multiples(bl_terms *terms, slong length, slong degree)
{
    bl_exponent *term = BL_NEW(bl_exponent, terms->nvars);
    for (slong i = 0; i < (length < 0 ? terms->length : length); i++) {
        memcpy(term, bl_terms_at(terms, i), (size_t)terms->nvars * sizeof *term);
        for (slong j = 0; j < terms->nvars && bl_term_degree(term, terms->nvars) < degree; j++) {
            term[j]++;
            bl_terms_add(terms, term);
            term[j]--;
        }
    }
    bl_free(term);
}

void bl_add_terms_up_to(bl_terms *terms, slong degree)
{
    bl_exponent *one = BL_NEW(bl_exponent, terms->nvars);
    bl_terms_add(terms, one);
    bl_free(one);
    bl_add_multiples(terms, -1, degree);
    bl_terms_sort(terms, BL_DEGREVLEX);
}

void bl_add_divisors(bl_terms *terms)
{
    slong nvars = terms->nvars;
    bl_exponent *divisor = BL_NEW(bl_exponent, nvars);
    for (slong at = 0; at < terms->length * nvars; at++) {
        memcpy(divisor, bl_terms_at(terms, at / nvars), (size_t)nvars * sizeof *divisor);
        if (divisor[at % nvars]-- > 0) {
            bl_terms_add(terms, divisor);
        }
    }
    bl_free(divisor);
}
