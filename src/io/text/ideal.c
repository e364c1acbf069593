#include "io/text/approximate.h"
#include "io/text/text.h"

static const char *plural(const bl_value *count)
{
    return bl_plural((slong)bl_value_integer(count));
}

static const bl_value *terms_of(const bl_value *result)
{
    const bl_value *order_ideal = bl_record_get(result, "order_ideal");
    return order_ideal != NULL ? order_ideal : bl_record_get(result, "connected_set");
}

static void print_verdict(bl_printer *printer, const bl_value *result)
{
    const bl_value *count = bl_record_get(result, "solution_count");
    const bl_value *relation = bl_record_get(result, "relation");
    const bl_value *prime = bl_record_get(result, "characteristic");
    if (relation != NULL) {
        bl_print(printer, "No border basis on these terms: they are dependent");
    } else if (bl_record_get(result, "refusal") != NULL) {
        bl_print(printer,
                 "No border basis on these terms: wrong cardinality. It needs %v term%s, one for "
                 "each solution with multiplicity, and not %d",
                 count, plural(count), (slong)bl_value_length(terms_of(result)));
    } else if (bl_value_integer(count) == 0) {
        bl_print(printer, "Proved: the equations have no solution. They generate the unit ideal");
    } else if (bl_value_integer(prime) != 0) {
        bl_print(printer,
                 "Proved: the equations have %v solution%s in GF(%v) and its extensions, counted "
                 "with multiplicity",
                 count, plural(count), prime);
    } else {
        bl_print(printer,
                 "Proved: the equations have %v complex solution%s, counted with multiplicity",
                 count, plural(count));
    }
    if (bl_value_integer(prime) != 0 &&
        (bl_value_integer(count) == 0 || bl_record_get(result, "refusal") != NULL)) {
        bl_print(printer, ", over GF(%v)", prime);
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
        if (bl_value_mid(bl_record_get(failure, "value")) != NULL) {
            bl_print(printer, "  %s = %v", printer->parameter, bl_record_get(failure, "value"));
        } else {
            bl_print(printer, "  %v = 0", bl_record_get(failure, "condition"));
        }
        bl_print(printer, ", where %s\n",
                 bl_value_is_text(cause, "undefined") ? "the equations are undefined"
                 : bl_value_is_text(cause, "pole")    ? "the basis has a pole"
                                                      : "the equations have more solutions");
    }
}

static void print_bases(bl_printer *printer, const bl_value *result)
{
    if (bl_record_get(result, "order_ideal") != NULL) {
        bl_print(printer, "\nOrder ideal (%v):\n  %v\nCorners:\n  %v\n",
                 bl_record_get(result, "order"), terms_of(result),
                 bl_record_get(result, "corners"));
    } else {
        bl_print(printer, "\nTerms, connected to 1:\n  %v\n", terms_of(result));
    }
    if (bl_value_boolean(bl_record_get(result, "groebner"))) {
        bl_print(printer, "\nReduced Groebner basis:\n");
        bl_print_lines(printer, bl_record_get(result, "polynomials"));
    }
    bl_print(printer, "\nBorder basis:\n");
    bl_print_lines(printer, bl_record_get(result, "border_basis"));
}

void bl_text_ideal(bl_printer *printer, const bl_value *result)
{
    if (bl_record_get(result, "eps") != NULL) {
        bl_text_approximate(printer, result);
        return;
    }
    print_verdict(printer, result);
    if (bl_record_get(result, "refusal") != NULL) {
        return;
    }
    if (bl_value_length(terms_of(result)) > 0) {
        print_bases(printer, result);
    }
    if (printer->parameter != NULL) {
        print_failures(printer, bl_record_get(result, "fails_at"));
    }
    const bl_value *universe = bl_record_get(result, "universe");
    const bl_value *extensions = bl_record_get(result, "extensions");
    const bl_value *enlargements = bl_record_get(result, "enlargements");
    bl_print(printer,
             "\nAlgorithm %v: a universe of %v terms (%v at first), %v enlargement%s, %v basis "
             "extension%s.\n",
             bl_record_get(result, "algorithm"), bl_record_get(universe, "final"),
             bl_record_get(universe, "initial"), enlargements, plural(enlargements), extensions,
             plural(extensions));
}
