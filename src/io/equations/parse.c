/* The grammar:  equation = sum ["=" sum];  sum = product {("+" | "-") product};
 * product = signed {["*" | "/"] signed};  signed = {"+" | "-"} atom ["^" exponent];
 * atom = number | variable | unit | root atom | "(" sum ")". */
#include "io/equations/radicals.h"
#include "io/equations/reader.h"

/* What parts the cells of a table, or formulas in a text. */
#define CELL_MARKS "\t\"$"

typedef struct {
    const bl_reader *reader;
    const bl_token *at;
    bl_expander expander;
    bl_radicals roots;
    bl_value *denominators;
    slong depth;
} parser;

static bl_status parse_sum(bl_expression *sum, parser *work);

static bl_status refuse_token(const parser *work, const char *expected)
{
    const bl_token *token = work->at;
    if (token->start == token->end) {
        return BL_REFUSE(work->reader, token->start, "the polynomial ends where %s is needed",
                         expected);
    }
    return BL_REFUSE(work->reader, token->start, "\"%.*s\" stands where %s is needed",
                     BL_QUOTE_TOKEN(token), expected);
}

static bool take_signs(parser *work)
{
    bool negative = false;
    for (; bl_token_is(work->at, "+-"); work->at++) {
        negative ^= work->at->kind == '-';
    }
    return negative;
}

static bl_status parse_number(fmpq_t number, parser *work)
{
    const bl_token *token = work->at++;
    const char *text = token->spelling;
    bl_status status = bl_parse_number(number, text, strlen(text), work->reader->context);
    return bl_reader_locate(work->reader, token->start, status);
}

/* Roots and unknowns in denominators are read only over the rationals. */
static bl_status require_rationals(const parser *work, const char *what)
{
    const bl_reader *reader = work->reader;
    if (reader->parameter == NULL && reader->characteristic == 0) {
        return BL_OK;
    }
    return BL_FAIL(reader->context, BL_BAD_INPUT, "%s is not read together with a %s", what,
                   reader->parameter != NULL ? "parameter" : "characteristic");
}

static bl_status take_root(bl_expression *expression, parser *work)
{
    BL_TRY(bl_expression_root(expression, &work->roots, &work->expander));
    return bl_expression_is_rational(expression, &work->expander)
               ? BL_OK
               : require_rationals(work, "a square root or the imaginary unit");
}

/* Each divisor is recorded as it is met, since a later cancellation would hide it. */
static bl_status invert(bl_expression *divisor, parser *work)
{
    bl_expander *expander = &work->expander;
    BL_TRY(bl_reduce_roots(divisor->numerator, &work->roots, expander));
    bl_expression top;
    bl_expression_init(&top, expander);
    fmpq_mpoly_set(top.numerator, divisor->numerator, expander->ring);
    bl_value *polynomial = NULL;
    bl_status status = BL_OK;
    if (!bl_expression_is_scalar(&top, expander)) {
        fmpq_mpoly_make_monic(top.numerator, top.numerator, expander->ring);
        status = require_rationals(work, "a division by a variable");
        status = status == BL_OK ? bl_expression_to_value(&polynomial, &top, expander) : status;
    }
    if (status == BL_OK && polynomial != NULL && bl_list_find(work->denominators, polynomial) < 0) {
        bl_list_append(work->denominators, bl_value_retain(polynomial));
    }
    bl_value_free(polynomial);
    bl_expression_clear(&top, expander);
    return status == BL_OK ? bl_expression_invert(divisor, expander) : status;
}

static bl_status parse_atom(bl_expression *atom, parser *work)
{
    const bl_token *token = work->at;
    if (token->kind == BL_TOKEN_VARIABLE) {
        slong variable = work->at++->variable;
        fmpq_mpoly_gen(atom->numerator,
                       variable < work->expander.unknowns ? variable : work->expander.nvars,
                       work->expander.ring);
        return BL_OK;
    }
    if (bl_token_is(token, "ir")) {
        work->at++;
        if (token->kind == BL_TOKEN_UNIT) {
            fmpq_mpoly_set_si(atom->numerator, -1, work->expander.ring);
        } else {
            BL_TRY(work->at->kind == BL_TOKEN_ROOT ? refuse_token(work, "a rational number")
                                                   : parse_atom(atom, work));
        }
        return bl_reader_locate(work->reader, token->start, take_root(atom, work));
    }
    if (work->at->kind == BL_TOKEN_NUMBER) {
        fmpq_t number;
        fmpq_init(number);
        bl_status status = parse_number(number, work);
        fmpq_mpoly_set_fmpq(atom->numerator, number, work->expander.ring);
        fmpq_clear(number);
        return status;
    }
    if (!bl_token_is(work->at, "([{")) {
        return refuse_token(work, "a number, a variable or a bracket");
    }
    work->at++;
    /* Names that were written out nest deeper than the text does. */
    BL_TRY(bl_reader_check_limit(work->reader, token->start, BL_LIMIT_NESTING, ++work->depth,
                                 "the nesting of brackets"));
    BL_TRY(parse_sum(atom, work));
    work->depth--;
    if (!bl_token_is(work->at, ")]}")) {
        return refuse_token(work, "an operator or the closing bracket");
    }
    work->at++;
    return BL_OK;
}

