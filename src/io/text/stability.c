/* The text of verify, radius and check, and of the verdict in a basis. */
#include "io/text/equation.h"
#include "io/text/text.h"

/* What a reader could check by hand; anything longer is left to the JSON. */
enum { MOST_ROWS = 12, MOST_TERMS = 40, MOST_BITS = 200 };

static void print_tolerance(bl_printer *printer, const bl_value *tolerance)
{
    const bl_value *radii = bl_record_get(tolerance, "radii");
    const bl_value *row = bl_value_at(radii, 0);
    bool box = bl_record_is_text(tolerance, "shape", "box");

    if (bl_value_length(radii) > 1) {
        bl_print(printer, "within its own %s", box ? "box" : "ellipsoid");
    } else if (bl_has_equal_radii(tolerance)) {
        bl_print(printer, "by up to %q%s", bl_value_at(row, 0), box ? " in each coordinate" : "");
    } else {
        bl_print(printer, "within %s (%q)",
                 box ? "a box of half-widths" : "an ellipsoid of semi-axes", row);
    }
}

/* Ends the sentence. */
static void print_moving(bl_printer *printer, const bl_value *claim)
{
    slong count = bl_record_integer(claim, "point_count");
    if (count > 1) {
        bl_print(printer, "each of the %d points moves ", count);
    } else {
        bl_print(printer, count == 1 ? "the point moves " : "each point moves ");
    }
    print_tolerance(printer, bl_record_get(claim, "tolerance"));
    bl_print(printer, ".\n");
}

static void print_order_ideal(bl_printer *printer, const bl_value *claim)
{
    bl_print_fields(printer, claim, "Order ideal ({#order_ideal} term%S): {order_ideal}\n");
}

/* After the first MOST_ROWS of them. */
static void print_rest(bl_printer *printer, const bl_value *rows)
{
    slong rest = (slong)bl_value_length(rows) - MOST_ROWS;
    bl_print(printer, rest > 0 ? "  and %d more, which --format json gives\n" : "", rest);
}

void bl_text_verdict(bl_printer *printer, const bl_value *result)
{
    const bl_value *verdict = bl_record_get(bl_record_get(result, "stability"), "verdict");
    if (bl_value_is_text(verdict, "stable")) {
        bl_print(printer, "Stable (proved): the terms stay independent however ");
    } else if (bl_value_is_text(verdict, "unstable")) {
        bl_print(printer, "Unstable (proved): the terms can become dependent when ");
    } else {
        bl_print(printer, "Undecided: stability was neither proved nor refuted when ");
    }
    print_moving(printer, result);
}

static bool is_short(const bl_value *polynomial)
{
    bool fits = bl_value_length(polynomial) <= MOST_TERMS;
    for (size_t i = 0; fits && i < bl_value_length(polynomial); i++) {
        const fmpq *coefficient = bl_value_mid(bl_value_at(polynomial, i));
        fits = coefficient != NULL && fmpq_height_bits(coefficient) <= MOST_BITS;
    }
    return fits;
}

static void print_witness(bl_printer *printer, const bl_value *witness, const char *where)
{
    const bl_value *polynomial = bl_record_get(witness, "polynomial");
    const bl_value *brackets = bl_record_get(witness, "brackets");
    if (!is_short(polynomial)) {
        bl_print_fields(printer, witness,
                        "\nWitness: a polynomial of {#polynomial} terms has a zero in every %s; "
                        "--format json gives it.\n",
                        where);
        return;
    }
    bl_print(printer, "\nWitness: this polynomial has a zero in every %s.\n  %q\n", where,
             polynomial);
    for (size_t i = 0; i < bl_value_length(brackets) && i < MOST_ROWS; i++) {
        const bl_value *below = bl_value_at(bl_value_at(brackets, i), 0);
        const bl_value *above = bl_value_at(bl_value_at(brackets, i), 1);
        if (bl_value_equal(below, above)) {
            bl_print(printer, "  near point %d: 0 at (%q)\n", (slong)i + 1, below);
        } else {
            bl_print(printer, "  near point %d: <= 0 at (%q), >= 0 at (%q)\n", (slong)i + 1, below,
                     above);
        }
    }
    print_rest(printer, brackets);
}

static void print_bracket(bl_printer *printer, const bl_value *radius)
{
    const bl_value *lower = bl_record_get(radius, "lower");
    const bl_value *upper = bl_record_get(radius, "upper");
    if (bl_record_boolean(radius, "infinite")) {
        bl_print(printer, "The stability radius is infinite: no multiple of the tolerance is too "
                          "large.\n");
    } else if (bl_value_mid(upper) == NULL) {
        bl_print(printer,
                 "The stability radius is at least %q times the tolerance; no upper bound was "
                 "found.\n",
                 lower);
    } else if (bl_value_equal(lower, upper)) {
        bl_print(printer, "The stability radius is exactly %q times the tolerance.\n", lower);
    } else {
        bl_print(printer, "The stability radius is between %q and %q times the tolerance.\n", lower,
                 upper);
    }
}

