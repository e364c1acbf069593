#include "io/decode/decode.h"
#include "options/entry.h"

#include <borderline/io.h>

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum {
    UNICODE_CHUNK = 1 << 16, /* large enough that a call of iconv costs nothing beside its work */
    SNIFFED_BYTES = 512,     /* several lines, so that ASCII digits are sure to be among them */
    FULL_WIDTH_SHIFT = 0x60  /* from the last byte of a full-width sign to its ASCII code */
};

static bool starts_with(const char *bytes, size_t size, const char *mark, size_t length)
{
    return size >= length && memcmp(bytes, mark, length) == 0;
}

static bl_status refuse_binary(const char *bytes, size_t size, const char *source,
                               bl_context *context)
{
    if (starts_with(bytes, size, "PK\x03\x04", 4) ||
        starts_with(bytes, size, "\xd0\xcf\x11\xe0", 4)) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "%s is a workbook or an archive, not text: open it in the spreadsheet and "
                       "save it as CSV",
                       source);
    }
    if (starts_with(bytes, size, "\x1f\x8b", 2)) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "%s is compressed: unpack it first, or pipe it through zcat", source);
    }
    if (starts_with(bytes, size, "ply\nformat binary", strlen("ply\nformat binary"))) {
        return BL_FAIL(context, BL_BAD_INPUT, "%s is a binary PLY file: save it as ASCII PLY",
                       source);
    }
    return BL_OK;
}

/* From a byte-order mark, or from where the zero bytes of ASCII characters fall; else NULL. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    if (starts_with(bytes, size, "\xff\xfe\0\0", 4) ||
        starts_with(bytes, size, "\0\0\xfe\xff", 4)) {
        return "UTF-32";
    }
    if (starts_with(bytes, size, "\xff\xfe", 2) || starts_with(bytes, size, "\xfe\xff", 2)) {
        return "UTF-16";
    }
    size_t zeros[2] = {0, 0};
    size_t sniffed = FLINT_MIN(size, SNIFFED_BYTES);
    for (size_t i = 0; i < sniffed; i++) {
        zeros[i % 2] += bytes[i] == '\0';
    }
    if (size % 2 != 0 || 4 * (zeros[0] + zeros[1]) <= sniffed) {
        return NULL;
    }
    if (zeros[1] > 8 * zeros[0]) {
        return "UTF-16LE";
    }
    return zeros[0] > 8 * zeros[1] ? "UTF-16BE" : NULL;
}

static bool is_ascii(const char *bytes, size_t size)
{
    uint64_t all = 0;
    size_t i = 0;
    for (uint64_t word; i + sizeof word <= size; i += sizeof word) {
        memcpy(&word, bytes + i, sizeof word);
        all |= word;
    }
    for (; i < size; i++) {
        all |= (unsigned char)bytes[i];
    }
    return (all & UINT64_C(0x8080808080808080)) == 0;
}

/* Returns 0, or errno with the text that came before the fault. */
static int convert(bl_buffer *text, const char *bytes, size_t size, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        return ENOENT;
    }
    /* iconv does not write to its input, but is declared as if it might. */
    union {
        const char *lent;
        char *declared;
    } in = {.lent = bytes};
    int error = 0;
    /* A last call with no input gives up a letter that was held back in case an accent followed. */
    for (bool flushed = false; !flushed && error == 0;) {
        size_t room = UNICODE_CHUNK;
        char *out = bl_buffer_reserve(text, room);
        flushed = size == 0;
        if (iconv(converter, flushed ? NULL : &in.declared, &size, &out, &room) == (size_t)-1 &&
            errno != E2BIG) {
            error = errno;
        }
        text->length += UNICODE_CHUNK - room;
        *out = '\0';
    }
    iconv_close(converter);
    return error;
}

static const struct {
    const char *from, *to;
} replacements[] = {
    {"\r\r\n", "\n"}, {"\r\n", "\n"},  {"\r", "\n"},    {"\xc2\x85", "\n"}, {"\u2028", "\n"},
    {"\u2029", "\n"}, {"\u2212", "-"}, {"\u2010", "-"}, {"\u2011", "-"},    {"\u2012", "-"},
    {"\u2013", "-"},  {"\ufe63", "-"}, {"\uff0d", "-"}, {"\u00a0", " "},    {"\u2002", " "},
    {"\u2003", " "},  {"\u2007", " "}, {"\u2009", " "}, {"\u202f", " "},    {"\u3000", " "},
    {"\ufeff", ""},   {"\u200b", ""},  {"\u200e", ""},  {"\u200f", ""},     {"\u201c", "\""},
    {"\u201d", "\""},
};

