/* Seeded text for the workloads: the same on every run and with every curses. */
#ifndef VTC_BENCH_TEXT_H
#define VTC_BENCH_TEXT_H

enum {
    TEXT_LINES = 509,
};

enum text_kind {
    TEXT_PROSE,
    TEXT_CODE,
    TEXT_LOG,
    TEXT_CJK,
};

int text_random(int limit);

/* Makes TEXT_LINES lines, each narrower than cols, for text_line to return. */
void text_prepare(enum text_kind kind, int cols);
const char *text_line(int number);

#endif
