#include "core/ranking.h"

static int compare(const void *first, const void *second)
{
    const bl_ranked *left = first;
    const bl_ranked *right = second;
    if (left->score != right->score) {
        return left->score > right->score ? -1 : 1;
    }
    return (left->index > right->index) - (left->index < right->index);
}

void bl_sort_ranked(bl_ranked *items, slong count)
{
    qsort(items, (size_t)count, sizeof *items, compare);
}
