#include "io/print/printer.h"
#include "support/test.h"

static const char *const formats[][2] = {
    {"{share} and {share:q}, about {share:a}", "1001/8 and 125.125, about 125"},
    {"{inner.count} row%S, {#inner} field%S, {#share} part%S", "3 rows, 1 field, 0 parts"},
    {"{missing}, {inner.missing.count}", "none, none"},
    {"({inner})", "(count: 3)"},
};

TEST_EACH(a_format_names_the_fields_of_a_record, formats)
{
    bl_value *record = bl_value_new_record();
    bl_value *inner = bl_value_new_record();
    bl_record_set_fmpq(record, "share", &(fmpq){1001, 8});
    bl_record_set_integer(inner, "count", 3);
    bl_record_set(record, "inner", inner);
    bl_printer printer;
    bl_printer_init(&printer, record);
    bl_print_fields(&printer, record, formats[_i][0]);
    ck_assert_str_eq(printer.out.text, formats[_i][1]);
    bl_printer_clear(&printer);
    bl_value_free(record);
}

TEST(without_a_record_braces_are_plain_text)
{
    bl_printer printer;
    bl_printer_init(&printer, NULL);
    bl_print(&printer, "{%d %s%S} %r", (slong)1, "term", &(fmpq){-1, 4});
    ck_assert_str_eq(printer.out.text, "{1 term} -0.25");
    bl_printer_clear(&printer);
}
