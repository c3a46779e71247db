/* So that a program which includes this path does not get the system's header. */
#include "../termcap.h"
