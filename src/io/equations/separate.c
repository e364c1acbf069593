/* Statements, lists and calls, and which of them are the system. */
#include "io/equations/separator.h"

#define IDEALS "ideal Ideal PolynomialIdeal System"
#define TYPES "ideal poly def list number int"
/* They show or measure their argument, and so choose no system. */
#define VIEWERS                                                                                    \
    "print show pprint display gens dim vdim degree kbase dimension vector_space_dimension"

static bl_status copy_list(bl_separator *work, const bl_token *first, const bl_token *end);

static bool has_separator(const bl_token *first, const bl_token *end)
{
    return bl_find_token(first, end, ",;") < end;
}

static bool ends_item(const bl_token *at, const bl_token *end)
{
    return at >= end || bl_token_is(at, "\n,;");
}

/* Do brackets open here that hold a whole item, and are no mere grouping? */
static bool opens_list(const bl_token *at, const bl_token *end)
{
    return bl_token_is(at, "([{<") && ends_item(at->partner + 1, end) &&
           (at->kind != '(' || has_separator(at + 1, at->partner));
}

static bool opens_several(const bl_token *at, const bl_token *end)
{
    return opens_list(at, end) && has_separator(at + 1, at->partner);
}

/* One of these words before a bracket, or before an argument as in Macaulay2's "gens gb I". */
static bool is_call(const bl_separator *work, const bl_token *at, const char *words)
{
    return bl_token_spells(at, words) && !bl_is_declared(work->reader, at->spelling) &&
           (bl_token_is(at + 1, "([{") || bl_find_entry(work, at + 1) != NULL ||
            bl_token_spells(at + 1, IDEALS " " BL_SOLVERS));
}

/* Could the word be a variable, or a product of variables that are single letters? */
static bool may_be_term(const bl_reader *reader, const char *word)
{
    const char *at = word;
    while (*at != '\0' &&
           (bl_is_declared(reader, (char[]){*at, '\0'}) ||
            (at > word && reader->dialect == BL_DIALECT_SINGULAR && bl_is_digit(*at)))) {
        at++;
    }
    return *at == '\0' || bl_is_declared(reader, word);
}

/* Does the "=" after this word give it a meaning, instead of making an equation? */
static bool is_assigned(const bl_separator *work, const bl_token *at, const bl_token *end,
                        bool outermost)
{
    const bl_reader *reader = work->reader;
    const char *word = at->spelling;
    if (is_call(work, at + 2, IDEALS) || bl_starts_with(word, "_[") || opens_several(at + 2, end)) {
        return true;
    }
    bool listed = bl_options_get(reader->options, "variables") != NULL;
    return outermost && at[1].end - at[1].start == 1 && !may_be_term(reader, word) &&
           (work->assigns ||
            (listed && bl_is_like_label(word) && !bl_is_declared(reader, (char[]){word[0], '\0'})));
}

/* Passes over "f:", "f :=", "poly f =", "ideal I =" and "I =". */
static const bl_token *skip_label(bl_separator *work, const bl_token *at, const bl_token *end,
                                  bool outermost)
{
    if (at->kind != BL_TOKEN_WORD || end - at < 2 || bl_sets_characteristic(work, at)) {
        return at;
    }
    bool typed = bl_token_spells(at, TYPES) && at[1].kind == BL_TOKEN_WORD && at[2].kind == '=';
    if (!typed && at[1].kind != ':' &&
        (at[1].kind != '=' || !is_assigned(work, at, end, outermost))) {
        return at;
    }
    bl_tokens_append(&work->reader->labels, at[typed]);
    return at + typed + 2;
}

/* Does a comma or a semicolon end some line, so that the end of a line alone may mean nothing? */
static bool ends_lines_with_separators(const bl_token *at, const bl_token *end)
{
    for (; (at = bl_find_token(at, end, ",;")) < end; at++) {
        if (at + 1 == end || at[1].kind == '\n') {
            return true;
        }
    }
    return false;
}

