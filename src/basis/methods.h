/* Choosing a method from the options. */
#ifndef BL_BASIS_METHODS_H
#define BL_BASIS_METHODS_H

#include "basis/walk/walk.h"

/* The one that the option "method" names, or else the one that suits the other options. */
const bl_rule *bl_choose_rule(const bl_options *options);
/* BL_BAD_INPUT if an option is given that another rule declares. */
bl_status bl_refuse_other_methods_options(const bl_rule *rule, const bl_options *options,
                                          bl_context *context);

#endif
