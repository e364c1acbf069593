/* Polynomials that vanish exactly at given sites. */
#include "stability/refute/exact.h"

#include "core/primes.h"
#include "linalg/exact/exact.h"

#include "linalg/exact/modular.h"
#include <string.h>

/* False if the prime divides a denominator. */
static bool reduce_point(mp_ptr residues, const fmpq *point, slong nvars, nmod_t modulus)
{
    for (slong v = 0; v < nvars; v++) {
        if (!bl_modular_residue(residues + v, point + v, modulus)) {
            return false;
        }
    }
    return true;
}

/* Elimination modulo a prime, a site at a time. chosen[t] is the site whose row has its pivot at
 * the term t, or -1. It stops once every term has one. NULL marks all the sites. */
static bl_status choose_sites(slong *chosen, const bl_term_tree *tree, const fmpq *sites,
                              const bool *marked, slong count, bl_context *context)
{
    slong length = tree->length;
    slong nvars = tree->terms->nvars;
    BL_TRY(bl_reserve(context, 8.0 * (double)length * (double)(length + 2), "a rank"));
    nmod_t modulus;
    nmod_init(&modulus, bl_trial_prime(FLINT_BITS - 3, 0));
    mp_ptr rows = BL_NEW(mp_limb_t, (length + 1) * length + nvars);
    mp_ptr row = rows + length * length;
    mp_ptr residues = row + length;
    for (slong t = 0; t < length; t++) {
        chosen[t] = -1;
    }
    bl_status status = BL_OK;
    for (slong i = 0, rank = 0; status == BL_OK && i < count && rank < length; i++) {
        if ((marked != NULL && !marked[i]) ||
            !reduce_point(residues, sites + i * nvars, nvars, modulus)) {
            continue;
        }
        row[0] = 1;
        for (slong t = 1; t < length; t++) {
            row[t] = nmod_mul(row[tree->parent[t]], residues[tree->variable[t]], modulus);
        }
        slong t = 0;
        for (; t < length && (row[t] == 0 || chosen[t] >= 0); t++) {
            _nmod_vec_scalar_addmul_nmod(row + t, rows + t * length + t, length - t,
                                         nmod_neg(row[t], modulus), modulus);
        }
        if (t < length) {
            _nmod_vec_scalar_mul_nmod(rows + t * length, row, length, nmod_inv(row[t], modulus),
                                      modulus);
            chosen[t] = i;
            rank++;
        }
        status = bl_poll(context);
    }
    bl_free(rows);
    return status;
}

static slong first_unchosen(const slong *chosen, slong length)
{
    slong t = 0;
    while (t < length && chosen[t] >= 0) {
        t++;
    }
    return t;
}

bl_status bl_independent_terms(slong *independent, const bl_claim *claim, const bl_term_tree *tree,
                               bl_context *context)
{
    slong *chosen = BL_NEW(slong, tree->length);
    bl_status status =
        choose_sites(chosen, tree, claim->points->coordinates, NULL, claim->points->count, context);
    *independent = first_unchosen(chosen, tree->length);
    bl_free(chosen);
    return status;
}

bl_status bl_keep_independent_points(bool *marked, const bl_points *points,
                                     const bl_term_tree *tree, bl_context *context)
{
    slong *chosen = BL_NEW(slong, tree->length);
    bl_status status =
        choose_sites(chosen, tree, points->coordinates, marked, points->count, context);
    memset(marked, 0, (size_t)points->count * sizeof *marked);
    for (slong t = 0; status == BL_OK && t < tree->length; t++) {
        if (chosen[t] >= 0) {
            marked[chosen[t]] = true;
        }
    }
    bl_free(chosen);
    return status;
}

void bl_vanishing_init(bl_vanishing *zeros, slong length)
{
    *zeros = (bl_vanishing){length, 0, BL_NEW(fmpq *, length), BL_NEW(slong, length)};
}

void bl_vanishing_clear(bl_vanishing *zeros)
{
    for (slong r = 0; r < zeros->rank; r++) {
        _fmpq_vec_clear(zeros->rows[r], zeros->length);
    }
    bl_free(zeros->rows);
    bl_free(zeros->pivots);
}

/* The pivot row has a 1 at `pivot` and zeros before it. */
static void eliminate(fmpq *row, const fmpq *pivot_row, slong pivot, slong length)
{
    for (slong t = pivot + 1; !fmpq_is_zero(row + pivot) && t < length; t++) {
        fmpq_submul(row + t, row + pivot, pivot_row + t);
    }
    fmpq_zero(row + pivot);
}

