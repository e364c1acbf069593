#include "terms/term.h"

#include <flint/fmpz_vec.h>

static int compare_lex(const bl_exponent *left, const bl_exponent *right, slong nvars)
{
    for (slong j = 0; j < nvars; j++) {
        if (left[j] != right[j]) {
            return left[j] < right[j] ? -1 : 1;
        }
    }
    return 0;
}

static int compare_degrees(const bl_exponent *left, const bl_exponent *right, slong nvars)
{
    slong excess = bl_term_degree(left, nvars) - bl_term_degree(right, nvars);
    return (excess > 0) - (excess < 0);
}

static int compare_degrevlex(const bl_exponent *left, const bl_exponent *right, slong nvars)
{
    int sign = compare_degrees(left, right, nvars);
    for (slong j = nvars - 1; sign == 0 && j >= 0; j--) {
        sign = (left[j] < right[j]) - (left[j] > right[j]);
    }
    return sign;
}

static int compare_weights(const bl_exponent *left, const bl_exponent *right,
                           const bl_ordering *ordering)
{
    slong excess = 0;
    for (slong first = 0; excess == 0 && first < ordering->length; first += ordering->nvars) {
        for (slong j = 0; j < ordering->nvars; j++) {
            excess += ordering->numbers[first + j] * ((slong)left[j] - right[j]);
        }
    }
    return (excess > 0) - (excess < 0);
}

static int compare_blocks(const bl_exponent *left, const bl_exponent *right,
                          const bl_ordering *ordering)
{
    int sign = 0;
    for (slong block = 0, first = 0; sign == 0 && block < ordering->length; block++) {
        sign = compare_degrevlex(left + first, right + first, ordering->numbers[block]);
        first += ordering->numbers[block];
    }
    return sign;
}

int bl_term_compare(const bl_exponent *left, const bl_exponent *right, slong nvars,
                    bl_ordering ordering)
{
    int sign = 0;
    if (ordering.kind == BL_ORDER_DEGLEX || ordering.kind == BL_ORDER_LEX) {
        sign = ordering.kind == BL_ORDER_DEGLEX ? compare_degrees(left, right, nvars) : 0;
        return sign != 0 ? sign : compare_lex(left, right, nvars);
    }
    if (ordering.nvars == nvars) {
        sign = (ordering.kind == BL_ORDER_BLOCKS ? compare_blocks : compare_weights)(left, right,
                                                                                     &ordering);
    }
    return sign != 0 ? sign : compare_degrevlex(left, right, nvars);
}

bl_status bl_ordering_require(bl_ordering ordering, slong nvars, bl_context *context)
{
    if (ordering.nvars == 0 || ordering.nvars == nvars) {
        return BL_OK;
    }
    return BL_FAIL(context, BL_BAD_INPUT, "the ordering %.60s is for %ld variable%s, not for %ld",
                   ordering.name, (long)ordering.nvars, bl_plural(ordering.nvars), (long)nvars);
}

bool bl_ordering_is_graded(bl_ordering ordering, slong nvars)
{
    if (ordering.kind == BL_ORDER_LEX || ordering.kind == BL_ORDER_BLOCKS) {
        return nvars <= 1 || ordering.length == 1;
    }
    /* The first row that is not zero decides, and must weigh all variables alike. */
    for (slong first = 0; first < ordering.length; first += ordering.nvars) {
        for (slong j = 1; j < ordering.nvars; j++) {
            if (ordering.numbers[first + j] != ordering.numbers[first]) {
                return false;
            }
        }
        if (ordering.numbers[first] != 0) {
            break;
        }
    }
    return true;
}

/* Keeps row `count` unless it depends on those before it, in which case it breaks no tie. */
static slong keep_if_independent(fmpz_mat_t matrix, slong count)
{
    if (fmpz_mat_rank(matrix) > count) {
        return count + 1;
    }
    _fmpz_vec_zero(fmpz_mat_entry(matrix, count, 0), fmpz_mat_ncols(matrix));
    return count;
}

/* Row `step` of degrevlex on `size` variables: first the degree, then the last variables. */
static void set_degrevlex_row(fmpz *row, slong size, slong step)
{
    for (slong j = 0; j < size; j++) {
        fmpz_set_si(row + j, step == 0 ? 1 : -(j == size - step));
    }
}

void bl_ordering_matrix(fmpz_mat_t matrix, bl_ordering ordering)
{
    slong nvars = fmpz_mat_ncols(matrix);
    fmpz_mat_zero(matrix);
    if (ordering.kind == BL_ORDER_DEGLEX || ordering.kind == BL_ORDER_LEX) {
        slong graded = ordering.kind == BL_ORDER_DEGLEX;
        for (slong j = 0; j < nvars; j++) {
            fmpz_one(fmpz_mat_entry(matrix, j, j == 0 ? 0 : j - graded));
            fmpz_set_si(fmpz_mat_entry(matrix, 0, j), j == 0 || graded);
        }
        return;
    }
    slong count = 0;
    bool blocks = ordering.kind == BL_ORDER_BLOCKS;
    for (slong at = 0; ordering.nvars == nvars && at < ordering.length && count < nvars;) {
        if (blocks) {
            slong first = count;
            for (slong size = ordering.numbers[at++]; count < first + size; count++) {
                set_degrevlex_row(fmpz_mat_entry(matrix, count, first), size, count - first);
            }
            continue;
        }
        for (slong j = 0; j < nvars; j++) {
            fmpz_set_si(fmpz_mat_entry(matrix, count, j), ordering.numbers[at++]);
        }
        count = keep_if_independent(matrix, count);
    }
    for (slong step = 0; count < nvars; step++) {
        set_degrevlex_row(fmpz_mat_entry(matrix, count, 0), nvars, step);
        count = keep_if_independent(matrix, count);
    }
}
