#include "fit/laws/sieve.h"

#include "core/random.h"

#include <string.h>

/* Supports a little larger than those wanted are stepping stones to them. */
enum { SPARE_TERMS = 2 };
/* Sweeps and descents only find starts for one another, so these caps leave the effort to both. */
enum { MOST_SWEEPS = 8, MOST_DESCENTS = 48 };
/* A law that is short about the centre has one of the first few leads there. */
enum { CENTRED_CANDIDATES = 4 };

bl_sieve *bl_sieve_new(bl_screen *screen, double effort)
{
    bl_sieve *sieve = BL_POOL_NEW(&screen->pool, bl_sieve, 1);
    sieve->screen = screen;
    sieve->effort = effort;
    sieve->levels =
        bl_pool_doubles(&screen->pool, (BL_MOST_SIEVED + 1) * screen->size * screen->width);
    sieve->ranking = bl_pool_indices(&screen->pool, screen->size);
    sieve->strengths = bl_pool_doubles(&screen->pool, screen->size);
    return sieve;
}

void bl_sieve_forget(bl_sieve *sieve, slong size)
{
    for (slong larger = size + 1; larger <= BL_MOST_SIEVED; larger++) {
        sieve->lengths[larger] = 0;
    }
    sieve->explored = false;
}

static void sort_indices(slong *indices, slong count)
{
    for (slong i = 1; i < count; i++) {
        for (slong j = i; j > 0 && indices[j - 1] > indices[j]; j--) {
            slong index = indices[j];
            indices[j] = indices[j - 1];
            indices[j - 1] = index;
        }
    }
}

double bl_count_choices(slong count, slong size)
{
    return size > count ? 0 : bl_count_terms(count - size, size);
}

/* Such a support passes only if the smaller one does. */
static bool has_common_factor(const bl_screen *screen, const slong *terms, slong size)
{
    for (slong v = 0; v < screen->monomials->terms.nvars; v++) {
        bool common = screen->factors[v];
        for (slong j = 0; common && j < size; j++) {
            common = bl_terms_at(&screen->monomials->terms, terms[j])[v] > 0;
        }
        if (common) {
            return true;
        }
    }
    return false;
}

static double bar(const bl_sieve *sieve, slong size)
{
    return sieve->lengths[size] < BL_SHORTLIST ? -1 : sieve->lists[size][BL_SHORTLIST - 1].strength;
}

static bool is_listed(const bl_sieve *sieve, const slong *terms, slong size)
{
    for (slong i = 0; i < sieve->lengths[size]; i++) {
        if (memcmp(sieve->lists[size][i].terms, terms, (size_t)size * sizeof *terms) == 0) {
            return true;
        }
    }
    return false;
}

static void insert(bl_sieve *sieve, const slong *terms, slong size, double strength)
{
    if (!(strength > bar(sieve, size))) {
        return;
    }
    bl_shortlisted *list = sieve->lists[size];
    slong place = FLINT_MIN(sieve->lengths[size], BL_SHORTLIST - 1);
    sieve->lengths[size] = place + 1;
    for (; place > 0 && list[place - 1].strength < strength; place--) {
        list[place] = list[place - 1];
    }
    list[place] = (bl_shortlisted){.strength = strength};
    BL_COPY(list[place].terms, terms, size);
}

/* `trace` is the sum of the strengths of an orthonormal basis, which no member's exceeds, and
 * `fresh` the same for what is not explained. */
static void offer(bl_sieve *sieve, const slong *terms, slong size, double trace, double fresh)
{
    const bl_screen *screen = sieve->screen;
    double most = trace < BL_LEAST_STRENGTH ? fresh : trace;
    if (!(most > bar(sieve, size)) || has_common_factor(screen, terms, size) ||
        bl_screen_has_known(screen, terms, size) || is_listed(sieve, terms, size)) {
        return;
    }
    if (trace >= BL_LEAST_STRENGTH) {
        most = bl_screen_strength(screen, terms, size);
        sieve->left -= (double)(4 * size * (2 * size + screen->known_count) * screen->width);
    }
    insert(sieve, terms, size, most);
}

static double *level(const bl_sieve *sieve, slong depth, slong t)
{
    return sieve->levels + (depth * sieve->screen->size + t) * sieve->screen->width;
}

/* Tries every way to finish a support of which `depth` terms are chosen. Its last term has the
 * screen's own degree, since lower degrees have had their turn. */
