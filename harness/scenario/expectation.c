#include "scenario/expectation.h"

#include "base/error.h"
#include "program/leftovers.h"

#define MODE(name) (UINT32_C(1) << VTP_MODE_##name)
G_STATIC_ASSERT(VTP_MODE_COUNT <= 32);

static const struct vtp_state states[] = {
    {"alternate screen", MODE(ALTERNATE_SCREEN), false},
    {"hidden cursor", MODE(CURSOR_VISIBLE), true},
    {"application keys", MODE(CURSOR_KEYS) | MODE(KEYPAD), false},
    {"bracketed paste", MODE(BRACKETED_PASTE), false},
    {"focus reports", MODE(FOCUS), false},
    {"mouse reports", MODE(MOUSE_X10) | MODE(MOUSE_CLICK) | MODE(MOUSE_DRAG) | MODE(MOUSE_MOVE),
     false},
};

/* What the functions below read from, and fill in. */
struct reader {
    struct vtp_expectation *expectation;
    struct vtp_words *words;
    struct vtp_size size;
    GError **error;
};

/* [[at most | at least] N UNIT]; without it, at least one. */
static bool parse_count(const struct reader *reader, const char *unit)
{
    struct vtp_words *words = reader->words;
    const bool at_most = vtp_words_take(words, "at most");
    const bool at_least = !at_most && vtp_words_take(words, "at least");
    int number = 0;

    reader->expectation->count = (struct vtp_range){1, G_MAXINT};
    if (!at_most && !at_least && !g_ascii_isdigit(*words->rest))
        return true;
    if (!vtp_words_need_number(words, &number, reader->error))
        return false;
    if (at_least && number == 0)
        return vtp_error_set(reader->error, VTP_BAD_INPUT, "'at least 0' is true of anything");
    reader->expectation->count =
        (struct vtp_range){at_most ? 0 : number, at_least ? G_MAXINT : number};
    return vtp_words_take_plural(words, unit) || vtp_words_fail(words, NULL, reader->error);
}

/* [-B], after the first of a range of rows or columns, of which the screen has count. */
static bool parse_range_end(const struct reader *reader, const char *unit, int count,
                            struct vtp_range *range)
{
    range->most = range->least;
    if (vtp_words_take_symbol(reader->words, "-") &&
        !vtp_words_need_number(reader->words, &range->most, reader->error))
        return false;
    if (range->least > range->most || range->most >= count)
        return vtp_error_set(reader->error, VTP_BAD_INPUT,
                             "%s %d-%d are not on the screen, which has %s 0-%d", unit,
                             range->least, range->most, unit, count - 1);
    return true;
}

/* A[-B], after the word `rows`. */
static bool parse_rows(const struct reader *reader, struct vtp_range *rows)
{
    return vtp_words_need_number(reader->words, &rows->least, reader->error) &&
           parse_range_end(reader, "rows", reader->size.rows, rows);
}

/* [FORWARD | BACKWARD [N]] [rows A-B] */
static bool parse_motion(const struct reader *reader, const char *forward, const char *backward)
{
    struct vtp_expectation *expectation = reader->expectation;

    if (vtp_words_take(reader->words, forward))
        expectation->direction = 1;
    else if (vtp_words_take(reader->words, backward))
        expectation->direction = -1;
    if (expectation->direction && vtp_words_take_number(reader->words, &expectation->distance) &&
        expectation->distance == 0)
        return vtp_error_set(reader->error, VTP_BAD_INPUT, "a distance is 1 or more");
    expectation->rows = (struct vtp_range){0, reader->size.rows - 1};
    expectation->has_rows = vtp_words_take_plural(reader->words, "rows");
    return !expectation->has_rows || parse_rows(reader, &expectation->rows);
}

static bool parse_scroll(const struct reader *reader)
{
    return parse_motion(reader, "up", "down");
}

static bool parse_shift(const struct reader *reader)
{
    return parse_motion(reader, "left", "right");
}

