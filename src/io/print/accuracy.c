/* One honest sentence about all the midpoints that a text shows. */
#include "io/print/printer.h"

typedef struct {
    fmpq_t relative; /* the largest rad / |mid| among balls that exclude 0 */
    fmpq_t absolute; /* the largest rad among the others */
} accuracy;

static void raise_to(fmpq_t largest, const fmpq_t candidate)
{
    if (fmpq_cmp(candidate, largest) > 0) {
        fmpq_set(largest, candidate);
    }
}

static void measure(accuracy *worst, const bl_value *value)
{
    const fmpq *rad = bl_value_rad(value);
    if (rad != NULL) {
        fmpq_t size;
        fmpq_init(size);
        fmpq_abs(size, bl_value_mid(value));
        if (fmpq_cmp(size, rad) > 0) {
            fmpq_div(size, rad, size);
            raise_to(worst->relative, size);
        } else {
            raise_to(worst->absolute, rad);
        }
        fmpq_clear(size);
    }
    for (size_t i = 0; i < bl_value_length(value); i++) {
        measure(worst, bl_value_at(value, i));
    }
}

static void print_bound(bl_printer *printer, const char *before, fmpq_t bound)
{
    bl_round_decimal(bound, bound, 1, MPFR_RNDU);
    bl_print(printer, "%s", before);
    bl_buffer_decimal(&printer->out, bound);
}

void bl_print_accuracy(bl_printer *printer, const bl_value *value)
{
    accuracy worst;
    fmpq_init(worst.relative);
    fmpq_init(worst.absolute);
    measure(&worst, value);
    bool relative = !fmpq_is_zero(worst.relative);
    bool absolute = !fmpq_is_zero(worst.absolute);
    if (relative) {
        print_bound(printer, "Each decimal has a proved relative error of at most ",
                    worst.relative);
    }
    if (absolute) {
        print_bound(printer,
                    relative ? ", or near zero an error of at most "
                             : "Each decimal has a proved error of at most ",
                    worst.absolute);
    }
    bl_print(printer, relative || absolute ? ".\n" : "");
    fmpq_clear(worst.relative);
    fmpq_clear(worst.absolute);
}
