#include "probe/escapes.h"

#include <string.h>

enum {
    BEL = 0x07,
    ESC = 0x1b,
    DEL = 0x7f,
    C1_OFFSET = 0x40, /* ESC and a letter equal the 8-bit control at that letter plus this */
    LINUX_PALETTE_DIGITS = 7,
};

char *vtp_escapes_notation(const char *bytes, size_t length)
{
    GString *out = g_string_new(NULL);
    for (size_t i = 0; i < length; i++) {
        const unsigned char byte = (unsigned char)bytes[i];
        if (byte == ESC || byte == '\n' || byte == '\r')
            g_string_append(out, byte == ESC ? "\\E" : byte == '\n' ? "\\n" : "\\r");
        else if (byte > DEL || ((byte < ' ' || byte == DEL) && i > 0 && bytes[i - 1] == '%'))
            g_string_append_printf(out, "\\%03o", byte);
        else if (byte < ' ' || byte == DEL)
            g_string_append_printf(out, "^%c", byte ^ '@');
        else if (byte == '\\' || byte == ',' || (byte == '^' && (i == 0 || bytes[i - 1] != '%')))
            g_string_append_printf(out, "\\%c", byte);
        else
            g_string_append_c(out, (char)byte);
    }
    return g_string_free(out, FALSE);
}

bool vtp_escapes_has_parameters(const char *string)
{
    for (const char *at = strstr(string, "%p"); at; at = strstr(at + 1, "%p")) {
        if (g_ascii_isdigit(at[2]))
            return true;
    }
    return false;
}

static bool is_string(char kind)
{
    return kind && strchr("]P_^X", kind);
}

static bool ends_sequence(const struct vtp_escape *sequence, unsigned char byte)
{
    if (sequence->kind == '[')
        return byte >= '@' && byte != DEL;
    if (!is_string(sequence->kind))
        return byte >= '0' && byte != DEL;
    /* console_codes(4): the Linux console's palette sequences have no terminator. */
    const int first = sequence->kind == ']' ? sequence->body[0] : 0;
    if (first == 'R' || first == 'P')
        return sequence->length > (first == 'R' ? 0 : LINUX_PALETTE_DIGITS);
    return byte == '\\' + C1_OFFSET || (byte == BEL && sequence->kind == ']');
}

struct vtp_escape vtp_escapes_next(const char **at, const char *end)
{
    struct vtp_escape sequence = {.finished = true};
    const unsigned char first = (unsigned char)*(*at)++;
    if (first == ESC && (*at == end || **at == ESC))
        return (struct vtp_escape){.finished = *at != end};
    if (first == ESC)
        sequence.kind = *(*at)++;
    else if (first == '[' + C1_OFFSET || first == ']' + C1_OFFSET || first == 'P' + C1_OFFSET)
        sequence.kind = (char)(first - C1_OFFSET);
    sequence.body = *at;

    const bool intermediate = sequence.kind >= ' ' && sequence.kind < '0';
    sequence.finished = !intermediate && sequence.kind != '[' && !is_string(sequence.kind);
    while (!sequence.finished && *at < end) {
        if (**at == ESC || (sequence.kind == '[' && (unsigned char)**at == '[' + C1_OFFSET)) {
            sequence.finished = sequence.interrupted = true;
            break;
        }
        sequence.length++;
        sequence.finished = ends_sequence(&sequence, (unsigned char)*(*at)++);
    }
    return sequence;
}

bool vtp_escapes_is_unfinished(const char *bytes, size_t length)
{
    bool finished = true;
    for (const char *at = bytes; at < bytes + length;)
        finished = vtp_escapes_next(&at, bytes + length).finished;
    return !finished;
}

size_t vtp_escapes_text_length(const char *bytes)
{
    size_t length = 0;
    while (g_ascii_isprint(bytes[length]))
        length++;
    return length;
}

static const GRegex *compiled(const char *pattern)
{
    static GHashTable *kept;
    if (!kept)
        kept = g_hash_table_new(g_str_hash, g_str_equal);
    GRegex *regex = g_hash_table_lookup(kept, pattern);
    if (!regex) {
        regex =
            g_regex_new(pattern, G_REGEX_RAW | G_REGEX_DOTALL | G_REGEX_DOLLAR_ENDONLY, 0, NULL);
        g_assert(regex);
        g_hash_table_insert(kept, g_strdup(pattern), regex);
    }
    return regex;
}

bool vtp_escapes_match(const char *pattern, const char *bytes)
{
    return g_regex_match(compiled(pattern), bytes, 0, NULL);
}

