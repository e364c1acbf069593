#include "stability/prove/envelope.h"

/* Tuning costs a few times size^3 for each point. This admits the degree 3 in four variables, and 2
 * in seven. Higher degrees than 4 gain less than their slow tuning loses. */
enum { MOST_SIZE = 36, MOST_DEGREE = 4 };
/* A certificate's integers have so many bits, which leaves a negligible residual. */
enum { FORM_BITS = 36 };

slong bl_envelope_size(const bl_taylor *model, slong degree)
{
    slong size = 1;
    for (slong e = 1; e <= degree && size <= MOST_SIZE; e++) {
        size = size * (model->nvars + e) / e;
    }
    bool useful = degree >= 2 && degree <= FLINT_MIN(model->order, MOST_DEGREE);
    return useful && size <= MOST_SIZE ? size : 0;
}

static slong term_at(const bl_envelopes *family, slong place)
{
    return place == family->size - 1 ? 0 : place + 1;
}

static slong place_of(const bl_envelopes *family, slong term)
{
    return term == 0 ? family->size - 1 : term - 1;
}

static slong times_variable(const bl_envelopes *family, slong term, slong v)
{
    return family->products[place_of(family, term) * family->size + v];
}

static slong add_product(bl_terms *terms, slong left, slong right, bl_exponent *product)
{
    for (slong v = 0; v < terms->nvars; v++) {
        product[v] = bl_terms_at(terms, left)[v] + bl_terms_at(terms, right)[v];
    }
    return bl_terms_add(terms, product);
}

void bl_envelopes_init(bl_envelopes *family, const bl_taylor *model, slong degree)
{
    slong nvars = model->nvars;
    *family = (bl_envelopes){
        .nvars = nvars, .degree = degree, .ball = model->claim->tolerance->shape == BL_ELLIPSOID};
    bl_terms *terms = &family->terms;
    bl_exponent *term = BL_NEW(bl_exponent, nvars);
    bl_terms_init(terms, nvars);
    bl_terms_add(terms, term);
    for (slong v = 0; v < nvars; v++) {
        term[v] = 1;
        bl_terms_add(terms, term);
        term[v] = 0;
    }
    for (slong reached = 1; reached < degree; reached++) {
        family->lower_size = terms->length;
        for (slong e = 0; e < family->lower_size * nvars; e++) {
            add_product(terms, e / nvars, 1 + e % nvars, term);
        }
    }
    slong size = family->size = terms->length;
    family->products = BL_NEW(slong, size * size);
    family->pairs = BL_NEW(double, size *size);
    for (slong e = 0; e < size * size; e++) {
        family->products[e] =
            add_product(terms, term_at(family, e / size), term_at(family, e % size), term);
        family->pairs[family->products[e]]++;
    }
    family->constraints = family->ball ? 1 : nvars;
    family->parameters =
        family->constraints * family->lower_size * family->lower_size + size * size;
    family->workspace = BL_NEW(double, 3 * size * size);
    bl_free(term);
}

void bl_envelopes_clear(bl_envelopes *family)
{
    if (family->degree > 0) {
        bl_terms_clear(&family->terms);
    }
    bl_free(family->products);
    bl_free(family->pairs);
    bl_free(family->workspace);
    *family = (bl_envelopes){0};
}

static void to_claim(bl_exponent *term, const bl_envelopes *family, const bl_taylor *model,
                     slong place)
{
    for (slong v = 0; v < family->nvars; v++) {
        term[model->powers.coordinate[v]] = bl_terms_at(&family->terms, term_at(family, place))[v];
    }
}

void bl_envelopes_rows(slong *rows, const bl_envelopes *family, const bl_taylor *model)
{
    bl_exponent *term = BL_NEW(bl_exponent, model->powers.terms.nvars);
    for (slong place = 0; place < family->size; place++) {
        to_claim(term, family, model, place);
        rows[place] = bl_terms_find(&model->powers.terms, term);
    }
    bl_free(term);
}

json_t *bl_envelopes_json(const bl_envelopes *family, const bl_taylor *model)
{
    bl_exponent *term = BL_NEW(bl_exponent, model->powers.terms.nvars);
    json_t *terms = json_array();
    for (slong j = 0; j < family->size; j++) {
        json_t *exponents = json_array();
        to_claim(term, family, model, place_of(family, j));
        for (slong v = 0; v < model->powers.terms.nvars; v++) {
            json_array_append_new(exponents, json_integer(term[v]));
        }
        json_array_append_new(terms, exponents);
    }
    bl_free(term);
    return terms;
}

