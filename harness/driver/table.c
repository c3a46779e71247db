/*
 * Expands calls.def twice: into a thunk for each row, and into the rows. Defining VTP_LACKS_name
 * as 1 leaves out the thunk of a function or a constant that the port does not have.
 */
#include "platform/extensions.h"

#include "guarded_memory.h"
#include "machine.h"
#include "port_curses.h"
#include "simulated_clock.h"
#include "stand_ins.h"
#include "table.h"

#include <locale.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __GNUC__
/* Ports disagree on whether attributes are int or chtype, and their macros test for NULL. */
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Waddress"
/* A signal handler is kept as a void *, which POSIX allows. */
#pragma GCC diagnostic ignored "-Wpedantic"
/* The helpers of a row that is left out stay behind. */
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#endif

/* ripoffline's function gets no context, so each line needs a function of its own. */
static WINDOW **ripped[VTP_RIPPED_LINES];
#define RIPPER(n)                                                                                  \
    static int ripper_##n(WINDOW *win, int cols)                                                   \
    {                                                                                              \
        (void)cols;                                                                                \
        *ripped[n] = win;                                                                          \
        return OK;                                                                                 \
    }
/* clang-format off */
RIPPER(0) RIPPER(1) RIPPER(2) RIPPER(3) RIPPER(4) RIPPER(5) RIPPER(6) RIPPER(7)
static int (*const rippers[VTP_RIPPED_LINES])(WINDOW *, int) = {
    ripper_0, ripper_1, ripper_2, ripper_3, ripper_4, ripper_5, ripper_6, ripper_7};
/* clang-format on */

static size_t take_ripper(WINDOW **variable)
{
    static size_t next;

    next = (next + 1) % VTP_RIPPED_LINES;
    ripped[next] = variable;
    return next;
}

/* Nor does tputs's function. It stores a NUL as \200, as terminfo does. */
static char *collected;
static size_t collected_length;

static int collect(int byte)
{
    if (collected_length < VTP_COLLECTED_BYTES) {
        collected[collected_length++] = (char)((char)byte ? byte : 0200);
        collected[collected_length] = '\0';
    }
    return byte;
}

static int (*collect_into(char *array))(int)
{
    *(collected = array) = '\0';
    collected_length = 0;
    return collect;
}

static char *area_start, *area_next;

/* tgetstr's pointer. It goes on in the same array while that has room for any string. */
static char **area_pointer(char *array, int goes_on)
{
    if (!goes_on || array != area_start || area_next - array > VTP_COLLECTED_BYTES)
        area_start = area_next = array;
    return &area_next;
}

/* The names that a scenario has beside those of curses and the C library. */
static volatile sig_atomic_t counted_signals;

static void count_signal(int number)
{
    (void)number;
    counted_signals++;
}

#define signals_counted() counted_signals
#define milliseconds_waited() vtp_clock_milliseconds_waited()
#define interrupt_wait(number) vtp_clock_interrupt_wait(number)
#define area_used() ((int)(area_next - area_start))
#define memory_faults() vtp_memory_faults()

