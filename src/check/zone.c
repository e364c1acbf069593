#include "check/zone.h"

#include "check/check.h"

/* Taylor coefficients and factors are cut to this many binary places. */
enum { ROW_BITS = 160, FACTOR_BITS = 128 };
/* An entry of the form, of about 400 bits. */
#define ENTRY_BYTES 96.0

/* The monomial `sum` has the coefficient binomial * z^rest at u^alpha, when z becomes z + u. */
typedef struct {
    slong rest, sum;
    fmpz binomial;
} pair;

typedef struct {
    const bl_zone *zone;
    slong nvars, length, size, degree;
    pair *pairs;
    slong *starts;            /* of each alpha's pairs */
    slong *parent, *variable; /* a term is its parent times that variable */
    fmpz *numerators;         /* of the basis, term by term */
    fmpz *denominators;
    /* Of one node: z = place / common and its radii = reach / common. */
    fmpz *place, *reach, *powers, *reaches, *commons, *divisors;
    /* Rows: the value, the trace of the second degree H, and for a normal n the gradient's product
     * with it, and each entry of 2 H n. */
    fmpz *value, *row, *trace, *along, *bends;
    slong slack;  /* each entry of a row is within 2^slack of the true one */
    fmpz *form;   /* the lower half */
    fmpz_t error; /* bounds the rounding in each of its entries */
} tester;

static slong degree_of(const tester *work, slong t)
{
    return bl_term_degree(bl_terms_at(work->zone->terms, t), work->nvars);
}

static void add_pairs(tester *work, slong alpha, bl_exponent *term)
{
    const bl_terms *terms = work->zone->terms;
    const bl_exponent *low = bl_terms_at(terms, alpha);
    slong count = work->starts[alpha];
    fmpz_t binomial;
    fmpz_init(binomial);
    BL_RESIZE(work->pairs, pair, count + work->length);
    for (slong sum = alpha; sum < work->length; sum++) {
        const bl_exponent *high = bl_terms_at(terms, sum);
        if (!bl_term_divides(low, high, work->nvars)) {
            continue;
        }
        pair *added = work->pairs + count++;
        *added = (pair){.sum = sum, .binomial = 1};
        for (slong v = 0; v < work->nvars; v++) {
            term[v] = high[v] - low[v];
            fmpz_bin_uiui(binomial, (ulong)high[v], (ulong)low[v]);
            fmpz_mul(&added->binomial, &added->binomial, binomial);
        }
        added->rest = bl_terms_find(terms, term);
        for (slong v = 0; v < work->nvars && degree_of(work, added->rest) == 1; v++) {
            if (term[v] == 1) {
                work->parent[sum] = alpha;
                work->variable[sum] = v;
            }
        }
    }
    work->starts[alpha + 1] = count;
    fmpz_clear(binomial);
}

static bl_status prepare(tester *work, bl_context *context)
{
    bl_exponent *term = BL_NEW(bl_exponent, work->nvars);
    bl_status status = BL_OK;
    for (slong alpha = 0; status == BL_OK && alpha < work->length; alpha++) {
        add_pairs(work, alpha, term);
        status = bl_reserve(context, (double)work->starts[alpha + 1] * 4 * sizeof(pair),
                            "the proof of a fit");
        status = status == BL_OK ? bl_poll(context) : status;
    }
    bl_free(term);
    fmpz *numerators = _fmpz_vec_init(work->length);
    for (slong j = 0; j < work->size; j++) {
        _fmpq_vec_get_fmpz_vec_fmpz(numerators, work->denominators + j,
                                    work->zone->basis + j * work->length, work->length);
        for (slong t = 0; t < work->length; t++) {
            fmpz_swap(work->numerators + t * work->size + j, numerators + t);
        }
    }
    _fmpz_vec_clear(numerators, work->length);
    return status;
}

