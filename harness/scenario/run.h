/* Runs one scenario on one port, entry and emulator. */
#ifndef VTP_SCENARIO_RUN_H
#define VTP_SCENARIO_RUN_H

#include "emulator/emulator.h"
#include "port/port.h"
#include "result/result.h"
#include "scenario/scenario.h"

struct vtp_program;

struct vtp_run_setup {
    struct vtp_port *port; /* may be NULL if the scenario spawns a program */
    struct vtp_entry *entry;
    struct vtp_emulator *emulator; /* NULL is the built-in terminal, which update needs */
    unsigned dialects;             /* the port is held to these manuals, besides its own */
    int step_seconds;              /* the time limit of one step; 0 is the default */
    bool frames;                   /* record the terminal after each step that wrote to it */
    bool update; /* rewrite the screen blocks that differ, in the scenario's file */
    /* If not NULL, it is given the program in place of the last step. */
    bool (*drive)(void *driver, struct vtp_program *program, struct vtp_emulator *emulator,
                  GError **error);
    void *driver;
};

/*
 * Whatever the port or the program does wrong is in the result. NULL means that the run could not
 * be carried out. The built-in port runs in this process, so call this from a vtp_jobs worker: each
 * line is announced with vtp_jobs_step().
 */
struct vtp_result *vtp_run_scenario(const struct vtp_scenario *scenario,
                                    const struct vtp_run_setup *setup, GError **error);

/* The failure to report when a worker died at that line: what vtp_jobs' lost() returns. */
struct vtp_result *vtp_run_lost(const struct vtp_scenario *scenario,
                                const struct vtp_run_setup *setup, int line, const char *cause);

#endif
