/* A linear functional is kept as an fmpq_poly whose coefficient i is its value at term i. */
#include "zeros/traces.h"

#include "core/primes.h"
#include "core/random.h"
#include "linalg/exact/exact.h"
#include "terms/tree.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

enum {
    /* Each bit of the weights lengthens the eliminant, so they start short. */
    FIRST_WEIGHT_BITS = 4,
    /* With eight times the range, a form fails on a pair of zeros an eighth as often. */
    WEIGHT_BITS_PER_ATTEMPT = 3,
    /* A weight must fit a signed word. */
    MOST_WEIGHT_BITS = 60,
    /* Products of such residues fit a word, and an unlucky prime costs only time. */
    GUESS_BITS = 30
};

typedef struct bl_traces {
    const bl_prebasis *basis;
    bl_terms order_ideal;
    bl_term_tree tree;
    fmpz_mat_t border; /* the normal forms of the border, over one denominator */
    fmpz_t denominator;
    fmpz_mat_t factor; /* likewise those of u times the order ideal, for a linear form u */
    fmpq_poly_t trace;
    bl_context *context;
} algebra;

slong bl_trial_weight(slong attempt, slong variable)
{
    ulong mixed = bl_mix(bl_mix((uint64_t)attempt) + (uint64_t)variable);
    slong bits = FLINT_MIN(FIRST_WEIGHT_BITS + WEIGHT_BITS_PER_ATTEMPT * attempt, MOST_WEIGHT_BITS);
    return (slong)(mixed >> (FLINT_BITS - bits)) + 1;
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
    for (slong degree = bl_terms_max_degree(&work->order_ideal); degree > 0; degree--) {
        for (slong term = 0; status == BL_OK && term < size; term++) {
            if (bl_terms_degree(&work->order_ideal, term) == degree) {
                fmpq_poly_struct *parent = sums + work->tree.parent[term];
                choose_variable(work, work->tree.variable[term]);
                status = multiply(sums + term, work, sums + term);
                fmpq_poly_add(parent, parent, sums + term);
            }
        }
    }
    fmpq_poly_swap(work->trace, sums + work->basis->one);
    free_polynomials(sums, size);
    return status;
}

/* The number of distinct zeros is the rank of Hermite's form Tr(s * t). */
bl_status bl_univariate_count(slong *count, const bl_univariate *form)
{
    algebra *work = form->traces;
    slong size = work->basis->size;
    fmpq_poly_struct *rows = new_polynomials(size);
    fmpq_poly_set(rows + work->basis->one, work->trace);
    bl_status status = BL_OK;
    for (slong degree = 1; degree <= bl_terms_max_degree(&work->order_ideal); degree++) {
        for (slong term = 0; status == BL_OK && term < size; term++) {
            if (bl_terms_degree(&work->order_ideal, term) == degree) {
                choose_variable(work, work->tree.variable[term]);
                status = multiply(rows + term, work, rows + work->tree.parent[term]);
            }
        }
    }
    fmpz_mat_t hermite;
    fmpz_mat_init(hermite, size, size);
    for (slong i = 0; i < size; i++) {
        for (slong j = 0; j < rows[i].length; j++) {
            fmpz_set(fmpz_mat_entry(hermite, j, i), rows[i].coeffs + j);
        }
    }
    if (status == BL_OK) {
        status = bl_exact_rank(count, hermite, work->context);
    }
    fmpz_mat_clear(hermite);
    free_polynomials(rows, size);
    return status;
}

/* The functional at a term of the table. */
static void evaluate(fmpq_t value, const algebra *work, const fmpq_poly_t functional, slong term)
{
    if (term < work->basis->size) {
        fmpq_poly_get_coeff_fmpq(value, functional, term);
        return;
    }
    _fmpz_vec_dot(fmpq_numref(value), fmpz_mat_entry(work->border, term - work->basis->size, 0),
                  functional->coeffs, functional->length);
    fmpz_mul(fmpq_denref(value), functional->den, work->denominator);
    fmpq_canonicalise(value);
}

