/* From text to tokens. */
#include "io/equations/reader.h"

enum {
    TOKENS_BETWEEN_POLLS = 1 << 14, /* about a millisecond */
    LONGEST_WORD = 200              /* splitting a word into variables is quadratic in its length */
};

static const char *const superscripts[] = {"\u2070", "\u00b9", "\u00b2", "\u00b3", "\u2074",
                                           "\u2075", "\u2076", "\u2077", "\u2078", "\u2079"};
static const char *const subscripts[] = {"\u2080", "\u2081", "\u2082", "\u2083", "\u2084",
                                         "\u2085", "\u2086", "\u2087", "\u2088", "\u2089"};

/* Longer spellings come before their prefixes. A space stands for nothing. */
static const struct {
    const char *text;
    char kind;
} symbols[] = {
    {"**", '^'},
    {"==", '='},
    {":=", ':'},
    {"\u00b7", '*'},
    {"\u00d7", '*'},
    {"\u22c5", '*'},
    {"\u2219", '*'},
    {"\u2217", '*'},
    {"\\cdot", '*'},
    {"\\times", '*'},
    {"\u00f7", '/'},
    {"\u2044", '/'},
    {"\u2215", '/'},
    {"\u27e8", '<'},
    {"\u27e9", '>'},
    {"\\left", ' '},
    {"\\right", ' '},
    {"\\\\", '\n'},
    {"\\\n", ' '},
    {"\\{", '{'},
    {"\\}", '}'},
    {"\"", ' '},
    {"$", ' '},
    {"\t", ' '},
    {"\f", ' '},
    {"->", '~'},
    {"=>", '~'},
    {"\u2192", '~'},
    {"&&", ';'},
    {"\u221a", BL_TOKEN_ROOT},
    {"\\sqrt", BL_TOKEN_ROOT},
    {"\u2148", BL_TOKEN_UNIT},
    {"\\[ImaginaryI]", BL_TOKEN_UNIT},
};

typedef struct {
    bl_reader *reader;
    const char *at;    /* the next byte */
    const char *start; /* of the token being read */
    bool defining;     /* since a ":=" that no colon or semicolon has ended */
} scanner;

static void copy_bytes(scanner *scan, size_t count)
{
    bl_buffer_append_bytes(&scan->reader->spellings, scan->at, count);
    scan->at += count;
}

static bool copy_small_digits(scanner *scan, const char *const *forms)
{
    const char *start = scan->at;
    for (int digit = 0; digit < 10 && (unsigned char)*scan->at >= 0x80; digit++) {
        if (bl_take(&scan->at, forms[digit])) {
            bl_buffer_printf(&scan->reader->spellings, "%d", digit);
            digit = -1;
        }
    }
    return scan->at > start;
}

/* The spellings follow each other, each with its NUL, and may move until the last is written. */
static void emit(scanner *scan, char kind)
{
    bl_token token = {.kind = kind, .start = scan->start, .end = scan->at, .spelling = ""};
    bl_tokens_append(&scan->reader->tokens, token);
    if (bl_token_is(&token, "0w")) {
        bl_buffer_append_bytes(&scan->reader->spellings, "", 1);
    }
}

/* Is the last token of these kinds? */
static bool follows(const scanner *scan, const char *kinds)
{
    const bl_tokens *tokens = &scan->reader->tokens;
    return tokens->length > 0 && bl_token_is(&tokens->items[tokens->length - 1], kinds);
}

/* Outside programs, a comma between digits may be a decimal mark. */
static bl_status scan_number(scanner *scan)
{
    const bl_reader *reader = scan->reader;
    copy_bytes(scan, bl_count_digits(scan->at));
    bool comma = scan->at[0] == ',' && bl_is_digit(scan->at[1]) && !follows(scan, "^") &&
                 reader->dialect == BL_DIALECT_PLAIN &&
                 !bl_options_is(reader->options, "decimal", "point");
    if (comma && !bl_options_is(reader->options, "decimal", "comma")) {
        return BL_REFUSE(
            reader, scan->at,
            "\"%.*s\" is ambiguous: give --decimal comma if it is one number, or "
            "--decimal point if the comma separates two polynomials",
            (int)FLINT_MIN(bl_skip(scan->at + 1, BL_DIGITS) - scan->start, LONGEST_WORD),
            scan->start);
    }
    if (*scan->at == '.' && bl_is_digit(scan->at[1]) &&
        bl_options_is(reader->options, "decimal", "comma")) {
        return BL_REFUSE(reader, scan->at,
                         "a point inside a number, though the decimal mark is the comma");
    }
    if (comma || *scan->at == '.') {
        bl_buffer_append(&scan->reader->spellings, ".");
        scan->at++;
        copy_bytes(scan, bl_count_digits(scan->at));
    }
    if (*scan->at == 'e' || *scan->at == 'E') {
        size_t mark = scan->at[1] == '-' || scan->at[1] == '+' ? 2 : 1;
        size_t digits = bl_count_digits(scan->at + mark);
        copy_bytes(scan, digits > 0 ? mark + digits : 0);
    }
    emit(scan, BL_TOKEN_NUMBER);
    return BL_OK;
}

