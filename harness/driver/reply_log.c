/* Only Linux tells how often a process has written, whichever library or descriptor it used. */
#include "platform/extensions.h"

#include "reply_log.h"

#include <stdlib.h> /* defines __GLIBC__ */

/* Before glibc 2.28, pthread_atfork needs a library that the port may not be linked with. */
#if defined VTP_LINUX && defined __GNUC__ &&                                                       \
    (!defined __GLIBC__ || __GLIBC__ * 100 + __GLIBC_MINOR__ >= 228)
#include <fcntl.h>
#include <pthread.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    /* The numbers that the port's own files get must not depend on when this one is opened. */
    COUNTS_DESCRIPTOR = 60
};

static struct {
    struct vtp_reply_log *shared;
    int has_tried_counts;
    int counts;                /* the descriptor of /proc/self/io, or 0 */
    unsigned long long writes; /* the count as it should be if the port has added none */
} reply_log;

/* A child's writes are not in the count. */
static void stop_counting(void)
{
    reply_log.counts = 0;
}

void vtp_reply_log_attach(void)
{
    struct stat file;

    if (fstat(VTP_REPLY_LOG_DESCRIPTOR, &file) != 0 || file.st_size != sizeof *reply_log.shared)
        return;

    struct vtp_reply_log *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, VTP_REPLY_LOG_DESCRIPTOR, 0);
    (void)close(VTP_REPLY_LOG_DESCRIPTOR);
    if (shared != MAP_FAILED && shared->magic == VTP_REPLY_LOG_MAGIC &&
        pthread_atfork(stop_counting, NULL, NULL) == 0)
        reply_log.shared = shared;
}

/* 0 if it is not known. A session has written at least its first reply. */
static unsigned long long count_writes(void)
{
    static const char label[] = "syscw: ";
    char text[256] = {0};
    const char *at = NULL;

    if (reply_log.counts && pread(reply_log.counts, text, sizeof text - 1, 0) > 0)
        at = strstr(text, label);
    return at ? strtoull(at + sizeof label - 1, NULL, 10) : 0;
}

void vtp_reply_log_watch_writes(void)
{
    if (!reply_log.shared || reply_log.has_tried_counts)
        return;
    reply_log.has_tried_counts = 1;

    const int file = open("/proc/self/io", O_RDONLY);
    if (file < 0)
        return;

    const int moved = fcntl(file, F_DUPFD, COUNTS_DESCRIPTOR);
    (void)close(file);
    if (moved > 0)
        reply_log.counts = moved;
}

int vtp_reply_log_store(struct vtp_reply reply)
{
    const unsigned long long expected = reply_log.writes;
    const size_t value = strlen(reply.value) + 1, outputs = strlen(reply.outputs) + 1;
    struct vtp_reply_log *shared = reply_log.shared;

    reply_log.writes = count_writes();
    if (!reply_log.writes || reply_log.writes != expected ||
        1 + value + outputs > VTP_REPLY_LOG_TEXT_BYTES ||
        shared->stored - shared->taken >= VTP_REPLY_LOG_SLOTS)
        return 0;

    struct vtp_logged_reply *slot = &shared->slots[shared->stored % VTP_REPLY_LOG_SLOTS];
    slot->pty_replies = shared->pty_replies;
    slot->text[0] = (char)reply.answer;
    memcpy(slot->text + 1, reply.value, value);
    memcpy(slot->text + 1 + value, reply.outputs, outputs);
    __atomic_store_n(&shared->stored, shared->stored + 1, __ATOMIC_RELEASE);
    return 1;
}

void vtp_reply_log_note_pty_reply(void)
{
    if (reply_log.shared)
        reply_log.shared->pty_replies++;
}

void vtp_reply_log_note_own_write(void)
{
    reply_log.writes++;
}

#else

void vtp_reply_log_attach(void)
{
}

void vtp_reply_log_watch_writes(void)
{
}

int vtp_reply_log_store(struct vtp_reply reply)
{
    (void)reply;
    return 0;
}

void vtp_reply_log_note_pty_reply(void)
{
}

void vtp_reply_log_note_own_write(void)
{
}

#endif
