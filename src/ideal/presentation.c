/* A residue ring in chosen terms, handed on as polynomials or as a multiplication table. */
#include "ideal/residues.h"

/* A value has a denominator for each coefficient, and outlives the rows. */
#define VALUE_BYTES_PER_ROW_BYTE 2.0

/* From this length on, a product modulo the denominator costs far less than a gcd with it. */
enum { FEWEST_WORDS_TO_BATCH = 8 };

/* A divisor of a rational row's denominator that holds all it shares with any numerator. It is
 * usually short, so that one long gcd serves the whole row. */
static void find_shared_part(fmpz_t shared, const fmpz *entries, slong length)
{
    const fmpz *denominator = entries + length;
    fmpz_set_ui(shared, fmpz_size(denominator) >= FEWEST_WORDS_TO_BATCH);
    for (slong k = 0; k < length && !fmpz_is_zero(shared); k++) {
        fmpz_mul(shared, shared, entries + k);
        fmpz_mod(shared, shared, denominator);
    }
    fmpz_gcd(shared, shared, denominator);
}

static bl_value *rational_to_value(const fmpz_t numerator, const fmpz_t denominator,
                                   const fmpz_t shared)
{
    fmpq_t number;
    fmpq_init(number);
    fmpz *common = fmpq_denref(number);
    fmpz_gcd(common, numerator, shared);
    fmpz_mul_si(common, common, fmpz_sgn(denominator));
    fmpz_divexact(fmpq_numref(number), numerator, common);
    fmpz_divexact(fmpq_denref(number), denominator, common);
    bl_value *value = bl_value_take_fmpq(number);
    fmpq_clear(number);
    return value;
}

bl_value *bl_presentation_polynomial(const bl_presentation *ring, const bl_exponent *lead,
                                     const bl_sparse *form, const bl_domain *domain)
{
    slong *positions = BL_NEW(slong, ring->terms.length);
    for (slong k = 0; k < form->length; k++) {
        positions[form->terms[k]] = k + 1;
    }
    const void *denominator = bl_element_at(domain, form->entries, form->length);
    void *negated = bl_elements_new(domain, 3);
    void *shared = bl_element_at(domain, negated, 2);
    if (domain->kind == BL_RATIONALS) {
        find_shared_part(shared, form->entries, form->length);
    }
    void *sign = bl_element_at(domain, negated, 1);
    bl_element_set_si(domain, sign, -1);
    bl_value *polynomial = bl_value_new_polynomial((size_t)ring->terms.nvars);
    bl_polynomial_append(polynomial, lead, bl_value_new_fmpq(&(fmpq){1, 1}));
    for (slong place = ring->terms.length - 1; place >= 0; place--) {
        if (positions[place] > 0) {
            bl_element_mul(domain, negated, sign,
                           bl_element_at(domain, form->entries, positions[place] - 1));
            bl_polynomial_append(polynomial, bl_terms_at(&ring->terms, place),
                                 domain->kind == BL_RATIONALS
                                     ? rational_to_value(negated, denominator, shared)
                                     : bl_fraction_to_value(domain, negated, denominator, 0));
        }
    }
    bl_elements_free(domain, negated, 3);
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
    BL_TRY(bl_prebasis_init(table, *domain, &ring->terms, field->context));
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
