/* The keys' strings against each other. */
#include "probe/escapes.h"
#include "probe/rules/review.h"
#include "probe/signature.h"

#include <string.h>

static const char *const arrows[] = {"kcuu1", "kcud1", "kcuf1", "kcub1", NULL};

/* Each row has names for one and the same key. */
static const char *const synonyms[] = {
    " kri kUP ",     " kind kDN ",      " kbs kcub1 ",     " kf0 kf10 ",      " kf15 khlp ",
    " kf16 krdo ",   " kb2 kp5 kbeg ",  " ka1 kp7 khome ", " ka3 kp9 kpp ",   " kc1 kp1 kend kll ",
    " kc3 kp3 knp ", " ka2 kp8 kcuu1 ", " kb1 kp4 kcub1 ", " kb3 kp6 kcuf1 ", " kc2 kp2 kcud1 ",
    " kf1 kpNUM ",   " kf2 kpDIV ",     " kf3 kpMUL ",     " kf4 kpSUB ",
};

/* user_caps(5), "Extended Key Definitions": a name for each shifted key, and the key itself. */
static const char *const shifted[][2] = {
    {"kUP", "kcuu1"}, {"kDN", "kcud1"}, {"kLFT", "kcub1"}, {"kRIT", "kcuf1"}, {"kHOM", "khome"},
    {"kEND", "kend"}, {"kIC", "kich1"}, {"kDC", "kdch1"},  {"kPRV", "kpp"},   {"kNXT", "knp"},
};

static bool are_synonyms(const char *a, const char *b)
{
    g_autofree char *first = g_strdup_printf(" %s ", a);
    g_autofree char *second = g_strdup_printf(" %s ", b);
    for (size_t i = 0; i < G_N_ELEMENTS(synonyms); i++) {
        if (strstr(synonyms[i], first) && strstr(synonyms[i], second))
            return true;
    }
    return false;
}

/* Whether no keyboard could have the two on one key. */
static bool are_distinct_keys(const char *a, const char *b)
{
    static const char *const families[] = {"^kcu[udfb]1$", "^kf([1-9]|1[0-2])$", "^k(pp|np)$",
                                           "^k(home|end)$"};
    for (size_t i = 0; i < G_N_ELEMENTS(families); i++) {
        if (vtp_escapes_match(families[i], a) && vtp_escapes_match(families[i], b))
            return true;
    }
    return false;
}

static void report_duplicate(struct vtp_review *review, const char *earlier, const char *later)
{
    if (are_synonyms(earlier, later) || vtp_caps_failed(review->caps, earlier))
        return;
    const bool blame_earlier = vtp_caps_passed(review->caps, later);
    const char *blamed = blame_earlier ? earlier : later;
    vtp_review_report(review, are_distinct_keys(earlier, later), blamed,
                      "%s is the same string as %s, so a program never sees one of them", blamed,
                      blame_earlier ? later : earlier);
}

static int by_string(const void *a, const void *b)
{
    const struct vtp_capability *const *first = a;
    const struct vtp_capability *const *second = b;
    return strcmp((*first)->string, (*second)->string);
}

/* Once they are sorted, a string stands just before any that begin with it. */
static void check_ambiguity(struct vtp_review *review,
                            const struct vtp_capability *capability G_GNUC_UNUSED)
{
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    for (guint i = 0; i < review->caps->list->len; i++) {
        struct vtp_capability *key = &g_array_index(review->caps->list, struct vtp_capability, i);
        if (key->string && *key->string && vtp_signature_of(key->name).use == VTP_USE_KEY &&
            !vtp_caps_failed(review->caps, key->name))
            g_ptr_array_add(keys, key);
    }
    g_ptr_array_sort(keys, by_string);
    for (guint i = 0; i < keys->len; i++) {
        const struct vtp_capability *key = keys->pdata[i];
        for (guint k = i + 1; k < keys->len; k++) {
            const struct vtp_capability *other = keys->pdata[k];
            if (strcmp(key->string, other->string) == 0) {
                report_duplicate(review, key->name, other->name);
                continue;
            }
            if (g_str_has_prefix(other->string, key->string))
                vtp_review_warn(review, key->name,
                                "%s is the start of %s, so a program cannot tell them apart",
                                key->name, other->name);
            break;
        }
    }
}

