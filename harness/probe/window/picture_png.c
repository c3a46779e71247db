/* A picture as a PNG file (RFC 2083). */
#include "probe/window/picture.h"

#include <zlib.h>

static void put_number(GByteArray *out, uint32_t number)
{
    const uint32_t big_endian = GUINT32_TO_BE(number);
    g_byte_array_append(out, (const guint8 *)&big_endian, sizeof big_endian);
}

static void put_chunk(GByteArray *out, const char *type, const GByteArray *body)
{
    put_number(out, body->len);
    const guint start = out->len;
    g_byte_array_append(out, (const guint8 *)type, 4);
    g_byte_array_append(out, body->data, body->len);
    put_number(out, (uint32_t)crc32(0, out->data + start, out->len - start));
}

static void compress_rows(GByteArray *body, const struct vtp_picture *picture)
{
    const guint length = (guint)(picture->height * (1 + 3 * picture->width));
    g_autoptr(GByteArray) rows = g_byte_array_set_size(g_byte_array_new(), length);
    guint8 *at = rows->data;
    for (int y = 0; y < picture->height; y++) {
        *at++ = 0; /* the row's filter: none */
        for (int x = 0; x < picture->width; x++) {
            for (int shift = 16; shift >= 0; shift -= 8)
                *at++ = (guint8)(vtp_picture_row(picture, y)[x] >> shift);
        }
    }
    uLongf size = compressBound(length);
    g_byte_array_set_size(body, (guint)size);
    if (compress(body->data, &size, rows->data, length) != Z_OK)
        g_error("out of memory for a picture");
    g_byte_array_set_size(body, (guint)size);
}

GBytes *vtp_picture_png(const struct vtp_picture *picture)
{
    GByteArray *out =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)"\211PNG\r\n\32\n", 8);
    g_autoptr(GByteArray) body = g_byte_array_new();
    put_number(body, (uint32_t)picture->width);
    put_number(body, (uint32_t)picture->height);
    /* 8 bits for each of red, green and blue. */
    put_chunk(out, "IHDR", g_byte_array_append(body, (const guint8[]){8, 2, 0, 0, 0}, 5));
    compress_rows(body, picture);
    put_chunk(out, "IDAT", body);
    put_chunk(out, "IEND", g_byte_array_set_size(body, 0));
    return g_byte_array_free_to_bytes(out);
}
