/* The parts of --window that need no X server. */
#include "support.h"

#include "probe/live_key_names.h"
#include "probe/window/looks.h"
#include "probe/window/picture.h"
#include "probe/window/visible_pens.h"

/* Checks each chunk's CRC, and prints the size and a digest of the inflated rows. */
static const char decoder[] =
    "import hashlib, struct, sys, zlib\n"
    "data, chunks = open(sys.argv[1], 'rb').read(), {}\n"
    "assert data[:8] == b'\\x89PNG\\r\\n\\x1a\\n'\n"
    "data = data[8:]\n"
    "while data:\n"
    "    end = 8 + struct.unpack('>I', data[:4])[0]\n"
    "    assert struct.pack('>I', zlib.crc32(data[4:end])) == data[end:end + 4]\n"
    "    chunks[data[4:8]], data = data[8:end], data[end + 4:]\n"
    "rows = zlib.decompress(chunks[b'IDAT'])\n"
    "print(*struct.unpack('>IIBBBBB', chunks[b'IHDR']), hashlib.sha1(rows).hexdigest(), end='')\n";

static void a_png_holds_the_pixels_and_is_compressed(void **state)
{
    (void)state;
    g_autoptr(vtp_picture) picture = vtp_picture_new(300, 120);
    g_autoptr(GString) rows = g_string_new(NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 0; i < 300 * 120; i++) {
        /* Noise, then copies of it from ever farther back, then one colour. */
        const uint32_t pixel = picture->pixels[i] = i < 600     ? g_rand_int(random) & 0xffffff
                                                    : i < 24000 ? picture->pixels[i % (i / 40)]
                                                                : 0x336699;
        if (i % 300 == 0)
            g_string_append_c(rows, 0);
        for (int shift = 16; shift >= 0; shift -= 8)
            g_string_append_c(rows, (char)(pixel >> shift));
    }
    g_autoptr(GBytes) png = vtp_picture_png(picture);
    const char *path =
        scratch_bytes(scratch_dir(), "p.png", g_bytes_get_data(png, NULL), g_bytes_get_size(png));
    const struct run run = run_command(NULL, "python3", "-c", decoder, path);
    g_autofree char *digest =
        g_compute_checksum_for_data(G_CHECKSUM_SHA1, (const guchar *)rows->str, rows->len);
    assert_status(run, 0);
    assert_string_equal(run.out, text_format("300 120 8 2 0 0 0 %s", digest));
    assert_true(g_bytes_get_size(png) < rows->len / 4);
}

static void a_difference_is_bounded_and_a_hash_ignores_the_place(void **state)
{
    (void)state;
    g_autoptr(vtp_picture) blank = vtp_picture_new(8, 6);
    g_autoptr(vtp_picture) dotted = vtp_picture_new(8, 6);
    assert_int_equal(vtp_picture_difference(blank, dotted).width, 0);
    dotted->pixels[1 * 8 + 5] = dotted->pixels[4 * 8 + 2] = 0xff;
    const struct vtp_area area = vtp_picture_difference(blank, dotted);
    assert_memory_equal(&area, (&(struct vtp_area){.x = 2, .y = 1, .width = 4, .height = 4}),
                        sizeof area);
    assert_int_equal(vtp_picture_count(dotted, area, 0xff), 2);

    struct vtp_area cell = {.x = 4, .y = 0, .width = 2, .height = 2};
    const uint64_t hash = vtp_picture_hash(dotted, cell);
    cell.x = 1;
    cell.y = 3;
    assert_true(vtp_picture_hash(dotted, cell) == hash);
    cell.x = 2;
    assert_true(vtp_picture_hash(dotted, cell) != hash);
}

static void a_look_fits_every_cell_that_was_seen_with_it(void **state)
{
    (void)state;
    const struct vtp_cell hidden = {.chars = {'q'}, .pen.attributes = VTP_CONCEAL, .width = 1};
    const struct vtp_cell plain = {.chars = {'q'}, .width = 1};
    struct vtp_looks *looks = vtp_looks_new();
    vtp_looks_learn(looks, 1, &VTP_CELL_BLANK);
    vtp_looks_learn(looks, 1, &hidden);
    vtp_looks_learn(looks, 2, &plain);
    assert_true(vtp_looks_fit(looks, 1, &hidden));
    assert_false(vtp_looks_fit(looks, 1, &plain));
    assert_int_equal(vtp_looks_guess(looks, 1).chars[0], ' ');
    assert_int_equal(vtp_looks_guess(looks, 3).chars[0], VTP_LOOKS_UNKNOWN);
    vtp_looks_free(looks);
}

