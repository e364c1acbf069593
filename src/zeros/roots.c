/* Aberth's iteration, since Arb's root finders cannot be interrupted, and are slower
 * (bench/roots.c). Some root of f lies within deg(f) |f(z) / f'(z)| of any z, so deg(f) such balls
 * that are disjoint hold one root each. */
#include "zeros/roots.h"

enum {
    /* One word: less would be no faster. */
    FIRST_PRECISION = 64,
    /* For numbers of which only the size matters: first guesses, radii and repulsions. */
    ROUGH_PRECISION = 32,
    /* A value of f with fewer good bits no longer shows the way to the root. */
    NOISE_BITS = 4
};

/* The moduli of the roots are near the slopes of the upper hull of the points (i, log |a_i|). */
static void start_on_circles(acb_ptr guesses, const fmpz_poly_t factor)
{
    slong degree = fmpz_poly_degree(factor);
    arb_t radius;
    arb_init(radius);
    for (slong low = 0, high = degree; low < degree; low = high, high = degree) {
        slong base = (slong)fmpz_bits(factor->coeffs + low);
        for (slong i = degree - 1; i > low; i--) {
            slong rise = (slong)fmpz_bits(factor->coeffs + i) - base;
            slong best = (slong)fmpz_bits(factor->coeffs + high) - base;
            if (!fmpz_is_zero(factor->coeffs + i) && rise * (high - low) > best * (i - low)) {
                high = i;
            }
        }
        arb_fmpz_div_fmpz(radius, factor->coeffs + low, factor->coeffs + high, ROUGH_PRECISION);
        arb_abs(radius, radius);
        arb_root_ui(radius, radius, (ulong)(high - low), ROUGH_PRECISION);
        for (slong i = low; i < high; i++) {
            /* The offset keeps the guesses off every symmetry of the roots. */
            acb_set_si(guesses + i, 14 * (i - low) + 3 + 5 * low);
            acb_div_si(guesses + i, guesses + i, 7 * (high - low), ROUGH_PRECISION);
            acb_exp_pi_i(guesses + i, guesses + i, ROUGH_PRECISION);
            acb_mul_arb(guesses + i, guesses + i, radius, ROUGH_PRECISION);
            acb_get_mid(guesses + i, guesses + i);
        }
    }
    arb_clear(radius);
}

void bl_roots_init(bl_roots *roots, const fmpz_poly_t polynomial)
{
    fmpz_poly_factor_init(roots->factors);
    fmpz_poly_factor(roots->factors, polynomial);
    roots->count = 0;
    for (slong f = 0; f < roots->factors->num; f++) {
        roots->count += fmpz_poly_degree(roots->factors->p + f);
    }
    roots->multiplicities = BL_NEW(slong, roots->count);
    roots->balls = _acb_vec_init(roots->count);
    roots->guesses = _acb_vec_init(roots->count);
    roots->accuracy = BL_NEW(slong, roots->factors->num);
    roots->precision = BL_NEW(slong, roots->factors->num);
    for (slong f = 0, at = 0; f < roots->factors->num; f++) {
        const fmpz_poly_struct *factor = roots->factors->p + f;
        if (fmpz_poly_degree(factor) > 1) {
            start_on_circles(roots->guesses + at, factor);
        }
        /* With less, rounding swamps the iteration on typical real roots. */
        roots->precision[f] = FIRST_PRECISION + 3 * fmpz_poly_degree(factor);
        for (slong i = 0; i < fmpz_poly_degree(factor); i++) {
            roots->multiplicities[at++] = roots->factors->exp[f];
        }
    }
}

void bl_roots_clear(bl_roots *roots)
{
    fmpz_poly_factor_clear(roots->factors);
    bl_free(roots->multiplicities);
    _acb_vec_clear(roots->balls, roots->count);
    _acb_vec_clear(roots->guesses, roots->count);
    bl_free(roots->accuracy);
    bl_free(roots->precision);
}

/* The relative accuracy of the worst ball, or 0 unless they are disjoint. */
static slong isolating_accuracy(acb_srcptr balls, slong count)
{
    slong least = WORD_MAX;
    for (slong i = 0; least > 0 && i < count; i++) {
        least = FLINT_MIN(least, acb_is_finite(balls + i) ? acb_rel_accuracy_bits(balls + i) : 0);
        for (slong other = 0; least > 0 && other < i; other++) {
            least = acb_overlaps(balls + i, balls + other) ? 0 : least;
        }
    }
    return FLINT_MAX(least, 0);
}

/* Guesses at a cluster of roots can merge at a low precision, and the iteration never parts them.
 */
static void shake(acb_ptr guesses, slong count, slong precision)
{
    acb_t nudge;
    acb_init(nudge);
    for (slong i = 0; i < count; i++) {
        acb_set_si_si(nudge, i + 1, 2 * i + 3);
        acb_mul_2exp_si(nudge, nudge, -precision / 2);
        acb_addmul(guesses + i, guesses + i, nudge, precision);
        acb_get_mid(guesses + i, guesses + i);
    }
    acb_clear(nudge);
}

typedef struct {
    const fmpz_poly_struct *factor;
    fmpz_poly_t derivative;
    acb_ptr balls, guesses;
    double *rounded; /* each guess's two parts */
    slong degree, precision;
} iteration;

static void round_guess(iteration *work, slong index)
{
    work->rounded[2 * index] = bl_mid_double(acb_realref(work->guesses + index));
    work->rounded[2 * index + 1] = bl_mid_double(acb_imagref(work->guesses + index));
}

/* The sum of 1 / (z - w) over the other guesses w. It only steers, so a few bits are enough, and
 * doubles serve wherever the difference keeps a third of their digits. */
