/*
 * Every variable is an array of the port's own type, zeroed, with one element to spare so that
 * whatever a call leaves in it is terminated. The instructions come from our parser, which has
 * checked their types.
 */
#include "variables.h"

#include <stdlib.h>
#include <string.h>

enum {
    ENTRY_BYTES = 32768, /* term(5): no capability is longer. Nor is all the input, twice over */
    BYTES_IN_A_CELL = 32 /* a character and its combining marks, in UTF-8 */
};

char vtp_variables_deleted_handle;

void vtp_variables_clear(struct vtp_machine *machine)
{
    for (size_t i = 0; i < machine->variable_count; i++) {
        struct vtp_machine_variable *variable = &machine->variables[i];

        if (variable->type == VTP_TYPE_STREAM && *(FILE **)variable->elements)
            (void)fclose(*(FILE **)variable->elements);
        free(variable->elements);
    }
    free(machine->variables);
}

/* The stack holds the earlier arguments of an outer call. A user pointer is never followed. */
void vtp_variables_forget_handle(void *machine, void *handle)
{
    struct vtp_machine *m = machine;

    m->window = NULL;
    vtp_limit_forget_window(&m->limit, handle);
    for (struct vtp_machine_variable *v = m->variables; v && v < m->variables + m->variable_count;
         v++)
        if (vtp_types[v->type].kind == VTP_KIND_HANDLE && v->type != VTP_TYPE_USER &&
            *(void **)v->elements == handle)
            *(void **)v->elements = &vtp_variables_deleted_handle;
    for (struct vtp_value *value = m->stack; value < m->top; value++)
        if (value->pointer == handle)
            value->pointer = &vtp_variables_deleted_handle;
}

/* A larger copy. The stack may still point into the old one. */
static void *enlarge(struct vtp_machine *m, void *old, size_t old_count, size_t count, size_t size)
{
    void *larger = vtp_value_allocate(count, size);

    if (old)
        memcpy(larger, vtp_machine_keep(m, old), old_count * size);
    return larger;
}

/* Enough for a call without a length, such as winstr or getstr, to fill. */
static size_t array_capacity(const struct vtp_machine *m, enum vtp_type type)
{
    int rows = 0, cols = 0;
    size_t width;

    if (m->life.screen)
        getmaxyx(m->window ? m->window : stdscr, rows, cols);
    (void)rows;
    width = cols > 0 ? (size_t)cols : 0;
    if (type == VTP_TYPE_CHAR)
        return ENTRY_BYTES + BYTES_IN_A_CELL * width;
    if (type == VTP_TYPE_WCHAR)
        return (size_t)2 * VTP_INPUT_BYTES + BYTES_IN_A_CELL * width;
    return VTP_ARRAY_INDEXES + width;
}

void vtp_variables_op_address(struct vtp_machine *m)
{
    size_t number = (size_t)vtp_machine_operand(m);
    enum vtp_type type = (enum vtp_type)vtp_machine_operand(m);
    size_t capacity = vtp_machine_operand(m) ? array_capacity(m, type) : 1,
           size = vtp_value_size(type);
    struct vtp_machine_variable *variable;

    if (number >= m->variable_count) {
        size_t count = 2 * number + 8;

        m->variables = enlarge(m, m->variables, m->variable_count, count, sizeof *variable);
        m->variable_count = count;
    }
    variable = &m->variables[number];
    if (variable->capacity < capacity) {
        variable->elements = enlarge(m, variable->elements, variable->capacity, capacity + 1, size);
        variable->capacity = capacity;
        variable->type = type;
    }
    vtp_machine_push(m, variable->elements + (size_t)vtp_machine_operand(m) * size);
}

void vtp_variables_op_member(struct vtp_machine *m)
{
    m->top[-1].pointer = (char *)m->top[-1].pointer + vtp_members[vtp_machine_operand(m)].offset;
}

static void open_stream(struct vtp_machine *m, FILE **stream)
{
    if (!*stream && !(*stream = tmpfile()))
        vtp_machine_refuse(m, "cannot make a temporary file");
}

void vtp_variables_op_load(struct vtp_machine *m)
{
    enum vtp_type type = (enum vtp_type)vtp_machine_operand(m);
    struct vtp_value *value = m->top - 1;

    if (type == VTP_TYPE_STREAM)
        open_stream(m, value->pointer);
    *value = vtp_value_load(type, value->pointer);
    if (value->pointer == &vtp_variables_deleted_handle) {
        vtp_machine_refuse(m, "the");
        vtp_show_append(&m->value, strchr(vtp_types[type].description, ' '));
        vtp_show_append(&m->value, " has been deleted");
    } else if (type == VTP_TYPE_WIN) {
        m->window = value->pointer;
    }
}

void vtp_variables_op_store(struct vtp_machine *m)
{
    enum vtp_type type = (enum vtp_type)vtp_machine_operand(m);
    struct vtp_value value = *--m->top;
    void *address = m->top[-1].pointer;

    vtp_value_store(type, address, value);
    m->top[-1] = vtp_value_load(type, address);
}

/* Dumps go to nameless files, so a scenario touches nothing of the user's and leaves nothing. */
void vtp_variables_op_path(struct vtp_machine *m)
{
    enum {
        PATH_BYTES = 32
    };
    FILE **stream = (--m->top)->pointer;
    char *path = vtp_machine_keep(m, vtp_value_allocate(PATH_BYTES, 1));

    if (vtp_machine_operand(m))
        open_stream(m, stream);
    if (*stream && fseek(*stream, 0, SEEK_SET) == 0)
        (void)snprintf(path, PATH_BYTES, "/dev/fd/%d", fileno(*stream));
    else
        (void)snprintf(path, PATH_BYTES, "/dev/null/absent");
    vtp_machine_push(m, path);
}

void *vtp_variables_window(const struct vtp_machine *machine, size_t variable)
{
    void *window = NULL;

    if (variable < machine->variable_count && machine->variables[variable].type == VTP_TYPE_WIN)
        window = *(void **)machine->variables[variable].elements;
    return window == &vtp_variables_deleted_handle ? NULL : window;
}
