/* The Basis Transformation Algorithm, and with it the final reduction and the change of ordering.
 */
#include "ideal/residues.h"

/* Each new term t that is not an old one gives the relation t - NF(t). Solved for the old terms
 * that are not new, these turn any normal form into one in the new terms. */
typedef struct {
    bl_residues *residues;
    const bl_terms *terms;
    bl_sparse *relations;
    slong count;
    slong dependent; /* the first term that the prime takes for dependent, or -1 */
    bl_echelon chosen, solved;
} transformation;

static bl_status normal_form(bl_part *form, bl_groebner *basis, const bl_exponent *term)
{
    *form = (bl_part){.term = bl_plan_term(&basis->plan, term)};
    return bl_plan_leads(&basis->plan, form->term, 0)
               ? bl_forms_get(&form->row, &basis->forms, form->term, 0)
               : BL_OK;
}

/* term - NF(term), which is zero for an old term. */
static bl_status form_relation(bl_sparse *relation, bl_residues *residues, const bl_exponent *term)
{
    bl_part form;
    BL_TRY(normal_form(&form, residues->basis, term));
    return bl_sparse_subtract(relation, (bl_part){.term = form.term}, form, &residues->exact);
}

static bl_status add_image(bool *added, bl_echelon *echelon, const bl_sparse *row,
                           const bl_residues *residues, const bl_terms *spared)
{
    bl_sparse image;
    bl_sparse_image(&image, row, &residues->exact.domain, echelon->field);
    bl_status status = bl_echelon_add(added, echelon, &image, &residues->basis->plan, spared);
    bl_sparse_clear(&image, echelon->field);
    return status;
}

static bl_status choose_relations(transformation *work)
{
    bl_residues *residues = work->residues;
    for (slong i = 0; i < work->terms->length && work->dependent < 0; i++) {
        const bl_exponent *term = bl_terms_at(work->terms, i);
        if (bl_terms_find(&residues->order_ideal, term) >= 0) {
            continue;
        }
        bool added = false;
        bl_sparse *relation = work->relations + work->count++;
        BL_TRY(form_relation(relation, residues, term));
        BL_TRY(add_image(&added, &work->chosen, relation, residues, work->terms));
        work->dependent = added ? -1 : i;
    }
    return BL_OK;
}

/* Numbers the row's terms by their places among the new ones, or empties it if one has none. */
static void renumber(bl_sparse *row, const transformation *work)
{
    const bl_terms *known = &work->residues->basis->plan.terms;
    for (slong k = 0; k < row->length; k++) {
        row->terms[k] = bl_terms_find(work->terms, bl_terms_at(known, row->terms[k]));
        if (row->terms[k] < 0) {
            bl_sparse_clear(row, &work->residues->exact);
        }
    }
}

/* The normal form in the new terms. An old term that is not new is itself a pivot. */
static bl_status rewrite(bl_sparse *row, transformation *work, const bl_exponent *term)
{
    bl_part form;
    BL_TRY(normal_form(&form, work->residues->basis, term));
    if (form.row == NULL) {
        form.row = bl_echelon_tail(&work->solved, form.term);
    }
    BL_TRY(bl_echelon_reduce(row, &work->solved, form.row));
    renumber(row, work);
    return BL_OK;
}

/* Sets nothing if the prime saw a dependence that is not there. */
static bl_status try_prime(bl_presentation *ring, transformation *work)
{
    bl_context *context = work->residues->exact.context;
    bool regular = true;
    BL_TRY(choose_relations(work));
    if (work->chosen.field == work->solved.field) {
        bl_echelon unused = work->solved;
        work->solved = work->chosen;
        work->chosen = unused;
    } else {
        BL_TRY(bl_echelon_solve(&regular, &work->solved, work->relations, work->chosen.pivots.items,
                                work->chosen.pivots.length));
    }
    if (!regular) {
        return BL_FAIL(context, BL_INTERNAL_ERROR,
                       "a matrix that is regular modulo a prime is singular");
    }
    if (work->dependent >= 0) {
        BL_TRY(rewrite(&ring->dependence, work, bl_terms_at(work->terms, work->dependent)));
        ring->dependent = ring->dependence.terms != NULL ? work->dependent : -1;
        return BL_OK;
    }
    ring->forms = BL_NEW(bl_sparse, ring->border.length);
    for (slong i = 0; i < ring->border.length; i++) {
        BL_TRY(bl_progress(context, "reducing the border", i, ring->border.length));
        BL_TRY(rewrite(ring->forms + i, work, bl_terms_at(&ring->border, i)));
    }
    return BL_OK;
}

