/* The handle: making it, feeding it and freeing it. */
#include "api/handle.h"

#include "terminal/from_entry.h"
#include "terminal/terminfo_database.h"

#include <errno.h>
#include <stdio.h>
#include <unibilium.h>

enum {
    KEPT_OUTPUT_BYTES = 64 * 1024,
};

vtproof *vtproof_new(int cols, int rows, const char *term)
{
    struct vtp_size size = {cols, rows};
    bool fits = vtp_size_check(size, NULL);
    term = term ? term : VTP_DEFAULT_TERM;
    g_autoptr(GBytes) compiled = fits ? vtp_database_read(term, NULL) : NULL;
    unibi_term *entry =
        compiled ? unibi_from_mem(g_bytes_get_data(compiled, NULL), g_bytes_get_size(compiled))
                 : NULL;
    if (!entry) {
        errno = fits ? ENOENT : EINVAL;
        return NULL;
    }
    vtproof *vt = g_new(vtproof, 1);
    *vt = (vtproof){
        .terminal = vtp_terminal_from_entry(size, entry),
        .entry = g_bytes_ref(compiled),
        .input = g_string_new(NULL),
        .output = g_string_new(NULL),
        .strings = g_string_chunk_new(1024),
        .error = "",
    };
    vt->term = g_string_chunk_insert(vt->strings, term);
    unibi_destroy(entry);
    return vt;
}

void vtproof_free(vtproof *vt)
{
    if (!vt)
        return;
    if (!vtproof_confirm_screen(vt))
        (void)fprintf(stderr, "vtproof: %s\n", vt->error);
    vtp_program_free(vt->program);
    vtp_terminal_free(vt->terminal);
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
    struct vtp_size size = vtp_terminal_size(vt->terminal);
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
    vtp_terminal_write(vt->terminal, bytes, length);
    vtp_api_note_output(vt, bytes, length);
}

bool vtproof_resize(vtproof *vt, int cols, int rows)
{
    struct vtp_size size = {cols, rows};
    g_autoptr(GError) error = NULL;
    if (!vtproof_confirm_screen(vt))
        return false;
    if (!vtp_size_check(size, &error) ||
        (vt->program && !vtp_program_resize(vt->program, size, &error)))
        return vtp_api_fail_with(vt, error);
    vtp_terminal_resize(vt->terminal, size);
    return true;
}
