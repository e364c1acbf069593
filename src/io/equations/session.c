/* Text pasted from a shell. Its prompts, answers, imports and declarations are overwritten with
 * spaces, so that what remains keeps its lines and columns. */
#include "io/equations/reader.h"

/* A line that ends in one of these goes on. */
#define UNFINISHED ",=+-*/^\\"

static size_t numbered_prompt_length(const char *at, const char *before, const char *after)
{
    size_t length = strlen(before);
    size_t digits = strncmp(at, before, length) == 0 ? bl_count_digits(at + length) : 0;
    return digits > 0 && bl_starts_with(at + length + digits, after)
               ? length + digits + strlen(after)
               : 0;
}

static size_t prompt_length(const char *at)
{
    static const char *const prompts[] = {"sage:", "....:", "julia>", "gap>", ">>>", "... ", "> "};
    for (size_t i = 0; i < BL_COUNT_OF(prompts); i++) {
        if (bl_starts_with(at, prompts[i])) {
            return strlen(prompts[i]);
        }
    }
    return numbered_prompt_length(at, "i", " : ") + numbered_prompt_length(at, "In[", "]:=") +
           numbered_prompt_length(at, "In [", "]:");
}

static char *skip_comment(char *at)
{
    const char *end = bl_skip_block_comment(at);
    if (end != at) {
        return end != NULL ? at + (end - at) : at + strlen(at);
    }
    bool arithmetic = bl_is_digit(at[strspn(at, "/")]) || bl_starts_unit(at);
    return bl_starts_comment(at) && !arithmetic ? at + bl_line_length(at) : at;
}

/* Gives the first of the lines that were the shell's answers, or NULL. */
static const char *blank_prompts_and_answers(char *line)
{
    const char *answer = NULL;
    slong depth = 0;
    bool unfinished = false;
    bool in_cell = false;
    for (char *end; *(line += strspn(line, BL_WHITE)) != '\0'; line = end) {
        end = line + bl_line_length(line);
        size_t prompt = prompt_length(line);
        in_cell = prompt > 0 ? line[0] == 'I' : in_cell && !bl_starts_with(line, "Out[");
        bool typed = prompt > 0 || depth > 0 || unfinished || in_cell;
        answer = answer == NULL && !typed ? line : answer;
        bl_blank(line, typed ? line + prompt : end);
        for (char *at = line; at < end && skip_comment(at) == at; at++) {
            depth += bl_depth_change(*at);
            unfinished = *at == ' ' ? unfinished : strchr(UNFINISHED, *at) != NULL && *at != '*';
        }
    }
    return answer;
}

/* Drops the package from sympy.solve, Groebner[Basis] and Groebner:-Basis, and the ring from
 * R.ideal. Gives the end of the word. */
static char *blank_qualifier(char *word)
{
    char *end = word + bl_word_length(word);
    if (*end == '.' && (bl_starts_word(word, "sympy sp sym smp sy np numpy math cmath Oscar") ||
                        bl_starts_word(end + 1, "ideal"))) {
        bl_blank(word, ++end);
    } else if (bl_starts_word(word, "Groebner RootFinding PolynomialIdeals")) {
        char *close = *end == '[' ? end + 1 + bl_word_length(end + 1) : end;
        if (*close == ']') {
            *close = ' ';
            bl_blank(word, ++end);
        } else if (bl_starts_with(end, ":-")) {
            bl_blank(word, end += 2);
        }
    }
    return end;
}

/* Gives the end of the statement, and learns whether it calls a solver. */
static char *survey_statement(bl_reader *reader, char *at)
{
    slong depth = 0;
    if (bl_starts_word(at, "from") && at[4] == ' ') {
        return at + strcspn(at, ";#\n");
    }
    for (char last = ' '; *at != '\0';) {
        char *next = skip_comment(at);
        if (depth <= 0 && (*at == ';' || (*at == ':' && strchr(BL_WHITE, at[1]) != NULL) ||
                           ((*at == '\n' || next > at) && strchr(UNFINISHED, last) == NULL))) {
            break;
        }
        if (next == at && bl_word_length(at) > 0) {
            next = blank_qualifier(at);
            last = 'w';
            if (reader->dialect == BL_DIALECT_PLAIN && (*next == '(' || *next == '[') &&
                bl_starts_word(at, BL_SOLVERS)) {
                reader->dialect = BL_DIALECT_PROGRAM;
            }
        } else if (next == at) {
            depth += bl_depth_change(*at);
            if (strchr(BL_WHITE, *at) == NULL) {
                last = *at;
            }
            next++;
        }
        at = next;
    }
    return at;
}

