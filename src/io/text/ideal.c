#include "io/text/text.h"

static const bl_value *terms_of(const bl_value *result)
{
    const bl_value *order_ideal = bl_record_get(result, "order_ideal");
    return order_ideal != NULL ? order_ideal : bl_record_get(result, "connected_set");
}

static void print_verdict(bl_printer *printer, const bl_value *result)
{
    slong count = bl_record_integer(result, "solution_count");
    slong prime = bl_record_integer(result, "characteristic");
    const bl_value *relation = bl_record_get(result, "relation");
    bool refused = bl_record_has(result, "refusal");
    if (relation != NULL) {
        bl_print(printer, "No border basis on these terms: they are dependent");
    } else if (refused) {
        bl_print(printer,
                 "No border basis on these terms: wrong cardinality. It needs %d term%S, one for "
                 "each solution with multiplicity, and not %d",
                 count, (slong)bl_value_length(terms_of(result)));
    } else if (count == 0) {
        bl_print(printer, "Proved: the equations have no solution. They generate the unit ideal");
    } else {
        bl_print(printer, "Proved: the equations have %d ", count);
        bl_print(printer,
                 prime != 0 ? "solution%S in GF(%d) and its extensions" : "complex solution%S",
                 prime);
        bl_print(printer, ", counted with multiplicity");
    }
    if (prime != 0 && (count == 0 || refused)) {
        bl_print(printer, ", over GF(%d)", prime);
    }
    if (printer->parameter != NULL) {
        bl_print(printer, ", for general %s", printer->parameter);
    }
    bl_print(printer, relation != NULL ? ", since the ideal holds\n  %v\n" : ".\n", relation);
}

static void print_failures(bl_printer *printer, const bl_value *failures)
{
    bl_print(printer,
             bl_value_length(failures) > 0 ? "\nThis holds for every complex %s except:\n"
                                           : "\nThis holds for every complex %s.\n",
             printer->parameter);
    for (size_t i = 0; i < bl_value_length(failures); i++) {
        const bl_value *failure = bl_value_at(failures, i);
        const bl_value *cause = bl_record_get(failure, "cause");
        if (bl_record_mid(failure, "value") != NULL) {
            bl_print_fields(printer, failure, "  %s = {value}", printer->parameter);
        } else {
            bl_print_fields(printer, failure, "  {condition} = 0");
        }
        bl_print(printer, ", where %s\n",
                 bl_value_is_text(cause, "undefined") ? "the equations are undefined"
                 : bl_value_is_text(cause, "pole")    ? "the basis has a pole"
                                                      : "the equations have more solutions");
    }
}

static void print_bases(bl_printer *printer, const bl_value *result)
{
    if (bl_record_has(result, "order_ideal")) {
        bl_print_fields(printer, result,
                        "\nOrder ideal ({order}):\n  {order_ideal}\nCorners:\n  {corners}\n");
    } else {
        bl_print_fields(printer, result, "\nTerms, connected to 1:\n  {connected_set}\n");
    }
    if (bl_record_boolean(result, "groebner")) {
        bl_print(printer, "\nReduced Groebner basis:\n");
        bl_print_each(printer, bl_record_get(result, "polynomials"), "  %v\n", "");
    }
    bl_print(printer, "\nBorder basis:\n");
    bl_print_each(printer, bl_record_get(result, "border_basis"), "  %v\n", "");
}

void bl_text_commutator_warning(bl_printer *printer, const bl_value *result)
{
    if (bl_record_boolean(result, "large_commutators")) {
        bl_print_fields(printer, result,
                        "\nWarning: the commutators, up to {commutator_bound:q}, are large beside "
                        "eps, so the prebasis may be far from any\nborder basis. Try another eps, "
                        "or scale the variables until the zeros are of size about 1.\n");
    }
}

static void print_approximate(bl_printer *printer, const bl_value *result)
{
    if (bl_record_length(result, "order_ideal") == 0) {
        bl_print_fields(printer, result,
                        "At eps = {eps:q} the equations generate the unit ideal.\n"
                        "They may still have zeros: large ones are taken to lie at infinity.\n");
        return;
    }
    bl_print_fields(printer, result,
                    "At eps = {eps:q} the equations have an approximate border basis on "
                    "{#order_ideal} term%S.\n"
                    "\nOrder ideal ({order}): {order_ideal}\nCorners: {corners}\n"
                    "\nBorder prebasis:\n");
    bl_print_each(printer, bl_record_get(result, "border_basis"), "  %q\n", "");
    bl_print_fields(printer, result,
                    "\nProved for these decimals, exactly as shown:\n"
                    "  each entry of each commutator is at most {commutator_bound:q} in size;\n"
                    "  each coefficient of each equation's remainder is at most "
                    "{remainder_bound:q} in size.\n");
    bl_text_commutator_warning(printer, result);
}

void bl_text_ideal(bl_printer *printer, const bl_value *result)
{
    if (bl_record_has(result, "eps")) {
        print_approximate(printer, result);
        return;
    }
    print_verdict(printer, result);
    if (bl_record_has(result, "refusal")) {
        return;
    }
    if (bl_value_length(terms_of(result)) > 0) {
        print_bases(printer, result);
    }
    if (printer->parameter != NULL) {
        print_failures(printer, bl_record_get(result, "fails_at"));
    }
    bl_print_fields(
        printer, result,
        "\nAlgorithm {algorithm}: a universe of {universe.final} terms ({universe.initial} at "
        "first), {enlargements} enlargement%S, {extensions} basis extension%S.\n");
}
