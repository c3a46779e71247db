/* Lines that people write out of habit from C, the shell or another tool. */
#ifndef VTP_SCENARIO_SYNTAX_HINTS_H
#define VTP_SCENARIO_SYNTAX_HINTS_H

/* What to write in place of a line that did not parse. NULL if it is no known habit. */
const char *vtp_syntax_hint(const char *line);

#endif
