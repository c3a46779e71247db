/*
 * Keys, as they are after the entry's own is2 and smkx. Keyboards differ, so a key that is not
 * xterm's is unverified. A key that xterm sends only in another mode contradicts smkx. If most such
 * keys and rmkx agree with each other, smkx fails; otherwise the key does.
 */
#include "probe/escapes.h"
#include "probe/live_keys.h"
#include "probe/trial.h"
#include "probe/xterm_keys.h"

#include <string.h>

bool vtp_probe_is_key(const struct vtp_capability *capability)
{
    return capability->string &&
           (capability->name[0] == 'k' || vtp_xterm_keys_event(capability->name));
}

/* The modes that a program reads keys in. They are found once for all of an entry's keys. */
static const struct vtp_modes *keyboard_modes(struct vtp_probe_run *run)
{
    if (!run->keyboard_tried) {
        run->keyboard_tried = true;
        vtp_trial_begin_initialised(run);
        vtp_trial_end_preamble(run);
        run->ignored |= ~(uint64_t)(VTP_FACET_CURSOR | VTP_FACET_TEXT);
        run->keyboard_known =
            (!vtp_caps_find(run->caps, "smkx") || vtp_trial_add_cap(run, "smkx", NULL)) &&
            vtp_trial_matches(run) && !*run->play.unknown;
        run->keyboard = run->actual.modes;
        run->played = false;
    }
    return run->keyboard_known ? &run->keyboard : NULL;
}

/* With --live no key is pressed, but the tty's erase character is what Backspace sends. */
static void probe_live_backspace(struct vtp_probe_run *run)
{
    const char *string = run->capability->string;
    const int erase = run->target->erase;
    if ((erase != '\b' && erase != '\177') || (string[0] != '\b' && string[0] != '\177') ||
        string[1])
        vtp_probe_unverified(run, "the keys of this terminal cannot be pressed");
    else if (string[0] == erase)
        run->passes++;
    else
        vtp_probe_fail(run, "kbs is %s, but this terminal's tty erases with %s",
                       erase == '\b' ? "DEL" : "BS", erase == '\b' ? "BS" : "DEL");
}

static bool judge_wrong_mode(struct vtp_probe_run *run, const struct vtp_modes *modes,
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
        if (!(run->target->readable & VTP_FACET_MODE(mode)) ||
            (mode == VTP_MODE_BACKSPACE_IS_BS && !modes->on[mode]) ||
            !vtp_xterm_keys_needs_switch(modes, mode, key, run->capability->string))
            continue;
        if (vtp_caps_failed(run->caps, "smkx"))
            vtp_probe_unverified(run, "it depends on the mode that smkx selects, and smkx failed");
        else
            vtp_probe_fail(run, "the key sends %s, because the entry%s %s %s (%s)", sent,
                           vtp_caps_find(run->caps, "smkx") ? "'s smkx" : ", which has no smkx,",
                           modes->on[mode] ? "selects" : "does not select", switches[i].name,
                           switches[i].on);
        return true;
    }
    return false;
}

/* Keyboards differ, but no ANSI terminal's arrows point another way. */
static bool fail_wrong_arrow(struct vtp_probe_run *run, const struct vtp_modes *modes,
                             const char *sent)
{
    static const char *const arrows[][2] = {
        {"kcuu1", "Up"}, {"kcud1", "Down"}, {"kcub1", "Left"}, {"kcuf1", "Right"}};
    bool is_arrow = false;
    const char *other = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(arrows); i++) {
        struct vtp_key key;
        if (strcmp(run->capability->name, arrows[i][0]) == 0)
            is_arrow = true;
        else if (vtp_xterm_keys_find(arrows[i][0], &key) &&
                 vtp_xterm_keys_sends(modes, key, run->capability->string))
            other = arrows[i][1];
    }
    if (is_arrow && other)
        vtp_probe_reject(run, "the key sends %s; this string is what %s sends", sent, other);
    return is_arrow && other;
}

