/* From a polynomial in doubles to an exact one, with the places where it should vanish. */
#include "stability/refute/round.h"

#include <math.h>
#include <string.h>

/* Up to this many entries in the evaluation matrix, a reader might check a witness by hand. */
enum { READABLE = 150 };

/* The first convergent of the continued fraction within `distance` of the number. */
static void simple_fraction(fmpq_t fraction, double number, double distance)
{
    double numerators[2] = {0, 1};
    double denominators[2] = {1, 0};
    fmpq_zero(fraction);
    for (double rest = fabs(number); rest < 1e9;) {
        double whole = (double)(slong)rest;
        double numerator = whole * numerators[1] + numerators[0];
        double denominator = whole * denominators[1] + denominators[0];
        if (numerator > 1e9 || denominator > 1e9) {
            break;
        }
        fmpq_set_si(fraction, (slong)(number < 0 ? -numerator : numerator), (ulong)denominator);
        if (fabs(numerator / denominator - fabs(number)) <= distance) {
            break;
        }
        numerators[0] = numerators[1];
        numerators[1] = numerator;
        denominators[0] = denominators[1];
        denominators[1] = denominator;
        rest = 1 / (rest - whole);
    }
}

/* Takes from the polynomial its part along a new condition. `factor` holds the earlier ones. */
static void project(double *coefficients, bl_search *search, slong rank, slong point,
                    const double *shift)
{
    bl_model *model = search->model;
    double *row = search->factor + rank * model->size;
    bl_model_visit(model, point, shift);
    bl_model_pull_back(row, model, model->increments);
    bl_dense_add_multiple(row, 1, model->values + point * model->size, model->size);
    bl_dense_orthogonalise(row, search->factor, rank, model->size);
    bl_dense_add_multiple(coefficients, -bl_dense_dot(row, coefficients, model->size), row,
                          model->size);
}

/* Makes the polynomial vanish exactly at the point moved by `shift`, made simple within `ties`. */
static bl_status hold_point(bl_rounding *round, double *coefficients, slong point, double *shift,
                            double ties)
{
    bl_search *search = round->search;
    fmpq *site = round->sites + point * round->points->nvars;
    for (slong v = 0; v < round->points->nvars; v++) {
        simple_fraction(round->moved, shift[v] / round->factor, ties);
        shift[v] = bl_scaled_double(round->moved, 0) * round->factor;
        fmpq_addmul(site + v, round->moved, bl_tolerance_of(&round->tolerance, point) + v);
    }
    round->held[point] = true;
    slong rank = round->zeros.rank;
    BL_TRY(bl_vanishing_add(&round->zeros, round->tree->terms, site, search->context));
    if (round->zeros.rank > rank && !search->model->dependent) {
        project(coefficients, search, rank, point, shift);
    }
    return BL_OK;
}

/* Holds the points at which no change of sign can be expected. */
static bl_status hold_points(bl_rounding *round, bl_trial *trial, double ties)
{
    bl_search *search = round->search;
    slong nvars = round->points->nvars;
    BL_TRY(bl_search_assess(trial, search));
    double typical = 0;
    for (slong i = 0; i < round->points->count; i++) {
        typical = FLINT_MAX(typical, trial->drops[i] - search->slack[i]);
    }
    for (slong i = 0; i < round->points->count && round->zeros.rank < round->zeros.length; i++) {
        double drop = trial->drops[i] - search->slack[i];
        bool flat = search->pinned[i] ||
                    (search->model->dependent ? drop <= 1e-14 * typical
                                              : drop <= 1e3 * search->slack[i] || drop < 1e-13);
        if (flat) {
            memset(trial->shifts + i * nvars, 0, (size_t)nvars * sizeof(double));
        }
        if (flat || (ties > 0 && fabs(trial->ratios[i]) > 1 - ties)) {
            BL_TRY(hold_point(round, trial->coefficients, i, trial->shifts + i * nvars, ties));
        }
    }
    return BL_OK;
}

