/* The stack machine that runs a compiled format. Arithmetic wraps; nothing here is undefined. */
#include <string.h>

#include "terminfo/instructions.h"

struct machine {
    const struct vtc_format *format;
    const struct vtc_param *params;
    size_t param_count;
    size_t next_implicit;
    unsigned increment; /* 1 after %i, however often it occurs */
    struct vtc_expansion *out;
    enum vtc_format_cause cause;
    int depth;
    int *statics;
    struct vtc_param stack[VTC_FORMAT_MAX_STACK];
    int variables[2 * VTC_FORMAT_VARIABLES];
};

static void fail(struct machine *m, enum vtc_format_cause cause)
{
    if (m->cause == VTC_FORMAT_OK)
        m->cause = cause;
}

static struct vtc_param get_param(const struct machine *m, size_t index)
{
    struct vtc_param param = index < m->param_count ? m->params[index] : (struct vtc_param){0};
    if (index < 2)
        param.number = (int)((unsigned)param.number + m->increment);
    return param;
}

static void push(struct machine *m, struct vtc_param value)
{
    if (m->depth == VTC_FORMAT_MAX_STACK)
        fail(m, VTC_FORMAT_TOO_DEEP);
    else
        m->stack[m->depth++] = value;
}

static void push_number(struct machine *m, int number)
{
    push(m, (struct vtc_param){.number = number});
}

static struct vtc_param pop(struct machine *m)
{
    if (m->depth > 0)
        return m->stack[--m->depth];
    if (m->format->implicit_params)
        return get_param(m, m->next_implicit++);
    if (!m->format->lenient)
        fail(m, VTC_FORMAT_EMPTY_STACK);
    m->out->stack_ran_out = true;
    return (struct vtc_param){0};
}

static int as_number(struct machine *m, struct vtc_param value)
{
    if (value.string)
        fail(m, VTC_FORMAT_WRONG_TYPE);
    return value.number;
}

static int pop_number(struct machine *m)
{
    return as_number(m, pop(m));
}

static const char *pop_string(struct machine *m)
{
    const char *string = pop(m).string;
    if (!string)
        fail(m, VTC_FORMAT_WRONG_TYPE);
    return string ? string : "";
}

/* Reserves room for length more bytes; NULL if there is none, or none is needed. */
static char *reserve(struct machine *m, size_t length)
{
    struct vtc_expansion *out = m->out;
    if (length > out->capacity - out->length) {
        fail(m, VTC_FORMAT_TOO_LONG);
        return NULL;
    }
    out->length += length;
    return length ? out->bytes + out->length - length : NULL;
}

static void put(struct machine *m, const char *bytes, size_t length)
{
    char *room = reserve(m, length);
    if (room)
        memcpy(room, bytes, length);
}

static void fill(struct machine *m, char byte, int count)
{
    char *room = count > 0 ? reserve(m, (size_t)count) : NULL;
    if (room)
        memset(room, byte, (size_t)count);
}

static void put_decimal(struct machine *m, int number)
{
    unsigned value = number < 0 ? 0U - (unsigned)number : (unsigned)number;
    size_t length = number < 0 ? 2 : 1;
    for (unsigned left = value; left >= 10; left /= 10)
        length++;
    char *room = reserve(m, length);
    if (!room)
        return;
    room[0] = '-';
    do
        room[--length] = (char)('0' + value % 10);
    while (value /= 10);
}

static const char *number_prefix(const struct vtc_instruction *op, int number)
{
    if (op->symbol == 'd') {
        if (number < 0)
            return "-";
        return op->flags & VTC_FIELD_PLUS ? "+" : op->flags & VTC_FIELD_SPACE ? " " : "";
    }
    if (op->symbol == 'o' || !(op->flags & VTC_FIELD_PREFIX) || number == 0)
        return "";
    return op->symbol == 'x' ? "0x" : "0X";
}

/* As printf(3) would. */
static void put_number_field(struct machine *m, const struct vtc_instruction *op, int number)
{
    const char *symbols = op->symbol == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    unsigned base = op->symbol == 'd' ? 10 : op->symbol == 'o' ? 8 : 16;
    unsigned value = base == 10 && number < 0 ? 0U - (unsigned)number : (unsigned)number;
    char digits[16];
    int count = 0;
    for (; value; value /= base)
        digits[sizeof digits - (size_t)++count] = symbols[value % base];

    const char *prefix = number_prefix(op, number);
    int precision = op->value < 0 ? 1 : op->value;
    int zeros = precision > count ? precision - count : 0;
    if (base == 8 && op->flags & VTC_FIELD_PREFIX && zeros == 0)
        zeros = 1;
    int blanks = op->width - (int)strlen(prefix) - zeros - count;
    bool left = op->flags & VTC_FIELD_LEFT;
    if (op->flags & VTC_FIELD_ZEROS && !left && op->value < 0 && blanks > 0) {
        zeros += blanks;
        blanks = 0;
    }
    fill(m, ' ', left ? 0 : blanks);
    put(m, prefix, strlen(prefix));
    fill(m, '0', zeros);
    put(m, digits + sizeof digits - count, (size_t)count);
    fill(m, ' ', left ? blanks : 0);
}

static void put_string_field(struct machine *m, const struct vtc_instruction *op,
                             const char *string)
{
    size_t length = op->value < 0 ? strlen(string) : strnlen(string, (size_t)op->value);
    int blanks = length < op->width ? op->width - (int)length : 0;
    bool left = op->flags & VTC_FIELD_LEFT;
    fill(m, ' ', left ? 0 : blanks);
    put(m, string, length);
    fill(m, ' ', left ? blanks : 0);
}