/* It loads a package or sets up the session, and so says nothing of the equations. */
static bool is_housekeeping(const char *start, const char *end)
{
    const char *after = start + bl_word_length(start);
    const char *next = bl_skip(after, " ");
    if (bl_starts_word(start, "restart quit exit")) {
        return next >= end;
    }
    if (bl_starts_word(start, "from")) {
        return bl_starts_word(next + strcspn(next, " \n") + (next < end), "import");
    }
    if (bl_starts_word(start, "import using setring")) {
        return bl_word_length(next) > 0 &&
               strcspn(next, "=+-*^(/" BL_DIGITS "\n;") >= (size_t)(end - next);
    }
    if (bl_starts_word(start, "with option Clear ClearAll Needs init_printing")) {
        return (*after == '(' || *after == '[') && bl_skip_brackets(after) >= end;
    }
    const char *vector = start + bl_count_digits(start);
    return (bl_starts_word(start, "LIB needsPackage loadPackage LoadPackage") &&
            (*next == '"' || *next == '(')) ||
           bl_starts_with(vector, "-element Vector{QQ");
}

static bl_status read_statement(bl_reader *reader, char *start, char *end)
{
    start += strspn(start, " ");
    if (start >= end) {
        return BL_OK;
    }
    if (bl_starts_word(start, "qring minpoly")) {
        return BL_REFUSE(reader, start,
                         "\"%.*s\" is not read: add its polynomials to the equations",
                         (int)bl_word_length(start), start);
    }
    bool found = false;
    bool is_use = bl_starts_word(start, "use Use") && start[3] == ' ';
    BL_TRY(bl_read_declaration(&found, reader, start + (is_use ? 4 : 0), end));
    if (found && reader->dialect == BL_DIALECT_PLAIN) {
        reader->dialect = BL_DIALECT_PROGRAM;
    }
    bool is_switch = reader->dialect == BL_DIALECT_SINGULAR &&
                     bl_starts_word(start, "short timer rtimer printlevel echo") &&
                     start[strcspn(start, "=;\n")] == '=';
    if (found || is_switch || is_housekeeping(start, end) ||
        (is_use && reader->has_ring && start + 4 + bl_word_length(start + 4) >= end)) {
        bl_blank(start, end + (*end == ':' || *end == ';'));
    }
    return BL_OK;
}

bl_status bl_read_session(bl_reader *reader)
{
    char *at = reader->text + strspn(reader->text, BL_WHITE);
    /* "i1 : x - y" is a label, unless Macaulay2 answers. */
    bool prompted = prompt_length(at) > 0 && (*at != 'i' || strstr(at, "\no") != NULL);
    const char *answer = prompted ? blank_prompts_and_answers(at) : NULL;
    BL_TRY(bl_read_printed_ring(reader));
    char last = '\0';
    while (*(at += strspn(at, BL_WHITE)) != '\0') {
        char *end = skip_comment(at);
        if (end == at) {
            BL_TRY(bl_poll(reader->context));
            end = survey_statement(reader, at);
            last = *end;
            BL_TRY(read_statement(reader, at, end));
        }
        at = end + (end == at || *end == ';' || *end == ':');
    }
    reader->wrapped = reader->dialect == BL_DIALECT_SINGULAR && last == ';';
    if (answer != NULL && reader->dialect == BL_DIALECT_PLAIN) {
        return BL_REFUSE(reader, answer,
                         "this line has no prompt, so it may be a shell's answer or an equation: "
                         "remove the prompts and the answers");
    }
    if (answer != NULL) {
        bl_note(reader->context, "%s: the lines with no prompt were passed over as answers",
                reader->source);
    }
    return BL_OK;
}
