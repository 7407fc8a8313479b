/* Tuning of glibc's heap. Elsewhere these do nothing. */
#ifndef STORAGE_SYSTEM_HEAP_H
#define STORAGE_SYSTEM_HEAP_H

/* Once, at the start. */
void heap_keep_freed_memory(void);
/* For the calling thread's next allocations. */
void heap_prefer_large_pages(void);

#endif
