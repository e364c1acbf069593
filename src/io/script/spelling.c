/* The library's texts name options by the command's flags. Here they get a shell's spelling. */
#include <borderline/native.h>

#include "io/decode/text.h"
#include "options/options.h"

#define LOWER "abcdefghijklmnopqrstuvwxyz"
#define UPPER "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

typedef struct {
    const char *format;
    bool capitals; /* MaxDegree, not max_degree */
    const char *quote, *assign, *truth;
} spelling;

static const spelling spellings[] = {
    {"singular", false, "\"", ", ", "1"},    {"gp", false, "\"", ", ", "1"},
    {"macaulay2", true, "", " => ", "true"}, {"gap", false, "", " := ", "true"},
    {"python", false, "", "=", "True"},
};

/* The option whose exact name begins the text, or NULL. */
static const bl_option *option_at(const char *text)
{
    char *name = bl_copy_text(text, strspn(text, LOWER "-"));
    const bl_option *option = bl_option_find(name);
    bool exact = option != NULL && strcmp(option->name, name) == 0;
    bl_free(name);
    return exact ? option : NULL;
}

static void put_name(bl_buffer *out, const char *name, const spelling *style)
{
    for (const char *at = name; *at != '\0'; at++) {
        if (*at == '-') {
            bl_buffer_append(out, style->capitals ? "" : "_");
        } else {
            bool capital = style->capitals && (at == name || at[-1] == '-');
            bl_buffer_append_bytes(out, capital ? &UPPER[*at - 'a'] : at, 1);
        }
    }
}

/* The length of the word at `text` if it is a value of the option, and not the sentence going on: a
 * choice, a number, a placeholder in capitals, or something like terms=N or weights:1,2. */
static size_t value_length(const bl_option *option, const char *text)
{
    size_t length = strcspn(text, " \n");
    while (length > 0 && strchr(".,;:)", text[length - 1]) != NULL) {
        length--;
    }
    char *word = bl_copy_text(text, length);
    bool is_value =
        length > 0 && option->argument != NULL &&
        (bl_has_word(option->argument, '|', word) ||
         strchr(UPPER BL_DIGITS "\"", word[0]) != NULL || strpbrk(word, "=:,^") != NULL ||
         (strcmp(option->name, "order") == 0 && strstr(word, "lex") != NULL));
    bl_free(word);
    return is_value ? length : 0;
}

/* Writes the flag whose name and any value stand at `at`, and returns where the text goes on. */
static const char *put_flag(bl_buffer *out, const bl_option *option, const char *at,
                            const spelling *style)
{
    at += strlen(option->name);
    size_t length = *at == ' ' ? value_length(option, at + 1) : 0;
    bool assigns = length > 0 || option->kind == BL_OPTION_FLAG;
    bool speaks_for_itself = assigns && style->quote[0] == '\0';
    size_t lead = strlen("option ");
    bool introduced = out->length >= lead && strcmp(out->text + out->length - lead, "option ") == 0;
    bl_buffer_printf(out, "%s%s", speaks_for_itself || introduced ? "" : "option ", style->quote);
    put_name(out, option->name, style);
    bl_buffer_printf(out, "%s%s", style->quote, assigns ? style->assign : "");
    if (length == 0) {
        bl_buffer_append(out, assigns ? style->truth : "");
        return at;
    }
    /* Every shell reads a number exactly from a text, and not every one has decimals. */
    const char *quote = strspn(at + 1, UPPER BL_DIGITS) >= length || at[1] == '"' ? "" : "\"";
    bl_buffer_printf(out, "%s%.*s%s", quote, (int)length, at + 1, quote);
    return at + 1 + length;
}

static void respell(bl_buffer *out, const char *text, const spelling *style)
{
    bool quoted = false;
    for (const char *at = text; *at != '\0';) {
        bool starts = !quoted && (at == text || strchr(" \n(", at[-1]) != NULL);
        bool is_flag = starts && bl_starts_with(at, "--");
        size_t lead = is_flag ? 2 : strlen("option ");
        const bl_option *option =
            is_flag || (starts && bl_starts_with(at, "option ")) ? option_at(at + lead) : NULL;
        if (option != NULL && is_flag) {
            at = put_flag(out, option, at + lead, style);
        } else if (option != NULL) {
            bl_buffer_append(out, "option ");
            put_name(out, option->name, style);
            at += lead + strlen(option->name);
        } else {
            size_t length = FLINT_MAX(1, strcspn(at, " \n(\""));
            quoted = *at == '"' ? !quoted : quoted && *at != '\n';
            bl_buffer_append_bytes(out, at, length);
            at += length;
        }
    }
}

bl_value *bl_spell_options(const char *text, const char *format)
{
    for (size_t i = 0; text != NULL && format != NULL && i < BL_COUNT_OF(spellings); i++) {
        if (strcmp(spellings[i].format, format) == 0) {
            bl_buffer out = {0};
            respell(&out, text, &spellings[i]);
            return bl_value_take_buffer(&out);
        }
    }
    return bl_value_new_text(text);
}
