/* Approximate zeros: eigenvectors of matrices that almost commute, refined on the equations. The
 * steps to a prebasis amplify noise, and can lose zeros, so paths look for those afterwards. */
#include "zeros/zeros.h"

#include "zeros/gauss_newton.h"
#include "zeros/guess.h"
#include "zeros/roots.h"
#include "zeros/routes.h"

#include <float.h>

enum {
    /* A combination of the matrices may bring two eigenvalues together, but seldom will so many. */
    ATTEMPTS = 6,
    /* Unless asked, no more digits are shown than a double has. */
    MOST_DIGITS = 16,
    /* Two descents that end within 2^-this of each other have found one point. */
    SAME_BITS = 30,
    /* Each path ends in a descent of a few milliseconds. */
    MOST_PATHS = 1000,
    /* The second, on other combinations, makes up for a path that the first lost. */
    PATH_ATTEMPTS = 2,
    /* A lost zero has the same noise as the others, so it fits within this factor of them, or of
     * what eps allows. A point that fits worse does so by chance. */
    LIKE_NOISE = 10
};

/* The rounding may add this much to the misfit. It then moves the point by a twentieth of what the
 * noise does. */
#define ROUNDING_LOSS 1.001

typedef struct {
    acb_ptr point;
    double change; /* see bl_gauss_newton_change */
} candidate;

typedef struct {
    const bl_prebasis *basis;
    bl_gauss_newton descent;
    candidate *found; /* ascending by their change, with a place to spare */
    slong count, room;
    double eps;
    double most_change, most_size; /* of a new point */
    const bl_options *options;
    bl_context *context;
} search;

static bool are_near(acb_srcptr left, acb_srcptr right, slong nvars)
{
    acb_t difference;
    mag_t size;
    acb_init(difference);
    mag_init(size);
    bool near = true;
    for (slong j = 0; near && j < nvars; j++) {
        acb_sub(difference, left + j, right + j, SAME_BITS);
        acb_get_mag(size, difference);
        near = mag_cmp_2exp_si(size, -SAME_BITS) < 0;
    }
    acb_clear(difference);
    mag_clear(size);
    return near;
}

/* Keeps the best points that there is room for. */
static void insert(search *work, acb_srcptr point, double change)
{
    slong nvars = work->basis->nvars;
    for (slong i = 0; i < work->count; i++) {
        if (are_near(work->found[i].point, point, nvars)) {
            return;
        }
    }
    candidate fresh = {work->found[work->count].point, change};
    _acb_vec_set(fresh.point, point, nvars);
    slong place = work->count;
    for (; place > 0 && work->found[place - 1].change > change; place--) {
        work->found[place] = work->found[place - 1];
    }
    work->found[place] = fresh;
    work->count = FLINT_MIN(work->count + 1, work->room);
}

/* With a `lean` of 1 it starts from re + lean * im, since noise can turn two real zeros that
 * are close into a conjugate pair. */
static bl_status try_guess(search *work, const bl_complex *guess, int lean)
{
    slong nvars = work->basis->nvars;
    acb_ptr point = _acb_vec_init(2 * nvars);
    acb_ptr mirrored = point + nvars;
    bool finite = true;
    for (slong j = 0; j < nvars; j++) {
        acb_set_d_d(point + j, creal(guess[j]) + lean * cimag(guess[j]),
                    lean == 0 ? cimag(guess[j]) : 0);
        finite = finite && acb_is_finite(point + j);
    }
    bl_status status =
        finite ? bl_gauss_newton_descend(&work->descent, point, work->context) : BL_OK;
    for (slong j = 0; j < nvars; j++) {
        acb_conj(mirrored + j, point + j);
        finite = finite && fabs(bl_mid_double(acb_realref(point + j))) +
                                   fabs(bl_mid_double(acb_imagref(point + j))) <=
                               work->most_size;
    }
    bool real = are_near(point, mirrored, nvars);
    for (slong j = 0; real && j < nvars; j++) {
        arb_zero(acb_imagref(point + j));
    }
    double change = finite ? bl_gauss_newton_change(&work->descent, point) : INFINITY;
    if (change <= work->most_change) {
        insert(work, point, change);
        insert(work, real ? point : mirrored, change);
    }
    _acb_vec_clear(point, 2 * nvars);
    return status;
}

