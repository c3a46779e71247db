/*
 * For language/, port/ and regression/: what a script is made of, and the parser's state. One pass
 * over a statement checks its types and writes it twice, as instructions for driver/machine.h and
 * as C.
 */
#ifndef VTP_LANGUAGE_CALL_PARSER_H
#define VTP_LANGUAGE_CALL_PARSER_H

#include "driver/machine.h"
#include "language/role.h"
#include "language/row.h"
#include "language/script.h"

struct vtp_variable {
    char *name; /* a dump's file name has its quotes */
    unsigned number;
    enum vtp_type type; /* of one element */
    bool is_array;
    bool is_ripped;  /* ripoffline sets it */
    bool is_deleted; /* by delwin, as far as the parser can tell */
};

struct vtp_statement {
    const char *code;
    size_t code_length;
    const char *c;
    const struct vtp_row *call; /* the outermost, or NULL */
    unsigned traits;            /* of all its calls */
    bool has_check;
    bool expects_failure; /* its check is == ERR or == NULL */
    unsigned number;      /* its place in the script */
};

struct vtp_script {
    GPtrArray *statements;
    GStringChunk *texts; /* their code and their C */
    GString *drafts[3];  /* buffers that the parser reuses for each statement */
    GPtrArray *variables;
    GHashTable *by_name;  /* the same variables */
    bool *uses;           /* for each row of the table */
    bool uses_wide;       /* has text beyond ASCII, or a cchar_t */
    bool uses_terminfo;   /* or termcap */
    bool needs_process;   /* see VTP_NEEDS_PROCESS */
    bool opens_terminal;  /* its first call does, so initscr() is left out */
    bool starts_manually; /* initscr() is left out too, and no call is early */
    bool simulates_clock;
    bool guards_memory;
    unsigned setup_count;     /* the first early statements, which come from those three */
    bool has_area;            /* gives tgetstr one */
    bool collects;            /* gives tputs an array */
    bool compares[VTP_TYPES]; /* the C form needs the function that compares this type */
    unsigned early_count;     /* these statements come first */
    int window_count;
};

/* A variable, or one element of it. */
struct vtp_place {
    struct vtp_variable *variable;
    bool is_element;
    unsigned index;
    const struct vtp_member *member; /* NULL unless it is `variable.member` */
};

struct vtp_call_parser {
    struct vtp_script *script;
    struct vtp_statement *statement;
    const char *at; /* never at a blank */
    GError **error;
    GString *code;
    GString *c;
    int depth;
    bool has_bit_operator;        /* outside parentheses; C binds these looser than == */
    struct vtp_variable *loaded;  /* the last variable whose value was taken */
    struct vtp_variable *deleted; /* by this statement */
    GString *outputs;             /* instructions that show what the call stored */
};

/* U+2018 to U+201B are single ones, and the rest double. */
static inline bool vtp_call_parser_is_curly_quote(gunichar c)
{
    return c >= 0x2018 && c <= 0x201f;
}

/* call_parser.c: tokens, names and output. A function that returns false or NULL has set the error.
 */
bool vtp_call_parser_fail(struct vtp_call_parser *parser, const char *format, ...)
    G_GNUC_PRINTF(2, 3);
/* Says what was wanted and what stands there instead. */
bool vtp_call_parser_unexpected(struct vtp_call_parser *parser, const char *wanted);
bool vtp_call_parser_unknown(struct vtp_call_parser *parser, const char *name, bool is_function);
void vtp_call_parser_advance(struct vtp_call_parser *parser, size_t length);
bool vtp_call_parser_is_next(const struct vtp_call_parser *parser, const char *token);
/* Moves past the token, if it is next. That is no error if it is not. */
bool vtp_call_parser_accept(struct vtp_call_parser *parser, const char *token);
bool vtp_call_parser_expect(struct vtp_call_parser *parser, const char *token);
bool vtp_call_parser_at_c_comment(const struct vtp_call_parser *parser);
size_t vtp_call_parser_name_length(const char *text);
/* Moves past a name, which the caller frees. */
char *vtp_call_parser_name(struct vtp_call_parser *parser, const char *wanted);
#define vtp_call_parser_emit(code, ...)                                                            \
    vtp_call_parser_put_all((code), (const guint64[]){__VA_ARGS__},                                \
                            sizeof((const guint64[]){__VA_ARGS__}) / sizeof(guint64))
void vtp_call_parser_put_all(GString *code, const guint64 *numbers, size_t count);

/* variable.c */
struct vtp_variable *vtp_variable_find(const struct vtp_call_parser *parser, const char *name);
/* Parses the `[index]` that may follow a name, and writes both as C. */
bool vtp_variable_index(struct vtp_call_parser *parser, const char *name, struct vtp_place *place);
/* Finds or declares place's variable, which has to be of this type and shape. */
bool vtp_variable_require(struct vtp_call_parser *parser, const char *name, enum vtp_type type,
                          bool is_array, struct vtp_place *place);
void vtp_variable_emit_address(GString *code, const struct vtp_place *place);
/* Emits the place's value and returns its type. */
enum vtp_type vtp_variable_emit_value(GString *code, const struct vtp_place *place);
const char *vtp_variable_description(const struct vtp_variable *variable);

/* literal.c */
bool vtp_literal_is_next(const char *text);
bool vtp_literal_parse(struct vtp_call_parser *parser, enum vtp_type *type);
/* Parses a narrow string into bytes and writes it as C, but emits nothing. */
bool vtp_literal_string(struct vtp_call_parser *parser, GString *bytes);
void vtp_literal_emit_string(struct vtp_call_parser *parser, const GString *bytes);

/* call.c: from after the opening parenthesis. An argument may be a call in turn. */
typedef bool vtp_value_parser(struct vtp_call_parser *parser, enum vtp_type *type);
bool vtp_call_parse(struct vtp_call_parser *parser, const struct vtp_row *row,
                    vtp_value_parser *parse_expression);

/* expression.c */
bool vtp_expression_parse(struct vtp_call_parser *parser, enum vtp_type *type);

/* format.c: appends the roles of the arguments that a printw or scanw format takes, a byte each. */
bool vtp_format_roles(struct vtp_call_parser *parser, const char *format, bool scans,
                      GString *roles);

/* statement.c */
bool vtp_statement_parse(struct vtp_call_parser *parser);

#endif
