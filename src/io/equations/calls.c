/* The variables and settings in a call such as Solve[equations, {x, y}, Modulus -> 7]. */
#include "io/equations/separator.h"

#include <string.h>

/* They choose how a shell works or prints, and not what the solutions are. */
#define IDLE_SETTINGS                                                                              \
    "order ordering MonomialOrder method Method algorithm Strategy dict set solution_dict "        \
    "WorkingPrecision precision digits output complete_reduction"
#define COMPLEX_DOMAINS "Complexes complex CC QQbar QQ Rationals"

static bl_status refuse_argument(const bl_separator *work, slong at)
{
    const bl_token *token = work->in + at;
    return BL_REFUSE(work->reader, token->offset,
                     "the argument that starts with \"%.*s\" is not understood: remove it",
                     (int)FLINT_MIN(token->width, BL_QUOTED_BYTES),
                     work->reader->text + token->offset);
}

bool bl_sets_characteristic(const bl_separator *work, slong at)
{
    return bl_is_word_at(work, at, "Modulus modulus characteristic Characteristic") &&
           bl_token_is(work->in + at + 1, "=~:") &&
           !bl_is_declared(work->reader, bl_token_spelling(work->reader, work->in + at));
}

bl_status bl_take_setting(bl_separator *work, slong at, slong end)
{
    const bl_token *value = work->in + at + 2;
    const char *text = bl_token_spelling(work->reader, value);
    bool alone = at + 3 == end || (at + 3 < end && value[1].kind == '\n');
    if (alone && bl_sets_characteristic(work, at)) {
        return bl_declare_characteristic(work->reader, strpbrk(text, "eE/") == NULL ? text : "",
                                         value->offset);
    }
    if (alone && bl_is_word_at(work, at, "domain ring")) {
        if (strncmp(text, "GF(", 3) == 0 && strchr(text, ',') == NULL) {
            return bl_declare_characteristic(work->reader, text + 3, value->offset);
        }
        return bl_is_word_at(work, at + 2, COMPLEX_DOMAINS) ? BL_OK : refuse_argument(work, at + 2);
    }
    return bl_is_word_at(work, at, IDLE_SETTINGS) ? BL_OK : refuse_argument(work, at);
}

/* False unless the tokens are names between commas. */
static bool append_names(bl_value *names, const bl_reader *reader, const bl_token *token,
                         const bl_token *end)
{
    for (; token < end; token++) {
        if (token->kind == BL_TOKEN_WORD && (token + 1 == end || token[1].kind != BL_TOKEN_WORD)) {
            bl_list_append(names, bl_value_new_text(bl_token_spelling(reader, token)));
        } else if (!bl_token_is(token, ",\n")) {
            return false;
        }
    }
    return true;
}

/* A word on its own that is not in the equations is a domain or a switch, such as Integers. */
static bool is_in_use(const bl_separator *work, slong at)
{
    const char *word = bl_token_spelling(work->reader, work->in + at);
    bool found = bl_is_declared(work->reader, word);
    for (slong i = 0; !found && i < work->out.length; i++) {
        found = strcmp(bl_token_spelling(work->reader, work->out.items + i), word) == 0;
    }
    return found;
}

static bl_status take_argument(bl_value *names, bl_separator *work, slong at, slong end)
{
    const bl_reader *reader = work->reader;
    const bl_token *in = work->in;
    if (in[at].kind == BL_TOKEN_WORD && bl_token_is(in + at + 1, "=~")) {
        return bl_take_setting(work, at, end);
    }
    if (bl_is_word_at(work, at, "Reals Complexes complex CC QQbar")) {
        bl_note(reader->context, "%s: the variables range over the complex numbers",
                reader->source);
        return BL_OK;
    }
    slong open = at + bl_is_word_at(work, at, "tdeg plex grlex");
    bool listed = bl_token_is(in + open, "([{");
    slong after = bl_step_over(work, open);
    bl_entry *entry = bl_find_entry(work, at);
    /* A second list names variables to eliminate. */
    bool understood = (after == end || in[after].kind == '\n') &&
                      (bl_value_length(names) == 0 || (!listed && entry == NULL));
    if (understood && entry != NULL) {
        entry->used = true;
        understood = append_names(names, reader, work->out.items + entry->first,
                                  work->out.items + entry->end);
    } else if (understood) {
        understood = (listed || is_in_use(work, at)) &&
                     append_names(names, reader, in + open + listed, in + after - listed);
    }
    return understood ? BL_OK : refuse_argument(work, at);
}

bl_status bl_take_arguments(bl_separator *work, slong first, slong end)
{
    bl_reader *reader = work->reader;
    bl_value *names = bl_value_new_list();
    bl_status status = BL_OK;
    for (slong at = first; status == BL_OK && at < end; at++) {
        if (!bl_token_is(work->in + at, ",;\n")) {
            slong stop = bl_find_token(work, at, end, ",;");
            status = take_argument(names, work, at, stop);
            at = stop;
        }
    }
    if (status == BL_OK && bl_value_length(names) > 0) {
        if (reader->unknowns != NULL && !bl_value_equal(reader->unknowns, names)) {
            status = BL_REFUSE(reader, work->in[first].offset,
                               "an earlier call has other variables: keep one call");
        }
        bl_value_free(reader->unknowns);
        reader->unknowns = bl_value_retain(names);
    }
    bl_value_free(names);
    return status;
}
