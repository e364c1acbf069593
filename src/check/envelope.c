/* An envelope rewrites some rows of an expansion on 1 and polynomials f_j in u, and shows that
 * sum f_j^2 <= 1 on the unit ball or cube. */
#include "check/check.h"

#include <flint/fmpz_mpoly.h>

/* Inverting a larger matrix could not be interrupted soon enough. */
enum { MOST_MONOMIALS = 64 };

bl_status bl_check_read_monomials(bl_monomials *monomials, bl_checker *checker, const json_t *list)
{
    slong count = monomials->count = (slong)json_array_size(list);
    slong nvars = checker->nvars;
    if (count > MOST_MONOMIALS) {
        return BL_REJECT(checker, "monomials: there are more than %d", MOST_MONOMIALS);
    }
    bl_pool *pool = &checker->pool;
    BL_TRY(bl_check_reserve(checker, (double)(count * (nvars + count + 1 + checker->size)) *
                                         BL_CHECK_INTEGER_BYTES));
    monomials->exponents = bl_pool_indices(pool, count * nvars);
    monomials->places = bl_pool_indices(pool, checker->size);
    monomials->forms = bl_pool_integers(pool, (count + 1) * count);
    monomials->rows = bl_pool_integers(pool, count * checker->size);
    for (slong place = 0; place < count; place++) {
        const json_t *entry = json_array_get(list, (size_t)place);
        slong *exponents = monomials->exponents + place * nvars;
        BL_TRY(bl_check_length(checker, entry, nvars, "a monomial"));
        for (slong v = 0; v < nvars; v++) {
            BL_TRY(bl_check_read_index(exponents + v, checker, json_array_get(entry, (size_t)v),
                                       place == 0 ? 1 : count, "a monomial's exponent"));
        }
        for (slong term = 1; term < checker->rows; term++) {
            slong v = 0;
            while (v < nvars && exponents[v] == bl_terms_at(&checker->terms, term)[v]) {
                v++;
            }
            monomials->places[term] = v == nvars ? place : monomials->places[term];
        }
    }
    return BL_OK;
}

typedef struct {
    bl_checker *checker;
    const bl_monomials *monomials;
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t rest; /* R^2 - sum (R f_j)^2 - sum q h^2 */
    fmpz_mpoly_t factor, square;
} identity;

/* rest -= factor * the square of the polynomial on the first monomials. */
static void subtract_square(identity *work, const fmpz *coefficients, slong length)
{
    fmpz_mpoly_zero(work->square, work->ring);
    for (slong place = 0; place < length; place++) {
        const slong *exponents = work->monomials->exponents + place * work->checker->nvars;
        fmpz_mpoly_push_term_fmpz_ui(work->square, coefficients + place, (const ulong *)exponents,
                                     work->ring);
    }
    fmpz_mpoly_sort_terms(work->square, work->ring);
    fmpz_mpoly_combine_like_terms(work->square, work->ring);
    fmpz_mpoly_mul(work->square, work->square, work->square, work->ring);
    fmpz_mpoly_mul(work->square, work->square, work->factor, work->ring);
    fmpz_mpoly_sub(work->rest, work->rest, work->square, work->ring);
}

/* Constraint c is 1 - u_c^2 in a cube. A ball has the one constraint 1 - |u|^2. */
static bl_status subtract_constraint(identity *work, slong c, const json_t *squares)
{
    bl_checker *checker = work->checker;
    slong count = work->monomials->count;
    fmpz *coefficients = work->monomials->forms + count * count;
    fmpz_mpoly_one(work->factor, work->ring);
    for (slong u = c; u < (checker->ball ? checker->used : c + 1); u++) {
        fmpz_mpoly_gen(work->square, checker->variable[u], work->ring);
        fmpz_mpoly_mul(work->square, work->square, work->square, work->ring);
        fmpz_mpoly_sub(work->factor, work->factor, work->square, work->ring);
    }
    for (size_t i = 0; i < json_array_size(squares); i++) {
        const json_t *square = json_array_get(squares, i);
        slong length = FLINT_MIN(count, (slong)json_array_size(square));
        BL_TRY(bl_check_read_integers(coefficients, checker, square, length, BL_ANY_SIGN,
                                      "an envelope's square"));
        subtract_square(work, coefficients, length);
        BL_TRY(bl_poll(checker->context));
    }
    return BL_OK;
}

