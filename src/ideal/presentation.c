/* A residue ring in chosen terms, handed on as polynomials or as a multiplication table. */
#include "ideal/residues.h"

/* A value has a denominator for each coefficient, and outlives the rows. */
#define VALUE_BYTES_PER_ROW_BYTE 2.0

bl_value *bl_presentation_polynomial(const bl_presentation *ring, const bl_exponent *lead,
                                     const bl_sparse *form, const bl_domain *domain)
{
    slong *positions = BL_NEW(slong, ring->terms.length);
    for (slong k = 0; k < form->length; k++) {
        positions[form->terms[k]] = k + 1;
    }
    void *negated = bl_elements_new(domain, 2);
    void *sign = bl_element_at(domain, negated, 1);
    bl_element_set_si(domain, sign, -1);
    bl_value *polynomial = bl_value_new_polynomial((size_t)ring->terms.nvars);
    bl_polynomial_append(polynomial, lead, bl_value_new_fmpq(&(fmpq){1, 1}));
    for (slong place = ring->terms.length - 1; place >= 0; place--) {
        if (positions[place] > 0) {
            bl_element_mul(domain, negated, sign,
                           bl_element_at(domain, form->entries, positions[place] - 1));
            bl_polynomial_append(
                polynomial, bl_terms_at(&ring->terms, place),
                bl_fraction_to_value(domain, negated,
                                     bl_element_at(domain, form->entries, form->length), 0));
        }
    }
    bl_elements_free(domain, negated, 2);
    bl_free(positions);
    return polynomial;
}

bl_status bl_presentation_polynomials(bl_value *list, const bl_presentation *ring,
                                      const bl_field *field)
{
    BL_TRY(bl_reserve(field->context, VALUE_BYTES_PER_ROW_BYTE * field->bytes, "the border basis"));
    for (slong i = 0; i < ring->border.length; i++) {
        BL_TRY(bl_progress(field->context, "writing the basis", i, ring->border.length));
        bl_list_append(list, bl_presentation_polynomial(ring, bl_terms_at(&ring->border, i),
                                                        ring->forms + i, &field->domain));
    }
    return BL_OK;
}

bl_status bl_presentation_table(bl_prebasis *table, const bl_presentation *ring,
                                const bl_field *field)
{
    const bl_domain *domain = &field->domain;
    BL_TRY(bl_prebasis_init(table, *domain, &ring->terms, NULL, field->context));
    for (slong i = 0; i < ring->border.length; i++) {
        const bl_sparse *form = ring->forms + i;
        bl_column *column =
            table->forms + bl_terms_find(&table->terms, bl_terms_at(&ring->border, i));
        for (slong k = 0; k <= form->length; k++) {
            bl_element_set(domain,
                           bl_column_at(column, k < form->length ? form->terms[k] : table->size),
                           bl_element_at(domain, form->entries, k));
        }
    }
    table->commutes = true;
    return BL_OK;
}
