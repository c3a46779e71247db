/* The effects of docs/scenarios.md, a function each. */
#include "scenario/judge.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *happened;
    const char *did_not;
} events[VTP_EFFECT_KINDS] = {
    [VTP_EFFECT_MOVE] = {"the cursor was moved", "the cursor was not moved"},
    [VTP_EFFECT_BELL] = {"the bell rang", "the bell did not ring"},
    [VTP_EFFECT_FLASH] = {"the screen flashed", "the screen did not flash"},
    [VTP_EFFECT_HIDE_CURSOR] = {"the cursor was hidden", "nothing hid the cursor"},
    [VTP_EFFECT_SHOW_CURSOR] = {"the cursor was shown", "nothing made a hidden cursor visible"},
};

static bool judge_event(const struct vtp_expectation *expectation,
                        const struct vtp_evidence *evidence, GString *account)
{
    const size_t count = evidence->tally->counts[expectation->event];

    g_string_append(account, count ? events[expectation->event].happened
                                   : events[expectation->event].did_not);
    if (count > 1)
        g_string_append_printf(account, " %zu times", count);
    return count > 0;
}

static bool judge_clear(const struct vtp_expectation *expectation G_GNUC_UNUSED,
                        const struct vtp_evidence *evidence, GString *account)
{
    const bool cleared = evidence->tally->cleared;

    g_string_append(account, cleared ? "the screen was cleared" : "the screen was not cleared");
    return cleared;
}

static bool judge_erase(const struct vtp_expectation *expectation G_GNUC_UNUSED,
                        const struct vtp_evidence *evidence, GString *account)
{
    const struct vtp_tally *tally = evidence->tally;
    const bool erased = tally->counts[VTP_EFFECT_ERASE] > 0;

    g_string_append(account, tally->cleared ? "the screen was cleared"
                             : erased       ? "part of the screen was erased"
                                            : "nothing was erased");
    return erased || tally->cleared;
}

/* distance is positive for up or left. */
static bool is_expected_motion(const struct vtp_expectation *expectation, int distance)
{
    const int forward = distance * expectation->direction;

    return expectation->distance ? forward == expectation->distance : forward > 0;
}

/* How far up the line in this row has come; 0 if it is new. */
static int rows_moved_up(const struct vtp_tally *tally, int row)
{
    return tally->origin_rows[row] == VTP_TALLY_NEW ? 0 : tally->origin_rows[row] - row;
}

static void describe_scrolls(const struct vtp_tally *tally, GString *account)
{
    enum {
        MOST_RUNS = 4
    };
    int runs = 0;

    for (int row = 0, end = 0; row < tally->size.rows && runs < MOST_RUNS; row = end) {
        const int distance = rows_moved_up(tally, row);

        for (end = row + 1; end < tally->size.rows && rows_moved_up(tally, end) == distance;)
            end++;
        if (distance == 0)
            continue;
        g_string_append_printf(account, "%s row%s %d", runs++ ? " and" : "the terminal scrolled",
                               vtp_text_plural((size_t)(end - row)), row + distance);
        if (end - row > 1)
            g_string_append_printf(account, "-%d", end - 1 + distance);
        g_string_append_printf(account, " %s %d", distance > 0 ? "up" : "down", abs(distance));
    }
    if (runs == 0)
        g_string_append(account, tally->counts[VTP_EFFECT_SCROLL]
                                     ? "the terminal scrolled, leaving no line in a new place"
                                     : "the terminal did not scroll");
}

static bool judge_scroll(const struct vtp_expectation *expectation,
                         const struct vtp_evidence *evidence, GString *account)
{
    const struct vtp_tally *tally = evidence->tally;

    describe_scrolls(tally, account);
    if (!expectation->direction && !expectation->has_rows)
        return tally->counts[VTP_EFFECT_SCROLL] > 0;
    for (int row = expectation->rows.least; row <= expectation->rows.most; row++) {
        const int origin = tally->origin_rows[row];

        if (!expectation->direction ? origin != row
                                    : vtp_range_contains(expectation->rows, origin) &&
                                          is_expected_motion(expectation, origin - row))
            return true;
    }
    return false;
}

