/* How the terms of an order ideal divide each other. */
#ifndef BL_TERMS_TREE_H
#define BL_TERMS_TREE_H

#include "terms/terms.h"

/* For one of the terms and each variable, the index of their quotient, or -1. */
void bl_terms_quotients(slong *quotients, const bl_terms *terms, slong index);

/* Each term but 1 is its parent times the last variable that divides it. It is enough that the
 * terms be connected to 1: the variable is then the last whose quotient is among them. */
typedef struct {
    const bl_terms *terms; /* borrowed */
    slong length;
    slong *quotients; /* those of each term in turn */
    slong *parent, *variable;
    slong *degrees; /* the highest in each variable */
} bl_term_tree;

void bl_term_tree_init(bl_term_tree *tree, const bl_terms *order_ideal);
/* Harmless on a zeroed struct. */
void bl_term_tree_clear(bl_term_tree *tree);

static inline slong bl_term_tree_quotient(const bl_term_tree *tree, slong term, slong variable)
{
    return tree->quotients[term * tree->terms->nvars + variable];
}

#endif
