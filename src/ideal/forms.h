/* The normal forms that a plan defines, over one field. Each is computed when first needed. */
#ifndef BL_IDEAL_FORMS_H
#define BL_IDEAL_FORMS_H

#include "ideal/plan.h"
#include "ideal/row.h"

typedef struct bl_form_version bl_form_version;

/* A leading term's form at a time is what it equals modulo the polynomials known then, in terms
 * that led none of them. Being made of those polynomials, term - form is in their ideal.
 * Start with only `plan` and `field`. */
typedef struct {
    bl_plan *plan;
    bl_field *field;
    bl_form_version **versions; /* for each term, the latest first */
    slong capacity;
    bl_indices wanted; /* pairs of a term and a time: a stack, since the chains are long */
} bl_forms;

void bl_forms_clear(bl_forms *forms);

/* Takes the row, all of whose terms are smaller, for a term that elimination made a leading one. */
void bl_forms_define(bl_forms *forms, slong term, bl_sparse *row);

/* Of a term that leads at that time. Lent until the forms are cleared. */
bl_status bl_forms_get(const bl_sparse **form, bl_forms *forms, slong term, slong time);

/* The form of variable * row; a variable of -1 stands for 1. */
bl_status bl_forms_reduce(bl_sparse *form, bl_forms *forms, const bl_sparse *row, slong variable,
                          slong time);

/* For a leading term t, the form of variable * form(t) less that of variable * t: in the ideal,
 * and zero where the two ways to reduce agree. */
bl_status bl_forms_discrepancy(bl_sparse *discrepancy, bl_forms *forms, slong term, slong variable,
                               slong time);

#endif
