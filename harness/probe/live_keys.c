/*
 * A key passes if the terminal sends its string, after the entry's init strings and smkx. It fails
 * if the key that it names sends something else, and no other key that may stand for it does.
 */
#include "probe/live_keys.h"

#include "probe/escapes.h"
#include "probe/live_key_names.h"
#include "probe/trial.h"

#include <string.h>

enum {
    PRESSES_AGAIN = 2,
};

/* Adds the string as the entry has it, whatever its verdict. False if it cannot be sent. */
static bool add_if_present(struct vtp_probe_run *run, const char *name)
{
    return !vtp_caps_find(run->caps, name) || vtp_trial_add_cap(run, name, NULL);
}

static bool begin(struct vtp_probe_run *run)
{
    static const char *const init_strings[] = {"is1", "is2", "is3"};
    vtp_trial_begin(run, VTP_TRIAL_FULL_SIZE);
    for (size_t i = 0; i < G_N_ELEMENTS(init_strings); i++) {
        if (!vtp_caps_failed(run->caps, init_strings[i]))
            add_if_present(run, init_strings[i]);
    }
    if (add_if_present(run, "smkx"))
        return true;
    vtp_probe_unverified(run, "the entry's smkx is garbled");
    return false;
}

/* What the terminal sends after the trial's bytes. It is "" after an error. */
static const char *make(struct vtp_probe_run *run, struct vtp_gesture gesture)
{
    gesture.setup = run->bytes->str;
    const char *sent = run->error ? NULL : run->target->gesture(run->target, &gesture, &run->error);
    return sent ? sent : "";
}

static const char *press(struct vtp_probe_run *run, struct vtp_keystroke key)
{
    return make(run, (struct vtp_gesture){.key = key});
}

/* Whether most of the entry's keys above kf12 are typed as in xterm. Then they all should be. */
static bool has_usual_function_keys(struct vtp_probe_run *run)
{
    int balance = 0;
    const GArray *list = run->caps->list;
    for (guint i = 0; i < list->len; i++) {
        const struct vtp_capability *capability = &g_array_index(list, struct vtp_capability, i);
        struct vtp_keystroke key;
        if (!capability->string || vtp_live_key_find(capability->name, &key) != VTP_KEYS_FUNCTION)
            continue;
        const char *sent = press(run, key);
        if (*sent)
            balance += strcmp(sent, capability->string) == 0 ? 1 : -1;
    }
    return balance > 0;
}

/* `remark` ends the message of a failure. */
static void judge_one_key(struct vtp_probe_run *run, struct vtp_keystroke key, const char *remark)
{
    const char *string = run->capability->string;
    const char *sent = press(run, key);
    /* Before a key fails, it is pressed again where no earlier key can have changed anything. */
    bool repeated = false;
    for (int i = 0; i < PRESSES_AGAIN && !repeated && *sent && strcmp(sent, string) != 0; i++) {
        g_autofree char *last = g_strdup(sent);
        sent = make(run, (struct vtp_gesture){.key = key, .afresh = true});
        repeated = strcmp(sent, last) == 0;
    }
    g_autofree char *name = vtp_live_key_describe(key);
    g_autofree char *notation = vtp_escapes_notation(sent, strlen(sent));
    if (strcmp(sent, string) == 0)
        run->passes++;
    else if (!*sent)
        vtp_probe_unverified(run, "%s sends nothing; the terminal may keep it for itself", name);
    else if (!repeated)
        vtp_probe_unverified(run, "%s does not always send the same", name);
    else if (vtp_caps_failed(run->caps, "smkx"))
        vtp_probe_unverified(run, "%s sends %s, but smkx failed", name, notation);
    else
        vtp_probe_fail(run, "%s sends %s%s", name, notation, remark);
}

static void judge_key(struct vtp_probe_run *run)
{
    struct vtp_keystroke usual;
    const enum vtp_key_group group = vtp_live_key_find(run->capability->name, &usual);
    if (group == VTP_KEYS_FIXED ||
        (group == VTP_KEYS_FUNCTION && *press(run, usual) && has_usual_function_keys(run))) {
        judge_one_key(run, usual, "");
        return;
    }
    g_autoptr(GArray) keys = vtp_live_key_candidates(run->capability->name);
    for (guint i = 0; i < keys->len && !run->passes; i++)
        run->passes += strcmp(press(run, g_array_index(keys, struct vtp_keystroke, i)),
                              run->capability->string) == 0;
    if (!run->passes && usual.name)
        judge_one_key(run, usual, ", and no key like it sends this string");
    else if (!run->passes)
        vtp_probe_unverified(run,
                             "a PC has no such key, and no key that may stand for it sends this");
}

