/* Stable: the coefficient space is cut into cones, and on the edges of each a nonnegative mix of
 * least values is positive. Side 2 i is +g near point i, and side 2 i + 1 is -g. */
#include "check/check.h"

/* A certificate splits an edge at a whole number of sixteenths: this is part of the format. */
enum { PARTS = 16 };

/* A lower bound on a side, for the least integer multiple of an edge's direction. */
typedef struct bound {
    struct bound *earlier;
    slong side;
    fmpq *value;
} bound;

typedef struct {
    bl_pool pool;
    fmpq *direction;
    bound *latest;
} edge;

typedef struct {
    bl_checker *checker;
    const json_t *steps;
    size_t branch, next;
    edge *edges[BL_MOST_SIGNS];
    fmpz *integers; /* k, and a denominator */
    fmpq *numbers;  /* two */
} cone;

static const fmpq *find_bound(const edge *ray, slong side)
{
    const bound *given = ray->latest;
    while (given != NULL && given->side != side) {
        given = given->earlier;
    }
    return given != NULL ? given->value : NULL;
}

/* ["bound", edge, side, cuts] */
static bl_status add_bound(cone *piece, const json_t *step)
{
    bl_checker *checker = piece->checker;
    slong j = 0;
    slong side = 0;
    BL_TRY(bl_check_read_index(&j, checker, json_array_get(step, 1), checker->size, "an edge"));
    BL_TRY(
        bl_check_read_index(&side, checker, json_array_get(step, 2), 2 * checker->count, "a side"));
    edge *ray = piece->edges[j];
    _fmpq_vec_get_fmpz_vec_fmpz(piece->integers, piece->integers + checker->size, ray->direction,
                                checker->size);
    bound *given = BL_POOL_NEW(&ray->pool, bound, 1);
    *given = (bound){ray->latest, side, bl_pool_rationals(&ray->pool, 1)};
    ray->latest = given;
    BL_TRY(bl_check_least(given->value, checker, side / 2, bl_check_sign((size_t)side, 0),
                          piece->integers, json_string_value(json_array_get(step, 3))));
    return bl_check_reserve(checker, (double)fmpq_height_bits(given->value) / 4);
}

/* ["exclude", sides, weights] */
static bl_status exclude(cone *piece, const json_t *step)
{
    bl_checker *checker = piece->checker;
    const json_t *sides = json_array_get(step, 1);
    slong length = FLINT_MIN((slong)json_array_size(sides), checker->size);
    fmpq *sum = piece->numbers;
    fmpq *term = piece->numbers + 1;
    BL_TRY(bl_check_read_integers(piece->integers, checker, json_array_get(step, 2), length,
                                  BL_NOT_NEGATIVE, "the weights of the sides"));
    for (slong j = 0; j < checker->size; j++) {
        fmpq_zero(sum);
        for (slong m = 0; m < length; m++) {
            slong side = 0;
            BL_TRY(bl_check_read_index(&side, checker, json_array_get(sides, (size_t)m),
                                       2 * checker->count, "a side"));
            const fmpq *least = find_bound(piece->edges[j], side);
            if (least == NULL) {
                return BL_REJECT(checker, "branch %zu, step %zu uses a bound that no step gave",
                                 piece->branch + 1, piece->next);
            }
            fmpq_mul_fmpz(term, least, piece->integers + m);
            fmpq_add(sum, sum, term);
        }
        if (fmpq_sgn(sum) <= 0) {
            return BL_REJECT(checker, "branch %zu, step %zu does not exclude its cone",
                             piece->branch + 1, piece->next);
        }
    }
    return BL_OK;
}

static bl_status follow_steps(cone *piece, slong depth);

/* ["split", first, second, parts]: the new edge takes the place of each of the two in turn. */
static bl_status split(cone *piece, const json_t *step, slong depth)
{
    bl_checker *checker = piece->checker;
    slong pair[2] = {0, 0};
    slong parts = 0;
    BL_TRY(bl_check_read_index(pair, checker, json_array_get(step, 1), checker->size, "an edge"));
    BL_TRY(
        bl_check_read_index(pair + 1, checker, json_array_get(step, 2), checker->size, "an edge"));
    BL_TRY(bl_check_read_index(&parts, checker, json_array_get(step, 3), PARTS, "parts"));
    BL_TRY(bl_check_limit(checker->context, BL_LIMIT_NESTING, depth + 1, "the depth of a branch"));
    BL_TRY(bl_poll(checker->context));
    edge middle = {0};
    middle.direction = bl_pool_rationals(&middle.pool, checker->size);
    for (slong j = 0; j < checker->size; j++) {
        fmpq_set_si(piece->numbers, parts, PARTS);
        fmpq_mul(middle.direction + j, piece->numbers, piece->edges[pair[0]]->direction + j);
        fmpq_set_si(piece->numbers, PARTS - parts, PARTS);
        fmpq_addmul(middle.direction + j, piece->numbers, piece->edges[pair[1]]->direction + j);
    }
    bl_status status = BL_OK;
    for (int half = 0; status == BL_OK && half < 2; half++) {
        edge *replaced = piece->edges[pair[half]];
        piece->edges[pair[half]] = &middle;
        status = follow_steps(piece, depth + 1);
        piece->edges[pair[half]] = replaced;
    }
    bl_pool_clear(&middle.pool);
    return status;
}

static bl_status follow_steps(cone *piece, slong depth)
{
    const json_t *step = json_array_get(piece->steps, piece->next++);
    while (bl_check_says(json_array_get(step, 0), "bound")) {
        BL_TRY(add_bound(piece, step));
        step = json_array_get(piece->steps, piece->next++);
    }
    if (bl_check_says(json_array_get(step, 0), "split")) {
        return split(piece, step, depth);
    }
    if (bl_check_says(json_array_get(step, 0), "exclude")) {
        return exclude(piece, step);
    }
    return BL_REJECT(piece->checker, "branch %zu, step %zu is missing or unknown",
                     piece->branch + 1, piece->next);
}

static bl_status check_orthant(cone *piece)
{
    bl_checker *checker = piece->checker;
    edge axes[BL_MOST_SIGNS] = {0};
    slong size = checker->size;
    for (slong j = 0; j < size; j++) {
        axes[j].direction = bl_pool_rationals(&axes[j].pool, size);
        fmpq_set_si(axes[j].direction + j, bl_check_sign(piece->branch, j), 1);
        piece->edges[j] = axes + j;
    }
    bl_status status = follow_steps(piece, 0);
    for (slong j = 0; j < size; j++) {
        bl_pool_clear(&axes[j].pool);
        piece->edges[j] = NULL;
    }
    if (status == BL_OK && piece->next != json_array_size(piece->steps)) {
        return BL_REJECT(checker, "branch %zu has spare steps", piece->branch + 1);
    }
    return status;
}

bl_status bl_check_cones(bl_checker *checker, const json_t *proof)
{
    const json_t *branches = NULL;
    BL_TRY(bl_check_branches(&branches, checker, proof));
    cone piece = {.checker = checker,
                  .integers = bl_pool_integers(&checker->pool, checker->size + 1),
                  .numbers = bl_pool_rationals(&checker->pool, 2)};
    for (; piece.branch < json_array_size(branches); piece.branch++) {
        piece.steps = json_array_get(branches, piece.branch);
        piece.next = 0;
        BL_TRY(check_orthant(&piece));
    }
    return BL_OK;
}
