#include "io/print/printer.h"
#include "papers/papers.h"

#include <string.h>

bl_value *bl_show_part(const bl_value *result, const bl_value *part)
{
    bl_printer printer;
    bl_printer_init(&printer, result);
    bl_print(&printer, "%q", part);
    bl_value *text = bl_value_take_buffer(&printer.out);
    bl_printer_clear(&printer);
    return text;
}

static const bl_value *with_lead(const bl_value *result, const bl_value *polynomials,
                                 const char *lead)
{
    const bl_value *found = NULL;
    for (size_t i = 0; found == NULL && i < bl_value_length(polynomials); i++) {
        const bl_value *polynomial = bl_value_at(polynomials, i);
        if (bl_value_exponents(polynomial, 0) != NULL) {
            bl_value *term = bl_value_new_term(bl_value_exponents(polynomial, 0),
                                               bl_value_variable_count(polynomial));
            bl_value *shown = bl_show_part(result, term);
            found = bl_value_is_text(shown, lead) ? polynomial : NULL;
            bl_value_free(shown);
            bl_value_free(term);
        }
    }
    return found;
}

/* Lists of lists come out flat. */
static bl_value *select_each(const bl_value *result, const bl_value *list, const char *path)
{
    bl_value *all = bl_value_new_list();
    for (size_t i = 0; i < bl_value_length(list); i++) {
        bl_value *part = bl_select(result, bl_value_at(list, i), path);
        bool is_list = bl_value_kind_of(part) == BL_VALUE_LIST;
        for (size_t j = 0; j < (is_list ? bl_value_length(part) : 1); j++) {
            bl_list_append(all, bl_value_retain(is_list ? bl_value_at(part, j) : part));
        }
        bl_value_free(part);
    }
    return all;
}

bl_value *bl_select(const bl_value *result, const bl_value *from, const char *path)
{
    if (from == NULL || path[0] == '\0') {
        return bl_value_retain(from);
    }
    size_t length = strcspn(path, " ");
    char *word = bl_copy_text(path, length);
    const char *rest = path + length + (path[length] == ' ');
    bl_value *part = NULL;
    if (strcmp(word, "*") == 0) {
        part = select_each(result, from, rest);
    } else if (strcmp(word, "count") == 0) {
        part = bl_value_new_integer((int64_t)bl_value_length(from));
    } else if (strcmp(word, "degree") == 0 && bl_value_exponents(from, 0) != NULL) {
        part = bl_value_new_integer(
            bl_term_degree(bl_value_exponents(from, 0), (slong)bl_value_variable_count(from)));
    } else if (strcmp(word, "first") == 0) {
        part = bl_select(result, bl_value_at(from, 0), rest);
    } else {
        part = bl_select(
            result, word[0] == '@' ? with_lead(result, from, word + 1) : bl_record_get(from, word),
            rest);
    }
    bl_free(word);
    return part;
}
