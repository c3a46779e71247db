#include "digest.h"
#include "optimise.h"
#include "port_curses.h"

#include <string.h>
#include <termios.h>

VTP_BEGIN_OPTIMISING

/* What a call may store through one parameter. */
union stored_answer {
    long long number;
    port_CCHAR cell;
};

/* A row's parameters are a window, a line and a column, as far as it has them; then outputs. */
struct digest_question {
    const struct vtp_row *row;
    size_t first_stored, count;
    struct vtp_value in[VTP_PARAMETERS];
    union stored_answer stored[VTP_PARAMETERS];
    union stored_answer last_cell; /* most cells are like the one before */
    uint32_t last_cell_digest;     /* 0 before the first */
};

static VTP_INLINED uint32_t mix(uint32_t digest, long long number)
{
    const uint64_t product = ((uint64_t)number ^ (uint64_t)digest << 7) * 0x9e3779b97f4a7c15U;

    return (uint32_t)(product >> 32) + digest + 1;
}

/* Through getcchar, since a cchar_t has bytes that mean nothing. */
static uint32_t digest_cell(port_CCHAR *cell)
{
    uint32_t digest = 0;
#ifdef VTP_WIDE
    enum {
        MOST_CHARACTERS = 24
    };
    wchar_t text[MOST_CHARACTERS] = {0};
    attr_t attributes = 0;
    short pair = 0;

    int extended_pair = 0;

    /* Some ports give a pair beyond a short through the last parameter, and others refuse that. */
    if (getcchar(cell, text, &attributes, &pair, &extended_pair) == ERR)
        (void)getcchar(cell, text, &attributes, &pair, NULL);
    for (size_t i = 0; i < MOST_CHARACTERS && text[i]; i++)
        digest = mix(digest, text[i]);
    return mix(mix(digest, (long long)attributes), pair + 65536LL * extended_pair);
#else
    (void)cell;
    return digest;
#endif
}

static VTP_INLINED uint32_t mix_cell(uint32_t digest, struct digest_question *question,
                                     union stored_answer *answer)
{
    const unsigned char *now = (void *)answer, *last = (void *)&question->last_cell;

    if (!question->last_cell_digest || memcmp(now, last, sizeof *answer) != 0) {
        memcpy(&question->last_cell, answer, sizeof *answer);
        question->last_cell_digest = digest_cell(&answer->cell);
    }
    return mix(digest, question->last_cell_digest);
}

static VTP_INLINED uint32_t mix_result(uint32_t digest, const struct vtp_row *row,
                                       struct vtp_value out)
{
    if (row->result == VTP_TYPE_STR && out.pointer && out.pointer != VTP_NOT_A_STRING)
        for (const unsigned char *at = out.pointer; *at; at++)
            digest = mix(digest, *at);
    return mix(digest, out.pointer ? 1 : out.number);
}

static VTP_INLINED void prepare_question(struct digest_question *question,
                                         const struct vtp_row *row, void *window)
{
    question->row = row;
    question->count = question->first_stored = 0;
    question->last_cell_digest = 0;
    for (enum vtp_role role; (role = row->parameters[question->count]); question->count++) {
        const size_t i = question->count;

        question->in[i] = (struct vtp_value){.pointer = role == VTP_ROLE_WIN ? window : NULL};
        if (role == VTP_ROLE_WIN || role == VTP_ROLE_ROW || role == VTP_ROLE_COLUMN)
            question->first_stored = i + 1;
        else if (role != VTP_ROLE_OPTS)
            question->in[i].pointer = &question->stored[i];
    }
}

static VTP_INLINED uint32_t mix_answer(uint32_t digest, struct digest_question *question)
{
    struct vtp_value out = {0};

    for (size_t i = question->first_stored; i < question->count; i++)
        memset(&question->stored[i], 0, sizeof *question->stored);
    question->row->thunk(question->in, &out);
    for (size_t i = question->first_stored; i < question->count; i++)
        if (question->row->parameters[i] == VTP_ROLE_WIDE_CHARACTER_OUT)
            digest = mix_cell(digest, question, &question->stored[i]);
        else
            digest = mix(digest, question->stored[i].number);
    return mix_result(digest, question->row, out);
}

/* Without these, the cursor cannot be put back after reading cells. */
#if defined VTP_LACKS_getyx || defined VTP_LACKS_wmove
#define READ_CURSOR(win, y, x) ((void)0)
#define MOVE_CURSOR(win, y, x) ((void)(y), (void)(x), ERR)
#else
#define READ_CURSOR getyx
#define MOVE_CURSOR wmove
#endif

uint32_t vtp_digest_add_answers(uint32_t digest, const struct vtp_row *row, void *window)
{
    const int by_line = row->parameters[1] == VTP_ROLE_ROW;
    const int by_cell = by_line && row->parameters[2] == VTP_ROLE_COLUMN;
    WINDOW *win = window;
    struct digest_question question;
    int rows = 1, cols = 1, cursor_y = 0, cursor_x = 0;

    if (!row->thunk || (row->parameters[0] == VTP_ROLE_WIN && !win))
        return digest;
    /* The commonest kind takes at most the window. */
    if (!row->parameters[0] || (row->parameters[0] == VTP_ROLE_WIN && !row->parameters[1])) {
        struct vtp_value out = {0};

        row->thunk(&(struct vtp_value){.pointer = window}, &out);
        return mix_result(digest, row, out);
    }
    if (by_line) {
        getmaxyx(win, rows, cols);
        READ_CURSOR(win, cursor_y, cursor_x);
    }
    /* A cursor that has left the window could not be put back. */
    if (by_cell && MOVE_CURSOR(win, cursor_y, cursor_x) == ERR)
        return digest;
    prepare_question(&question, row, window);
    for (int y = 0; y < rows && y < VTP_DIGEST_ROWS; y++) {
        for (int x = 0; x < (by_cell ? cols : 1) && x < VTP_DIGEST_COLUMNS; x++) {
            question.in[1].number = y;
            question.in[2].number = x;
            digest = mix_answer(digest, &question);
        }
    }
    if (by_cell)
        (void)MOVE_CURSOR(win, cursor_y, cursor_x);
    return digest;
}

int vtp_digest_cursor_has_left(void *window)
{
    WINDOW *win = window;
    int rows = 1, cols = 1, y = 0, x = 0;

    if (win) {
        getmaxyx(win, rows, cols);
        READ_CURSOR(win, y, x);
    }
    (void)cols;
    (void)x;
    return y >= rows;
}

uint32_t vtp_digest_tty(void)
{
    struct termios modes;
    uint32_t digest = 0;

    if (tcgetattr(0, &modes) != 0)
        return digest;
    digest = mix(mix(digest, (long long)modes.c_iflag), (long long)modes.c_oflag);
    digest = mix(mix(digest, (long long)modes.c_cflag), (long long)modes.c_lflag);
    return mix(mix(digest, modes.c_cc[VMIN]), modes.c_cc[VTIME]);
}

void vtp_digest_show(struct vtp_show_text *out, uint32_t digest)
{
    char digits[VTP_DIGEST_DIGITS + 1] = {0};

    for (int i = 0; i < VTP_DIGEST_DIGITS; i++)
        digits[i] = "0123456789abcdef"[digest >> 4 * i & 0xf];
    vtp_show_append(out, digits);
}

VTP_END_OPTIMISING