static void probe_key(struct vtp_probe_run *run)
{
    if (run->target->gesture) {
        vtp_live_keys_judge(run);
        return;
    }
    const struct vtp_capability *capability = run->capability;
    const bool keys_known = run->target->readable & VTP_FACET_KEYS;
    if (!keys_known && strcmp(capability->name, "kbs") == 0) {
        probe_live_backspace(run);
        return;
    }
    struct vtp_key key;
    const char *event = vtp_xterm_keys_event(capability->name);
    if (!event && !vtp_xterm_keys_find(capability->name, &key)) {
        vtp_probe_unverified(run, "no probe presses this key");
        return;
    }
    const struct vtp_modes *modes = keyboard_modes(run);
    if (!modes) {
        vtp_probe_unverified(run, "the entry's smkx is garbled, or is not known to the terminal");
        return;
    }
    g_autofree char *bytes = event ? g_strdup(event) : vtp_xterm_keys_press(modes, key);
    if (keys_known && strcmp(bytes, capability->string) == 0) {
        run->passes++;
        return;
    }
    g_autofree char *sent = vtp_escapes_notation(bytes, strlen(bytes));
    if (!event && (judge_wrong_mode(run, modes, key, sent) || fail_wrong_arrow(run, modes, sent)))
        return;
    if (!keys_known)
        vtp_probe_unverified(run, "the keys of this terminal cannot be pressed");
    else if (strcmp(capability->name, "kbs") == 0 && strcmp(capability->string, "\b") == 0)
        vtp_probe_unverified(run, "it is BS, and the built-in terminal sends DEL; try --live");
    else
        vtp_probe_unverified(run, "the built-in terminal sends something else");
}

const struct vtp_probe vtp_probe_key = {
    .meaning = "is what the key sends after smkx",
    .run = probe_key,
    .traits = VTP_PROBE_MAY_BE_EMPTY | VTP_PROBE_INPUT,
};

/* The number of the entry's keys that need the mode on, minus the number that need it off. */
static int keys_in_favour(const struct vtp_caps *caps, enum vtp_mode mode)
{
    const struct vtp_modes off = {0};
    struct vtp_modes on = {0};
    on.on[mode] = true;
    int balance = 0;
    for (guint i = 0; i < caps->list->len; i++) {
        const struct vtp_capability *capability =
            &g_array_index(caps->list, struct vtp_capability, i);
        struct vtp_key key;
        if (vtp_probe_is_key(capability) && vtp_xterm_keys_find(capability->name, &key))
            balance += vtp_xterm_keys_needs_switch(&off, mode, key, capability->string) -
                       vtp_xterm_keys_needs_switch(&on, mode, key, capability->string);
    }
    return balance;
}

/* Whether the keys and rmkx agree on how smkx must set the mode. `on` gets that setting. */
static bool keys_and_rmkx_agree(struct vtp_probe_run *run, enum vtp_mode mode, bool *on)
{
    const int balance = keys_in_favour(run->caps, mode);
    *on = balance > 0;
    if (balance == 0 || !vtp_caps_find(run->caps, "rmkx"))
        return balance < 0;
    vtp_trial_begin_inside(run);
    vtp_trial_mode(run, mode, true);
    vtp_trial_end_preamble(run);
    if (!vtp_trial_add_cap(run, "rmkx", NULL) || !vtp_trial_play(run))
        return false;
    const bool ended = !run->actual.modes.on[mode];
    return *on ? ended : !ended && !*run->play.unknown;
}

static const enum vtp_mode smkx_modes[] = {VTP_MODE_CURSOR_KEYS, VTP_MODE_KEYPAD};

static void probe_absent_smkx(struct vtp_probe_run *run)
{
    for (size_t i = 0; i < G_N_ELEMENTS(smkx_modes); i++) {
        bool on;
        if (vtp_caps_find(run->caps, "rmkx") && keys_and_rmkx_agree(run, smkx_modes[i], &on) && on)
            vtp_probe_reject(run,
                             "the entry lacks smkx, but its keys need a mode that rmkx ends: %s",
                             vtp_mode_name(smkx_modes[i]));
    }
}

