/* Which panels each operation's result gets. */
#include <borderline/algebra.h>
#include <borderline/io.h>

#include "io/plot/plot.h"
#include "options/entry.h"
#include "points/conditions.h"

/* In pixels. */
enum { BOTTOM_MARGIN = 22, RIGHT_MARGIN = 30, CHART_HEIGHT = 214 };
enum {
    MOST_SOLVED = 100,    /* terms of an ideal whose zeros are found just for its picture */
    MOST_EXTRA_DEGREE = 4 /* of a curve that the eye can follow among others */
};

typedef struct {
    bl_canvas canvas;
    const bl_value *result;
    const bl_points *points; /* or NULL */
    bl_value *equations;     /* see list_equations */
    bl_scene scene;
} picture;

/* Takes a format of bl_print_fields, on the result. */
static void draw_heading(picture *work, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    bl_vprint(&work->canvas.words, work->result, format, arguments);
    va_end(arguments);
    bl_draw_words(&work->canvas, (bl_place){BL_PANEL_LEFT, 34}, "font-size='17'", "");
}

static bl_status refuse_damage(const picture *work, const char *key)
{
    return BL_FAIL(work->canvas.context, BL_BAD_INPUT,
                   "this result cannot be drawn: its \"%s\" are missing or damaged", key);
}

/* Those of the lowest degree, and others only while they are simple enough to follow. */
static void choose_curves(bl_scene *scene, const bl_value *polynomials)
{
    slong lowest = WORD_MAX;
    for (size_t i = 0; i < bl_value_length(polynomials); i++) {
        if (bl_is_drawable(bl_value_at(polynomials, i), scene->nvars)) {
            lowest = FLINT_MIN(lowest, bl_polynomial_degree(bl_value_at(polynomials, i)));
        }
    }
    for (slong degree = lowest; lowest < WORD_MAX && degree <= FLINT_MAX(lowest, MOST_EXTRA_DEGREE);
         degree++) {
        for (size_t i = 0; i < bl_value_length(polynomials); i++) {
            const bl_value *polynomial = bl_value_at(polynomials, i);
            if (scene->curve_count < BL_MOST_CURVES && bl_is_drawable(polynomial, scene->nvars) &&
                bl_polynomial_degree(polynomial) == degree) {
                scene->curves[scene->curve_count++] = polynomial;
            }
        }
    }
}

/* The equations that a result stands for, the chief one first. That of a ladder is the one at which
 * the distance drops. Near misses come last. */
static bl_value *list_equations(const bl_value *result)
{
    static const char *const keys[] = {"equations", "near_misses"};
    bl_value *list = bl_value_new_list();
    int64_t drop = bl_record_integer(result, "drop_degree");
    const bl_value *rung = bl_record_at(result, "ladder", (size_t)drop - 1);
    const bl_value *only[] = {bl_record_get(rung, "without_far_rows"),
                              bl_record_get(rung, "equation"), bl_record_get(result, "closest")};
    for (size_t i = 0; i < BL_COUNT_OF(only); i++) {
        if (bl_value_kind_of(only[i]) == BL_VALUE_RECORD) {
            bl_list_append(list, bl_value_retain(only[i]));
            return list;
        }
    }
    for (size_t k = 0; k < BL_COUNT_OF(keys); k++) {
        const bl_value *part = bl_record_get(result, keys[k]);
        /* One place is kept for a near miss. */
        for (size_t i = 0; i < FLINT_MIN(bl_value_length(part), BL_MOST_CURVES - 1); i++) {
            bl_list_append(list, bl_value_retain(bl_value_at(part, i)));
        }
    }
    return list;
}

static void choose_equations(bl_scene *scene, const bl_value *equations)
{
    for (size_t i = 0; i < bl_value_length(equations) && scene->curve_count < BL_MOST_CURVES; i++) {
        const bl_value *polynomial = bl_record_get(bl_value_at(equations, i), "polynomial");
        if (scene->nvars <= 2 && bl_is_drawable(polynomial, scene->nvars)) {
            scene->equations[scene->curve_count] = bl_value_at(equations, i);
            scene->curves[scene->curve_count++] = polynomial;
        }
    }
}