static void check_plain_text(struct vtp_review *review, const struct vtp_capability *capability)
{
    if (g_ascii_isprint(*capability->string))
        vtp_review_warn(review, capability->name, "%s starts with \"%c\", which a user also types",
                        capability->name, *capability->string);
}

/* The arrows come as a set, and one mode decides between CSI and SS3 for all of them. */
static void check_arrows(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *own = capability->string ? capability->string : "";
    int unlike = 0;
    for (const char *const *name = arrows; *name; name++) {
        const char *other = vtp_caps_string(review->caps, *name);
        unlike += other && !vtp_caps_failed(review->caps, *name) &&
                  vtp_escapes_match("^\033[[O][A-D]$", other) &&
                  vtp_escapes_match("^\033[[O][A-D]$", own) && other[1] != own[1];
    }
    if (unlike == 3)
        vtp_review_fail(review, capability->name, "%s is for another mode than the other arrows",
                        capability->name);
}

/* In xterm's scheme a key is a letter, or a number before a tilde, with or without modifiers. */
static char *key_identity(const char *string)
{
    if (!string)
        return NULL;
    char *number = vtp_escapes_capture("^\033\\[(\\d+)(;\\d+)?~$", string);
    return number ? number : vtp_escapes_capture("^\033[[O](?:1;\\d+)?([A-Z])$", string);
}

static int key_modifier(const char *string)
{
    g_autofree char *digits =
        string ? vtp_escapes_capture("^\033[[O]\\d+;(\\d{1,2})[A-Z~]$", string) : NULL;
    return digits ? (int)g_ascii_strtoll(digits, NULL, 10) : 0;
}

static bool is_same_key(const struct vtp_review *review, const char *string, const char *name)
{
    g_autofree char *identity = key_identity(string);
    g_autofree char *other = key_identity(vtp_caps_string(review->caps, name));
    return identity && g_strcmp0(identity, other) == 0;
}

static void check_modifier(struct vtp_review *review, const struct vtp_capability *capability,
                           size_t row, int wanted)
{
    enum {
        ALT = 2,
        META = 8,
    };
    const char *name = capability->name;
    const int modifier = key_modifier(capability->string);
    if (modifier == 0)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(shifted); i++) {
        if (i != row && !vtp_caps_failed(review->caps, shifted[i][1]) &&
            is_same_key(review, capability->string, shifted[i][1]) &&
            !is_same_key(review, capability->string, shifted[row][1]))
            vtp_review_fail(review, name, "%s is a form of %s, but has the string of %s", name,
                            shifted[row][1], shifted[i][1]);
    }
    /* Some terminals report Alt as Meta. */
    if (modifier != wanted && !((wanted - 1) & ALT && modifier == wanted - ALT + META))
        vtp_review_warn(review, name, "%s names the modifiers %d, but its string has %d", name,
                        wanted, modifier);
}

static void check_modified_key(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *name = capability->name;
    for (size_t i = 0; i < G_N_ELEMENTS(shifted); i++) {
        if (!g_str_has_prefix(name, shifted[i][0]))
            continue;
        const char *suffix = name + strlen(shifted[i][0]);
        guint64 number = 2;
        if (*suffix && !g_ascii_string_to_unsigned(suffix, 10, 3, 16, &number, NULL))
            vtp_review_warn(review, name,
                            "no program looks for %s: the shifted key is %s, and other "
                            "modifiers add a number from 3 to 16",
                            name, shifted[i][0]);
        else if (!vtp_caps_passed(review->caps, name))
            check_modifier(review, capability, i, (int)number);
    }
}

