/* Conditions applied to terms, over Q and modulo a prime. */
#include "points/conditions.h"

/* A task must outweigh its scratch space, and fewer values than the second take less time than
 * starting threads. */
enum { ROWS_PER_TASK = 256, FEWEST_FOR_THREADS = 1 << 17 };

/* NULL for a plain value. */
static const bl_exponent *order_of(const bl_conditions *conditions, slong index)
{
    slong nvars = conditions->points->nvars;
    const bl_exponent *order =
        conditions->orders != NULL ? conditions->orders + index * nvars : NULL;
    return order != NULL && bl_term_degree(order, nvars) > 0 ? order : NULL;
}

void bl_condition_values(fmpq *values, const bl_conditions *conditions, slong index,
                         const bl_terms *terms)
{
    const fmpq *point = bl_point(conditions->points, bl_condition_point(conditions, index));
    const bl_exponent *order = order_of(conditions, index);
    if (order == NULL) {
        bl_evaluate_terms_fmpq(values, terms, point);
        return;
    }
    fmpq_t power;
    fmpz_t binomial;
    fmpq_init(power);
    fmpz_init(binomial);
    for (slong i = 0; i < terms->length; i++) {
        const bl_exponent *term = bl_terms_at(terms, i);
        fmpq_set_si(values + i, bl_term_divides(order, term, terms->nvars), 1);
        for (slong j = 0; j < terms->nvars && !fmpq_is_zero(values + i); j++) {
            fmpq_pow_si(power, point + j, term[j] - order[j]);
            fmpz_bin_uiui(binomial, (ulong)term[j], (ulong)order[j]);
            fmpq_mul_fmpz(power, power, binomial);
            fmpq_mul(values + i, values + i, power);
        }
    }
    fmpq_clear(power);
    fmpz_clear(binomial);
}

bool bl_modular_conditions_init(bl_modular_conditions *modular, const bl_conditions *conditions,
                                const slong *rows, slong count, ulong prime)
{
    slong nvars = conditions->points->nvars;
    *modular =
        (bl_modular_conditions){conditions, rows, count, .residues = BL_NEW(ulong, count * nvars)};
    nmod_init(&modular->mod, prime);
    for (slong i = 0; i < count; i++) {
        slong point = bl_condition_point(conditions, rows != NULL ? rows[i] : i);
        for (slong j = 0; j < nvars; j++) {
            if (!bl_modular_residue(modular->residues + i * nvars + j,
                                    bl_point(conditions->points, point) + j, modular->mod)) {
                return false;
            }
        }
    }
    return true;
}

void bl_modular_conditions_clear(bl_modular_conditions *modular)
{
    bl_free(modular->residues);
}

/* Each term is a product of a few powers, which the terms share. */
typedef struct {
    const bl_modular_conditions *modular;
    ulong *block;
    const bl_exponent *terms;
    slong width;
    bl_terms powers;         /* pairs of a variable and an exponent above 0, ascending */
    slong *factors, *starts; /* term i is the product of powers factors[starts[i] ...] */
    slong orders;            /* more than any exponent of a derivative */
    ulong *binomials;        /* for each power, then each order */
} evaluation;

static void factorise_terms(evaluation *job, slong nvars)
{
    bl_terms_init(&job->powers, 2);
    job->factors = BL_NEW(slong, job->width * nvars);
    job->starts = BL_NEW(slong, job->width + 1);
    /* The first pass only finds the powers. */
    for (int pass = 0; pass < 2; pass++) {
        bl_terms_sort(&job->powers, BL_LEX);
        for (slong i = 0, count = 0; i < job->width; job->starts[++i] = count) {
            for (slong j = 0; j < nvars; j++) {
                const bl_exponent power[] = {(bl_exponent)j, job->terms[i * nvars + j]};
                if (power[1] > 0) {
                    job->factors[count++] = bl_terms_add(&job->powers, power);
                }
            }
        }
    }
}

