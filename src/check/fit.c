/* The certificate of a fit. It claims that, with up to `outliers` points left out, no polynomial of
 * a support has a zero within `lower` of all the others, and that one has a zero within `upper`. */
#include "check/check.h"
#include "check/zone.h"

typedef struct {
    bl_checker *checker;
    slong rows, outliers;
    fmpq *support; /* `rows` polynomials on the claim's terms */
    fmpq *lower, *upper;
    fmpq *equation; /* a polynomial; NULL if the claim has no upper bound */
    fmpq *frame, *basis, *scratch;
    slong *seen; /* for each point */
} fit;

static void combine(fmpq *polynomial, const fit *work, const fmpq *factors)
{
    slong size = work->checker->size;
    for (slong j = 0; j < work->rows; j++) {
        for (slong t = 0; !fmpq_is_zero(factors + j) && t < size; t++) {
            fmpq_addmul(polynomial + t, factors + j, work->support + j * size + t);
        }
    }
}

static bl_status read_claim(fit *work, const json_t *claim)
{
    bl_checker *checker = work->checker;
    const json_t *support = json_object_get(claim, "support");
    work->rows = FLINT_MAX(1, (slong)json_array_size(support));
    BL_TRY(bl_check_read_claim(checker, claim));
    BL_TRY(bl_check_read_table(&work->support, checker, support, work->rows, checker->size,
                               "support"));
    BL_TRY(bl_check_read_index(&work->outliers, checker, json_object_get(claim, "outliers"),
                               WORD_MAX, "outliers"));
    work->lower = bl_pool_rationals(&checker->pool, 2);
    BL_TRY(bl_check_read_rational(work->lower, checker, json_object_get(claim, "lower"), "lower"));
    if (json_object_get(claim, "upper") == NULL) {
        return BL_OK;
    }
    work->upper = work->lower + 1;
    BL_TRY(bl_check_read_rational(work->upper, checker, json_object_get(claim, "upper"), "upper"));
    fmpq *factors = bl_pool_rationals(&checker->pool, work->rows);
    BL_TRY(bl_check_read_rationals(factors, checker, json_object_get(claim, "equation"), work->rows,
                                   "equation"));
    work->equation = bl_pool_rationals(&checker->pool, checker->size);
    combine(work->equation, work, factors);
    return BL_OK;
}

static void describe_claim(bl_value *result, const fit *work)
{
    const bl_checker *checker = work->checker;
    bl_check_describe_claim(result, checker);
    bl_value *claim = bl_value_retain(bl_record_get(result, "claim"));
    bl_value *support = bl_value_new_list();
    for (slong j = 0; j < work->rows; j++) {
        bl_list_append(support,
                       bl_polynomial_from_fmpq(NULL, &checker->terms,
                                               work->support + j * checker->size, checker->size));
    }
    bl_value *best = bl_value_new_record();
    bl_record_set_fmpq(best, "lower", work->lower);
    bl_record_set(claim, "verdict", NULL);
    bl_record_set(claim, "order_ideal", NULL);
    bl_record_set(claim, "support", support);
    bl_record_set_integer(claim, "outliers", work->outliers);
    if (work->equation != NULL) {
        bl_record_set_fmpq(best, "upper", work->upper);
        bl_record_set(
            claim, "polynomial",
            bl_polynomial_from_fmpq(NULL, &checker->terms, work->equation, checker->size));
    }
    bl_record_set(claim, "best", best);
    bl_value_free(claim);
}

/* The move takes the point to point + upper * radii * move. */
static bl_status check_move(const fit *work, slong point, fmpq *move)
{
    bl_checker *checker = work->checker;
    const fmpq *start = bl_check_point(checker, point);
    fmpq *size = work->scratch;
    fmpq_zero(size);
    for (slong v = 0; v < checker->nvars; v++) {
        if (!checker->ball) {
            fmpq_zero(size);
        }
        fmpq_addmul(size, move + v, move + v);
        if (fmpq_cmp_ui(size, 1) > 0) {
            return BL_REJECT(checker, "the move of point %ld is too long", (long)point + 1);
        }
        fmpq_mul(move + v, move + v, work->upper);
        fmpq_mul(move + v, move + v, bl_check_radii(checker, point) + v);
        fmpq_add(move + v, move + v, start + v);
    }
    int before = 0;
    int after = 0;
    BL_TRY(bl_check_sign_at(&before, checker, work->equation, start));
    BL_TRY(bl_check_sign_at(&after, checker, work->equation, move));
    if (before * after > 0) {
        return BL_REJECT(checker, "the equation keeps its sign on the move of point %ld",
                         (long)point + 1);
    }
    return bl_poll(checker->context);
}