/* SymPy's Eq(left, right). */
static bl_status copy_sides(bl_separator *work, const bl_token *open)
{
    const bl_token *close = open->partner;
    work->at = open + 1;
    BL_TRY(bl_copy_equation(work, close, true, true));
    if (work->at > open + 1 && work->at->kind == ',') {
        work->out.items[work->out.length - 1].kind = '=';
        work->at = bl_skip_newlines(work->at + 1);
        BL_TRY(bl_copy_equation(work, close, true, true));
    }
    return work->at == close && bl_token_is(close - 1, "0wi)]}\n")
               ? BL_OK
               : BL_REFUSE(work->reader, open->start, "\"Eq\" needs two sides");
}

/* Oscar and GAP put the ring first: ideal(R, [f, g]). */
static const bl_token *skip_ring_argument(const bl_separator *work, const bl_token *at,
                                          const bl_token *close)
{
    if (close - at <= 2) {
        return at;
    }
    const bl_token *list = bl_skip_newlines(at + 2);
    bool is_ring =
        list < close && at->kind == BL_TOKEN_WORD && at[1].kind == ',' &&
        bl_find_entry(work, at) == NULL && !bl_is_declared(work->reader, at->spelling) &&
        (work->reader->has_ring || (list->kind == '[' && opens_list(list, close)) ||
         (bl_find_entry(work, list) != NULL && bl_find_entry(work, list)->kind >= BL_ENTRY_LIST));
    return is_ring ? list : at;
}

/* Sage's I.groebner_basis() and its like. */
static bl_status read_methods(bl_separator *work)
{
    for (; work->at->kind == '.'; work->at = work->at[2].partner + 1) {
        const bl_token *name = work->at + 1;
        if (!bl_token_spells(name, BL_SOLVERS " " VIEWERS) || name[1].kind != '(') {
            return BL_REFUSE(work->reader, name->start, "the call of \"%s\" is not read: remove it",
                             name->spelling);
        }
        work->kind = bl_token_spells(name, BL_SOLVERS) ? BL_ENTRY_SOLVED : work->kind;
        BL_TRY(bl_take_arguments(work, name + 2, name[1].partner));
    }
    return BL_OK;
}

/* Copies the equations of a list, a call or a name, and moves `at` past it; else leaves `at`. */
static bl_status copy_compound(bl_separator *work, const bl_token *end)
{
    const bl_token *at = work->at;
    for (; is_call(work, at, IDEALS " " BL_SOLVERS " " VIEWERS) && at[1].kind == BL_TOKEN_WORD;
         at++) {
        work->kind = bl_token_spells(at, BL_SOLVERS) ? BL_ENTRY_SOLVED : work->kind;
    }
    bl_entry *entry = bl_find_entry(work, at);
    bool solves = is_call(work, at, BL_SOLVERS);
    const bl_token *open = at + 1;
    if (entry != NULL && (ends_item(open, end) || open->kind == '.')) {
        entry->used = true;
        work->kind = FLINT_MAX(work->kind, entry->kind);
        BL_TRY(bl_repeat_tokens(work, entry->first, entry->end));
        open = at;
    } else if (is_call(work, at, "Eq") && open->kind == '(') {
        BL_TRY(copy_sides(work, open));
    } else if (solves || is_call(work, at, IDEALS " " VIEWERS)) {
        const bl_token *close = open->partner;
        const bl_token *stop = solves ? bl_find_token(open + 1, close, ",") : close;
        work->kind = FLINT_MAX(work->kind, solves ? BL_ENTRY_SOLVED : BL_ENTRY_LIST);
        BL_TRY(
            copy_list(work, solves ? open + 1 : skip_ring_argument(work, open + 1, close), stop));
        BL_TRY(bl_take_arguments(work, stop, close));
    } else if (opens_list(at, end)) {
        open = at;
        BL_TRY(copy_list(work, open + 1, open->partner));
    } else {
        return BL_OK;
    }
    work->at = bl_step_over(open);
    BL_TRY(read_methods(work));
    return ends_item(work->at, end) ? BL_OK
                                    : BL_REFUSE(work->reader, work->at->start,
                                                "nothing but a separator may follow a list");
}

static bl_status copy_item(bl_separator *work, const bl_token *end, bool punctuated, bool listed)
{
    const bl_token *start = work->at;
    if (bl_sets_characteristic(work, start) &&
        (work->assigns || !bl_token_spells(start, "modulus Modulus"))) {
        work->at = bl_find_token(start, end, ",;\n");
        return bl_take_setting(work, start, work->at);
    }
    BL_TRY(copy_compound(work, end));
    return work->at > start ? BL_OK : bl_copy_equation(work, end, punctuated, listed);
}

