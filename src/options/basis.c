#include "options/options.h"

const bl_option bl_basis_options[] = {
    {"tol", BL_OPTION_NUMBERS, "T", NULL, "basis fit verify radius thin evaluate",
     "the tolerance, such as 0.1 or 1%: one, or one for each column"},
    {"tolerances", BL_OPTION_TABLE, "TABLE", NULL, "basis fit verify radius evaluate",
     "a tolerance for each point, in a second table"},
    {"shape", BL_OPTION_CHOICE, "ellipsoid|box", NULL, "basis fit verify radius thin evaluate",
     "of the neighbourhoods; by default box for nbm, else ellipsoid"},
    {"terms", BL_OPTION_TERMS, "LIST", NULL,
     "basis verify radius separators interpolate ideal matrices commutes zeros reduce variety",
     "an order ideal, such as \"1,y,x,y^2\""},
    {"eps", BL_OPTION_NUMBER, "E", NULL, "basis ideal matrices commutes zeros reduce",
     "the threshold below which a unitary polynomial counts as zero"},
    {"max-degree", BL_OPTION_COUNT, "D", NULL,
     "basis fit sweep ideal matrices commutes zeros reduce", "look at no term of a higher degree"},
    {"no-verify", BL_OPTION_FLAG, NULL, NULL, "basis",
     "skip the checker's verdict on the order ideal"},
    {0},
};
