#include "singular/adapter.h"

#include <coeffs/rmodulon.h>
#include <polys/ext_fields/transext.h>

#include <vector>

namespace borderline
{

/* Singular's own prime fields end at 2^31; beyond that, (integer, p) serves. */
static int64_t characteristic_of(coeffs field)
{
    if (getCoeffType(field) == n_Zn) {
        return mpz_fits_slong_p(field->modNumber) ? mpz_get_si(field->modNumber) : -1;
    }
    return nCoeff_is_Q(field) || nCoeff_is_Zp(field) ? n_GetChar(field) : -1;
}

int64_t characteristic_of(ring base)
{
    bool has_parameter = nCoeff_is_transExt(base->cf) && rPar(base) == 1;
    return characteristic_of(has_parameter ? base->cf->extRing->cf : base->cf);
}

static const char *refusal(ring base)
{
    if (characteristic_of(base) < 0) {
        return "the basering must be over the rationals or a prime field, with at most one "
               "parameter and no minpoly";
    }
    return base->qideal != nullptr || rIsNCRing(base)
               ? "the basering must be a commutative polynomial ring, and not a quotient"
               : nullptr;
}

owned_value describe_basering()
{
    owned_value description(bl_value_new_record());
    bl_record_set(description.get(), "shell", bl_value_new_text(shell_name));
    if (currRing == nullptr) {
        return description;
    }
    std::string ordering = spell_ordering(currRing);
    bl_record_set(description.get(), "refusal", bl_value_new_text(refusal(currRing)));
    bl_record_set(description.get(), "order",
                  ordering.empty() ? bl_value_new_null() : bl_value_new_text(ordering.c_str()));
    if (characteristic_of(currRing) > 0) {
        bl_record_set(description.get(), "characteristic",
                      bl_value_new_integer(characteristic_of(currRing)));
    }
    bl_value *symbols = bl_value_new_list();
    for (int j = 0; j < rVar(currRing); j++) {
        bl_list_append(symbols, bl_value_new_text(currRing->names[j]));
    }
    bl_record_set(description.get(), "symbols", symbols);
    bl_record_set(description.get(), "variables", bl_value_retain(symbols));
    if (rPar(currRing) == 1) {
        bl_record_set(description.get(), "parameter", bl_value_new_text(rParameter(currRing)[0]));
    }
    return description;
}

static coeffs new_field(int64_t characteristic)
{
    if (characteristic <= INT32_MAX) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): the prime is passed in the pointer itself. */
        return nInitChar(characteristic > 0 ? n_Zp : n_Q, reinterpret_cast<void *>(characteristic));
    }
    mpz_t prime;
    mpz_init_set_si(prime, characteristic);
    ZnmInfo modulus = {prime, 1};
    coeffs field = nInitChar(n_Zn, &modulus);
    mpz_clear(prime);
    return field;
}

static coeffs new_coefficients(int64_t characteristic, const char *parameter)
{
    if (parameter == nullptr) {
        return new_field(characteristic);
    }
    char *name = const_cast<char *>(parameter);
    TransExtInfo extension = {rDefault(new_field(characteristic), 1, &name)};
    return nInitChar(n_transExt, &extension);
}

ring new_ring_for(const bl_value *result)
{
    owned_value symbols(bl_result_symbols(result, shell_name));
    std::vector<char *> names(bl_value_length(bl_record_get(result, "variables")));
    for (size_t j = 0; j < names.size(); j++) {
        names[j] = const_cast<char *>(bl_value_text(bl_value_at(symbols.get(), j)));
    }
    if (names.empty() || names.size() > SHRT_MAX) {
        Werror("no ring has the %d variables of this result", static_cast<int>(names.size()));
        return nullptr;
    }
    /* The ring keeps these arrays: one block of variables, the components, and an end mark. */
    auto *order = static_cast<rRingOrder_t *>(omAlloc0(3 * sizeof(rRingOrder_t)));
    auto *first = static_cast<int *>(omAlloc0(3 * sizeof(int)));
    auto *last = static_cast<int *>(omAlloc0(3 * sizeof(int)));
    auto **weights = static_cast<int **>(omAlloc0(3 * sizeof(int *)));
    order[0] = ordering_for(weights, result);
    order[1] = ringorder_C;
    first[0] = 1;
    last[0] = static_cast<int>(names.size());
    coeffs field = new_coefficients(bl_value_integer(bl_record_get(result, "characteristic")),
                                    bl_value_text(bl_value_at(symbols.get(), names.size())));
    return rDefault(field, last[0], names.data(), 3, order, first, last, weights);
}

} // namespace borderline
