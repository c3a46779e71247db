/*
 * Much of a curses is tables: of keys, names, line characters, colours and capabilities. Chance
 * would seldom hit the one entry that has changed, so the seeds take the entries in turn.
 */
#ifndef VTP_REGRESSION_SURVEY_H
#define VTP_REGRESSION_SURVEY_H

#include "regression/author.h"

/* Adds the lines that ask about this seed's part of one table. */
void vtp_survey(struct vtp_author *author, guint32 seed);

#endif
