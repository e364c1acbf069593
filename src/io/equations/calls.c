/* The variables and settings in a call such as Solve[equations, {x, y}, Modulus -> 7]. */
#include "io/equations/separator.h"

/* They choose how a shell works or prints, and not what the solutions are. */
#define IDLE_SETTINGS                                                                              \
    "order ordering MonomialOrder method Method algorithm Strategy dict set solution_dict "        \
    "WorkingPrecision precision digits output complete_reduction"
#define COMPLEX_DOMAINS "Complexes complex CC QQbar QQ Rationals"

static bl_status refuse_argument(const bl_separator *work, const bl_token *at)
{
    return BL_REFUSE(work->reader, at->start,
                     "the argument that starts with \"%.*s\" is not understood: remove it",
                     BL_QUOTE_TOKEN(at));
}

bool bl_sets_characteristic(const bl_separator *work, const bl_token *at)
{
    return bl_token_spells(at, "Modulus modulus characteristic Characteristic") &&
           bl_token_is(at + 1, "=~:") && !bl_is_declared(work->reader, at->spelling);
}

bl_status bl_take_setting(bl_separator *work, const bl_token *at, const bl_token *end)
{
    const bl_token *value = at + 2;
    const char *text = value->spelling;
    bool alone = at + 3 == end || (at + 3 < end && value[1].kind == '\n');
    if (alone && bl_sets_characteristic(work, at)) {
        return bl_declare_characteristic(work->reader, strpbrk(text, "eE/") == NULL ? text : "",
                                         value->start);
    }
    if (alone && bl_token_spells(at, "domain ring")) {
        if (bl_starts_with(text, "GF(") && strchr(text, ',') == NULL) {
            return bl_declare_characteristic(work->reader, text + 3, value->start);
        }
        return bl_token_spells(at + 2, COMPLEX_DOMAINS) ? BL_OK : refuse_argument(work, at + 2);
    }
    return bl_token_spells(at, IDLE_SETTINGS) ? BL_OK : refuse_argument(work, at);
}

/* False unless the tokens are names between commas. */
static bool append_names(bl_value *names, const bl_token *token, const bl_token *end)
{
    for (; token < end; token++) {
        if (token->kind == BL_TOKEN_WORD && (token + 1 == end || token[1].kind != BL_TOKEN_WORD)) {
            bl_list_append(names, bl_value_new_text(token->spelling));
        } else if (!bl_token_is(token, ",\n")) {
            return false;
        }
    }
    return true;
}

/* A word on its own that is not in the equations is a domain or a switch, such as Integers. */
static bool is_in_use(const bl_separator *work, const bl_token *at)
{
    const char *word = at->spelling;
    bool found = bl_is_declared(work->reader, word);
    for (slong i = 0; !found && i < work->out.length; i++) {
        found = strcmp(work->out.items[i].spelling, word) == 0;
    }
    return found;
}

static bl_status take_argument(bl_value *names, bl_separator *work, const bl_token *at,
                               const bl_token *end)
{
    const bl_reader *reader = work->reader;
    if (at->kind == BL_TOKEN_WORD && bl_token_is(at + 1, "=~")) {
        return bl_take_setting(work, at, end);
    }
    if (bl_token_spells(at, "Reals Complexes complex CC QQbar")) {
        bl_note(reader->context, "%s: the variables range over the complex numbers",
                reader->source);
        return BL_OK;
    }
    const bl_token *open = at + bl_token_spells(at, "tdeg plex grlex");
    bool listed = bl_token_is(open, "([{");
    const bl_token *after = bl_step_over(open);
    bl_entry *entry = bl_find_entry(work, at);
    /* A second list names variables to eliminate. */
    bool understood = (after == end || after->kind == '\n') &&
                      (bl_value_length(names) == 0 || (!listed && entry == NULL));
    if (understood && entry != NULL) {
        entry->used = true;
        understood =
            append_names(names, work->out.items + entry->first, work->out.items + entry->end);
    } else if (understood) {
        understood =
            (listed || is_in_use(work, at)) && append_names(names, open + listed, after - listed);
    }
    return understood ? BL_OK : refuse_argument(work, at);
}

bl_status bl_take_arguments(bl_separator *work, const bl_token *first, const bl_token *end)
{
    bl_reader *reader = work->reader;
    bl_value *names = bl_value_new_list();
    bl_status status = BL_OK;
    for (const bl_token *at = first; status == BL_OK && at < end; at++) {
        if (!bl_token_is(at, ",;\n")) {
            const bl_token *stop = bl_find_token(at, end, ",;");
            status = take_argument(names, work, at, stop);
            at = stop;
        }
    }
    if (status == BL_OK && bl_value_length(names) > 0) {
        if (reader->unknowns != NULL && !bl_value_equal(reader->unknowns, names)) {
            status = BL_REFUSE(reader, first->start,
                               "an earlier call has other variables: keep one call");
        }
        bl_value_free(reader->unknowns);
        reader->unknowns = bl_value_retain(names);
    }
    bl_value_free(names);
    return status;
}