/* No monomial exceeds 1, so the rest is not negative if its constant outweighs its other terms. */
static bl_status check_identity(identity *work, const json_t *squares)
{
    bl_checker *checker = work->checker;
    slong count = work->monomials->count;
    slong constraints = checker->ball ? 1 : checker->used;
    for (slong j = 0; j < count; j++) {
        fmpz_mpoly_set_si(work->factor, j == 0 ? -1 : 1, work->ring);
        subtract_square(work, work->monomials->forms + j * count, count);
        BL_TRY(bl_poll(checker->context));
    }
    BL_TRY(bl_check_length(checker, squares, constraints, "an envelope's squares"));
    for (slong c = 0; c < constraints; c++) {
        BL_TRY(subtract_constraint(work, c, json_array_get(squares, (size_t)c)));
    }
    fmpz *sums = _fmpz_vec_init(2);
    fmpz_mpoly_heights(sums, sums + 1, work->rest, work->ring);
    fmpz_mpoly_get_coeff_fmpz_ui(sums, work->rest, (const ulong *)work->monomials->exponents,
                                 work->ring);
    fmpz_mul_2exp(sums, sums, 1);
    bool holds = fmpz_cmp(sums, sums + 1) >= 0;
    _fmpz_vec_clear(sums, 2);
    return holds ? BL_OK : BL_REJECT(checker, "an envelope does not hold its neighbourhood");
}

/* The rows of A are R, R f_1, R f_2, ... So t . m(u) has the coefficients R A^-T t on 1 and the
 * f_j. Each is rounded down. */
static bl_status rewrite(const bl_monomials *monomials, bl_checker *checker, const fmpz *table)
{
    slong count = monomials->count;
    slong size = checker->size;
    fmpz_mat_t matrix;
    fmpz_t divisor;
    fmpz_mat_init(matrix, count, count);
    fmpz_init(divisor);
    for (slong e = 0; e < count * count; e++) {
        fmpz_set(fmpz_mat_entry(matrix, e % count, e / count), monomials->forms + e);
    }
    bool regular = fmpz_mat_inv(matrix, divisor, matrix);
    fmpz_mat_scalar_mul_fmpz(matrix, matrix, monomials->forms);
    for (slong j = 0; regular && j < count; j++) {
        fmpz *row = monomials->rows + j * size;
        _fmpz_vec_zero(row, size);
        for (slong term = 0; term < checker->rows; term++) {
            if (term == 0 || monomials->places[term] > 0) {
                _fmpz_vec_scalar_addmul_fmpz(row, table + term * size, size,
                                             fmpz_mat_entry(matrix, j, monomials->places[term]));
            }
        }
        _fmpz_vec_scalar_fdiv_q_fmpz(row, row, size, divisor);
    }
    fmpz_mat_clear(matrix);
    fmpz_clear(divisor);
    return regular ? BL_OK : BL_REJECT(checker, "an envelope's forms are dependent");
}

bl_status bl_check_envelope(const bl_monomials *monomials, bl_checker *checker,
                            const json_t *envelope, const fmpz *table)
{
    slong count = monomials->count;
    const json_t *forms = json_object_get(envelope, "forms");
    BL_TRY(bl_check_read_integer(monomials->forms, checker, json_object_get(envelope, "radius"),
                                 BL_POSITIVE, "an envelope's radius"));
    BL_TRY(bl_check_length(checker, forms, count - 1, "an envelope's forms"));
    for (slong j = 1; j < count; j++) {
        BL_TRY(bl_check_read_integers(monomials->forms + j * count, checker,
                                      json_array_get(forms, (size_t)j - 1), count, BL_ANY_SIGN,
                                      "an envelope's form"));
    }
    double bits =
        (double)count * (double)FLINT_ABS(_fmpz_vec_max_bits(monomials->forms, count * count));
    double numbers = (double)(count + checker->size) * (double)(count + checker->size);
    BL_TRY(bl_reserve(checker->context, checker->bytes + bits * numbers, "an envelope"));
    identity work = {.checker = checker, .monomials = monomials};
    fmpz_mpoly_ctx_init(work.ring, checker->nvars, ORD_LEX);
    fmpz_mpoly_struct *polynomials[] = {work.rest, work.factor, work.square};
    for (size_t i = 0; i < BL_COUNT_OF(polynomials); i++) {
        fmpz_mpoly_init(polynomials[i], work.ring);
    }
    bl_status status = check_identity(&work, json_object_get(envelope, "squares"));
    for (size_t i = 0; i < BL_COUNT_OF(polynomials); i++) {
        fmpz_mpoly_clear(polynomials[i], work.ring);
    }
    fmpz_mpoly_ctx_clear(work.ring);
    return status == BL_OK ? rewrite(monomials, checker, table) : status;
}
