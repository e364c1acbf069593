#include "stability/prove/quadratic.h"

/* So many forms are squared at once, which stay in the cache. */
enum { BLOCK = 64 };
/* A weight, and the sum of a point's shares, are exact in a double. */
enum { WEIGHT_BITS = 52, SHARE_BITS = 40 };

/* If a model's row is within e of the exact one, their squares differ by at most 2^-15 of either
 * plus 2^16 e^2. These two make room for that, so that the checker's form is definite too. */
static const double MARGIN = 1 + 0x1p-14;
static const double ROOM_FOR_ERRORS = 0x1p8;

double bl_quadratic_slack(const bl_taylor *model, slong point)
{
    return model->slack[point] + ROOM_FOR_ERRORS * model->rounding[point];
}

bl_status bl_quadratic_init(bl_quadratic *test, const bl_multipliers *multipliers,
                            const bl_attempt *attempt, bl_pool *pool)
{
    slong length = multipliers->length;
    slong size = attempt->model->size;
    slong places = multipliers->envelopes.size;
    *test = (bl_quadratic){
        .model = attempt->model, .multipliers = multipliers, .context = attempt->context};
    double numbers = (double)length * (double)(places * (2 * places + size) + multipliers->width);
    BL_TRY(bl_reserve(test->context, numbers * sizeof(double), "the quadratic test"));
    test->weights = bl_pool_doubles(pool, length);
    test->slacks = bl_pool_doubles(pool, length);
    test->shares = bl_pool_doubles(pool, length * bl_share_count(multipliers));
    test->enveloped = bl_pool_doubles(pool, length * places * (size + 2 * places));
    test->envelopes = BL_POOL_NEW(pool, bl_envelope, length);
    for (slong a = 0; a < length; a++) {
        test->envelopes[a].forms = test->enveloped + (length * size + 2 * a * places) * places;
        test->envelopes[a].inverse = test->envelopes[a].forms + places * places;
    }
    test->left = bl_pool_doubles(pool, 2 * size * size);
    test->right = test->left + size * size;
    test->scales = bl_pool_doubles(pool, length);
    test->blocks = bl_pool_doubles(pool, (BLOCK + places) * size);
    return BL_OK;
}

static void scale_to_sum_one(double *shares, slong count)
{
    double total = 0;
    for (slong group = 0; group < count; group++) {
        total += shares[group];
    }
    for (slong group = 0; group < count; group++) {
        shares[group] /= total;
    }
}

bool bl_quadratic_read(bl_quadratic *test, slong active)
{
    const bl_multipliers *multipliers = test->multipliers;
    const double *numbers = bl_multipliers_of(multipliers, active);
    slong count = bl_share_count(multipliers);
    test->weights[active] = bl_dense_exp(numbers[0]);
    test->slacks[active] = bl_quadratic_slack(test->model, multipliers->points[active]);
    for (slong group = 0; group < count; group++) {
        test->shares[active * count + group] = bl_dense_exp(numbers[1 + group]);
    }
    scale_to_sum_one(test->shares + active * count, count);
    return multipliers->envelopes.degree == 0 ||
           bl_envelope_set(test->envelopes + active, &multipliers->envelopes,
                           numbers + bl_envelope_offset(multipliers));
}

/* Linear forms of `size` entries: `each` in a row for every active point, `stride` apart. They are
 * at the point's own index if `points` is given, else at its place among the active. */
typedef struct {
    const double *entries;
    const slong *points;
    slong size, each, stride;
} form_list;

/* sum += the squares of each point's forms times its scale. */
static void add_squares(double *sum, form_list forms, bl_quadratic *test)
{
    slong filled = 0;
    slong length = test->multipliers->length;
    for (slong a = 0; a < length; a++) {
        const double *entries = forms.entries + (forms.points ? forms.points[a] : a) * forms.stride;
        for (slong e = 0; e < forms.each * forms.size; e++) {
            test->blocks[filled * forms.size + e] = test->scales[a] * entries[e];
        }
        filled += forms.each;
        if (filled >= BLOCK || a == length - 1) {
            bl_dense_add_symmetric(sum, test->blocks, test->blocks, filled, forms.size);
            filled = 0;
        }
    }
}

