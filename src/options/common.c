#include "options/options.h"

const bl_option bl_common_options[] = {
    {"order", BL_OPTION_TEXT, "ORDERING", "degrevlex", "*",
     "degrevlex, deglex, lex, weights:1,2,3, blocks:2,1 or matrix:1,1;0,-1"},
    {"variables", BL_OPTION_NAMES, "LIST", NULL, "*", "the variables' names, the largest first"},
    {"exact", BL_OPTION_FLAG, NULL, NULL, "*", "give rationals wherever the value is rational"},
    {"digits", BL_OPTION_COUNT, "N", "6", "*",
     "significant digits of each enclosure; unless given, more where a curve needs them"},
    {"format", BL_OPTION_CHOICE, "text|json|singular|macaulay2|gap|gp|cocoa|latex", "text", "*",
     "how the result is written"},
    {"all", BL_OPTION_FLAG, NULL, NULL, "*", "in the text report, print long lists whole"},
    {"threads", BL_OPTION_COUNT, "N", NULL, "*", "how many threads to use; the result is the same"},
    {"time-limit", BL_OPTION_NUMBER, "SECONDS", NULL, "*", "stop after this long"},
    {"limit", BL_OPTION_NAMES, "NAME=N,...", NULL, "*", "change limits on the size of the input"},
    {0},
};
