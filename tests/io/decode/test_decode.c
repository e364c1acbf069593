#include "io/decode/decode.h"
#include "io/decode/text.h"
#include "support/test.h"

#include <borderline/io.h>

/* With its length, since it may hold a NUL. */
#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *settings, *text, *note;
} files[] = {
    {BYTES(""), "", "", ""},
    {BYTES("1\r\n2\r3\r\r\n4\n\x1a"), "", "1\n2\n3\n4\n", ""},
    {BYTES("\ufeff\u22121\u00a0\u201c2\u201d\u2028\u200b3"), "", "-1 \"2\"\n3", ""},
    {BYTES("\uff0d\uff11\uff0e\uff15\uff0c\uff21"), "", "-1.5,\uff21", ""},
    {BYTES("\xff\xfex\0\xb2\0"), "", "x\u00b2", ""},
    {BYTES("\xfe\xff\0x\0\xb2"), "", "x\u00b2", ""},
    {BYTES("x\0,\0y\0"), "", "x,y", ""},
    {BYTES("\0x\0,\0y"), "", "x,y", ""},
    {BYTES("\xff\xfe\0\0x\0\0\0"), "", "x", ""},
    {BYTES("L\xe4nge \x80"), "", "L\u00e4nge \u20ac", "windows-1252"},
    {BYTES("x\x81\xe4"), "", "x\xc2\x81\u00e4", "windows-1252"},
    {BYTES("\xe8"), "encoding=windows-1250", "\u010d", ""},
    {BYTES("y-2x"), "encoding=windows-1258", "y-2x", ""},
};

TEST_EACH(bytes_become_clean_text, files)
{
    bl_value *text = NULL;
    assert_ok(bl_read_text(&text, files[_i].bytes, files[_i].size, "f",
                           test_options(files[_i].settings), test_context()));
    ck_assert_str_eq(bl_value_text(test_keep(text)), files[_i].text);
    assert_contains(test_notes(), files[_i].note);
    ck_assert(files[_i].note[0] != '\0' || test_notes()[0] == '\0');
}

static const struct {
    const char *bytes;
    size_t size;
    const char *settings, *message;
} faults[] = {
    {BYTES("PK\x03\x04"), "", "f is a workbook"},
    {BYTES("\x1f\x8b"), "", "f is compressed"},
    {BYTES("ply\nformat binary_little_endian"), "", "f is a binary PLY"},
    {BYTES("1,2\n3,4\n5,\0\n"), "", "f, line 3: a zero byte"},
    {BYTES("\ufeffx\n\xe4"), "", "f, line 2: this is not text in UTF-8"},
    {BYTES("x"), "encoding=klingon", "not a known encoding"},
};

TEST_EACH(what_is_no_text_is_refused, faults)
{
    bl_value *text = NULL;
    assert_fails(bl_read_text(&text, faults[_i].bytes, faults[_i].size, "f",
                              test_options(faults[_i].settings), test_context()),
                 BL_BAD_INPUT, faults[_i].message);
    ck_assert_ptr_null(text);
}

TEST(only_whole_words_are_listed)
{
    ck_assert(bl_is_one_of("min,", 3, "mins m min"));
    ck_assert(!bl_is_one_of("in", 2, "min inch"));
    ck_assert(!bl_is_one_of("m min", 5, "m min"));
    ck_assert(!bl_is_one_of("", 0, ""));
}

TEST(places_and_quotations_keep_characters_whole)
{
    static const char text[] = "x\n\u03b1\u2081 ?";
    ck_assert_int_eq(bl_column_of(text, strchr(text, '?')), 3);
    static const char name[] = "012345678901234567890123456789012345678\u03b1";
    ck_assert_int_eq(bl_quoted_length(name, strlen(name)), 39);
}

TEST(newlines_are_counted_at_every_length)
{
    char text[200];
    for (size_t i = 0; i < sizeof text; i++) {
        text[i] = i % 3 == 2 ? '\n' : 'x';
        ck_assert_int_eq(bl_count_newlines(text, text + i), (slong)i / 3);
    }
}

static const struct {
    const char *bytes;
    uint32_t code;
    int length;
} characters[] = {
    {"x1", 'x', 1},
    {"\xc2\x80", 0x80, 2},
    {"\u03b8\x80", 0x3b8, 2},
    {"\u2212", 0x2212, 3},
    {"\U0010ffff", 0x10ffff, 4},
    {"\x80", BL_NO_CHARACTER, 1},
    {"\xe2\x88", BL_NO_CHARACTER, 1},
    {"\xc0\xbc", BL_NO_CHARACTER, 1},
    {"\xe0\x9f\xbf", BL_NO_CHARACTER, 1},
    {"\xed\xa0\x80", BL_NO_CHARACTER, 1},
    {"\xf4\x90\x80\x80", BL_NO_CHARACTER, 1},
    {"\xf8\x90\x80\x80", BL_NO_CHARACTER, 1},
};

TEST_EACH(takes_a_character_or_one_stray_byte, characters)
{
    const char *at = characters[_i].bytes;
    ck_assert_uint_eq(bl_take_character(&at), characters[_i].code);
    ck_assert_int_eq(at - characters[_i].bytes, characters[_i].length);
}