static bl_status parse_exponent(fmpq_t exponent, parser *work)
{
    const char *place = work->at->start;
    bool bracketed = bl_token_is(work->at, "({");
    work->at += bracketed;
    bool negative = take_signs(work);
    if (work->at->kind != BL_TOKEN_NUMBER) {
        return refuse_token(work, "a whole number, as the exponent,");
    }
    BL_TRY(parse_number(exponent, work));
    if (bracketed && work->at->kind == '/' && strcmp(work->at[1].spelling, "2") == 0) {
        fmpq_div_2exp(exponent, exponent, 1);
        work->at += 2;
    }
    if (fmpz_cmp_ui(fmpq_denref(exponent), 2) > 0 || (bracketed && !bl_token_is(work->at, ")}"))) {
        return BL_REFUSE(work->reader, place, "an exponent must be a whole number");
    }
    work->at += bracketed;
    if (negative) {
        fmpq_neg(exponent, exponent);
    }
    if (work->at->kind == '^') {
        return BL_REFUSE(work->reader, work->at->start,
                         "a power of a power is ambiguous: write brackets, as in (x^2)^3");
    }
    return BL_OK;
}

/* The exponent is a whole number, or half of one. */
static bl_status raise_to(bl_expression *base, const fmpq_t exponent, parser *work)
{
    BL_TRY(fmpz_is_one(fmpq_denref(exponent)) ? BL_OK : take_root(base, work));
    BL_TRY(fmpq_sgn(exponent) < 0 ? invert(base, work) : BL_OK);
    return bl_expression_power(base, fmpq_numref(exponent), &work->expander);
}

static bl_status parse_power(bl_expression *base, parser *work)
{
    const char *place = work->at++->start;
    fmpq_t exponent;
    fmpq_init(exponent);
    bl_status status = parse_exponent(exponent, work);
    if (status == BL_OK) {
        status = bl_reader_locate(work->reader, place, raise_to(base, exponent, work));
    }
    fmpq_clear(exponent);
    return status;
}

static bl_status parse_signed(bl_expression *factor, parser *work)
{
    bool negative = take_signs(work);
    BL_TRY(parse_atom(factor, work));
    if (work->at->kind == '^') {
        BL_TRY(parse_power(factor, work));
    }
    if (negative) {
        fmpq_mpoly_neg(factor->numerator, factor->numerator, work->expander.ring);
    }
    return BL_OK;
}

static bool gap_holds(const bl_token *token, const char *characters)
{
    const char *gap = token[-1].end;
    return gap < token->start && bl_holds_any(gap, (size_t)(token->start - gap), characters);
}

/* A factor with no operator before it. Spaces may stand for "*". */
static bl_status check_juxtaposed(const parser *work)
{
    const bl_token *token = work->at;
    if (token->kind == BL_TOKEN_NUMBER) {
        return refuse_token(work, "an operator or a separator");
    }
    if (gap_holds(token, CELL_MARKS "\n")) {
        return BL_REFUSE(work->reader, token->start,
                         "the gap before this is ambiguous: write * for a product, or a comma "
                         "between two polynomials");
    }
    return BL_OK;
}

/* A sign that opens a cell, with no space after it, may start a polynomial of its own. */
static bl_status check_sign(const parser *work)
{
    const bl_token *sign = work->at;
    if (sign[1].start == sign->end && gap_holds(sign, CELL_MARKS) && !gap_holds(sign, "\n")) {
        return BL_REFUSE(work->reader, sign->start,
                         "the gap before this is ambiguous: write a space after the sign in a sum, "
                         "or a comma between two polynomials");
    }
    return BL_OK;
}

/* Sets `divided` while the last operator written was "/". */
static bl_status extend_product(bl_expression *product, bl_expression *factor, bool *divided,
                                parser *work)
{
    const char *place = work->at->start;
    bool written = bl_token_is(work->at, "*/");
    if (written) {
        *divided = work->at++->kind == '/';
    } else {
        BL_TRY(check_juxtaposed(work));
    }
    BL_TRY(parse_signed(factor, work));
    /* 1/2x is x/2, but 1/2(3), 1/2eps and 1/xy have two readings. */
    if (!written && *divided &&
        (bl_expression_is_scalar(factor, &work->expander) ||
         bl_value_length(work->denominators) > 0)) {
        return BL_REFUSE(work->reader, place,
                         "this factor may belong above or below the \"/\", which is ambiguous: "
                         "write * before it, or brackets around the denominator");
    }
    bl_status status = written && *divided ? invert(factor, work) : BL_OK;
    *divided = written && *divided;
    if (status == BL_OK) {
        status = bl_expression_multiply(product, factor, &work->expander);
    }
    return bl_reader_locate(work->reader, place, status);
}

