/*
 * DECRQCRA gives the checksum of a rectangle, so that of one cell is its character, plus something
 * for each attribute. Terminals differ on the sign, on blanks and on what counts, so all of that is
 * measured first. A sum can stand for several cells; it is taken for the expected one if it can be.
 */
#include "base/error.h"
#include "terminfo/ansi.h"
#include "terminfo/model.h"
#include "terminfo/readers.h"
#include "terminfo/target.h"

#include <stdlib.h>
#include <string.h>

enum {
    SUM_MASK = 0xffff,
    FIRST_GLYPH = '`',
    GLYPHS = '~' - FIRST_GLYPH + 1,
    REPLACEMENT = 0xfffd,
};

/* Pens whose effect on the sum is measured. The last stands for any colour. */
static const struct vtp_pen pens[] = {
    {.attributes = VTP_BOLD},
    {.attributes = VTP_REVERSE},
    {.underline = VTP_UNDERLINE_SINGLE},
    {.attributes = VTP_BLINK},
    {.fg = VTP_COLOR_INDEXED | 1, .bg = VTP_COLOR_INDEXED | 2},
};
enum {
    PENS = G_N_ELEMENTS(pens),
    COLOR = PENS - 1,
};

/* The cells that are painted to measure them, in this order. */
enum {
    AT_A,
    AT_B,
    AT_SPACE,
    AT_ERASED,
    AT_PENS,
    AT_GLYPHS = AT_PENS + PENS,
    SAMPLES = AT_GLYPHS + GLYPHS,
};

struct vtp_checksums {
    int sums[SAMPLES];
};

/* Returns the sums of the first count cells of a screen that is cols wide, or NULL. */
static int *ask(struct vtp_link *link, int count, int cols, GError **error)
{
    g_autoptr(GString) queries = g_string_new(NULL);
    g_autoptr(GString) answers = g_string_new(NULL);
    for (int i = 0; i < count; i++) {
        const int row = i / cols + 1;
        const int col = i % cols + 1;
        g_string_append_printf(queries, "\033[1;1;%d;%d;%d;%d*y", row, col, row, col);
    }
    if (!vtp_link_exchange(link, queries, answers, error))
        return NULL;
    g_autofree int *sums = g_new(int, (guint)count);
    const char *at = answers->str;
    for (int i = 0; i < count; i++) {
        if (!(at = strstr(at, "!~")))
            return NULL;
        at += strlen("!~");
        sums[i] = (int)(strtol(at, NULL, 16) & SUM_MASK);
    }
    return g_steal_pointer(&sums);
}

static void paint_samples(GString *out, int cols)
{
    g_string_append(out, "\033[m\033[2J");
    for (int i = 0; i < SAMPLES; i++) {
        vtp_ansi_move(out, i / cols, i % cols);
        vtp_ansi_pen(out, i >= AT_PENS && i < AT_GLYPHS ? pens[i - AT_PENS] : (struct vtp_pen){0});
        if (i >= AT_GLYPHS)
            g_string_append_printf(out, "\033(0%c\033(B", FIRST_GLYPH + i - AT_GLYPHS);
        else if (i != AT_ERASED)
            g_string_append_c(out, i == AT_B ? 'B' : i == AT_SPACE ? ' ' : 'A');
    }
}

static int sum_of_ascii(const struct vtp_checksums *checksums, uint32_t character)
{
    const int *sums = checksums->sums;
    return (sums[AT_A] + (sums[AT_B] - sums[AT_A]) * ((int)character - 'A')) & SUM_MASK;
}

struct vtp_checksums *vtp_checksums_open(struct vtp_link *link, uint64_t *facets, GError **error)
{
    const int cols = VTP_TARGET_SMALL.cols - 1;
    g_autoptr(GString) paint = g_string_new(NULL);
    g_autoptr(GString) answers = g_string_new(NULL);
    paint_samples(paint, cols);
    g_autofree int *sums =
        vtp_link_exchange(link, paint, answers, error) ? ask(link, SAMPLES, cols, error) : NULL;
    if (!sums || abs(sums[AT_B] - sums[AT_A]) != 1)
        return NULL;

    struct vtp_checksums *checksums = g_memdup2(sums, sizeof *checksums);
    *facets |= VTP_FACET_TEXT;
    if (sums[AT_GLYPHS + 'q' - FIRST_GLYPH] != sum_of_ascii(checksums, 'q'))
        *facets |= VTP_FACET_GLYPHS;
    return checksums;
}

static int weight(const struct vtp_checksums *checksums, struct vtp_pen pen)
{
    int total = 0;
    for (int i = 0; i < COLOR; i++) {
        if ((pen.attributes & pens[i].attributes) || (pen.underline && pens[i].underline))
            total += checksums->sums[AT_PENS + i] - checksums->sums[AT_A];
    }
    return total;
}

static bool fits(const struct vtp_checksums *checksums, const struct vtp_cell *cell, int sum)
{
    const int *sums = checksums->sums;
    const int plain = (sum - weight(checksums, cell->pen)) & SUM_MASK;
    if (cell->chars[0] == ' ' && (sum == sums[AT_ERASED] || plain == sums[AT_SPACE]))
        return true;
    for (int i = 0; i < GLYPHS && cell->chars[0] > '~'; i++) {
        if (vtp_model_glyph((char)(FIRST_GLYPH + i)) == cell->chars[0])
            return plain == sums[AT_GLYPHS + i];
    }
    return plain == sum_of_ascii(checksums, cell->chars[0]);
}

/* The likeliest cell with that sum, for the report. */
static struct vtp_cell guess(const struct vtp_checksums *checksums, struct vtp_cell expected,
                             int sum)
{
    struct vtp_cell cell = VTP_CELL_BLANK;
    for (int i = -1; i < COLOR; i++) {
        cell.pen = i < 0 ? (struct vtp_pen){0} : pens[i];
        cell.chars[0] = expected.chars[0];
        if (expected.chars[0] > 'Z' && fits(checksums, &cell, sum))
            return cell;
    }
    for (int i = -1; i < COLOR; i++) {
        cell.pen = i < 0 ? (struct vtp_pen){0} : pens[i];
        for (int character = ' '; character <= '~' + GLYPHS; character++) {
            cell.chars[0] = character <= '~' ? (uint32_t)character
                                             : vtp_model_glyph((char)(character - GLYPHS));
            if (cell.chars[0] && fits(checksums, &cell, sum))
                return cell;
        }
    }
    return (struct vtp_cell){.chars = {REPLACEMENT}, .width = 1};
}

bool vtp_checksums_read(const struct vtp_checksums *checksums, struct vtp_link *link,
                        struct vtp_screen *screen, GError **error)
{
    const int count = screen->rows * screen->cols;
    g_autoptr(GError) cause = NULL;
    g_autofree int *sums = ask(link, count, screen->cols, &cause);
    if (!sums)
        return vtp_error_set(error, VTP_CANNOT_RUN, "%s",
                             cause ? cause->message : "the terminal stopped answering DECRQCRA");
    const bool colors_count = checksums->sums[AT_PENS + COLOR] != checksums->sums[AT_A];
    for (int i = 0; i < count; i++) {
        struct vtp_cell *cell = &screen->cells[i];
        /* xterm stores a blank for invisible text. */
        const bool unpredictable = (cell->pen.attributes & VTP_CONCEAL) ||
                                   (colors_count && (cell->pen.fg || cell->pen.bg));
        if (!unpredictable && !fits(checksums, cell, sums[i]))
            *cell = guess(checksums, *cell, sums[i]);
    }
    return true;
}
