/* The certificate checker. It computes with integers and fractions only, searches for nothing, and
 * uses no code of the prover. docs/certificates.md gives the format and docs/proofs.md the proofs.
 *
 * Throughout, BL_BAD_INPUT means that the certificate is invalid, and the message says why. */
#ifndef BL_CHECK_CHECK_H
#define BL_CHECK_CHECK_H

#include "core/pool.h"
#include "values/result.h"

#include <jansson.h>

#define BL_REJECT(checker, ...) BL_FAIL((checker)->context, BL_BAD_INPUT, __VA_ARGS__)

typedef struct {
    bl_context *context;
    bl_pool pool; /* owns every array, so that a check can stop at the first fault it finds */
    double bytes; /* what has been reserved so far */

    json_int_t version;

    /* The claim. */
    bool stable, ball;
    bl_value *variables;
    bl_names names;
    slong count, nvars, size; /* s points, n coordinates, k terms */
    fmpq *points;
    fmpq *radii;
    slong radius_rows; /* 1 or s */
    slong *kept;       /* NULL, or the only points that the proof uses: then `count` is theirs */
    bl_terms terms;    /* each after its divisors */
    slong *lowered;    /* [term * n + v]: the index of term / x_v, or -1 */
    slong *last;       /* for each term but 1, the last variable that divides it */
    slong *degrees;    /* of each term */
    slong *highest;    /* power of each variable */
    slong used;        /* how many terms have degree 1 */
    slong *linear;     /* their indices */
    slong *variable;   /* and their variables */
    fmpq *values;      /* scratch, of length k + 1 */

    /* For a proof of stability. */
    fmpq *factor;      /* on the tolerance, at least 1 */
    fmpq *frame;       /* n centres, then n scales */
    fmpz_mat_t basis;  /* k polynomials in (x - centre) / scale, as columns */
    fmpz *scratch;     /* of length k */
    fmpz **tables;     /* of the points for which bl_check_least has needed them */
    slong rows;        /* how many of the terms are expanded: all, unless the proof has a tail */
    fmpq *derivatives; /* then a bound for the norm of each, in the variables used */
} bl_checker;

/* Adds to what is reserved. Reading the claim reserves for the few arrays that have an entry for
 * each term or variable, and parsing for those with an entry for each member of a list. */
static inline bl_status bl_check_reserve(bl_checker *checker, double bytes)
{
    checker->bytes += bytes;
    return bl_reserve(checker->context, checker->bytes, "checking the certificate");
}

/* What is reserved for an integer, which has a few words of digits. */
#define BL_CHECK_INTEGER_BYTES 64.0

/* read.c. `what` names the place, for messages. */

bl_status bl_check_parse(json_t **root, bl_checker *checker, const char *text);
bool bl_check_says(const json_t *json, const char *text);
/* A member that was new in that version, or NULL. Older versions ignore it, as an unknown key. */
const json_t *bl_check_since(const bl_checker *checker, int version, const json_t *object,
                             const char *key);
bl_status bl_check_length(bl_checker *checker, const json_t *list, slong length, const char *what);
/* In 0 .. end - 1. */
bl_status bl_check_read_index(slong *index, bl_checker *checker, const json_t *json, slong end,
                              const char *what);
bl_status bl_check_read_indices(slong *indices, bl_checker *checker, const json_t *list,
                                slong length, slong end, const char *what);
bl_status bl_check_read_rational(fmpq_t number, bl_checker *checker, const json_t *json,
                                 const char *what);
bl_status bl_check_read_rationals(fmpq *numbers, bl_checker *checker, const json_t *list,
                                  slong length, const char *what);
/* Into a new array. */
bl_status bl_check_read_table(fmpq **numbers, bl_checker *checker, const json_t *list, slong rows,
                              slong columns, const char *what);
typedef enum { BL_ANY_SIGN = -1, BL_NOT_NEGATIVE = 0, BL_POSITIVE = 1 } bl_least_sign;
bl_status bl_check_read_integer(fmpz_t integer, bl_checker *checker, const json_t *json,
                                bl_least_sign sign, const char *what);
bl_status bl_check_read_integers(fmpz *numbers, bl_checker *checker, const json_t *list,
                                 slong length, bl_least_sign sign, const char *what);
/* The proof's k "nodes", which are indices of points, into a new array. */
bl_status bl_check_read_nodes(slong **nodes, bl_checker *checker, const json_t *proof);

/* claim.c */

