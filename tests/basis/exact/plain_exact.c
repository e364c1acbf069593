#include "basis/exact/plain_exact.h"

#include "basis/exact/border_basis.h"

enum { GENERIC, CROWDED, FRACTIONS, DECIMALS, ON_A_CURVE, MIRRORED, SPARSE, KINDS };

static void term_at(fmpq_t value, const bl_exponent *term, const fmpq *point, slong nvars)
{
    fmpq_one(value);
    for (slong j = 0; j < nvars; j++) {
        for (bl_exponent e = 0; e < term[j]; e++) {
            fmpq_mul(value, value, point + j);
        }
    }
}

void plain_value_at(fmpq_t value, const bl_value *polynomial, const fmpq *point)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(value);
    for (size_t i = 0; i < bl_value_length(polynomial); i++) {
        term_at(term, bl_value_exponents(polynomial, i), point,
                (slong)bl_value_variable_count(polynomial));
        fmpq_addmul(value, term, bl_value_mid(bl_value_at(polynomial, i)));
    }
    fmpq_clear(term);
}

/* Each row holds a polynomial's values and then its coefficients. */
typedef struct {
    const bl_points *points;
    bl_terms accepted;
    fmpq_mat_t rows;
    slong *pivots;
} reducer;

/* The vanishing polynomial with this lead, or NULL after accepting the term. */
static bl_value *reduce_term(reducer *state, const bl_exponent *term)
{
    slong count = state->points->count;
    slong rank = state->accepted.length;
    fmpq *row = fmpq_mat_entry(state->rows, rank, 0);
    for (slong i = 0; i < count; i++) {
        term_at(row + i, term, bl_point(state->points, i), state->points->nvars);
        fmpq_zero(row + count + i);
    }
    fmpq_t factor;
    fmpq_init(factor);
    for (slong k = 0; k < rank; k++) {
        fmpq_div(factor, row + state->pivots[k], fmpq_mat_entry(state->rows, k, state->pivots[k]));
        for (slong i = 0; i < 2 * count; i++) {
            fmpq_submul(row + i, factor, fmpq_mat_entry(state->rows, k, i));
        }
    }
    fmpq_clear(factor);
    for (slong i = 0; i < count; i++) {
        if (!fmpq_is_zero(row + i)) {
            state->pivots[rank] = i;
            fmpq_one(row + count + rank);
            bl_terms_add(&state->accepted, term);
            return NULL;
        }
    }
    return bl_polynomial_from_fmpq(term, &state->accepted, row + count, rank);
}

static bool find_polynomial(bl_value *polynomials, reducer *state, bl_terms *seen,
                            bl_ordering ordering, slong max_degree)
{
    bl_terms corners = bl_corners(&state->accepted, ordering);
    bool found = false;
    for (slong i = 0; !found && i < corners.length; i++) {
        const bl_exponent *term = bl_terms_at(&corners, i);
        found = bl_terms_find(seen, term) < 0 &&
                (max_degree < 0 || bl_term_degree(term, seen->nvars) <= max_degree);
        bl_value *polynomial = found ? reduce_term(state, term) : NULL;
        if (polynomial != NULL) {
            bl_terms_add(seen, term);
            bl_list_append(polynomials, polynomial);
        }
    }
    bl_terms_clear(&corners);
    return found;
}

const bl_value *plain_exact_basis(const bl_points *points, bl_ordering ordering, slong max_degree)
{
    reducer state = {.points = points, .pivots = BL_NEW(slong, points->count)};
    bl_terms others;
    bl_terms_init(&state.accepted, points->nvars);
    bl_terms_init(&others, points->nvars);
    fmpq_mat_init(state.rows, points->count + 1, 2 * points->count);
    bl_value *result = bl_value_new_record();
    bl_value *polynomials = bl_value_new_list();
    while (find_polynomial(polynomials, &state, &others, ordering, max_degree)) {
    }
    bl_record_set(result, "order_ideal", bl_terms_to_value(&state.accepted));
    bl_record_set(result, "polynomials", polynomials);
    if (state.accepted.length == points->count) {
        bl_value *basis = bl_value_new_list();
        bl_terms_clear(&others);
        others = bl_border(&state.accepted, ordering);
        for (slong i = 0; i < others.length; i++) {
            bl_list_append(basis, reduce_term(&state, bl_terms_at(&others, i)));
        }
        bl_record_set(result, "border_basis", basis);
    }
    bl_terms_clear(&state.accepted);
    bl_terms_clear(&others);
    fmpq_mat_clear(state.rows);
    bl_free(state.pivots);
    return test_keep(result);
}

void assert_plain_exact_basis(const bl_points *points, bl_ordering ordering, slong max_degree)
{
    static const char *const keys[] = {"order_ideal", "polynomials", "border_basis"};
    bl_buffer settings = {0};
    bl_buffer_printf(&settings, "order=%s", bl_ordering_name(ordering));
    if (max_degree >= 0) {
        bl_buffer_printf(&settings, " max-degree=%ld", (long)max_degree);
    }
    const bl_value *result = test_run("basis", points, bl_buffer_text(&settings));
    bl_buffer_clear(&settings);
    const bl_value *expected = plain_exact_basis(points, ordering, max_degree);
    for (size_t i = 0; i < BL_COUNT_OF(keys); i++) {
        ck_assert_msg(
            bl_value_equal(bl_record_get(result, keys[i]), bl_record_get(expected, keys[i])),
            "%s differs", keys[i]);
    }
}

