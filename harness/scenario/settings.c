#include "scenario/settings.h"

#include "base/error.h"
#include "base/limit.h"
#include "language/script.h"
#include "scenario/include.h"
#include "scenario/need.h"

#include <string.h>

enum {
    FORMAT_VERSION = 1,
    MOST_GIFTS = 100,
    USUAL_FILL = 0x5a,
};

static bool parse_format(struct vtp_scenario *scenario G_GNUC_UNUSED,
                         struct vtp_line_reader *reader, GError **error)
{
    int version = 0;

    if (!vtp_line_reader_need_number(reader, &version, error))
        return false;
    return version == FORMAT_VERSION ||
           vtp_error_set(error, VTP_BAD_INPUT,
                         "this file is in format %d, and this vtproof reads format %d%s", version,
                         FORMAT_VERSION, version > FORMAT_VERSION ? "; use a later vtproof" : "");
}

static bool parse_rule(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                       GError **error)
{
    scenario->rule = vtp_line_reader_take_name(reader, "._-");
    return scenario->rule || vtp_line_reader_fail(reader, "an id such as clearok.repaints", error);
}

static bool parse_size(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                       GError **error)
{
    return vtp_line_reader_need_size(reader, &scenario->size, error);
}

static bool parse_needs(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                        GError **error)
{
    struct vtp_need *need = vtp_need_parse(reader, error);

    if (need)
        g_ptr_array_add(scenario->needs, need);
    return need != NULL;
}

static void add_before_null(GPtrArray *list, char *text)
{
    g_ptr_array_insert(list, (int)list->len - 1, text);
}

static bool parse_hide(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                       GError **error)
{
    do {
        char *capability = vtp_need_parse_capability(reader, error);
        if (!capability)
            return false;
        add_before_null(scenario->hidden, capability);
    } while (vtp_line_reader_take_symbol(reader, ",") || !vtp_line_reader_at_end(reader));
    return true;
}

/* give FLAG | give NUMBER N | give STRING "bytes" */
static bool parse_give(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                       GError **error)
{
    g_autofree char *capability = vtp_need_parse_capability(reader, error);
    g_autoptr(GString) string = NULL;
    int number = -1;

    if (!capability)
        return false;
    if (vtp_line_reader_at_string(reader) && !vtp_line_reader_need_string(reader, &string, error))
        return false;
    if (!string)
        (void)vtp_line_reader_take_number(reader, &number);
    /* In terminfo's own `it#4`, the number would pass for a comment. */
    if (!vtp_line_reader_at_end(reader) ||
        (reader->rest[0] == '#' && reader->rest[-1] != ' ' && g_ascii_isdigit(reader->rest[1])))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "'give' takes one capability and its value, a small decimal number or "
                             "a string as in C; write give bw, give it 8 or give el \"\\e[K\"");

    if (scenario->hidden->len > MOST_GIFTS)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "over the limit of %d capabilities that are given or hidden before it",
                             MOST_GIFTS);

    char *change = vtp_entry_describe_gift(capability, number, string, error);
    if (change)
        add_before_null(scenario->hidden, change);
    return change != NULL;
}

static bool parse_startup(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                          GError **error)
{
    vtp_script_start_manually(scenario->script);
    return vtp_line_reader_need(reader, "manual", error);
}

static bool parse_clock(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                        GError **error)
{
    vtp_script_simulate_clock(scenario->script);
    return vtp_line_reader_need(reader, "simulated", error);
}

/* memory guarded [with BYTE] */
static bool parse_memory(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                         GError **error)
{
    int fill = USUAL_FILL;

    if (!vtp_line_reader_need(reader, "guarded", error) ||
        (vtp_line_reader_take(reader, "with") &&
         !vtp_line_reader_need_number(reader, &fill, error)))
        return false;
    if (fill < 0 || fill > G_MAXUINT8)
        return vtp_error_set(error, VTP_BAD_INPUT, "memory is filled with a byte, from 0 to 255");
    vtp_script_guard_memory(scenario->script, fill);
    return true;
}

static bool take_dialect(struct vtp_scenario *scenario, struct vtp_line_reader *reader)
{
    for (unsigned dialect = 1; dialect < VTP_DIALECTS_ALL; dialect <<= 1) {
        if (vtp_line_reader_take(reader, vtp_dialect_name(dialect))) {
            scenario->dialects |= dialect;
            return true;
        }
    }
    return false;
}

static bool parse_dialect(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                          GError **error)
{
    scenario->dialects = 0;
    scenario->dialects_only = vtp_line_reader_take(reader, "only");
    do {
        if (!take_dialect(scenario, reader))
            return vtp_line_reader_fail(reader, NULL, error);
    } while (!vtp_line_reader_at_end(reader));
    if (scenario->dialects & VTP_DIALECT_BSD && scenario->dialects != VTP_DIALECT_BSD)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "'bsd' switches the built-in core, so it has to stand alone");
    if (scenario->dialects_only && scenario->dialects & (VTP_DIALECT_XOPEN | VTP_DIALECT_BSD))
        return vtp_error_set(error, VTP_BAD_INPUT, "'only' takes ncurses, netbsd or pdcurses");
    return true;
}

static bool parse_locale(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                         GError **error)
{
    scenario->c_locale = vtp_line_reader_take(reader, "C");
    return scenario->c_locale || vtp_line_reader_need(reader, "UTF-8", error);
}

static bool parse_timeout(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                          GError **error)
{
    if (!vtp_line_reader_need_number(reader, &scenario->step_seconds, error))
        return false;
    if (scenario->step_seconds < 1 || scenario->step_seconds > VTP_LIMIT_STEP_SECONDS)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "the limit on the time of a step is from 1 to %d seconds",
                             VTP_LIMIT_STEP_SECONDS);
    (void)(vtp_line_reader_take(reader, "s") || vtp_line_reader_take_plural(reader, "seconds"));
    return true;
}

