/* From a polynomial in doubles to an exact one, with the places where it should vanish. */
#include "stability/refute/round.h"

/* Up to this many entries in the evaluation matrix, a reader might check a witness by hand. */
enum { READABLE = 150 };
/* A drop is lost in the rounding of the values, which are at most 1, if it is below the first, or
 * the second times the largest drop, or the third times its point's slack. */
static const double FLAT = 1e-13, FLAT_SHARE = 1e-14, FLAT_SLACKS = 1e3;

/* The fraction with the least denominator within `distance` of the number. */
static void simple_fraction(fmpq_t fraction, double number, double distance)
{
    fmpq *ends = _fmpq_vec_init(2);
    if (isfinite(number)) {
        bl_rational_from_double(ends, number - distance);
        bl_rational_from_double(ends + 1, number + distance);
    }
    fmpq_simplest_between(fraction, ends, ends + 1);
    _fmpq_vec_clear(ends, 2);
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
    BL_TRY(bl_vanishing_add(&round->zeros, site, &round->pool, search->context));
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
    for (slong i = 0; i < round->points->count && round->zeros.rank < round->tree->length; i++) {
        double drop = trial->drops[i] - search->slack[i];
        bool flat =
            search->pinned[i] ||
            (search->model->dependent ? drop <= FLAT_SHARE * typical
                                      : drop <= FLAT_SLACKS * search->slack[i] || drop < FLAT);
        if (flat) {
            BL_ZERO(trial->shifts + i * nvars, nvars);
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

static void expand(bl_search *search, const double *coefficients)
{
    bl_model *model = search->model;
    arb_ptr on_products = _arb_vec_init(model->size);
    for (slong j = 0; j < model->size; j++) {
        search->row[j] = model->refined[j] == NULL ? coefficients[j] : 0;
    }
    bl_model_to_products(search->step, model, search->row);
    for (slong j = 0; j < model->size; j++) {
        arb_set_d(on_products + j, search->step[j]);
        bl_model_accumulate(on_products, model, j, coefficients[j] - search->row[j]);
    }
    bl_model_expand(model, on_products, model->size);
    _arb_vec_clear(on_products, model->size);
}

static bl_status round_best(bl_witness **witness, bl_rounding *round, double radius, double ties)
{
    bl_search *search = round->search;
    bl_model *model = search->model;
    slong coordinates = model->count * model->nvars;
    round->shifts = bl_pool_doubles(&round->pool, 2 * coordinates);
    round->held = BL_POOL_NEW(&round->pool, bool, model->count);
    round->zeros.rows = BL_POOL_NEW(&round->pool, fmpq *, model->tree.length);
    round->moved = bl_pool_rationals(&round->pool, model->nvars);
    round->sites = bl_pool_rationals(&round->pool, coordinates);
    bl_copy_rationals(round->sites, round->points->coordinates, coordinates);
    round->steps = bl_pool_rationals(&round->pool, round->tolerance.rows * model->nvars);
    for (slong i = 0; i < round->tolerance.rows * model->nvars; i++) {
        bl_power_of_ten_below(round->steps + i, round->tolerance.radii + i);
    }
    bl_trial *trial = &search->other;
    bl_trial_copy(trial, &search->best, model->size);
    trial->radius = radius;
    BL_TRY(hold_points(round, trial, ties));
    BL_TRY(find_extremes(round, trial));
    if (round->zeros.rank == model->tree.length) {
        return BL_OK;
    }
    expand(search, trial->coefficients);
    bool holds = false;
    return round->shortened ? bl_rounding_shorten(witness, round, model->on_terms)
                            : bl_rounding_check(&holds, witness, round, model->on_terms);
}

bl_status bl_search_round(bl_witness **witness, bl_search *search, const fmpq_t factor,
                          double radius, double ties, bool shortened)
{
    const bl_model *model = search->model;
    bl_rounding round = {.search = search,
                         .points = model->claim->points,
                         .tree = &model->tree,
                         .exact_factor = factor,
                         .factor = bl_scaled_double(factor, 0),
                         .zeros = {.terms = model->tree.terms},
                         .shortened = shortened,
                         .readable = model->count * model->size <= READABLE};
    bl_tolerance_init_scaled(&round.tolerance, model->claim->tolerance, factor);
    bl_status status = round_best(witness, &round, radius, ties);
    bl_tolerance_clear(&round.tolerance);
    bl_pool_clear(&round.pool);
    return status;
}
