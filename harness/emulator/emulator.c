/* Feeds the reference and the back end, and answers each question from the one that knows. */
#include "emulator/backend.h"

#include "base/error.h"
#include "base/limit.h"
#include "terminal/effect_tally.h"
#include "terminal/from_entry.h"

enum {
    MOST_QUEUED_BYTES = 32 * 1024,
};

struct vtp_emulator {
    struct vtp_emulator_identity identity;
    struct vtp_terminal *reference;

    /* The rest is unused for the built-in terminal. */
    const struct vtp_emulator_backend *backend;
    void *state;
    char *failure;
    struct vtp_transcript *transcript;
    GString *queued; /* written, but not yet given to the back end */
    bool synced;     /* output has all that the bytes so far caused */
    bool viewed;     /* and view shows them */
    struct vtp_emulator_view view;
    struct vtp_emulator_output output;

    /* For a back end with effects of its own. */
    GArray *log;
    bool logging;
    bool overflowed;
    struct vtp_tally *tally;
};

struct vtp_emulator *vtp_emulator_builtin(void)
{
    struct vtp_emulator *emulator = g_new0(struct vtp_emulator, 1);

    emulator->identity.name = g_strdup(VTP_EMULATOR_BUILTIN);
    emulator->identity.abilities = (struct vtp_abilities){
        .own = G_MAXUINT, .attributes = G_MAXUINT, .modes = G_MAXUINT64, .effects = G_MAXUINT};
    return emulator;
}

struct vtp_emulator *vtp_emulator_open_backend(const struct vtp_emulator_backend *backend,
                                               const char *command, GError **error)
{
    struct vtp_emulator *emulator = g_new0(struct vtp_emulator, 1);

    emulator->state = backend->open(command, &emulator->identity, error);
    if (!emulator->state) {
        vtp_emulator_free(emulator);
        return NULL;
    }
    if (emulator->identity.abilities.borrowed & VTP_CAN_EFFECTS)
        emulator->identity.abilities.effects = G_MAXUINT;
    if (vtp_emulator_can(emulator, VTP_CAN_CURSOR_VISIBILITY))
        emulator->identity.abilities.modes |= UINT64_C(1) << VTP_MODE_CURSOR_VISIBLE;
    emulator->backend = backend;
    emulator->queued = g_string_new(NULL);
    emulator->view.title = g_string_new(NULL);
    emulator->output.replies = g_string_new(NULL);
    emulator->output.effects = g_array_new(FALSE, FALSE, sizeof(struct vtp_effect));
    emulator->log = g_array_new(FALSE, FALSE, sizeof(struct vtp_effect));
    return emulator;
}

void vtp_emulator_stop(struct vtp_emulator *emulator)
{
    if (emulator->backend)
        emulator->backend->stop(emulator->state);
}

void vtp_emulator_free(struct vtp_emulator *emulator)
{
    if (!emulator)
        return;
    if (emulator->backend) {
        emulator->backend->stop(emulator->state);
        emulator->backend->free(emulator->state);
        g_string_free(emulator->queued, TRUE);
        g_string_free(emulator->view.title, TRUE);
        g_string_free(emulator->output.replies, TRUE);
        g_array_unref(emulator->output.effects);
        g_array_unref(emulator->log);
    }
    g_clear_pointer(&emulator->reference, vtp_terminal_free);
    vtp_screen_free(emulator->view.screen);
    g_free(emulator->failure);
    g_free(emulator->identity.name);
    g_free(emulator->identity.version);
    g_free(emulator);
}

const char *vtp_emulator_name(const struct vtp_emulator *emulator)
{
    return emulator->identity.name;
}

const char *vtp_emulator_version(const struct vtp_emulator *emulator)
{
    return emulator->identity.version;
}

bool vtp_emulator_is_builtin(const struct vtp_emulator *emulator)
{
    return !emulator->backend;
}

const struct vtp_abilities *vtp_emulator_abilities(const struct vtp_emulator *emulator)
{
    return &emulator->identity.abilities;
}

bool vtp_emulator_can(const struct vtp_emulator *emulator, unsigned abilities)
{
    const struct vtp_abilities *has = &emulator->identity.abilities;

    return ((has->own | has->borrowed) & abilities) == abilities;
}

