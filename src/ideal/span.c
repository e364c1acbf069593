/* The stable-span core that the three algorithms share, modulo a prime. */
#include "ideal/span.h"

void bl_span_init(bl_span *span, const bl_generators *generators, const bl_strategy *strategy,
                  const bl_domain *domain, bl_field *modular)
{
    *span = (bl_span){.generators = generators,
                      .images = BL_NEW(bl_sparse, generators->count),
                      .forms = {.plan = &span->plan, .field = modular},
                      .echelon.field = modular,
                      .lowest_first = strategy->lowest_first};
    for (slong i = 0; i < generators->count; i++) {
        bl_sparse_image(span->images + i, generators->rows + i, domain, modular);
    }
    bl_plan_init(&span->plan, &generators->support, strategy->ordering, NULL);
    bl_terms_init(&span->corners, generators->support.nvars);
    span->universe = (bl_universe){.algorithm = strategy->algorithm,
                                   .plan = &span->plan,
                                   .max_degree = strategy->max_degree,
                                   .context = modular->context};
}

void bl_span_clear(bl_span *span)
{
    for (slong i = 0; i < span->generators->count; i++) {
        bl_sparse_clear(span->images + i, span->forms.field);
    }
    bl_free(span->images);
    bl_free(span->finds);
    bl_terms_clear(&span->corners);
    bl_universe_clear(&span->universe);
    bl_echelon_clear(&span->echelon);
    bl_forms_clear(&span->forms);
    bl_plan_clear(&span->plan);
}

static slong now(const bl_span *span)
{
    return 2 * span->counts.extensions + 1;
}

static void make_leading(bl_span *span, slong term, bl_recipe recipe)
{
    span->plan.recipes[term] = recipe;
    if (bl_universe_has(&span->universe, term)) {
        bl_indices_push(&span->universe.fresh, term);
    }
}

static bl_status consider(bl_span *span, const bl_sparse *row, slong source, slong variable)
{
    bool added = false;
    BL_TRY(bl_echelon_add(&added, &span->echelon, row, &span->plan, NULL));
    if (added) {
        const bl_indices *pivots = &span->echelon.pivots;
        slong pivot = pivots->items[pivots->length - 1];
        span->degrees_fall |= variable >= 0 && bl_terms_degree(&span->plan.terms, pivot) <=
                                                   bl_terms_degree(&span->plan.terms, source);
        BL_RESIZE(span->finds, bl_find, span->find_count + 1);
        span->finds[span->find_count++] = (bl_find){source, variable, pivot};
    }
    return BL_OK;
}

static void update_corners(bl_span *span, const bl_exponent *lead)
{
    slong nvars = span->corners.nvars;
    bool displaces = false;
    for (slong i = 0; i < span->corners.length; i++) {
        if (bl_term_divides(bl_terms_at(&span->corners, i), lead, nvars)) {
            return;
        }
        displaces |= bl_term_divides(lead, bl_terms_at(&span->corners, i), nvars);
    }
    if (displaces) {
        bl_terms former = span->corners;
        bl_terms_init(&span->corners, nvars);
        for (slong i = 0; i < former.length; i++) {
            if (!bl_term_divides(lead, bl_terms_at(&former, i), nvars)) {
                bl_terms_add(&span->corners, bl_terms_at(&former, i));
            }
        }
        bl_terms_clear(&former);
    }
    bl_terms_add(&span->corners, lead);
    span->last_corner = now(span);
}

static bl_status adopt_finds(bl_span *span)
{
    bl_echelon *echelon = &span->echelon;
    for (slong i = 0; i < echelon->pivots.length; i++) {
        slong pivot = echelon->pivots.items[i];
        make_leading(span, pivot, (bl_recipe){now(span), -1});
        bl_forms_define(&span->forms, pivot, echelon->tails + i);
        update_corners(span, bl_terms_at(&span->plan.terms, pivot));
        BL_TRY(
            bl_field_spend(echelon->field, (double)(span->corners.length * span->corners.nvars)));
    }
    bl_echelon_reset(echelon);
    return BL_OK;
}

/* The first product with a new leading term becomes that term's polynomial. */
static bl_status plan_products(bl_span *span, const bl_indices *factors, slong time)
{
    bl_plan *plan = &span->plan;
    double nvars = (double)plan->terms.nvars;
    BL_TRY(bl_check_work(span->universe.context, (double)factors->length * nvars * nvars,
                         "the work of multiplying so many polynomials by so many variables"));
    for (slong j = plan->terms.nvars - 1; j >= 0; j--) {
        BL_TRY(bl_plan_reserve(plan, factors->length, span->universe.context));
        for (slong i = 0; i < factors->length; i++) {
            BL_TRY(bl_field_spend(span->forms.field,
                                  (double)(BL_WORK_PER_NEW_TERM + plan->terms.nvars)));
            slong term = bl_plan_multiple(plan, factors->items[i], j);
            if (plan->recipes[term].time == BL_NEVER) {
                make_leading(span, term, (bl_recipe){time, j});
            }
        }
    }
    return BL_OK;
}

