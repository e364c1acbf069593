/* The zeros of a quotient ring over GF(p).
 *
 * If an element's minimal polynomial is a product of coprime powers f^m, the ring is the product of
 * the parts that each f^m kills. The variables, and one combination that often separates all the
 * zeros, split it until none can. So no separating element need exist, as over a small field. */
#include "quotient/quotient.h"

#include "core/random.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

/* A factor of the ring, as a module that the basis vector `one` generates. */
typedef struct {
    slong size, one;
    nmod_mat_struct *matrices; /* for each variable; they act on columns */
} ring_part;

typedef struct {
    slong nvars;
    nmod_t mod;
    bl_value *zeros;
    slong *counts, *dimensions; /* by the degree of the zeros' field */
    bl_context *context;
} search;

/* A growing basis of a subspace. Each row has 1 at its pivot, where the later rows have 0. */
typedef struct {
    nmod_mat_t rows;
    slong *pivots;
    slong rank, size;
} subspace;

/* Rows may carry `extra` entries along, which hold no pivot. */
static void subspace_init(subspace *space, slong size, slong extra, nmod_t mod)
{
    *space = (subspace){.pivots = BL_NEW(slong, size), .size = size};
    nmod_mat_init(space->rows, size + 1, size + extra, mod.n);
}

static void subspace_clear(subspace *space)
{
    nmod_mat_clear(space->rows);
    bl_free(space->pivots);
}

static ulong *row_of(const nmod_mat_t matrix, slong row)
{
    return &nmod_mat_entry(matrix, row, 0);
}

/* Takes in the vector that was written after the last row, and says whether it was new. Its
 * coordinates in the basis go to that column of `coordinates`, unless that is NULL. */
static bool subspace_absorb(subspace *space, nmod_mat_t coordinates, slong column)
{
    nmod_t mod = space->rows->mod;
    slong width = nmod_mat_ncols(space->rows);
    ulong *vector = row_of(space->rows, space->rank);
    for (slong i = 0; i < space->rank; i++) {
        ulong factor = vector[space->pivots[i]];
        if (factor != 0) {
            _nmod_vec_scalar_addmul_nmod(vector, row_of(space->rows, i), width,
                                         nmod_neg(factor, mod), mod);
        }
        if (coordinates != NULL) {
            nmod_mat_entry(coordinates, i, column) = factor;
        }
    }
    slong pivot = 0;
    while (pivot < space->size && vector[pivot] == 0) {
        pivot++;
    }
    if (pivot == space->size) {
        return false;
    }
    if (coordinates != NULL) {
        nmod_mat_entry(coordinates, space->rank, column) = vector[pivot];
    }
    _nmod_vec_scalar_mul_nmod(vector, vector, width, nmod_inv(vector[pivot], mod), mod);
    space->pivots[space->rank++] = pivot;
    return true;
}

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

static void part_init(ring_part *part, slong size, const search *work)
{
    *part = (ring_part){.size = size, .matrices = BL_NEW(nmod_mat_struct, work->nvars)};
    for (slong j = 0; j < work->nvars; j++) {
        nmod_mat_init(part->matrices + j, size, size, work->mod.n);
    }
}

static void part_clear(ring_part *part, const search *work)
{
    for (slong j = 0; j < work->nvars; j++) {
        nmod_mat_clear(part->matrices + j);
    }
    bl_free(part->matrices);
}

/* Grows the subspace to an ideal. `actions`, unless NULL, gets the variables' matrices on it. */
static bl_status close_ideal(subspace *ideal, ring_part *actions, const ring_part *part,
                             const search *work)
{
    for (slong i = 0; i < ideal->rank; i++) {
        for (slong j = 0; j < work->nvars; j++) {
            BL_TRY(bl_poll(work->context));
            nmod_mat_mul_nmod_vec(row_of(ideal->rows, ideal->rank), part->matrices + j,
                                  row_of(ideal->rows, i), part->size);
            subspace_absorb(ideal, actions != NULL ? actions->matrices + j : NULL, i);
        }
    }
    return BL_OK;
}

/* An element of a part, with its powers up to the degree of its minimal polynomial. */
typedef struct {
    nmod_mat_t powers; /* as rows */
    nmod_poly_t minimal;
    nmod_poly_factor_t factors;
} element;

