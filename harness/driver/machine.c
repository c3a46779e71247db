#include "machine.h"
#include "conditions.h"
#include "digest.h"
#include "guarded_memory.h"
#include "invoke.h"
#include "simulated_clock.h"
#include "stack_wiper.h"
#include "variables.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

struct vtp_machine *vtp_machine_new(void)
{
    struct vtp_machine *machine = vtp_value_allocate(1, sizeof *machine);

    machine->life =
        (struct vtp_lifetime){.on_delete = vtp_variables_forget_handle, .context = machine};
    return machine;
}

static void free_temporaries(struct vtp_machine *m)
{
    while (m->temporaries) {
        struct vtp_machine_temporary *temporary = m->temporaries;

        m->temporaries = temporary->next;
        free(temporary->memory);
        free(temporary);
    }
}

void vtp_machine_free(struct vtp_machine *machine)
{
    vtp_variables_clear(machine);
    vtp_lifetime_clear(&machine->life);
    vtp_limit_clear(&machine->limit);
    free(machine->stack);
    free(machine->value.bytes);
    free(machine->outputs.bytes);
    free(machine->wanted.bytes);
    free(machine);
}

static void op_number(struct vtp_machine *m)
{
    *m->top++ = (struct vtp_value){.number = (long long)vtp_machine_operand(m)};
}

static void op_null(struct vtp_machine *m)
{
    vtp_machine_push(m, NULL);
}

static void op_not_a_string(struct vtp_machine *m)
{
    vtp_machine_push(m, VTP_NOT_A_STRING);
}

static void op_string(struct vtp_machine *m)
{
    size_t length = (size_t)vtp_machine_operand(m);

    vtp_machine_push(m, (void *)m->next);
    m->next += length + 1;
}

static void op_list(struct vtp_machine *m)
{
    enum vtp_type type = (enum vtp_type)vtp_machine_operand(m);
    size_t count = (size_t)vtp_machine_operand(m), size = vtp_value_size(type);
    char *list = vtp_machine_keep(m, vtp_value_allocate(count + 1, size));

    m->top -= count;
    for (size_t i = 0; i < count; i++)
        vtp_value_store(type, list + i * size, m->top[i]);
    vtp_machine_push(m, list);
}

static void op_unary(struct vtp_machine *m)
{
    unsigned long long sign = vtp_machine_operand(m), a = (unsigned long long)m->top[-1].number;

    m->top[-1].number = (long long)(sign == '-' ? 0 - a : sign == '~' ? ~a : !a);
}

static void op_binary(struct vtp_machine *m)
{
    unsigned long long sign = vtp_machine_operand(m);
    long long right = (--m->top)->number, *left = &m->top[-1].number;
    unsigned long long a = (unsigned long long)*left, b = (unsigned long long)right;

    if ((sign == '/' || sign == '%') && (right == 0 || *left == LLONG_MIN))
        vtp_machine_refuse(m, "the division has no result");
    else if ((sign == '<' || sign == '>') && b >= 64)
        vtp_machine_refuse(m, "the shift is out of range");
    else if (sign == '/' || sign == '%')
        *left = sign == '/' ? *left / right : *left % right;
    else if (sign == '<' || sign == '>')
        *left = sign == '<' ? (long long)(a << b) : *left >> b;
    else if (sign == '+' || sign == '-' || sign == '*')
        *left = (long long)(sign == '+' ? a + b : sign == '-' ? a - b : a * b);
    else
        *left = (long long)(sign == '|' ? a | b : sign == '&' ? a & b : a ^ b);
}

void *vtp_machine_window(const struct vtp_machine *machine, size_t variable)
{
    return vtp_variables_window(machine, variable);
}

void vtp_machine_allow_oversize(struct vtp_machine *machine, int allowed)
{
    machine->limit.allows_oversize = allowed;
}

static void run_instructions(void *machine);

static void op_conditions(struct vtp_machine *m)
{
    const int milliseconds = (int)vtp_machine_operand(m);
    const char *mishap = vtp_conditions_run(milliseconds, run_instructions, m);

    if (mishap)
        vtp_machine_refuse(m, mishap);
    if (m->answer == VTP_REFUSED) {
        vtp_show_clear(&m->outputs);
        vtp_show_append(&m->outputs, VTP_MISHAP);
        m->answer = VTP_NOT_HELD;
        m->next = m->end;
    }
}

static void op_guard_memory(struct vtp_machine *m)
{
    vtp_memory_guard((int)vtp_machine_operand(m));
}

static void op_wipe_stack(struct vtp_machine *m)
{
    vtp_wiper_enable((int)vtp_machine_operand(m));
}

static void op_simulate_clock(struct vtp_machine *m)
{
    (void)m;
    vtp_clock_simulate();
}

static void op_start_manually(struct vtp_machine *m)
{
    m->life.needs_no_screen_yet = 1;
}

VTP_BEGIN_OPTIMISING

static void op_digest(struct vtp_machine *m)
{
    const struct vtp_value given = *--m->top;
    const unsigned long long count = vtp_machine_operand(m);
    const int can_ask = count > 0 && m->life.screen && m->life.has_terminal;
    void *window = can_ask && given.number ? stdscr : given.pointer;
    uint32_t digest = 0;

    for (unsigned long long i = 0; i < count; i++) {
        const struct vtp_row *row = &vtp_table[vtp_machine_operand(m)];

        if (can_ask)
            digest = vtp_digest_add_answers(digest, row, window);
    }
    vtp_digest_show(&m->outputs, digest);
    vtp_digest_show(&m->outputs, vtp_digest_tty());
    if (can_ask && m->has_drawn && vtp_digest_cursor_has_left(window))
        vtp_machine_refuse(m, VTP_MISHAP_CURSOR);
}

