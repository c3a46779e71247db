/*
 * Keys, as they are after the entry's own is2 and smkx. Keyboards differ, so a key that is not
 * xterm's is unverified. One that is xterm's in a mode that the entry does not select contradicts
 * smkx. Then smkx fails if most such keys and rmkx all speak against it, and otherwise the key
 * does.
 */
#include "terminfo/keys.h"
#include "terminfo/scan.h"
#include "terminfo/scene.h"

#include <string.h>

bool vtp_probe_is_key(const struct vtp_claim *claim)
{
    return claim->string && (claim->name[0] == 'k' || vtp_keys_event(claim->name));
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

static bool judge_wrong_mode(struct vtp_exam *exam, const struct vtp_modes *modes,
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
            !vtp_keys_needs_switch(modes, mode, key, exam->claim->string))
            continue;
        if (vtp_claims_failed(exam->claims, "smkx"))
            vtp_exam_doubt(exam, "it depends on the mode that smkx selects, and smkx failed");
        else
            vtp_exam_fail(
                exam, "the key sends %s, because the entry%s %s %s (%s)", sent,
                vtp_claims_find(exam->claims, "smkx") ? "'s smkx" : ", which has no smkx,",
                modes->on[mode] ? "selects" : "does not select", switches[i].name, switches[i].on);
        return true;
    }
    return false;
}

/* Keyboards differ, but no ANSI terminal's arrows point another way. */
static bool fail_wrong_arrow(struct vtp_exam *exam, const struct vtp_modes *modes, const char *sent)
{
    static const char *const arrows[][2] = {
        {"kcuu1", "Up"}, {"kcud1", "Down"}, {"kcub1", "Left"}, {"kcuf1", "Right"}};
    bool is_arrow = false;
    const char *other = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(arrows); i++) {
        struct vtp_key key;
        if (strcmp(exam->claim->name, arrows[i][0]) == 0)
            is_arrow = true;
        else if (vtp_keys_find(arrows[i][0], &key) &&
                 vtp_keys_sends(modes, key, exam->claim->string))
            other = arrows[i][1];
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
    const char *event = vtp_keys_event(claim->name);
    if (!event && !vtp_keys_find(claim->name, &key)) {
        vtp_exam_doubt(exam, "no probe presses this key");
        return;
    }
    const struct vtp_modes *modes = keyboard(exam);
    if (!modes) {
        vtp_exam_doubt(exam, "the entry's smkx is garbled, or is not known to the terminal");
        return;
    }
    g_autofree char *bytes = event ? g_strdup(event) : vtp_keys_press(modes, key);
    if (keys_known && strcmp(bytes, claim->string) == 0) {
        exam->held++;
        return;
    }
    g_autofree char *sent = vtp_scan_notation(bytes, strlen(bytes));
    if (!event && (judge_wrong_mode(exam, modes, key, sent) || fail_wrong_arrow(exam, modes, sent)))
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

/* How many of the entry's keys need the mode on, less how many need it off. */
static int keys_in_favour(const struct vtp_claims *claims, enum vtp_mode mode)
{
    const struct vtp_modes off = {0};
    struct vtp_modes on = {0};
    on.on[mode] = true;
    int balance = 0;
    for (guint i = 0; i < claims->list->len; i++) {
        const struct vtp_claim *claim = &g_array_index(claims->list, struct vtp_claim, i);
        struct vtp_key key;
        if (vtp_probe_is_key(claim) && vtp_keys_find(claim->name, &key))
            balance += vtp_keys_needs_switch(&off, mode, key, claim->string) -
                       vtp_keys_needs_switch(&on, mode, key, claim->string);
    }
    return balance;
}

/* Whether the keys and rmkx agree on what smkx has to make of the mode, and on what. */
static bool is_agreed(struct vtp_exam *exam, enum vtp_mode mode, bool *on)
{
    const int balance = keys_in_favour(exam->claims, mode);
    *on = balance > 0;
    if (balance == 0 || !vtp_claims_find(exam->claims, "rmkx"))
        return balance < 0;
    vtp_scene_begin(exam);
    vtp_scene_mode(exam, mode, true);
    vtp_exam_mark(exam);
    if (!vtp_scene_borrow(exam, "rmkx", NULL) || !vtp_exam_play(exam))
        return false;
    const bool ended = !exam->actual.modes.on[mode];
    return *on ? ended : !ended && !*exam->play.unknown;
}

static const enum vtp_mode smkx_modes[] = {VTP_MODE_CURSOR_KEYS, VTP_MODE_KEYPAD};

static void probe_absent_smkx(struct vtp_exam *exam)
{
    for (size_t i = 0; i < G_N_ELEMENTS(smkx_modes); i++) {
        bool on;
        if (vtp_claims_find(exam->claims, "rmkx") && is_agreed(exam, smkx_modes[i], &on) && on)
            vtp_exam_reject(exam,
                            "the entry lacks smkx, but its keys need a mode that rmkx ends: %s",
                            vtp_mode_name(smkx_modes[i]));
    }
}

/* Which modes it selects is the entry's choice, unless both the keys and rmkx say otherwise. */
static void probe_smkx(struct vtp_exam *exam)
{
    if (!exam->claim) {
        probe_absent_smkx(exam);
        return;
    }
    bool on[G_N_ELEMENTS(smkx_modes)];
    uint64_t free_choice = VTP_FACET_MODE(VTP_MODE_BACKSPACE_IS_BS);
    for (size_t i = 0; i < G_N_ELEMENTS(smkx_modes); i++) {
        if (!is_agreed(exam, smkx_modes[i], &on[i]))
            free_choice |= VTP_FACET_MODE(smkx_modes[i]);
    }
    vtp_scene_begin(exam);
    vtp_exam_send(exam, NULL);
    exam->ignored |= free_choice;
    for (size_t i = 0; i < G_N_ELEMENTS(smkx_modes); i++)
        exam->expected.modes.on[smkx_modes[i]] = on[i];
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
     .traits = VTP_PROBE_PASSIVE | VTP_PROBE_MAY_BE_EMPTY | VTP_PROBE_WHEN_ABSENT},
    {"rmkx", 0, "\\E[?1l\\E>", "undoes smkx", .run = probe_rmkx,
     .traits = VTP_PROBE_PASSIVE | VTP_PROBE_MAY_BE_EMPTY},
    {0},
};
