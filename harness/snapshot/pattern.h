/* What a scenario or a test looks for: "text" as it stands, or a /regular expression/. */
#ifndef VTP_SNAPSHOT_PATTERN_H
#define VTP_SNAPSHOT_PATTERN_H

#include "snapshot/screen.h"

#include <time.h>

struct vtp_pattern {
    GString *text; /* NULL for a regular expression */
    GRegex *regex;
    int end_spaces; /* how many spaces it ends in, before a regular expression's $ */
};

/* What a regular expression will be matched against. */
enum vtp_pattern_subject {
    VTP_PATTERN_IN_LINE,  /* one line of a terminal, which has no control characters */
    VTP_PATTERN_IN_TEXT,  /* several lines: ^ and $ match at each */
    VTP_PATTERN_IN_BYTES, /* not UTF-8 */
};

/* In words that can follow "but". */
#define VTP_PATTERN_GAVE_UP "the regular expression took too long to be judged; simplify it"

struct vtp_pattern *vtp_pattern_of_text(const char *bytes, size_t length);
/* Errors are bad input without a file name. This one says that no line could have the text. */
bool vtp_pattern_check_line(const char *bytes, size_t length, GError **error);
struct vtp_pattern *vtp_pattern_of_regex(const char *source, enum vtp_pattern_subject subject,
                                         GError **error);
/* What stands between the slash at *text and the next. Moves *text past that. Free it. */
char *vtp_pattern_read_slashes(const char **text, GError **error);
/* Refuses one that matches empty text: in cells, such a match is never found. */
bool vtp_pattern_check_needs_text(const struct vtp_pattern *pattern, GError **error);
void vtp_pattern_free(struct vtp_pattern *pattern);

/* Cells first to first + count - 1 of a line of length cells. */
struct vtp_pattern_match {
    const struct vtp_cell *line;
    int length;
    int first;
    int count;
};

/* One pattern's search through any number of lines. Set the first fields, and leave the rest 0. */
struct vtp_pattern_search {
    const struct vtp_pattern *pattern;
    /* If not NULL, a match in cells counts only if this returns true. */
    bool (*accept)(const struct vtp_pattern_match *match, void *context);
    void *context;

    bool gave_up; /* it took too long, and now finds nothing: "no" then means "unknown" */
    clock_t spent;
};

/* A regular expression sees the line without the spaces at its end. No match is empty. */
bool vtp_pattern_find_in_cells(struct vtp_pattern_search *search, const struct vtp_cell *cells,
                               int count);
bool vtp_pattern_find_in_bytes(struct vtp_pattern_search *search, const char *bytes, size_t length);
/* The same, but text has to be all of the value. */
bool vtp_pattern_describes(struct vtp_pattern_search *search, const char *value, size_t length);

typedef struct vtp_pattern vtp_pattern;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_pattern, vtp_pattern_free)

#endif
