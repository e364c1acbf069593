#include "stability/attack.h"

#include <math.h>

enum { SAMPLES = 40, GRID = 1000 };

void test_claim_init(test_claim *made, const bl_points *points, const bl_options *options)
{
    made->claim = (bl_claim){points, &made->tolerance, &made->terms};
    bl_terms_init(&made->terms, points->nvars);
    assert_ok(
        bl_tolerance_init_options(&made->tolerance, points, options, BL_ELLIPSOID, test_context()));
    if (bl_options_get(options, "terms") != NULL) {
        assert_ok(bl_options_order_ideal(&made->terms, options, points->variables, test_context()));
    } else {
        test_claim_set_terms(made, test_keep(bl_split_list("1")));
    }
}

void test_claim_set_terms(test_claim *made, const bl_value *terms)
{
    bl_names names;
    bl_names_init(&names, made->claim.points->variables);
    bl_terms_truncate(&made->terms, 0);
    assert_ok(bl_terms_from_value(&made->terms, terms, &names, test_context()));
    bl_names_clear(&names);
}

void test_claim_clear(test_claim *made)
{
    bl_tolerance_clear(&made->tolerance);
    bl_terms_clear(&made->terms);
}

static void evaluate_term(fmpq_t value, const bl_exponent *term, const fmpq *point, slong nvars)
{
    fmpq_t power;
    fmpq_init(power);
    fmpq_one(value);
    for (slong v = 0; v < nvars; v++) {
        fmpq_pow_si(power, point + v, term[v]);
        fmpq_mul(value, value, power);
    }
    fmpq_clear(power);
}

static int sign_at(const bl_value *polynomial, const fmpq *point, slong nvars)
{
    fmpq *sum = _fmpq_vec_init(2);
    for (size_t t = 0; t < bl_value_length(polynomial); t++) {
        evaluate_term(sum + 1, bl_value_exponents(polynomial, t), point, nvars);
        fmpq_addmul(sum, sum + 1, bl_value_mid(bl_value_at(polynomial, t)));
    }
    int sign = fmpq_sgn(sum);
    _fmpq_vec_clear(sum, 2);
    return sign;
}

/* Negative inside the neighbourhood, 0 on its boundary, positive outside. */
static int locate(const bl_claim *claim, slong index, const fmpq *point, const fmpq *factor)
{
    fmpq *size = _fmpq_vec_init(3);
    fmpq *shift = size + 1;
    fmpq *radius = size + 2;
    bool outside = false;
    for (slong v = 0; v < claim->points->nvars; v++) {
        fmpq_sub(shift, point + v, bl_point(claim->points, index) + v);
        fmpq_set(radius, bl_tolerance_of(claim->tolerance, index) + v);
        if (factor != NULL) {
            fmpq_mul(radius, radius, factor);
        }
        if (fmpq_is_zero(radius)) {
            outside = outside || !fmpq_is_zero(shift);
            continue;
        }
        fmpq_div(shift, shift, radius);
        fmpq_mul(shift, shift, shift);
        if (claim->tolerance->shape == BL_ELLIPSOID) {
            fmpq_add(size, size, shift);
        } else if (fmpq_cmp(shift, size) > 0) {
            fmpq_set(size, shift);
        }
    }
    int place = outside ? 1 : fmpq_cmp_ui(size, 1);
    _fmpq_vec_clear(size, 3);
    return place;
}

