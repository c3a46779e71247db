/* The calls that set soft labels, and show or hide them. */
#include "screen/labels.h"

#include <string.h>
#include <wctype.h>

static struct vtc_labels *current_labels(void)
{
    return vtc_current_screen ? vtc_current_screen->labels : NULL;
}

static struct vtc_label *find_label(int number)
{
    struct vtc_labels *labels = current_labels();
    return labels && number >= 1 && number <= labels->format.count ? &labels->labels[number - 1]
                                                                   : NULL;
}

/* The text is what fits after leading blanks, up to the first character that cannot be shown. */
int slk_wset(int number, const wchar_t *label, int justify)
{
    struct vtc_label *slot = find_label(number);
    if (!slot || justify < 0 || justify > 2)
        return ERR;
    int room = current_labels()->format.width;
    *slot = (struct vtc_label){.x = slot->x, .changed = true};
    while (label && iswspace((wint_t)*label))
        label++;
    unsigned char *bytes = (unsigned char *)slot->text;
    for (int i = 0; label && label[i] && i < VTC_LABEL_CHARS; i++) {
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
    wchar_t chars[VTC_LABEL_CHARS + 1] = {0};
    const unsigned char *bytes = (const unsigned char *)(label ? label : "");
    while (*bytes == ' ')
        bytes++;
    for (int i = 0; *bytes && i < VTC_LABEL_CHARS; i++) {
        wint_t wch = 0; /* the terminator ends any sequence, so the length need not be known */
        bytes += vtc_encoding_decode(vtc_current_screen->context.utf8, bytes, SIZE_MAX, &wch);
        chars[i] = (wchar_t)wch;
    }
    return slk_wset(number, chars, justify);
}

/* slk(3NCURSES): without leading and trailing blanks. */
char *slk_label(int number)
{
    static char trimmed[VTC_MAX_LABELS][sizeof((struct vtc_label *)NULL)->text];
    const struct vtc_label *label = find_label(number);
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
    vtc_labels_touch(current_labels());
    touchwin(vtc_current_screen->ripoffs[0].window);
    return OK;
}

int slk_clear(void)
{
    struct vtc_labels *labels = current_labels();
    if (!labels)
        return ERR;
    labels->hidden = true;
    WINDOW *win = vtc_current_screen->ripoffs[0].window;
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
    vtc_labels_touch(labels);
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
    int chosen = vtc_pair_argument(pair, opts);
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
