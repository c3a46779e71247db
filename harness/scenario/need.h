/* A `needs` line: a condition on the terminfo entry. */
#ifndef VTP_SCENARIO_NEED_H
#define VTP_SCENARIO_NEED_H

#include "port/entry.h"
#include "scenario/line_reader.h"

struct vtp_need {
    char *text;    /* the condition as written */
    GArray *terms; /* joined by `and`, except where one starts an alternative */
};

/* Reads the condition that follows the keyword. */
struct vtp_need *vtp_need_parse(struct vtp_line_reader *reader, GError **error);
void vtp_need_free(struct vtp_need *need);
bool vtp_need_is_met(const struct vtp_need *need, const struct vtp_entry *entry);

/* A known capability's name, which the caller frees. */
char *vtp_need_parse_capability(struct vtp_line_reader *reader, GError **error);

#endif
