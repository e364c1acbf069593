/* The multiple zeros are usually few, and their own ideal has short coefficients. Primes guess its
 * polynomials. Whatever they guess, the equations with those added have a quotient of the ring as
 * their ring, and so their zeros are zeros, of no higher multiplicity. */
#include "zeros/routes.h"

#include "core/primes.h"
#include "ideal/ideal.h"
#include "zeros/traces.h"

#include <flint/nmod_poly.h>

enum {
    /* Nearly a word, so that few primes are needed. */
    PRIME_BITS = 60,
    /* Each prime costs a few size^3 operations. Past this many, the part is not the easy one. */
    MOST_PRIMES = 64,
    /* A wrong fraction is this much shorter than the modulus once in a million times. */
    SPARE_BITS = 20
};

typedef struct {
    const bl_prebasis *table;
    slong simple; /* the number of simple zeros, by the first prime */
    bl_terms leads;
    fmpz_mat_t residues; /* a row for each lead, over the order ideal in descending order */
    fmpz_t modulus;
} lifting;

bl_status bl_quotient_by(bl_prebasis *ring, bl_value *polynomials, const bl_zero_task *task)
{
    bl_value *equations = bl_value_new_record();
    bl_value *summary = NULL;
    bl_record_share(equations, "variables", bl_record_get(task->equations, "variables"));
    bl_record_set(equations, "polynomials", polynomials);
    bl_status status = bl_ideal_quotient(ring, &summary, equations, NULL, task->context);
    bl_value_free(summary);
    bl_value_free(equations);
    return status;
}

/* The characteristic polynomial less its simple factors. */
static void find_repeated_part(nmod_poly_t repeated, const nmod_mat_t matrix)
{
    nmod_poly_t whole;
    nmod_poly_t distinct;
    nmod_poly_init(whole, matrix->mod.n);
    nmod_poly_init(distinct, matrix->mod.n);
    nmod_mat_charpoly(whole, matrix);
    nmod_poly_derivative(repeated, whole);
    nmod_poly_gcd(repeated, repeated, whole);
    nmod_poly_div(distinct, whole, repeated);
    nmod_poly_gcd(distinct, distinct, repeated);
    nmod_poly_mul(repeated, repeated, distinct);
    nmod_poly_clear(whole);
    nmod_poly_clear(distinct);
}

/* With h that part, the u^i h(u) span the ideal of the multiple zeros. The table's first term is 1.
 */
static void span_ideal(nmod_mat_t rows, const nmod_mat_t matrix, const nmod_poly_t repeated)
{
    slong size = matrix->r;
    nmod_mat_t vector;
    nmod_mat_t next;
    nmod_mat_init(vector, size, 1, matrix->mod.n);
    nmod_mat_init(next, size, 1, matrix->mod.n);
    for (slong power = nmod_poly_degree(repeated); power > -rows->r; power--) {
        nmod_mat_mul(next, matrix, vector);
        nmod_mat_swap(vector, next);
        ulong *constant = &nmod_mat_entry(vector, 0, 0);
        if (power >= 0) {
            *constant = nmod_add(*constant, nmod_poly_get_coeff_ui(repeated, power), matrix->mod);
        }
        for (slong i = 0; power <= 0 && i < size; i++) {
            nmod_mat_entry(rows, -power, size - 1 - i) = nmod_mat_entry(vector, i, 0);
        }
    }
    nmod_mat_clear(vector);
    nmod_mat_clear(next);
}

/* Takes in the rows of the echelon form whose leads no other lead divides. */
static void absorb(lifting *work, nmod_mat_t rows)
{
    const bl_prebasis *table = work->table;
    slong rank = nmod_mat_rref(rows);
    bl_terms rest;
    bl_terms_init(&rest, table->nvars);
    for (slong i = 0, row = rank - 1; i < table->size; i++) {
        const bl_exponent *term = bl_terms_at(&table->terms, i);
        slong pivot = 0;
        while (row >= 0 && nmod_mat_entry(rows, row, pivot) == 0) {
            pivot++;
        }
        if (row < 0 || pivot != table->size - 1 - i) {
            bl_terms_add(&rest, term);
            continue;
        }
        slong lead = bl_terms_has_divisors(&rest, term) ? bl_terms_add(&work->leads, term) : -1;
        for (slong k = 0; lead >= 0 && k < table->size; k++) {
            fmpz *residue = fmpz_mat_entry(work->residues, lead, k);
            fmpz_CRT_ui(residue, residue, work->modulus, nmod_mat_entry(rows, row, k), rows->mod.n,
                        0);
        }
        row--;
    }
    fmpz_mul_ui(work->modulus, work->modulus, rows->mod.n);
    bl_terms_clear(&rest);
}

