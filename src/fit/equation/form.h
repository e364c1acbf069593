/* A way to write a polynomial: numbers times the rows of a support, in x - origin. */
#ifndef BL_FIT_EQUATION_FORM_H
#define BL_FIT_EQUATION_FORM_H

#include "fit/equation/support.h"

typedef struct {
    const bl_support *support;
    fmpq *origin;  /* 0 in each variable in which the support is not shiftable */
    fmpq *numbers; /* one for each row */
    slong first;   /* the row that is written first */
} bl_form;

/* All zeros; the pool owns it. */
bl_form bl_form_new(bl_pool *pool, const bl_support *support);
void bl_form_set(bl_form *form, const bl_form *source);

/* Sets the numbers, for the form's origin, from a polynomial in x of the support's span. */
void bl_form_read(bl_form *form, const fmpq *polynomial);
/* The polynomial in x - origin. */
void bl_form_combine(fmpq *polynomial, const bl_form *form);
/* The polynomial in x. */
void bl_form_expand(fmpq *polynomial, const bl_form *form);
/* A text such as "(x - 3)^2 + 0.5*y - 4", which expands to that polynomial. */
bl_value *bl_form_text(const bl_form *form, const bl_value *variables);

/* The significant digits of a decimal, or all those of a fraction; 0 for 0. */
slong bl_significant_digits(const fmpq_t number);
/* What a reader has to take in: the digits of its numbers and its origin, and its terms. */
slong bl_form_length(const bl_form *form);

#endif