/* Copies "(1)", "[1, 2]" or "_{1}", the last as "_1". */
static bool copy_index(scanner *scan)
{
    size_t length = bl_index_length(scan->at);
    bool braced = *scan->at == '{';
    if (length == 0 || (braced && scan->at[-1] != '_')) {
        return false;
    }
    bool bare = braced && length == 2 + bl_count_digits(scan->at + 1);
    for (size_t i = bare; i < length - bare; i++) {
        bl_buffer_append_bytes(&scan->reader->spellings, scan->at + i, scan->at[i] != ' ');
    }
    scan->at += length;
    return true;
}

/* SymPy's Rational(1, 2) becomes (1/2). */
static bool scan_rational(scanner *scan)
{
    const char *top = scan->at;
    if (!bl_take(&top, "Rational(") || !bl_is_digit(top[*top == '-'])) {
        return false;
    }
    const char *comma = bl_skip(top + 1, BL_DIGITS);
    const char *bottom = *comma == ',' ? bl_skip(comma + 1, " ") : comma;
    int digits = (int)bl_count_digits(bottom);
    if (digits == 0 || bottom[digits] != ')') {
        return false;
    }
    scan->at = bottom + digits + 1;
    bl_buffer_printf(&scan->reader->spellings, "%.*s/%.*s", (int)(comma - top), top, digits,
                     bottom);
    emit(scan, '(');
    emit(scan, BL_TOKEN_NUMBER);
    emit(scan, ')');
    return true;
}

static bl_status scan_word(scanner *scan)
{
    if (bl_starts_word(scan->at, "sqrt Sqrt") && (scan->at[4] == '(' || scan->at[4] == '[')) {
        scan->at += 4;
        emit(scan, BL_TOKEN_ROOT);
        return BL_OK;
    }
    if (scan_rational(scan)) {
        return BL_OK;
    }
    for (bool more = true; more;) {
        size_t width = bl_is_digit(*scan->at) || *scan->at == '_' ? 1 : bl_letter_width(scan->at);
        copy_bytes(scan, width);
        more = width > 0 || copy_index(scan) || copy_small_digits(scan, subscripts);
    }
    if (scan->at - scan->start > LONGEST_WORD) {
        return BL_REFUSE(scan->reader, scan->start,
                         "a name is longer than %d bytes; if it is a product, write * in it",
                         LONGEST_WORD);
    }
    emit(scan, BL_TOKEN_WORD);
    return BL_OK;
}

static bool scan_superscript(scanner *scan)
{
    bool negative = bl_take(&scan->at, "\u207b");
    if (!copy_small_digits(scan, superscripts)) {
        scan->at = scan->start;
        return false;
    }
    emit(scan, '^');
    if (negative) {
        emit(scan, '-');
    }
    emit(scan, BL_TOKEN_NUMBER);
    return true;
}

/* Inside a polynomial: x // 2, Maxima's %pi, 5% and x % 2 are no comments. */
static bl_status check_comment(const scanner *scan)
{
    const char *at = scan->at;
    if (at[0] == '-' && !scan->reader->has_ring) {
        return BL_REFUSE(scan->reader, at,
                         "\"--\" is ambiguous: write # for a comment, or + for two minus signs");
    }
    const char *after = bl_skip(at, "/%");
    bool percent = at[0] == '%';
    if (at[0] != '#' && at[0] != '-' &&
        (strchr(BL_WHITE, *after) == NULL || bl_is_digit(after[strspn(after, " \t")]) ||
         (percent && bl_is_digit(at[-1])))) {
        return BL_REFUSE(scan->reader, at, "\"%s\" is ambiguous here: write # for a comment, or %s",
                         percent ? "%" : "//", percent ? "a rational number" : "/ to divide");
    }
    return BL_OK;
}

static bl_status skip_comment(scanner *scan)
{
    if (bl_starts_comment(scan->at)) {
        BL_TRY(scan->reader->tokens.length > 0 && !follows(scan, "\n,;") ? check_comment(scan)
                                                                         : BL_OK);
        scan->at += bl_line_length(scan->at);
        return BL_OK;
    }
    scan->at = bl_skip_block_comment(scan->at);
    return scan->at != NULL ? BL_OK
                            : BL_REFUSE(scan->reader, scan->start, "this comment is never closed");
}

/* Maple ends a statement with a colon, which cannot be that of a label. */
static bool ends_statement(const scanner *scan)
{
    const bl_tokens *tokens = &scan->reader->tokens;
    bool labels =
        follows(scan, "w") &&
        (tokens->length == 1 || bl_token_is(tokens->items + tokens->length - 2, "\n,;([{"));
    return !labels && (scan->defining || strchr("\n#", scan->at[strspn(scan->at, " \t")]) != NULL);
}

