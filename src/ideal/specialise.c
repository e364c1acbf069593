/* Two quick proofs that the dimension does not rise at a root a of an irreducible polynomial q.
 * Both start from the span modulo a prime, with the parameter at a root of q modulo that prime.
 * That is the residue field of a local ring R in Q(a) which holds the generators' numerators. */
#include "ideal/residues.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

/* A factor of degree d has a root modulo at least one prime in d. Past this, a slower proof serves.
 */
enum { MOST_PRIMES = 200 };

/* Moves on to a prime that keeps the factor's degree and gives it a root, and takes the least. */
static bl_status seek_root(bool *found, bl_field *modular, const fmpz_poly_t factor)
{
    *found = false;
    for (int tried = 0; tried < MOST_PRIMES && !*found; tried++) {
        BL_TRY(bl_poll(modular->context));
        bl_field_next_prime(modular);
        nmod_poly_t image;
        nmod_poly_factor_t roots;
        nmod_poly_init(image, modular->domain.mod.n);
        nmod_poly_factor_init(roots);
        fmpz_poly_get_nmod_poly(image, factor);
        if (nmod_poly_degree(image) == fmpz_poly_degree(factor)) {
            nmod_poly_roots(roots, image, 0);
        }
        for (slong i = 0; i < roots->num; i++) {
            ulong root = n_negmod(nmod_poly_get_coeff_ui(roots->p + i, 0), modular->domain.mod.n);
            modular->point = *found ? FLINT_MIN(modular->point, root) : root;
            *found = true;
        }
        nmod_poly_factor_clear(roots);
        nmod_poly_clear(image);
    }
    return BL_OK;
}

/* Of a span that has run: the dimension of the residue ring modulo the prime, or -1. */
static slong modular_dimension(const bl_span *span)
{
    if (bl_unbounded_variable(&span->corners) >= 0) {
        return -1;
    }
    slong dimension = 0;
    for (slong i = 0; i < span->universe.terms.length; i++) {
        dimension += span->plan.recipes[span->universe.terms.items[i]].time == BL_NEVER;
    }
    return bl_terms_max_degree(&span->corners) == 0 ? 0 : dimension;
}

/* Keeps the terms of the image that have the degree of the exact generator. */
static void keep_top_degree(bl_sparse *image, const bl_sparse *generator, const bl_terms *support,
                            bl_field *modular)
{
    slong degree = 0;
    for (slong k = 0; k < generator->length; k++) {
        degree = FLINT_MAX(degree, bl_terms_degree(support, generator->terms[k]));
    }
    ulong *residues = BL_NEW(ulong, image->length + 1);
    for (slong k = 0; k < image->length; k++) {
        if (bl_terms_degree(support, image->terms[k]) == degree) {
            residues[bl_field_gather(modular, image->terms[k])] = ((ulong *)image->entries)[k];
        }
    }
    bl_sparse_clear(image, modular);
    bl_sparse_from_sum(image, residues, modular);
}

/* If the forms of top degree have no common zero but 0 modulo the prime, the residue ring over R
 * is a finite module. By Nakayama's lemma its rank is then at most the modular dimension. */
static bl_status test_infinity(bool *proved, const bl_generators *generators,
                               const bl_strategy *strategy, bl_field *modular)
{
    bl_span span;
    bl_span_init(&span, generators, strategy, &BL_DOMAIN_Q_OF_A, modular);
    for (slong i = 0; i < generators->count; i++) {
        keep_top_degree(span.images + i, generators->rows + i, &generators->support, modular);
    }
    bl_status status = bl_span_run(&span);
    *proved = status == BL_OK && modular_dimension(&span) >= 0;
    bl_span_clear(&span);
    return status;
}

/* A derivation that divides by no multiple of q gives the same corners at a. */
static bl_status test_derivation(bool *proved, bl_span *span, const fmpz_poly_t factor)
{
    bl_field exact;
    bl_forms forms = {.plan = &span->plan, .field = &exact};
    fmpz_poly_t quotient;
    bl_field_init(&exact, BL_DOMAIN_Q_OF_A, span->universe.context);
    fmpz_poly_init(quotient);
    bl_replay_end end = BL_UNLUCKY;
    bl_status status = bl_span_replay(&end, &forms, span, 0);
    *proved = status == BL_OK && end == BL_REPLAYED;
    for (slong i = 0; *proved && i < exact.divisors->num; i++) {
        *proved = !fmpz_poly_divides(quotient, exact.divisors->p + i, factor);
    }
    fmpz_poly_clear(quotient);
    bl_forms_clear(&forms);
    bl_field_clear(&exact);
    return status;
}

static bl_status test_root(bool *proved, const bl_residues *residues, const fmpz_poly_t factor,
                           bl_field *modular)
{
    const bl_strategy strategy = {bl_algorithm_named(NULL), residues->basis->plan.ordering,
                                  .max_degree = -1};
    bl_span span;
    bl_span_init(&span, &residues->generators, &strategy, &BL_DOMAIN_Q_OF_A, modular);
    bl_status status = bl_span_run(&span);
    if (status == BL_OK && modular_dimension(&span) == residues->order_ideal.length) {
        status = test_infinity(proved, &residues->generators, &strategy, modular);
        if (status == BL_OK && !*proved) {
            status = test_derivation(proved, &span, factor);
        }
    }
    bl_span_clear(&span);
    return status;
}

bl_status bl_bound_dimension_at(bool *proved, const bl_residues *residues, const fmpz_poly_t factor)
{
    bool found = false;
    bl_field modular;
    bl_field_init(&modular, BL_DOMAIN_Q, residues->exact.context);
    *proved = false;
    bl_status status = seek_root(&found, &modular, factor);
    if (status == BL_OK && found) {
        status = test_root(proved, residues, factor, &modular);
    }
    bl_field_clear(&modular);
    return status;
}
