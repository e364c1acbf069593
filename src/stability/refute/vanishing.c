/* Polynomials that vanish exactly at given sites. */
#include "stability/refute/exact.h"

#include "linalg/exact/exact.h"
#include "linalg/exact/modular.h"

/* Writes the terms' values at a site modulo a prime, `stride` apart. It writes nothing if the prime
 * divides a denominator. */
static void reduce_site(ulong *values, slong stride, const bl_term_tree *tree, const fmpq *site,
                        nmod_t modulus)
{
    ulong *residues = BL_NEW(ulong, tree->terms->nvars);
    bool reduced = true;
    for (slong v = 0; reduced && v < tree->terms->nvars; v++) {
        reduced = bl_modular_residue(residues + v, site + v, modulus);
    }
    for (slong t = 0; reduced && t < tree->length; t++) {
        values[t * stride] = t == 0 ? 1
                                    : nmod_mul(values[tree->parent[t] * stride],
                                               residues[tree->variable[t]], modulus);
    }
    bl_free(residues);
}

bl_status bl_independent_terms(slong *independent, slong *chosen, const bl_term_tree *tree,
                               const fmpq *sites, slong count, bl_context *context)
{
    slong length = tree->length;
    BL_TRY(bl_reserve(context, 8.0 * (double)length * (double)count, "a rank"));
    bl_modular_lu lu;
    bl_modular_lu_init(&lu, count, bl_modular_prime(0));
    ulong *values = BL_NEW(ulong, count * length);
    bool *kept = BL_NEW(bool, length + 1);
    for (slong i = 0; i < count; i++) {
        reduce_site(values + i * length, 1, tree, sites + i * tree->terms->nvars, lu.mod);
    }
    bl_status status = bl_modular_lu_add_columns(kept, &lu, values, length, context);
    for (*independent = 0; kept[*independent]; ++*independent) {
        if (chosen != NULL) {
            chosen[*independent] = lu.rows[*independent];
        }
    }
    bl_modular_lu_clear(&lu);
    bl_free(values);
    bl_free(kept);
    return status;
}

bl_status bl_keep_independent_points(bool *marked, const bl_points *points,
                                     const bl_term_tree *tree, bl_context *context)
{
    BL_TRY(bl_reserve(context, 8.0 * (double)tree->length * (double)points->count, "a rank"));
    bl_modular_lu lu;
    bl_modular_lu_init(&lu, tree->length, bl_modular_prime(0));
    ulong *values = BL_NEW(ulong, tree->length * points->count);
    for (slong i = 0; i < points->count; i++) {
        if (marked[i]) {
            reduce_site(values + i, points->count, tree, bl_point(points, i), lu.mod);
        }
    }
    bl_status status = bl_modular_lu_add_columns(marked, &lu, values, points->count, context);
    bl_modular_lu_clear(&lu);
    bl_free(values);
    return status;
}

/* The pivot row has a 1 at `pivot` and zeros before it. */
static void eliminate(fmpq *row, const fmpq *pivot_row, slong pivot, slong length)
{
    for (slong t = pivot + 1; !fmpq_is_zero(row + pivot) && t < length; t++) {
        fmpq_submul(row + t, row + pivot, pivot_row + t);
    }
    fmpq_zero(row + pivot);
}

bl_status bl_vanishing_add(bl_vanishing *zeros, const fmpq *site, bl_pool *pool,
                           bl_context *context)
{
    slong length = zeros->terms->length;
    fmpq *row = bl_pool_rationals(pool, length);
    bl_evaluate_terms_fmpq(row, zeros->terms, site);
    for (slong t = 0; t < length; t++) {
        if (zeros->rows[t] != NULL) {
            eliminate(row, zeros->rows[t], t, length);
            BL_TRY(bl_poll(context));
        }
    }
    slong pivot = 0;
    while (pivot < length && fmpq_is_zero(row + pivot)) {
        pivot++;
    }
    if (pivot < length) {
        for (slong t = length - 1; t >= pivot; t--) {
            fmpq_div(row + t, row + t, row + pivot);
        }
        zeros->rows[pivot] = row;
        zeros->rank++;
    }
    return BL_OK;
}

