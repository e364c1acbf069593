/* The pencil in a nearly orthonormal basis, a row at a time. Only the basis is a guess; what is
 * made from it is enclosed afresh, so that radii do not pile up from row to row. */
#include "basis/abm/pencil.h"

#include <string.h>

/* Arb is hardly quicker on fewer than two words. With rounded coordinates the exact test of
 * dependence needs a new pass over the points, so it waits for the last precision here. */
enum { FIRST_PRECISION = 128, ROUNDED_PATIENCE = 512 };

/* Unloads the terms. Rounded moments are made anew, to twice the precision. */
static bl_status set_precision(bl_pencil *pencil, slong precision)
{
    pencil->precision = precision;
    bl_terms_truncate(&pencil->terms, 0);
    if (pencil->moments.grid.exact) {
        return BL_OK;
    }
    bl_moments_clear(&pencil->moments);
    return bl_moments_init(&pencil->moments, pencil->points, 2 * precision, pencil->context);
}

bl_status bl_pencil_init(bl_pencil *pencil, const bl_points *points, const bl_options *options,
                         bl_context *context)
{
    *pencil = (bl_pencil){.points = points,
                          .context = context,
                          .gradient = bl_options_is(options, "norm", "gradient")};
    bl_terms_init(&pencil->terms, points->nvars);
    bl_ordering ordering = bl_options_ordering(options);
    BL_TRY(bl_ordering_require(ordering, points->nvars, context));
    if (!bl_ordering_is_graded(ordering, points->nvars)) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "abm works degree by degree, so it needs a degree-compatible ordering, "
                       "which %.60s is not; use degrevlex or deglex",
                       bl_ordering_name(ordering));
    }
    return set_precision(pencil, FIRST_PRECISION);
}

void bl_pencil_clear(bl_pencil *pencil)
{
    bl_pool_clear(&pencil->scratch);
    bl_pool_clear(&pencil->storage);
    bl_free(pencil->rows);
    bl_moments_clear(&pencil->moments);
    bl_moments_clear(&pencil->exact_moments);
    bl_terms_clear(&pencil->terms);
}

static bl_status make_room(bl_pencil *pencil, slong length)
{
    double entry = sizeof(arb_struct) + (double)pencil->precision / 8;
    BL_TRY(bl_reserve(pencil->context, 3 * (double)length * (double)length * entry,
                      "the Gram matrix"));
    if (pencil->row_count < length) {
        BL_RESIZE(pencil->rows, bl_pencil_row, length);
    }
    bl_pool *pool = &pencil->storage;
    while (pencil->row_count < length) {
        slong size = ++pencil->row_count;
        pencil->rows[size - 1] = (bl_pencil_row){
            .gram = bl_pool_balls(pool, size),
            .factor = bl_pool_balls(pool, size),
            .basis = bl_pool_balls(pool, size),
            .weighted = bl_pool_balls(pool, size),
            .weight = bl_pool_balls(pool, 1),
            .square = bl_pool_balls(pool, 1),
            .drift = bl_pool_mags(pool, 1),
            .defect = bl_pool_mags(pool, 1),
        };
    }
    return BL_OK;
}

static arb_srcptr gram_entry(const bl_pencil *pencil, slong i, slong j)
{
    return j <= i ? pencil->rows[i].gram + j : pencil->rows[j].gram + i;
}

/* Forward and back substitution. A factor's diagonal holds the inverse. `line` only borrows. */
static void guess_basis(bl_pencil *pencil, slong last, arb_ptr line)
{
    const bl_pencil_row *rows = pencil->rows;
    arb_ptr factor = rows[last].factor;
    arb_ptr basis = rows[last].basis;
    slong precision = pencil->precision;
    for (slong i = 0; i < last; i++) {
        arb_approx_dot(factor + i, rows[last].gram + i, 1, rows[i].factor, 1, factor, 1, i,
                       precision);
        arf_mul(arb_midref(factor + i), arb_midref(factor + i), arb_midref(rows[i].factor + i),
                precision, ARF_RND_DOWN);
    }
    arb_approx_dot(factor + last, rows[last].gram + last, 1, factor, 1, factor, 1, last, precision);
    arb_get_mid_arb(factor + last, factor + last);
    if (arb_is_positive(factor + last)) {
        arb_rsqrt(factor + last, factor + last, precision);
    } else {
        arb_one(factor + last);
    }
    arb_get_mid_arb(basis + last, factor + last);
    for (slong i = last - 1; i >= 0; i--) {
        for (slong j = i + 1; j <= last; j++) {
            line[j] = rows[j].factor[i];
        }
        arb_approx_dot(basis + i, NULL, 1, line + i + 1, 1, basis + i + 1, 1, last - i, precision);
        arf_mul(arb_midref(basis + i), arb_midref(basis + i), arb_midref(rows[i].factor + i),
                precision, ARF_RND_DOWN);
        mag_zero(arb_radref(basis + i));
    }
}

