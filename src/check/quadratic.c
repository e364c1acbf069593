/* Stable: a quadratic form Q in the coefficients is positive definite, though it would be at most
 * 0 at a polynomial with a zero in every neighbourhood. */
#include "check/check.h"

/* Rounding a cost down then loses less than 2^-64 of it. */
enum { FACTOR_BITS = 64 };

typedef struct {
    const json_t *proof;
    const json_t *summands; /* NULL in version 1, which has a weight and shares for every point */
    slong *points;
    slong order, groups; /* a point has a share for each group, the rest, and its envelope if any */
    slong *group;        /* of each term of degree 1 .. order */
    fmpz *multinomials;  /* in a cube, all 1 */
    bl_monomials monomials;
    fmpz *unit; /* a factor on all of Q, so that rounding up loses little */
    fmpz *shares;
    fmpz *form;  /* Q, k by k, in its lower triangle */
    fmpz *spare; /* five numbers */
} quadratic;

static void find_groups(quadratic *test, const bl_checker *checker)
{
    fmpz_fac_ui(test->unit, (ulong)test->order);
    fmpz_mul_2exp(test->unit, test->unit, FACTOR_BITS);
    test->groups = checker->ball ? test->order : 0;
    for (slong j = 1; j < checker->size; j++) {
        if (checker->degrees[j] > test->order) {
            continue;
        }
        test->group[j] = checker->ball ? checker->degrees[j] - 1 : test->groups++;
        fmpz_one(test->multinomials + j);
        ulong degree = 0;
        for (slong v = 0; checker->ball && v < checker->nvars; v++) {
            ulong exponent = (ulong)bl_terms_at(&checker->terms, j)[v];
            degree += exponent;
            fmpz_bin_uiui(test->spare, degree, exponent);
            fmpz_mul(test->multinomials + j, test->multinomials + j, test->spare);
        }
    }
}

/* Q += factor * a a^T. */
static bl_status add_square(quadratic *test, const bl_checker *checker, const fmpz *a,
                            const fmpz_t factor)
{
    for (slong j = 0; j < checker->size; j++) {
        fmpz_mul(test->spare, factor, a + j);
        _fmpz_vec_scalar_addmul_fmpz(test->form + j * checker->size, a, j + 1, test->spare);
    }
    return bl_poll(checker->context);
}

/* Q += cost * sum_G |A_G c|^2 / share_G, with the rest as one more group. Rounding, and the rows in
 * no group, change g by at most rest * |c|. The cost is negative, and its parts are rounded down.
 */
static bl_status add_changes(quadratic *test, bl_checker *checker, slong point, const fmpz *table,
                             const fmpz_t cost)
{
    slong size = checker->size;
    const bl_monomials *monomials = &test->monomials;
    fmpz *factor = test->spare + 3;
    fmpz *rest = test->spare + 4;
    fmpz_set_si(rest, size * (size + monomials->count));
    bl_check_add_tail(rest, checker, point, table);
    for (slong j = 1; j < monomials->count; j++) {
        fmpz_fdiv_q(factor, cost, test->shares + test->groups + 1);
        BL_TRY(add_square(test, checker, monomials->rows + j * size, factor));
    }
    for (slong term = 1; term < checker->rows; term++) {
        if (monomials->places[term] > 0) {
            continue;
        }
        if (checker->degrees[term] > test->order) {
            bl_check_add_norm(rest, table + term * size, size);
            continue;
        }
        fmpz_mul(factor, test->shares + test->group[term], test->multinomials + term);
        fmpz_fdiv_q(factor, cost, factor);
        BL_TRY(add_square(test, checker, table + term * size, factor));
    }
    fmpz_fdiv_q(factor, cost, test->shares + test->groups);
    fmpz_mul(factor, factor, rest);
    for (slong j = 0; j < size; j++) {
        fmpz_addmul(test->form + j * size + j, factor, rest);
    }
    return BL_OK;
}

/* A summand's own member, or in version 1 its entry in one of the proof's lists. */
static const json_t *member(const quadratic *test, slong place, const char *key, const char *list)
{
    return test->summands != NULL
               ? json_object_get(json_array_get(test->summands, (size_t)place), key)
               : json_array_get(json_object_get(test->proof, list), (size_t)place);
}

/* Q += w (value^2 - sum_G |A_G c|^2 / theta_G), with theta = share / total. */
static bl_status add_point(bl_checker *checker, slong place, fmpz *table, void *data)
{
    quadratic *test = data;
    bool enveloped = test->monomials.count > 0;
    slong count = test->groups + 1 + enveloped;
    fmpz *weight = test->spare + 1;
    fmpz *total = test->spare + 2;
    BL_TRY(bl_check_read_integer(weight, checker, member(test, place, "weight", "weights"),
                                 BL_NOT_NEGATIVE, "the weight of a point"));
    BL_TRY(bl_check_read_integers(test->shares, checker, member(test, place, "shares", "shares"),
                                  count, BL_POSITIVE, "the shares of a point"));
    fmpz_mul(weight, weight, test->unit);
    _fmpz_vec_sum(total, test->shares, count);
    double bits = (double)fmpz_bits(weight) + (double)fmpz_bits(total);
    BL_TRY(bl_reserve(checker->context,
                      checker->bytes + bits * (double)(checker->size * checker->size) / 4,
                      "the certificate's quadratic form"));
    if (enveloped) {
        BL_TRY(bl_check_envelope(&test->monomials, checker, member(test, place, "envelope", ""),
                                 table));
    }
    BL_TRY(add_square(test, checker, enveloped ? test->monomials.rows : table, weight));
    fmpz_mul(weight, weight, total);
    fmpz_neg(weight, weight);
    return add_changes(test, checker, test->points[place], table, weight);
}

bl_status bl_check_quadratic(bl_checker *checker, const json_t *proof)
{
    const json_t *summands = bl_check_since(checker, 2, proof, "summands");
    slong count = summands != NULL ? (slong)json_array_size(summands) : checker->count;
    slong size = checker->size;
    bl_pool *pool = &checker->pool;
    BL_TRY(bl_check_reserve(checker, (double)(size * size) * BL_CHECK_INTEGER_BYTES));
    quadratic test = {.proof = proof,
                      .summands = summands,
                      .points = bl_pool_indices(pool, count),
                      .group = bl_pool_indices(pool, size),
                      .multinomials = bl_pool_integers(pool, size),
                      .unit = bl_pool_integers(pool, 1),
                      .shares = bl_pool_integers(pool, size + 1),
                      .form = bl_pool_integers(pool, size * size),
                      .spare = bl_pool_integers(pool, 5)};
    for (slong i = 0; i < count; i++) {
        test.points[i] = i;
        if (summands != NULL) {
            BL_TRY(bl_check_read_index(test.points + i, checker, member(&test, i, "point", ""),
                                       checker->count, "the point of a summand"));
        }
    }
    BL_TRY(
        bl_check_read_index(&test.order, checker, json_object_get(proof, "order"), size, "order"));
    BL_TRY(bl_check_read_tail(checker, proof));
    BL_TRY(bl_check_read_monomials(&test.monomials, checker,
                                   bl_check_since(checker, 2, proof, "monomials")));
    find_groups(&test, checker);
    bl_expansion task = {test.points, count, checker->rows, false, add_point, &test};
    BL_TRY(bl_check_expand(checker, &task));
    return bl_check_definite(checker, test.form);
}
