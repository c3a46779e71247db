#error "libvtcurses has no menu library; build this program with ncurses"
