/* Kera's configuration retrieval test and range experiment, by sweeps. See docs/retrieval.md.
 *
 *     retrieval [RUNS]      20 runs of each setting, as in the paper, unless told otherwise
 */
#include "papers/retrieval.h"

#include <stdio.h>
#include <stdlib.h>

enum { PAPER_RUNS = 20, MOST_RUNS = 10000 };

static bl_status print_scales(bl_sample sample, bool gradient, int runs, bl_context *context)
{
    const char *norm = gradient ? "gradient" : "coefficient";
    sample.scale_numerator = 1;
    sample.scale_denominator = 100;
    for (int power = -2; power <= 2; power++, sample.scale_numerator *= 10) {
        bl_retrieval outcome;
        bl_status status = bl_retrieval_test(&outcome, &sample, norm, runs, context);
        if (status != BL_OK) {
            return status;
        }
        printf("%4d%%  V%d       %-11s  %5g  %7d  %7d  %2d of 20", sample.noise,
               (int)sample.variety + 1, norm, (double)sample.scale_numerator / 100,
               outcome.successes, outcome.grid_successes,
               bl_published_successes(sample.variety, sample.noise, gradient, power));
        if (outcome.successes > 0) {
            printf("  %.2e to %.2e", outcome.lower, outcome.upper);
        }
        printf("\n");
    }
    return BL_OK;
}

static bl_status print_retrieval(int runs, bl_context *context)
{
    printf("Runs, out of %d, that retrieve the configuration\n"
           "noise  variety  norm         scale  any eps  on grid     paper  mean range of eps\n",
           runs);
    bl_status status = BL_OK;
    for (int noise = 1; noise <= 5; noise += 4) {
        for (int row = 0; status == BL_OK && row < 2 * BL_SAMPLED_VARIETIES; row++) {
            bl_sample sample = {
                .variety = (bl_sampled_variety)(row / 2), .noise = noise, .seed = 1};
            status = print_scales(sample, row % 2 == 1, runs, context);
        }
    }
    return status;
}

static bl_status print_range(long scale, bl_context *context)
{
    bl_sample sample = {BL_CUBIC, 1, 1, scale, 1};
    bl_scale_range outcome;
    bl_status status = bl_scale_range_test(&outcome, &sample, context);
    if (status != BL_OK) {
        return status;
    }
    printf("%5ld  %6.4f ", scale, outcome.bound);
    for (int i = 0; i < BL_RANGE_STEPS; i++) {
        if (outcome.kept[i] && (i == 0 || !outcome.kept[i - 1])) {
            printf(" %.2f to", (i + 1.0) / BL_RANGE_STEPS);
        }
        if (outcome.kept[i] && (i + 1 == BL_RANGE_STEPS || !outcome.kept[i + 1])) {
            printf(" %.2f", (i + 1.0) / BL_RANGE_STEPS);
        }
    }
    printf("%s\n", outcome.retrieved ? "" : " (not retrieved at this scale)");
    return BL_OK;
}

int main(int count, char **arguments)
{
    char *end = NULL;
    long runs = count > 1 ? strtol(arguments[1], &end, 10) : PAPER_RUNS;
    if (count > 2 || runs < 1 || runs > MOST_RUNS || (end != NULL && *end != '\0')) {
        (void)fprintf(stderr, "usage: retrieval [RUNS], with RUNS from 1 to %d\n", MOST_RUNS);
        return 2;
    }
    bl_context *context = bl_context_new();
    bl_status status = print_retrieval((int)runs, context);
    printf("\nShrinking V2, with 1%% noise, in the coefficient norm\n"
           "scale   bound  factors that keep the order ideal\n");
    static const long scales[] = {1, 5, 10};
    for (size_t i = 0; status == BL_OK && i < sizeof scales / sizeof *scales; i++) {
        status = print_range(scales[i], context);
    }
    if (status != BL_OK) {
        (void)fprintf(stderr, "retrieval: %s\n", bl_context_message(context));
    }
    bl_context_free(context);
    return status == BL_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
