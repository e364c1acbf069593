/* The stages of reading equations: text to tokens, tokens to a list, words to variables. */
#ifndef BL_IO_EQUATIONS_READER_H
#define BL_IO_EQUATIONS_READER_H

#include "core/pool.h"
#include "io/decode/decode.h"

/* Functions of the shells that solve their first argument, or find another basis of its ideal. */
#define BL_SOLVERS                                                                                 \
    "solve Solve NSolve SolveValues NSolveValues Reduce fsolve nonlinsolve solve_poly_system "     \
    "solveSystem Isolate real_solutions variety GroebnerBasis groebnerBasis groebner "             \
    "groebner_basis Basis GBasis gb std slimgb"

/* A stage holds two lists of tokens, each with room to double. */
enum { BL_COPIES_OF_TOKENS = 4 };

/* Operators and brackets are their own characters: + - * / ^ = ( ) [ ] { } < > , ; : and \n.
 * The arrow of a setting is '~', and the dot before a method is '.'. */
enum {
    BL_TOKEN_END = 0,
    BL_TOKEN_NUMBER = '0',
    BL_TOKEN_WORD = 'w',
    BL_TOKEN_UNIT = 'i',    /* the imaginary one */
    BL_TOKEN_ROOT = 'r',    /* the square root of what follows */
    BL_TOKEN_VARIABLE = 'v' /* what words become; the parameter is the last variable */
};

typedef struct bl_token {
    char kind;
    int variable;
    const char *start, *end;  /* in the text */
    const char *spelling;     /* the plain form of a number or a word; else empty */
    struct bl_token *partner; /* of an opening bracket, while equations are separated */
} bl_token;

typedef struct {
    bl_token *items;
    slong length, capacity;
} bl_tokens;

/* In all but the first, a comma is never a decimal mark. Only Singular writes x^2 as x2. */
typedef enum {
    BL_DIALECT_PLAIN,
    BL_DIALECT_PROGRAM,
    BL_DIALECT_SINGULAR,
    BL_DIALECT_PHCPACK
} bl_dialect;

typedef struct {
    char *text; /* what has been understood as no equation is overwritten with spaces */
    const char *source;
    const bl_options *options;
    bl_context *context;
    bl_tokens tokens; /* the last is BL_TOKEN_END */
    bl_tokens labels; /* the words that name a polynomial or a list */
    bl_buffer spellings;
    bl_pool powers; /* the spellings of those in words such as x2y */
    bl_value *variables;
    const char *parameter; /* or NULL */
    const char *unit;      /* the name of the imaginary unit, or NULL */

    /* What the text says of itself. */
    bl_dialect dialect;
    bool wrapped;           /* the end of a line ends no equation */
    bool has_ring;          /* each declared name is a variable, even if no equation uses it */
    bl_value *declared;     /* the names of a ring or of symbols, or NULL */
    bl_value *unknowns;     /* the names that a call solves for, or NULL */
    slong stated_variables; /* their number, or 0 */
    slong characteristic;
    bl_buffer field_name, own_parameter;
} bl_reader;

void bl_tokens_append(bl_tokens *tokens, bl_token token);
/* Gives the reader these tokens in place of its own. */
void bl_reader_replace_tokens(bl_reader *reader, bl_tokens tokens);
bool bl_token_is(const bl_token *token, const char *kinds);
/* Is it one of these words, which spaces separate? */
bool bl_token_spells(const bl_token *token, const char *words);
/* For "%.*s". */
#define BL_QUOTE_TOKEN(token) BL_QUOTE((token)->start, (size_t)((token)->end - (token)->start))

/* Puts the source, line and column before the message, if the status is that of bad input. */
bl_status bl_reader_locate(const bl_reader *reader, const char *place, bl_status status);
#define BL_REFUSE(reader, place, ...)                                                              \
    (bl_set_message((reader)->context, __VA_ARGS__),                                               \
     (void)bl_reader_locate((reader), (place), BL_BAD_INPUT), BL_BAD_INPUT)

bl_status bl_reader_check_limit(const bl_reader *reader, const char *place, bl_limit limit,
                                slong amount, const char *what);

/* Of the equations, once they are separated. */
slong bl_count_equations(const bl_reader *reader);
/* Each token is expanded with an exponent for every variable, which may be too much work. */
bl_status bl_reader_check_size(const bl_reader *reader, slong nvars);

/* The bytes of the letter at that place, or 0. */
size_t bl_letter_width(const char *at);
/* The bytes of all the letters that follow each other there. */
size_t bl_stem_length(const char *at);
/* One that runs to the end of the line. */
bool bl_starts_comment(const char *at);
/* Past a comment that has a closing mark; `at` if none opens there, NULL if it is never closed. */
const char *bl_skip_block_comment(const char *at);
/* Maxima's %i, unless prose follows it. */
bool bl_starts_unit(const char *at);
/* Is the word the name of a Greek letter? */
bool bl_is_greek(const char *word, size_t length);

/* Is it spelt as labels are: f, g2, eq1, I[3]? */
bool bl_is_like_label(const char *word);
/* The bytes of the letters, digits and underscores that start with no digit at that place. */
size_t bl_word_length(const char *at);
/* The bytes of "(1)", "[1, 2]" or "{3}" at that place, or 0. */
size_t bl_index_length(const char *at);
/* A word with any indices: x[1], a_(1,2). */
size_t bl_name_length(const char *at);
/* Does one of these words, which spaces separate, stand whole at that place? */
bool bl_starts_word(const char *at, const char *words);
/* Past the bracket that closes the one at that place, or at the end of the text. */
const char *bl_skip_brackets(const char *at);
/* Overwrites all but the ends of lines with spaces. */
void bl_blank(char *start, const char *end);

bool bl_is_parameter(const bl_reader *reader, const char *word);
/* As a variable or the parameter, by an option or by the text. */
bool bl_is_declared(const bl_reader *reader, const char *word);
/* A list of names and ranges, quoted or not, between commas or spaces. */
bl_status bl_declare_names(bl_reader *reader, const char *at, const char *end);
bl_status bl_declare_characteristic(bl_reader *reader, const char *digits, const char *place);
/* Sets `found` if the statement declares a field, a ring or symbols. */
bl_status bl_read_declaration(bool *found, bl_reader *reader, const char *start, const char *end);
/* The ring that Sage prints after an ideal. */
bl_status bl_read_printed_ring(bl_reader *reader);
/* Sets `variables`, in alphabetical order, or says why the words leave them open. */
bl_status bl_infer_variables(bl_reader *reader);
/* Refuses the numbers of equations, and exponents that are raised or stand apart. */
bl_status bl_check_printed(const bl_reader *reader);

/* The stages, in their order. */
bl_status bl_read_header(bl_reader *reader);
bl_status bl_read_session(bl_reader *reader);
bl_status bl_blank_titles(bl_reader *reader);
bl_status bl_scan_equations(bl_reader *reader);
/* Leaves only the equations of the system, with names written out, and one ',' after each. */
bl_status bl_separate_equations(bl_reader *reader);
/* Sets `variables` and `unit`. */
bl_status bl_choose_variables(bl_reader *reader);
/* Refuses a count, a characteristic or a list of variables that no format accounts for. */
bl_status bl_check_heading(const bl_reader *reader);
/* Turns each word into one of the `variables`, or several. */
bl_status bl_resolve_words(bl_reader *reader);
/* Sets "polynomials", and any "constants" and "denominators". */
bl_status bl_parse_equations(bl_value *equations, const bl_reader *reader);

#endif
