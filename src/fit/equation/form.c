#include "fit/equation/form.h"

#include "local/powers.h"

/* A term, or a shift of a variable, weighs as much as this many digits. */
enum { TERM_LENGTH = 2 };

static slong nvars_of(const bl_form *form)
{
    return form->support->monomials.terms.nvars;
}

bl_form bl_form_new(bl_pool *pool, const bl_support *support)
{
    return (bl_form){support, bl_pool_rationals(pool, support->monomials.terms.nvars),
                     bl_pool_rationals(pool, support->size), 0};
}

void bl_form_set(bl_form *form, const bl_form *source)
{
    bl_copy_rationals(form->origin, source->origin, nvars_of(form));
    bl_copy_rationals(form->numbers, source->numbers, form->support->size);
    form->first = source->first;
}

void bl_form_read(bl_form *form, const fmpq *polynomial)
{
    const bl_monomials *monomials = &form->support->monomials;
    fmpq *moved = _fmpq_vec_init(monomials->count);
    bl_copy_rationals(moved, polynomial, monomials->count);
    bl_shift_polynomial(moved, &monomials->terms, form->origin);
    for (slong j = 0; j < form->support->size; j++) {
        fmpq_set(form->numbers + j, moved + form->support->leads[j]);
    }
    _fmpq_vec_clear(moved, monomials->count);
}

void bl_form_combine(fmpq *polynomial, const bl_form *form)
{
    const bl_support *support = form->support;
    bl_combine_rows(polynomial, form->numbers, support->rows, support->size,
                    support->monomials.count);
}

void bl_form_expand(fmpq *polynomial, const bl_form *form)
{
    fmpq *back = _fmpq_vec_init(nvars_of(form));
    for (slong v = 0; v < nvars_of(form); v++) {
        fmpq_neg(back + v, form->origin + v);
    }
    bl_form_combine(polynomial, form);
    bl_shift_polynomial(polynomial, &form->support->monomials.terms, back);
    _fmpq_vec_clear(back, nvars_of(form));
}

/* " + 2", " - 2", or at the start of a text "2" and "-2"; before a factor, "2*", and nothing for 1.
 */
static void append_number(bl_buffer *text, const fmpq_t number, bool before_factor)
{
    bool negative = fmpq_sgn(number) < 0;
    if (text->length > 0) {
        bl_buffer_append(text, negative ? " - " : " + ");
    } else if (negative) {
        bl_buffer_append(text, "-");
    }
    fmpq_t size;
    fmpq_init(size);
    fmpq_abs(size, number);
    if (!before_factor || !fmpq_is_one(size)) {
        bl_buffer_decimal(text, size);
        bl_buffer_append(text, before_factor ? "*" : "");
    }
    fmpq_clear(size);
}

static void append_term(bl_buffer *text, const bl_form *form, slong t, const fmpq_t coefficient,
                        const bl_value *variables)
{
    const bl_monomials *monomials = &form->support->monomials;
    fmpq_t back;
    fmpq_init(back);
    append_number(text, coefficient, t > 0);
    for (slong s = monomials->first_step[t]; s < monomials->first_step[t + 1]; s++) {
        const bl_step *step = monomials->steps + s;
        const char *name = bl_text_at(variables, (size_t)step->variable);
        fmpq_neg(back, form->origin + step->variable);
        bl_buffer_append(text, s > monomials->first_step[t] ? "*" : "");
        if (fmpq_is_zero(back)) {
            bl_buffer_append(text, name);
        } else {
            bl_buffer_printf(text, "(%s", name);
            append_number(text, back, false);
            bl_buffer_append(text, ")");
        }
        if (step->power > 1) {
            bl_buffer_printf(text, "^%ld", (long)step->power);
        }
    }
    fmpq_clear(back);
}

bl_value *bl_form_text(const bl_form *form, const bl_value *variables)
{
    slong count = form->support->monomials.count;
    slong first = form->support->leads[form->first];
    fmpq *polynomial = _fmpq_vec_init(count);
    bl_form_combine(polynomial, form);
    bl_buffer text = {0};
    for (slong place = count; place >= 0; place--) {
        slong t = place == count ? first : place;
        if (place != first && !fmpq_is_zero(polynomial + t)) {
            append_term(&text, form, t, polynomial + t, variables);
        }
    }
    _fmpq_vec_clear(polynomial, count);
    return bl_value_take_buffer(&text);
}

slong bl_significant_digits(const fmpq_t number)
{
    bl_buffer text = {0};
    bl_buffer_decimal(&text, number);
    slong digits = 0;
    slong zeros = 0; /* that count only if another digit follows */
    for (const char *at = text.text; *at != '\0' && *at != 'e'; at++) {
        if (*at == '0') {
            zeros += digits > 0;
        } else if (*at != '.' && *at != '-') {
            digits += zeros + 1;
            zeros = 0;
        }
    }
    bl_buffer_clear(&text);
    return digits;
}

slong bl_form_length(const bl_form *form)
{
    const bl_monomials *monomials = &form->support->monomials;
    slong length = 0;
    for (slong j = 0; j < form->support->size; j++) {
        const fmpq *number = form->numbers + j;
        slong lead = form->support->leads[j];
        if (fmpq_is_zero(number)) {
            continue;
        }
        slong digits = fmpq_is_pm1(number) ? 0 : bl_significant_digits(number);
        length += TERM_LENGTH + digits * bl_support_row_length(form->support, j);
        length += j == form->first && digits > 0 ? TERM_LENGTH : 0;
        for (slong s = monomials->first_step[lead]; s < monomials->first_step[lead + 1]; s++) {
            length += fmpq_is_zero(form->origin + monomials->steps[s].variable) ? 0 : TERM_LENGTH;
        }
    }
    for (slong v = 0; v < nvars_of(form); v++) {
        length += bl_significant_digits(form->origin + v);
    }
    return length;
}
