#include "scenario/expectation.h"

#include "base/error.h"
#include "platform/tty_state.h"
#include "program/work_folder.h"
#include "scenario/sought_parse.h"
#include "terminal/modes.h"

#define MODE(name) (UINT32_C(1) << VTP_MODE_##name)
G_STATIC_ASSERT(VTP_MODE_COUNT <= 32);

static const struct vtp_named_modes named_modes[] = {
    {"alternate screen", MODE(ALTERNATE_SCREEN), false},
    {"hidden cursor", MODE(CURSOR_VISIBLE), true},
    {"application keys", MODE(CURSOR_KEYS) | MODE(KEYPAD), false},
    {"bracketed paste", MODE(BRACKETED_PASTE), false},
    {"focus reports", MODE(FOCUS), false},
    {"mouse reports", MODE(MOUSE_X10) | MODE(MOUSE_CLICK) | MODE(MOUSE_DRAG) | MODE(MOUSE_MOVE),
     false},
};

/* What the functions below read from, and fill in. */
struct expectation_parse {
    struct vtp_expectation *expectation;
    struct vtp_line_reader *reader;
    struct vtp_size size;
    GError **error;
};

/* [[at most | at least] N UNIT]; without it, at least one. */
static bool parse_count(const struct expectation_parse *parse, const char *unit)
{
    struct vtp_line_reader *reader = parse->reader;
    const bool at_most = vtp_line_reader_take(reader, "at most");
    const bool at_least = !at_most && vtp_line_reader_take(reader, "at least");
    int number = 0;

    parse->expectation->count = (struct vtp_range){1, G_MAXINT};
    if (!at_most && !at_least && !g_ascii_isdigit(*reader->rest))
        return true;
    if (!vtp_line_reader_need_number(reader, &number, parse->error))
        return false;
    if (at_least && number == 0)
        return vtp_error_set(parse->error, VTP_BAD_INPUT, "'at least 0' is true of anything");
    parse->expectation->count =
        (struct vtp_range){at_most ? 0 : number, at_least ? G_MAXINT : number};
    return vtp_line_reader_take_plural(reader, unit) ||
           vtp_line_reader_fail(reader, NULL, parse->error);
}

/* A[-B], after the word `rows`. */
static bool parse_rows(const struct expectation_parse *parse, struct vtp_range *rows)
{
    return vtp_line_reader_need_number(parse->reader, &rows->least, parse->error) &&
           vtp_line_reader_need_range_end(parse->reader, "rows", parse->size.rows, rows->least,
                                          &rows->most, parse->error);
}

/* [FORWARD | BACKWARD [N]] [rows A-B] */
static bool parse_motion(const struct expectation_parse *parse, const char *forward,
                         const char *backward)
{
    struct vtp_expectation *expectation = parse->expectation;

    if (vtp_line_reader_take(parse->reader, forward))
        expectation->direction = 1;
    else if (vtp_line_reader_take(parse->reader, backward))
        expectation->direction = -1;
    if (expectation->direction &&
        vtp_line_reader_take_number(parse->reader, &expectation->distance) &&
        expectation->distance == 0)
        return vtp_error_set(parse->error, VTP_BAD_INPUT, "a distance is 1 or more");
    expectation->rows = (struct vtp_range){0, parse->size.rows - 1};
    expectation->has_rows = vtp_line_reader_take_plural(parse->reader, "rows");
    return !expectation->has_rows || parse_rows(parse, &expectation->rows);
}

static bool parse_scroll(const struct expectation_parse *parse)
{
    return parse_motion(parse, "up", "down");
}

static bool parse_shift(const struct expectation_parse *parse)
{
    return parse_motion(parse, "left", "right");
}

/* rows A[-B], or cells as a snapshot writes them: R,C or R,C-C or R,C to R,C. */
static bool parse_area(const struct expectation_parse *parse, struct vtp_rect *area)
{
    struct vtp_range range = {0};
    struct vtp_pos first;
    struct vtp_pos last;

    if (vtp_line_reader_take_plural(parse->reader, "rows")) {
        const bool parsed = parse_rows(parse, &range);
        *area = (struct vtp_rect){
            .top = range.least, .left = 0, .bottom = range.most, .right = parse->size.cols - 1};
        return parsed;
    }
    if (!vtp_line_reader_need_pos(parse->reader, parse->size, &first, parse->error))
        return false;
    if (!vtp_line_reader_take(parse->reader, "to")) {
        range.least = first.col;
        const bool parsed = vtp_line_reader_need_range_end(
            parse->reader, "columns", parse->size.cols, range.least, &range.most, parse->error);
        *area = (struct vtp_rect){
            .top = first.row, .left = range.least, .bottom = first.row, .right = range.most};
        return parsed;
    }
    if (!vtp_line_reader_need_pos(parse->reader, parse->size, &last, parse->error))
        return false;
    *area = (struct vtp_rect){
        .top = first.row, .left = first.col, .bottom = last.row, .right = last.col};
    if (first.row > last.row || first.col > last.col)
        return vtp_error_set(parse->error, VTP_BAD_INPUT,
                             "a rectangle runs from its top left to its bottom right");
    return true;
}

