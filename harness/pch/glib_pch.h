/* Nearly every file here includes GLib, which takes longer to parse than most of them do. */
#include <glib.h>
