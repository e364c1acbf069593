/* Where one equation ends and the next begins. */
#include "io/equations/separator.h"

/* Keeps the brackets that are still open as a chain through `partner`. */
bl_status bl_match_brackets(bl_reader *reader)
{
    bl_token *open = NULL;
    slong depth = 0;
    for (bl_token *token = reader->tokens.items; token->kind != BL_TOKEN_END; token++) {
        if (bl_token_is(token, "([{<")) {
            BL_TRY(bl_reader_check_limit(reader, token->start, BL_LIMIT_NESTING, ++depth,
                                         "the nesting of brackets"));
            token->partner = open;
            open = token;
        } else if (bl_token_is(token, ")]}>")) {
            if (open == NULL || bl_closing_bracket(open->kind) != token->kind) {
                return BL_REFUSE(reader, token->start, "this \"%c\" closes no matching bracket%s",
                                 token->kind,
                                 token->kind == '>' ? "; inequalities are not read" : "");
            }
            bl_token *outer = open->partner;
            open->partner = token;
            open = outer;
            depth--;
        }
    }
    if (open != NULL) {
        return BL_REFUSE(reader, open->start, "this \"%c\" is never closed%s", open->kind,
                         open->kind == '<' ? "; inequalities are not read" : "");
    }
    return BL_OK;
}

const bl_token *bl_step_over(const bl_token *at)
{
    return (bl_token_is(at, "([{<") ? at->partner : at) + 1;
}

const bl_token *bl_skip_newlines(const bl_token *at)
{
    while (at->kind == '\n') {
        at++;
    }
    return at;
}

const bl_token *bl_find_token(const bl_token *first, const bl_token *end, const char *kinds)
{
    while (first < end && !bl_token_is(first, kinds)) {
        first = bl_step_over(first);
    }
    return first;
}

bl_entry *bl_find_entry(const bl_separator *work, const bl_token *at)
{
    for (slong i = work->named_count; at->kind == BL_TOKEN_WORD && i-- > 0;) {
        bl_entry *entry = work->entries + work->named[i];
        if (strcmp(entry->name->spelling, at->spelling) == 0) {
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
static bl_status copy_token(bl_separator *work, const bl_token *at)
{
    bl_token token = *at;
    const char *word = at->spelling;
    if (token.kind == BL_TOKEN_WORD && bl_token_is(at + 1, "([") &&
        bl_find_token(at + 2, at[1].partner, ",") < at[1].partner) {
        return BL_REFUSE(work->reader, token.start,
                         "\"%s\" is called or indexed here, which is not read: give the equations "
                         "themselves",
                         word);
    }
    BL_TRY(work->named_count > 0 ? bl_poll(work->reader->context) : BL_OK);
    bl_entry *entry = bl_find_entry(work, at);
    if (entry != NULL) {
        bool single = entry->kind == BL_ENTRY_EQUATIONS && at[1].kind != '[' && at[1].kind != '(';
        for (slong i = entry->first; single && i < entry->end - 1; i++) {
            single = !bl_token_is(work->out.items + i, ",=");
        }
        if (!single) {
            return BL_REFUSE(work->reader, token.start,
                             "this use of \"%s\" is not read: write out the equations", word);
        }
        entry->used = true;
        token.kind = '(';
        token.spelling = "";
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
    const char *line = token->start;
    while (line > work->reader->text && line[-1] != '\n') {
        line--;
    }
    return strspn(line, " \t");
}

/* Is the sign that starts a line set as if it subtracted from the line above? */
static bool looks_continued(const bl_separator *work, const bl_token *before, const bl_token *sign)
{
    return *sign->end == ' ' || indentation(work, sign) > indentation(work, before);
}

/* Sets `joins` if the equation goes on from the token `before` to the line that `next` starts.
 * The break is `doubtful` where something other than the ends of lines parts the equations. */
static bl_status judge_break(bool *joins, const bl_separator *work, const bl_token *before,
                             const bl_token *next, bool doubtful)
{
    *joins = bl_token_is(before, "+-*/^=") || bl_token_is(next, "*/^=");
    if (!*joins && (next->kind == '+' ||
                    (next->kind == '-' && (doubtful || looks_continued(work, before, next))))) {
        return BL_REFUSE(work->reader, next->start,
                         "this line may start a polynomial or continue the one above: end that "
                         "one with a comma, or move the \"%c\" to the end of its line",
                         next->kind);
    }
    return BL_OK;
}

bl_status bl_copy_equation(bl_separator *work, const bl_token *end, bool punctuated, bool listed)
{
    const bl_token *first = work->at;
    while (work->at < end && !bl_token_is(work->at, ",;")) {
        if (work->at->kind != '\n') {
            for (const bl_token *next = bl_step_over(work->at); work->at < next; work->at++) {
                BL_TRY(copy_token(work, work->at));
            }
            continue;
        }
        const bl_token *next = bl_skip_newlines(work->at);
        bool joins = listed && punctuated && bl_token_is(next, "+-");
        if (!joins && work->at > first && next < end) {
            BL_TRY(judge_break(&joins, work, work->at - 1, next, punctuated || listed));
        }
        if (!joins) {
            break;
        }
        work->at = next;
    }
    if (work->at > first) {
        bl_token comma = {
            .kind = ',', .start = work->at->start, .end = work->at->start, .spelling = ""};
        bl_tokens_append(&work->out, comma);
    }
    return BL_OK;
}
