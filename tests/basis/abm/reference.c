#include "basis/abm/reference.h"

#include <string.h>

static const bl_points *adopt(fmpq *coordinates, slong count, slong nvars)
{
    bl_points *points = NULL;
    assert_ok(bl_points_adopt(&points, coordinates, count, nvars, NULL, test_context()));
    return test_keep_points(points);
}

const bl_points *random_cloud(uint64_t *seed, cloud_kind kind, slong count, slong nvars)
{
    fmpq *coordinates = _fmpq_vec_init(count * nvars);
    for (slong i = 0; i < count * nvars; i++) {
        slong units = kind == ON_A_LATTICE ? 1
                      : kind == FRACTIONS  ? 1 + test_random(seed, 9999)
                                           : 100;
        fmpq_set_si(coordinates + i, test_random(seed, 2 * units + 1) - units, (ulong)units);
        slong j = i % nvars;
        if (i / nvars % 2 == 1 && kind == MIRRORED) {
            fmpq_mul_si(coordinates + i, coordinates + i - nvars, j == 0 ? -1 : 1);
        } else if (i / nvars % 2 == 1 && kind == SWAPPED) {
            fmpq_set(coordinates + i, coordinates + i - j - 1 - j);
        }
    }
    return adopt(coordinates, count, nvars);
}

const bl_points *scaled_points(const bl_points *points, const char *factor)
{
    bl_value *number = NULL;
    assert_ok(bl_value_parse_number(&number, factor, test_context()));
    fmpq *coordinates = _fmpq_vec_init(points->count * points->nvars);
    for (slong i = 0; i < points->count * points->nvars; i++) {
        fmpq_mul(coordinates + i, points->coordinates + i, bl_value_mid(number));
    }
    bl_value_free(number);
    return adopt(coordinates, points->count, points->nvars);
}

void read_terms(bl_terms *terms, const bl_value *list, slong nvars)
{
    bl_terms_init(terms, nvars);
    for (size_t i = 0; i < bl_value_length(list); i++) {
        bl_terms_add(terms, bl_value_exponents(bl_value_at(list, i), 0));
    }
}

/* The term at the point, or its derivative by one variable. */
static void term_value(fmpq_t value, const bl_exponent *term, const fmpq *point, slong nvars,
                       slong variable)
{
    fmpq_set_si(value, variable < 0 ? 1 : term[variable], 1);
    for (slong j = 0; j < nvars; j++) {
        for (slong power = j == variable; power < term[j]; power++) {
            fmpq_mul(value, value, point + j);
        }
    }
}

/* Definition 4.1. */
static void gradient_weight(fmpq_t weight, const bl_exponent *term, const bl_points *points)
{
    fmpq_t slope;
    fmpq_init(slope);
    slong degrees = 0;
    for (slong j = 0; j < points->nvars; j++) {
        degrees += term[j] * term[j];
        for (slong i = 0; i < points->count; i++) {
            term_value(slope, term, bl_point(points, i), points->nvars, j);
            fmpq_addmul(weight, slope, slope);
        }
    }
    fmpq_set_si(slope, 1, (ulong)FLINT_MAX(degrees, 1));
    fmpq_mul(weight, weight, slope);
    fmpq_clear(slope);
}

void plain_pencil(fmpq_mat_t gram, fmpq_mat_t weights, const bl_points *points,
                  const bl_terms *terms, bool gradient)
{
    fmpq_mat_t values;
    fmpq_mat_t transposed;
    fmpq_mat_init(values, points->count, terms->length);
    fmpq_mat_init(transposed, terms->length, points->count);
    fmpq_mat_init(gram, terms->length, terms->length);
    fmpq_mat_init(weights, terms->length, terms->length);
    for (slong t = 0; t < terms->length; t++) {
        for (slong i = 0; i < points->count; i++) {
            term_value(fmpq_mat_entry(values, i, t), bl_terms_at(terms, t), bl_point(points, i),
                       points->nvars, -1);
        }
        if (gradient) {
            gradient_weight(fmpq_mat_entry(weights, t, t), bl_terms_at(terms, t), points);
        } else {
            fmpq_one(fmpq_mat_entry(weights, t, t));
        }
    }
    fmpq_mat_transpose(transposed, values);
    fmpq_mat_mul(gram, transposed, values);
    fmpq_mat_clear(values);
    fmpq_mat_clear(transposed);
}

bool nothing_vanishes(const bl_points *points, const bl_terms *terms, bool gradient,
                      const fmpq_t eps)
{
    fmpq_mat_t gram;
    fmpq_mat_t weights;
    fmpq_t number;
    fmpq_init(number);
    plain_pencil(gram, weights, points, terms, gradient);
    fmpq_mul(number, eps, eps);
    bool definite = true;
    for (slong size = 1; definite && size <= terms->length; size++) {
        fmpq_submul(fmpq_mat_entry(gram, size - 1, size - 1), number,
                    fmpq_mat_entry(weights, size - 1, size - 1));
        fmpq_mat_t corner;
        fmpq_mat_window_init(corner, gram, 0, 0, size, size);
        fmpq_mat_det(fmpq_mat_entry(weights, 0, 0), corner);
        definite = fmpq_sgn(fmpq_mat_entry(weights, 0, 0)) > 0;
        fmpq_mat_window_clear(corner);
    }
    fmpq_clear(number);
    fmpq_mat_clear(gram);
    fmpq_mat_clear(weights);
    return definite;
}

const bl_value *plain_abm(const bl_points *points, const fmpq_t eps, bool gradient, bool literal)
{
    bl_terms accepted;
    bl_terms border;
    bl_terms_init(&accepted, points->nvars);
    bl_terms_init(&border, points->nvars);
    for (slong degree = 0; degree <= bl_terms_max_degree(&accepted) + 1; degree++) {
        bl_terms_clear(&border);
        border = bl_border(&accepted, BL_DEGREVLEX);
        for (slong i = 0; i < border.length; i++) {
            const bl_exponent *term = bl_terms_at(&border, i);
            if (bl_term_degree(term, points->nvars) == degree &&
                (literal || bl_terms_has_divisors(&accepted, term))) {
                slong index = bl_terms_add(&accepted, term);
                bl_terms_truncate(&accepted,
                                  index + nothing_vanishes(points, &accepted, gradient, eps));
            }
        }
    }
    const bl_value *list = test_keep(bl_terms_to_value(&accepted));
    bl_terms_clear(&accepted);
    bl_terms_clear(&border);
    return list;
}

const bl_value *run_abm(const bl_points *points, const fmpq_t eps, const char *settings)
{
    bl_buffer text = {0};
    bl_buffer_printf(&text, "%s eps=", settings);
    bl_buffer_fraction(&text, eps);
    const bl_value *result = test_run("basis", points, text.text);
    bl_buffer_clear(&text);
    return result;
}

void coefficient_of(arb_t ball, const bl_value *polynomial, const bl_exponent *term)
{
    arb_zero(ball);
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        if (memcmp(bl_value_exponents(polynomial, i), term,
                   bl_value_variable_count(polynomial) * sizeof *term) == 0) {
            bl_value_to_arb(ball, bl_value_at(polynomial, i), TEST_PRECISION);
        }
    }
}
