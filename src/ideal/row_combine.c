/* Linear combinations of rows: nearly all of the time goes here. */
#include "ideal/row.h"

/* What allocating and freeing a row costs, and one call on big numbers, in word operations. */
#define WORK_PER_ROW 200.0
#define WORK_PER_CALL 10.0

static void gather_parts(const bl_part *parts, slong count, bl_field *field)
{
    for (slong i = 0; i < count; i++) {
        const bl_sparse *row = parts[i].row;
        if (row == NULL) {
            bl_field_gather(field, parts[i].term);
        }
        for (slong k = 0; row != NULL && k < row->length; k++) {
            bl_field_gather(field, row->terms[k]);
        }
    }
}

/* A term's total starts from the prime, and stays above 0, which marks a term as not yet gathered.
 * Each term of a row has been gathered once before, so the field has room for it. */
static inline ulong total_of(bl_field *field, slong term)
{
    ulong total = field->totals[term];
    if (total == 0) {
        bl_field_gather(field, term);
        return field->domain.mod.n;
    }
    return total;
}

/* A product is below 2^62, so a sum that is kept below 2^63 cannot overflow. */
static void add_small_residues(bl_field *field, ulong weight, bl_sparse row, ulong excess)
{
    const ulong *entries = row.entries;
    ulong *totals = field->totals;
    for (slong k = 0; k < row.length; k++) {
        ulong total = total_of(field, row.terms[k]) + weight * entries[k];
        totals[row.terms[k]] = total >> (FLINT_BITS - 1) ? total - excess : total;
    }
}

/* Totals are kept from 1 to the prime. */
static void add_large_residues(bl_field *field, ulong weight, bl_sparse row)
{
    const ulong *entries = row.entries;
    ulong prime = field->domain.mod.n;
    ulong quotient = n_mulmod_precomp_shoup(weight, prime);
    for (slong k = 0; k < row.length; k++) {
        ulong total =
            total_of(field, row.terms[k]) + n_mulmod_shoup(weight, entries[k], quotient, prime);
        field->totals[row.terms[k]] = total > prime ? total - prime : total;
    }
}

static bl_status combine_residues(bl_sparse *sum, const bl_sparse *weights, const bl_part *parts,
                                  bl_field *field)
{
    const nmod_t mod = field->domain.mod;
    const ulong excess = (ulong)WORD_MAX / mod.n * mod.n;
    slong work = 0;
    for (slong i = 0; i < weights->length; i++) {
        ulong weight = ((const ulong *)weights->entries)[i];
        bl_sparse row = parts[i].row != NULL ? *parts[i].row
                                             : (bl_sparse){1, &(slong){parts[i].term}, &(ulong){1}};
        if (parts[i].row == NULL) {
            bl_field_gather(field, parts[i].term);
        }
        if (mod.n >> BL_SMALL_PRIME_BITS == 0) {
            add_small_residues(field, weight, row, excess);
        } else {
            add_large_residues(field, weight, row);
        }
        work += row.length + 1;
    }
    ulong *residues = BL_NEW(ulong, field->count + 1);
    for (slong i = 0; i < field->count; i++) {
        NMOD_RED2(residues[i], UWORD(0), field->totals[field->gathered[i]], mod);
        field->totals[field->gathered[i]] = 0;
    }
    bl_status status = bl_field_spend(field, WORK_PER_ROW + (double)work);
    bl_sparse_from_sum(sum, residues, field);
    return status;
}

static const void *denominator_of(const bl_sparse *row, const bl_domain *domain)
{
    return bl_element_at(domain, row->entries, row->length);
}

/* Adds weight * common * part, where `common` is a multiple of the part's denominator. */
static bl_status add_part(void *totals, void *scale, const void *weight, const void *common,
                          bl_part part, bl_field *field)
{
    const bl_domain *domain = &field->domain;
    const bl_sparse *row = part.row;
    if (row == NULL) {
        bl_element_addmul(domain, bl_element_at(domain, totals, field->places[part.term] - 1),
                          weight, common);
        return bl_field_spend(field, WORK_PER_CALL + bl_element_words(domain, weight) *
                                                         bl_element_words(domain, common));
    }
    bl_element_divexact(domain, scale, common, denominator_of(row, domain));
    bl_element_mul(domain, scale, scale, weight);
    for (slong k = 0; k < row->length; k++) {
        bl_element_addmul(domain, bl_element_at(domain, totals, field->places[row->terms[k]] - 1),
                          scale, bl_element_at(domain, row->entries, k));
    }
    double each =
        WORK_PER_CALL + bl_element_words(domain, scale) * bl_element_words(domain, row->entries);
    return bl_field_spend(field, each * (double)(row->length + 1));
}

static bl_status combine_fractions(bl_sparse *sum, const bl_sparse *weights, const bl_part *parts,
                                   bl_field *field)
{
    const bl_domain *domain = &field->domain;
    gather_parts(parts, weights->length, field);
    void *totals = bl_elements_new(domain, field->count + 1);
    void *common = bl_element_at(domain, totals, field->count);
    void *scale = bl_elements_new(domain, 1);
    bl_element_set_si(domain, common, 1);
    for (slong i = 0; i < weights->length; i++) {
        if (parts[i].row != NULL) {
            bl_element_lcm(domain, common, denominator_of(parts[i].row, domain));
        }
    }
    bl_status status = bl_field_spend(field, WORK_PER_ROW);
    for (slong i = 0; status == BL_OK && i < weights->length; i++) {
        status = add_part(totals, scale, bl_element_at(domain, weights->entries, i), common,
                          parts[i], field);
    }
    bl_elements_free(domain, scale, 1);
    if (status != BL_OK) {
        bl_elements_free(domain, totals, field->count + 1);
        bl_field_end_sum(field);
        return status;
    }
    bl_element_mul(domain, common, common, denominator_of(weights, domain));
    bl_sparse_from_sum(sum, totals, field);
    return BL_OK;
}

bl_status bl_sparse_combine(bl_sparse *sum, const bl_sparse *weights, const bl_part *parts,
                            bl_field *field)
{
    *sum = (bl_sparse){0};

    bl_status status = field->domain.kind != BL_PRIME_FIELD
                           ? combine_fractions(sum, weights, parts, field)
                           : combine_residues(sum, weights, parts, field);
    if (status != BL_OK) {
        bl_sparse_clear(sum, field);
    }
    return status;
}

bl_status bl_sparse_subtract(bl_sparse *difference, bl_part left, bl_part right, bl_field *field)
{
    const bl_domain *domain = &field->domain;
    const bl_part parts[] = {left, right};
    void *signs = bl_elements_new(domain, 3);
    for (slong i = 0; i < 3; i++) {
        bl_element_set_si(domain, bl_element_at(domain, signs, i), i == 1 ? -1 : 1);
    }
    bl_status status =
        bl_sparse_combine(difference, &(bl_sparse){.length = 2, .entries = signs}, parts, field);
    bl_elements_free(domain, signs, 3);
    return status;
}