static void assert_sharp_around(const bl_value *ball, const fmpq_t exact, slong digits)
{
    fmpq_t error;
    fmpq_t size;
    fmpq_init(error);
    fmpq_init(size);
    ck_assert_ptr_nonnull(bl_value_rad(ball));
    fmpq_sub(error, bl_value_mid(ball), exact);
    fmpq_abs(error, error);
    ck_assert(fmpq_cmp(error, bl_value_rad(ball)) <= 0);
    fmpq_set_si(size, 10, 1);
    fmpq_pow_si(size, size, 1 - digits);
    fmpq_mul(size, size, bl_value_mid(ball));
    fmpq_abs(size, size);
    ck_assert(fmpq_cmp(bl_value_rad(ball), size) <= 0);
    fmpq_clear(error);
    fmpq_clear(size);
}

void assert_encloses(const bl_value *basis, const bl_value *exact, slong digits)
{
    ck_assert_uint_eq(bl_value_length(basis), bl_value_length(exact));
    for (size_t j = 0; j < bl_value_length(exact); j++) {
        const bl_value *found = bl_value_at(basis, j);
        const bl_value *wanted = bl_value_at(exact, j);
        ck_assert_uint_eq(bl_value_length(found), bl_value_length(wanted));
        ck_assert_mem_eq(bl_value_exponents(found, 0), bl_value_exponents(wanted, 0),
                         bl_value_length(wanted) * bl_value_variable_count(wanted) *
                             sizeof(bl_exponent));
        for (size_t i = 1; i < bl_value_length(wanted); i++) {
            assert_sharp_around(bl_value_at(found, i), bl_value_mid(bl_value_at(wanted, i)),
                                digits);
        }
    }
}

void plain_init_order_ideal(bl_terms *terms, const bl_points *points, const bl_value *result)
{
    const bl_value *listed = bl_record_get(result, "order_ideal");
    bl_terms_init(terms, points->nvars);
    for (size_t i = 0; i < bl_value_length(listed); i++) {
        bl_terms_add(terms, bl_value_exponents(bl_value_at(listed, i), 0));
    }
}

const bl_value *solved_border_basis(const bl_points *points, const bl_terms *terms,
                                    bl_ordering ordering, slong digits)
{
    bl_walk walk = {
        .conditions = bl_conditions_of_points(points), .points = points, .digits = digits};
    bl_gauge gauge;
    bl_gauge_init(&gauge, &walk);
    gauge.fixed = true;
    bl_value *basis = NULL;
    bl_value *relation = NULL;
    bl_terms border = bl_border(terms, ordering);
    assert_ok(bl_border_basis_of_conditions(&basis, &relation, &walk.conditions, terms, &border,
                                            digits > 0 ? &gauge : NULL, test_context()));
    bl_terms_clear(&border);
    bl_gauge_clear(&gauge);
    ck_assert_ptr_null(relation);
    return test_keep(basis);
}

void assert_enclosed_border_basis(const bl_points *points, bl_ordering ordering, slong digits)
{
    const bl_value *expected = plain_exact_basis(points, ordering, -1);
    bl_terms terms;
    plain_init_order_ideal(&terms, points, expected);
    const bl_value *basis = solved_border_basis(points, &terms, ordering, digits);
    bl_terms_clear(&terms);
    assert_encloses(basis, bl_record_get(expected, "border_basis"), digits);
}

static void random_coordinate(fmpq_t x, const fmpq *point, slong j, slong nvars, bool odd_row,
                              slong kind, uint64_t *seed)
{
    slong range = kind == CROWDED ? 2 : kind == DECIMALS ? 900 : 9;
    slong denominator = kind == FRACTIONS ? 1 + test_random(seed, 30) : kind == DECIMALS ? 100 : 1;
    fmpq_set_si(x, test_random(seed, 2 * range + 1) - range, (ulong)denominator);
    if (kind == ON_A_CURVE && j > 0) {
        fmpq_mul(x, point + j - 1, point);
        fmpq_sub_si(x, x, j);
    } else if (kind == MIRRORED && odd_row) {
        fmpq_mul_si(x, point + j - nvars, j == 1 ? 1 : -1);
    } else if (kind == SPARSE && test_random(seed, 2) == 0) {
        fmpq_zero(x);
    }
}

const bl_points *plain_random_points(uint64_t *seed, slong most_rows)
{
    slong kind = test_random(seed, KINDS);
    slong nvars = 1 + test_random(seed, 4);
    slong rows = 1 + test_random(seed, most_rows);
    rows += kind == MIRRORED && rows % 2 == 1;
    fmpq *coordinates = _fmpq_vec_init(rows * nvars);
    for (slong at = 0; at < rows * nvars; at++) {
        random_coordinate(coordinates + at, coordinates + at - at % nvars, at % nvars, nvars,
                          at / nvars % 2 == 1, kind, seed);
    }
    bl_points *points = NULL;
    assert_ok(bl_points_adopt(&points, coordinates, rows, nvars, NULL, test_context()));
    return test_keep_points(points);
}
