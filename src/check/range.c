/* Lower bounds for a polynomial on the unit ball or cube. A cell is u = m + h t, t in [-1, 1]^n. */
#include "check/check.h"

/* Deeper than any bisection that doubles can guide, and it bounds the recursion. */
enum { MOST_DEPTH = 64 };

typedef struct {
    bl_checker *checker;
    const char *cuts;    /* those not yet followed */
    fmpq *middle, *half; /* m and h, in the variables used */
    fmpq *bound;
    bool bounded;
} bisection;

void bl_check_root_up(fmpz_t root, const fmpz_t square)
{
    fmpz_sqrt(root, square);
    fmpz_add_ui(root, root, 1);
}

static bool misses_ball(const bisection *cell)
{
    fmpq_t nearest;
    fmpq_t squares;
    fmpq_init(nearest);
    fmpq_init(squares);
    for (slong u = 0; u < cell->checker->used; u++) {
        fmpq_abs(nearest, cell->middle + u);
        fmpq_sub(nearest, nearest, cell->half + u);
        if (fmpq_sgn(nearest) > 0) {
            fmpq_addmul(squares, nearest, nearest);
        }
    }
    bool misses = fmpq_cmp_ui(squares, 1) > 0;
    fmpq_clear(nearest);
    fmpq_clear(squares);
    return misses;
}

static void raise_to(fmpq_t bound, const fmpq_t other)
{
    if (fmpq_cmp(other, bound) > 0) {
        fmpq_set(bound, other);
    }
}

/* The linear part is a.t = g.(u - m), with g = a / h. In the ball it is at least -|g| - g.m, and
 * for y >= 0 at least y (|m|^2 - 1) - sum |a + 2 y m h|. Here y = -g.m / (2 |m|^2). */
static void raise_in_ball(fmpq_t bound, const bisection *cell, const fmpz *piece)
{
    enum { SLOPE, ALONG, DISTANCE, Y, TERM, OTHER, COUNT };
    const bl_checker *checker = cell->checker;
    fmpq *x = _fmpq_vec_init(COUNT);
    for (slong u = 0; u < checker->used; u++) {
        fmpq_inv(x + TERM, cell->half + u);
        fmpq_mul_fmpz(x + TERM, x + TERM, piece + checker->linear[u]);
        fmpq_addmul(x + SLOPE, x + TERM, x + TERM);
        fmpq_addmul(x + ALONG, x + TERM, cell->middle + u);
        fmpq_addmul(x + DISTANCE, cell->middle + u, cell->middle + u);
    }
    bl_check_root_up(fmpq_numref(x + SLOPE), fmpq_numref(x + SLOPE)); /* g is integral */
    fmpq_neg(x + ALONG, x + ALONG);
    fmpq_sub(x + OTHER, x + ALONG, x + SLOPE);
    raise_to(bound, x + OTHER);
    if (fmpq_sgn(x + ALONG) > 0) {
        fmpq_div(x + Y, x + ALONG, x + DISTANCE);
        fmpq_div_2exp(x + Y, x + Y, 1);
        fmpq_sub_si(x + OTHER, x + DISTANCE, 1);
        fmpq_mul(x + OTHER, x + OTHER, x + Y);
        for (slong u = 0; u < checker->used; u++) {
            fmpq_mul(x + TERM, cell->middle + u, cell->half + u);
            fmpq_mul(x + TERM, x + TERM, x + Y);
            fmpq_mul_2exp(x + TERM, x + TERM, 1);
            fmpq_add_fmpz(x + TERM, x + TERM, piece + checker->linear[u]);
            fmpq_abs(x + TERM, x + TERM);
            fmpq_sub(x + OTHER, x + OTHER, x + TERM);
        }
        raise_to(bound, x + OTHER);
    }
    _fmpq_vec_clear(x, COUNT);
}

static void subtract_size(fmpz_t sum, const fmpz_t term)
{
    (fmpz_sgn(term) < 0 ? fmpz_add : fmpz_sub)(sum, sum, term);
}

/* On the cell the polynomial is piece(t) / 2^bits. */
static void bound_cell(bisection *cell, const fmpz *piece, ulong bits)
{
    const bl_checker *checker = cell->checker;
    fmpq_t bound;
    fmpz_t rest;
    fmpq_init(bound);
    fmpz_init_set(rest, piece);
    for (slong j = 1; j < checker->size; j++) {
        subtract_size(checker->degrees[j] == 1 ? fmpq_numref(bound) : rest, piece + j);
    }
    if (checker->ball) {
        raise_in_ball(bound, cell, piece);
    }
    fmpq_add_fmpz(bound, bound, rest);
    fmpq_div_2exp(bound, bound, bits);
    if (!cell->bounded || fmpq_cmp(bound, cell->bound) < 0) {
        fmpq_set(cell->bound, bound);
    }
    cell->bounded = true;
    fmpq_clear(bound);
    fmpz_clear(rest);
}

