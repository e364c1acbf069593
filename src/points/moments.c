#include "points/moments.h"

bl_status bl_moments_init(bl_moments *moments, const bl_points *points, slong most_bits,
                          bl_context *context)
{
    *moments = (bl_moments){.scratch = BL_NEW(bl_exponent, points->nvars)};
    bl_terms_init(&moments->factors, points->nvars);
    bl_terms_init(&moments->products, points->nvars);
    return bl_grid_init(&moments->grid, points, most_bits, context);
}

void bl_moments_clear(bl_moments *moments)
{
    for (slong i = 0; i < moments->known; i++) {
        fmpq_clear(moments->values + i);
        mag_clear(moments->errors + i);
    }
    bl_grid_clear(&moments->grid);
    bl_terms_clear(&moments->factors);
    bl_terms_clear(&moments->products);
    bl_free(moments->columns);
    bl_free(moments->values);
    bl_free(moments->errors);
    bl_free(moments->scratch);
    *moments = (bl_moments){0};
}

slong bl_moments_index(bl_moments *moments, const bl_exponent *left, const bl_exponent *right)
{
    for (slong j = 0; j < moments->factors.nvars; j++) {
        moments->scratch[j] = left[j] + right[j];
    }
    return bl_terms_find(&moments->products, moments->scratch);
}

/* Appends the terms and their divisors that are not factors yet, ascending. */
static void add_factors(bl_moments *moments, const bl_terms *terms)
{
    bl_terms *factors = &moments->factors;
    slong first = factors->length;
    bl_terms closure;
    bl_terms_init_set(&closure, terms);
    bl_add_divisors(&closure);
    bl_terms_sort(&closure, BL_DEGLEX);
    bl_terms_add_all(factors, &closure);
    bl_terms_clear(&closure);
    BL_RESIZE(moments->columns, bl_index_pair, factors->length);
    for (slong i = first; i < factors->length; i++) {
        bl_index_pair *column = moments->columns + i;
        column->left = bl_terms_earlier_divisor(&column->right, factors, i);
    }
}

static void add_product(bl_index_pair *pairs, bl_moments *moments, const bl_exponent *left,
                        const bl_exponent *right)
{
    if (bl_moments_index(moments, left, right) < 0) {
        slong index = bl_terms_add(&moments->products, moments->scratch);
        pairs[index - moments->known] = (bl_index_pair){bl_terms_find(&moments->factors, left),
                                                        bl_terms_find(&moments->factors, right)};
    }
}

static bl_status make_room(bl_index_pair **pairs, const bl_moments *moments, slong extra,
                           bl_context *context)
{
    slong most = moments->products.length + extra;
    double each = 8 * (double)moments->factors.nvars + 128;
    BL_TRY(bl_reserve(context, (double)most * each, "the moments"));
    BL_RESIZE(*pairs, bl_index_pair, most - moments->known + 1);
    return bl_poll(context);
}

/* Says in `pairs` which factors give each new product. Those from `first` on are new. */
static bl_status add_products(bl_index_pair **pairs, bl_moments *moments, const bl_terms *terms,
                              const bl_terms *partners, slong first, bl_context *context)
{
    for (slong i = 0; i < terms->length; i++) {
        BL_TRY(make_room(pairs, moments, partners->length, context));
        for (slong j = 0; j < partners->length; j++) {
            add_product(*pairs, moments, bl_terms_at(terms, i), bl_terms_at(partners, j));
        }
    }
    const bl_terms *factors = &moments->factors;
    BL_TRY(make_room(pairs, moments, factors->length - first, context));
    for (slong i = first; i < factors->length; i++) {
        add_product(*pairs, moments, bl_terms_at(factors, i), bl_terms_at(factors, i));
    }
    return BL_OK;
}

/* count * size^term, which bounds the sum in units, for the grid and for the true points. */
static void bound_sum(mag_t bound, const bl_grid *grid, const bl_exponent *term)
{
    mag_t power;
    mag_init(power);
    mag_set_ui(bound, (ulong)grid->points->count);
    for (slong j = 0; j < grid->points->nvars; j++) {
        mag_pow_ui(power, grid->axes[j].size, (ulong)term[j]);
        mag_mul(bound, bound, power);
    }
    mag_clear(power);
}

/* Moving coordinate j by a unit changes the sum by at most term[j] * bound / size_j. */
static void bound_error(mag_t error, const bl_grid *grid, const bl_exponent *term,
                        const fmpq_t unit)
{
    mag_t part;
    mag_init(part);
    mag_zero(error);
    for (slong j = 0; j < grid->points->nvars; j++) {
        mag_set_ui(part, grid->axes[j].exact ? 0 : (ulong)term[j]);
        mag_div(part, part, grid->axes[j].size);
        mag_add(error, error, part);
    }
    bound_sum(part, grid, term);
    mag_mul(error, error, part);
    mag_mul_fmpz(error, error, &unit->num);
    mag_div_fmpz(error, error, &unit->den);
    mag_clear(part);
}

static void append_value(bl_moments *moments, const fmpz_t sum)
{
    const bl_grid *grid = &moments->grid;
    const bl_exponent *term = bl_terms_at(&moments->products, moments->known);
    fmpq *value = moments->values + moments->known;
    mag_ptr error = moments->errors + moments->known++;
    fmpq_t power;
    fmpq_init(power);
    fmpq_init(value);
    mag_init(error);
    fmpq_one(value);
    for (slong j = 0; j < grid->points->nvars; j++) {
        if (term[j] > 0) {
            fmpq_pow_si(power, grid->axes[j].unit, term[j]);
            fmpq_mul(value, value, power);
        }
    }
    if (!grid->exact) {
        bound_error(error, grid, term, value);
    }
    fmpq_mul_fmpz(value, value, sum);
    fmpq_clear(power);
}

static bl_status gather(bl_moments *moments, const bl_index_pair *pairs, bl_context *context)
{
    bl_pass pass = {&moments->grid, moments->columns, moments->factors.length, pairs,
                    .product_count = moments->products.length - moments->known};
    mag_t bound;
    mag_init(bound);
    for (slong i = moments->known; i < moments->products.length; i++) {
        bound_sum(bound, &moments->grid, bl_terms_at(&moments->products, i));
        pass.bits = FLINT_MAX(pass.bits, fmpz_get_si(MAG_EXPREF(bound)));
    }
    mag_clear(bound);
    fmpz *sums = _fmpz_vec_init(pass.product_count);
    bl_status status = bl_power_sums(sums, &pass, context);
    BL_RESIZE(moments->values, fmpq, moments->products.length);
    BL_RESIZE(moments->errors, mag_struct, moments->products.length);
    for (slong i = 0; i < pass.product_count && status == BL_OK; i++) {
        append_value(moments, sums + i);
        status = bl_poll(context);
    }
    _fmpz_vec_clear(sums, pass.product_count);
    return status;
}

bl_status bl_moments_extend(bl_moments *moments, const bl_terms *terms, const bl_terms *partners,
                            bl_context *context)
{
    slong first = moments->factors.length;
    add_factors(moments, terms);
    bl_index_pair *pairs = NULL;
    bl_status status = add_products(&pairs, moments, terms, partners, first, context);
    if (status == BL_OK && moments->products.length > moments->known) {
        status = gather(moments, pairs, context);
    }
    bl_free(pairs);
    return status;
}
