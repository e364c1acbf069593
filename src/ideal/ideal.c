/* bl_ideal: find the residue ring, choose its basis of terms, and report. */
#include <borderline/ideal.h>

#include "ideal/approximate.h"
#include "ideal/ideal.h"
#include "ideal/residues.h"
#include "options/entry.h"

typedef struct {
    bl_value *result;
    const bl_value *equations;
    const bl_options *options;
    bl_context *context;
    bl_ordering ordering;
    bl_prebasis *table; /* or NULL */
    ulong characteristic;
    bl_presentation ring;
} job;

/* Is each border term larger than the terms of its form? Then those of the corners are the reduced
 * Groebner basis: their leading terms leave no more terms than the residue ring's dimension. */
static bool marks_leading_terms(const bl_presentation *ring, bl_ordering ordering)
{
    for (slong i = 0; ring->forms != NULL && i < ring->border.length; i++) {
        slong largest = -1;
        for (slong k = 0; k < ring->forms[i].length; k++) {
            largest = FLINT_MAX(largest, ring->forms[i].terms[k]);
        }
        if (largest >= 0 &&
            bl_term_compare(bl_terms_at(&ring->border, i), bl_terms_at(&ring->terms, largest),
                            ring->terms.nvars, ordering) < 0) {
            return false;
        }
    }
    return ring->forms != NULL;
}

static bl_status transform(job *work, bl_residues *residues)
{
    bl_presentation_reset(&work->ring, residues);
    bl_terms_clear(&work->ring.border);
    work->ring.border = bl_border(&work->ring.terms, work->ordering);
    return bl_transform_basis(&work->ring, residues);
}

static bl_status change_ordering(job *work, bl_residues *residues)
{
    for (;; bl_field_next_prime(&residues->modular)) {
        BL_TRY(bl_guess_order_ideal(&work->ring.terms, work->ordering, residues));
        if (work->ring.terms.length == residues->order_ideal.length) {
            BL_TRY(transform(work, residues));
            if (marks_leading_terms(&work->ring, work->ordering)) {
                return BL_OK;
            }
        }
    }
}

static bl_status find_basis(job *work, bl_residues *residues)
{
    if (work->ring.terms.length > 0) {
        return work->ring.terms.length == residues->order_ideal.length ? transform(work, residues)
                                                                       : BL_OK;
    }
    if (!bl_ordering_is_graded(work->ordering, work->ring.terms.nvars)) {
        return change_ordering(work, residues);
    }
    bl_terms_set(&work->ring.terms, &residues->order_ideal);
    bl_terms_sort(&work->ring.terms, work->ordering);
    return transform(work, residues);
}

static void report_counts(bl_value *result, const bl_residues *residues)
{
    bl_value *universe = bl_value_new_record();
    bl_record_set_integer(universe, "initial", residues->counts.initial_size);
    bl_record_set_integer(universe, "final", residues->counts.final_size);
    bl_record_set(result, "universe", universe);
    bl_record_set_integer(result, "extensions", residues->counts.extensions);
    bl_record_set_integer(result, "enlargements", residues->counts.enlargements);
    bl_record_set_integer(result, "solution_count", residues->order_ideal.length);
}

static bl_status report_basis(const job *work, const bl_residues *residues)
{
    bl_value *result = work->result;
    const bl_presentation *ring = &work->ring;
    bool closed = bl_is_order_ideal(&ring->terms);
    if (bl_options_is(work->options, "algorithm", "mourrain")) {
        bl_record_set(result, "connected_set", bl_terms_to_value(&ring->terms));
    }
    if (closed) {
        bl_result_set_order_ideal(result, &ring->terms, work->ordering);
    }
    bl_value *polynomials = bl_value_new_list();
    bl_value *basis = ring->forms != NULL ? bl_value_new_list() : bl_value_new_null();
    bl_record_set(result, "polynomials", polynomials);
    bl_record_set_boolean(result, "groebner", marks_leading_terms(ring, work->ordering));
    bl_record_set(result, "border_basis", basis);
    if (ring->forms == NULL) {
        bl_result_set_outcome(result, BL_OUTCOME_NO);
        bl_record_set_text(result, "refusal", ring->dependent >= 0 ? "dependent" : "cardinality");
        if (ring->dependent >= 0) {
            bl_record_set(result, "relation",
                          bl_presentation_polynomial(ring,
                                                     bl_terms_at(&ring->terms, ring->dependent),
                                                     &ring->dependence, &residues->exact.domain));
        }
        return BL_OK;
    }
    /* With a parameter, the polynomials show where the result fails. */
    if (work->table != NULL && residues->exact.domain.kind != BL_FUNCTIONS) {
        return bl_presentation_table(work->table, ring, &residues->exact);
    }
    BL_TRY(bl_presentation_polynomials(basis, ring, &residues->exact));
    for (slong i = 0; closed && i < ring->border.length; i++) {
        if (bl_terms_has_divisors(&ring->terms, bl_terms_at(&ring->border, i))) {
            bl_list_append(polynomials, bl_value_retain(bl_value_at(basis, (size_t)i)));
        }
    }
    return BL_OK;
}