void bl_vanishing_impose(fmpq *coefficients, const bl_vanishing *zeros)
{
    for (slong pivot = zeros->terms->length - 1; pivot >= 0; pivot--) {
        if (zeros->rows[pivot] != NULL) {
            fmpq_zero(coefficients + pivot);
            for (slong t = pivot + 1; t < zeros->terms->length; t++) {
                fmpq_submul(coefficients + pivot, zeros->rows[pivot] + t, coefficients + t);
            }
        }
    }
}

/* The monic polynomial with the lead `lead` that vanishes at the first `lead` chosen sites, on
 * which the terms below it are independent. */
static bl_status interpolate(fmpq *coefficients, const bl_term_tree *tree, const fmpq *sites,
                             const slong *chosen, slong lead, bl_pool *pool, bl_context *context)
{
    slong nvars = tree->terms->nvars;
    double bits = 0;
    for (slong i = 0; i < lead * nvars; i++) {
        bits += (double)fmpq_height_bits(sites + chosen[i / nvars] * nvars + i % nvars) *
                (double)tree->degrees[i % nvars];
    }
    BL_TRY(bl_reserve(context, (double)lead * (bits + 64.0 * (double)lead), "an exact relation"));
    fmpq *row = bl_pool_rationals(pool, tree->length);
    fmpq_mat_struct *matrix = bl_pool_rational_matrix(pool, lead, lead);
    fmpq_mat_struct *right = bl_pool_rational_matrix(pool, lead, 1);
    fmpq_mat_struct *solution = bl_pool_rational_matrix(pool, lead, 1);
    for (slong r = 0; r < lead; r++) {
        bl_evaluate_terms_fmpq(row, tree->terms, sites + chosen[r] * nvars);
        bl_copy_rationals(fmpq_mat_entry(matrix, r, 0), row, lead);
        fmpq_neg(fmpq_mat_entry(right, r, 0), row + lead);
    }
    bool solved = false;
    BL_TRY(lead > 0 ? bl_exact_solve(&solved, solution, matrix, right, context) : BL_OK);
    for (slong t = 0; solved && t < lead; t++) {
        fmpq_swap(coefficients + t, fmpq_mat_entry(solution, t, 0));
    }
    fmpq_one(coefficients + lead);
    return BL_OK;
}

/* Fills in `made`, and shares it as the witness if it holds. */
static bl_status pass_through(bl_witness **witness, bl_witness *made, const bl_claim *claim,
                              const bl_term_tree *tree, const fmpq *sites, bl_pool *pool,
                              bl_context *context)
{
    slong *chosen = bl_pool_indices(pool, tree->length);
    fmpq *value = bl_pool_rationals(pool, 1);
    slong lead = 0;
    BL_TRY(bl_independent_terms(&lead, chosen, tree, sites, claim->points->count, context));
    if (lead == tree->length) {
        return BL_OK;
    }
    BL_TRY(interpolate(made->coefficients, tree, sites, chosen, lead, pool, context));
    for (slong i = 0; i < claim->points->count; i++) {
        const fmpq *site = sites + i * tree->terms->nvars;
        bl_term_tree_evaluate(value, tree, made->coefficients, site);
        if (!fmpq_is_zero(value) ||
            !bl_tolerance_admits(claim->tolerance, claim->points, i, site)) {
            return BL_OK;
        }
        bl_witness_set_bracket(made, i, site, site);
        BL_TRY(bl_poll(context));
    }
    *witness = bl_witness_retain(made);
    return BL_OK;
}

bl_status bl_witness_through(bl_witness **witness, const bl_claim *claim, const bl_term_tree *tree,
                             const fmpq *sites, bl_context *context)
{
    const fmpq factor = {sites != NULL, 1};
    sites = sites != NULL ? sites : claim->points->coordinates;
    bl_witness *made = bl_witness_new(tree->terms, NULL, &factor, claim->points->count);
    bl_pool pool = {0};
    bl_status status = pass_through(witness, made, claim, tree, sites, &pool, context);
    bl_pool_clear(&pool);
    bl_witness_free(made);
    return status;
}
