#include "points/points.h"

void bl_evaluate_terms_fmpq(fmpq *values, const bl_terms *terms, const fmpq *point)
{
    fmpq_t power;
    fmpq_init(power);
    for (slong i = 0; i < terms->length; i++) {
        slong variable = 0;
        slong divisor = bl_terms_earlier_divisor(&variable, terms, i);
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
}

void bl_evaluate_terms_arb(arb_ptr values, const bl_terms *terms, const fmpq *exact,
                           slong precision)
{
    arb_ptr point = _arb_vec_init(terms->nvars + 1);
    arb_ptr power = point + terms->nvars;
    for (slong j = 0; j < terms->nvars; j++) {
        arb_set_fmpq(point + j, exact + j, precision);
    }
    for (slong i = 0; i < terms->length; i++) {
        slong variable = 0;
        slong divisor = bl_terms_earlier_divisor(&variable, terms, i);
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
}