/* 1 - m^2 telescopes along a chain of divisors of m, into multiples of the constraints. In a ball
 * the chains of one degree do so together. Each F is diagonal. */
void bl_envelope_start(double *parameters, const bl_envelopes *family, const double *shares)
{
    slong lower = family->lower_size;
    double *multinomials = family->workspace;
    /* The shares of a term's multiples in its chains. */
    double *above = multinomials + family->size;
    slong *steps = BL_NEW(slong, family->size); /* the last step of each term's chain */
    BL_ZERO(parameters, family->parameters);
    BL_ZERO(multinomials, 2 * family->size);
    multinomials[0] = 1;
    for (slong e = 0; e < lower * family->nvars; e++) {
        slong term = times_variable(family, e / family->nvars, e % family->nvars);
        multinomials[term] += multinomials[e / family->nvars];
        steps[term] = e;
    }
    for (slong term = family->size - 1; term > 0; term--) {
        slong divisor = steps[term] / family->nvars;
        double share = above[term] + shares[term - 1];
        if (family->ball) {
            above[divisor] = share;
        } else {
            above[divisor] += share;
            parameters[steps[term] % family->nvars * lower * lower + divisor * (lower + 1)] =
                sqrt(share);
        }
    }
    for (slong term = 0; family->ball && term < lower; term++) {
        parameters[term * (lower + 1)] = sqrt(above[term] * multinomials[term]);
    }
    bl_free(steps);
}

/* sum -= q |F^T m|^2 for each constraint q, as a symmetric matrix. */
static void subtract_constraints(double *sum, const bl_envelopes *family, const double *factors)
{
    slong lower = family->lower_size;
    slong size = family->size;
    for (slong c = 0; c < family->constraints; c++, factors += lower * lower) {
        for (slong a = 0; a < lower; a++) {
            for (slong b = 0; b < lower; b++) {
                double entry = bl_dense_dot(factors + a * lower, factors + b * lower, lower);
                sum[place_of(family, a) * size + place_of(family, b)] -= entry;
                for (slong v = c; v < (family->ball ? family->nvars : c + 1); v++) {
                    sum[(times_variable(family, a, v) - 1) * size + times_variable(family, b, v) -
                        1] += entry;
                }
            }
        }
    }
}

/* The coefficients of m^T matrix m. */
static void collect(double *coefficients, const bl_envelopes *family, const double *matrix)
{
    BL_ZERO(coefficients, family->terms.length);
    for (slong e = 0; e < family->size * family->size; e++) {
        coefficients[family->products[e]] += matrix[e];
    }
}

/* The nearest matrix with m^T out m = 0. */
static void project(double *out, const bl_envelopes *family, const double *matrix)
{
    double *means = family->workspace;
    collect(means, family, matrix);
    for (slong term = 0; term < family->terms.length; term++) {
        means[term] /= family->pairs[term];
    }
    for (slong e = 0; e < family->size * family->size; e++) {
        out[e] = matrix[e] - means[family->products[e]];
    }
}

/* -P = T diag(1, .., 1, -scale) T^T is a Cholesky factorisation but for its last pivot. */
bool bl_envelope_set(bl_envelope *envelope, const bl_envelopes *family, const double *parameters)
{
    slong size = family->size;
    double *forms = envelope->forms;
    project(forms, family, parameters + family->parameters - size * size);
    subtract_constraints(forms, family, parameters);
    envelope->scale = -bl_dense_cholesky_but_last(forms, size);
    if (!(envelope->scale > 0)) {
        return false;
    }
    double shrink = 1 / sqrt(envelope->scale);
    for (slong a = 0; a < size; a++) {
        for (slong j = 0; j < size; j++) {
            forms[a * size + j] = j <= a ? forms[a * size + j] * shrink : 0;
        }
    }
    forms[size * size - 1] = 1;
    bl_dense_invert_lower(envelope->inverse, forms, size);
    return true;
}

