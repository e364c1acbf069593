/* From Singular's values to the library's. */
#include "singular/adapter.h"

#include <coeffs/bigintmat.h>
#define TRANSEXT_PRIVATES
#include <polys/ext_fields/transext.h>
#include <polys/sbuckets.h>

#include <vector>

namespace borderline
{

static bl_value *import_rational(number given, coeffs field)
{
    if (nCoeff_is_Zp(field)) {
        return bl_value_new_integer(n_Int(given, field));
    }
    number copy = n_Copy(given, field);
    number parts[] = {n_GetNumerator(copy, field), n_GetDenom(copy, field)};
    mpq_t rational;
    /* n_MPZ initialises its output. */
    n_MPZ(mpq_numref(rational), parts[0], field);
    n_MPZ(mpq_denref(rational), parts[1], field);
    bl_value *value = bl_value_new_rational(rational);
    mpq_clear(rational);
    n_Delete(&parts[0], field);
    n_Delete(&parts[1], field);
    n_Delete(&copy, field);
    return value;
}

static bl_value *import_polynomial(poly given, ring base);

static bl_value *import_coefficient(number given, coeffs field)
{
    if (!nCoeff_is_transExt(field)) {
        return import_rational(given, field);
    }
    ring parameters = field->extRing;
    auto *parts = reinterpret_cast<fraction>(given);
    poly below = DENIS1(parts) ? p_One(parameters) : p_Copy(DEN(parts), parameters);
    bl_value *value = nullptr;
    if (p_IsConstant(NUM(parts), parameters) && p_IsConstant(below, parameters)) {
        number ratio = n_Div(pGetCoeff(NUM(parts)), pGetCoeff(below), parameters->cf);
        value = import_rational(ratio, parameters->cf);
        n_Delete(&ratio, parameters->cf);
    } else {
        value = bl_value_new_quotient(import_polynomial(NUM(parts), parameters),
                                      import_polynomial(below, parameters));
    }
    p_Delete(&below, parameters);
    return value;
}

static bl_value *import_polynomial(poly given, ring base)
{
    std::vector<bl_exponent> exponents(static_cast<size_t>(rVar(base)));
    bl_value *polynomial = bl_value_new_polynomial(exponents.size());
    for (poly term = given; term != nullptr; term = pNext(term)) {
        for (size_t j = 0; j < exponents.size(); j++) {
            /* What is cut off here is far past the limit on degrees, and is refused for that. */
            long exponent = p_GetExp(term, static_cast<int>(j) + 1, base);
            exponents[j] = static_cast<bl_exponent>(exponent < INT32_MAX ? exponent : INT32_MAX);
        }
        bl_polynomial_append(polynomial, exponents.data(),
                             import_coefficient(pGetCoeff(term), base->cf));
    }
    return polynomial;
}

/* A rational constant is a number. */
static bl_value *import_element(poly given)
{
    if (given == nullptr) {
        return bl_value_new_integer(0);
    }
    owned_value polynomial(import_polynomial(given, currRing));
    const bl_value *first = bl_value_at(polynomial.get(), 0);
    bool rational = p_IsConstant(given, currRing) && bl_value_kind_of(first) == BL_VALUE_RATIONAL;
    return rational ? bl_value_retain(first) : polynomial.release();
}

/* The list of entry(1), ..., entry(count). */
template <typename Entry> static bl_value *import_list(int count, Entry entry)
{
    bl_value *list = bl_value_new_list();
    for (int i = 1; i <= count; i++) {
        bl_list_append(list, entry(i));
    }
    return list;
}

template <typename Entry> static bl_value *import_rows(int rows, int columns, Entry entry)
{
    return import_list(
        rows, [&](int i) { return import_list(columns, [&](int j) { return entry(i, j); }); });
}

static bl_value *import_from_ring(int type, void *data)
{
    if (characteristic_of(currRing) < 0) {
        WerrorS(bl_value_text(bl_record_get(describe_basering().get(), "refusal")));
        return nullptr;
    }
    if (type == NUMBER_CMD) {
        poly constant = p_NSet(n_Copy(static_cast<number>(data), currRing->cf), currRing);
        bl_value *value = import_element(constant);
        p_Delete(&constant, currRing);
        return value;
    }
    if (type == POLY_CMD) {
        return import_element(static_cast<poly>(data));
    }
    /* A sum that has not been assigned yet. */
    if (type == BUCKET_CMD) {
        return import_element(sBucketPeek(static_cast<sBucket_pt>(data)));
    }
    if (type == IDEAL_CMD) {
        auto *generators = static_cast<ideal>(data);
        return import_list(IDELEMS(generators),
                           [&](int i) { return import_element(generators->m[i - 1]); });
    }
    auto *entries = static_cast<matrix>(data);
    return import_rows(MATROWS(entries), MATCOLS(entries),
                       [&](int i, int j) { return import_element(MATELEM(entries, i, j)); });
}

static bl_value *import_integers(int type, void *data)
{
    if (type == BIGINTMAT_CMD) {
        auto *entries = static_cast<bigintmat *>(data);
        return import_rows(entries->rows(), entries->cols(), [&](int i, int j) {
            return import_rational(entries->view(i, j), coeffs_BIGINT);
        });
    }
    auto &entries = *static_cast<intvec *>(data);
    if (type == INTVEC_CMD) {
        return import_list(entries.length(),
                           [&](int i) { return bl_value_new_integer(entries[i - 1]); });
    }
    return import_rows(entries.rows(), entries.cols(),
                       [&](int i, int j) { return bl_value_new_integer(IMATELEM(entries, i, j)); });
}

static bl_value *import_other(leftv given)
{
    if (result_of(given) != nullptr) {
        return bl_value_retain(result_of(given));
    }
    if (given->rtyp == 0 && given->name != nullptr) {
        Werror("`%s` is undefined", given->name);
    } else {
        Werror("Borderline cannot use this %s as an argument", Tok2Cmdname(given->Typ()));
    }
    return nullptr;
}

static bl_value *import_any(leftv given)
{
    int type = given->Typ();
    switch (type) {
    case INT_CMD:
        return bl_value_new_integer(reinterpret_cast<long>(given->Data()));
    case BIGINT_CMD:
        return import_rational(static_cast<number>(given->Data()), coeffs_BIGINT);
    case STRING_CMD:
        return bl_value_new_text(static_cast<const char *>(given->Data()));
    case INTVEC_CMD:
    case INTMAT_CMD:
    case BIGINTMAT_CMD:
        return import_integers(type, given->Data());
    case NUMBER_CMD:
    case POLY_CMD:
    case BUCKET_CMD:
    case IDEAL_CMD:
    case MATRIX_CMD:
        return import_from_ring(type, given->Data());
    case LIST_CMD: {
        auto *items = static_cast<lists>(given->Data());
        return import_list(items->nr + 1, [&](int i) {
            return errorreported ? nullptr : import_any(&items->m[i - 1]);
        });
    }
    default:
        return import_other(given);
    }
}

owned_value import_value(leftv given)
{
    owned_value value(import_any(given));
    return errorreported ? nullptr : std::move(value);
}

} // namespace borderline