static bool is_complete(const search *work)
{
    return work->count == work->basis->size &&
           (work->count == 0 || work->found[work->count - 1].change <= work->eps);
}

static bl_status find_points(search *work, bl_complex *guesses)
{
    slong nvars = work->basis->nvars;
    for (slong attempt = 0; attempt < ATTEMPTS && !is_complete(work); attempt++) {
        slong count = 0;
        BL_TRY(bl_guess_by_eigenvectors(guesses, &count, work->basis, attempt, work->context));
        if (count == 0) {
            return BL_FAIL(work->context, BL_LIMIT,
                           "approximate zeros need eigenvectors from LAPACK, which is missing, has "
                           "no room in memory, or cannot hold these numbers in doubles");
        }
        for (slong i = 0; i < count; i++) {
            BL_TRY(try_guess(work, guesses + i * nvars, 0));
        }
        work->most_change = work->eps;
        for (slong i = 0; i < count && !is_complete(work); i++) {
            BL_TRY(try_guess(work, guesses + i * nvars, 1));
        }
    }
    return BL_OK;
}

static bl_status follow_paths(search *work, bl_complex *guess, slong attempt)
{
    bl_value *combinations = bl_gauss_newton_combine(&work->descent, (uint64_t)attempt);
    bl_tracker tracker;
    bl_status status = bl_tracker_init(&tracker, combinations, work->basis->nvars, work->context);
    double paths = tracker.system.count == work->basis->nvars;
    for (slong i = 0; i < tracker.system.count; i++) {
        paths *= (double)tracker.system.degrees[i];
    }
    for (slong path = 0; status == BL_OK && paths <= MOST_PATHS && path < (slong)paths; path++) {
        bl_tracker_follow(guess, &tracker, path, attempt);
        status = try_guess(work, guess, 0);
    }
    bl_tracker_clear(&tracker);
    bl_value_free(combinations);
    return status;
}

/* Noise brings a triple zero at infinity to a size of about eps^(-1/3) at the least. */
static bl_status find_lost_points(search *work, bl_complex *guess)
{
    double worst = work->eps;
    for (slong i = 0; i < work->count && work->found[i].change <= work->eps; i++) {
        worst = work->found[i].change;
    }
    work->most_change = fmin(work->eps, fmax(LIKE_NOISE * worst, work->eps / LIKE_NOISE));
    work->most_size = 1 + 1 / cbrt(work->eps);
    work->room += MOST_PATHS;
    for (slong attempt = 0; attempt < PATH_ATTEMPTS; attempt++) {
        BL_TRY(follow_paths(work, guess, attempt));
    }
    while (work->count > work->basis->size && work->found[work->count - 1].change > work->eps) {
        work->count--;
    }
    return BL_OK;
}

/* Gives the point in decimals, and encloses those. What the descent cannot tell from 0 becomes 0.
 */
static bl_value *round_point(acb_ptr rounded, const search *work, acb_srcptr point, slong digits)
{
    bl_value *list = bl_value_new_list();
    fmpq_t number;
    fmpq_init(number);
    for (slong j = 0; j < work->basis->nvars; j++) {
        bl_value *parts[2];
        for (int k = 0; k < 2; k++) {
            arf_srcptr part = arb_midref(k == 0 ? acb_realref(point + j) : acb_imagref(point + j));
            fmpq_zero(number);
            if (arf_cmpabs_2exp_si(part, SAME_BITS / 2 - work->descent.accuracy) > 0) {
                arf_get_fmpq(number, part);
            }
            bl_round_decimal(number, number, digits, MPFR_RNDN);
            arb_set_fmpq(k == 0 ? acb_realref(rounded + j) : acb_imagref(rounded + j), number,
                         work->descent.precision);
            parts[k] = bl_value_new_fmpq(number);
        }
        bl_list_append(list, bl_complex_to_value(parts[0], parts[1]));
    }
    fmpq_clear(number);
    return list;
}

