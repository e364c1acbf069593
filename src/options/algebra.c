#include "options/options.h"

const bl_option bl_algebra_options[] = {
    {"characteristic", BL_OPTION_NUMBER, "P", NULL,
     "basis separators interpolate evaluate ideal matrices commutes zeros reduce variety",
     "work modulo this prime; 0 means the rationals"},
    {"real", BL_OPTION_FLAG, NULL, NULL, "zeros", "list only the real zeros"},
    {0},
};
