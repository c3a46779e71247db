/*
 * Grapheme clusters (UAX #29): several characters that a reader sees as one, such as a flag.
 * A cluster takes one cell or two. Those of its characters that do not fit in the first cell are
 * kept in the second, so the text of a row is still that of its cells, in order.
 */
#ifndef VTP_SNAPSHOT_CLUSTER_H
#define VTP_SNAPSHOT_CLUSTER_H

#include "snapshot/screen.h"

enum {
    VTP_CLUSTER_CHARS = 2 * VTP_CELL_CHARS, /* enough for the longest emoji */
};

/* What one cell holds, or the two halves of a wide one. */
struct vtp_cluster {
    uint32_t chars[VTP_CLUSTER_CHARS]; /* zeros after the last */
    int count;
    int width;
};

/* cell is not the second half of a wide character. */
struct vtp_cluster vtp_cluster_of(const struct vtp_cell *cell);
/* Sets the characters and the width of cell, and of the next one if the cluster is wide. */
void vtp_cluster_store(const struct vtp_cluster *cluster, struct vtp_cell *cell);

/* Whether Unicode allows no boundary between the cluster and this character. */
bool vtp_cluster_continues(const struct vtp_cluster *cluster, uint32_t character);
/* Adds a character that continues the cluster, which may make it wide. False if it is full. */
bool vtp_cluster_join(struct vtp_cluster *cluster, uint32_t character);
/* Adds a character and keeps the width. False if that would be a fifth combining mark. */
bool vtp_cluster_add_mark(struct vtp_cluster *cluster, uint32_t mark);

/*
 * Reads the next cell of a row from *text, which must start with a character that has a width.
 * Without joins, that is the character and its combining marks. False if there are too many.
 */
bool vtp_cluster_read(struct vtp_cluster *cluster, const char **text, const char *end, bool joins);

/* Whether only a terminal that joins clusters could have filled the cell so. */
bool vtp_cluster_is_joined(const struct vtp_cell *cell);
/* Whether vtp_cluster_read() with joins would cut the text of these rows into the cells they have.
 */
bool vtp_cluster_joins_fit(const struct vtp_screen *screen, struct vtp_rect rows);

#endif
