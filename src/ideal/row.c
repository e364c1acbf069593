/* Fields, and the making and freeing of rows. */
#include "ideal/row.h"

#include "core/primes.h"
#include "core/random.h"

/* A few milliseconds, in word operations. */
#define WORK_BETWEEN_POLLS 1e6
/* GMP's header and the allocator's. */
#define BYTES_PER_BIG_NUMBER 40.0

void bl_field_init(bl_field *field, bl_domain domain, bl_context *context)
{
    *field = (bl_field){.domain = domain, .context = context};
    fmpz_poly_factor_init(field->divisors);
}

void bl_field_clear(bl_field *field)
{
    fmpz_poly_factor_clear(field->divisors);
    bl_free(field->places);
    bl_free(field->gathered);
    bl_free(field->totals);
}

void bl_field_next_prime(bl_field *field)
{
    ulong prime = bl_trial_prime(BL_SMALL_PRIME_BITS, field->primes_tried++);
    field->domain = bl_prime_field(prime);
    field->point = bl_mix(prime) % prime;
}

bl_status bl_field_spend(bl_field *field, double work)
{
    field->work += work;
    if (field->work < field->polled + WORK_BETWEEN_POLLS) {
        return BL_OK;
    }
    field->polled = field->work;
    if (field->allowance > 0 && field->work > field->allowance) {
        return BL_FAIL(field->context, BL_LIMIT, "the work allowed is used up");
    }
    BL_TRY(bl_reserve(field->context, field->bytes, "the border basis computation"));
    return bl_poll(field->context);
}

slong bl_field_gather_new(bl_field *field, slong term)
{
    if (term >= field->capacity) {
        slong capacity = 2 * term + 16;
        BL_RESIZE(field->places, slong, capacity);
        BL_RESIZE(field->gathered, slong, capacity);
        BL_RESIZE(field->totals, ulong, capacity);
        while (field->capacity < capacity) {
            field->totals[field->capacity] = 0;
            field->places[field->capacity++] = 0;
        }
    }
    field->gathered[field->count++] = term;
    field->places[term] = field->count;
    return field->count - 1;
}

void bl_field_end_sum(bl_field *field)
{
    while (field->count > 0) {
        field->places[field->gathered[--field->count]] = 0;
    }
}

static double bytes_of(const bl_sparse *row, const bl_domain *domain)
{
    double bytes = (double)(row->length + 8) * (double)(sizeof(slong) + domain->size);
    for (slong i = 0; domain->kind != BL_PRIME_FIELD && i <= row->length; i++) {
        double words = bl_element_words(domain, bl_element_at(domain, row->entries, i));
        bytes += BYTES_PER_BIG_NUMBER + sizeof(ulong) * words;
    }
    return bytes;
}

void bl_sparse_clear(bl_sparse *row, bl_field *field)
{
    if (row->terms != NULL) {
        field->bytes -= bytes_of(row, &field->domain);
        bl_elements_free(&field->domain, row->entries, row->length + 1);
        bl_free(row->terms);
        *row = (bl_sparse){0};
    }
}

static void keep_residues(bl_sparse *row, ulong *residues, const bl_field *field)
{
    for (slong i = 0; i < field->count; i++) {
        if (residues[i] != 0) {
            row->terms[row->length] = field->gathered[i];
            residues[row->length++] = residues[i];
        }
    }
    residues[row->length] = 1;
    row->entries = BL_RESIZE(residues, ulong, row->length + 1);
}

/* Copies, so that each number has no more room than it needs. */
static void keep_in_lowest_terms(bl_sparse *row, void *entries, const bl_field *field)
{
    const bl_domain *domain = &field->domain;
    bl_fractions_cancel(domain, entries, field->count);
    for (slong i = 0; i < field->count; i++) {
        if (!bl_element_is_zero(domain, bl_element_at(domain, entries, i))) {
            row->terms[row->length++] = field->gathered[i];
        }
    }
    row->entries = bl_elements_new(domain, row->length + 1);
    for (slong k = 0; k <= row->length; k++) {
        slong i = k < row->length ? field->places[row->terms[k]] - 1 : field->count;
        bl_element_set(domain, bl_element_at(domain, row->entries, k),
                       bl_element_at(domain, entries, i));
    }
    bl_elements_free(domain, entries, field->count + 1);
}

void bl_sparse_from_sum(bl_sparse *row, void *entries, bl_field *field)
{
    *row = (bl_sparse){.terms = BL_NEW(slong, field->count)};
    if (field->domain.kind == BL_PRIME_FIELD) {
        keep_residues(row, entries, field);
    } else {
        keep_in_lowest_terms(row, entries, field);
    }
    BL_RESIZE(row->terms, slong, row->length + 1);
    field->bytes += bytes_of(row, &field->domain);
    bl_field_end_sum(field);
}

void bl_sparse_image(bl_sparse *image, const bl_sparse *row, const bl_domain *domain,
                     bl_field *modular)
{
    ulong *residues = BL_NEW(ulong, row->length + 1);
    for (slong i = 0; i < row->length; i++) {
        residues[bl_field_gather(modular, row->terms[i])] = bl_element_image(
            domain, bl_element_at(domain, row->entries, i), modular->domain.mod.n, modular->point);
    }
    bl_sparse_from_sum(image, residues, modular);
}
