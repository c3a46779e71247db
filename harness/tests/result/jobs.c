#include "support.h"

#include "base/error.h"
#include "result/jobs.h"
#include "snapshot/screen.h"
#include "terminal/effect.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    TASKS = 40,
    ODD_TASK = 7,
    ODD_STEP = 12
};

struct job_log {
    bool (*odd_work)(struct vtp_result *result, GError **error);
    GPtrArray *delivered;
};

static bool work(void *context, size_t task, GPtrArray *results, GError **error)
{
    const struct job_log *trial = context;
    g_ptr_array_add(results, vtp_result_new(text_format("task %zu", task)));
    if (task != ODD_TASK)
        return true;
    vtp_jobs_step(ODD_STEP, 0);
    return trial->odd_work(results->pdata[0], error);
}

static struct vtp_result *lost(void *context, size_t task, int step, const char *cause)
{
    (void)context;
    struct vtp_result *result = vtp_result_new(text_format("task %zu", task));
    vtp_result_set_verdict(result, VTP_VERDICT_FAIL, "step %d %s", step, cause);
    return result;
}

static bool deliver(void *context, size_t task, GPtrArray *results, GError **error)
{
    (void)error;
    const struct job_log *trial = context;
    assert_int_equal(task, trial->delivered->len);
    assert_int_equal(results->len, 1);
    g_ptr_array_add(trial->delivered, g_ptr_array_steal_index(results, 0));
    return true;
}

/* Returns the odd task's result, having checked that all the others came, in order. */
static struct vtp_result *run_with(bool (*odd_work)(struct vtp_result *, GError **), int workers,
                                   GError **error)
{
    g_autoptr(GPtrArray) delivered = vtp_result_array_new();
    struct job_log trial = {odd_work, delivered};
    const bool done =
        vtp_jobs_run(&(struct vtp_jobs){TASKS, workers, &trial, work, NULL, lost, deliver}, error);
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
    if (!done)
        return NULL;
    assert_int_equal(delivered->len, TASKS);
    for (guint i = 0; i < TASKS; i++)
        assert_string_equal(((struct vtp_result *)delivered->pdata[i])->name,
                            text_format("task %u", i));
    return g_ptr_array_steal_index(delivered, ODD_TASK);
}

static bool fill_everything(struct vtp_result *result, GError **error)
{
    (void)error;
    struct vtp_finding *finding = vtp_result_add_finding(result, true, "message");
    finding->line = 3;
    finding->source = g_strdup("source");
    /* Larger than a pipe holds. */
    finding->actual = vtp_screen_new((struct vtp_size){200, 60});
    vtp_screen_edit(finding->actual, 59, 199)->chars[0] = 'z';
    finding->bytes = g_bytes_new("", 0);
    vtp_result_add_detail(finding, "label", "text");
    struct vtp_frame *frame = vtp_result_add_frame(result);
    frame->bytes = g_bytes_new("a\0b", 3);
    frame->effects = g_array_new(FALSE, FALSE, sizeof(struct vtp_effect));
    g_array_append_vals(frame->effects, &(struct vtp_effect){.amount = 5}, 1);
    result->rule = g_strdup("rule");
    result->bytes = 99;
    return true;
}

static void test_results_arrive_whole_and_in_order(void **state)
{
    (void)state;
    for (int workers = 1; workers <= 5; workers += 2) {
        g_autoptr(vtp_result) result = run_with(fill_everything, workers, NULL);
        assert_int_equal(result->verdict, VTP_VERDICT_NOTE);
        assert_string_equal(result->rule, "rule");
        assert_null(result->port);
        assert_int_equal(result->bytes, 99);

        const struct vtp_finding *finding = result->findings->pdata[0];
        assert_true(finding->advisory);
        assert_int_equal(finding->line, 3);
        assert_string_equal(finding->message, "message");
        assert_string_equal(((struct vtp_detail *)finding->details->pdata[0])->text, "text");
        assert_null(finding->expected);
        assert_int_equal(vtp_screen_cell(finding->actual, 59, 199)->chars[0], 'z');
        assert_int_equal(g_bytes_get_size(finding->bytes), 0);

        const struct vtp_frame *frame = result->frames->pdata[0];
        assert_memory_equal(g_bytes_get_data(frame->bytes, NULL), "a\0b", 3);
        assert_int_equal(g_array_index(frame->effects, struct vtp_effect, 0).amount, 5);
    }
}

static bool get_killed(struct vtp_result *result, GError **error)
{
    (void)result, (void)error;
    return raise(SIGKILL) == 0;
}

static bool quit(struct vtp_result *result, GError **error)
{
    (void)result, (void)error;
    _exit(0);
}

static bool hang(struct vtp_result *result, GError **error)
{
    (void)result, (void)error;
    vtp_jobs_step(ODD_STEP, 1);
    return pause() == 0;
}

static void test_a_lost_worker_costs_one_task(void **state)
{
    (void)state;
    g_autoptr(vtp_result) killed = run_with(get_killed, 1, NULL);
    assert_string_equal(killed->reason, "step 12 was killed by signal 9 (Killed)");
    g_autoptr(vtp_result) exited = run_with(quit, 2, NULL);
    assert_string_equal(exited->reason, "step 12 exited with status 0");
    g_autoptr(vtp_result) hung = run_with(hang, 2, NULL);
    assert_string_equal(hung->reason, "step 12 did not finish within 1 s");
}

static bool refuse(struct vtp_result *result, GError **error)
{
    (void)result;
    return vtp_error_set(error, VTP_BAD_INPUT, "no good");
}

static void test_an_error_ends_the_run(void **state)
{
    (void)state;
    g_autoptr(GError) error = NULL;
    assert_null(run_with(refuse, 3, &error));
    assert_int_equal(error->code, VTP_BAD_INPUT);
    assert_string_equal(error->message, "no good");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_results_arrive_whole_and_in_order),
        cmocka_unit_test(test_a_lost_worker_costs_one_task),
        cmocka_unit_test(test_an_error_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
