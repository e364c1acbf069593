#include "io/decode/decode.h"
#include "options/entry.h"

#include <borderline/io.h>

#include <errno.h>
#include <iconv.h>

enum {
    UNICODE_CHUNK = 1 << 16, /* large enough that a call of iconv costs nothing beside its work */
    SNIFFED_BYTES = 512,     /* several lines, so that ASCII digits are sure to be among them */
    FULL_WIDTH_SHIFT = 0x60  /* from the last byte of a full-width sign to its ASCII code */
};

/* Unlike clean text, the bytes of a file may hold a NUL, and need not end in one. */
static bool has_mark(const char *bytes, size_t size, const char *mark, size_t length)
{
    return size >= length && memcmp(bytes, mark, length) == 0;
}

/* What the file is and what to do about it, if its first bytes show that it is no text. */
static const char *binary_kind(const char *bytes, size_t size)
{
    if (has_mark(bytes, size, "PK\x03\x04", 4) || has_mark(bytes, size, "\xd0\xcf\x11\xe0", 4)) {
        return "a workbook or an archive, not text: open it in the spreadsheet and save it as CSV";
    }
    if (has_mark(bytes, size, "\x1f\x8b", 2)) {
        return "compressed: unpack it first, or pipe it through zcat";
    }
    if (has_mark(bytes, size, "ply\nformat binary", strlen("ply\nformat binary"))) {
        return "a binary PLY file: save it as ASCII PLY";
    }
    return NULL;
}

/* From a byte-order mark, or from where the zero bytes of ASCII characters fall; else NULL. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    if (has_mark(bytes, size, "\xff\xfe\0\0", 4) || has_mark(bytes, size, "\0\0\xfe\xff", 4)) {
        return "UTF-32";
    }
    if (has_mark(bytes, size, "\xff\xfe", 2) || has_mark(bytes, size, "\xfe\xff", 2)) {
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
    /* ASCII has a zero in every other byte; a stray one elsewhere is part of a rare character. */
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
    bl_buffer_clear(text);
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

/* Moves past one byte, or a character that stands for one, and gives that byte; -1 for nothing. */
static int take_plain(const char **at)
{
    /* Longer spellings come before their prefixes. */
    static const struct {
        const char *from;
        int to;
    } replacements[] = {
        {"\r\r\n", '\n'}, {"\r\n", '\n'},  {"\r", '\n'},    {"\xc2\x85", '\n'}, {"\u2028", '\n'},
        {"\u2029", '\n'}, {"\u2212", '-'}, {"\u2010", '-'}, {"\u2011", '-'},    {"\u2012", '-'},
        {"\u2013", '-'},  {"\ufe63", '-'}, {"\u00a0", ' '}, {"\u2002", ' '},    {"\u2003", ' '},
        {"\u2007", ' '},  {"\u2009", ' '}, {"\u202f", ' '}, {"\u3000", ' '},    {"\ufeff", -1},
        {"\u200b", -1},   {"\u200e", -1},  {"\u200f", -1},  {"\u201c", '"'},    {"\u201d", '"'}};
    const unsigned char *bytes = (const unsigned char *)*at;
    for (size_t i = 0; (*bytes == '\r' || *bytes >= 0xc2) && i < BL_COUNT_OF(replacements); i++) {
        if (bl_take(at, replacements[i].from)) {
            return replacements[i].to;
        }
    }
    /* U+FF01 to U+FF1F: the digits and signs of East Asian keyboards. */
    bool full_width = bytes[0] == 0xef && bytes[1] == 0xbc && bytes[2] > 0x80 && bytes[2] < 0xa0;
    *at += full_width ? 3 : 1;
    return full_width ? bytes[2] - FULL_WIDTH_SHIFT : bytes[0];
}

static void normalise(bl_buffer *text)
{
    char *out = text->text;
    for (const char *at = out, *end = at + text->length; at < end;) {
        int byte = take_plain(&at);
        if (byte >= 0) {
            *out++ = (char)byte;
        }
    }
    /* DOS ends a file with Ctrl-Z. */
    out -= out > text->text && out[-1] == '\x1a';
    *out = '\0';
    text->length = (size_t)(out - text->text);
}

static long line_at(const char *text, size_t offset)
{
    return 1 + (long)bl_count_newlines(text, text + offset);
}

static bl_status to_utf8(bl_buffer *text, const char *bytes, size_t size, const char *source,
                         const char *encoding, bl_context *context)
{
    bool guessed = encoding == NULL;
    encoding = guessed ? "UTF-8" : encoding;
    int error = convert(text, bytes, size, encoding);
    if (error != 0 && guessed && !has_mark(bytes, size, "\xef\xbb\xbf", 3) &&
        memchr(bytes, '\0', size) == NULL) {
        /* Digits are the same in every Windows code page, so only names depend on this guess. */
        error = convert(text, bytes, size, "WINDOWS-1252");
        if (error != 0) {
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
                       encoding);
    }
    if (error != 0) {
        return BL_FAIL(
            context, BL_BAD_INPUT,
            "%s, line %ld: this is not text in %s; save it as CSV in UTF-8, or give --encoding",
            source, line_at(bl_buffer_text(text), text->length), encoding);
    }
    return BL_OK;
}

bl_status bl_decode_text(bl_buffer *text, const char *bytes, size_t size, const char *source,
                         const bl_options *options, bl_context *context)
{
    const char *kind = binary_kind(bytes, size);
    if (kind != NULL) {
        return BL_FAIL(context, BL_BAD_INPUT, "%s is %s", source, kind);
    }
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
            "%s, line %ld: a zero byte, so this is not text; save it as CSV, or give --encoding",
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
