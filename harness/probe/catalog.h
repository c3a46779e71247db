/* The entries that a run verifies, wherever they come from. They are kept in compiled form. */
#ifndef VTP_PROBE_CATALOG_H
#define VTP_PROBE_CATALOG_H

#include "port/entry.h"
#include "probe/tic.h"
#include "result/result.h"

struct vtp_catalog_item {
    char *name; /* in reports; no two items have the same */
    GBytes *compiled;
    const struct vtp_tic *source; /* NULL unless it came from one */
    char *source_name;            /* what that calls it */
};

struct vtp_catalog {
    GPtrArray *items;   /* of struct vtp_catalog_item */
    GPtrArray *sources; /* of struct vtp_tic */
    GHashTable *by_name;
};

struct vtp_catalog *vtp_catalog_new(void);
void vtp_catalog_free(struct vtp_catalog *catalog);

/* An installed name, a compiled file, a source file ("-": standard input), or a database folder. */
bool vtp_catalog_add(struct vtp_catalog *catalog, const char *operand, GError **error);
/* Every installed entry, once, under its primary name. */
bool vtp_catalog_add_installed(struct vtp_catalog *catalog, GError **error);

struct vtp_entry *vtp_catalog_load(const struct vtp_catalog_item *item, GError **error);

/* Gives the item's failures their file and line, and fails what tic left out of it. */
void vtp_catalog_annotate(const struct vtp_catalog_item *item, GPtrArray *results);

typedef struct vtp_catalog vtp_catalog;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_catalog, vtp_catalog_free)

#endif
