/* Runs a program on both ports, up to their first difference. */
#ifndef VTP_COMPARE_DIFFERENCE_H
#define VTP_COMPARE_DIFFERENCE_H

#include "compare/random_program.h"
#include "compare/setup.h"
#include "snapshot/screen.h"

enum vtp_difference_kind {
    VTP_DIFFERENCE_NONE,
    VTP_DIFFERENCE_SHARED_CRASH, /* of both ports at one call: no difference */
    VTP_DIFFERENCE_CRASH,        /* or a hang, or a flood */
    VTP_DIFFERENCE_VALUE,
    VTP_DIFFERENCE_TEXT,
    VTP_DIFFERENCE_STYLE,
    VTP_DIFFERENCE_CURSOR,
};

static inline bool vtp_difference_is_crash(enum vtp_difference_kind kind)
{
    return kind == VTP_DIFFERENCE_SHARED_CRASH || kind == VTP_DIFFERENCE_CRASH;
}

/* What one port did at one statement. */
struct vtp_observation {
    char *failure; /* NULL unless it crashed */
    char *value;
    struct vtp_screen *screen; /* NULL where it is not judged */
};

/* Start with {0}. */
struct vtp_difference {
    enum vtp_difference_kind kind;
    guint call;      /* in the program */
    guint statement; /* of that call */
    struct vtp_observation sides[2];
};

/* Leaves `difference` alone if there is none. An error means that the program could not be run. */
bool vtp_difference_find(const struct vtp_compare_setup *setup,
                         const struct vtp_random_program *program,
                         struct vtp_difference *difference, GError **error);
/*
 * Whether the program's difference is chance: each port also differs from itself when the program
 * is run again, as when it reads memory that it never set. One port that does so is still at fault.
 */
bool vtp_difference_is_chance(const struct vtp_compare_setup *setup,
                              const struct vtp_random_program *program, bool *is_chance,
                              GError **error);
void vtp_difference_clear(struct vtp_difference *difference);

typedef struct vtp_difference vtp_difference;
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(vtp_difference, vtp_difference_clear)

#endif
