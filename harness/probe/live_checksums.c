/*
 * DECRQCRA gives the checksum of a rectangle. That of one cell is its character plus an amount for
 * each attribute. Terminals differ on the sign, on blanks and on which attributes count, so sample
 * cells are measured first. Different cells can have the same sum, so a sum that fits the expected
 * cell is accepted. To save queries, a run of cells is summed as a whole first, and is read cell by
 * cell only if that sum has not been seen for those cells before.
 */
#include "probe/live_checksums.h"

#include "base/error.h"
#include "probe/ansi.h"
#include "probe/model.h"
#include "probe/target.h"

#include <stdlib.h>
#include <string.h>

enum {
    SUM_MASK = 0xffff,
    FIRST_GLYPH = '`',
    GLYPHS = '~' - FIRST_GLYPH + 1,
    REPLACEMENT = 0xfffd,
    RUN = 10, /* cells that are asked for together */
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

/* The sample cells, in the order that they are painted. */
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
    GHashTable *runs; /* from the cells of a run that was verified, to its sum plus 1 */
};

static void ask_for(GString *queries, struct vtp_pos at, int width)
{
    g_string_append_printf(queries, "\033[1;1;%d;%d;%d;%d*y", at.row + 1, at.col + 1, at.row + 1,
                           at.col + width);
}

/* The answers to the queries, as ints. There are none from a terminal that lacks DECRQCRA. */
static GArray *exchange(struct vtp_live_tty *tty, const GString *queries, GError **error)
{
    g_autoptr(GString) answers = g_string_new(NULL);
    if (!vtp_live_tty_exchange(tty, queries, answers, error))
        return NULL;
    GArray *sums = g_array_new(FALSE, FALSE, sizeof(int));
    for (const char *at = answers->str; (at = strstr(at, "!~"));) {
        at += strlen("!~");
        const int sum = (int)(strtol(at, NULL, 16) & SUM_MASK);
        g_array_append_val(sums, sum);
    }
    return sums;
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

struct vtp_checksums *vtp_checksums_open(struct vtp_live_tty *tty, uint64_t *facets, GError **error)
{
    const int cols = VTP_TARGET_SMALL.cols - 1;
    g_autoptr(GString) paint = g_string_new(NULL);
    paint_samples(paint, cols);
    for (int i = 0; i < SAMPLES; i++)
        ask_for(paint, (struct vtp_pos){i / cols, i % cols}, 1);
    g_autoptr(GArray) answers = exchange(tty, paint, error);
    const int *sums = answers && answers->len == SAMPLES ? &g_array_index(answers, int, 0) : NULL;
    if (!sums || abs(sums[AT_B] - sums[AT_A]) != 1)
        return NULL;

    struct vtp_checksums *checksums = g_new(struct vtp_checksums, 1);
    memcpy(checksums->sums, sums, sizeof checksums->sums);
    checksums->runs =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    *facets |= VTP_FACET_TEXT;
    if (sums[AT_GLYPHS + 'q' - FIRST_GLYPH] != sum_of_ascii(checksums, 'q'))
        *facets |= VTP_FACET_GLYPHS;
    return checksums;
}

static int sum_of_pen(const struct vtp_checksums *checksums, struct vtp_pen pen)
{
    int total = 0;
    for (int i = 0; i < COLOR; i++) {
        if ((pen.attributes & pens[i].attributes) || (pen.underline && pens[i].underline))
            total += checksums->sums[AT_PENS + i] - checksums->sums[AT_A];
    }
    return total;
}

static bool sum_fits(const struct vtp_checksums *checksums, const struct vtp_cell *cell, int sum)
{
    const int *sums = checksums->sums;
    const int plain = (sum - sum_of_pen(checksums, cell->pen)) & SUM_MASK;
    /* A terminal that keeps no cells after a row's last letter sums them as 0. */
    if (cell->chars[0] == ' ' && (sum == 0 || sum == sums[AT_ERASED] || plain == sums[AT_SPACE]))
        return true;
    for (int i = 0; i < GLYPHS && cell->chars[0] > '~'; i++) {
        if (vtp_model_glyph((char)(FIRST_GLYPH + i)) == cell->chars[0])
            return plain == sums[AT_GLYPHS + i];
    }
    return plain == sum_of_ascii(checksums, cell->chars[0]);
}

/* The likeliest cell with that sum, for the report. */
static struct vtp_cell guess_cell(const struct vtp_checksums *checksums, struct vtp_cell expected,
                                  int sum)
{
    struct vtp_cell cell = VTP_CELL_BLANK;
    for (int i = -1; i < COLOR; i++) {
        cell.pen = i < 0 ? (struct vtp_pen){0} : pens[i];
        cell.chars[0] = expected.chars[0];
        if (expected.chars[0] > 'Z' && sum_fits(checksums, &cell, sum))
            return cell;
    }
    for (int i = -1; i < COLOR; i++) {
        cell.pen = i < 0 ? (struct vtp_pen){0} : pens[i];
        for (int character = ' '; character <= '~' + GLYPHS; character++) {
            cell.chars[0] = character <= '~' ? (uint32_t)character
                                             : vtp_model_glyph((char)(character - GLYPHS));
            if (cell.chars[0] && sum_fits(checksums, &cell, sum))
                return cell;
        }
    }
    return (struct vtp_cell){.chars = {REPLACEMENT}, .width = 1};
}

/* Whether the sum fits the expected cell. If not, the cell is replaced by a guess. */
static bool read_cell(const struct vtp_checksums *checksums, struct vtp_cell *cell, int sum)
{
    const bool colors_count = checksums->sums[AT_PENS + COLOR] != checksums->sums[AT_A];
    /* xterm stores a blank for invisible text. */
    if ((cell->pen.attributes & VTP_CONCEAL) || (colors_count && (cell->pen.fg || cell->pen.bg)) ||
        sum_fits(checksums, cell, sum))
        return true;
    *cell = guess_cell(checksums, *cell, sum);
    return false;
}

/* Up to RUN cells of a row. */
struct cell_run {
    struct vtp_pos at;
    int width;
    int sum;
};

static GBytes *cells_of(const struct vtp_screen *screen, const struct cell_run *run)
{
    return g_bytes_new(vtp_screen_cell(screen, run->at.row, run->at.col),
                       (size_t)run->width * sizeof *screen->cells);
}

static GArray *exchange_all(struct vtp_live_tty *tty, const GString *queries, guint count,
                            GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GArray) sums = exchange(tty, queries, &cause);
    if (sums && sums->len == count)
        return g_steal_pointer(&sums);
    vtp_error_set(error, VTP_CANNOT_RUN, "%s",
                  cause ? cause->message : "the terminal stopped answering DECRQCRA");
    return NULL;
}