/* Faddeev and LeVerrier's recurrence for the characteristic polynomial c of u. The functional is
 * Tr(f h(u)), with h each step of Horner's rule for c in turn. Its numbers stay about as long as
 * those of c, where the traces of powers would grow with each step. For the first `count`
 * variables, sums[j] becomes the sum over the zeros p of x_j(p) c(T) / (T - u(p)). */
static bl_status run_recurrence(fmpq_poly_t characteristic, fmpq_poly_struct *sums, slong count,
                                const algebra *work)
{
    slong size = work->basis->size;
    fmpq_poly_t functional;
    fmpq_poly_t multiple;
    fmpq_t number;
    fmpq_poly_init(functional);
    fmpq_poly_init(multiple);
    fmpq_init(number);
    fmpq_poly_set(functional, work->trace);
    fmpq_poly_zero(characteristic);
    fmpq_poly_set_coeff_si(characteristic, size, 1);
    bl_status status = BL_OK;
    for (slong step = 1; status == BL_OK && step <= size; step++) {
        for (slong j = 0; j < count; j++) {
            evaluate(number, work, functional,
                     bl_prebasis_multiple(work->basis, work->basis->one, j));
            fmpq_poly_set_coeff_fmpq(sums + j, size - step, number);
        }
        status = multiply(functional, work, functional);
        fmpq_poly_get_coeff_fmpq(number, functional, work->basis->one);
        fmpq_div_fmpz(number, number, &(fmpz){-step});
        fmpq_poly_set_coeff_fmpq(characteristic, size - step, number);
        fmpq_poly_scalar_mul_fmpq(multiple, work->trace, number);
        fmpq_poly_add(functional, functional, multiple);
        if (status == BL_OK) {
            status = bl_progress(work->context, "eliminant", step, size);
        }
    }
    fmpq_poly_clear(functional);
    fmpq_poly_clear(multiple);
    fmpq_clear(number);
    return status;
}

bool bl_reduce_linear_form(nmod_mat_t matrix, const bl_prebasis *basis, slong variable)
{
    nmod_t mod = matrix->mod;
    for (slong at = 0; at < basis->size * basis->nvars; at++) {
        slong column = at / basis->nvars;
        slong j = at % basis->nvars;
        if (variable >= 0 && j != variable) {
            continue;
        }
        const bl_column *form = basis->forms + bl_prebasis_multiple(basis, column, j);
        ulong denominator = fmpz_fdiv_ui(bl_column_denominator(form), mod.n);
        if (denominator == 0) {
            return false;
        }
        ulong weight = nmod_div(bl_mix((uint64_t)j) % mod.n, denominator, mod);
        for (slong row = 0; row < basis->size; row++) {
            ulong *entry = &nmod_mat_entry(matrix, row, column);
            ulong residue = fmpz_fdiv_ui(bl_column_at(form, row), mod.n);
            *entry = nmod_add(*entry, nmod_mul(weight, residue, mod), mod);
        }
    }
    return true;
}

/* A guess. The last variable's matrix is the sparsest, so it is the cheapest form by far. */
static bool last_variable_separates(const bl_prebasis *basis)
{
    nmod_mat_t matrix;
    nmod_poly_t characteristic;
    nmod_mat_init(matrix, basis->size, basis->size, bl_trial_prime(GUESS_BITS, 0));
    nmod_poly_init(characteristic, matrix->mod.n);
    bool separates = bl_reduce_linear_form(matrix, basis, basis->nvars - 1);
    if (separates) {
        nmod_mat_charpoly(characteristic, matrix);
        separates = nmod_poly_is_squarefree(characteristic);
    }
    nmod_mat_clear(matrix);
    nmod_poly_clear(characteristic);
    return separates;
}

