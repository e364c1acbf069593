#include "io/text/approximate.h"

void bl_text_commutator_warning(bl_printer *printer, const bl_value *result)
{
    if (bl_value_boolean(bl_record_get(result, "large_commutators"))) {
        bl_print(
            printer,
            "\nWarning: the commutators, up to %q, are large beside eps, so the prebasis may be "
            "far from any\nborder basis. Try another eps, or scale the variables until the "
            "zeros are of size about 1.\n",
            bl_record_get(result, "commutator_bound"));
    }
}

void bl_text_approximate(bl_printer *printer, const bl_value *result)
{
    const bl_value *order_ideal = bl_record_get(result, "order_ideal");
    const bl_value *basis = bl_record_get(result, "border_basis");
    const bl_value *eps = bl_record_get(result, "eps");
    if (bl_value_length(order_ideal) == 0) {
        bl_print(printer, "At eps = %q the equations generate the unit ideal.\n", eps);
        bl_print(printer, "They may still have zeros: large ones are taken to lie at infinity.\n");
        return;
    }
    bl_print(printer, "At eps = %q the equations have an approximate border basis on %d term%s.\n",
             eps, (slong)bl_value_length(order_ideal), bl_value_length(order_ideal) > 1 ? "s" : "");
    bl_print(printer, "\nOrder ideal (%v): %v\nCorners: %v\n\nBorder prebasis:\n",
             bl_record_get(result, "order"), order_ideal, bl_record_get(result, "corners"));
    for (size_t i = 0; i < bl_value_length(basis); i++) {
        bl_print(printer, "  %q\n", bl_value_at(basis, i));
    }
    bl_print(printer,
             "\nProved for these decimals, exactly as shown:\n"
             "  each entry of each commutator is at most %q in size;\n"
             "  each coefficient of each equation's remainder is at most %q in size.\n",
             bl_record_get(result, "commutator_bound"), bl_record_get(result, "remainder_bound"));
    bl_text_commutator_warning(printer, result);
}
