/* Tries primes until one leads to a proof. Only finitely many are unlucky. */
#include "ideal/residues.h"

/* About a second, in word operations. */
#define IMPATIENT_ALLOWANCE 3e8

/* The replay puts the basis in the ideal of the generators, and the check puts them in its. */
static bl_status derive_and_check(bool *proved, bl_residues *residues, bl_span *span)
{
    const bl_generators *generators = &residues->generators;
    bl_forms exact;
    bl_forms_init(&exact, &span->plan, &residues->exact);
    bl_status status = bl_span_replay(proved, &exact, span);
    if (status == BL_OK && *proved) {
        status = bl_groebner_new(&residues->basis, &span->corners, &exact, &generators->support);
    }
    bl_forms_clear(&exact);
    if (status == BL_OK && *proved) {
        status = bl_groebner_check(proved, residues->basis, generators->rows, generators->count);
    }
    return status;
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

static bl_status try_prime(bool *proved, bl_residues *residues, const bl_strategy *strategy)
{
    bl_groebner_free(residues->basis);
    residues->basis = NULL;
    bl_span span;
    bl_span_init(&span, &residues->generators, strategy, &residues->exact.domain,
                 bl_residues_guide(residues));
    bl_status status = bl_span_run(&span);
    if (status == BL_OK) {
        residues->counts = span.counts;
        residues->unbounded = bl_unbounded_variable(&span.corners);
        residues->exact.allowance =
            residues->unbounded >= 0 ? bl_residues_guide(residues)->allowance : 0;
        status = residues->exact.domain.kind == BL_PRIME_FIELD
                     ? adopt_and_check(proved, residues, &span)
                     : derive_and_check(proved, residues, &span);
    }
    bl_span_clear(&span);
    return status;
}

static bool is_exhausted(const bl_field *field)
{
    return field->allowance > 0 && field->work > field->allowance;
}

static bl_status prove(bl_residues *residues, const bl_strategy *strategy)
{
    slong count = residues->generators.count;
    slong nvars = residues->order_ideal.nvars;
    bl_residues_guide(residues)->allowance =
        strategy->impatient && count < nvars ? IMPATIENT_ALLOWANCE : 0;
    bool proved = false;
    bl_status status = try_prime(&proved, residues, strategy);
    while (status == BL_OK && !proved) {
        bl_field_next_prime(&residues->modular);
        status = try_prime(&proved, residues, strategy);
    }
    /* Krull: each component of the zeros of `count` equations has codimension at most `count`. */
    if (status == BL_LIMIT &&
        (is_exhausted(&residues->modular) || is_exhausted(&residues->exact))) {
        return BL_FAIL(residues->exact.context, BL_BAD_INPUT,
                       "%ld equations in %ld variables have either no solution or infinitely many "
                       "(positive dimension), and a border basis needs finitely many: add "
                       "equations, or give --max-degree to let the search settle which it is",
                       (long)count, (long)nvars);
    }
    residues->modular.allowance = residues->exact.allowance = 0;
    return status;
}

bl_status bl_residues_init(bl_residues *residues, const bl_value *equations, ulong characteristic,
                           const bl_strategy *strategy, bl_context *context)
{
    bool parametric = bl_value_text(bl_record_get(equations, "parameter")) != NULL;
    *residues = (bl_residues){.unbounded = -1};
    bl_field_init(&residues->exact,
                  characteristic != 0 ? bl_prime_field(characteristic)
                  : parametric        ? BL_DOMAIN_Q_OF_A
                                      : BL_DOMAIN_Q,
                  context);
    bl_field_init_modular(&residues->modular, context);
    bl_terms_init(&residues->order_ideal,
                  (slong)bl_value_length(bl_record_get(equations, "variables")));
    BL_TRY(bl_generators_init(&residues->generators, equations, &residues->exact));
    BL_TRY(prove(residues, strategy));
    return residues->unbounded < 0
               ? bl_groebner_order_ideal(&residues->order_ideal, residues->basis)
               : BL_OK;
}

void bl_residues_clear(bl_residues *residues)
{
    bl_terms_clear(&residues->order_ideal);
    bl_groebner_free(residues->basis);
    bl_generators_clear(&residues->generators, &residues->exact);
    bl_field_clear(&residues->exact);
    bl_field_clear(&residues->modular);
}
