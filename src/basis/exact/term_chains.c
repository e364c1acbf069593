/* After k steps each polynomial is its lead plus a combination of the first k terms, and vanishes
 * at k points. It is stored as those k coefficients and then its values at the other points.
 * There is one for the next term of each chain, and one for each target that is m times no other
 * term or target. Every operation is a ball operation on an exact identity. */
#include "basis/exact/term_chains.h"

/* The index of term / m among `terms`, or -1. */
static slong find_quotient(const bl_terms *terms, const bl_exponent *term, const bl_chains *chains)
{
    if (term[chains->variable] < chains->power) {
        return -1;
    }
    bl_exponent *quotient = BL_NEW(bl_exponent, terms->nvars);
    BL_COPY(quotient, term, terms->nvars);
    quotient[chains->variable] -= chains->power;
    slong index = bl_terms_find(terms, quotient);
    bl_free(quotient);
    return index;
}

static void link_terms(bl_chains *chains)
{
    const bl_terms *terms = chains->system->terms;
    chains->count = 0;
    for (slong i = 0; i < terms->length; i++) {
        slong previous = chains->previous[i] = find_quotient(terms, bl_terms_at(terms, i), chains);
        chains->chain[i] = previous >= 0 ? chains->chain[previous] : chains->count++;
    }
}

bl_chains bl_find_chains(bl_pool *pool, const bl_term_system *system)
{
    slong size = system->terms->length;
    bl_chains trial = {.system = system,
                       .previous = bl_pool_indices(pool, size),
                       .chain = bl_pool_indices(pool, size)};
    bl_chains fewest = trial;
    fewest.count = WORD_MAX;
    /* Squares, since a reflection parts the odd powers from the even. */
    for (trial.power = 1; trial.power <= 2; trial.power++) {
        for (trial.variable = 0; trial.variable < system->terms->nvars; trial.variable++) {
            link_terms(&trial);
            fewest = trial.count < fewest.count ? trial : fewest;
        }
    }
    link_terms(&fewest);
    return fewest;
}

typedef struct {
    const bl_chains *chains;
    slong size, precision;
    bl_terms leads;       /* at the start: the chains' first terms, then those targets */
    arb_mat_struct *work; /* a row for each lead, and then the values of m */
    slong *last;          /* of each chain, the last term so far, or -1 */
    arb_ptr scratch;
} interpolation;

static arb_ptr row_of(const interpolation *job, slong index)
{
    return arb_mat_entry(job->work, index, 0);
}

static void choose_leads(interpolation *job)
{
    const bl_term_system *system = job->chains->system;
    for (slong i = 0; i < job->size; i++) {
        if (job->chains->previous[i] < 0) {
            job->last[job->leads.length] = -1;
            bl_terms_add(&job->leads, bl_terms_at(system->terms, i));
        }
    }
    for (slong j = 0; j < system->targets->length; j++) {
        const bl_exponent *target = bl_terms_at(system->targets, j);
        if (find_quotient(system->terms, target, job->chains) < 0 &&
            find_quotient(system->targets, target, job->chains) < 0) {
            bl_terms_add(&job->leads, target);
        }
    }
}

static void evaluate_leads(interpolation *job, arb_ptr values)
{
    slong count = job->leads.length;
    for (slong i = 0; i < job->size; i++) {
        const fmpq *point = bl_system_point(job->chains->system, i);
        bl_evaluate_terms_arb(values, &job->leads, point, job->precision);
        arb_set_fmpq(values + count, point + job->chains->variable, job->precision);
        arb_pow_ui(values + count, values + count, (ulong)job->chains->power, job->precision);
        for (slong row = 0; row <= count; row++) {
            arb_swap(row_of(job, row) + i, values + row);
        }
    }
}

static void subtract_multiple(arb_ptr row, arb_srcptr other, const arb_t factor,
                              const interpolation *job)
{
    for (slong i = 0; i < job->size; i++) {
        arb_submul(row + i, other + i, factor, job->precision);
    }
}

/* Adds m times the first `length` terms of `source`. Where that passes the end of a chain, the
 * chain's own polynomial brings it back. */