struct vtp_terminal *vtp_emulator_reference(const struct vtp_emulator *emulator)
{
    return emulator->reference;
}

const char *vtp_emulator_failure(const struct vtp_emulator *emulator)
{
    return emulator->failure;
}

bool vtp_emulator_check(const struct vtp_emulator *emulator, GError **error)
{
    return !emulator->failure ||
           vtp_error_set(error, VTP_FAILED, "the emulator %s", emulator->failure);
}

GQuark vtp_emulator_unverified_quark(void)
{
    return g_quark_from_static_string("vtp-unverified");
}

bool vtp_emulator_refuse(const struct vtp_emulator *emulator, const char *deed, GError **error)
{
    g_set_error(error, VTP_UNVERIFIED, 0, "%s cannot %s", emulator->identity.name, deed);
    return false;
}

bool vtp_emulator_check_resize(const struct vtp_emulator *emulator, GError **error)
{
    return vtp_emulator_can(emulator, VTP_CAN_RESIZE) ||
           vtp_emulator_refuse(emulator, "be resized", error);
}

bool vtp_emulator_check_features(const struct vtp_emulator *emulator,
                                 struct vtp_terminal_features features, GError **error)
{
    if (features.graphemes && !vtp_emulator_can(emulator, VTP_CAN_GRAPHEMES))
        return vtp_emulator_refuse(emulator, "be told to keep grapheme clusters together", error);
    return !features.kitty_keyboard || vtp_emulator_can(emulator, VTP_CAN_KITTY_KEYBOARD) ||
           vtp_emulator_refuse(emulator, "be told to speak kitty's keyboard protocol", error);
}

void vtp_emulator_record(struct vtp_emulator *emulator, struct vtp_transcript *transcript)
{
    emulator->transcript = transcript;
}

char *vtp_emulator_unknown_note(const struct vtp_emulator *emulator)
{
    return emulator->backend ? NULL : vtp_terminal_unknown_note(emulator->reference);
}

static bool backend_does(const struct vtp_emulator *emulator, enum vtp_ability ability)
{
    return emulator->backend && emulator->identity.abilities.own & ability;
}

static void log_new_effects(struct vtp_emulator *emulator)
{
    GArray *effects = emulator->output.effects;

    if (emulator->tally)
        vtp_tally_add(emulator->tally, effects);
    if (emulator->logging && emulator->log->len + effects->len > VTP_TERMINAL_EFFECTS)
        emulator->overflowed = true;
    else if (emulator->logging)
        g_array_append_vals(emulator->log, effects->data, effects->len);
    g_array_set_size(effects, 0);
}

/* Follows each call of the back end, and takes its error, if it gave one. */
static bool conclude(struct vtp_emulator *emulator, GError *error)
{
    log_new_effects(emulator);
    if (!error)
        return true;
    emulator->failure = g_strdup_printf("%s %s", emulator->identity.name, error->message);
    g_error_free(error);
    emulator->backend->stop(emulator->state);
    return false;
}

static bool flush(struct vtp_emulator *emulator)
{
    GError *error = NULL;

    if (!emulator->failure && emulator->queued->len > 0)
        emulator->backend->write(emulator->state, emulator->queued->str, emulator->queued->len,
                                 &error);
    g_string_truncate(emulator->queued, 0);
    return conclude(emulator, error) && !emulator->failure;
}

static void outdate(struct vtp_emulator *emulator)
{
    emulator->synced = emulator->viewed = false;
}

void vtp_emulator_start(struct vtp_emulator *emulator, const struct vtp_emulator_setup *setup)
{
    g_clear_pointer(&emulator->reference, vtp_terminal_free);
    emulator->reference =
        setup->entry ? vtp_terminal_from_entry(setup->size, setup->entry)
                     : vtp_terminal_new(setup->size,
                                        &(struct vtp_terminal_options){.latin1 = setup->latin1});
    vtp_terminal_set_features(emulator->reference, setup->features);
    emulator->transcript = NULL;
    if (!emulator->backend)
        return;

    struct vtp_emulator_setup complete = *setup;
    GError *error = NULL;

    complete.seconds = setup->seconds ? setup->seconds : VTP_LIMIT_STEP_SECONDS_DEFAULT;
    g_clear_pointer(&emulator->failure, g_free);
    g_string_truncate(emulator->queued, 0);
    emulator->tally = NULL;
    emulator->backend->start(emulator->state, &complete, &emulator->output, &error);
    conclude(emulator, error);
    g_string_truncate(emulator->output.replies, 0);
    g_string_truncate(emulator->view.title, 0);
    g_array_set_size(emulator->log, 0);
    emulator->overflowed = false;
    emulator->logging = true;
    emulator->synced = true;
    emulator->viewed = false;
}

