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

/* Proved equations, with the simplest first and none twice. */
typedef struct {
    bl_equation *items;
    slong count;
} shelf;

typedef struct {
    bl_walk *walk;
    bl_value *result;
    bl_cloud cloud;
    shelf equations, near_misses;
    bl_value *decisions;
    slong highest; /* degree of a term that gave an equation, or 0 */
    bl_miss_search misses;
} finder;

/* The lower degree; then the fewer terms; then the shorter text. */
static bool is_simpler(const bl_equation *one, const bl_equation *other)
{
    const bl_value *left = one->polynomial;
    const bl_value *right = other->polynomial;
    if (bl_polynomial_degree(left) != bl_polynomial_degree(right)) {
        return bl_polynomial_degree(left) < bl_polynomial_degree(right);
    }
    if (bl_value_length(left) != bl_value_length(right)) {
        return bl_value_length(left) < bl_value_length(right);
    }
    return strlen(bl_value_text(one->text)) < strlen(bl_value_text(other->text));
}

/* Makes a new list, with the simplest first and none twice. */
static void drop(shelf *list, slong index)
{
    bl_equation_clear(list->items + index);
    for (list->count--; index < list->count; index++) {
        list->items[index] = list->items[index + 1];
    }
}

/* Takes the equation, and leaves {0}. */
static void insert(shelf *list, bl_equation *equation)
{
    for (slong i = list->count - 1; i >= 0; i--) {
        if (bl_value_equal(list->items[i].polynomial, equation->polynomial)) {
            drop(list, i);
        }
    }
    BL_RESIZE(list->items, bl_equation, list->count + 1);
    slong place = list->count++;
    for (; place > 0 && is_simpler(equation, list->items + place - 1); place--) {
        list->items[place] = list->items[place - 1];
    }
    list->items[place] = *equation;
    *equation = (bl_equation){0};
}

static bl_value *to_value(const shelf *list, const bl_cloud *cloud)
{
    bl_value *value = bl_value_new_list();
    for (slong i = 0; i < list->count; i++) {
        bl_list_append(value, bl_equation_to_value(list->items + i, cloud));
    }
    return value;
}

static void clear_shelf(shelf *list)
{
    while (list->count > 0) {
        drop(list, list->count - 1);
    }
    bl_free(list->items);
}

static void publish(const finder *work)
{
    bl_record_set(work->result, "equations", to_value(&work->equations, &work->cloud));
    bl_record_set(work->result, "near_misses", to_value(&work->near_misses, &work->cloud));
}

/* Beside an equation that passes, a miss by many tolerances is of no interest. */
static void add_equation(finder *work, bl_equation *equation)
{
    insert(&work->equations, equation);
    for (slong i = work->near_misses.count - 1; i >= 0; i--) {
        if (fmpq_cmp_ui(&work->near_misses.items[i].distance, BL_NEAR) > 0) {
            drop(&work->near_misses, i);
        }
    }
    publish(work);
}

/* Do the terms hold the square of each variable, and end in one? */
static bool completes_spheres(const bl_terms *terms)
{
    slong squares = 0;
    bool is_square = false;
    for (slong t = 0; t < terms->length; t++) {
        is_square = false;
        for (slong v = 0; bl_terms_degree(terms, t) == 2 && v < terms->nvars; v++) {
            is_square = is_square || bl_terms_at(terms, t)[v] == 2;
        }
        squares += is_square;
    }
    return terms->nvars > 1 && squares == terms->nvars && is_square;
}

/* The best equation on the terms, or with NULL the best sphere, if that may pass. */
static bl_status fit_best(bl_equation *equation, const finder *work, const bl_terms *terms)
{
    bl_context *context = work->walk->context;
    bl_plan plan = bl_usual_plan(0, BL_DEFAULT_EFFORT);
    plan.hopeless = terms != NULL ? INFINITY : 1;
    bl_support support;
    bl_status status = terms != NULL
                           ? bl_support_init_terms(&support, terms, context)
                           : bl_support_init_spheres(&support, work->cloud.nvars, context);
    if (status == BL_OK) {
        status = bl_best_equation(equation, &work->cloud, &support, plan, BL_SHORTEST, context);
    }
    bl_support_clear(&support);
    return status;
}

/* A witness shows that its term has an equation, even where the search for a better one fails. */
static bl_status fit_refuted(finder *work, const bl_terms *support, const bl_value *witness)
{
    bl_context *context = work->walk->context;
    bl_equation equation = {0};
    /* Short numbers alone would turn the arc of a circle into some ellipse that passes too. */
    bl_status status = completes_spheres(support) ? fit_best(&equation, work, NULL) : BL_OK;
    if (status == BL_OK && !bl_equation_passes(&equation) && work->cloud.count <= MOST_SEARCHED) {
        status = fit_best(&equation, work, support);
    }
    if (status == BL_OK && !bl_equation_passes(&equation)) {
        status = bl_equation_prove(&equation, &work->cloud, witness, context);
    }
    if (status == BL_OK && bl_equation_passes(&equation)) {
        add_equation(work, &equation);
        work->highest = FLINT_MAX(work->highest, bl_terms_degree(support, support->length - 1));
    }
    bl_equation_clear(&equation);
    return status;
}

/* Once the equations could cut out a curve, those of higher degrees only pin down the sample. */
static bool wants_equation(const finder *work, slong degree, slong size)
{
    const bl_points *points = work->walk->points;
    bool interpolates = size > points->count;
    if (work->equations.count == 0 || degree <= work->highest) {
        return !interpolates || size <= MOST_INTERPOLATING_TERMS;
    }
    return work->equations.count < points->nvars - 1 && 2 * size <= points->count &&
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
    for (bool found = true; found && work->equations.count == 0;) {
        status = bl_next_near_miss(&equation, &work->misses, highest);
        found = status == BL_OK && equation.proved;
        if (found && bl_equation_passes(&equation) && bl_value_length(equation.outliers) == 0) {
            add_equation(work, &equation);
        } else if (found) {
            insert(&work->near_misses, &equation);
            publish(work);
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
    publish(&work);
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
    clear_shelf(&work.equations);
    clear_shelf(&work.near_misses);
    bl_cloud_clear(&work.cloud);
    return status;
}
