/* Empty here. The drop-in folder has another file of this name, with ncurses' macros. */
