/* An envelope is an ellipsoid around the vectors of monomials m(u), for u in the unit ball or cube.
 * With a polynomial's low Taylor coefficients t, it bounds the change t . m(u) as one norm, where
 * the plain quadratic test adds a norm for each degree. docs/proofs.md proves this.
 *
 * Its parameters are square matrices: an F for each constraint q >= 0 of the ball or cube, and a
 * last one that changes no value. They give the form m^T P m = sum q |F^T m|^2 >= 0. Where that
 * describes an ellipsoid, it is a multiple of 1 - sum f_j(u)^2. */
#ifndef BL_STABILITY_PROVE_ENVELOPE_H
#define BL_STABILITY_PROVE_ENVELOPE_H

#include "local/taylor.h"

#include <jansson.h>

/* What the envelopes of all the points share. Start from {0}, which stands for no envelopes. */
typedef struct {
    slong nvars, degree;
    bool ball;
    bl_terms terms;         /* up to twice the degree, by degree, in the model's variables */
    slong size, lower_size; /* how many have at most the degree, and how many less */
    slong constraints, parameters;
    /* Matrices are indexed by places: 1 has the last, and term j > 0 has the place j - 1. */
    slong *products;   /* [place * size + place]: a term */
    double *pairs;     /* for each term, how many pairs of places have it as their product */
    double *workspace; /* so a family serves one thread */
} bl_envelopes;

/* One of them. The columns of the lower triangular `forms` are the f_j, and then 1. So `inverse`
 * takes t to the coefficients on the f_j, and last the constant. */
typedef struct {
    double *forms, *inverse;
    double scale; /* m^T P m = scale (1 - sum f_j^2) */
} bl_envelope;

/* How many monomials an envelope of that degree has. 0 where it would gain nothing on this model,
 * or cost too much on any. */
slong bl_envelope_size(const bl_taylor *model, slong degree);
void bl_envelopes_init(bl_envelopes *family, const bl_taylor *model, slong degree);
void bl_envelopes_clear(bl_envelopes *family);
/* For each place, the model's row, or -1 for a term outside the order ideal. */
void bl_envelopes_rows(slong *rows, const bl_envelopes *family, const bl_taylor *model);

/* The parameters of sum shares[place] * m_place^2 <= about 1, with the plain test's multinomials.
 */
void bl_envelope_start(double *parameters, const bl_envelopes *family, const double *shares);
/* False if the parameters describe no ellipsoid. */
bool bl_envelope_set(bl_envelope *envelope, const bl_envelopes *family, const double *parameters);
/* The gradient in the parameters of a function whose gradient in the form 1 - sum f_j^2 is the
 * symmetric `pull`, written in the f_j and 1. Destroys it. */
void bl_envelope_gradient(double *gradient, double *pull, const bl_envelope *envelope,
                          const bl_envelopes *family, const double *parameters);

/* Rounds the envelope and widens it until sum f_j^2 <= 1 is proved. Returns a bound e such that
 * `inverse` times t, found in doubles, describes t . m(u) to within e sum |t_j|. Unless it is NULL,
 * `proof` gets the envelope as a certificate holds it. */
double bl_envelope_certify(bl_envelope *envelope, json_t **proof, const bl_envelopes *family,
                           const double *parameters);
/* The terms of the places, as lists of the claim's exponents. */
json_t *bl_envelopes_json(const bl_envelopes *family, const bl_taylor *model);

#endif
