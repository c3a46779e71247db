/* What an emulator was given since it was started, so that it can be given that again. */
#ifndef VTP_EMULATOR_TRANSCRIPT_H
#define VTP_EMULATOR_TRANSCRIPT_H

#include "snapshot/geometry.h"

enum {
    VTP_TRANSCRIPT_BYTES = 4 * 1024 * 1024, /* it stops growing past this */
};

/* A moment in a transcript. */
struct vtp_transcript_mark {
    size_t bytes;
    guint resizes;
    guint odd_inputs;
};

struct vtp_transcript_resize {
    size_t offset; /* in the bytes */
    struct vtp_size size;
};

struct vtp_transcript {
    GString *bytes;
    GArray *resizes; /* of struct vtp_transcript_resize */
    /* Of GString, in pairs: what xterm sends for an event, and what the emulator sent instead. */
    GPtrArray *odd_inputs;
};

struct vtp_transcript *vtp_transcript_new(void);
void vtp_transcript_free(struct vtp_transcript *transcript);

void vtp_transcript_add_bytes(struct vtp_transcript *transcript, const char *bytes, size_t length);
void vtp_transcript_add_resize(struct vtp_transcript *transcript, struct vtp_size size);
/* Kept only if the two differ. */
void vtp_transcript_add_input(struct vtp_transcript *transcript, const GString *by_xterm,
                              const GString *sent);
struct vtp_transcript_mark vtp_transcript_now(const struct vtp_transcript *transcript);

typedef struct vtp_transcript vtp_transcript;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_transcript, vtp_transcript_free)

#endif
