/* Is an integer matrix Q positive definite? It is, if it is L L^T plus a strictly diagonally
 * dominant matrix with a positive diagonal. Cholesky's method in integers gives such an L. */
#include "check/check.h"

/* Of L's entries. Q may then be singular to about as many bits. */
enum { BITS = 120 };

/* Scales rows and columns by powers of two, to a diagonal below 2^(2 BITS). Rounds down. */
static void equilibrate(fmpz *form, slong *shifts, slong size)
{
    for (slong i = 0; i < size; i++) {
        shifts[i] = BITS - ((slong)fmpz_bits(form + i * size + i) + 1) / 2;
        for (slong j = 0; j <= i; j++) {
            slong shift = shifts[i] + shifts[j];
            (shift > 0 ? fmpz_mul_2exp : fmpz_fdiv_q_2exp)(form + i * size + j, form + i * size + j,
                                                           (ulong)FLINT_ABS(shift));
        }
    }
}

/* Replaces row i by that of L. Each remainder of Q - L L^T goes into the margins of its row and its
 * column. A pivot leaves enough for k remainders, each below 2^BITS. */
static bool factorise_row(fmpz *form, fmpz *margins, fmpz *spare, slong size, slong i)
{
    fmpz *row = form + i * size;
    for (slong j = 0; j < i; j++) {
        _fmpz_vec_dot(spare, row, form + j * size, j);
        fmpz_sub(spare, row + j, spare);
        fmpz_fdiv_qr(row + j, spare + 1, spare, form + j * size + j);
        fmpz_sub(margins + i, margins + i, spare + 1);
        fmpz_sub(margins + j, margins + j, spare + 1);
        if (fmpz_bits(row + j) > BITS + 1) {
            return false;
        }
    }
    _fmpz_vec_dot(spare, row, row, i);
    fmpz_sub(spare, row + i, spare);
    fmpz_add(margins + i, margins + i, spare);
    fmpz_set_si(spare + 1, size);
    fmpz_mul_2exp(spare + 1, spare + 1, BITS + 1);
    fmpz_sub(spare, spare, spare + 1);
    if (fmpz_sgn(spare) <= 0) {
        return false;
    }
    fmpz_sqrt(row + i, spare);
    fmpz_submul(margins + i, row + i, row + i);
    return true;
}

bl_status bl_check_is_definite(bool *definite, fmpz *form, slong size, bl_context *context)
{
    slong *shifts = BL_NEW(slong, size);
    fmpz *margins = _fmpz_vec_init(size + 2);
    equilibrate(form, shifts, size);
    bl_status status = BL_OK;
    *definite = true;
    for (slong i = 0; *definite && i < size; i++) {
        status = bl_poll(context);
        *definite = status == BL_OK && factorise_row(form, margins, margins + size, size, i);
    }
    /* Equilibrating moved each of a row's k entries by less than 1. */
    for (slong i = 0; *definite && i < size; i++) {
        *definite = fmpz_cmp_si(margins + i, size) > 0;
    }
    bl_free(shifts);
    _fmpz_vec_clear(margins, size + 2);
    return status;
}

bl_status bl_check_definite(bl_checker *checker, fmpz *form)
{
    bool definite = false;
    BL_TRY(bl_check_is_definite(&definite, form, checker->size, checker->context));
    return definite ? BL_OK
                    : BL_REJECT(checker, "the quadratic form is not shown to be positive definite");
}
