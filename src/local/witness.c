#include "local/witness.h"

bl_witness *bl_witness_new(const bl_terms *terms, const fmpq *coefficients, const fmpq *factor,
                           slong count)
{
    bl_witness *witness = BL_NEW(bl_witness, 1);
    *witness = (bl_witness){.coefficients = _fmpq_vec_init(terms->length),
                            .factor = {{0, 1}},
                            .count = count,
                            .brackets = count > 0 ? _fmpq_vec_init(2 * count * terms->nvars) : NULL,
                            .owners = 1};
    bl_terms_init_set(&witness->terms, terms);
    bl_copy_rationals(witness->coefficients, coefficients,
                      coefficients != NULL ? terms->length : 0);
    fmpq_set(witness->factor, factor);
    return witness;
}

void bl_witness_set_bracket(bl_witness *witness, slong point, const fmpq *low, const fmpq *high)
{
    slong nvars = witness->terms.nvars;
    bl_copy_rationals(witness->brackets + 2 * point * nvars, low, nvars);
    bl_copy_rationals(witness->brackets + (2 * point + 1) * nvars, high, nvars);
}

bl_witness *bl_witness_retain(bl_witness *witness)
{
    if (witness != NULL) {
        witness->owners++;
    }
    return witness;
}

void bl_witness_free(bl_witness *witness)
{
    if (witness == NULL || --witness->owners > 0) {
        return;
    }
    if (witness->brackets != NULL) {
        _fmpq_vec_clear(witness->brackets, 2 * witness->count * witness->terms.nvars);
    }
    _fmpq_vec_clear(witness->coefficients, witness->terms.length);
    fmpq_clear(witness->factor);
    bl_terms_clear(&witness->terms);
    bl_free(witness);
}

bl_value *bl_witness_to_value(const bl_witness *witness)
{
    if (witness == NULL) {
        return NULL;
    }
    const bl_terms *terms = &witness->terms;
    bl_value *brackets = witness->count > 0 ? bl_value_new_list() : bl_value_new_null();
    for (slong i = 0; i < witness->count; i++) {
        const fmpq *low = witness->brackets + 2 * i * terms->nvars;
        bl_value *pair = bl_value_new_list();
        bl_list_append(pair, bl_value_new_fmpq_list(low, terms->nvars));
        bl_list_append(pair, bl_value_new_fmpq_list(low + terms->nvars, terms->nvars));
        bl_list_append(brackets, pair);
    }
    bl_value *record = bl_value_new_record();
    bl_record_set(record, "polynomial",
                  bl_polynomial_from_fmpq(NULL, terms, witness->coefficients, terms->length));
    bl_record_set(record, "brackets", brackets);
    return record;
}