/* Of a variable, or for -1 of the combination. */
static void element_matrix(nmod_mat_t matrix, const ring_part *part, slong variable,
                           const search *work)
{
    nmod_mat_init(matrix, part->size, part->size, work->mod.n);
    for (slong j = 0; j < work->nvars; j++) {
        ulong weight = variable < 0 ? bl_mix((ulong)j) % work->mod.n : j == variable;
        for (slong i = 0; weight != 0 && i < part->size; i++) {
            _nmod_vec_scalar_addmul_nmod(row_of(matrix, i), row_of(part->matrices + j, i),
                                         part->size, weight, work->mod);
        }
    }
}

/* Each row of the subspace carries the polynomial in the element that gives it. */
static bl_status element_init(element *x, const ring_part *part, slong variable, const search *work)
{
    slong size = part->size;
    nmod_mat_t matrix;
    subspace space;
    element_matrix(matrix, part, variable, work);
    subspace_init(&space, size, size + 1, work->mod);
    nmod_mat_init(x->powers, size + 1, size, work->mod.n);
    nmod_poly_init(x->minimal, work->mod.n);
    nmod_poly_factor_init(x->factors);
    nmod_mat_entry(x->powers, 0, part->one) = 1;
    bl_status status = BL_OK;
    for (slong power = 0; status == BL_OK; power++) {
        _nmod_vec_set(row_of(space.rows, power), row_of(x->powers, power), size);
        nmod_mat_entry(space.rows, power, size + power) = 1;
        if (!subspace_absorb(&space, NULL, 0)) {
            break;
        }
        nmod_mat_mul_nmod_vec(row_of(x->powers, power + 1), matrix, row_of(x->powers, power), size);
        status = bl_progress(work->context, "minimal polynomials", power, size);
    }
    if (status == BL_OK) {
        for (slong power = 0; power <= space.rank; power++) {
            nmod_poly_set_coeff_ui(x->minimal, power,
                                   nmod_mat_entry(space.rows, space.rank, size + power));
        }
        nmod_poly_factor(x->factors, x->minimal);
    }
    subspace_clear(&space);
    nmod_mat_clear(matrix);
    return status;
}

static void element_clear(element *x)
{
    nmod_mat_clear(x->powers);
    nmod_poly_clear(x->minimal);
    nmod_poly_factor_clear(x->factors);
}

/* For a polynomial of no higher degree than the minimal one. */
static void element_evaluate(ulong *value, const element *x, const nmod_poly_t polynomial)
{
    slong size = nmod_mat_ncols(x->powers);
    _nmod_vec_zero(value, size);
    for (slong i = 0; i < nmod_poly_length(polynomial); i++) {
        _nmod_vec_scalar_addmul_nmod(value, row_of(x->powers, i), size,
                                     nmod_poly_get_coeff_ui(polynomial, i), x->powers->mod);
    }
}

/* The value of the minimal polynomial divided by that power of a factor. */
static void element_cofactor(ulong *value, const element *x, slong factor, slong exponent)
{
    nmod_poly_t divisor;
    nmod_poly_t cofactor;
    nmod_poly_init(divisor, x->powers->mod.n);
    nmod_poly_init(cofactor, x->powers->mod.n);
    nmod_poly_pow(divisor, x->factors->p + factor, (ulong)exponent);
    nmod_poly_div(cofactor, x->minimal, divisor);
    element_evaluate(value, x, cofactor);
    nmod_poly_clear(divisor);
    nmod_poly_clear(cofactor);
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
        bl_record_set(zero, "multiplicity", bl_value_new_integer(dimension));
        bl_list_append(work->zeros, zero);
    }
}

/* The element generates the part, so each factor stands for one set of conjugate zeros. A linear
 * factor's cofactor spans an ideal, on which each variable acts as its coordinate. */
