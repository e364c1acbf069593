#include "fit/laws/screen.h"

#include "fit/best/search.h"

/* The screen only ranks, so a sample serves, if it has several points for each unknown. */
enum { LEAST_POINTS = 300, POINTS_EACH = 3 };
/* Where the iteration is slower than this, the largest eigenvalues are close, and any will do. */
enum { POWER_STEPS = 30 };
/* This much of the gradient is added to the values, so no strength exceeds 10^6. */
#define FLOOR 1e-3
/* Directions with less strength than this, all together, are dropped. */
#define NEGLIGIBLE 0.02
/* Noise in a known law leaves about this share of its strength unexplained, at most. */
#define LEAK 0.02
/* Where no more than this is left of a polynomial, the known laws explain it exactly. */
#define EXPLAINED 1e-7

/* Takes from the gradients, a row for each variable, their parts along that of `across`. */
static void keep_tangential(double *gradients, const double *across, slong size, slong nvars)
{
    double *normal = BL_NEW(double, nvars + size);
    double *along = normal + nvars;
    for (slong v = 0; v < nvars; v++) {
        normal[v] = bl_dense_dot(gradients + v * size, across, size);
    }
    bl_dense_normalise(normal, nvars);
    bl_dense_combine(along, normal, gradients, nvars, size);
    for (slong v = 0; v < nvars; v++) {
        bl_dense_add_multiple(gradients + v * size, -normal[v], along, size);
    }
    bl_free(normal);
}

/* Each monomial's row holds its weighted values; `slopes` gets the Gram matrix of the gradients. */
static bl_status sample(double *rows, double *slopes, slong length, bl_best *dense,
                        const double *across, const slong *points, slong count, bl_context *context)
{
    const bl_monomials *monomials = dense->space.monomials;
    slong size = monomials->count;
    slong nvars = dense->whole->nvars;
    double *weights = BL_NEW(double, count + nvars * size);
    double *gradients = weights + count;
    double *values = dense->surface.values;
    bl_even_weights(weights, dense, NULL, points, count);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < count; i++) {
        bl_move_gradients(gradients, dense, points[i]);
        for (slong t = 0; t < size; t++) {
            rows[t * length + i] = sqrt(weights[i]) * values[t];
        }
        if (across != NULL) {
            keep_tangential(gradients, across, size, nvars);
        }
        for (slong v = 0; v < nvars; v++) {
            bl_add_square(slopes, weights[i], gradients + v * size, size);
        }
        status = i % 16 == 15 ? bl_poll(context) : BL_OK;
    }
    bl_free(weights);
    return status;
}

/* Cholesky's method with the largest pivot first, until little is left. */
static void compress(bl_screen *screen, double *form)
{
    slong size = screen->size;
    while (screen->rank < size) {
        slong pivot = 0;
        double trace = 0;
        for (slong j = 0; j < size; j++) {
            trace += form[j * size + j];
            pivot = form[j * size + j] > form[pivot * size + pivot] ? j : pivot;
        }
        if (!(trace > NEGLIGIBLE)) {
            break;
        }
        double *row = screen->gradient + screen->rank++ * size;
        bl_dense_add_multiple(row, 1 / sqrt(form[pivot * size + pivot]), form + pivot * size, size);
        for (slong j = 0; j < size; j++) {
            bl_dense_add_multiple(form + j * size, -row[j], row, size);
        }
    }
}

