/* Unstable: a nonzero polynomial on the order ideal changes sign in every neighbourhood. */
#include "check/check.h"

bool bl_check_is_zero(const bl_checker *checker, const fmpq *polynomial)
{
    bool zero = true;
    for (slong j = 0; j < checker->size; j++) {
        zero = zero && fmpq_is_zero(polynomial + j);
    }
    return zero;
}

/* Box: each (shift / radius)^2 <= 1. Ellipsoid: their sum <= 1. */
static bool is_admissible(const bl_checker *checker, slong point, const fmpq *moved)
{
    fmpq *sum = checker->values;
    fmpq *step = checker->values + 1;
    const fmpq *radii = bl_check_radii(checker, point);
    fmpq_zero(sum);
    for (slong v = 0; v < checker->nvars; v++) {
        fmpq_sub(step, moved + v, bl_check_point(checker, point) + v);
        if (fmpq_is_zero(step)) {
            continue;
        }
        if (fmpq_is_zero(radii + v)) {
            return false;
        }
        if (!checker->ball) {
            fmpq_zero(sum);
        }
        fmpq_div(step, step, radii + v);
        fmpq_addmul(sum, step, step);
        if (fmpq_cmp_ui(sum, 1) > 0) {
            return false;
        }
    }
    return true;
}

bl_status bl_check_sign_at(int *sign, bl_checker *checker, const fmpq *polynomial,
                           const fmpq *place)
{
    double bits = 0;
    for (slong v = 0; v < checker->nvars; v++) {
        bits += (double)checker->highest[v] * (double)fmpq_height_bits(place + v);
    }
    BL_TRY(bl_reserve(checker->context, checker->bytes + bits * (double)(checker->size + 8) / 4,
                      "evaluating the witness"));
    fmpq *values = checker->values;
    fmpq *sum = values + checker->size;
    fmpq_one(values);
    fmpq_set(sum, polynomial);
    for (slong j = 1; j < checker->size; j++) {
        slong v = checker->last[j];
        fmpq_mul(values + j, values + checker->lowered[j * checker->nvars + v], place + v);
        fmpq_addmul(sum, polynomial + j, values + j);
        BL_TRY(bl_poll(checker->context));
    }
    *sign = fmpq_sgn(sum);
    return BL_OK;
}

static bl_status check_bracket(fmpq *moved, bl_checker *checker, const fmpq *witness, slong point,
                               const json_t *bracket)
{
    BL_TRY(bl_check_length(checker, bracket, 2, "a bracket"));
    for (size_t end = 0; end < 2; end++) {
        BL_TRY(bl_check_read_rationals(moved, checker, json_array_get(bracket, end), checker->nvars,
                                       "an end of a bracket"));
        if (!is_admissible(checker, point, moved)) {
            return BL_REJECT(checker, "the bracket of point %ld leaves its neighbourhood",
                             (long)point + 1);
        }
        int sign = 0;
        BL_TRY(bl_check_sign_at(&sign, checker, witness, moved));
        if (sign == (end == 0 ? 1 : -1)) {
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
    fmpq *witness = bl_pool_rationals(&checker->pool, checker->size);
    fmpq *moved = bl_pool_rationals(&checker->pool, checker->nvars);
    BL_TRY(bl_check_read_rationals(witness, checker, json_object_get(proof, "coefficients"),
                                   checker->size, "coefficients"));
    if (bl_check_is_zero(checker, witness)) {
        return BL_REJECT(checker, "the witness is the zero polynomial");
    }
    BL_TRY(bl_check_length(checker, brackets, checker->count, "brackets"));
    for (slong i = 0; i < checker->count; i++) {
        BL_TRY(check_bracket(moved, checker, witness, i, json_array_get(brackets, (size_t)i)));
    }
    return BL_OK;
}