/* C cannot build a va_list, but every ABI passes a variadic int or pointer in one such word. */
static intptr_t word(struct vtp_value value)
{
    return value.pointer ? (intptr_t)value.pointer : (intptr_t)value.number;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names and types */

/* A truth value is 0 or 1, and a byte of text is never negative. */
#define NORMALISE(type, number)                                                                    \
    ((type) == VTP_TYPE_FLAG ? (number) != 0 : (type) == VTP_TYPE_CHAR ? (number)&0xff : (number))

/* to_NAME() turns a value into an argument of that type or role, and from_NAME() keeps a result. */
#define NUMBER_CONVERSIONS(name)                                                                   \
    static inline port_##name to_##name(const struct vtp_value *in)                                \
    {                                                                                              \
        return (port_##name)NORMALISE(VTP_TYPE_##name, in->number);                                \
    }                                                                                              \
    static inline void from_##name(struct vtp_value *out, port_##name result)                      \
    {                                                                                              \
        out->number = NORMALISE(VTP_TYPE_##name, (long long)result);                               \
    }
#define POINTER_CONVERSIONS(name)                                                                  \
    static inline port_##name to_##name(const struct vtp_value *in)                                \
    {                                                                                              \
        return in->pointer;                                                                        \
    }                                                                                              \
    static inline void from_##name(struct vtp_value *out, const void *result)                      \
    {                                                                                              \
        out->pointer = (void *)result;                                                             \
    }
#define NO_CONVERSIONS(name)
#define TYPE(name, kind, ...)                                                                      \
    BY_KIND(kind, NUMBER_CONVERSIONS, NO_CONVERSIONS, POINTER_CONVERSIONS)(name)
#include "types.def"
#define ROLE_ENTRY(name, type, ...)                                                                \
    static inline port_##type to_##name(const struct vtp_value *in)                                \
    {                                                                                              \
        return to_##type(in);                                                                      \
    }
#include "roles.def"

/* Argument i of a call. A few roles are not passed as one plain value. */
#define ARGUMENT(role, i) SECOND(PASS_##role, AS_VALUE, ~)(to_##role(in + i), i)
#define AS_VALUE(value, i) value
#define AS_NOTHING(value, i)
#define AS_LVALUE(value, i) *value
#define AS_RIPPER(value, i) (value ? rippers[take_ripper(value)] : NULL)
#define AS_FORMAT(value, i)                                                                        \
    value, word(in[i + 1]), word(in[i + 2]), word(in[i + 3]), word(in[i + 4]), word(in[i + 5]),    \
        word(in[i + 6]), word(in[i + 7]), word(in[i + 8])
#define AS_TEMPLATE(value, i) AS_FORMAT(value, i), word(in[i + 9])
#define AS_AREA(value, i) (value ? area_pointer(value, in[i].number != 0) : NULL)
#define AS_PUTC(value, i) (value ? collect_into(value) : putchar)
#define PASS_TEMPLATE ~, AS_TEMPLATE
#define PASS_LONG_TEMPLATE ~, AS_TEMPLATE
#define PASS_AREA ~, AS_AREA
#define PASS_PUTC ~, AS_PUTC
#define PASS_VOID ~, AS_NOTHING
#define PASS_ROW_OUT ~, AS_LVALUE
#define PASS_COLUMN_OUT ~, AS_LVALUE
#define PASS_RIPPED ~, AS_RIPPER
#define PASS_PRINTED ~, AS_FORMAT
#define PASS_SCAN_FORMAT ~, AS_FORMAT

/* Makes the call and keeps its result. Ports differ on which functions are void. */
#define KEEP(type, ...) SECOND(KEEP_FOR_##type, KEEP_VALUE, ~)(from_##type, __VA_ARGS__)
#define KEEP_VALUE(from, ...) from(out, (__VA_ARGS__))
#define KEEP_NOTHING(from, ...)                                                                    \
    __VA_ARGS__;                                                                                   \
    out->is_void = 1
#define KEEP_FOR_MACRO ~, KEEP_NOTHING
#ifdef __GNUC__
#define KEEP_IF_ANY(from, ...)                                                                     \
    out->is_void = __builtin_types_compatible_p(__typeof__(__VA_ARGS__), void);                    \
    out->number =                                                                                  \
        __builtin_choose_expr(__builtin_types_compatible_p(__typeof__(__VA_ARGS__), void),         \
                              ((void)(__VA_ARGS__), 0), (__VA_ARGS__))
#define KEEP_FOR_STATUS ~, KEEP_IF_ANY
#define KEEP_FOR_VOID ~, KEEP_IF_ANY
#else
#define KEEP_FOR_VOID ~, KEEP_NOTHING
#endif

/* EACH(f, A, B) is f(A, 0), f(B, 1). */
#define EACH_1(f, a) f(a, 0)
#define EACH_2(f, a, b) EACH_1(f, a), f(b, 1)
#define EACH_3(f, a, b, c) EACH_2(f, a, b), f(c, 2)
#define EACH_4(f, a, b, c, d) EACH_3(f, a, b, c), f(d, 3)
#define EACH_5(f, a, b, c, d, e) EACH_4(f, a, b, c, d), f(e, 4)
#define EACH_6(f, a, b, c, d, e, g) EACH_5(f, a, b, c, d, e), f(g, 5)
#define EACH_7(f, a, b, c, d, e, g, h) EACH_6(f, a, b, c, d, e, g), f(h, 6)
#define EACH_8(f, a, b, c, d, e, g, h, i) EACH_7(f, a, b, c, d, e, g, h), f(i, 7)
#define EACH_9(f, a, b, c, d, e, g, h, i, j) EACH_8(f, a, b, c, d, e, g, h, i), f(j, 8)
#define TENTH(a, b, c, d, e, g, h, i, j, tenth, ...) tenth
#define EACH(f, list) EACH_OF(f, ITEMS list)
#define EACH_OF(f, ...)                                                                            \
    TENTH(__VA_ARGS__, EACH_9, EACH_8, EACH_7, EACH_6, EACH_5, EACH_4, EACH_3, EACH_2, EACH_1, ~)  \
    (f, __VA_ARGS__)
#define ITEMS(...) __VA_ARGS__
/* The arguments have to be apart before a function that is a macro counts them. */
#define INVOKE(name, ...) name(__VA_ARGS__)

/* The shorthands of calls.def, as one FORM each. Pasting keeps a port's macro from renaming it. */
#define CALL(result, name, ...) FORM(1, #name, _##name, result, name, __VA_ARGS__)
#define OTHER_FORM(result, name, ...) FORM(0, #name, _##name, result, name, __VA_ARGS__)
#define W_FORMS(count, result, name, plain, with_window, ...)                                      \
    FORM(count, #name, _##name, result, name, plain, __VA_ARGS__)                                  \
    OTHER_FORM(result, w##name, with_window, __VA_ARGS__)
#define W(result, name, roles, ...) W_FORMS(2, result, name, roles, (WIN, ITEMS roles), __VA_ARGS__)
#define W0(result, name, ...) W_FORMS(2, result, name, (VOID), (WIN), __VA_ARGS__)
#define MV(result, name, roles, ...)                                                               \
    W_FORMS(4, result, name, roles, (WIN, ITEMS roles), __VA_ARGS__)                               \
    OTHER_FORM(result, mv##name, (ROW, COLUMN, ITEMS roles), __VA_ARGS__)                          \
    OTHER_FORM(result, mvw##name, (WIN, ROW, COLUMN, ITEMS roles), __VA_ARGS__)
#define MV0(result, name, ...)                                                                     \
    W_FORMS(4, result, name, (VOID), (WIN), __VA_ARGS__)                                           \
    OTHER_FORM(result, mv##name, (ROW, COLUMN), __VA_ARGS__)                                       \
    OTHER_FORM(result, mvw##name, (WIN, ROW, COLUMN), __VA_ARGS__)

#define CONSTANT(type, name) CONSTANT_IN(VALUE, type, #name, _##name, name, 0)
#define OTHER_CONSTANT(group, type, name)                                                          \
    CONSTANT_IN(group, type, #name, _##name, name, VTP_FREE_NAME)
#define IF_LACKING(row_flag, group_flag, yes, no) IF_ONE(row_flag, yes, IF_ONE(group_flag, yes, no))

#define NO_THUNK(thunk, type, ...)
#define THUNK(thunk, type, ...)                                                                    \
    static void thunk(const struct vtp_value *in, struct vtp_value *out)                           \
    {                                                                                              \
        (void)in;                                                                                  \
        KEEP(type, __VA_ARGS__);                                                                   \
    }
#define FORM(count, string, suffix, result, name, roles, group, ...)                               \
    IF_LACKING(VTP_LACKS##suffix, VTP_LACKS_GROUP_##group, NO_THUNK, THUNK)                        \
    (vtp_thunk##suffix, result, INVOKE(name, EACH(ARGUMENT, roles)))
#define CONSTANT_IN(group, type, string, suffix, name, traits)                                     \
    IF_LACKING(VTP_LACKS##suffix, VTP_LACKS_GROUP_##group, NO_THUNK, THUNK)                        \
    (vtp_thunk##suffix, type, name)

/* vtproof probes a port with the same rows, each labelled so that an error points at one. */
#ifdef VTP_PROBE_ROWS
#include VTP_PROBE_ROWS
#else
#include "calls.def"
#endif

#undef FORM
#undef CONSTANT_IN
#define PARAMETER(role, i) VTP_ROLE_##role
#define FORM(count, string, suffix, type, function, roles, group_name, how_often, trait_bits)      \
    {.name = string,                                                                               \
     .text = "CALL(" #type ", " string ", " #roles ", " #group_name ", ~)",                        \
     .thunk =                                                                                      \
         IF_LACKING(VTP_LACKS##suffix, VTP_LACKS_GROUP_##group_name, NULL, vtp_thunk##suffix),     \
     .forms = count,                                                                               \
     .group = VTP_GROUP_##group_name,                                                              \
     .weight = (count > 0) * how_often,                                                            \
     .traits = trait_bits,                                                                         \
     .result = VTP_TYPE_##type,                                                                    \
     .parameters = {EACH(PARAMETER, roles)}},
#define CONSTANT_IN(group_name, type, string, suffix, constant, trait_bits)                        \
    {.name = string,                                                                               \
     .text = "OTHER_CONSTANT(" #group_name ", " #type ", " string ")",                             \
     .thunk =                                                                                      \
         IF_LACKING(VTP_LACKS##suffix, VTP_LACKS_GROUP_##group_name, NULL, vtp_thunk##suffix),     \
     .group = VTP_GROUP_VALUE,                                                                     \
     .traits = VTP_PURE | VTP_CONSTANT | trait_bits,                                               \
     .result = VTP_TYPE_##type},

const struct vtp_row vtp_table[] = {
#include "calls.def"
};

const size_t vtp_table_length = sizeof vtp_table / sizeof vtp_table[0];

const struct vtp_type_info vtp_types[VTP_TYPES] = {
#define TYPE(name, kind_name, c_type, element_name, function, show, words, ...)                    \
    {.kind = VTP_KIND_##kind_name,                                                                 \
     .element = VTP_TYPE_##element_name,                                                           \
     .c_name = #c_type,                                                                            \
     .needs = #function,                                                                           \
     .description = words},
#include "types.def"
};

const struct vtp_member vtp_members[] = {
#define NO_OFFSET(type, member) 0
#define MEMBER(struct_name, needs, member, type_name)                                              \
    {.name = #member,                                                                              \
     .owner = VTP_TYPE_##struct_name,                                                              \
     .type = VTP_TYPE_##type_name,                                                                 \
     .offset = IF_ONE(VTP_LACKS_##needs, NO_OFFSET, offsetof)(port_##struct_name, member)},
#define TYPE(...)
#include "types.def"
    {0}};

const struct vtp_role_info vtp_roles[VTP_ROLES] = {
#define ROLE_ENTRY(name, type_name, draw_name, most, words, usual, edges)                          \
    {.type = VTP_TYPE_##type_name,                                                                 \
     .draw = VTP_DRAW_##draw_name,                                                                 \
     .limit = most,                                                                                \
     .unit = words,                                                                                \
     .ordinary = usual,                                                                            \
     .boundaries = edges},
#define TYPE(name, kind, c_type, element, needs, show, description, usual, edges)                  \
    ROLE_ENTRY(name, name, LISTED, 0, "", usual, edges)
#include "types.def"

#include "roles.def"
};

/* NOLINTEND(bugprone-macro-parentheses) */

static uint32_t add_to_hash(uint32_t hash, const char *text)
{
    for (; *text; text++)
        hash = hash * 31 + (unsigned char)*text;
    return hash;
}

unsigned long vtp_table_version(void)
{
    uint32_t hash = VTP_MACHINE_VERSION;

    for (size_t i = 0; i < vtp_table_length; i++)
        hash = add_to_hash(hash, vtp_table[i].text);
    for (size_t i = 0; i < VTP_ROLES; i++)
        hash = add_to_hash(hash, vtp_types[vtp_roles[i].type].description) +
               (uint32_t)vtp_roles[i].limit;
    return hash;
}
