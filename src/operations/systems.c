/* The operations on a system: find its prebasis, test that, and report. */
#include <borderline/algebra.h>
#include <borderline/ideal.h>

#include "ideal/ideal.h"
#include "options/entry.h"
#include "zeros/zeros.h"

/* A pointer, with room to grow; the entries themselves are as large as the basis. */
#define ENTRY_BYTES 16.0

typedef struct {
    bl_value *result;
    bl_prebasis prebasis;
    bl_value *equations; /* those that the prebasis came from, or NULL */
    const bl_value *dividends;
    bool wants_zeros;
    bool lacks_equations; /* only a basis or a prebasis was given */
    const bl_options *options;
    slong digits;
    ulong characteristic;
    bl_context *context;
} job;

/* Lists of keys end with NULL. */
static const char *const naming_keys[] = {"variables", "parameter", NULL};
static const char *const equation_keys[] = {"variables", "parameter",    "characteristic",
                                            "constants", "denominators", NULL};
static const char *const approximation_keys[] = {"eps", "large_commutators", NULL};

/* A null counts as missing, and leaves `to` as it is. */
static void copy_key(bl_value *to, const char *to_key, const bl_value *from, const char *key)
{
    if (bl_value_kind_of(bl_record_get(from, key)) != BL_VALUE_NULL) {
        bl_record_share(to, to_key, bl_record_get(from, key));
    }
}

static void copy_keys(bl_value *to, const bl_value *from, const char *const *keys)
{
    for (; *keys != NULL; keys++) {
        copy_key(to, *keys, from, *keys);
    }
}

/* The system's variables and field, with the polynomials of `from` under `to`. */
static bl_value *restate(const bl_value *system, const char *to, const char *from,
                         const bl_options *options)
{
    bl_value *record = bl_value_new_record();
    copy_keys(record, bl_options_record(options), naming_keys);
    copy_keys(record, system, equation_keys);
    copy_key(record, to, system, from);
    return record;
}

static void describe(job *work, const bl_value *basis, const char *source)
{
    copy_keys(work->result, basis, naming_keys);
    bl_record_set_integer(work->result, "characteristic", (slong)work->characteristic);
    bl_record_set_text(work->result, "source", source);
    bl_record_set(work->result, "order_ideal", bl_prebasis_terms_to_value(&work->prebasis));
}

/* The zeros may need no basis, unless an option asks for a particular one. */
static bl_status try_without_basis(job *work)
{
    static const char *const shaping[] = {"terms", "order", "max-degree", "eps", "parameter"};
    bool plain = work->characteristic == 0 && !bl_record_has(work->equations, "parameter");
    for (size_t i = 0; i < BL_COUNT_OF(shaping); i++) {
        plain = plain && bl_options_get(work->options, shaping[i]) == NULL;
    }
    if (!plain) {
        return BL_OK;
    }
    BL_TRY(bl_require_equations(work->equations, work->context));
    describe(work, work->equations, "computed");
    bl_record_set_text(work->result, "order", bl_ordering_name(BL_DEGREVLEX));
    bl_record_set_boolean(work->result, "commutes", true);
    return bl_report_counted_zeros(work->result, work->equations, work->options, work->context);
}

static bl_status adopt(job *work, const bl_value *basis)
{
    const char *name = bl_record_text(basis, "parameter");
    if (bl_record_has(basis, "parameter")) {
        BL_TRY(bl_require_parameter(name != NULL ? name : "", bl_record_get(basis, "variables"),
                                    work->context));
    }
    BL_TRY(bl_prebasis_set(&work->prebasis, basis, work->context));
    BL_TRY(bl_ordering_require(bl_options_ordering(work->options), work->prebasis.nvars,
                               work->context));
    describe(work, basis, "given");
    return BL_OK;
}

static bl_status compute_basis(job *work, const bl_value *equations)
{
    bl_value *basis = NULL;
    BL_TRY(bl_ideal_quotient(&work->prebasis, &basis, equations, work->options, work->context));
    if (bl_result_outcome(basis) == BL_OUTCOME_DONE) {
        describe(work, basis, "computed");
        copy_key(work->result, "order", basis, "order");
        copy_keys(work->result, basis, approximation_keys);
        copy_key(work->result, "fails_at", basis, "fails_at");
    } else {
        static const char *const keys[] = {"outcome", "variables", "parameter", "characteristic",
                                           "refusal", "relation",  NULL};
        copy_keys(work->result, basis, keys);
    }
    bl_value_free(basis);
    return BL_OK;
}

