/* The basis in powers of z, with integer coefficients, as a certificate holds it. */
#include "local/taylor.h"

/* Multiplies out the nested form c_0 + f_0 (c_1 + f_1 (...)) of each chain in one variable. */
static void multiply_out(arb_ptr polynomial, const bl_taylor *model, slong v, slong precision)
{
    arb_t root;
    arb_t stretch;
    arb_init(root);
    arb_init(stretch);
    for (slong level = model->powers.tree.degrees[v]; level > 0; level--) {
        arb_set_d(root, model->roots[v * bl_taylor_degree(model) + level - 1]);
        arb_set_d(stretch, model->stretches[v * bl_taylor_degree(model) + level - 1]);
        for (slong j = 1; j < model->size; j++) {
            if (bl_taylor_exponent(model, j, v) >= level) {
                arb_mul(polynomial + j, polynomial + j, stretch, precision);
                arb_submul(polynomial + bl_term_tree_quotient(&model->powers.tree, j, v),
                           polynomial + j, root, precision);
            }
        }
    }
    arb_clear(root);
    arb_clear(stretch);
}

static bool is_sharp(arb_srcptr polynomial, slong length)
{
    for (slong j = 0; j < length; j++) {
        if (mag_cmp_2exp_si(arb_radref(polynomial + j), -BL_BASIS_BITS) > 0) {
            return false;
        }
    }
    return true;
}

static void from_products(arb_ptr polynomial, const bl_taylor *model, slong index)
{
    slong precision = BL_BASIS_BITS + bl_taylor_degree(model);
    do {
        precision *= 2;
        for (slong j = 0; j < model->size; j++) {
            arb_set_d(polynomial + j, model->basis[j * model->size + index]);
        }
        for (slong v = 0; v < model->nvars; v++) {
            multiply_out(polynomial, model, v, precision);
        }
    } while (!is_sharp(polynomial, model->size));
}

void bl_taylor_export(fmpq *coefficients, const bl_taylor *model, slong index)
{
    arb_ptr polynomial = _arb_vec_init(model->size);
    if (model->precision == 0) {
        from_products(polynomial, model, index);
    }
    for (slong j = 0; j < model->size; j++) {
        arb_srcptr entry =
            model->precision == 0 ? polynomial + j : arb_mat_entry(model->ball_basis, j, index);
        arf_get_fmpz_fixed_si(fmpq_numref(coefficients + j), arb_midref(entry), -BL_BASIS_BITS);
    }
    _arb_vec_clear(polynomial, model->size);
}
