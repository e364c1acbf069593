#include "core/memory.h"

#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

/* Its size on x86-64. A block of twice that is sure to hold a whole one. */
enum { HUGE_PAGE = 1 << 21 };

/* Faults on small pages take a quarter of a large run, and stall the other threads. */
static void *prefer_huge_pages(void *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    if (bytes >= (size_t)2 * HUGE_PAGE) {
        size_t page = (size_t)sysconf(_SC_PAGESIZE);
        size_t offset = (uintptr_t)block % page;
        /* The whole mapping, since one that is split cannot be moved by realloc. */
        (void)madvise((char *)block - offset, offset + bytes, MADV_HUGEPAGE);
    }
#else
    (void)bytes;
#endif
    return block;
}

void *bl_allocate(size_t count, size_t size)
{
    return prefer_huge_pages(flint_calloc(count > 0 ? count : 1, size), count * size);
}

void *bl_reallocate(void *pointer, size_t count, size_t size)
{
    return prefer_huge_pages(flint_realloc(pointer, (count > 0 ? count : 1) * size), count * size);
}

void bl_free(void *pointer)
{
    if (pointer != NULL) {
        flint_free(pointer);
    }
}

char *bl_copy_text(const char *text, size_t length)
{
    char *copy = BL_NEW(char, length + 1);
    memcpy(copy, text, length);
    return copy;
}