static bool parse_paint(const struct expectation_parse *parse)
{
    struct vtp_expectation *expectation = parse->expectation;

    if (vtp_line_reader_take(parse->reader, "all text")) {
        expectation->kind = VTP_EXPECT_PAINT_ALL_TEXT;
        return true;
    }
    if (!parse_count(parse, "cells"))
        return false;
    expectation->area = vtp_rect_of_size(parse->size);
    expectation->outside = vtp_line_reader_take(parse->reader, "outside");
    expectation->has_area = expectation->outside || vtp_line_reader_take(parse->reader, "within");
    return !expectation->has_area || parse_area(parse, &expectation->area);
}

static bool parse_pattern(const struct expectation_parse *parse, enum vtp_pattern_subject subject)
{
    return vtp_line_reader_need_pattern(parse->reader, subject, &parse->expectation->sought.pattern,
                                        parse->error);
}

static bool parse_write(const struct expectation_parse *parse)
{
    return vtp_line_reader_at_pattern(parse->reader) ? parse_pattern(parse, VTP_PATTERN_IN_BYTES)
                                                     : parse_count(parse, "bytes");
}

static bool parse_text(const struct expectation_parse *parse)
{
    return vtp_sought_parse(&parse->expectation->sought, parse->reader, parse->size, parse->error);
}

static bool parse_printed(const struct expectation_parse *parse)
{
    return parse_text(parse) &&
           (!parse->expectation->sought.row_count ||
            vtp_error_set(parse->error, VTP_BAD_INPUT,
                          "printed text may have left its row; for rows, write must show"));
}

static bool parse_title(const struct expectation_parse *parse)
{
    return parse_pattern(parse, VTP_PATTERN_IN_LINE);
}

static bool parse_clipboard(const struct expectation_parse *parse)
{
    return parse_pattern(parse, VTP_PATTERN_IN_TEXT);
}

/* NAME ["text" | /regex/] */
static bool parse_file(const struct expectation_parse *parse)
{
    struct vtp_expectation *expectation = parse->expectation;

    expectation->file_name = vtp_line_reader_need_path(parse->reader, parse->error);
    if (!expectation->file_name ||
        !vtp_work_folder_check_name(expectation->file_name, true, parse->error))
        return false;
    if (expectation->negated && vtp_line_reader_at_string(parse->reader))
        return vtp_error_set(parse->error, VTP_BAD_INPUT,
                             "a string stands for the whole file, so nearly any file would pass; "
                             "for a part of it, write a /regex/");
    return vtp_line_reader_at_end(parse->reader) || parse_pattern(parse, VTP_PATTERN_IN_TEXT);
}

/* FLAG | min N | time N */
static bool parse_tty_mode(const struct expectation_parse *parse)
{
    struct vtp_expectation *expectation = parse->expectation;

    for (int flag = 0; vtp_tty_state_flag_name(flag); flag++) {
        expectation->tty_mode = flag;
        if (vtp_line_reader_take(parse->reader, vtp_tty_state_flag_name(flag)))
            return true;
    }
    if (vtp_line_reader_take(parse->reader, "min"))
        expectation->tty_mode = VTP_TTY_MIN;
    else if (vtp_line_reader_take(parse->reader, "time"))
        expectation->tty_mode = VTP_TTY_TIME;
    else
        return vtp_line_reader_fail(parse->reader, NULL, parse->error);
    return vtp_line_reader_need_number(parse->reader, &expectation->tty_value, parse->error) &&
           (expectation->tty_value <= G_MAXUINT8 ||
            vtp_error_set(parse->error, VTP_BAD_INPUT, "a tty's min and time are from 0 to 255"));
}