/* rows A[-B], or cells as a snapshot writes them: R,C or R,C-C or R,C to R,C. */
static bool parse_area(const struct reader *reader, struct vtp_rect *area)
{
    struct vtp_range range = {0};
    struct vtp_pos first;
    struct vtp_pos last;

    if (vtp_words_take_plural(reader->words, "rows")) {
        const bool parsed = parse_rows(reader, &range);
        *area = (struct vtp_rect){range.least, 0, range.most, reader->size.cols - 1};
        return parsed;
    }
    if (!vtp_words_need_pos(reader->words, reader->size, &first, reader->error))
        return false;
    if (!vtp_words_take(reader->words, "to")) {
        range.least = first.col;
        const bool parsed = parse_range_end(reader, "columns", reader->size.cols, &range);
        *area = (struct vtp_rect){first.row, range.least, first.row, range.most};
        return parsed;
    }
    if (!vtp_words_need_pos(reader->words, reader->size, &last, reader->error))
        return false;
    *area = (struct vtp_rect){first.row, first.col, last.row, last.col};
    if (first.row > last.row || first.col > last.col)
        return vtp_error_set(reader->error, VTP_BAD_INPUT,
                             "a rectangle runs from its top left to its bottom right");
    return true;
}

static bool parse_paint(const struct reader *reader)
{
    struct vtp_expectation *expectation = reader->expectation;

    if (vtp_words_take(reader->words, "all text")) {
        expectation->claim = VTP_CLAIM_PAINT_ALL_TEXT;
        return true;
    }
    if (!parse_count(reader, "cells"))
        return false;
    expectation->area = vtp_rect_of_size(reader->size);
    expectation->outside = vtp_words_take(reader->words, "outside");
    expectation->has_area = expectation->outside || vtp_words_take(reader->words, "within");
    return !expectation->has_area || parse_area(reader, &expectation->area);
}

static bool parse_write(const struct reader *reader)
{
    if (vtp_words_at_string(reader->words))
        return vtp_words_need_string(reader->words, &reader->expectation->text, reader->error);
    return parse_count(reader, "bytes");
}

/* Text to look for in a row of the screen. */
static bool parse_text(const struct reader *reader)
{
    if (!vtp_words_need_string(reader->words, &reader->expectation->text, reader->error))
        return false;

    const GString *text = reader->expectation->text;
    bool printable = g_utf8_validate_len(text->str, text->len, NULL);
    for (size_t i = 0; i < text->len; i++)
        printable = printable && !g_ascii_iscntrl(text->str[i]);
    return printable || vtp_error_set(reader->error, VTP_BAD_INPUT,
                                      "the text has a control character or is not UTF-8, so no "
                                      "row can show it");
}

static bool parse_tty_mode(const struct reader *reader)
{
    for (int mode = 0; vtp_leftovers_tty_mode_name(mode); mode++) {
        reader->expectation->tty_mode = mode;
        if (vtp_words_take(reader->words, vtp_leftovers_tty_mode_name(mode)))
            return true;
    }
    return vtp_words_fail(reader->words, NULL, reader->error);
}

static bool parse_have(const struct reader *reader)
{
    for (size_t i = 0; i < G_N_ELEMENTS(states); i++) {
        reader->expectation->state = &states[i];
        if (vtp_words_take(reader->words, states[i].name))
            return true;
    }
    if (vtp_words_take(reader->words, "title")) {
        reader->expectation->claim = VTP_CLAIM_TITLE;
        return parse_text(reader);
    }
    reader->expectation->claim = VTP_CLAIM_TTY;
    return vtp_words_need(reader->words, "tty", reader->error) && parse_tty_mode(reader);
}

static bool parse_cursor(const struct reader *reader)
{
    struct vtp_expectation *expectation = reader->expectation;

    if (!vtp_words_need_pos(reader->words, reader->size, &expectation->pos, reader->error))
        return false;
    expectation->hidden = vtp_words_take(reader->words, "hidden");
    expectation->visible = !expectation->hidden && vtp_words_take(reader->words, "visible");
    return true;
}

static bool parse_screen(const struct reader *reader)
{
    return !reader->expectation->negated ||
           vtp_error_set(reader->error, VTP_BAD_INPUT,
                         "a screen takes no 'not'; write must not show \"text\"");
}

static bool parse_exit(const struct reader *reader)
{
    enum {
        HIGHEST_STATUS = 255
    };
    struct vtp_expectation *expectation = reader->expectation;
    int status = 0;

    expectation->count = (struct vtp_range){0, G_MAXINT};
    if (vtp_words_take(reader->words, "signal"))
        return vtp_words_need_signal(reader->words, &expectation->signal_number, reader->error);
    if (!vtp_words_take_number(reader->words, &status))
        return true;
    expectation->count = (struct vtp_range){status, status};
    return status <= HIGHEST_STATUS ||
           vtp_error_set(reader->error, VTP_BAD_INPUT, "an exit status is from 0 to 255");
}

