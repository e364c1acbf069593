#include "io/text/conditions.h"

#include "io/text/brief.h"

static bool has_derivatives(const bl_value *result)
{
    return bl_record_integer(result, "condition_count") > bl_record_integer(result, "point_count");
}

void bl_text_field(bl_printer *printer, const bl_value *result)
{
    slong prime = bl_record_integer(result, "characteristic");
    bl_print(printer, prime != 0 ? " over GF(%d)" : "", prime);
}

void bl_text_condition_count(bl_printer *printer, const bl_value *result)
{
    slong points = bl_record_integer(result, "point_count");
    bl_print(printer, has_derivatives(result) ? "%d conditions at " : "",
             bl_record_integer(result, "condition_count"));
    bl_print(printer, points == 1 ? "%d point" : "%d distinct points", points);
}

void bl_text_hilbert_function(bl_printer *printer, const bl_value *result)
{
    const bl_value *values = bl_record_get(result, "hilbert_function");
    if (values != NULL) {
        bl_print(printer, "%s function, from degree 0:\n  %v\n",
                 bl_record_has(result, "projective") ? "Hilbert" : "Affine Hilbert", values);
    }
}

void bl_text_exact_claim(bl_printer *printer, const bl_value *result)
{
    bool projective = bl_record_has(result, "projective");
    const bl_value *method = bl_record_get(result, "method");
    if (!bl_value_is_text(method, "exact") && !bl_value_is_text(method, "terms")) {
        bl_print(printer, "Not verified: nothing is claimed about the method %v.\n", method);
        return;
    }
    bl_print(printer, "Exact");
    bl_text_field(printer, result);
    bl_print(printer, ": these %s vanish at the %spoints", projective ? "forms" : "polynomials",
             projective ? "projective " : "");
    if (has_derivatives(result)) {
        bl_print(printer, ", each to the order of its multiplicity.\n");
    } else if (projective || bl_record_integer(result, "characteristic") != 0) {
        bl_print(printer, ".\n");
    } else {
        bl_print(printer, " as given. For measured points, give --tol.\n");
    }
}

void bl_text_projective(bl_printer *printer, const bl_value *result)
{
    const bl_value *polynomials = bl_record_get(result, "polynomials");
    bool truncated = bl_record_boolean(result, "truncated");
    bl_text_exact_claim(printer, result);
    bl_print(printer, "\nLeading terms (");
    bl_text_condition_count(printer, result);
    bl_print_fields(printer, result, "; {order}):\n  ");
    bl_text_items(printer, bl_record_get(result, "corners"));
    bl_print(printer, bl_value_length(polynomials) > 0 ? "\n" : "none\n");
    bl_print(printer, truncated ? "Terms above --max-degree were not looked at.\n" : "");
    bl_text_hilbert_function(printer, result);
    if (bl_value_length(polynomials) > 0) {
        bl_print(printer, "\nReduced Groebner basis%s:\n", truncated ? ", up to this degree" : "");
        bl_text_polynomials(printer, polynomials);
    }
}
