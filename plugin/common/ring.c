/* What a call takes from the user's ring: its field, its variables and its ordering. */
#include "common/call.h"

#include <string.h>

size_t bl_name_position(const bl_value *names, const bl_value *name)
{
    size_t j = 0;
    while (j < bl_value_length(names) && !bl_value_equal(bl_value_at(names, j), name)) {
        j++;
    }
    return j;
}

static bool is_among(const bl_value *names, const bl_value *name)
{
    return bl_name_position(names, name) < bl_value_length(names);
}

bl_status bl_call_adopt_symbols(bl_call *call)
{
    if (call->variables != NULL) {
        return BL_OK;
    }
    const bl_value *symbols = bl_record_get(call->ring, "variables");
    symbols = symbols != NULL ? symbols : bl_record_get(call->ring, "symbols");
    call->variables = bl_value_new_list();
    for (size_t j = 0; j < bl_value_length(symbols); j++) {
        if (call->parameter == NULL || !bl_value_equal(bl_value_at(symbols, j), call->parameter)) {
            bl_list_append(call->variables, bl_value_retain(bl_value_at(symbols, j)));
        }
    }
    if (bl_value_length(call->variables) == 0) {
        return bl_call_refuse(call, "no variable occurs: name them with --variables");
    }
    return bl_call_set(call, "variables", call->variables);
}

/* Does the ring have a prime characteristic that `other`, which is 0 if missing, is not? */
static bool differs_from_ring(const bl_call *call, const bl_value *other)
{
    mpq_t own, theirs;
    mpq_inits(own, theirs, NULL);
    bl_value *parsed = NULL;
    if (bl_value_text(other) != NULL) {
        (void)bl_value_parse_number(&parsed, bl_value_text(other), call->context);
    }
    bl_value_rational(own, bl_record_get(call->ring, "characteristic"));
    bl_value_rational(theirs, parsed != NULL ? parsed : other);
    bool differs = mpq_sgn(own) != 0 && !mpq_equal(own, theirs);
    bl_value_free(parsed);
    mpq_clears(own, theirs, NULL);
    return differs;
}

/* Rationals can be reduced modulo any prime, but residues belong to theirs. */
bl_status bl_call_require_field(bl_call *call, const bl_value *result)
{
    return call->argument_count > 1 &&
                   differs_from_ring(call, bl_record_get(result, "characteristic"))
               ? bl_call_refuse(call, "the result is over another field than the other arguments")
               : BL_OK;
}

static bl_status adopt_field(bl_call *call)
{
    const bl_value *given = bl_record_get(call->given, "characteristic");
    if (!differs_from_ring(call, NULL)) {
        return BL_OK;
    }
    if (bl_command_option_name(&call->command, "characteristic") == NULL) {
        return bl_call_refuse(call, "%s works over the rationals, and not modulo a prime",
                              call->command.name);
    }
    if (given != NULL && differs_from_ring(call, given)) {
        return bl_call_refuse(call, "option characteristic: the arguments have another one");
    }
    return bl_call_set(call, "characteristic", bl_record_get(call->ring, "characteristic"));
}

/* The others find the same in every ordering, as all do once the order ideal is given. */
static bool needs_ordering(const bl_call *call)
{
    static const char *const indifferent[] = {"fit", "thin", "zeros"};
    bool needs = bl_record_get(call->given, "terms") == NULL;
    for (size_t i = 0; needs && i < sizeof indifferent / sizeof *indifferent; i++) {
        needs = strcmp(call->command.name, indifferent[i]) != 0;
    }
    return needs;
}

static bl_status adopt_ordering(bl_call *call)
{
    const bl_value *order = bl_record_get(call->ring, "order");
    const char *name = bl_value_text(order);
    /* The three that have names cost nothing, and then decide how terms are listed. */
    bool is_named = name != NULL && strchr(name, ':') == NULL;
    if (order == NULL || bl_record_get(call->given, "order") != NULL ||
        !(is_named || needs_ordering(call))) {
        return BL_OK;
    }
    if (name == NULL || bl_call_set(call, "order", order) != BL_OK) {
        return bl_call_refuse(
            call,
            "%s needs a global ordering, made of lexicographic, degree, weight or "
            "matrix blocks; change the ring's, or give --order",
            call->command.name);
    }
    return BL_OK;
}

bl_status bl_call_adopt_ring(bl_call *call)
{
    const char *refusal = bl_value_text(bl_record_get(call->ring, "refusal"));
    bl_status status = refusal != NULL ? bl_call_refuse(call, "%s", refusal) : adopt_field(call);
    if (status == BL_OK) {
        status = adopt_ordering(call);
    }
    bool has_ring = bl_record_get(call->ring, "variables") != NULL;
    return status == BL_OK && has_ring ? bl_call_adopt_symbols(call) : status;
}

void bl_call_note_names(bl_call *call, const bl_value *result)
{
    /* An earlier result has told already, and names that the library made up need no telling. */
    if (bl_record_get(call->values[0], "operation") != NULL) {
        return;
    }
    bl_value *own = bl_result_symbols(result, NULL);
    bl_value *safe = bl_result_symbols(result, call->shell);
    for (size_t j = 0; j < bl_value_length(own); j++) {
        const bl_value *name = bl_value_at(own, j);
        if (!bl_value_equal(name, bl_value_at(safe, j)) && is_among(call->variables, name) &&
            !is_among(bl_record_get(call->ring, "symbols"), name)) {
            bl_call_note(call, "%.60s cannot name a variable here, and is called %.60s",
                         bl_value_text(name), bl_value_text(bl_value_at(safe, j)));
        }
    }
    bl_value_free(safe);
    bl_value_free(own);
}