static bl_status finish(bl_sieve *sieve, slong *terms, slong depth, slong size, double trace,
                        double fresh, slong top, bl_context *context)
{
    const bl_screen *screen = sieve->screen;
    slong first = depth > 0 ? terms[depth - 1] + 1 : 0;
    bool last = depth == size - 1;
    for (slong t = last ? FLINT_MAX(first, top) : first; t <= screen->size - size + depth; t++) {
        double *unit = level(sieve, depth, t);
        double more = trace + bl_screen_ratio(unit, screen, false);
        double fresher =
            screen->known_count > 0 ? fresh + bl_screen_ratio(unit, screen, true) : more;
        terms[depth] = t;
        if (last) {
            offer(sieve, terms, size, more, fresher);
            continue;
        }
        if (!bl_screen_normalise(unit, screen) || sieve->left < 0 ||
            (more >= BL_LEAST_STRENGTH && bl_screen_has_known(screen, terms, depth + 1))) {
            continue;
        }
        for (slong l = depth == size - 2 ? FLINT_MAX(t + 1, top) : t + 1; l < screen->size; l++) {
            double *next = level(sieve, depth + 1, l);
            BL_COPY(next, level(sieve, depth, l), screen->width);
            bl_screen_project(next, unit, screen);
        }
        BL_TRY(depth < size - 2 || depth == 0 ? bl_poll(context) : BL_OK);
        BL_TRY(finish(sieve, terms, depth + 1, size, more, fresher, top, context));
    }
    return BL_OK;
}

static bl_status try_all(bl_sieve *sieve, slong size, bl_context *context)
{
    const bl_screen *screen = sieve->screen;
    const bl_monomials *monomials = screen->monomials;
    slong terms[BL_MOST_SIEVED] = {0};
    slong top = (slong)bl_count_terms(monomials->terms.nvars, monomials->degree - 1);
    BL_COPY(sieve->levels, screen->vectors, screen->size * screen->width);
    return finish(sieve, terms, 0, size, 0, 0, top, context);
}

/* Drops, again and again, the term whose loss costs least. With a `random` source the costs are
 * blurred, so that each descent takes another way. It destroys the duals. */
static bl_status descend(slong *terms, double *strengths, double *duals, const bl_screen *screen,
                         bl_random *random, bl_context *context)
{
    for (slong t = 0; t < screen->size; t++) {
        terms[t] = t;
    }
    for (slong count = screen->size; count > 0; count--) {
        BL_TRY(count % 16 == 0 ? bl_poll(context) : BL_OK);
        slong cheapest = 0;
        double least = INFINITY;
        for (slong j = 0; j < count; j++) {
            double cost = bl_screen_ratio(duals + terms[j] * screen->width, screen, true);
            double blur = random != NULL ? bl_random_uniform(random) : 1;
            if (cost * blur * blur <= least) {
                least = cost * blur * blur;
                cheapest = j;
            }
        }
        slong dropped = terms[cheapest];
        terms[cheapest] = terms[count - 1];
        terms[count - 1] = dropped;
        double *unit = duals + dropped * screen->width;
        strengths[count - 1] = bl_screen_ratio(unit, screen, true);
        bl_screen_normalise(unit, screen);
        for (slong j = 0; j < count - 1; j++) {
            bl_screen_project(duals + terms[j] * screen->width, unit, screen);
        }
    }
    for (slong j = 1; j < screen->size; j++) {
        strengths[j] += strengths[j - 1];
    }
    return BL_OK;
}

bl_status bl_rank_terms(slong *terms, double *strengths, const bl_screen *screen, bool centred,
                        bl_context *context)
{
    double *duals = BL_NEW(double, screen->size * screen->width);
    bl_screen_duals(duals, screen, centred);
    bl_status status = descend(terms, strengths, duals, screen, NULL, context);
    bl_free(duals);
    return status;
}

static void offer_unsorted(bl_sieve *sieve, const slong *given, slong size)
{
    slong terms[BL_MOST_SIEVED];
    BL_COPY(terms, given, size);
    sort_indices(terms, size);
    offer(sieve, terms, size, INFINITY, INFINITY);
}

/* A law that is short about the centre of the data takes in its terms' divisors about 0. Far from
 * the origin only this finds it, as the table's own monomials then agree to all their digits. */
static void offer_closure(bl_sieve *sieve, const slong *given, slong count, double strength)
{
    const bl_monomials *monomials = sieve->screen->monomials;
    bool *taken = BL_NEW(bool, monomials->count);
    for (slong j = 0; j < count; j++) {
        taken[given[j]] = true;
    }
    for (slong s = monomials->step_count - 1; s >= 0; s--) {
        const bl_step *step = monomials->steps + s;
        taken[step->lowered] = taken[step->lowered] ||
                               (taken[step->term] && sieve->screen->offsets[step->variable] != 0);
    }
    slong terms[BL_MOST_SIEVED + 1];
    slong size = 0;
    for (slong t = 0; size <= BL_MOST_SIEVED && t < monomials->count; t++) {
        terms[size] = t;
        size += taken[t];
    }
    if (size <= BL_MOST_SIEVED && !is_listed(sieve, terms, size)) {
        insert(sieve, terms, size, strength);
    }
    bl_free(taken);
}

