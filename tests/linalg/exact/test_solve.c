/* Against FLINT's own rational elimination. */
#include "linalg/ball/ball.h"
#include "linalg/exact/exact.h"
#include "linalg/exact/integer_solve.h"
#include "linalg/exact/modular.h"
#include "linalg/exact/padic.h"
#include "support/test.h"

static void random_integer(fmpz_t number, slong bits, uint64_t *seed)
{
    fmpz_zero(number);
    for (slong left = bits; left > 0; left -= 16) {
        fmpz_mul_2exp(number, number, (ulong)FLINT_MIN(left, 16));
        fmpz_add_ui(number, number, (ulong)test_random(seed, WORD(1) << FLINT_MIN(left, 16)));
    }
    fmpz_mul_si(number, number, 2 * test_random(seed, 2) - 1);
}

/* Each column has entries of its own size. */
static void init_random(fmpq_mat_t A, slong rows, slong columns, slong bits, uint64_t *seed)
{
    fmpq_mat_init(A, rows, columns);
    slong denominators = test_random(seed, 2) == 0 ? 1 : 12;
    for (slong j = 0; j < columns; j++) {
        slong size = 1 + test_random(seed, bits);
        for (slong i = 0; i < rows; i++) {
            random_integer(fmpq_mat_entry_num(A, i, j), size, seed);
            fmpz_set_si(fmpq_mat_entry_den(A, i, j), 1 + test_random(seed, denominators));
            fmpq_canonicalise(fmpq_mat_entry(A, i, j));
        }
    }
}

static void init_product(fmpq_mat_t A, slong rows, slong rank, slong columns, uint64_t *seed)
{
    fmpq_mat_t left;
    fmpq_mat_t right;
    init_random(left, rows, rank, 6, seed);
    init_random(right, rank, columns, 3, seed);
    fmpq_mat_init(A, rows, columns);
    if (rank > 0) {
        fmpq_mat_mul(A, left, right);
    }
    fmpq_mat_clear(left);
    fmpq_mat_clear(right);
}

static void assert_solves(const fmpq_mat_t A, const fmpq_mat_t B)
{
    fmpq_mat_t X;
    fmpq_mat_t expected;
    fmpq_mat_init(X, B->r, B->c);
    fmpq_mat_init(expected, B->r, B->c);
    bool regular = false;
    assert_ok(bl_exact_solve(&regular, X, A, B, test_context()));
    ck_assert(regular == (fmpq_mat_solve_fraction_free(expected, A, B) != 0));
    ck_assert(!regular || fmpq_mat_equal(X, expected));
    fmpq_mat_clear(X);
    fmpq_mat_clear(expected);
}

TEST_RANGE(solves_random_systems, 0, 60)
{
    uint64_t seed = (uint64_t)_i;
    slong size = 1 + test_random(&seed, 24);
    fmpq_mat_t A;
    fmpq_mat_t B;
    if (_i % 5 == 0) {
        init_product(A, size, size - 1, size, &seed);
    } else {
        init_random(A, size, size, _i % 2 == 0 ? 2 : 150, &seed);
    }
    init_random(B, size, 1 + test_random(&seed, _i % 10 == 2 ? 150 : 5), _i % 3 ? 9 : 400, &seed);
    bl_context_set_threads(test_context(), 1 + _i % 3);
    assert_solves(A, B);
    fmpq_mat_clear(A);
    fmpq_mat_clear(B);
}

static ulong lifting_prime(const fmpz_mat_t A, slong attempt)
{
    bl_padic_matrix matrix;
    bool usable = false;
    assert_ok(bl_padic_matrix_init(&usable, &matrix, A, 1, attempt, test_context()));
    ulong prime = matrix.prime;
    bl_padic_matrix_clear(&matrix);
    return prime;
}

/* The diagonal holds the first 1, 6 or 45 primes that lifting would try. */
TEST_RANGE(solves_when_primes_divide_the_determinant, 0, 3)
{
    static const slong counts[] = {1, 6, 45};
    fmpz_mat_t A;
    fmpz_mat_t X;
    fmpz_mat_t identity;
    fmpz_mat_init(A, 48, 48);
    fmpz_mat_init(X, 48, 48);
    fmpz_mat_init(identity, 48, 48);
    fmpz_mat_one(identity);
    fmpz_mat_one(A);
    /* The primes depend on the entries' lengths, so these are as long as the primes. */
    for (slong i = 0; i < counts[_i]; i++) {
        fmpz_set_ui(fmpz_mat_entry(A, i, i), lifting_prime(identity, 0));
    }
    for (slong i = 0; i < counts[_i]; i++) {
        fmpz_set_ui(fmpz_mat_entry(A, i, i), lifting_prime(A, i));
    }
    fmpz *denominators = _fmpz_vec_init(48);
    bool solved = true;
    assert_ok(
        bl_solve_lifting(&solved, X, denominators, A, identity, counts[_i] - 1, test_context()));
    ck_assert(!solved);
    assert_ok(bl_exact_solve_integer(&solved, X, denominators, A, identity, test_context()));
    ck_assert(solved);
    fmpz_mat_mul(X, A, X);
    for (slong i = 0; i < 48; i++) {
        ck_assert(fmpz_sgn(denominators + i) > 0);
        fmpz_set(fmpz_mat_entry(identity, i, i), denominators + i);
    }
    ck_assert(fmpz_mat_equal(X, identity));
    _fmpz_vec_clear(denominators, 48);
    fmpz_mat_clear(A);
    fmpz_mat_clear(X);
    fmpz_mat_clear(identity);
}

