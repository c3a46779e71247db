/*
 * A port's flags often leave the driver unoptimised, and optimising all of it would take longer
 * than most runs. So only the code that runs for every cell or every call stands between these.
 */
#ifndef VTP_DRIVER_OPTIMISE_H
#define VTP_DRIVER_OPTIMISE_H

#if defined __GNUC__ && !defined __clang__ && !defined __OPTIMIZE__
#define VTP_BEGIN_OPTIMISING _Pragma("GCC push_options") _Pragma("GCC optimize(\"O2\")")
#define VTP_END_OPTIMISING _Pragma("GCC pop_options")
#else
#define VTP_BEGIN_OPTIMISING
#define VTP_END_OPTIMISING
#endif

#ifdef __GNUC__
#define VTP_INLINED __attribute__((always_inline)) inline
#else
#define VTP_INLINED inline
#endif

#endif
