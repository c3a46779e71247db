#include "screen/labels.h"

#include <stdlib.h>

enum {
    NO_LABELS = -1,
};

static const struct vtc_label_format formats[] = {
    {.count = 8, .width = 8, .gaps_after = {3, 5}, .lines = 1},
    {.count = 8, .width = 8, .gaps_after = {4, 0}, .lines = 1},
    {.count = 12, .width = 5, .gaps_after = {4, 8}, .lines = 1},
    {.count = 12, .width = 5, .gaps_after = {4, 8}, .lines = 2},
};

static int requested_format = NO_LABELS;

int slk_init(int format)
{
    if (format < 0 || format >= (int)(sizeof formats / sizeof *formats))
        return ERR;
    requested_format = format;
    return OK;
}

int vtc_labels_create(SCREEN *screen)
{
    int format = requested_format;
    requested_format = NO_LABELS;
    if (format == NO_LABELS)
        return 0;
    struct vtc_labels *labels = screen->labels = calloc(1, sizeof *labels);
    if (!labels)
        return -1;
    labels->format = formats[format];
    labels->attrs = A_STANDOUT;

    const struct vtc_entry *entry = screen->terminal->entry;
    int count = vtc_entry_number(entry, unibi_num_labels);
    int width = vtc_entry_number(entry, unibi_label_width);
    int height = vtc_entry_number(entry, unibi_label_height);
    if (format < 2 && count > 0 && width > 0 && vtc_entry_string(entry, unibi_plab_norm)) {
        long long room = (long long)width * vtc_max(height, 1);
        labels->format = (struct vtc_label_format){
            .count = vtc_min(count, VTC_MAX_LABELS),
            .width = room < VTC_LABEL_WIDTH ? (int)room : VTC_LABEL_WIDTH};
    }
    return labels->format.lines;
}

void vtc_labels_touch(struct vtc_labels *labels)
{
    for (int i = 0; i < labels->format.count; i++)
        labels->labels[i].changed = true;
}

/* Labels are one column apart, and the gaps between groups share what is left of the line. */
void vtc_labels_arrange(SCREEN *screen)
{
    struct vtc_labels *labels = screen->labels;
    if (!labels)
        return;
    const struct vtc_label_format *format = &labels->format;
    int gaps = format->gaps_after[1] ? 2 : 1;
    int gap = (screen->context.cols - format->count * (format->width + 1) + 1 + gaps) / gaps;
    int x = 0;
    for (int number = 1; number <= format->count; number++) {
        labels->labels[number - 1].x = x;
        bool ends_group = number == format->gaps_after[0] || number == format->gaps_after[1];
        x += format->width + (ends_group && gap > 1 ? gap : 1);
    }
    werase(screen->ripoffs[0].window);
    vtc_labels_touch(labels);
}

static void send_label(SCREEN *screen, int index)
{
    const struct vtc_label *label = &screen->labels->labels[index];
    char padded[sizeof label->text + VTC_LABEL_WIDTH];
    int after = screen->labels->format.width - label->indent - label->width;
    (void)snprintf(padded, sizeof padded, "%*s%s%*s", label->indent, "", label->text, after, "");
    struct vtc_param params[] = {{.number = index + 1}, {.string = padded}};
    vtc_tty_put_with(screen->tty, unibi_plab_norm, params, 2);
}

static void draw_label(const struct vtc_labels *labels, WINDOW *win, int index)
{
    const struct vtc_label *label = &labels->labels[index];
    int y = win->lines - 1;
    wattrset(win, A_NORMAL);
    if (y > 0) {
        if (index == 0)
            mvwhline(win, 0, 0, 0, win->cols);
        mvwprintw(win, 0, label->x, "F%d", index + 1);
    }
    if (wmove(win, y, label->x) == ERR)
        return;
    int pair = labels->pair;
    wattr_set(win, labels->attrs, 0, &pair);
    int after = labels->format.width - label->indent - label->width;
    if (wprintw(win, "%*s", label->indent, "") == OK && waddwstr(win, label->chars) == OK)
        wprintw(win, "%*s", after, "");
}

void vtc_labels_stage(SCREEN *screen)
{
    struct vtc_labels *labels = screen->labels;
    if (!labels || labels->hidden)
        return;
    WINDOW *win = screen->ripoffs[0].window;
    bool sent = false;
    for (int i = 0; i < labels->format.count; i++) {
        bool changed = labels->labels[i].changed;
        labels->labels[i].changed = false;
        if (win && (changed || win->lines > 1))
            draw_label(labels, win, i);
        if (changed && labels->format.lines == 0) {
            send_label(screen, i);
            sent = true;
        }
    }
    if (sent)
        vtc_tty_put(screen->tty, unibi_label_on);
    wnoutrefresh(win);
}
