#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

void bench_fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_printerr("bench: %s\n", message);
    exit(EXIT_FAILURE);
}

/* ends[0] is for reading, or -1; ends[1] is the child's standard output. */
static void open_output(enum child_output output, int ends[2])
{
    ends[0] = ends[1] = -1;
    if (output == CHILD_TO_NULL) {
        ends[1] = open("/dev/null", O_WRONLY);
    } else if (output == CHILD_TO_PIPE) {
        if (pipe(ends) != 0)
            ends[1] = -1;
    } else {
        ends[0] = posix_openpt(O_RDWR | O_NOCTTY);
        const char *name = ends[0] >= 0 && grantpt(ends[0]) == 0 && unlockpt(ends[0]) == 0
                               ? ptsname(ends[0])
                               : NULL;
        ends[1] = name ? open(name, O_RDWR | O_NOCTTY) : -1;
    }
    if (ends[1] < 0)
        bench_fail("cannot open an output: %s", g_strerror(errno));
}

static G_NORETURN void become(struct child child, const int ends[2])
{
    int input = child.output == CHILD_TO_PTY ? ends[1] : open("/dev/null", O_RDONLY);
    if (input < 0 || dup2(input, STDIN_FILENO) < 0 || dup2(ends[1], STDOUT_FILENO) < 0)
        _exit(127);
    char *const *argv = (char *const *)child.argv;
    if (child.size.rows == 0)
        execv(argv[0], argv);
    else
        execve(argv[0], argv,
               (char *[]){g_strconcat("TERM=", child.term ? child.term : "xterm-256color", NULL),
                          g_strdup_printf("LINES=%d", child.size.rows),
                          g_strdup_printf("COLUMNS=%d", child.size.cols), NULL});
    _exit(127);
}

static void drain(int fd, GString *captured)
{
    char buffer[65536];
    ssize_t length = 0;
    while ((length = read(fd, buffer, sizeof buffer)) > 0 || (length < 0 && errno == EINTR))
        if (captured && length > 0)
            g_string_append_len(captured, buffer, length);
    close(fd);
}

static double seconds(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

struct usage child_run(struct child child)
{
    int ends[2];
    open_output(child.output, ends);
    gint64 start = g_get_monotonic_time();
    pid_t pid = fork();
    if (pid < 0)
        bench_fail("cannot fork: %s", g_strerror(errno));
    if (pid == 0)
        become(child, ends);
    close(ends[1]);
    if (ends[0] >= 0)
        drain(ends[0], child.captured);

    int status = 0;
    struct rusage usage;
    if (wait4(pid, &status, 0, &usage) != pid || !WIFEXITED(status) ||
        WEXITSTATUS(status) > (child.may_fail_checks ? 1 : 0))
        bench_fail("this failed: %s", g_strjoinv(" ", (char **)child.argv));
    return (struct usage){seconds(usage.ru_utime) + seconds(usage.ru_stime),
                          (double)(g_get_monotonic_time() - start) / 1e6,
                          (double)usage.ru_maxrss / 1024};
}