/* Of the chief equation, and of a near miss, to show what spoils it. */
static bl_status draw_distances(picture *work)
{
    const bl_value *shown[] = {bl_value_at(work->equations, 0),
                               bl_record_at(work->result, "near_misses", 0)};
    for (size_t i = 0; work->points != NULL && i < BL_COUNT_OF(shown); i++) {
        if ((i == 0 || shown[i] != shown[0]) &&
            bl_is_drawable(bl_record_get(shown[i], "polynomial"), work->scene.nvars)) {
            BL_TRY(bl_draw_distances(&work->canvas, shown[i], work->scene.tolerance, work->points));
        }
    }
    return BL_OK;
}

/* Makes the scene's points from rows of numbers, or from the real ones of a list of zeros. */
static bl_status take_points(picture *work, const bl_value *list, bool of_zeros)
{
    slong nvars = work->scene.nvars;
    fmpq *coordinates = bl_pool_rationals(&work->canvas.pool, (slong)bl_value_length(list) * nvars);
    work->scene.points = (bl_dots){coordinates, 0};
    for (size_t i = 0; i < bl_value_length(list); i++) {
        const bl_value *item = bl_value_at(list, i);
        for (slong j = 0; j < nvars; j++) {
            const bl_value *number =
                bl_value_at(of_zeros ? bl_record_get(item, "point") : item, (size_t)j);
            const fmpq *real = of_zeros ? bl_record_mid(number, "re") : bl_value_mid(number);
            if (real == NULL || (of_zeros && bl_record_mid(number, "im") == NULL)) {
                return refuse_damage(work, of_zeros ? "zeros" : "points");
            }
            fmpq_set(coordinates + work->scene.points.count * nvars + j, real);
        }
        work->scene.points.count += !of_zeros || bl_record_boolean(item, "real");
    }
    return BL_OK;
}

static bl_status draw_terms(picture *work, double left, double width, double height)
{
    const bl_value *list = bl_record_get(work->result, "order_ideal");
    bl_terms terms;
    bl_terms_init(&terms, work->scene.nvars);
    bl_status status = bl_terms_from_value(
        &terms, list != NULL ? list : bl_record_get(work->result, "connected_set"),
        &work->canvas.words.names, work->canvas.context);
    if (status == BL_OK) {
        bl_draw_order_ideal(&work->canvas, &terms, left, width, height);
    }
    bl_terms_clear(&terms);
    return status == BL_BAD_INPUT ? refuse_damage(work, "order_ideal") : status;
}

static bl_status draw_scene_and_terms(picture *work, const bl_value *witness)
{
    bl_canvas *canvas = &work->canvas;
    bl_scene *scene = &work->scene;
    bool planar = scene->nvars <= 2;
    choose_equations(scene, work->equations);
    if (planar && bl_is_drawable(bl_record_get(witness, "polynomial"), scene->nvars)) {
        scene->witness = bl_record_get(witness, "polynomial");
        scene->brackets = bl_record_get(witness, "brackets");
    }
    if (planar && bl_value_kind_of(witness) != BL_VALUE_RECORD &&
        !bl_record_has(work->result, "equations")) {
        scene->unproved = bl_record_has(work->result, "extents");
        const bl_value *polynomials = bl_record_get(work->result, "polynomials");
        choose_curves(scene, bl_value_length(polynomials) > 0
                                 ? polynomials
                                 : bl_record_get(work->result, "border_basis"));
    }
    if (planar && (scene->points.count > 0 || scene->curve_count > 0)) {
        BL_TRY(draw_terms(work, BL_SIDE_LEFT, BL_SIDE_WIDTH, BL_PANEL_SIZE));
        return bl_draw_scene(canvas, scene);
    }
    BL_TRY(draw_terms(work, BL_PANEL_LEFT, BL_PANEL_SIZE, planar ? BL_PANEL_SIZE : CHART_HEIGHT));
    return scene->points.count > 0 ? bl_draw_projections(canvas, scene, canvas->bottom + 30)
                                   : BL_OK;
}