/* How far left this cell has come; 0 if it is new. */
static int cols_moved_left(const struct vtp_tally *tally, int row, int col)
{
    const int origin = vtp_tally_trace(tally, row, col).origin_col;

    return origin == VTP_TALLY_NEW ? 0 : origin - col;
}

static void describe_shift(const struct vtp_tally *tally, int row, GString *account)
{
    g_string_append_printf(account, "the terminal shifted row %d", row);
    for (int col = 0, last = 0; col < tally->size.cols; col++) {
        const int distance = cols_moved_left(tally, row, col);

        if (distance == 0 || distance == last)
            continue;
        g_string_append_printf(account, "%s %s %d from column %d", last ? "," : "",
                               distance > 0 ? "left" : "right", abs(distance), col + distance);
        last = distance;
    }
}

static bool judge_shift(const struct vtp_expectation *expectation,
                        const struct vtp_evidence *evidence, GString *account)
{
    const struct vtp_tally *tally = evidence->tally;
    int first_shifted = -1;
    bool moved_so = false;

    for (int row = expectation->rows.least; row <= expectation->rows.most; row++) {
        if (tally->shifted_rows[row] && first_shifted < 0)
            first_shifted = row;
        for (int col = 0; col < tally->size.cols; col++)
            moved_so =
                moved_so || is_expected_motion(expectation, cols_moved_left(tally, row, col));
    }
    if (first_shifted >= 0)
        describe_shift(tally, first_shifted, account);
    else
        g_string_append_printf(account, "the terminal shifted no characters%s",
                               expectation->has_rows ? " there" : "");
    return expectation->direction ? moved_so : first_shifted >= 0;
}

/* Some cells, and the rectangle around them. */
struct cell_set {
    int count;
    struct vtp_rect bounds;
};

static void add_cell(struct cell_set *set, int row, int col)
{
    if (set->count++ == 0)
        set->bounds = (struct vtp_rect){.top = row, .left = col, .bottom = row, .right = col};
    set->bounds.bottom = row;
    set->bounds.left = MIN(set->bounds.left, col);
    set->bounds.right = MAX(set->bounds.right, col);
}

static void describe_cells(const struct cell_set *set, const char *participle, GString *account)
{
    const struct vtp_rect *bounds = &set->bounds;

    if (set->count == 1)
        g_string_append_printf(account, "1 cell was %s, at %d,%d", participle, bounds->top,
                               bounds->left);
    else
        g_string_append_printf(account, "%d cells were %s, within %d,%d to %d,%d", set->count,
                               participle, bounds->top, bounds->left, bounds->bottom,
                               bounds->right);
}

static struct cell_set painted_cells(const struct vtp_tally *tally, struct vtp_rect area,
                                     bool outside)
{
    struct cell_set set = {0};

    for (int row = 0; row < tally->size.rows; row++)
        for (int col = 0; col < tally->size.cols; col++)
            if (tally->painted[row * tally->size.cols + col] &&
                vtp_rect_contains(area, (struct vtp_pos){row, col}) != outside)
                add_cell(&set, row, col);
    return set;
}

static bool judge_paint(const struct vtp_expectation *expectation,
                        const struct vtp_evidence *evidence, GString *account)
{
    const struct cell_set set =
        painted_cells(evidence->tally, expectation->area, expectation->outside);
    const char *participle = expectation->has_area ? "painted there" : "painted";

    if (set.count)
        describe_cells(&set, participle, account);
    else
        g_string_append_printf(account, "nothing was %s", participle);
    return vtp_range_contains(expectation->count, set.count);
}

