/* Zeros as a result holds them. */
#include "zeros/roots.h"
#include "zeros/routes.h"

bl_value *bl_zero_to_value(bl_value *point, slong multiplicity)
{
    bool real = true;
    for (size_t j = 0; j < bl_value_length(point); j++) {
        real = real && bl_is_exact_zero(bl_record_get(bl_value_at(point, j), "im"));
    }
    bl_value *zero = bl_value_new_record();
    bl_record_set(zero, "point", point);
    bl_record_set_integer(zero, "multiplicity", multiplicity);
    bl_record_set_boolean(zero, "real", real);
    return zero;
}

bl_value *bl_complex_ball_to_value(const acb_t ball, slong digits)
{
    return bl_complex_to_value(bl_value_new_arb(acb_realref(ball), digits),
                               bl_value_new_arb(acb_imagref(ball), digits));
}

static bool is_real(const bl_value *zero)
{
    return bl_record_boolean(zero, "real");
}

/* Real zeros first; then by the numbers as written, so that the order shows no precision. */
static int compare_zeros(const void *left_place, const void *right_place)
{
    const bl_value *left = *(const bl_value *const *)left_place;
    const bl_value *right = *(const bl_value *const *)right_place;
    int order = is_real(right) - is_real(left);
    const bl_value *first = bl_record_get(left, "point");
    const bl_value *second = bl_record_get(right, "point");
    for (size_t at = 0; order == 0 && at < 2 * bl_value_length(first); at++) {
        order = fmpq_cmp(bl_value_mid(bl_value_at(bl_value_at(first, at / 2), at % 2)),
                         bl_value_mid(bl_value_at(bl_value_at(second, at / 2), at % 2)));
    }
    int64_t excess =
        bl_record_integer(left, "multiplicity") - bl_record_integer(right, "multiplicity");
    return order != 0 ? order : (excess > 0) - (excess < 0);
}

void bl_report_zero_list(bl_value *result, const bl_value *zeros, const bl_options *options)
{
    size_t count = bl_value_length(zeros);
    bl_value *list = bl_value_new_list();
    bool real_only = bl_options_flag(options, "real");
    int64_t real_count = 0;
    int64_t dimension = 0;
    for (size_t i = 0; i < count; i++) {
        const bl_value *zero = bl_value_at(zeros, i);
        real_count += is_real(zero);
        dimension += bl_record_integer(zero, "multiplicity");
        if (!real_only || is_real(zero)) {
            bl_list_append(list, bl_value_retain(zero));
        }
    }
    bl_list_sort(list, compare_zeros);
    bl_record_set_integer(result, "dimension", dimension);
    bl_record_set_integer(result, "zero_count", (int64_t)count);
    bl_record_set_integer(result, "real_count", real_count);
    bl_record_set(result, "real_only", real_only ? bl_value_new_boolean(true) : NULL);
    bl_record_set(result, "zeros", list);
}
