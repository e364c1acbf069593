/* The border basis variety: the generic prebasis b_j - sum_i c_ij t_i has matrices that commute. */
#include <borderline/algebra.h>

#include "options/entry.h"

#include <flint/fmpz_mpoly.h>

typedef struct {
    bl_terms order_ideal, border;
    bl_ordering ordering;
    ulong characteristic;
    slong unknown_count;
    fmpz_mpoly_ctx_t ring;
    bl_exponent *term;
    bl_value *equations;
    double bytes;
} variety;

/* A term of the order ideal times a variable: its index there, or else -1 - its border index. */
static slong locate_multiple(const variety *work, slong term, slong variable)
{
    bl_terms_get(work->term, &work->order_ideal, term);
    work->term[variable]++;
    slong index = bl_terms_find(&work->order_ideal, work->term);
    return index >= 0 ? index : -1 - bl_terms_find(&work->border, work->term);
}

/* Multiplies `product` by an entry of the generic matrix; false if that entry is 0. */
static bool multiply_by_entry(ulong *product, const variety *work, slong variable, slong row,
                              slong column)
{
    slong place = locate_multiple(work, column, variable);
    if (place < 0) {
        product[row * work->border.length - 1 - place]++;
    }
    return place < 0 || place == row;
}

/* An entry of A B - B A, for the matrices of the two variables. */
static void commutator_entry(fmpz_mpoly_t entry, const variety *work, const slong *pair, slong row,
                             slong column)
{
    ulong *product = BL_NEW(ulong, work->unknown_count);
    fmpz_mpoly_zero(entry, work->ring);
    for (slong side = 0; side < 2; side++) {
        for (slong middle = 0; middle < work->order_ideal.length; middle++) {
            BL_ZERO(product, work->unknown_count);
            if (multiply_by_entry(product, work, pair[side], row, middle) &&
                multiply_by_entry(product, work, pair[1 - side], middle, column)) {
                fmpz_mpoly_push_term_si_ui(entry, 1 - 2 * side, product, work->ring);
            }
        }
    }
    fmpz_mpoly_sort_terms(entry, work->ring);
    fmpz_mpoly_combine_like_terms(entry, work->ring);
    bl_free(product);
}

static bl_value *entry_to_value(const fmpz_mpoly_t entry, const variety *work)
{
    bl_value *polynomial = bl_value_new_polynomial((size_t)work->unknown_count);
    slong *powers = BL_NEW(slong, work->unknown_count);
    bl_exponent *term = BL_NEW(bl_exponent, work->unknown_count);
    for (slong i = 0; i < entry->length; i++) {
        fmpz_mpoly_get_term_exp_si(powers, entry, i, work->ring);
        for (slong j = 0; j < work->unknown_count; j++) {
            term[j] = (bl_exponent)powers[j];
        }
        slong coefficient = fmpz_get_si(entry->coeffs + i) * fmpz_sgn(entry->coeffs);
        if (work->characteristic != 0) {
            slong prime = (slong)work->characteristic;
            coefficient = coefficient % prime + (coefficient % prime < 0 ? prime : 0);
        }
        bl_polynomial_append(polynomial, term, bl_value_new_integer(coefficient));
    }
    bl_free(powers);
    bl_free(term);
    return polynomial;
}

static bl_status add_commutator(variety *work, const slong *pair, bl_context *context)
{
    slong size = work->order_ideal.length;
    fmpz_mpoly_t entry;
    fmpz_mpoly_init(entry, work->ring);
    bl_status status = BL_OK;
    for (slong at = 0; status == BL_OK && at < size * size; at++) {
        commutator_entry(entry, work, pair, at % size, at / size);
        if (entry->length > 0) {
            bl_list_append(work->equations, entry_to_value(entry, work));
        }
        work->bytes += 2 * (double)(entry->length * work->unknown_count) * sizeof(bl_exponent);
        status = bl_reserve(context, work->bytes, "the equations of the variety");
        if (status == BL_OK) {
            status = bl_progress(context, "commutators", at, size * size);
        }
    }
    fmpz_mpoly_clear(entry, work->ring);
    return status;
}

