/* The yardstick for `vtproof render`: a file into libvterm's own screen layer, with no guard. */
#include <stdio.h>
#include <vterm.h>

int main(int argc, char **argv)
{
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!file)
        return 2;
    VTerm *vterm = vterm_new(24, 80);
    vterm_set_utf8(vterm, 1);
    VTermScreen *screen = vterm_obtain_screen(vterm);
    vterm_screen_enable_altscreen(screen, 1);
    vterm_screen_reset(screen, 1);

    char buffer[65536];
    size_t length = 0;
    while ((length = fread(buffer, 1, sizeof buffer, file)) > 0)
        vterm_input_write(vterm, buffer, length);
    vterm_free(vterm);
    return fclose(file) != 0;
}