/* A terminal without dim or direct colours, which reads SGR 4:3 as underline and italics. */
static uint64_t tile_in_old_terminal(struct vtp_pen pen)
{
    if (pen.underline == VTP_UNDERLINE_CURLY) {
        pen.underline = VTP_UNDERLINE_SINGLE;
        pen.attributes |= VTP_ITALIC;
    }
    const uint64_t background = pen.bg & VTP_COLOR_RGB ? 0 : pen.bg;
    return background << 32 ^ (uint64_t)pen.fg << 12 ^ (uint64_t)pen.underline << 8 ^
           (pen.attributes & ~(unsigned)VTP_DIM);
}

static void a_change_of_pen_is_hidden_only_if_none_of_it_shows(void **state)
{
    (void)state;
    g_autoptr(vtp_screen) screen = vtp_screen_new((struct vtp_size){24, 5});
    vtp_visible_pens_add_samples(screen);
    uint64_t tiles[24 * 5];
    for (size_t i = 0; i < G_N_ELEMENTS(tiles); i++)
        tiles[i] = tile_in_old_terminal(screen->cells[i].pen);
    const unsigned visible = vtp_visible_pens_read(tiles, 24);
    static const struct {
        struct vtp_pen from, to;
        const char *hidden;
    } changes[] = {
        {{0}, {.attributes = VTP_DIM}, "half-bright text"},
        {{.attributes = VTP_DIM | VTP_BOLD}, {.attributes = VTP_BOLD}, "half-bright text"},
        {{0}, {.attributes = VTP_DIM | VTP_BOLD}, ""},
        {{0}, {.underline = VTP_UNDERLINE_CURLY}, "curly underlines"},
        {{0}, {.underline = VTP_UNDERLINE_SINGLE}, ""},
        {{0}, {.fg = VTP_COLOR_RGB | 0x123456}, "direct colours"},
        {{0}, {.fg = VTP_COLOR_INDEXED | 200}, ""},
        {{.attributes = VTP_DIM}, {.attributes = VTP_DIM}, ""},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
        const char *name = vtp_visible_pens_hidden_change(visible, changes[i].from, changes[i].to);
        assert_string_equal(name ? name : "", changes[i].hidden);
    }
}

static void a_capability_names_its_key(void **state)
{
    (void)state;
    static const struct {
        const char *capability, *key;
        enum vtp_key_group group;
    } names[] = {
        {"kf12", "F12", VTP_KEYS_FIXED},
        {"kcbt", "Shift+Tab", VTP_KEYS_FIXED},
        {"kNXT", "Shift+PageDown", VTP_KEYS_FIXED},
        {"kLFT7", "Ctrl+Alt+Left", VTP_KEYS_FIXED},
        {"kf13", "Shift+F1", VTP_KEYS_FUNCTION},
        {"kf48", "Ctrl+Shift+F12", VTP_KEYS_FUNCTION},
        {"kf63", "Alt+Shift+F3", VTP_KEYS_FUNCTION},
        {"ka1", "KP_7", VTP_KEYS_KEYPAD},
        {"kp3", "KP_3", VTP_KEYS_KEYPAD},
        {"kind", "Shift+Down", VTP_KEYS_OTHER},
        {"kel", "", VTP_KEYS_OTHER},
        {"kf0", "", VTP_KEYS_OTHER},
        {"kUP9", "", VTP_KEYS_OTHER},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        struct vtp_keystroke key;
        assert_int_equal(vtp_live_key_find(names[i].capability, &key), names[i].group);
        g_autofree char *description = key.name ? vtp_live_key_describe(key) : g_strdup("");
        assert_string_equal(description, names[i].key);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_png_holds_the_pixels_and_is_compressed),
        cmocka_unit_test(a_difference_is_bounded_and_a_hash_ignores_the_place),
        cmocka_unit_test(a_look_fits_every_cell_that_was_seen_with_it),
        cmocka_unit_test(a_change_of_pen_is_hidden_only_if_none_of_it_shows),
        cmocka_unit_test(a_capability_names_its_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
