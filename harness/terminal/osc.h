/* Operating system commands: the title, the palette, the default colours, links and the clipboard.
 */
#ifndef VTP_TERMINAL_OSC_H
#define VTP_TERMINAL_OSC_H

#include "terminal/state.h"

vtp_handler vtp_osc_apply;

#endif
