/* A stand-in for OpenBLAS. FAULT says what it does wrong, and FAULT_PERIOD in which products.
 * It leaves the file "spoiled" once it has spoiled one, and "overlapped" if two calls overlap. */
#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static atomic_int calls, inside;

static void mark(const char *name)
{
    close(open(name, O_CREAT | O_WRONLY, 0600));
}

static void spoil(double *entry)
{
    const char *fault = getenv("FAULT");
    const char *period = getenv("FAULT_PERIOD");
    if (fault != NULL && period != NULL && ++calls % strtol(period, NULL, 10) == 0) {
        *entry = strcmp(fault, "zero") == 0 ? 0 : *entry + strtod(fault, NULL);
        mark("spoiled");
    }
}

void dgemm_(const char *turn_a, const char *turn_b, const int *rows, const int *columns,
            const int *inner, const double *factor, const double *a, const int *a_stride,
            const double *b, const int *b_stride, const double *keep, double *c,
            const int *c_stride)
{
    if (++inside > 1) {
        mark("overlapped");
    }
    for (int j = 0; j < *columns; j++) {
        for (int i = 0; i < *rows; i++) {
            double sum = 0;
            for (int k = 0; k < *inner; k++) {
                sum += a[*turn_a == 'T' ? i * *a_stride + k : k * *a_stride + i] *
                       b[*turn_b == 'T' ? k * *b_stride + j : j * *b_stride + k];
            }
            int at = j * *c_stride + i;
            c[at] = *factor * sum + (*keep == 0 ? 0 : *keep * c[at]);
        }
    }
    spoil(c + calls % *rows);
    inside--;
}

void dgemv_(const char *turn, const int *rows, const int *columns, const double *factor,
            const double *a, const int *stride, const double *x, const int *step,
            const double *keep, double *y)
{
    int one = 1;
    dgemm_(turn, "T", *turn == 'T' ? columns : rows, &one, *turn == 'T' ? rows : columns, factor, a,
           stride, x, step, keep, y, &one);
}

double ddot_(const int *count, const double *x, const int *x_step, const double *y)
{
    double sum = 0;
    for (int i = 0; i < *count; i += *x_step) {
        sum += x[i] * y[i];
    }
    return sum;
}

void daxpy_(const int *count, const double *factor, const double *x, const int *x_step, double *y)
{
    for (int i = 0; i < *count; i += *x_step) {
        y[i] += *factor * x[i];
    }
    spoil(y);
}

/* LAPACK's routines leave their matrix as it is: a bad guess. */
void dgetrf_(void)
{
}

void dgetri_(void)
{
}

void dgeev_(void)
{
}
