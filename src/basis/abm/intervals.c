#include "basis/abm/intervals.h"

/* A few intervals to try are advice, and more are a second table. Ratios are only compared by eye.
 */
enum { WIDEST = 3, RATIO_DIGITS = 3 };

static bl_status set_end(bl_value *interval, const char *key, bl_level *level, bl_pencil *pencil,
                         const bl_options *options)
{
    slong digits = bl_options_count(options, "digits");
    /* Enough for a radius of one unit in the last place; for six digits, doubles give it. */
    slong bits = FLINT_MAX(BL_ROUGH_BITS, 10 * digits / 3 + 8);
    BL_TRY(bl_level_refine(level, pencil, bits));
    fmpq_t square;
    arb_t root;
    fmpq_init(square);
    arb_init(root);
    bool rational = false;
    bl_status status = BL_OK;
    if (bl_options_flag(options, "exact")) {
        status = bl_level_get_rational(&rational, square, level, pencil);
    }
    if (status == BL_OK) {
        arb_sqrt(root, level->value, bits + FLINT_BITS);
        bl_record_set(interval, key,
                      rational ? bl_value_new_root(square, 1, true, digits)
                               : bl_value_new_arb(root, digits));
    }
    arb_clear(root);
    fmpq_clear(square);
    return status;
}

/* Rationals that bound eps^2 from inside the interval; an open end is put a factor 10^4 away. */
static void inner_ends(fmpq_t low, fmpq_t high, const bl_level *lower, const bl_level *upper)
{
    const fmpq_t reach = {{10000, 1}};
    arf_t end;
    arf_init(end);
    fmpq_one(low);
    if (lower != NULL) {
        arb_get_ubound_arf(end, lower->value, ARF_PREC_EXACT);
        arf_get_fmpq(low, end);
    }
    fmpq_mul(high, low, reach);
    if (upper != NULL) {
        arb_get_lbound_arf(end, upper->value, ARF_PREC_EXACT);
        arf_get_fmpq(high, end);
    }
    if (lower == NULL) {
        fmpq_div(low, high, reach);
    }
    arf_clear(end);
}

/* The shortest rounding of the geometric middle that is proved to lie inside. */
static bl_value *choose_eps(const bl_level *lower, const bl_level *upper)
{
    fmpq *numbers = _fmpq_vec_init(4);
    fmpq *low = numbers;
    fmpq *high = numbers + 1;
    fmpq *eps = numbers + 2;
    fmpq *square = numbers + 3;
    inner_ends(low, high, lower, upper);
    arb_t middle;
    arb_init(middle);
    for (slong digits = 1; fmpq_cmp(square, low) <= 0 || fmpq_cmp(square, high) >= 0;
         digits += 1 + digits / 32) {
        slong precision = bl_bits_for_digits(digits);
        fmpq_mul(square, low, high);
        arb_set_fmpq(middle, square, precision);
        arb_sqrt(middle, middle, precision);
        arb_sqrt(middle, middle, precision);
        arf_get_fmpq(square, arb_midref(middle));
        bl_round_decimal(eps, square, digits, MPFR_RNDN);
        fmpq_mul(square, eps, eps);
    }
    bl_value *value = bl_value_new_fmpq(eps);
    arb_clear(middle);
    _fmpq_vec_clear(numbers, 4);
    return value;
}

static bl_value *ratio_of(const bl_level *lower, const bl_level *upper)
{
    if (lower == NULL || upper == NULL) {
        return bl_value_new_null();
    }
    arb_t ratio;
    arb_init(ratio);
    arb_div(ratio, upper->value, lower->value, FLINT_BITS);
    arb_sqrt(ratio, ratio, FLINT_BITS);
    bl_value *value = bl_value_new_arb(ratio, RATIO_DIGITS);
    arb_clear(ratio);
    return value;
}

