/* If changing the signs of some coordinates maps the points to themselves, then the terms that it
 * keeps and those that it negates never mix. Each class is a system of its own, on one point of
 * each orbit, and the zeros between classes need no arithmetic. */
#include "basis/exact/term_system.h"

typedef struct {
    const bl_term_system *system;
    slong size, nvars;
    slong count;  /* of generators; the group acts freely on one orbit, so 2^count <= size */
    bool *flips;  /* by generator, then variable */
    slong *orbit; /* the first point of each point's orbit */
} reflections;

static bool is_image(const fmpq *image, const fmpq *point, const bool *flip, slong nvars)
{
    for (slong j = 0; j < nvars; j++) {
        if (fmpq_sgn(image + j) != (flip[j] ? -1 : 1) * fmpq_sgn(point + j) ||
            fmpz_cmpabs(fmpq_numref(image + j), fmpq_numref(point + j)) != 0 ||
            !fmpz_equal(fmpq_denref(image + j), fmpq_denref(point + j))) {
            return false;
        }
    }
    return true;
}

static bool find_images(slong *images, const reflections *group, const bool *flip)
{
    for (slong i = 0; i < group->size; i++) {
        const fmpq *point = bl_system_point(group->system, i);
        images[i] = 0;
        while (!is_image(bl_system_point(group->system, images[i]), point, flip, group->nvars)) {
            if (++images[i] == group->size) {
                return false;
            }
        }
    }
    return true;
}

static slong point_with_fewest_zeros(const reflections *group)
{
    slong best = 0;
    slong fewest = group->nvars + 1;
    for (slong i = 0; fewest > 0 && i < group->size; i++) {
        slong zeros = 0;
        for (slong j = 0; j < group->nvars; j++) {
            zeros += fmpq_is_zero(bl_system_point(group->system, i) + j);
        }
        best = zeros < fewest ? i : best;
        fewest = FLINT_MIN(fewest, zeros);
    }
    return best;
}

/* A reflection is known by where it sends one point. */
static bl_status find_reflections(reflections *group, bl_context *context)
{
    slong base = point_with_fewest_zeros(group);
    const fmpq *point = bl_system_point(group->system, base);
    slong *images = BL_NEW(slong, group->size);
    bl_status status = BL_OK;
    for (slong i = 0; status == BL_OK && i < group->size; i++) {
        const fmpq *image = bl_system_point(group->system, i);
        bool *flip = group->flips + group->count * group->nvars;
        for (slong j = 0; j < group->nvars; j++) {
            flip[j] = fmpq_sgn(image + j) != fmpq_sgn(point + j);
        }
        if (group->orbit[i] == group->orbit[base] || !is_image(image, point, flip, group->nvars)) {
            continue;
        }
        if (find_images(images, group, flip)) {
            group->count++;
            for (slong k = 0; k < group->size; k++) {
                group->orbit[k] = FLINT_MIN(group->orbit[k], group->orbit[images[k]]);
            }
        }
        status = bl_poll(context);
    }
    bl_free(images);
    return status;
}

/* A bit for each generator that negates the term. */
static ulong class_of(const bl_exponent *term, const reflections *group)
{
    ulong bits = 0;
    for (slong g = 0; g < group->count; g++) {
        for (slong j = 0; j < group->nvars; j++) {
            bits ^= (ulong)(group->flips[g * group->nvars + j] && term[j] % 2 == 1) << g;
        }
    }
    return bits;
}

static void select_class(bl_terms *selected, const bl_terms *terms, ulong wanted,
                         const reflections *group)
{
    bl_terms_init(selected, terms->nvars);
    for (slong i = 0; i < terms->length; i++) {
        if (class_of(bl_terms_at(terms, i), group) == wanted) {
            bl_terms_add(selected, bl_terms_at(terms, i));
        }
    }
}

static bool all_vanish(const bl_terms *terms, const fmpq *point)
{
    bool vanish = true;
    for (slong i = 0; vanish && i < terms->length; i++) {
        vanish = bl_term_vanishes(bl_terms_at(terms, i), point, terms->nvars);
    }
    return vanish;
}

/* The terms are independent exactly when every block is square and regular. */
static bl_status solve_class(bool *regular, bl_value **polynomials, const reflections *group,
                             ulong wanted, const bl_gauge *gauge, bl_context *context)
{
    const bl_term_system *whole = group->system;
    bl_terms terms;
    bl_terms targets;
    select_class(&terms, whole->terms, wanted, group);
    select_class(&targets, whole->targets, wanted, group);
    slong *rows = BL_NEW(slong, group->size);
    slong count = 0;
    for (slong i = 0; i < group->size; i++) {
        const fmpq *point = bl_system_point(whole, i);
        if (group->orbit[i] == i && !(all_vanish(&terms, point) && all_vanish(&targets, point))) {
            rows[count++] = bl_system_condition(whole, i);
        }
    }
    bl_term_system block = {whole->conditions, rows, &terms, &targets};
    bl_system_solver solver =
        gauge != NULL && count > 0 ? bl_system_enclose : bl_system_solve_exactly;
    *regular = count == terms.length;
    bl_status status = *regular ? bl_system_solve_part(regular, polynomials, whole->targets, &block,
                                                       gauge, solver, context)
                                : BL_OK;
    bl_free(rows);
    bl_terms_clear(&terms);
    bl_terms_clear(&targets);
    return status;
}

bl_status bl_system_solve(bool *regular, bl_value **polynomials, const bl_term_system *system,
                          const bl_gauge *gauge, bl_context *context)
{
    slong size = system->terms->length;
    reflections group = {.system = system,
                         .size = size,
                         .nvars = system->terms->nvars,
                         .flips = BL_NEW(bool, FLINT_BITS * system->terms->nvars),
                         .orbit = BL_NEW(slong, size)};
    for (slong i = 0; i < size; i++) {
        group.orbit[i] = i;
    }
    bl_status status = find_reflections(&group, context);
    *regular = true;
    for (ulong wanted = 0; status == BL_OK && *regular && wanted >> group.count == 0; wanted++) {
        status = solve_class(regular, polynomials, &group, wanted, gauge, context);
    }
    bl_free(group.flips);
    bl_free(group.orbit);
    return status;
}
