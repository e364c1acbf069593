/* Tries primes until one leads to a proof. Only finitely many are unlucky. */
#include "ideal/residues.h"

/* In word operations, each about a second: the search among too few equations, and the proof that
 * there are infinitely many solutions. */
#define SEARCH_ALLOWANCE 3e8
#define PROOF_ALLOWANCE 1e9
/* A second derivation may take this much, and this many times the work of the first. */
#define RETRY_ALLOWANCE 1e8
#define RETRY_FACTOR 8.0

enum {
    /* Once numbers are this many times as long as those given, exact work dwarfs another run modulo
       the prime. */
    LONG_WORDS = 16,
    /* A turn that is cut short is wasted, so most systems should need only one. */
    TURN_GROWTH = 128,
    /* So many primes must agree before infinitely many solutions are reported without a proof. */
    AGREEING_PRIMES = 2
};

static bool is_exhausted(const bl_field *field)
{
    return field->allowance > 0 && field->work > field->allowance;
}

/* Sets the basis, which then lies in the ideal, unless the replay is unlucky or swells. */
static bl_status derive(bl_replay_end *end, bl_residues *residues, bl_span *span, double most_words)
{
    bl_forms exact = {.plan = &span->plan, .field = &residues->exact};
    bl_status status = bl_span_replay(end, &exact, span, most_words);
    if (status == BL_OK && *end == BL_REPLAYED) {
        status = bl_groebner_new(&residues->basis, &span->corners, &exact,
                                 &residues->generators.support);
    }
    bl_forms_clear(&exact);
    return status;
}

static double long_words(const bl_residues *residues)
{
    const bl_domain *domain = &residues->exact.domain;
    double given = 1;
    for (slong i = 0; i < residues->generators.count; i++) {
        const bl_sparse *row = residues->generators.rows + i;
        for (slong k = 0; k < row->length; k++) {
            given = FLINT_MAX(given, (double)fmpz_size(bl_element_at(domain, row->entries, k)));
        }
    }
    return LONG_WORDS * given;
}

/* Where degrees fall, the polynomials on the way can be far longer than the basis. They stay short
 * if each degree is finished before the next, though that takes more products. But on a basis
 * for lex it is that way which swells, so the two take turns, with ever longer numbers allowed.
 * Sets no basis if it takes too many products. */
static bl_status derive_by_degrees(bl_residues *residues, bl_span *first)
{
    const bl_strategy strategy = {bl_algorithm_named("bba"), first->plan.ordering,
                                  first->universe.max_degree, .lowest_first = true};
    bl_field *modular = &residues->modular;
    double allowance = modular->allowance;
    modular->allowance = RETRY_ALLOWANCE + (1 + RETRY_FACTOR) * modular->work;
    bl_span span;
    bl_span_init(&span, &residues->generators, &strategy, &residues->exact.domain, modular);
    bl_status status = bl_span_run(&span);
    modular->allowance = allowance;
    bool agrees = status == BL_OK && bl_terms_agree(&span.corners, &first->corners);
    status = status == BL_LIMIT ? BL_OK : status;
    bl_replay_end end = agrees ? BL_SWOLLEN : BL_UNLUCKY;
    double words = long_words(residues);
    for (slong turn = 0; status == BL_OK && end == BL_SWOLLEN; turn++) {
        words *= turn % 2 == 0 ? TURN_GROWTH : 1;
        status = derive(&end, residues, turn % 2 == 0 ? &span : first, words);
    }
    bl_span_clear(&span);
    return status;
}

/* The replay puts the basis in the ideal of the generators, and the check puts them in its.
 *
 * For n equations in n variables the check modulo the prime is enough. Finitely many zeros make
 * them a complete intersection there, so each zero lifts to characteristic 0 with its multiplicity.
 * The basis then leaves no more terms than the residue ring's dimension. */
static bl_status derive_and_check(bool *proved, bl_residues *residues, bl_span *span)
{
    const bl_generators *generators = &residues->generators;
    bool finite_over_q = residues->unbounded < 0 && residues->exact.domain.kind == BL_RATIONALS;
    bl_replay_end end = BL_UNLUCKY;
    BL_TRY(derive(&end, residues, span,
                  finite_over_q && span->degrees_fall ? long_words(residues) : 0));
    if (end == BL_SWOLLEN) {
        BL_TRY(derive_by_degrees(residues, span));
        if (residues->basis == NULL) {
            BL_TRY(derive(&end, residues, span, 0));
        }
    }
    *proved = residues->basis != NULL;
    if (!*proved) {
        return BL_OK;
    }
    return finite_over_q && generators->count <= generators->support.nvars
               ? bl_span_check(proved, span)
               : bl_groebner_check(proved, residues->basis, generators->rows, generators->count);
}