void bl_text_evidence(bl_printer *printer, const bl_value *result)
{
    const bl_value *witness = bl_record_get(bl_record_get(result, "stability"), "witness");
    const bl_value *radius = bl_record_get(result, "radius");
    if (witness != NULL) {
        print_witness(printer, witness, "neighbourhood");
    }
    if (radius != NULL) {
        bl_print(printer, "\n");
        print_bracket(printer, radius);
        bl_print_fields(printer, result, "Stable means a radius above 1. {stability.advice}\n");
    }
}

void bl_text_verify(bl_printer *printer, const bl_value *result)
{
    bl_text_verdict(printer, result);
    print_order_ideal(printer, result);
    bl_text_evidence(printer, result);
}

void bl_text_radius(bl_printer *printer, const bl_value *result)
{
    const bl_value *radius = bl_record_get(result, "radius");
    const fmpq *lower = bl_record_mid(radius, "lower");
    const fmpq *upper = bl_record_mid(radius, "upper");
    print_bracket(printer, radius);
    if (upper != NULL && fmpq_cmp_ui(upper, 1) <= 0) {
        bl_print(printer, "So the order ideal is unstable when ");
    } else if (lower != NULL && fmpq_cmp_ui(lower, 1) >= 0) {
        bl_print(printer, "So the order ideal is stable when ");
    } else {
        bl_print(printer, "That leaves open whether the order ideal is stable when ");
    }
    print_moving(printer, result);
    if (bl_result_outcome(result) == BL_OUTCOME_LIMIT) {
        bl_print(printer,
                 "The time ran out. The bracket is proved, but more time may narrow it.\n");
    }
    print_order_ideal(printer, result);
    if (bl_record_has(radius, "witness")) {
        print_witness(printer, bl_record_get(radius, "witness"), "neighbourhood at the upper end");
    }
}

static void print_points(bl_printer *printer, const bl_value *claim)
{
    const bl_value *points = bl_record_get(claim, "points");
    const bl_value *radii = bl_record_get(bl_record_get(claim, "tolerance"), "radii");
    for (size_t i = 0; i < bl_value_length(points) && i < MOST_ROWS; i++) {
        bl_print(printer, "  (%q)", bl_value_at(points, i));
        bl_print(printer, bl_value_length(radii) > 1 ? " +/- (%q)\n" : "\n", bl_value_at(radii, i));
    }
    print_rest(printer, points);
}

/* A certificate's names must not steer the terminal, nor pass for other names or for operators. */
static bl_value *names_in_ascii(const bl_value *variables)
{
    bl_value *names = bl_value_new_list();
    for (size_t v = 0; v < bl_value_length(variables); v++) {
        bl_buffer name = {0};
        for (const char *at = bl_text_at(variables, v); *at != '\0'; at++) {
            if (*at >= ' ' && *at <= '~') {
                bl_buffer_append_bytes(&name, at, 1);
            } else {
                bl_buffer_printf(&name, "\\x%02x", (unsigned)(unsigned char)*at);
            }
        }
        bl_list_append(names, bl_value_take_buffer(&name));
    }
    return names;
}

void bl_text_check(bl_printer *printer, const bl_value *result)
{
    const bl_value *claim = bl_record_get(result, "claim");
    bool valid = bl_record_boolean(result, "valid");
    if (valid) {
        bl_print_fields(printer, result,
                        "Valid: the proof ({method}) holds in exact arithmetic.\n");
    } else {
        bl_print_fields(printer, result, "Invalid certificate: {reason}.\n");
    }
    if (claim == NULL) {
        return;
    }
    bl_value *names = names_in_ascii(bl_record_get(result, "variables"));
    bl_names given = printer->names;
    bl_names_init(&printer->names, names);
    bl_print(printer, "%s: ", valid ? "Claim" : "Claim, NOT proved");
    if (bl_record_has(claim, "best")) {
        bl_text_fit_claim(printer, claim);
    } else {
        bl_print_fields(printer, claim, "the order ideal is {verdict} when ");
        print_moving(printer, claim);
        print_order_ideal(printer, claim);
    }
    bl_print(printer, "Points (%v):\n", names);
    print_points(printer, claim);
    bl_names_clear(&printer->names);
    printer->names = given;
    bl_value_free(names);
}
