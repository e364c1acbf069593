#include "zeros/gauss_newton.h"

#include "core/random.h"

#include <math.h>

enum {
    /* At a double zero each step gains one bit. */
    SPARE_STEPS = 40,
    /* A direction that is not downhill within a millionth of its length is rounding noise. */
    MOST_HALVINGS = 20
};

bl_status bl_gauss_newton_init(bl_gauss_newton *work, const bl_value *polynomials, slong nvars,
                               slong accuracy, bl_context *context)
{
    /* The normal equations square the condition, and near its least the misfit is flat. */
    *work = (bl_gauss_newton){.accuracy = accuracy, .precision = 3 * accuracy};
    const bl_jacobian *system = &work->system;
    bl_status status = bl_jacobian_init(&work->system, polynomials, nvars, false, context);
    acb_mat_init(work->jacobian, system->count, nvars);
    acb_mat_init(work->values, system->count, 1);
    work->weights = _arb_vec_init(system->count + 1);
    arb_ptr coefficient = work->weights + system->count;
    for (slong k = 0; k < system->length; k++) {
        if (system->summands[k].column == nvars) {
            arb_set_fmpq(coefficient, system->coefficients + k, work->precision);
            arb_addmul(work->weights + system->summands[k].row, coefficient, coefficient,
                       work->precision);
        }
    }
    for (slong i = 0; i < system->count; i++) {
        arb_rsqrt(work->weights + i, work->weights + i, work->precision);
    }
    return status;
}

void bl_gauss_newton_clear(bl_gauss_newton *work)
{
    _arb_vec_clear(work->weights, work->system.count + 1);
    acb_mat_clear(work->jacobian);
    acb_mat_clear(work->values);
    bl_jacobian_clear(&work->system);
}

/* The number of equations that come before it, by descending degree. */
static slong rank_of(const bl_jacobian *system, slong row)
{
    slong rank = 0;
    for (slong i = 0; i < system->count; i++) {
        rank += system->degrees[i] > system->degrees[row] ||
                (system->degrees[i] == system->degrees[row] && i < row);
    }
    return rank;
}

bl_value *bl_gauss_newton_combine(const bl_gauss_newton *work, uint64_t seed)
{
    const bl_jacobian *system = &work->system;
    slong length = system->terms.length;
    bl_value *combinations = bl_value_new_list();
    bl_random random = {seed};
    for (slong j = 0; j < system->nvars; j++) {
        fmpq *sum = _fmpq_vec_init(length + system->count);
        fmpq *factors = sum + length;
        for (slong i = 0; i < system->count; i++) {
            if (rank_of(system, i) >= j) {
                arf_get_fmpq(factors + i, arb_midref(work->weights + i));
                fmpq_mul_si(factors + i, factors + i, 2 * bl_random_below(&random, 1000) - 999);
            }
        }
        for (slong k = 0; k < system->length; k++) {
            const bl_summand *summand = system->summands + k;
            if (summand->column == system->nvars) {
                fmpq_addmul(sum + summand->term, factors + summand->row, system->coefficients + k);
            }
        }
        bl_list_append(combinations, bl_polynomial_from_fmpq(NULL, &system->terms, sum, length));
        _fmpq_vec_clear(sum, length + system->count);
    }
    return combinations;
}

static void add_square(arb_t sum, const acb_t number, slong precision)
{
    arb_addmul(sum, acb_realref(number), acb_realref(number), precision);
    arb_addmul(sum, acb_imagref(number), acb_imagref(number), precision);
}

/* Leaves the unitary equations' Jacobian and values, and gives the square of their misfit. */
static void evaluate(arb_t square, bl_gauss_newton *work, acb_srcptr point)
{
    bl_jacobian_evaluate(work->jacobian, work->values, &work->system, point, work->precision);
    arb_zero(square);
    for (slong i = 0; i < work->system.count; i++) {
        acb_ptr row = acb_mat_entry(work->jacobian, i, 0);
        acb_ptr value = acb_mat_entry(work->values, i, 0);
        _acb_vec_scalar_mul_arb(row, row, work->system.nvars, work->weights + i, work->precision);
        acb_mul_arb(value, value, work->weights + i, work->precision);
        add_square(square, value, work->precision);
    }
}

