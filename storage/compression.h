/* zstd frames with checksums. A zeroed Codec is ready for use by one thread. */
#ifndef STORAGE_COMPRESSION_H
#define STORAGE_COMPRESSION_H

#include "storage/model/buffer.h"

typedef struct {
    struct ZSTD_CCtx_s *packer;
    struct ZSTD_DCtx_s *unpacker;
    Buffer plain; /* scratch space for the caller */
} Codec;

/* Both replace the content of `out`. */
void codec_compress(Codec *codec, const Buffer *plain, Buffer *out);
/* False if the frame is damaged or claims more than `limit` bytes. */
bool codec_expand(Codec *codec, const void *frame, size_t length, size_t limit, Buffer *out);
void codec_free(Codec *codec);

#endif
