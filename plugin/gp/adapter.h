/* PARI's values to and from the library's. Any of these functions may leave through pari_err. */
#ifndef BL_GP_ADAPTER_H
#define BL_GP_ADAPTER_H

#include "common/shell.h"

#include <pari/pari.h>

/* The keys under which a result's Map holds what it needs to be an argument again: itself, packed,
 * and its indeterminates, since several may have one name. */
#define BL_GP_PACKED "packed"
#define BL_GP_SYMBOLS "symbols"

/* NULL unless x is a Map with that key. */
GEN bl_gp_field(GEN x, const char *key);
/* The variables that occur, by decreasing priority. */
GEN bl_gp_symbols(GEN arguments);

/* The text of the list of the arguments and their ring (see common/wire.h), on PARI's stack. */
const char *bl_gp_request(GEN arguments, GEN symbols);

/* A value's view. Its variables are the `symbols` of their names, or else have the `safe_names`. A
 * `packed` text is added to a result. `scratch` is the caller's to clear, even after an error. */
GEN bl_gp_export(const bl_value *view, const bl_value *safe_names, const char *packed, GEN symbols,
                 mpq_t scratch);

/* What borderline.gp installs. */
BL_API GEN bl_gp_call(GEN command, GEN arguments);
BL_API void bl_gp_show_reports(void);
/* GP looks up the member in f(...).key before it calls f, so keys are announced beforehand. */
BL_API void bl_gp_define_members(GEN keys);

#endif
