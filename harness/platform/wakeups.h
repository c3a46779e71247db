/* What could wake a program whose threads are all blocked, from Linux's /proc. */
#ifndef VTP_PLATFORM_WAKEUPS_H
#define VTP_PLATFORM_WAKEUPS_H

#include "platform/threads.h"

/*
 * Whether nothing but that terminal, or a signal to end, can wake any of these threads. They must
 * be all that the program has started. Whatever cannot be seen, or is not known here, gives false.
 */
bool vtp_wakeups_only_from_tty(const GArray *threads, const char *tty);

#endif
