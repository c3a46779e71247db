/*
 * Reads an adapter's answers, which may be anything at all. It does no I/O. An error's message is
 * worded to follow the adapter's name.
 */
#ifndef VTP_EMULATOR_ADAPTER_ANSWER_H
#define VTP_EMULATOR_ADAPTER_ANSWER_H

#include "emulator/backend.h"

#include <jansson.h>

enum {
    VTP_ADAPTER_PROTOCOL = 1,
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

/* The object on the line, if it answers the request with this id and reports no error. */
json_t *vtp_answer_parse(const char *line, size_t length, json_int_t id, GError **error);

/* These read the answers to "hello" and "screen". On false, identity is as it was. */
bool vtp_answer_read_hello(const json_t *answer, struct vtp_emulator_identity *identity,
                           GError **error);
bool vtp_answer_read_screen(const json_t *answer, const struct vtp_abilities *abilities,
                            struct vtp_emulator_view *view, GError **error);
/* Appends the bytes of a field in base 64, if the answer has that field. */
bool vtp_answer_read_bytes(const json_t *answer, const char *field, GString *out, GError **error);

#endif
