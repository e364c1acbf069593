/* A linear functional is kept as an fmpq_poly whose coefficient i is its value at term i. */
#include "zeros/traces.h"

#include "core/random.h"
#include "linalg/exact/exact.h"
#include "zeros/power_sums.h"

enum { FIRST_WEIGHT_BITS = 4, MOST_WEIGHT_BITS = 60 };

typedef struct bl_traces {
    const bl_prebasis *basis;
    slong one;      /* the index of the term 1 */
    slong *parents; /* each other term is its parent times its factor */
    slong *factors;
    slong *by_degree;  /* the terms' indices, parents first */
    fmpz_mat_t border; /* the normal forms of the border, over one denominator */
    fmpz_t denominator;
    fmpz_mat_t factor; /* likewise those of u times the order ideal, for a linear form u */
    fmpq_poly_t trace;
    bl_context *context;
} algebra;

slong bl_trial_weight(slong attempt, slong variable)
{
    ulong mixed = bl_mix(bl_mix((uint64_t)attempt) + (uint64_t)variable);
    slong bits = FLINT_MIN(FIRST_WEIGHT_BITS + 3 * attempt, MOST_WEIGHT_BITS);
    return (slong)(mixed >> (FLINT_BITS - bits)) + 1;
}

static void plant_tree(algebra *work)
{
    const bl_prebasis *basis = work->basis;
    while (bl_term_degree(bl_terms_at(&basis->terms, work->one), basis->nvars) > 0) {
        work->one++;
    }
    bool *reached = BL_NEW(bool, basis->size);
    work->by_degree[0] = work->one;
    for (slong at = 0, count = 1; at < count; at++) {
        for (slong j = 0; j < basis->nvars; j++) {
            slong child = bl_prebasis_multiple(basis, work->by_degree[at], j);
            if (child < basis->size && !reached[child]) {
                reached[child] = true;
                work->parents[child] = work->by_degree[at];
                work->factors[child] = j;
                work->by_degree[count++] = child;
            }
        }
    }
    bl_free(reached);
}

static bl_status clear_denominators(algebra *work)
{
    const bl_prebasis *basis = work->basis;
    const bl_column *forms = basis->forms + basis->size;
    slong count = fmpz_mat_nrows(work->border);
    fmpz_one(work->denominator);
    for (slong b = 0; b < count; b++) {
        fmpz_lcm(work->denominator, work->denominator, bl_column_denominator(forms + b));
    }
    double entries = (double)(count + 2 * basis->size) * (double)basis->size;
    BL_TRY(bl_reserve(work->context, entries * (double)fmpz_bits(work->denominator) / 4,
                      "the traces"));
    fmpz_t scale;
    fmpz_init(scale);
    for (slong b = 0; b < count; b++) {
        fmpz_divexact(scale, work->denominator, bl_column_denominator(forms + b));
        _fmpz_vec_scalar_mul_fmpz(fmpz_mat_entry(work->border, b, 0), forms[b].entries, basis->size,
                                  scale);
    }
    fmpz_clear(scale);
    return BL_OK;
}

/* The functional at a term of the table, times its own denominator and the algebra's. */
static void evaluate(fmpz_t value, const algebra *work, const fmpq_poly_t functional, slong term)
{
    if (term >= work->basis->size) {
        _fmpz_vec_dot(value, fmpz_mat_entry(work->border, term - work->basis->size, 0),
                      functional->coeffs, functional->length);
    } else if (term < functional->length) {
        fmpz_mul(value, functional->coeffs + term, work->denominator);
    } else {
        fmpz_zero(value);
    }
}

static void add_to_factor(algebra *work, slong variable, slong weight)
{
    slong size = work->basis->size;
    for (slong i = 0; i < size; i++) {
        slong term = bl_prebasis_multiple(work->basis, i, variable);
        fmpz *row = fmpz_mat_entry(work->factor, i, 0);
        if (term < size) {
            fmpz_addmul_ui(row + term, work->denominator, (ulong)weight);
        } else {
            _fmpz_vec_scalar_addmul_si(row, fmpz_mat_entry(work->border, term - size, 0), size,
                                       weight);
        }
    }
}

