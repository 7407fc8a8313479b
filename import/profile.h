/* Import options as text, for profiles and for knowing a repeated import. */
#ifndef IMPORT_PROFILE_H
#define IMPORT_PROFILE_H

#include "import/import.h"

/* What a profile holds, as lines of "key=value". */
void profile_spell(const ImportOptions *options, Buffer *out);
/* The same, with all else that shapes what a file yields. */
void options_spell(const ImportOptions *options, Buffer *out);
bool options_describe_station(const ImportOptions *options);

/* The reverse of options_spell. The options borrow from `lines`, which the caller frees. */
bool options_read_spelled(const char *spelled, ImportOptions *options, TextList *lines,
                          Error *error);

#endif