bool assert_witness(const bl_value *witness, const bl_claim *claim, const fmpq *factor)
{
    const bl_value *polynomial = bl_record_get(witness, "polynomial");
    const bl_value *brackets = bl_record_get(witness, "brackets");
    slong nvars = claim->points->nvars;
    ck_assert_msg(bl_value_length(polynomial) > 0, "there is no witness");
    for (size_t t = 0; t < bl_value_length(polynomial); t++) {
        const bl_value *coefficient = bl_value_at(polynomial, t);
        ck_assert(bl_terms_find(claim->order_ideal, bl_value_exponents(polynomial, t)) >= 0);
        ck_assert(bl_value_kind_of(coefficient) == BL_VALUE_RATIONAL);
        ck_assert(!fmpq_is_zero(bl_value_mid(coefficient)));
    }
    ck_assert_int_eq(bl_value_length(brackets), claim->points->count);
    fmpq *point = _fmpq_vec_init(nvars);
    bool inside = true;
    for (slong i = 0; i < 2 * claim->points->count; i++) {
        const bl_value *end = bl_value_at(bl_value_at(brackets, i / 2), i % 2);
        for (slong v = 0; v < nvars; v++) {
            fmpq_set(point + v, bl_value_mid(bl_value_at(end, v)));
        }
        int place = locate(claim, i / 2, point, factor);
        if (place > 0 || sign_at(polynomial, point, nvars) == (i % 2 == 0 ? 1 : -1)) {
            ck_abort_msg("the bracket of point %ld is wrong", (long)(i / 2 + 1));
        }
        inside = inside && place < 0;
    }
    _fmpq_vec_clear(point, nvars);
    return inside;
}

/* Mostly a corner of the box or a point at the rim of the ellipsoid, and sometimes within. */
static void draw_point(fmpq *point, const bl_claim *claim, slong index, uint64_t *seed)
{
    slong nvars = claim->points->nvars;
    const fmpq *radii = bl_tolerance_of(claim->tolerance, index);
    double *shift = BL_NEW(double, nvars);
    double square = 1e-9;
    bool rim = test_random(seed, 5) > 0;
    for (slong v = 0; v < nvars; v++) {
        shift[v] = (double)(test_random(seed, 2 * GRID + 1) - GRID) / GRID;
        square += fmpq_is_zero(radii + v) ? 0 : shift[v] * shift[v];
    }
    for (slong v = 0; v < nvars; v++) {
        if (claim->tolerance->shape == BL_BOX) {
            shift[v] = rim ? copysign(1, shift[v]) : shift[v];
        } else if (rim || square > 1) {
            shift[v] /= sqrt(square);
        }
        fmpq_set_si(point + v, (slong)(shift[v] * GRID), GRID);
        fmpq_mul(point + v, point + v, radii + v);
        fmpq_add(point + v, point + v, bl_point(claim->points, index) + v);
    }
    bl_free(shift);
    if (locate(claim, index, point, NULL) > 0) {
        ck_abort_msg("a sample is not admissible");
    }
}

/* Row SAMPLES * i + j has the terms at sample j of point i, all times one positive number. */
static void sample_rows(fmpz_mat_t rows, const bl_claim *claim, const bl_terms *terms,
                        uint64_t *seed)
{
    slong count = SAMPLES * claim->points->count;
    fmpq *point = _fmpq_vec_init(terms->nvars);
    fmpq_mat_t values;
    fmpz_t denominator;
    fmpq_mat_init(values, count, terms->length);
    fmpz_init(denominator);
    for (slong r = 0; r < count; r++) {
        draw_point(point, claim, r / SAMPLES, seed);
        for (slong t = 0; t < terms->length; t++) {
            evaluate_term(fmpq_mat_entry(values, r, t), bl_terms_at(terms, t), point, terms->nvars);
        }
    }
    fmpz_mat_init(rows, count, terms->length);
    fmpq_mat_get_fmpz_mat_matwise(rows, denominator, values);
    fmpz_clear(denominator);
    fmpq_mat_clear(values);
    _fmpq_vec_clear(point, terms->nvars);
}

static void gather(fmpz_mat_t part, const fmpz_mat_t rows, const slong *chosen, slong first_column)
{
    for (slong r = 0; r < fmpz_mat_nrows(part); r++) {
        _fmpz_vec_set(fmpz_mat_entry(part, r, 0), fmpz_mat_entry(rows, chosen[r], first_column),
                      fmpz_mat_ncols(part));
    }
}

