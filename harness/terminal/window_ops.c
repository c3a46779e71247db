#include "terminal/window_ops.h"

#include "terminal/replies.h"

enum operation {
    REPORT_PIXELS = 14,
    REPORT_CELL_PIXELS = 16,
    REPORT_CELLS = 18,
    REPORT_SCREEN_CELLS = 19,
    PUSH_TITLE = 22,
    POP_TITLE = 23,
};

enum {
    REPORT_TO_REPLY = -10, /* a reply's number is its request's less ten */
    ICON_ONLY = 1,         /* the second parameter of a push or a pop */
    MOST_TITLES = 10,
    CELL_WIDTH = 8, /* in pixels */
    CELL_HEIGHT = 16,
};

static void report(struct vtp_terminal *terminal, int operation, int height, int width)
{
    vtp_replies_add(terminal, "\033[%d;%d;%dt", operation + REPORT_TO_REPLY, height, width);
}

static void push_title(struct vtp_terminal *terminal)
{
    if (terminal->title_stack->len == MOST_TITLES)
        g_ptr_array_remove_index(terminal->title_stack, 0);
    g_ptr_array_add(terminal->title_stack, g_strdup(terminal->title));
}

static void pop_title(struct vtp_terminal *terminal)
{
    GPtrArray *stack = terminal->title_stack;
    if (stack->len > 0) {
        g_free(terminal->title);
        terminal->title = g_ptr_array_steal_index(stack, stack->len - 1);
    }
}

bool vtp_window_operate(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_size size = terminal->size;
    int operation = vtp_token_param(token, 0, 0);
    bool icon_only = vtp_token_param(token, 1, 0) == ICON_ONLY;
    switch (operation) {
    case REPORT_PIXELS:
        report(terminal, operation, size.rows * CELL_HEIGHT, size.cols * CELL_WIDTH);
        return true;
    case REPORT_CELL_PIXELS:
        report(terminal, operation, CELL_HEIGHT, CELL_WIDTH);
        return true;
    case REPORT_CELLS:
    case REPORT_SCREEN_CELLS:
        report(terminal, operation, size.rows, size.cols);
        return true;
    case PUSH_TITLE:
        if (!icon_only)
            push_title(terminal);
        return true;
    case POP_TITLE:
        if (!icon_only)
            pop_title(terminal);
        return true;
    default:
        return false;
    }
}
