#include "options/options.h"

const bl_option bl_data_options[] = {
    {"max-terms", BL_OPTION_COUNT, "N", NULL, "sweep",
     "stop at an order ideal of more terms; without this or max-degree, at a fixed effort"},
    {"no-weights", BL_OPTION_FLAG, NULL, NULL, "thin",
     "leave out the weights, so that the table holds only the points"},
    {"part", BL_OPTION_CHOICE, "polynomials|border-basis|separators|equations", NULL, "evaluate",
     "what to evaluate; by default the first of these that the result holds"},
    {"values", BL_OPTION_NAMES, "LIST", NULL, "interpolate",
     "the columns of the points' table that hold the values, in place of VALUES"},
    {"derivatives", BL_OPTION_TERMS, "LIST", NULL, "interpolate",
     "which derivative each value in a row is, such as \"1,x,y,x*y\""},
    {"taylor", BL_OPTION_FLAG, NULL, NULL, "interpolate",
     "take Taylor coefficients in place of derivatives"},
    {"distances", BL_OPTION_FLAG, NULL, NULL, "evaluate",
     "give each point's proved distance from the zeros, and not the values"},
    {0},
};
