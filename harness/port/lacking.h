/* Learns from a compiler's output which rows of the call table a port lacks. */
#ifndef VTP_PORT_LACKING_H
#define VTP_PORT_LACKING_H

#include <stdbool.h>
#include <stddef.h>

/* With a row's name after it, the name of its function and of the file that it is compiled as. */
#define VTP_LACKING_ROW_LABEL "vtp_thunk_"

/* Marks the rows whose names are nowhere in the output of the preprocessor's -dD. */
void vtp_lacking_mark_unnamed(const char *preprocessed, bool *lacks);

/* These read a compiler's or a linker's messages, and count the rows that they newly mark. */
size_t vtp_lacking_mark_failures(const char *messages, bool linking, bool *lacks);
size_t vtp_lacking_mark_unknown_types(const char *messages, bool *lacks);

#endif