static void add_shifted(arb_ptr row, arb_srcptr source, slong length, const interpolation *job)
{
    for (slong i = 0; i < length; i++) {
        if (job->chains->previous[i] >= 0) {
            arb_add(row + i, row + i, source + job->chains->previous[i], job->precision);
        }
    }
    for (slong chain = 0; chain < job->chains->count; chain++) {
        if (job->last[chain] >= 0) {
            subtract_multiple(row, row_of(job, chain), source + job->last[chain], job);
        }
    }
}

/* Moves to place k the point where that polynomial is largest. */
static void choose_point(interpolation *job, arb_srcptr pivot, slong k)
{
    slong best = k;
    for (slong i = k + 1; i < job->size; i++) {
        best = arf_cmpabs(arb_midref(pivot + i), arb_midref(pivot + best)) > 0 ? i : best;
    }
    for (slong row = 0; row < job->work->r; row++) {
        arb_swap(row_of(job, row) + k, row_of(job, row) + best);
    }
}

/* Term k joins. Its polynomial g cancels the others at one more point p, and (m - m(p)) g is the
 * next of its chain. False if g(p) is not known to be nonzero. */
static bool add_term(interpolation *job, slong k, arb_t factor)
{
    slong own = job->chains->chain[k];
    arb_ptr pivot = row_of(job, own);
    choose_point(job, pivot, k);
    if (arb_contains_zero(pivot + k)) {
        return false;
    }
    for (slong row = 0; row < job->leads.length; row++) {
        if (row != own) {
            arb_div(factor, row_of(job, row) + k, pivot + k, job->precision);
            subtract_multiple(row_of(job, row), pivot, factor, job);
            arb_neg(row_of(job, row) + k, factor);
        }
    }
    arb_srcptr multiplier = row_of(job, job->leads.length);
    arb_one(pivot + k);
    arb_neg(factor, multiplier + k);
    for (slong i = 0; i < job->size; i++) {
        if (i > k) {
            arb_sub(factor, multiplier + i, multiplier + k, job->precision);
        }
        arb_swap(job->scratch + i, pivot + i);
        arb_mul(pivot + i, job->scratch + i, factor, job->precision);
    }
    job->last[own] = -1;
    add_shifted(pivot, job->scratch, k + 1, job);
    job->last[own] = k;
    return true;
}

static void write_target(arb_mat_t X, slong index, const interpolation *job)
{
    const bl_term_system *system = job->chains->system;
    const bl_exponent *target = bl_terms_at(system->targets, index);
    arb_ptr row = arb_mat_entry(X, index, 0);
    slong term = find_quotient(system->terms, target, job->chains);
    slong earlier = find_quotient(system->targets, target, job->chains);
    if (earlier >= 0) {
        _arb_vec_zero(row, job->size);
        add_shifted(row, arb_mat_entry(X, earlier, 0), job->size, job);
    } else {
        slong source = term >= 0 ? job->chains->chain[term] : bl_terms_find(&job->leads, target);
        _arb_vec_set(row, row_of(job, source), job->size);
    }
}

static bl_status solve(bool *enclosed, arb_mat_t X, interpolation *job, bl_context *context)
{
    *enclosed = true;
    for (slong k = 0; *enclosed && k < job->size; k++) {
        BL_TRY(bl_poll(context));
        *enclosed = add_term(job, k, job->scratch + job->size);
    }
    for (slong j = 0; *enclosed && j < X->r; j++) {
        BL_TRY(bl_poll(context));
        write_target(X, j, job);
    }
    return BL_OK;
}

bl_status bl_chains_solve(bool *enclosed, arb_mat_t X, const bl_chains *chains, slong precision,
                          bl_context *context)
{
    slong size = chains->system->terms->length;
    bl_pool pool = {0};
    interpolation job = {.chains = chains,
                         .size = size,
                         .precision = precision,
                         .last = bl_pool_indices(&pool, chains->count),
                         .scratch = bl_pool_balls(&pool, size + 1)};
    bl_terms_init(&job.leads, chains->system->terms->nvars);
    choose_leads(&job);
    job.work = bl_pool_ball_matrix(&pool, job.leads.length + 1, size);
    evaluate_leads(&job, bl_pool_balls(&pool, job.leads.length + 1));
    bl_status status = solve(enclosed, X, &job, context);
    bl_terms_clear(&job.leads);
    bl_pool_clear(&pool);
    return status;
}