/* `slopes` becomes a Cholesky factor, whose rows, made small, continue the rows of values. */
static bl_status factorise(bl_screen *screen, double *rows, double *slopes, slong count,
                           bl_context *context)
{
    slong size = screen->size;
    slong length = count + size;
    double *copy = BL_NEW(double, size *length);
    double largest = 0;
    for (slong t = 0; t < size; t++) {
        largest = fmax(largest, slopes[t * size + t]);
    }
    for (slong t = 0; t < size; t++) {
        slopes[t * size + t] += 1e-14 * slopes[t * size + t] + 1e-40 * largest + 1e-300;
    }
    bl_dense_cholesky_ridge(slopes, size, 0);
    for (slong t = 0; t < size; t++) {
        for (slong l = 0; l < size; l++) {
            slopes[t * size + l] = l <= t ? slopes[t * size + l] : 0;
            rows[t * length + count + l] = FLOOR * slopes[t * size + l];
        }
    }
    BL_COPY(copy, rows, size * length);
    bl_status status = bl_whiten(rows, screen->change, size, length, 1e-18, false, context);
    for (slong t = 0; status == BL_OK && t < size; t++) {
        for (slong l = 0; l <= t; l++) {
            screen->values[t * size + l] =
                bl_dense_dot(copy + t * length, rows + l * length, length);
        }
        for (slong l = 0; l < size; l++) {
            copy[t * length + l] = rows[t * length + count + l] / FLOOR;
        }
        for (slong l = 0; l <= t; l++) {
            slopes[t * size + l] = bl_dense_dot(copy + t * length, copy + l * length, size);
            slopes[l * size + t] = slopes[t * size + l];
        }
    }
    if (status == BL_OK) {
        compress(screen, slopes);
    }
    bl_free(copy);
    return status;
}

bool bl_screen_normalise(double *vector, const bl_screen *screen)
{
    double norm = bl_dense_norm(vector, screen->size);
    bool usable = norm > 0 && isfinite(norm);
    for (slong j = 0; j < screen->width; j++) {
        vector[j] = usable ? vector[j] / norm : 0;
    }
    return usable;
}

/* Fills in a vector from its first part. */
static void complete(double *vector, const bl_screen *screen)
{
    double *gradient = vector + screen->size;
    for (slong e = 0; e < screen->rank; e++) {
        gradient[e] = bl_dense_dot(screen->gradient + e * screen->size, vector, screen->size);
        gradient[screen->rank + e] = gradient[e];
    }
    bl_dense_project(gradient + screen->rank, screen->known_gradients, screen->known_rank,
                     screen->rank);
    bl_screen_normalise(vector, screen);
}

static void describe_variables(bl_screen *screen, const bl_cloud *view, const slong *points,
                               slong count)
{
    for (slong v = 0; v < view->nvars; v++) {
        screen->offsets[v] = bl_scaled_double(view->centre + v, view->exponents[v]);
        slong near = 0;
        for (slong i = 0; i < count; i++) {
            near += fabs(bl_cloud_point(view, points[i])[v] + screen->offsets[v]) <=
                    bl_cloud_radii(view, points[i])[v];
        }
        screen->factors[v] = near == 0;
    }
}

bl_status bl_screen_init(bl_screen *screen, bl_best *dense, const bl_cloud *view,
                         const double *across, bl_context *context)
{
    slong size = dense->space.size;
    *screen = (bl_screen){.monomials = dense->space.monomials, .size = size};
    BL_TRY(bl_reserve(context, 400 * (double)size * (double)size, "the search for laws"));
    bl_pool *pool = &screen->pool;
    screen->values = bl_pool_doubles(pool, size * size);
    screen->change = bl_pool_doubles(pool, size * size);
    screen->gradient = bl_pool_doubles(pool, size * size);
    screen->known_values = bl_pool_doubles(pool, size * size);
    screen->known_gradients = bl_pool_doubles(pool, size * size);
    screen->vectors = bl_pool_doubles(pool, 3 * size * size);
    screen->offsets = bl_pool_doubles(pool, view->nvars);
    screen->factors = BL_POOL_NEW(pool, bool, view->nvars);
    slong most = FLINT_MAX(LEAST_POINTS, POINTS_EACH * size);
    slong *points = bl_pool_indices(pool, most);
    slong count = bl_cloud_spread(points, view, most);
    double *square = bl_pool_doubles(pool, size * size);
    double *rows = bl_pool_doubles(pool, size * (count + size));
    describe_variables(screen, view, points, count);
    BL_TRY(sample(rows, square, count + size, dense, across, points, count, context));
    BL_TRY(factorise(screen, rows, square, count, context));
    screen->width = size + 2 * screen->rank;
    /* Row t of the square becomes the table's own monomial t, on those of the frame. */
    bl_monomials_expand(rows, screen->monomials, screen->offsets, NULL, 1);
    bl_dense_transpose(square, rows, size, size);
    for (slong t = 0; t < size; t++) {
        double *vector = screen->vectors + t * screen->width;
        bl_dense_combine(vector, square + t * size, screen->values, t + 1, size);
        complete(vector, screen);
    }
    return BL_OK;
}

