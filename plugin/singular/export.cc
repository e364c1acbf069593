/* From the library's plain values to Singular's. After an error each function still gives a value
 * that can be deleted. */
#include "singular/adapter.h"

#include <coeffs/longrat.h>
#define TRANSEXT_PRIVATES
#include <polys/ext_fields/transext.h>

#include <cstring>
#include <vector>

namespace borderline
{

static void refuse(const char *lack, const char *name)
{
    if (!errorreported) {
        Werror("the basering cannot hold this field: it needs %s%s. For a result r, use\n"
               "     def S = r.base_ring; setring S;",
               lack, name != nullptr ? name : "");
    }
}

/* Over a prime field, only a table that was read has fractions. */
static number export_rational(const bl_value *value, coeffs field)
{
    mpq_t rational;
    mpq_init(rational);
    bl_value_rational(rational, value);
    number made = nullptr;
    if (mpz_cmp_ui(mpq_denref(rational), 1) == 0) {
        made = n_InitMPZ(mpq_numref(rational), field);
    } else if (nCoeff_is_Q(field)) {
        made = nlInit2gmp(mpq_numref(rational), mpq_denref(rational), field);
    } else {
        number above = n_InitMPZ(mpq_numref(rational), field);
        number below = n_InitMPZ(mpq_denref(rational), field);
        bool defined = !n_IsZero(below, field);
        if (!defined && !errorreported) {
            WerrorS("the basering's characteristic divides the denominator of an entry");
        }
        made = defined ? n_Div(above, below, field) : n_Init(0, field);
        n_Delete(&above, field);
        n_Delete(&below, field);
    }
    mpq_clear(rational);
    return made;
}

namespace
{

class exporter
{
  public:
    explicit exporter(const bl_value *whole)
        : result(whole), symbols(bl_result_symbols(whole, shell_name))
    {
    }

    void write(leftv out, const bl_value *value);
    void write_items(leftv out, const bl_value *list);

  private:
    const bl_value *result;
    owned_value symbols;     /* the names in the result's own ring */
    std::vector<int> places; /* of the result's variables in the basering; 0 if absent */

