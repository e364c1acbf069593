#include "core/context.h"

#include <inttypes.h>
#include <sys/resource.h>
#include <unistd.h>

#define MEGABYTE 1e6

static const struct {
    const char *name;
    int64_t fallback;
    int64_t ceiling; /* keeps exponents, sizes and the depth of recursion in range */
} limits[BL_LIMIT_COUNT] = {
    [BL_LIMIT_POINTS] = {"points", 50000000, INT64_C(1) << 40},
    [BL_LIMIT_VARIABLES] = {"variables", 1000, 1 << 20},
    [BL_LIMIT_DIGITS] = {"digits", 1000000, 100000000},
    [BL_LIMIT_EXPONENT] = {"exponent", 10000, 100000000},
    [BL_LIMIT_DEGREE] = {"degree", 10000, 1 << 28},
    [BL_LIMIT_NESTING] = {"nesting", 200, 2000},
    [BL_LIMIT_TERMS] = {"terms", 1000000, INT64_C(1) << 40},
    [BL_LIMIT_CERTIFICATE] = {"certificate", 500000000, INT64_MAX},
    [BL_LIMIT_MEMORY] = {"memory", 0, INT64_MAX},
};

/* Half of what the process can have, since estimates are rough. */
static int64_t default_memory(void)
{
    int64_t pages = sysconf(_SC_PHYS_PAGES);
    int64_t bytes = pages > 0 ? pages * sysconf(_SC_PAGESIZE) : INT64_C(4000000000);
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur < (rlim_t)bytes) {
        bytes = (int64_t)cap.rlim_cur;
    }
    return bytes / 2;
}

static bool is_limit(bl_limit limit)
{
    return (unsigned)limit < BL_LIMIT_COUNT;
}

void bl_set_default_limits(bl_context *context)
{
    for (int i = 0; i < BL_LIMIT_COUNT; i++) {
        context->limits[i] = limits[i].fallback;
    }
    context->limits[BL_LIMIT_MEMORY] = default_memory();
}

const char *bl_limit_name(bl_limit limit)
{
    return is_limit(limit) ? limits[limit].name : NULL;
}

void bl_context_set_limit(bl_context *context, bl_limit limit, int64_t value)
{
    if (context != NULL && is_limit(limit)) {
        context->limits[limit] = FLINT_MIN(value, limits[limit].ceiling);
    }
}

int64_t bl_context_limit(const bl_context *context, bl_limit limit)
{
    return context != NULL && is_limit(limit) ? context->limits[limit] : 0;
}

bl_status bl_check_limit(bl_context *context, bl_limit limit, int64_t amount, const char *what)
{
    if (amount <= context->limits[limit]) {
        return BL_OK;
    }
    return BL_FAIL(context, BL_LIMIT,
                   "%s is past the limit of %" PRId64 "; raise it with --limit %s=N", what,
                   context->limits[limit], limits[limit].name);
}

bl_status bl_reserve(bl_context *context, double bytes, const char *what)
{
    double most = (double)context->limits[BL_LIMIT_MEMORY];
    if (bytes <= most) {
        return BL_OK;
    }
    return BL_FAIL(context, BL_LIMIT,
                   "%s would take about %.0f MB, past the limit of %.0f MB; raise it with --limit "
                   "memory=BYTES",
                   what, bytes / MEGABYTE, most / MEGABYTE);
}
