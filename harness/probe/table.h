/*
 * The tables of probes: one table for each topic, one row for each capability. The rows run in
 * order, and a probe relies on another capability only after that one has passed.
 */
#ifndef VTP_PROBE_TABLE_H
#define VTP_PROBE_TABLE_H

#include "probe/caps.h"
#include "probe/term_state.h"

struct vtp_case;
struct vtp_probe_run;

enum vtp_probe_trait {
    VTP_PROBE_WHEN_ABSENT = 1 << 0,  /* it can be wrong to leave the capability out */
    VTP_PROBE_MAY_BE_EMPTY = 1 << 1, /* by convention, "" says that nothing need be sent */
    VTP_PROBE_OPENS = 1 << 2,        /* the string is the start of a sequence */
    VTP_PROBE_ANY_KIND = 1 << 3,     /* a flag, a number or a string */
    VTP_PROBE_PASSIVE = 1 << 4,      /* doing nothing would pass, so no sequence may be unknown */
    VTP_PROBE_INPUT = 1 << 5,        /* the terminal sends the string, and not the program */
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
    const char *meaning; /* what it has to do, for the report */
    void (*run)(struct vtp_probe_run *run); /* NULL: only the kind is checked */
    enum vtp_capability_kind kind;
    unsigned traits;

    /* Arguments for run. */
    const struct vtp_case *cases;
    uint64_t needs; /* the facets that the rule changes */
    /* The expected effect. args.first is 1 for a capability without parameters. */
    void (*rule)(struct vtp_term_state *state, struct vtp_args args);
    struct vtp_pen pen;
    enum vtp_mode mode;
    bool on; /* whether the capability turns the mode on */
};

/* A row. The last arguments are the function to run, then any other fields by name. */
/* clang-format off */
#define VTP_STRING(cap, count, string, text, ...) \
    {.name = (cap), .params = (count), .usual = (string), .meaning = (text), .run = __VA_ARGS__}
#define VTP_FLAG(cap, text, ...) \
    {.name = (cap), .kind = VTP_CAPABILITY_FLAG, .meaning = (text), .run = __VA_ARGS__}
#define VTP_NUMBER(cap, text, ...) \
    {.name = (cap), .kind = VTP_CAPABILITY_NUMBER, .meaning = (text), .run = __VA_ARGS__}
/* clang-format on */

/* Each table ends with a row that has no name. */
extern const struct vtp_probe vtp_probe_init[];
extern const struct vtp_probe vtp_probe_motion[];
extern const struct vtp_probe vtp_probe_flags[];
extern const struct vtp_probe vtp_probe_quirks[];
extern const struct vtp_probe vtp_probe_editing[];
extern const struct vtp_probe vtp_probe_margins[];
extern const struct vtp_probe vtp_probe_line_drawing[];
extern const struct vtp_probe vtp_probe_attributes[];
extern const struct vtp_probe vtp_probe_colors[];
extern const struct vtp_probe vtp_probe_modes[];
extern const struct vtp_probe vtp_probe_osc_and_queries[];
extern const struct vtp_probe vtp_probe_keys[];

/* The tables in the order that they run, then NULL. */
extern const struct vtp_probe *const vtp_probe_tables[];

/* The row of that name, or NULL. */
const struct vtp_probe *vtp_probe_find(const char *name);

/* All key capabilities share one probe. */
extern const struct vtp_probe vtp_probe_key;
bool vtp_probe_is_key(const struct vtp_capability *capability);

#endif
