#include "fit/equation/vectors.h"

slong bl_count_nonzero(const fmpq *vector, slong length)
{
    slong count = 0;
    for (slong t = 0; t < length; t++) {
        count += !fmpq_is_zero(vector + t);
    }
    return count;
}

void bl_subtract_multiple(fmpq *to, const fmpq_t factor, const fmpq *from, slong length)
{
    for (slong t = 0; !fmpq_is_zero(factor) && t < length; t++) {
        if (!fmpq_is_zero(from + t)) {
            fmpq_submul(to + t, factor, from + t);
        }
    }
}

void bl_combine_rows(fmpq *sum, const fmpq *factors, const fmpq *rows, slong count, slong length)
{
    for (slong t = 0; t < length; t++) {
        fmpq_zero(sum + t);
        for (slong j = 0; j < count; j++) {
            if (!fmpq_is_zero(rows + j * length + t)) {
                fmpq_addmul(sum + t, factors + j, rows + j * length + t);
            }
        }
    }
}
