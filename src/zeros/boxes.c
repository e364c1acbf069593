/* Newton's method in balls, and Krawczyk's test. */
#include "zeros/boxes.h"

enum {
    /* Room for a condition number of 10^12 before the precision has to rise. */
    GUARD_BITS = 48,
    /* At a simple zero, Newton's steps shrink ever faster until rounding stops them. At a multiple
     * one they shrink by half at best, whatever the precision. */
    MOST_STALLS = 2,
    /* Steps that shrink fast reach any accuracy long before this. */
    MOST_STEPS = 64
};

/* A polished guess this near a known zero, for its size, is that zero; and this near the real
 * points, a real zero. Zeros that are truly so close are beyond doubles anyway. */
#define SAME_ZERO 1e-9

typedef struct {
    bl_jacobian *system;
    acb_mat_t jacobian, inverse, product, values, step;
    mag_t length, previous, size, scratch;
    slong precision;
} newton;

bl_status bl_boxes_init(bl_boxes *boxes, const bl_value *polynomials, slong nvars, slong capacity,
                        slong accuracy, bl_context *context)
{
    *boxes = (bl_boxes){.accuracy = accuracy};
    BL_TRY(bl_jacobian_init(&boxes->system, polynomials, nvars, false, context));
    BL_TRY(bl_reserve(context, (double)(capacity * nvars) * (128 + (double)accuracy), "the zeros"));
    boxes->capacity = capacity;
    boxes->balls = _acb_vec_init(capacity * nvars);
    boxes->centres = BL_NEW(bl_complex, capacity * nvars);
    return BL_OK;
}

void bl_boxes_clear(bl_boxes *boxes)
{
    if (boxes->balls != NULL) {
        _acb_vec_clear(boxes->balls, boxes->capacity * boxes->system.nvars);
    }
    bl_free(boxes->centres);
    bl_jacobian_clear(&boxes->system);
}

/* With Y the rounded inverse of the Jacobian at the point z, encloses the step Y f(z), and bounds
 * its length and the size of z. */
static bool find_step(newton *work, acb_srcptr point)
{
    bl_jacobian_evaluate(work->jacobian, work->values, work->system, point, work->precision);
    if (!acb_mat_approx_inv(work->inverse, work->jacobian, work->precision)) {
        return false;
    }
    acb_mat_get_mid(work->inverse, work->inverse);
    acb_mat_mul(work->step, work->inverse, work->values, work->precision);
    acb_mat_bound_inf_norm(work->length, work->step);
    /* So that a zero at the origin can be reached. */
    mag_set_ui_2exp_si(work->size, 1, -GUARD_BITS);
    for (slong j = 0; j < work->system->nvars; j++) {
        acb_get_mag(work->scratch, point + j);
        mag_max(work->size, work->size, work->scratch);
    }
    return mag_is_finite(work->length);
}

/* Widens z by r > 2 |Y f(z)|. If |1 - Y J| <= 1/2 there, x - Y f(x) contracts the polydisc. */
static bool passes_test(newton *work, acb_ptr box)
{
    mag_mul_2exp_si(work->scratch, work->size, -work->precision);
    mag_add(work->scratch, work->scratch, work->length);
    mag_mul_2exp_si(work->scratch, work->scratch, 1);
    for (slong j = 0; j < work->system->nvars; j++) {
        acb_add_error_mag(box + j, work->scratch);
    }
    bl_jacobian_evaluate(work->jacobian, work->values, work->system, box, work->precision);
    acb_mat_mul(work->product, work->inverse, work->jacobian, work->precision);
    for (slong j = 0; j < work->system->nvars; j++) {
        acb_ptr diagonal = acb_mat_entry(work->product, j, j);
        acb_sub_ui(diagonal, diagonal, 1, work->precision);
    }
    acb_mat_bound_inf_norm(work->scratch, work->product);
    return mag_cmp_2exp_si(work->scratch, -1) <= 0;
}

static bool iterate(newton *work, acb_ptr box, slong accuracy)
{
    mag_inf(work->previous);
    for (int steps = 0, stalls = 0; steps < MOST_STEPS && find_step(work, box); steps++) {
        mag_mul_2exp_si(work->scratch, work->size, -accuracy - 2);
        if (mag_cmp(work->length, work->scratch) <= 0) {
            return passes_test(work, box);
        }
        if (mag_cmp(work->length, work->previous) > 0) {
            if (++stalls == MOST_STALLS) {
                return false;
            }
            work->precision *= 2;
            mag_inf(work->previous);
        } else {
            mag_mul_2exp_si(work->previous, work->length, -3);
        }
        for (slong j = 0; j < work->system->nvars; j++) {
            acb_sub(box + j, box + j, acb_mat_entry(work->step, j, 0), work->precision);
            acb_get_mid(box + j, box + j);
        }
    }
    return false;
}

