/* The targets for what a database stores. The input is what lies inside the frame, since a checksum
 * would stop nearly all else. */
#ifndef TOOLS_FUZZ_STORED_H
#define TOOLS_FUZZ_STORED_H

#include "storage/model/buffer.h"

void fuzz_block(Buffer *input);
void fuzz_roster(Buffer *input);

#endif