static bl_status copy_list(bl_separator *work, const bl_token *first, const bl_token *end)
{
    /* Only between Julia's square brackets does a program end an equation with its line. */
    bool punctuated = has_separator(first, end) || (work->reader->dialect != BL_DIALECT_PLAIN &&
                                                    first[-1].kind != '[' && first[-1].kind != '=');
    for (work->at = first; work->at < end; work->at++) {
        work->at = skip_label(work, work->at, end, false);
        BL_TRY(copy_item(work, end, punctuated, true));
    }
    return BL_OK;
}

/* A statement that only shows or measures something defined above: "I", "dim I" or "print(f)". */
static bool is_echo(const bl_separator *work, const bl_token *at, const bl_token *end,
                    bool labelled)
{
    const bl_token *start = at;
    while (is_call(work, at, VIEWERS)) {
        at += 1 + (at[1].kind == '(');
    }
    if (bl_find_entry(work, at) == NULL || (labelled && at == start)) {
        return false;
    }
    at++;
    if (at->kind == '.' && is_call(work, at + 1, VIEWERS)) {
        at = bl_step_over(at + 2);
    }
    while (at->kind == ')') {
        at++;
    }
    return (at >= end || bl_token_is(at, "\n;")) &&
           (start == work->reader->tokens.items || start[-1].kind != ',');
}

static void append_entry(bl_separator *work, bl_entry entry)
{
    /* The room doubles at each power of two. */
    if ((work->entry_count & (work->entry_count - 1)) == 0) {
        BL_RESIZE(work->entries, bl_entry, 2 * work->entry_count + 1);
        BL_RESIZE(work->named, slong, 2 * work->entry_count + 1);
    }
    if (entry.name != NULL) {
        work->named[work->named_count++] = work->entry_count;
    }
    work->entries[work->entry_count++] = entry;
}

/* Is the name that of one item of an earlier list, as I[2] or F(2) is? */
static bool names_item(const bl_separator *work, const char *word)
{
    size_t stem = strcspn(word, "[(");
    for (slong i = 0; word[stem] != '\0' && i < work->named_count; i++) {
        const char *list = work->entries[work->named[i]].name->spelling;
        if (strncmp(list, word, stem) == 0 && list[stem] == '\0') {
            return true;
        }
    }
    return false;
}

static bl_status read_statement(bl_separator *work, const bl_token *end, bool punctuated)
{
    const bl_token *start = work->at;
    bl_entry entry = {.start = start, .first = work->out.length};
    work->at = skip_label(work, start, end, true);
    const bl_token *value = work->at;
    bool labelled = value > start;
    if (labelled && value[-1].kind != ':') {
        work->at = bl_skip_newlines(value);
    }
    /* A plain colon only labels; it defines nothing. */
    bool defines = labelled && (value[-1].kind == '=' || value[-1].end - value[-1].start > 1);
    entry.name = defines && !bl_is_declared(work->reader, value[-2].spelling) ? value - 2 : NULL;
    if (entry.name != NULL && names_item(work, entry.name->spelling)) {
        return BL_REFUSE(work->reader, entry.name->start,
                         "changing \"%s\" is not read: write the list as it is in the end",
                         entry.name->spelling);
    }
    if (is_echo(work, work->at, end, labelled)) {
        work->at = bl_find_token(work->at, end, ";\n");
        return BL_OK;
    }
    bl_entry *earlier = entry.name != NULL ? bl_find_entry(work, value - 2) : NULL;
    if (value == start + 3 && bl_token_spells(start, "ideal")) {
        const bl_token *stop = bl_find_token(work->at, end, ";");
        work->kind = BL_ENTRY_LIST;
        BL_TRY(copy_list(work, work->at, stop));
        work->at = stop;
    } else {
        work->kind = labelled && opens_several(work->at, end) ? BL_ENTRY_LIST : BL_ENTRY_EQUATIONS;
        BL_TRY(copy_item(work, end, punctuated, false));
    }
    if (earlier != NULL && !earlier->used && work->assigns) {
        return BL_REFUSE(work->reader, entry.name->start, "\"%s\" is defined twice: keep one",
                         entry.name->spelling);
    }
    entry.kind = work->kind;
    entry.end = work->out.length;
    if (entry.end > entry.first) {
        append_entry(work, entry);
    }
    return BL_OK;
}

