/* The state of turning tokens into a list of equations, which three files share: lines.c copies one
 * equation, calls.c reads the arguments of a call, and separate.c reads lists and definitions. */
#ifndef BL_IO_EQUATIONS_SEPARATOR_H
#define BL_IO_EQUATIONS_SEPARATOR_H

#include "io/equations/reader.h"

/* In ascending order of the claim to be the whole system. */
typedef enum { BL_ENTRY_EQUATIONS, BL_ENTRY_LIST, BL_ENTRY_SOLVED } bl_entry_kind;

/* One statement of the text. */
typedef struct {
    const bl_token *start;
    const bl_token *name; /* by which later statements may use it, or NULL */
    slong first, end;     /* its equations in `out` */
    bl_entry_kind kind;
    bool used;
} bl_entry;

typedef struct {
    bl_reader *reader;
    const bl_token *at; /* the next to be read */
    bl_entry_kind kind; /* of the statement so far */
    bl_tokens out;
    bl_entry *entries;
    slong entry_count;
    slong *named; /* the entries that have names */
    slong named_count;
    bool assigns; /* the text is a program, in which "f = ..." gives a name */
} bl_separator;

bl_status bl_match_brackets(bl_reader *reader);
/* The next token outside any bracket that opens here. */
const bl_token *bl_step_over(const bl_token *at);
const bl_token *bl_skip_newlines(const bl_token *at);
/* The first token of these kinds outside brackets, or `end`. */
const bl_token *bl_find_token(const bl_token *first, const bl_token *end, const char *kinds);
/* The latest entry that the word at this place names, or NULL. */
bl_entry *bl_find_entry(const bl_separator *work, const bl_token *at);
/* Appends these tokens of `out` to it again. */
bl_status bl_repeat_tokens(bl_separator *work, slong first, slong end);
/* Copies one equation, and moves `at` to what ends it. */
bl_status bl_copy_equation(bl_separator *work, const bl_token *end, bool punctuated, bool listed);

/* Is there a setting of the characteristic here, such as Modulus -> 7? */
bool bl_sets_characteristic(const bl_separator *work, const bl_token *at);
bl_status bl_take_setting(bl_separator *work, const bl_token *at, const bl_token *end);
/* Reads what follows the equations in a solver's call: its variables and its settings. */
bl_status bl_take_arguments(bl_separator *work, const bl_token *first, const bl_token *end);

#endif