char *vtp_escapes_capture(const char *pattern, const char *bytes)
{
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(compiled(pattern), bytes, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* Maps each mode that the bytes set or reset to its last setting. */
static GHashTable *read_settings(const char *bytes)
{
    GHashTable *settings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const char *at = bytes, *end = bytes + strlen(bytes); at < end;) {
        const struct vtp_escape escape = vtp_escapes_next(&at, end);
        const int last = escape.kind == '[' && escape.length > 0 ? at[-1] : 0;
        if (escape.kind == 'c' || (last == 'p' && *escape.body == '!'))
            g_hash_table_remove_all(settings);
        if (last != 'h' && last != 'l')
            continue;
        const int prefix = strchr("?>=", *escape.body) != NULL;
        g_autofree char *list = g_strndup(escape.body + prefix, escape.length - 1 - (size_t)prefix);
        g_auto(GStrv) numbers = g_strsplit(list, ";", -1);
        for (char **number = numbers; *number; number++) {
            /* Some entries repeat the prefix: CSI ?3;?4l. */
            const char *digits = *number + strspn(*number, "?>=");
            const int own = digits > *number ? 1 : prefix;
            if (g_ascii_isdigit(*digits))
                g_hash_table_insert(
                    settings,
                    g_strdup_printf("%.*s%s", own, digits > *number ? *number : escape.body,
                                    digits),
                    GINT_TO_POINTER(last == 'h' ? VTP_SETTING_ON : VTP_SETTING_OFF));
        }
    }
    return settings;
}

enum vtp_setting vtp_escapes_setting(const char *bytes, const char *mode)
{
    g_autoptr(GHashTable) settings = read_settings(bytes);
    return (enum vtp_setting)GPOINTER_TO_INT(g_hash_table_lookup(settings, mode));
}

char **vtp_escapes_modes(const char *bytes)
{
    g_autoptr(GHashTable) settings = read_settings(bytes);
    g_autoptr(GStrvBuilder) modes = g_strv_builder_new();
    g_autoptr(GList) names = g_list_sort(g_hash_table_get_keys(settings), (GCompareFunc)strcmp);
    for (const GList *name = names; name; name = name->next)
        g_strv_builder_add(modes, name->data);
    return g_strv_builder_end(modes);
}

static const char *lasting_effect(char kind, const char *body)
{
    static const struct {
        struct {
            char kind;
            const char *ending; /* of the body; spares most sequences the regular expression */
        } form;
        const char *body; /* a regular expression */
        const char *effect;
    } lasting[] = {
        {{'c', ""}, "", "reset the terminal"},
        {{'[', "\"p"}, "", "reset the terminal"},
        {{'[', "l"}, "^\\?(.*;)?2[;l]", "turn the terminal into a VT52"},
        {{'[', "J"}, "^\\??3[;J]", "erase the scrollback"},
        {{'[', "h"}, "^\\?(.*;)?3[;h]", "resize the terminal"},
        {{'[', "$|"}, "", "resize the terminal"},
        {{'[', "*|"}, "", "resize the terminal"},
        /* Of xterm's window operations, 11 to 23 only report, or save and restore the title. */
        {{'[', "t"}, "^([1-9]|10|2[4-9]|[3-9]\\d|\\d{3,})[;t]", "move or resize the window"},
        {{'[', "h"}, "^([\\d;]*;)?2[;h]", "lock the keyboard"},
        {{'[', "l"}, "^([\\d;]*;)?12[;l]", "turn on local echo"},
        {{'[', "i"}, "", "start the printer"},
        {{' ', "G"}, "", "make the terminal answer in 8-bit controls"},
        {{'%', ""}, "", "change the terminal's encoding"},
        {{'P', ""}, "^[\\d;]*\\|", "program the terminal's keys"},
        {{']', ""}, "", "change the terminal's title, colours or clipboard"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(lasting); i++) {
        if (lasting[i].form.kind == kind && g_str_has_suffix(body, lasting[i].form.ending) &&
            vtp_escapes_match(lasting[i].body, body))
            return lasting[i].effect;
    }
    return NULL;
}

const char *vtp_escapes_lasting_effect(const char *bytes, size_t length)
{
    const char *effect = NULL;
    for (const char *at = bytes; at < bytes + length && !effect;) {
        const struct vtp_escape sequence = vtp_escapes_next(&at, bytes + length);
        g_autofree char *body = sequence.kind ? g_strndup(sequence.body, sequence.length) : NULL;
        effect = body ? lasting_effect(sequence.kind, body) : NULL;
    }
    return effect;
}