static bl_status find_extremes(bl_rounding *round, const bl_trial *trial)
{
    bl_search *search = round->search;
    bl_model_to_products(search->on_products, search->model, trial->coefficients);
    for (slong i = 0; i < 2 * round->points->count; i++) {
        double elasticity = 0;
        bl_search_probe(round->shifts + i * round->points->nvars, &elasticity, search, i / 2,
                        i % 2 == 0 ? 1 : -1, trial->radius);
        BL_TRY(i % 1024 == 0 ? bl_poll(search->context) : BL_OK);
    }
    return BL_OK;
}

static void expand(fmpq *on_terms, bl_search *search, const double *coefficients)
{
    const bl_model *model = search->model;
    arb_ptr on_products = _arb_vec_init(model->size);
    for (slong j = 0; j < model->size; j++) {
        search->row[j] = model->refined[j] == NULL ? coefficients[j] : 0;
    }
    bl_model_to_products(search->step, model, search->row);
    for (slong j = 0; j < model->size; j++) {
        arb_set_d(on_products + j, search->step[j]);
        bl_model_accumulate(on_products, model, j, coefficients[j] - search->row[j]);
    }
    bl_model_expand(on_terms, model, on_products, model->size);
    _arb_vec_clear(on_products, model->size);
}

static void rounding_init(bl_rounding *round, bl_search *search, const fmpq_t factor)
{
    const bl_model *model = search->model;
    slong coordinates = model->count * model->nvars;
    *round = (bl_rounding){.search = search,
                           .points = model->claim->points,
                           .tree = model->tree,
                           .exact_factor = factor,
                           .factor = bl_scaled_double(factor, 0),
                           .shifts = BL_NEW(double, 2 * coordinates),
                           .held = BL_NEW(bool, model->count),
                           .sites = _fmpq_vec_init(coordinates),
                           .moved = _fmpq_vec_init(model->nvars),
                           .readable = model->count * model->size <= READABLE};
    bl_tolerance_init_scaled(&round->tolerance, model->claim->tolerance, factor);
    bl_vanishing_init(&round->zeros, model->tree->length);
    bl_copy_rationals(round->sites, round->points->coordinates, coordinates);
    round->steps = _fmpq_vec_init(round->tolerance.rows * model->nvars);
    for (slong i = 0; i < round->tolerance.rows * model->nvars; i++) {
        bl_power_of_ten_below(round->steps + i, round->tolerance.radii + i);
    }
}

static void rounding_clear(bl_rounding *round)
{
    slong nvars = round->points->nvars;
    _fmpq_vec_clear(round->steps, round->tolerance.rows * nvars);
    _fmpq_vec_clear(round->sites, round->points->count * nvars);
    _fmpq_vec_clear(round->moved, nvars);
    bl_vanishing_clear(&round->zeros);
    bl_tolerance_clear(&round->tolerance);
    bl_free(round->shifts);
    bl_free(round->held);
}

bl_status bl_search_round(bl_witness **witness, bl_search *search, const fmpq_t factor,
                          double radius, double ties, bool shortened)
{
    bool found = false;
    bl_rounding round;
    rounding_init(&round, search, factor);
    round.shortened = shortened;
    fmpq *coefficients = _fmpq_vec_init(round.tree->length);
    bl_trial *trial = &search->other;
    bl_trial_copy(trial, &search->best, search->model->size);
    trial->radius = radius;
    bl_status status = hold_points(&round, trial, ties);
    if (status == BL_OK) {
        status = find_extremes(&round, trial);
    }
    if (status == BL_OK && round.zeros.rank < round.zeros.length) {
        expand(coefficients, search, trial->coefficients);
        status = shortened ? bl_rounding_shorten(&found, witness, &round, coefficients)
                           : bl_rounding_check(&found, witness, &round, coefficients);
    }
    _fmpq_vec_clear(coefficients, round.tree->length);
    rounding_clear(&round);
    return status;
}
