/* What every public function does first, so that the code behind it may trust its arguments and its
 * arithmetic. */
#ifndef BL_OPTIONS_ENTRY_H
#define BL_OPTIONS_ENTRY_H

#include "options/options.h"

#include <fenv.h>

typedef struct {
    bl_context *context;
    bool outermost;
    /* The host's settings, to be put back. */
    fenv_t doubles;
    mpfr_exp_t least_exponent, most_exponent;
    mpfr_flags_t flags;
} bl_entry;

bl_entry bl_enter(bl_context *context);
void bl_leave(bl_entry *entry);
/* Refuses an option that does not belong to the operation. Calls that the library makes itself pass
 * on their caller's options, and are not checked. */
bl_status bl_check_options(const bl_entry *entry, const char *operation, const bl_options *options);

/* Clears the output, and refuses a NULL output or context, or arguments that are not `present`.
 * Until the function returns, doubles round to nearest, keep subnormal numbers and do not trap,
 * and MPFR has its widest range of exponents, whatever the host has set. */
#define BL_ENTER(output, present, context)                                                         \
    if ((output) != NULL) {                                                                        \
        *(output) = NULL;                                                                          \
    }                                                                                              \
    if ((output) == NULL || (context) == NULL || !(present)) {                                     \
        return BL_FAIL((context), BL_BAD_INPUT, "an argument of %s is missing", __func__);         \
    }                                                                                              \
    __attribute__((cleanup(bl_leave), unused)) bl_entry entered = bl_enter(context)

/* The same for an operation of the table, whose options are checked too. */
#define BL_ENTER_OPERATION(operation, output, present, options, context)                           \
    BL_ENTER(output, present, context);                                                            \
    BL_TRY(bl_check_options(&entered, (operation), (options)))

#endif
