#include "program/animation.h"

#include "program/plain_edit.h"

enum {
    /* A timer that is seen late has less left to run, so a later one may seem this much longer. */
    SLACK_MS = 10,
    /* The ways to recognise a timer: see source_of(). */
    BY_THREAD = 0,
    BY_PARENT = 1,
    WAYS = 2,
};

/* A place in the program that sets a timer. */
struct timer_source {
    pid_t owner;
    uint64_t place;

    uint64_t last_seen; /* differs from one of its timers to the next */
    int times;          /* how many of them were seen since the last input */
    int64_t longest;    /* of those */
    int64_t period;     /* the longest that belongs to the animation; -1 if none does */
};

struct vtp_animation {
    GHashTable *sources; /* a set of struct timer_source */
    GHashTable *frames;  /* a set of the hashes of the screens since the last input */
    size_t bytes_at_frame;
    bool cycled;                /* one of those screens came back */
    bool endless;               /* it has outlasted the budget, and has gone on since */
    bool outlasted;             /* it has done so since the last input */
    struct vtp_plain_edit edit; /* the last input, if it is endless */
};

static guint hash_source(const void *key)
{
    const struct timer_source *source = key;

    return (guint)source->owner * 31 + (guint)source->place;
}

static gboolean same_source(const void *a, const void *b)
{
    const struct timer_source *first = a;
    const struct timer_source *second = b;

    return first->owner == second->owner && first->place == second->place;
}

struct vtp_animation *vtp_animation_new(void)
{
    struct vtp_animation *animation = g_new0(struct vtp_animation, 1);

    animation->sources = g_hash_table_new_full(hash_source, same_source, g_free, NULL);
    animation->frames = g_hash_table_new(NULL, NULL);
    return animation;
}

void vtp_animation_free(struct vtp_animation *animation)
{
    g_hash_table_unref(animation->sources);
    g_hash_table_unref(animation->frames);
    g_free(animation);
}

/*
 * A loop waits in the same thread each time, with the same stack. A shell's loop starts a new
 * sleep(1) each time, and then the parent and the length stay the same.
 */
static struct timer_source source_of(const struct vtp_thread *thread, int way)
{
    const bool by_thread = way == BY_THREAD;

    return (struct timer_source){
        .owner = by_thread ? thread->id : thread->parent,
        .place = by_thread ? thread->stack : (uint64_t)thread->timer,
        .last_seen = by_thread ? thread->switches : (uint64_t)thread->process,
        .period = -1,
    };
}

static struct timer_source *find_source(const struct vtp_animation *animation,
                                        const struct vtp_thread *thread, int way)
{
    const struct timer_source wanted = source_of(thread, way);

    return g_hash_table_lookup(animation->sources, &wanted);
}

static bool could_animate(const struct vtp_thread *thread)
{
    return thread->timer >= 0 && thread->timer <= VTP_ANIMATION_GAP_MS;
}

static gboolean restart_source(void *key, void *value G_GNUC_UNUSED, void *context G_GNUC_UNUSED)
{
    struct timer_source *source = key;

    source->times = 0;
    source->longest = 0;
    return source->period < 0;
}

static const struct vtp_screen *screen_of(const struct vtp_pty_pump *pump)
{
    return vtp_terminal_screen(vtp_emulator_reference(pump->emulator));
}

void vtp_animation_note_input(struct vtp_animation *animation, const struct vtp_pty_pump *pump,
                              const char *bytes, size_t length)
{
    g_hash_table_foreach_remove(animation->sources, restart_source, NULL);
    g_hash_table_remove_all(animation->frames);
    animation->cycled = false;
    animation->endless = vtp_animation_hides_no_work(animation, pump) &&
                         vtp_plain_edit_begin(&animation->edit, screen_of(pump), bytes, length);
    animation->outlasted = false;
}

static void note_timer(struct vtp_animation *animation, const struct vtp_thread *thread, int way)
{
    const struct timer_source seen = source_of(thread, way);
    struct timer_source *source = g_hash_table_lookup(animation->sources, &seen);

    if (!source) {
        source = g_memdup2(&seen, sizeof seen);
        g_hash_table_add(animation->sources, source);
    }
    source->times += source->times == 0 || source->last_seen != seen.last_seen;
    source->last_seen = seen.last_seen;
    source->longest = MAX(source->longest, thread->timer);
}

static void note_frame(struct vtp_animation *animation, const struct vtp_pty_pump *pump)
{
    if (animation->cycled || animation->bytes_at_frame == pump->bytes_fed)
        return;

    const struct vtp_screen *screen = screen_of(pump);
    guint hash = 0;
    for (int i = 0; i < screen->cols * screen->rows; i++) {
        const struct vtp_cell *cell = &screen->cells[i];
        hash = (hash * 31 + cell->chars[0]) * 31 + cell->pen.fg + cell->pen.bg * 3 +
               cell->pen.attributes;
    }
    animation->bytes_at_frame = pump->bytes_fed;
    animation->cycled = !g_hash_table_add(animation->frames, GUINT_TO_POINTER(hash));
}

static void disown_source(void *key, void *value G_GNUC_UNUSED, void *context G_GNUC_UNUSED)
{
    ((struct timer_source *)key)->period = -1;
}

void vtp_animation_note_pause(struct vtp_animation *animation, const GArray *threads,
                              const struct vtp_pty_pump *pump)
{
    bool has_timer = false;
    bool goes_on = false;

    for (guint i = 0; i < threads->len; i++) {
        const struct vtp_thread *thread = vtp_thread_at(threads, i);

        for (int way = 0; way < WAYS && could_animate(thread); way++)
            note_timer(animation, thread, way);
        has_timer = has_timer || could_animate(thread);
        goes_on = goes_on || vtp_animation_owns(animation, thread);
    }
    if (has_timer)
        note_frame(animation, pump);
    if (!goes_on) {
        g_hash_table_foreach(animation->sources, disown_source, NULL);
        animation->endless = false;
    }
}

/* Returns whether any of the threads has a timer that has come back. */
static bool own_repeated_timers(struct vtp_animation *animation, const GArray *threads)
{
    bool any = false;

    for (guint i = 0; i < threads->len; i++) {
        const struct vtp_thread *thread = vtp_thread_at(threads, i);

        for (int way = 0; way < WAYS && could_animate(thread); way++) {
            struct timer_source *source = find_source(animation, thread, way);

            if (source->times > 1)
                source->period = MAX(source->period, source->longest);
            any = any || source->times > 1;
        }
    }
    return any;
}

void vtp_animation_outlast_budget(struct vtp_animation *animation, const GArray *threads)
{
    if (own_repeated_timers(animation, threads))
        animation->endless = animation->outlasted = true;
}

void vtp_animation_accept_cycle(struct vtp_animation *animation, const GArray *threads)
{
    if (animation->cycled)
        own_repeated_timers(animation, threads);
}

bool vtp_animation_owns(const struct vtp_animation *animation, const struct vtp_thread *thread)
{
    for (int way = 0; way < WAYS && could_animate(thread); way++) {
        const struct timer_source *source = find_source(animation, thread, way);

        if (source && source->period >= 0 && thread->timer <= source->period + SLACK_MS)
            return true;
    }
    return false;
}

bool vtp_animation_hides_no_work(const struct vtp_animation *animation,
                                 const struct vtp_pty_pump *pump)
{
    return animation->endless &&
           (animation->outlasted || vtp_plain_edit_is_shown(&animation->edit, screen_of(pump)));
}
