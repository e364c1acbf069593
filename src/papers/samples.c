#include "core/random.h"
#include "papers/retrieval.h"

#include <math.h>

#define TURN 6.283185307179586
/* The points are cut to 9 decimals. */
#define UNITS 1000000000L

enum { MOST_VARIABLES = 3 };

typedef double cloud[BL_SAMPLE_POINTS][MOST_VARIABLES];

static double gaussian(bl_random *random)
{
    double length = sqrt(-2 * log(bl_random_uniform(random)));
    return length * cos(TURN * bl_random_uniform(random));
}

static void parametrise(double *point, bl_sampled_variety variety, bl_random *random)
{
    double u = 2 * bl_random_uniform(random) - 1;
    double v = 2 * bl_random_uniform(random) - 1;
    if (variety == BL_ROSE) {
        point[0] = sin(TURN * u) * cos(TURN * u / 2);
        point[1] = sin(TURN * u) * sin(TURN * u / 2);
    } else if (variety == BL_CUBIC) {
        double t = 2.5 * u;
        point[0] = 3 * (3 - t * t);
        point[1] = t * (3 - t * t);
        point[2] = point[0] + point[1];
    } else {
        point[0] = v * (u * u - v * v);
        point[1] = u;
        point[2] = u * u - v * v;
    }
}

static void centre(cloud points)
{
    for (int j = 0; j < MOST_VARIABLES; j++) {
        double sum = 0;
        for (int i = 0; i < BL_SAMPLE_POINTS; i++) {
            sum += points[i][j];
        }
        for (int i = 0; i < BL_SAMPLE_POINTS; i++) {
            points[i][j] -= sum / BL_SAMPLE_POINTS;
        }
    }
}

static void draw(cloud points, const bl_sample *sample)
{
    bl_random random = {sample->variety};
    for (int i = 0; i < BL_SAMPLE_POINTS; i++) {
        parametrise(points[i], sample->variety, &random);
    }
    centre(points);
    double length = 0;
    for (int i = 0; i < BL_SAMPLE_POINTS; i++) {
        length += hypot(hypot(points[i][0], points[i][1]), points[i][2]) / BL_SAMPLE_POINTS;
    }
    random.state += (uint64_t)sample->seed << 32;
    for (int i = 0; i < BL_SAMPLE_POINTS; i++) {
        for (int j = 0; j < MOST_VARIABLES; j++) {
            points[i][j] = points[i][j] / length + sample->noise * gaussian(&random) / 100;
        }
    }
    centre(points);
}

bl_status bl_sample_points(bl_points **points, const bl_sample *sample, bl_context *context)
{
    cloud drawn = {{0}};
    draw(drawn, sample);
    mpq_t coordinate;
    mpq_init(coordinate);
    bl_value *rows = bl_value_new_list();
    for (int i = 0; i < BL_SAMPLE_POINTS; i++) {
        bl_value *row = bl_value_new_list();
        for (int j = 0; j < (sample->variety == BL_ROSE ? 2 : 3); j++) {
            mpz_set_d(mpq_numref(coordinate), drawn[i][j] * UNITS);
            mpz_mul_si(mpq_numref(coordinate), mpq_numref(coordinate), sample->scale_numerator);
            mpz_set_si(mpq_denref(coordinate), sample->scale_denominator);
            mpz_mul_si(mpq_denref(coordinate), mpq_denref(coordinate), UNITS);
            bl_list_append(row, bl_value_new_rational(coordinate));
        }
        bl_list_append(rows, row);
    }
    bl_status status = bl_points_new(points, rows, NULL, context);
    bl_value_free(rows);
    mpq_clear(coordinate);
    return status;
}