static void choose_variable(algebra *work, slong variable)
{
    fmpz_mat_zero(work->factor);
    add_to_factor(work, variable, 1);
}

/* product(f) = functional(u * f). They may be the same. */
static bl_status multiply(fmpq_poly_t product, const algebra *work, const fmpq_poly_t functional)
{
    const bl_prebasis *basis = work->basis;
    fmpq_poly_t sum;
    fmpq_poly_init2(sum, basis->size);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < basis->size; i++) {
        _fmpz_vec_dot(sum->coeffs + i, fmpz_mat_entry(work->factor, i, 0), functional->coeffs,
                      functional->length);
        status = bl_poll(work->context);
    }
    _fmpq_poly_set_length(sum, basis->size);
    fmpz_mul(sum->den, functional->den, work->denominator);
    fmpq_poly_canonicalise(sum);
    fmpq_poly_swap(product, sum);
    fmpq_poly_clear(sum);
    return status;
}

static fmpq_poly_struct *new_polynomials(slong count)
{
    fmpq_poly_struct *polynomials = BL_NEW(fmpq_poly_struct, count);
    for (slong i = 0; i < count; i++) {
        fmpq_poly_init(polynomials + i);
    }
    return polynomials;
}

static void free_polynomials(fmpq_poly_struct *polynomials, slong count)
{
    for (slong i = 0; i < count; i++) {
        fmpq_poly_clear(polynomials + i);
    }
    bl_free(polynomials);
}

/* Tr(f) = sum over the terms t of the coefficient of t in t * f, by Horner's rule on the tree. */
static bl_status find_trace(algebra *work)
{
    slong size = work->basis->size;
    fmpq_poly_struct *sums = new_polynomials(size);
    for (slong i = 0; i < size; i++) {
        fmpq_poly_set_coeff_si(sums + i, i, 1);
    }
    bl_status status = BL_OK;
    for (slong at = size - 1; status == BL_OK && at > 0; at--) {
        slong term = work->by_degree[at];
        choose_variable(work, work->factors[term]);
        status = multiply(sums + term, work, sums + term);
        fmpq_poly_add(sums + work->parents[term], sums + work->parents[term], sums + term);
    }
    fmpq_poly_swap(work->trace, sums + work->one);
    free_polynomials(sums, size);
    return status;
}

/* The number of distinct zeros is the rank of Hermite's form Tr(s * t). */
static bl_status count_zeros(slong *count, algebra *work)
{
    slong size = work->basis->size;
    fmpq_poly_struct *rows = new_polynomials(size);
    fmpq_poly_set(rows + work->one, work->trace);
    bl_status status = BL_OK;
    for (slong at = 1; status == BL_OK && at < size; at++) {
        slong term = work->by_degree[at];
        choose_variable(work, work->factors[term]);
        status = multiply(rows + term, work, rows + work->parents[term]);
    }
    fmpq_mat_t form;
    fmpq_mat_init(form, size, size);
    for (slong i = 0; i < size; i++) {
        for (slong j = 0; j < rows[i].length; j++) {
            fmpz_set(fmpq_mat_entry_num(form, j, i), rows[i].coeffs + j);
        }
    }
    slong *pivots = BL_NEW(slong, size);
    if (status == BL_OK) {
        status = bl_exact_rref(count, pivots, NULL, form, work->context);
    }
    bl_free(pivots);
    fmpq_mat_clear(form);
    free_polynomials(rows, size);
    return status;
}

/* Coefficient i of sums[0] is Tr(u^i), and of sums[1 + j] Tr(x_j u^i), for the first `count`. */
static bl_status sum_powers(fmpq_poly_struct *sums, slong count, const algebra *work)
{
    fmpq_poly_t functional;
    fmpq_t sum;
    fmpq_poly_init(functional);
    fmpq_init(sum);
    fmpq_poly_set(functional, work->trace);
    bl_status status = BL_OK;
    for (slong power = 0; status == BL_OK && power <= work->basis->size; power++) {
        for (slong j = 0; j < count; j++) {
            slong term = j == 0 ? work->one : bl_prebasis_multiple(work->basis, work->one, j - 1);
            evaluate(fmpq_numref(sum), work, functional, term);
            fmpz_mul(fmpq_denref(sum), functional->den, work->denominator);
            fmpq_canonicalise(sum);
            fmpq_poly_set_coeff_fmpq(sums + j, power, sum);
        }
        status = multiply(functional, work, functional);
        if (status == BL_OK) {
            status = bl_progress(work->context, "power sums", power, work->basis->size);
        }
    }
    fmpq_poly_clear(functional);
    fmpq_clear(sum);
    return status;
}