bl_status bl_vanishing_add(bl_vanishing *zeros, const bl_terms *terms, const fmpq *site,
                           bl_context *context)
{
    slong length = zeros->length;
    fmpq *row = _fmpq_vec_init(length);
    bl_evaluate_terms_fmpq(row, terms, site);
    bl_status status = BL_OK;
    for (slong r = 0; status == BL_OK && r < zeros->rank; r++) {
        eliminate(row, zeros->rows[r], zeros->pivots[r], length);
        status = bl_poll(context);
    }
    slong pivot = 0;
    while (pivot < length && fmpq_is_zero(row + pivot)) {
        pivot++;
    }
    if (status != BL_OK || pivot == length) {
        _fmpq_vec_clear(row, length);
        return status;
    }
    for (slong t = length - 1; t >= pivot; t--) {
        fmpq_div(row + t, row + t, row + pivot);
    }
    for (slong r = 0; status == BL_OK && r < zeros->rank; r++) {
        eliminate(zeros->rows[r], row, pivot, length);
        status = bl_poll(context);
    }
    zeros->rows[zeros->rank] = row;
    zeros->pivots[zeros->rank++] = pivot;
    return status;
}

void bl_vanishing_impose(fmpq *coefficients, const bl_vanishing *zeros)
{
    for (slong r = 0; r < zeros->rank; r++) {
        fmpq *solved = coefficients + zeros->pivots[r];
        fmpq_zero(solved);
        for (slong t = zeros->pivots[r] + 1; t < zeros->length; t++) {
            fmpq_submul(solved, zeros->rows[r] + t, coefficients + t);
        }
    }
}

/* The monic polynomial with the lead `lead` that vanishes at the first `lead` chosen sites, on
 * which the terms below it are independent. */
static bl_status interpolate(fmpq *coefficients, const bl_term_tree *tree, const fmpq *sites,
                             const slong *chosen, slong lead, bl_context *context)
{
    slong nvars = tree->terms->nvars;
    double bits = 0;
    for (slong i = 0; i < lead * nvars; i++) {
        bits += (double)fmpq_height_bits(sites + chosen[i / nvars] * nvars + i % nvars) *
                (double)tree->degrees[i % nvars];
    }
    BL_TRY(bl_reserve(context, (double)lead * (bits + 64.0 * (double)lead), "an exact relation"));
    fmpq *row = _fmpq_vec_init(tree->length);
    fmpq_mat_t matrix;
    fmpq_mat_t right;
    fmpq_mat_t solution;
    fmpq_mat_init(matrix, lead, lead);
    fmpq_mat_init(right, lead, 1);
    fmpq_mat_init(solution, lead, 1);
    for (slong r = 0; r < lead; r++) {
        bl_evaluate_terms_fmpq(row, tree->terms, sites + chosen[r] * nvars);
        for (slong t = 0; t < lead; t++) {
            fmpq_swap(fmpq_mat_entry(matrix, r, t), row + t);
        }
        fmpq_neg(fmpq_mat_entry(right, r, 0), row + lead);
    }
    bool solved = false;
    bl_status status = lead > 0 ? bl_exact_solve(&solved, solution, matrix, right, context) : BL_OK;
    for (slong t = 0; status == BL_OK && solved && t < lead; t++) {
        fmpq_swap(coefficients + t, fmpq_mat_entry(solution, t, 0));
    }
    fmpq_one(coefficients + lead);
    fmpq_mat_clear(matrix);
    fmpq_mat_clear(right);
    fmpq_mat_clear(solution);
    _fmpq_vec_clear(row, tree->length);
    return status;
}

static bl_status check_sites(bool *holds, bl_witness *witness, const bl_claim *claim,
                             const bl_term_tree *tree, const fmpq *sites, bl_context *context)
{
    fmpq_t value;
    fmpq_init(value);
    bl_status status = BL_OK;
    *holds = true;
    for (slong i = 0; status == BL_OK && *holds && i < claim->points->count; i++) {
        const fmpq *site = sites + i * tree->terms->nvars;
        bl_term_tree_evaluate(value, tree, witness->coefficients, site);
        *holds =
            fmpq_is_zero(value) && bl_tolerance_admits(claim->tolerance, claim->points, i, site);
        bl_witness_set_bracket(witness, i, site, site);
        status = bl_poll(context);
    }
    fmpq_clear(value);
    return status;
}

bl_status bl_witness_through(bl_witness **witness, const bl_claim *claim, const bl_term_tree *tree,
                             const fmpq *sites, bl_context *context)
{
    const fmpq factor = {sites != NULL, 1};
    sites = sites != NULL ? sites : claim->points->coordinates;
    bl_witness *made = bl_witness_new(tree->terms, NULL, &factor, claim->points->count);
    slong *chosen = BL_NEW(slong, tree->length);
    bool holds = false;
    bl_status status = choose_sites(chosen, tree, sites, NULL, claim->points->count, context);
    slong lead = first_unchosen(chosen, tree->length);
    if (status == BL_OK && lead < tree->length) {
        status = interpolate(made->coefficients, tree, sites, chosen, lead, context);
        if (status == BL_OK) {
            status = check_sites(&holds, made, claim, tree, sites, context);
        }
    }
    *witness = status == BL_OK && holds ? bl_witness_retain(made) : NULL;
    bl_witness_free(made);
    bl_free(chosen);
    return status;
}