static bl_status record_factors(search *work, const ring_part *part, const element *x)
{
    ulong *vector = BL_NEW(ulong, part->size + work->nvars);
    ulong *point = vector + part->size;
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < x->factors->num; i++) {
        slong degree = nmod_poly_degree(x->factors->p + i);
        if (degree == 1) {
            element_cofactor(vector, x, i, 1);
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

static bl_status decompose(search *work, const ring_part *part);

/* The cofactor of f^m is a unit on the part that f^m kills, and 0 on the others. */
static bl_status split(search *work, const ring_part *part, const element *x)
{
    subspace ideal;
    ring_part actions;
    subspace_init(&ideal, part->size, 0, work->mod);
    part_init(&actions, part->size, work);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < x->factors->num; i++) {
        ideal.rank = 0;
        element_cofactor(row_of(ideal.rows, 0), x, i, x->factors->exp[i]);
        subspace_absorb(&ideal, NULL, 0);
        status = close_ideal(&ideal, &actions, part, work);
        ring_part smaller;
        part_init(&smaller, ideal.rank, work);
        for (slong at = 0; at < work->nvars * ideal.rank; at++) {
            ulong *row = row_of(actions.matrices + at / ideal.rank, at % ideal.rank);
            _nmod_vec_swap(row_of(smaller.matrices + at / ideal.rank, at % ideal.rank), row,
                           ideal.rank);
        }
        status = status == BL_OK ? decompose(work, &smaller) : status;
        part_clear(&smaller, work);
    }
    part_clear(&actions, work);
    subspace_clear(&ideal);
    return status;
}

/* If no element settles or splits the part, each variable x has one irreducible factor f. The
 * zeros' field then has the least common multiple of their degrees, and the f(x) generate the
 * nilpotent elements (Seidenberg), modulo which the dimension counts distinct zeros. */
static bl_status decompose(search *work, const ring_part *part)
{
    double area = (double)part->size * (double)part->size;
    BL_TRY(bl_reserve(work->context, (double)(4 * work->nvars + 8) * area * sizeof(ulong),
                      "the zeros"));
    subspace nilpotent;
    subspace_init(&nilpotent, part->size, 0, work->mod);
    ulong *point = BL_NEW(ulong, work->nvars);
    slong degree = 1;
    bool done = false;
    bl_status status = BL_OK;
    for (slong variable = -1; status == BL_OK && !done && variable < work->nvars; variable++) {
        element x;
        status = element_init(&x, part, variable, work);
        bool generates = nmod_poly_degree(x.minimal) == part->size;
        done = status != BL_OK || generates || x.factors->num > 1;
        if (status == BL_OK && done) {
            status = generates ? record_factors(work, part, &x) : split(work, part, &x);
        } else if (!done && variable >= 0) {
            slong own = nmod_poly_degree(x.factors->p);
            degree *= own / (slong)n_gcd((ulong)degree, (ulong)own);
            point[variable] = nmod_neg(nmod_poly_get_coeff_ui(x.factors->p, 0), work->mod);
            element_evaluate(row_of(nilpotent.rows, nilpotent.rank), &x, x.factors->p);
            subspace_absorb(&nilpotent, NULL, 0);
        }
        element_clear(&x);
    }
    if (!done) {
        status = degree > 1 ? close_ideal(&nilpotent, NULL, part, work) : BL_OK;
        record(work, degree, degree > 1 ? part->size - nilpotent.rank : 1, part->size, point);
    }
    bl_free(point);
    subspace_clear(&nilpotent);
    return status;
}

static bl_status decompose_table(search *work, const bl_prebasis *prebasis)
{
    slong size = prebasis->size;
    BL_TRY(bl_reserve(work->context,
                      (double)work->nvars * (double)size * (double)size * sizeof(ulong),
                      "the zeros"));
    ring_part whole;
    part_init(&whole, size, work);
    for (slong column = 0; column < size; column++) {
        if (bl_term_degree(bl_terms_at(&prebasis->terms, column), work->nvars) == 0) {
            whole.one = column;
        }
        for (slong j = 0; j < work->nvars; j++) {
            const ulong *form = prebasis->forms[bl_prebasis_multiple(prebasis, column, j)].entries;
            for (slong row = 0; row < size; row++) {
                nmod_mat_entry(whole.matrices + j, row, column) = form[row];
            }
        }
    }
    bl_status status = decompose(work, &whole);
    part_clear(&whole, work);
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
    size_t count = bl_value_length(work->zeros);
    const bl_value **sorted = BL_NEW(const bl_value *, count);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = bl_value_at(work->zeros, i);
    }
    qsort(sorted, count, sizeof(const bl_value *), compare_zeros);
    bl_value *zeros = bl_value_new_list();
    for (size_t i = 0; i < count; i++) {
        bl_list_append(zeros, bl_value_retain(sorted[i]));
    }
    bl_free(sorted);
    bl_value *others = bl_value_new_list();
    for (slong degree = 2; degree <= size; degree++) {
        if (work->counts[degree] > 0) {
            bl_value *group = bl_value_new_record();
            bl_record_set(group, "degree", bl_value_new_integer(degree));
            bl_record_set(group, "zero_count", bl_value_new_integer(work->counts[degree]));
            bl_record_set(group, "dimension", bl_value_new_integer(work->dimensions[degree]));
            bl_list_append(others, group);
        }
    }
    bl_record_set(result, "dimension", bl_value_new_integer(size));
    bl_record_set(result, "zero_count", bl_value_new_integer((int64_t)count));
    bl_record_set(result, "zeros", zeros);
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