static bool take_cursor_look(const struct expectation_parse *parse)
{
    static const struct {
        const char *phrase;
        int shape;
    } looks[] = {{"block cursor", VTP_CURSOR_BLOCK},
                 {"underline cursor", VTP_CURSOR_UNDERLINE},
                 {"bar cursor", VTP_CURSOR_BAR},
                 {"blinking cursor", VTP_CURSOR_BLINKS}};

    for (size_t i = 0; i < G_N_ELEMENTS(looks); i++) {
        if (vtp_line_reader_take(parse->reader, looks[i].phrase)) {
            parse->expectation->kind = VTP_EXPECT_CURSOR_LOOK;
            parse->expectation->cursor_shape = looks[i].shape;
            return true;
        }
    }
    return false;
}

static bool parse_have(const struct expectation_parse *parse)
{
    static const struct {
        const char *keyword;
        enum vtp_expectation_kind kind;
        bool (*parse)(const struct expectation_parse *parse);
    } things[] = {
        {"title", VTP_EXPECT_TITLE, parse_title},
        {"printed", VTP_EXPECT_PRINTED, parse_printed},
        {"clipboard", VTP_EXPECT_CLIPBOARD, parse_clipboard},
        {"file", VTP_EXPECT_FILE, parse_file},
        {"tty", VTP_EXPECT_TTY, parse_tty_mode},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(named_modes); i++) {
        parse->expectation->named_modes = &named_modes[i];
        if (vtp_line_reader_take(parse->reader, named_modes[i].name))
            return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(things); i++) {
        parse->expectation->kind = things[i].kind;
        if (vtp_line_reader_take(parse->reader, things[i].keyword))
            return things[i].parse(parse);
    }
    return take_cursor_look(parse) || vtp_line_reader_fail(parse->reader, NULL, parse->error);
}

static bool parse_cursor(const struct expectation_parse *parse)
{
    struct vtp_expectation *expectation = parse->expectation;

    if (!vtp_line_reader_need_pos(parse->reader, parse->size, &expectation->pos, parse->error))
        return false;
    expectation->hidden = vtp_line_reader_take(parse->reader, "hidden");
    expectation->visible = !expectation->hidden && vtp_line_reader_take(parse->reader, "visible");
    return true;
}

/* text, and either rows A[-B] or scrollback, in any order. */
static bool parse_screen(const struct expectation_parse *parse)
{
    struct vtp_line_reader *reader = parse->reader;
    struct vtp_snapshot_form *form = &parse->expectation->form;

    if (parse->expectation->negated)
        return vtp_error_set(parse->error, VTP_BAD_INPUT,
                             "a screen takes no 'not'; write must not show \"text\"");
    for (;;) {
        const bool is_whole = !form->row_count && !form->scrollback;

        if (!form->text_only && vtp_line_reader_take(reader, "text"))
            form->text_only = true;
        else if (is_whole && vtp_line_reader_take(reader, "scrollback"))
            form->scrollback = true;
        else if (!is_whole || !vtp_line_reader_take_plural(reader, "rows"))
            return true;
        else if (!vtp_line_reader_need_rows(reader, parse->size, &form->first_row, &form->row_count,
                                            parse->error))
            return false;
    }
}

/* [N] [or signal NAME] | signal NAME */
static bool parse_exit(const struct expectation_parse *parse)
{
    enum {
        HIGHEST_STATUS = 255
    };
    struct vtp_expectation *expectation = parse->expectation;
    int status = 0;

    expectation->count = (struct vtp_range){0, G_MAXINT};
    if (vtp_line_reader_take(parse->reader, "signal"))
        return vtp_line_reader_need_signal(parse->reader, &expectation->signal_number,
                                           parse->error);
    if (vtp_line_reader_take_number(parse->reader, &status))
        expectation->count = (struct vtp_range){status, status};
    if (status > HIGHEST_STATUS)
        return vtp_error_set(parse->error, VTP_BAD_INPUT, "an exit status is from 0 to 255");
    expectation->or_signal = vtp_line_reader_take(parse->reader, "or signal");
    return !expectation->or_signal ||
           vtp_line_reader_need_signal(parse->reader, &expectation->signal_number, parse->error);
}

static bool parse_wait(const struct expectation_parse *parse)
{
    parse->expectation->negated = vtp_line_reader_take(parse->reader, "not");
    return parse_text(parse);
}

enum expectation_form {
    AFTER_MUST = 1,
    BARE = 2,
};

#define VERB(words, where, what) .phrase = (words), .forms = (where), .kind = (what)

