/*
 * Reads one line of a scenario from left to right. It remembers every keyword that was tried in
 * vain at the present place, so that an error can list them, or name the nearest.
 *
 * Errors are bad input without file and line.
 */
#ifndef VTP_SCENARIO_LINE_READER_H
#define VTP_SCENARIO_LINE_READER_H

#include "snapshot/geometry.h"
#include "snapshot/pattern.h"

enum {
    VTP_LINE_READER_TRIED = 64,
};

struct vtp_line_reader {
    const char *rest; /* never starts with a blank */
    const char *tried[VTP_LINE_READER_TRIED];
    int tried_count;
};

void vtp_line_reader_start(struct vtp_line_reader *reader, const char *line);

/* Adds phrase to what vtp_line_reader_fail() may suggest. It must outlive the reader. */
void vtp_line_reader_offer(struct vtp_line_reader *reader, const char *phrase);

/* Each of these takes its kind of word if that is next, and says whether it was. */

/* One or more words in any letter case. phrase must outlive the reader. */
bool vtp_line_reader_take(struct vtp_line_reader *reader, const char *phrase);
/* "cell" for "cells" too. */
bool vtp_line_reader_take_plural(struct vtp_line_reader *reader, const char *plural);
bool vtp_line_reader_take_symbol(struct vtp_line_reader *reader, const char *symbol);
bool vtp_line_reader_take_number(struct vtp_line_reader *reader, int *number);
/* Letters, digits and any of extra. The caller frees it. NULL if there are none. */
char *vtp_line_reader_take_name(struct vtp_line_reader *reader, const char *extra);
/* All up to the next blank. The caller frees it. */
char *vtp_line_reader_take_raw(struct vtp_line_reader *reader);

bool vtp_line_reader_at_string(const struct vtp_line_reader *reader);
bool vtp_line_reader_at_pattern(const struct vtp_line_reader *reader);
/* Only a `;` or a comment is left. */
bool vtp_line_reader_at_end(const struct vtp_line_reader *reader);

/* Each of these fails unless its kind of word is next. */
bool vtp_line_reader_need(struct vtp_line_reader *reader, const char *phrase, GError **error);
bool vtp_line_reader_need_number(struct vtp_line_reader *reader, int *number, GError **error);
/* A C string literal that is not empty. On success the caller owns *bytes. */
bool vtp_line_reader_need_string(struct vtp_line_reader *reader, GString **bytes, GError **error);
/* The same, but it may be empty. */
bool vtp_line_reader_need_any_string(struct vtp_line_reader *reader, GString **bytes,
                                     GError **error);
/* "text" or /regex/. Only whole texts may be empty. On success the caller owns *pattern. */
bool vtp_line_reader_need_pattern(struct vtp_line_reader *reader, enum vtp_pattern_subject subject,
                                  struct vtp_pattern **pattern, GError **error);
/* A word, or a string. The caller frees it. */
char *vtp_line_reader_need_path(struct vtp_line_reader *reader, GError **error);
/* [-LAST], after the first of a range of rows or columns, of which the screen has count. */
bool vtp_line_reader_need_range_end(struct vtp_line_reader *reader, const char *unit, int count,
                                    int first, int *last, GError **error);
/* FIRST[-LAST], on a screen of that size. */
bool vtp_line_reader_need_rows(struct vtp_line_reader *reader, struct vtp_size size, int *first,
                               int *count, GError **error);
/* ROW,COL on a screen of that size. */
bool vtp_line_reader_need_pos(struct vtp_line_reader *reader, struct vtp_size size,
                              struct vtp_pos *pos, GError **error);
bool vtp_line_reader_need_size(struct vtp_line_reader *reader, struct vtp_size *size,
                               GError **error);
/* INT or SIGINT. */
bool vtp_line_reader_need_signal(struct vtp_line_reader *reader, int *signal_number,
                                 GError **error);
bool vtp_line_reader_need_end(struct vtp_line_reader *reader, GError **error);

/* Reports the next word as wrong, and lists the keywords that were tried, and wanted (or NULL). */
bool vtp_line_reader_fail(const struct vtp_line_reader *reader, const char *wanted, GError **error);

/* A copy of line without its comment, its last `;` and the blanks around it. */
char *vtp_line_reader_without_comment(const char *line);

#endif
