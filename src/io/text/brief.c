#include "io/text/brief.h"

/* Five or six sections of this size fill two screens. A list over the first length of each pair is
 * cut to the second, so that a cut always saves something. */
enum { MOST_LINES = 10, LINES_KEPT = 5 };
enum { MOST_LETTERS = 200, LETTERS_KEPT = 80 };

size_t bl_text_lines_shown(const bl_printer *printer, size_t count)
{
    return printer->all || count <= MOST_LINES ? count : LINES_KEPT;
}

void bl_text_rest(bl_printer *printer, size_t count)
{
    size_t shown = bl_text_lines_shown(printer, count);
    if (shown < count) {
        bl_print(printer, "  and %d more\n", (slong)(count - shown));
        printer->shortened = true;
    }
}

void bl_text_items(bl_printer *printer, const bl_value *list)
{
    size_t count = bl_value_length(list);
    size_t start = printer->out.length;
    size_t kept = start;
    /* What may be taken back must leave no gap for a long number. */
    bool defers = printer->defers;
    printer->defers = false;
    for (size_t i = 0; i < count; i++) {
        bl_print(printer, i + 1 < count ? "%v, " : "%v", bl_value_at(list, i));
        size_t letters = printer->out.length - start;
        kept = letters <= LETTERS_KEPT ? printer->out.length : kept;
        if (!printer->all && letters > MOST_LETTERS && i + 1 < count) {
            printer->out.length = kept;
            bl_print(printer, "..., %v (%d in all)", bl_value_at(list, count - 1), (slong)count);
            printer->shortened = true;
            break;
        }
    }
    printer->defers = defers;
}

/* About how long a term prints. It is not printed to find out, since it may be huge. */
static size_t letters_of_term(const bl_printer *printer, const bl_value *polynomial, size_t index)
{
    const bl_value *coefficient = bl_value_at(polynomial, index);
    const fmpq *mid = bl_value_mid(coefficient);
    size_t letters = sizeof " + ";
    if (mid != NULL) {
        size_t above = fmpz_sizeinbase(&mid->num, 10);
        size_t below = fmpz_sizeinbase(&mid->den, 10);
        letters += bl_value_rad(coefficient) != NULL ? above + 2 : above + below;
    }
    for (slong j = 0; j < printer->names.count && j < (slong)bl_value_variable_count(polynomial);
         j++) {
        letters += bl_value_exponents(polynomial, index)[j] > 0 ? 3 : 0;
    }
    return letters;
}

static size_t terms_that_fit(const bl_printer *printer, const bl_value *polynomial, size_t room)
{
    size_t count = 0;
    for (size_t letters = 0; count < bl_value_length(polynomial); count++) {
        letters += letters_of_term(printer, polynomial, count);
        if (letters > room) {
            break;
        }
    }
    return count;
}

void bl_text_polynomial(bl_printer *printer, const bl_value *polynomial)
{
    size_t length = bl_value_length(polynomial);
    if (printer->all || bl_value_kind_of(polynomial) != BL_VALUE_POLYNOMIAL ||
        terms_that_fit(printer, polynomial, MOST_LETTERS) == length) {
        bl_print(printer, "%v", polynomial);
        return;
    }

    size_t kept = FLINT_MAX(1, terms_that_fit(printer, polynomial, LETTERS_KEPT));
    bl_value *head = bl_polynomial_head(polynomial, kept);
    bl_print(printer, kept < length ? "%v + ... (%d terms)" : "%v", head, (slong)length);
    bl_value_free(head);
    printer->shortened = printer->shortened || kept < length;
}

void bl_text_polynomials(bl_printer *printer, const bl_value *list)
{
    for (size_t i = 0; i < bl_text_lines_shown(printer, bl_value_length(list)); i++) {
        bl_print(printer, "  ");
        bl_text_polynomial(printer, bl_value_at(list, i));
        bl_print(printer, "\n");
    }
    bl_text_rest(printer, bl_value_length(list));
}

void bl_text_offer_all(bl_printer *printer)
{
    bl_print(printer,
             printer->shortened ? "\nThis report is shortened; --all prints everything.\n" : "");
}
