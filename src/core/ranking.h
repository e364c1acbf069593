/* Indices in the order of a score, the same with every C library's qsort. */
#ifndef BL_CORE_RANKING_H
#define BL_CORE_RANKING_H

#include "core/compat.h"

typedef struct {
    double score; /* not NaN */
    slong index;
} bl_ranked;

/* The highest score first; of equal scores, the lowest index. */
void bl_sort_ranked(bl_ranked *items, slong count);

#endif