/* The columns cancel in the combination that the solver takes its guess from. */
TEST(recovers_from_a_wrong_guess)
{
    uint64_t seed = 5;
    fmpq_mat_t A;
    fmpq_mat_t B;
    fmpq_mat_init(A, 12, 12);
    fmpq_mat_init(B, 12, 2);
    for (slong i = 0; i < 12; i++) {
        for (slong j = 0; j < 12; j++) {
            random_integer(fmpq_mat_entry_num(A, i, j), 60, &seed);
        }
        fmpq_set_si(fmpq_mat_entry(B, i, 0), (i + 1) * (slong)bl_lifting_weight(1), 1);
        fmpq_set_si(fmpq_mat_entry(B, i, 1), -(i + 1) * (slong)bl_lifting_weight(0), 1);
    }
    assert_solves(A, B);
    fmpq_mat_clear(A);
    fmpq_mat_clear(B);
}

static void assert_reduces(const fmpq_mat_t A)
{
    fmpq_mat_t R;
    fmpq_mat_t expected;
    fmpq_mat_init(R, A->r, A->c);
    fmpq_mat_init(expected, A->r, A->c);
    slong rank = 0;
    slong *pivots = BL_NEW(slong, A->r);
    assert_ok(bl_exact_rref(&rank, pivots, R, A, test_context()));
    ck_assert_int_eq(rank, fmpq_mat_rref(expected, A));
    ck_assert(fmpq_mat_equal(R, expected));
    assert_ok(bl_exact_rref(&rank, pivots, NULL, A, test_context()));
    for (slong i = 0; i < rank; i++) {
        for (slong j = 0; j <= pivots[i]; j++) {
            ck_assert(fmpq_is_zero(fmpq_mat_entry(R, i, j)) == (j < pivots[i]));
        }
    }
    bl_free(pivots);
    fmpq_mat_clear(R);
    fmpq_mat_clear(expected);
}

/* Large enough that the elimination modulo a prime goes through BLAS. */
TEST(finds_a_large_echelon_form)
{
    uint64_t seed = 7;
    fmpq_mat_t A;
    fmpq_mat_init(A, 130, 100);
    for (slong at = 0; at < A->r * A->c; at++) {
        fmpq *entry = fmpq_mat_entry(A, at / A->c, at % A->c);
        if (at % 10 == 9) {
            fmpq_sub(entry, entry - 1, entry - 7);
        } else {
            fmpq_set_si(entry, test_random(&seed, 5) - 2, 1);
        }
    }
    assert_reduces(A);
    fmpq_mat_clear(A);
}

TEST_RANGE(finds_echelon_forms, 0, 40)
{
    uint64_t seed = 100 + (uint64_t)_i;
    slong rows = 1 + test_random(&seed, 40);
    slong columns = 1 + test_random(&seed, 20);
    fmpq_mat_t A;
    init_product(A, rows, test_random(&seed, 16), columns, &seed);
    bl_context_set_threads(test_context(), 1 + _i % 2);
    assert_reduces(A);
    /* The first prime then misses a column, or cannot reduce it. */
    fmpq_t prime;
    fmpq_init(prime);
    fmpz_set_ui(fmpq_numref(prime), bl_modular_prime(0));
    for (slong i = 0; i < rows; i++) {
        (_i % 4 == 0 ? fmpq_div : fmpq_mul)(fmpq_mat_entry(A, i, 0), fmpq_mat_entry(A, i, 0),
                                            prime);
    }
    assert_reduces(A);
    fmpq_add(fmpq_mat_entry(A, rows - 1, columns - 1), fmpq_mat_entry(A, rows - 1, columns - 1),
             prime);
    assert_reduces(A);
    fmpq_clear(prime);
    fmpq_mat_clear(A);
}

static bool encloses_at(slong precision, const fmpq_mat_t A, const fmpq_mat_t B,
                        const fmpq_mat_t exact)
{
    arb_mat_t left;
    arb_mat_t right;
    arb_mat_t X;
    arb_mat_init(left, A->r, A->r);
    arb_mat_init(right, A->r, A->r);
    arb_mat_init(X, A->r, A->r);
    arb_mat_set_fmpq_mat(left, A, precision);
    arb_mat_set_fmpq_mat(right, B, precision);
    arb_mat_transpose(right, right);
    bool enclosed = false;
    assert_ok(bl_verified_lu_solve(&enclosed, X, left, right, precision, test_context()));
    arb_mat_transpose(X, X);
    ck_assert(!enclosed || (exact != NULL && arb_mat_contains_fmpq_mat(X, exact)));
    arb_mat_clear(left);
    arb_mat_clear(right);
    arb_mat_clear(X);
    return enclosed;
}

/* Low precisions are where a missing term of the bound would show. */
TEST_RANGE(balls_hold_the_solution_at_every_precision, 0, 60)
{
    uint64_t seed = 200 + (uint64_t)_i;
    slong size = 1 + _i % 7;
    fmpq_mat_t A;
    fmpq_mat_t B;
    fmpq_mat_t X;
    if (_i % 6 == 0) {
        init_product(A, size, size - 1, size, &seed);
    } else {
        init_random(A, size, size, 12, &seed);
    }
    if (_i % 6 == 1) {
        fmpq_mat_hilbert_matrix(A);
    }
    init_random(B, size, size, 12, &seed);
    fmpq_mat_init(X, size, size);
    bool regular = fmpq_mat_solve_fraction_free(X, A, B);
    for (slong precision = 2; precision < 60; precision++) {
        encloses_at(precision, A, B, regular ? X : NULL);
    }
    ck_assert(encloses_at(200, A, B, regular ? X : NULL) == regular);
    fmpq_mat_clear(A);
    fmpq_mat_clear(B);
    fmpq_mat_clear(X);
}
