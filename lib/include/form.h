#error "libvtcurses has no form library; build this program with ncurses"