/* A string that is sent first, or last, for a gesture that another capability turns on. */
static const struct event {
    const char *name;
    enum vtp_gesture_kind kind;
    bool is_last;
    const char *enabler;
    const char *standard; /* turns it on if the entry has no enabler */
    const char *gesture;
} events[] = {
    {"kmous", VTP_GESTURE_CLICK, false, "XM", "\033[?1000h", "a click"},
    {"PS", VTP_GESTURE_PASTE, false, "BE", "\033[?2004h", "a paste"},
    {"PE", VTP_GESTURE_PASTE, true, "BE", "\033[?2004h", "a paste"},
    {"kxOUT", VTP_GESTURE_REFOCUS, false, "fe", "\033[?1004h", "losing and gaining the focus"},
    {"kxIN", VTP_GESTURE_REFOCUS, true, "fe", "\033[?1004h", "losing and gaining the focus"},
};

static bool fits(const struct event *event, const char *sent, const char *string)
{
    const char *text = event->kind == VTP_GESTURE_PASTE ? VTP_GESTURE_PASTED : "";
    g_autofree char *part =
        event->is_last ? g_strconcat(text, string, NULL) : g_strconcat(string, text, NULL);
    return event->is_last ? g_str_has_suffix(sent, part) : g_str_has_prefix(sent, part);
}

/* Whether the terminal reported the whole gesture, which is two sequences. */
static bool is_whole(const char *sent)
{
    return *sent == '\033' && strchr(sent + 1, '\033');
}

static void judge_event(struct vtp_probe_run *run, const struct event *event)
{
    const struct vtc_param on[VTC_FORMAT_PARAMS] = {{.number = 1}};
    if (vtp_caps_failed(run->caps, event->enabler)) {
        vtp_probe_unverified(run, "it depends on %s, which failed", event->enabler);
        return;
    }
    if (!vtp_trial_add_cap(run, event->enabler, on))
        vtp_trial_add_bytes(run, event->standard);
    const char *string = run->capability->string;
    const char *sent = make(run, (struct vtp_gesture){.kind = event->kind});
    if (!fits(event, sent, string))
        sent = make(run, (struct vtp_gesture){.kind = event->kind, .afresh = true});
    g_autofree char *notation = vtp_escapes_notation(sent, strlen(sent));
    if (fits(event, sent, string))
        run->passes++;
    else if (!is_whole(sent))
        vtp_probe_unverified(run, "the terminal did not report %s", event->gesture);
    /* ncurses goes by XM to decode a report, and takes the old prefix as a sign of a mouse. */
    else if (event->kind == VTP_GESTURE_CLICK && g_str_equal(string, "\033[M"))
        vtp_probe_unverified(run, "after XM, a click sends %s", notation);
    else
        vtp_probe_fail(run, "%s sends %s", event->gesture, notation);
}

void vtp_live_keys_judge(struct vtp_probe_run *run)
{
    if (!begin(run))
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(events); i++) {
        if (strcmp(run->capability->name, events[i].name) == 0) {
            judge_event(run, &events[i]);
            return;
        }
    }
    judge_key(run);
}

void vtp_live_keys_report_unused(struct vtp_probe_run *run, GPtrArray *results)
{
    /* Terminals take none of these for a shortcut that opens a window, or closes one. */
    static const char *const names[] = {
        "kcuu1", "kcud1", "kcuf1", "kcub1", "khome", "kend",  "kich1", "kdch1", "kpp",  "knp",
        "kbs",   "kcbt",  "kf2",   "kf3",   "kf4",   "kf5",   "kf6",   "kf7",   "kf8",  "kf9",
        "kLFT",  "kRIT",  "kri",   "kind",  "kDC",   "kLFT5", "kRIT5", "kUP5",  "kDN5",
    };
    g_autoptr(GPtrArray) scratch = vtp_result_array_new();
    run->result = vtp_caps_result(scratch, run->caps->term, "smkx");
    const bool ready = !vtp_caps_failed(run->caps, "smkx") && begin(run);
    for (size_t i = 0; i < G_N_ELEMENTS(names) && ready; i++) {
        struct vtp_keystroke key;
        if (vtp_caps_find(run->caps, names[i]) ||
            vtp_live_key_find(names[i], &key) != VTP_KEYS_FIXED)
            continue;
        const char *sent = press(run, key);
        g_autofree char *notation = vtp_escapes_notation(sent, strlen(sent));
        if (*sent && !vtp_caps_have_key(run->caps, sent))
            vtp_caps_report_unused(run->caps, results, names[i], notation);
    }
    g_clear_pointer(&run->why_unverified, g_free);
    run->result = NULL;
}
