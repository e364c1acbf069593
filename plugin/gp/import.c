/* PARI's values as text on its stack, so that an error in between loses no memory. */
#include "gp/adapter.h"

/* PARI's reading of a decimal may be off in the last bit. */
enum { UNSURE_BITS = 2 };

static bool is_map(GEN x)
{
    return typ(x) == t_LIST && list_typ(x) == t_LIST_MAP;
}

GEN bl_gp_field(GEN x, const char *key)
{
    GEN field = NULL;
    return is_map(x) && mapisdefined(x, strtoGENstr(key), &field) ? field : NULL;
}

/* The entries of a vector or a list, and the rows of a matrix; else NULL. */
static GEN items_of(GEN x)
{
    if (typ(x) == t_MAT) {
        return shallowtrans(x);
    }
    bool is_list = is_vec_t(typ(x)) || typ(x) == t_VECSMALL || (typ(x) == t_LIST && !is_map(x));
    return is_list ? (is_vec_t(typ(x)) ? x : gtovec(x)) : NULL;
}

static void refuse_depth(int depth)
{
    if (depth > BL_SHELL_DEEPEST / 2) {
        pari_err(e_MISC, "an argument is nested too deeply");
    }
}

static GEN gather_symbols(GEN symbols, GEN x, int depth)
{
    refuse_depth(depth);
    if (typ(x) == t_POL || typ(x) == t_RFRAC) {
        return variables_vec(mkvec2(symbols, simplify_shallow(x)));
    }
    pari_sp top = avma;
    GEN own = bl_gp_field(x, BL_GP_SYMBOLS);
    GEN items = items_of(own != NULL ? own : x);
    for (long i = 1; items != NULL && i < lg(items); i++) {
        symbols = gather_symbols(symbols, gel(items, i), depth + 1);
    }
    return items != NULL ? gerepilecopy(top, symbols) : symbols;
}

GEN bl_gp_symbols(GEN arguments)
{
    return gather_symbols(cgetg(1, t_VEC), arguments, 0);
}

/* The modulus of the numbers at any depth, or else the one `known`, which is 0 for none. */
static GEN find_modulus(GEN x, GEN known)
{
    if (typ(x) == t_INTMOD || typ(x) == t_FFELT) {
        GEN modulus = typ(x) == t_INTMOD ? gel(x, 1) : FF_p_i(x);
        if (typ(x) == t_FFELT && FF_f(x) > 1) {
            pari_err(e_MISC, "a finite field must be a prime field");
        }
        if (signe(known) != 0 && !equalii(known, modulus)) {
            pari_err(e_MISC, "the arguments have two moduli, %Ps and %Ps", known, modulus);
        }
        return modulus;
    }
    bool is_function = typ(x) == t_POL || typ(x) == t_RFRAC;
    GEN parts = is_function || typ(x) == t_MAT ? x : items_of(x);
    for (long i = typ(x) == t_POL ? 2 : 1; parts != NULL && i < lg(parts); i++) {
        known = find_modulus(gel(parts, i), known);
    }
    return known;
}

static void write_text(pari_str *out, const char *text)
{
    str_putc(out, '"');
    for (; *text != '\0'; text++) {
        if (*text == '"' || *text == '\\') {
            str_putc(out, '\\');
        }
        str_putc(out, *text);
    }
    str_putc(out, '"');
}

static void write_number(pari_str *out, GEN x)
{
    if (typ(x) == t_INT) {
        str_puts(out, itostr(x));
    } else if (typ(x) == t_INTMOD || typ(x) == t_FFELT) {
        write_number(out, typ(x) == t_INTMOD ? gel(x, 2) : constant_coeff(FF_to_FpXQ(x)));
    } else if (typ(x) == t_FRAC) {
        write_number(out, gel(x, 1));
        str_putc(out, '/');
        write_number(out, gel(x, 2));
    } else if (typ(x) == t_REAL && signe(x) == 0) {
        str_putc(out, '0');
    } else if (typ(x) == t_REAL) {
        long shift = 0;
        GEN mantissa = mantissa_real(x, &shift);
        str_puts(out, "[\"float\",");
        write_number(out, gmul2n(mantissa, -shift));
        str_putc(out, ',');
        write_number(out, stoi(bit_prec(x) - UNSURE_BITS));
        str_putc(out, ']');
    } else {
        pari_err_TYPE("borderline", x);
    }
}

