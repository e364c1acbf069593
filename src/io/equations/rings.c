/* Rings and symbols, as the shells declare them. */
#include "io/equations/reader.h"

#define CHARACTERISTIC_ZERO "QQ QQbar RR CC Rationals RationalField"
#define PRIME_FIELDS "GF FiniteField GaloisField finite_field Zmod Integers"
#define OTHER_FIELD "coefficients other than rationals or a prime field"
#define RING_MAKERS "PolynomialRing polynomial_ring graded_polynomial_ring"

static bl_status refuse_ring(const bl_reader *reader, const char *at, const char *what)
{
    return BL_REFUSE(reader, at, "a ring with %s is not read", what);
}

static bl_status begin_ring(bl_reader *reader, const char *at)
{
    if (reader->declared != NULL) {
        return BL_REFUSE(reader, at, "a second ring or list of symbols is not read: keep one");
    }
    reader->has_ring = true;
    return BL_OK;
}

/* These would change the ideal, or the multiplication. */
static bl_status check_ring_options(const bl_reader *reader, const char *at, const char *end)
{
    for (; at < end; at += FLINT_MAX(1, bl_word_length(at))) {
        if (bl_starts_word(at, "ds Ds ls ws Ws M a neglex negdeglex negdegrevlex negwdeglex "
                               "negwdegrevlex Global Local Weights RevLex")) {
            return refuse_ring(reader, at, "an ordering that may be local");
        }
        if (bl_starts_word(at, "SkewCommutative WeylAlgebra Inverses")) {
            return refuse_ring(reader, at, "another multiplication");
        }
        if (bl_starts_word(at, "lp Dp lex deglex Lex GLex")) {
            bl_note(reader->context, "%s: the ring's ordering is not taken over; --order sets one",
                    reader->source);
        }
    }
    return BL_OK;
}

/* Past QQ, ZZ/7, GF(7) or the name that one of them was given; NULL for anything else. Sets
 * `prime` to the digits of the characteristic, if they are here. */
static const char *skip_field(const char **prime, const bl_reader *reader, const char *at)
{
    bool bracketed = *at == '(';
    at += bracketed;
    const char *end = at + bl_word_length(at);
    const char *next = bl_skip(end, " ");
    *prime = NULL;
    if ((bl_starts_word(at, "ZZ") && *next == '/') || bl_starts_word(at, PRIME_FIELDS)) {
        next = bl_skip(next, "/ ");
        *prime = bl_skip(next, "( ");
        end = *next == '(' ? bl_skip_brackets(next) : bl_skip(next, BL_DIGITS "^");
    } else if (bl_starts_word(at, CHARACTERISTIC_ZERO) ||
               bl_starts_word(at, bl_buffer_text(&reader->field_name))) {
        end += bl_starts_with(end, "()") ? 2 : 0;
    } else {
        return NULL;
    }
    return !bracketed ? end : *end == ')' ? end + 1 : NULL;
}

static bl_status declare_field(bl_reader *reader, const char *prime)
{
    if (prime == NULL) {
        return BL_OK;
    }
    const char *after = bl_skip(bl_skip(prime, BL_DIGITS), " ");
    if (after > prime && prime[-1] == '(' && *after != ')') {
        return refuse_ring(reader, prime, "a finite field that is not given by one prime");
    }
    return bl_declare_characteristic(reader, prime, prime);
}

static bl_status declare_parameter(bl_reader *reader, const char *at)
{
    size_t length = bl_name_length(at);
    if (length == 0 || *bl_skip(at + length, " ") != ')') {
        return refuse_ring(reader, at, "more than one parameter");
    }
    bl_buffer_append_bytes(&reader->own_parameter, at, length);
    if (reader->parameter != NULL && strcmp(reader->parameter, reader->own_parameter.text) != 0) {
        return refuse_ring(reader, at, "a parameter other than that of --parameter");
    }
    reader->parameter = reader->own_parameter.text;
    return BL_OK;
}

