/* Reads a live terminal's modes by DECRQM, and its pen, margins and cursor style by DECRQSS. */
#ifndef VTP_PROBE_LIVE_QUERIES_H
#define VTP_PROBE_LIVE_QUERIES_H

#include "probe/term_state.h"

void vtp_queries_ask(GString *out, uint64_t facets);
/* Stores what the answers say in the state, and returns the facets that they covered. */
uint64_t vtp_queries_read(const char *answers, struct vtp_term_state *state);
/* Whether they say that a mode cannot be changed. */
bool vtp_queries_say_permanent(const char *answers);

#endif
