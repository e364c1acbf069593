#include "basis/equations.h"

#include "basis/near_miss.h"

#include <string.h>

/* Any points satisfy an equation with more terms than there are points. Beyond the 28 terms of a
 * plane sextic such an equation is slow to find, and says nothing. */
enum { MOST_INTERPOLATING_TERMS = 28 };
/* Equations above the lowest degree are an extra, and stay as cheap as quartics in space. */
enum { MOST_FURTHER_TERMS = 36 };
/* The search for the best fit reads a table several times. Of a larger one, the witness is
 * shortened as it is: so many points leave it little freedom. */
enum { MOST_SEARCHED = 50000 };

typedef struct {
    bl_walk *walk;
    bl_value *result;
    bl_cloud cloud;
    bl_value *decisions;
    slong highest; /* degree of a term that gave an equation, or 0 */
    bl_miss_search misses;
} finder;

/* The lower degree; then the fewer terms; then the shorter text. */
static bool is_simpler(const bl_value *one, const bl_value *other)
{
    const bl_value *left = bl_record_get(one, "polynomial");
    const bl_value *right = bl_record_get(other, "polynomial");
    if (bl_polynomial_degree(left) != bl_polynomial_degree(right)) {
        return bl_polynomial_degree(left) < bl_polynomial_degree(right);
    }
    if (bl_value_length(left) != bl_value_length(right)) {
        return bl_value_length(left) < bl_value_length(right);
    }
    return strlen(bl_record_text(one, "text")) < strlen(bl_record_text(other, "text"));
}

/* Makes a new list, with the simplest first and none twice. */
static void insert(finder *work, const char *key, const bl_equation *equation)
{
    const bl_value *before = bl_record_get(work->result, key);
    bl_value *item = bl_equation_to_value(equation, &work->cloud);
    bl_value *after = bl_value_new_list();
    for (size_t i = 0; i < bl_value_length(before); i++) {
        const bl_value *other = bl_value_at(before, i);
        if (item != NULL && is_simpler(item, other)) {
            bl_list_append(after, item);
            item = NULL;
        }
        if (!bl_value_equal(bl_record_get(other, "polynomial"), equation->polynomial)) {
            bl_list_append(after, bl_value_retain(other));
        }
    }
    if (item != NULL) {
        bl_list_append(after, item);
    }
    bl_record_set(work->result, key, after);
}

/* Beside an equation that passes, a miss by many tolerances is of no interest. */
static void add_equation(finder *work, const bl_equation *equation)
{
    insert(work, "equations", equation);
    const bl_value *before = bl_record_get(work->result, "near_misses");
    bl_value *after = bl_value_new_list();
    for (size_t i = 0; i < bl_value_length(before); i++) {
        const bl_value *miss = bl_value_at(before, i);
        if (fmpq_cmp_ui(bl_record_mid(miss, "distance"), BL_NEAR) <= 0) {
            bl_list_append(after, bl_value_retain(miss));
        }
    }
    bl_record_set(work->result, "near_misses", after);
}

static slong count_equations(const finder *work)
{
    return bl_record_length(work->result, "equations");
}

/* The sum of the squares, each variable, and 1; or NULL unless the terms hold all those and end in
 * one of the squares. */
static bl_value *span_of_spheres(const bl_terms *terms)
{
    slong nvars = terms->nvars;
    bl_exponent *term = BL_NEW(bl_exponent, nvars);
    bl_value *span = bl_value_new_list();
    bl_value *squares = bl_value_new_polynomial((size_t)nvars);
    bool held = nvars > 1;
    bool last = false;
    for (slong j = 0; held && j <= nvars; j++) {
        bl_value *linear = bl_value_new_polynomial((size_t)nvars);
        BL_ZERO(term, nvars);
        if (j < nvars) {
            term[j] = 2;
            held = bl_terms_find(terms, term) >= 0;
            last = last || bl_terms_find(terms, term) == terms->length - 1;
            bl_polynomial_append(squares, term, bl_value_new_integer(1));
            term[j] = 1;
        }
        bl_polynomial_append(linear, term, bl_value_new_integer(1));
        bl_list_append(span, linear);
    }
    bl_list_append(span, squares);
    bl_free(term);
    if (!held || !last) {
        bl_value_free(span);
        return NULL;
    }
    return span;
}

/* Short numbers alone would turn the arc of a circle into some ellipse that passes too. */
static bl_status fit_sphere(bl_equation *equation, const finder *work, const bl_terms *terms)
{
    bl_context *context = work->walk->context;
    bl_value *span = span_of_spheres(terms);
    if (span == NULL) {
        return BL_OK;
    }
    bl_support support;
    bl_best best = {0};
    bl_status status = bl_support_init_polynomials(&support, span, terms->nvars, context);
    if (status == BL_OK) {
        status = bl_best_init(&best, &work->cloud, &support, context);
    }
    if (status == BL_OK) {
        best.hopeless = 1;
        status = bl_best_search(&best, 0, context);
    }
    if (status == BL_OK && best.distance <= 1) {
        status = bl_best_prove(equation, &best, BL_SHORTEST, context);
    }
    bl_best_clear(&best);
    bl_support_clear(&support);
    bl_value_free(span);
    return status;
}

