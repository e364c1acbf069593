/* The C library picks its exp and log by the processor, and their last bits differ. */
#include "linalg/dense/dense.h"

static const double LOG_TWO = 0.6931471805599453;

double bl_dense_exp(double x)
{
    x = x > -700 ? FLINT_MIN(x, 700) : -700;
    int twos = (int)(x / LOG_TWO + (x < 0 ? -0.5 : 0.5));
    double rest = x - twos * LOG_TWO;
    double sum = 1;
    for (int term = 10; term > 0; term--) {
        sum = 1 + sum * (rest / term);
    }
    return ldexp(sum, twos);
}

/* log m = 2 artanh((m - 1) / (m + 1)), with m brought near 1. */
double bl_dense_log(double x)
{
    int twos = 0;
    double mantissa = frexp(x > 1e-300 ? FLINT_MIN(x, 1e300) : 1e-300, &twos) * sqrt(2);
    double ratio = (mantissa - 1) / (mantissa + 1);
    double sum = 0;
    for (int term = 15; term > 0; term -= 2) {
        sum = 1.0 / term + sum * ratio * ratio;
    }
    return 2 * ratio * sum + (twos - 0.5) * LOG_TWO;
}
