/* The numbers of a prime field, as values. */
#include "values/layout.h"

bl_status bl_value_to_characteristic(ulong *characteristic, const bl_value *value,
                                     bl_context *context)
{
    *characteristic = 0;
    fmpq_t number;
    fmpq_init(number);
    bl_status status = value != NULL ? bl_value_to_fmpq(number, value, context) : BL_OK;
    bool fits = fmpz_is_one(fmpq_denref(number)) && fmpq_sgn(number) >= 0 &&
                fmpz_fits_si(fmpq_numref(number));
    ulong modulus = fits ? fmpz_get_ui(fmpq_numref(number)) : 0;
    fmpq_clear(number);
    BL_TRY(status);
    if (!fits) {
        return BL_FAIL(context, BL_BAD_INPUT, "0 or a prime below 2^63 is needed");
    }
    if (modulus != 0 && !n_is_prime(modulus)) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "%lu is not a prime, so the integers modulo it are no field; give a prime, "
                       "or 0 for the rationals",
                       (unsigned long)modulus);
    }
    *characteristic = modulus;
    return BL_OK;
}

bl_status bl_residue_of_fmpq(ulong *residue, const fmpq_t number, ulong prime, bl_context *context)
{
    nmod_t mod;
    nmod_init(&mod, prime);
    if (bl_modular_residue(residue, number, mod)) {
        return BL_OK;
    }
    char *shown = fmpq_get_str(NULL, 10, number);
    bl_set_message(context, "%.60s has no value modulo %lu, which divides its denominator", shown,
                   (unsigned long)prime);
    flint_free(shown);
    return BL_BAD_INPUT;
}

bl_value *bl_value_new_residue(ulong residue)
{
    bl_value *value = bl_value_allocate(BL_VALUE_RATIONAL);
    fmpz_set_ui(&value->number.mid.num, residue);
    return value;
}
