#include "probe/departures.h"

#include "probe/escapes.h"

enum departure_trait {
    OLD = 1 << 0,     /* only an entry without xterm's extensions is excused */
    WARNS = 1 << 1,   /* it is more often a slip than not */
    SPREADS = 1 << 2, /* an old terminal that departs in this way may well do so in others */
};

/* A way in which some terminals depart from xterm. The strings are regular expressions. */
struct departure {
    unsigned traits;
    const char *capabilities;
    const char *string;
    /* If not NULL, the rest of the entry has to bear it out. */
    bool (*is_borne_out)(const struct vtp_caps *caps, const char *name);
};

/* A slip changes one string of a pair. If both are reversed, the terminal's mode may be. */
static bool is_pair_reversed(const struct vtp_caps *caps, const char *name)
{
    g_autofree char *on_name = g_strconcat("s", name + 1, NULL);
    g_autofree char *off_name = g_strconcat("r", name + 1, NULL);
    g_autofree char *on = vtp_caps_expand(caps, on_name, NULL);
    g_autofree char *off = vtp_caps_expand(caps, off_name, NULL);
    g_auto(GStrv) modes = vtp_escapes_modes(on && off ? on : "");
    return modes[0] && !modes[1] && vtp_escapes_setting(on, modes[0]) == VTP_SETTING_OFF &&
           vtp_escapes_setting(off, modes[0]) == VTP_SETTING_ON;
}

static bool nothing_counts_from_one(const struct vtp_caps *caps, const char *name G_GNUC_UNUSED)
{
    for (guint i = 0; i < caps->list->len; i++) {
        const char *string = g_array_index(caps->list, struct vtp_capability, i).string;
        if (string && vtp_escapes_match("%i|%\\{1\\}%\\+|\\[1;\\d+[Hfr]", string))
            return false;
    }
    return true;
}

static bool promises_no_default_colors(const struct vtp_caps *caps, const char *name G_GNUC_UNUSED)
{
    return !vtp_caps_find(caps, "AX") && !vtp_caps_find(caps, "XT");
}

/* SCO's keyboard, which some terminals can imitate, has one mode only. */
static bool has_sco_keyboard(const struct vtp_caps *caps, const char *name G_GNUC_UNUSED)
{
    return g_strcmp0(vtp_caps_string(caps, "kf1"), "\033[M") == 0;
}

#define ATTRIBUTES "^(bold|dim|blink|rev|invis|sm(so|ul))$"

static const struct departure departures[] = {
    /* ANSI.SYS homes the cursor when it clears, Sun's console clears on FF, and others on RIS. */
    {OLD | SPREADS, "^clear$", "^\033(\\[2J|c)", NULL},
    {SPREADS, "^clear$", "^\f", NULL},
    {OLD | SPREADS, "^cuu1$", "^\v", NULL},
    /* CNL scrolls on BSD consoles, and LF returns the cursor in newline mode. */
    {WARNS, "^nel$", "^\033\\[E", NULL},
    {OLD | SPREADS | WARNS, "^(indn|rin)$", "[EF]($|\\$<)", NULL},
    {OLD | SPREADS, "^nel$", "^\n|^\r\033\\[S", NULL},
    /* The top line serves as a status line. */
    {OLD | SPREADS, "^cup$", "%i%p1%\\{1\\}%\\+", NULL},
    /* A terminal that lacks an attribute shows a colour, or another attribute, in its place. */
    {SPREADS, ATTRIBUTES, "[[;][34][0-7][;m]", NULL},
    {SPREADS, "^smul$", "^\033\\[1m", NULL},
    {OLD | SPREADS | WARNS, ATTRIBUTES, "^\033\\[\\d+m($|\\$<)", NULL},
    {OLD | SPREADS, ATTRIBUTES, "", NULL},
    {OLD | SPREADS, "^sgr$", "%p4%\\|", NULL},
    /* A console's own colours are fixed ones. Tera Term has SGR 100 for them. */
    {OLD | SPREADS, "^op$", "[[;][34][0-7][;m]", NULL},
    {WARNS, "^op$", "[[;][34][0-7][;m]", promises_no_default_colors},
    {SPREADS, "^sgr0$", "[[;][34][0-7][;m]", NULL},
    {SPREADS, "^op$", "\\[100m", NULL},
    /* Placeholders, for programs that insist on a string. */
    {SPREADS, "^seta?[fb]$", "^.$", NULL},
    {WARNS, "^flash$", "^\a$", NULL},
    {SPREADS, "^E3$", "\n\n", NULL},
    /* These began as strings for vi to start and end with, and not for the cursor. */
    {OLD | SPREADS, "^(cvvis|cnorm)$", "^(?!.*25[hl])", NULL},
    /* The rules judge whether a program can do without wrapping. */
    {OLD | SPREADS, "^smcup$", "\\?7l", NULL},
    /* The screen starts in reverse video. */
    {OLD | SPREADS, "^flash$", "\\?5l.*\\?5h", NULL},
    /* On a line of 7 bits, this is padding. */
    {OLD | SPREADS, "", "\200", NULL},
    /* Sequences that had another meaning before ECMA-48 or DEC gave them one. */
    {OLD | SPREADS, "", "\033[69PX^_]", NULL},
    /* Keys that send the same in every mode. */
    {WARNS, "^k(?!cu[udfb]1$|bs$|mous$)", "", NULL},
    {WARNS, "^kcu[udfb]1$", "", has_sco_keyboard},
    /* A few terminals break the standard, and then their entries do so throughout. */
    {OLD | SPREADS | WARNS, "^[sr]m(ir|am|kx)$", "", is_pair_reversed},
    {OLD | WARNS, "^cup$", "^\033\\[%p1%d;%p2%dH", nothing_counts_from_one},
};