/* An option only supplies a name that the system lacks. */
static bl_status require_agreement(const job *work, const bl_value *system, const char *key)
{
    const bl_value *own = bl_record_get(system, key);
    const bl_value *given = bl_options_get(work->options, key);
    bool agrees =
        given == NULL || bl_value_kind_of(own) == BL_VALUE_NULL || bl_value_equal(given, own);
    return agrees ? BL_OK
                  : BL_FAIL(work->context, BL_BAD_INPUT,
                            "the option %s differs from the system's own", key);
}

/* Such equations have no basis in their own variables. */
static bl_status solve_extended(job *work, const bl_value *system)
{
    work->equations = restate(system, "polynomials", "polynomials", work->options);
    if (!work->wants_zeros || work->characteristic != 0 ||
        bl_record_has(work->equations, "parameter") ||
        bl_options_get(work->options, "eps") != NULL) {
        return bl_require_rational_polynomials(system, work->context);
    }
    if (bl_options_get(work->options, "terms") != NULL) {
        return BL_FAIL(work->context, BL_BAD_INPUT,
                       "equations with square roots or denominators have no basis in their own "
                       "variables, so they take no --terms");
    }
    describe(work, work->equations, "computed");
    bl_record_set(work->result, "order_ideal", NULL);
    return bl_report_extended_zeros(work->result, work->equations, work->options, work->context);
}

/* Leaves the result's outcome at no where the option "terms" supports no border basis. */
static bl_status find_prebasis(job *work, const bl_value *system)
{
    const bl_value *terms = bl_options_get(work->options, "terms");
    bool exact = bl_options_get(work->options, "eps") == NULL;
    bool has_basis = bl_record_has(system, "border_basis");
    const char *key = has_basis ? "border_basis" : "polynomials";
    /* At a new eps, an approximate result starts again from its own equations. */
    key = !exact && bl_record_has(system, "given_equations") ? "given_equations" : key;
    work->lacks_equations = has_basis && !bl_record_has(system, "given_equations");
    /* The polynomials in a result of reduce are its dividends. */
    if (!bl_record_has(system, key) || bl_record_is_text(system, "operation", "reduce")) {
        return BL_FAIL(work->context, BL_BAD_INPUT,
                       "a system is needed: equations, or a result that holds a border basis");
    }
    if (bl_record_boolean(system, "projective")) {
        return BL_FAIL(work->context, BL_BAD_INPUT,
                       "the ideal of projective points has no border basis, since its zeros are "
                       "whole lines; only evaluate takes such a result");
    }
    BL_TRY(require_agreement(work, system, "variables"));
    BL_TRY(require_agreement(work, system, "parameter"));
    BL_TRY(bl_system_characteristic(&work->characteristic, system, work->options, work->context));
    if (bl_record_has(system, "constants") || bl_record_has(system, "denominators")) {
        return solve_extended(work, system);
    }
    bl_value *basis = restate(system, "border_basis", key, work->options);
    bl_record_set_integer(basis, "characteristic", (slong)work->characteristic);
    bl_status status = BL_OK;
    bool found = has_basis && exact && terms == NULL;
    if (found || !bl_record_has(basis, "border_basis")) {
        copy_key(basis, "order_ideal", system, "connected_set");
        copy_key(basis, "order_ideal", system, "order_ideal");
        status = adopt(work, basis);
        copy_key(work->result, "fails_at", system, "fails_at");
        if (bl_record_boolean(system, "approximate")) {
            copy_keys(work->result, system, approximation_keys);
            key = bl_record_has(system, "given_equations") ? "given_equations" : key;
            work->equations = restate(system, "polynomials", key, work->options);
        }
    } else if (terms != NULL && exact && !work->wants_zeros) {
        bl_record_share(basis, "order_ideal", terms);
        status = adopt(work, basis);
        found = status != BL_BAD_INPUT;
        if (!found) {
            bl_note(work->context,
                    "these are not a prebasis on those terms (%s), so they are taken as equations",
                    bl_context_message(work->context));
            bl_prebasis_clear(&work->prebasis);
            status = BL_OK;
        }
    }
    bl_value_free(basis);
    if (found || status != BL_OK) {
        return status;
    }
    work->equations = restate(system, "polynomials", key, work->options);
    BL_TRY(work->wants_zeros ? try_without_basis(work) : BL_OK);
    return bl_record_has(work->result, "zeros") ? BL_OK : compute_basis(work, work->equations);
}