static void repel(acb_t sum, const iteration *work, slong index)
{
    const double *own = work->rounded + 2 * index;
    double least = 0x1p-70 * (own[0] * own[0] + own[1] * own[1]) + 0x1p-900;
    double quick[2] = {0};
    acb_t term;
    acb_init(term);
    acb_zero(sum);
    for (slong i = 0; i < work->degree; i++) {
        double across = own[0] - work->rounded[2 * i];
        double up = own[1] - work->rounded[2 * i + 1];
        double square = across * across + up * up;
        if (square > least && square < 0x1p900) {
            quick[0] += across / square;
            quick[1] -= up / square;
            continue;
        }
        acb_sub(term, work->guesses + index, work->guesses + i, ROUGH_PRECISION);
        if (!acb_is_zero(term)) {
            acb_inv(term, term, ROUGH_PRECISION);
            acb_add(sum, sum, term, ROUGH_PRECISION);
        }
    }
    acb_set_d_d(term, quick[0], quick[1]);
    acb_add(sum, sum, term, ROUGH_PRECISION);
    acb_get_mid(sum, sum);
    acb_clear(term);
}

/* Sets the ball around a guess, and moves the guess. True if this precision has no more to give. */
static bool step(iteration *work, slong index)
{
    enum { VALUE, SLOPE, SCRATCH, NUMBERS };
    acb_ptr number = _acb_vec_init(NUMBERS);
    acb_ptr guess = work->guesses + index;
    slong precision = work->precision;
    mag_t radius;
    mag_init(radius);
    arb_fmpz_poly_evaluate_acb(number + VALUE, work->factor, guess, precision);
    arb_fmpz_poly_evaluate_acb(number + SLOPE, work->derivative, guess, precision);
    acb_div(number + SCRATCH, number + VALUE, number + SLOPE, ROUGH_PRECISION);
    acb_get_mag(radius, number + SCRATCH);
    mag_mul_ui(radius, radius, (ulong)work->degree);
    acb_set(work->balls + index, guess);
    acb_add_error_mag(work->balls + index, radius);
    bool spent = acb_rel_accuracy_bits(number + VALUE) < NOISE_BITS ||
                 acb_rel_accuracy_bits(work->balls + index) > precision - ROUGH_PRECISION;
    if (!spent) {
        repel(number + SCRATCH, work, index);
        acb_submul(number + SLOPE, number + VALUE, number + SCRATCH, precision);
        acb_get_mid(number + SLOPE, number + SLOPE);
        acb_div(number + SCRATCH, number + VALUE, number + SLOPE, precision);
        acb_sub(number + SCRATCH, guess, number + SCRATCH, precision);
        if (acb_is_finite(number + SCRATCH)) {
            acb_get_mid(guess, number + SCRATCH);
            round_guess(work, index);
        }
    }
    mag_clear(radius);
    _acb_vec_clear(number, NUMBERS);
    return spent;
}

/* A cluster of roots is approached by a bit or so in each sweep. */
static bl_status iterate(iteration *work, bl_context *context)
{
    bool *spent = BL_NEW(bool, work->degree);
    work->rounded = BL_NEW(double, 2 * work->degree);
    for (slong i = 0; i < work->degree; i++) {
        round_guess(work, i);
    }
    slong moving = work->degree;
    bl_status status = BL_OK;
    for (slong sweep = 0; status == BL_OK && moving > 0 && sweep < work->precision; sweep++) {
        for (slong i = 0; status == BL_OK && i < work->degree; i++) {
            if (!spent[i]) {
                spent[i] = step(work, i);
                moving -= spent[i];
                status = bl_progress(context, "roots", work->degree - moving, work->degree);
            }
        }
    }
    bl_free(spent);
    bl_free(work->rounded);
    return status;
}

static bl_status refine_factor(bl_roots *roots, slong index, slong first, slong accuracy,
                               bl_context *context)
{
    const fmpz_poly_struct *factor = roots->factors->p + index;
    iteration work = {.factor = factor,
                      .balls = roots->balls + first,
                      .guesses = roots->guesses + first,
                      .degree = fmpz_poly_degree(factor)};
    if (work.degree == 1 && roots->accuracy[index] < accuracy) {
        arb_ptr root = acb_realref(work.balls);
        arb_fmpz_div_fmpz(root, factor->coeffs, factor->coeffs + 1, accuracy + FIRST_PRECISION);
        arb_neg(root, root);
        roots->accuracy[index] = accuracy;
    }
    fmpz_poly_init(work.derivative);
    fmpz_poly_derivative(work.derivative, factor);
    bl_status status = BL_OK;
    for (; status == BL_OK && roots->accuracy[index] < accuracy; roots->precision[index] *= 2) {
        work.precision = roots->precision[index];
        status = bl_reserve(context, (double)factor->length * (double)work.precision, "the roots");
        if (status == BL_OK && roots->accuracy[index] == 0) {
            shake(work.guesses, work.degree, work.precision);
        }
        if (status == BL_OK) {
            status = iterate(&work, context);
        }
        roots->accuracy[index] = status == BL_OK ? isolating_accuracy(work.balls, work.degree) : 0;
    }
    fmpz_poly_clear(work.derivative);
    return status;
}

bl_status bl_roots_refine(bl_roots *roots, slong accuracy, bl_context *context)
{
    for (slong f = 0, first = 0; f < roots->factors->num; f++) {
        BL_TRY(refine_factor(roots, f, first, accuracy, context));
        first += fmpz_poly_degree(roots->factors->p + f);
    }
    return BL_OK;
}
