/* All that the shells' adapters share. An adapter turns its shell's arguments into values, calls
 * bl_shell_call, and turns the reply's values into its shell's. */
#ifndef BL_COMMON_SHELL_H
#define BL_COMMON_SHELL_H

#include <borderline/borderline.h>
#include <borderline/native.h>

BL_BEGIN_DECLARATIONS

/* A longer message is cut. Results nest far less deeply; the bound guards the stack. */
enum { BL_SHELL_MESSAGE_SIZE = 1200, BL_SHELL_DEEPEST = 64 };

typedef struct {
    bl_status status;
    char message[BL_SHELL_MESSAGE_SIZE]; /* unless the status is BL_OK */
    bl_value *notes;                     /* a list of texts, to be shown even after a failure */
    bl_value *value;                     /* a result; or a matrix, a text or a null */
} bl_shell_reply;

/* What a host with arrays and data frames knows of a call's points. Any part may be NULL. */
typedef struct {
    const bl_value *variables; /* the columns' own, as if from a file's header */
    const double *doubles;     /* the entries, row by row, which then replace the argument */
    const float *floats;       /* or these */
    size_t rows, columns;
} bl_shell_table;

/* `arguments` lists the command's arguments, and then the name and the value of each option. Among
 * them a record is an earlier result, and a polynomial, or a quotient of two, is in the "symbols"
 * of `ring`. That is a record, whose fields may all be missing:
 *   shell           its format, which decides how options and variables are spelled
 *   symbols         the names of the indeterminates
 *   variables       those of them that a ring has, in its order; missing without a ring
 *   order           the ring's ordering, as the option spells it; null if it has no such spelling
 *   characteristic  of the ring or the numbers; a number modulo a prime is passed as an integer
 *   parameter       the name of the symbol in the ring's coefficients
 *   refusal         why the ring cannot hold a new result
 *   matrix          true if there is a matrix in a shell whose users may write points as columns
 * `table` may be NULL. `keep_going` is polled during the work. Without one, SIGINT is caught until
 * the call ends. */
void bl_shell_call(bl_shell_reply *reply, const char *command, const bl_value *arguments,
                   const bl_value *ring, const bl_shell_table *table,
                   bl_progress_callback keep_going);
void bl_shell_reply_clear(bl_shell_reply *reply);

/* bl_result_native of a reply's value, with the options in its texts as the shell spells them. */
bl_value *bl_shell_view(const bl_value *value, const char *shell);
/* The text of a result's report; NULL if it has none. */
bl_value *bl_shell_report(const bl_value *result, const char *shell);

/* The decimal that was typed for a binary float of `bits` bits whose exact value is given: the
 * shortest that rounds to it. NULL if it is absurdly large or small. */
bl_value *bl_shell_decimal(const mpq_t exact, long bits);

/* Values as nested arrays, in a text that Macaulay2 and GAP can evaluate: see wire.h. The caller
 * frees the texts. A packed value keeps every kind, ball and marked term. */
char *bl_shell_pack(const bl_value *value);
/* NULL if the text is damaged. */
bl_value *bl_shell_unpack(const char *text);

/* bl_shell_call on texts. The request is the list of command, arguments and ring. The reply is the
 * list of notes, error (or null), the value's view, the packed result (or null), and the result's
 * bl_result_symbols and bl_result_weights (or null). NULL without
 * memory, and after Ctrl-C, which is then passed on to the shell's own handler. */
char *bl_shell_exchange(const char *request);

BL_END_DECLARATIONS

#endif