/* Every border term has a polynomial. */
static void count_degrees(bl_value *interval, const bl_terms *order_ideal,
                          const bl_options *options)
{
    slong limit = bl_options_count(options, "max-degree");
    slong top = bl_terms_max_degree(order_ideal) + 1;
    bool truncated = limit >= 0 && top > limit;
    top -= truncated;
    bl_terms border;
    bl_terms_init(&border, order_ideal->nvars);
    bl_border(&border, order_ideal, bl_options_ordering(options));
    bl_value *degrees = bl_value_new_list();
    bl_value *corner_degrees = bl_value_new_list();
    for (slong degree = 0, i = 0; degree <= top; degree++) {
        slong first = i;
        slong corners = 0;
        while (i < border.length &&
               bl_term_degree(bl_terms_at(&border, i), border.nvars) == degree) {
            corners += bl_terms_has_divisors(order_ideal, bl_terms_at(&border, i++));
        }
        bl_list_append(degrees, bl_value_new_integer(i - first));
        bl_list_append(corner_degrees, bl_value_new_integer(corners));
    }
    bl_record_set(interval, "degrees", degrees);
    bl_record_set(interval, "corner_degrees", corner_degrees);
    bl_record_set(interval, "truncated", bl_value_new_boolean(truncated));
    bl_terms_clear(&border);
}

bl_status bl_interval_new(bl_value **interval, const bl_terms *order_ideal, bl_level *lower,
                          bl_level *upper, bl_pencil *pencil, const bl_options *options)
{
    bl_value *made = bl_value_new_record();
    bl_record_set(made, "lower", bl_value_new_fmpq(&(const fmpq){0, 1}));
    bl_record_set(made, "upper", bl_value_new_null());
    bl_status status = lower != NULL ? set_end(made, "lower", lower, pencil, options) : BL_OK;
    if (status == BL_OK && upper != NULL) {
        status = set_end(made, "upper", upper, pencil, options);
    }
    /* Refined balls are smaller, but need not lie inside the old ones. */
    int sign = 0;
    if (status == BL_OK && lower != NULL && upper != NULL) {
        status = bl_level_compare(&sign, lower, upper, pencil);
    }
    if (status == BL_OK) {
        bl_record_set(made, "eps", choose_eps(lower, upper));
        bl_record_set(made, "ratio", ratio_of(lower, upper));
        bl_record_set(made, "order_ideal", bl_terms_to_value(order_ideal));
        bl_record_set(made, "closed", bl_value_new_boolean(bl_is_order_ideal(order_ideal)));
        count_degrees(made, order_ideal, options);
    }
    return bl_result_deliver(interval, made, status);
}

/* An interval from 0 is endless on a logarithmic scale, but tells something only where the points
 * satisfy equations that their mere number does not force. */
static bool shows_exact_equations(const bl_value *interval, slong point_count)
{
    const bl_value *degrees = bl_record_get(interval, "degrees");
    int64_t polynomials = 0;
    for (size_t i = 0; i < bl_value_length(degrees); i++) {
        polynomials += bl_value_integer(bl_value_at(degrees, i));
    }
    return fmpq_is_zero(bl_value_mid(bl_record_get(interval, "lower"))) && polynomials > 0 &&
           bl_record_length(interval, "order_ideal") < point_count;
}

void bl_mark_widest(bl_value **intervals, slong count, slong point_count)
{
    for (slong i = 0; i < count; i++) {
        bl_record_set(intervals[i], "widest",
                      bl_value_new_boolean(shows_exact_equations(intervals[i], point_count)));
    }
    for (int place = 0; place < WIDEST; place++) {
        bl_value *widest = NULL;
        const fmpq *best = NULL;
        for (slong i = 0; i < count; i++) {
            const fmpq *ratio = bl_value_mid(bl_record_get(intervals[i], "ratio"));
            if (ratio != NULL && !bl_value_boolean(bl_record_get(intervals[i], "widest")) &&
                (best == NULL || fmpq_cmp(ratio, best) > 0)) {
                widest = intervals[i];
                best = ratio;
            }
        }
        if (widest != NULL) {
            bl_record_set(widest, "widest", bl_value_new_boolean(true));
        }
    }
}