static void go_to_node(tester *work, const bl_zone_node *node)
{
    const bl_zone *zone = work->zone;
    slong nvars = work->nvars;
    fmpq *numbers = _fmpq_vec_init(2 * nvars);
    for (slong v = 0; v < nvars; v++) {
        fmpq_sub(numbers + v, node->point + v, zone->centre + v);
        fmpq_div(numbers + v, numbers + v, zone->scale + v);
        fmpq_mul(numbers + nvars + v, node->radii + v, zone->factor);
        fmpq_div(numbers + nvars + v, numbers + nvars + v, zone->scale + v);
    }
    fmpz_one(work->commons);
    _fmpq_vec_get_fmpz_vec_fmpz(work->place, work->commons + 1, numbers, 2 * nvars);
    _fmpq_vec_clear(numbers, 2 * nvars);
    for (slong e = 2; e <= work->degree; e++) {
        fmpz_mul(work->commons + e, work->commons + e - 1, work->commons + 1);
    }
    fmpz_one(work->powers);
    fmpz_mul_2exp(work->reaches, fmpq_numref(node->weight), ROW_BITS);
    for (slong t = 1; t < work->length; t++) {
        fmpz_mul(work->powers + t, work->powers + work->parent[t], work->place + work->variable[t]);
        fmpz_mul(work->reaches + t, work->reaches + work->parent[t],
                 work->reach + work->variable[t]);
    }
    for (slong j = 0; j < work->size; j++) {
        fmpz_mul(work->divisors + j, work->denominators + j, work->commons + work->degree);
        fmpz_mul(work->divisors + j, work->divisors + j, fmpq_denref(node->weight));
    }
}

/* The coefficient of u^alpha in each basis polynomial, times the weight, rounded down. */
static void taylor_row(fmpz *row, const tester *work, slong alpha)
{
    fmpz_t part;
    fmpz_init(part);
    _fmpz_vec_zero(row, work->size);
    for (slong p = work->starts[alpha]; p < work->starts[alpha + 1]; p++) {
        const pair *at = work->pairs + p;
        fmpz_mul(part, work->powers + at->rest, &at->binomial);
        fmpz_mul(part, part, work->commons + work->degree - degree_of(work, at->sum));
        const fmpz *numerators = work->numerators + at->sum * work->size;
        for (slong j = 0; j < work->size; j++) {
            if (!fmpz_is_zero(numerators + j)) {
                fmpz_addmul(row + j, part, numerators + j);
            }
        }
    }
    for (slong j = 0; j < work->size; j++) {
        if (!fmpz_is_zero(row + j)) {
            fmpz_mul(row + j, row + j, work->reaches + alpha);
            fmpz_fdiv_q(row + j, row + j, work->divisors + j);
        }
    }
    fmpz_clear(part);
}

/* form += factor * left^T right. */
static void add_product(tester *work, const fmpq_t factor, const fmpz *left, const fmpz *right)
{
    fmpz_t cut;
    fmpz_t part;
    fmpz_init(cut);
    fmpz_init(part);
    fmpz_mul_2exp(cut, fmpq_numref(factor), FACTOR_BITS);
    fmpz_fdiv_q(cut, cut, fmpq_denref(factor));
    for (slong j = 0; j < work->size; j++) {
        if (fmpz_is_zero(left + j)) {
            continue;
        }
        fmpz_mul(part, cut, left + j);
        for (slong l = 0; l <= j; l++) {
            if (!fmpz_is_zero(right + l)) {
                fmpz_addmul(work->form + j * work->size + l, part, right + l);
            }
        }
    }
    slong bits = FLINT_MAX(FLINT_ABS(_fmpz_vec_max_bits(left, work->size)),
                           FLINT_ABS(_fmpz_vec_max_bits(right, work->size)));
    bits = FLINT_MAX(bits, work->slack);
    fmpz_abs(part, cut);
    fmpz_add_ui(part, part, 1);
    fmpz_mul_2exp(part, part, (ulong)(bits + work->slack + 2));
    fmpz_add(work->error, work->error, part);
    fmpz_one_2exp(part, (ulong)(2 * bits));
    fmpz_add(work->error, work->error, part);
    fmpz_clear(cut);
    fmpz_clear(part);
}

/* The same for times / theta, where theta is that share's part of the total. */
static void add_shared(tester *work, const fmpq_t times, const fmpz_t total, slong share,
                       const fmpz *left, const fmpz *right)
{
    fmpq_t factor;
    fmpq_init(factor);
    fmpq_set_si(factor, 1, (ulong)share);
    fmpq_mul_fmpz(factor, factor, total);
    fmpq_mul(factor, factor, times);
    add_product(work, factor, left, right);
    fmpq_clear(factor);
}