static double quotient_of(const fmpz_t numerator, const fmpz_t denominator)
{
    slong high = 0;
    slong low = 0;
    double ratio = fmpz_get_d_2exp(&high, numerator) / fmpz_get_d_2exp(&low, denominator);
    return ldexp(ratio, (int)(high - low));
}

/* How far the values at a point's samples are from 0, against their spread; 0 if they reach it. */
static double miss_of(const fmpz_mat_t values, slong point)
{
    const fmpz *low = fmpz_mat_entry(values, point * SAMPLES, 0);
    const fmpz *high = low;
    for (slong j = 1; j < SAMPLES; j++) {
        const fmpz *value = fmpz_mat_entry(values, point * SAMPLES + j, 0);
        low = fmpz_cmp(value, low) < 0 ? value : low;
        high = fmpz_cmp(value, high) > 0 ? value : high;
    }
    if (fmpz_sgn(low) * fmpz_sgn(high) <= 0) {
        return 0;
    }
    return fmpz_sgn(low) > 0 ? quotient_of(low, high) : quotient_of(high, low);
}

/* The polynomial through the chosen samples, one fewer than there are terms, and its worst miss. */
static double worst_miss(const fmpz_mat_t rows, const slong *chosen)
{
    slong size = fmpz_mat_ncols(rows);
    fmpz_mat_t part;
    fmpz_mat_t kernel;
    fmpz_mat_t polynomial;
    fmpz_mat_t values;
    fmpz_mat_init(part, size - 1, size);
    fmpz_mat_init(kernel, size, size);
    fmpz_mat_init(values, fmpz_mat_nrows(rows), 1);
    gather(part, rows, chosen, 0);
    fmpz_mat_nullspace(kernel, part);
    fmpz_mat_window_init(polynomial, kernel, 0, 0, size, 1);
    fmpz_mat_mul(values, rows, polynomial);
    double worst = 0;
    for (slong i = 0; i < fmpz_mat_nrows(rows) / SAMPLES; i++) {
        worst = fmax(worst, miss_of(values, i));
    }
    fmpz_mat_window_clear(polynomial);
    fmpz_mat_clear(part);
    fmpz_mat_clear(kernel);
    fmpz_mat_clear(values);
    return worst;
}

bool attack_stability(const bl_claim *claim, uint64_t seed, slong rounds)
{
    slong count = claim->points->count;
    slong through = claim->order_ideal->length - 1;
    if (through == 0 || through >= count) {
        return through > 0;
    }
    fmpz_mat_t rows;
    sample_rows(rows, claim, claim->order_ideal, &seed);
    slong *chosen = BL_NEW(slong, count);
    for (slong i = 0; i < count; i++) {
        chosen[i] = i * SAMPLES;
    }
    double best = INFINITY;
    for (slong round = 0; round < rounds && best > 0; round++) {
        slong place = test_random(&seed, through);
        slong other = round % 4 == 0 ? through + test_random(&seed, count - through) : place;
        slong kept[2] = {chosen[place], chosen[other]};
        chosen[other] = kept[0];
        chosen[place] = kept[1] / SAMPLES * SAMPLES + test_random(&seed, SAMPLES);
        double miss = worst_miss(rows, chosen);
        if (miss <= best) {
            best = miss;
        } else {
            chosen[place] = kept[0];
            chosen[other] = kept[1];
        }
    }
    bl_free(chosen);
    fmpz_mat_clear(rows);
    return best == 0;
}

