/* Apart from the rig because the core and the harness each have a screen/screen.h. */
#include "lib/screen/screen.h"

void rig_set_driver(SCREEN *screen, unsigned driver)
{
    vtc_tty_set_driver(screen->tty, driver);
}
