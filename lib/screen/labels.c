/* Soft labels: the terminal's own if it has them, or else drawn on lines ripped off the bottom. */
#include "screen/state.h"

#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "input/encoding.h"

enum {
    NO_LABELS = -1,
    MAX_LABELS = 16,
    MAX_WIDTH = 32,
    MAX_CHARS = 2 * MAX_WIDTH, /* leaves room for combining marks */
};

static const struct format {
    int count, width;
    int gaps_after[2]; /* label numbers, 0 for none */
    int lines;         /* the first of two shows the keys' names */
} formats[] = {
    {8, 8, {3, 5}, 1},
    {8, 8, {4, 0}, 1},
    {12, 5, {4, 8}, 1},
    {12, 5, {4, 8}, 2},
};

struct label {
    wchar_t chars[MAX_CHARS + 1];
    char text[MAX_CHARS * VTC_ENCODING_MAX + 1];
    int width;  /* of the text */
    int indent; /* of the text within the label */
    int x;
    bool changed;
};

struct vtc_labels {
    struct format format; /* 0 lines: the terminal's own labels */
    bool hidden;
    attr_t attrs;
    int pair;
    struct label labels[MAX_LABELS];
};

static int requested_format = NO_LABELS;

int slk_init(int format)
{
    if (format < 0 || format >= (int)(sizeof formats / sizeof *formats))
        return ERR;
    requested_format = format;
    return OK;
}

int vtc_labels_take_request(void)
{
    int format = requested_format;
    requested_format = NO_LABELS;
    return format;
}

int vtc_labels_create(SCREEN *screen, int format)
{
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
        long long room = (long long)width * (height > 0 ? height : 1);
        labels->format = (struct format){.count = count < MAX_LABELS ? count : MAX_LABELS,
                                         .width = room < MAX_WIDTH ? (int)room : MAX_WIDTH};
    }
    return labels->format.lines;
}

static void touch_all(struct vtc_labels *labels)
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
    const struct format *format = &labels->format;
    int gaps = format->gaps_after[1] ? 2 : 1;
    int gap = (screen->context.cols - format->count * (format->width + 1) + 1 + gaps) / gaps;
    int x = 0;
    for (int number = 1; number <= format->count; number++) {
        labels->labels[number - 1].x = x;
        bool ends_group = number == format->gaps_after[0] || number == format->gaps_after[1];
        x += format->width + (ends_group && gap > 1 ? gap : 1);
    }
    werase(screen->rips[0].window);
    touch_all(labels);
}

static void send_label(SCREEN *screen, int index)
{
    const struct label *label = &screen->labels->labels[index];
    char padded[sizeof label->text + MAX_WIDTH];
    int after = screen->labels->format.width - label->indent - label->width;
    (void)snprintf(padded, sizeof padded, "%*s%s%*s", label->indent, "", label->text, after, "");
    struct vtc_param params[] = {{.number = index + 1}, {.string = padded}};
    vtc_tty_put_with(screen->tty, unibi_plab_norm, params, 2);
}

