#include "common/wire.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    FILE *out;
    int base;
    bool modular;
    mpq_t mid, rad;
} writer;

/* A failure shows in the stream's error flag at the end. */
static void put(writer *self, const char *text)
{
    (void)fputs(text, self->out);
}

static void write_text(writer *self, const char *text)
{
    put(self, "\"");
    while (*text != '\0') {
        size_t length = strcspn(text, "\"\\\n");
        (void)fwrite(text, 1, length, self->out);
        text += length;
        if (*text != '\0') {
            const char escape[] = {'\\', (char)(*text == '\n' ? 'n' : *text), '\0'};
            put(self, escape);
            text++;
        }
    }
    put(self, "\"");
}

static void write_rational(writer *self, const mpq_t number)
{
    if (self->modular) {
        gmp_fprintf(self->out, "[\"residue\",%Zd]", mpq_numref(number));
        return;
    }
    bool is_long = mpz_size(mpq_numref(number)) + mpz_size(mpq_denref(number)) > 2;
    const char *decimal = is_long ? "[\"long\",\"%Zd\",\"%Zd\"]" : "%Zd/%Zd";
    gmp_fprintf(self->out, self->base == 10 ? decimal : "%#Zx/%#Zx", mpq_numref(number),
                mpq_denref(number));
}

static void write_term(writer *self, const bl_value *value, size_t index)
{
    put(self, "[\"term\"");
    for (size_t j = 0; j < bl_value_variable_count(value); j++) {
        (void)fprintf(self->out, ",%ld", (long)bl_value_exponents(value, index)[j]);
    }
    put(self, "]");
}

static void write_value(writer *self, const bl_value *value);

static void write_container(writer *self, const bl_value *value, const char *tag)
{
    bool is_polynomial = bl_value_kind_of(value) == BL_VALUE_POLYNOMIAL;
    (void)fprintf(self->out, "[\"%s\"", tag);
    if (is_polynomial) {
        (void)fprintf(self->out, ",%zu", bl_value_variable_count(value));
    }
    for (size_t i = 0; i < bl_value_length(value); i++) {
        put(self, ",");
        if (is_polynomial) {
            write_term(self, value, i);
            put(self, ",");
        } else if (bl_record_key(value, i) != NULL) {
            write_text(self, bl_record_key(value, i));
            put(self, ",");
        }
        write_value(self, bl_value_at(value, i));
    }
    put(self, "]");
}

static void write_value(writer *self, const bl_value *value)
{
    switch (bl_value_kind_of(value)) {
    case BL_VALUE_NULL:
        put(self, "[\"null\"]");
        break;
    case BL_VALUE_BOOLEAN:
        put(self, bl_value_boolean(value) ? "[\"true\"]" : "[\"false\"]");
        break;
    case BL_VALUE_INTEGER:
        (void)fprintf(self->out, "%lld", (long long)bl_value_integer(value));
        break;
    case BL_VALUE_TEXT:
        write_text(self, bl_value_text(value));
        break;
    case BL_VALUE_RATIONAL:
        bl_value_rational(self->mid, value);
        write_rational(self, self->mid);
        break;
    case BL_VALUE_BALL:
        bl_value_ball(self->mid, self->rad, value);
        put(self, "[\"ball\",");
        write_rational(self, self->mid);
        put(self, ",");
        write_rational(self, self->rad);
        put(self, "]");
        break;
    case BL_VALUE_TERM:
        write_term(self, value, 0);
        break;
    case BL_VALUE_QUOTIENT:
        write_container(self, value, "quotient");
        break;
    case BL_VALUE_POLYNOMIAL:
        write_container(self, value, "polynomial");
        break;
    case BL_VALUE_LIST:
        write_container(self, value, bl_value_is_matrix(value) ? "matrix" : "list");
        break;
    case BL_VALUE_RECORD:
        self->modular =
            self->modular ||
            (self->base == 10 && bl_value_integer(bl_record_get(value, "characteristic")) > 0);
        write_container(self, value, "record");
        break;
    }
}

char *bl_wire_write(const bl_value *value, int base)
{
    char *text = NULL;
    size_t size = 0;
    writer self = {.out = open_memstream(&text, &size), .base = base};
    if (self.out == NULL) {
        return NULL;
    }
    mpq_inits(self.mid, self.rad, NULL);
    write_value(&self, value);
    mpq_clears(self.mid, self.rad, NULL);
    bool failed = ferror(self.out) != 0;
    if (fclose(self.out) != 0 || failed) {
        free(text);
        return NULL;
    }
    return text;
}

char *bl_shell_pack(const bl_value *value)
{
    return bl_wire_write(value, 16);
}
