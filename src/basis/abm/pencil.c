/* The pencil in a nearly orthonormal basis, a row at a time. Only the basis is a guess; what is
 * made from it is enclosed afresh, so that radii do not pile up from row to row. */
#include "basis/abm/pencil.h"

#include <string.h>

/* Arb is hardly quicker on fewer than two words. With rounded coordinates the exact test of
 * dependence needs a new pass over the points, so it waits for the last precision here. */
enum { FIRST_PRECISION = 128, VECTORS_IN_ROW = 4, ROUNDED_PATIENCE = 512 };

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
    return bl_pencil_set_precision(pencil, FIRST_PRECISION);
}

void bl_pencil_clear(bl_pencil *pencil)
{
    for (slong i = 0; i < pencil->row_count; i++) {
        bl_pencil_row *row = pencil->rows + i;
        _arb_vec_clear(row->gram, VECTORS_IN_ROW * (i + 1));
        arb_clear(row->weight);
        arb_clear(row->square);
        mag_clear(row->drift);
        mag_clear(row->defect);
    }
    bl_free(pencil->rows);
    (void)bl_pencil_set_precision(pencil, 0);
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
    for (; pencil->row_count < length; pencil->row_count++) {
        bl_pencil_row *row = pencil->rows + pencil->row_count;
        slong size = pencil->row_count + 1;
        row->gram = _arb_vec_init(VECTORS_IN_ROW * size);
        row->factor = row->gram + size;
        row->basis = row->factor + size;
        row->weighted = row->basis + size;
        arb_init(row->weight);
        arb_init(row->square);
        mag_init(row->drift);
        mag_init(row->defect);
    }
    return BL_OK;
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
            line[j] = j <= i ? rows[i].gram[j] : rows[j].gram[i];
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
        BL_TRY(bl_pencil_set_precision(pencil, (precision + 63) / 64 * 64));
    }
}

void bl_block_init(bl_block *block, const bl_pencil *pencil, const bl_terms *earlier)
{
    slong length = pencil->terms.length;
    *block = (bl_block){.size = 1, .rows = BL_NEW(slong, length)};
    bl_terms_init(&block->terms, pencil->terms.nvars);
    mag_init(block->error);
    bool *joined = BL_NEW(bool, length);
    joined[block->rows[0] = length - 1] = true;
    for (slong i = 0; earlier != NULL && i + 1 < earlier->length; i++) {
        slong row = bl_terms_find(&pencil->terms, bl_terms_at(earlier, i));
        joined[block->rows[block->size++] = row] = true;
    }
    for (slong next = 0; next < block->size && block->size < length; next++) {
        slong i = block->rows[next];
        for (slong j = 0; j < length; j++) {
            if (!joined[j] && !arb_is_zero(pencil->rows[FLINT_MAX(i, j)].gram + FLINT_MIN(i, j))) {
                joined[block->rows[block->size++] = j] = true;
            }
        }
    }
    for (slong i = 0; i < length; i++) {
        if (joined[i]) {
            block->rows[bl_terms_add(&block->terms, bl_terms_at(&pencil->terms, i))] = i;
        }
    }
    bl_free(joined);
}

/* With a defect d <= 1/4, |H^(-1/2) - I| <= d, which moves C = U W U^T by at most 3 d trace(C). */
void bl_block_set_matrix(bl_block *block, const bl_pencil *pencil)
{
    slong size = block->size;
    block->entries = BL_NEW(arb_struct, size * size);
    mag_t part;
    mag_init(part);
    for (slong i = 0; i < size; i++) {
        arb_srcptr weighted = pencil->rows[block->rows[i]].weighted;
        for (slong j = 0; j <= i; j++) {
            block->entries[i * size + j] = block->entries[j * size + i] = weighted[block->rows[j]];
        }
        arb_get_mag(part, block->entries + i * (size + 1));
        mag_add(block->error, block->error, part);
    }
    mag_mul_ui(part, pencil->rows[pencil->terms.length - 1].defect, 3);
    mag_mul(block->error, block->error, part);
    mag_clear(part);
    block->matrix = (bl_symmetric){size, block->entries, block->error};
}

void bl_block_clear(bl_block *block)
{
    bl_free(block->rows);
    bl_free(block->entries);
    bl_terms_clear(&block->terms);
    mag_clear(block->error);
}
