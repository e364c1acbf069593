/* The route without the eliminant. Once the boxes and the multiple zeros fill the dimension of the
 * quotient ring, there is no other zero. */
#include "ideal/ideal.h"
#include "zeros/coordinates.h"
#include "zeros/null_parts.h"

enum {
    /* Beyond the digits asked for, so that parts far smaller than the point are sharp at once. */
    SPARE_BITS = 36,
    /* A part that seems 0 after so many doublings is worth an exact polynomial. */
    PATIENT_ROUNDS = 1,
    /* One for each way to read a point off an eigenvector; see bl_guess_by_eigenvectors. */
    EIGENVECTOR_ATTEMPTS = 2,
    /* Each is more careful than the last, and so slower. After these the exact route takes over. */
    PATH_ATTEMPTS = 3,
    /* With more paths than this for each zero, the exact route is the faster. */
    MOST_PATHS_PER_ZERO = 64
};

typedef struct {
    const bl_zero_task *task;
    bl_boxes boxes;
    bl_tracker tracker;
    bl_value *multiple;
    slong wanted; /* simple zeros, if `multiple` is complete */
    bl_complex *guesses;
} search;

static bl_status try_guess(search *work, bl_complex *guess)
{
    if (bl_tracker_polish(guess, &work->tracker)) {
        bl_boxes_add(&work->boxes, guess);
    }
    return bl_progress(work->task->context, "zeros", work->boxes.count, work->wanted);
}

static bool table_can_help(const search *work)
{
    return work->task->table != NULL && work->task->dimension <= BL_MOST_FOR_EIGENVALUES &&
           work->boxes.count < work->wanted;
}

static bl_status try_eigenvectors(search *work, slong attempt)
{
    const bl_zero_task *task = work->task;
    slong count = 0;
    if (table_can_help(work)) {
        BL_TRY(
            bl_guess_by_eigenvectors(work->guesses, &count, task->table, attempt, task->context));
    }
    for (slong i = 0; i < count && work->boxes.count < work->wanted; i++) {
        BL_TRY(try_guess(work, work->guesses + i * task->nvars));
    }
    return BL_OK;
}

/* An attempt that adds nothing shows that the missing zeros are beyond doubles. */
static bl_status try_paths(search *work)
{
    double paths = bl_bezout_number(work->task->equations);
    bool hopeful = paths <= MOST_PATHS_PER_ZERO * (double)work->task->dimension;
    for (slong attempt = 0; hopeful && attempt < PATH_ATTEMPTS; attempt++) {
        slong before = work->boxes.count;
        for (slong path = 0; path < (slong)paths && work->boxes.count < work->wanted; path++) {
            bl_tracker_follow(work->guesses, &work->tracker, path, attempt);
            BL_TRY(try_guess(work, work->guesses));
        }
        hopeful = work->boxes.count > before;
    }
    return BL_OK;
}

static bl_status find_boxes(search *work)
{
    BL_TRY(try_eigenvectors(work, 0));
    if (table_can_help(work)) {
        BL_TRY(bl_find_multiple_zeros(&work->multiple, work->task));
        if (work->multiple == NULL) {
            return BL_OK;
        }
    }
    for (size_t i = 0; i < bl_value_length(work->multiple); i++) {
        work->wanted -= bl_record_integer(bl_value_at(work->multiple, i), "multiplicity");
    }
    for (slong attempt = 1; attempt < EIGENVECTOR_ATTEMPTS; attempt++) {
        BL_TRY(try_eigenvectors(work, attempt));
    }
    return try_paths(work);
}

static bool is_only_counted(const bl_zero_task *task, acb_srcptr box)
{
    bool unreal = false;
    for (slong j = 0; task->real_only && j < task->shown; j++) {
        unreal = unreal || !arb_contains_zero(acb_imagref(box + j));
    }
    return unreal;
}

/* Appends the zero, unless its box is too wide, or it needs exact polynomials and may not `ask`. */
static bl_status append_zero(bl_value *zeros, bl_null_parts *cheap, bl_coordinates *known,
                             slong index, bool ask)
{
    const bl_zero_task *task = cheap->task;
    acb_srcptr box = bl_box(cheap->boxes, index);
    bool counted = is_only_counted(task, box);
    BL_TRY(counted ? BL_OK : bl_null_parts_settle(cheap, index));
    bl_value *point = bl_value_new_list();
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < task->nvars && j == (slong)bl_value_length(point);
         j++) {
        bl_value *number = NULL;
        bool open = bl_may_vanish(acb_realref(box + j)) || bl_may_vanish(acb_imagref(box + j));
        if (counted && j < task->shown) {
            number = bl_complex_ball_to_value(box + j, task->digits);
        } else if (ask || !open || j >= task->shown) {
            status = bl_coordinate_to_value(&number, known, j, box + j, cheap->boxes->accuracy / 2);
        }
        bl_list_append(number != NULL ? point : NULL, number);
    }
    bool whole = (slong)bl_value_length(point) == task->nvars;
    bl_list_append(whole ? zeros : NULL, bl_zero_to_value(point, 1));
    return status == BL_OK ? bl_poll(task->context) : status;
}

/* Leaves NULL if a box is lost, or if the table would be needed and there is none. */
static bl_status list_zeros(bl_value **zeros, search *work)
{
    const bl_zero_task *task = work->task;
    bl_null_parts cheap;
    bl_coordinates known;
    bl_null_parts_init(&cheap, &work->boxes, work->multiple, task);
    bl_coordinates_init(&known, task);
    bl_status status = BL_OK;
    for (slong round = 0; status == BL_OK && work->boxes.count == work->wanted; round++) {
        bool ask = task->table != NULL && (task->exact || round >= PATIENT_ROUNDS);
        bl_value *list = bl_value_new_list();
        for (slong i = 0; status == BL_OK && i < work->wanted && i == (slong)bl_value_length(list);
             i++) {
            status = append_zero(list, &cheap, &known, i, ask);
        }
        if (status == BL_OK && (slong)bl_value_length(list) == work->wanted) {
            *zeros = list;
            break;
        }
        bl_value_free(list);
        if (status != BL_OK || (task->table == NULL && round >= PATIENT_ROUNDS)) {
            break;
        }
        status = bl_boxes_refine(&work->boxes, task->context);
    }
    for (size_t i = 0; *zeros != NULL && i < bl_value_length(work->multiple); i++) {
        bl_list_append(*zeros, bl_value_retain(bl_value_at(work->multiple, i)));
    }
    bl_coordinates_clear(&known);
    bl_null_parts_clear(&cheap);
    return status;
}

bl_status bl_find_zeros_by_boxes(bl_value **zeros, const bl_zero_task *task)
{
    const bl_value *polynomials = bl_record_get(task->equations, "polynomials");
    search work = {.task = task, .wanted = task->dimension};
    *zeros = NULL;
    bl_status status = bl_boxes_init(&work.boxes, polynomials, task->nvars, task->dimension,
                                     bl_bits_for_digits(task->digits) + SPARE_BITS, task->context);
    if (status == BL_OK) {
        work.guesses = BL_NEW(bl_complex, task->dimension * task->nvars);
        status = bl_tracker_init(&work.tracker, polynomials, task->nvars, task->context);
        if (status == BL_OK) {
            status = find_boxes(&work);
        }
        bl_tracker_clear(&work.tracker);
    }
    if (status == BL_OK) {
        status = list_zeros(zeros, &work);
    }
    bl_free(work.guesses);
    bl_value_free(work.multiple);
    bl_boxes_clear(&work.boxes);
    return status;
}
