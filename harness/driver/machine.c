/*
 * Every variable is an array of the port's own type, zeroed, with one element to spare so that
 * whatever a call leaves in it is terminated. The instructions come from our parser, which has
 * checked their types.
 */
#include "machine.h"
#include "conditions.h"
#include "digest.h"
#include "guarded_memory.h"
#include "lifetime.h"
#include "limit.h"
#include "port_curses.h"
#include "show.h"
#include "simulated_clock.h"
#include "template.h"
#include "value.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum {
    ENTRY_BYTES = 32768, /* term(5): no capability is longer. Nor is all the input, twice over */
    BYTES_IN_A_CELL = 32 /* a character and its combining marks, in UTF-8 */
};

struct variable {
    enum vtp_type type;
    char *elements;
    size_t capacity;
};

/* Memory that lasts for one statement. */
struct temporary {
    struct temporary *next;
    void *memory;
};

struct vtp_machine {
    struct variable *variables;
    size_t variable_count;
    struct vtp_value *stack;
    size_t stack_capacity;

    /* The statement that is running. */
    const unsigned char *next, *end;
    struct vtp_value *top; /* the first free place */
    struct temporary *temporaries;
    WINDOW *window; /* the last one that it named */
    int has_drawn;
    enum vtp_answer answer;
    struct vtp_show_text value, outputs, wanted;

    struct vtp_lifetime life;
    struct vtp_limit limit;
    int got_key; /* the last get_wch stored a key code */
};

/* What a variable holds once its handle is deleted, as by delwin. */
static char deleted_handle;

/* The stack holds the earlier arguments of an outer call. A user pointer is never followed. */
static void forget_handle(void *machine, void *handle)
{
    struct vtp_machine *m = machine;

    m->window = NULL;
    vtp_limit_forget_window(&m->limit, handle);
    for (struct variable *v = m->variables; v && v < m->variables + m->variable_count; v++)
        if (vtp_types[v->type].kind == VTP_KIND_HANDLE && v->type != VTP_TYPE_USER &&
            *(void **)v->elements == handle)
            *(void **)v->elements = &deleted_handle;
    for (struct vtp_value *value = m->stack; value < m->top; value++)
        if (value->pointer == handle)
            value->pointer = &deleted_handle;
}

struct vtp_machine *vtp_machine_new(void)
{
    struct vtp_machine *machine = vtp_value_allocate(1, sizeof *machine);

    machine->life = (struct vtp_lifetime){.on_delete = forget_handle, .context = machine};
    return machine;
}

static void free_temporaries(struct vtp_machine *m)
{
    while (m->temporaries) {
        struct temporary *temporary = m->temporaries;

        m->temporaries = temporary->next;
        free(temporary->memory);
        free(temporary);
    }
}

void vtp_machine_free(struct vtp_machine *machine)
{
    for (size_t i = 0; i < machine->variable_count; i++) {
        struct variable *variable = &machine->variables[i];

        if (variable->type == VTP_TYPE_STREAM && *(FILE **)variable->elements)
            (void)fclose(*(FILE **)variable->elements);
        free(variable->elements);
    }
    free(machine->variables);
    vtp_lifetime_clear(&machine->life);
    vtp_limit_clear(&machine->limit);
    free(machine->stack);
    free(machine->value.bytes);
    free(machine->outputs.bytes);
    free(machine->wanted.bytes);
    free(machine);
}

static void *keep_for_statement(struct vtp_machine *m, void *memory)
{
    struct temporary *temporary = vtp_value_allocate(1, sizeof *temporary);

    *temporary = (struct temporary){m->temporaries, memory};
    m->temporaries = temporary;
    return memory;
}

/* A larger copy. The stack may still point into the old one. */
static void *enlarge(struct vtp_machine *m, void *old, size_t old_count, size_t count, size_t size)
{
    void *larger = vtp_value_allocate(count, size);

    if (old)
        memcpy(larger, keep_for_statement(m, old), old_count * size);
    return larger;
}

static unsigned long long operand(struct vtp_machine *m)
{
    unsigned long long value = 0;

    for (unsigned shift = 0;; shift += 7) {
        value |= (unsigned long long)(*m->next & 0x7f) << shift;
        if (!(*m->next++ & 0x80))
            return value;
    }
}

static void push_pointer(struct vtp_machine *m, void *pointer)
{
    *m->top++ = (struct vtp_value){.pointer = pointer};
}

static void refuse(struct vtp_machine *m, const char *why)
{
    m->answer = VTP_REFUSED;
    vtp_show_clear(&m->value);
    vtp_show_append(&m->value, why);
}

static void op_number(struct vtp_machine *m)
{
    *m->top++ = (struct vtp_value){.number = (long long)operand(m)};
}

static void op_null(struct vtp_machine *m)
{
    push_pointer(m, NULL);
}

static void op_not_a_string(struct vtp_machine *m)
{
    push_pointer(m, VTP_NOT_A_STRING);
}

static void op_string(struct vtp_machine *m)
{
    size_t length = (size_t)operand(m);

    push_pointer(m, (void *)m->next);
    m->next += length + 1;
}