static void draw_label(const struct vtc_labels *labels, WINDOW *win, int index)
{
    const struct label *label = &labels->labels[index];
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
    WINDOW *win = screen->rips[0].window;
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

static struct vtc_labels *current_labels(void)
{
    return vtc_current_screen ? vtc_current_screen->labels : NULL;
}

static struct label *find_label(int number)
{
    struct vtc_labels *labels = current_labels();
    return labels && number >= 1 && number <= labels->format.count ? &labels->labels[number - 1]
                                                                   : NULL;
}

/* The text is what fits after leading blanks, up to the first character that cannot be shown. */
int slk_wset(int number, const wchar_t *label, int justify)
{
    struct label *slot = find_label(number);
    if (!slot || justify < 0 || justify > 2)
        return ERR;
    int room = current_labels()->format.width;
    *slot = (struct label){.x = slot->x, .changed = true};
    while (label && iswspace((wint_t)*label))
        label++;
    unsigned char *bytes = (unsigned char *)slot->text;
    for (int i = 0; label && label[i] && i < MAX_CHARS; i++) {
        int width = wcwidth(label[i]);
        if (width < 0 || slot->width + width > room)
            break;
        slot->chars[i] = label[i];
        slot->width += width;
        bytes += vtc_encoding_encode(vtc_current_screen->context.utf8, (wint_t)label[i], bytes);
    }
    slot->indent = (room - slot->width) * justify / 2;
    return OK;
}

int slk_set(int number, const char *label, int justify)
{
    if (!current_labels())
        return ERR;
    wchar_t chars[MAX_CHARS + 1] = {0};
    const unsigned char *bytes = (const unsigned char *)(label ? label : "");
    while (*bytes == ' ')
        bytes++;
    for (int i = 0; *bytes && i < MAX_CHARS; i++) {
        wint_t wch = 0; /* the terminator ends any sequence, so the length need not be known */
        bytes += vtc_encoding_decode(vtc_current_screen->context.utf8, bytes, SIZE_MAX, &wch);
        chars[i] = (wchar_t)wch;
    }
    return slk_wset(number, chars, justify);
}

/* X/Open: without leading and trailing blanks. */
char *slk_label(int number)
{
    static char trimmed[MAX_LABELS][sizeof((struct label *)NULL)->text];
    const struct label *label = find_label(number);
    if (!label)
        return NULL;
    char *text = trimmed[number - 1];
    char *end = stpcpy(text, label->text);
    while (end > text && end[-1] == ' ')
        *--end = '\0';
    return text;
}

int slk_noutrefresh(void)
{
    if (!current_labels())
        return ERR;
    vtc_labels_stage(vtc_current_screen);
    return OK;
}

int slk_refresh(void)
{
    return slk_noutrefresh() == ERR ? ERR : doupdate();
}

int slk_touch(void)
{
    if (!current_labels())
        return ERR;
    touch_all(current_labels());
    touchwin(vtc_current_screen->rips[0].window);
    return OK;
}

int slk_clear(void)
{
    struct vtc_labels *labels = current_labels();
    if (!labels)
        return ERR;
    labels->hidden = true;
    WINDOW *win = vtc_current_screen->rips[0].window;
    if (!win) {
        vtc_screen_send(vtc_current_screen, unibi_label_off);
        return OK;
    }
    werase(win);
    return wrefresh(win);
}

int slk_restore(void)
{
    if (slk_touch() == ERR)
        return ERR;
    current_labels()->hidden = false;
    return slk_refresh();
}

/* Takes away the attributes `off` and adds `on`. A pair below 0 leaves the colour alone. */
static int restyle(attr_t off, attr_t on, int pair)
{
    struct vtc_labels *labels = current_labels();
    if (!labels)
        return ERR;
    labels->attrs = ((labels->attrs & ~off) | on) & VTC_ATTR_MASK;
    if (pair >= 0)
        labels->pair = pair;
    touch_all(labels);
    return OK;
}

static bool is_pair(int pair)
{
    return pair == 0 || (pair > 0 && pair < COLOR_PAIRS);
}

int slk_attron(chtype attrs)
{
    return restyle(0, attrs, attrs & A_COLOR ? PAIR_NUMBER(attrs) : -1);
}

int slk_attroff(chtype attrs)
{
    return restyle(attrs, 0, attrs & A_COLOR ? 0 : -1);
}

int slk_attrset(chtype attrs)
{
    return restyle(A_ATTRIBUTES, attrs, PAIR_NUMBER(attrs));
}

int slk_attr_on(attr_t attrs, void *opts)
{
    return opts ? ERR : slk_attron(attrs);
}

int slk_attr_off(attr_t attrs, void *opts)
{
    return opts ? ERR : slk_attroff(attrs);
}

int slk_attr_set(attr_t attrs, short pair, void *opts)
{
    int chosen = opts ? *(const int *)opts : pair;
    return is_pair(chosen) ? restyle(A_ATTRIBUTES, attrs, chosen) : ERR;
}

int extended_slk_color(int pair)
{
    return is_pair(pair) ? restyle(0, 0, pair) : ERR;
}

int slk_color(short pair)
{
    return extended_slk_color(pair);
}

attr_t slk_attr(void)
{
    const struct vtc_labels *labels = current_labels();
    return labels ? labels->attrs | COLOR_PAIR(labels->pair) : A_NORMAL;
}
