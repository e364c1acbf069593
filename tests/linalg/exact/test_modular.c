#include "core/random.h"
#include "linalg/exact/modular.h"
#include "support/test.h"

#include <flint/nmod_mat.h>
#include <string.h>

/* At both ends of each number of limbs, and of the sums that fit one word. */
static const ulong primes[] = {2,
                               3,
                               32003,
                               2097143,
                               2097169,
                               67108859,
                               67108879,
                               UWORD(4398046511093),
                               UWORD(4398046511119),
                               UWORD(9223372036854775783)};

/* (p - 1)^2 is 1, and no sum is larger. */
TEST_EACH(the_largest_sums_are_exact, primes)
{
    enum { SIDE = 40, INNER = 2100 };
    nmod_t mod;
    nmod_init(&mod, primes[_i]);
    ulong *ones = BL_NEW(ulong, INNER);
    slong *same_row = BL_NEW(slong, INNER);
    slong rows[SIDE];
    for (slong k = 0; k < INNER; k++) {
        ones[k] = mod.n - 1;
        rows[k % SIDE] = k % SIDE;
    }
    bl_modular_view factor = {ones, 0, same_row};
    for (slong side = 1; side <= SIDE; side += SIDE - 1) {
        ulong C[SIDE * SIDE] = {0};
        assert_ok(bl_modular_subtract_product((bl_modular_view){C, side, rows}, factor, factor,
                                              (bl_product_shape){side, INNER, side}, mod,
                                              test_context()));
        for (slong at = 0; at < side * side; at += side + 1) {
            ck_assert_uint_eq(C[at], nmod_neg(INNER % mod.n, mod));
        }
    }
    bl_free(ones);
    bl_free(same_row);
}

TEST_EACH(blocks_agree_with_the_echelon_form_of_flint, primes)
{
    enum { HEIGHT = 300, WIDTH = 260, FIRST = 110 };
    nmod_mat_t A;
    nmod_mat_init(A, HEIGHT, WIDTH, primes[_i]);
    bl_random random = {(uint64_t)_i};
    for (slong at = 0; at < (slong)HEIGHT * WIDTH; at++) {
        ulong *entry = &nmod_mat_entry(A, at / WIDTH, at % WIDTH);
        *entry = at / WIDTH % 50 == 0 ? 0 : bl_random_next(&random) % A->mod.n;
        *entry = at % WIDTH % 7 == 6 ? nmod_add(entry[-1], entry[-5], A->mod) : *entry;
    }
    bl_modular_lu lu;
    bl_modular_lu_init(&lu, HEIGHT, A->mod.n);
    ulong *block = BL_NEW(ulong, HEIGHT * WIDTH);
    bool independent[WIDTH];
    const slong parts[][2] = {{0, FIRST}, {FIRST, WIDTH - FIRST}, {0, WIDTH}};
    for (int part = 0; part < 3; part++) {
        slong first = parts[part][0];
        slong width = parts[part][1];
        for (slong i = 0; i < HEIGHT; i++) {
            memcpy(block + i * width, &nmod_mat_entry(A, i, first), (size_t)width * sizeof(ulong));
        }
        assert_ok(part < 2 ? bl_modular_lu_add_columns(independent + first, &lu, block, width,
                                                       test_context())
                           : bl_modular_lu_solve_columns(block, width, &lu, test_context()));
    }
    ck_assert_int_eq(lu.rank, nmod_mat_rref(A));
    for (slong j = 0, i = 0; j < WIDTH; j++) {
        ck_assert(independent[j] == (nmod_mat_entry(A, i, j) != 0));
        i += independent[j];
    }
    for (slong i = 0; i < lu.rank; i++) {
        ck_assert_mem_eq(block + lu.rows[i] * WIDTH, &nmod_mat_entry(A, i, 0),
                         WIDTH * sizeof(ulong));
    }
    bl_free(block);
    bl_modular_lu_clear(&lu);
    nmod_mat_clear(A);
}
