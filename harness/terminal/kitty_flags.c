#include "terminal/kitty_flags.h"

#include "terminal/replies.h"

#include <string.h>

/* The second parameter of CSI = u. */
enum {
    REPLACE = 1,
    ADD,
    REMOVE,
};

/* A full stack loses its oldest entry. */
static void push(struct vtp_keyboard_stack *stack, int flags)
{
    if (stack->pushed == VTP_KEYBOARD_STACK_DEPTH)
        memmove(stack->flags + 1, stack->flags + 2, (size_t)--stack->pushed * sizeof *stack->flags);
    stack->flags[++stack->pushed] = flags;
}

/* CSI > u pushes, CSI < u pops and CSI = u changes the top. */
bool vtp_kitty_flags_change(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    struct vtp_keyboard_stack *stack = vtp_state_keyboard_stack(terminal);
    const int flags = vtp_token_param(token, 0, 0);
    const int how = vtp_token_count(token, 1);
    if (token->leader == '>') {
        push(stack, flags);
    } else if (token->leader == '<') {
        stack->pushed -= vtp_token_count(token, 0);
        if (stack->pushed < 0)
            *stack = (struct vtp_keyboard_stack){0};
    } else if (how <= REMOVE) {
        const int kept = how == REPLACE ? 0 : stack->flags[stack->pushed];
        stack->flags[stack->pushed] = how == REMOVE ? kept & ~flags : kept | flags;
    } else {
        return false;
    }
    vtp_state_update_keyboard_flags(terminal);
    return terminal->features.kitty_keyboard;
}

bool vtp_kitty_flags_report(struct vtp_terminal *terminal, const struct vtp_token *token)
{
    (void)token;
    if (terminal->features.kitty_keyboard)
        vtp_replies_add(terminal, "\033[?%uu", terminal->modes.keyboard_flags);
    return terminal->features.kitty_keyboard;
}
