#include "terms/terms.h"

#include "core/random.h"

/* The slot that holds the term divided by a variable (by none, for -1), or the empty one where that
 * belongs. */
static inline slong *slot_of(const bl_terms *terms, const bl_exponent *term, slong variable)
{
    uint64_t hash = 0;
    for (slong j = 0; j < terms->nvars; j++) {
        hash = bl_hash_step(hash, (uint64_t)(term[j] - (j == variable)));
    }
    uint64_t mask = 2 * (uint64_t)terms->capacity - 1;
    for (;; hash++) {
        slong *slot = &terms->slots[hash & mask];
        slong j = 0;
        while (*slot >= 0 && j < terms->nvars &&
               bl_terms_at(terms, *slot)[j] == term[j] - (j == variable)) {
            j++;
        }
        if (*slot < 0 || j == terms->nvars) {
            return slot;
        }
    }
}

static void reindex(bl_terms *terms)
{
    for (slong i = 0; i < 2 * terms->capacity; i++) {
        terms->slots[i] = -1;
    }
    for (slong i = 0; i < terms->length; i++) {
        *slot_of(terms, bl_terms_at(terms, i), -1) = i;
    }
}

void bl_terms_init(bl_terms *terms, slong nvars)
{
    *terms = (bl_terms){.nvars = nvars};
}

void bl_terms_init_set(bl_terms *terms, const bl_terms *source)
{
    bl_terms_init(terms, source->nvars);
    bl_terms_add_all(terms, source);
}

void bl_terms_clear(bl_terms *terms)
{
    bl_free(terms->exponents);
    bl_free(terms->slots);
    bl_terms_init(terms, terms->nvars);
}

void bl_terms_truncate(bl_terms *terms, slong length)
{
    /* Last in, first out leaves no gap in any probe sequence. */
    while (terms->length > length) {
        *slot_of(terms, bl_terms_at(terms, --terms->length), -1) = -1;
    }
}

void bl_terms_set(bl_terms *terms, const bl_terms *source)
{
    if (terms != source) {
        bl_terms_clear(terms);
        bl_terms_init_set(terms, source);
    }
}

slong bl_terms_find(const bl_terms *terms, const bl_exponent *term)
{
    return terms->length == 0 ? -1 : *slot_of(terms, term, -1);
}

slong bl_terms_find_quotient(const bl_terms *terms, const bl_exponent *term, slong variable)
{
    return terms->length == 0 || term[variable] == 0 ? -1 : *slot_of(terms, term, variable);
}

slong bl_terms_add(bl_terms *terms, const bl_exponent *term)
{
    if (terms->length == terms->capacity) {
        terms->capacity = FLINT_MAX(8, 2 * terms->capacity);
        BL_RESIZE(terms->exponents, bl_exponent, terms->capacity * terms->nvars);
        BL_RESIZE(terms->slots, slong, 2 * terms->capacity);
        reindex(terms);
    }
    slong *slot = slot_of(terms, term, -1);
    if (*slot < 0) {
        *slot = terms->length++;
        BL_COPY(terms->exponents + *slot * terms->nvars, term, terms->nvars);
    }
    return *slot;
}

void bl_terms_add_all(bl_terms *terms, const bl_terms *source)
{
    for (slong i = 0; i < source->length; i++) {
        bl_terms_add(terms, bl_terms_at(source, i));
    }
}

/* qsort passes no context, so each key carries it. */
typedef struct {
    const bl_exponent *term;
    slong nvars;
    const bl_ordering *ordering;
} sort_key;

static int compare_keys(const void *left, const void *right)
{
    const sort_key *first = left;
    const sort_key *second = right;
    return bl_term_compare(first->term, second->term, first->nvars, *first->ordering);
}

void bl_terms_sort(bl_terms *terms, bl_ordering ordering)
{
    sort_key *keys = BL_NEW(sort_key, terms->length);
    for (slong i = 0; i < terms->length; i++) {
        keys[i] = (sort_key){bl_terms_at(terms, i), terms->nvars, &ordering};
    }
    qsort(keys, (size_t)terms->length, sizeof *keys, compare_keys);
    bl_terms sorted;
    bl_terms_init(&sorted, terms->nvars);
    for (slong i = 0; i < terms->length; i++) {
        bl_terms_add(&sorted, keys[i].term);
    }
    bl_free(keys);
    bl_terms_clear(terms);
    *terms = sorted;
}

slong bl_terms_max_degree(const bl_terms *terms)
{
    slong degree = 0;
    for (slong i = 0; i < terms->length; i++) {
        degree = FLINT_MAX(degree, bl_terms_degree(terms, i));
    }
    return degree;
}

bool bl_terms_contain(const bl_terms *terms, const bl_terms *subset)
{
    slong left = subset->length;
    while (left > 0 && bl_terms_find(terms, bl_terms_at(subset, left - 1)) >= 0) {
        left--;
    }
    return left == 0;
}

bool bl_terms_agree(const bl_terms *left, const bl_terms *right)
{
    return left->length == right->length && bl_terms_contain(left, right);
}
