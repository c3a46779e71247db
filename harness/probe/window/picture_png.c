/*
 * PNG (RFC 2083), compressed with deflate's fixed codes (RFC 1951, 3.2.6). Text repeats a few short
 * runs of pixels, so the last place that had the same four pixels is a good enough match.
 */
#include "probe/window/picture.h"

#include <string.h>

enum {
    KEY_BYTES = 12,
    TABLE_BITS = 15,
    LONGEST_MATCH = 257,
    FARTHEST_MATCH = 32768,
    END_OF_BLOCK = 256,
    ADLER_MODULUS = 65521,
};

struct bit_writer {
    GByteArray *out;
    int used; /* bits of the last byte; 0 if it is full */
};

/* The lowest bit first. */
static void put_bits(struct bit_writer *writer, unsigned value, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (writer->used == 0)
            g_byte_array_append(writer->out, (const guint8[]){0}, 1);
        writer->out->data[writer->out->len - 1] |= (guint8)((value >> i & 1) << writer->used);
        writer->used = (writer->used + 1) % 8;
    }
}

/* A Huffman code has its highest bit first. */
static void put_code(struct bit_writer *writer, unsigned code, unsigned count)
{
    while (count-- > 0)
        put_bits(writer, code >> count, 1);
}

static void put_symbol(struct bit_writer *writer, unsigned symbol)
{
    if (symbol < 144)
        put_code(writer, 0x30 + symbol, 8);
    else if (symbol < 256)
        put_code(writer, 0x190 + symbol - 144, 9);
    else if (symbol < 280)
        put_code(writer, symbol - 256, 7);
    else
        put_code(writer, 0xc0 + symbol - 280, 8);
}

/* Each is a code for its highest bits, and then the other bits as they are (RFC 1951, 3.2.5). */
static void put_match(struct bit_writer *writer, unsigned length, unsigned distance)
{
    length -= 3;
    unsigned extra = MAX(g_bit_storage(length), 3) - 3;
    put_symbol(writer, END_OF_BLOCK + 1 + 4 * extra + (length >> extra));
    put_bits(writer, length, extra);
    distance -= 1;
    extra = MAX(g_bit_storage(distance), 2) - 2;
    put_code(writer, 2 * extra + (distance >> extra), 5);
    put_bits(writer, distance, extra);
}

static void put_number(GByteArray *out, uint32_t number)
{
    const uint32_t big_endian = GUINT32_TO_BE(number);
    g_byte_array_append(out, (const guint8 *)&big_endian, sizeof big_endian);
}

static guint *table_slot(guint *table, const guint8 *key)
{
    uint32_t hash = 0;
    for (int i = 0; i < KEY_BYTES; i++)
        hash = (hash + key[i]) * 0x9e3779b1;
    return &table[hash >> (32 - TABLE_BITS)];
}

/* A zlib stream (RFC 1950) of one block. */
static void compress(GByteArray *out, const guint8 *data, guint length)
{
    g_autofree guint *table = g_new0(guint, 1 << TABLE_BITS);
    struct bit_writer writer = {g_byte_array_append(out, (const guint8[]){0x78, 1}, 2), 0};
    put_bits(&writer, 3, 3);
    for (guint at = 0; at < length;) {
        guint *slot = length - at >= KEY_BYTES ? table_slot(table, data + at) : NULL;
        const guint distance = slot ? at - *slot : 0;
        const guint most =
            distance > 0 && distance <= FARTHEST_MATCH ? MIN(length - at, LONGEST_MATCH) : 0;
        guint run = 0;
        while (run < most && data[at + run] == data[at + run - distance])
            run++;
        if (slot)
            *slot = at;
        if (run >= 3)
            put_match(&writer, run, distance);
        else
            put_symbol(&writer, data[at]);
        at += run >= 3 ? run : 1;
    }
    put_symbol(&writer, END_OF_BLOCK);
    uint32_t low = 1;
    uint32_t high = 0;
    for (guint i = 0; i < length; i++) {
        low = (low + data[i]) % ADLER_MODULUS;
        high = (high + low) % ADLER_MODULUS;
    }
    put_number(out, high << 16 | low);
}

static void put_chunk(GByteArray *out, const char *type, const GByteArray *body)
{
    put_number(out, body->len);
    const guint start = out->len;
    g_byte_array_append(out, (const guint8 *)type, 4);
    g_byte_array_append(out, body->data, body->len);
    uint32_t crc = UINT32_MAX;
    for (guint i = start; i < out->len; i++) {
        crc ^= out->data[i];
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
    }
    put_number(out, ~crc);
}

GBytes *vtp_picture_png(const struct vtp_picture *picture)
{
    const guint length = (guint)(picture->height * (1 + 3 * picture->width));
    g_autofree guint8 *rows = g_malloc0(length);
    guint8 *at = rows;
    for (int y = 0; y < picture->height; y++) {
        at++; /* the row's filter: none */
        for (int x = 0; x < picture->width; x++) {
            for (int shift = 16; shift >= 0; shift -= 8)
                *at++ = (guint8)(vtp_picture_row(picture, y)[x] >> shift);
        }
    }
    GByteArray *out =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)"\211PNG\r\n\32\n", 8);
    g_autoptr(GByteArray) body = g_byte_array_new();
    put_number(body, (uint32_t)picture->width);
    put_number(body, (uint32_t)picture->height);
    /* 8 bits for each of red, green and blue. */
    put_chunk(out, "IHDR", g_byte_array_append(body, (const guint8[]){8, 2, 0, 0, 0}, 5));
    compress(g_byte_array_set_size(body, 0), rows, length);
    put_chunk(out, "IDAT", body);
    put_chunk(out, "IEND", g_byte_array_set_size(body, 0));
    return g_byte_array_free_to_bytes(out);
}
