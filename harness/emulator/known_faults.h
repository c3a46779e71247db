/*
 * What an emulator is known to get wrong. A row names the bytes at which it departs from the
 * built-in terminal, and no scenario, so it holds for any port and any program.
 * docs/emulators.md has the format.
 */
#ifndef VTP_EMULATOR_KNOWN_FAULTS_H
#define VTP_EMULATOR_KNOWN_FAULTS_H

#include "base/text_file.h"
#include "emulator/departure.h"

struct vtp_known_faults;

struct vtp_known_faults *vtp_known_faults_parse(const struct vtp_text_file *file, GError **error);
/* The list that ships for an emulator of that name; an empty one if there is none. */
struct vtp_known_faults *vtp_known_faults_shipped(const char *emulator, GError **error);
void vtp_known_faults_free(struct vtp_known_faults *faults);

/* The reason in the first row that fits, or NULL. */
const char *vtp_known_faults_find(const struct vtp_known_faults *faults,
                                  const struct vtp_departure *departure);

typedef struct vtp_known_faults vtp_known_faults;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_known_faults, vtp_known_faults_free)

#endif