VTP_END_OPTIMISING

static void show_operand(struct vtp_machine *m, struct vtp_show_text *out, struct vtp_value value)
{
    enum vtp_type type = (enum vtp_type)vtp_machine_operand(m);

    vtp_show_value(out, type == VTP_TYPE_WINT && m->got_key ? VTP_TYPE_KEY : type, value);
}

static void op_value(struct vtp_machine *m)
{
    show_operand(m, &m->value, m->top[-1]);
}

static void op_output(struct vtp_machine *m)
{
    vtp_show_append(&m->outputs, m->outputs.length ? ", " : "");
    show_operand(m, &m->outputs, *--m->top);
}

/* Strings and cells are compared by how they are shown. VTP_OP_VALUE has already shown a. */
static enum vtp_order order(struct vtp_machine *m, enum vtp_type type, struct vtp_value a,
                            struct vtp_value b)
{
    if (type == VTP_TYPE_VOID)
        return a.is_void ? VTP_EQUAL : VTP_GREATER;
    if (vtp_types[type].kind == VTP_KIND_HANDLE)
        return a.pointer == b.pointer ? VTP_EQUAL : VTP_GREATER;
    if (vtp_type_is_pointer(type)) {
        vtp_show_clear(&m->wanted);
        vtp_show_value(&m->wanted, type, b);
        return strcmp(m->value.bytes, m->wanted.bytes) == 0 ? VTP_EQUAL : VTP_GREATER;
    }
    if (vtp_type_is_chtype(type)) {
        a.number = (long long)(chtype)a.number;
        b.number = (long long)(chtype)b.number;
    }
    return a.number < b.number ? VTP_LESS : a.number == b.number ? VTP_EQUAL : VTP_GREATER;
}

static void op_compare(struct vtp_machine *m)
{
    enum vtp_type type = (enum vtp_type)vtp_machine_operand(m);
    unsigned long long passing = vtp_machine_operand(m);

    m->top -= 2;
    if (!(order(m, type, m->top[0], m->top[1]) & passing) ||
        (m->top[0].is_void && type != VTP_TYPE_VOID))
        m->answer = VTP_NOT_HELD;
}

static void run_instructions(void *machine)
{
    static void (*const ops[])(struct vtp_machine *) = {
        [VTP_OP_NUMBER] = op_number,
        [VTP_OP_NULL] = op_null,
        [VTP_OP_STRING] = op_string,
        [VTP_OP_LIST] = op_list,
        [VTP_OP_ADDRESS] = vtp_variables_op_address,
        [VTP_OP_MEMBER] = vtp_variables_op_member,
        [VTP_OP_NOT_A_STRING] = op_not_a_string,
        [VTP_OP_NOT_NULL] = vtp_invoke_op_not_null,
        [VTP_OP_LOAD] = vtp_variables_op_load,
        [VTP_OP_STORE] = vtp_variables_op_store,
        [VTP_OP_PATH] = vtp_variables_op_path,
        [VTP_OP_UNARY] = op_unary,
        [VTP_OP_BINARY] = op_binary,
        [VTP_OP_CALL] = vtp_invoke_op_call,
        [VTP_OP_VALUE] = op_value,
        [VTP_OP_OUTPUT] = op_output,
        [VTP_OP_COMPARE] = op_compare,
        [VTP_OP_LIMIT] = vtp_invoke_op_limit,
        [VTP_OP_RESIZE] = vtp_invoke_op_resize,
        [VTP_OP_CONDITIONS] = op_conditions,
        [VTP_OP_GUARD_MEMORY] = op_guard_memory,
        [VTP_OP_WIPE_STACK] = op_wipe_stack,
        [VTP_OP_SIMULATE_CLOCK] = op_simulate_clock,
        [VTP_OP_START_MANUALLY] = op_start_manually,
        [VTP_OP_DIGEST] = op_digest,
    };
    struct vtp_machine *m = machine;

    while (m->next < m->end && m->answer != VTP_REFUSED)
        ops[vtp_machine_operand(m)](m);
}

struct vtp_reply vtp_machine_run(struct vtp_machine *machine, const unsigned char *code,
                                 size_t length)
{
    size_t depth = length + VTP_TEMPLATE_ARGUMENTS; /* no instruction pushes more than one value */

    if (machine->stack_capacity < depth) {
        free(machine->stack);
        machine->stack_capacity = 2 * depth;
        machine->stack = vtp_value_allocate(machine->stack_capacity, sizeof *machine->stack);
    }
    machine->top = machine->stack;
    vtp_lifetime_begin(&machine->life);
    vtp_clock_begin_statement();
    machine->window = NULL;
    machine->has_drawn = 0;
    machine->answer = VTP_HELD;
    vtp_show_clear(&machine->value);
    vtp_show_clear(&machine->outputs);
    machine->next = code;
    machine->end = code + length;
    run_instructions(machine);
    vtp_clock_end_statement();
    free_temporaries(machine);
    return (struct vtp_reply){machine->answer, machine->value.bytes, machine->outputs.bytes};
}