static void add_row(double *sum, bl_quadratic *test, const bl_taylor_row *row, bool roughly)
{
    slong size = test->model->size;
    const slong *points = test->multipliers->points;
    if (!roughly || row->span == NULL) {
        add_squares(sum, (form_list){row->entries, points, size, 1, size}, test);
        return;
    }
    double *small = BL_NEW(double, row->rank *(row->rank + size));
    double *product = small + row->rank * row->rank;
    add_squares(small, (form_list){row->mixes, points, row->rank, 1, row->rank}, test);
    bl_dense_multiply(product, small, row->span, row->rank, row->rank, size);
    bl_dense_add_symmetric(sum, row->span, product, row->rank, size);
    bl_free(small);
}

static void scale_by_weights(bl_quadratic *test)
{
    for (slong a = 0; a < test->multipliers->length; a++) {
        test->scales[a] = sqrt(test->weights[a]);
    }
}

void bl_quadratic_values(double *values, bl_quadratic *test)
{
    BL_ZERO(values, test->model->size * test->model->size);
    scale_by_weights(test);
    add_row(values, test, test->model->rows, false);
}

static void envelop_rows(bl_quadratic *test, slong active)
{
    const bl_taylor *model = test->model;
    slong size = model->size;
    slong places = test->multipliers->envelopes.size;
    slong point = test->multipliers->points[active];
    for (slong place = 0; place < places; place++) {
        slong row = test->multipliers->envelope_rows[place];
        double gain = row < 0 ? 0 : model->rows[row].gains[point];
        const double *entries = bl_taylor_entries(model, FLINT_MAX(row, 0), point);
        for (slong j = 0; j < size; j++) {
            test->blocks[place * size + j] = gain * entries[j];
        }
        bl_dense_combine(test->enveloped + (active * places + place) * size,
                         test->envelopes[active].inverse + place * places, test->blocks, place + 1,
                         size);
    }
}

static void add_envelopes(bl_quadratic *test)
{
    slong size = test->model->size;
    slong places = test->multipliers->envelopes.size;
    slong count = bl_share_count(test->multipliers);
    for (slong a = 0; a < test->multipliers->length; a++) {
        envelop_rows(test, a);
        test->scales[a] = sqrt(test->weights[a] / test->shares[(a + 1) * count - 1]);
    }
    add_squares(test->right, (form_list){test->enveloped, NULL, size, places - 1, places * size},
                test);
    scale_by_weights(test);
    add_squares(test->left,
                (form_list){test->enveloped + (places - 1) * size, NULL, size, 1, places * size},
                test);
}

bl_status bl_quadratic_sides(bl_quadratic *test, bool roughly)
{
    const bl_taylor *model = test->model;
    const bl_multipliers *multipliers = test->multipliers;
    slong size = model->size;
    slong count = bl_share_count(multipliers);
    BL_ZERO(test->left, 2 * size * size);
    if (multipliers->envelopes.degree > 0) {
        add_envelopes(test);
    } else {
        bl_quadratic_values(test->left, test);
    }
    for (slong r = bl_first_plain_row(multipliers, model); r < model->row_count; r++) {
        for (slong a = 0; a < multipliers->length; a++) {
            double share = test->shares[a * count + multipliers->group_of_row[r]];
            test->scales[a] = model->rows[r].gains[multipliers->points[a]] *
                              sqrt(test->weights[a] * multipliers->row_factors[r] / share);
        }
        add_row(test->right, test, model->rows + r, roughly);
        BL_TRY(bl_poll(test->context));
    }
    double slack = 0;
    for (slong a = 0; a < multipliers->length; a++) {
        slack += test->weights[a] / test->shares[a * count + multipliers->group_count] *
                 test->slacks[a] * test->slacks[a];
    }
    for (slong j = 0; j < size; j++) {
        test->right[j * size + j] += slack;
    }
    return BL_OK;
}

/* Let d be the diagonal of left + right. Summing the sides and factorising their difference move
 * entry (j, l) by at most e sqrt(d_j d_l), where e is 2^-52 for each operation on the way. So they
 * move c^T Q c by at most e k sum_j d_j c_j^2, which is taken off first. */
