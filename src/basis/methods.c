/* The list of methods, from which their names and their own options reach every front end. */
#include "basis/methods.h"

/* A row for each method NAME, which some file defines as bl_rule_NAME. */
#define METHODS(ROW)                                                                               \
    ROW(certified)                                                                                 \
    ROW(exact)                                                                                     \
    ROW(nbm)                                                                                       \
    ROW(soi)                                                                                       \
    ROW(abm)

#define DECLARE(name) extern const bl_rule bl_rule_##name;
#define ADDRESS(name) &bl_rule_##name,
#define CHOICE(name) "|" #name

METHODS(DECLARE) /* NOLINT(readability-redundant-declaration) */
static const bl_rule *const rules[] = {METHODS(ADDRESS)};
static const char choices[] = METHODS(CHOICE);

static const bl_option method_options[] = {
    {"method", BL_OPTION_CHOICE, choices + 1, NULL, "basis",
     "by default certified with a tolerance, abm with eps, else exact"},
    {0},
};

const bl_option *bl_method_options(size_t group)
{
    static const bl_option none[] = {{0}};
    if (group == 0 || group > BL_COUNT_OF(rules)) {
        return group == 0 ? method_options : NULL;
    }
    return rules[group - 1]->options != NULL ? rules[group - 1]->options : none;
}

const bl_rule *bl_choose_rule(const bl_options *options)
{
    for (size_t i = 0; i < BL_COUNT_OF(rules); i++) {
        if (bl_options_is(options, "method", rules[i]->name)) {
            return rules[i];
        }
    }
    if (bl_options_have_tolerance(options)) {
        return &bl_rule_certified;
    }
    return bl_options_given(options, "eps") ? &bl_rule_abm : &bl_rule_exact;
}

bl_status bl_refuse_other_methods_options(const bl_rule *rule, const bl_options *options,
                                          bl_context *context)
{
    for (size_t i = 0; i < BL_COUNT_OF(rules); i++) {
        for (const bl_option *own = bl_method_options(i + 1); own->name != NULL; own++) {
            if (rules[i] != rule && bl_options_given(options, own->name)) {
                return BL_FAIL(context, BL_BAD_INPUT,
                               "the option %s needs the method %s (the method here is %s)",
                               own->name, rules[i]->name, rule->name);
            }
        }
    }
    return BL_OK;
}
