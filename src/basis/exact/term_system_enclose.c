/* A coefficient that is not 0 modulo a prime is not 0, and a ball around it ends up sharp. Where
 * some are 0 modulo the prime, and the zeros of the matrix do not explain it, the polynomial is
 * computed exactly. */
#include "basis/exact/term_system.h"

#include "basis/exact/elimination.h"
#include "basis/exact/term_chains.h"
#include "linalg/ball/ball.h"

/* Terms that are dependent modulo three primes are almost surely dependent, and go to the exact
 * solver. Chains save work in proportion to their length, but lose more bits than the dense solver,
 * so short ones do not pay. */
enum { MOST_PRIMES = 3, SPARE_BITS = 24, SHORTEST_MEAN_CHAIN = 12 };

typedef struct {
    const bl_term_system *system;
    slong size, precision;
    bool *nonzero; /* by target, then term */
    slong *open;   /* the targets left to the balls */
    slong open_count;
    const bl_chains *chains; /* if they are long enough to use */
    arb_mat_t A, B, X;       /* with chains, X has a row for every target */
} enclosure;

static bl_status find_supports(bool *regular, enclosure *job, slong attempt, bl_context *context)
{
    const bl_term_system *system = job->system;
    slong size = job->size;
    bl_elimination modular;
    slong dependent = 0;
    bl_status status =
        bl_elimination_init(&modular, system->conditions, system->rows, size, attempt)
            ? bl_elimination_add_all(&dependent, &modular, system->terms, context)
            : BL_OK;
    *regular = dependent < 0;
    for (slong first = 0; status == BL_OK && *regular && first < system->targets->length;
         first += modular.width) {
        status = bl_elimination_solve(&modular, system->targets, first, context);
        for (slong at = 0; status == BL_OK && at < modular.width * size; at++) {
            job->nonzero[first * size + at] =
                bl_elimination_coefficient(&modular, at % size, at / size) != 0;
        }
    }
    bl_elimination_clear(&modular);
    return status;
}

/* At a point where the target and its support all vanish, the other terms cancel by themselves.
 * With as many such points as other terms, regularity makes their coefficients 0. */
static bool zeros_are_structural(const enclosure *job, slong target)
{
    const bl_term_system *system = job->system;
    const bool *nonzero = job->nonzero + target * job->size;
    slong unexplained = 0;
    for (slong i = 0; i < job->size; i++) {
        unexplained += !nonzero[i];
    }
    for (slong row = 0; unexplained > 0 && row < job->size; row++) {
        const fmpq *point = bl_system_point(system, row);
        unexplained -=
            bl_term_vanishes(bl_terms_at(system->targets, target), point, system->terms->nvars) &&
            bl_terms_vanish(system->terms, nonzero, point);
    }
    return unexplained == 0;
}

static bl_status settle_zeros(enclosure *job, bl_context *context)
{
    const bl_terms *targets = job->system->targets;
    bl_terms doubtful;
    bl_terms_init(&doubtful, targets->nvars);
    for (slong j = 0; j < targets->length; j++) {
        if (zeros_are_structural(job, j)) {
            job->open[job->open_count++] = j;
        } else {
            bl_terms_add(&doubtful, bl_terms_at(targets, j));
        }
    }
    bl_term_system part = *job->system;
    part.targets = &doubtful;
    bool regular = false;
    bl_status status =
        doubtful.length > 0 ? bl_system_solve_exactly(&regular, &part, context) : BL_OK;
    bl_terms_clear(&doubtful);
    return status;
}

static bl_status evaluate_row(slong row, int worker, void *data, bl_context *context)
{
    (void)worker;
    enclosure *job = data;
    const bl_term_system *system = job->system;
    const fmpq *point = bl_system_point(system, row);
    arb_ptr targets = _arb_vec_init(system->targets->length);
    bl_evaluate_terms_arb(arb_mat_entry(job->A, row, 0), system->terms, point, job->precision);
    bl_evaluate_terms_arb(targets, system->targets, point, job->precision);
    for (slong j = 0; j < job->open_count; j++) {
        arb_neg(arb_mat_entry(job->B, j, row), targets + job->open[j]);
    }
    _arb_vec_clear(targets, system->targets->length);
    return bl_poll(context);
}

