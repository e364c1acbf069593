#include "gp/adapter.h"

#include <pari/paripriv.h>
#include <string.h>

typedef struct {
    GEN variables; /* a t_VECSMALL of their numbers */
    GEN parameter; /* the same, of length 1 */
    GEN modulus;   /* NULL over the rationals */
    mpq_ptr scratch;
} exporter;

static bool is_called(GEN x, const char *name)
{
    return gequalX(x) && strcmp(GSTR(GENtoGENstr(x)), name) == 0;
}

/* The variable that the user means by this name, which may also hold a value. */
static long session_variable(const char *name)
{
    entree *meaning = is_entry(name);
    if (meaning == NULL || meaning->valence == EpNEW) {
        return fetch_user_var(name);
    }
    if (meaning->valence != EpVAR) {
        /* An installed function or an alias has the name. The variable is found again next time. */
        return varn(varlower(name, 0));
    }
    /* After t = varhigher("t"), the user's t is not 't. */
    return is_called(meaning->value, name) ? varn((GEN)meaning->value) : pari_var_create(meaning);
}

static long variable_named(const bl_value *own, const bl_value *safe, GEN symbols)
{
    const char *names[] = {bl_value_text(own), bl_value_text(safe)};
    for (int i = 0; i < 2; i++) {
        for (long j = 1; names[i] != NULL && j < lg(symbols); j++) {
            if (is_called(gel(symbols, j), names[i])) {
                return varn(gel(symbols, j));
            }
        }
    }
    return session_variable(names[1]);
}

static GEN export_integer(const mpz_t integer)
{
    long length = (long)mpz_size(integer);
    if (length == 0) {
        return gen_0;
    }
    GEN made = cgetipos(length + 2);
    for (long i = 0; i < length; i++) {
        *int_W(made, i) = (long)mpz_getlimbn(integer, i);
    }
    setsigne(made, mpz_sgn(integer));
    return made;
}

static GEN export_rational(const bl_value *value, mpq_t scratch)
{
    bl_value_rational(scratch, value);
    if (mpz_cmp_ui(mpq_denref(scratch), 1) == 0) {
        return export_integer(mpq_numref(scratch));
    }
    GEN fraction = cgetg(3, t_FRAC);
    gel(fraction, 1) = export_integer(mpq_numref(scratch));
    gel(fraction, 2) = export_integer(mpq_denref(scratch));
    return fraction;
}

static GEN export_term(const bl_value *value, size_t index, GEN variables)
{
    if ((long)bl_value_variable_count(value) != lg(variables) - 1) {
        pari_err(e_MISC, "a polynomial does not fit the result's variables");
    }
    GEN term = gen_1;
    for (long j = 1; j < lg(variables); j++) {
        long exponent = bl_value_exponents(value, index)[j - 1];
        term = exponent > 0 ? gmul(term, pol_xn(exponent, variables[j])) : term;
    }
    return term;
}

static GEN export_value(const bl_value *value, const exporter *self);

/* By halves, so that a coefficient is copied only a few times. */
static GEN sum_terms(const bl_value *polynomial, size_t first, size_t count, GEN variables,
                     const exporter *self)
{
    pari_sp top = avma;
    if (count <= 1) {
        return count == 0
                   ? gen_0
                   : gerepileupto(top, gmul(export_value(bl_value_at(polynomial, first), self),
                                            export_term(polynomial, first, variables)));
    }
    GEN left = sum_terms(polynomial, first, count / 2, variables, self);
    GEN right = sum_terms(polynomial, first + count / 2, count - count / 2, variables, self);
    return gerepileupto(top, gadd(left, right));
}

static GEN export_polynomial(const bl_value *polynomial, GEN variables, const exporter *self)
{
    if (self->modulus != NULL && bl_value_length(polynomial) == 0) {
        return gmodulo(gen_0, self->modulus);
    }
    return sum_terms(polynomial, 0, bl_value_length(polynomial), variables, self);
}

/* So that r.key is mapget(r, "key"), unless PARI or the user has such a member already. */
static void define_member(const char *key)
{
    size_t valid = strspn(key, "abcdefghijklmnopqrstuvwxyz_0123456789");
    if (key[valid] != '\0' || key[0] < 'a' || key[0] > 'z') {
        return;
    }
    const entree *member = is_entry(stack_strcat("_.", key));
    if (member == NULL || member->valence == EpNEW) {
        gp_read_str(stack_sprintf("bl_map.%s = mapget(bl_map, \"%s\");", key, key));
    }
}

