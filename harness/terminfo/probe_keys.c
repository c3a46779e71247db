/*
 * Keys, as they are after the entry's own is2 and smkx. Keyboards differ, so a key that is not
 * xterm's is unverified. It fails if it is xterm's in a mode that the entry does not select.
 */
#include "terminal/input.h"
#include "terminfo/scan.h"
#include "terminfo/scene.h"

#include <stdlib.h>
#include <string.h>

static const uint64_t key_modes =
    VTP_FACET_MODE(VTP_MODE_CURSOR_KEYS) | VTP_FACET_MODE(VTP_MODE_KEYPAD);

/* The first ARROWS are the arrows. */
enum {
    ARROWS = 4,
};
static const char *const plain_keys[][2] = {
    {"kcuu1", "Up"},         {"kcud1", "Down"},      {"kcub1", "Left"},     {"kcuf1", "Right"},
    {"khome", "Home"},       {"kend", "End"},        {"kbeg", "Begin"},     {"kich1", "Insert"},
    {"kdch1", "Delete"},     {"kpp", "PageUp"},      {"knp", "PageDown"},   {"kbs", "Backspace"},
    {"kcbt", "Shift+Tab"},   {"kind", "Shift+Down"}, {"kri", "Shift+Up"},   {"kent", "KPEnter"},
    {"ka1", "KP7"},          {"ka2", "KP8"},         {"ka3", "KP9"},        {"kb1", "KP4"},
    {"kb2", "KP5"},          {"kb3", "KP6"},         {"kc1", "KP1"},        {"kc2", "KP2"},
    {"kc3", "KP3"},          {"kp5", "Begin"},       {"kpADD", "KPPlus"},   {"kpSUB", "KPMinus"},
    {"kpMUL", "KPMultiply"}, {"kpDIV", "KPDivide"},  {"kpDOT", "KPPeriod"}, {"kpCMA", "KPComma"},
    {"kpZRO", "KP0"},
};

/* user_caps(5), "Extended Key Definitions": shifted, unless a digit names the modifiers. */
static const char *const modified_keys[][2] = {
    {"kUP", "Up"},     {"kDN", "Down"},    {"kLFT", "Left"},     {"kRIT", "Right"},
    {"kHOM", "Home"},  {"kEND", "End"},    {"kBEG", "Begin"},    {"kIC", "Insert"},
    {"kDC", "Delete"}, {"kPRV", "PageUp"}, {"kNXT", "PageDown"},
};

/* What the terminal sends around pasted text, and when it gains or loses the focus. */
static const char *const events[][2] = {
    {"PS", "\033[200~"}, {"PE", "\033[201~"}, {"kxIN", "\033[I"}, {"kxOUT", "\033[O"}};

static bool find_function_key(const char *name, struct vtp_key *key)
{
    /* kf13 and up are F1 to F12 again, with these. */
    static const unsigned banks[] = {0,       VTP_SHIFT,          VTP_CTRL, VTP_CTRL | VTP_SHIFT,
                                     VTP_ALT, VTP_ALT | VTP_SHIFT};
    guint64 number;
    if (!g_str_has_prefix(name, "kf") ||
        !g_ascii_string_to_unsigned(name + 2, 10, 1, 63, &number, NULL))
        return false;
    char label[8];
    g_snprintf(label, sizeof label, "F%d", (int)(number - 1) % 12 + 1);
    const bool found = vtp_input_parse_key(label, key, NULL);
    key->modifiers = banks[(number - 1) / 12];
    return found;
}

static bool find_key(const char *name, struct vtp_key *key)
{
    for (size_t i = 0; i < G_N_ELEMENTS(plain_keys); i++) {
        if (strcmp(name, plain_keys[i][0]) == 0)
            return vtp_input_parse_key(plain_keys[i][1], key, NULL);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(modified_keys); i++) {
        if (!g_str_has_prefix(name, modified_keys[i][0]))
            continue;
        const char *suffix = name + strlen(modified_keys[i][0]);
        if (*suffix && (*suffix < '2' || *suffix > '8' || suffix[1]))
            return false;
        const bool found = vtp_input_parse_key(modified_keys[i][1], key, NULL);
        key->modifiers = *suffix ? (unsigned)(*suffix - '1') : VTP_SHIFT;
        return found;
    }
    return find_function_key(name, key);
}

static const char *find_event(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(events); i++) {
        if (strcmp(name, events[i][0]) == 0)
            return events[i][1];
    }
    return NULL;
}

bool vtp_probe_is_key(const struct vtp_claim *claim)
{
    return claim->string && (claim->name[0] == 'k' || find_event(claim->name));
}

