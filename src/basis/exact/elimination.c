#include "basis/exact/elimination.h"

#include "basis/exact/term_system.h"
#include "linalg/exact/exact.h"

bool bl_elimination_init(bl_elimination *elimination, const bl_conditions *conditions,
                         const slong *rows, slong count, slong attempt)
{
    ulong prime =
        conditions->characteristic != 0 ? conditions->characteristic : bl_modular_prime(attempt);
    *elimination = (bl_elimination){0};
    bl_modular_lu_init(&elimination->lu, count, prime);
    return bl_modular_conditions_init(&elimination->conditions, conditions, rows, count, prime);
}

void bl_elimination_clear(bl_elimination *elimination)
{
    bl_modular_conditions_clear(&elimination->conditions);
    bl_modular_lu_clear(&elimination->lu);
    bl_free(elimination->block);
}

bl_status bl_elimination_start_block(bl_elimination *elimination, slong wanted, bl_context *context)
{
    slong height = elimination->lu.height;
    elimination->width = FLINT_MIN(wanted, BL_BLOCK_WIDTH);
    BL_TRY(bl_reserve(context, (double)height * (double)elimination->width * sizeof(ulong),
                      "the values of the terms"));
    BL_RESIZE(elimination->block, ulong, height * elimination->width);
    return BL_OK;
}

static bl_status evaluate(bl_elimination *elimination, const bl_terms *terms, slong first,
                          bl_context *context)
{
    BL_TRY(bl_elimination_start_block(elimination, terms->length - first, context));
    return bl_modular_values(elimination->block, &elimination->conditions, terms, first,
                             elimination->width, context);
}

bl_status bl_elimination_add(bool *independent, bl_elimination *elimination, const bl_terms *terms,
                             bl_context *context)
{
    slong done = 0;
    for (; done < terms->length && elimination->lu.rank < elimination->lu.height;
         done += elimination->width) {
        BL_TRY(evaluate(elimination, terms, done, context));
        BL_TRY(bl_modular_lu_add_columns(independent + done, &elimination->lu, elimination->block,
                                         elimination->width, context));
    }
    while (done < terms->length) {
        independent[done++] = false;
    }
    return BL_OK;
}

bl_status bl_elimination_add_all(slong *dependent, bl_elimination *elimination,
                                 const bl_terms *terms, bl_context *context)
{
    *dependent = -1;
    BL_TRY(bl_modular_lu_reserve(&elimination->lu, terms->length, context));
    bool *independent = BL_NEW(bool, terms->length);
    bl_status status = bl_elimination_add(independent, elimination, terms, context);
    for (slong i = terms->length - 1; i >= 0; i--) {
        *dependent = independent[i] ? *dependent : i;
    }
    bl_free(independent);
    return status;
}

bl_status bl_elimination_solve(bl_elimination *elimination, const bl_terms *targets, slong first,
                               bl_context *context)
{
    BL_TRY(evaluate(elimination, targets, first, context));
    return bl_modular_lu_solve_columns(elimination->block, elimination->width, &elimination->lu,
                                       context);
}

/* In a field with fewer numbers than there are coefficients, equal ones are one value. */
static bl_value *coefficient_value(bl_value **shared, ulong residue)
{
    if (shared == NULL) {
        return bl_value_new_residue(residue);
    }
    if (shared[residue] == NULL) {
        shared[residue] = bl_value_new_residue(residue);
    }
    return bl_value_retain(shared[residue]);
}

static bl_value *polynomial_of(const bl_elimination *elimination, const bl_terms *terms,
                               const bl_exponent *lead, slong column, bl_value **shared)
{
    bl_value *polynomial = bl_polynomial_from_fmpq(lead, terms, NULL, 0);
    for (slong i = terms->length - 1; i >= 0; i--) {
        ulong residue = bl_elimination_coefficient(elimination, i, column);
        if (residue != 0) {
            residue = lead != NULL ? elimination->lu.mod.n - residue : residue;
            bl_polynomial_append(polynomial, bl_terms_at(terms, i),
                                 coefficient_value(shared, residue));
        }
    }
    return polynomial;
}

bl_status bl_elimination_polynomials(bl_value *polynomials, const bl_elimination *elimination,
                                     const bl_terms *terms, const bl_terms *targets, slong first,
                                     bl_context *context)
{
    ulong prime = elimination->lu.mod.n;
    bool shares = prime < (ulong)(terms->length * elimination->width);
    double term_bytes = (double)terms->nvars * sizeof(bl_exponent) + sizeof(bl_value *);
    double term_count = 0;
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        term_count += (double)bl_value_length(bl_value_at(polynomials, i));
    }
    bl_value **shared = shares ? BL_NEW(bl_value *, prime) : NULL;
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < elimination->width; j++) {
        bl_value *polynomial =
            polynomial_of(elimination, terms,
                          targets != NULL ? bl_terms_at(targets, first + j) : NULL, j, shared);
        term_count += (double)bl_value_length(polynomial);
        bl_list_append(polynomials, polynomial);
        status = bl_reserve(context, term_count * (2 * term_bytes + (shares ? 0 : BL_VALUE_BYTES)),
                            "the polynomials");
        status = status == BL_OK ? bl_poll(context) : status;
    }
    for (ulong residue = 0; shares && residue < prime; residue++) {
        bl_value_free(shared[residue]);
    }
    bl_free(shared);
    return status;
}

static void unused_condition(fmpq *row, slong index, const void *data)
{
    const bl_term_system *system = data;
    bl_system_row(row, system, system->terms->length + index);
}

/* Solves on the pivots' conditions, and checks the others. */
static bl_status rational_relations(bool *hold, bl_value *polynomials, const bl_term_system *system,
                                    bl_context *context)
{
    fmpq_mat_t X;
    bl_status status = bl_system_coefficients(hold, X, system, context);
    if (status == BL_OK && *hold) {
        status = bl_exact_check_rows(hold, X, system->conditions->count - X->r, unused_condition,
                                     system, context);
    }
    for (slong j = 0; status == BL_OK && *hold && j < X->c; j++) {
        bl_list_append(polynomials, bl_polynomial_from_column(bl_terms_at(system->targets, j),
                                                              system->terms, X, j));
    }
    fmpq_mat_clear(X);
    return status;
}

bl_status bl_exact_relations(bool *hold, bl_value *polynomials, bl_elimination *elimination,
                             const bl_terms *terms, const bl_terms *targets, bl_context *context)
{
    *hold = true;
    bl_term_system system = {.conditions = elimination->conditions.conditions,
                             .rows = elimination->lu.rows,
                             .terms = terms,
                             .targets = targets};
    if (system.conditions->characteristic == 0 && targets->length > 0) {
        return rational_relations(hold, polynomials, &system, context);
    }
    for (slong first = 0; first < targets->length; first += elimination->width) {
        BL_TRY(bl_progress(context, "relations", first, targets->length));
        BL_TRY(bl_elimination_solve(elimination, targets, first, context));
        BL_TRY(
            bl_elimination_polynomials(polynomials, elimination, terms, targets, first, context));
    }
    return BL_OK;
}

bool bl_marks_leads(const bl_value *polynomials, bl_ordering ordering)
{
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        if (bl_value_length(polynomial) > 1 &&
            bl_term_compare(bl_value_exponents(polynomial, 1), bl_value_exponents(polynomial, 0),
                            (slong)bl_value_variable_count(polynomial), ordering) > 0) {
            return false;
        }
    }
    return true;
}
