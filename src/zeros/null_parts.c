#include "zeros/null_parts.h"

#include "zeros/traces.h"

void bl_null_parts_init(bl_null_parts *work, bl_boxes *boxes, const bl_value *multiple,
                        const bl_zero_task *task)
{
    *work = (bl_null_parts){.task = task, .boxes = boxes, .multiple = multiple};
    bl_terms_init(&work->subspaces.asked, task->nvars);
    bl_terms_init(&work->symmetries.asked, task->nvars);
}

void bl_null_parts_clear(bl_null_parts *work)
{
    bl_terms_clear(&work->subspaces.asked);
    bl_terms_clear(&work->symmetries.asked);
    bl_free(work->subspaces.answers);
    bl_free(work->symmetries.answers);
}

/* The place of the answer, which is -1 for a new question. */
static slong *look_up(bl_answers *known, const bl_exponent *question)
{
    slong count = known->asked.length;
    slong index = bl_terms_add(&known->asked, question);
    if (index == count) {
        BL_RESIZE(known->answers, slong, count + 1);
        known->answers[index] = -1;
    }
    return known->answers + index;
}

/* The equations of the zeros at which each variable marked in `vanishing` is 0. */
static bl_value *restrict_equations(const bl_zero_task *task, const bl_exponent *vanishing)
{
    const bl_value *given = bl_record_get(task->equations, "polynomials");
    bl_value *polynomials = bl_value_new_list();
    for (size_t i = 0; i < bl_value_length(given); i++) {
        const bl_value *polynomial = bl_value_at(given, i);
        bl_value *rest = bl_value_new_polynomial((size_t)task->nvars);
        for (size_t k = 0; k < bl_value_length(polynomial); k++) {
            const bl_exponent *term = bl_value_exponents(polynomial, k);
            bool survives = true;
            for (slong j = 0; j < task->nvars; j++) {
                survives = survives && (term[j] == 0 || !vanishing[j]);
            }
            if (survives) {
                bl_polynomial_append(rest, term, bl_value_retain(bl_value_at(polynomial, k)));
            }
        }
        bl_list_append(polynomials, rest);
    }
    bl_exponent *term = BL_NEW(bl_exponent, task->nvars);
    for (slong j = 0; j < task->nvars; term[j++] = 0) {
        term[j] = 1;
        if (vanishing[j]) {
            bl_value *variable = bl_value_new_polynomial((size_t)task->nvars);
            bl_polynomial_append(variable, term, bl_value_new_fmpq(&(fmpq){1, 1}));
            bl_list_append(polynomials, variable);
        }
    }
    bl_free(term);
    return polynomials;
}

/* The number of simple zeros in that subspace. */
static bl_status count_in_subspace(slong *count, const bl_null_parts *work,
                                   const bl_exponent *vanishing)
{
    const bl_zero_task *task = work->task;
    bl_prebasis ring = {0};
    bl_status status = bl_quotient_by(&ring, restrict_equations(task, vanishing), task);
    slong multiple = 0;
    for (size_t i = 0; i < bl_value_length(work->multiple); i++) {
        const bl_value *point = bl_record_get(bl_value_at(work->multiple, i), "point");
        bool inside = true;
        for (slong at = 0; at < 2 * task->nvars; at++) {
            const bl_value *part = bl_value_at(bl_value_at(point, (size_t)at / 2), (size_t)at % 2);
            inside = inside && (!vanishing[at / 2] || bl_is_exact_zero(part));
        }
        multiple += inside;
    }
    *count = ring.size;
    if (status == BL_OK && multiple > 0) {
        bl_univariate form;
        status = bl_univariate_init(&form, &ring, task->context);
        if (status == BL_OK) {
            status = bl_univariate_count(count, &form);
        }
        bl_univariate_clear(&form);
    }
    *count -= multiple;
    bl_prebasis_clear(&ring);
    return status;
}

/* If as many boxes meet a subspace as there are simple zeros in it, each holds one of those. */
static bl_status settle_coordinates(bl_null_parts *work, acb_ptr box, bl_exponent *vanishing)
{
    slong nvars = work->task->nvars;
    bool open = false;
    for (slong j = 0; j < nvars; j++) {
        vanishing[j] = j < work->task->shown && acb_contains_zero(box + j);
        open = open || (vanishing[j] && !acb_is_zero(box + j));
    }
    if (!open) {
        return BL_OK;
    }
    slong *count = look_up(&work->subspaces, vanishing);
    if (*count < 0) {
        BL_TRY(count_in_subspace(count, work, vanishing));
    }
    slong meeting = 0;
    for (slong i = 0; i < work->boxes->count; i++) {
        slong j = 0;
        while (j < nvars && (!vanishing[j] || acb_contains_zero(bl_box(work->boxes, i) + j))) {
            j++;
        }
        meeting += j == nvars;
    }
    for (slong j = 0; meeting == *count && j < nvars; j++) {
        if (vanishing[j]) {
            acb_zero(box + j);
        }
    }
    return BL_OK;
}

