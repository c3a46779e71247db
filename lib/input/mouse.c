#include "input/mouse.h"

#include "input/encoding.h"

/* The bits of a report's code, from "Mouse Tracking" in XTerm Control Sequences. */
enum {
    CODE_BUTTON = 3, /* 0 to 2, or 3 for none: a release in the X10 format */
    CODE_SHIFT = 4,
    CODE_ALT = 8,
    CODE_CTRL = 16,
    CODE_MOTION = 32,
    CODE_WHEEL = 64,
};

enum {
    FIELDS = 3,
    X10_OFFSET = 32,
    WHEEL_UP = 4,
    WHEEL_DOWN = 5,
    SGR_MAX_NUMBER = 1 << 20, /* larger ones count as this, which is off any screen */
};

#define MODIFIERS (BUTTON_SHIFT | BUTTON_ALT | BUTTON_CTRL)

static struct vtc_mouse_report report_of(const int fields[FIELDS], bool released)
{
    return (struct vtc_mouse_report){
        .code = fields[0], .x = fields[1] - 1, .y = fields[2] - 1, .released = released};
}

static enum vtc_mouse_parse parse_sgr(const unsigned char *bytes, size_t length,
                                      struct vtc_mouse_report *report)
{
    int fields[FIELDS] = {0};
    size_t field = 0;
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] >= '0' && bytes[i] <= '9') {
            if (field < FIELDS && fields[field] < SGR_MAX_NUMBER)
                fields[field] = 10 * fields[field] + (bytes[i] - '0');
        } else if (bytes[i] == ';' || bytes[i] == '-') { /* some send negative positions */
            field += bytes[i] == ';' ? 1 : FIELDS;
        } else if (bytes[i] == 'M' || bytes[i] == 'm') {
            *report = report_of(fields, bytes[i] == 'm');
            if (field != FIELDS - 1)
                report->x = -1;
            return VTC_MOUSE_COMPLETE;
        } else {
            return VTC_MOUSE_MALFORMED;
        }
    }
    return VTC_MOUSE_INCOMPLETE;
}

static enum vtc_mouse_parse parse_x10(bool utf8, const unsigned char *bytes, size_t length,
                                      struct vtc_mouse_report *report)
{
    /* xterm sends NUL for a position that a byte cannot hold, and no other control. */
    if (bytes[length - 1] > 0 && bytes[length - 1] < X10_OFFSET)
        return VTC_MOUSE_MALFORMED;
    int fields[FIELDS];
    size_t used = 0;
    for (int field = 0; field < FIELDS; field++) {
        if (used == length)
            return VTC_MOUSE_INCOMPLETE;
        wint_t value = bytes[used];
        size_t size = utf8 ? vtc_encoding_decode(true, bytes + used, length - used, &value) : 1;
        if (size == 0)
            return VTC_MOUSE_INCOMPLETE;
        fields[field] = (int)value - X10_OFFSET;
        used += size;
    }
    *report = report_of(fields, false);
    return VTC_MOUSE_COMPLETE;
}

enum vtc_mouse_parse vtc_mouse_parse(enum vtc_mouse_format format, const unsigned char *bytes,
                                     size_t length, struct vtc_mouse_report *report)
{
    enum vtc_mouse_parse result = format == VTC_MOUSE_SGR
                                      ? parse_sgr(bytes, length, report)
                                      : parse_x10(format == VTC_MOUSE_UTF8, bytes, length, report);
    return result == VTC_MOUSE_INCOMPLETE && length == VTC_MOUSE_MAX_REPORT ? VTC_MOUSE_MALFORMED
                                                                            : result;
}

/* The button that went down or up, from 1; 0 for motion, or a button that has no mask. */
static int button_of(const struct vtc_mouse *mouse, struct vtc_mouse_report *report)
{
    int code = report->code & ~(CODE_SHIFT | CODE_ALT | CODE_CTRL);
    if (code == CODE_WHEEL || code == CODE_WHEEL + 1)
        return code == CODE_WHEEL ? WHEEL_UP : WHEEL_DOWN;
    if (code != CODE_BUTTON)
        return code < CODE_BUTTON ? code + 1 : 0;
    report->released = true;
    return mouse->held_count > 0 ? mouse->held[mouse->held_count - 1] : 0;
}

