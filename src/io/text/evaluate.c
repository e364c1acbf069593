/* A table with a column for each polynomial. */
#include "io/text/conditions.h"
#include "io/text/equation.h"
#include "io/text/text.h"

static void print_legend(bl_printer *printer, const bl_value *result, size_t column)
{
    const bl_value *rows = bl_record_get(result, "values");
    const fmpq *worst = NULL;
    for (size_t i = 0; i < bl_value_length(rows); i++) {
        const fmpq *rad = bl_value_rad(bl_value_at(bl_value_at(rows, i), column));
        worst = rad != NULL && (worst == NULL || fmpq_cmp(rad, worst) > 0) ? rad : worst;
    }

    bl_print(printer,
             worst != NULL ? "its values have a proved error of at most %r"
                           : "its values are exact",
             worst);
    bl_text_field(printer, result);
    bl_print(printer, ".\n");
}

static void print_distance_legend(bl_printer *printer, const bl_value *result, size_t column)
{
    const bl_value *largest = bl_record_at(result, "largest", column);
    const bl_value *row = bl_record_at(result, "worst_rows", column);

    if (bl_value_mid(largest) == NULL) {
        bl_print(printer, "no zero of it was found near row %v.\n", row);
        return;
    }
    bl_print(printer, "row %v is the farthest, within ", row);
    bl_text_distance(printer, largest, result);
    bl_print(printer, ".\n");
}

void bl_text_evaluate(bl_printer *printer, const bl_value *result)
{
    bool distances = bl_record_has(result, "distances");
    const bl_value *rows = bl_record_get(result, distances ? "distances" : "values");
    size_t columns = bl_value_length(bl_record_get(result, "leads"));
    if (distances) {
        bl_print(printer, "# Each row is proved to have a zero within these distances, in %s.\n",
                 bl_record_has(result, "tolerance") ? "multiples of the tolerance"
                                                    : "the table's units");
    }
    for (size_t column = 0; column < columns; column++) {
        bl_print(printer, "# g%d has the lead %v; ", (slong)column + 1,
                 bl_record_at(result, "leads", column));
        (distances ? print_distance_legend : print_legend)(printer, result, column);
    }
    for (size_t column = 0; column < columns; column++) {
        bl_print(printer, column + 1 < columns ? "g%d," : "g%d\n", (slong)column + 1);
    }
    for (size_t i = 0; i < bl_value_length(rows); i++) {
        bl_print_each(printer, bl_value_at(rows, i), distances ? "%q" : "%v", ",");
        bl_print(printer, "\n");
    }
}