void vtp_emulator_write(struct vtp_emulator *emulator, const char *bytes, size_t length)
{
    vtp_terminal_write(emulator->reference, bytes, length);
    if (emulator->transcript)
        vtp_transcript_add_bytes(emulator->transcript, bytes, length);
    while (emulator->backend && length > 0) {
        const size_t part = MIN(length, MOST_QUEUED_BYTES - emulator->queued->len);

        outdate(emulator);
        g_string_append_len(emulator->queued, bytes, (gssize)part);
        bytes += part;
        length -= part;
        if (emulator->queued->len == MOST_QUEUED_BYTES)
            flush(emulator);
    }
}

void vtp_emulator_resize(struct vtp_emulator *emulator, struct vtp_size size)
{
    GError *error = NULL;

    /* The effects so far belong to the old size. */
    if (backend_does(emulator, VTP_CAN_EFFECTS))
        vtp_emulator_sync(emulator);
    vtp_terminal_resize(emulator->reference, size);
    if (emulator->transcript)
        vtp_transcript_add_resize(emulator->transcript, size);
    outdate(emulator);
    if (!backend_does(emulator, VTP_CAN_RESIZE) || !flush(emulator))
        return;
    emulator->backend->resize(emulator->state, size, &error);
    conclude(emulator, error);
}

struct vtp_size vtp_emulator_size(const struct vtp_emulator *emulator)
{
    return vtp_terminal_size(emulator->reference);
}

static bool read_backend(struct vtp_emulator *emulator, struct vtp_emulator_view *view)
{
    GError *error = NULL;

    emulator->synced = true;
    if (!flush(emulator))
        return false;
    emulator->backend->read(emulator->state, view, &error);
    return conclude(emulator, error);
}

bool vtp_emulator_sync(struct vtp_emulator *emulator)
{
    if (emulator->backend && !emulator->synced)
        read_backend(emulator, NULL);
    return !emulator->failure;
}

static const struct vtp_emulator_view *current_view(struct vtp_emulator *emulator, bool text_only)
{
    struct vtp_emulator_view *view = &emulator->view;
    const struct vtp_size size = vtp_emulator_size(emulator);

    if (emulator->viewed && (text_only || !view->partial))
        return view;
    view->text_only = text_only;
    view->partial = false;
    if (!view->screen || !vtp_size_equal(vtp_screen_size(view->screen), size)) {
        vtp_screen_free(view->screen);
        view->screen = vtp_screen_new(size);
    }
    view->modes = *vtp_terminal_modes(emulator->reference);
    if (!read_backend(emulator, view)) {
        vtp_screen_free(view->screen);
        view->screen = vtp_screen_new(size);
    }
    vtp_abilities_reduce(&emulator->identity.abilities, view->screen);
    if (!vtp_emulator_can(emulator, VTP_CAN_COLOR_INDEX))
        vtp_abilities_restore_indexes(view->screen, vtp_terminal_screen(emulator->reference));
    if (vtp_emulator_can(emulator, VTP_CAN_CURSOR_VISIBILITY))
        view->modes.on[VTP_MODE_CURSOR_VISIBLE] = !view->screen->cursor_hidden;
    emulator->viewed = true;
    return view;
}

const struct vtp_screen *vtp_emulator_screen(struct vtp_emulator *emulator)
{
    return emulator->backend ? current_view(emulator, false)->screen
                             : vtp_terminal_screen(emulator->reference);
}

const struct vtp_screen *vtp_emulator_text(struct vtp_emulator *emulator)
{
    return emulator->backend ? current_view(emulator, true)->screen
                             : vtp_terminal_screen(emulator->reference);
}

const struct vtp_modes *vtp_emulator_modes(struct vtp_emulator *emulator)
{
    return emulator->backend ? &current_view(emulator, true)->modes
                             : vtp_terminal_modes(emulator->reference);
}

