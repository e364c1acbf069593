#include "terms/terms.h"

slong bl_terms_earlier_divisor(slong *variable, const bl_terms *terms, slong index)
{
    const bl_exponent *term = bl_terms_at(terms, index);
    for (*variable = 0; *variable < terms->nvars; ++*variable) {
        if (term[*variable] > 0) {
            slong found = bl_terms_find_quotient(terms, term, *variable);
            return found < index ? found : -1;
        }
    }
    return -1;
}

/* A variable x for which term / x is missing, or -1. */
static slong missing_divisor(const bl_terms *terms, const bl_exponent *term)
{
    for (slong j = 0; j < terms->nvars; j++) {
        if (term[j] > 0 && bl_terms_find_quotient(terms, term, j) < 0) {
            return j;
        }
    }
    return -1;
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
        bl_exponent *term = BL_NEW(bl_exponent, terms->nvars);
        bl_terms_get(term, terms, i);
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

static bl_terms collect_border(const bl_terms *order_ideal, bl_ordering ordering, bool corners_only)
{
    slong nvars = order_ideal->nvars;
    bl_exponent *multiple = BL_NEW(bl_exponent, nvars);
    bl_terms border;
    bl_terms_init(&border, nvars);
    if (order_ideal->length == 0) {
        bl_terms_add(&border, multiple);
    }
    for (slong i = 0; i < order_ideal->length; i++) {
        bl_terms_get(multiple, order_ideal, i);
        for (slong j = 0; j < nvars; j++) {
            multiple[j]++;
            if (bl_terms_find(order_ideal, multiple) < 0 &&
                (!corners_only || bl_terms_has_divisors(order_ideal, multiple))) {
                bl_terms_add(&border, multiple);
            }
            multiple[j]--;
        }
    }
    bl_free(multiple);
    bl_terms_sort(&border, ordering);
    return border;
}

bl_terms bl_border(const bl_terms *order_ideal, bl_ordering ordering)
{
    return collect_border(order_ideal, ordering, false);
}

bl_terms bl_corners(const bl_terms *order_ideal, bl_ordering ordering)
{
    return collect_border(order_ideal, ordering, true);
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
        bl_terms_get(term, terms, i);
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

void bl_add_quotients(bl_terms *terms, slong index)
{
    bl_exponent *divisor = BL_NEW(bl_exponent, terms->nvars);
    bl_terms_get(divisor, terms, index);
    for (slong j = 0; j < terms->nvars; j++) {
        if (divisor[j]-- > 0) {
            bl_terms_add(terms, divisor);
        }
        divisor[j]++;
    }
    bl_free(divisor);
}

void bl_add_divisors(bl_terms *terms)
{
    for (slong i = 0; i < terms->length; i++) {
        bl_add_quotients(terms, i);
    }
}
