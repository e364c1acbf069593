#include "ideal/groebner.h"

static bl_status copy_corner(bl_groebner *basis, const bl_exponent *corner, bl_forms *source)
{
    const bl_sparse *tail = NULL;
    slong term = bl_terms_find(&source->plan->terms, corner);
    BL_TRY(bl_forms_get(&tail, source, term, source->plan->recipes[term].time));
    bl_part *parts = BL_NEW(bl_part, tail->length);
    for (slong i = 0; i < tail->length; i++) {
        parts[i].term =
            bl_plan_term(&basis->plan, bl_terms_at(&source->plan->terms, tail->terms[i]));
    }
    bl_sparse copy;
    bl_status status = bl_sparse_combine(&copy, tail, parts, source->field);
    if (status == BL_OK) {
        bl_forms_define(&basis->forms, bl_plan_term(&basis->plan, corner), &copy);
    }
    bl_free(parts);
    return status;
}

bl_status bl_groebner_new(bl_groebner **basis, const bl_terms *corners, bl_forms *source,
                          const bl_terms *support)
{
    bl_groebner *made = *basis = BL_NEW(bl_groebner, 1);
    bl_terms_init_set(&made->corners, corners);
    bl_plan_init(&made->plan, support, source->plan->ordering, &made->corners);
    made->forms = (bl_forms){.plan = &made->plan, .field = source->field};
    for (slong i = 0; i < corners->length; i++) {
        BL_TRY(copy_corner(made, bl_terms_at(corners, i), source));
    }
    return BL_OK;
}

void bl_groebner_free(bl_groebner *basis)
{
    if (basis != NULL) {
        bl_forms_clear(&basis->forms);
        bl_plan_clear(&basis->plan);
        bl_terms_clear(&basis->corners);
        bl_free(basis);
    }
}

/* The least common multiples of the pairs of corners that are not coprime, ascending. */
static bl_status collect_overlaps(bl_terms *overlaps, bl_groebner *basis)
{
    const bl_terms *corners = &basis->corners;
    bl_exponent *multiple = basis->plan.scratch;
    for (slong a = 0; a < corners->length; a++) {
        BL_TRY(bl_field_spend(basis->forms.field, (double)(a * corners->nvars)));
        BL_TRY(bl_plan_reserve(&basis->plan, overlaps->length, basis->forms.field->context));
        for (slong b = 0; b < a; b++) {
            bool coprime = true;
            for (slong j = 0; j < corners->nvars; j++) {
                multiple[j] = FLINT_MAX(bl_terms_at(corners, a)[j], bl_terms_at(corners, b)[j]);
                coprime &= bl_terms_at(corners, a)[j] == 0 || bl_terms_at(corners, b)[j] == 0;
            }
            if (!coprime) {
                bl_terms_add(overlaps, multiple);
            }
        }
    }
    bl_terms_sort(overlaps, basis->plan.ordering);
    return BL_OK;
}

static slong last_of_class(const slong *links, slong variable)
{
    while (links[variable] != variable) {
        variable = links[variable];
    }
    return variable;
}

/* Joins x and y where some corner divides both term / x and term / y: reducing through either
 * then differs by S-polynomials of smaller terms. Each class links up to its last variable, and
 * a variable that cannot be divided out links to -1. */
static void link_variables(slong *links, const bl_terms *corners, const bl_exponent *term)
{
    for (slong j = 0; j < corners->nvars; j++) {
        links[j] = -1;
    }
    for (slong i = 0; i < corners->length; i++) {
        const bl_exponent *corner = bl_terms_at(corners, i);
        slong last = -1;
        bool divides = bl_term_divides(corner, term, corners->nvars);
        for (slong j = 0; divides && j < corners->nvars; j++) {
            if (corner[j] == term[j]) {
                continue;
            }
            links[j] = links[j] < 0 ? j : links[j];
            slong own = last_of_class(links, j);
            slong other = last < 0 ? own : last;
            last = FLINT_MAX(own, other);
            links[FLINT_MIN(own, other)] = last;
        }
    }
}

