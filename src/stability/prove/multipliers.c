#include "stability/prove/multipliers.h"

#include <string.h>

/* The best weights rest on a few points for each term. So many are active at first. */
enum { POINTS_PER_TERM = 4, SPARE_POINTS = 32 };
/* The share of a group that has no rows, and about the least that a certificate can hold. */
static const double NO_SHARE = 0x1p-40;
/* A new envelope gives each of its terms this much at least, to start far from being degenerate. */
static const double LEAST_ENVELOPE_SHARE = 0.01;
/* A point that hardly mattered to the last model may matter to this one, so no weight carries over
 * as less than this part of its usual one. */
static const double LEAST_CARRIED = 0x1p-7;

void bl_multipliers_clear(bl_multipliers *multipliers)
{
    bl_envelopes_clear(&multipliers->envelopes);
    bl_pool_clear(&multipliers->pool);
    bl_free(multipliers->points);
    bl_free(multipliers->numbers);
    *multipliers = (bl_multipliers){0};
}

slong bl_first_plain_row(const bl_multipliers *multipliers, const bl_taylor *model)
{
    slong row = 1;
    while (row < model->row_count && model->powers.degrees[row] <= multipliers->envelopes.degree) {
        row++;
    }
    return row;
}

bool bl_point_is_usable(const bl_taylor *model, slong point)
{
    return model->slack[point] < 0x1p20 * model->rows[0].norms[point] &&
           bl_taylor_change(model, point) < 0x1p100;
}

/* In a cube each row is a group. In a ball each degree is, with 1 / multinomial on its rows. */
static void find_groups(bl_multipliers *multipliers, const bl_taylor *model)
{
    bool ball = model->claim->tolerance->shape == BL_ELLIPSOID;
    multipliers->row_count = model->row_count;
    multipliers->group_count = ball ? model->order : model->row_count - 1;
    multipliers->group_of_row = bl_pool_indices(&multipliers->pool, model->row_count);
    multipliers->row_factors = bl_pool_doubles(&multipliers->pool, model->row_count);
    multipliers->row_factors[0] = 1;
    for (slong r = 1; r < model->row_count; r++) {
        slong v = model->powers.tree.variable[r];
        double factor = multipliers->row_factors[model->powers.tree.parent[r]] *
                        (double)bl_taylor_exponent(model, r, v) / (double)model->powers.degrees[r];
        multipliers->row_factors[r] = ball ? FLINT_MAX(factor, 1e-100) : 1;
        multipliers->group_of_row[r] = (ball ? model->powers.degrees[r] : r) - 1;
    }
}

/* Replaces the plain shares of the envelope's rows by an envelope, with their sum as its share. */
static void envelop_point(double *numbers, double *shares, const bl_multipliers *multipliers)
{
    const bl_envelopes *family = &multipliers->envelopes;
    double *inner = BL_NEW(double, family->size);
    double *of_degree = BL_NEW(double, family->degree + 1);
    double *total = shares + multipliers->group_count + 1;
    for (slong place = 0; place + 1 < family->size; place++) {
        slong row = multipliers->envelope_rows[place];
        if (row > 0 && shares[multipliers->group_of_row[row]] > 0) {
            double *share = shares + multipliers->group_of_row[row];
            slong degree = bl_terms_degree(&family->terms, place + 1);
            inner[place] = of_degree[degree] = *share;
            *total += *share;
            *share = 0;
        }
    }
    for (slong place = 0; place + 1 < family->size; place++) {
        slong degree = bl_terms_degree(&family->terms, place + 1);
        double share = family->ball ? of_degree[degree] : inner[place];
        inner[place] = (*total > 0 ? share / *total : 0) + LEAST_ENVELOPE_SHARE;
    }
    bl_envelope_start(numbers + bl_envelope_offset(multipliers), family, inner);
    bl_free(inner);
    bl_free(of_degree);
}

/* Sets a point's shares in proportion to the plain ones given, which it spoils. */
static void set_shares(double *numbers, double *shares, const bl_multipliers *multipliers)
{
    if (multipliers->envelopes.degree > 0) {
        envelop_point(numbers, shares, multipliers);
    }
    double total = 0;
    for (slong group = 0; group < bl_share_count(multipliers); group++) {
        total += shares[group];
    }
    for (slong group = 0; group < bl_share_count(multipliers); group++) {
        double share = shares[group] / total;
        numbers[1 + group] = bl_dense_log(share > NO_SHARE ? share : NO_SHARE);
    }
}

void bl_multipliers_add(bl_multipliers *multipliers, const bl_taylor *model, slong point,
                        double weight, const double *sizes)
{
    slong active = multipliers->length++;
    BL_RESIZE(multipliers->points, slong, multipliers->length);
    BL_RESIZE(multipliers->numbers, double, multipliers->length * multipliers->width);
    multipliers->points[active] = point;
    double *shares = BL_NEW(double, bl_share_count(multipliers));
    for (slong r = 1; sizes == NULL && r < model->row_count; r++) {
        double norm = model->rows[r].gains[point] * model->rows[r].norms[point];
        shares[multipliers->group_of_row[r]] += norm * norm * multipliers->row_factors[r];
    }
    shares[multipliers->group_count] = model->slack[point] * model->slack[point];
    for (slong group = 0; group <= multipliers->group_count; group++) {
        shares[group] = sqrt(sizes != NULL ? sizes[group] : shares[group]);
    }
    bl_multipliers_of(multipliers, active)[0] = bl_dense_log(weight);
    set_shares(bl_multipliers_of(multipliers, active), shares, multipliers);
    bl_free(shares);
}