static bl_status test_commutation(job *work)
{
    return bl_report_commutators(work->result, &work->prebasis,
                                 bl_record_get(work->result, "variables"), work->digits,
                                 work->context);
}

/* For the operations that only need to know: bl_ideal has proved its exact results. */
static bl_status learn_commutation(job *work)
{
    if (work->prebasis.commutes) {
        bl_record_set_boolean(work->result, "commutes", true);
        return BL_OK;
    }
    return test_commutation(work);
}

static bl_status add_commutes(job *work)
{
    BL_TRY(test_commutation(work));
    const bl_value *commutes = bl_record_get(work->result, "commutes");
    if (!bl_value_boolean(commutes)) {
        bool proved = bl_value_kind_of(commutes) == BL_VALUE_BOOLEAN;
        bl_result_set_outcome(work->result, proved ? BL_OUTCOME_NO : BL_OUTCOME_UNDECIDED);
    }
    return BL_OK;
}

static bl_status add_matrices(job *work)
{
    const bl_prebasis *prebasis = &work->prebasis;
    double size = (double)prebasis->size;
    BL_TRY(bl_reserve(work->context, ENTRY_BYTES * size * size * (double)prebasis->nvars,
                      "the matrices"));
    bl_value *matrices = bl_value_new_list();
    bl_record_set(work->result, "matrices", matrices);
    const bl_column **columns = BL_NEW(const bl_column *, prebasis->size);
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < prebasis->nvars; j++) {
        for (slong i = 0; i < prebasis->size; i++) {
            columns[i] = prebasis->forms + bl_prebasis_multiple(prebasis, i, j);
        }
        bl_value *rows = NULL;
        status = bl_columns_to_value(&rows, columns, prebasis->size, work->digits, work->context);
        bl_list_append(matrices, rows);
    }
    bl_free(columns);
    return status;
}

static bl_status check_dividends(job *work, const bl_value *dividends)
{
    BL_TRY(bl_require_equations(dividends, work->context));
    if (!bl_value_equal(bl_record_get(dividends, "variables"),
                        bl_record_get(work->result, "variables"))) {
        return BL_FAIL(work->context, BL_BAD_INPUT, "their variables are not those of the system");
    }
    const bl_value *theirs = bl_record_get(dividends, "parameter");
    const bl_value *ours = bl_record_get(work->result, "parameter");
    if (theirs != NULL && ours != NULL && !bl_value_equal(theirs, ours)) {
        return BL_FAIL(work->context, BL_BAD_INPUT, "their parameter is not that of the system");
    }
    ulong own = 0;
    BL_TRY(bl_system_characteristic(&own, dividends, NULL, work->context));
    if (own != 0 && own != work->characteristic) {
        return BL_FAIL(work->context, BL_BAD_INPUT, "they are over GF(%lu), and the system is not",
                       (unsigned long)own);
    }
    copy_key(work->result, "parameter", dividends, "parameter");
    copy_key(work->result, "polynomials", dividends, "polynomials");
    if (work->characteristic != 0) {
        bl_value *reduced = NULL;
        BL_TRY(bl_polynomials_modulo(&reduced, bl_record_get(dividends, "polynomials"),
                                     work->characteristic, "polynomial", work->context));
        bl_record_set(work->result, "polynomials", reduced);
    }
    return BL_OK;
}

static bl_status add_remainders(job *work)
{
    bl_value *dividends = restate(work->result, "polynomials", "polynomials", NULL);
    copy_keys(dividends, work->dividends, equation_keys);
    copy_key(dividends, "polynomials", work->dividends, "polynomials");
    bl_status status = check_dividends(work, dividends);
    bl_value_free(dividends);
    if (status != BL_OK) {
        bl_locate_message(work->context, "the polynomials to reduce");
        return status;
    }
    BL_TRY(learn_commutation(work));
    bl_record_set(work->result, "commutator", NULL);
    if (bl_record_has(work->result, "parameter")) {
        bl_prebasis_admit_parameter(&work->prebasis);
    }
    return bl_report_remainders(work->result, &work->prebasis,
                                bl_record_get(work->result, "polynomials"), work->options,
                                work->context);
}

