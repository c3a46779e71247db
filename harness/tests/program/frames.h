/* Shell commands that draw on one row. A synchronised frame is seen however busy the machine is. */
#ifndef VTP_TESTS_PROGRAM_FRAMES_H
#define VTP_TESTS_PROGRAM_FRAMES_H

#define FRAME(text) "\\033[?2026h\\r" text "\\033[K\\033[?2026l"
#define DRAW(frames) "printf \"" frames "\"; "
#define ONE_TWO_END DRAW(FRAME("one") FRAME("two") FRAME("end"))
#define SPINNER(text)                                                                              \
    "while :; do for c in a b c; do " DRAW(FRAME(text " $c")) "sleep 0.05; done; done"

#endif