/* Every other product is reduced, and what is left of it goes to the elimination. */
static bl_status reduce_products(bl_span *span, const bl_indices *factors, slong time)
{
    bl_plan *plan = &span->plan;
    for (slong j = plan->terms.nvars - 1; j >= 0; j--) {
        for (slong i = 0; i < factors->length; i++) {
            slong term = bl_plan_multiple(plan, factors->items[i], j);
            if (plan->recipes[term].time == time && plan->recipes[term].variable == j) {
                continue;
            }
            bl_sparse rest;
            BL_TRY(bl_forms_discrepancy(&rest, &span->forms, factors->items[i], j, time));
            bl_status status =
                rest.length > 0 ? consider(span, &rest, factors->items[i], j) : BL_OK;
            bl_sparse_clear(&rest, span->forms.field);
            BL_TRY(status);
        }
    }
    return BL_OK;
}

/* V lies in the universe, so a polynomial that joins V brings its terms in. */
static bl_status admit_supports(bl_span *span)
{
    bl_universe *universe = &span->universe;
    for (slong i = 0; i < universe->fresh.length; i++) {
        const bl_sparse *tail = NULL;
        BL_TRY(bl_forms_get(&tail, &span->forms, universe->fresh.items[i], now(span)));
        for (slong k = 0; k < tail->length; k++) {
            BL_TRY(bl_universe_add(universe, tail->terms[k]));
        }
    }
    return BL_OK;
}

/* The new leading terms whose polynomials are to be multiplied now. */
static bl_indices take_factors(bl_span *span)
{
    bl_indices fresh = span->universe.fresh;
    bl_indices factors = {0};
    slong lowest = WORD_MAX;
    for (slong i = 0; span->lowest_first && i < fresh.length; i++) {
        lowest = FLINT_MIN(lowest, bl_terms_degree(&span->plan.terms, fresh.items[i]));
    }
    span->universe.fresh = (bl_indices){0};
    for (slong i = 0; i < fresh.length; i++) {
        bool due = bl_terms_degree(&span->plan.terms, fresh.items[i]) <= lowest;
        bl_indices_push(due ? &factors : &span->universe.fresh, fresh.items[i]);
    }
    bl_free(fresh.items);
    return factors;
}

/* From V to V^+, of which only the multiples of what is new in V are missing. */
static bl_status extend(bl_span *span)
{
    BL_TRY(bl_progress(span->universe.context, "extending the span", span->counts.extensions, 0));
    BL_TRY(admit_supports(span));
    bl_indices factors = take_factors(span);
    slong time = 2 * ++span->counts.extensions;
    bl_status status = plan_products(span, &factors, time);
    if (status == BL_OK) {
        status = reduce_products(span, &factors, time);
    }
    bl_free(factors.items);
    return status == BL_OK ? adopt_finds(span) : status;
}

static bool is_unit_ideal(const bl_span *span)
{
    return span->corners.length == 1 && bl_terms_max_degree(&span->corners) == 0;
}

bl_status bl_span_check(bool *holds, bl_span *span)
{
    bl_groebner *basis = NULL;
    bl_status status =
        bl_groebner_new(&basis, &span->corners, &span->forms, &span->generators->support);
    if (status == BL_OK) {
        status = bl_groebner_check(holds, basis, span->images, span->generators->count);
    }
    bl_groebner_free(basis);
    return status;
}

static bl_status stabilise(bl_span *span)
{
    while (span->universe.fresh.length > 0 && !is_unit_ideal(span)) {
        BL_TRY(extend(span));
    }
    return BL_OK;
}

bl_status bl_span_run(bl_span *span)
{
    BL_TRY(bl_universe_start(&span->universe));
    span->counts.initial_size = span->universe.terms.length;
    for (slong i = 0; i < span->generators->count; i++) {
        BL_TRY(consider(span, span->images + i, i, -1));
    }
    BL_TRY(adopt_finds(span));
    slong tested = -1;
    /* Linear equations in echelon form have coprime leading terms, so no product adds anything. */
    bool linear = bl_terms_max_degree(&span->generators->support) <= 1;
    for (bool done = linear; !done; span->counts.enlargements += !done) {
        slong before = span->last_corner;
        BL_TRY(stabilise(span));
        done = is_unit_ideal(span);
        if (!done && span->last_corner == before && before != tested) {
            tested = before;
            /* With infinitely many solutions the border never fits, but the corners come to an end.
             */
            if (bl_unbounded_variable(&span->corners) >= 0) {
                BL_TRY(bl_span_check(&done, span));
            }
        }
        if (!done) {
            BL_TRY(bl_universe_enlarge(&done, &span->universe));
        }
    }
    span->counts.final_size = span->universe.terms.length;
    return BL_OK;
}