static bl_status plot_claim(picture *work)
{
    const bl_value *stability = bl_record_get(work->result, "stability");
    const bl_value *radius = bl_record_get(work->result, "radius");
    const bl_value *witness = bl_record_get(stability != NULL ? stability : radius, "witness");
    bl_print_fields(&work->canvas.words, work->result, "An order ideal of {#order_ideal} term%S");
    if (bl_record_is_text(stability, "verdict", "undecided")) {
        draw_heading(work, ", of undecided stability");
    } else if (stability != NULL) {
        draw_heading(work, ", proved {stability.verdict}");
    } else if (witness != NULL) {
        work->scene.factor = bl_record_get(radius, "upper");
        draw_heading(work, ", of stability radius between {radius.lower:q} and {radius.upper:q}");
    } else {
        draw_heading(work, "");
    }
    BL_TRY(draw_scene_and_terms(work, witness));
    return draw_distances(work);
}

static bl_status plot_fit(picture *work)
{
    bl_scene *scene = &work->scene;
    choose_equations(scene, work->equations);
    if (work->points == NULL && scene->curve_count == 0) {
        return BL_FAIL(work->canvas.context, BL_BAD_INPUT, "this picture needs the points");
    }
    draw_heading(work, bl_value_length(work->equations) == 0 ? "No equation was found"
                                                             : "A fit to the points");
    if (scene->nvars <= 2) {
        BL_TRY(bl_draw_scene(&work->canvas, scene));
        return draw_distances(work);
    }
    BL_TRY(draw_distances(work));
    return bl_draw_projections(&work->canvas, scene, work->canvas.bottom + 30);
}

static bl_status plot_ideal(picture *work)
{
    const bl_value *result = work->result;
    bool done = bl_result_outcome(result) == BL_OUTCOME_DONE;
    bool approximate = bl_record_has(result, "eps");
    bool solvable = done && !approximate && !bl_record_has(result, "parameter") &&
                    bl_record_length(result, "order_ideal") <= MOST_SOLVED;
    const char *basis = approximate ? "An approximate border basis" : "A border basis";
    draw_heading(work, done ? basis : "Terms that support no border basis");
    work->scene.noun = solvable ? "real zero" : NULL;
    work->scene.points.count = 0;
    if (solvable) {
        bl_value *solved = NULL;
        BL_TRY(bl_zeros(&solved, result, NULL, work->canvas.context));
        bl_status status = take_points(work, bl_record_get(solved, "zeros"), true);
        bl_value_free(solved);
        BL_TRY(status);
    }
    return draw_scene_and_terms(work, NULL);
}

static bl_status plot_zeros(picture *work)
{
    const bl_value *zeros = bl_record_get(work->result, "zeros");
    if (zeros == NULL) {
        return BL_FAIL(work->canvas.context, BL_BAD_INPUT,
                       "there is nothing to draw, since no zeros were computed");
    }

    BL_TRY(take_points(work, zeros, true));
    work->scene.noun = "real zero";
    draw_heading(work, "{#zeros} zero%S, %d real", work->scene.points.count);
    bl_draw_complex_planes(&work->canvas, zeros);
    if (work->scene.nvars == 1 || work->scene.points.count == 0) {
        return BL_OK;
    }
    return bl_draw_projections(&work->canvas, &work->scene, work->canvas.bottom + 30);
}

static bl_status plot_thin(picture *work)
{
    bl_scene *scene = &work->scene;
    scene->originals = scene->points;
    scene->noun = "representative";
    BL_TRY(take_points(work, bl_record_get(work->result, "points"), false));
    draw_heading(work, "Thinned to %d point%S", scene->points.count);
    return scene->nvars <= 2 ? bl_draw_scene(&work->canvas, scene)
                             : bl_draw_projections(&work->canvas, scene, BL_PANEL_TOP);
}

