#include "quotient/factor_ring.h"

#include "core/random.h"

void bl_subspace_init(bl_subspace *space, slong size, slong extra, nmod_t mod)
{
    *space = (bl_subspace){.pivots = BL_NEW(slong, size), .size = size};
    nmod_mat_init(space->rows, size + 1, size + extra, mod.n);
}

void bl_subspace_clear(bl_subspace *space)
{
    nmod_mat_clear(space->rows);
    bl_free(space->pivots);
}

bool bl_subspace_absorb(bl_subspace *space, nmod_mat_t coordinates, slong column)
{
    nmod_t mod = space->rows->mod;
    slong width = nmod_mat_ncols(space->rows);
    ulong *vector = bl_residue_row(space->rows, space->rank);
    for (slong i = 0; i < space->rank; i++) {
        ulong factor = vector[space->pivots[i]];
        if (factor != 0) {
            _nmod_vec_scalar_addmul_nmod(vector, bl_residue_row(space->rows, i), width,
                                         nmod_neg(factor, mod), mod);
        }
        if (coordinates != NULL) {
            nmod_mat_entry(coordinates, i, column) = factor;
        }
    }
    slong pivot = 0;
    while (pivot < space->size && vector[pivot] == 0) {
        pivot++;
    }
    if (pivot == space->size) {
        return false;
    }
    if (coordinates != NULL) {
        nmod_mat_entry(coordinates, space->rank, column) = vector[pivot];
    }
    _nmod_vec_scalar_mul_nmod(vector, vector, width, nmod_inv(vector[pivot], mod), mod);
    space->pivots[space->rank++] = pivot;
    return true;
}

void bl_factor_ring_init(bl_factor_ring *part, slong size, slong nvars, nmod_t mod)
{
    *part = (bl_factor_ring){mod, nvars, size, .matrices = BL_NEW(nmod_mat_struct, nvars)};
    for (slong j = 0; j < part->nvars; j++) {
        nmod_mat_init(part->matrices + j, size, size, part->mod.n);
    }
}

void bl_factor_ring_clear(bl_factor_ring *part)
{
    for (slong j = 0; j < part->nvars; j++) {
        nmod_mat_clear(part->matrices + j);
    }
    bl_free(part->matrices);
}

bl_status bl_subspace_close(bl_subspace *ideal, bl_factor_ring *actions, const bl_factor_ring *part,
                            bl_context *context)
{
    for (slong i = 0; i < ideal->rank; i++) {
        for (slong j = 0; j < part->nvars; j++) {
            BL_TRY(bl_poll(context));
            nmod_mat_mul_nmod_vec(bl_residue_row(ideal->rows, ideal->rank), part->matrices + j,
                                  bl_residue_row(ideal->rows, i), part->size);
            bl_subspace_absorb(ideal, actions != NULL ? actions->matrices + j : NULL, i);
        }
    }
    return BL_OK;
}

/* Of a variable, or for -1 of the combination. */
static void element_matrix(nmod_mat_t matrix, const bl_factor_ring *part, slong variable)
{
    nmod_mat_init(matrix, part->size, part->size, part->mod.n);
    for (slong j = 0; j < part->nvars; j++) {
        ulong weight = variable < 0 ? bl_mix((ulong)j) % part->mod.n : j == variable;
        for (slong i = 0; weight != 0 && i < part->size; i++) {
            _nmod_vec_scalar_addmul_nmod(bl_residue_row(matrix, i),
                                         bl_residue_row(part->matrices + j, i), part->size, weight,
                                         part->mod);
        }
    }
}

/* Each row of the subspace carries the polynomial in the element that gives it. */
bl_status bl_powers_init(bl_powers *x, const bl_factor_ring *part, slong variable,
                         bl_context *context)
{
    slong size = part->size;
    nmod_mat_t matrix;
    bl_subspace space;
    element_matrix(matrix, part, variable);
    bl_subspace_init(&space, size, size + 1, part->mod);
    nmod_mat_init(x->powers, size + 1, size, part->mod.n);
    nmod_poly_init(x->minimal, part->mod.n);
    nmod_poly_factor_init(x->factors);
    nmod_mat_entry(x->powers, 0, part->one) = 1;
    bl_status status = BL_OK;
    for (slong power = 0; status == BL_OK; power++) {
        _nmod_vec_set(bl_residue_row(space.rows, power), bl_residue_row(x->powers, power), size);
        nmod_mat_entry(space.rows, power, size + power) = 1;
        if (!bl_subspace_absorb(&space, NULL, 0)) {
            break;
        }
        nmod_mat_mul_nmod_vec(bl_residue_row(x->powers, power + 1), matrix,
                              bl_residue_row(x->powers, power), size);
        status = bl_progress(context, "minimal polynomials", power, size);
    }
    if (status == BL_OK) {
        for (slong power = 0; power <= space.rank; power++) {
            nmod_poly_set_coeff_ui(x->minimal, power,
                                   nmod_mat_entry(space.rows, space.rank, size + power));
        }
        nmod_poly_factor(x->factors, x->minimal);
    }
    bl_subspace_clear(&space);
    nmod_mat_clear(matrix);
    return status;
}

void bl_powers_clear(bl_powers *x)
{
    nmod_mat_clear(x->powers);
    nmod_poly_clear(x->minimal);
    nmod_poly_factor_clear(x->factors);
}

void bl_powers_evaluate(ulong *value, const bl_powers *x, const nmod_poly_t polynomial)
{
    slong size = nmod_mat_ncols(x->powers);
    _nmod_vec_zero(value, size);
    for (slong i = 0; i < nmod_poly_length(polynomial); i++) {
        _nmod_vec_scalar_addmul_nmod(value, bl_residue_row(x->powers, i), size,
                                     nmod_poly_get_coeff_ui(polynomial, i), x->powers->mod);
    }
}

void bl_powers_cofactor(ulong *value, const bl_powers *x, slong factor, slong exponent)
{
    nmod_poly_t divisor;
    nmod_poly_t cofactor;
    nmod_poly_init(divisor, x->powers->mod.n);
    nmod_poly_init(cofactor, x->powers->mod.n);
    nmod_poly_pow(divisor, x->factors->p + factor, (ulong)exponent);
    nmod_poly_div(cofactor, x->minimal, divisor);
    bl_powers_evaluate(value, x, cofactor);
    nmod_poly_clear(divisor);
    nmod_poly_clear(cofactor);
}
