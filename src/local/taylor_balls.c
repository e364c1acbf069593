/* The model in balls, for evaluation matrices too ill-conditioned for doubles. */
#include "local/taylor.h"

#include "core/primes.h"
#include "core/rationals.h"

/* Arb is hardly quicker on fewer than two words. The spare bits make a row about as accurate as a
 * double. A matrix of full rank seldom loses it modulo one large prime, let alone three. */
enum { LEAST_PRECISION = 128, SPARE_BITS = 48, PRIMES_TRIED = 3 };

static void evaluate(bl_taylor *model)
{
    fmpq_t offset;
    fmpq_init(offset);
    for (slong i = 0; i < model->count; i++) {
        arb_ptr values = arb_mat_entry(model->ball_values, i, 0);
        arb_one(values);
        for (slong v = 0; v < model->nvars; v++) {
            fmpq_sub(offset, bl_point(model->claim->points, i) + model->powers.coordinate[v],
                     model->centre + v);
            arb_set_fmpq(values + 1 + v, offset, model->precision);
            arb_mul_2exp_si(values + 1 + v, values + 1 + v, -model->scale[v]);
        }
        for (slong j = 1 + model->nvars; j < model->size; j++) {
            slong v = model->powers.tree.variable[j];
            arb_mul(values + j, values + model->powers.tree.parent[j], values + 1 + v,
                    model->precision);
        }
        _arb_vec_scalar_mul_2exp_si(values, values, model->size, model->emphasis[i]);
    }
    fmpq_clear(offset);
}

/* Row i of L U is that of the point nodes[i]. Arb's own LU and inverse cannot be interrupted. */
typedef struct {
    bl_taylor *model;
    arb_mat_t factors;
} elimination;

/* vector[row] -= sum of factors[row][j] * vector[j] for first <= j < end. */
static void substitute(arb_ptr vector, const elimination *work, slong row, slong first, slong end)
{
    arb_approx_dot(vector + row, vector + row, 1, arb_mat_entry(work->factors, row, first), 1,
                   vector + first, 1, end - first, work->model->precision);
}

static bool eliminate_column(elimination *work, slong j, arb_ptr column)
{
    bl_taylor *model = work->model;
    slong best = j;
    for (slong i = 0; i < model->count; i++) {
        arb_get_mid_arb(column + i, arb_mat_entry(model->ball_values, model->nodes[i], j));
        substitute(column, work, i, 0, FLINT_MIN(i, j));
        arb_set(arb_mat_entry(work->factors, i, j), column + i);
        if (i > j && arf_cmpabs(arb_midref(column + i), arb_midref(column + best)) > 0) {
            best = i;
        }
    }
    arb_mat_swap_rows(work->factors, model->nodes, j, best);
    const arf_struct *pivot = arb_midref(column + best);
    for (slong i = j + 1; !arf_is_zero(pivot) && i < model->count; i++) {
        arf_ptr entry = arb_midref(arb_mat_entry(work->factors, i, j));
        arf_div(entry, entry, pivot, model->precision, ARF_RND_DOWN);
    }
    return !arf_is_zero(pivot);
}

static bl_status solve_column(slong j, int worker, void *data, bl_context *context)
{
    (void)worker;
    (void)context;
    elimination *work = data;
    bl_taylor *model = work->model;
    arb_ptr column = _arb_vec_init(model->size);
    fmpz_t integer;
    fmpz_init(integer);
    arb_one(column + j);
    for (slong i = j + 1; i < model->size; i++) {
        substitute(column, work, i, j, i);
    }
    for (slong i = model->size - 1; i >= 0; i--) {
        arf_ptr entry = arb_midref(column + i);
        substitute(column, work, i, i + 1, model->size);
        arf_div(entry, entry, arb_midref(arb_mat_entry(work->factors, i, i)), model->precision,
                ARF_RND_DOWN);
        arb_ptr coefficient = arb_mat_entry(model->ball_basis, i, j);
        arf_get_fmpz_fixed_si(integer, entry, -BL_BASIS_BITS);
        arb_set_fmpz(coefficient, integer);
        arb_mul_2exp_si(coefficient, coefficient, -BL_BASIS_BITS);
    }
    fmpz_clear(integer);
    _arb_vec_clear(column, model->size);
    return BL_OK;
}

/* Do the sums of value * coefficient, which cancel down to 0 or 1, keep enough bits? */
static bool is_accurate(const bl_taylor *model)
{
    for (slong term = 0; term < model->size; term++) {
        slong value_bits = -ARF_PREC_EXACT;
        for (slong i = 0; i < model->count; i++) {
            arb_srcptr value = arb_mat_entry(model->ball_values, i, term);
            value_bits = FLINT_MAX(value_bits, arf_abs_bound_lt_2exp_si(arb_midref(value)));
        }
        for (slong j = 0; j < model->size; j++) {
            arb_srcptr coefficient = arb_mat_entry(model->ball_basis, term, j);
            if (arf_cmpabs_2exp_si(arb_midref(coefficient),
                                   model->precision - SPARE_BITS - value_bits) > 0) {
                return false;
            }
        }
    }
    return true;
}