static bool parse_wait(const struct reader *reader)
{
    reader->expectation->negated = vtp_words_take(reader->words, "not");
    return parse_text(reader);
}

enum form {
    AFTER_MUST = 1,
    BARE = 2,
};

static const struct verb {
    const char *phrase;
    unsigned forms;
    enum vtp_claim claim;
    bool (*parse)(const struct reader *reader); /* NULL if nothing follows the phrase */
    enum vtp_effect_kind event;
} verbs[] = {
    {"clear", AFTER_MUST, .claim = VTP_CLAIM_CLEAR},
    {"erase", AFTER_MUST, .claim = VTP_CLAIM_ERASE},
    {"scroll", AFTER_MUST, VTP_CLAIM_SCROLL, .parse = parse_scroll},
    {"shift", AFTER_MUST, VTP_CLAIM_SHIFT, .parse = parse_shift},
    {"paint", AFTER_MUST, VTP_CLAIM_PAINT, .parse = parse_paint},
    {"repaint", AFTER_MUST, .claim = VTP_CLAIM_REPAINT},
    {"write", AFTER_MUST, VTP_CLAIM_WRITE, .parse = parse_write},
    {"move cursor", AFTER_MUST, VTP_CLAIM_EVENT, .event = VTP_EFFECT_MOVE},
    {"hide cursor", AFTER_MUST, VTP_CLAIM_EVENT, .event = VTP_EFFECT_HIDE_CURSOR},
    {"show cursor", AFTER_MUST, VTP_CLAIM_EVENT, .event = VTP_EFFECT_SHOW_CURSOR},
    {"ring", AFTER_MUST, VTP_CLAIM_EVENT, .event = VTP_EFFECT_BELL},
    {"flash", AFTER_MUST, VTP_CLAIM_EVENT, .event = VTP_EFFECT_FLASH},
    {"show", AFTER_MUST, VTP_CLAIM_SHOW, .parse = parse_text},
    {"have", AFTER_MUST, VTP_CLAIM_STATE, .parse = parse_have},
    {"restore terminal", AFTER_MUST, .claim = VTP_CLAIM_RESTORE},
    {"screen", AFTER_MUST | BARE, VTP_CLAIM_SCREEN, .parse = parse_screen},
    {"cursor", AFTER_MUST | BARE, VTP_CLAIM_CURSOR, .parse = parse_cursor},
    {"exit", AFTER_MUST | BARE, VTP_CLAIM_EXIT, .parse = parse_exit},
    {"wait", BARE, VTP_CLAIM_WAIT, .parse = parse_wait},
};

static const struct verb *take_verb(struct vtp_words *words, enum form form)
{
    for (size_t i = 0; i < G_N_ELEMENTS(verbs); i++)
        if ((verbs[i].forms & form) && vtp_words_take(words, verbs[i].phrase))
            return &verbs[i];
    return NULL;
}

static bool parse_rest(const struct reader *reader, const struct verb *verb)
{
    reader->expectation->claim = verb->claim;
    if (verb->claim == VTP_CLAIM_EVENT)
        reader->expectation->event = verb->event;
    return (!verb->parse || verb->parse(reader)) &&
           vtp_words_need_end(reader->words, reader->error);
}

bool vtp_expectation_parse(struct vtp_expectation *expectation, struct vtp_words *words,
                           struct vtp_size size, GError **error)
{
    expectation->negated = vtp_words_take(words, "not");

    const struct verb *verb = take_verb(words, AFTER_MUST);
    if (!verb)
        return vtp_words_fail(words, NULL, error);
    return parse_rest(&(struct reader){expectation, words, size, error}, verb);
}

bool vtp_expectation_parse_bare(struct vtp_expectation *expectation, struct vtp_words *words,
                                struct vtp_size size, GError **error)
{
    const struct verb *verb = take_verb(words, BARE);

    return verb && parse_rest(&(struct reader){expectation, words, size, error}, verb);
}

void vtp_expectation_clear(struct vtp_expectation *expectation)
{
    if (expectation->text)
        g_string_free(expectation->text, TRUE);
    expectation->text = NULL;
}
