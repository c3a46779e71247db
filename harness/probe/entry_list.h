/* The entries that a run verifies, wherever they come from. They are kept in compiled form. */
#ifndef VTP_PROBE_ENTRY_LIST_H
#define VTP_PROBE_ENTRY_LIST_H

#include "port/entry.h"
#include "probe/tic.h"
#include "result/result.h"

struct vtp_listed_entry {
    char *name; /* unique; reports use it */
    GBytes *compiled;
    const struct vtp_tic *source; /* NULL unless it was compiled from a source */
    char *source_name;            /* its name in that source */
    char *operand;                /* what the command line called it; NULL under --all */
};

struct vtp_entry_list {
    GPtrArray *items;   /* of struct vtp_listed_entry */
    GPtrArray *sources; /* of struct vtp_tic */
    GHashTable *by_name;
};

struct vtp_entry_list *vtp_entry_list_new(void);
void vtp_entry_list_free(struct vtp_entry_list *list);

/* An installed name, a compiled file, a source file ("-": standard input), or a database folder. */
bool vtp_entry_list_add(struct vtp_entry_list *list, const char *operand, GError **error);
/* Every installed entry, once, under its primary name. */
bool vtp_entry_list_add_installed(struct vtp_entry_list *list, GError **error);

struct vtp_entry *vtp_entry_list_load(const struct vtp_listed_entry *item, GError **error);

/* Adds the source's file and line to results, and fails the capabilities that tic dropped. */
void vtp_entry_list_annotate(const struct vtp_listed_entry *item, GPtrArray *results);

typedef struct vtp_entry_list vtp_entry_list;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(vtp_entry_list, vtp_entry_list_free)

#endif
