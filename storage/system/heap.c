#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE // NOLINT: for madvise
#endif

#include "storage/system/heap.h"

#include <stdint.h>
#include <stdlib.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGEST_IN_HEAP = 4 << 20, ADVISED = 24 << 20, KEPT = 32 << 20 };

/* Each station takes and frees some megabytes, which glibc would hand back and fault in again. */
void heap_keep_freed_memory(void)
{
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
    mallopt(M_TRIM_THRESHOLD, KEPT);
}

/* Walking through those megabytes in small pages takes an eighth of the indices' time. The advice
 * stays with the addresses when they are freed. */
void heap_prefer_large_pages(void)
{
    mallopt(M_MMAP_THRESHOLD, KEPT);
    char *room = malloc(ADVISED);
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
    if (room)
        madvise(room - (uintptr_t)room % (size_t)sysconf(_SC_PAGESIZE), ADVISED, MADV_HUGEPAGE);
    free(room);
}
#else
void heap_keep_freed_memory(void)
{
}

void heap_prefer_large_pages(void)
{
}
#endif