static void use_prime(lifting *work, ulong prime)
{
    slong size = work->table->size;
    nmod_mat_t matrix;
    nmod_poly_t repeated;
    nmod_mat_init(matrix, size, size, prime);
    nmod_poly_init(repeated, prime);
    if (bl_reduce_linear_form(matrix, work->table, -1)) {
        find_repeated_part(repeated, matrix);
        slong simple = size - nmod_poly_degree(repeated);
        work->simple = work->simple < 0 ? simple : work->simple;
        if (simple == work->simple && simple > 0 && simple < size) {
            nmod_mat_t rows;
            nmod_mat_init(rows, simple, size, prime);
            span_ideal(rows, matrix, repeated);
            absorb(work, rows);
            nmod_mat_clear(rows);
        }
    }
    nmod_mat_clear(matrix);
    nmod_poly_clear(repeated);
}

/* NULL while the modulus is too small. */
static bl_value *reconstruct(const lifting *work)
{
    slong size = work->table->size;
    bl_value *polynomials = bl_value_new_list();
    fmpq *row = _fmpq_vec_init(size);
    bool found = work->leads.length > 0;
    for (slong lead = 0; found && lead < work->leads.length; lead++) {
        for (slong i = 0; found && i < size; i++) {
            found =
                fmpq_reconstruct_fmpz(row + i, fmpz_mat_entry(work->residues, lead, size - 1 - i),
                                      work->modulus) &&
                fmpz_bits(fmpq_numref(row + i)) + fmpz_bits(fmpq_denref(row + i)) + SPARE_BITS <
                    fmpz_bits(work->modulus);
        }
        if (found) {
            bl_list_append(polynomials,
                           bl_polynomial_from_fmpq(NULL, &work->table->terms, row, size));
        }
    }
    _fmpq_vec_clear(row, size);
    if (!found) {
        bl_value_free(polynomials);
    }
    return found ? polynomials : NULL;
}

/* Takes the polynomials. */
static bl_status solve_part(bl_value **zeros, bl_value *polynomials, const bl_zero_task *task)
{
    const bl_value *given = bl_record_get(task->equations, "polynomials");
    for (size_t i = 0; i < bl_value_length(given); i++) {
        bl_list_append(polynomials, bl_value_retain(bl_value_at(given, i)));
    }
    bl_prebasis ring = {0};
    bl_status status = bl_quotient_by(&ring, polynomials, task);
    bl_zero_task part = *task;
    part.table = &ring;
    part.dimension = ring.size;
    if (status == BL_OK && ring.size > 0) {
        status = bl_find_zeros_exactly(zeros, &part);
    }
    for (size_t i = 0; i < bl_value_length(*zeros); i++) {
        if (bl_record_integer(bl_value_at(*zeros, i), "multiplicity") < 2) {
            bl_value_free(*zeros);
            *zeros = NULL;
        }
    }
    bl_prebasis_clear(&ring);
    return status;
}

bl_status bl_find_multiple_zeros(bl_value **zeros, const bl_zero_task *task)
{
    slong size = task->table->size;
    *zeros = NULL;
    BL_TRY(bl_reserve(task->context, 4.0 * sizeof(ulong) * (double)size * (double)size,
                      "the multiple zeros"));
    lifting work = {.table = task->table, .simple = -1};
    bl_terms_init(&work.leads, task->nvars);
    fmpz_mat_init(work.residues, size, size);
    fmpz_init_set_ui(work.modulus, 1);
    bl_value *polynomials = NULL;
    bl_status status = BL_OK;
    for (slong attempt = 0; status == BL_OK && polynomials == NULL && attempt < MOST_PRIMES &&
                            work.simple != 0 && work.simple != size;
         attempt++) {
        use_prime(&work, bl_trial_prime(PRIME_BITS, attempt));
        status = bl_progress(task->context, "multiple zeros", attempt, 0);
        polynomials = status == BL_OK ? reconstruct(&work) : NULL;
    }
    if (polynomials != NULL) {
        status = solve_part(zeros, polynomials, task);
    } else if (status == BL_OK && work.simple == size) {
        *zeros = bl_value_new_list();
    }
    bl_terms_clear(&work.leads);
    fmpz_mat_clear(work.residues);
    fmpz_clear(work.modulus);
    return status;
}
