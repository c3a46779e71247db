/* Turns a parameterised string into the operations of program.h, in one pass. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "terminfo/instructions.h"

enum {
    MAX_NESTING = 32,
    MAX_SOURCE = 1 << 20,
    NO_JUMP = -1,
};

/* An open %?. Jumps that still lack a target are chained through their value. */
struct condition {
    size_t position;
    int to_else;
    int to_end;
    int depth_at_else;
    int depth_at_end;
};

struct compiler {
    struct vtc_format *format;
    unsigned flags;
    const char *at;
    size_t start;    /* of the operation being read */
    int depth;       /* the most that the stack can hold here, over all branches */
    int missing;     /* pops from a stack that is certainly empty */
    int last_target; /* nothing is fused across a place where a jump lands */
    int nesting;
    struct condition conditions[MAX_NESTING + 1]; /* [0] takes stray branches when lenient */
};

static const struct condition no_condition = {.to_else = NO_JUMP, .to_end = NO_JUMP};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static struct vtc_instruction *emit(struct compiler *c, enum vtc_opcode code, int value)
{
    struct vtc_instruction *op = &c->format->ops[c->format->op_count++];
    *op = (struct vtc_instruction){
        .code = (uint8_t)code, .value = value, .position = (uint32_t)c->start};
    return op;
}

/* The operation that is certain to run just before the next one, if it has this code. */
static struct vtc_instruction *previous(const struct compiler *c, enum vtc_opcode code)
{
    int count = c->format->op_count;
    struct vtc_instruction *op = count > c->last_target ? &c->format->ops[count - 1] : NULL;
    return op && op->code == code ? op : NULL;
}

static enum vtc_format_cause use_stack(struct compiler *c, int pops, int pushes)
{
    if (c->depth < pops) {
        if (!c->format->lenient)
            return VTC_FORMAT_EMPTY_STACK;
        c->missing += pops - c->depth;
        c->depth = pops;
    }
    c->depth += pushes - pops;
    return VTC_FORMAT_OK;
}

/* Gives -1 for a number beyond int. */
static int read_number(struct compiler *c)
{
    long long value = 0;
    for (; is_digit(*c->at); c->at++)
        if (value <= INT_MAX)
            value = value * 10 + (*c->at - '0');
    return value <= INT_MAX ? (int)value : -1;
}

static void note_string_param(struct compiler *c)
{
    const struct vtc_instruction *param = previous(c, VTC_DO_PARAM);
    if (param)
        c->format->string_params |= 1U << param->value;
}

static uint8_t read_field_flags(struct compiler *c)
{
    static const char symbols[] = "-+ #0"; /* in the order of enum vtc_instruction_flag */
    unsigned flags = 0;
    if (*c->at == ':')
        c->at++;
    for (const char *symbol; *c->at && (symbol = strchr(symbols, *c->at)); c->at++)
        flags |= 1U << (symbol - symbols);
    return (uint8_t)flags;
}

/* %[[:]flags][width[.precision]][doxXsc] */
static enum vtc_format_cause compile_field(struct compiler *c)
{
    uint8_t flags = read_field_flags(c);
    int width = read_number(c);
    int precision = -1;
    if (*c->at == '.') {
        c->at++;
        precision = read_number(c);
        if (precision < 0 || precision > VTC_FORMAT_MAX_WIDTH)
            return VTC_FORMAT_HUGE_WIDTH;
    }
    if (width < 0 || width > VTC_FORMAT_MAX_WIDTH)
        return VTC_FORMAT_HUGE_WIDTH;
    if (!*c->at)
        return VTC_FORMAT_TRUNCATED;
    char symbol = *c->at++;
    if (!strchr("doxXsc", symbol))
        return VTC_FORMAT_UNKNOWN_OPERATOR;

