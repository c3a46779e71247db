/*
 * Expands calls.def twice: into a thunk for each row, and into the rows. Defining VTP_LACKS_name
 * as 1 leaves out the thunk of a function or a constant that the port does not have.
 */
#include "table.h"
#include "machine.h"
#include "port_curses.h"

#include <stdint.h>

#ifdef __GNUC__
/* Ports disagree on whether attributes are int or chtype, and their macros test for NULL. */
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Waddress"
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

static size_t claim_ripper(WINDOW **variable)
{
    static size_t next;

    next = (next + 1) % VTP_RIPPED_LINES;
    ripped[next] = variable;
    return next;
}

/* C cannot build a va_list, but every ABI passes a variadic int or pointer in one such word. */
static intptr_t word(struct vtp_value value)
{
    return value.pointer ? (intptr_t)value.pointer : (intptr_t)value.number;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names and types */

/* Argument i, as each type of parameter takes it. */
#define IN_VOID(i)
#define IN_INT(i) (int)in[i].number
#define IN_FLAG(i) (in[i].number != 0)
#define IN_SHORT(i) (short)in[i].number
#define IN_WCHAR(i) (wchar_t) in[i].number
#define IN_CH(i) (chtype) in[i].number
#define IN_ATTR(i) (attr_t) in[i].number
#define IN_STREAM(i) (FILE *)in[i].pointer
#define IN_WIN(i) ((WINDOW *)in[i].pointer)
#define IN_STR(i) (char *)in[i].pointer
#define IN_WSTR(i) (wchar_t *)in[i].pointer
#define IN_CHSTR(i) (chtype *)in[i].pointer
#define IN_CELL(i) ((cchar_t *)in[i].pointer)
#define IN_INT_OUT(i) ((int *)in[i].pointer)
#define IN_SHORT_OUT(i) ((short *)in[i].pointer)
#define IN_ATTR_OUT(i) ((attr_t *)in[i].pointer)
#define IN_WINT_OUT(i) (wint_t *)in[i].pointer
#define IN_OPTS(i) in[i].pointer
#define IN_LVALUE(i) *(int *)in[i].pointer
#define IN_RIPPED(i) (in[i].pointer ? rippers[claim_ripper(in[i].pointer)] : NULL)
#define IN_FORMAT(i)                                                                               \
    IN_STR(i), word(in[i + 1]), word(in[i + 2]), word(in[i + 3]), word(in[i + 4]),                 \
        word(in[i + 5]), word(in[i + 6]), word(in[i + 7]), word(in[i + 8])
#define IN_CELLS IN_CELL
#define IN_STR_OUT IN_STR
#define IN_WSTR_OUT IN_WSTR
#define IN_WINTS_OUT IN_OPTS
#define IN_CHSTR_OUT IN_CHSTR
#define IN_CELLS_OUT IN_CELL
#define IN_CELL_OUT IN_CELL
#define IN_WCHAR_OUT IN_WSTR
#define IN_PATH IN_STR
#define IN_PATH_OUT IN_STR
#define IN_SCAN_FORMAT IN_FORMAT

/* Makes the call and keeps its result. Ports differ on which functions are void. */
#ifdef __GNUC__
#define OUT_STATUS(...)                                                                            \
    out->is_void = __builtin_types_compatible_p(__typeof__(__VA_ARGS__), void);                    \
    out->number =                                                                                  \
        __builtin_choose_expr(__builtin_types_compatible_p(__typeof__(__VA_ARGS__), void),         \
                              ((void)(__VA_ARGS__), 0), (__VA_ARGS__))
#define OUT_VOID OUT_STATUS
#else
#define OUT_STATUS OUT_INT
#define OUT_VOID OUT_MACRO
#endif
#define OUT_MACRO(...)                                                                             \
    __VA_ARGS__;                                                                                   \
    out->is_void = 1
#define OUT_INT(...) out->number = (__VA_ARGS__)
#define OUT_FLAG(...) out->number = (__VA_ARGS__) != 0
#define OUT_CHAR(...) out->number = (unsigned char)(__VA_ARGS__)
#define OUT_CH(...) out->number = (long long)(chtype)(__VA_ARGS__)
#define OUT_WIN(...) out->pointer = (void *)(__VA_ARGS__)
#define OUT_COUNT OUT_INT
#define OUT_KEY OUT_INT
#define OUT_ATTR OUT_CH
#define OUT_CELL OUT_WIN
#define OUT_STR OUT_WIN
#define OUT_WSTR OUT_WIN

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
#define EACH(f, ...)                                                                               \
    TENTH(__VA_ARGS__, EACH_9, EACH_8, EACH_7, EACH_6, EACH_5, EACH_4, EACH_3, EACH_2, EACH_1, ~)  \
    (f, __VA_ARGS__)
#define ARGUMENT(type, i) IN_##type(i)
#define PARAMETER(type, i) VTP_TYPE_##type
/* The arguments have to be apart before a function that is a macro counts them. */
#define INVOKE(name, ...) name(__VA_ARGS__)

/* IF_ONE(flag, yes, no) is yes if the macro `flag` is 1, and no if it is not defined. */
#define IF_ONE(flag, yes, no) IF_ONE_EXPANDED(flag, yes, no)
#define IF_ONE_EXPANDED(flag, yes, no) SECOND(SHIFT_IF_##flag yes, no, ~)
#define SHIFT_IF_1 ~,
#define SECOND(...) SECOND_EXPANDED(__VA_ARGS__)
#define SECOND_EXPANDED(first, second, ...) second

#define W(result, name, ...) CALL(result, name, __VA_ARGS__) CALL(result, w##name, WIN, __VA_ARGS__)
#define W0(result, name) CALL(result, name, VOID) CALL(result, w##name, WIN)
#define MV(result, name, ...)                                                                      \
    W(result, name, __VA_ARGS__)                                                                   \
    CALL(result, mv##name, INT, INT, __VA_ARGS__)                                                  \
    CALL(result, mvw##name, WIN, INT, INT, __VA_ARGS__)
#define MV0(result, name)                                                                          \
    W0(result, name) CALL(result, mv##name, INT, INT) CALL(result, mvw##name, WIN, INT, INT)

#define NO_THUNK(thunk, keep, ...)
#define THUNK(thunk, keep, ...)                                                                    \
    static void thunk(const struct vtp_value *in, struct vtp_value *out)                           \
    {                                                                                              \
        (void)in;                                                                                  \
        keep(__VA_ARGS__);                                                                         \
    }
#define CALL(result, name, ...)                                                                    \
    IF_ONE(VTP_LACKS_##name, NO_THUNK, THUNK)                                                      \
    (vtp_thunk_##name, OUT_##result, INVOKE(name, EACH(ARGUMENT, __VA_ARGS__)))
#define CONSTANT(type, name)                                                                       \
    IF_ONE(VTP_LACKS_##name, NO_THUNK, THUNK)(vtp_thunk_##name, OUT_##type, name)

/* vtproof probes a port with the same rows, each labelled so that an error points at one. */
#ifdef VTP_PROBE_ROWS
#include VTP_PROBE_ROWS
#else
#include "calls.def"
#endif

#undef CALL
#undef CONSTANT
#define CALL(result, name, ...)                                                                    \
    {#name,                                                                                        \
     "CALL(" #result ", " #name ", " #__VA_ARGS__ ")",                                             \
     IF_ONE(VTP_LACKS_##name, NULL, vtp_thunk_##name),                                             \
     TRAITS,                                                                                       \
     VTP_TYPE_##result,                                                                            \
     {EACH(PARAMETER, __VA_ARGS__)}},
#define CONSTANT(type, name)                                                                       \
    {#name,                                                                                        \
     "CONSTANT(" #type ", " #name ")",                                                             \
     IF_ONE(VTP_LACKS_##name, NULL, vtp_thunk_##name),                                             \
     TRAITS,                                                                                       \
     VTP_TYPE_##type,                                                                              \
     {VTP_TYPE_VOID}},

/* NOLINTEND(bugprone-macro-parentheses) */

const struct vtp_row vtp_table[] = {
#include "calls.def"
};

const size_t vtp_table_length = sizeof vtp_table / sizeof vtp_table[0];

unsigned long vtp_table_version(void)
{
    uint32_t hash = VTP_MACHINE_VERSION;

    for (size_t i = 0; i < vtp_table_length; i++)
        for (const char *c = vtp_table[i].text; *c; c++)
            hash = hash * 31 + (unsigned char)*c;
    return hash;
}
