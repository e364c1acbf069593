/* The stable span: found modulo a prime, and then derived again exactly. */
#ifndef BL_IDEAL_SPAN_H
#define BL_IDEAL_SPAN_H

#include "ideal/elimination.h"
#include "ideal/groebner.h"
#include "ideal/universe.h"

/* A polynomial that enlarged the span: `variable` times the one that the term `source` leads, or,
 * if variable is -1, generator number `source`. */
typedef struct {
    slong source, variable;
    slong pivot; /* the leading term that it brought */
} bl_find;

typedef struct {
    slong initial_size, final_size; /* of the universe */
    slong extensions;               /* how often V^+ was computed */
    slong enlargements;             /* how often a border that left the universe enlarged it */
} bl_span_counts;

/* The plan holds an echelon basis of V^+, and V is the part whose leading terms are in the
 * universe. Extension k makes its products leading at time 2k and its finds at time 2k + 1. The
 * generators are extension 0. It points into itself, so it must not be moved. */
typedef struct {
    const bl_generators *generators;
    bl_sparse *images; /* of the generators */
    bl_plan plan;
    bl_forms forms;
    bl_echelon echelon;
    bl_universe universe;
    bl_find *finds;
    slong find_count;
    bl_terms corners;  /* the leading terms that no other divides */
    slong last_corner; /* the time at which they last changed */
    bool lowest_first;
    bool degrees_fall; /* some product led to a polynomial of lower degree */
    bl_span_counts counts;
} bl_span;

typedef struct {
    const bl_algorithm *algorithm;
    bl_ordering ordering; /* compatible with the degree */
    slong max_degree;     /* -1 for none */
    double
        patience; /* about the seconds to spend where the solutions seem infinite; 0 for no bound */
    bool lowest_first;  /* an extension multiplies only the new polynomials of the lowest degree */
    bool only_infinite; /* the basis is wanted only if there are infinitely many solutions */
} bl_strategy;

void bl_span_init(bl_span *span, const bl_generators *generators, const bl_strategy *strategy,
                  const bl_domain *domain, bl_field *modular);
void bl_span_clear(bl_span *span);

/* Runs until, modulo the prime, the corners are those of the ideal. Proves nothing. */
bl_status bl_span_run(bl_span *span);

/* Modulo the prime: do the corners lead a Groebner basis of the generators' ideal? */
bl_status bl_span_check(bool *holds, bl_span *span);

typedef enum { BL_REPLAYED, BL_UNLUCKY, BL_SWOLLEN } bl_replay_end;

/* Repeats the finds exactly, into empty forms over the span's plan. Once they are replayed, each
 * corner leads a polynomial that is a combination of the generators. Unless `most_words` is 0, it
 * gives up as swollen at a relation whose numbers are longer. */
bl_status bl_span_replay(bl_replay_end *end, bl_forms *exact, const bl_span *span,
                         double most_words);

#endif
