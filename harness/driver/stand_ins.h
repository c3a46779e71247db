/*
 * Which functions of the C library a driver can replace on this system; see stand_ins.c. Where it
 * cannot, the rows that report on them are lacking.
 */
#ifndef VTP_DRIVER_STAND_INS_H
#define VTP_DRIVER_STAND_INS_H

#include <stdlib.h> /* defines __GLIBC__ */

/* A 32-bit Linux has two sizes of time_t, each with its own names for the functions. */
#if defined __linux__ && defined __GNUC__ && defined __LP64__
#define VTP_REPLACES_CLOCK 1
#else
#define VTP_LACKS_milliseconds_waited 1
#define VTP_LACKS_interrupt_wait 1
#endif

/* A sanitizer has a malloc of its own. */
#if defined __SANITIZE_ADDRESS__ || defined __SANITIZE_THREAD__
#define VTP_IS_SANITIZED 1
#elif defined __has_feature
#if __has_feature(address_sanitizer) || __has_feature(memory_sanitizer) ||                         \
    __has_feature(thread_sanitizer)
#define VTP_IS_SANITIZED 1
#endif
#endif

/* Before glibc 2.34, dlsym needs a library that the port may not be linked with. */
#if defined __GLIBC__ && defined __linux__ && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234 &&          \
    !defined VTP_IS_SANITIZED
#define VTP_REPLACES_MALLOC 1
#else
#define VTP_LACKS_memory_faults 1
#endif

#endif