/* terminfo(5): a NUL is sent as 0200, which keeps the result a C string. */
static void put_char(struct machine *m, int number)
{
    unsigned char byte = (unsigned char)number;
    fill(m, (char)(byte ? byte : 0x80), 1);
}

static void put_pad(struct vtc_expansion *out, const struct vtc_instruction *op)
{
    if (out->pad_count < VTC_FORMAT_MAX_PADS)
        out->pads[out->pad_count++] = (struct vtc_pad){0};
    struct vtc_pad *pad = &out->pads[out->pad_count - 1];
    pad->offset = out->length;
    if (pad->tenths < INT32_MAX - op->value)
        pad->tenths += op->value;
    pad->per_line |= (op->flags & VTC_PAD_PER_LINE) != 0;
    pad->mandatory |= (op->flags & VTC_PAD_MANDATORY) != 0;
}

static int divide(struct machine *m, char symbol, int a, int b)
{
    if (b == 0) {
        fail(m, VTC_FORMAT_DIVISION_BY_ZERO);
        return 0;
    }
    if (b == -1) /* INT_MIN / -1 traps */
        return symbol == '/' ? (int)(0U - (unsigned)a) : 0;
    return symbol == '/' ? a / b : a % b;
}

static int binary(struct machine *m, char symbol)
{
    int b = pop_number(m);
    int a = pop_number(m);
    switch (symbol) {
    case '+':
        return (int)((unsigned)a + (unsigned)b);
    case '-':
        return (int)((unsigned)a - (unsigned)b);
    case '*':
        return (int)((unsigned)a * (unsigned)b);
    case '&':
        return a & b;
    case '|':
        return a | b;
    case '^':
        return a ^ b;
    case '=':
        return a == b;
    case '<':
        return a < b;
    case '>':
        return a > b;
    case 'A':
        return a && b;
    case 'O':
        return a || b;
    default:
        return divide(m, symbol, a, b);
    }
}

static int *variable(struct machine *m, int index)
{
    if (m->statics && index >= VTC_FORMAT_VARIABLES)
        return &m->statics[index - VTC_FORMAT_VARIABLES];
    return &m->variables[index];
}

/* Returns the next operation to run. */
static const struct vtc_instruction *step(struct machine *m, const struct vtc_instruction *op)
{
    switch ((enum vtc_opcode)op->code) {
    case VTC_DO_TEXT:
        put(m, m->format->source + op->position, (size_t)op->value);
        break;
    case VTC_DO_PAD:
        put_pad(m->out, op);
        break;
    case VTC_DO_PARAM:
        push(m, get_param(m, (size_t)op->value));
        break;
    case VTC_DO_PRINT_PARAM:
        put_decimal(m, as_number(m, get_param(m, (size_t)op->value)));
        break;
    case VTC_DO_CONSTANT:
        push_number(m, op->value);
        break;
    case VTC_DO_GET:
        push_number(m, *variable(m, op->value));
        break;
    case VTC_DO_SET:
        *variable(m, op->value) = pop_number(m);
        break;
    case VTC_DO_INCREMENT:
        m->increment = 1;
        break;
    case VTC_DO_UNARY:
        push_number(m, op->symbol == '!' ? !pop_number(m) : ~pop_number(m));
        break;
    case VTC_DO_BINARY:
        push_number(m, binary(m, op->symbol));
        break;
    case VTC_DO_LENGTH:
        push_number(m, (int)strlen(pop_string(m)));
        break;
    case VTC_DO_PRINT_CHAR:
        put_char(m, pop_number(m));
        break;
    case VTC_DO_PRINT_NUMBER:
        put_number_field(m, op, pop_number(m));
        break;
    case VTC_DO_PRINT_STRING:
        put_string_field(m, op, pop_string(m));
        break;
    case VTC_DO_JUMP_UNLESS:
        return pop_number(m) ? op + 1 : &m->format->ops[op->value];
    case VTC_DO_JUMP:
        return &m->format->ops[op->value];
    }
    return op + 1;
}

bool vtc_format_run(const struct vtc_format *format, const struct vtc_param *params, size_t count,
                    int *statics, struct vtc_expansion *out, struct vtc_format_error *error)
{
    /* Field by field: clearing the stack and the variables would cost more than most runs. */
    struct machine m;
    m.format = format;
    m.params = params;
    m.param_count = count;
    m.next_implicit = 0;
    m.increment = 0;
    m.out = out;
    m.cause = VTC_FORMAT_OK;
    m.depth = 0;
    m.statics = statics;
    if (format->has_variables)
        memset(m.variables, 0, sizeof m.variables);
    out->length = out->pad_count = 0;
    out->stack_ran_out = false;

    const struct vtc_instruction *end = format->ops + format->op_count;
    size_t position = 0;
    for (const struct vtc_instruction *op = format->ops; op < end && m.cause == VTC_FORMAT_OK;) {
        position = op->position;
        op = step(&m, op);
    }
    out->values_left = m.depth;
    bool ok = m.cause == VTC_FORMAT_OK;
    if (!ok)
        out->length = out->pad_count = 0;
    if (error)
        *error = (struct vtc_format_error){m.cause, ok ? 0 : position};
    return ok;
}
