#include "fit/laws/system.h"

/* Surfaces that meet at less than this sine, in the frame, are one. */
#define CROSSING 0.1
/* Doubles cannot tell a tie from a miss by this much, so the proof is left to decide. */
#define MAY_PASS (1 + 1e-6)

bl_status bl_law_try(bl_law **law, const bl_cloud *cloud, const bl_terms *terms, slong starts,
                     const bl_request *request, bl_context *context)
{
    bl_law *made = BL_NEW(bl_law, 1);
    bl_terms_init_set(&made->terms, terms);
    bl_terms_sort(&made->terms, BL_DEGREVLEX);
    bl_status status = bl_support_init_terms(&made->support, terms, context);
    if (status == BL_OK) {
        bl_plan plan = request->plan;
        plan.starts = starts;
        plan.hopeless = MAY_PASS;
        status = bl_best_find(&made->best, cloud, &made->support, plan, context);
    }
    if (status == BL_OK && made->best.distance <= MAY_PASS) {
        made->polynomial = bl_pool_doubles(&made->best.pool, made->support.monomials.count);
        bl_space_expand(made->polynomial, &made->best.space, made->best.coordinates);
        *law = made;
    } else {
        bl_law_free(made);
        *law = NULL;
    }
    return status;
}

void bl_law_free(bl_law *law)
{
    if (law != NULL) {
        bl_answer_clear(&law->answer);
        bl_best_clear(&law->best);
        bl_support_clear(&law->support);
        bl_terms_clear(&law->terms);
    }
    bl_free(law);
}

static double mean_square(bl_best *best, const double *polynomial)
{
    BL_COPY(best->surface.polynomial, polynomial, best->space.monomials->count);
    double sum = 0;
    for (slong i = 0; i < best->active_count; i++) {
        double distance = bl_surface_estimate(&best->surface, best->active[i]);
        sum += distance * distance;
    }
    return sum;
}

void bl_law_adopt_printed(bl_law *law)
{
    const bl_monomials *monomials = &law->support.monomials;
    fmpq *exact = bl_pool_rationals(&law->best.pool, monomials->count);
    double *printed = bl_pool_doubles(&law->best.pool, monomials->count);
    bl_monomials_read(exact, monomials, bl_record_get(law->answer.equation, "polynomial"));
    bl_monomials_round(printed, monomials, exact, NULL, law->best.whole);
    if (mean_square(&law->best, printed) <= 2 * mean_square(&law->best, law->polynomial)) {
        law->polynomial = printed;
    }
}

static bool moves(const bl_law *law, slong v)
{
    return !fmpq_is_zero(bl_tolerance_of(&law->best.whole->tolerance, 0) + v);
}

/* Does it give one variable as a polynomial in the others? An uncertain variable counts double. */
static slong explicitness(const bl_law *law)
{
    const bl_terms *terms = &law->terms;
    slong most = 0;
    for (slong v = 0; v < terms->nvars; v++) {
        slong degrees = 0;
        for (slong t = 0; t < terms->length; t++) {
            const bl_exponent *term = bl_terms_at(terms, t);
            degrees += term[v] > 0 ? bl_term_degree(term, terms->nvars) : 0;
        }
        most = FLINT_MAX(most, degrees != 1 ? 0 : moves(law, v) ? 2 : 1);
    }
    return most;
}

/* Of all the terms together, in all the variables or in the uncertain ones. */
static slong total_degree(const bl_law *law, bool uncertain)
{
    slong total = 0;
    for (slong v = 0; v < law->terms.nvars; v++) {
        for (slong t = 0; (!uncertain || moves(law, v)) && t < law->terms.length; t++) {
            total += bl_terms_at(&law->terms, t)[v];
        }
    }
    return total;
}

/* A law that is far closer than another is more likely the true one. Else the plainer wins. */
int bl_law_compare(const bl_law *left, const bl_law *right)
{
    const slong orders[] = {
        left->support.monomials.degree - right->support.monomials.degree,
        right->best.cloud.count - left->best.cloud.count,
        (left->best.distance > 1.5 * right->best.distance) -
            (right->best.distance > 1.5 * left->best.distance),
        explicitness(right) - explicitness(left),
        total_degree(left, false) - total_degree(right, false),
        total_degree(left, true) - total_degree(right, true),
        (left->best.distance > right->best.distance) - (left->best.distance < right->best.distance),
    };
    for (size_t i = 0; i < BL_COUNT_OF(orders); i++) {
        if (orders[i] != 0) {
            return orders[i] < 0 ? -1 : 1;
        }
    }
    return 0;
}

