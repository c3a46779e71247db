/* For programs that ask for curses by this name. */
#include "curses.h"
