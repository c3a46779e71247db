#include "emulator/transcript.h"

static void free_string(gpointer string)
{
    g_string_free(string, TRUE);
}

struct vtp_transcript *vtp_transcript_new(void)
{
    struct vtp_transcript *transcript = g_new(struct vtp_transcript, 1);

    transcript->bytes = g_string_new(NULL);
    transcript->resizes = g_array_new(FALSE, FALSE, sizeof(struct vtp_transcript_resize));
    transcript->odd_inputs = g_ptr_array_new_with_free_func(free_string);
    return transcript;
}

void vtp_transcript_free(struct vtp_transcript *transcript)
{
    if (!transcript)
        return;
    g_string_free(transcript->bytes, TRUE);
    g_array_unref(transcript->resizes);
    g_ptr_array_unref(transcript->odd_inputs);
    g_free(transcript);
}

void vtp_transcript_add_bytes(struct vtp_transcript *transcript, const char *bytes, size_t length)
{
    g_string_append_len(transcript->bytes, bytes,
                        (gssize)MIN(length, VTP_TRANSCRIPT_BYTES - transcript->bytes->len));
}

void vtp_transcript_add_resize(struct vtp_transcript *transcript, struct vtp_size size)
{
    const struct vtp_transcript_resize resize = {transcript->bytes->len, size};

    g_array_append_vals(transcript->resizes, &resize, 1);
}

void vtp_transcript_add_input(struct vtp_transcript *transcript, const GString *by_xterm,
                              const GString *sent)
{
    if (g_string_equal(by_xterm, sent))
        return;
    g_ptr_array_add(transcript->odd_inputs, g_string_new_len(by_xterm->str, (gssize)by_xterm->len));
    g_ptr_array_add(transcript->odd_inputs, g_string_new_len(sent->str, (gssize)sent->len));
}

struct vtp_transcript_mark vtp_transcript_now(const struct vtp_transcript *transcript)
{
    return (struct vtp_transcript_mark){transcript->bytes->len, transcript->resizes->len,
                                        transcript->odd_inputs->len};
}
