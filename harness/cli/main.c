#include "base/cleanup.h"
#include "base/spelling.h"
#include "base/text.h"
#include "cli/commands.h"
#include "platform/host_locale.h"

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct command {
    const char *name;
    enum vtp_status (*run)(char **argv, GError **error);
    const char *summary;
} commands[] = {
    {"check", vtp_cli_check, "run scenarios: your own, or the conformance suite"},
    {"record", vtp_cli_record, "use a program by hand, and get a scenario"},
    {"compare", vtp_cli_compare, "run random programs on two ports and shrink each difference"},
    {"terminfo", vtp_cli_terminfo, "verify that a terminfo entry does what it claims"},
    {"render", vtp_cli_render, "show the screen that a stream of bytes leaves"},
    {"export", vtp_cli_export, "write a scenario as a stand-alone C program"},
    {"driver", vtp_cli_driver, "write the driver's source, to build it yourself"},
};

static void print_help(FILE *stream)
{
    (void)fputs("Usage: vtproof COMMAND [OPTION...]\n\n"
                "Checks what a terminal shows, and how it got there.\n\nCommands:\n",
                stream);
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
        (void)fprintf(stream, "  %-9s %s\n", commands[i].name, commands[i].summary);
    (void)fputs("\nExamples:\n"
                "  vtproof check tests/screens\n"
                "  vtproof check --port ncursesw\n"
                "  vtproof terminfo xterm-256color\n\n"
                "Exit status: 0 all passed, 1 a check failed, 2 bad usage or input, 3 could not "
                "run.\nSee 'vtproof COMMAND --help', vtproof(1) and vtproof(5).\n",
                stream);
}

static enum vtp_status run_command(char **argv, GError **error)
{
    struct vtp_spelling spelling = {.word = argv[0]};
    for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
        if (strcmp(argv[0], commands[i].name) == 0)
            return commands[i].run(argv, error);
        vtp_spelling_offer(&spelling, commands[i].name);
    }
    g_autofree char *hint = vtp_spelling_hint(&spelling);
    vtp_error_set(error, VTP_BAD_INPUT, "unknown command '%s'%s", argv[0],
                  *hint ? hint : "; see 'vtproof --help'");
    return VTP_BAD_INPUT;
}

static enum vtp_status dispatch(char **argv, GError **error)
{
    if (!argv[0]) {
        print_help(stderr);
        return VTP_BAD_INPUT;
    }
    if (strcmp(argv[0], "--version") == 0) {
        (void)puts("vtproof " VTPROOF_VERSION);
        return VTP_PASSED;
    }
    if (!g_strv_contains((const char *const[]){"--help", "-h", "help", NULL}, argv[0]))
        return run_command(argv, error);
    if (argv[1])
        return run_command((char *[]){argv[1], "--help", NULL}, error);
    print_help(stdout);
    return VTP_PASSED;
}

/* At exit, because GLib exits by itself after --help. */
static void check_standard_output(void)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return;
    (void)fprintf(stderr, "vtproof: cannot write to standard output: %s\n", g_strerror(errno));
    _exit(VTP_CANNOT_RUN);
}

static void do_nothing(int signal_number)
{
    (void)signal_number;
}

static void prepare_process(void)
{
    /* With a standard stream closed, the next file to be opened would take its place. */
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        if (fcntl(fd, F_GETFD) < 0)
            open("/dev/null", O_RDONLY);
    }
    /* A failed write becomes an error. Unlike SIG_IGN, a handler is not passed on by exec. */
    const struct sigaction carry_on = {.sa_handler = do_nothing};
    sigaction(SIGPIPE, &carry_on, NULL);
    sigaction(SIGXFSZ, &carry_on, NULL);
    /* Children could not be waited for if our parent ignored this. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    vtp_cleanup_install();
    (void)setlocale(LC_CTYPE, vtp_host_utf8_locale());
    (void)atexit(check_standard_output);
}

int main(int argc, char **argv)
{
    prepare_process();
    g_autoptr(GError) error = NULL;
    const enum vtp_status status = dispatch(argv + (argc > 0), &error);
    if (!error)
        return (int)status;
    g_autoptr(GString) message = g_string_new("vtproof: ");
    vtp_text_append_visible_lines(message, g_strchomp(error->message));
    (void)fprintf(stderr, "%s\n", message->str);
    return (int)vtp_error_status(error);
}
