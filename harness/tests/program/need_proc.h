/* For tests of what only Linux's /proc makes possible. */
#ifndef VTP_TESTS_PROGRAM_NEED_PROC_H
#define VTP_TESTS_PROGRAM_NEED_PROC_H

#include "platform/threads.h"
#include "support.h"

static inline void need_proc(void)
{
    if (!vtp_threads_are_visible()) {
        print_message("this needs Linux's /proc, in a build that is not portable\n");
        skip();
    }
}

#endif
