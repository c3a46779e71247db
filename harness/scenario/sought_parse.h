/* Reads text to look for: ("text" | /regex/), then any of STYLE..., link TARGET and rows A-B. */
#ifndef VTP_SCENARIO_SOUGHT_PARSE_H
#define VTP_SCENARIO_SOUGHT_PARSE_H

#include "program/sought.h"
#include "scenario/line_reader.h"

/* On a screen of that size. Whether or not it succeeds, sought then needs vtp_sought_clear(). */
bool vtp_sought_parse(struct vtp_sought *sought, struct vtp_line_reader *reader,
                      struct vtp_size size, GError **error);

#endif