/* The runs to read cell by cell: those whose sum is not on record for the expected cells. */
static GArray *find_unverified_runs(const struct vtp_checksums *checksums, struct vtp_live_tty *tty,
                                    const struct vtp_screen *screen, GError **error)
{
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(struct cell_run));
    g_autoptr(GString) queries = g_string_new(NULL);
    for (int row = 0; row < screen->rows; row++) {
        for (int col = 0; col < screen->cols; col += RUN) {
            const struct cell_run run = {{row, col}, MIN(RUN, screen->cols - col), 0};
            g_array_append_val(runs, run);
            ask_for(queries, run.at, run.width);
        }
    }
    g_autoptr(GArray) sums = exchange_all(tty, queries, runs->len, error);
    if (!sums)
        return NULL;
    for (guint i = runs->len; i-- > 0;) {
        struct cell_run *run = &g_array_index(runs, struct cell_run, i);
        g_autoptr(GBytes) cells = cells_of(screen, run);
        run->sum = g_array_index(sums, int, i);
        if (GPOINTER_TO_INT(g_hash_table_lookup(checksums->runs, cells)) == run->sum + 1)
            g_array_remove_index_fast(runs, i);
    }
    return g_steal_pointer(&runs);
}

bool vtp_checksums_read(struct vtp_checksums *checksums, struct vtp_live_tty *tty,
                        struct vtp_screen *screen, GError **error)
{
    g_autoptr(GArray) runs = find_unverified_runs(checksums, tty, screen, error);
    if (!runs || runs->len == 0)
        return runs;
    g_autoptr(GString) queries = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < runs->len; i++) {
        const struct cell_run *run = &g_array_index(runs, struct cell_run, i);
        for (int k = 0; k < run->width; k++, count++)
            ask_for(queries, (struct vtp_pos){run->at.row, run->at.col + k}, 1);
    }
    g_autoptr(GArray) sums = exchange_all(tty, queries, count, error);
    if (!sums)
        return false;

    const int *sum = &g_array_index(sums, int, 0);
    for (guint i = 0; i < runs->len; i++) {
        const struct cell_run *run = &g_array_index(runs, struct cell_run, i);
        struct vtp_cell *cells = vtp_screen_edit(screen, run->at.row, run->at.col);
        bool as_expected = true;
        for (int k = 0; k < run->width; k++)
            as_expected &= read_cell(checksums, &cells[k], *sum++);
        if (as_expected)
            g_hash_table_replace(checksums->runs, cells_of(screen, run),
                                 GINT_TO_POINTER(run->sum + 1));
    }
    return true;
}

void vtp_checksums_free(struct vtp_checksums *checksums)
{
    g_hash_table_unref(checksums->runs);
    g_free(checksums);
}
