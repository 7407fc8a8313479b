#include "storage/compression.h"

#include "storage/model/memory.h"

#include <zstd.h>

enum { COMPRESSION_LEVEL = 1 }; /* higher levels gain little on numbers, and slow the import */

void codec_compress(Codec *codec, const Buffer *plain, Buffer *out)
{
    if (!codec->packer) {
        codec->packer = ZSTD_createCCtx();
        if (!codec->packer)
            out_of_memory();
        ZSTD_CCtx_setParameter(codec->packer, ZSTD_c_compressionLevel, COMPRESSION_LEVEL);
        ZSTD_CCtx_setParameter(codec->packer, ZSTD_c_checksumFlag, 1);
    }
    buffer_clear(out);
    size_t room = ZSTD_compressBound(plain->length);
    size_t length = ZSTD_compress2(codec->packer, buffer_reserve(out, room), room,
                                   buffer_text(plain), plain->length);
    if (ZSTD_isError(length))
        out_of_memory(); /* with room for the worst case, nothing else can fail */
    buffer_advance(out, length);
}

bool codec_expand(Codec *codec, const void *frame, size_t length, size_t limit, Buffer *out)
{
    unsigned long long claimed =
        frame ? ZSTD_getFrameContentSize(frame, length) : ZSTD_CONTENTSIZE_ERROR;
    if (claimed > limit)
        return false;
    if (!codec->unpacker)
        codec->unpacker = ZSTD_createDCtx();
    if (!codec->unpacker)
        out_of_memory();
    buffer_clear(out);
    size_t size = (size_t)claimed;
    bool whole = ZSTD_decompressDCtx(codec->unpacker, buffer_reserve(out, size), size, frame,
                                     length) == size;
    buffer_advance(out, whole ? size : 0);
    return whole;
}

void codec_free(Codec *codec)
{
    ZSTD_freeCCtx(codec->packer);
    ZSTD_freeDCtx(codec->unpacker);
    buffer_free(&codec->plain);
    *codec = (Codec){0};
}