/* smkx may select any keyboard modes, unless the keys and rmkx both call for a certain one. */
static void probe_smkx(struct vtp_probe_run *run)
{
    if (!run->capability) {
        probe_absent_smkx(run);
        return;
    }
    bool on[G_N_ELEMENTS(smkx_modes)];
    uint64_t free_choice = VTP_FACET_MODE(VTP_MODE_BACKSPACE_IS_BS);
    for (size_t i = 0; i < G_N_ELEMENTS(smkx_modes); i++) {
        if (!keys_and_rmkx_agree(run, smkx_modes[i], &on[i]))
            free_choice |= VTP_FACET_MODE(smkx_modes[i]);
    }
    vtp_trial_begin_inside(run);
    vtp_trial_send(run, NULL);
    run->ignored |= free_choice;
    for (size_t i = 0; i < G_N_ELEMENTS(smkx_modes); i++)
        run->expected.modes.on[smkx_modes[i]] = on[i];
    vtp_trial_judge(run, VTP_FACET_MODE(VTP_MODE_CURSOR_KEYS));
}

static void probe_rmkx(struct vtp_probe_run *run)
{
    vtp_trial_begin_inside(run);
    if (vtp_caps_passed(run->caps, "smkx"))
        vtp_trial_add_cap(run, "smkx", NULL);
    run->preamble_unmodelled = true;
    vtp_trial_send(run, NULL);
    run->ignored |= VTP_FACET_MODE(VTP_MODE_BACKSPACE_IS_BS);
    vtp_trial_judge(run, VTP_FACET_MODE(VTP_MODE_CURSOR_KEYS));
    if (!vtp_caps_passed(run->caps, "smkx") && run->passes)
        vtp_probe_unverified(run, "what it has to undo is not known, since smkx did not pass");
}

/* ncurses turns the mouse on with XM, or else with mode 1000, and then looks for kmous. */
static void probe_kmous(struct vtp_probe_run *run)
{
    if (run->target->gesture) {
        vtp_live_keys_judge(run);
        return;
    }
    vtp_trial_begin(run, VTP_TRIAL_SMALL);
    vtp_trial_end_preamble(run);
    if (!vtp_caps_find(run->caps, "XM"))
        vtp_trial_mode(run, VTP_MODE_MOUSE_CLICK, true);
    else if (vtp_caps_passed(run->caps, "XM"))
        vtp_trial_add_cap(run, "XM", (struct vtc_param[VTC_FORMAT_PARAMS]){{.number = 1}});
    g_autoptr(GString) click = g_string_new(NULL);
    if (!vtp_trial_can_read(run, VTP_FACET_KEYS) || !vtp_trial_play(run))
        return;
    const char *string = run->capability->string;
    if (!vtp_input_mouse(click, &run->actual.modes, (struct vtp_mouse){0}))
        vtp_probe_unverified(run, "XM did not pass, so the mouse could not be turned on");
    else if (g_str_has_prefix(click->str, string))
        run->passes++;
    else if (strcmp(string, "\033[<") == 0)
        vtp_probe_reject(run, "kmous is for SGR reports, but no XM selects them with mode 1006");
    else
        vtp_probe_unverified(run, "the built-in terminal sends something else");
}

const struct vtp_probe vtp_probe_keys[] = {
    VTP_STRING("kmous", 0, NULL, "is how a mouse event starts, after XM", probe_kmous,
               .traits = VTP_PROBE_INPUT | VTP_PROBE_MAY_BE_EMPTY),
    VTP_STRING("smkx", 0, "\\E[?1h\\E=", "makes the keys send what the entry says", probe_smkx,
               .traits = VTP_PROBE_PASSIVE | VTP_PROBE_MAY_BE_EMPTY | VTP_PROBE_WHEN_ABSENT),
    VTP_STRING("rmkx", 0, "\\E[?1l\\E>", "undoes smkx", probe_rmkx,
               .traits = VTP_PROBE_PASSIVE | VTP_PROBE_MAY_BE_EMPTY),
    {0},
};
