/* Timing one of our routines beside the library's routine that it replaces. */
#ifndef BL_BENCH_COMPARISON_H
#define BL_BENCH_COMPARISON_H

#include <stdbool.h>
#include <stdio.h>
#include <time.h>

static inline double seconds_since(clock_t start)
{
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static inline bool report(const char *task, const char *peer, double ours, double theirs,
                          bool agree)
{
    printf("%-44s %8.4f s   %-22s %8.4f s   %6.1f x%s\n", task, ours, peer, theirs, theirs / ours,
           agree ? "" : "   DISAGREE");
    return agree;
}

#endif
