/* The table of options, and reading them. Reading a name or a choice that is not in the table
 * fails an assertion, so the first test to reach a mistyped one shows it. */
#ifndef BL_OPTIONS_OPTIONS_H
#define BL_OPTIONS_OPTIONS_H

#include "values/result.h"
#include <borderline/options.h>

struct bl_option {
    const char *name;
    bl_option_kind kind;
    const char *argument;   /* "a|b|c" for a choice, else a placeholder; NULL for a flag */
    const char *fallback;   /* the default, as text, or NULL */
    const char *operations; /* those it applies to, between spaces; "*" for all */
    const char *summary;
};

/* Each group of options ends with a row of zeros. */
extern const bl_option bl_shared_options[];
/* The option "method", then the options of each method in turn, then NULL. The list of methods
 * defines it (basis/methods.c), so that a new method changes nothing in this folder. */
const bl_option *bl_method_options(size_t group);

bool bl_has_word(const char *words, char separator, const char *word);

/* Checks a value for the option, and gives it the form that bl_options_get describes. */
bl_status bl_option_convert(bl_value **converted, const bl_option *option, const bl_value *value,
                            bl_context *context);

/* The options that were set, as a record; NULL for no options. */
const bl_value *bl_options_record(const bl_options *options);
bl_options *bl_options_copy(const bl_options *options);

/* What was set, or NULL: a rational for a number, a list for numbers, names and tables. */
const bl_value *bl_options_get(const bl_options *options, const char *name);

/* Was it set, and if it is a flag, to true? */
bool bl_options_given(const bl_options *options, const char *name);

/* These fall back on the default. */
bool bl_options_flag(const bl_options *options, const char *name);
/* Of a choice or a text; NULL if there is none. */
const char *bl_options_text(const bl_options *options, const char *name);
bool bl_options_is(const bl_options *options, const char *name, const char *choice);
/* -1 if there is none. */
slong bl_options_count(const bl_options *options, const char *name);

/* Borrowed from the options. Check it with bl_ordering_require once the variables are known. */
bl_ordering bl_options_ordering(const bl_options *options);
/* 0 for the rationals, else a prime below 2^63. */
ulong bl_options_characteristic(const bl_options *options);

/* The option "terms" as a nonempty order ideal, ascending, into initialised `order_ideal`. */
bl_status bl_options_order_ideal(bl_terms *order_ideal, const bl_options *options,
                                 const bl_value *variables, bl_context *context);

#endif
