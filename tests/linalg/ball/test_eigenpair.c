#include "linalg/ball/ball.h"
#include "support/test.h"

enum { PRECISION = 600, BITS = 300 };

/* Q D Q for a reflection Q, with D = 2^scale * diag(1, 1 - 2^-gap, smaller ones). Sets `top` to
 * the first column of Q. */
static void build(arb_ptr entries, arb_ptr top, slong size, slong gap, slong scale, uint64_t *seed)
{
    arb_ptr normal = _arb_vec_init(size + 2);
    arb_ptr square = normal + size;
    arb_ptr value = square + 1;
    for (slong i = 0; i < size; i++) {
        arb_set_si(normal + i, 2 * test_random(seed, 100) - 99);
        arb_addmul(square, normal + i, normal + i, PRECISION);
    }
    for (slong k = size - 1; k >= 0; k--) {
        for (slong i = 0; i < size; i++) {
            arb_mul(top + i, normal + i, normal + k, PRECISION);
            arb_div(top + i, top + i, square, PRECISION);
            arb_mul_si(top + i, top + i, -2, PRECISION);
            arb_add_si(top + i, top + i, i == k, PRECISION);
        }
        arb_set_si(value, k == 0 ? 0 : k == 1 ? -1 : -1 - test_random(seed, 64));
        arb_mul_2exp_si(value, value, k == 1 ? -gap : -6);
        arb_add_si(value, value, 1, PRECISION);
        arb_mul_2exp_si(value, value, scale);
        arb_t product;
        arb_init(product);
        for (slong i = 0; i < size * size; i++) {
            arb_mul(product, top + i / size, top + i % size, PRECISION);
            arb_addmul(entries + i, product, value, PRECISION);
        }
        arb_clear(product);
    }
    _arb_vec_clear(normal, size + 2);
}

TEST_RANGE(encloses_a_known_eigenpair, 0, 60)
{
    static const slong gaps[] = {1, 10, 25, 45, 60, 200};
    uint64_t seed = (uint64_t)_i;
    slong size = 2 + test_random(&seed, 20);
    slong gap = gaps[_i % 6];
    slong scale = test_random(&seed, 10000) - 5000;
    arb_ptr entries = _arb_vec_init(size * (size + 2) + 1);
    arb_ptr top = entries + size * size;
    arb_ptr vector = top + size;
    arb_ptr value = vector + size;
    build(entries, top, size, gap, scale, &seed);
    mag_t error;
    mag_init(error);
    bl_symmetric matrix = {size, entries, error};
    assert_ok(bl_largest_eigenvalue(value, &matrix, test_context()));
    arb_mul_2exp_si(value, value, -scale);
    ck_assert(arb_contains_si(value, 1) && arb_rel_accuracy_bits(value) > 32);
    assert_ok(bl_largest_eigenpair(value, vector, &matrix, BITS, test_context()));
    ck_assert(arb_is_finite(value) == (gap < 40));
    if (arb_is_finite(value)) {
        arb_mul_2exp_si(value, value, -scale);
        ck_assert(arb_contains_si(value, 1) && arb_rel_accuracy_bits(value) > BITS - 8);
        arb_dot(value, NULL, 0, top, 1, vector, 1, size, PRECISION);
        for (slong i = 0; i < size; i++) {
            arb_mul_si(top + i, top + i, arb_is_positive(value) ? 1 : -1, PRECISION);
            ck_assert(arb_overlaps(vector + i, top + i));
            ck_assert(mag_cmp_2exp_si(arb_radref(vector + i), 2 * gap + 16 - BITS) < 0);
        }
    }
    _arb_vec_clear(entries, size * (size + 2) + 1);
}
