/* Zeros of a basis that is known only up to balls. Where the Gershgorin discs of a combination of
 * commuting matrices are disjoint, disc i holds one simple eigenvalue, whose eigenvector v has
 * |v_k| <= v_i = 1 and is an eigenvector of each matrix M. So that zero's coordinate, (M v)_i, lies
 * in disc i of M. */
#include "zeros/routes.h"

#include "zeros/traces.h"

enum {
    /* Combinations of the matrices. If so many fail, the likely cause is the width of the balls. */
    ATTEMPTS = 3,
    /* Arb's eigensolver cannot be interrupted, and balls of a few digits fail long before this. */
    MOST_TERMS = 64
};

typedef struct {
    const bl_prebasis *basis;
    acb_mat_t matrix, vectors, inverse, scratch;
    acb_ptr separating, coordinates; /* discs */
} eigensystem;

static void add_matrix(acb_mat_t sum, const bl_prebasis *basis, slong variable, slong weight)
{
    for (slong column = 0; column < basis->size; column++) {
        const bl_column *form = basis->forms + bl_prebasis_multiple(basis, column, variable);
        for (slong row = 0; row < basis->size; row++) {
            arb_addmul_si(acb_realref(acb_mat_entry(sum, row, column)), bl_column_at(form, row),
                          weight, basis->domain.precision);
        }
    }
}

/* Brings the matrix to the basis of guessed eigenvectors, and encloses its Gershgorin discs. */
static void find_discs(acb_ptr discs, eigensystem *work)
{
    slong precision = work->basis->domain.precision;
    acb_mat_mul(work->scratch, work->inverse, work->matrix, precision);
    acb_mat_mul(work->matrix, work->scratch, work->vectors, precision);
    mag_t size;
    mag_init(size);
    for (slong i = 0; i < work->basis->size; i++) {
        acb_set(discs + i, acb_mat_entry(work->matrix, i, i));
        for (slong k = 0; k < work->basis->size; k++) {
            if (k != i) {
                acb_get_mag(size, acb_mat_entry(work->matrix, i, k));
                acb_add_error_mag(discs + i, size);
            }
        }
    }
    mag_clear(size);
}

/* Then a disc that meets the real line holds its own conjugate, and the others are not real. */
static bool is_apart(const eigensystem *work, slong index)
{
    acb_srcptr disc = work->separating + index;
    acb_t mirrored;
    acb_init(mirrored);
    acb_conj(mirrored, disc);
    bool apart = acb_is_finite(disc);
    for (slong i = 0; apart && i < work->basis->size; i++) {
        apart = i == index || (!acb_overlaps(disc, work->separating + i) &&
                               !(arb_contains_zero(acb_imagref(disc)) &&
                                 acb_overlaps(mirrored, work->separating + i)));
    }
    acb_clear(mirrored);
    return apart;
}

static bool diagonalise(eigensystem *work, slong attempt)
{
    const bl_prebasis *basis = work->basis;
    acb_mat_zero(work->matrix);
    for (slong j = 0; j < basis->nvars; j++) {
        add_matrix(work->matrix, basis, j, bl_trial_weight(attempt, j));
    }
    acb_mat_get_mid(work->scratch, work->matrix);
    acb_mat_approx_eig_qr(work->separating, NULL, work->vectors, work->scratch, NULL, 0,
                          basis->domain.precision);
    acb_mat_get_mid(work->vectors, work->vectors);
    bool proved = acb_mat_inv(work->inverse, work->vectors, basis->domain.precision);
    if (proved) {
        find_discs(work->separating, work);
    }
    for (slong i = 0; proved && i < basis->size; i++) {
        proved = is_apart(work, i);
    }
    return proved;
}

static bl_status append_zeros(bl_value *zeros, eigensystem *work, slong digits, bl_context *context)
{
    const bl_prebasis *basis = work->basis;
    bl_value **points = BL_NEW(bl_value *, basis->size);
    for (slong i = 0; i < basis->size; i++) {
        points[i] = bl_value_new_list();
    }
    bl_status status = BL_OK;
    for (slong j = 0; status == BL_OK && j < basis->nvars; j++) {
        acb_mat_zero(work->matrix);
        add_matrix(work->matrix, basis, j, 1);
        find_discs(work->coordinates, work);
        for (slong i = 0; i < basis->size; i++) {
            acb_ptr value = work->coordinates + i;
            if (arb_contains_zero(acb_imagref(work->separating + i))) {
                arb_zero(acb_imagref(value));
            }
            bl_list_append(points[i], bl_complex_ball_to_value(value, digits));
        }
        status = bl_poll(context);
    }
    for (slong i = 0; i < basis->size; i++) {
        bl_list_append(zeros, bl_zero_to_value(points[i], 1));
    }
    bl_free(points);
    return status;
}

static bl_status attempt_all(bl_value *zeros, eigensystem *work, slong digits, bl_context *context)
{
    for (slong attempt = 0; attempt < ATTEMPTS; attempt++) {
        BL_TRY(bl_poll(context));
        if (diagonalise(work, attempt)) {
            return append_zeros(zeros, work, digits, context);
        }
    }
    return BL_FAIL(context, BL_BAD_INPUT,
                   "the coefficients of this basis are enclosures, which do not tell its zeros "
                   "apart; compute the basis with --exact");
}

bl_status bl_enclose_zeros(bl_value *zeros, const bl_prebasis *basis, slong digits,
                           bl_context *context)
{
    slong size = basis->size;
    if (size > MOST_TERMS) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "the zeros of a basis on over %d terms need exact coefficients; compute the "
                       "basis with --exact",
                       MOST_TERMS);
    }
    eigensystem work = {
        .basis = basis, .separating = _acb_vec_init(size), .coordinates = _acb_vec_init(size)};
    acb_mat_struct *matrices[] = {work.matrix, work.vectors, work.inverse, work.scratch};
    for (size_t i = 0; i < BL_COUNT_OF(matrices); i++) {
        acb_mat_init(matrices[i], size, size);
    }
    bl_status status = attempt_all(zeros, &work, digits, context);
    for (size_t i = 0; i < BL_COUNT_OF(matrices); i++) {
        acb_mat_clear(matrices[i]);
    }
    _acb_vec_clear(work.separating, size);
    _acb_vec_clear(work.coordinates, size);
    return status;
}