/* What a symbol means in its place; ' ' for nothing. */
static char interpret(scanner *scan, char kind)
{
    if (kind == ':' && scan->at - scan->start == 1 && ends_statement(scan)) {
        kind = ';';
    }
    scan->defining = kind == ':' ? scan->at - scan->start > 1 : scan->defining && kind != ';';
    return (char)(kind == '\n' && scan->reader->wrapped ? ' ' : kind);
}

/* Symbols of the shells that would otherwise start a comment, or be refused. */
static bool scan_shell_symbol(scanner *scan)
{
    const char *at = scan->at;
    bl_dialect dialect = scan->reader->dialect;
    bool glued = follows(scan, "0w)") && strchr(BL_WHITE, at[-1]) == NULL;
    if (bl_starts_unit(at)) {
        scan->at += 2;
        emit(scan, BL_TOKEN_UNIT);
    } else if (at[0] == '/' && at[1] == '/' && glued && dialect != BL_DIALECT_SINGULAR &&
               bl_is_digit(at[2])) {
        scan->at += 2;
        emit(scan, '/');
    } else if (at[0] == '.' && glued && dialect == BL_DIALECT_PROGRAM &&
               bl_word_length(at + 1) > 1) {
        scan->at++;
        emit(scan, '.');
    } else if (dialect == BL_DIALECT_PROGRAM && (at[0] == '\'' || at[0] == ':') &&
               follows(scan, "=") && bl_word_length(at + 1) > 0) {
        /* The value of a setting: order='lex', or algorithm=:f4. */
        scan->at++;
        copy_bytes(scan, bl_name_length(scan->at));
        scan->at += at[0] == '\'' && *scan->at == '\'';
        emit(scan, BL_TOKEN_WORD);
    }
    return scan->at > at;
}

static bool scan_symbol(scanner *scan)
{
    char kind = 0;
    for (size_t i = 0; kind == 0 && i < BL_COUNT_OF(symbols); i++) {
        if (bl_take(&scan->at, symbols[i].text)) {
            kind = symbols[i].kind;
        }
    }
    if (kind == 0 && strchr(" +-*/^=()[]{}<>,;:\n", *scan->at) != NULL) {
        kind = *scan->at++;
    }
    /* The full stop of a pasted sentence. */
    if (kind == 0 && *scan->at == '.' && (scan->at[1] == '\n' || scan->at[1] == '\0')) {
        kind = ' ';
        scan->at++;
    }
    const char *fraction = kind == 0 ? bl_take_vulgar_fraction(&scan->at) : NULL;
    if (fraction != NULL) {
        bl_buffer_append(&scan->reader->spellings, fraction);
        kind = BL_TOKEN_NUMBER;
    }
    kind = interpret(scan, kind);
    if (kind != 0 && kind != ' ') {
        emit(scan, kind);
    }
    return kind != 0;
}

static bl_status scan_token(scanner *scan)
{
    scan->start = scan->at;
    if (bl_is_digit(scan->at[0]) || (scan->at[0] == '.' && bl_is_digit(scan->at[1]))) {
        return scan_number(scan);
    }
    if (bl_letter_width(scan->at) > 0 ||
        (scan->at[0] == '_' && (bl_word_length(scan->at) > 1 || scan->at[1] == '[') &&
         !(follows(scan, "0)]}") && strchr(BL_WHITE, scan->at[-1]) == NULL))) {
        return scan_word(scan);
    }
    if (scan_shell_symbol(scan)) {
        return BL_OK;
    }
    BL_TRY(skip_comment(scan));
    if (scan->at > scan->start || scan_symbol(scan) || scan_superscript(scan)) {
        return BL_OK;
    }
    uint32_t character = bl_take_character(&scan->at);
    if (character < ' ' || character == 0x7f) {
        return BL_REFUSE(
            scan->reader, scan->start, "the control character %d has no place in a polynomial%s",
            (int)character,
            character == 0x1b ? "; it starts a terminal's colour code, so save plain text" : "");
    }
    return BL_REFUSE(scan->reader, scan->start,
                     "\"%.*s\" has no place in a polynomial; a comment starts with #",
                     (int)(scan->at - scan->start), scan->start);
}

bl_status bl_scan_equations(bl_reader *reader)
{
    scanner scan = {.reader = reader, .at = reader->text};
    for (slong steps = 0; *scan.at != '\0'; steps++) {
        if (steps % TOKENS_BETWEEN_POLLS == 0) {
            double bytes = (double)reader->tokens.length * sizeof(bl_token);
            BL_TRY(
                bl_reserve(reader->context, BL_COPIES_OF_TOKENS * bytes, "reading the equations"));
            BL_TRY(bl_poll(reader->context));
        }
        BL_TRY(scan_token(&scan));
    }
    scan.start = scan.at;
    emit(&scan, BL_TOKEN_END);
    const char *spelling = reader->spellings.text;
    for (bl_token *token = reader->tokens.items; token->kind != BL_TOKEN_END; token++) {
        if (bl_token_is(token, "0w")) {
            token->spelling = spelling;
            spelling += strlen(spelling) + 1;
        }
    }
    return BL_OK;
}
