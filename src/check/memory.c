/* Arrays that are freed together, so that a check can stop at the first fault it finds. */
#include "check/check.h"

struct bl_check_block {
    bl_check_block *next;
    slong length;
    fmpz *integers;
    fmpq *rationals;
    slong *indices;
};

bl_status bl_check_reserve(bl_checker *checker, double bytes)
{
    checker->bytes += bytes;
    return bl_reserve(checker->context, checker->bytes, "checking the certificate");
}

static bl_check_block *new_block(bl_checker *checker, slong length)
{
    bl_check_block *block = BL_NEW(bl_check_block, 1);
    *block = (bl_check_block){.next = checker->blocks, .length = FLINT_MAX(length, 1)};
    checker->blocks = block;
    return block;
}

bl_status bl_check_new_integers(fmpz **array, bl_checker *checker, slong length)
{
    BL_TRY(bl_check_reserve(checker, (double)length * 8 * sizeof(fmpz)));
    bl_check_block *block = new_block(checker, length);
    *array = block->integers = _fmpz_vec_init(block->length);
    return BL_OK;
}

bl_status bl_check_new_rationals(fmpq **array, bl_checker *checker, slong length)
{
    BL_TRY(bl_check_reserve(checker, (double)length * sizeof(fmpq)));
    bl_check_block *block = new_block(checker, length);
    *array = block->rationals = _fmpq_vec_init(block->length);
    return BL_OK;
}

bl_status bl_check_new_indices(slong **array, bl_checker *checker, slong length)
{
    BL_TRY(bl_check_reserve(checker, (double)length * sizeof(slong)));
    bl_check_block *block = new_block(checker, length);
    *array = block->indices = BL_NEW(slong, block->length);
    return BL_OK;
}

void bl_checker_clear(bl_checker *checker)
{
    while (checker->blocks != NULL) {
        bl_check_block *block = checker->blocks;
        checker->blocks = block->next;
        if (block->integers != NULL) {
            _fmpz_vec_clear(block->integers, block->length);
        }
        if (block->rationals != NULL) {
            _fmpq_vec_clear(block->rationals, block->length);
        }
        bl_free(block->indices);
        bl_free(block);
    }
    bl_free(checker->tables);
    bl_terms_clear(&checker->terms);
    bl_value_free(checker->variables);
}
