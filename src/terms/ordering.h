/* Term orderings. Each is a total order in which 1 is the least term and which multiplication
 * respects. Only bl_ordering_is_graded says whether one compares degrees first. */
#ifndef BL_TERMS_ORDERING_H
#define BL_TERMS_ORDERING_H

#include "core/buffer.h"
#include <borderline/value.h>
#include <flint/fmpz_mat.h>

typedef enum {
    BL_ORDER_DEGREVLEX,
    BL_ORDER_DEGLEX,
    BL_ORDER_LEX,
    BL_ORDER_WEIGHTS, /* by weighted degree, then by degrevlex */
    BL_ORDER_BLOCKS,  /* by degrevlex in the first block of variables, then in the next */
    BL_ORDER_MATRIX   /* by weighted degree, for each row of weights in turn */
} bl_ordering_kind;

/* Passed by value. A copy borrows from the ordering that bl_ordering_parse made. */
typedef struct {
    bl_ordering_kind kind;
    /* The rest is zero for the first three kinds, which fit any number of variables. */
    slong nvars, length;
    slong *numbers; /* the weights row by row, or the sizes of the blocks */
    char *name;
} bl_ordering;

#define BL_DEGREVLEX ((bl_ordering){.kind = BL_ORDER_DEGREVLEX})
#define BL_DEGLEX ((bl_ordering){.kind = BL_ORDER_DEGLEX})
#define BL_LEX ((bl_ordering){.kind = BL_ORDER_LEX})

/* From "degrevlex", "deglex", "lex", "weights:1,2,3", "blocks:2,1" or "matrix:1,1;0,-1".
 * BL_BAD_INPUT, with nothing to clear, unless that is a term ordering. */
bl_status bl_ordering_parse(bl_ordering *ordering, const char *text, bl_context *context);
/* A copy that owns its numbers. */
bl_ordering bl_ordering_copy(bl_ordering ordering);
void bl_ordering_clear(bl_ordering *ordering);
/* A text that bl_ordering_parse reads. */
const char *bl_ordering_name(bl_ordering ordering);

/* BL_BAD_INPUT if the ordering was written for another number of variables. */
bl_status bl_ordering_require(bl_ordering ordering, slong nvars, bl_context *context);
/* Is a term of a higher total degree always the larger? */
bool bl_ordering_is_graded(bl_ordering ordering, slong nvars);
/* Fills a square matrix with invertible rows of weights that give the same ordering. */
void bl_ordering_matrix(fmpz_mat_t matrix, bl_ordering ordering);

/* Negative, zero or positive as left is smaller, equal or larger. */
int bl_term_compare(const bl_exponent *left, const bl_exponent *right, slong nvars,
                    bl_ordering ordering);

#endif