static bl_status invert(bl_taylor *model, bl_context *context)
{
    double entry = (double)sizeof(arb_struct) + (double)model->precision / 8;
    BL_TRY(bl_reserve(context, 5 * entry * (double)model->count * (double)model->size,
                      "the evaluation matrix in high precision"));
    elimination work = {.model = model};
    arb_mat_init(work.factors, model->count, model->size);
    arb_ptr column = _arb_vec_init(model->count);
    evaluate(model);
    for (slong i = 0; i < model->count; i++) {
        model->nodes[i] = i;
    }
    bl_status status = BL_OK;
    bool regular = true;
    for (slong j = 0; status == BL_OK && regular && j < model->size; j++) {
        regular = eliminate_column(&work, j, column);
        status = bl_progress(context, "changing basis", j, model->size);
    }
    if (status == BL_OK && regular) {
        status = bl_parallel_for(model->size, solve_column, &work, context);
        model->regular = status == BL_OK && is_accurate(model);
    }
    _arb_vec_clear(column, model->count);
    arb_mat_clear(work.factors);
    return status;
}

static bool has_full_rank_modulo(const bl_taylor *model, ulong prime)
{
    nmod_mat_t matrix;
    nmod_mat_init(matrix, model->count, model->size, prime);
    bool defined = true;
    for (slong i = 0; defined && i < model->count; i++) {
        ulong *values = &nmod_mat_entry(matrix, i, 0);
        values[0] = 1;
        for (slong v = 0; defined && v < model->nvars; v++) {
            const fmpq *entry = bl_point(model->claim->points, i) + model->powers.coordinate[v];
            defined = bl_modular_residue(values + 1 + v, entry, matrix->mod);
        }
        for (slong j = 1 + model->nvars; j < model->size; j++) {
            slong v = model->powers.tree.variable[j];
            values[j] = nmod_mul(values[model->powers.tree.parent[j]], values[1 + v], matrix->mod);
        }
    }
    bool full = defined && nmod_mat_rank(matrix) == model->size;
    nmod_mat_clear(matrix);
    return full;
}

/* True proves full rank, so that some precision will do. False only means that we give up. */
static bool has_full_rank(const bl_taylor *model)
{
    for (int tried = 0; tried < PRIMES_TRIED; tried++) {
        if (has_full_rank_modulo(model, bl_trial_prime(FLINT_BITS - 4, tried))) {
            return true;
        }
    }
    return false;
}

bl_status bl_taylor_choose_balls(bl_taylor *model, bl_context *context)
{
    /* Well-spread points lose as many bits as the coefficients of Chebyshev's polynomials have. */
    slong expected = SPARE_BITS + 4 * bl_taylor_degree(model) / 3;
    BL_TRY(bl_reserve(context,
                      2.0 * sizeof(arb_struct) * (double)model->count * (double)model->size,
                      "the evaluation matrix in high precision"));
    model->precision = FLINT_MAX(LEAST_PRECISION, (expected + 63) / 64 * 64);
    model->ball_values = bl_pool_ball_matrix(&model->pool, model->count, model->size);
    model->ball_basis = bl_pool_ball_matrix(&model->pool, model->size, model->size);
    BL_TRY(invert(model, context));
    bool hopeful = !model->regular && has_full_rank(model);
    while (hopeful && !model->regular) {
        model->precision *= 2;
        BL_TRY(invert(model, context));
    }
    return BL_OK;
}

/* A variable's shift brings its slopes below 1. Rounding a midpoint is among the errors that every
 * slack allows for. */
static void store_row(bl_taylor *model, slong row, arb_mat_t entries)
{
    for (slong e = 0; model->powers.degrees[row] == 1 && e < model->count * model->size; e++) {
        arb_srcptr entry = arb_mat_entry(entries, e / model->size, e % model->size);
        model->shift[row - 1] =
            FLINT_MAX(model->shift[row - 1], arf_abs_bound_lt_2exp_si(arb_midref(entry)));
    }
    slong shift = 0;
    for (slong v = 0; v < model->nvars; v++) {
        shift += model->shift[v] * bl_taylor_exponent(model, row, v);
    }
    for (slong i = 0; i < model->count; i++) {
        for (slong j = 0; j < model->size; j++) {
            arb_ptr entry = arb_mat_entry(entries, i, j);
            arb_mul_2exp_si(entry, entry, -shift);
            model->rows[row].entries[i * model->size + j] = bl_mid_double(entry);
            model->rows[row].errors[i] += mag_get_d(arb_radref(entry));
        }
    }
}

bl_status bl_taylor_expand_balls(bl_taylor *model, slong row, bl_context *context)
{
    arb_mat_t entries;
    arb_mat_init(entries, model->count, model->size);
    bl_status status =
        bl_shift_polynomials(entries, model->ball_values, model->ball_basis, &model->powers.tree,
                             bl_terms_at(&model->powers.own, row), model->precision, context);
    if (status == BL_OK) {
        store_row(model, row, entries);
    }
    arb_mat_clear(entries);
    return status;
}