bl_status bl_transform_basis(bl_presentation *ring, bl_residues *residues)
{
    for (;; bl_field_next_prime(&residues->modular)) {
        transformation work = {residues,
                               &ring->terms,
                               BL_NEW(bl_sparse, ring->terms.length),
                               .dependent = -1,
                               .chosen.field = bl_residues_guide(residues),
                               .solved.field = &residues->exact};
        bl_status status = try_prime(ring, &work);
        for (slong i = 0; i < work.count; i++) {
            bl_sparse_clear(work.relations + i, &residues->exact);
        }
        bl_free(work.relations);
        bl_echelon_clear(&work.chosen);
        bl_echelon_clear(&work.solved);
        if (status != BL_OK || ring->forms != NULL || ring->dependent >= 0) {
            return status;
        }
    }
}

void bl_presentation_reset(bl_presentation *ring, bl_residues *residues)
{
    for (slong i = 0; ring->forms != NULL && i < ring->border.length; i++) {
        bl_sparse_clear(ring->forms + i, &residues->exact);
    }
    bl_free(ring->forms);
    bl_sparse_clear(&ring->dependence, &residues->exact);
    ring->forms = NULL;
    ring->dependent = -1;
}

/* Is the term's normal form independent of those before it, modulo the prime? */
static bl_status test_term(bool *independent, bl_echelon *echelon, bl_residues *residues,
                           const bl_exponent *term)
{
    bl_part form;
    BL_TRY(normal_form(&form, residues->basis, term));
    if (form.row != NULL) {
        return add_image(independent, echelon, form.row, residues, NULL);
    }
    const bl_sparse itself = {1, &form.term, (ulong[]){1, 1}};
    return bl_echelon_add(independent, echelon, &itself, &residues->basis->plan, NULL);
}

/* Replaces `term` by the least larger product of a variable and one of the ascending terms, if
 * there is one. For each variable, `passed` counts the terms whose products are behind. */
static bool step(bl_exponent *term, slong *passed, const bl_terms *terms, bl_ordering ordering)
{
    slong nvars = terms->nvars;
    bl_exponent *product = BL_NEW(bl_exponent, 2 * nvars);
    bl_exponent *last = BL_COPY(product + nvars, term, nvars);
    bool found = false;
    for (slong j = 0; j < nvars; j++) {
        for (; passed[j] < terms->length; passed[j]++) {
            bl_terms_get(product, terms, passed[j]);
            product[j]++;
            if (bl_term_compare(product, last, nvars, ordering) > 0) {
                break;
            }
        }
        if (passed[j] < terms->length &&
            (!found || bl_term_compare(product, term, nvars, ordering) < 0)) {
            BL_COPY(term, product, nvars);
            found = true;
        }
    }
    bl_free(product);
    return found;
}

bl_status bl_guess_order_ideal(bl_terms *terms, bl_ordering ordering, bl_residues *residues)
{
    bl_exponent *term = BL_NEW(bl_exponent, terms->nvars);
    slong *passed = BL_NEW(slong, terms->nvars);
    slong size = residues->order_ideal.length;
    bl_echelon echelon = {.field = bl_residues_guide(residues)};
    bl_terms_truncate(terms, 0);
    bl_status status = BL_OK;
    for (bool more = true; status == BL_OK && more && terms->length < size;) {
        bool accepted = false;
        status = bl_progress(residues->exact.context, "changing the ordering", terms->length, size);
        if (status == BL_OK && bl_terms_has_divisors(terms, term)) {
            status = test_term(&accepted, &echelon, residues, term);
        }
        if (accepted) {
            bl_terms_add(terms, term);
        }
        more = step(term, passed, terms, ordering);
    }
    bl_echelon_clear(&echelon);
    bl_free(passed);
    bl_free(term);
    return status;
}