/* A new row and column add at most drift + |square - 1| to the spectral norm of H - I. */
static void enclose_row(bl_pencil *pencil, slong last, arb_ptr line)
{
    bl_pencil_row *rows = pencil->rows;
    bl_pencil_row *row = rows + last;
    slong precision = pencil->precision;
    arb_ptr image = _arb_vec_init(last + 2);
    arb_ptr entry = image + last + 1;
    for (slong i = 0; i <= last; i++) {
        for (slong j = 0; j <= last; j++) {
            line[j] = *gram_entry(pencil, i, j);
        }
        arb_dot(image + i, NULL, 0, line, 1, row->basis, 1, last + 1, precision);
    }
    mag_zero(row->drift);
    for (slong i = 0; i < last; i++) {
        arb_dot(entry, NULL, 0, rows[i].basis, 1, image, 1, i + 1, precision);
        arb_get_mag(row->defect, entry);
        mag_add(row->drift, row->drift, row->defect);
    }
    arb_dot(row->square, NULL, 0, row->basis, 1, image, 1, last + 1, precision);
    arb_sub_ui(entry, row->square, 1, precision);
    arb_get_mag(row->defect, entry);
    mag_add(row->defect, row->defect, row->drift);
    if (last > 0) {
        mag_add(row->defect, row->defect, rows[last - 1].defect);
    }
    for (slong i = 0; i <= last; i++) {
        arb_mul(image + i, rows[i].weight, row->basis + i, precision);
        arb_dot(row->weighted + i, NULL, 0, rows[i].basis, 1, image, 1, i + 1, precision);
    }
    _arb_vec_clear(image, last + 2);
}

static bool is_accurate(const bl_pencil *pencil, slong length, slong bits)
{
    return length == 0 || mag_cmp_2exp_si(pencil->rows[length - 1].defect, -bits) <= 0;
}

/* Stops after the first row that is not accurate. */
static bl_status add_rows(bl_pencil *pencil, const bl_terms *terms, slong bits)
{
    size_t bytes = (size_t)terms->nvars * sizeof(bl_exponent);
    slong length = 0;
    while (length < FLINT_MIN(terms->length, pencil->terms.length) &&
           memcmp(bl_terms_at(terms, length), bl_terms_at(&pencil->terms, length), bytes) == 0) {
        length++;
    }
    bl_terms_truncate(&pencil->terms, length);
    BL_TRY(make_room(pencil, terms->length));
    for (; length < terms->length && is_accurate(pencil, length, bits); length++) {
        BL_TRY(bl_poll(pencil->context));
        bl_terms_add(&pencil->terms, bl_terms_at(terms, length));
        BL_TRY(bl_pencil_fill_row(pencil, terms));
        arb_ptr line = BL_NEW(arb_struct, length + 1);
        guess_basis(pencil, length, line);
        enclose_row(pencil, length, line);
        bl_free(line);
    }
    return BL_OK;
}

bl_status bl_pencil_load(bool *dependent, bl_pencil *pencil, const bl_terms *terms, slong bits)
{
    *dependent = *dependent || terms->length > pencil->points->count;
    for (bool settled = *dependent;;) {
        BL_TRY(add_rows(pencil, terms, bits));
        if (pencil->terms.length == terms->length && is_accurate(pencil, terms->length - 1, bits)) {
            /* A defect below 1 proves H, and so G, positive definite. */
            settled = settled || is_accurate(pencil, terms->length, 1);
            if (!settled && (pencil->moments.grid.exact || pencil->precision >= ROUNDED_PATIENCE)) {
                BL_TRY(bl_pencil_is_dependent(dependent, pencil, terms));
                settled = true;
            }
            if (*dependent || is_accurate(pencil, terms->length, bits)) {
                return BL_OK;
            }
        }
        slong precision = FLINT_MAX(pencil->precision * 3 / 2, bits + FLINT_BITS);
        BL_TRY(set_precision(pencil, (precision + 63) / 64 * 64));
    }
}

const slong *bl_pencil_block(bl_terms *block, bl_pencil *pencil)
{
    const bl_terms *terms = &pencil->terms;
    bl_terms_add(block, bl_terms_at(terms, terms->length - 1));
    slong *rows = bl_pool_indices(&pencil->scratch, terms->length);
    bool *joined = BL_POOL_NEW(&pencil->scratch, bool, terms->length);
    slong size = 0;
    for (; size < block->length; size++) {
        rows[size] = bl_terms_find(terms, bl_terms_at(block, size));
        joined[rows[size]] = true;
    }
    for (slong next = 0; next < size && size < terms->length; next++) {
        for (slong j = 0; j < terms->length; j++) {
            if (!joined[j] && !arb_is_zero(gram_entry(pencil, rows[next], j))) {
                rows[size++] = j;
                joined[j] = true;
            }
        }
    }
    bl_terms_truncate(block, 0);
    for (slong i = 0; i < terms->length; i++) {
        if (joined[i]) {
            rows[bl_terms_add(block, bl_terms_at(terms, i))] = i;
        }
    }
    return rows;
}

/* With a defect d <= 1/4, |H^(-1/2) - I| <= d, which moves C = U W U^T by at most 3 d trace(C). */
bl_symmetric bl_pencil_matrix(bl_pencil *pencil, const slong *rows, slong size)
{
    arb_ptr borrowed = BL_POOL_NEW(&pencil->scratch, arb_struct, size * size);
    mag_ptr error = bl_pool_mags(&pencil->scratch, 2);
    mag_ptr part = error + 1;
    for (slong i = 0; i < size; i++) {
        for (slong j = 0; j <= i; j++) {
            borrowed[i * size + j] = borrowed[j * size + i] =
                pencil->rows[rows[i]].weighted[rows[j]];
        }
        arb_get_mag(part, borrowed + i * (size + 1));
        mag_add(error, error, part);
    }
    mag_mul_ui(part, pencil->rows[pencil->terms.length - 1].defect, 3);
    mag_mul(error, error, part);
    return (bl_symmetric){size, borrowed, error};
}