static void divide_by_multinomial(fmpq_t number, const bl_exponent *alpha, slong nvars)
{
    fmpz_t binomial;
    fmpz_init(binomial);
    for (slong v = 0, sum = 0; v < nvars; v++) {
        sum += alpha[v];
        fmpz_bin_uiui(binomial, (ulong)sum, (ulong)alpha[v]);
        fmpq_div_fmpz(number, number, binomial);
    }
    fmpz_clear(binomial);
}

/* Adds the present row, of degree 1 or 2, to the sums that need it. */
static void gather(tester *work, slong alpha, const slong *normal)
{
    slong size = work->size;
    slong v = work->variable[alpha];
    slong w = work->variable[work->parent[alpha]];
    if (work->parent[alpha] > 0 && v == w) {
        _fmpz_vec_add(work->trace, work->trace, work->row, size);
    }
    if (normal != NULL && work->parent[alpha] == 0) {
        _fmpz_vec_scalar_addmul_si(work->along, work->row, size, normal[v]);
    } else if (normal != NULL) {
        _fmpz_vec_scalar_addmul_si(work->bends + v * size, work->row, size, normal[w]);
        _fmpz_vec_scalar_addmul_si(work->bends + w * size, work->row, size, normal[v]);
    }
}

/* With h the mean of H's diagonal: 2 a h + m h^2 / theta_2. */
static void add_mean(tester *work, const bl_zone_node *node, const fmpz_t total, slong moving)
{
    fmpq_t times;
    fmpq_init(times);
    fmpq_set_si(times, 1, (ulong)moving);
    add_product(work, times, work->value, work->trace);
    add_product(work, times, work->trace, work->value);
    add_shared(work, times, total, node->shares[1], work->trace, work->trace);
    fmpq_clear(times);
}

/* With n of length 1 and h = n H n: 2 a h + (n.G)^2 (1 / theta_1 - 1 / (theta_1 + theta_2))
 * + (2 h trace - (m - 2) h^2 - 2 |H n|^2) / theta_2. `square` is the given normal's squared length.
 */
static void add_normal(tester *work, const bl_zone_node *node, const fmpz_t total, slong moving,
                       slong square)
{
    slong size = work->size;
    fmpz *h = work->row;
    _fmpz_vec_zero(h, size);
    for (slong v = 0; v < work->nvars; v++) {
        _fmpz_vec_scalar_addmul_si(h, work->bends + v * size, size, node->normal[v]);
    }
    _fmpz_vec_scalar_fdiv_q_si(h, h, size, 2 * square);
    fmpq_t times;
    fmpq_init(times);
    fmpq_one(times);
    add_product(work, times, work->value, h);
    add_product(work, times, h, work->value);
    add_shared(work, times, total, node->shares[1], h, work->trace);
    add_shared(work, times, total, node->shares[1], work->trace, h);
    fmpq_set_si(times, 2 - moving, 1);
    add_shared(work, times, total, node->shares[1], h, h);
    fmpq_set_si(times, 1, (ulong)square);
    add_shared(work, times, total, node->shares[0], work->along, work->along);
    fmpq_neg(times, times);
    add_shared(work, times, total, node->shares[0] + node->shares[1], work->along, work->along);
    fmpq_div_2exp(times, times, 1);
    for (slong v = 0; v < work->nvars; v++) {
        add_shared(work, times, total, node->shares[1], work->bends + v * size,
                   work->bends + v * size);
    }
    fmpq_clear(times);
}