static bool are_same(const bl_separator *work, const bl_entry *left, const bl_entry *right)
{
    bool same = left->end - left->first == right->end - right->first;
    for (slong i = 0; same && i < left->end - left->first; i++) {
        const bl_token *one = work->out.items + left->first + i;
        const bl_token *other = work->out.items + right->first + i;
        same = one->kind == other->kind && strcmp(one->spelling, other->spelling) == 0;
    }
    return same;
}

static bool is_constant(const bl_separator *work, const bl_entry *entry)
{
    slong i = entry->first;
    while (i < entry->end && work->out.items[i].kind != BL_TOKEN_WORD) {
        i++;
    }
    return i == entry->end;
}

/* The system is what a solver is called on; else the one ideal or named list; else everything. */
static bl_status choose_system(bl_separator *work)
{
    const bl_entry *chosen = NULL;
    const bl_entry *end = work->entries + work->entry_count;
    for (const bl_entry *entry = work->entries; entry < end; entry++) {
        if (!entry->used && entry->kind > (chosen != NULL ? chosen->kind : BL_ENTRY_EQUATIONS)) {
            chosen = entry;
        }
    }
    for (const bl_entry *entry = work->entries; entry < end; entry++) {
        const char *name = entry->name != NULL ? entry->name->spelling : "";
        if (chosen == NULL && entry->name != NULL && entry->used) {
            return BL_REFUSE(work->reader, entry->name->start,
                             "the label \"%s\" is also used in a polynomial, so it may be an "
                             "equation or not: end with the list of equations, as in ideal(f, g)",
                             name);
        }
        if (chosen == NULL && work->assigns && entry->name != NULL && is_constant(work, entry)) {
            return BL_REFUSE(work->reader, entry->name->start,
                             "\"%s\" is given a value, but is no variable and is never used: "
                             "remove it",
                             name);
        }
        if (chosen == NULL || (entry->used && entry->kind != BL_ENTRY_SOLVED) ||
            are_same(work, entry, chosen)) {
            continue;
        }
        if (chosen->kind != BL_ENTRY_SOLVED || entry->name == NULL ||
            entry->kind == BL_ENTRY_SOLVED) {
            return BL_REFUSE(work->reader, FLINT_MAX(entry->start, chosen->start)->start,
                             "the text holds more than one system, or equations beside an ideal: "
                             "keep one, or put them in one list");
        }
        bl_note(work->reader->context, "%s: \"%s\" is no part of the system that is solved",
                work->reader->source, name);
    }
    if (chosen != NULL) {
        work->out.length = chosen->end - chosen->first;
        memmove(work->out.items, work->out.items + chosen->first,
                (size_t)work->out.length * sizeof(bl_token));
    }
    return BL_OK;
}

static bl_status read_statements(bl_separator *work, const bl_token *first, const bl_token *end)
{
    BL_TRY(bl_check_printed(work->reader));
    BL_TRY(bl_match_brackets(work->reader));
    bl_dialect dialect = work->reader->dialect;
    work->assigns = dialect == BL_DIALECT_PROGRAM || dialect == BL_DIALECT_SINGULAR;
    bool punctuated = work->assigns || ends_lines_with_separators(first, end);
    for (const bl_token *at = first; at < end; at++) {
        work->assigns = work->assigns || is_call(work, at, IDEALS);
    }
    for (work->at = first; work->at < end; work->at++) {
        BL_TRY(read_statement(work, end, punctuated));
    }
    if (work->entry_count == 0) {
        return BL_FAIL(work->reader->context, BL_BAD_INPUT,
                       "%s holds no polynomial: write one a line, such as x^2 + y^2 - 1",
                       work->reader->source);
    }
    return choose_system(work);
}

bl_status bl_separate_equations(bl_reader *reader)
{
    const bl_token *last = reader->tokens.items + reader->tokens.length - 1;
    bl_separator work = {.reader = reader};
    bl_status status = read_statements(&work, reader->tokens.items, last);
    bl_tokens_append(&work.out, *last);
    bl_reader_replace_tokens(reader, work.out);
    bl_free(work.entries);
    bl_free(work.named);
    return status;
}
