#include "basis/abm/intervals.h"

/* A few intervals to try are advice, and more a second table. Ratios are only compared by eye. */
enum { WIDEST = 3, RATIO_DIGITS = 3 };

static bl_status set_end(bl_value *interval, const char *key, bl_eigenvalue *lambda,
                         bl_pencil *pencil, const bl_options *options)
{
    slong digits = bl_options_count(options, "digits");
    /* Enough for a radius of one unit in the last place; for six digits, doubles give it. */
    slong bits = FLINT_MAX(BL_ROUGH_BITS, 10 * digits / 3 + 8);
    BL_TRY(bl_eigenvalue_refine(lambda, pencil, bits));
    const fmpq *square = NULL;
    if (bl_options_flag(options, "exact")) {
        BL_TRY(bl_eigenvalue_get_rational(&square, lambda, pencil));
    }
    arb_ptr root = bl_pool_balls(&pencil->scratch, 1);
    arb_sqrt(root, lambda->value, bits + FLINT_BITS);
    bl_record_set(interval, key,
                  square != NULL ? bl_value_new_root(square, 1, true, digits)
                                 : bl_value_new_arb(root, digits));
    return BL_OK;
}

/* The shortest rounding of the geometric middle that is proved to lie inside. Its square is kept
 * between two rationals inside the interval; an open end is put a factor 10^4 away. */
static bl_value *choose_eps(const bl_eigenvalue *lower, const bl_eigenvalue *upper, bl_pool *pool)
{
    const fmpq_t reach = {{10000, 1}};
    fmpq *low = bl_pool_rationals(pool, 4);
    fmpq *high = low + 1;
    fmpq *eps = low + 2;
    fmpq *square = low + 3;
    arb_ptr middle = bl_pool_balls(pool, 2);
    arf_ptr end = arb_midref(middle + 1);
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
    return bl_value_new_fmpq(eps);
}

static bl_value *ratio_of(const bl_eigenvalue *lower, const bl_eigenvalue *upper, bl_pool *pool)
{
    if (lower == NULL || upper == NULL) {
        return bl_value_new_null();
    }
    arb_ptr ratio = bl_pool_balls(pool, 1);
    arb_div(ratio, upper->value, lower->value, FLINT_BITS);
    arb_sqrt(ratio, ratio, FLINT_BITS);
    return bl_value_new_arb(ratio, RATIO_DIGITS);
}

/* Every border term has a polynomial. Returns their number. */
static slong count_degrees(bl_value *interval, const bl_terms *order_ideal,
                           const bl_options *options)
{
    slong limit = bl_options_count(options, "max-degree");
    slong top = bl_terms_max_degree(order_ideal) + 1;
    bool truncated = limit >= 0 && top > limit;
    top -= truncated;
    bl_terms border = bl_border(order_ideal, bl_options_ordering(options));
    bl_value *degrees = bl_value_new_list();
    bl_value *corner_degrees = bl_value_new_list();
    slong i = 0;
    for (slong degree = 0; degree <= top; degree++) {
        slong first = i;
        slong corners = 0;
        while (i < border.length && bl_terms_degree(&border, i) == degree) {
            corners += bl_terms_has_divisors(order_ideal, bl_terms_at(&border, i++));
        }
        bl_list_append(degrees, bl_value_new_integer(i - first));
        bl_list_append(corner_degrees, bl_value_new_integer(corners));
    }
    bl_record_set(interval, "degrees", degrees);
    bl_record_set(interval, "corner_degrees", corner_degrees);
    bl_record_set_boolean(interval, "truncated", truncated);
    bl_terms_clear(&border);
    return i;
}

bl_status bl_interval_init(bl_interval *interval, const bl_terms *order_ideal, bl_eigenvalue *lower,
                           bl_eigenvalue *upper, bl_pencil *pencil, const bl_options *options)
{
    bl_value *made = bl_value_new_record();
    bl_record_set_fmpq(made, "lower", &(const fmpq){0, 1});
    bl_record_set(made, "upper", bl_value_new_null());
    bl_status status = lower != NULL ? set_end(made, "lower", lower, pencil, options) : BL_OK;
    if (status == BL_OK && upper != NULL) {
        status = set_end(made, "upper", upper, pencil, options);
    }
    /* Refined balls are smaller, but need not lie inside the old ones. */
    int sign = 0;
    if (status == BL_OK && lower != NULL && upper != NULL) {
        status = bl_eigenvalue_compare(&sign, lower, upper, pencil);
    }
    if (status != BL_OK) {
        bl_value_free(made);
        return status;
    }
    bl_value *ratio = ratio_of(lower, upper, &pencil->scratch);
    bl_record_set(made, "eps", choose_eps(lower, upper, &pencil->scratch));
    bl_record_set(made, "ratio", ratio);
    bl_record_set(made, "order_ideal", bl_terms_to_value(order_ideal));
    bl_record_set_boolean(made, "closed", bl_is_order_ideal(order_ideal));
    slong polynomials = count_degrees(made, order_ideal, options);
    /* An interval from 0 is endless on a logarithmic scale, but tells something only where the
     * points satisfy equations that their mere number does not force. */
    bool telling = lower == NULL && polynomials > 0 && order_ideal->length < pencil->points->count;
    *interval = (bl_interval){made, bl_value_mid(ratio), telling};
    return BL_OK;
}

bl_value *bl_intervals_to_value(bl_interval *intervals, slong count)
{
    for (int place = 0; place < WIDEST; place++) {
        bl_interval *best = NULL;
        for (slong i = 0; i < count; i++) {
            if (intervals[i].ratio != NULL && !intervals[i].widest &&
                (best == NULL || fmpq_cmp(intervals[i].ratio, best->ratio) > 0)) {
                best = intervals + i;
            }
        }
        if (best != NULL) {
            best->widest = true;
        }
    }
    bl_value *list = bl_value_new_list();
    for (slong i = count - 1; i >= 0; i--) {
        bl_record_set_boolean(intervals[i].record, "widest", intervals[i].widest);
        bl_list_append(list, intervals[i].record);
    }
    return list;
}