/* Sets the polynomial if its coefficients are sharp. */
static bl_status harvest(slong index, int worker, void *data, bl_context *context)
{
    (void)worker;
    const enclosure *job = data;
    const bl_term_system *system = job->system;
    slong target = job->open[index];
    arb_ptr coefficients = arb_mat_entry(job->X, job->chains != NULL ? target : index, 0);
    for (slong i = 0; i < job->size; i++) {
        if (!job->nonzero[target * job->size + i]) {
            arb_zero(coefficients + i);
        }
    }
    *bl_system_polynomial(system, target) = bl_gauge_enclose(
        system->gauge, bl_terms_at(system->targets, target), system->terms, coefficients);
    return bl_poll(context);
}

static bl_status solve_densely(bool *enclosed, enclosure *job, bl_context *context)
{
    arb_mat_init(job->A, job->size, job->size);
    arb_mat_init(job->B, job->open_count, job->size);
    bl_status status = bl_parallel_for(job->size, evaluate_row, job, context);
    if (status == BL_OK) {
        status = bl_verified_lu_solve(enclosed, job->X, job->A, job->B, job->precision, context);
    }
    arb_mat_clear(job->A);
    arb_mat_clear(job->B);
    return status;
}

static bl_status try_precision(enclosure *job, bl_context *context)
{
    slong rows = job->chains != NULL ? job->system->targets->length : job->open_count;
    double entries =
        (double)job->size * (double)(2 * rows + (job->chains != NULL ? 0 : 3 * job->size));
    BL_TRY(bl_reserve(context, entries * ((double)job->precision / 8 + 2 * sizeof(arb_struct)),
                      "the border basis"));
    arb_mat_init(job->X, rows, job->size);
    bool enclosed = false;
    bl_status status = job->chains != NULL ? bl_chains_solve(&enclosed, job->X, job->chains,
                                                             job->precision, context)
                                           : solve_densely(&enclosed, job, context);
    if (status == BL_OK && enclosed) {
        status = bl_parallel_for(job->open_count, harvest, job, context);
    }
    arb_mat_clear(job->X);
    slong left = 0;
    for (slong j = 0; j < job->open_count; j++) {
        job->open[left] = job->open[j];
        left += *bl_system_polynomial(job->system, job->open[j]) == NULL;
    }
    job->open_count = left;
    return status;
}

static bl_status enclose(bool *regular, enclosure *job, bl_context *context)
{
    const bl_term_system *system = job->system;
    *regular = false;
    for (slong attempt = 0; !*regular && attempt < MOST_PRIMES; attempt++) {
        BL_TRY(find_supports(regular, job, attempt, context));
    }
    if (!*regular) {
        return bl_system_solve_exactly(regular, system, context);
    }
    BL_TRY(settle_zeros(job, context));
    /* About what is lost at well placed points: with each step, or with each degree. */
    slong bits =
        bl_bits_for_digits(system->gauge->least + system->gauge->spare) + SPARE_BITS +
        (job->chains != NULL ? 13 * job->size / 4 : 3 * bl_terms_max_degree(system->terms));
    for (job->precision = (bits / FLINT_BITS + 1) * FLINT_BITS; job->open_count > 0;
         job->precision *= 2) {
        BL_TRY(bl_progress(context, "border basis", system->targets->length - job->open_count,
                           system->targets->length));
        BL_TRY(try_precision(job, context));
    }
    return BL_OK;
}

bl_status bl_system_enclose(bool *regular, const bl_term_system *system, bl_context *context)
{
    slong size = system->terms->length;
    slong count = system->targets->length;
    BL_TRY(bl_reserve(context, (double)size * (double)count, "the border basis"));
    bl_pool pool = {0};
    bl_chains chains = bl_find_chains(&pool, system);
    enclosure job = {.system = system,
                     .size = size,
                     .nonzero = BL_POOL_NEW(&pool, bool, size *count),
                     .open = bl_pool_indices(&pool, count),
                     .chains = chains.count * SHORTEST_MEAN_CHAIN <= size ? &chains : NULL};
    bl_status status = enclose(regular, &job, context);
    bl_pool_clear(&pool);
    return status;
}