    struct vtc_instruction *param = previous(c, VTC_DO_PARAM);
    if (param && symbol == 'd' && !flags && !width && precision < 0) {
        param->code = VTC_DO_PRINT_PARAM;
        return use_stack(c, 1, 0);
    }
    if (symbol == 's')
        note_string_param(c);
    enum vtc_opcode code = symbol == 's'   ? VTC_DO_PRINT_STRING
                           : symbol == 'c' ? VTC_DO_PRINT_CHAR
                                           : VTC_DO_PRINT_NUMBER;
    struct vtc_instruction *op = emit(c, code, precision);
    op->flags = flags;
    op->symbol = symbol;
    op->width = (uint16_t)width;
    return use_stack(c, 1, 0);
}

static enum vtc_format_cause compile_param(struct compiler *c)
{
    char digit = *c->at++;
    if (digit < '1' || digit > '9')
        return digit ? VTC_FORMAT_BAD_PARAMETER : VTC_FORMAT_TRUNCATED;
    if (digit - '0' > c->format->param_count)
        c->format->param_count = digit - '0';
    emit(c, VTC_DO_PARAM, digit - '1');
    return use_stack(c, 0, 1);
}

static enum vtc_format_cause compile_variable(struct compiler *c, bool set)
{
    char name = *c->at++;
    bool lower = name >= 'a' && name <= 'z';
    if (!lower && (name < 'A' || name > 'Z'))
        return name ? VTC_FORMAT_BAD_VARIABLE : VTC_FORMAT_TRUNCATED;
    c->format->has_variables = true;
    emit(c, set ? VTC_DO_SET : VTC_DO_GET, lower ? name - 'a' : name - 'A' + VTC_FORMAT_VARIABLES);
    return use_stack(c, set, !set);
}

/* %'c' or %{nn} */
static enum vtc_format_cause compile_constant(struct compiler *c, char closer)
{
    if (!*c->at)
        return VTC_FORMAT_TRUNCATED;
    if (closer == '}' && !is_digit(*c->at))
        return VTC_FORMAT_BAD_CONSTANT;
    int value = closer == '}' ? read_number(c) : (unsigned char)*c->at++;
    if (!*c->at)
        return VTC_FORMAT_TRUNCATED;
    if (*c->at++ != closer || value < 0)
        return VTC_FORMAT_BAD_CONSTANT;
    emit(c, VTC_DO_CONSTANT, value);
    return use_stack(c, 0, 1);
}

static enum vtc_format_cause compile_binary(struct compiler *c, char symbol)
{
    const struct vtc_instruction *divisor = previous(c, VTC_DO_CONSTANT);
    if ((symbol == '/' || symbol == 'm') && divisor && divisor->value == 0)
        return VTC_FORMAT_DIVISION_BY_ZERO;
    emit(c, VTC_DO_BINARY, 0)->symbol = symbol;
    return use_stack(c, 2, 1);
}

/* Points a chain of jumps at the next operation. */
static void land_jumps(struct compiler *c, int *chain)
{
    while (*chain != NO_JUMP) {
        struct vtc_instruction *jump = &c->format->ops[*chain];
        *chain = jump->value;
        jump->value = c->last_target = c->format->op_count;
    }
}

static void add_jump(struct compiler *c, enum vtc_opcode code, int *chain)
{
    emit(c, code, *chain);
    *chain = c->format->op_count - 1;
}

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static void close_condition(struct compiler *c)
{
    struct condition *open = &c->conditions[c->nesting];
    if (open->to_else != NO_JUMP)
        c->depth = larger(c->depth, open->depth_at_else);
    c->depth = larger(c->depth, open->depth_at_end);
    land_jumps(c, &open->to_else);
    land_jumps(c, &open->to_end);
    if (c->nesting > 0)
        c->nesting--;
}

/* %? test %t then %e test %t then %e else %; */
static enum vtc_format_cause compile_branch(struct compiler *c, char symbol)
{
    if (symbol == '?') {
        if (c->nesting == MAX_NESTING)
            return VTC_FORMAT_TOO_DEEP;
        c->conditions[++c->nesting] = no_condition;
        c->conditions[c->nesting].position = c->start;
        return VTC_FORMAT_OK;
    }
    struct condition *open = &c->conditions[c->nesting];
    if (!c->format->lenient && (c->nesting == 0 || (symbol == 'e' && open->to_else == NO_JUMP)))
        return VTC_FORMAT_STRAY_BRANCH;