static bool judge_repaint(const struct vtp_expectation *expectation,
                          const struct vtp_evidence *evidence, GString *account)
{
    const struct vtp_screen *screen = vtp_emulator_screen(evidence->emulator);
    const bool text_only = expectation->kind == VTP_EXPECT_PAINT_ALL_TEXT;
    struct cell_set stale = {0};
    int shown = 0;

    for (int row = 0; row < screen->rows; row++) {
        for (int col = 0; col < screen->cols; col++) {
            const struct vtp_cell *cell = vtp_screen_cell(screen, row, col);
            const bool is_text = !vtp_cell_is_space(cell);

            if (!is_text && (text_only || vtp_cell_is_blank(cell)))
                continue;
            shown++;
            if (vtp_tally_trace(evidence->tally, row, col).drawn <
                (is_text ? VTP_DRAWN_PAINTED : VTP_DRAWN_ERASED))
                add_cell(&stale, row, col);
        }
    }
    if (stale.count)
        describe_cells(&stale, "left from before", account);
    else
        g_string_append(account, shown ? "all that shows was painted anew"
                                       : "the screen shows nothing that could be painted");
    return shown > 0 && stale.count == 0;
}

static bool judge_write(const struct vtp_expectation *expectation,
                        const struct vtp_evidence *evidence, GString *account)
{
    const size_t length = evidence->bytes->len;
    struct vtp_pattern_search search = {.pattern = expectation->sought.pattern};
    const bool holds = search.pattern
                           ? vtp_pattern_find_in_bytes(&search, evidence->bytes->str, length)
                           : vtp_range_contains(expectation->count, (int)MIN(length, G_MAXINT));

    if (search.gave_up) {
        g_string_append(account, VTP_PATTERN_GAVE_UP);
        return vtp_judge_undecided(expectation);
    }
    if (length == 0)
        g_string_append(account, "nothing was written");
    else if (search.pattern)
        g_string_append_printf(account, "those bytes were %swritten", holds ? "" : "not ");
    else
        g_string_append_printf(account, "%zu %s written", length,
                               length == 1 ? "byte was" : "bytes were");
    return holds;
}

bool vtp_judge_effect(const struct vtp_expectation *expectation,
                      const struct vtp_evidence *evidence, GString *account)
{
    static bool (*const judges[])(const struct vtp_expectation *, const struct vtp_evidence *,
                                  GString *) = {
        [VTP_EXPECT_EVENT] = judge_event,
        [VTP_EXPECT_CLEAR] = judge_clear,
        [VTP_EXPECT_ERASE] = judge_erase,
        [VTP_EXPECT_SCROLL] = judge_scroll,
        [VTP_EXPECT_SHIFT] = judge_shift,
        [VTP_EXPECT_PAINT] = judge_paint,
        [VTP_EXPECT_PAINT_ALL_TEXT] = judge_repaint,
        [VTP_EXPECT_REPAINT] = judge_repaint,
        [VTP_EXPECT_WRITE] = judge_write,
    };

    return judges[expectation->kind](expectation, evidence, account);
}

void vtp_judge_summarise(const struct vtp_evidence *evidence, GString *out)
{
    static const struct {
        enum vtp_effect_kind kind;
        const char *noun;
    } counted[] = {
        {VTP_EFFECT_SCROLL, "scroll"},
        {VTP_EFFECT_SHIFT, "shift"},
        {VTP_EFFECT_ERASE, "erasure"},
        {VTP_EFFECT_UNKNOWN, "unknown sequence"},
    };
    const struct vtp_tally *tally = evidence->tally;
    const struct vtp_rect screen = vtp_rect_of_size(tally->size);
    const size_t painted = (size_t)painted_cells(tally, screen, false).count;

    if (tally->cleared)
        g_string_append(out, "a clear, ");
    for (size_t i = 0; i < G_N_ELEMENTS(counted); i++) {
        const size_t count = tally->counts[counted[i].kind];
        if (count)
            g_string_append_printf(out, "%zu %s%s, ", count, counted[i].noun,
                                   vtp_text_plural(count));
    }
    g_string_append_printf(out, "%zu cell%s painted, %zu byte%s", painted, vtp_text_plural(painted),
                           evidence->bytes->len, vtp_text_plural(evidence->bytes->len));
}