static bool parse_settle(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                         GError **error)
{
    if (!vtp_line_reader_need_number(reader, &scenario->quiet_milliseconds, error))
        return false;
    if (scenario->quiet_milliseconds / 1000 >= VTP_LIMIT_STEP_SECONDS)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "that is past the limit of %d seconds on the time of a step",
                             VTP_LIMIT_STEP_SECONDS);
    return vtp_line_reader_need(reader, "ms", error);
}

static bool parse_graphemes(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                            GError **error)
{
    if (vtp_line_reader_take(reader, "on"))
        scenario->features.graphemes = VTP_GRAPHEMES_ON;
    else if (vtp_line_reader_take(reader, "auto"))
        scenario->features.graphemes = VTP_GRAPHEMES_ON_REQUEST;
    return scenario->features.graphemes || vtp_line_reader_need(reader, "off", error);
}

static bool parse_keyboard(struct vtp_scenario *scenario, struct vtp_line_reader *reader,
                           GError **error)
{
    scenario->features.kitty_keyboard = vtp_line_reader_take(reader, "kitty");
    return scenario->features.kitty_keyboard || vtp_line_reader_need(reader, "xterm", error);
}

static bool is_variable(const char *word)
{
    const size_t length = strspn(word, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_");

    return length > 0 && word[length] == '=';
}

/* What to add to the environment for one word of an `env` line. */
static char *env_change(const char *word, bool keep)
{
    const char *value = keep ? g_getenv(word) : NULL;

    return value ? g_strconcat(word, "=", value, NULL) : g_strdup(word);
}

/* env NAME=VALUE... | env unset NAME... | env keep NAME... */
static bool parse_env(struct vtp_scenario *scenario, struct vtp_line_reader *reader, GError **error)
{
    const bool keep = vtp_line_reader_take(reader, "keep");
    const bool names = keep || vtp_line_reader_take(reader, "unset");
    const char *wanted = names ? "a name" : "NAME=VALUE";
    g_auto(GStrv) list = NULL;

    if (vtp_line_reader_at_end(reader))
        return vtp_line_reader_fail(reader, wanted, error);
    if (!g_shell_parse_argv(reader->rest, NULL, &list, NULL))
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "the line ends inside quotes or after a backslash");
    for (char **word = list; *word; word++) {
        if (names ? strchr(*word, '=') != NULL : !is_variable(*word))
            return vtp_error_set(error, VTP_BAD_INPUT, "expected %s, not '%s'", wanted, *word);
        add_before_null(scenario->environment, env_change(*word, keep));
    }
    vtp_line_reader_start(reader, "");
    return true;
}

enum trait {
    REPEATS = 1,
    PROGRAM_ONLY = 2,
    CALLS_ONLY = 4,
};

static const struct {
    const char *keyword;
    bool (*parse)(struct vtp_scenario *scenario, struct vtp_line_reader *reader, GError **error);
    unsigned traits;
} table[] = {
    {"format", parse_format, 0},
    {"rule", parse_rule, 0},
    {"size", parse_size, 0},
    {"needs", parse_needs, REPEATS},
    {"hide", parse_hide, REPEATS},
    {"give", parse_give, REPEATS},
    {"startup", parse_startup, CALLS_ONLY},
    {"clock", parse_clock, CALLS_ONLY},
    {"memory", parse_memory, CALLS_ONLY},
    {"dialect", parse_dialect, CALLS_ONLY},
    {"locale", parse_locale, 0},
    {"timeout", parse_timeout, 0},
    {"settle", parse_settle, PROGRAM_ONLY},
    {"graphemes", parse_graphemes, PROGRAM_ONLY},
    {"keyboard", parse_keyboard, PROGRAM_ONLY},
    {"env", parse_env, REPEATS | PROGRAM_ONLY},
};

bool vtp_settings_parse(struct vtp_settings *settings, struct vtp_line_reader *reader, int line,
                        GError **error)
{
    struct vtp_scenario *scenario = settings->scenario;
    size_t i = 0;

    while (!vtp_line_reader_take(reader, table[i].keyword))
        if (++i == G_N_ELEMENTS(table))
            return false;

    const char *keyword = table[i].keyword;
    if (settings->closed)
        return vtp_error_set(error, VTP_BAD_INPUT,
                             "'%s' is a setting; move it above the first step", keyword);
    if ((settings->seen & 1U << i) && !(table[i].traits & REPEATS))
        return vtp_error_set(error, VTP_BAD_INPUT, "a scenario has only one '%s' line", keyword);
    settings->seen |= 1U << i;
    if (table[i].parse == parse_rule)
        scenario->rule_line = line;
    if (table[i].traits & PROGRAM_ONLY) {
        settings->program_only = keyword;
        settings->program_only_line = line;
    }
    if (table[i].traits & CALLS_ONLY) {
        settings->calls_only = keyword;
        settings->calls_only_line = line;
    }
    return table[i].parse(scenario, reader, error) && vtp_line_reader_need_end(reader, error);
}

bool vtp_settings_check(const struct vtp_settings *settings, GError **error)
{
    const struct vtp_scenario *scenario = settings->scenario;

    if (settings->program_only && !scenario->spawns)
        return vtp_include_error_at(error, scenario, settings->program_only_line,
                                    "'%s' applies only to a program, and nothing is spawned",
                                    settings->program_only);
    if (settings->calls_only && scenario->spawns)
        return vtp_include_error_at(error, scenario, settings->calls_only_line,
                                    "'%s' applies only to calls, not to a program",
                                    settings->calls_only);
    return true;
}