static bl_status check_upper(const fit *work, const json_t *moves)
{
    bl_checker *checker = work->checker;
    if (bl_check_is_zero(checker, work->equation) || fmpq_sgn(work->upper) < 0) {
        return BL_REJECT(checker, "the equation is 0, or its distance is negative");
    }
    fmpq *move = bl_pool_rationals(&checker->pool, checker->nvars);
    BL_TRY(bl_check_length(checker, moves, checker->count, "moves"));
    for (slong i = 0, left_out = 0; i < checker->count; i++) {
        const json_t *given = json_array_get(moves, (size_t)i);
        if (!json_is_null(given)) {
            BL_TRY(bl_check_read_rationals(move, checker, given, checker->nvars, "moves"));
            BL_TRY(check_move(work, i, move));
        } else if (++left_out > work->outliers) {
            return BL_REJECT(checker, "more points are left out than the claim allows");
        }
    }
    return BL_OK;
}

/* Replaces q(x) by q(centre + scale * x), by Horner's scheme in each variable. */
static void move_to_frame(fmpq *q, const fit *work)
{
    const bl_checker *checker = work->checker;
    slong nvars = checker->nvars;
    for (slong v = 0; v < nvars; v++) {
        for (slong least = 1; least <= checker->highest[v]; least++) {
            for (slong t = checker->size - 1; t > 0; t--) {
                if (bl_terms_at(&checker->terms, t)[v] >= least) {
                    fmpq_addmul(q + checker->lowered[t * nvars + v], q + t, work->frame + v);
                }
            }
        }
        for (slong t = 0; t < checker->size; t++) {
            for (slong e = 0; e < bl_terms_at(&checker->terms, t)[v]; e++) {
                fmpq_mul(q + t, q + t, work->frame + nvars + v);
            }
        }
    }
}

static bl_status read_basis(fit *work, const json_t *proof)
{
    bl_checker *checker = work->checker;
    fmpq *change = NULL;
    BL_TRY(bl_check_read_table(&work->frame, checker, json_object_get(proof, "frame"), 2,
                               checker->nvars, "frame"));
    for (slong v = 0; v < checker->nvars; v++) {
        if (fmpq_is_zero(work->frame + checker->nvars + v)) {
            return BL_REJECT(checker, "frame: a scale is 0");
        }
    }
    BL_TRY(bl_check_read_table(&change, checker, json_object_get(proof, "basis"), work->rows,
                               work->rows, "basis"));
    BL_TRY(bl_check_reserve(checker, (double)(work->rows * checker->size) * sizeof(fmpq)));
    work->basis = bl_pool_rationals(&checker->pool, work->rows * checker->size);
    for (slong j = 0; j < work->rows; j++) {
        BL_TRY(bl_poll(checker->context));
        combine(work->basis + j * checker->size, work, change + j * work->rows);
        move_to_frame(work->basis + j * checker->size, work);
    }
    return BL_OK;
}

/* Leaves it 0 where there is none. */
static bl_status read_normal(slong *normal, bl_checker *checker, const json_t *list)
{
    BL_TRY(list != NULL ? bl_check_length(checker, list, checker->nvars, "normal") : BL_OK);
    for (size_t v = 0; v < json_array_size(list); v++) {
        json_int_t entry = json_integer_value(json_array_get(list, v));
        if (!json_is_integer(json_array_get(list, v)) || entry < -BL_NORMAL_UNIT ||
            entry > BL_NORMAL_UNIT) {
            return BL_REJECT(checker, "normal: an integer of at most %d in size was expected",
                             BL_NORMAL_UNIT);
        }
        normal[v] = (slong)entry;
    }
    return BL_OK;
}