/* The modes that a program reads keys in. They are found once for all of an entry's keys. */
static const struct vtp_modes *keyboard(struct vtp_exam *exam)
{
    if (!exam->keyboard_tried) {
        exam->keyboard_tried = true;
        vtp_scene_begin_initialised(exam);
        vtp_exam_mark(exam);
        exam->ignored |= ~(uint64_t)(VTP_FACET_CURSOR | VTP_FACET_TEXT);
        exam->keyboard_known =
            (!vtp_claims_find(exam->claims, "smkx") || vtp_scene_borrow(exam, "smkx", NULL)) &&
            vtp_exam_holds(exam) && !*exam->play.unknown;
        exam->keyboard = exam->actual.modes;
        exam->played = false;
    }
    return exam->keyboard_known ? &exam->keyboard : NULL;
}

static char *pressed(const struct vtp_modes *modes, struct vtp_key key)
{
    GString *bytes = g_string_new(NULL);
    vtp_input_key(bytes, modes, key);
    return g_string_free(bytes, FALSE);
}

static bool sends(const struct vtp_modes *modes, struct vtp_key key, const char *string)
{
    g_autofree char *bytes = pressed(modes, key);
    return strcmp(bytes, string) == 0;
}

static bool only_in_other_mode(const struct vtp_modes *modes, enum vtp_mode mode,
                               struct vtp_key key, const char *string)
{
    struct vtp_modes other = *modes;
    other.on[mode] = !other.on[mode];
    return !sends(modes, key, string) && sends(&other, key, string);
}

/* Nobody presses keys on a live terminal, but its tty was set up for its Backspace key. */
static void probe_live_backspace(struct vtp_exam *exam)
{
    const char *string = exam->claim->string;
    const int erase = exam->target->erase;
    if ((erase != '\b' && erase != '\177') || (string[0] != '\b' && string[0] != '\177') ||
        string[1])
        vtp_exam_doubt(exam, "nobody is there to press keys");
    else if (string[0] == erase)
        exam->held++;
    else
        vtp_exam_fail(exam, "kbs is %s, but this terminal's tty erases with %s",
                      erase == '\b' ? "DEL" : "BS", erase == '\b' ? "BS" : "DEL");
}