/* U+FF01 to U+FF1F: the digits and signs of East Asian keyboards. */
static bool is_full_width(const char *at)
{
    return strncmp(at, "\xef\xbc", 2) == 0 && (unsigned char)at[2] > 0x80 &&
           (unsigned char)at[2] < 0xa0;
}

/* In place: no replacement is longer than what it replaces. */
static void normalise(bl_buffer *text)
{
    char *out = text->text;
    const char *end = text->text + text->length;
    for (const char *at = text->text; at < end;) {
        size_t taken = 0;
        bool special = *at == '\r' || (unsigned char)*at >= 0xc2;
        for (size_t i = 0; special && taken == 0 && i < BL_COUNT_OF(replacements); i++) {
            size_t length = strlen(replacements[i].from);
            if (starts_with(at, (size_t)(end - at), replacements[i].from, length)) {
                taken = length;
                *out = replacements[i].to[0];
                out += *out != '\0';
            }
        }
        if (taken == 0 && special && is_full_width(at)) {
            *out++ = (char)((unsigned char)at[2] - FULL_WIDTH_SHIFT);
            taken = 3;
        }
        if (taken == 0) {
            *out++ = *at++;
        }
        at += taken;
    }
    /* DOS ends a file with Ctrl-Z. */
    out -= out > text->text && out[-1] == '\x1a';
    *out = '\0';
    text->length = (size_t)(out - text->text);
}

static size_t line_at(const char *text, size_t offset)
{
    size_t line = 1;
    for (size_t i = 0; i < offset; i++) {
        line += text[i] == '\n';
    }
    return line;
}

static bl_status to_utf8(bl_buffer *text, const char *bytes, size_t size, const char *source,
                         const char *encoding, bl_context *context)
{
    bool guessed = encoding == NULL;
    int error = convert(text, bytes, size, guessed ? "UTF-8" : encoding);
    if (error != 0 && guessed && !starts_with(bytes, size, "\xef\xbb\xbf", 3) &&
        memchr(bytes, '\0', size) == NULL) {
        /* Digits are the same in every Windows code page, so only names depend on this guess. */
        bl_buffer_clear(text);
        error = convert(text, bytes, size, "WINDOWS-1252");
        if (error != 0) {
            bl_buffer_clear(text);
            error = convert(text, bytes, size, "ISO-8859-1");
        }
        bl_note(context,
                "%s is not UTF-8, and was read as windows-1252; if its names look wrong, give "
                "--encoding",
                source);
    }
    if (error == ENOENT) {
        return BL_FAIL(context, BL_BAD_INPUT,
                       "option encoding: \"%.60s\" is not a known encoding; iconv -l lists them",
                       guessed ? "UTF-8" : encoding);
    }
    if (error != 0) {
        return BL_FAIL(
            context, BL_BAD_INPUT,
            "%s, line %zu: this is not text in %s; save it as CSV in UTF-8, or give --encoding",
            source, line_at(bl_buffer_text(text), text->length), guessed ? "UTF-8" : encoding);
    }
    return BL_OK;
}

bl_status bl_decode_text(bl_buffer *text, const char *bytes, size_t size, const char *source,
                         const bl_options *options, bl_context *context)
{
    BL_TRY(refuse_binary(bytes, size, source, context));
    BL_TRY(bl_reserve(context, 2.0 * (double)size, "the text of the file"));
    const char *encoding = bl_options_text(options, "encoding");
    if (encoding == NULL) {
        encoding = wide_encoding(bytes, size);
    }
    bool plain = encoding == NULL && is_ascii(bytes, size);
    if (plain) {
        bl_buffer_append_bytes(text, bytes, size);
    } else {
        BL_TRY(to_utf8(text, bytes, size, source, encoding, context));
    }
    bl_buffer_reserve(text, 0);
    if (!plain || memchr(text->text, '\r', text->length) != NULL ||
        (size > 0 && bytes[size - 1] == '\x1a')) {
        normalise(text);
    }
    size_t length = strlen(text->text);
    if (length < text->length) {
        return BL_FAIL(
            context, BL_BAD_INPUT,
            "%s, line %zu: a zero byte, so this is not text; save it as CSV, or give --encoding",
            source, line_at(text->text, length));
    }
    return BL_OK;
}

bl_status bl_read_text(bl_value **text, const char *bytes, size_t size, const char *source,
                       const bl_options *options, bl_context *context)
{
    BL_ENTER(text, bytes != NULL, context);
    source = source != NULL ? source : "the input";
    bl_buffer decoded = {0};
    bl_status status = bl_decode_text(&decoded, bytes, size, source, options, context);
    return bl_result_deliver(text, bl_value_take_buffer(&decoded), status);
}