static const struct departure *find_departure(const struct vtp_caps *caps, const char *name)
{
    const char *string = vtp_caps_string(caps, name);
    for (size_t i = 0; i < G_N_ELEMENTS(departures) && string; i++) {
        const struct departure *row = &departures[i];
        if (!((row->traits & OLD) && caps->modern) && vtp_escapes_match(row->capabilities, name) &&
            vtp_escapes_match(row->string, string) &&
            (!row->is_borne_out || row->is_borne_out(caps, name)))
            return row;
    }
    return NULL;
}

static void excuse(struct vtp_caps *caps, struct vtp_result *result, bool warns, const char *remedy)
{
    const struct vtp_finding *finding = result->findings->pdata[0];
    if (warns)
        g_ptr_array_add(result->warnings,
                        g_strdup_printf("%s would be wrong for most terminals: %s", result->name,
                                        finding->message));
    vtp_result_set_verdict(result, VTP_VERDICT_UNVERIFIED, "xterm differs: %s; to settle it, %s",
                           finding->message, remedy);
    g_ptr_array_set_size(result->findings, 0);
    g_clear_pointer(&result->rule_text, g_free);
    vtp_caps_record(caps, result->name, VTP_VERDICT_UNVERIFIED);
}

void vtp_departures_excuse(struct vtp_caps *caps, const GPtrArray *differing, bool met_unknown,
                           const char *remedy)
{
    bool departs = met_unknown;
    for (guint i = 0; i < differing->len; i++) {
        const struct departure *row =
            find_departure(caps, ((const struct vtp_result *)differing->pdata[i])->name);
        departs |= row && (row->traits & SPREADS);
    }
    for (guint i = 0; i < differing->len; i++) {
        struct vtp_result *result = differing->pdata[i];
        const struct departure *row = find_departure(caps, result->name);
        const bool is_flag = !vtp_caps_string(caps, result->name);
        /* Only a terminal of today, with an smkx, is sure to have modes for its keys. */
        const bool is_fixed_key =
            *result->name == 'k' && (!caps->modern || !vtp_caps_find(caps, "smkx"));
        /* That a terminal departs in other ways is only a weak excuse. */
        const bool doubtful = is_fixed_key || (row ? (row->traits & WARNS) != 0 : !is_flag);
        if (row || is_flag || is_fixed_key || (departs && !caps->modern))
            excuse(caps, result, doubtful && !vtp_caps_are_fragment(caps), remedy);
    }
}