static bl_status plot_sweep(picture *work)
{
    const bl_value *intervals = bl_record_get(work->result, "intervals");
    if (bl_value_length(intervals) == 0) {
        return refuse_damage(work, "intervals");
    }
    draw_heading(work, "The order ideals of {point_count} points, in the {norm} norm");
    bl_draw_sweep(&work->canvas, intervals);
    return BL_OK;
}

static const struct {
    const char *operation;
    bl_status (*draw)(picture *work);
} pictures[] = {{"basis", plot_claim}, {"verify", plot_claim}, {"radius", plot_claim},
                {"sweep", plot_sweep}, {"thin", plot_thin},    {"ideal", plot_ideal},
                {"zeros", plot_zeros}, {"fit", plot_fit}};

static bl_status draw(picture *work)
{
    const bl_points *points = work->points;
    bl_context *context = work->canvas.context;
    size_t index = 0;
    while (index < BL_COUNT_OF(pictures) &&
           !bl_record_is_text(work->result, "operation", pictures[index].operation)) {
        index++;
    }
    if (index == BL_COUNT_OF(pictures) || work->scene.nvars == 0) {
        return BL_FAIL(
            context, BL_BAD_INPUT,
            "there is no picture of this result; there are pictures of basis, fit, verify, "
            "radius, sweep, thin, ideal and zeros");
    }
    if (bl_record_boolean(work->result, "projective")) {
        return BL_FAIL(context, BL_BAD_INPUT, "there is no picture of projective points");
    }
    if (bl_record_integer(work->result, "characteristic") != 0) {
        return BL_FAIL(context, BL_BAD_INPUT, "there is no picture of a result over a prime field");
    }
    if (points != NULL && points->nvars != work->scene.nvars) {
        return BL_FAIL(context, BL_BAD_INPUT, "the points have %ld coordinates, and the result %ld",
                       (long)points->nvars, (long)work->scene.nvars);
    }
    if (points != NULL) {
        work->scene.points = (bl_dots){points->coordinates, points->count};
    }
    return pictures[index].draw(work);
}

bl_status bl_plot(bl_value **svg, const bl_value *result, const bl_points *points,
                  const bl_options *options, bl_context *context)
{
    BL_ENTER(svg, result != NULL, context);
    /* A column of multiplicities is no coordinate. */
    bl_conditions conditions = {.points = points};
    bl_status status = points != NULL && bl_multiplicity_title(options) != NULL
                           ? bl_conditions_init(&conditions, points, options, context)
                           : BL_OK;
    picture work = {.canvas = {.context = context}, .result = result, .points = conditions.points};
    bl_printer_init(&work.canvas.words, result);
    const bl_value *tolerance = bl_record_get(result, "tolerance");
    work.scene =
        (bl_scene){.nvars = work.canvas.words.names.count,
                   .noun = "point",
                   .tolerance = bl_value_kind_of(tolerance) == BL_VALUE_RECORD ? tolerance : NULL};
    work.equations = list_equations(result);
    status = status == BL_OK ? draw(&work) : status;
    bl_conditions_clear(&conditions);
    bl_value_free(work.equations);
    bl_canvas page = {0};
    double height = (double)(slong)work.canvas.bottom + BOTTOM_MARGIN;
    double width = (double)(slong)work.canvas.right + RIGHT_MARGIN;
    bl_draw(&page,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%f' height='%f' viewBox='0 0 %f %f' "
            "font-family='Helvetica, Arial, sans-serif' font-size='13' fill='" BL_INK "'>\n"
            "<rect width='%f' height='%f' fill='white'/>\n%s</svg>\n",
            width, height, width, height, width, height, bl_buffer_text(&work.canvas.body));
    bl_pool_clear(&work.canvas.pool);
    bl_buffer_clear(&work.canvas.body);
    bl_printer_clear(&work.canvas.words);
    return bl_result_deliver(svg, bl_value_take_buffer(&page.body), status);
}
