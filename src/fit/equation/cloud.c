#include "fit/equation/cloud.h"

/* Radii outside these bounds are lowered, which is safe, so that their squares stay in range. */
#define LEAST_RADIUS 1e-140
#define MOST_RADIUS 1e140
/* A little above the rounding error of a coordinate. */
#define PINNED_RADIUS 1e-12
/* A tolerance below this is lost in that rounding. */
#define UNSEEN_RADIUS 1e-15
/* Products of two integers of this many bits, and their differences, are exact in a word. */
enum { HALF_WORD_BITS = 31, POLL_INTERVAL = 1 << 14 };

/* An exponent e with |number| < 2^e, at most 1 too large. */
static slong size_exponent(const fmpq_t number)
{
    slong exponent = bl_magnitude(number);
    return fabs(bl_scaled_double(number, exponent)) < 1 ? exponent : exponent + 1;
}

/* The number with the fewest digits in the middle half of low .. high. */
static void short_middle(fmpq_t middle, const fmpq_t low, const fmpq_t high)
{
    fmpq *exact = _fmpq_vec_init(3);
    fmpq *reach = exact + 1;
    fmpq *miss = exact + 2;
    fmpq_add(exact, low, high);
    fmpq_div_2exp(exact, exact, 1);
    fmpq_sub(reach, high, low);
    fmpq_div_2exp(reach, reach, 2);
    fmpq_set(middle, exact);
    /* Up to this many digits the miss is far above the reach, by the sizes alone. */
    slong digits = FLINT_MAX(1, (size_exponent(exact) - size_exponent(reach)) * 3 / 10 - 8);
    for (bool found = fmpq_is_zero(reach); !found; digits++) {
        bl_round_decimal(middle, exact, digits, MPFR_RNDN);
        fmpq_sub(miss, middle, exact);
        fmpq_abs(miss, miss);
        found = fmpq_cmp(miss, reach) <= 0;
    }
    _fmpq_vec_clear(exact, 3);
}

static void choose_frame(bl_cloud *cloud, slong v)
{
    const fmpq *low = bl_point(cloud->points, 0) + v;
    const fmpq *high = low;
    for (slong i = 1; i < cloud->count; i++) {
        const fmpq *number = bl_point(cloud->points, i) + v;
        low = fmpq_cmp(number, low) < 0 ? number : low;
        high = fmpq_cmp(number, high) > 0 ? number : high;
    }
    const fmpq *near = fmpq_sgn(low) > 0 ? low : high;
    const fmpq *far = fmpq_sgn(low) > 0 ? high : low;
    fmpq_t size;
    fmpq_init(size);
    /* A column that comes near 0 stays where it is, as its small values would lose digits. */
    if (fmpq_sgn(low) * fmpq_sgn(high) > 0) {
        fmpq_div(size, far, near);
        if (fmpq_cmp_ui(size, 4) < 0) {
            short_middle(cloud->centre + v, low, high);
        }
    }
    slong exponent = WORD_MIN;
    for (int end = 0; end < 2; end++) {
        fmpq_sub(size, end == 0 ? low : high, cloud->centre + v);
        exponent = fmpq_is_zero(size) ? exponent : FLINT_MAX(exponent, size_exponent(size));
    }
    if (exponent == WORD_MIN) {
        exponent = fmpq_is_zero(low) ? 0 : size_exponent(low);
    }
    cloud->exponents[v] = exponent;
    fmpq_clear(size);
}

static bool is_small(const fmpq_t number)
{
    return fmpz_bits(fmpq_numref(number)) <= HALF_WORD_BITS &&
           fmpz_bits(fmpq_denref(number)) <= HALF_WORD_BITS;
}

/* Rounds three times at most. */
static double in_frame(const bl_cloud *cloud, const fmpq_t number, slong v, fmpq_t scratch)
{
    const fmpq *centre = cloud->centre + v;
    if (fmpq_is_zero(centre)) {
        return bl_scaled_double(number, cloud->exponents[v]);
    }
    if (FLINT_BITS == 64 && is_small(number) && is_small(centre)) {
        slong below = *fmpq_denref(number);
        slong above = *fmpq_numref(number) * *fmpq_denref(centre) - *fmpq_numref(centre) * below;
        return ldexp((double)above / (double)(below * *fmpq_denref(centre)),
                     (int)-cloud->exponents[v]);
    }
    fmpq_sub(scratch, number, centre);
    return bl_scaled_double(scratch, cloud->exponents[v]);
}

