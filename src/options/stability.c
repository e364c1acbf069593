#include "options/options.h"

const bl_option bl_stability_options[] = {
    {"budget", BL_OPTION_COUNT, "N", "1000", "*",
     "work for each proof test, in units of about 2 million operations"},
    {"certificate", BL_OPTION_FLAG, NULL, NULL, "basis fit verify",
     "give a certificate of the verdict"},
    {"enclose", BL_OPTION_FLAG, NULL, NULL, "basis",
     "enclose the border basis of every admissible perturbation"},
    {"no-brackets", BL_OPTION_FLAG, NULL, NULL, "basis verify radius",
     "on over 1000 points, give witnesses without their moved points"},
    {0},
};