    enum vtc_format_cause cause = VTC_FORMAT_OK;
    if (symbol == 't') {
        cause = use_stack(c, 1, 0);
        open->depth_at_else = c->depth;
        add_jump(c, VTC_DO_JUMP_UNLESS, &open->to_else);
    } else if (symbol == 'e') {
        open->depth_at_end = larger(open->depth_at_end, c->depth);
        c->depth = open->depth_at_else;
        add_jump(c, VTC_DO_JUMP, &open->to_end);
        land_jumps(c, &open->to_else);
    } else {
        close_condition(c);
    }
    return cause;
}

/* Reads what follows a %. */
static enum vtc_format_cause compile_operator(struct compiler *c)
{
    char symbol = *c->at++;
    switch (symbol) {
    case '\0':
        return VTC_FORMAT_TRUNCATED;
    case '%':
        emit(c, VTC_DO_TEXT, 1);
        return VTC_FORMAT_OK;
    case 'p':
        return compile_param(c);
    case 'P':
    case 'g':
        return compile_variable(c, symbol == 'P');
    case '\'':
        return compile_constant(c, '\'');
    case '{':
        return compile_constant(c, '}');
    case 'i':
        emit(c, VTC_DO_INCREMENT, 0);
        return VTC_FORMAT_OK;
    case 'l':
        note_string_param(c);
        emit(c, VTC_DO_LENGTH, 0);
        return use_stack(c, 1, 1);
    case '!':
    case '~':
        emit(c, VTC_DO_UNARY, 0)->symbol = symbol;
        return use_stack(c, 1, 1);
    case '?':
    case 't':
    case 'e':
    case ';':
        return compile_branch(c, symbol);
    default:
        if (strchr("+-*/m&|^=<>AO", symbol))
            return compile_binary(c, symbol);
        c->at--;
        return compile_field(c);
    }
}

size_t vtc_pad_parse(const char *text, struct vtc_pad *pad)
{
    if (text[0] != '$' || text[1] != '<' || !(is_digit(text[2]) || text[2] == '.'))
        return 0;
    *pad = (struct vtc_pad){0};
    const char *at = text + 2;
    for (; is_digit(*at); at++)
        if (pad->tenths < VTC_PAD_MAX_TENTHS)
            pad->tenths = pad->tenths * 10 + (*at - '0') * 10;
    if (*at == '.' && is_digit(*++at))
        pad->tenths += *at - '0';
    while (is_digit(*at))
        at++;
    for (; *at == '*' || *at == '/'; at++)
        *(*at == '*' ? &pad->per_line : &pad->mandatory) = true;
    return *at == '>' ? (size_t)(at + 1 - text) : 0;
}

static bool compile_pad(struct compiler *c)
{
    struct vtc_pad pad;
    size_t length = c->flags & VTC_FORMAT_KEEP_PADDING ? 0 : vtc_pad_parse(c->at, &pad);
    if (length == 0)
        return false;
    emit(c, VTC_DO_PAD, pad.tenths)->flags =
        (uint8_t)((pad.per_line ? VTC_PAD_PER_LINE : 0) | (pad.mandatory ? VTC_PAD_MANDATORY : 0));
    c->at += length;
    return true;
}