/* Replaces q by 2^highest q(t_v = (side + t_v) / 2). The shift is Horner's, on every chain
 * m, m t_v, m t_v^2, ... at once. */
static void halve(fmpz *q, const bl_checker *checker, slong v, slong side)
{
    for (slong j = 0; j < checker->size; j++) {
        fmpz_mul_2exp(q + j, q + j,
                      (ulong)(checker->highest[v] - bl_terms_at(&checker->terms, j)[v]));
    }
    for (slong level = 0; level < checker->highest[v]; level++) {
        for (slong j = checker->size - 1; j > 0; j--) {
            if (bl_terms_at(&checker->terms, j)[v] > level) {
                fmpz *lower = q + checker->lowered[j * checker->nvars + v];
                (side < 0 ? fmpz_sub : fmpz_add)(lower, lower, q + j);
            }
        }
    }
}

static bl_status follow_cuts(bisection *cell, const fmpz *piece, ulong bits, int depth)
{
    bl_checker *checker = cell->checker;
    char cut = *cell->cuts++;
    if (cut == '.') {
        if (!checker->ball || !misses_ball(cell)) {
            bound_cell(cell, piece, bits);
        }
        return BL_OK;
    }
    slong u = cut - 'a';
    if (u < 0 || u >= checker->used || depth == MOST_DEPTH) {
        return BL_REJECT(checker, "a bisection lacks a piece, is too deep, or cuts no variable");
    }
    slong v = checker->variable[u];
    fmpz *half = _fmpz_vec_init(checker->size);
    bl_status status = bl_poll(checker->context);
    fmpq_div_2exp(cell->half + u, cell->half + u, 1);
    for (slong side = -1; status == BL_OK && side <= 1; side += 2) {
        _fmpz_vec_set(half, piece, checker->size);
        halve(half, checker, v, side);
        (side < 0 ? fmpq_sub : fmpq_add)(cell->middle + u, cell->middle + u, cell->half + u);
        status = follow_cuts(cell, half, bits + (ulong)checker->highest[v], depth + 1);
        (side < 0 ? fmpq_add : fmpq_sub)(cell->middle + u, cell->middle + u, cell->half + u);
    }
    fmpq_mul_2exp(cell->half + u, cell->half + u, 1);
    _fmpz_vec_clear(half, checker->size);
    return status;
}

/* The cells cover the cube, so the one that holds 0 sets the bound if no other does. */
static bl_status bound_range(fmpq_t bound, bl_checker *checker, const fmpz *q, const char *cuts)
{
    slong length = 2 * checker->used + 1;
    fmpq *numbers = _fmpq_vec_init(length);
    bisection cell = {checker, cuts, numbers, numbers + checker->used, bound, false};
    for (slong u = 0; u < checker->used; u++) {
        fmpq_one(cell.half + u);
    }
    bl_status status = follow_cuts(&cell, q, 0, 0);
    _fmpq_vec_clear(numbers, length);
    if (status == BL_OK && *cell.cuts != '\0') {
        return BL_REJECT(checker, "a bisection has spare pieces");
    }
    return status;
}

static bl_status keep_table(bl_checker *checker, slong place, fmpz *table, void *data)
{
    slong point = ((const slong *)data)[place];
    slong area = checker->size * checker->size;
    BL_TRY(bl_check_reserve(checker, (double)area * BL_CHECK_INTEGER_BYTES));
    checker->tables[point] = bl_pool_integers(&checker->pool, area);
    _fmpz_vec_swap(checker->tables[point], table, area);
    slong bits = FLINT_ABS(_fmpz_vec_max_bits(checker->tables[point], area));
    return bl_check_reserve(checker, (double)area * (double)bits / 8);
}

/* The k coefficients of each b_j were rounded by less than 1, which costs k sum |c_j| in all. */
bl_status bl_check_least(fmpq_t bound, bl_checker *checker, slong point, int sign, const fmpz *c,
                         const char *cuts)
{
    slong size = checker->size;
    if (cuts == NULL) {
        return BL_REJECT(checker, "a bisection was expected");
    }
    bl_expansion task = {&point, 1, size, false, keep_table, &point};
    BL_TRY(checker->tables[point] == NULL ? bl_check_expand(checker, &task)
                                          : bl_poll(checker->context));
    fmpz *q = checker->scratch;
    fmpz_t rounding;
    fmpz_init(rounding);
    for (slong j = 0; j < size; j++) {
        _fmpz_vec_dot(q + j, checker->tables[point] + j * size, c, size);
        subtract_size(rounding, c + j);
    }
    _fmpz_vec_scalar_mul_si(q, q, size, sign);
    fmpz_addmul_ui(q, rounding, (ulong)size);
    fmpz_clear(rounding);
    return bound_range(bound, checker, q, cuts);
}
