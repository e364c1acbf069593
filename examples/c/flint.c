/* From FLINT's matrix to FLINT's polynomials and Arb's balls. */
#include <borderline/flint.h>

enum { POINTS = 4, PRECISION = 64 };

static void print_polynomials(const bl_value *polynomials)
{
    const char *names[] = {"x", "y"};
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_ctx_init(ring, 2, ORD_DEGREVLEX);
    fmpq_mpoly_t polynomial;
    fmpq_mpoly_init(polynomial, ring);
    for (size_t i = 0; bl_value_get_fmpq_mpoly(polynomial, bl_value_at(polynomials, i), ring);
         i++) {
        fmpq_mpoly_print_pretty(polynomial, names, ring);
        putchar('\n');
    }
    fmpq_mpoly_clear(polynomial, ring);
    fmpq_mpoly_ctx_clear(ring);
}

static void print_abscissas(const bl_value *zeros)
{
    acb_t x;
    acb_init(x);
    for (size_t i = 0; i < bl_value_length(zeros); i++) {
        const bl_value *point = bl_record_get(bl_value_at(zeros, i), "point");
        bl_value_get_acb(x, bl_value_at(point, 0), PRECISION);
        printf("x = ");
        acb_printn(x, 3, ARB_STR_NO_RADIUS);
        putchar('\n');
    }
    acb_clear(x);
}

static bl_status solve(const fmpq_mat_t rows, bl_context *context)
{
    bl_points *points = NULL;
    bl_value *basis = NULL;
    bl_value *solved = NULL;
    bl_value *verified = NULL;
    bl_options *options = bl_options_new();
    bl_status status = bl_points_from_fmpq_mat(&points, rows, NULL, context);
    if (status == BL_OK) {
        status = bl_basis(&basis, points, NULL, context);
    }
    if (status == BL_OK) {
        print_polynomials(bl_record_get(basis, "polynomials"));
        status = bl_zeros(&solved, basis, NULL, context);
    }
    if (status == BL_OK) {
        print_abscissas(bl_record_get(solved, "zeros"));
        status = bl_options_set(options, "tol", "0.01", context);
    }
    if (status == BL_OK) {
        const bl_value *terms = bl_record_get(basis, "order_ideal");
        status = bl_options_set_value(options, "terms", terms, context);
    }
    if (status == BL_OK) {
        status = bl_verify(&verified, points, options, context);
    }
    if (bl_result_verdict(verified) == BL_VERDICT_STABLE) {
        puts("the order ideal is stable");
    }
    bl_options_free(options);
    bl_value_free(verified);
    bl_value_free(solved);
    bl_value_free(basis);
    bl_points_free(points);
    return status;
}

int main(void)
{
    fmpq_mat_t rows;
    fmpq_mat_init(rows, POINTS, 2);
    for (slong i = 0; i < POINTS; i++) {
        fmpq_set_si(fmpq_mat_entry(rows, i, 0), i % 2 + 1, 3);
        fmpq_set_si(fmpq_mat_entry(rows, i, 1), i / 2, 1);
    }
    bl_context *context = bl_context_new();
    bl_status status = solve(rows, context);
    if (status != BL_OK) {
        (void)fprintf(stderr, "%s\n", bl_context_message(context));
    }
    bl_context_free(context);
    fmpq_mat_clear(rows);
    flint_cleanup();
    return status != BL_OK;
}
