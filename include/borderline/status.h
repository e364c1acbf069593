/* What every call returns, and the macros shared by the public headers. */
#ifndef BORDERLINE_STATUS_H
#define BORDERLINE_STATUS_H

#if defined(__GNUC__)
#define BL_API __attribute__((visibility("default")))
#else
#define BL_API
#endif

#ifdef __cplusplus
#define BL_BEGIN_DECLARATIONS extern "C" {
#define BL_END_DECLARATIONS }
#else
#define BL_BEGIN_DECLARATIONS
#define BL_END_DECLARATIONS
#endif

BL_BEGIN_DECLARATIONS

/* Every function borrows its arguments for the call alone, unless its comment says that it consumes
 * one. What it stores through an output argument, such as `result`, is the caller's to free.
 * On anything but BL_OK a call's outputs are NULL and bl_context_message names the cause.
 * A proved "no" is not a failure: see bl_result_outcome. */
typedef enum {
    BL_OK = 0,
    BL_BAD_INPUT = 1,
    BL_LIMIT = 2,
    BL_TIMED_OUT = 3,
    BL_CANCELLED = 4,
    BL_INTERNAL_ERROR = 5
} bl_status;

BL_API const char *bl_version(void);

BL_END_DECLARATIONS

#endif
