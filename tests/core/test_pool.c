#include "core/pool.h"
#include "support/test.h"

/* The long numbers own memory, so the leak checker sees any array that is not cleared. */
TEST(a_pool_gives_zeros_and_can_be_used_again)
{
    bl_pool pool = {0};
    for (slong length = 0; length < 3; length++) {
        double *doubles = bl_pool_doubles(&pool, length);
        slong *indices = bl_pool_indices(&pool, length);
        fmpz *integers = bl_pool_integers(&pool, length);
        fmpq *rationals = bl_pool_rationals(&pool, length);
        arb_ptr balls = bl_pool_balls(&pool, length);
        arb_mat_struct *matrix = bl_pool_ball_matrix(&pool, length, 2);
        mag_ptr mags = bl_pool_mags(&pool, length);
        fmpz_mat_struct *whole = bl_pool_integer_matrix(&pool, length, 2);
        fmpq_mat_struct *fractions = bl_pool_rational_matrix(&pool, length, 2);
        ck_assert(fmpz_mat_is_zero(whole) && fmpq_mat_is_zero(fractions));
        for (slong i = 0; i < length; i++) {
            ck_assert(doubles[i] == 0 && indices[i] == 0 && fmpz_is_zero(integers + i));
            ck_assert(fmpq_is_zero(rationals + i) && fmpq_is_canonical(rationals + i));
            ck_assert(arb_is_zero(balls + i) && arb_is_zero(arb_mat_entry(matrix, i, 1)));
            fmpz_fac_ui(integers + i, 200);
            fmpq_add_fmpz(rationals + i, rationals + i, integers + i);
            ck_assert(mag_is_zero(mags + i));
            fmpz_set(fmpz_mat_entry(whole, i, 1), integers + i);
            fmpq_set(fmpq_mat_entry(fractions, i, 1), rationals + i);
            arb_set_fmpz(balls + i, integers + i);
            arb_set_fmpz(arb_mat_entry(matrix, i, 1), integers + i);
        }
        bl_pool_clear(&pool);
        ck_assert_ptr_null(pool.latest);
    }
}