static void add_node(tester *work, const bl_zone_node *node)
{
    bool ball = work->zone->ball;
    fmpz_t total;
    fmpq_t times;
    fmpz_init(total);
    fmpq_init(times);
    for (slong g = 0; g < (ball ? work->degree : work->length - 1); g++) {
        fmpz_add_ui(total, total, (ulong)node->shares[g]);
    }
    go_to_node(work, node);
    taylor_row(work->value, work, 0);
    fmpq_one(times);
    add_product(work, times, work->value, work->value);
    _fmpz_vec_zero(work->trace, (2 + work->nvars) * work->size);
    slong moving = 0;
    slong square = 0;
    for (slong alpha = 1; alpha < work->length; alpha++) {
        slong degree = degree_of(work, alpha);
        if (fmpz_is_zero(work->reaches + alpha)) {
            continue;
        }
        taylor_row(work->row, work, alpha);
        fmpq_set_si(times, -1, 1);
        if (ball) {
            divide_by_multinomial(times, bl_terms_at(work->zone->terms, alpha), work->nvars);
        }
        add_shared(work, times, total, node->shares[(ball ? degree : alpha) - 1], work->row,
                   work->row);
        if (degree <= 2) {
            gather(work, alpha, node->normal);
        }
        if (degree == 1) {
            slong entry = node->normal != NULL ? node->normal[work->variable[alpha]] : 0;
            moving++;
            square += entry * entry;
        }
    }
    if (ball && work->degree >= 2 && square >= (slong)BL_NORMAL_UNIT * BL_NORMAL_UNIT / 4) {
        add_normal(work, node, total, moving, square);
    } else if (ball && work->degree >= 2 && moving > 0) {
        add_mean(work, node, total, moving);
    }
    fmpz_clear(total);
    fmpq_clear(times);
}

bl_status bl_zone_is_empty(bool *empty, const bl_zone *zone, bl_context *context)
{
    slong nvars = zone->terms->nvars;
    slong length = zone->terms->length;
    slong size = zone->size;
    slong degree = bl_terms_max_degree(zone->terms);
    *empty = false;
    /* So that a normal's squared length fits in a word. */
    if (nvars > BL_NORMAL_UNIT) {
        return BL_OK;
    }
    BL_TRY(bl_reserve(context, ENTRY_BYTES * (double)size * (double)(size + length + nvars),
                      "the proof of a fit"));
    bl_pool pool = {0};
    tester work = {.zone = zone, .nvars = nvars, .length = length, .size = size, .degree = degree};
    work.starts = bl_pool_indices(&pool, length + 1);
    work.parent = bl_pool_indices(&pool, length);
    work.variable = bl_pool_indices(&pool, length);
    work.numerators = bl_pool_integers(&pool, size * length);
    work.form = bl_pool_integers(&pool, size * size);
    work.denominators = bl_pool_integers(&pool, size);
    work.divisors = bl_pool_integers(&pool, size);
    work.value = bl_pool_integers(&pool, size);
    work.row = bl_pool_integers(&pool, size);
    work.trace = bl_pool_integers(&pool, (2 + nvars) * size);
    work.along = work.trace + size;
    work.bends = work.along + size;
    /* The worst is h, with 2 n (n + 1) + 1, or an entry of 2 H n, with n + 1 times the normal's
     * unit. */
    work.slack = (slong)(2 * FLINT_BIT_COUNT((ulong)nvars + 2) + FLINT_BIT_COUNT(BL_NORMAL_UNIT));
    work.place = bl_pool_integers(&pool, 2 * nvars);
    work.reach = work.place + nvars;
    work.powers = bl_pool_integers(&pool, length);
    work.reaches = bl_pool_integers(&pool, length);
    work.commons = bl_pool_integers(&pool, degree + 2);
    fmpz_init(work.error);
    bl_status status = prepare(&work, context);
    for (slong i = 0; status == BL_OK && i < zone->count; i++) {
        add_node(&work, zone->nodes + i);
        status = bl_poll(context);
    }
    /* A matrix of errors has no eigenvalue beyond `size` times its largest entry. */
    for (slong j = 0; j < size; j++) {
        fmpz_submul_ui(work.form + j * size + j, work.error, (ulong)size);
    }
    if (status == BL_OK) {
        status = bl_check_is_definite(empty, work.form, size, context);
    }
    slong pairs = 0;
    for (slong alpha = 0; alpha <= length; alpha++) {
        pairs = FLINT_MAX(pairs, work.starts[alpha]);
    }
    for (slong p = 0; p < pairs; p++) {
        fmpz_clear(&work.pairs[p].binomial);
    }
    bl_free(work.pairs);
    fmpz_clear(work.error);
    bl_pool_clear(&pool);
    return status;
}