static bl_status seed_centred(bl_sieve *sieve, bl_context *context)
{
    BL_TRY(bl_rank_terms(sieve->ranking, sieve->strengths, sieve->screen, true, context));
    for (slong j = 0, found = 0; j < sieve->screen->size && found < CENTRED_CANDIDATES; j++) {
        if (sieve->strengths[j] >= BL_LEAST_STRENGTH) {
            offer_closure(sieve, sieve->ranking, j + 1, sieve->strengths[j]);
            found++;
        }
    }
    return BL_OK;
}

static bl_status seed_by_descents(bl_sieve *sieve, slong largest, bl_context *context)
{
    const bl_screen *screen = sieve->screen;
    slong area = screen->size * screen->width;
    bl_screen_duals(sieve->levels, screen, false);
    bl_random random = {0};
    double descents = fmin(MOST_DESCENTS, sieve->effort / 16 / (double)(area * screen->size));
    for (slong turn = 0; turn <= (slong)descents; turn++) {
        BL_COPY(sieve->levels + area, sieve->levels, area);
        BL_TRY(descend(sieve->ranking, sieve->strengths, sieve->levels + area, screen,
                       turn > 0 ? &random : NULL, context));
        for (slong size = sieve->complete + 1; size <= largest; size++) {
            offer_unsorted(sieve, sieve->ranking, size);
        }
    }
    return BL_OK;
}

static void grow(bl_sieve *sieve, const bl_shortlisted *from, slong size)
{
    const bl_screen *screen = sieve->screen;
    double trace = 0;
    double fresh = 0;
    BL_COPY(sieve->levels, screen->vectors, screen->size * screen->width);
    double *unit = level(sieve, 1, 0);
    for (slong j = 0; j < size; j++) {
        BL_COPY(unit, level(sieve, 0, from->terms[j]), screen->width);
        bl_screen_normalise(unit, screen);
        trace += bl_screen_ratio(unit, screen, false);
        fresh += bl_screen_ratio(unit, screen, true);
        for (slong t = 0; t < screen->size; t++) {
            bl_screen_project(level(sieve, 0, t), unit, screen);
        }
    }
    sieve->left -= 4 * (double)((size + 1) * screen->size * screen->width);
    for (slong t = 0, passed = 0; t < screen->size; t++) {
        if (passed < size && from->terms[passed] == t) {
            passed++;
            continue;
        }
        slong terms[BL_MOST_SIEVED];
        BL_COPY(terms, from->terms, size);
        terms[size] = t;
        sort_indices(terms, size + 1);
        offer(sieve, terms, size + 1, trace + bl_screen_ratio(level(sieve, 0, t), screen, false),
              fresh + bl_screen_ratio(level(sieve, 0, t), screen, true));
    }
}

static void shrink(bl_sieve *sieve, const bl_shortlisted *from, slong size)
{
    for (slong j = 0; j < size; j++) {
        slong terms[BL_MOST_SIEVED];
        BL_COPY(terms, from->terms, size);
        terms[j] = terms[size - 1];
        offer_unsorted(sieve, terms, size - 1);
    }
}

/* Grows or shrinks the supports of one size that have not had their turn. */
static bl_status vary(bool *any, bl_sieve *sieve, slong size, bool up, bl_context *context)
{
    for (slong i = 0; i < sieve->lengths[size] && sieve->left > 0; i++) {
        bl_shortlisted *candidate = sieve->lists[size] + i;
        bool *done = up ? &candidate->grown : &candidate->shrunk;
        if (!*done) {
            BL_TRY(bl_poll(context));
            *done = *any = true;
            (up ? grow : shrink)(sieve, candidate, size);
        }
    }
    return BL_OK;
}

static bl_status explore(bl_sieve *sieve, slong largest, bl_context *context)
{
    largest = FLINT_MIN(FLINT_MIN(largest + SPARE_TERMS, BL_MOST_SIEVED), sieve->screen->size);
    sieve->left = sieve->effort;
    BL_TRY(seed_by_descents(sieve, largest, context));
    bool any = true;
    for (int sweep = 0; any && sweep < MOST_SWEEPS; sweep++) {
        any = false;
        for (slong size = largest; size > FLINT_MAX(1, sieve->complete); size--) {
            BL_TRY(vary(&any, sieve, size, false, context));
        }
        for (slong size = FLINT_MAX(1, sieve->complete); size < largest; size++) {
            BL_TRY(vary(&any, sieve, size, true, context));
        }
    }
    return BL_OK;
}

bl_status bl_sieve_fill(bl_sieve *sieve, slong size, slong largest, bl_context *context)
{
    const bl_screen *screen = sieve->screen;
    if (8 * bl_count_choices(screen->size, size) * (double)screen->width <= sieve->effort / 2) {
        sieve->left = sieve->effort / 2;
        BL_TRY(try_all(sieve, size, context));
        sieve->complete = size;
    } else if (!sieve->explored) {
        BL_TRY(explore(sieve, largest, context));
        sieve->explored = true;
    }
    return seed_centred(sieve, context);
}
