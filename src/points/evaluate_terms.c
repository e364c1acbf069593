#include "points/points.h"

#include <string.h>

/* An earlier term that gives term `index` when multiplied by `*variable`, or -1. */
static slong earlier_divisor(slong *variable, bl_exponent *scratch, const bl_terms *terms,
                             slong index)
{
    memcpy(scratch, bl_terms_at(terms, index), (size_t)terms->nvars * sizeof *scratch);
    for (slong j = 0; j < terms->nvars; j++) {
        if (scratch[j] > 0) {
            scratch[j]--;
            *variable = j;
            slong found = bl_terms_find(terms, scratch);
            return found < index ? found : -1;
        }
    }
    return -1;
}

void bl_evaluate_terms_fmpq(fmpq *values, const bl_terms *terms, const fmpq *point)
{
    bl_exponent *scratch = BL_NEW(bl_exponent, terms->nvars);
    fmpq_t power;
    fmpq_init(power);
    for (slong i = 0; i < terms->length; i++) {
        slong variable = 0;
        slong divisor = earlier_divisor(&variable, scratch, terms, i);
        if (divisor >= 0) {
            fmpq_mul(values + i, values + divisor, point + variable);
            continue;
        }
        fmpq_one(values + i);
        for (slong j = 0; j < terms->nvars; j++) {
            fmpq_pow_si(power, point + j, bl_terms_at(terms, i)[j]);
            fmpq_mul(values + i, values + i, power);
        }
    }
    fmpq_clear(power);
    bl_free(scratch);
}

void bl_evaluate_terms_arb(arb_ptr values, const bl_terms *terms, const fmpq *exact,
                           slong precision)
{
    arb_ptr point = _arb_vec_init(terms->nvars + 1);
    arb_ptr power = point + terms->nvars;
    for (slong j = 0; j < terms->nvars; j++) {
        arb_set_fmpq(point + j, exact + j, precision);
    }
    bl_exponent *scratch = BL_NEW(bl_exponent, terms->nvars);
    for (slong i = 0; i < terms->length; i++) {
        slong variable = 0;
        slong divisor = earlier_divisor(&variable, scratch, terms, i);
        if (divisor >= 0) {
            arb_mul(values + i, values + divisor, point + variable, precision);
            continue;
        }
        arb_one(values + i);
        for (slong j = 0; j < terms->nvars; j++) {
            arb_pow_ui(power, point + j, (ulong)bl_terms_at(terms, i)[j], precision);
            arb_mul(values + i, values + i, power, precision);
        }
    }
    _arb_vec_clear(point, terms->nvars + 1);
    bl_free(scratch);
}
