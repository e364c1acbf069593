/* A context carries the limits, threads, callbacks and last message of a series of calls. */
#ifndef BORDERLINE_CONTEXT_H
#define BORDERLINE_CONTEXT_H

#include <borderline/status.h>
#include <stdbool.h>
#include <stdint.h>

BL_BEGIN_DECLARATIONS

/* Use a context from one thread at a time. Separate contexts are independent. */
typedef struct bl_context bl_context;

typedef enum {
    BL_LIMIT_POINTS,      /* rows of a table */
    BL_LIMIT_VARIABLES,   /* coordinates of a point, variables of a ring */
    BL_LIMIT_DIGITS,      /* digits in one written number */
    BL_LIMIT_EXPONENT,    /* size of the exponent in 1e-9 */
    BL_LIMIT_DEGREE,      /* total degree of a term */
    BL_LIMIT_NESTING,     /* depth of brackets */
    BL_LIMIT_TERMS,       /* terms of an expanded polynomial, or of a universe */
    BL_LIMIT_CERTIFICATE, /* bytes of a certificate */
    BL_LIMIT_MEMORY       /* estimated bytes of one computation */
} bl_limit;

/* Called often, on the caller's thread only. `total` is 0 when unknown. Return false to cancel. */
typedef bool (*bl_progress_callback)(const char *stage, int64_t done, int64_t total, void *data);

/* Receives remarks that are not errors, such as "2 repeated rows were merged". */
typedef void (*bl_note_callback)(const char *note, void *data);

/* Receives what bl_basis or bl_fit has proved so far, on the caller's thread: a result whose
 * outcome is BL_OUTCOME_LIMIT, which each later one supersedes. It is lent. Retain the latest, to
 * have something if the call then ends in BL_TIMED_OUT, BL_CANCELLED or BL_LIMIT. */
struct bl_value;
typedef void (*bl_partial_callback)(const struct bl_value *so_far, void *data);

/* One thread, the default limits, no time limit and no callbacks. */
BL_API bl_context *bl_context_new(void);
BL_API void bl_context_free(bl_context *context);

/* Why the last failing call failed. Valid until the next call with this context. */
BL_API const char *bl_context_message(const bl_context *context);

/* More than one thread needs a thread-safe GMP allocator. Results do not depend on the count. */
BL_API void bl_context_set_threads(bl_context *context, int threads);

/* Counted from now; 0 removes the limit. */
BL_API void bl_context_set_time_limit(bl_context *context, double seconds);

BL_API void bl_context_set_limit(bl_context *context, bl_limit limit, int64_t value);
BL_API int64_t bl_context_limit(const bl_context *context, bl_limit limit);

/* The context keeps `data` for the callback, and never frees it. NULL removes a callback. */
BL_API void bl_context_on_progress(bl_context *context, bl_progress_callback callback, void *data);
BL_API void bl_context_on_note(bl_context *context, bl_note_callback callback, void *data);
BL_API void bl_context_on_partial(bl_context *context, bl_partial_callback callback, void *data);

BL_END_DECLARATIONS

#endif
