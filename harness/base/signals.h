/* The signals that end a run: SIGINT, SIGTERM, SIGHUP and SIGQUIT. */
#ifndef VTP_BASE_SIGNALS_H
#define VTP_BASE_SIGNALS_H

#include <signal.h>

/* Has them call handler, with all of them held. One that the parent ignored on purpose stays so. */
void vtp_signals_catch(void (*handler)(int signal_number));

/* Puts them off, around a step that must not be cut in two. Returns the old mask. */
sigset_t vtp_signals_hold(void);
void vtp_signals_release(const sigset_t *old_mask);

#endif
