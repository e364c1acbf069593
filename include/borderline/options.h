/* Options, under the names that the command line gives them. */
#ifndef BORDERLINE_OPTIONS_H
#define BORDERLINE_OPTIONS_H

#include <borderline/value.h>

BL_BEGIN_DECLARATIONS

/* Wherever a function takes options, NULL means the defaults. */
typedef struct bl_options bl_options;

typedef enum {
    BL_OPTION_FLAG,    /* a boolean */
    BL_OPTION_CHOICE,  /* one of some words */
    BL_OPTION_COUNT,   /* a whole number, 0 or more */
    BL_OPTION_NUMBER,  /* a rational, 0 or more */
    BL_OPTION_NUMBERS, /* one such number, or a list of them */
    BL_OPTION_NAMES,   /* a list of texts */
    BL_OPTION_TERMS,   /* a list of terms */
    BL_OPTION_TEXT,
    BL_OPTION_TABLE /* a list of lists of numbers */
} bl_option_kind;

BL_API bl_options *bl_options_new(void);
BL_API void bl_options_free(bl_options *options);

/* Sets an option from the text one would type: ("tol", "0.15,0"), ("no-verify", "true"). */
BL_API bl_status bl_options_set(bl_options *options, const char *name, const char *text,
                                bl_context *context);

/* The same from a value. */
BL_API bl_status bl_options_set_value(bl_options *options, const char *name, const bl_value *value,
                                      bl_context *context);

/* Lends the option's value in the form of its kind, whatever form it was set in: a flag is a
 * boolean, and a number a rational. NULL if it was not set, even if it has a default. */
BL_API const bl_value *bl_options_value(const bl_options *options, const char *name);

/* Applies those of "threads", "time-limit" and "limit" that are set. */
BL_API bl_status bl_context_configure(bl_context *context, const bl_options *options);

/* The table of options, for front ends. */
typedef struct bl_option bl_option;

/* NULL past the end. */
BL_API const bl_option *bl_option_at(size_t index);
/* NULL if there is none. Ignores case, '-' and '_', so "MaxDegree" finds "max-degree". */
BL_API const bl_option *bl_option_find(const char *name);
BL_API const char *bl_option_name(const bl_option *option);
BL_API bl_option_kind bl_option_kind_of(const bl_option *option);
/* The choices joined by '|', or a placeholder such as "N"; NULL for a flag. */
BL_API const char *bl_option_argument(const bl_option *option);
/* As text; NULL if there is none. */
BL_API const char *bl_option_default(const bl_option *option);
BL_API const char *bl_option_summary(const bl_option *option);
BL_API bool bl_option_applies(const bl_option *option, const char *operation);

BL_END_DECLARATIONS

#endif
