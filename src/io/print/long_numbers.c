#include "io/print/long_numbers.h"
#include "core/random.h"

#include <math.h>
#include <string.h>

/* Shorter numbers are converted faster than they are looked up. A task takes several, to outweigh
 * its start. */
enum { FEWEST_LIMBS = 8, NUMBERS_PER_TASK = 32 };

struct bl_long_number {
    const fmpz *integer;
    bl_value *owner;
    size_t gap;     /* where it belongs in the text without long numbers */
    size_t place;   /* and in the full text */
    size_t length;  /* in digits */
    slong original; /* the first number of the same absolute value */
};

void bl_long_numbers_clear(bl_long_numbers *numbers)
{
    for (slong i = 0; i < numbers->count; i++) {
        bl_value_free(numbers->items[i].owner);
    }
    bl_free(numbers->items);
    *numbers = (bl_long_numbers){0};
}

void bl_long_numbers_append(bl_long_numbers *numbers, bl_buffer *text, const fmpz_t integer,
                            const bl_value *owner)
{
    if (numbers == NULL || fmpz_size(integer) < FEWEST_LIMBS) {
        fmpz_t size;
        fmpz_init(size);
        fmpz_abs(size, integer);
        bl_buffer_integer(text, size);
        fmpz_clear(size);
        return;
    }
    if (numbers->count == numbers->capacity) {
        numbers->capacity = 2 * numbers->capacity + NUMBERS_PER_TASK;
        BL_RESIZE(numbers->items, bl_long_number, numbers->capacity);
    }
    numbers->items[numbers->count++] =
        (bl_long_number){.integer = integer, .owner = bl_value_retain(owner), .gap = text->length};
}

/* The logarithm settles it, unless the number is close to a power of ten. */
static size_t count_digits(const fmpz_t integer)
{
    slong exponent = 0;
    double mantissa = fabs(fmpz_get_d_2exp(&exponent, integer));
    double logarithm = (log2(mantissa) + (double)exponent) * log10(2);
    double nearest = round(logarithm);
    if (fabs(logarithm - nearest) > 1e-12 * logarithm) {
        return (size_t)logarithm + 1;
    }
    fmpz_t power;
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)nearest);
    size_t digits = (size_t)nearest + (fmpz_cmpabs(integer, power) >= 0);
    fmpz_clear(power);
    return digits;
}

/* The lowest limb alone would not do: it is 0 in multiples of a power of two. */
static size_t hash(const fmpz_t integer)
{
    mpz_srcptr limbs = COEFF_TO_PTR(*integer);
    mp_size_t size = (mp_size_t)mpz_size(limbs);
    uint64_t sum = mpz_getlimbn(limbs, 0) + 3 * mpz_getlimbn(limbs, size / 2) +
                   5 * mpz_getlimbn(limbs, size - 1) + (uint64_t)size;
    return (size_t)bl_mix(sum);
}

/* Returns the digits of them all. */
static size_t lay_out(bl_long_numbers *numbers)
{
    size_t size = 2 * (size_t)numbers->count;
    bl_long_number **seen = BL_NEW(bl_long_number *, size);
    size_t digits = 0;
    for (slong i = 0; i < numbers->count; i++) {
        bl_long_number *number = numbers->items + i;
        size_t slot = hash(number->integer) % size;
        while (seen[slot] != NULL && fmpz_cmpabs(seen[slot]->integer, number->integer) != 0) {
            slot = (slot + 1) % size;
        }
        if (seen[slot] == NULL) {
            seen[slot] = number;
            number->length = count_digits(number->integer);
        }
        number->original = seen[slot] - numbers->items;
        number->length = seen[slot]->length;
        number->place = number->gap + digits;
        digits += number->length;
    }
    bl_free(seen);
    return digits;
}

/* Moves the text between the numbers to its place, the last piece first. */
static void open_gaps(bl_buffer *text, const bl_long_numbers *numbers, size_t digits)
{
    bl_buffer_reserve(text, digits);
    size_t end = text->length + 1;
    for (slong i = numbers->count - 1; i >= 0; i--) {
        const bl_long_number *number = numbers->items + i;
        memmove(text->text + number->place + number->length, text->text + number->gap,
                end - number->gap);
        end = number->gap;
    }
    text->length += digits;
}

typedef struct {
    const bl_long_numbers *numbers;
    char *text;
    bool copying; /* the second pass, for the repeats */
} insertion;

static void insert_number(const insertion *job, const bl_long_number *number, bl_buffer *scratch)
{
    const char *digits = job->text + job->numbers->items[number->original].place;
    if (!job->copying) {
        scratch->length = 0;
        bl_buffer_integer(scratch, number->integer);
        digits = scratch->text + (fmpz_sgn(number->integer) < 0);
    }
    memcpy(job->text + number->place, digits, number->length);
}

static bl_status insert_some(slong task, int worker, void *data, bl_context *context)
{
    (void)worker;
    const insertion *job = data;
    slong end = FLINT_MIN(job->numbers->count, (task + 1) * NUMBERS_PER_TASK);
    bl_buffer scratch = {0};
    bl_status status = BL_OK;
    for (slong i = task * NUMBERS_PER_TASK; status == BL_OK && i < end; i++) {
        if (job->copying == (job->numbers->items[i].original != i)) {
            insert_number(job, job->numbers->items + i, &scratch);
            status = bl_poll(context);
        }
    }
    bl_buffer_clear(&scratch);
    return status;
}

bl_status bl_long_numbers_insert(bl_buffer *text, bl_long_numbers *numbers, bl_context *context)
{
    if (numbers->count == 0) {
        return BL_OK;
    }
    size_t digits = lay_out(numbers);
    BL_TRY(bl_reserve(context, (double)(text->length + digits), "the text of the result"));
    BL_TRY(bl_progress(context, "writing", 0, 0));
    open_gaps(text, numbers, digits);
    insertion job = {numbers, text->text, false};
    slong tasks = (numbers->count - 1) / NUMBERS_PER_TASK + 1;
    BL_TRY(bl_parallel_for(tasks, insert_some, &job, context));
    job.copying = true;
    return bl_parallel_for(tasks, insert_some, &job, context);
}