static bl_value *unknown_names(const variety *work)
{
    bl_value *names = bl_value_new_list();
    for (slong at = 0; at < work->unknown_count; at++) {
        bl_buffer name = {0};
        bl_buffer_printf(&name, "c%ld_%ld", (long)(at / work->border.length) + 1,
                         (long)(at % work->border.length) + 1);
        bl_list_append(names, bl_value_take_buffer(&name));
    }
    return names;
}

static bl_status add_equations(bl_value *result, variety *work, const bl_value *variables,
                               bl_context *context)
{
    static const ordering_t orderings[] = {[BL_ORDER_DEGREVLEX] = ORD_DEGREVLEX,
                                           [BL_ORDER_DEGLEX] = ORD_DEGLEX,
                                           [BL_ORDER_LEX] = ORD_LEX};
    work->border = bl_border(&work->order_ideal, work->ordering);
    work->unknown_count = work->order_ideal.length * work->border.length;
    BL_TRY(bl_check_limit(context, BL_LIMIT_VARIABLES, work->unknown_count,
                          "the number of the variety's coordinates"));
    bl_value *generic = bl_value_new_record();
    bl_record_share(generic, "variables", variables);
    /* Texts, since a result's terms are in its own variables, here the c_ij. */
    bl_record_set(generic, "order_ideal", bl_spell_terms(&work->order_ideal, variables));
    bl_record_set(generic, "border", bl_spell_terms(&work->border, variables));
    bl_record_set(result, "variables", unknown_names(work));
    /* Weights and blocks belong to the variables, and say nothing of the variety's coordinates. */
    bl_ordering ordering = work->ordering.nvars == 0 ? work->ordering : BL_DEGREVLEX;
    bl_record_set_text(result, "order", bl_ordering_name(ordering));
    bl_record_set_integer(result, "characteristic", (int64_t)work->characteristic);
    bl_record_set(result, "generic", generic);
    work->equations = bl_value_new_list();
    bl_record_set(result, "polynomials", work->equations);
    fmpz_mpoly_ctx_init(work->ring, work->unknown_count, orderings[ordering.kind]);
    bl_status status = BL_OK;
    for (slong first = 0; first < work->border.nvars; first++) {
        for (slong second = first + 1; status == BL_OK && second < work->border.nvars; second++) {
            status = add_commutator(work, (const slong[]){first, second}, context);
        }
    }
    fmpz_mpoly_ctx_clear(work->ring);
    return status;
}

/* Without names, the fewest of x, y, z that spell the terms. */
static bl_status read_order_ideal(bl_terms *order_ideal, bl_value **variables,
                                  const bl_options *options, bl_context *context)
{
    enum { MOST_DEFAULT_NAMES = 3 };
    const bl_value *given = bl_options_get(options, "variables");
    bl_status status = BL_BAD_INPUT;
    for (slong count = 1; status == BL_BAD_INPUT && count <= MOST_DEFAULT_NAMES; count++) {
        bl_value_free(*variables);
        *variables = given != NULL ? bl_value_retain(given) : bl_default_variables(count);
        BL_TRY(bl_require_variables(*variables, context));
        bl_terms_clear(order_ideal);
        bl_terms_init(order_ideal, (slong)bl_value_length(*variables));
        status = bl_options_order_ideal(order_ideal, options, *variables, context);
    }
    return status;
}

bl_status bl_variety(bl_value **result, const bl_options *options, bl_context *context)
{
    BL_ENTER_OPERATION("variety", result, true, options, context);
    bl_value *made = bl_result_new("variety", NULL);
    bl_value *variables = NULL;
    variety work = {.ordering = bl_options_ordering(options),
                    .characteristic = bl_options_characteristic(options)};
    bl_status status = read_order_ideal(&work.order_ideal, &variables, options, context);
    work.term = BL_NEW(bl_exponent, work.order_ideal.nvars);
    if (status == BL_OK) {
        status = add_equations(made, &work, variables, context);
    }
    bl_free(work.term);
    bl_terms_clear(&work.order_ideal);
    bl_terms_clear(&work.border);
    bl_value_free(variables);
    return bl_result_deliver(result, made, status);
}
