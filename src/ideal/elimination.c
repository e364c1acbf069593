#include "ideal/elimination.h"

void bl_echelon_reset(bl_echelon *echelon)
{
    while (echelon->pivots.length > 0) {
        slong last = --echelon->pivots.length;
        echelon->positions.items[echelon->pivots.items[last]] = -1;
        bl_sparse_clear(echelon->tails + last, echelon->field);
    }
}

void bl_echelon_clear(bl_echelon *echelon)
{
    bl_echelon_reset(echelon);
    bl_free(echelon->pivots.items);
    bl_free(echelon->positions.items);
    bl_free(echelon->tails);
}

static void append(bl_echelon *echelon, slong pivot, bl_sparse tail)
{
    while (echelon->positions.length <= pivot) {
        bl_indices_push(&echelon->positions, -1);
    }
    echelon->positions.items[pivot] = echelon->pivots.length;
    bl_indices_push(&echelon->pivots, pivot);
    BL_RESIZE(echelon->tails, bl_sparse, echelon->pivots.capacity);
    echelon->tails[echelon->pivots.length - 1] = tail;
}

const bl_sparse *bl_echelon_tail(const bl_echelon *echelon, slong term)
{
    slong position = term < echelon->positions.length ? echelon->positions.items[term] : -1;
    return position >= 0 ? echelon->tails + position : NULL;
}

bl_status bl_echelon_reduce(bl_sparse *remainder, const bl_echelon *echelon, const bl_sparse *row)
{
    bl_part *parts = BL_NEW(bl_part, row->length);
    for (slong i = 0; i < row->length; i++) {
        parts[i] = (bl_part){row->terms[i], bl_echelon_tail(echelon, row->terms[i])};
    }
    bl_status status = bl_sparse_combine(remainder, row, parts, echelon->field);
    bl_free(parts);
    return status;
}

static slong choose_pivot(const bl_sparse *row, const bl_plan *plan, const bl_terms *spared)
{
    slong best = -1;
    for (slong i = 0; i < row->length; i++) {
        if ((best < 0 || bl_plan_is_larger(plan, row->terms[i], row->terms[best])) &&
            (spared == NULL ||
             bl_terms_find(spared, bl_terms_at(&plan->terms, row->terms[i])) < 0)) {
            best = i;
        }
    }
    return best;
}

/* What the term at that position equals, if the modular row is zero. */
static bl_sparse isolate(const bl_sparse *row, slong position, bl_field *field)
{
    const ulong *entries = row->entries;
    nmod_t mod = field->domain.mod;
    ulong scale = nmod_neg(nmod_inv(entries[position], mod), mod);
    ulong *residues = BL_NEW(ulong, row->length);
    for (slong i = 0; i < row->length; i++) {
        if (i != position) {
            residues[bl_field_gather(field, row->terms[i])] = nmod_mul(scale, entries[i], mod);
        }
    }
    bl_sparse tail;
    bl_sparse_from_sum(&tail, residues, field);
    return tail;
}

static bl_status substitute_back(bl_echelon *echelon, slong pivot)
{
    for (slong i = 0; i < echelon->pivots.length; i++) {
        bl_sparse *tail = echelon->tails + i;
        slong position = 0;
        while (position < tail->length && tail->terms[position] != pivot) {
            position++;
        }
        BL_TRY(bl_field_spend(echelon->field, (double)position + 1));
        if (position < tail->length) {
            bl_sparse reduced;
            BL_TRY(bl_echelon_reduce(&reduced, echelon, tail));
            bl_sparse_clear(tail, echelon->field);
            *tail = reduced;
        }
    }
    return BL_OK;
}

bl_status bl_echelon_add(bool *added, bl_echelon *echelon, const bl_sparse *row,
                         const bl_plan *plan, const bl_terms *spared)
{
    bl_sparse remainder;
    BL_TRY(bl_echelon_reduce(&remainder, echelon, row));
    slong position = choose_pivot(&remainder, plan, spared);
    bl_status status = BL_OK;
    *added = position >= 0;
    if (*added) {
        append(echelon, remainder.terms[position], isolate(&remainder, position, echelon->field));
        status = substitute_back(echelon, remainder.terms[position]);
    }
    bl_sparse_clear(&remainder, echelon->field);
    return status;
}

