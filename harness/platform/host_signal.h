/* Signals, whose numbers differ from one system to the next. */
#ifndef VTP_PLATFORM_HOST_SIGNAL_H
#define VTP_PLATFORM_HOST_SIGNAL_H

/* Every signal has a number below this. */
int vtp_host_signal_limit(void);
/* "SIGSEGV", or NULL for a signal that only some systems have. */
const char *vtp_host_signal_name(int signal_number);
/* The reverse; 0 for an unknown name. */
int vtp_host_signal_number(const char *name);
/* Unblocks every signal, and gives it its default action. It is safe between fork and exec. */
void vtp_host_reset_signals(void);

#endif