/* Tries the form in hand, and gives the number of its distinct values. Each sum over the zeros is a
 * multiple of gcd(c, c'), which goes. */
static bl_status try_form(slong *values, bl_univariate *form)
{
    fmpq_poly_t repeated;
    fmpq_poly_init(repeated);
    for (slong j = 0; j < form->nvars; j++) {
        fmpq_poly_zero(form->numerators + j);
    }
    bl_status status = run_recurrence(repeated, form->numerators, form->nvars, form->traces);
    if (status == BL_OK) {
        fmpq_poly_get_numerator(form->characteristic, repeated);
        fmpq_poly_derivative(form->denominator, repeated);
        fmpq_poly_gcd(repeated, repeated, form->denominator);
        *values = form->traces->basis->size - fmpq_poly_degree(repeated);
    }
    for (slong j = 0; status == BL_OK && j <= form->nvars && fmpq_poly_degree(repeated) > 0; j++) {
        fmpq_poly_struct *sum = j < form->nvars ? form->numerators + j : form->denominator;
        fmpq_poly_div(sum, sum, repeated);
        status = bl_poll(form->traces->context);
    }
    fmpq_poly_clear(repeated);
    return status;
}

bl_status bl_univariate_separate(bl_univariate *form)
{
    algebra *work = form->traces;
    slong distinct = work->basis->size;
    slong values = 0;
    if (form->nvars > 1 && distinct <= BL_MOST_FOR_EIGENVALUES &&
        last_variable_separates(work->basis)) {
        choose_variable(work, form->nvars - 1);
        BL_TRY(try_form(&values, form));
    }
    for (slong attempt = 0; values < distinct; attempt++) {
        fmpz_mat_zero(work->factor);
        for (slong j = 0; j < form->nvars; j++) {
            add_to_factor(work, j, bl_trial_weight(attempt, j));
        }
        BL_TRY(try_form(&values, form));
        BL_TRY(attempt == 0 && values < distinct ? bl_univariate_count(&distinct, form) : BL_OK);
    }
    return BL_OK;
}

bl_status bl_univariate_eliminate(fmpz_poly_t polynomial, const bl_univariate *form, slong variable)
{
    fmpq_poly_t monic;
    fmpq_poly_init(monic);
    choose_variable(form->traces, variable);
    bl_status status = run_recurrence(monic, NULL, 0, form->traces);
    fmpq_poly_get_numerator(polynomial, monic);
    fmpq_poly_clear(monic);
    return status;
}

bl_status bl_univariate_init(bl_univariate *form, const bl_prebasis *basis, bl_context *context)
{
    algebra *work = BL_NEW(algebra, 1);
    *work = (algebra){.basis = basis, .context = context};
    bl_terms_init_set(&work->order_ideal, &basis->terms);
    bl_terms_truncate(&work->order_ideal, basis->size);
    bl_term_tree_init(&work->tree, &work->order_ideal);
    fmpz_mat_init(work->border, basis->terms.length - basis->size, basis->size);
    fmpz_mat_init(work->factor, basis->size, basis->size);
    fmpz_init(work->denominator);
    fmpq_poly_init(work->trace);
    *form = (bl_univariate){
        .nvars = basis->nvars, .numerators = new_polynomials(basis->nvars), .traces = work};
    fmpz_poly_init(form->characteristic);
    fmpq_poly_init(form->denominator);
    BL_TRY(clear_denominators(work));
    return find_trace(work);
}

void bl_univariate_clear(bl_univariate *form)
{
    algebra *work = form->traces;
    fmpz_mat_clear(work->border);
    fmpz_mat_clear(work->factor);
    fmpz_clear(work->denominator);
    fmpq_poly_clear(work->trace);
    bl_term_tree_clear(&work->tree);
    bl_terms_clear(&work->order_ideal);
    bl_free(work);
    fmpz_poly_clear(form->characteristic);
    fmpq_poly_clear(form->denominator);
    free_polynomials(form->numerators, form->nvars);
}
