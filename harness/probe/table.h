/*
 * The table of probes: a row for each capability, in a part for each topic. The rows run in order,
 * and a probe relies on another capability only after that one has passed.
 */
#ifndef VTP_PROBE_TABLE_H
#define VTP_PROBE_TABLE_H

#include "probe/capabilities.h"
#include "probe/view.h"

struct vtp_case;
struct vtp_probe_run;

enum vtp_probe_trait {
    VTP_PROBE_WHEN_ABSENT = 1 << 0,  /* it can be wrong to leave the capability out */
    VTP_PROBE_MAY_BE_EMPTY = 1 << 1, /* by convention, "" says that nothing need be sent */
    VTP_PROBE_OPENS = 1 << 2,        /* the string is the start of a sequence */
    VTP_PROBE_ANY_KIND = 1 << 3,     /* a flag, a number or a string */
    VTP_PROBE_PASSIVE = 1 << 4,      /* doing nothing would pass, so all of it must be known */
    VTP_PROBE_INPUT = 1 << 5,        /* the terminal sends it */
};

/* The numbers that a capability is sent with. */
struct vtp_args {
    int first;
    int second;
};

struct vtp_probe {
    const char *name;
    int params;
    const char *usual;   /* the usual correct string, in terminfo's notation; or NULL */
    const char *meaning; /* what it has to do */
    void (*run)(struct vtp_probe_run *run); /* NULL: only the kind is checked */
    enum vtp_capability_kind kind;
    unsigned traits;

    /* Arguments for run. */
    const struct vtp_case *cases;
    void (*rule)(struct vtp_view *view, struct vtp_args args); /* first is 1 by default */
    struct vtp_pen pen;
    enum vtp_mode mode;
    bool on; /* what the capability makes of the mode */
};

/* Each part ends with a row that has no name. */
extern const struct vtp_probe vtp_probe_setup[];
extern const struct vtp_probe vtp_probe_motion[];
extern const struct vtp_probe vtp_probe_flags[];
extern const struct vtp_probe vtp_probe_quirks[];
extern const struct vtp_probe vtp_probe_editing[];
extern const struct vtp_probe vtp_probe_margins[];
extern const struct vtp_probe vtp_probe_charset[];
extern const struct vtp_probe vtp_probe_attributes[];
extern const struct vtp_probe vtp_probe_colors[];
extern const struct vtp_probe vtp_probe_modes[];
extern const struct vtp_probe vtp_probe_reports[];
extern const struct vtp_probe vtp_probe_keys[];

/* The parts in the order that they run, then NULL. */
extern const struct vtp_probe *const vtp_probe_topics[];

/* The one probe of all key capabilities, and whether it takes this one. */
extern const struct vtp_probe vtp_probe_key;
bool vtp_probe_is_key(const struct vtp_capability *capability);

#endif
