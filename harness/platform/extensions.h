/*
 * The first include of each source file in platform/. It has the system's headers declare what
 * POSIX does not, and defines VTP_LINUX where the code that needs Linux is to be used.
 */
#ifndef VTP_PLATFORM_EXTENSIONS_H
#define VTP_PLATFORM_EXTENSIONS_H

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#if defined __linux__ && !defined _GNU_SOURCE
#define _GNU_SOURCE
#elif defined __sun && !defined __EXTENSIONS__
#define __EXTENSIONS__
#elif !defined __linux__ && !defined __sun
/* macOS and the BSDs declare everything unless a standard is asked for. */
#undef _XOPEN_SOURCE
#endif
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

#if defined __linux__ && !defined VTP_PORTABLE
#define VTP_LINUX
#endif

#endif
