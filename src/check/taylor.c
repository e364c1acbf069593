/* The certificate's basis, expanded about the points. */
#include "check/check.h"

/* Products of matrices are quickest on about so many rows, and must not take so long that a check
 * cannot be interrupted. */
enum { BATCH_ROWS = 256, LONGEST_PRODUCT = 1 << 24 };

bl_status bl_check_read_basis(bl_checker *checker, const json_t *basis)
{
    slong size = checker->size;
    const json_t *polynomials = json_object_get(basis, "polynomials");
    BL_TRY(bl_check_read_table(&checker->frame, checker, json_object_get(basis, "frame"), 2,
                               checker->nvars, "frame"));
    for (slong v = 0; v < checker->nvars; v++) {
        if (fmpq_sgn(checker->frame + checker->nvars + v) <= 0) {
            return BL_REJECT(checker, "frame: a scale is not positive");
        }
    }
    BL_TRY(bl_check_length(checker, polynomials, size, "the basis"));
    BL_TRY(bl_check_reserve(checker, (double)(size * size) * BL_CHECK_INTEGER_BYTES));
    fmpz_mat_init(checker->basis, size, size);
    for (slong j = 0; j < size; j++) {
        BL_TRY(bl_check_read_integers(fmpz_mat_entry(checker->basis, j, 0), checker,
                                      json_array_get(polynomials, (size_t)j), size, BL_ANY_SIGN,
                                      "a polynomial of the basis"));
    }
    fmpz_mat_transpose(checker->basis, checker->basis);
    checker->tables = BL_POOL_NEW(&checker->pool, fmpz *, checker->count);
    checker->scratch = bl_pool_integers(&checker->pool, size);
    checker->rows = size;
    return BL_OK;
}

void bl_check_slope(fmpq_t slope, const bl_checker *checker, slong point, slong v)
{
    fmpq_mul(slope, bl_check_radii(checker, point) + v, checker->factor);
    fmpq_div(slope, slope, checker->frame + checker->nvars + v);
}

/* z_v = (offset + slope * u_v) / denominator, and `map` gets those three. */
static void find_map(fmpz *map, const bl_checker *checker, slong point, slong v, bool unit)
{
    fmpq *line = _fmpq_vec_init(2);
    fmpq_sub(line, bl_check_point(checker, point) + v, checker->frame + v);
    fmpq_div(line, line, checker->frame + checker->nvars + v);
    fmpq_one(line + 1);
    if (!unit) {
        bl_check_slope(line + 1, checker, point, v);
    }
    _fmpq_vec_get_fmpz_vec_fmpz(map, map + 2, line, 2);
    _fmpq_vec_clear(line, 2);
}

typedef struct {
    const bl_expansion *task;
    bl_checker *checker;
    ulong bits;             /* after the point, in the terms' expansions */
    fmpz *maps;             /* three numbers for each variable */
    fmpz *exact, *divisors; /* z^t = sum exact[t * rows + alpha] u^alpha / divisors[t] */
    fmpz_mat_t batch; /* the tables of some points: first of the terms, and then of the basis */
} expander;

/* Multiplies a divisor's expansion by one more variable. */
static void expand_term(expander *work, slong term)
{
    const bl_checker *checker = work->checker;
    slong rows = work->task->rows;
    slong v = checker->last[term];
    slong divisor = checker->lowered[term * checker->nvars + v];
    const fmpz *map = work->maps + 3 * v;
    fmpz_mul(work->divisors + term, work->divisors + divisor, map + 2);
    for (slong alpha = 0; alpha < rows; alpha++) {
        slong below = checker->lowered[alpha * checker->nvars + v];
        fmpz *entry = work->exact + term * rows + alpha;
        fmpz_mul(entry, work->exact + divisor * rows + alpha, map);
        if (below >= 0) {
            fmpz_addmul(entry, work->exact + divisor * rows + below, map + 1);
        }
    }
}

