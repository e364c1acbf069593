#include "options/options.h"

const bl_option bl_reading_options[] = {
    {"columns", BL_OPTION_NAMES, "LIST", NULL, "*",
     "the columns to use, by name or by number from 1"},
    {"separator", BL_OPTION_CHOICE, "comma|semicolon|tab|space", NULL, "*",
     "what stands between a table's cells"},
    {"decimal", BL_OPTION_CHOICE, "point|comma", NULL, "*", "the decimal mark in a table"},
    {"header", BL_OPTION_CHOICE, "yes|no", NULL, "*", "whether a table's first row holds names"},
    {"skip", BL_OPTION_COUNT, "N", NULL, "*", "pass over a table's first N lines"},
    {"transpose", BL_OPTION_FLAG, NULL, NULL, "*", "read a table's columns as its points"},
    {"imaginary", BL_OPTION_TEXT, "NAME", NULL, "*",
     "the name of the imaginary unit in equations, or none"},
    {"encoding", BL_OPTION_TEXT, "NAME", NULL, "*", "the input's encoding, such as windows-1250"},
    {0},
};
