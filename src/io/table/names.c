/* Column titles into variable names: "Größe (mm)" becomes Grosse. */
#include "io/table/table.h"

enum {
    FIRST_LATIN = 0xc0,
    SHARP_S = 0xdf,
    MICRO = 0xb5,
    CAPITAL_ALPHA = 0x391,
    ALPHA = 0x3b1,
    FIRST_ACCENT = 0x300,
    ACCENTS = 0x70,
    SUBSCRIPT_ZERO = 0x2080
};

/* The letters from U+00C0 to U+017F, without their accents. */
static const char latin[] = "AAAAAAACEEEEIIIIDNOOOOO_OUUUUYTsaaaaaaaceeeeiiiidnooooo_ouuuuyty"
                            "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiIiJjKkkLlLlLlL"
                            "lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

static const char *const greek[] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

static bool within(uint32_t character, uint32_t first, size_t count)
{
    return character >= first && character - first < count;
}

/* Leaves `spelling` empty for what only separates words. */
static void spell(char spelling[8], uint32_t character)
{
    memset(spelling, 0, 8);
    if (within(character, 'a', 26) || within(character, 'A', 26) || within(character, '0', 10)) {
        spelling[0] = (char)character;
    } else if (within(character, SUBSCRIPT_ZERO, 10)) {
        spelling[0] = (char)('0' + character - SUBSCRIPT_ZERO);
    } else if (character == SHARP_S || character == MICRO) {
        (void)snprintf(spelling, 8, "%s", character == MICRO ? "mu" : "ss");
    } else if (within(character, FIRST_LATIN, sizeof latin - 1) &&
               latin[character - FIRST_LATIN] != '_') {
        spelling[0] = latin[character - FIRST_LATIN];
    } else if (within(character, ALPHA, BL_COUNT_OF(greek))) {
        (void)snprintf(spelling, 8, "%s", greek[character - ALPHA]);
    } else if (within(character, CAPITAL_ALPHA, BL_COUNT_OF(greek))) {
        (void)snprintf(spelling, 8, "%s", greek[character - CAPITAL_ALPHA]);
        spelling[0] = (char)(spelling[0] - 'a' + 'A');
    }
}

/* Before a unit in brackets; an index, as in x[1], is no unit. */
static const char *name_end(const char *title, const char *end)
{
    for (const char *at = title + 1; at < end; at++) {
        if ((*at == '(' || *at == '[') &&
            !(bl_is_digit(at[1]) && strspn(bl_skip(at + 1, BL_DIGITS), ")]") > 0)) {
            return at;
        }
    }
    return end;
}

void bl_buffer_name(bl_buffer *name, const char *title, size_t length)
{
    const char *end = length > 0 ? name_end(title, title + length) : title;
    const char *joint = "";
    for (const char *at = title; at < end;) {
        uint32_t character = bl_take_character(&at);
        char spelling[8];
        spell(spelling, character);
        if (spelling[0] != '\0') {
            bool digit_first = name->length == 0 && spelling[0] <= '9';
            bl_buffer_append(name, digit_first ? "x" : name->length > 0 ? joint : "");
            bl_buffer_append(name, spelling);
            joint = "";
        } else if (character == '.' && joint[0] == '\0') {
            joint = ".";
        } else if (character != '(' && character != '[' &&
                   !within(character, FIRST_ACCENT, ACCENTS)) {
            joint = "_";
        }
    }
}

bl_value *bl_names_for_titles(const bl_value *titles)
{
    bl_value *names = titles != NULL ? bl_value_new_list() : NULL;
    for (size_t i = 0; i < bl_value_length(titles); i++) {
        const char *title = bl_text_at(titles, i);
        bl_buffer name = {0};
        bl_buffer_name(&name, title, strlen(title));
        if (name.length == 0) {
            bl_buffer_printf(&name, "x%zu", i + 1);
        }
        while (bl_is_among(names, name.text)) {
            bl_buffer_printf(&name, "_%zu", i + 1);
        }
        bl_list_append(names, bl_value_take_buffer(&name));
    }
    return names;
}