/* From after the "=" of: ring r = 0, (x, y), dp    or    ring r = (0, t), x(1..3), lp */
static bl_status read_singular_ring(bl_reader *reader, const char *at, const char *end)
{
    const char *prime = NULL;
    const char *after = skip_field(&prime, reader, at);
    if (after == NULL) {
        prime = bl_skip(at, "( ");
        after = *at == '(' ? bl_skip_brackets(at) : bl_skip(at, BL_DIGITS);
        const char *comma = bl_skip(bl_skip(prime, BL_DIGITS), " ");
        if (!bl_is_digit(*prime)) {
            return refuse_ring(reader, at, OTHER_FIELD);
        }
        BL_TRY(comma < after && *comma == ',' ? declare_parameter(reader, bl_skip(comma + 1, " "))
                                              : BL_OK);
        BL_TRY(bl_declare_characteristic(reader, prime, prime));
    } else {
        BL_TRY(declare_field(reader, prime));
    }
    at = bl_skip(after, BL_WHITE ",");
    bool listed = *at == '(' || *at == '[';
    after = listed ? bl_skip_brackets(at) : at + strcspn(at, ",;");
    BL_TRY(bl_declare_names(reader, at + listed, after - listed));
    return check_ring_options(reader, after, end);
}

/* The names in R.<x, y> or R, (x, y), if the left side has any. */
static bl_status declare_left_side(bl_reader *reader, const char *at, const char *value)
{
    for (; at < value; at++) {
        if (*at == '<' || *at == '(') {
            return bl_declare_names(reader, at + 1, at + strcspn(at, ">)="));
        }
    }
    return BL_OK;
}

/* QQ[x, y, MonomialOrder => Lex] */
static bl_status read_bracket_ring(bl_reader *reader, const char *open, const char *end)
{
    const char *close = bl_skip_brackets(open);
    if (bl_skip(close, BL_WHITE) < end) {
        return refuse_ring(reader, close, "a quotient, or a second list of variables,");
    }
    const char *options = memchr(open, '=', (size_t)(close - open));
    while (options != NULL && options > open && *options != ',') {
        options--;
    }
    options = options != NULL ? options : close - 1;
    BL_TRY(reader->declared == NULL ? bl_declare_names(reader, open + 1, options) : BL_OK);
    return check_ring_options(reader, options, close);
}

/* PolynomialRing(QQ, 'x, y', order='lex')    or    polynomial_ring(GF(7), [:x, :y]) */
static bl_status read_called_ring(bl_reader *reader, const char *open, const char *end)
{
    const char *prime = NULL;
    const char *at = skip_field(&prime, reader, bl_skip(open + 1, BL_WHITE));
    if (at == NULL || strchr(",)", *bl_skip(at, " ")) == NULL) {
        return refuse_ring(reader, open + 1, OTHER_FIELD);
    }
    if (bl_skip(bl_skip_brackets(open), BL_WHITE) < end) {
        return refuse_ring(reader, bl_skip_brackets(open), "a quotient or a further call");
    }
    BL_TRY(declare_field(reader, prime));
    at = bl_skip(at, BL_WHITE ",");
    const char *after = at;
    if (*at == '[') {
        after = bl_skip_brackets(at);
    } else if (*at == '\'' || *at == '"') {
        after = at + 1 + strcspn(at + 1, "'\"");
        after += *after != '\0';
    }
    const char *next = bl_skip(after, BL_WHITE ",");
    if (reader->declared == NULL && after > at && *next != '=' && !bl_is_digit(*next)) {
        BL_TRY(bl_declare_names(reader, at + 1, after - 1));
    }
    return check_ring_options(reader, after, end);
}