/* A witness shows that its term has an equation, even where the search for a better one fails. */
static bl_status fit_refuted(finder *work, const bl_terms *support, const bl_value *witness)
{
    bl_context *context = work->walk->context;
    bl_equation equation = {0};
    bl_status status = fit_sphere(&equation, work, support);
    if (status == BL_OK && !bl_equation_passes(&equation) && work->cloud.count <= MOST_SEARCHED) {
        status = bl_best_equation(&equation, &work->cloud, support, BL_SHORTEST, context);
    }
    if (status == BL_OK && !bl_equation_passes(&equation)) {
        status = bl_equation_prove(&equation, &work->cloud, witness, BL_SHORTEST, context);
    }
    if (status == BL_OK && bl_equation_passes(&equation)) {
        add_equation(work, &equation);
        const bl_exponent *term = bl_terms_at(support, support->length - 1);
        work->highest = FLINT_MAX(work->highest, bl_term_degree(term, support->nvars));
    }
    bl_equation_clear(&equation);
    return status;
}

/* Once the equations could cut out a curve, those of higher degrees only pin down the sample. */
static bool wants_equation(const finder *work, slong degree, slong size)
{
    const bl_points *points = work->walk->points;
    bool interpolates = size > points->count;
    if (count_equations(work) == 0 || degree <= work->highest) {
        return !interpolates || size <= MOST_INTERPOLATING_TERMS;
    }
    return count_equations(work) < points->nvars - 1 && 2 * size <= points->count &&
           size <= MOST_FURTHER_TERMS;
}

static bl_status take_decision(finder *work, const bl_exponent *term, const bl_witness *witness)
{
    const bl_walk *walk = work->walk;
    slong nvars = walk->points->nvars;
    if (witness == NULL ||
        !wants_equation(work, bl_term_degree(term, nvars), walk->accepted.length + 1)) {
        return BL_OK;
    }
    bl_terms support;
    bl_terms_init_set(&support, &walk->accepted);
    bl_terms_add(&support, term);
    bl_value *polynomial = bl_polynomial_from_fmpq(NULL, &witness->terms, witness->coefficients,
                                                   witness->terms.length);
    bl_status status = fit_refuted(work, &support, polynomial);
    bl_value_free(polynomial);
    bl_terms_clear(&support);
    return status;
}

static bl_status seek_near_misses(finder *work, slong highest)
{
    bl_equation equation = {0};
    bl_status status = BL_OK;
    for (bool found = true; found && count_equations(work) == 0;) {
        status = bl_next_near_miss(&equation, &work->misses, highest);
        found = status == BL_OK && equation.proved;
        if (found && bl_equation_passes(&equation) && bl_value_length(equation.outliers) == 0) {
            add_equation(work, &equation);
        } else if (found) {
            insert(work, "near_misses", &equation);
        }
    }
    bl_equation_clear(&equation);
    return status;
}

static void share(const finder *work)
{
    const bl_walk *walk = work->walk;
    if (walk->context->on_partial == NULL) {
        return;
    }
    bl_value *so_far = bl_record_copy(work->result);
    bl_value *stability = bl_value_new_record();
    bl_record_set_text(stability, "verdict", "stable");
    bl_result_set_order_ideal(so_far, &walk->accepted, walk->ordering);
    bl_record_share(so_far, "decisions", work->decisions);
    bl_record_set(so_far, "stability", stability);
    bl_record_set_boolean(so_far, "truncated", true);
    bl_record_set(so_far, "border_basis", bl_value_new_null());
    bl_result_share(so_far, walk->context);
    bl_value_free(so_far);
}

/* An equation too large for the limits is left out, and does not cost the walk its result. */
static bl_status unless_too_large(bl_status status)
{
    return status == BL_LIMIT ? BL_OK : status;
}

static bl_status observe(void *observer, const bl_value *decisions, const bl_exponent *term,
                         const bl_witness *witness)
{
    finder *work = observer;
    if (work->decisions == NULL) {
        work->decisions = bl_value_retain(decisions);
    }
    if (term != NULL) {
        slong degree = bl_term_degree(term, work->walk->points->nvars);
        BL_TRY(unless_too_large(seek_near_misses(work, degree - 1)));
        BL_TRY(unless_too_large(take_decision(work, term, witness)));
    }
    share(work);
    return BL_OK;
}

bl_status bl_walk_with_equations(bl_value *result, bl_walk *walk, const bl_rule *rule)
{
    finder work = {.walk = walk, .result = result};
    work.misses = (bl_miss_search){.cloud = &work.cloud, .context = walk->context};
    bl_record_set(result, "equations", bl_value_new_list());
    bl_record_set(result, "near_misses", bl_value_new_list());
    walk->observe = observe;
    walk->observer = &work;
    bl_status status = bl_cloud_init(&work.cloud, walk->points, &walk->tolerance, walk->context);
    if (status == BL_OK) {
        status = bl_walk_run(result, walk, rule);
    }
    if (status == BL_OK) {
        status = unless_too_large(seek_near_misses(&work, bl_terms_max_degree(&walk->accepted)));
    }
    if (work.decisions != NULL) {
        share(&work);
    }
    walk->observe = NULL;
    walk->observer = NULL;
    bl_value_free(work.decisions);
    bl_cloud_clear(&work.cloud);
    return status;
}