static void write_terms(pari_str *out, GEN x, GEN symbols, GEN exponents)
{
    if (typ(x) == t_POL) {
        long place = RgV_isin(symbols, pol_x(varn(x)));
        for (long degree = degpol(x); degree >= 0; degree--) {
            exponents[place] = degree;
            write_terms(out, gel(x, degree + 2), symbols, exponents);
        }
    } else if (!isintzero(x)) {
        str_puts(out, ",[\"term\"");
        for (long j = 1; j < lg(exponents); j++) {
            str_putc(out, ',');
            write_number(out, stoi(exponents[j]));
        }
        str_puts(out, "],");
        write_number(out, x);
    }
}

static void write_polynomial(pari_str *out, GEN x, GEN symbols)
{
    str_puts(out, "[\"polynomial\",");
    write_number(out, stoi(lg(symbols) - 1));
    write_terms(out, simplify_shallow(x), symbols, zero_zv(lg(symbols) - 1));
    str_putc(out, ']');
}

/* Some denominator that is not a number, among the coefficients at any depth; or NULL. */
static GEN find_denominator(GEN x)
{
    GEN found = typ(x) == t_RFRAC ? gel(x, 2) : NULL;
    for (long i = 2; found == NULL && typ(x) == t_POL && i < lg(x); i++) {
        found = find_denominator(gel(x, i));
    }
    return found;
}

static void write_function(pari_str *out, GEN x, GEN symbols)
{
    GEN below = gen_1;
    for (GEN factor; (factor = find_denominator(x)) != NULL;) {
        if (isinexact(x) || find_denominator(factor) != NULL) {
            pari_err(e_MISC, "a rational function needs exact coefficients, and one parameter");
        }
        x = simplify_shallow(gmul(x, factor));
        below = gmul(below, factor);
    }
    str_puts(out, below != gen_1 ? "[\"quotient\"," : "");
    write_polynomial(out, x, symbols);
    if (below != gen_1) {
        str_putc(out, ',');
        write_polynomial(out, below, symbols);
        str_putc(out, ']');
    }
}

static void write_result(pari_str *out, GEN map)
{
    GEN packed = bl_gp_field(map, BL_GP_PACKED);
    if (packed == NULL || typ(packed) != t_STR) {
        pari_err(e_MISC, "this Map is not a result");
    }
    str_puts(out, "[\"packed\",");
    write_text(out, GSTR(packed));
    str_putc(out, ']');
}

static void write_value(pari_str *out, GEN x, GEN symbols)
{
    GEN items = items_of(x);
    x = typ(x) == t_POL || typ(x) == t_RFRAC ? simplify_shallow(x) : x;
    if (items != NULL) {
        str_puts(out, "[\"list\"");
        for (long i = 1; i < lg(items); i++) {
            str_putc(out, ',');
            write_value(out, gel(items, i), symbols);
        }
        str_putc(out, ']');
    } else if (is_map(x)) {
        write_result(out, x);
    } else if (typ(x) == t_STR) {
        write_text(out, GSTR(x));
    } else if (typ(x) == t_POL || typ(x) == t_RFRAC) {
        write_function(out, x, symbols);
    } else {
        write_number(out, x);
    }
}

const char *bl_gp_request(GEN arguments, GEN symbols)
{
    pari_str out;
    str_init(&out, 1);
    str_puts(&out, "[\"list\",");
    write_value(&out, arguments, symbols);
    str_puts(&out, ",[\"record\",\"shell\",\"gp\",\"characteristic\",");
    write_number(&out, find_modulus(arguments, gen_0));
    str_puts(&out, ",\"symbols\",[\"list\"");
    for (long j = 1; j < lg(symbols); j++) {
        str_putc(&out, ',');
        write_text(&out, GSTR(GENtoGENstr(gel(symbols, j))));
    }
    str_puts(&out, "]]]");
    *out.cur = '\0';
    return out.string;
}