    number coefficient(const bl_value *value, ring base);
    poly polynomial(const bl_value *value, ring base, const std::vector<int> &indices);
    poly element(const bl_value *value);
    void write_list(leftv out, const bl_value *list);
};

number exporter::coefficient(const bl_value *value, ring base)
{
    bool is_quotient = bl_value_kind_of(value) == BL_VALUE_QUOTIENT;
    const char *own = bl_value_text(bl_record_get(result, "parameter"));
    const char *safe = bl_value_text(bl_value_at(symbols.get(), places.size()));
    if (is_quotient && (own == nullptr || rPar(base) != 1 ||
                        (std::strcmp(rParameter(base)[0], own) != 0 &&
                         std::strcmp(rParameter(base)[0], safe) != 0))) {
        refuse("the parameter ", safe);
        return n_Init(0, base->cf);
    }
    if (!nCoeff_is_transExt(base->cf)) {
        return export_rational(value, base->cf);
    }
    ring inner = base->cf->extRing;
    if (!is_quotient) {
        return ntInit(p_NSet(export_rational(value, inner->cf), inner), base->cf);
    }
    number above = ntInit(polynomial(bl_value_at(value, 0), inner, {1}), base->cf);
    number below = ntInit(polynomial(bl_value_at(value, 1), inner, {1}), base->cf);
    number ratio = n_Div(above, below, base->cf);
    n_Normalize(ratio, base->cf);
    n_Delete(&above, base->cf);
    n_Delete(&below, base->cf);
    return ratio;
}

poly exporter::polynomial(const bl_value *value, ring base, const std::vector<int> &indices)
{
    bool is_term = bl_value_kind_of(value) == BL_VALUE_TERM;
    poly terms = nullptr;
    for (size_t i = 0; !errorreported && i < (is_term ? 1 : bl_value_length(value)); i++) {
        poly term = is_term ? p_One(base) : p_NSet(coefficient(bl_value_at(value, i), base), base);
        for (size_t j = 0; term != nullptr && j < bl_value_variable_count(value); j++) {
            auto exponent = static_cast<unsigned long>(bl_value_exponents(value, i)[j]);
            if (j >= indices.size() || indices[j] == 0) {
                refuse("the variable ", bl_value_text(bl_value_at(symbols.get(), j)));
            } else if (exponent > base->bitmask) {
                refuse("room for larger exponents", nullptr);
            } else {
                p_SetExp(term, indices[j], static_cast<long>(exponent), base);
            }
        }
        if (term != nullptr) {
            p_Setm(term, base);
            pNext(term) = terms;
            terms = term;
        }
    }
    return p_SortAdd(terms, base, TRUE);
}

int place_of(const bl_value *name)
{
    const char *text = bl_value_text(name);
    return text != nullptr ? r_IsRingVar(text, currRing->names, rVar(currRing)) + 1 : 0;
}

poly exporter::element(const bl_value *value)
{
    int64_t wanted = bl_value_integer(bl_record_get(result, "characteristic"));
    int64_t found = currRing != nullptr && !rIsNCRing(currRing) ? characteristic_of(currRing) : -1;
    if (found < 0 || (found != wanted && bl_value_kind_of(result) == BL_VALUE_RECORD)) {
        refuse("to be commutative, over the prime field of characteristic ",
               std::to_string(wanted).c_str());
        return nullptr;
    }
    const bl_value *variables = bl_record_get(result, "variables");
    while (places.size() < bl_value_length(variables)) {
        int own = place_of(bl_value_at(variables, places.size()));
        places.push_back(own > 0 ? own : place_of(bl_value_at(symbols.get(), places.size())));
    }
    return bl_value_kind_of(value) < BL_VALUE_TERM ? p_NSet(coefficient(value, currRing), currRing)
                                                   : polynomial(value, currRing, places);
}

void exporter::write_items(leftv out, const bl_value *list)
{
    auto *items = static_cast<lists>(omAllocBin(slists_bin));
    items->Init(static_cast<int>(bl_value_length(list)));
    for (size_t i = 0; i < bl_value_length(list); i++) {
        write(&items->m[i], bl_value_at(list, i));
    }
    out->rtyp = LIST_CMD;
    out->data = items;
}

void exporter::write_list(leftv out, const bl_value *list)
{
    size_t length = bl_value_length(list);
    if (currRing != nullptr && bl_value_is_ideal(list)) {
        ideal generators = idInit(static_cast<int>(length), 1);
        for (size_t i = 0; i < length; i++) {
            generators->m[i] = element(bl_value_at(list, i));
        }
        out->rtyp = IDEAL_CMD;
        out->data = generators;
    } else if (currRing != nullptr && bl_value_is_matrix(list)) {
        size_t width = bl_value_length(bl_value_at(list, 0));
        matrix entries = mpNew(static_cast<int>(length), static_cast<int>(width));
        for (size_t i = 0; i < length * width; i++) {
            entries->m[i] = element(bl_value_at(bl_value_at(list, i / width), i % width));
        }
        out->rtyp = MATRIX_CMD;
        out->data = entries;
    } else {
        write_items(out, list);
    }
}

void set_integer(leftv out, long integer)
{
    bool small = integer >= -INT_MAX && integer <= INT_MAX;
    out->rtyp = small ? INT_CMD : BIGINT_CMD;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): Singular keeps an int in the pointer itself. */
    out->data = small ? reinterpret_cast<void *>(integer) : n_Init(integer, coeffs_BIGINT);
}

void exporter::write(leftv out, const bl_value *value)
{
    bl_value_kind kind = bl_value_kind_of(value);
    if (kind == BL_VALUE_NULL || kind == BL_VALUE_LIST) {
        write_list(out, value);
    } else if (kind == BL_VALUE_BOOLEAN || kind == BL_VALUE_INTEGER) {
        set_integer(out, bl_value_boolean(value) ? 1 : bl_value_integer(value));
    } else if (kind == BL_VALUE_TEXT) {
        out->rtyp = STRING_CMD;
        out->data = omStrDup(bl_value_text(value));
    } else if (kind == BL_VALUE_RECORD) {
        set_record(out, value, result);
    } else {
        poly made = element(value);
        if (errorreported) {
            set_integer(out, 0);
        } else if (kind >= BL_VALUE_TERM) {
            out->rtyp = POLY_CMD;
            out->data = made;
            return;
        } else {
            out->rtyp = NUMBER_CMD;
            out->data = made != nullptr ? nCopy(pGetCoeff(made)) : nInit(0);
        }
        if (made != nullptr) {
            p_Delete(&made, currRing);
        }
    }
}

} // namespace

bool export_value(leftv out, const bl_value *value, const bl_value *result, bool as_list)
{
    if (as_list) {
        exporter(result).write_items(out, value);
    } else {
        exporter(result).write(out, value);
    }
    if (errorreported) {
        out->CleanUp();
    }
    return !errorreported;
}

void mark_standard_basis(leftv out, const bl_value *leads, const bl_value *result)
{
    sleftv marked;
    marked.Init();
    if (out->rtyp != IDEAL_CMD || currRing->qideal != nullptr || !rHasGlobalOrdering(currRing) ||
        !bl_value_is_ideal(leads) || !export_value(&marked, leads, result)) {
        return;
    }
    auto *generators = static_cast<ideal>(out->data);
    auto *terms = static_cast<ideal>(marked.data);
    bool lead = IDELEMS(generators) == IDELEMS(terms);
    for (int i = 0; lead && i < IDELEMS(terms); i++) {
        lead = generators->m[i] != nullptr && p_LmCmp(generators->m[i], terms->m[i], currRing) == 0;
    }
    marked.CleanUp();
    if (lead) {
        setFlag(out, FLAG_STD);
    }
}

} // namespace borderline
