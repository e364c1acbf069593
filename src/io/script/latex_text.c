/* Texts and names, in what LaTeX can set with no packages. */
#include "io/script/script.h"

enum { SMALL_ALPHA = 0x3b1 };

/* Writes the UTF-8 character at the start of the text, and gives its length. */
static size_t write_character(bl_buffer *out, const char *text)
{
    static const char *const greek[] = {
        "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
        "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
        "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
        "\\varphi", "\\chi",  "\\psi",   "\\omega"};
    const char *end = text;
    uint32_t code = bl_take_character(&end);
    size_t length = (size_t)(end - text);
    /* Of Latin-1, the default fonts lack only eth and thorn. */
    unsigned small = code | 0x20;
    if (code >= 0xc0 && code <= 0xff && small != 0xf0 && small != 0xfe) {
        bl_buffer_append_bytes(out, text, length);
    } else if (code - SMALL_ALPHA < BL_COUNT_OF(greek)) {
        bl_buffer_printf(out, "\\ensuremath{%s}", greek[code - SMALL_ALPHA]);
    } else {
        bl_buffer_printf(out, "(U+%04X)", code);
    }
    return length;
}

void bl_latex_text(bl_buffer *out, const char *text, size_t length)
{
    static const char specials[] = "\\^~<>|";
    static const char *const commands[] = {"backslash", "asciicircum", "asciitilde",
                                           "less",      "greater",     "bar"};
    for (const char *at = text; at < text + length; at++) {
        if ((unsigned char)*at >= 0x80) {
            at += write_character(out, at) - 1;
        } else if (strchr(specials, *at) != NULL) {
            bl_buffer_printf(out, "\\text%s{}", commands[strchr(specials, *at) - specials]);
        } else {
            bl_buffer_append(out, strchr("#$%&_{}", *at) != NULL ? "\\" : "");
            bl_buffer_append_bytes(out, (unsigned char)*at < ' ' ? " " : at, 1);
        }
    }
}

void bl_latex_name(bl_buffer *out, const char *name)
{
    size_t stem = strcspn(name, BL_DIGITS "_([");
    if (stem == 0 || name[stem + strspn(name + stem, BL_DIGITS "_()[],")] != '\0' ||
        strpbrk(name + stem, BL_DIGITS) == NULL) {
        stem = strlen(name);
    }
    bool letter = stem == 1 && bl_is_ascii_letter(name[0]);
    bl_buffer_append(out, letter ? "" : "\\textit{");
    bl_latex_text(out, name, stem);
    bl_buffer_append(out, letter ? "" : "}");
    const char *opening = "_{";
    for (const char *at = name + stem; *(at += strcspn(at, BL_DIGITS)) != '\0'; opening = ",") {
        size_t digits = bl_count_digits(at);
        bl_buffer_printf(out, "%s%.*s", opening, (int)digits, at);
        at += digits;
    }
    bl_buffer_append(out, name[stem] != '\0' ? "}" : "");
}