/* Replaces an exact point by a box that holds one zero, which is simple. */
static bool isolate(acb_ptr box, bl_jacobian *system, slong accuracy)
{
    slong nvars = system->nvars;
    newton work = {.system = system, .precision = accuracy + GUARD_BITS};
    acb_mat_struct *matrices[] = {work.values, work.step, work.jacobian, work.inverse,
                                  work.product};
    mag_struct *bounds[] = {work.length, work.previous, work.size, work.scratch};
    for (size_t i = 0; i < BL_COUNT_OF(matrices); i++) {
        acb_mat_init(matrices[i], nvars, i < 2 ? 1 : nvars);
    }
    for (size_t i = 0; i < BL_COUNT_OF(bounds); i++) {
        mag_init(bounds[i]);
    }
    bool proved = iterate(&work, box, accuracy);
    for (size_t i = 0; i < BL_COUNT_OF(matrices); i++) {
        acb_mat_clear(matrices[i]);
    }
    for (size_t i = 0; i < BL_COUNT_OF(bounds); i++) {
        mag_clear(bounds[i]);
    }
    return proved;
}

slong bl_boxes_meeting(const bl_boxes *boxes, acb_srcptr box)
{
    slong meeting = 0;
    for (slong i = 0; i < boxes->count; i++) {
        slong j = 0;
        while (j < boxes->system.nvars && acb_overlaps(bl_box(boxes, i) + j, box + j)) {
            j++;
        }
        meeting += j == boxes->system.nvars;
    }
    return meeting;
}

static void keep(bl_boxes *boxes, acb_srcptr box, bool conjugate)
{
    for (slong j = 0; j < boxes->system.nvars; j++) {
        acb_ptr kept = bl_box(boxes, boxes->count) + j;
        (conjugate ? acb_conj : acb_set)(kept, box + j);
        boxes->centres[boxes->count * boxes->system.nvars + j] =
            bl_mid_double(acb_realref(kept)) + I * bl_mid_double(acb_imagref(kept));
    }
    boxes->count++;
}

/* The boxes stay closed under conjugation, so a new box's conjugate meets none of them either. A
 * polydisc with a real centre holds the conjugate of its one zero, which is therefore real. */
static void add_point(bl_boxes *boxes, acb_ptr box)
{
    slong nvars = boxes->system.nvars;
    if (!isolate(box, &boxes->system, boxes->accuracy)) {
        return;
    }
    bool real = true;
    bool unreal = false;
    for (slong j = 0; j < nvars; j++) {
        real = real && arf_is_zero(arb_midref(acb_imagref(box + j)));
        unreal = unreal || !arb_contains_zero(acb_imagref(box + j));
    }
    for (slong j = 0; real && j < nvars; j++) {
        arb_zero(acb_imagref(box + j));
    }
    if ((real || unreal) && boxes->count + unreal < boxes->capacity &&
        bl_boxes_meeting(boxes, box) == 0) {
        keep(boxes, box, false);
        if (unreal) {
            keep(boxes, box, true);
        }
    }
}

void bl_boxes_add(bl_boxes *boxes, const bl_complex *guess)
{
    slong nvars = boxes->system.nvars;
    double near = 0;
    double imaginary = 0;
    for (slong j = 0; j < nvars; j++) {
        near = fmax(near, SAME_ZERO * bl_complex_size(guess[j]));
        imaginary = fmax(imaginary, fabs(cimag(guess[j])));
    }
    near = fmax(near, SAME_ZERO * SAME_ZERO);
    for (slong i = 0; i < boxes->count; i++) {
        slong j = 0;
        while (j < nvars && bl_complex_size(boxes->centres[i * nvars + j] - guess[j]) <= near) {
            j++;
        }
        if (j == nvars) {
            return;
        }
    }
    acb_ptr box = _acb_vec_init(nvars);
    for (slong j = 0; j < nvars; j++) {
        acb_set_d_d(box + j, creal(guess[j]), imaginary <= near ? 0 : cimag(guess[j]));
    }
    add_point(boxes, box);
    _acb_vec_clear(box, nvars);
}

bl_status bl_boxes_refine(bl_boxes *boxes, bl_context *context)
{
    slong nvars = boxes->system.nvars;
    slong count = boxes->count;
    boxes->accuracy *= 2;
    BL_TRY(bl_reserve(context, (double)(count * nvars) * (double)boxes->accuracy, "the zeros"));
    boxes->count = 0;
    acb_ptr box = _acb_vec_init(nvars);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < count && i == boxes->count; i++) {
        bool unreal = false;
        for (slong j = 0; j < nvars; j++) {
            acb_get_mid(box + j, bl_box(boxes, i) + j);
            unreal = unreal || !acb_is_real(box + j);
        }
        add_point(boxes, box);
        i += unreal;
        status = bl_progress(context, "refining the zeros", i, count);
    }
    _acb_vec_clear(box, nvars);
    return status;
}