static bl_status tabulate_binomials(evaluation *job, bl_context *context)
{
    const bl_conditions *conditions = job->modular->conditions;
    slong length = conditions->orders != NULL ? conditions->count * conditions->points->nvars : 0;
    for (slong at = 0; at < length; at++) {
        job->orders = FLINT_MAX(job->orders, conditions->orders[at] + 1);
    }
    job->binomials = BL_NEW(ulong, job->powers.length * job->orders);
    fmpz_t binomial;
    fmpz_init(binomial);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < job->powers.length; i++) {
        slong exponent = bl_terms_at(&job->powers, i)[1];
        fmpz_one(binomial);
        for (slong order = 0; order < job->orders && order <= exponent; order++) {
            job->binomials[i * job->orders + order] = fmpz_fdiv_ui(binomial, job->modular->mod.n);
            fmpz_mul_si(binomial, binomial, exponent - order);
            fmpz_divexact_si(binomial, binomial, order + 1);
        }
        status = bl_poll(context);
    }
    fmpz_clear(binomial);
    return status;
}

static void evaluate_powers(ulong *values, const evaluation *job, const ulong *point,
                            const bl_exponent *order)
{
    nmod_t mod = job->modular->mod;
    ulong running = 1;
    for (slong i = 0, variable = -1, reached = 0; i < job->powers.length; i++) {
        const bl_exponent *power = bl_terms_at(&job->powers, i);
        if (power[0] != variable) {
            variable = power[0];
            running = 1;
            reached = order != NULL ? order[variable] : 0;
        }
        if (power[1] > reached) {
            ulong step = (ulong)(power[1] - reached);
            running = nmod_mul(
                running, step == 1 ? point[variable] : nmod_pow_ui(point[variable], step, mod),
                mod);
            reached = power[1];
        }
        values[i] = order != NULL
                        ? nmod_mul(running, job->binomials[i * job->orders + order[variable]], mod)
                        : running;
    }
}

static bl_status evaluate_rows(slong task, int worker, void *data, bl_context *context)
{
    (void)worker;
    const evaluation *job = data;
    const bl_modular_conditions *modular = job->modular;
    slong nvars = modular->conditions->points->nvars;
    ulong *powers = BL_NEW(ulong, job->powers.length);
    slong end = FLINT_MIN(modular->count, (task + 1) * ROWS_PER_TASK);
    for (slong row = task * ROWS_PER_TASK; row < end; row++) {
        const bl_exponent *order =
            order_of(modular->conditions, modular->rows != NULL ? modular->rows[row] : row);
        evaluate_powers(powers, job, modular->residues + row * nvars, order);
        for (slong i = 0; i < job->width; i++) {
            slong at = job->starts[i];
            ulong value = at < job->starts[i + 1] ? powers[job->factors[at]] : 1;
            while (++at < job->starts[i + 1]) {
                value = nmod_mul(value, powers[job->factors[at]], modular->mod);
            }
            bool survives = order == NULL || bl_term_divides(order, job->terms + i * nvars, nvars);
            job->block[row * job->width + i] = survives ? value : 0;
        }
    }
    bl_free(powers);
    return bl_poll(context);
}

bl_status bl_modular_values(ulong *block, const bl_modular_conditions *modular,
                            const bl_terms *terms, slong first, slong width, bl_context *context)
{
    evaluation job = {modular, .terms = bl_terms_at(terms, first), .width = width};
    job.block = block;
    factorise_terms(&job, terms->nvars);
    bl_status status = tabulate_binomials(&job, context);
    slong tasks = (modular->count + ROWS_PER_TASK - 1) / ROWS_PER_TASK;
    if (status == BL_OK) {
        status = bl_parallel_if(modular->count * width >= FEWEST_FOR_THREADS, tasks, evaluate_rows,
                                &job, context);
    }
    bl_terms_clear(&job.powers);
    bl_free(job.factors);
    bl_free(job.starts);
    bl_free(job.binomials);
    return status;
}