bool bl_quadratic_holds(const bl_quadratic *test)
{
    const bl_taylor *model = test->model;
    slong size = model->size;
    slong length = test->multipliers->length;
    slong places = test->multipliers->envelopes.size;
    slong blocks = (length / BLOCK + 1) * (model->row_count + places);
    slong operations =
        blocks + length + 2 * size + 4 * bl_taylor_degree(model) + 2 * (BLOCK + places);
    double guard = (double)operations * (double)size * 0x1p-52 + 0x1p-32;
    double *difference = BL_NEW(double, size *size);
    for (slong entry = 0; entry < size * size; entry++) {
        difference[entry] = test->left[entry] - MARGIN * test->right[entry];
    }
    for (slong entry = 0; entry < size * size; entry += size + 1) {
        difference[entry] -= guard * (test->left[entry] + test->right[entry]) + 1e-200;
    }
    bool definite = bl_dense_cholesky(difference, size);
    bl_free(difference);
    return definite;
}

/* Unless it is NULL, `entry` gets the point's shares and envelope. */
static void round_point(bl_quadratic *test, slong active, json_t *entry)
{
    const bl_multipliers *multipliers = test->multipliers;
    const bl_envelopes *family = &multipliers->envelopes;
    slong count = bl_share_count(multipliers);
    double *shares = test->shares + active * count;
    bool finite = bl_dense_to_integers(shares, count, SHARE_BITS);
    for (slong group = 0; group < count; group++) {
        shares[group] = finite && shares[group] > 1 ? shares[group] : 1;
    }
    if (entry != NULL) {
        json_object_set_new(entry, "shares",
                            bl_json_integers(shares, count - (family->degree == 0)));
    }
    scale_to_sum_one(shares, count);
    if (family->degree == 0) {
        return;
    }
    json_t *envelope = NULL;
    double error = bl_envelope_certify(
        test->envelopes + active, entry != NULL ? &envelope : NULL, family,
        bl_multipliers_of(multipliers, active) + bl_envelope_offset(multipliers));
    json_object_set_new(entry, "envelope", envelope);
    slong point = multipliers->points[active];
    for (slong r = 0; r < bl_first_plain_row(multipliers, test->model); r++) {
        const bl_taylor_row *row = test->model->rows + r;
        test->slacks[active] += ROOM_FOR_ERRORS * error * row->gains[point] * row->norms[point];
    }
}

/* The checker's points have no emphasis, so their weights take it on. */
static json_t *write_proof(const bl_quadratic *test, json_t *entries)
{
    const bl_taylor *model = test->model;
    const bl_multipliers *multipliers = test->multipliers;
    int least = 0;
    for (slong a = 0; a < multipliers->length; a++) {
        least = FLINT_MIN(least, model->emphasis[multipliers->points[a]]);
    }
    for (slong a = 0; a < multipliers->length; a++) {
        json_t *entry = json_array_get(entries, (size_t)a);
        slong bits = 2L * (model->emphasis[multipliers->points[a]] - least);
        json_object_set_new(entry, "weight", bl_json_shifted(test->weights[a], bits));
    }
    const bl_envelopes *family = &multipliers->envelopes;
    return json_pack("{sssIso*sO}", "method", "quadratic", "order", (json_int_t)model->order,
                     "monomials", family->degree > 0 ? bl_envelopes_json(family, model) : NULL,
                     "summands", entries);
}

bl_status bl_quadratic_prove(bl_attempt *attempt, bl_quadratic *test)
{
    const bl_multipliers *multipliers = test->multipliers;
    json_t *entries = json_array();
    bool finite = bl_dense_to_integers(test->weights, multipliers->length, WEIGHT_BITS);
    for (slong a = 0; a < multipliers->length; a++) {
        json_t *entry =
            attempt->record ? json_pack("{sI}", "point", (json_int_t)multipliers->points[a]) : NULL;
        round_point(test, a, entry);
        json_array_append_new(entries, entry);
    }
    bl_status status = bl_quadratic_sides(test, false);
    attempt->proved = status == BL_OK && finite && bl_quadratic_holds(test);
    if (attempt->proved && attempt->record) {
        attempt->proof = write_proof(test, entries);
    }
    json_decref(entries);
    return status;
}
