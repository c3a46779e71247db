/* X/Open puts unctrl here; curses.h declares it too. */
#include "curses.h"