/* All of it but the verdict. */
bl_status bl_check_read_claim(bl_checker *checker, const json_t *claim);
void bl_check_describe_claim(bl_value *result, const bl_checker *checker);

static inline const fmpq *bl_check_point(const bl_checker *checker, slong point)
{
    return checker->points +
           (checker->kept != NULL ? checker->kept[point] : point) * checker->nvars;
}

static inline const fmpq *bl_check_radii(const bl_checker *checker, slong point)
{
    slong row = checker->kept != NULL ? checker->kept[point] : point;
    return checker->radii + (checker->radius_rows == 1 ? 0 : row) * checker->nvars;
}

/* taylor.c. A polynomial is its k coefficients. */

bl_status bl_check_read_basis(bl_checker *checker, const json_t *basis);
/* How far z_v = (x_v - centre) / scale moves for each unit of u_v. */
void bl_check_slope(fmpq_t slope, const bl_checker *checker, slong point, slong v);

/* The basis in u, where x = point + factor * radii * u, about each of some points. A table has a
 * row for each of the first terms, with its coefficients in the k polynomials. They are integers,
 * less than 1 from the truth. */
typedef struct {
    const slong *points;
    slong count, rows;
    bool unit; /* take z = its value at the point + u instead */
    /* Gets the place of each point in the list, and its table, which it may spoil. */
    bl_status (*visit)(bl_checker *checker, slong place, fmpz *table, void *data);
    void *data;
} bl_expansion;

bl_status bl_check_expand(bl_checker *checker, const bl_expansion *task);

/* tail.c */

/* Lowers the checker's `rows`, if the proof has a "tail". */
bl_status bl_check_read_tail(bl_checker *checker, const json_t *proof);
/* Each adds an upper bound: of the vector's norm, and of the sum of those of the rows left out. */
void bl_check_add_norm(fmpz_t sum, const fmpz *vector, slong length);
void bl_check_add_tail(fmpz_t sum, const bl_checker *checker, slong point, const fmpz *table);

/* definite.c. Reads the lower triangle of a k by k matrix, and spoils it. */

bl_status bl_check_definite(bl_checker *checker, fmpz *form);
bl_status bl_check_is_definite(bool *definite, fmpz *form, slong size, bl_context *context);

/* envelope.c */

typedef struct {
    slong count;      /* 0 where the proof has no envelopes */
    slong *exponents; /* n for each monomial, of which the first is 1 */
    slong *places;    /* of each term among them, or 0 */
    fmpz *forms;      /* scratch */
    fmpz *rows;       /* `count` by k */
} bl_monomials;

bl_status bl_check_read_monomials(bl_monomials *monomials, bl_checker *checker, const json_t *list);
/* Sets the `rows`: the table's rows of those monomials, rewritten on 1 and the envelope's f_j. */
bl_status bl_check_envelope(const bl_monomials *monomials, bl_checker *checker,
                            const json_t *envelope, const fmpz *table);

/* range.c */

void bl_check_root_up(fmpz_t root, const fmpz_t square);
/* A lower bound for sign * sum c_j b_j on a point's neighbourhood, from the bisection `cuts`. */
bl_status bl_check_least(fmpq_t bound, bl_checker *checker, slong point, int sign, const fmpz *c,
                         const char *cuts);

/* witness.c */

bool bl_check_is_zero(const bl_checker *checker, const fmpq *polynomial);
bl_status bl_check_sign_at(int *sign, bl_checker *checker, const fmpq *polynomial,
                           const fmpq *place);

/* fit.c. Checks a whole certificate of a fit, and describes its claim in the result. */

bl_status bl_check_fit(bl_value *result, bl_checker *checker, const json_t *root);

/* The methods, a file each. BL_OK means that the proof proves the claim. */

bl_status bl_check_witness(bl_checker *checker, const json_t *proof);
bl_status bl_check_intervals(bl_checker *checker, const json_t *proof);
bl_status bl_check_dominance(bl_checker *checker, const json_t *proof);
bl_status bl_check_quadratic(bl_checker *checker, const json_t *proof);
bl_status bl_check_signs(bl_checker *checker, const json_t *proof);
bl_status bl_check_cones(bl_checker *checker, const json_t *proof);

/* There is a branch for each pattern of k signs whose last is plus. */
enum { BL_MOST_SIGNS = 31 };
bl_status bl_check_branches(const json_t **branches, bl_checker *checker, const json_t *proof);

static inline int bl_check_sign(size_t pattern, slong place)
{
    return (pattern >> place) % 2 == 1 ? -1 : 1;
}

#endif