static const struct verb {
    const char *phrase;
    unsigned forms;
    enum vtp_expectation_kind kind;
    bool (*parse)(const struct expectation_parse *parse); /* NULL if nothing follows the phrase */
    enum vtp_effect_kind event;
} verbs[] = {
    {VERB("clear", AFTER_MUST, VTP_EXPECT_CLEAR)},
    {VERB("erase", AFTER_MUST, VTP_EXPECT_ERASE)},
    {VERB("scroll", AFTER_MUST, VTP_EXPECT_SCROLL), .parse = parse_scroll},
    {VERB("shift", AFTER_MUST, VTP_EXPECT_SHIFT), .parse = parse_shift},
    {VERB("paint", AFTER_MUST, VTP_EXPECT_PAINT), .parse = parse_paint},
    {VERB("repaint", AFTER_MUST, VTP_EXPECT_REPAINT)},
    {VERB("write", AFTER_MUST, VTP_EXPECT_WRITE), .parse = parse_write},
    {VERB("move cursor", AFTER_MUST, VTP_EXPECT_EVENT), .event = VTP_EFFECT_MOVE},
    {VERB("hide cursor", AFTER_MUST, VTP_EXPECT_EVENT), .event = VTP_EFFECT_HIDE_CURSOR},
    {VERB("show cursor", AFTER_MUST, VTP_EXPECT_EVENT), .event = VTP_EFFECT_SHOW_CURSOR},
    {VERB("ring", AFTER_MUST, VTP_EXPECT_EVENT), .event = VTP_EFFECT_BELL},
    {VERB("flash", AFTER_MUST, VTP_EXPECT_EVENT), .event = VTP_EFFECT_FLASH},
    {VERB("show", AFTER_MUST, VTP_EXPECT_SHOW), .parse = parse_text},
    {VERB("have", AFTER_MUST, VTP_EXPECT_MODES), .parse = parse_have},
    {VERB("restore terminal", AFTER_MUST, VTP_EXPECT_RESTORE)},
    {VERB("block", AFTER_MUST, VTP_EXPECT_BLOCK)},
    {VERB("stop", AFTER_MUST, VTP_EXPECT_STOP)},
    {VERB("screen", AFTER_MUST | BARE, VTP_EXPECT_SCREEN), .parse = parse_screen},
    {VERB("cursor", AFTER_MUST | BARE, VTP_EXPECT_CURSOR), .parse = parse_cursor},
    {VERB("exit", AFTER_MUST | BARE, VTP_EXPECT_EXIT), .parse = parse_exit},
    {VERB("wait", BARE, VTP_EXPECT_WAIT), .parse = parse_wait},
};

static const struct verb *take_verb(struct vtp_line_reader *reader, enum expectation_form form)
{
    for (size_t i = 0; i < G_N_ELEMENTS(verbs); i++)
        if ((verbs[i].forms & form) && vtp_line_reader_take(reader, verbs[i].phrase))
            return &verbs[i];
    return NULL;
}

static bool parse_after_verb(const struct expectation_parse *parse, const struct verb *verb)
{
    parse->expectation->kind = verb->kind;
    if (verb->kind == VTP_EXPECT_EVENT)
        parse->expectation->event = verb->event;
    return (!verb->parse || verb->parse(parse)) &&
           vtp_line_reader_need_end(parse->reader, parse->error);
}

bool vtp_expectation_parse(struct vtp_expectation *expectation, struct vtp_line_reader *reader,
                           struct vtp_size size, GError **error)
{
    expectation->negated = vtp_line_reader_take(reader, "not");

    const struct verb *verb = take_verb(reader, AFTER_MUST);
    if (!verb)
        return vtp_line_reader_fail(reader, NULL, error);
    return parse_after_verb(
        &(struct expectation_parse){
            .expectation = expectation, .reader = reader, .size = size, .error = error},
        verb);
}

bool vtp_expectation_parse_bare(struct vtp_expectation *expectation, struct vtp_line_reader *reader,
                                struct vtp_size size, GError **error)
{
    const struct verb *verb = take_verb(reader, BARE);

    return verb && parse_after_verb(&(struct expectation_parse){.expectation = expectation,
                                                                .reader = reader,
                                                                .size = size,
                                                                .error = error},
                                    verb);
}

void vtp_expectation_clear(struct vtp_expectation *expectation)
{
    vtp_sought_clear(&expectation->sought);
    g_clear_pointer(&expectation->file_name, g_free);
}
