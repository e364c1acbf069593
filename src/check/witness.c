/* Unstable: a nonzero polynomial on the order ideal changes sign in every neighbourhood. */
#include "check/check.h"

typedef struct {
    fmpq *coefficients;
    fmpq *moved;  /* a point */
    fmpq *values; /* the terms there */
    fmpq *sum, *step;
} witness;

/* Box: each (shift / radius)^2 <= 1. Ellipsoid: their sum <= 1. */
static bool is_admissible(const witness *work, const bl_checker *checker, slong point)
{
    const fmpq *radii = bl_check_radii(checker, point);
    fmpq_zero(work->sum);
    for (slong v = 0; v < checker->nvars; v++) {
        fmpq_sub(work->step, work->moved + v, checker->points + point * checker->nvars + v);
        if (fmpq_is_zero(work->step)) {
            continue;
        }
        if (fmpq_is_zero(radii + v)) {
            return false;
        }
        if (!checker->ball) {
            fmpq_zero(work->sum);
        }
        fmpq_div(work->step, work->step, radii + v);
        fmpq_addmul(work->sum, work->step, work->step);
        if (fmpq_cmp_ui(work->sum, 1) > 0) {
            return false;
        }
    }
    return true;
}

/* Leaves the polynomial's value in `sum`. */
static bl_status evaluate(const witness *work, bl_checker *checker)
{
    double bits = 0;
    for (slong v = 0; v < checker->nvars; v++) {
        bits += (double)checker->highest[v] * (double)fmpq_height_bits(work->moved + v);
    }
    BL_TRY(bl_reserve(checker->context, checker->bytes + bits * (double)(checker->size + 8) / 4,
                      "evaluating the witness"));
    fmpq_one(work->values);
    fmpq_set(work->sum, work->coefficients);
    for (slong j = 1; j < checker->size; j++) {
        const slong *lowered = checker->lowered + j * checker->nvars;
        slong v = 0;
        while (lowered[v] < 0) {
            v++;
        }
        fmpq_mul(work->values + j, work->values + lowered[v], work->moved + v);
        fmpq_addmul(work->sum, work->coefficients + j, work->values + j);
        BL_TRY(bl_poll(checker->context));
    }
    return BL_OK;
}

static bl_status check_bracket(const witness *work, bl_checker *checker, slong point,
                               const json_t *bracket)
{
    BL_TRY(bl_check_length(checker, bracket, 2, "a bracket"));
    for (size_t end = 0; end < 2; end++) {
        BL_TRY(bl_check_read_rationals(work->moved, checker, json_array_get(bracket, end),
                                       checker->nvars, "an end of a bracket"));
        if (!is_admissible(work, checker, point)) {
            return BL_REJECT(checker, "the bracket of point %ld leaves its neighbourhood",
                             (long)point + 1);
        }
        BL_TRY(evaluate(work, checker));
        if (fmpq_sgn(work->sum) == (end == 0 ? 1 : -1)) {
            return BL_REJECT(checker,
                             "the witness does not rise through 0 in the bracket of point %ld",
                             (long)point + 1);
        }
    }
    return BL_OK;
}

bl_status bl_check_witness(bl_checker *checker, const json_t *proof)
{
    const json_t *brackets = json_object_get(proof, "brackets");
    witness work;
    BL_TRY(bl_check_new_rationals(&work.coefficients, checker, checker->size));
    BL_TRY(bl_check_new_rationals(&work.moved, checker, checker->nvars));
    BL_TRY(bl_check_new_rationals(&work.values, checker, checker->size));
    BL_TRY(bl_check_new_rationals(&work.sum, checker, 1));
    BL_TRY(bl_check_new_rationals(&work.step, checker, 1));
    BL_TRY(bl_check_read_rationals(work.coefficients, checker,
                                   json_object_get(proof, "coefficients"), checker->size,
                                   "coefficients"));
    bool zero = true;
    for (slong j = 0; j < checker->size; j++) {
        zero = zero && fmpq_is_zero(work.coefficients + j);
    }
    if (zero) {
        return BL_REJECT(checker, "the witness is the zero polynomial");
    }
    BL_TRY(bl_check_length(checker, brackets, checker->count, "brackets"));
    for (slong i = 0; i < checker->count; i++) {
        BL_TRY(check_bracket(&work, checker, i, json_array_get(brackets, (size_t)i)));
    }
    return BL_OK;
}
