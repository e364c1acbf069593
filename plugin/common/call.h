/* One call from a shell, as it is put together. */
#ifndef BL_COMMON_CALL_H
#define BL_COMMON_CALL_H

#include "common/commands.h"

typedef struct {
    bl_command command;
    const bl_value *ring;
    bl_shell_table table;
    const char *shell; /* or NULL */
    bl_shell_reply *reply;
    bl_context *context;
    bl_options *options;
    bl_value *given;       /* the options as the shell gave them, under the tables' names */
    bl_value *variables;   /* NULL until an option, an argument or the ring has named them */
    bl_value *parameter;   /* a text, or NULL */
    size_t argument_count; /* of those given; the last may be left out */
    bl_points *points;
    bl_value *values[BL_MOST_ARGUMENTS];
} bl_call;

/* Sets the reply's message and gives BL_BAD_INPUT. Where it stays empty, the context's counts. */
bl_status bl_call_refuse(bl_call *call, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* bl_options_set_value on the call's options. */
bl_status bl_call_set(bl_call *call, const char *option, const bl_value *value);

/* Adds a note, in which options are named by their flags. */
void bl_call_note(bl_call *call, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* The same as a bl_note_callback, whose data is the call. */
void bl_call_keep_note(const char *note, void *data);

/* Reads the names and values that follow the arguments, and sets all options but "terms". */
bl_status bl_call_take_options(bl_call *call, const bl_value *arguments);
/* Reads the arguments, settles the variables, and then sets "terms". */
bl_status bl_call_take_arguments(bl_call *call, const bl_value *arguments);
/* For a call that starts afresh: takes the ring's field, variables and ordering. */
bl_status bl_call_adopt_ring(bl_call *call);
/* For a call on an earlier result, whose field the other arguments must share. */
bl_status bl_call_require_field(bl_call *call, const bl_value *result);
/* Unless they are known, takes for variables the ring's, or else all symbols, but the parameter. */
bl_status bl_call_adopt_symbols(bl_call *call);
/* Notes each variable of the result that gets another name in the shell. */
void bl_call_note_names(bl_call *call, const bl_value *result);
/* A table in memory, with its columns as rows if the option "transpose" says so. */
bl_status bl_call_orient(bl_value **rows, bl_call *call, const bl_value *table);
/* From a list of rows or a file's name, into call->points. */
bl_status bl_call_take_points(bl_call *call, const bl_value *given);

/* Of the name in the list; the list's length if it is not there. */
size_t bl_name_position(const bl_value *names, const bl_value *name);

/* Carries polynomials, also inside lists, from the ring's symbols to the call's variables. The
 * parameter, if it is one of the symbols, goes into the coefficients. */
bl_status bl_call_rebase(bl_value **rebased, bl_call *call, const bl_value *value);

/* Consumes a polynomial, and gives it with its largest term in lex marked, as the reader does. */
bl_value *bl_mark_leading_term(bl_value *polynomial);

typedef bl_status (*bl_file_reader)(bl_value **value, const char *bytes, size_t size,
                                    const char *source, const bl_options *options,
                                    bl_context *context);

/* Into `value`, or without a reader into call->points. */
bl_status bl_call_read(bl_value **value, bl_call *call, bl_file_reader reader, const char *path);
bl_status bl_call_save(bl_call *call, const char *path, const char *text);

/* Between these two, SIGINT only makes bl_no_interrupt false. Pass it the first one's ticket. */
int bl_catch_interrupts(void);
void bl_release_interrupts(void);
bool bl_no_interrupt(const char *stage, int64_t done, int64_t total, void *ticket);

#endif