/* A `swap` puts x_k in the place of x_j where swap[j] is k + 1, and -x_k where it is -(k + 1). Does
 * it turn one polynomial into the other, up to its sign? */
static bool maps_onto(const bl_value *from, const bl_value *to, const bl_exponent *swap,
                      slong nvars)
{
    bool maps = bl_value_length(from) == bl_value_length(to);
    bl_terms terms;
    bl_terms_init(&terms, nvars);
    for (size_t k = 0; maps && k < bl_value_length(to); k++) {
        bl_terms_add(&terms, bl_value_exponents(to, k));
    }
    bl_exponent *image = BL_NEW(bl_exponent, nvars);
    int overall = 0;
    for (size_t k = 0; maps && k < bl_value_length(from); k++) {
        const fmpq *own = bl_value_mid(bl_value_at(from, k));
        int sign = fmpq_sgn(own);
        for (slong j = 0; j < nvars; j++) {
            bl_exponent power = image[abs(swap[j]) - 1] = bl_value_exponents(from, k)[j];
            sign *= swap[j] < 0 && power % 2 == 1 ? -1 : 1;
        }
        slong place = bl_terms_find(&terms, image);
        const fmpq *other = place >= 0 ? bl_value_mid(bl_value_at(to, (size_t)place)) : own;
        overall = k == 0 ? sign * fmpq_sgn(other) : overall;
        maps = place >= 0 && sign * fmpq_sgn(other) == overall &&
               fmpz_cmpabs(fmpq_numref(own), fmpq_numref(other)) == 0 &&
               fmpz_equal(fmpq_denref(own), fmpq_denref(other));
    }
    bl_free(image);
    bl_terms_clear(&terms);
    return maps;
}

static bool is_symmetry(const bl_zero_task *task, const bl_exponent *swap)
{
    const bl_value *polynomials = bl_record_get(task->equations, "polynomials");
    size_t count = bl_value_length(polynomials);
    bool found = true;
    for (size_t i = 0; found && i < count; i++) {
        found = false;
        for (size_t k = 0; !found && k < count; k++) {
            found = maps_onto(bl_value_at(polynomials, i), bl_value_at(polynomials, k), swap,
                              task->nvars);
        }
    }
    return found;
}

/* Pairs the variables so that the swap seems to undo conjugation, and encloses the image of the
 * conjugate zero under it. */
static bool guess_swap(bl_exponent *swap, acb_ptr image, acb_srcptr box, slong nvars)
{
    for (slong j = 0; j < nvars; j++) {
        swap[j] = 0;
    }
    for (slong j = 0; j < nvars; j++) {
        for (slong at = 2 * j; swap[j] == 0 && at < 2 * nvars; at++) {
            slong k = at / 2;
            slong sign = at % 2 == 0 ? 1 : -1;
            acb_conj(image + j, box + k);
            acb_mul_si(image + j, image + j, sign, ARF_PREC_EXACT);
            if (swap[k] == 0 && acb_overlaps(image + j, box + j)) {
                acb_conj(image + k, box + j);
                acb_mul_si(image + k, image + k, sign, ARF_PREC_EXACT);
                swap[j] = (bl_exponent)(sign * (k + 1));
                swap[k] = (bl_exponent)(sign * (j + 1));
            }
        }
        if (swap[j] == 0) {
            return false;
        }
    }
    return true;
}

/* A symmetry takes the conjugate to a simple zero. If that can only be the zero itself, a variable
 * that stays in place is real there, and one that changes sign is imaginary. */
static void settle_parts(bl_null_parts *work, acb_ptr box, bl_exponent *swap)
{
    slong nvars = work->task->nvars;
    bool open = false;
    for (slong j = 0; j < work->task->shown; j++) {
        open = open || bl_may_vanish(acb_realref(box + j)) || bl_may_vanish(acb_imagref(box + j));
    }
    acb_ptr image = _acb_vec_init(nvars);
    if (open && guess_swap(swap, image, box, nvars) && bl_boxes_meeting(work->boxes, image) == 1) {
        slong *holds = look_up(&work->symmetries, swap);
        *holds = *holds < 0 ? is_symmetry(work->task, swap) : *holds;
        for (slong j = 0; *holds && j < nvars; j++) {
            if (abs(swap[j]) == j + 1) {
                arb_zero(swap[j] > 0 ? acb_imagref(box + j) : acb_realref(box + j));
            }
        }
    }
    _acb_vec_clear(image, nvars);
}

bl_status bl_null_parts_settle(bl_null_parts *work, slong index)
{
    bl_exponent *question = BL_NEW(bl_exponent, work->task->nvars);
    bl_status status = settle_coordinates(work, bl_box(work->boxes, index), question);
    if (status == BL_OK) {
        settle_parts(work, bl_box(work->boxes, index), question);
    }
    bl_free(question);
    return status;
}