void bl_screen_clear(bl_screen *screen)
{
    bl_pool_clear(&screen->pool);
    bl_free(screen->supports);
    *screen = (bl_screen){0};
}

void bl_screen_duals(double *duals, const bl_screen *screen, bool centred)
{
    slong size = screen->size;
    slong nvars = screen->monomials->terms.nvars;
    double *table = BL_NEW(double, size *size + nvars);
    double *origin = table + size * size;
    bl_dense_add_multiple(origin, centred ? 0 : -1, screen->offsets, nvars);
    bl_monomials_expand(table, screen->monomials, origin, NULL, 1);
    for (slong t = 0; t < size; t++) {
        double *dual = duals + t * screen->width;
        for (slong l = 0; l < size; l++) {
            dual[l] = bl_dense_dot(screen->change + l * size, table + t * size, l + 1);
        }
        complete(dual, screen);
    }
    bl_free(table);
}

/* Adds a row to orthonormal ones, unless they explain it but for noise. */
static void extend(double *rows, slong *count, double *row, slong length)
{
    bl_dense_normalise(row, length);
    bl_dense_project(row, rows, *count, length);
    if (*count < length && bl_dense_norm(row, length) > 1e-9 &&
        bl_dense_orthogonalise(row, rows, *count, length)) {
        BL_COPY(rows + *count * length, row, length);
        ++*count;
    }
}

static void note_support(bl_screen *screen, const bl_support *support,
                         const bl_exponent *multiplier, bl_exponent *term)
{
    const bl_terms *all = &screen->monomials->terms;
    BL_RESIZE(screen->supports, slong, (screen->support_count + 1) * (screen->size + 1));
    slong *known = screen->supports + screen->support_count++ * (screen->size + 1);
    BL_ZERO(known, screen->size);
    known[screen->size] = support->size;
    for (slong j = 0; j < support->size; j++) {
        for (slong v = 0; v < all->nvars; v++) {
            term[v] = multiplier[v] + bl_terms_at(&support->monomials.terms, support->leads[j])[v];
        }
        known[bl_terms_find(all, term)] = 1;
    }
}

bl_status bl_screen_learn(bl_screen *screen, const bl_support *support, const double *polynomial,
                          bl_context *context)
{
    const bl_monomials *monomials = &support->monomials;
    const bl_terms *all = &screen->monomials->terms;
    bl_exponent *term = BL_POOL_NEW(&screen->pool, bl_exponent, all->nvars);
    double *vector = bl_pool_doubles(&screen->pool, screen->width);
    for (slong m = 0; m < screen->size; m++) {
        const bl_exponent *multiplier = bl_terms_at(all, m);
        if (bl_term_degree(multiplier, all->nvars) + monomials->degree >
            screen->monomials->degree) {
            break;
        }
        note_support(screen, support, multiplier, term);
        BL_ZERO(vector, screen->width);
        for (slong t = 0; t < monomials->count; t++) {
            for (slong v = 0; v < all->nvars; v++) {
                term[v] = multiplier[v] + bl_terms_at(&monomials->terms, t)[v];
            }
            bl_dense_add_multiple(vector, polynomial[t],
                                  screen->values + bl_terms_find(all, term) * screen->size,
                                  screen->size);
        }
        complete(vector, screen);
        extend(screen->known_values, &screen->known_count, vector, screen->size);
        extend(screen->known_gradients, &screen->known_rank, vector + screen->size, screen->rank);
        BL_TRY(bl_poll(context));
    }
    for (slong t = 0; t < screen->size; t++) {
        complete(screen->vectors + t * screen->width, screen);
    }
    return BL_OK;
}

