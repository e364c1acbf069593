/* Neighbourhoods that meet, if only at one point. */
#include "stability/refute/exact.h"

typedef struct {
    const bl_claim *claim;
    const slong *degrees; /* a variable of degree 0 is ignored; NULL for none such */
    slong first, second;
    fmpq *sites; /* one for each of the two */
} pair;

static bool is_used(const pair *two, slong v)
{
    return two->degrees == NULL || two->degrees[v] > 0;
}

static bool boxes_meet(const pair *two)
{
    const bl_claim *claim = two->claim;
    fmpq *gap = two->sites;
    bool meet = true;
    for (slong v = 0; meet && v < claim->points->nvars; v++) {
        fmpq_sub(gap, bl_point(claim->points, two->first) + v,
                 bl_point(claim->points, two->second) + v);
        fmpq_abs(gap, gap);
        fmpq_sub(gap, gap, bl_tolerance_of(claim->tolerance, two->first) + v);
        meet = !is_used(two, v) ||
               fmpq_cmp(gap, bl_tolerance_of(claim->tolerance, two->second) + v) <= 0;
    }
    return meet;
}

/* Divides each gap in the ratio a : b of the radii, or with `balance` in the ratio
 * a^2 : balance * b^2. Returns 0 if both points admit that site, else which to favour. */
static int place_sites(pair *two, const fmpq *balance)
{
    const bl_claim *claim = two->claim;
    slong nvars = claim->points->nvars;
    fmpq *shares = _fmpq_vec_init(2);
    for (slong v = 0; v < nvars; v++) {
        fmpq_set(two->sites + v, bl_point(claim->points, two->first) + v);
        fmpq_set(two->sites + nvars + v, bl_point(claim->points, two->second) + v);
        fmpq_set(shares, bl_tolerance_of(claim->tolerance, two->first) + v);
        fmpq_set(shares + 1, bl_tolerance_of(claim->tolerance, two->second) + v);
        if (balance != NULL) {
            fmpq_mul(shares, shares, shares);
            fmpq_mul(shares + 1, shares + 1, shares + 1);
            fmpq_mul(shares + 1, shares + 1, balance);
        }
        fmpq_add(shares + 1, shares + 1, shares);
        if (is_used(two, v) && !fmpq_is_zero(shares + 1)) {
            fmpq_div(shares, shares, shares + 1);
            fmpq_sub(shares + 1, two->sites + nvars + v, two->sites + v);
            fmpq_addmul(two->sites + v, shares, shares + 1);
            fmpq_set(two->sites + nvars + v, two->sites + v);
        }
    }
    _fmpq_vec_clear(shares, 2);
    bool first = bl_tolerance_admits(claim->tolerance, claim->points, two->first, two->sites);
    bool second =
        bl_tolerance_admits(claim->tolerance, claim->points, two->second, two->sites + nvars);
    return first && second ? 0 : first ? 2 : second ? 1 : -1;
}

/* If two ellipsoids meet, they do on the curve of place_sites. A walk down the Stern-Brocot tree
 * reaches the balance of a single common point too, if that is a simple fraction. */
static bool neighbourhoods_meet(pair *two)
{
    if (!boxes_meet(two)) {
        return false;
    }
    int favoured = place_sites(two, NULL);
    slong ends[2][2] = {{0, 1}, {1, 0}};
    fmpq_t balance;
    fmpq_init(balance);
    /* Deeper fractions are no longer simple, and their parts could outgrow a word. */
    for (int step = 0; favoured != 0 && step < 40; step++) {
        slong numerator = ends[0][0] + ends[1][0];
        slong denominator = ends[0][1] + ends[1][1];
        fmpq_set_si(balance, numerator, (ulong)denominator);
        favoured = place_sites(two, balance);
        if (favoured <= 0) {
            break;
        }
        ends[favoured - 1][0] = numerator;
        ends[favoured - 1][1] = denominator;
    }
    fmpq_clear(balance);
    return favoured == 0;
}

bl_status bl_find_meeting(bool *found, slong *indices, fmpq *sites, const bl_claim *claim,
                          slong count, const slong *degrees, bl_context *context)
{
    pair two = {claim, degrees, 0, 0, sites};
    *found = false;
    for (two.second = 1; two.second < count; two.second++) {
        for (two.first = 0; two.first < two.second; two.first++) {
            if (neighbourhoods_meet(&two)) {
                indices[0] = two.first;
                indices[1] = two.second;
                *found = true;
                return BL_OK;
            }
        }
        BL_TRY(bl_poll(context));
    }
    return BL_OK;
}

bl_status bl_witness_from_meeting(bl_witness **witness, const bl_claim *claim,
                                  const bl_term_tree *tree, bl_context *context)
{
    slong nvars = claim->points->nvars;
    slong coordinates = claim->points->count * nvars;
    fmpq *sites = _fmpq_vec_init(coordinates + 2 * nvars);
    slong indices[2];
    bool found = false;
    bl_status status = bl_find_meeting(&found, indices, sites + coordinates, claim,
                                       claim->points->count, tree->degrees, context);
    if (found) {
        bl_copy_rationals(sites, claim->points->coordinates, coordinates);
        bl_copy_rationals(sites + indices[0] * nvars, sites + coordinates, nvars);
        bl_copy_rationals(sites + indices[1] * nvars, sites + coordinates + nvars, nvars);
        status = bl_witness_through(witness, claim, tree, sites, context);
    }
    _fmpq_vec_clear(sites, coordinates + 2 * nvars);
    return status;
}
