/* A scenario file, parsed. docs/scenarios.md has the grammar. */
#ifndef VTP_SCENARIO_SCENARIO_H
#define VTP_SCENARIO_SCENARIO_H

#include "base/text_file.h"
#include "port/dialect.h"
#include "snapshot/geometry.h"
#include "terminal/terminal.h"

enum vtp_scenario_purpose {
    VTP_SCENARIO_TO_CHECK,
    VTP_SCENARIO_TO_UPDATE, /* a screen block may be of the wrong size: it is to be replaced */
};

struct vtp_scenario {
    char *name;                    /* "clearok/repaints" */
    struct vtp_text_file *file;    /* with the lines that it includes: see include.h */
    struct vtp_includes *includes; /* NULL if there are none */
    enum vtp_scenario_purpose purpose;

    char *rule; /* NULL if it names none */
    int rule_line;
    char *rule_text; /* NULL unless a suite found the rule */
    struct vtp_size size;
    unsigned dialects;  /* only these manuals give its rule; 0 without a `dialect` line */
    bool dialects_only; /* other manuals contradict them, so other ports skip it */
    bool c_locale;
    int step_seconds;       /* 0: the run's */
    int quiet_milliseconds; /* from `settle`; negative without it */
    GPtrArray *needs;       /* of struct vtp_need */
    GPtrArray *hidden;      /* of char *, then NULL */
    GPtrArray *environment; /* of char *, then NULL */
    struct vtp_terminal_features features;

    bool has_work_folder; /* it has a line about files, so its programs get a fresh folder */
    bool spawns;          /* it drives programs, and makes no calls */
    bool on_tty;          /* its calls need a real tty, */
    bool as_job;          /* and their process has to be watched or signalled */
    struct vtp_script *script;
    GArray *steps; /* of struct vtp_step */
};

/* Errors are bad input, as "file:line: cause; remedy". */
struct vtp_scenario *vtp_scenario_read(const char *name, const char *path,
                                       enum vtp_scenario_purpose purpose, GError **error);
/* The same for text in memory; path is what messages and results call it. */
struct vtp_scenario *vtp_scenario_parse(const char *name, const char *path, const char *text,
                                        size_t length, GError **error);
void vtp_scenario_free(struct vtp_scenario *scenario);

/*
 * Frees the lists, the script and the steps. They take many times the memory of their text, so a
 * scenario waits for its turn without them.
 */
void vtp_scenario_fold(struct vtp_scenario *scenario);
/* A copy with those parsed again. It borrows all else, so release it with vtp_scenario_fold(). */
struct vtp_scenario vtp_scenario_unfold(const struct vtp_scenario *folded);

/* The paths of its file, of those that it includes, and of what it copies. */
GStrv vtp_scenario_inputs(const struct vtp_scenario *scenario);

/* A line of the file, counted from 1, without the blanks around it. The caller frees it. */
char *vtp_scenario_source(const struct vtp_scenario *scenario, int line);

typedef struct vtp_scenario vtp_scenario;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_scenario, vtp_scenario_free)

#endif