static void op_list(struct vtp_machine *m)
{
    enum vtp_type type = (enum vtp_type)operand(m);
    size_t count = (size_t)operand(m), size = vtp_value_size(type);
    char *list = keep_for_statement(m, vtp_value_allocate(count + 1, size));

    m->top -= count;
    for (size_t i = 0; i < count; i++)
        vtp_value_store(type, list + i * size, m->top[i]);
    push_pointer(m, list);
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

static void op_address(struct vtp_machine *m)
{
    size_t number = (size_t)operand(m);
    enum vtp_type type = (enum vtp_type)operand(m);
    size_t capacity = operand(m) ? array_capacity(m, type) : 1, size = vtp_value_size(type);
    struct variable *variable;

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
    push_pointer(m, variable->elements + (size_t)operand(m) * size);
}

static void op_member(struct vtp_machine *m)
{
    m->top[-1].pointer = (char *)m->top[-1].pointer + vtp_members[operand(m)].offset;
}

static void open_stream(struct vtp_machine *m, FILE **stream)
{
    if (!*stream && !(*stream = tmpfile()))
        refuse(m, "cannot make a temporary file");
}

static void op_load(struct vtp_machine *m)
{
    enum vtp_type type = (enum vtp_type)operand(m);
    struct vtp_value *value = m->top - 1;

    if (type == VTP_TYPE_STREAM)
        open_stream(m, value->pointer);
    *value = vtp_value_load(type, value->pointer);
    if (value->pointer == &deleted_handle) {
        refuse(m, "the");
        vtp_show_append(&m->value, strchr(vtp_types[type].description, ' '));
        vtp_show_append(&m->value, " has been deleted");
    } else if (type == VTP_TYPE_WIN) {
        m->window = value->pointer;
    }
}

static void op_store(struct vtp_machine *m)
{
    enum vtp_type type = (enum vtp_type)operand(m);
    struct vtp_value value = *--m->top;
    void *address = m->top[-1].pointer;

    vtp_value_store(type, address, value);
    m->top[-1] = vtp_value_load(type, address);
}

/* Dumps go to nameless files, so a scenario touches nothing of the user's and leaves nothing. */
static void op_path(struct vtp_machine *m)
{
    enum {
        PATH_BYTES = 32
    };
    FILE **stream = (--m->top)->pointer;
    char *path = keep_for_statement(m, vtp_value_allocate(PATH_BYTES, 1));

    if (operand(m))
        open_stream(m, stream);
    if (*stream && fseek(*stream, 0, SEEK_SET) == 0)
        (void)snprintf(path, PATH_BYTES, "/dev/fd/%d", fileno(*stream));
    else
        (void)snprintf(path, PATH_BYTES, "/dev/null/absent");
    push_pointer(m, path);
}

static void op_unary(struct vtp_machine *m)
{
    unsigned long long sign = operand(m), a = (unsigned long long)m->top[-1].number;

    m->top[-1].number = (long long)(sign == '-' ? 0 - a : sign == '~' ? ~a : !a);
}

static void op_binary(struct vtp_machine *m)
{
    unsigned long long sign = operand(m);
    long long right = (--m->top)->number, *left = &m->top[-1].number;
    unsigned long long a = (unsigned long long)*left, b = (unsigned long long)right;

    if ((sign == '/' || sign == '%') && (right == 0 || *left == LLONG_MIN))
        refuse(m, "the division has no result");
    else if ((sign == '<' || sign == '>') && b >= 64)
        refuse(m, "the shift is out of range");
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
    void *window = NULL;

    if (variable < machine->variable_count && machine->variables[variable].type == VTP_TYPE_WIN)
        window = *(void **)machine->variables[variable].elements;
    return window == &deleted_handle ? NULL : window;
}

void vtp_machine_allow_oversize(struct vtp_machine *machine, int allowed)
{
    machine->limit.allows_oversize = allowed;
}

/* Takes the result of a check in limit.h, and refuses the statement if it is 0. */
static int require_limit(struct vtp_machine *m, int is_within)
{
    if (!is_within)
        refuse(m, m->limit.refusal);
    return is_within;
}

static void op_limit(struct vtp_machine *m)
{
    enum vtp_role role = (enum vtp_role)operand(m);

    (void)require_limit(m, vtp_limit_allows_number(&m->limit, role, (int)m->top[-1].number));
}

static void op_resize(struct vtp_machine *m)
{
    int rows = (int)operand(m), cols = (int)operand(m);

    if (m->life.screen)
        (void)require_limit(m, vtp_limit_allows_screen(&m->limit, rows, cols));
}

static void op_not_null(struct vtp_machine *m)
{
    if (!m->top[-1].pointer)
        refuse(m, "an argument is NULL, which the manuals leave undefined");
}

static const char *argument_fault(const struct vtp_row *row, const struct vtp_value *in,
                                  size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (in[i].pointer == VTP_NOT_A_STRING)
            return "an argument is (char *)-1, which tigetstr gives for no string capability";
        if (in[i].pointer == &deleted_handle)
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
    out->pointer = keep_for_statement(m, text);
}

/* ripoffline's windows come from no call's result. */
static void note_ripped_windows(struct vtp_machine *m)
{
    for (size_t i = 0; i < m->variable_count; i++)
        vtp_lifetime_add_window(&m->life, vtp_machine_window(m, i));
}

static void op_call(struct vtp_machine *m)
{
    const struct vtp_row *row = &vtp_table[operand(m)];
    const size_t count = (size_t)operand(m);
    struct vtp_value *in = m->top - count, out = {0};
    const char *fault;

    if (!row->thunk) {
        refuse(m, "the port lacks ");
        vtp_show_append(&m->value, row->name);
        return;
    }
    memset(m->top, 0, VTP_TEMPLATE_ARGUMENTS * sizeof *m->top);
    if ((fault = argument_fault(row, in, count)) ||
        (fault = vtp_lifetime_check_call(&m->life, row, in))) {
        refuse(m, fault);
        return;
    }
    if (!require_limit(m, vtp_limit_allows_call(&m->limit, row, in)))
        return;
    if (row->group == VTP_GROUP_SCREEN && m->life.screen)
        note_ripped_windows(m);
    if (row->traits & VTP_READS)
        vtp_conditions_watch_read();
    if (!(row->traits & VTP_PURE))
        vtp_memory_fill_stack();
    row->thunk(in, &out);
    m->has_drawn |= (row->traits & VTP_DRAWS) != 0;
    m->top = in;
    vtp_lifetime_note_call(&m->life, row, in, &out);
    (void)require_limit(m, vtp_limit_note_call(&m->limit, row, in, &out));
    if (vtp_lifetime_is_stale(&m->life, row->result, out.pointer))
        out.pointer = &deleted_handle;
    if (row->result == VTP_TYPE_STR)
        keep_string(m, row, &out);
    if (row->result == VTP_TYPE_WIN)
        m->window = out.pointer;
    if (row->traits & VTP_READS)
        m->got_key = out.number != OK && out.number != ERR;
    *m->top++ = out;
}

static void run_instructions(void *machine);

static void op_conditions(struct vtp_machine *m)
{
    const int milliseconds = (int)operand(m);
    const char *mishap = vtp_conditions_run(milliseconds, run_instructions, m);

    if (mishap)
        refuse(m, mishap);
    if (m->answer == VTP_REFUSED) {
        vtp_show_clear(&m->outputs);
        vtp_show_append(&m->outputs, VTP_MISHAP);
        m->answer = VTP_NOT_HELD;
        m->next = m->end;
    }
}

static void op_guard_memory(struct vtp_machine *m)
{
    vtp_memory_guard((int)operand(m));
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

static void op_digest(struct vtp_machine *m)
{
    const struct vtp_value given = *--m->top;
    const unsigned long long count = operand(m);
    const int can_ask = count > 0 && m->life.screen && m->life.has_terminal;
    void *window = can_ask && given.number ? stdscr : given.pointer;
    uint32_t digest = 0;

    for (unsigned long long i = 0; i < count; i++) {
        const struct vtp_row *row = &vtp_table[operand(m)];

        if (can_ask)
            digest = vtp_digest_add_answers(digest, row, window);
    }
    vtp_digest_show(&m->outputs, digest);
    vtp_digest_show(&m->outputs, vtp_digest_tty());
    if (can_ask && m->has_drawn && vtp_digest_cursor_has_left(window))
        refuse(m, VTP_MISHAP_CURSOR);
}

static void show_operand(struct vtp_machine *m, struct vtp_show_text *out, struct vtp_value value)
{
    enum vtp_type type = (enum vtp_type)operand(m);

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
    enum vtp_type type = (enum vtp_type)operand(m);
    unsigned long long passing = operand(m);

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
        [VTP_OP_ADDRESS] = op_address,
        [VTP_OP_MEMBER] = op_member,
        [VTP_OP_NOT_A_STRING] = op_not_a_string,
        [VTP_OP_NOT_NULL] = op_not_null,
        [VTP_OP_LOAD] = op_load,
        [VTP_OP_STORE] = op_store,
        [VTP_OP_PATH] = op_path,
        [VTP_OP_UNARY] = op_unary,
        [VTP_OP_BINARY] = op_binary,
        [VTP_OP_CALL] = op_call,
        [VTP_OP_VALUE] = op_value,
        [VTP_OP_OUTPUT] = op_output,
        [VTP_OP_COMPARE] = op_compare,
        [VTP_OP_LIMIT] = op_limit,
        [VTP_OP_RESIZE] = op_resize,
        [VTP_OP_CONDITIONS] = op_conditions,
        [VTP_OP_GUARD_MEMORY] = op_guard_memory,
        [VTP_OP_SIMULATE_CLOCK] = op_simulate_clock,
        [VTP_OP_START_MANUALLY] = op_start_manually,
        [VTP_OP_DIGEST] = op_digest,
    };
    struct vtp_machine *m = machine;

    while (m->next < m->end && m->answer != VTP_REFUSED)
        ops[operand(m)](m);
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
