/* Compares the least error of error_system.h with its budget. */
#ifndef BL_BASIS_FIRST_ORDER_LEAST_ERROR_H
#define BL_BASIS_FIRST_ORDER_LEAST_ERROR_H

#include "basis/first_order/error_system.h"
#include "basis/first_order/first_order.h"

/* Do y = r and h = 0, which need no system, prove that it exceeds the budget? */
bool bl_least_error_plainly_exceeds(const bl_linearised *model);

/* Leaves the decision open unless it proves one, as it always does in rationals. */
bl_status bl_least_error_decide(bl_decision *decision, const bl_linearised *model);

/* In rationals, with nothing idle yet. Marks as idle what the maximum does not need, after which
 * the system is regular if there is an e. Its kernel is far shorter to write than its solution. */
bl_status bl_least_error_deflate(const bl_linearised *model);

#endif