static void convert_radii(bl_cloud *cloud, slong row)
{
    double *radii = cloud->radii + row * cloud->nvars;
    cloud->pinned[row] = true;
    for (slong v = 0; v < cloud->nvars; v++) {
        double radius =
            bl_scaled_double(bl_tolerance_of(&cloud->tolerance, row) + v, cloud->exponents[v]);
        radii[v] = radius < LEAST_RADIUS ? 0 : fmin(radius, MOST_RADIUS);
        cloud->pinned[row] =
            cloud->pinned[row] && radii[v] <= (cloud->has_tolerance ? UNSEEN_RADIUS : 0);
    }
    for (slong v = 0; cloud->pinned[row] && v < cloud->nvars; v++) {
        radii[v] = PINNED_RADIUS;
    }
}

bl_status bl_cloud_init(bl_cloud *cloud, const bl_points *points, const bl_tolerance *tolerance,
                        bl_context *context)
{
    slong nvars = points->nvars;
    *cloud = (bl_cloud){.points = points,
                        .has_tolerance = tolerance != NULL,
                        .nvars = nvars,
                        .count = points->count};
    bl_pool *pool = &cloud->pool;
    cloud->centre = bl_pool_rationals(pool, nvars);
    cloud->exponents = bl_pool_indices(pool, nvars);
    if (tolerance != NULL) {
        cloud->tolerance = *tolerance;
    } else {
        cloud->tolerance = (bl_tolerance){.shape = BL_ELLIPSOID,
                                          .nvars = nvars,
                                          .rows = 1,
                                          .radii = bl_pool_rationals(pool, nvars)};
        for (slong v = 0; v < nvars; v++) {
            fmpq_one(cloud->tolerance.radii + v);
        }
    }
    slong rows = cloud->tolerance.rows;
    BL_TRY(bl_reserve(context, (double)(points->count + rows) * (double)nvars * sizeof(double),
                      "the points"));
    cloud->coordinates = bl_pool_doubles(pool, points->count * nvars);
    cloud->radii = bl_pool_doubles(pool, rows * nvars);
    cloud->pinned = BL_POOL_NEW(pool, bool, rows);
    for (slong v = 0; v < nvars; v++) {
        BL_TRY(bl_poll(context));
        choose_frame(cloud, v);
    }
    fmpq *scratch = bl_pool_rationals(pool, 1);
    for (slong i = 0; i < points->count; i++) {
        for (slong v = 0; v < nvars; v++) {
            cloud->coordinates[i * nvars + v] =
                in_frame(cloud, bl_point(points, i) + v, v, scratch);
        }
        if (i < rows) {
            convert_radii(cloud, i);
        }
        BL_TRY(i % POLL_INTERVAL == 0 ? bl_poll(context) : BL_OK);
    }
    return BL_OK;
}

void bl_cloud_clear(bl_cloud *cloud)
{
    bl_pool_clear(&cloud->pool);
}

void bl_cloud_scales(fmpq *scales, const bl_cloud *cloud)
{
    for (slong v = 0; v < cloud->nvars; v++) {
        fmpq_set_si(scales + v, 2, 1);
        fmpq_pow_si(scales + v, scales + v, cloud->exponents[v]);
    }
}

/* One point from each of equal stretches, at a place that varies by the golden ratio, since a fixed
 * stride could fall in step with a grid. */
slong bl_cloud_spread(slong *sample, const bl_cloud *cloud, slong most)
{
    slong count = FLINT_MIN(most, cloud->count);
    for (slong i = 0; i < count; i++) {
        slong first = i * cloud->count / count;
        slong length = (i + 1) * cloud->count / count - first;
        double place = fmod(0.6180339887498949 * (double)i, 1);
        sample[i] = bl_cloud_at(cloud, first + (slong)(place * (double)length));
    }
    return count;
}

slong bl_cloud_row(const bl_cloud *cloud, slong point)
{
    slong row = point;
    while (cloud->points->point_of_row[row] != point) {
        row++;
    }
    return row + 1;
}

bl_value *bl_cloud_rows_left_out(const bl_cloud *cloud)
{
    bl_value *rows = bl_value_new_list();
    if (cloud->kept == NULL || cloud->is_sample) {
        return rows;
    }
    bool *in_view = BL_NEW(bool, cloud->points->count);
    for (slong i = 0; i < cloud->count; i++) {
        in_view[cloud->kept[i]] = true;
    }
    for (slong row = 0; row < cloud->points->row_count; row++) {
        if (!in_view[cloud->points->point_of_row[row]]) {
            bl_list_append(rows, bl_value_new_integer(row + 1));
        }
    }
    bl_free(in_view);
    return rows;
}