/* Where the equations do have a zero, only eps tells how good they are. */
static bl_value *describe_zero(search *work, acb_srcptr point)
{
    slong digits = bl_options_count(work->options, "digits");
    double misfit = bl_gauss_newton_misfit(&work->descent, point);
    double allowed = misfit > DBL_EPSILON ? ROUNDING_LOSS * misfit : work->eps / 1000;
    acb_ptr rounded = _acb_vec_init(work->basis->nvars);
    bl_value *decimals = round_point(rounded, work, point, digits);
    while (!bl_options_given(work->options, "digits") && digits < MOST_DIGITS &&
           bl_gauss_newton_misfit(&work->descent, rounded) > allowed) {
        bl_value_free(decimals);
        decimals = round_point(rounded, work, point, ++digits);
    }
    mag_t bound;
    fmpq_t residual;
    mag_init(bound);
    fmpq_init(residual);
    bl_gauss_newton_residual(bound, &work->descent, rounded);
    mag_get_fmpq(residual, bound);
    bl_value *zero = bl_zero_to_value(decimals, 1);
    bl_record_set(zero, "residual", bl_bound_to_value(residual));
    mag_clear(bound);
    fmpq_clear(residual);
    _acb_vec_clear(rounded, work->basis->nvars);
    return zero;
}

static void report(bl_value *result, search *work)
{
    bl_value *zeros = bl_value_new_list();
    for (slong i = 0; i < work->count; i++) {
        bl_value *zero = describe_zero(work, work->found[i].point);
        bl_record_set_boolean(zero, "fits", work->found[i].change <= work->eps);
        bl_list_append(zeros, zero);
    }
    bl_record_set_boolean(result, "approximate", true);
    bl_report_zero_list(result, zeros, work->options);
    bl_record_set_integer(result, "dimension", FLINT_MAX(work->basis->size, work->count));
    bl_value_free(zeros);
}

bl_status bl_report_approximate_zeros(bl_value *result, const bl_prebasis *basis,
                                      const bl_value *polynomials, const fmpq_t eps,
                                      const bl_options *options, bl_context *context)
{
    slong most = basis->size + MOST_PATHS + 1;
    slong places = most * basis->nvars;
    slong accuracy =
        bl_bits_for_digits(FLINT_MAX(bl_options_count(options, "digits"), MOST_DIGITS));
    BL_TRY(bl_reserve(context, (double)((basis->size + 1) * basis->nvars) * (double)accuracy,
                      "the zeros"));
    search work = {.basis = basis,
                   .found = BL_NEW(candidate, most),
                   .room = basis->size,
                   .most_change = DBL_MAX,
                   .most_size = INFINITY,
                   .eps = fmpq_get_d(eps),
                   .options = options,
                   .context = context};
    acb_ptr points = _acb_vec_init(places);
    bl_complex *guesses = BL_NEW(bl_complex, places);
    for (slong i = 0; i < most; i++) {
        work.found[i].point = points + i * basis->nvars;
    }
    bl_status status =
        bl_gauss_newton_init(&work.descent, polynomials, basis->nvars, accuracy, context);
    if (status == BL_OK) {
        status = find_points(&work, guesses);
    }
    if (status == BL_OK && work.descent.system.count > basis->nvars) {
        status = find_lost_points(&work, guesses);
    }
    if (status == BL_OK) {
        report(result, &work);
    }
    bl_gauss_newton_clear(&work.descent);
    _acb_vec_clear(points, places);
    bl_free(guesses);
    bl_free(work.found);
    return status;
}
