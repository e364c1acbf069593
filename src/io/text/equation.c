#include "io/text/equation.h"

#include "io/text/brief.h"

/* Enough to compare with the tolerance; the JSON has more. */
enum { DISTANCE_DIGITS = 3 };

bool bl_has_equal_radii(const bl_value *tolerance)
{
    const bl_value *row = bl_record_at(tolerance, "radii", 0);
    bool equal = true;
    for (size_t v = 1; v < bl_value_length(row); v++) {
        equal = equal && bl_value_equal(bl_value_at(row, v), bl_value_at(row, 0));
    }
    return equal;
}

void bl_text_rows(bl_printer *printer, const bl_value *rows)
{
    bl_print(printer, bl_value_length(rows) == 1 ? "row " : "rows ");
    bl_text_items(printer, rows);
}

/* The one length that the tolerance allows in every coordinate that may move, or NULL. */
static const fmpq *common_radius(const bl_value *tolerance)
{
    const bl_value *rows = bl_record_get(tolerance, "radii");
    const bl_value *row = bl_value_length(rows) == 1 ? bl_value_at(rows, 0) : NULL;
    const fmpq *common = NULL;
    for (size_t j = 0; j < bl_value_length(row); j++) {
        const fmpq *radius = bl_value_mid(bl_value_at(row, j));
        if (radius == NULL || fmpq_is_zero(radius)) {
            continue;
        }
        if (common != NULL && !fmpq_equal(common, radius)) {
            return NULL;
        }
        common = radius;
    }
    return common;
}

static void print_rounded_up(bl_printer *printer, const fmpq_t number, const fmpq *factor)
{
    fmpq_t rounded;
    fmpq_init(rounded);
    fmpq_set(rounded, number);
    if (factor != NULL) {
        fmpq_mul(rounded, rounded, factor);
    }
    bl_round_decimal(rounded, rounded, DISTANCE_DIGITS, MPFR_RNDU);
    bl_buffer_decimal(&printer->out, rounded);
    fmpq_clear(rounded);
}

void bl_text_distance(bl_printer *printer, const bl_value *distance, const bl_value *result)
{
    const bl_value *tolerance = bl_record_get(result, "tolerance");
    const fmpq *size = bl_value_mid(distance);
    if (size == NULL) {
        bl_print(printer, "%v", distance);
        return;
    }
    print_rounded_up(printer, size, NULL);
    if (bl_value_kind_of(tolerance) != BL_VALUE_RECORD) {
        return;
    }
    bl_print(printer, " times the tolerance");
    if (common_radius(tolerance) != NULL) {
        bl_print(printer, " (");
        print_rounded_up(printer, size, common_radius(tolerance));
        bl_print(printer, ")");
    }
}

void bl_text_equation(bl_printer *printer, const bl_value *equation, const bl_value *result)
{
    const bl_value *distance = bl_record_get(equation, "distance");
    const bl_value *outliers = bl_record_get(equation, "outliers");
    bool exact = bl_value_mid(distance) != NULL && fmpq_is_zero(bl_value_mid(distance));
    bl_print_fields(printer, equation, "  {text} = 0\n    ");
    if (bl_value_length(outliers) > 0) {
        bl_print(printer, "without ");
        bl_text_rows(printer, outliers);
        bl_print(printer, ": ");
    }
    if (exact) {
        bl_print(printer, "holds exactly\n");
        return;
    }
    bl_print(printer, "within ");
    bl_text_distance(printer, distance, result);
    bl_print_fields(printer, equation, "; row {worst_row} is the farthest\n");
}