/* |coefficient - mid| / rad, where `value` is minus the coefficient. */
static double reach_of(const bl_value *polynomial, const bl_exponent *term, const fmpq_t value)
{
    const bl_value *ball = NULL;
    for (size_t t = 1; t < bl_value_length(polynomial); t++) {
        if (bl_term_compare(bl_value_exponents(polynomial, t), term,
                            (slong)bl_value_variable_count(polynomial), BL_LEX) == 0) {
            ball = bl_value_at(polynomial, t);
        }
    }
    fmpq_t gap;
    fmpq_init(gap);
    fmpq_set(gap, value);
    if (ball != NULL) {
        fmpq_add(gap, gap, bl_value_mid(ball));
    }
    fmpq_abs(gap, gap);
    if (!fmpq_is_zero(gap)) {
        if (bl_value_rad(ball) == NULL || fmpq_cmp(gap, bl_value_rad(ball)) > 0) {
            ck_abort_msg("a perturbed coefficient lies outside its enclosure");
        }
        fmpq_div(gap, gap, bl_value_rad(ball));
    }
    double reach = fmpq_get_d(gap);
    fmpq_clear(gap);
    return reach;
}

static double furthest_reach(const bl_value *enclosure, const bl_terms *terms,
                             const fmpz_mat_t rows, const slong *chosen)
{
    slong border = (slong)bl_value_length(enclosure);
    slong size = terms->length - border;
    fmpz_mat_t matrix;
    fmpz_mat_t right;
    fmpq_mat_t tails;
    fmpz_mat_init(matrix, size, size);
    fmpz_mat_init(right, size, border);
    fmpq_mat_init(tails, size, border);
    gather(matrix, rows, chosen, 0);
    gather(right, rows, chosen, size);
    ck_assert(fmpq_mat_solve_fmpz_mat(tails, matrix, right));
    double furthest = 0;
    for (slong e = 0; e < size * border; e++) {
        furthest =
            fmax(furthest, reach_of(bl_value_at(enclosure, e / size), bl_terms_at(terms, e % size),
                                    fmpq_mat_entry(tails, e % size, e / size)));
    }
    fmpz_mat_clear(matrix);
    fmpz_mat_clear(right);
    fmpq_mat_clear(tails);
    return furthest;
}

double attack_enclosure(const bl_value *enclosure, const bl_claim *claim, uint64_t seed,
                        slong rounds)
{
    slong count = claim->points->count;
    bl_terms terms = bl_border(claim->order_ideal, BL_LEX);
    ck_assert_int_eq(bl_value_length(enclosure), terms.length);
    bl_terms_set(&terms, claim->order_ideal);
    for (size_t b = 0; b < bl_value_length(enclosure); b++) {
        bl_terms_add(&terms, bl_value_exponents(bl_value_at(enclosure, b), 0));
    }
    fmpz_mat_t rows;
    sample_rows(rows, claim, &terms, &seed);
    slong *chosen = BL_NEW(slong, count);
    for (slong i = 0; i < count; i++) {
        chosen[i] = i * SAMPLES;
    }
    double best = 0;
    for (slong round = 0; round < rounds; round++) {
        slong kept = chosen[round % count];
        chosen[round % count] = round % count * SAMPLES + test_random(&seed, SAMPLES);
        double reach = furthest_reach(enclosure, &terms, rows, chosen);
        chosen[round % count] = reach >= best ? chosen[round % count] : kept;
        best = fmax(best, reach);
    }
    bl_free(chosen);
    fmpz_mat_clear(rows);
    bl_terms_clear(&terms);
    return best;
}

const bl_value *test_witness(fmpq *factor, const bl_claim *claim, bl_goal goal, slong effort)
{
    bl_inquiry inquiry;
    bl_inquiry_init(&inquiry, claim, NULL, test_context());
    assert_ok(bl_inquiry_search(&inquiry, goal, effort));
    const bl_witness *found =
        goal == BL_SEEK_REFUTATION ? inquiry.evidence.refutation : inquiry.evidence.least;
    const bl_value *witness = test_keep(bl_witness_to_value(found));
    if (found != NULL) {
        assert_witness(witness, claim, found->factor);
    }
    if (found != NULL && factor != NULL) {
        fmpq_set(factor, found->factor);
    }
    bl_inquiry_clear(&inquiry);
    return witness;
}
