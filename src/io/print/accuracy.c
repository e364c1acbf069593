/* One honest sentence about all the midpoints that a text shows. */
#include "io/print/printer.h"

/* Raises `relative` to the largest rad / |mid| among balls that exclude 0, and `absolute` to the
 * largest rad among the others. */
static void measure(fmpq_t relative, fmpq_t absolute, const bl_value *value)
{
    const fmpq *rad = bl_value_rad(value);
    if (rad != NULL) {
        fmpq_t size;
        fmpq_init(size);
        fmpq_abs(size, bl_value_mid(value));
        if (fmpq_cmp(size, rad) > 0) {
            fmpq_div(size, rad, size);
            bl_rational_max(relative, relative, size);
        } else {
            bl_rational_max(absolute, absolute, rad);
        }
        fmpq_clear(size);
    }
    for (size_t i = 0; i < bl_value_length(value); i++) {
        measure(relative, absolute, bl_value_at(value, i));
    }
}

void bl_print_accuracy(bl_printer *printer, const bl_value *value)
{
    fmpq *relative = _fmpq_vec_init(2);
    fmpq *absolute = relative + 1;
    measure(relative, absolute, value);
    bl_round_decimal(relative, relative, 1, MPFR_RNDU);
    bl_round_decimal(absolute, absolute, 1, MPFR_RNDU);
    if (!fmpq_is_zero(relative)) {
        bl_print(printer, "Each decimal has a proved relative error of at most %r", relative);
        bl_print(printer,
                 fmpq_is_zero(absolute) ? ".\n" : ", or near zero an error of at most %r.\n",
                 absolute);
    } else if (!fmpq_is_zero(absolute)) {
        bl_print(printer, "Each decimal has a proved error of at most %r.\n", absolute);
    }
    _fmpq_vec_clear(relative, 2);
}