/* x, y = symbols('x y'), var('x, y') or @var x y. They name more than the equations need use. */
static bl_status read_symbols(bl_reader *reader, const char *start, const char *value,
                              const char *end)
{
    const char *names = bl_skip(value + 1 + bl_word_length(value + 1), "( ");
    const char *after = *value == '@' || *value == 's' ? end : names;
    if (*names == '\'' || *names == '"') {
        after = names + 1 + strcspn(names + 1, "'\"");
    }
    if (reader->has_ring) {
        return begin_ring(reader, start);
    }
    const char *rest = bl_skip(after, "'\", ");
    if (rest < end && *rest != ')') {
        if (!bl_starts_word(rest, "real complex") || memchr(rest, ',', (size_t)(end - rest))) {
            return BL_REFUSE(reader, rest, "an assumption on the symbols is not read: remove it");
        }
        bl_note(reader->context, "%s: the variables range over the complex numbers",
                reader->source);
    }
    return value > start
               ? bl_declare_names(reader, bl_skip(start, "(["), start + strcspn(start, ")]="))
               : bl_declare_names(reader, names, after);
}

static bool declares_symbols(const char *value)
{
    const char *after = value + bl_word_length(value);
    const char *quote = bl_skip(after, "( ");
    return (*value == '@' && bl_starts_word(value + 1, "var polyvar variables")) ||
           (bl_starts_word(value, "syms") && *after == ' ' && bl_letter_width(quote) > 0) ||
           (bl_starts_word(value, "symbols Symbol var") && (*quote == '\'' || *quote == '"'));
}

bl_status bl_read_declaration(bool *found, bl_reader *reader, const char *start, const char *end)
{
    const char *equals = memchr(start, '=', (size_t)(end - start));
    const char *bracket = memchr(start, '[', (size_t)(end - start));
    bool assigns =
        equals != NULL && (bracket == NULL || equals < bracket) && !declares_symbols(start);
    const char *value = assigns ? bl_skip(equals + 1, BL_WHITE) : start;
    const char *prime = NULL;
    const char *field_end = skip_field(&prime, reader, value);
    const char *open = bl_skip(field_end != NULL ? field_end : value + bl_word_length(value), " ");
    *found = true;
    if (declares_symbols(value)) {
        return read_symbols(reader, start, value, end);
    }
    if (assigns && field_end != NULL && open >= end && reader->field_name.length == 0) {
        bl_buffer_append_bytes(&reader->field_name, start, bl_word_length(start));
        return declare_field(reader, prime);
    }
    if (bl_starts_word(value, "ZZ") && *open == '[' && field_end == NULL) {
        return refuse_ring(reader, value, OTHER_FIELD);
    }
    bool singular = assigns && bl_starts_word(start, "ring") && start[4] == ' ' &&
                    bl_word_length(bl_skip(start + 4, " ")) > 0;
    bool called = bl_starts_word(value, RING_MAKERS) && *open == '(';
    *found = singular || called || (field_end != NULL && *open == '[');
    if (!*found) {
        return BL_OK;
    }
    BL_TRY(begin_ring(reader, start));
    if (singular) {
        reader->dialect = BL_DIALECT_SINGULAR;
        BL_TRY(read_singular_ring(reader, value, end));
    } else {
        BL_TRY(declare_left_side(reader, start, value));
        BL_TRY(declare_field(reader, prime));
        BL_TRY(called ? read_called_ring(reader, open, end) : read_bracket_ring(reader, open, end));
    }
    return reader->declared != NULL
               ? BL_OK
               : refuse_ring(reader, start, "variables that are not listed by name");
}

bl_status bl_read_printed_ring(bl_reader *reader)
{
    static const char opening[] = " of Multivariate Polynomial Ring in ";
    static const char rationals[] = " over Rational Field";
    static const char finite[] = " over Finite Field of size ";
    char *start = strstr(reader->text, opening);
    char *over = start != NULL ? strstr(start, " over ") : NULL;
    if (over == NULL || start == reader->text || start[-1] != ')') {
        return BL_OK;
    }
    BL_TRY(begin_ring(reader, start));
    BL_TRY(bl_declare_names(reader, start + strlen(opening), over));
    if (bl_starts_with(over, finite)) {
        BL_TRY(declare_field(reader, over + strlen(finite)));
    } else if (strncmp(over, rationals, strlen(rationals)) != 0) {
        return refuse_ring(reader, over + 1, OTHER_FIELD);
    }
    reader->dialect = BL_DIALECT_PROGRAM;
    bl_blank(start, over + bl_line_length(over));
    return BL_OK;
}
