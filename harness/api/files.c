/* The working folder. */
#include "api/handle.h"

#include <string.h>

const char *vtproof_folder(vtproof *vt)
{
    g_autoptr(GError) error = NULL;

    if (!vt->folder && vt->program) {
        vtp_api_fail(vt, "the program was spawned in the current folder; call vtproof_folder() "
                         "before vtproof_spawn()");
        return NULL;
    }
    if (!vt->folder)
        vt->folder = vtp_work_folder_new(&error);
    if (vt->folder)
        return vtp_work_folder_path(vt->folder);
    vtp_api_fail_with(vt, error);
    return NULL;
}

static bool begin_change(vtproof *vt)
{
    g_autoptr(GError) error = NULL;

    return vtproof_folder(vt) && vtproof_confirm_screen(vt) &&
           (!vt->program || vtp_program_expect_change(vt->program, &error) ||
            vtp_api_fail_with(vt, error));
}

bool vtproof_write_file(vtproof *vt, const char *name, const char *text)
{
    g_autoptr(GError) error = NULL;

    return begin_change(vt) &&
           (vtp_work_folder_write(vt->folder, name, text, strlen(text), &error) ||
            vtp_api_fail(vt, "%s", error->message));
}

bool vtproof_copy(vtproof *vt, const char *path, const char *name)
{
    g_autofree char *last = g_path_get_basename(path);
    g_autoptr(GError) error = NULL;

    return begin_change(vt) &&
           (vtp_work_folder_copy(vt->folder, path, name ? name : last, &error) ||
            vtp_api_fail(vt, "%s", error->message));
}

const char *vtproof_read_file(vtproof *vt, const char *name, size_t *length)
{
    g_autoptr(GString) contents = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    if (!vtproof_folder(vt) || !vtp_api_settle(vt))
        return NULL;
    if (vtp_work_folder_read(vt->folder, name, contents, &error) != VTP_WORK_FILE_PRESENT) {
        if (error)
            vtp_api_fail(vt, "%s", error->message);
        else
            vtp_api_fail(vt, "there is no file '%s' in the working folder", name);
        return NULL;
    }
    if (length)
        *length = contents->len;
    return g_string_chunk_insert_len(vt->strings, contents->str, (gssize)contents->len);
}