void bl_multipliers_remove(bl_multipliers *multipliers, slong active)
{
    slong last = --multipliers->length;
    multipliers->points[active] = multipliers->points[last];
    memmove(bl_multipliers_of(multipliers, active), bl_multipliers_of(multipliers, last),
            (size_t)multipliers->width * sizeof(double));
}

static void lay_out(bl_multipliers *multipliers, const bl_taylor *model, slong degree)
{
    find_groups(multipliers, model);
    if (degree > 0) {
        bl_envelopes_init(&multipliers->envelopes, model, degree);
        multipliers->envelope_rows =
            bl_pool_indices(&multipliers->pool, multipliers->envelopes.size);
        bl_envelopes_rows(multipliers->envelope_rows, &multipliers->envelopes, model);
    }
    multipliers->width = bl_envelope_offset(multipliers) + multipliers->envelopes.parameters;
}

void bl_multipliers_envelop(bl_multipliers *multipliers, const bl_taylor *model, slong degree)
{
    bl_multipliers old = *multipliers;
    *multipliers = (bl_multipliers){.stage = old.stage};
    lay_out(multipliers, model, degree);
    double *sizes = BL_NEW(double, bl_share_count(&old));
    for (slong a = 0; a < old.length; a++) {
        const double *numbers = bl_multipliers_of(&old, a);
        for (slong group = 0; group < bl_share_count(&old); group++) {
            sizes[group] = bl_dense_exp(2 * numbers[1 + group]);
        }
        bl_multipliers_add(multipliers, model, old.points[a], bl_dense_exp(numbers[0]),
                           old.envelopes.degree == 0 ? sizes : NULL);
    }
    bl_free(sizes);
    bl_multipliers_clear(&old);
}

/* Equal weights suit a Lagrange basis, but not a point that moves much more than most nodes. */
static double usual_weight(const bl_taylor *model, slong point, double node_change)
{
    double change = (bl_taylor_change(model, point) + model->slack[point]) / node_change;
    return change > 1 ? 1 / (change * change) : 1;
}

static void carry_point(bl_multipliers *multipliers, const bl_multipliers *old, slong from)
{
    double *numbers = bl_multipliers_of(multipliers, multipliers->length - 1);
    const double *before = bl_multipliers_of(old, from);
    numbers[0] = FLINT_MAX(before[0], numbers[0] + bl_dense_log(LEAST_CARRIED));
    memcpy(numbers + bl_envelope_offset(multipliers), before + bl_envelope_offset(old),
           (size_t)multipliers->envelopes.parameters * sizeof *numbers);
}

/* Scales the weights to a mean of 1, which is that of the usual weights. */
static void normalise_weights(bl_multipliers *multipliers)
{
    double total = 0;
    for (slong a = 0; a < multipliers->length; a++) {
        total += bl_dense_exp(bl_multipliers_of(multipliers, a)[0]);
    }
    for (slong a = 0; a < multipliers->length; a++) {
        bl_multipliers_of(multipliers, a)[0] -= bl_dense_log(total / (double)multipliers->length);
    }
}

void bl_multipliers_fit(bl_multipliers *multipliers, const bl_taylor *model)
{
    bl_multipliers old = *multipliers;
    normalise_weights(&old);
    *multipliers = (bl_multipliers){.stage = old.stage};
    bool suits = old.envelopes.nvars == model->nvars &&
                 old.envelopes.ball == (model->claim->tolerance->shape == BL_ELLIPSOID) &&
                 bl_envelope_size(model, old.envelopes.degree) > 0;
    lay_out(multipliers, model, suits ? old.envelopes.degree : 0);
    /* For each point: 0 to leave it out, 1 to start it anew, or 2 plus its old place. */
    slong *origins = BL_NEW(slong, model->count);
    slong wanted = old.length > 0 ? 0 : POINTS_PER_TERM * model->size + SPARE_POINTS;
    for (slong i = 0; i < wanted; i++) {
        origins[(int64_t)i * model->count / wanted] = 1;
    }
    double logarithms = 0;
    for (slong j = 0; j < model->size; j++) {
        origins[model->nodes[j]] = 1;
        logarithms += bl_dense_log(1 + bl_taylor_change(model, model->nodes[j]));
    }
    double node_change = 2 * bl_dense_exp(logarithms / (double)model->size);
    for (slong a = 0; a < old.length; a++) {
        if (old.points[a] < model->count) {
            origins[old.points[a]] = 2 + a;
        }
    }
    for (slong i = 0; i < model->count; i++) {
        if (origins[i] == 0 || !bl_point_is_usable(model, i)) {
            continue;
        }
        double scale = origins[i] == 1 && old.length > 0 ? LEAST_CARRIED : 1;
        bl_multipliers_add(multipliers, model, i, scale * usual_weight(model, i, node_change),
                           NULL);
        if (origins[i] > 1) {
            carry_point(multipliers, &old, origins[i] - 2);
        }
    }
    bl_free(origins);
    bl_multipliers_clear(&old);
}
