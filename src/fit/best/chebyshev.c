/* The dual simplex method, on the unknowns (step, t). A vertex has size + 1 tight constraints, each
 * either +-(residual + slopes . step) <= t for a row, or +-step[j] <= reach. */
#include "fit/best/search.h"

/* The method takes about 3 exchanges for each unknown; more than this means that it cycles. */
enum { EXCHANGES_EACH = 12, SPARE_EXCHANGES = 40 };
/* Rounding noise, after some hundreds of exchanges on numbers near 1. */
#define NEGLIGIBLE 1e-10

typedef struct {
    slong size, count;
    const double *slopes, *residuals;
    double reach;
    double *vertex;
    double *edges; /* edge r loosens only tight constraint r; its last entry is minus the dual */
    slong *tight;  /* a row, or -1 for a bound */
    double *normal, *parts, *values;
} simplex;

static void start(simplex *work)
{
    slong size = work->size;
    slong worst = 0;
    for (slong i = 0; i < work->count; i++) {
        worst = fabs(work->residuals[i]) > fabs(work->residuals[worst]) ? i : worst;
    }
    double sign = copysign(1, work->residuals[worst]);
    work->vertex[size] = fabs(work->residuals[worst]);
    for (slong j = 0; j < size; j++) {
        double slope = sign * work->slopes[j * work->count + worst];
        double side = -copysign(1, slope);
        work->edges[j * (size + 1) + j] = side;
        work->edges[j * (size + 1) + size] = side * slope;
        work->vertex[j] = side * work->reach;
        work->vertex[size] += slope * work->vertex[j];
        work->tight[j] = -1;
    }
    work->edges[size * (size + 1) + size] = -1;
    work->tight[size] = worst;
}

/* Sets the normal of the constraint that is most violated, and says by how much. */
static double most_violated(simplex *work, slong *row)
{
    slong size = work->size;
    bl_dense_combine(work->values, work->vertex, work->slopes, size, work->count);
    double largest = -1;
    for (slong i = 0; i < work->count; i++) {
        work->values[i] += work->residuals[i];
        if (fabs(work->values[i]) > largest) {
            largest = fabs(work->values[i]);
            *row = i;
        }
    }
    double violation = largest - work->vertex[size];
    slong bound = -1;
    for (slong j = 0; j < size; j++) {
        work->normal[j] = copysign(1, work->values[*row]) * work->slopes[j * work->count + *row];
        if (fabs(work->vertex[j]) - work->reach > violation) {
            violation = fabs(work->vertex[j]) - work->reach;
            bound = j;
        }
    }
    work->normal[size] = -1;
    if (bound >= 0) {
        BL_ZERO(work->normal, size + 1);
        work->normal[bound] = copysign(1, work->vertex[bound]);
        *row = -1;
    }
    return violation;
}

static bool exchange(simplex *work, slong row, double violation)
{
    slong width = work->size + 1;
    slong leaving = -1;
    double least = INFINITY;
    for (slong r = 0; r < width; r++) {
        work->parts[r] = bl_dense_dot(work->normal, work->edges + r * width, width);
        /* The small addition prefers large pivots among ties. */
        double ratio = (fmax(0, -work->edges[r * width + work->size]) + 1e-13) / work->parts[r];
        if (work->parts[r] > NEGLIGIBLE && ratio < least) {
            least = ratio;
            leaving = r;
        }
    }
    if (leaving < 0) {
        return false;
    }
    double *edge = work->edges + leaving * width;
    for (slong j = 0; j < width; j++) {
        edge[j] /= work->parts[leaving];
    }
    for (slong r = 0; r < width; r++) {
        if (r != leaving) {
            bl_dense_add_multiple(work->edges + r * width, -work->parts[r], edge, width);
        }
    }
    bl_dense_add_multiple(work->vertex, -violation, edge, width);
    work->tight[leaving] = row;
    return true;
}

bl_status bl_chebyshev_step(double *least, double *step, double *duals, const double *slopes,
                            const double *residuals, slong size, slong count, double reach,
                            bl_context *context)
{
    slong width = size + 1;
    bl_pool pool = {0};
    simplex work = {.size = size,
                    .count = count,
                    .slopes = slopes,
                    .residuals = residuals,
                    .reach = reach,
                    .vertex = bl_pool_doubles(&pool, width),
                    .normal = bl_pool_doubles(&pool, width),
                    .parts = bl_pool_doubles(&pool, width),
                    .edges = bl_pool_doubles(&pool, width * width),
                    .values = bl_pool_doubles(&pool, count),
                    .tight = bl_pool_indices(&pool, width)};
    start(&work);
    bl_status status = BL_OK;
    for (slong turn = 0; status == BL_OK && turn < EXCHANGES_EACH * size + SPARE_EXCHANGES;
         turn++) {
        slong row = 0;
        double violation = most_violated(&work, &row);
        if (!(violation > NEGLIGIBLE) || !exchange(&work, row, violation)) {
            break;
        }
        status = turn % 32 == 31 ? bl_poll(context) : BL_OK;
    }
    *least = work.vertex[size];
    BL_COPY(step, work.vertex, size);
    BL_ZERO(duals, count);
    for (slong r = 0; r < width; r++) {
        if (work.tight[r] >= 0) {
            duals[work.tight[r]] += fmax(0, -work.edges[r * width + size]);
        }
    }
    bl_pool_clear(&pool);
    return status;
}
