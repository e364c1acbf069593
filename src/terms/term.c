#include "terms/term.h"

slong bl_term_degree(const bl_exponent *term, slong nvars)
{
    slong degree = 0;
    for (slong j = 0; j < nvars; j++) {
        degree += term[j];
    }
    return degree;
}

bool bl_term_divides(const bl_exponent *divisor, const bl_exponent *term, slong nvars)
{
    for (slong j = 0; j < nvars; j++) {
        if (divisor[j] > term[j]) {
            return false;
        }
    }
    return true;
}
