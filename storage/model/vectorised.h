/* Before a function with long, simple loops. Where the toolchain can, it is built for AVX2 as well,
 * and the processor's kind is chosen at the start. No sum changes its order, so the numbers are the
 * same. The sanitized tests run the plain kind. */
#ifndef STORAGE_MODEL_VECTORISED_H
#define STORAGE_MODEL_VECTORISED_H

#include <stdlib.h>

#if defined __x86_64__ && defined __GLIBC__ && !defined __clang__ &&                               \
    !defined __SANITIZE_ADDRESS__ && !defined __SANITIZE_THREAD__
#define VECTORISED __attribute__((target_clones("avx2", "default"), flatten))
#define INDEPENDENT _Pragma("GCC ivdep")
#else
#define INDEPENDENT /* before a loop whose arrays share no memory */
#define VECTORISED
#endif

/* `a` if `condition` is 1 and `b` if it is 0, for integers, without a branch. */
#define PICK(condition, a, b) ((b) ^ (((a) ^ (b)) & -(condition)))

#endif
