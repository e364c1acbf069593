#include "terms/tree.h"

void bl_terms_quotients(slong *quotients, const bl_terms *terms, slong index)
{
    for (slong v = 0; v < terms->nvars; v++) {
        quotients[v] = bl_terms_find_quotient(terms, bl_terms_at(terms, index), v);
    }
}

void bl_term_tree_init(bl_term_tree *tree, const bl_terms *order_ideal)
{
    slong nvars = order_ideal->nvars;
    slong length = order_ideal->length;
    *tree = (bl_term_tree){.terms = order_ideal,
                           .length = length,
                           .quotients = BL_NEW(slong, length * nvars),
                           .parent = BL_NEW(slong, length),
                           .variable = BL_NEW(slong, length),
                           .degrees = BL_NEW(slong, nvars)};
    for (slong t = 0; t < length; t++) {
        bl_terms_quotients(tree->quotients + t * nvars, order_ideal, t);
        for (slong v = 0; v < nvars; v++) {
            tree->degrees[v] = FLINT_MAX(tree->degrees[v], bl_terms_at(order_ideal, t)[v]);
            if (tree->quotients[t * nvars + v] >= 0) {
                tree->variable[t] = v;
                tree->parent[t] = tree->quotients[t * nvars + v];
            }
        }
    }
}

void bl_term_tree_clear(bl_term_tree *tree)
{
    bl_free(tree->quotients);
    bl_free(tree->parent);
    bl_free(tree->variable);
    bl_free(tree->degrees);
}