double bl_screen_unexplained(const bl_screen *screen)
{
    double *column = BL_NEW(double, screen->rank);
    double sum = 0;
    for (slong j = 0; j < screen->size; j++) {
        for (slong e = 0; e < screen->rank; e++) {
            column[e] = screen->gradient[e * screen->size + j];
        }
        bl_dense_project(column, screen->known_gradients, screen->known_rank, screen->rank);
        sum += bl_dense_dot(column, column, screen->rank);
    }
    bl_free(column);
    return sum;
}

/* The greatest strength of a combination of vectors, which are first made orthonormal: all of it,
 * or the part that is not explained. The power method finds it. */
static double strongest(double *units, slong count, const bl_screen *screen, bool fresh)
{
    slong width = screen->width;
    for (slong j = 0; j < count; j++) {
        double *unit = units + j * width;
        for (slong l = 0; l < 2 * j; l++) {
            bl_screen_project(unit, units + l % j * width, screen);
        }
        if (fresh && bl_dense_norm(unit, screen->size) < EXPLAINED) {
            return 0;
        }
        bl_screen_normalise(unit, screen);
    }
    const double *gradients = units + screen->size + (fresh ? screen->rank : 0);
    double *form = BL_NEW(double, count *(count + 2));
    double *factors = form + count * count;
    double *next = factors + count;
    slong largest = 0;
    for (slong j = 0; j < count; j++) {
        for (slong l = 0; l <= j; l++) {
            form[j * count + l] =
                bl_dense_dot(gradients + j * width, gradients + l * width, screen->rank);
            form[l * count + j] = form[j * count + l];
        }
        largest = form[j * count + j] > form[largest * count + largest] ? j : largest;
    }
    factors[largest] = 1;
    double strength = 0;
    for (int step = 0; step < POWER_STEPS; step++) {
        double before = strength;
        bl_dense_combine(next, factors, form, count, count);
        strength = bl_dense_normalise(next, count);
        BL_COPY(factors, next, count);
        if (!(strength > before * (1 + 1e-4))) {
            break;
        }
    }
    bl_free(form);
    return isfinite(strength) ? strength : 0;
}

/* A polynomial is new if what is left of it, modulo the known laws, is strong by itself. */
double bl_screen_strength(const bl_screen *screen, const slong *terms, slong count)
{
    slong width = screen->width;
    double *units = BL_NEW(double, count *width);
    for (slong j = 0; j < count; j++) {
        BL_COPY(units + j * width, screen->vectors + terms[j] * width, width);
    }
    double strength = strongest(units, count, screen, false);
    if (screen->known_count > 0 && strength >= BL_LEAST_STRENGTH) {
        for (slong j = 0; j < count; j++) {
            bl_dense_project(units + j * width, screen->known_values, screen->known_count,
                             screen->size);
        }
        bool is_new =
            strongest(units, count, screen, true) > fmax(BL_LEAST_STRENGTH, LEAK * strength);
        strength = is_new ? strength : 0;
    }
    bl_free(units);
    return strength;
}

bool bl_screen_has_known(const bl_screen *screen, const slong *terms, slong count)
{
    for (slong i = 0; i < screen->support_count; i++) {
        const slong *known = screen->supports + i * (screen->size + 1);
        slong found = 0;
        for (slong j = 0; known[screen->size] <= count && j < count; j++) {
            found += known[terms[j]];
        }
        if (found == known[screen->size]) {
            return true;
        }
    }
    return false;
}
