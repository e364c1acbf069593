#include "io/print/printer.h"
#include "support/test.h"

#include <string.h>

/* Around powers of ten and of two, with repeats and both signs. */
static bl_value *awkward_numbers(void)
{
    bl_value *list = bl_value_new_list();
    fmpq_t number;
    fmpq_init(number);
    for (slong i = 0; i < 600; i++) {
        fmpz_set_ui(fmpq_numref(number), i % 5 == 0 ? 2 : 10);
        fmpz_pow_ui(fmpq_numref(number), fmpq_numref(number), (ulong)(130 + 7 * (i / 6)));
        fmpz_add_si(fmpq_numref(number), fmpq_numref(number), i % 3 - 1);
        fmpz_mul_si(fmpq_numref(number), fmpq_numref(number), i % 2 == 0 ? 1 : -1);
        fmpz_set_ui(fmpq_denref(number), 1009);
        fmpz_pow_ui(fmpq_denref(number), fmpq_denref(number), (ulong)(40 * (i % 4)));
        fmpq_canonicalise(number);
        bl_list_append(list, bl_value_new_fmpq(number));
    }
    fmpq_clear(number);
    return list;
}

static bl_status print_deferred(bl_buffer *text)
{
    bl_printer printer;
    bl_printer_init(&printer, NULL);
    printer.defers = true;
    bl_value *numbers = awkward_numbers();
    bl_print(&printer, "%v, ", numbers);
    bl_value_free(numbers);
    bl_status status = bl_long_numbers_insert(&printer.out, &printer.deferred, test_context());
    if (status == BL_OK) {
        bl_buffer_append(text, printer.out.text);
    }
    bl_printer_clear(&printer);
    return status;
}

TEST_RANGE(long_numbers_come_out_as_flint_prints_them, 1, 4)
{
    const bl_value *numbers = test_keep(awkward_numbers());
    bl_buffer expected = {0};
    for (size_t i = 0; i < bl_value_length(numbers); i++) {
        char *text = fmpq_get_str(NULL, 10, bl_value_mid(bl_value_at(numbers, i)));
        bl_buffer_printf(&expected, "%s, ", text);
        flint_free(text);
    }
    bl_buffer text = {0};
    bl_context_set_threads(test_context(), _i);
    assert_ok(print_deferred(&text));
    ck_assert(strcmp(bl_buffer_text(&text), bl_buffer_text(&expected)) == 0);
    bl_buffer_clear(&text);
    bl_buffer_clear(&expected);
}

TEST(a_text_past_the_memory_limit_is_refused)
{
    bl_buffer text = {0};
    bl_context_set_limit(test_context(), BL_LIMIT_MEMORY, 10000);
    assert_fails(print_deferred(&text), BL_LIMIT, "the text of the result");
    bl_buffer_clear(&text);
}
