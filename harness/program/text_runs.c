#include "program/text_runs.h"

#include <string.h>

enum {
    /* Each stop costs a search of the screen, which a flood of near misses could not afford. */
    MOST_STOPS = 1000,
};

static void end_run(struct vtp_text_runs *runs)
{
    size_t length = runs->run_length;

    runs->run_length = 0;
    while (runs->search.pattern->end_spaces == 0 && length > 0 && runs->run[length - 1] == ' ')
        length--;
    if (length > 0 && vtp_pattern_find_in_bytes(&runs->search, runs->run, length)) {
        runs->stop = runs->run_end;
        runs->stops++;
    }
}

static void extend_run(struct vtp_text_runs *runs, char byte)
{
    if (runs->run_length == sizeof runs->run) {
        runs->run_length /= 2;
        memcpy(runs->run, runs->run + runs->run_length, runs->run_length);
    }
    runs->run[runs->run_length++] = byte;
    runs->run_end = runs->scanned;
}

/* A mistake here only adds or misses a look, so the syntax of ECMA-48 is followed roughly. */
static void scan(struct vtp_text_runs *runs, char byte)
{
    runs->scanned++;
    if (byte == '\033') {
        runs->state = VTP_TEXT_RUNS_IN_ESCAPE;
    } else if (g_ascii_iscntrl(byte)) {
        end_run(runs);
    } else if (runs->state == VTP_TEXT_RUNS_IN_TEXT) {
        extend_run(runs, byte);
    } else if (runs->state == VTP_TEXT_RUNS_IN_ESCAPE && byte == '[') {
        runs->state = VTP_TEXT_RUNS_IN_CSI;
    } else if (byte >= (runs->state == VTP_TEXT_RUNS_IN_CSI ? '@' : '0')) {
        /* ESC ( B is part of xterm's sgr0. */
        if (byte != (runs->state == VTP_TEXT_RUNS_IN_CSI ? 'm' : 'B'))
            end_run(runs);
        runs->state = VTP_TEXT_RUNS_IN_TEXT;
    }
}

size_t vtp_text_runs_until_stop(struct vtp_text_runs *runs, size_t place, const char *bytes,
                                size_t length)
{
    runs->scanned = MAX(runs->scanned, place);
    while (runs->stop <= place && runs->scanned < place + length && runs->stops < MOST_STOPS)
        scan(runs, bytes[runs->scanned - place]);
    return runs->stop > place ? runs->stop - place : length;
}