/* In a prime field, the run was itself the exact derivation. */
static bl_status adopt_and_check(bool *proved, bl_residues *residues, bl_span *span)
{
    const bl_generators *generators = &residues->generators;
    BL_TRY(bl_groebner_new(&residues->basis, &span->corners, &span->forms, &generators->support));
    BL_TRY(bl_groebner_check(proved, residues->basis, generators->rows, generators->count));
    return *proved ? BL_OK
                   : BL_FAIL(residues->exact.context, BL_INTERNAL_ERROR,
                             "a basis over a prime field failed its check");
}

/* Settled, and not proved, if the prime shows that the basis is not wanted. */
static bl_status try_prime(bool *settled, bl_residues *residues, const bl_strategy *strategy)
{
    bl_groebner_free(residues->basis);
    residues->basis = NULL;
    bl_span span;
    bl_span_init(&span, &residues->generators, strategy, &residues->exact.domain,
                 bl_residues_guide(residues));
    bl_status status = bl_span_run(&span);
    residues->counts = span.counts;
    residues->unbounded = status == BL_OK ? bl_unbounded_variable(&span.corners) : -1;
    bl_terms_set(&residues->corners, &span.corners);
    bool infinite = residues->unbounded >= 0;
    *settled = strategy->only_infinite && !infinite;
    if (status == BL_OK && !*settled) {
        if (residues->exact.domain.kind == BL_PRIME_FIELD) {
            residues->exact.allowance = 0;
            status = adopt_and_check(&residues->proved, residues, &span);
        } else {
            residues->exact.allowance = infinite ? strategy->patience * PROOF_ALLOWANCE : 0;
            residues->modular.allowance = 0;
            status = derive_and_check(&residues->proved, residues, &span);
        }
        *settled = residues->proved = residues->proved && status == BL_OK;
    }
    bl_span_clear(&span);
    return status;
}

static bl_status prove(bl_residues *residues, const bl_strategy *strategy)
{
    slong count = residues->generators.count;
    slong nvars = residues->order_ideal.nvars;
    bl_field *guide = bl_residues_guide(residues);
    bool hurried = count < nvars || strategy->only_infinite;
    for (int agreeing = 0;; bl_field_next_prime(&residues->modular)) {
        bool settled = false;
        guide->allowance = hurried && strategy->patience > 0
                               ? guide->work + strategy->patience * SEARCH_ALLOWANCE
                               : 0;
        bl_status status = try_prime(&settled, residues, strategy);
        if (status == BL_LIMIT && is_exhausted(guide) && count < nvars) {
            /* Krull: each component of their zeros has codimension at most `count`. */
            return BL_FAIL(
                guide->context, BL_BAD_INPUT,
                "%ld equations in %ld variables have either no solution or infinitely many "
                "(positive dimension), and a border basis needs finitely many: add "
                "equations, or give --max-degree to let the search settle which it is",
                (long)count, (long)nvars);
        }
        if (status == BL_LIMIT && residues->unbounded >= 0 && is_exhausted(&residues->exact)) {
            status = BL_OK;
            settled = ++agreeing == AGREEING_PRIMES;
        }
        residues->exact.allowance = residues->modular.allowance = 0;
        if (status != BL_OK || settled) {
            return status;
        }
    }
}

bl_status bl_residues_init(bl_residues *residues, const bl_value *equations, ulong characteristic,
                           const bl_strategy *strategy, bl_context *context)
{
    bool parametric = bl_record_text(equations, "parameter") != NULL;
    bl_domain domain = parametric ? BL_DOMAIN_Q_OF_A : BL_DOMAIN_Q;
    *residues = (bl_residues){.unbounded = -1};
    bl_field_init(&residues->exact, characteristic != 0 ? bl_prime_field(characteristic) : domain,
                  context);
    bl_field_init(&residues->modular, BL_DOMAIN_Q, context);
    bl_field_next_prime(&residues->modular);
    bl_terms_init(&residues->corners, bl_record_length(equations, "variables"));
    bl_terms_init(&residues->order_ideal, residues->corners.nvars);
    BL_TRY(bl_generators_init(&residues->generators, equations, &residues->exact));
    BL_TRY(prove(residues, strategy));
    return residues->proved && residues->unbounded < 0
               ? bl_groebner_order_ideal(&residues->order_ideal, residues->basis)
               : BL_OK;
}

void bl_residues_clear(bl_residues *residues)
{
    bl_terms_clear(&residues->corners);
    bl_terms_clear(&residues->order_ideal);
    bl_groebner_free(residues->basis);
    bl_generators_clear(&residues->generators, &residues->exact);
    bl_field_clear(&residues->exact);
    bl_field_clear(&residues->modular);
}
