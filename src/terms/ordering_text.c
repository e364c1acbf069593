/* Reading and naming orderings. */
#include "terms/ordering.h"

#include <string.h>

/* Degrees are below 2^31, so a difference of weighted degrees then fits in a word. */
#define MOST_WEIGHT WORD(1000000000)

static const char *const kind_names[] = {
    [BL_ORDER_DEGREVLEX] = "degrevlex", [BL_ORDER_DEGLEX] = "deglex", [BL_ORDER_LEX] = "lex",
    [BL_ORDER_WEIGHTS] = "weights",     [BL_ORDER_BLOCKS] = "blocks", [BL_ORDER_MATRIX] = "matrix"};

static bool read_number(slong *number, const char **at)
{
    *at += strspn(*at, " ");
    slong sign = **at == '-' ? -1 : 1;
    *at += sign < 0;
    const char *start = *at;
    for (*number = 0; **at >= '0' && **at <= '9' && *number <= MOST_WEIGHT; ++*at) {
        *number = 10 * *number + (**at - '0');
    }
    bool read = *at > start && *number <= MOST_WEIGHT;
    *number *= sign;
    *at += strspn(*at, " ");
    return read;
}

/* Sets `nvars` to the length of a row, and names the ordering without spaces. */
static bl_status read_rows(bl_ordering *ordering, bl_buffer *name, const char *at,
                           bl_context *context)
{
    ordering->numbers = BL_NEW(slong, strlen(at) / 2 + 1);
    for (slong row = 1, column = 1;; column++, at++) {
        slong *number = ordering->numbers + ordering->length++;
        bool read = read_number(number, &at);
        if (!read || strchr(ordering->kind == BL_ORDER_MATRIX ? ",;" : ",", *at) == NULL) {
            return BL_FAIL(context, BL_BAD_INPUT, "entry %ld is not a whole number up to 1e9",
                           (long)ordering->length);
        }
        bl_buffer_printf(name, "%ld%.1s", (long)*number, at);
        if (*at == ',') {
            continue;
        }
        if (row > 1 && column != ordering->nvars) {
            return BL_FAIL(context, BL_BAD_INPUT, "row %ld has not as many entries as row 1",
                           (long)row);
        }
        ordering->nvars = column;
        if (*at == '\0') {
            return BL_OK;
        }
        row++;
        column = 0;
    }
}

static bl_status check_blocks(bl_ordering *ordering, bl_context *context)
{
    ordering->nvars = 0;
    for (slong block = 0; block < ordering->length; block++) {
        if (ordering->numbers[block] < 1) {
            return BL_FAIL(context, BL_BAD_INPUT, "block %ld has no variables", (long)block + 1);
        }
        ordering->nvars += ordering->numbers[block];
    }
    return BL_OK;
}

static bl_status check_weights(const bl_ordering *ordering, bl_context *context)
{
    slong nvars = ordering->nvars;
    BL_TRY(bl_check_limit(context, BL_LIMIT_VARIABLES, nvars, "the number of weights in a row"));
    for (slong j = 0; j < nvars; j++) {
        slong at = j;
        while (at + nvars < ordering->length && ordering->numbers[at] == 0) {
            at += nvars;
        }
        if (ordering->numbers[at] < 0) {
            return BL_FAIL(context, BL_BAD_INPUT,
                           "this is no term ordering: the first weight of variable %ld that is not "
                           "0 is negative, which would make the variable less than 1",
                           (long)j + 1);
        }
    }
    if (ordering->kind == BL_ORDER_WEIGHTS) {
        return BL_OK;
    }
    fmpz_mat_t matrix;
    fmpz_mat_init(matrix, ordering->length / nvars, nvars);
    for (slong at = 0; at < ordering->length; at++) {
        fmpz_set_si(fmpz_mat_entry(matrix, at / nvars, at % nvars), ordering->numbers[at]);
    }
    slong rank = fmpz_mat_rank(matrix);
    fmpz_mat_clear(matrix);
    return rank == nvars ? BL_OK
                         : BL_FAIL(context, BL_BAD_INPUT,
                                   "this is no term ordering: the matrix has %ld columns but rank "
                                   "%ld, so some terms would tie",
                                   (long)nvars, (long)rank);
}

bl_status bl_ordering_parse(bl_ordering *ordering, const char *text, bl_context *context)
{
    *ordering = BL_DEGREVLEX;
    size_t length = strcspn(text, ":");
    size_t kind = 0;
    while (kind < BL_COUNT_OF(kind_names) &&
           (strlen(kind_names[kind]) != length || strncmp(kind_names[kind], text, length) != 0)) {
        kind++;
    }
    if (kind == BL_COUNT_OF(kind_names) || (kind >= BL_ORDER_WEIGHTS) != (text[length] == ':')) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "\"%.60s\" is not one of degrevlex|deglex|lex, nor of the form "
                       "weights:1,2,3 or blocks:2,1 or matrix:1,1;0,-1",
                       text);
    }
    ordering->kind = (bl_ordering_kind)kind;
    if (kind < BL_ORDER_WEIGHTS) {
        return BL_OK;
    }
    bl_buffer name = {0};
    bl_buffer_append_bytes(&name, text, length + 1);
    bl_status status = read_rows(ordering, &name, text + length + 1, context);
    ordering->name = name.text;
    if (status == BL_OK) {
        status = kind == BL_ORDER_BLOCKS ? check_blocks(ordering, context)
                                         : check_weights(ordering, context);
    }
    if (status != BL_OK) {
        bl_ordering_clear(ordering);
    }
    return status;
}

bl_ordering bl_ordering_copy(bl_ordering ordering)
{
    bl_ordering copy = ordering;
    if (ordering.name != NULL) {
        copy.name = bl_copy_text(ordering.name, strlen(ordering.name));
        copy.numbers = BL_NEW(slong, ordering.length);
        BL_COPY(copy.numbers, ordering.numbers, ordering.length);
    }
    return copy;
}

void bl_ordering_clear(bl_ordering *ordering)
{
    bl_free(ordering->numbers);
    bl_free(ordering->name);
    *ordering = BL_DEGREVLEX;
}

const char *bl_ordering_name(bl_ordering ordering)
{
    return ordering.name != NULL ? ordering.name : kind_names[ordering.kind];
}
