#include "child_support.h"

#include "emulator/known_faults.h"
#include "snapshot/snapshot.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

void start_at(struct vtp_emulator *emulator, int cols, int rows)
{
    vtp_emulator_start(emulator, &(struct vtp_emulator_setup){.size = {cols, rows}});
}

void write_text(struct vtp_emulator *emulator, const char *text)
{
    vtp_emulator_write(emulator, text, strlen(text));
}

static const char *unless_failed(const struct vtp_emulator *emulator, const char *text)
{
    const char *failure = vtp_emulator_failure(emulator);
    return text_format("%s", failure ? failure : text);
}

const char *screen_text(struct vtp_emulator *emulator)
{
    g_autoptr(GString) text = g_string_new(NULL);
    vtp_snapshot_print(text, vtp_emulator_screen(emulator), "");
    return unless_failed(emulator, text->str);
}

const char *replies_text(struct vtp_emulator *emulator)
{
    g_autoptr(GString) text = g_string_new(NULL);
    vtp_emulator_take_replies(emulator, text);
    return unless_failed(emulator, text->str);
}

const char *key_bytes(struct vtp_emulator *emulator, const char *name)
{
    g_autoptr(GString) text = g_string_new(NULL);
    struct vtp_event event = {.kind = VTP_EVENT_KEY};
    assert_true(vtp_input_parse_key(name, &event.key, NULL));
    const bool possible = vtp_emulator_input(emulator, &event, text);
    return unless_failed(emulator, possible ? text->str : "impossible");
}

void assert_faults_are_listed(struct vtp_emulator *emulator, const struct fault_sample *samples,
                              size_t count)
{
    static const struct vtp_emulator_setup setup = {.size = {10, 4}};
    g_autoptr(vtp_known_faults) faults =
        vtp_known_faults_shipped(vtp_emulator_name(emulator), NULL);

    assert_non_null(faults);
    for (const struct fault_sample *sample = samples; sample < samples + count; sample++) {
        if (sample->only_in && !g_str_has_prefix(vtp_emulator_version(emulator), sample->only_in))
            continue;

        g_autoptr(vtp_transcript) transcript = vtp_transcript_new();
        vtp_transcript_add_bytes(transcript, sample->bytes, strlen(sample->bytes));

        g_auto(vtp_departure) departure =
            vtp_departure_find(emulator, &setup, transcript, vtp_transcript_now(transcript));
        const char *reason = vtp_known_faults_find(faults, &departure);
        if (!reason || !strstr(reason, sample->reason))
            fail_msg("%s: %s: %s", sample->reason, departure.words ? departure.words : "no fault",
                     reason ? reason : "not listed");
    }
}

void assert_ends_when_killed(struct vtp_emulator *(*open_emulator)(void), const char *path)
{
    assert_int_equal(mkfifo(path, 0600), 0);
    struct pollfd held = {.fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC), .events = POLLIN};
    const pid_t owner = fork();
    if (owner == 0) {
        struct vtp_emulator *emulator = open_emulator();
        if (emulator)
            start_at(emulator, 10, 2);
        if (emulator && vtp_emulator_sync(emulator))
            (void)raise(SIGSTOP);
        _exit(1);
    }
    int status = 0;
    char byte = 0;
    assert_int_equal(waitpid(owner, &status, WUNTRACED), owner);
    assert_true(WIFSTOPPED(status));
    const bool was_held = read(held.fd, &byte, 1) < 0;
    kill(owner, SIGKILL);
    waitpid(owner, NULL, 0);
    assert_true(was_held);
    assert_int_equal(poll(&held, 1, 60 * 1000), 1);
    assert_int_equal(read(held.fd, &byte, 1), 0);
    close(held.fd);
}
