#include "probe/departures.h"

#include "probe/escapes.h"

enum reach {
    OLD,      /* only an entry without xterm's extensions is excused */
    ANY,      /* so is a terminal of today */
    DOUBTFUL, /* likewise, but it is more often a slip, so it draws a warning */
};

/* A way in which some terminals depart from xterm. The strings are regular expressions. */
struct departure {
    enum reach reach;
    const char *capabilities;
    const char *string;
    const char *entries; /* NULL for any */
};

#define ATTRIBUTES "^(bold|dim|blink|rev|invis|sm(so|ul))$"

static const struct departure departures[] = {
    /* ANSI.SYS homes the cursor when it clears, Sun's console clears on FF, and others on RIS. */
    {OLD, "^clear$", "^\033(\\[2J|c)", NULL},
    {ANY, "^clear$", "^\f", NULL},
    {OLD, "^cuu1$", "^\v", NULL},
    /* CNL scrolls on BSD consoles, and LF returns the cursor in newline mode. */
    {DOUBTFUL, "^nel$", "^\033\\[E", NULL},
    {OLD, "^(indn|rin)$", "[EF]($|\\$<)", NULL},
    {OLD, "^nel$", "^\n|^\r\033\\[S", NULL},
    /* The top line serves as a status line. */
    {OLD, "^cup$", "%i%p1%\\{1\\}%\\+", NULL},
    /* A terminal that lacks an attribute shows a colour, or another attribute, in its place. */
    {ANY, ATTRIBUTES, "[[;][34][0-7][;m]", NULL},
    {ANY, "^smul$", "^\033\\[1m", NULL},
    {OLD, ATTRIBUTES, "", NULL},
    {OLD, "^sgr$", "%p4%\\|", NULL},
    /* A console's own colours are fixed ones. Tera Term has SGR 100 for them. */
    {OLD, "^op$", "[[;][34][0-7][;m]", NULL},
    {ANY, "^sgr0$", "[[;][34][0-7][;m]", NULL},
    {ANY, "^op$", "\\[100m", NULL},
    /* Placeholders, for programs that insist on a string. */
    {ANY, "^seta?[fb]$", "^.$", NULL},
    {DOUBTFUL, "^flash$", "^\a$", NULL},
    {ANY, "^E3$", "\n\n", NULL},
    /* These began as strings for vi to start and end with, and not for the cursor. */
    {OLD, "^(cvvis|cnorm)$", "^(?!.*25[hl])", NULL},
    /* The rules judge whether a program can do without wrapping. */
    {OLD, "^smcup$", "\\?7l", NULL},
    /* The screen starts in reverse video. */
    {OLD, "^flash$", "\\?5l.*\\?5h", NULL},
    /* On a line of 7 bits, this is padding. */
    {OLD, "", "\200", NULL},
    /* Sequences that had another meaning before ECMA-48 or DEC gave them one. */
    {OLD, "", "\033[69PX^_]", NULL},
    /* Keys that send the same in every mode. */
    {DOUBTFUL, "^k(?!cu[udfb]1$|bs$|mous$)", "", NULL},
    {DOUBTFUL, "^kcu[udfb]1$", "", "sco"},
    /* Terminals that break the standard, by their own entries. */
    {OLD, "^[sr]mir$", "", "^vt132$"},
    {OLD, "^cup$", "", "^tt$"},
    {OLD, "", "", "^(next|tek4404|tvi970.*|ncrvt100w?an)$"},
    {ANY, "^op$", "", "^xiterm$"},
};

static const struct departure *find_departure(const struct vtp_caps *caps, const char *name)
{
    const char *string = vtp_caps_string(caps, name);
    for (size_t i = 0; i < G_N_ELEMENTS(departures) && string; i++) {
        const struct departure *row = &departures[i];
        if ((row->reach != OLD || !caps->modern) && vtp_escapes_match(row->capabilities, name) &&
            vtp_escapes_match(row->string, string) &&
            (!row->entries || vtp_escapes_match(row->entries, caps->name)))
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
    /* An old terminal that departs from xterm in one way may well do so in others. */
    bool departs = met_unknown;
    for (guint i = 0; i < differing->len; i++) {
        const struct departure *row =
            find_departure(caps, ((const struct vtp_result *)differing->pdata[i])->name);
        departs |= row && row->reach != DOUBTFUL;
    }
    for (guint i = 0; i < differing->len; i++) {
        struct vtp_result *result = differing->pdata[i];
        const struct departure *row = find_departure(caps, result->name);
        const bool is_flag = !vtp_caps_string(caps, result->name);
        /* Only a terminal of today, with an smkx, is sure to have modes for its keys. */
        const bool is_fixed_key =
            *result->name == 'k' && (!caps->modern || !vtp_caps_find(caps, "smkx"));
        const bool doubtful = is_fixed_key || (row && row->reach == DOUBTFUL);
        if (row || is_flag || is_fixed_key || (departs && !caps->modern))
            excuse(caps, result, doubtful && !vtp_caps_are_fragment(caps), remedy);
    }
}
