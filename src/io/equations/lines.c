/* Where one equation ends and the next begins. */
#include "io/equations/separator.h"

#include <string.h>

/* Keeps the brackets that are still open as a chain through `partner`. */
bl_status bl_match_brackets(bl_separator *work)
{
    const bl_reader *reader = work->reader;
    slong open = -1;
    slong depth = 0;
    for (slong i = 0; i < reader->tokens.length; i++) {
        const bl_token *token = work->in + i;
        if (bl_token_is(token, "([{<")) {
            bl_status status = bl_check_limit(reader->context, BL_LIMIT_NESTING, ++depth,
                                              "the nesting of brackets");
            BL_TRY(bl_reader_locate(reader, token->offset, status));
            work->partner[i] = open;
            open = i;
        } else if (bl_token_is(token, ")]}>")) {
            if (open < 0 || bl_closing_bracket(work->in[open].kind) != token->kind) {
                return BL_REFUSE(reader, token->offset, "this \"%c\" closes no matching bracket%s",
                                 token->kind,
                                 token->kind == '>' ? "; inequalities are not read" : "");
            }
            slong outer = work->partner[open];
            work->partner[open] = i;
            open = outer;
            depth--;
        }
    }
    if (open >= 0) {
        return BL_REFUSE(reader, work->in[open].offset, "this \"%c\" is never closed%s",
                         work->in[open].kind,
                         work->in[open].kind == '<' ? "; inequalities are not read" : "");
    }
    return BL_OK;
}

bool bl_is_word_at(const bl_separator *work, slong at, const char *words)
{
    return work->in[at].kind == BL_TOKEN_WORD &&
           bl_has_word(words, ' ', bl_token_spelling(work->reader, work->in + at));
}

slong bl_step_over(const bl_separator *work, slong at)
{
    return (bl_token_is(work->in + at, "([{<") ? work->partner[at] : at) + 1;
}

slong bl_find_token(const bl_separator *work, slong first, slong end, const char *kinds)
{
    while (first < end && !bl_token_is(work->in + first, kinds)) {
        first = bl_step_over(work, first);
    }
    return first;
}

bl_entry *bl_find_entry(const bl_separator *work, slong at)
{
    for (slong i = work->named_count; work->in[at].kind == BL_TOKEN_WORD && i-- > 0;) {
        bl_entry *entry = work->entries + work->named[i];
        if (strcmp(bl_token_spelling(work->reader, entry->name),
                   bl_token_spelling(work->reader, work->in + at)) == 0) {
            return entry;
        }
    }
    return NULL;
}

bl_status bl_repeat_tokens(bl_separator *work, slong first, slong end)
{
    bl_context *context = work->reader->context;
    double count = (double)(work->out.length + end - first);
    BL_TRY(bl_reserve(context, BL_COPIES_OF_TOKENS * count * sizeof(bl_token),
                      "writing out the names in the equations"));
    for (slong i = first; i < end; i++) {
        bl_tokens_append(&work->out, work->out.items[i]);
    }
    return bl_poll(context);
}

/* The name of a polynomial is replaced by that polynomial, in brackets. */
static bl_status copy_token(bl_separator *work, slong at)
{
    bl_token token = work->in[at];
    const char *word = bl_token_spelling(work->reader, &token);
    if (token.kind == BL_TOKEN_WORD && bl_token_is(work->in + at + 1, "([") &&
        bl_find_token(work, at + 2, work->partner[at + 1], ",") < work->partner[at + 1]) {
        return BL_REFUSE(work->reader, token.offset,
                         "\"%s\" is called or indexed here, which is not read: give the equations "
                         "themselves",
                         word);
    }
    BL_TRY(work->named_count > 0 ? bl_poll(work->reader->context) : BL_OK);
    bl_entry *entry = bl_find_entry(work, at);
    if (entry != NULL) {
        bool single = entry->kind == BL_ENTRY_EQUATIONS && work->in[at + 1].kind != '[' &&
                      (work->in[at + 1].kind != '(');
        for (slong i = entry->first; single && i < entry->end - 1; i++) {
            single = !bl_token_is(work->out.items + i, ",=");
        }
        if (!single) {
            return BL_REFUSE(work->reader, token.offset,
                             "this use of \"%s\" is not read: write out the equations", word);
        }
        entry->used = true;
        token.kind = '(';
        bl_tokens_append(&work->out, token);
        BL_TRY(bl_repeat_tokens(work, entry->first, entry->end - 1));
        token.kind = ')';
    }
    if (token.kind != '\n') {
        bl_tokens_append(&work->out, token);
    }
    return BL_OK;
}

static size_t indentation(const bl_separator *work, const bl_token *token)
{
    const char *line = work->reader->text + token->offset;
    while (line > work->reader->text && line[-1] != '\n') {
        line--;
    }
    return strspn(line, " \t");
}

/* Is the sign that starts a line set as if it subtracted from the line above? */
static bool looks_continued(const bl_separator *work, const bl_token *before, const bl_token *sign)
{
    return work->reader->text[sign->offset + sign->width] == ' ' ||
           indentation(work, sign) > indentation(work, before);
}

/* Sets `joins` if the equation goes on from the token `before` to the line that `next` starts.
 * The break is `doubtful` where something other than the ends of lines parts the equations. */
static bl_status judge_break(bool *joins, const bl_separator *work, const bl_token *before,
                             const bl_token *next, bool doubtful)
{
    *joins = bl_token_is(before, "+-*/^=") || bl_token_is(next, "*/^=");
    if (!*joins && (next->kind == '+' ||
                    (next->kind == '-' && (doubtful || looks_continued(work, before, next))))) {
        return BL_REFUSE(work->reader, next->offset,
                         "this line may start a polynomial or continue the one above: end that "
                         "one with a comma, or move the \"%c\" to the end of its line",
                         next->kind);
    }
    return BL_OK;
}

bl_status bl_copy_equation(bl_separator *work, slong *at, slong end, bool punctuated, bool listed)
{
    const bl_token *in = work->in;
    slong first = *at;
    while (*at < end && !bl_token_is(in + *at, ",;")) {
        if (in[*at].kind != '\n') {
            for (slong next = bl_step_over(work, *at); *at < next; ++*at) {
                BL_TRY(copy_token(work, *at));
            }
            continue;
        }
        slong next = *at;
        while (in[next].kind == '\n') {
            next++;
        }
        bool joins = listed && punctuated && bl_token_is(in + next, "+-");
        if (!joins && *at > first && next < end) {
            BL_TRY(judge_break(&joins, work, in + *at - 1, in + next, punctuated || listed));
        }
        if (!joins) {
            break;
        }
        *at = next;
    }
    if (*at > first) {
        bl_tokens_append(&work->out, (bl_token){.kind = ',', .offset = in[*at].offset});
    }
    return BL_OK;
}
