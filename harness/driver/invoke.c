#include "invoke.h"
#include "conditions.h"
#include "guarded_memory.h"
#include "stack_wiper.h"
#include "template.h"
#include "variables.h"

#include <string.h>

/* Takes the result of a check in limit.h, and refuses the statement if it is 0. */
static int require_limit(struct vtp_machine *m, int is_within)
{
    if (!is_within)
        vtp_machine_refuse(m, m->limit.refusal);
    return is_within;
}

void vtp_invoke_op_limit(struct vtp_machine *m)
{
    enum vtp_role role = (enum vtp_role)vtp_machine_operand(m);

    (void)require_limit(m, vtp_limit_allows_number(&m->limit, role, (int)m->top[-1].number));
}

void vtp_invoke_op_resize(struct vtp_machine *m)
{
    int rows = (int)vtp_machine_operand(m), cols = (int)vtp_machine_operand(m);

    if (m->life.screen)
        (void)require_limit(m, vtp_limit_allows_screen(&m->limit, rows, cols));
}

void vtp_invoke_op_not_null(struct vtp_machine *m)
{
    if (!m->top[-1].pointer)
        vtp_machine_refuse(m, "an argument is NULL, which the manuals leave undefined");
}

static const char *argument_fault(const struct vtp_row *row, const struct vtp_value *in,
                                  size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (in[i].pointer == VTP_NOT_A_STRING)
            return "an argument is (char *)-1, which tigetstr gives for no string capability";
        if (in[i].pointer == &vtp_variables_deleted_handle)
            return "an argument has been deleted";
    }
    if (vtp_role_is_template(*row->parameters) || *row->parameters == VTP_ROLE_MOTION_TEMPLATE)
        return vtp_template_fault(in->pointer, in + 1, count - 1);
    return NULL;
}

/* The port may free or overwrite a string at its next call, which may be in this statement. */
static void keep_string(struct vtp_machine *m, const struct vtp_row *row, struct vtp_value *out)
{
    char *text = out->pointer;

    if (!text || text == VTP_NOT_A_STRING)
        return;
    if (!(row->traits & VTP_ALLOCATES))
        text = memcpy(vtp_value_allocate(strlen(text) + 1, 1), text, strlen(text) + 1);
    out->pointer = vtp_machine_keep(m, text);
}

/* ripoffline's windows come from no call's result. */
static void note_ripped_windows(struct vtp_machine *m)
{
    for (size_t i = 0; i < m->variable_count; i++)
        vtp_lifetime_add_window(&m->life, vtp_variables_window(m, i));
}

void vtp_invoke_op_call(struct vtp_machine *m)
{
    const struct vtp_row *row = &vtp_table[vtp_machine_operand(m)];
    const size_t count = (size_t)vtp_machine_operand(m);
    struct vtp_value *in = m->top - count, out = {0};
    const char *fault;

    if (!row->thunk) {
        vtp_machine_refuse(m, "the port lacks ");
        vtp_show_append(&m->value, row->name);
        return;
    }
    memset(m->top, 0, VTP_TEMPLATE_ARGUMENTS * sizeof *m->top);
    if ((fault = argument_fault(row, in, count)) ||
        (fault = vtp_lifetime_check_call(&m->life, row, in))) {
        vtp_machine_refuse(m, fault);
        return;
    }
    if (!require_limit(m, vtp_limit_allows_call(&m->limit, row, in)))
        return;
    if (row->group == VTP_GROUP_SCREEN && m->life.screen)
        note_ripped_windows(m);
    if (row->traits & VTP_READS)
        vtp_conditions_watch_read();
    if (!(row->traits & VTP_PURE)) {
        vtp_memory_fill_stack();
        vtp_wiper_begin();
    }
    row->thunk(in, &out);
    vtp_wiper_end();
    m->has_drawn |= (row->traits & VTP_DRAWS) != 0;
    m->top = in;
    vtp_lifetime_note_call(&m->life, row, in, &out);
    (void)require_limit(m, vtp_limit_note_call(&m->limit, row, in, &out));
    if (vtp_lifetime_is_stale(&m->life, row->result, out.pointer))
        out.pointer = &vtp_variables_deleted_handle;
    if (row->result == VTP_TYPE_STR)
        keep_string(m, row, &out);
    if (row->result == VTP_TYPE_WIN)
        m->window = out.pointer;
    if (row->traits & VTP_READS)
        m->got_key = out.number != OK && out.number != ERR;
    *m->top++ = out;
}
