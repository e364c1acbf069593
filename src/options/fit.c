#include "options/options.h"

const bl_option bl_fit_options[] = {
    {"support", BL_OPTION_TERMS, "LIST", NULL, "fit",
     "polynomials that span the form to fit, such as \"x^2+y^2,x,y,1\""},
    {"model", BL_OPTION_CHOICE, "line|plane|circle|sphere|conic|quadric", NULL, "fit",
     "a support by its name"},
    {"outliers", BL_OPTION_COUNT, "N", "0", "fit", "leave out up to this many rows, and name them"},
    {0},
};
