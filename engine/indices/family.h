/* Indices whose name holds a number that the user chooses: RX7day, SPEI9, HDDheat15.5. */
#ifndef ENGINE_INDICES_FAMILY_H
#define ENGINE_INDICES_FAMILY_H

#include "engine/indices/definition.h"

typedef enum { NUMBER_IS_LEVEL, NUMBER_IS_NEGATED_LEVEL, NUMBER_IS_LENGTH } NumberRole;

typedef struct {
    IndexDefinition pattern; /* "#" in its name and title stands for the number */
    NumberRole role;
    int least, most;
    int listed[5]; /* the members that lists show; ends with 0 */
} IndexFamily;

IndexDefinition family_member(const IndexFamily *family, double number);

/* The member of any family that has this name, in any case. */
bool family_find_member(const char *name, IndexDefinition *index);

#endif
