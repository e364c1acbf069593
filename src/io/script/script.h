/* Results as scripts for other systems. */
#ifndef BL_IO_SCRIPT_SCRIPT_H
#define BL_IO_SCRIPT_SCRIPT_H

#include "io/print/printer.h"
#include <borderline/native.h>

typedef struct bl_script bl_script;

/* The text that goes before, between and after some items. */
typedef struct {
    const char *open, *between, *close;
} bl_brackets;

typedef struct {
    const char *format;
    const char *comment;
    /* Words that cannot name a variable: texts of words, each with a space on both sides. */
    const char *const *reserved;
    bool any_case;                          /* are they in lower case, and reserved in any? */
    bool numbers_x;                         /* does x_1 always mean the first indeterminate? */
    bool underscores;                       /* may a name hold them? */
    bool (*is_indexed)(const char *suffix); /* is it how x_1 goes on after the x? May be NULL */
    bl_status (*write)(bl_script *, const bl_value *plain);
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
    bl_printer printer; /* with the names that the target allows */
    bl_ordering ordering;
    slong characteristic;
    bool is_groebner;
    bl_context *context;
};

extern const bl_dialect bl_dialect_singular, bl_dialect_macaulay2, bl_dialect_gap, bl_dialect_gp,
    bl_dialect_cocoa;

/* NULL if no script has that format. */
const bl_dialect *bl_script_dialect(const char *format);

/* A record with the result's "variables" and "parameter" as the target allows them. Each change is
 * a note, and a comment in `out`. */
bl_value *bl_script_names(bl_buffer *out, const bl_value *result, const bl_dialect *dialect,
                          bl_context *context);
bool bl_script_is_reserved(const bl_dialect *dialect, const char *name);
/* Appends the key with an underscore for all but letters and digits. */
void bl_script_identifier(bl_buffer *out, const char *key);

/* The variables between commas, each after `before` and followed by `after`. */
void bl_script_variables(bl_script *script, const char *before, const char *after);
/* One of the three names, or else the rows of the ordering's matrix. */
void bl_script_ordering(bl_script *script, const char *const names[], bl_brackets rows);
/* A plain value as one expression. */
bl_status bl_script_value(bl_script *script, const bl_value *value, int depth);

void bl_latex_text(bl_buffer *out, const char *text, size_t length);
/* For a formula. x1, x_1, x(1) and c[1,2] get subscripts. */
void bl_latex_name(bl_buffer *out, const char *name);
bl_status bl_write_latex(bl_buffer *out, const bl_value *result, bl_context *context);

#endif