static void note_button(struct vtc_mouse *mouse, int button, bool released)
{
    int count = 0;
    for (int i = 0; i < mouse->held_count; i++)
        if (mouse->held[i] != button)
            mouse->held[count++] = mouse->held[i];
    if (!released && button > 0 && button < WHEEL_UP)
        mouse->held[count++] = button;
    mouse->held_count = count;
}

static MEVENT event_of(struct vtc_mouse_report report, int button)
{
    mmask_t kind = button == 0       ? REPORT_MOUSE_POSITION
                   : report.released ? VTCURSES_BUTTON(button, BUTTON1_RELEASED)
                                     : VTCURSES_BUTTON(button, BUTTON1_PRESSED);
    return (MEVENT){
        .y = report.y,
        .x = report.x,
        .bstate = kind | (report.code & CODE_SHIFT ? BUTTON_SHIFT : 0) |
                  (report.code & CODE_ALT ? BUTTON_ALT : 0) |
                  (report.code & CODE_CTRL ? BUTTON_CTRL : 0),
    };
}

/* The bit for so many clicks of the button that starts the series; 0 if no press starts it. */
static mmask_t click_bit(const struct vtc_mouse *mouse, int clicks)
{
    mmask_t press = mouse->series[0].bstate & (BUTTON1_PRESSED | BUTTON2_PRESSED | BUTTON3_PRESSED);
    return press << clicks;
}

/* A button's bit for a release is the one below its bit for a press. */
static bool continues_series(const struct vtc_mouse *mouse, MEVENT event)
{
    const MEVENT *first = &mouse->series[0];
    return event.y == first->y && event.x == first->x &&
           (event.bstate & ~MODIFIERS) == (first->bstate & ~MODIFIERS) >> mouse->series_count % 2;
}

static bool wants_more_clicks(const struct vtc_mouse *mouse)
{
    for (int clicks = mouse->series_count / 2 + 1; clicks <= VTC_MOUSE_MAX_SERIES / 2; clicks++)
        if (mouse->mask & click_bit(mouse, clicks))
            return mouse->interval > 0;
    return false;
}

bool vtc_mouse_add(struct vtc_mouse *mouse, struct vtc_mouse_report report)
{
    int button = report.code < 0 ? 0 : button_of(mouse, &report);
    MEVENT event = event_of(report, button);
    if (mouse->series_count > 0 && !continues_series(mouse, event))
        return false;
    note_button(mouse, button, report.released);
    if (report.code >= 0 && report.y >= 0 && report.y < mouse->rows && report.x >= 0 &&
        report.x < mouse->cols) {
        mouse->series[mouse->series_count++] = event;
        mouse->series_open = wants_more_clicks(mouse);
    }
    return true;
}

static bool is_wanted(const struct vtc_mouse *mouse, MEVENT event)
{
    return event.bstate & mouse->mask & ~MODIFIERS;
}

bool vtc_mouse_deliver(struct vtc_mouse *mouse)
{
    int clicks = mouse->series_count / 2;
    while (clicks > 0 && !(mouse->mask & click_bit(mouse, clicks)))
        clicks--;
    int used = clicks > 0 ? 2 * clicks : 1;
    MEVENT event = mouse->series[used - 1];
    if (clicks > 0)
        event.bstate = (event.bstate & MODIFIERS) | click_bit(mouse, clicks);

    mouse->series_open = false;
    mouse->series_count -= used;
    for (int i = 0; i < mouse->series_count; i++)
        mouse->series[i] = mouse->series[i + used];
    if (is_wanted(mouse, event))
        vtc_mouse_push(mouse, event);
    return is_wanted(mouse, event);
}

void vtc_mouse_push(struct vtc_mouse *mouse, MEVENT event)
{
    mouse->events[mouse->event_end++ % VTC_MOUSE_MAX_EVENTS] = event;
    if (mouse->event_count < VTC_MOUSE_MAX_EVENTS)
        mouse->event_count++;
}

bool vtc_mouse_pop(struct vtc_mouse *mouse, MEVENT *event)
{
    while (mouse->event_count > 0) {
        mouse->event_count--;
        MEVENT newest = mouse->events[--mouse->event_end % VTC_MOUSE_MAX_EVENTS];
        if (is_wanted(mouse, newest)) {
            *event = newest;
            return true;
        }
    }
    return false;
}