/* Writes the terms' expansions about a point, rounded down, from the row `first` on. */
static bl_status expand_terms(expander *work, slong point, slong first)
{
    bl_checker *checker = work->checker;
    slong rows = work->task->rows;
    double bits = 2 * (double)work->bits;
    for (slong u = 0; u < checker->used; u++) {
        slong v = checker->variable[u];
        find_map(work->maps + 3 * v, checker, point, v, work->task->unit);
        bits += (double)checker->highest[v] *
                (double)(FLINT_ABS(_fmpz_vec_max_bits(work->maps + 3 * v, 3)) + 1);
    }
    /* Room for the batch, and for matrices of products of its entries. */
    double numbers = (double)checker->size * (double)(checker->size + BATCH_ROWS);
    BL_TRY(bl_reserve(checker->context, checker->bytes + bits * numbers,
                      "expanding the certificate's basis"));
    fmpz_one(work->exact);
    fmpz_one(work->divisors);
    for (slong term = 0; term < checker->size; term++) {
        if (term > 0) {
            expand_term(work, term);
        }
        for (slong alpha = 0; alpha < rows; alpha++) {
            fmpz *entry = fmpz_mat_entry(work->batch, first + alpha, term);
            fmpz_mul_2exp(checker->scratch, work->exact + term * rows + alpha, work->bits);
            fmpz_fdiv_q(entry, checker->scratch, work->divisors + term);
        }
        BL_TRY(bl_poll(checker->context));
    }
    return BL_OK;
}

/* The terms' rounding moves each product by less than 1/2, and so does rounding it to nearest. */
static bl_status multiply(expander *work, slong rows)
{
    slong size = work->checker->size;
    slong stride = FLINT_MAX(8, LONGEST_PRODUCT / size / size);
    for (slong first = 0; first < rows; first += stride) {
        fmpz_mat_t terms;
        fmpz_mat_t products;
        fmpz_mat_window_init(terms, work->batch, first, 0, FLINT_MIN(rows, first + stride), size);
        fmpz_mat_init(products, fmpz_mat_nrows(terms), size);
        fmpz_mat_mul(products, terms, work->checker->basis);
        for (slong e = 0; e < fmpz_mat_nrows(terms) * size; e++) {
            fmpz *entry = fmpz_mat_entry(terms, e / size, e % size);
            fmpz_fdiv_q_2exp(entry, fmpz_mat_entry(products, e / size, e % size), work->bits - 1);
            fmpz_cdiv_q_2exp(entry, entry, 1);
        }
        fmpz_mat_window_clear(terms);
        fmpz_mat_clear(products);
        BL_TRY(bl_poll(work->checker->context));
    }
    return BL_OK;
}

static bl_status expand_batches(expander *work, slong batch)
{
    const bl_expansion *task = work->task;
    for (slong first = 0; first < task->count; first += batch) {
        slong length = FLINT_MIN(batch, task->count - first);
        for (slong i = 0; i < length; i++) {
            BL_TRY(expand_terms(work, task->points[first + i], i * task->rows));
        }
        BL_TRY(multiply(work, length * task->rows));
        for (slong i = 0; i < length; i++) {
            fmpz *table = fmpz_mat_entry(work->batch, i * task->rows, 0);
            BL_TRY(task->visit(work->checker, first + i, table, task->data));
        }
        BL_TRY(bl_progress(work->checker->context, "checking", first, task->count));
    }
    return BL_OK;
}

bl_status bl_check_expand(bl_checker *checker, const bl_expansion *task)
{
    slong size = checker->size;
    slong batch = FLINT_MAX(1, FLINT_MIN(task->count, BATCH_ROWS / task->rows));
    slong length = 3 * checker->nvars + size * (task->rows + 1);
    expander work = {.task = task, .checker = checker, .maps = _fmpz_vec_init(length)};
    work.divisors = work.maps + 3 * checker->nvars;
    work.exact = work.divisors + size;
    work.bits =
        (ulong)FLINT_ABS(fmpz_mat_max_bits(checker->basis)) + FLINT_BIT_COUNT((ulong)size) + 1;
    fmpz_mat_init(work.batch, batch * task->rows, size);
    bl_status status = expand_batches(&work, batch);
    fmpz_mat_clear(work.batch);
    _fmpz_vec_clear(work.maps, length);
    return status;
}