void bl_gp_define_members(GEN keys)
{
    if (typ(keys) != t_VEC) {
        pari_err_TYPE("borderline", keys);
    }
    for (long i = 1; i < lg(keys); i++) {
        pari_sp top = avma;
        const char *key = GENtostr_unquoted(gel(keys, i));
        define_member(key);
        define_member(stack_strcat(key, "_rad"));
        define_member(stack_strcat(key, "_lead"));
        set_avma(top);
    }
}

static GEN export_items(const bl_value *value, const exporter *self)
{
    GEN items = cgetg((long)bl_value_length(value) + 1, t_VEC);
    for (long i = 1; i < lg(items); i++) {
        gel(items, i) = export_value(bl_value_at(value, (size_t)i - 1), self);
    }
    return items;
}

static GEN export_record(const bl_value *record, const char *packed, const exporter *self)
{
    GEN items = export_items(record, self);
    GEN keys = cgetg(lg(items), t_COL);
    for (long i = 1; i < lg(keys); i++) {
        const char *key = bl_record_key(record, (size_t)i - 1);
        define_member(key);
        gel(keys, i) = strtoGENstr(key);
    }
    if (packed != NULL) {
        keys = vec_append(keys, strtoGENstr(BL_GP_PACKED));
        items = vec_append(items, strtoGENstr(packed));
        keys = vec_append(keys, strtoGENstr(BL_GP_SYMBOLS));
        items = vec_append(items, vars_to_RgXV(vecsmall_concat(self->variables, self->parameter)));
    }
    settyp(items, t_COL);
    return gtomap(mkmat2(keys, items));
}

static GEN export_list(const bl_value *list, const exporter *self)
{
    GEN items = export_items(list, self);
    if (!bl_value_is_matrix(list)) {
        return items;
    }
    settyp(items, t_MAT);
    return shallowtrans(items);
}

static GEN export_value(const bl_value *value, const exporter *self)
{
    switch (bl_value_kind_of(value)) {
    case BL_VALUE_BOOLEAN:
        return bl_value_boolean(value) ? gen_1 : gen_0;
    case BL_VALUE_INTEGER:
        return export_rational(value, self->scratch);
    case BL_VALUE_RATIONAL:
        return self->modulus != NULL ? gmodulo(export_rational(value, self->scratch), self->modulus)
                                     : export_rational(value, self->scratch);
    case BL_VALUE_TEXT:
        return strtoGENstr(bl_value_text(value));
    case BL_VALUE_QUOTIENT:
        return gdiv(export_polynomial(bl_value_at(value, 0), self->parameter, self),
                    export_polynomial(bl_value_at(value, 1), self->parameter, self));
    case BL_VALUE_TERM:
        return export_term(value, 0, self->variables);
    case BL_VALUE_POLYNOMIAL:
        return export_polynomial(value, self->variables, self);
    case BL_VALUE_RECORD:
        return export_record(value, NULL, self);
    default:
        return export_list(value, self);
    }
}

GEN bl_gp_export(const bl_value *view, const bl_value *safe_names, const char *packed, GEN symbols,
                 mpq_t scratch)
{
    const bl_value *names = bl_record_get(view, "variables");
    const bl_value *parameter = bl_record_get(view, "parameter");
    long characteristic = (long)bl_value_integer(bl_record_get(view, "characteristic"));
    size_t count = bl_value_length(names);
    exporter self = {.variables = cgetg((long)count + 1, t_VECSMALL),
                     .modulus = characteristic > 0 ? stoi(characteristic) : NULL,
                     .scratch = scratch};
    for (size_t j = 0; j < count; j++) {
        self.variables[j + 1] =
            variable_named(bl_value_at(names, j), bl_value_at(safe_names, j), symbols);
    }
    self.parameter =
        bl_value_text(parameter) != NULL
            ? mkvecsmall(variable_named(parameter, bl_value_at(safe_names, count), symbols))
            : cgetg(1, t_VECSMALL);
    return packed != NULL ? export_record(view, packed, &self) : export_value(view, &self);
}