static bl_status read_nodes(bl_zone_node *nodes, const fit *work, const json_t *list)
{
    bl_checker *checker = work->checker;
    slong count = (slong)json_array_size(list);
    slong groups = checker->ball ? bl_terms_max_degree(&checker->terms) : checker->size - 1;
    BL_TRY(bl_check_reserve(checker,
                            (double)count * (double)(groups + checker->nvars + 2) * sizeof(slong)));
    fmpq *weights = bl_pool_rationals(&checker->pool, count);
    slong *shares = bl_pool_indices(&checker->pool, count * groups);
    slong *normals = bl_pool_indices(&checker->pool, count * checker->nvars);
    for (slong i = 0; i < count; i++) {
        const json_t *node = json_array_get(list, (size_t)i);
        const json_t *given = json_object_get(node, "shares");
        slong point = 0;
        BL_TRY(bl_check_read_index(&point, checker, json_object_get(node, "point"), checker->count,
                                   "point"));
        if (work->seen[point]++ > 0) {
            return BL_REJECT(checker, "point %ld is used twice", (long)point + 1);
        }
        BL_TRY(bl_check_read_rational(weights + i, checker, json_object_get(node, "weight"),
                                      "weight"));
        BL_TRY(bl_check_length(checker, given, groups, "shares"));
        for (slong g = 0; g < groups; g++) {
            slong *share = shares + i * groups + g;
            BL_TRY(bl_check_read_index(share, checker, json_array_get(given, (size_t)g),
                                       BL_MOST_SHARE + 1, "shares"));
            if (*share == 0) {
                return BL_REJECT(checker, "shares: one is 0");
            }
        }
        slong *normal = normals + i * checker->nvars;
        BL_TRY(read_normal(normal, checker, json_object_get(node, "normal")));
        nodes[i] = (bl_zone_node){bl_check_point(checker, point), bl_check_radii(checker, point),
                                  weights + i, shares + i * groups, normal};
    }
    return BL_OK;
}

static bl_status check_part(const fit *work, const json_t *part)
{
    bl_checker *checker = work->checker;
    const json_t *list = json_object_get(part, "nodes");
    BL_TRY(
        bl_check_read_rational(work->scratch, checker, json_object_get(part, "factor"), "factor"));
    if (fmpq_cmp(work->scratch, work->lower) < 0) {
        return BL_REJECT(checker, "the proof is for less than the claim's lower bound");
    }
    bl_zone_node *nodes = BL_POOL_NEW(&checker->pool, bl_zone_node, json_array_size(list));
    bl_zone zone = {.terms = &checker->terms,
                    .size = work->rows,
                    .basis = work->basis,
                    .centre = work->frame,
                    .scale = work->frame + checker->nvars,
                    .ball = checker->ball,
                    .factor = work->scratch,
                    .nodes = nodes,
                    .count = (slong)json_array_size(list)};
    bool empty = false;
    BL_TRY(read_nodes(nodes, work, list));
    BL_TRY(bl_zone_is_empty(&empty, &zone, checker->context));
    return empty ? BL_OK : BL_REJECT(checker, "the quadratic form is not shown to be definite");
}

/* The parts share no point, so one of them has none of the outliers. */
static bl_status check_lower(fit *work, const json_t *proof)
{
    const json_t *parts = json_object_get(proof, "parts");
    BL_TRY(bl_check_length(work->checker, parts, work->outliers + 1, "parts"));
    work->seen = bl_pool_indices(&work->checker->pool, work->checker->count);
    BL_TRY(read_basis(work, proof));
    for (size_t i = 0; i < json_array_size(parts); i++) {
        BL_TRY(check_part(work, json_array_get(parts, i)));
    }
    return BL_OK;
}

bl_status bl_check_fit(bl_value *result, bl_checker *checker, const json_t *root)
{
    const json_t *proof = json_object_get(root, "proof");
    fit work = {.checker = checker, .scratch = bl_pool_rationals(&checker->pool, 1)};
    if (json_integer_value(json_object_get(root, "format_version")) != 1) {
        return BL_REJECT(checker, "this checker reads certificates of fits in version 1 only");
    }
    BL_TRY(read_claim(&work, json_object_get(root, "claim")));
    describe_claim(result, &work);
    bl_record_set_text(result, "method", "zone");
    if (work.equation != NULL) {
        BL_TRY(check_upper(&work, json_object_get(proof, "moves")));
    }
    return fmpq_sgn(work.lower) > 0 ? check_lower(&work, proof) : BL_OK;
}