static bl_status parse_product(bl_expression *product, parser *work)
{
    bl_status status = parse_signed(product, work);
    bool divided = false;
    while (status == BL_OK && bl_token_is(work->at, "*/0vir([{")) {
        bl_expression factor;
        bl_expression_init(&factor, &work->expander);
        status = extend_product(product, &factor, &divided, work);
        bl_expression_clear(&factor, &work->expander);
    }
    return status;
}

/* Adds up to 2^level further products. Summing in halves keeps a long sum from being quadratic. */
static bl_status add_products(bl_expression *sum, int level, parser *work)
{
    BL_TRY(check_sign(work));
    const char *place = work->at->start;
    bl_expression part;
    bl_expression_init(&part, &work->expander);
    bl_status status = parse_product(&part, work);
    for (int below = 0; status == BL_OK && below < level && bl_token_is(work->at, "+-"); below++) {
        status = add_products(&part, below, work);
    }
    if (status == BL_OK) {
        status = bl_expression_add(sum, &part, &work->expander);
        status = bl_reader_locate(work->reader, place, status);
    }
    bl_expression_clear(&part, &work->expander);
    return status;
}

static bl_status parse_sum(bl_expression *sum, parser *work)
{
    BL_TRY(parse_product(sum, work));
    for (int level = 0; bl_token_is(work->at, "+-"); level++) {
        BL_TRY(add_products(sum, level, work));
    }
    return BL_OK;
}

static bl_status subtract_right_side(bl_expression *left, parser *work)
{
    const char *place = work->at++->start;
    bl_expression right;
    bl_expression_init(&right, &work->expander);
    bl_status status = parse_sum(&right, work);
    if (status == BL_OK) {
        fmpq_mpoly_neg(right.numerator, right.numerator, work->expander.ring);
        status =
            bl_reader_locate(work->reader, place, bl_expression_add(left, &right, &work->expander));
    }
    bl_expression_clear(&right, &work->expander);
    return status;
}

static bl_status append_equation(bl_value *polynomials, bl_expression *left, parser *work)
{
    const char *place = work->at->start;
    BL_TRY(parse_sum(left, work));
    BL_TRY(work->at->kind == '=' ? subtract_right_side(left, work) : BL_OK);
    if (work->at->kind == '=') {
        return BL_REFUSE(work->reader, work->at->start,
                         "a second \"=\": write one equation at a time, and a label as \"f1:\"");
    }
    BL_TRY(work->at->kind == ',' ? BL_OK : refuse_token(work, "an operator or a separator"));
    work->at++;
    if (work->reader->parameter == NULL) {
        fmpq_mpoly_one(left->denominator, work->expander.ring);
        BL_TRY(bl_reduce_roots(left->numerator, &work->roots, &work->expander));
    }
    bl_value *polynomial = NULL;
    bl_status status = bl_expression_to_value(&polynomial, left, &work->expander);
    bl_list_append(polynomials, polynomial);
    return bl_reader_locate(work->reader, place, status);
}

/* It makes the ideal the unit one, which is seldom meant. */
static void note_bare_number(const bl_reader *reader)
{
    const bl_token *first = reader->tokens.items;
    for (const bl_token *token = first; token->kind != BL_TOKEN_END; token++) {
        if (token->kind == ',' && first != NULL) {
            size_t length = (size_t)FLINT_MAX(0, token[-1].end - first->start);
            bl_note(reader->context,
                    "%s: \"%.*s\" has no variable, but was read as an equation; --skip passes over "
                    "the lines of a heading",
                    reader->source, BL_QUOTE(first->start, length));
            return;
        }
        first = token->kind == ',' ? token + 1 : token->kind == BL_TOKEN_VARIABLE ? NULL : first;
    }
}

static bl_status parse_all(bl_value *equations, parser *work)
{
    const bl_reader *reader = work->reader;
    bl_value *polynomials = bl_value_new_list();
    bl_record_set(equations, "polynomials", polynomials);
    bl_value_free(work->denominators);
    work->denominators = bl_value_new_list();
    work->at = reader->tokens.items;
    work->depth = 0;
    bl_expander_init(&work->expander, (slong)bl_value_length(reader->variables), work->roots.count,
                     reader->context);
    bl_status status = BL_OK;
    while (status == BL_OK && work->at->kind != BL_TOKEN_END) {
        bl_expression left;
        bl_expression_init(&left, &work->expander);
        status = append_equation(polynomials, &left, work);
        bl_expression_clear(&left, &work->expander);
    }
    bl_expander_clear(&work->expander);
    return status;
}

bl_status bl_parse_equations(bl_value *equations, const bl_reader *reader)
{
    parser work = {.reader = reader};
    bl_status status = BL_OK;
    /* Each new root needs one more variable, and so a new start. */
    for (slong known = -1; known < work.roots.count;) {
        known = work.roots.count;
        status = parse_all(equations, &work);
    }
    if (work.roots.count > 0) {
        bl_record_set(equations, "constants", bl_radicals_to_value(&work.roots));
    }
    if (bl_value_length(work.denominators) > 0) {
        bl_record_share(equations, "denominators", work.denominators);
    }
    if (status == BL_OK) {
        note_bare_number(reader);
    }
    bl_value_free(work.denominators);
    bl_radicals_clear(&work.roots);
    return status;
}