bl_status bl_univariate_count(slong *count, const bl_univariate *form)
{
    return count_zeros(count, form->traces);
}

bl_status bl_univariate_separate(bl_univariate *form)
{
    algebra *work = form->traces;
    slong nvars = form->nvars;
    fmpq_poly_struct *sums = new_polynomials(nvars + 1);
    fmpz_poly_t squarefree;
    fmpz_poly_init(squarefree);
    slong distinct = work->basis->size;
    bl_status status = BL_OK;
    for (slong attempt = 0; status == BL_OK && fmpz_poly_degree(squarefree) < distinct; attempt++) {
        fmpz_mat_zero(work->factor);
        for (slong j = 0; j < nvars; j++) {
            add_to_factor(work, j, bl_trial_weight(attempt, j));
        }
        status = sum_powers(sums, nvars + 1, work);
        if (status == BL_OK) {
            status = bl_polynomial_of_power_sums(form->characteristic, sums, work->basis->size,
                                                 work->context);
        }
        if (status != BL_OK) {
            break;
        }
        fmpz_poly_derivative(squarefree, form->characteristic);
        fmpz_poly_gcd(squarefree, squarefree, form->characteristic);
        fmpz_poly_div(squarefree, form->characteristic, squarefree);
        if (attempt == 0 && fmpz_poly_degree(squarefree) < distinct) {
            status = count_zeros(&distinct, work);
        }
    }
    for (slong j = 0; status == BL_OK && j <= nvars; j++) {
        bl_interpolate_power_sums(j == 0 ? form->denominator : form->numerators + j - 1, sums + j,
                                  squarefree);
        status = bl_poll(work->context);
    }
    fmpz_poly_clear(squarefree);
    free_polynomials(sums, nvars + 1);
    return status;
}

bl_status bl_univariate_init(bl_univariate *form, const bl_prebasis *basis, bl_context *context)
{
    algebra *work = BL_NEW(algebra, 1);
    *work = (algebra){.basis = basis,
                      .parents = BL_NEW(slong, basis->size),
                      .factors = BL_NEW(slong, basis->size),
                      .by_degree = BL_NEW(slong, basis->size),
                      .context = context};
    fmpz_mat_init(work->border, basis->terms.length - basis->size, basis->size);
    fmpz_mat_init(work->factor, basis->size, basis->size);
    fmpz_init(work->denominator);
    fmpq_poly_init(work->trace);
    *form = (bl_univariate){
        .nvars = basis->nvars, .numerators = new_polynomials(basis->nvars), .traces = work};
    fmpz_poly_init(form->characteristic);
    fmpq_poly_init(form->denominator);
    plant_tree(work);
    BL_TRY(clear_denominators(work));
    return find_trace(work);
}

bl_status bl_univariate_eliminate(fmpz_poly_t polynomial, const bl_univariate *form, slong variable)
{
    fmpq_poly_t sums;
    fmpq_poly_init(sums);
    choose_variable(form->traces, variable);
    bl_status status = sum_powers(sums, 1, form->traces);
    if (status == BL_OK) {
        status = bl_polynomial_of_power_sums(polynomial, sums, form->traces->basis->size,
                                             form->traces->context);
    }
    fmpq_poly_clear(sums);
    return status;
}

void bl_univariate_clear(bl_univariate *form)
{
    algebra *work = form->traces;
    fmpz_mat_clear(work->border);
    fmpz_mat_clear(work->factor);
    fmpz_clear(work->denominator);
    fmpq_poly_clear(work->trace);
    bl_free(work->parents);
    bl_free(work->factors);
    bl_free(work->by_degree);
    bl_free(work);
    fmpz_poly_clear(form->characteristic);
    fmpq_poly_clear(form->denominator);
    free_polynomials(form->numerators, form->nvars);
}