static enum vtc_format_cause compile_all(struct compiler *c)
{
    while (*c->at) {
        c->start = (size_t)(c->at - c->format->source);
        if (*c->at == '%' && !(c->flags & VTC_FORMAT_LITERAL)) {
            c->at++;
            enum vtc_format_cause cause = compile_operator(c);
            if (cause != VTC_FORMAT_OK)
                return cause;
        } else if (!compile_pad(c)) {
            size_t length = 1 + strcspn(c->at + 1, "%$");
            emit(c, VTC_DO_TEXT, (int)length);
            c->at += length;
        }
    }
    if (c->nesting > 0 && !c->format->lenient) {
        c->start = c->conditions[c->nesting].position;
        return VTC_FORMAT_UNCLOSED_IF;
    }
    for (int open = c->nesting; open >= 0; open--)
        close_condition(c);
    if (c->format->param_count == 0 && c->missing > 0) {
        c->format->implicit_params = true;
        c->format->param_count = c->missing < VTC_FORMAT_PARAMS ? c->missing : VTC_FORMAT_PARAMS;
    }
    return VTC_FORMAT_OK;
}

static struct vtc_format *format_new(const char *source, size_t length)
{
    /* Each % or $ starts one operation, which one run of text may follow. */
    size_t most_ops = 1;
    for (size_t i = 0; i < length; i++)
        if (source[i] == '%' || source[i] == '$')
            most_ops += 2;
    size_t size = sizeof(struct vtc_format) + most_ops * sizeof(struct vtc_instruction);
    struct vtc_format *format = malloc(size + length + 1);
    if (format)
        *format = (struct vtc_format){.source = memcpy((char *)format + size, source, length + 1)};
    return format;
}

static struct vtc_format *report(struct vtc_format *format, enum vtc_format_cause cause,
                                 size_t position, struct vtc_format_error *error)
{
    if (error)
        *error = (struct vtc_format_error){cause, position};
    return format;
}

struct vtc_format *vtc_format_compile(const char *source, unsigned flags,
                                      struct vtc_format_error *error)
{
    size_t length = strlen(source);
    if (length > MAX_SOURCE)
        return report(NULL, VTC_FORMAT_TOO_LONG, MAX_SOURCE, error);
    struct vtc_format *format = format_new(source, length);
    if (!format)
        return report(NULL, VTC_FORMAT_NO_MEMORY, 0, error);
    format->lenient = flags & VTC_FORMAT_LENIENT;

    struct compiler c = {.format = format, .flags = flags, .at = format->source};
    c.conditions[0] = no_condition;
    enum vtc_format_cause cause = compile_all(&c);
    if (cause == VTC_FORMAT_OK)
        return report(format, cause, 0, error);
    free(format);
    return report(NULL, cause, c.start, error);
}

void vtc_format_free(struct vtc_format *format)
{
    free(format);
}

int vtc_format_param_count(const struct vtc_format *format)
{
    return format->param_count;
}

unsigned vtc_format_string_params(const struct vtc_format *format)
{
    return format->string_params;
}

const char *vtc_format_cause_text(enum vtc_format_cause cause)
{
    static const char *const texts[] = {
        [VTC_FORMAT_OK] = "no error",
        [VTC_FORMAT_NO_MEMORY] = "out of memory",
        [VTC_FORMAT_TRUNCATED] = "the string ends inside a % operation",
        [VTC_FORMAT_UNKNOWN_OPERATOR] = "unknown % operator",
        [VTC_FORMAT_BAD_PARAMETER] = "%p needs a digit from 1 to 9",
        [VTC_FORMAT_BAD_VARIABLE] = "%P and %g need a letter",
        [VTC_FORMAT_BAD_CONSTANT] = "malformed constant",
        [VTC_FORMAT_HUGE_WIDTH] = "field width or precision above 1024",
        [VTC_FORMAT_STRAY_BRANCH] = "%t, %e or %; out of place",
        [VTC_FORMAT_UNCLOSED_IF] = "%? with no closing %;",
        [VTC_FORMAT_EMPTY_STACK] = "takes a value from an empty stack",
        [VTC_FORMAT_TOO_DEEP] = "stack or conditions more than 32 deep",
        [VTC_FORMAT_DIVISION_BY_ZERO] = "division by zero",
        [VTC_FORMAT_WRONG_TYPE] = "a number used as a string, or a string as a number",
        [VTC_FORMAT_TOO_LONG] = "the result is too long",
    };
    return texts[cause];
}
