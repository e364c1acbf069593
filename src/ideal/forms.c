#include "ideal/forms.h"

struct bl_form_version {
    slong time;    /* from which it holds */
    slong checked; /* until which none of its terms is known to lead */
    bl_sparse row;
    bl_form_version *earlier;
};

void bl_forms_clear(bl_forms *forms)
{
    for (slong term = 0; term < forms->capacity; term++) {
        while (forms->versions[term] != NULL) {
            bl_form_version *version = forms->versions[term];
            forms->versions[term] = version->earlier;
            bl_sparse_clear(&version->row, forms->field);
            bl_free(version);
        }
    }
    bl_free(forms->versions);
    bl_free(forms->wanted.items);
}

/* The link to the last version that is no later than the time. */
static bl_form_version **find_version(bl_forms *forms, slong term, slong time)
{
    if (term >= forms->capacity) {
        slong capacity = 2 * term + 16;
        forms->versions = bl_reallocate(forms->versions, (size_t)capacity, sizeof(void *));
        while (forms->capacity < capacity) {
            forms->versions[forms->capacity++] = NULL;
        }
    }
    bl_form_version **link = forms->versions + term;
    while (*link != NULL && (*link)->time > time) {
        link = &(*link)->earlier;
    }
    return link;
}

static void add_version(bl_forms *forms, slong term, slong time, slong checked, bl_sparse *row)
{
    bl_form_version **link = find_version(forms, term, time);
    bl_form_version *version = BL_NEW(bl_form_version, 1);
    *version = (bl_form_version){time, checked, *row, *link};
    *link = version;
    *row = (bl_sparse){0};
}

void bl_forms_define(bl_forms *forms, slong term, bl_sparse *row)
{
    add_version(forms, term, forms->plan->recipes[term].time, -1, row);
}

/* The form if it is ready; else NULL, and it is wanted. */
static const bl_sparse *request(bl_forms *forms, slong term, slong time)
{
    const bl_form_version *version = *find_version(forms, term, time);
    if (version != NULL && version->checked >= time) {
        return &version->row;
    }
    bl_indices_push(&forms->wanted, term);
    bl_indices_push(&forms->wanted, time);
    return NULL;
}

/* Makes the form of variable * row, unless it must first want others. */
static bl_status try_reduce(bl_sparse *form, bl_forms *forms, const bl_sparse *row, slong variable,
                            slong time)
{
    *form = (bl_sparse){0};
    BL_TRY(bl_plan_reserve(forms->plan, row->length, forms->field->context));
    slong waiting = forms->wanted.length;
    bl_part *parts = BL_NEW(bl_part, row->length);
    for (slong i = 0; i < row->length; i++) {
        parts[i].term = bl_plan_multiple(forms->plan, row->terms[i], variable);
        if (bl_plan_leads(forms->plan, parts[i].term, time)) {
            parts[i].row = request(forms, parts[i].term, time);
        }
    }
    bl_status status = forms->wanted.length == waiting
                           ? bl_sparse_combine(form, row, parts, forms->field)
                           : bl_field_spend(forms->field, (double)row->length);
    bl_free(parts);
    return status;
}

static bool is_reduced(const bl_plan *plan, const bl_sparse *row, slong time)
{
    for (slong i = 0; i < row->length; i++) {
        if (bl_plan_leads(plan, row->terms[i], time)) {
            return false;
        }
    }
    return true;
}

static slong just_before(slong time)
{
    return FLINT_MAX(time - 1, 0);
}

/* Comes one step closer to the form: all that it wants are forms of smaller terms. */
static bl_status advance(bl_forms *forms, slong term, slong time)
{
    bl_form_version *version = *find_version(forms, term, time);
    if (version != NULL &&
        (version->checked >= time || is_reduced(forms->plan, &version->row, time))) {
        version->checked = FLINT_MAX(version->checked, time);
        forms->wanted.length -= 2;
        return BL_OK;
    }
    bl_recipe recipe = {time, -1};
    const bl_sparse *row = NULL;
    if (version != NULL) {
        row = &version->row;
    } else {
        recipe = forms->plan->recipes[term];
        if (recipe.variable < 0) {
            return BL_FAIL(forms->field->context, BL_INTERNAL_ERROR, "a polynomial is missing");
        }
        row = request(forms, bl_plan_divisor(forms->plan, term, recipe.variable),
                      just_before(recipe.time));
    }
    bl_sparse form = {0};
    if (row != NULL) {
        BL_TRY(try_reduce(&form, forms, row, recipe.variable, recipe.time));
    }
    if (form.terms != NULL) {
        add_version(forms, term, recipe.time, recipe.time, &form);
    }
    return BL_OK;
}

static bl_status supply_wanted(bl_forms *forms)
{
    while (forms->wanted.length > 0) {
        const slong *top = forms->wanted.items + forms->wanted.length - 2;
        BL_TRY(advance(forms, top[0], top[1]));
    }
    return BL_OK;
}

bl_status bl_forms_get(const bl_sparse **form, bl_forms *forms, slong term, slong time)
{
    while ((*form = request(forms, term, time)) == NULL) {
        BL_TRY(supply_wanted(forms));
    }
    return BL_OK;
}

bl_status bl_forms_reduce(bl_sparse *form, bl_forms *forms, const bl_sparse *row, slong variable,
                          slong time)
{
    BL_TRY(try_reduce(form, forms, row, variable, time));
    while (form->terms == NULL) {
        BL_TRY(supply_wanted(forms));
        BL_TRY(try_reduce(form, forms, row, variable, time));
    }
    return BL_OK;
}

bl_status bl_forms_discrepancy(bl_sparse *discrepancy, bl_forms *forms, slong term, slong variable,
                               slong time)
{
    *discrepancy = (bl_sparse){0};
    const bl_sparse *factor = NULL;
    const bl_sparse *direct = NULL;
    bl_sparse product;
    BL_TRY(bl_forms_get(&factor, forms, term, just_before(time)));
    BL_TRY(bl_forms_get(&direct, forms, bl_plan_multiple(forms->plan, term, variable), time));
    BL_TRY(bl_forms_reduce(&product, forms, factor, variable, time));
    bl_status status = bl_sparse_subtract(discrepancy, (bl_part){.row = &product},
                                          (bl_part){.row = direct}, forms->field);
    bl_sparse_clear(&product, forms->field);
    return status;
}
