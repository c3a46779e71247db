/* Output survives short writes, interruptions and a full pipe, and a loss is reported. */
#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tty/sink.h"

struct pipe_reader {
    GString *received;
    int calls;
    int error; /* given on every other call, or on every call if `always` */
    bool always;
    size_t most; /* bytes taken at once */
};

static struct vtc_sink sink;
static struct pipe_reader reader;

static ssize_t take(void *context, const void *bytes, size_t length)
{
    (void)context;
    if (reader.error && (++reader.calls % 2 || reader.always)) {
        errno = reader.error;
        return -1;
    }
    reader.calls += !reader.error;
    length = MIN(length, reader.most);
    g_string_append_len(reader.received, bytes, (gssize)length);
    return (ssize_t)length;
}

static int open_sink(void **state)
{
    (void)state;
    reader = (struct pipe_reader){.received = g_string_new(NULL), .most = SIZE_MAX};
    sink = (struct vtc_sink){.writer = take};
    return vtc_sink_reserve(&sink, 10) ? 0 : -1;
}

static int close_sink(void **state)
{
    (void)state;
    g_string_free(reader.received, TRUE);
    vtc_sink_release(&sink);
    return 0;
}

static void writes_once_and_only_when_flushed(void **state)
{
    (void)state;
    vtc_sink_put(&sink, "ab", 2);
    vtc_sink_fill(&sink, '-', 3);
    assert_int_equal(reader.calls, 0);
    assert_true(vtc_sink_flush(&sink));
    assert_true(vtc_sink_flush(&sink));
    assert_int_equal(reader.calls, 1);
    assert_string_equal(reader.received->str, "ab---");
}

static void outlasts_short_and_interrupted_writes(void **state)
{
    (void)state;
    reader.most = 3;
    const int errors[] = {EINTR, EAGAIN};
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++) {
        reader.error = errors[i];
        vtc_sink_put(&sink, "0123456789", 10);
        assert_true(vtc_sink_flush(&sink));
    }
    assert_string_equal(reader.received->str, "01234567890123456789");
}

static void reports_a_loss_once(void **state)
{
    (void)state;
    reader.always = true;
    const int errors[] = {EIO, EAGAIN, EINTR};
    for (size_t i = 0; i < G_N_ELEMENTS(errors); i++) {
        reader.error = errors[i];
        vtc_sink_put(&sink, "x", 1);
        assert_false(vtc_sink_flush(&sink));
        assert_true(vtc_sink_flush(&sink));
    }
}

static void gives_up_on_a_writer_that_takes_nothing(void **state)
{
    (void)state;
    reader.most = 0;
    vtc_sink_put(&sink, "x", 1);
    assert_false(vtc_sink_flush(&sink));
}

static void passes_on_more_than_it_holds(void **state)
{
    (void)state;
    g_autoptr(GString) text = g_string_new(NULL);
    for (int i = 0; i < 9999; i++)
        g_string_append_printf(text, "%d,", i);
    vtc_sink_put(&sink, text->str, text->len);
    assert_true(vtc_sink_flush(&sink));
    assert_string_equal(reader.received->str, text->str);
}

static void keeps_its_bytes_when_it_grows(void **state)
{
    (void)state;
    vtc_sink_put(&sink, "kept", 4);
    assert_true(vtc_sink_reserve(&sink, 100000));
    assert_true(vtc_sink_flush(&sink));
    assert_string_equal(reader.received->str, "kept");
}

static void waits_for_a_full_nonblocking_pipe(void **state)
{
    (void)state;
    const size_t total = 1 << 20;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    pid_t child = fork();
    if (child == 0) {
        close(ends[1]);
        char bytes[512];
        size_t count = 0;
        for (ssize_t n = 0; (n = read(ends[0], bytes, sizeof bytes)) > 0;)
            count += (size_t)n;
        _exit(count != total);
    }
    close(ends[0]);
    assert_int_equal(fcntl(ends[1], F_SETFL, O_NONBLOCK), 0);
    sink.writer = NULL;
    sink.fd = ends[1];
    assert_true(vtc_sink_reserve(&sink, total));
    vtc_sink_fill(&sink, 'x', total);
    assert_true(vtc_sink_flush(&sink));
    close(ends[1]);

    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, open_sink, close_sink)

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(writes_once_and_only_when_flushed),
        TEST(outlasts_short_and_interrupted_writes),
        TEST(reports_a_loss_once),
        TEST(gives_up_on_a_writer_that_takes_nothing),
        TEST(passes_on_more_than_it_holds),
        TEST(keeps_its_bytes_when_it_grows),
        TEST(waits_for_a_full_nonblocking_pipe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
