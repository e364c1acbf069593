/* The exact check of a witness, and the choice of short numbers that pass it. */
#include "stability/refute/round.h"

/* Moves are cut to so many decimal places below the tolerance. The first loses next to nothing, and
 * the second is all that doubles hold. */
enum { FINE_PLACES = 6, FINEST_PLACES = 14 };
/* A longer coefficient is no easier to read for losing a digit. */
enum { READABLE_DIGITS = 8 };

/* Moves the point by the shift, cut towards zero `places` decimal places below the tolerance. */
static void move_point(bl_rounding *round, slong point, const double *shift, slong places)
{
    slong nvars = round->points->nvars;
    const fmpq *radii = bl_tolerance_of(&round->tolerance, point);
    const fmpq *steps = round->steps + (radii - round->tolerance.radii);
    double scale = 1;
    for (slong i = 0; i < places; i++) {
        scale *= 10;
    }
    for (slong v = 0; v < nvars; v++) {
        fmpq *moved = round->moved + v;
        fmpq_div(moved, radii + v, steps + v);
        double units = shift[v] / round->factor * bl_scaled_double(moved, 0) * scale;
        /* fmpz_set_d is undefined for subnormal numbers too. */
        fmpz_set_d(fmpq_numref(moved), fabs(units) >= 1 && fabs(units) < 1e18 ? units : 0);
        fmpz_set_d(fmpq_denref(moved), scale);
        fmpq_canonicalise(moved);
        fmpq_mul(moved, moved, steps + v);
        fmpq_add(moved, moved, bl_point(round->points, point) + v);
    }
}

/* Is there an admissible zero, or change of sign? If so the bracket goes to the witness, if any. */
static bool bracket_point(bl_witness *witness, bl_rounding *round, bl_signer *signer, slong point)
{
    slong nvars = round->points->nvars;
    const fmpq *centre = round->sites + point * nvars;
    int sign = bl_signer_sign(signer, centre);
    const fmpq *other = sign == 0 ? centre : round->moved;
    bool found = sign == 0;
    slong places = witness == NULL || !round->shortened ? FINE_PLACES : round->readable ? 0 : 1;
    for (; !found && places <= FINEST_PLACES; places += 1 + places / 2) {
        move_point(round, point,
                   round->shifts + (2 * point + ((sign < 0) != round->negated)) * nvars, places);
        found = bl_signer_sign(signer, other) != sign;
    }
    found = found && bl_tolerance_admits(&round->tolerance, round->points, point, other) &&
            (!round->held[point] || sign == 0);
    if (found && witness != NULL) {
        bl_witness_set_bracket(witness, point, sign < 0 ? centre : other,
                               sign < 0 ? other : centre);
    }
    return found;
}

static slong lead_of(const fmpq *coefficients, slong length)
{
    while (length > 0 && fmpq_is_zero(coefficients + length - 1)) {
        length--;
    }
    return length - 1;
}

bl_status bl_rounding_check(bool *holds, bl_witness **witness, bl_rounding *round,
                            fmpq *coefficients)
{
    bl_vanishing_impose(coefficients, &round->zeros);
    bl_signer signer;
    bl_signer_init(&signer, round->tree, coefficients);
    *holds = lead_of(coefficients, round->tree->length) >= 0 &&
             bracket_point(NULL, round, &signer, round->failed);
    bl_witness *made = witness != NULL && *holds
                           ? bl_witness_new(round->tree->terms, coefficients, round->exact_factor,
                                            round->points->count)
                           : NULL;
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && *holds && i < round->points->count; i++) {
        *holds = bracket_point(made, round, &signer, i);
        round->failed = *holds ? round->failed : i;
        status = i % 16 == 0 ? bl_poll(round->search->context) : BL_OK;
    }
    bl_pool_clear(&signer.pool);
    *holds = *holds && status == BL_OK;
    if (*holds && witness != NULL) {
        *witness = made;
    } else {
        bl_witness_free(made);
    }
    return status;
}

/* Rounds the coefficients first .. end - 1 to `digits`, or to 0, if that leaves a witness. */
static bl_status try_digits(bool *holds, bl_witness **witness, bl_rounding *round,
                            fmpq *coefficients, slong first, slong end, slong digits)
{
    slong length = round->tree->length;
    fmpq *rounded = _fmpq_vec_init(length);
    for (slong t = 0; t < length; t++) {
        if (t < first || t >= end) {
            fmpq_set(rounded + t, coefficients + t);
        } else if (digits > 0) {
            bl_round_decimal(rounded + t, coefficients + t, digits, MPFR_RNDN);
        }
    }
    bl_status status = bl_rounding_check(holds, witness, round, rounded);
    bl_copy_rationals(coefficients, rounded, *holds ? length : 0);
    _fmpq_vec_clear(rounded, length);
    return status;
}

/* Gives each coefficient in turn the fewest digits below `most` that leave a witness. */
static bl_status shorten_each(bl_rounding *round, fmpq *coefficients, slong most)
{
    for (slong t = round->tree->length - 1; t >= 0; t--) {
        bool holds = fmpq_is_zero(coefficients + t);
        for (slong digits = 0; !holds && digits < most; digits++) {
            BL_TRY(try_digits(&holds, NULL, round, coefficients, t, t + 1, digits));
        }
    }
    return BL_OK;
}

bl_status bl_rounding_shorten(bl_witness **witness, bl_rounding *round, fmpq *coefficients)
{
    const bl_model *model = round->search->model;
    slong length = round->tree->length;
    bool holds = false;
    if (round->readable) {
        BL_TRY(bl_rounding_check(&holds, NULL, round, coefficients));
        BL_TRY(shorten_each(round, coefficients, holds ? 1 : 0));
    }
    slong lead = lead_of(coefficients, length);
    round->negated = lead >= 0 && fmpq_sgn(coefficients + lead) < 0;
    for (slong t = 0; t <= lead; t++) {
        fmpq_div(coefficients + t, coefficients + t, coefficients + lead);
    }
    /* Digits grow by a quarter, from about what cancels to more than the model can hold. */
    slong most = (model->precision + model->growth) / 2;
    slong digits = round->readable ? 0 : 2 + model->growth / 16;
    for (holds = false; !holds && digits < most;) {
        digits += 1 + digits / 4;
        BL_TRY(try_digits(&holds, round->readable ? NULL : witness, round, coefficients, 0, length,
                          digits));
    }
    if (!holds || !round->readable) {
        return BL_OK;
    }
    BL_TRY(shorten_each(round, coefficients, FLINT_MIN(digits, READABLE_DIGITS)));
    return bl_rounding_check(&holds, witness, round, coefficients);
}