/* Buchberger's criterion at one term: each class of variables must reduce it to the same form.
 * For a finite order ideal these are the entries of the commutators that imply all the others. */
static bl_status check_overlap(bool *holds, slong *links, bl_groebner *basis,
                               const bl_exponent *overlap)
{
    bl_plan *plan = &basis->plan;
    bl_field *field = basis->forms.field;
    BL_TRY(bl_field_spend(field, (double)(basis->corners.length * plan->terms.nvars)));
    link_variables(links, &basis->corners, overlap);
    slong term = bl_plan_term(plan, overlap);
    for (slong j = 0; *holds && j < plan->terms.nvars; j++) {
        if (links[j] == j && j != plan->recipes[term].variable) {
            bl_sparse discrepancy;
            BL_TRY(bl_forms_discrepancy(&discrepancy, &basis->forms, bl_plan_divisor(plan, term, j),
                                        j, 0));
            *holds = discrepancy.length == 0;
            bl_sparse_clear(&discrepancy, field);
        }
    }
    return BL_OK;
}

bl_status bl_groebner_check(bool *holds, bl_groebner *basis, const bl_sparse *generators,
                            slong count)
{
    bl_field *field = basis->forms.field;
    *holds = true;
    for (slong i = 0; *holds && i < count; i++) {
        bl_sparse remainder;
        BL_TRY(bl_forms_reduce(&remainder, &basis->forms, generators + i, -1, 0));
        *holds = remainder.length == 0;
        bl_sparse_clear(&remainder, field);
    }
    bl_terms overlaps;
    bl_terms_init(&overlaps, basis->corners.nvars);
    slong *links = BL_NEW(slong, overlaps.nvars);
    bl_status status = *holds ? collect_overlaps(&overlaps, basis) : BL_OK;
    for (slong i = 0; status == BL_OK && *holds && i < overlaps.length; i++) {
        status = bl_progress(field->context, "proving the basis", i, overlaps.length);
        if (status == BL_OK) {
            status = check_overlap(holds, links, basis, bl_terms_at(&overlaps, i));
        }
    }
    bl_free(links);
    bl_terms_clear(&overlaps);
    return status;
}

slong bl_unbounded_variable(const bl_terms *corners)
{
    slong nvars = corners->nvars;
    bool *bounded = BL_NEW(bool, nvars);
    for (slong i = 0; i < corners->length; i++) {
        slong degree = bl_terms_degree(corners, i);
        for (slong j = 0; j < nvars; j++) {
            bounded[j] |= bl_terms_at(corners, i)[j] == degree;
        }
    }
    slong variable = nvars - 1;
    while (variable >= 0 && bounded[variable]) {
        variable--;
    }
    bl_free(bounded);
    return variable;
}

static void add_if_free(bl_terms *order_ideal, const bl_plan *plan, slong term)
{
    if (!bl_plan_leads(plan, term, 0)) {
        bl_terms_add(order_ideal, bl_terms_at(&plan->terms, term));
    }
}

bl_status bl_groebner_order_ideal(bl_terms *order_ideal, bl_groebner *basis)
{
    bl_plan *plan = &basis->plan;
    bl_field *field = basis->forms.field;
    add_if_free(order_ideal, plan, bl_plan_one(plan));
    for (slong i = 0; i < order_ideal->length; i++) {
        BL_TRY(bl_plan_reserve(plan, plan->terms.nvars, field->context));
        BL_TRY(bl_field_spend(
            field, (double)((basis->corners.length + BL_WORK_PER_NEW_TERM) * plan->terms.nvars)));
        slong term = bl_plan_term(plan, bl_terms_at(order_ideal, i));
        for (slong j = 0; j < plan->terms.nvars; j++) {
            add_if_free(order_ideal, plan, bl_plan_multiple(plan, term, j));
        }
    }
    return BL_OK;
}