static double root_of(arb_t square)
{
    arb_sqrtpos(square, square, 64);
    return bl_mid_double(square);
}

double bl_gauss_newton_misfit(bl_gauss_newton *work, acb_srcptr point)
{
    arb_t square;
    arb_init(square);
    evaluate(square, work, point);
    double misfit = root_of(square);
    arb_clear(square);
    return misfit;
}

double bl_gauss_newton_change(bl_gauss_newton *work, acb_srcptr point)
{
    const bl_jacobian *system = &work->system;
    enum { VALUE, TERMS, NUMBERS };
    arb_ptr square = _arb_vec_init(NUMBERS);
    evaluate(square + VALUE, work, point);
    double worst = 0;
    for (slong i = 0; i < system->count; i++) {
        _arb_vec_zero(square, NUMBERS);
        add_square(square + VALUE, acb_mat_entry(work->values, i, 0), work->precision);
        for (slong t = 0; t < system->terms.length; t++) {
            if (bl_terms_degree(&system->terms, t) <= system->degrees[i]) {
                add_square(square + TERMS, system->powers + t, work->precision);
            }
        }
        arb_div(square + VALUE, square + VALUE, square + TERMS, work->precision);
        worst = fmax(worst, root_of(square + VALUE));
    }
    _arb_vec_clear(square, NUMBERS);
    return worst;
}

void bl_gauss_newton_residual(mag_t bound, bl_gauss_newton *work, acb_srcptr box)
{
    bl_jacobian_evaluate(work->jacobian, work->values, &work->system, box, work->precision);
    acb_mat_bound_inf_norm(bound, work->values);
}

/* Solves the normal equations at the point last evaluated. False if the step is negligible. */
static bool find_step(acb_mat_t step, const bl_gauss_newton *work)
{
    slong nvars = work->system.nvars;
    acb_mat_t adjoint;
    acb_mat_t gram;
    acb_mat_t side;
    mag_t length;
    acb_mat_init(adjoint, nvars, work->system.count);
    acb_mat_init(gram, nvars, nvars);
    acb_mat_init(side, nvars, 1);
    mag_init(length);
    acb_mat_conjugate_transpose(adjoint, work->jacobian);
    acb_mat_approx_mul(gram, adjoint, work->jacobian, work->precision);
    acb_mat_approx_mul(side, adjoint, work->values, work->precision);
    bool found = acb_mat_approx_solve(step, gram, side, work->precision);
    acb_mat_bound_inf_norm(length, step);
    found = found && mag_is_finite(length) && mag_cmp_2exp_si(length, -work->accuracy) > 0;
    acb_mat_clear(adjoint);
    acb_mat_clear(gram);
    acb_mat_clear(side);
    mag_clear(length);
    return found;
}

bl_status bl_gauss_newton_descend(bl_gauss_newton *work, acb_ptr point, bl_context *context)
{
    slong nvars = work->system.nvars;
    acb_ptr trial = _acb_vec_init(nvars);
    arb_ptr squares = _arb_vec_init(2);
    acb_mat_t step;
    acb_mat_init(step, nvars, 1);
    evaluate(squares, work, point);
    bl_status status = BL_OK;
    bool lower = true;
    for (slong steps = 0;
         status == BL_OK && lower && steps < work->accuracy + SPARE_STEPS && find_step(step, work);
         steps++) {
        lower = false;
        for (int halvings = 0; !lower && halvings < MOST_HALVINGS; halvings++) {
            for (slong j = 0; j < nvars; j++) {
                acb_mul_2exp_si(trial + j, acb_mat_entry(step, j, 0), -halvings);
                acb_sub(trial + j, point + j, trial + j, work->precision);
                acb_get_mid(trial + j, trial + j);
            }
            evaluate(squares + 1, work, trial);
            lower = arb_lt(squares + 1, squares);
        }
        if (lower) {
            _acb_vec_set(point, trial, nvars);
            arb_swap(squares, squares + 1);
        }
        status = bl_poll(context);
    }
    acb_mat_clear(step);
    _arb_vec_clear(squares, 2);
    _acb_vec_clear(trial, nvars);
    return status;
}