void bl_envelope_gradient(double *gradient, double *pull, const bl_envelope *envelope,
                          const bl_envelopes *family, const double *parameters)
{
    slong size = family->size;
    slong lower = family->lower_size;
    double *half = family->workspace + size * size;
    bl_dense_multiply(half, pull, envelope->inverse, size, size, size);
    for (slong e = 0; e < size * size; e++) {
        half[e] /= -envelope->scale;
        pull[e] = 0;
    }
    bl_dense_add_symmetric(pull, envelope->inverse, half, size, size); /* the gradient in -P */
    project(gradient + family->parameters - size * size, family, pull);
    for (slong c = 0; c < family->constraints; c++) {
        for (slong a = 0; a < lower; a++) {
            for (slong b = 0; b < lower; b++) {
                double entry = -pull[place_of(family, a) * size + place_of(family, b)];
                for (slong v = c; v < (family->ball ? family->nvars : c + 1); v++) {
                    entry += pull[(times_variable(family, a, v) - 1) * size +
                                  times_variable(family, b, v) - 1];
                }
                half[a * lower + b] = 2 * entry;
            }
        }
        slong first = c * lower * lower;
        bl_dense_multiply(gradient + first, half, parameters + first, lower, lower, lower);
    }
}

/* An integer R with R^2 - sum A_j^2 - sum q |F^T m|^2 >= 0 on the cube, for the columns A_j. The
 * residual's coefficients are sums of far fewer than 2^12 products. Their sizes add up to at most
 * `mass`, so rounding moves them all by less than 2^-40 of that. */
static double find_radius(const bl_envelopes *family, const double *forms, const double *factors)
{
    slong size = family->size;
    slong lower = family->lower_size;
    double *residual = family->workspace + size * size;
    for (slong e = 0; e < size * size; e++) {
        residual[e] = -bl_dense_dot(forms + e / size * size, forms + e % size * size, size - 1);
    }
    subtract_constraints(residual, family, factors);
    double *coefficients = family->workspace;
    collect(coefficients, family, residual);
    double mass = (double)size * bl_dense_dot(forms, forms, size * size) +
                  (double)((family->nvars + 1) * lower) *
                      bl_dense_dot(factors, factors, family->constraints * lower * lower);
    double square = bl_dense_sum_of_sizes(coefficients, family->terms.length) + 0x1p-40 * mass;
    return ceil(sqrt(square) * (1 + 0x1p-40)) + 1;
}

/* Each column as a polynomial, on the first `rows` terms. */
static json_t *columns_json(const double *matrix, slong rows, slong columns, slong row_of_one)
{
    json_t *polynomials = json_array();
    for (slong j = 0; j < columns; j++) {
        json_t *polynomial = json_array();
        for (slong term = 0; term < rows; term++) {
            double entry = matrix[(term + row_of_one) % rows * rows + j];
            json_array_append_new(polynomial, json_integer((json_int_t)entry));
        }
        json_array_append_new(polynomials, polynomial);
    }
    return polynomials;
}

static json_t *envelope_json(const bl_envelopes *family, const double *forms, const double *factors,
                             double radius)
{
    slong size = family->size;
    slong lower = family->lower_size;
    json_t *squares = json_array();
    for (slong c = 0; c < family->constraints; c++) {
        json_array_append_new(squares, columns_json(factors + c * lower * lower, lower, lower, 0));
    }
    return json_pack("{sIsoso}", "radius", (json_int_t)radius, "forms",
                     columns_json(forms, size, size - 1, size - 1), "squares", squares);
}

/* Dividing by the radius, inverting by substitution and multiplying by t each leave an error of at
 * most (size + 4) 2^-53 |forms| |inverse| |t|, and no monomial exceeds 1. */
double bl_envelope_certify(bl_envelope *envelope, json_t **proof, const bl_envelopes *family,
                           const double *parameters)
{
    slong area = family->size * family->size;
    slong length = family->parameters - area;
    double *integers = BL_NEW(double, area + length);
    double *factors = integers + area;
    BL_COPY(integers, envelope->forms, area);
    for (slong e = 0; e < length; e++) {
        factors[e] = parameters[e] / sqrt(envelope->scale);
    }
    bool finite = bl_dense_to_integers(integers, area + length, FORM_BITS);
    double radius = integers[area - 1] = finite ? find_radius(family, integers, factors) : 1;
    if (finite && proof != NULL) {
        *proof = envelope_json(family, integers, factors, radius);
    }
    for (slong e = 0; e < area; e++) {
        envelope->forms[e] = integers[e] / radius;
    }
    bl_free(integers);
    bl_dense_invert_lower(envelope->inverse, envelope->forms, family->size);
    double growth = bl_dense_sum_of_sizes(envelope->forms, area) *
                    bl_dense_sum_of_sizes(envelope->inverse, area);
    return finite ? (double)(family->size + 4) * 0x1p-51 * growth : (double)INFINITY;
}