/* kf13 to kf24, and each later dozen, are often F1 to F12 with one modifier. */
static void check_dozen(struct vtp_review *review, int first)
{
    enum {
        DOZEN = 12,
        MOST = 9,
    };
    char names[DOZEN][8];
    int modifiers[DOZEN];
    for (int i = 0; i < DOZEN; i++) {
        char base[8];
        g_snprintf(base, sizeof base, "kf%d", i + 1);
        g_snprintf(names[i], sizeof names[i], "kf%d", first + i);
        const char *string = vtp_caps_string(review->caps, names[i]);
        modifiers[i] = key_modifier(string);
        /* F1 to F4 may change from a letter to a number when they have a modifier. */
        if (modifiers[i] && i >= 4 && !vtp_caps_failed(review->caps, base) &&
            !is_same_key(review, string, base))
            modifiers[i] = -1;
    }
    for (int i = 0; i < DOZEN; i++) {
        int others = 0;
        const int usual = modifiers[i == DOZEN - 1 ? i - 1 : DOZEN - 1];
        for (int k = 0; k < DOZEN; k++)
            others += modifiers[k] == usual;
        if (usual > 0 && others >= MOST && modifiers[i] && modifiers[i] != usual &&
            !vtp_caps_passed(review->caps, names[i]))
            vtp_review_warn(review, names[i],
                            "%s breaks the pattern of kf%d to kf%d, which are F1 to F12 with the "
                            "modifiers %d",
                            names[i], first, first + DOZEN - 1, usual);
    }
}

static void check_dozens(struct vtp_review *review, const struct vtp_capability *capability)
{
    check_dozen(review, (int)g_ascii_strtoll(capability->name + strlen("kf"), NULL, 10));
}

/* The corners and the centre of a VT100's keypad: 7 9 5 1 3, or by an old custom 1 3 2 0 and dot.
 */
static void check_keypad(struct vtp_review *review,
                         const struct vtp_capability *capability G_GNUC_UNUSED)
{
    static const char *const names[] = {"ka1", "ka3", "kb2", "kc1", "kc3"};
    static const char by_position[] = "PQRSwxymtuvlqrspn";
    char finals[G_N_ELEMENTS(names) + 1] = "";
    const char *first = NULL;
    size_t present = 0;
    bool in_order = true;
    const char *last = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *string = vtp_caps_string(review->caps, names[i]);
        present += string != NULL;
        if (!string || !g_str_has_prefix(string, "\033O") || strlen(string) != 3 ||
            !strchr(by_position, string[2]))
            continue;
        const char *position = strchr(by_position, string[2]);
        in_order &= !last || position > last;
        last = position;
        first = first ? first : names[i];
        finals[strlen(finals)] = string[2];
    }
    if (first && present < G_N_ELEMENTS(names) && !review->fragment)
        vtp_review_warn(review, first,
                        "the entry has %s, but not all of ka1, ka3, kb2, kc1 and kc3", first);
    else if (strlen(finals) == G_N_ELEMENTS(names) && !in_order && strcmp(finals, "qsrpn") != 0)
        vtp_review_warn(review, first, "ka1, ka3, kb2, kc1 and kc3 are not in the keypad's order");
}

/* A terminal sends all its keys with 7-bit controls, or all with 8-bit ones. */
static void check_control_size(struct vtp_review *review, const struct vtp_capability *capability)
{
    const char *arrow = vtp_caps_string(review->caps, "kcuu1");
    if (arrow && vtp_escapes_match("^[\217\233]", arrow) &&
        vtp_escapes_match("^\033[[O].", capability->string))
        vtp_review_warn(review, capability->name,
                        "%s starts with a 7-bit control, and the arrows with an 8-bit one",
                        capability->name);
}

const struct vtp_entry_rule vtp_rules_keys[] = {
    VTP_RULE(check_arrows, .names = "kcuu1 kcud1 kcuf1 kcub1"),
    VTP_RULE(check_modified_key, .subject = VTP_RULE_KEYS),
    VTP_RULE(check_ambiguity, .subject = VTP_RULE_ENTRY),
    VTP_RULE(check_plain_text, .subject = VTP_RULE_KEYS),
    VTP_RULE(check_dozens, .names = "kf13 kf25 kf37 kf49", .scope = VTP_RULE_ANSI),
    VTP_RULE(check_keypad, .subject = VTP_RULE_ENTRY),
    VTP_RULE(check_control_size, .subject = VTP_RULE_KEYS, .scope = VTP_RULE_ANSI),
    {0},
};