static bl_status add_approximate_zeros(job *work, const fmpq_t eps)
{
    BL_TRY(bl_require_equations(work->equations, work->context));
    if (work->lacks_equations) {
        bl_record_set_boolean(work->result, "residuals_of_prebasis", true);
        bl_note(work->context, "the saved result does not hold the equations that it came from, so "
                               "the residuals are those of its border polynomials");
    }
    bl_record_set(work->result, "commutator", NULL);
    return bl_report_approximate_zeros(work->result, &work->prebasis,
                                       bl_record_get(work->equations, "polynomials"), eps,
                                       work->options, work->context);
}

static bl_status add_zeros(job *work)
{
    if (bl_record_has(work->result, "zeros")) {
        return BL_OK;
    }
    if (work->characteristic != 0 && bl_options_flag(work->options, "real")) {
        return BL_FAIL(work->context, BL_BAD_INPUT,
                       "no number of GF(%lu) is real or not: --real needs the rationals",
                       (unsigned long)work->characteristic);
    }
    if (bl_record_has(work->result, "parameter")) {
        return BL_FAIL(work->context, BL_BAD_INPUT,
                       "zeros need numbers as coefficients: give the parameter %.60s a value",
                       bl_record_text(work->result, "parameter"));
    }
    BL_TRY(learn_commutation(work));
    const fmpq *eps = bl_record_mid(work->result, "eps");
    /* Without its equations, a basis stands for itself, and a prebasis for them. */
    bool approximate = !work->lacks_equations || bl_options_get(work->options, "eps") != NULL ||
                       bl_record_has(work->result, "commutator");
    if (eps != NULL && approximate && bl_domain_is_real(&work->prebasis.domain)) {
        return add_approximate_zeros(work, eps);
    }
    if (bl_record_has(work->result, "commutator")) {
        bl_result_set_outcome(work->result, BL_OUTCOME_NO);
        bl_record_set_text(work->result, "refusal", "not_commuting");
        return BL_OK;
    }
    if (work->characteristic != 0) {
        return bl_report_finite_zeros(work->result, &work->prebasis, work->context);
    }
    bool computed = bl_record_is_text(work->result, "source", "computed");
    return bl_report_zeros(work->result, &work->prebasis, computed ? work->equations : NULL,
                           work->options, work->context);
}

static bl_status run(bl_value **result, const char *operation, bl_status (*report)(job *),
                     const bl_value *system, job work)
{
    work.result = bl_result_new(operation, NULL);
    work.digits = bl_options_count(work.options, "digits");
    bl_status status = find_prebasis(&work, system);
    if (status == BL_OK && bl_result_outcome(work.result) == BL_OUTCOME_DONE) {
        status = report(&work);
    }
    bl_prebasis_clear(&work.prebasis);
    bl_value_free(work.equations);
    return bl_result_deliver(result, work.result, status);
}

bl_status bl_matrices(bl_value **result, const bl_value *system, const bl_options *options,
                      bl_context *context)
{
    BL_ENTER_OPERATION("matrices", result, system != NULL, options, context);
    return run(result, "matrices", add_matrices, system,
               (job){.options = options, .context = context});
}

bl_status bl_commutes(bl_value **result, const bl_value *system, const bl_options *options,
                      bl_context *context)
{
    BL_ENTER_OPERATION("commutes", result, system != NULL, options, context);
    return run(result, "commutes", add_commutes, system,
               (job){.options = options, .context = context});
}

bl_status bl_zeros(bl_value **result, const bl_value *system, const bl_options *options,
                   bl_context *context)
{
    BL_ENTER_OPERATION("zeros", result, system != NULL, options, context);
    return run(result, "zeros", add_zeros, system,
               (job){.wants_zeros = true, .options = options, .context = context});
}

bl_status bl_reduce(bl_value **result, const bl_value *system, const bl_value *polynomials,
                    const bl_options *options, bl_context *context)
{
    BL_ENTER_OPERATION("reduce", result, system != NULL && polynomials != NULL, options, context);
    return run(result, "reduce", add_remainders, system,
               (job){.dividends = polynomials, .options = options, .context = context});
}
