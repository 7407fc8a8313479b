/* What GHCN-Daily's formats share. */
#ifndef IMPORT_READERS_GHCN_H
#define IMPORT_READERS_GHCN_H

#include <stdbool.h>

#define GHCN_PROVIDER "NOAA GHCN-Daily"

enum { GHCN_ID_WIDTH = 11 };

bool ghcn_starts_with_id(const char *line);

#endif
