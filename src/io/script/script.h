/* Results as scripts for other systems, and as LaTeX.
 *
 * A script holds every field of the result exactly, a ball as a midpoint and a radius. A variable
 * whose name the system does not allow is renamed, and a note says so. A dialect is a table of
 * spellings and a preamble; expression.c does the rest. */
#ifndef BL_IO_SCRIPT_SCRIPT_H
#define BL_IO_SCRIPT_SCRIPT_H

#include "io/decode/text.h"
#include "io/print/printer.h"
#include <borderline/native.h>

typedef struct bl_script bl_script;

typedef struct {
    const char *format;
    const char *comment;
    /* Words that cannot name a variable: texts of words, each with a space on both sides. */
    const char *const *reserved;
    bool any_case;                          /* are they in lower case, and reserved in any? */
    bool numbers_x;                         /* does x_1 always mean the first indeterminate? */
    bool underscores;                       /* may a name hold them? */
    bool (*is_indexed)(const char *suffix); /* is it how x_1 goes on after the x? May be NULL */
    void (*begin)(bl_printer *printer, const bl_script *script); /* the ring, up to the value */
    bl_status (*write)(const bl_script *script, const bl_value *plain); /* NULL: one expression */
    const char *end;
    const char *orderings[3]; /* by bl_ordering's kind */
    bl_brackets weights;      /* the rows of any other ordering's matrix */
    /* The rest is for bl_script_value. */
    const char *null, *truths[2];
    bl_brackets list, record, matrix, row;
    bool sized_matrices;                 /* does ", ROWS, COLUMNS)" follow a matrix? */
    const char *empty_record;            /* where the brackets alone will not do; or NULL */
    bl_brackets key;                     /* without `open` text, keys are identifiers */
    bl_brackets number, constant, ideal; /* `constant` lifts a number into the ring */
    bl_brackets residue, over_residues;  /* a number and a polynomial over a prime field */
    const char *newline;                 /* inside a text */
} bl_dialect;

struct bl_script {
    const bl_dialect *dialect;
    bl_printer *printer;  /* with the names that the target allows */
    bl_value *weights;    /* see bl_result_weights */
    const char *ordering; /* its name, if there are no weights */
    slong characteristic;
    bool is_groebner;
};

extern const bl_dialect bl_dialect_singular, bl_dialect_macaulay2, bl_dialect_gap, bl_dialect_gp,
    bl_dialect_cocoa;

/* `format` is singular, macaulay2, gap, gp, cocoa or latex. */
bl_status bl_write_script(bl_printer *printer, const bl_value *result, const char *format);

/* A list of distinct names that the dialect allows, one for each given one. */
bl_value *bl_script_names(const bl_value *given, const bl_dialect *dialect);
bool bl_script_is_reserved(const bl_dialect *dialect, const char *name);
/* Appends the key with an underscore for all but letters and digits. */
void bl_script_identifier(bl_buffer *out, const char *key);

/* The variables between commas, each in the format. */
void bl_script_variables(bl_printer *printer, const char *format);
void bl_script_ordering(const bl_script *script);
/* A plain value as one expression. */
bl_status bl_script_value(const bl_script *script, const bl_value *value, int depth);

void bl_latex_text(bl_buffer *out, const char *text, size_t length);
/* For a formula. x1, x_1, x(1) and c[1,2] get subscripts. */
void bl_latex_name(bl_buffer *out, const char *name);
bl_status bl_write_latex(bl_printer *printer, const bl_value *result);

#endif