const char *vtp_emulator_title(struct vtp_emulator *emulator)
{
    return backend_does(emulator, VTP_CAN_TITLE) ? current_view(emulator, true)->title->str
                                                 : vtp_terminal_title(emulator->reference);
}

void vtp_emulator_take_replies(struct vtp_emulator *emulator, GString *out)
{
    const size_t before = out->len;

    vtp_terminal_take_replies(emulator->reference, out);
    if (!emulator->backend || emulator->identity.abilities.borrowed & VTP_CAN_REPLY)
        return;
    g_string_truncate(out, before);
    vtp_emulator_sync(emulator);
    g_string_append_len(out, emulator->output.replies->str, (gssize)emulator->output.replies->len);
    g_string_truncate(emulator->output.replies, 0);
}

/* Whether the effects are the back end's. If so, they are brought up to date. */
static bool has_own_log(struct vtp_emulator *emulator)
{
    if (!backend_does(emulator, VTP_CAN_EFFECTS))
        return false;
    vtp_emulator_sync(emulator);
    return true;
}

const GArray *vtp_emulator_effects(struct vtp_emulator *emulator)
{
    return has_own_log(emulator) ? emulator->log : vtp_terminal_effects(emulator->reference);
}

bool vtp_emulator_effects_overflowed(struct vtp_emulator *emulator)
{
    return has_own_log(emulator) ? emulator->overflowed
                                 : vtp_terminal_effects_overflowed(emulator->reference);
}

void vtp_emulator_forget_effects(struct vtp_emulator *emulator)
{
    vtp_terminal_forget_effects(emulator->reference);
    if (!has_own_log(emulator))
        return;
    g_array_set_size(emulator->log, 0);
    emulator->overflowed = false;
}

void vtp_emulator_log_effects(struct vtp_emulator *emulator, bool on)
{
    vtp_terminal_log_effects(emulator->reference, on);
    if (has_own_log(emulator))
        emulator->logging = on;
}

void vtp_emulator_tally_effects(struct vtp_emulator *emulator, struct vtp_tally *tally)
{
    if (has_own_log(emulator))
        emulator->tally = tally;
    else
        vtp_terminal_tally_effects(emulator->reference, tally);
}

static void input_as_xterm(const struct vtp_modes *modes, const struct vtp_event *event,
                           GString *out)
{
    if (event->kind == VTP_EVENT_KEY)
        vtp_input_key(out, modes, event->key);
    else if (event->kind == VTP_EVENT_MOUSE)
        vtp_input_mouse(out, modes, event->mouse);
    else if (event->kind == VTP_EVENT_PASTE)
        vtp_input_paste(out, modes, event->text, event->length);
    else
        vtp_input_focus(out, modes, event->focused);
}

static bool input_by_backend(struct vtp_emulator *emulator, const struct vtp_event *event,
                             GString *out)
{
    g_autoptr(GString) sent = g_string_new(NULL);
    g_autoptr(GString) by_xterm = g_string_new(NULL);
    GError *error = NULL;
    bool possible = true;

    if (!vtp_emulator_sync(emulator))
        return false;
    emulator->backend->input(emulator->state, event, sent, &possible, &error);
    if (!conclude(emulator, error) || !possible)
        return false;
    g_string_append_len(out, sent->str, (gssize)sent->len);
    if (emulator->transcript) {
        input_as_xterm(vtp_terminal_modes(emulator->reference), event, by_xterm);
        vtp_transcript_add_input(emulator->transcript, by_xterm, sent);
    }
    return true;
}

bool vtp_emulator_input(struct vtp_emulator *emulator, const struct vtp_event *event, GString *out)
{
    static const enum vtp_ability needed[] = {
        [VTP_EVENT_KEY] = VTP_CAN_KEYS,
        [VTP_EVENT_MOUSE] = VTP_CAN_MOUSE,
        [VTP_EVENT_PASTE] = VTP_CAN_PASTE,
        [VTP_EVENT_FOCUS] = VTP_CAN_FOCUS,
    };

    if (!vtp_emulator_can(emulator, needed[event->kind]))
        return false;
    if (backend_does(emulator, needed[event->kind]))
        return input_by_backend(emulator, event, out);
    input_as_xterm(vtp_terminal_modes(emulator->reference), event, out);
    return true;
}
