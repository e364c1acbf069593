/* The zeros of a quotient ring over GF(p).
 *
 * If an element's minimal polynomial is a product of coprime powers f^m, the ring is the product of
 * the parts that each f^m kills. The variables, and one combination that often separates all the
 * zeros, split it until none can. So no separating element need exist, as over a small field. */
#include "quotient/factor_ring.h"
#include "quotient/quotient.h"

typedef struct {
    slong nvars;
    nmod_t mod;
    bl_value *zeros;
    slong *counts, *dimensions; /* by the degree of the zeros' field */
    bl_context *context;
} search;

static ulong row_times(const nmod_mat_t matrix, slong row, const ulong *vector)
{
    slong size = nmod_mat_ncols(matrix);
    ulong product = 0;
    nmod_mat_t window;
    nmod_mat_window_init(window, matrix, row, 0, row + 1, size);
    nmod_mat_mul_nmod_vec(&product, window, vector, size);
    nmod_mat_window_clear(window);
    return product;
}

/* Counts zeros whose field has that degree. The point is read only for the degree 1. */
static void record(search *work, slong degree, slong count, slong dimension, const ulong *point)
{
    work->counts[degree] += count;
    work->dimensions[degree] += dimension;
    if (degree == 1) {
        bl_value *coordinates = bl_value_new_list();
        for (slong j = 0; j < work->nvars; j++) {
            bl_list_append(coordinates, bl_value_new_residue(point[j]));
        }
        bl_value *zero = bl_value_new_record();
        bl_record_set(zero, "point", coordinates);
        bl_record_set_integer(zero, "multiplicity", dimension);
        bl_list_append(work->zeros, zero);
    }
}

/* The element generates the part, so each factor stands for one set of conjugate zeros. A linear
 * factor's cofactor spans an ideal, on which each variable acts as its coordinate. */
static bl_status record_factors(search *work, const bl_factor_ring *part, const bl_powers *x)
{
    ulong *vector = BL_NEW(ulong, part->size + work->nvars);
    ulong *point = vector + part->size;
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < x->factors->num; i++) {
        slong degree = nmod_poly_degree(x->factors->p + i);
        if (degree == 1) {
            bl_powers_cofactor(vector, x, i, 1);
            slong place = 0;
            while (vector[place] == 0) {
                place++;
            }
            for (slong j = 0; j < work->nvars; j++) {
                point[j] = nmod_div(row_times(part->matrices + j, place, vector), vector[place],
                                    work->mod);
            }
        }
        record(work, degree, degree, degree * x->factors->exp[i], point);
        status = bl_poll(work->context);
    }
    bl_free(vector);
    return status;
}

static bl_status decompose(search *work, const bl_factor_ring *part);

/* The cofactor of f^m is a unit on the part that f^m kills, and 0 on the others. */
static bl_status split(search *work, const bl_factor_ring *part, const bl_powers *x)
{
    bl_subspace ideal;
    bl_factor_ring actions;
    bl_subspace_init(&ideal, part->size, 0, work->mod);
    bl_factor_ring_init(&actions, part->size, work->nvars, work->mod);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < x->factors->num; i++) {
        ideal.rank = 0;
        bl_powers_cofactor(bl_residue_row(ideal.rows, 0), x, i, x->factors->exp[i]);
        bl_subspace_absorb(&ideal, NULL, 0);
        status = bl_subspace_close(&ideal, &actions, part, work->context);
        bl_factor_ring smaller;
        bl_factor_ring_init(&smaller, ideal.rank, work->nvars, work->mod);
        for (slong at = 0; at < work->nvars * ideal.rank; at++) {
            ulong *row = bl_residue_row(actions.matrices + at / ideal.rank, at % ideal.rank);
            _nmod_vec_swap(bl_residue_row(smaller.matrices + at / ideal.rank, at % ideal.rank), row,
                           ideal.rank);
        }
        status = status == BL_OK ? decompose(work, &smaller) : status;
        bl_factor_ring_clear(&smaller);
    }
    bl_factor_ring_clear(&actions);
    bl_subspace_clear(&ideal);
    return status;
}

/* If no element settles or splits the part, each variable x has one irreducible factor f. The
 * zeros' field then has the least common multiple of their degrees, and the f(x) generate the
 * nilpotent elements (Seidenberg), modulo which the dimension counts distinct zeros. */
