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
    BOTH_TITLES = 0,       /* the second parameter of a pop; 1 is the icon and 2 the window */
    MOST_TITLES = 10,
    CELL_WIDTH = 8, /* in pixels */
    CELL_HEIGHT = 16,
};

static void report(struct vtp_terminal *terminal, int operation, int height, int width)
{
    vtp_replies_add(terminal, "\033[%d;%d;%dt", operation + REPORT_TO_REPLY, height, width);
}

void vtp_window_clear_titles(void *titles)
{
    for (enum vtp_title_kind kind = 0; kind < VTP_TITLE_KINDS; kind++)
        g_free(((struct vtp_titles *)titles)->text[kind]);
}

/* An entry holds both names, whichever of them the program asked to save. */
static void push_titles(struct vtp_terminal *terminal)
{
    struct vtp_titles copy;
    for (enum vtp_title_kind kind = 0; kind < VTP_TITLE_KINDS; kind++)
        copy.text[kind] = g_strdup(terminal->titles.text[kind]);
    if (terminal->title_stack->len == MOST_TITLES)
        g_array_remove_index(terminal->title_stack, 0);
    g_array_append_val(terminal->title_stack, copy);
}

static void pop_titles(struct vtp_terminal *terminal, int which)
{
    GArray *stack = terminal->title_stack;
    if (stack->len == 0)
        return;
    struct vtp_titles *top = &g_array_index(stack, struct vtp_titles, stack->len - 1);
    for (enum vtp_title_kind kind = 0; kind < VTP_TITLE_KINDS; kind++) {
        if (which == BOTH_TITLES || which == (int)kind + 1) {
            g_free(terminal->titles.text[kind]);
            terminal->titles.text[kind] = g_steal_pointer(&top->text[kind]);
        }
    }
    g_array_remove_index(stack, stack->len - 1);
}

bool vtp_window_operate(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_size size = terminal->size;
    int operation = vtp_token_param(token, 0, 0);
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
        push_titles(terminal);
        return true;
    case POP_TITLE:
        pop_titles(terminal, vtp_token_param(token, 1, BOTH_TITLES));
        return true;
    default:
        return false;
    }
}