static bl_status use_residues(job *work, bl_residues *residues)
{
    const char *parameter = bl_record_text(work->equations, "parameter");
    if (residues->unbounded >= 0) {
        return bl_refuse_infinite(residues, work->equations);
    }
    BL_TRY(find_basis(work, residues));
    report_counts(work->result, residues);
    BL_TRY(report_basis(work, residues));
    if (parameter != NULL && work->ring.forms != NULL) {
        bl_value *failures = NULL;
        BL_TRY(bl_find_failures(&failures, residues, work->equations,
                                bl_record_get(work->result, "border_basis")));
        bl_record_set(work->result, "fails_at", failures);
    }
    return BL_OK;
}

/* Mourrain's setting asks less of the terms than that they be an order ideal. */
static bl_status read_terms(job *work)
{
    const bl_value *given = bl_options_get(work->options, "terms");
    const bl_value *variables = bl_record_get(work->equations, "variables");
    if (given == NULL) {
        return BL_OK;
    }
    if (!bl_options_is(work->options, "algorithm", "mourrain")) {
        return bl_options_order_ideal(&work->ring.terms, work->options, variables, work->context);
    }
    bl_names names;
    bl_names_init(&names, variables);
    bl_status status =
        bl_connected_terms_from_value(&work->ring.terms, given, &names, work->context);
    bl_names_clear(&names);
    bl_terms_sort(&work->ring.terms, work->ordering);
    double nvars = (double)work->ring.terms.nvars;
    double multiples = (double)work->ring.terms.length * nvars;
    if (status == BL_OK) {
        status = bl_reserve(work->context, 4 * multiples * (4 * nvars + 16), "their border");
    }
    if (status == BL_OK && work->ring.terms.length == 0) {
        status = BL_FAIL(work->context, BL_BAD_INPUT,
                         "no terms are connected to 1: give at least 1 itself");
    }
    if (status != BL_OK) {
        bl_locate_message(work->context, "option terms");
    }
    return status;
}

static bl_status compute(job *work)
{
    slong max_degree = bl_options_count(work->options, "max-degree");
    bool graded = bl_ordering_is_graded(work->ordering, work->ring.terms.nvars);
    const bl_strategy strategy = {bl_algorithm_named(bl_options_text(work->options, "algorithm")),
                                  graded ? work->ordering : BL_DEGREVLEX, max_degree,
                                  .patience = max_degree < 0};
    const bl_value *parameter = bl_record_get(work->equations, "parameter");
    if (bl_value_text(parameter) != NULL) {
        bl_record_share(work->result, "parameter", parameter);
    }
    bl_record_set_integer(work->result, "characteristic", (int64_t)work->characteristic);
    bl_record_set_text(work->result, "algorithm", strategy.algorithm->name);
    bl_record_set_text(work->result, "order", bl_ordering_name(work->ordering));
    BL_TRY(read_terms(work));
    bl_residues residues;
    bl_status status = bl_residues_init(&residues, work->equations, work->characteristic, &strategy,
                                        work->context);
    if (status == BL_OK) {
        status = use_residues(work, &residues);
    }
    bl_presentation_reset(&work->ring, &residues);
    bl_residues_clear(&residues);
    return status;
}

/* The equations carry their own names, so options that disagree with them would be ignored. */
static bl_status check_names(const bl_value *equations, const bl_options *options,
                             bl_context *context)
{
    static const char *const keys[] = {"variables", "parameter"};
    for (size_t i = 0; i < BL_COUNT_OF(keys); i++) {
        const bl_value *given = bl_options_get(options, keys[i]);
        if (given != NULL && !bl_value_equal(given, bl_record_get(equations, keys[i]))) {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "the option %s differs from what the equations were made with", keys[i]);
        }
    }
    return BL_OK;
}

bl_status bl_ideal_quotient(bl_prebasis *ring, bl_value **summary, const bl_value *equations,
                            const bl_options *options, bl_context *context)
{
    *summary = NULL;
    BL_TRY(bl_require_equations(equations, context));
    BL_TRY(check_names(equations, options, context));
    const bl_value *variables = bl_record_get(equations, "variables");
    BL_TRY(bl_ordering_require(bl_options_ordering(options), (slong)bl_value_length(variables),
                               context));
    ulong characteristic = 0;
    BL_TRY(bl_system_characteristic(&characteristic, equations, options, context));
    bl_value *made = bl_result_new("ideal", variables);
    bool approximate = bl_options_get(options, "eps") != NULL;
    job work = {made, equations,      options,          context, bl_options_ordering(options),
                ring, characteristic, {.dependent = -1}};
    bl_terms_init(&work.ring.terms, (slong)bl_value_length(variables));
    bl_terms_init(&work.ring.border, work.ring.terms.nvars);
    bl_status status =
        approximate ? bl_ideal_approximate(made, equations, options, context) : compute(&work);
    if (status == BL_OK && ring != NULL && ring->forms == NULL &&
        bl_result_outcome(made) == BL_OUTCOME_DONE) {
        status = bl_prebasis_set(ring, made, context);
        ring->commutes = !approximate;
    }
    bl_terms_clear(&work.ring.terms);
    bl_terms_clear(&work.ring.border);
    return bl_result_deliver(summary, made, status);
}

bl_status bl_ideal(bl_value **result, const bl_value *equations, const bl_options *options,
                   bl_context *context)
{
    BL_ENTER_OPERATION("ideal", result, equations != NULL, options, context);
    return bl_ideal_quotient(NULL, result, equations, options, context);
}