static bl_status decompose(search *work, const bl_factor_ring *part)
{
    double area = (double)part->size * (double)part->size;
    BL_TRY(bl_reserve(work->context, (double)(4 * work->nvars + 8) * area * sizeof(ulong),
                      "the zeros"));
    bl_subspace nilpotent;
    bl_subspace_init(&nilpotent, part->size, 0, work->mod);
    ulong *point = BL_NEW(ulong, work->nvars);
    slong degree = 1;
    bool done = false;
    bl_status status = BL_OK;
    for (slong variable = -1; status == BL_OK && !done && variable < work->nvars; variable++) {
        bl_powers x;
        status = bl_powers_init(&x, part, variable, work->context);
        bool generates = nmod_poly_degree(x.minimal) == part->size;
        done = status != BL_OK || generates || x.factors->num > 1;
        if (status == BL_OK && done) {
            status = generates ? record_factors(work, part, &x) : split(work, part, &x);
        } else if (!done && variable >= 0) {
            slong own = nmod_poly_degree(x.factors->p);
            degree *= own / (slong)n_gcd((ulong)degree, (ulong)own);
            point[variable] = nmod_neg(nmod_poly_get_coeff_ui(x.factors->p, 0), work->mod);
            bl_powers_evaluate(bl_residue_row(nilpotent.rows, nilpotent.rank), &x, x.factors->p);
            bl_subspace_absorb(&nilpotent, NULL, 0);
        }
        bl_powers_clear(&x);
    }
    if (!done) {
        status = degree > 1 ? bl_subspace_close(&nilpotent, NULL, part, work->context) : BL_OK;
        record(work, degree, degree > 1 ? part->size - nilpotent.rank : 1, part->size, point);
    }
    bl_free(point);
    bl_subspace_clear(&nilpotent);
    return status;
}

static bl_status decompose_table(search *work, const bl_prebasis *prebasis)
{
    slong size = prebasis->size;
    BL_TRY(bl_reserve(work->context,
                      (double)work->nvars * (double)size * (double)size * sizeof(ulong),
                      "the zeros"));
    bl_factor_ring whole;
    bl_factor_ring_init(&whole, size, work->nvars, work->mod);
    whole.one = prebasis->one;
    for (slong column = 0; column < size; column++) {
        for (slong j = 0; j < work->nvars; j++) {
            const ulong *form = prebasis->forms[bl_prebasis_multiple(prebasis, column, j)].entries;
            for (slong row = 0; row < size; row++) {
                nmod_mat_entry(whole.matrices + j, row, column) = form[row];
            }
        }
    }
    bl_status status = decompose(work, &whole);
    bl_factor_ring_clear(&whole);
    return status;
}

static int compare_zeros(const void *left_place, const void *right_place)
{
    const bl_value *left = bl_record_get(*(const bl_value *const *)left_place, "point");
    const bl_value *right = bl_record_get(*(const bl_value *const *)right_place, "point");
    int order = 0;
    for (size_t j = 0; order == 0 && j < bl_value_length(left); j++) {
        order = fmpq_cmp(bl_value_mid(bl_value_at(left, j)), bl_value_mid(bl_value_at(right, j)));
    }
    return order;
}

static void report(bl_value *result, const search *work, slong size)
{
    bl_list_sort(work->zeros, compare_zeros);
    bl_value *others = bl_value_new_list();
    for (slong degree = 2; degree <= size; degree++) {
        if (work->counts[degree] > 0) {
            bl_value *group = bl_value_new_record();
            bl_record_set_integer(group, "degree", degree);
            bl_record_set_integer(group, "zero_count", work->counts[degree]);
            bl_record_set_integer(group, "dimension", work->dimensions[degree]);
            bl_list_append(others, group);
        }
    }
    bl_record_set_integer(result, "dimension", size);
    bl_record_set_integer(result, "zero_count", (slong)bl_value_length(work->zeros));
    bl_record_share(result, "zeros", work->zeros);
    bl_record_set(result, "extension_zeros", others);
}

bl_status bl_report_finite_zeros(bl_value *result, const bl_prebasis *prebasis, bl_context *context)
{
    slong size = prebasis->size;
    search work = {prebasis->nvars,         prebasis->domain.mod,    bl_value_new_list(),
                   BL_NEW(slong, size + 1), BL_NEW(slong, size + 1), context};
    bl_status status = size > 0 ? decompose_table(&work, prebasis) : BL_OK;
    report(result, &work, size);
    bl_value_free(work.zeros);
    bl_free(work.counts);
    bl_free(work.dimensions);
    return status;
}
