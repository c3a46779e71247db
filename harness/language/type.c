#include "language/type.h"

const struct vtp_type_info vtp_types[VTP_TYPES] = {
    [VTP_TYPE_VOID] = {.description = "nothing"},
    [VTP_TYPE_MACRO] = {.description = "nothing"},
    [VTP_TYPE_INT] = {.description = "an int", .c_name = "int"},
    [VTP_TYPE_STATUS] = {.description = "an int", .c_name = "int"},
    [VTP_TYPE_COUNT] = {.description = "an int", .c_name = "int"},
    [VTP_TYPE_FLAG] = {.description = "a bool", .c_name = "int"},
    [VTP_TYPE_KEY] = {.description = "an int", .c_name = "int"},
    [VTP_TYPE_SHORT] = {.description = "a short", .c_name = "short"},
    [VTP_TYPE_CHAR] = {.description = "a character", .c_name = "char", .array = VTP_TYPE_STR},
    [VTP_TYPE_WCHAR] = {.description = "a wchar_t", .c_name = "wchar_t", .array = VTP_TYPE_WSTR},
    [VTP_TYPE_WINT] = {.description = "a wint_t", .c_name = "wint_t"},
    [VTP_TYPE_CH] = {.description = "a chtype", .c_name = "chtype", .array = VTP_TYPE_CHSTR},
    [VTP_TYPE_ATTR] = {.description = "an attr_t", .c_name = "attr_t"},
    [VTP_TYPE_CCHAR] = {.description = "a cchar_t", .c_name = "cchar_t", .array = VTP_TYPE_CELLS},
    [VTP_TYPE_STREAM] = {.description = "a file", .c_name = "FILE *"},
    [VTP_TYPE_NULL] = {.description = "NULL"},
    [VTP_TYPE_WIN] = {.description = "a window", .c_name = "WINDOW *"},
    [VTP_TYPE_CELL] = {.description = "the address of a cchar_t"},
    [VTP_TYPE_STR] = {.description = "a string"},
    [VTP_TYPE_WSTR] = {.description = "a wide string"},
    [VTP_TYPE_CHSTR] = {.description = "an array of chtype"},
    [VTP_TYPE_CELLS] = {.description = "an array of cchar_t"},
    [VTP_TYPE_STR_OUT] = {"a name for the text", NULL, VTP_TYPE_CHAR, VTP_TYPE_STR},
    [VTP_TYPE_WSTR_OUT] = {"a name for the wide text", NULL, VTP_TYPE_WCHAR, VTP_TYPE_WSTR},
    [VTP_TYPE_WINTS_OUT] = {"a name for the wide text", NULL, VTP_TYPE_WCHAR, VTP_TYPE_WSTR},
    [VTP_TYPE_CHSTR_OUT] = {"a name for the chtypes", NULL, VTP_TYPE_CH, VTP_TYPE_CHSTR},
    [VTP_TYPE_CELLS_OUT] = {"a name for the cchar_ts", NULL, VTP_TYPE_CCHAR, VTP_TYPE_CELLS},
    [VTP_TYPE_CELL_OUT] = {.description = "&name for a cchar_t", .element = VTP_TYPE_CCHAR},
    [VTP_TYPE_INT_OUT] = {.description = "&name for an int", .element = VTP_TYPE_INT},
    [VTP_TYPE_SHORT_OUT] = {.description = "&name for a short", .element = VTP_TYPE_SHORT},
    [VTP_TYPE_ATTR_OUT] = {.description = "&name for an attr_t", .element = VTP_TYPE_ATTR},
    [VTP_TYPE_WCHAR_OUT] = {.description = "&name for a wchar_t", .element = VTP_TYPE_WCHAR},
    [VTP_TYPE_WINT_OUT] = {.description = "&name for a wint_t", .element = VTP_TYPE_WINT},
    [VTP_TYPE_OPTS] = {.description = "NULL, or &name for an int", .element = VTP_TYPE_INT},
    [VTP_TYPE_LVALUE] = {.description = "a name for an int", .element = VTP_TYPE_INT},
    [VTP_TYPE_RIPPED] = {.description = "a name for the window", .element = VTP_TYPE_WIN},
    [VTP_TYPE_PATH] = {.description = "a file name in quotes"},
    [VTP_TYPE_PATH_OUT] = {.description = "a file name in quotes"},
    [VTP_TYPE_FORMAT] = {.description = "a format in quotes"},
    [VTP_TYPE_SCAN_FORMAT] = {.description = "a format in quotes"},
};

bool vtp_type_is_wide(enum vtp_type type)
{
    enum vtp_type held = vtp_types[type].element ? vtp_types[type].element : type;

    return held == VTP_TYPE_WCHAR || held == VTP_TYPE_WINT || held == VTP_TYPE_CCHAR ||
           held == VTP_TYPE_WSTR || held == VTP_TYPE_CELL || held == VTP_TYPE_CELLS;
}
