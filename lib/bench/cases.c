/* What is measured on both libraries, and how their screens are compared. */
#include "bench.h"

#include "snapshot/diff.h"

/* Light workloads run for more frames, so that starting the process is a small part of each. */
static const struct {
    const char *name;
    int weight;
} workloads[] = {{"log", 8},     {"editor", 8},   {"pager", 2},     {"monitor", 1},
                 {"repaint", 2}, {"scatter", 12}, {"dialog", 2},    {"cjk", 6},
                 {"gutter", 1},  {"sidebar", 1},  {"scrollbar", 2}, {"minimap", 1}};

static const struct {
    struct vtp_size size;
    int frames;
} sizes[] = {{{80, 24}, 4000}, {{200, 60}, 1000}};

bool bench_case_at(int index, struct bench_case *found)
{
    size_t size = (size_t)index / G_N_ELEMENTS(workloads);
    size_t workload = (size_t)index % G_N_ELEMENTS(workloads);
    if (size >= G_N_ELEMENTS(sizes))
        return false;
    *found = (struct bench_case){workloads[workload].name, sizes[size].size,
                                 sizes[size].frames * workloads[workload].weight};
    return true;
}

char *bench_difference(const struct vtp_screen *theirs, const struct vtp_screen *ours)
{
    if (vtp_screen_equal(theirs, ours))
        return NULL;
    GString *diff = g_string_new(NULL);
    vtp_diff_print(
        diff, theirs, ours,
        &(struct vtp_diff_options){.expected_label = "ncursesw", .actual_label = "vtcurses"});
    return g_string_free(diff, FALSE);
}