void bl_law_system_init(bl_law_system *system, const bl_cloud *cloud)
{
    *system = (bl_law_system){.cloud = cloud};
    system->probe_count = bl_cloud_spread(system->probes, cloud, BL_PROBES);
    system->normals = BL_NEW(double, BL_PROBES *(cloud->nvars + 1) * cloud->nvars);
}

void bl_law_system_clear(bl_law_system *system)
{
    for (slong i = 0; i < system->count; i++) {
        bl_law_free(system->laws[i]);
    }
    bl_free(system->laws);
    bl_free(system->normals);
}

static void unit_normal(double *normal, bl_law *law, slong point)
{
    const bl_monomials *monomials = &law->support.monomials;
    double *values = law->best.surface.values;
    BL_ZERO(normal, law->terms.nvars);
    bl_monomials_evaluate(values, monomials, bl_cloud_point(law->best.whole, point));
    for (slong s = 0; s < monomials->step_count; s++) {
        const bl_step *step = monomials->steps + s;
        normal[step->variable] +=
            (double)step->power * law->polynomial[step->term] * values[step->lowered];
    }
    bl_dense_normalise(normal, law->terms.nvars);
}

/* It leaves the new direction at each probe after that probe's normals. */
bool bl_law_system_is_cut(bl_law_system *system, bl_law *law)
{
    slong nvars = system->cloud->nvars;
    slong crossings = 0;
    for (slong i = 0; i < system->probe_count; i++) {
        double *normals = system->normals + i * (nvars + 1) * nvars;
        double *normal = normals + system->rank * nvars;
        unit_normal(normal, law, system->probes[i]);
        bl_dense_project(normal, normals, system->rank, nvars);
        crossings += bl_dense_normalise(normal, nvars) > CROSSING;
    }
    return system->rank == 0 || (system->rank < nvars && 2 * crossings > system->probe_count);
}

bool bl_laws_agree(const bl_law_system *system, bl_law *left, bl_law *right)
{
    slong nvars = system->cloud->nvars;
    double *normals = BL_NEW(double, 2 * nvars);
    slong crossings = 0;
    for (slong i = 0; i < system->probe_count; i++) {
        unit_normal(normals, left, system->probes[i]);
        unit_normal(normals + nvars, right, system->probes[i]);
        bl_dense_project(normals, normals + nvars, 1, nvars);
        crossings += bl_dense_norm(normals, nvars) > CROSSING;
    }
    bl_free(normals);
    return 2 * crossings <= system->probe_count;
}

static const bl_value *polynomial_of(const bl_law_system *system, const bl_law *law, slong index)
{
    const bl_law *chosen = index < system->count ? system->laws[index] : law;
    return bl_record_get(chosen->answer.equation, "polynomial");
}

/* The system's own laws are independent, as each was tested in its turn. */
bool bl_law_system_spans(const bl_law_system *system, const bl_law *law)
{
    bl_terms terms;
    bl_terms_init(&terms, law->terms.nvars);
    for (slong i = 0; i <= system->count; i++) {
        for (size_t t = 0; t < bl_value_length(polynomial_of(system, law, i)); t++) {
            bl_terms_add(&terms, bl_value_exponents(polynomial_of(system, law, i), t));
        }
    }
    fmpq_mat_t rows;
    fmpq_mat_init(rows, system->count + 1, terms.length);
    for (slong i = 0; i <= system->count; i++) {
        const bl_value *polynomial = polynomial_of(system, law, i);
        for (size_t t = 0; t < bl_value_length(polynomial); t++) {
            fmpq_set(
                fmpq_mat_entry(rows, i, bl_terms_find(&terms, bl_value_exponents(polynomial, t))),
                bl_value_mid(bl_value_at(polynomial, t)));
        }
    }
    bool spans = fmpq_mat_rref(rows, rows) <= system->count;
    fmpq_mat_clear(rows);
    bl_terms_clear(&terms);
    return spans;
}

void bl_law_system_add(bl_law_system *system, bl_law *law)
{
    system->rank += bl_law_system_is_cut(system, law);
    BL_RESIZE(system->laws, bl_law *, system->count + 1);
    system->laws[system->count++] = law;
}
