/* The handle: making it, feeding it and freeing it. */
#include "api/handle.h"

#include "terminal/terminfo_database.h"

#include <errno.h>
#include <stdio.h>
#include <unibilium.h>

enum {
    KEPT_OUTPUT_BYTES = 64 * 1024,
};

static unibi_term *decode_entry(GBytes *compiled)
{
    return unibi_from_mem(g_bytes_get_data(compiled, NULL), g_bytes_get_size(compiled));
}

vtproof *vtproof_new(int cols, int rows, const char *term)
{
    struct vtp_size size = {cols, rows};
    bool fits = vtp_size_check(size, NULL);
    term = term ? term : VTP_DEFAULT_TERM;
    g_autoptr(GBytes) compiled = fits ? vtp_database_read(term, NULL) : NULL;
    unibi_term *entry = compiled ? decode_entry(compiled) : NULL;
    if (!entry) {
        errno = fits ? ENOENT : EINVAL;
        return NULL;
    }
    vtproof *vt = g_new(vtproof, 1);
    *vt = (vtproof){
        .emulator = vtp_emulator_builtin(),
        .entry = g_bytes_ref(compiled),
        .input = g_string_new(NULL),
        .output = g_string_new(NULL),
        .strings = g_string_chunk_new(1024),
        .features = {.scrollback = true, .links = true},
        .error = "",
    };
    vt->term = g_string_chunk_insert(vt->strings, term);
    vtp_emulator_start(vt->emulator, &(struct vtp_emulator_setup){
                                         .size = size, .entry = entry, .features = vt->features});
    unibi_destroy(entry);
    return vt;
}

/* Starts an emulator afresh, at the handle's present size. */
static void start(const vtproof *vt, struct vtp_emulator *emulator)
{
    unibi_term *entry = decode_entry(vt->entry);
    const struct vtp_emulator_setup setup = {.size = vtp_emulator_size(vt->emulator),
                                             .entry = entry,
                                             .seconds = vt->timeout,
                                             .features = vt->features};
    vtp_emulator_start(emulator, &setup);
    unibi_destroy(entry);
}

static bool use(vtproof *vt, struct vtp_emulator *(*open)(const char *, GError **),
                const char *which)
{
    g_autoptr(GError) error = NULL;
    if (vt->used)
        return vtp_api_fail(vt, "choose the emulator before any output or program");

    g_autoptr(vtp_emulator) emulator = open(which, &error);
    if (!emulator)
        return vtp_api_fail(vt, "%s", error->message);
    if (!vtp_emulator_check_features(emulator, vt->features, &error))
        return vtp_api_fail_with(vt, error);

    start(vt, emulator);
    if (!vtp_emulator_check(emulator, &error))
        return vtp_api_fail(vt, "%s", error->message);
    vtp_emulator_free(vt->emulator);
    vt->emulator = g_steal_pointer(&emulator);
    return true;
}

bool vtproof_use_emulator(vtproof *vt, const char *name)
{
    return use(vt, vtp_emulator_open, name ? name : VTP_EMULATOR_BUILTIN);
}

bool vtproof_use_adapter(vtproof *vt, const char *command)
{
    return use(vt, vtp_emulator_open_adapter, command ? command : "");
}

bool vtproof_enable(vtproof *vt, enum vtproof_feature feature)
{
    struct vtp_terminal_features features = vt->features;
    g_autoptr(GError) error = NULL;
    if (vt->used)
        return vtp_api_fail(vt, "enable a feature before any output or program");
    if (feature == VTPROOF_KITTY_KEYBOARD)
        features.kitty_keyboard = true;
    else if (feature == VTPROOF_GRAPHEMES)
        features.graphemes = VTP_GRAPHEMES_ON;
    else if (feature == VTPROOF_GRAPHEMES_AUTO)
        features.graphemes = VTP_GRAPHEMES_ON_REQUEST;
    else
        return vtp_api_fail(vt, "there is no feature %d", (int)feature);
    if (!vtp_emulator_check_features(vt->emulator, features, &error))
        return vtp_api_fail_with(vt, error);
    vt->features = features;
    start(vt, vt->emulator);
    return vtp_api_check_emulator(vt);
}

const char *vtproof_emulator(const vtproof *vt)
{
    return g_string_chunk_insert_const(vt->strings, vtp_emulator_name(vt->emulator));
}

bool vtproof_unverified(const vtproof *vt)
{
    return vt->unverified;
}

void vtproof_free(vtproof *vt)
{
    if (!vt)
        return;
    if (!vtproof_confirm_screen(vt))
        (void)fprintf(stderr, "vtproof: %s\n", vt->error);
    vtp_program_free(vt->program);
    vtp_work_folder_free(vt->folder);
    vtp_emulator_free(vt->emulator);
    g_bytes_unref(vt->entry);
    g_string_free(vt->input, TRUE);
    g_string_free(vt->output, TRUE);
    g_string_chunk_free(vt->strings);
    g_free(vt);
}

const char *vtproof_error(const vtproof *vt)
{
    return vt->error;
}

const void *vtproof_entry(const vtproof *vt, size_t *length)
{
    return g_bytes_get_data(vt->entry, length);
}

void vtproof_size(const vtproof *vt, int *cols, int *rows)
{
    struct vtp_size size = vtp_emulator_size(vt->emulator);
    *cols = size.cols;
    *rows = size.rows;
}

void vtp_api_note_output(void *vt, const char *bytes, size_t length)
{
    GString *output = ((vtproof *)vt)->output;
    g_string_append_len(output, bytes, (gssize)MIN(length, KEPT_OUTPUT_BYTES - output->len));
    ((vtproof *)vt)->output_length += length;
}

void vtproof_feed(vtproof *vt, const void *bytes, size_t length)
{
    if (!vtproof_confirm_screen(vt))
        vt->unreported_error = vt->error;
    /* If this fails, so will the next function that can say so. */
    if (vt->program)
        vtp_program_settle(vt->program, NULL);
    vt->used = true;
    vtp_emulator_write(vt->emulator, bytes, length);
    vtp_api_note_output(vt, bytes, length);
    /* These bytes are not the program's, so they must not meet a wait. */
    if (vt->program)
        vtp_printed_mark(vtp_emulator_reference(vt->emulator));
}

bool vtproof_resize(vtproof *vt, int cols, int rows)
{
    struct vtp_size size = {cols, rows};
    g_autoptr(GError) error = NULL;
    if (!vtproof_confirm_screen(vt))
        return false;
    if (!vtp_size_check(size, &error) || !vtp_emulator_check_resize(vt->emulator, &error) ||
        (vt->program && !vtp_program_resize(vt->program, size, &error)))
        return vtp_api_fail_with(vt, error);
    if (!vt->program)
        vtp_emulator_resize(vt->emulator, size);
    return true;
}
