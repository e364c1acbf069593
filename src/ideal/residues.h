/* The residue ring of some equations, proved. */
#ifndef BL_IDEAL_RESIDUES_H
#define BL_IDEAL_RESIDUES_H

#include "ideal/span.h"
#include "quotient/quotient.h"

/* It points into itself, so it must not be moved. */
typedef struct {
    bl_field exact, modular;
    bl_generators generators;
    bool proved; /* else patience ran out or the basis is not wanted, and the rest is a prime's
                    guess */
    bl_groebner *basis;
    bl_terms corners;
    slong unbounded;      /* a variable that takes infinitely many values, or -1 */
    bl_terms order_ideal; /* if there is none such: the terms that no corner divides */
    bl_span_counts counts;
} bl_residues;

/* The field in which rows and pivots are chosen. A prime field is its own guide, and never errs. */
static inline bl_field *bl_residues_guide(bl_residues *residues)
{
    return residues->exact.domain.kind == BL_PRIME_FIELD ? &residues->exact : &residues->modular;
}

/* From equations that were checked. Clear the ring even if this fails. */
bl_status bl_residues_init(bl_residues *residues, const bl_value *equations, ulong characteristic,
                           const bl_strategy *strategy, bl_context *context);
void bl_residues_clear(bl_residues *residues);

/* BL_BAD_INPUT, with a message that says what is proved of the dimension, for a ring that has an
 * unbounded variable. */
bl_status bl_refuse_infinite(const bl_residues *residues, const bl_value *equations);

/* The residue ring written in some terms. The terms of each row are numbered by their places. */
typedef struct {
    bl_terms terms, border; /* ascending */
    bl_sparse *forms;       /* of the border; NULL unless the terms are a basis of the ring */
    slong dependent;        /* a term that equals `dependence`, in earlier ones; or -1 */
    bl_sparse dependence;
} bl_presentation;

/* The Basis Transformation Algorithm, for as many terms as the order ideal has, and their border.
 * Sets either the forms or the dependence. */
bl_status bl_transform_basis(bl_presentation *ring, bl_residues *residues);
/* Frees those two. */
void bl_presentation_reset(bl_presentation *ring, bl_residues *residues);

/* lead - form, with the lead first and the rest descending. */
bl_value *bl_presentation_polynomial(const bl_presentation *ring, const bl_exponent *lead,
                                     const bl_sparse *form, const bl_domain *domain);
/* These two need the forms, which are over `field`. The first appends to the list. */
bl_status bl_presentation_polynomials(bl_value *list, const bl_presentation *ring,
                                      const bl_field *field);
bl_status bl_presentation_table(bl_prebasis *table, const bl_presentation *ring,
                                const bl_field *field);

/* Replaces `terms` by what the current prime takes for the order ideal in that ordering, ascending.
 */
bl_status bl_guess_order_ideal(bl_terms *terms, bl_ordering ordering, bl_residues *residues);

/* Tries to prove that, with the parameter at a root of the irreducible `factor`, the dimension of
 * the residue ring is no larger than in general. The equations must be defined there. */
bl_status bl_bound_dimension_at(bool *proved, const bl_residues *residues,
                                const fmpz_poly_t factor);

/* The list of the parameter's values at which `basis` is no border basis of the equations. */
bl_status bl_find_failures(bl_value **failures, const bl_residues *residues,
                           const bl_value *equations, const bl_value *basis);

#endif