static bool fail_wrong_mode(struct vtp_exam *exam, const struct vtp_modes *modes,
                            struct vtp_key key, const char *sent)
{
    static const struct {
        enum vtp_mode mode;
        const char *name;
        const char *on;
    } switches[] = {
        {VTP_MODE_CURSOR_KEYS, "application cursor keys", "\\E[?1h"},
        {VTP_MODE_KEYPAD, "the application keypad", "\\E="},
        {VTP_MODE_BACKSPACE_IS_BS, "BS for the Backspace key", "\\E[?67h"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(switches); i++) {
        const enum vtp_mode mode = switches[i].mode;
        /* Which of BS and DEL a terminal starts with is its user's choice. */
        if (!(exam->target->readable & VTP_FACET_MODE(mode)) ||
            (mode == VTP_MODE_BACKSPACE_IS_BS && !modes->on[mode]) ||
            !only_in_other_mode(modes, mode, key, exam->claim->string))
            continue;
        vtp_exam_fail(exam, "the key sends %s, because the entry%s %s %s (%s)", sent,
                      vtp_claims_find(exam->claims, "smkx") ? "'s smkx" : ", which has no smkx,",
                      modes->on[mode] ? "selects" : "does not select", switches[i].name,
                      switches[i].on);
        return true;
    }
    return false;
}

/* Keyboards differ, but no ANSI terminal's arrows point another way. */
static bool fail_wrong_arrow(struct vtp_exam *exam, const struct vtp_modes *modes, const char *sent)
{
    bool is_arrow = false;
    const char *other = NULL;
    for (size_t i = 0; i < ARROWS; i++) {
        struct vtp_key key;
        if (strcmp(exam->claim->name, plain_keys[i][0]) == 0)
            is_arrow = true;
        else if (find_key(plain_keys[i][0], &key) && sends(modes, key, exam->claim->string))
            other = plain_keys[i][1];
    }
    if (is_arrow && other)
        vtp_exam_fail(exam, "the key sends %s; this string is what %s sends", sent, other);
    return is_arrow && other;
}

static void probe_key(struct vtp_exam *exam)
{
    const struct vtp_claim *claim = exam->claim;
    const bool keys_known = exam->target->readable & VTP_FACET_KEYS;
    if (!keys_known && strcmp(claim->name, "kbs") == 0) {
        probe_live_backspace(exam);
        return;
    }
    struct vtp_key key;
    const char *event = find_event(claim->name);
    if (!event && !find_key(claim->name, &key)) {
        vtp_exam_doubt(exam, "no probe presses this key");
        return;
    }
    const struct vtp_modes *modes = keyboard(exam);
    if (!modes) {
        vtp_exam_doubt(exam, "the entry's smkx is garbled, or is not known to the terminal");
        return;
    }
    g_autofree char *bytes = event ? g_strdup(event) : pressed(modes, key);
    if (keys_known && strcmp(bytes, claim->string) == 0) {
        exam->held++;
        return;
    }
    g_autofree char *sent = vtp_scan_notation(bytes, strlen(bytes));
    if (!event && (fail_wrong_mode(exam, modes, key, sent) || fail_wrong_arrow(exam, modes, sent)))
        return;
    if (!keys_known)
        vtp_exam_doubt(exam, "nobody is there to press keys");
    else if (strcmp(claim->name, "kbs") == 0 && strcmp(claim->string, "\b") == 0)
        vtp_exam_doubt(exam, "it is BS, and the embedded terminal sends DEL; try --live");
    else
        vtp_exam_doubt(exam, "the embedded terminal sends something else");
}

const struct vtp_probe vtp_probe_key = {
    .meaning = "is what the key sends after smkx",
    .run = probe_key,
    .traits = VTP_PROBE_MAY_BE_EMPTY | VTP_PROBE_INPUT,
};

static bool all_arrows_want_application_mode(const struct vtp_exam *exam)
{
    for (size_t i = 0; i < ARROWS; i++) {
        const char *string = vtp_claims_string(exam->claims, plain_keys[i][0]);
        if (!string || !g_pattern_match_simple("\033O?", string))
            return false;
    }
    return true;
}

/* Which modes it selects is the entry's choice, unless both rmkx and all arrows say otherwise. */
static void probe_smkx(struct vtp_exam *exam)
{
    const char *rmkx = vtp_claims_string(exam->claims, "rmkx");
    vtp_scene_begin(exam);
    vtp_exam_send(exam, NULL);
    exam->ignored |= VTP_FACET_MODE(VTP_MODE_KEYPAD) | VTP_FACET_MODE(VTP_MODE_BACKSPACE_IS_BS);
    if (rmkx && strstr(rmkx, "[?1l") && all_arrows_want_application_mode(exam))
        exam->expected.modes.on[VTP_MODE_CURSOR_KEYS] = true;
    else
        exam->ignored |= key_modes;
    vtp_exam_judge(exam, VTP_FACET_MODE(VTP_MODE_CURSOR_KEYS));
}

static void probe_rmkx(struct vtp_exam *exam)
{
    vtp_scene_begin(exam);
    if (vtp_claims_sound(exam->claims, "smkx"))
        vtp_scene_borrow(exam, "smkx", NULL);
    exam->unmodelled = true;
    vtp_exam_send(exam, NULL);
    exam->ignored |= VTP_FACET_MODE(VTP_MODE_BACKSPACE_IS_BS);
    vtp_exam_judge(exam, VTP_FACET_MODE(VTP_MODE_CURSOR_KEYS));
    if (!vtp_claims_sound(exam->claims, "smkx") && exam->held)
        vtp_exam_doubt(exam, "what it has to undo is not known, since smkx did not pass");
}

/* ncurses turns the mouse on with XM, or else with mode 1000, and then looks for kmous. */
static void probe_kmous(struct vtp_exam *exam)
{
    vtp_exam_begin(exam, VTP_EXAM_SMALL);
    vtp_exam_mark(exam);
    if (!vtp_claims_find(exam->claims, "XM"))
        vtp_scene_mode(exam, VTP_MODE_MOUSE_CLICK, true);
    else if (vtp_claims_sound(exam->claims, "XM"))
        vtp_scene_borrow(exam, "XM", (struct vtc_param[VTC_FORMAT_PARAMS]){{.number = 1}});
    g_autoptr(GString) click = g_string_new(NULL);
    if (!vtp_exam_can_read(exam, VTP_FACET_KEYS) || !vtp_exam_play(exam))
        return;
    const char *string = exam->claim->string;
    if (!vtp_input_mouse(click, &exam->actual.modes, (struct vtp_mouse){0}))
        vtp_exam_doubt(exam, "XM did not pass, so the mouse could not be turned on");
    else if (g_str_has_prefix(click->str, string))
        exam->held++;
    else if (strcmp(string, "\033[<") == 0)
        vtp_exam_fail(exam, "kmous is for SGR reports, but no XM selects them with mode 1006");
    else
        vtp_exam_doubt(exam, "the embedded terminal sends something else");
}

const struct vtp_probe vtp_probe_keys[] = {
    {"kmous", 0, NULL, "is how a mouse event starts, after XM", .run = probe_kmous,
     .traits = VTP_PROBE_INPUT | VTP_PROBE_MAY_BE_EMPTY},
    {"smkx", 0, "\\E[?1h\\E=", "makes the keys send what the entry says", .run = probe_smkx,
     .traits = VTP_PROBE_PASSIVE | VTP_PROBE_MAY_BE_EMPTY},
    {"rmkx", 0, "\\E[?1l\\E>", "undoes smkx", .run = probe_rmkx,
     .traits = VTP_PROBE_PASSIVE | VTP_PROBE_MAY_BE_EMPTY},
    {0},
};