/* The relations' numerators, as a dense matrix whose columns are `terms`, the pivots first. It
 * has a last column of zeros, so that no part of it is empty. */
typedef struct {
    void *entries;
    slong rows, columns;
    bl_indices terms;
} block;

static bl_status fill_block(block *matrix, const bl_sparse *relations, const slong *pivots,
                            bl_field *field)
{
    const bl_domain *domain = &field->domain;
    double words = 1;
    for (slong i = 0; i < matrix->rows; i++) {
        bl_field_gather(field, pivots[i]);
    }
    for (slong i = 0; i < matrix->rows; i++) {
        words = FLINT_MAX(words, bl_element_words(domain, relations[i].entries));
        for (slong k = 0; k < relations[i].length; k++) {
            bl_field_gather(field, relations[i].terms[k]);
        }
    }
    double cells = (double)matrix->rows * (double)(field->count + 1);
    BL_TRY(bl_reserve(field->context, field->bytes + 4 * cells * words * sizeof(ulong),
                      "the exact elimination"));
    /* Modulo about 2 * words primes, each entry is reduced, eliminated and put together again. */
    BL_TRY(bl_field_spend(field, 2 * words * cells * (2 * words + (double)matrix->rows)));
    matrix->columns = field->count + 1;
    matrix->entries = bl_elements_new(domain, matrix->rows * matrix->columns);
    for (slong i = 0; i < matrix->rows; i++) {
        for (slong k = 0; k < relations[i].length; k++) {
            slong cell = i * matrix->columns + bl_field_gather(field, relations[i].terms[k]);
            bl_element_set(domain, bl_element_at(domain, matrix->entries, cell),
                           bl_element_at(domain, relations[i].entries, k));
        }
    }
    for (slong j = 0; j < field->count; j++) {
        bl_indices_push(&matrix->terms, field->gathered[j]);
    }
    return BL_OK;
}

/* With A pivots + B others = 0 and A X = d B, the pivots are X others / -d. */
static bl_status read_tails(bl_echelon *echelon, const block *matrix, const void *denominator)
{
    bl_field *field = echelon->field;
    const bl_domain *domain = &field->domain;
    slong others = matrix->terms.length - matrix->rows;
    for (slong i = 0; i < matrix->rows; i++) {
        BL_TRY(bl_poll(field->context));
        void *entries = bl_elements_new(domain, others + 1);
        for (slong j = matrix->rows; j < matrix->terms.length; j++) {
            bl_element_set(
                domain,
                bl_element_at(domain, entries, bl_field_gather(field, matrix->terms.items[j])),
                bl_element_at(domain, matrix->entries, i * matrix->columns + j));
        }
        void *last = bl_element_at(domain, entries, others);
        bl_element_set_si(domain, last, -1);
        bl_element_mul(domain, last, last, denominator);
        bl_sparse tail;
        bl_sparse_from_sum(&tail, entries, field);
        append(echelon, matrix->terms.items[i], tail);
    }
    return BL_OK;
}

bl_status bl_echelon_solve(bool *regular, bl_echelon *echelon, const bl_sparse *relations,
                           const slong *pivots, slong count)
{
    bl_field *field = echelon->field;
    *regular = true;
    if (count == 0) {
        return BL_OK;
    }
    block matrix = {.rows = count};
    void *denominator = bl_elements_new(&field->domain, 1);
    bl_status status = fill_block(&matrix, relations, pivots, field);
    bl_field_end_sum(field);
    if (status == BL_OK) {
        status = bl_elements_solve(&field->domain, regular, denominator, matrix.entries, count,
                                   matrix.columns, field->context);
    }
    if (status == BL_OK && *regular) {
        if (field->domain.kind == BL_FUNCTIONS) {
            fmpz_poly_factor_insert(field->divisors, denominator, 1);
        }
        status = read_tails(echelon, &matrix, denominator);
    }
    bl_elements_free(&field->domain, denominator, 1);
    bl_elements_free(&field->domain, matrix.entries, count * matrix.columns);
    bl_free(matrix.terms.items);
    return status;
}
