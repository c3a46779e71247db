/* The HTML report in Chromium. A script added to the page acts as a reader and notes what shows. */
#include "support.h"

#include <stdbool.h>
#include <string.h>
#include <unistd.h>

static const char scrolling[] =
    "size 32x4\n"
    "addstr(\"the first line of the text\\nthe second one, which goes\\n"
    "a third that has to move up\")\n"
    "refresh()\n"
    "idlok(stdscr, %s)\n"
    "move(1, 0)\n"
    "deleteln()\n"
    "refresh()\n"
    "must not clear\n";

static const char failing[] = "size 40x2\n"
                              "start_color()\n"
                              "use_default_colors()\n"
                              "init_pair(1, COLOR_RED, COLOR_BLUE)\n"
                              "addstr(\"</script><img src=x onerror=say(1)>\")\n"
                              "mvaddch(1, 0, 'c' | COLOR_PAIR(1))\n"
                              "addstr(\"漢|\")\n"
                              "refresh()\n"
                              "screen\n"
                              "  |</script><img src=x onerror=say(2)>     |\n"
                              "  |c漢|                                    |\n"
                              "  style 1,0 fg=red bg=blue\n";

static const char reader[] =
    "<script>const said = [];"
    "const say = (...words) => said.push(...words);"
    "const all = (selector, root = document) =>"
    "  [...root.querySelectorAll(selector)].filter((part) => part.checkVisibility());"
    "const press = (key) =>"
    "  document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));"
    "const card = () => document.activeElement.closest('.card');"
    "try { %s } catch (error) { say(error); }"
    "document.documentElement.textContent = `[[${said.join(';')}]]`;</script>";

static const char *page;

static int write_page(void **state)
{
    (void)state;
    const char *dir = scratch_dir();
    scratch_file(dir, "failing.vt", failing);
    scratch_file(dir, "off.vt", text_format(scrolling, "FALSE"));
    scratch_file(dir, "on.vt", text_format(scrolling, "TRUE"));
    assert_status(
        run_vtproof(dir, "check", "--term", "xterm-256color", "--html", "report.html", "."), 1);
    page = file_text(text_format("%s/report.html", dir));
    return 0;
}

static const char *read_page(const char *script, bool dark)
{
    g_autofree char *chromium = g_find_program_in_path("chromium");
    if (!chromium) {
        print_message("chromium is not on PATH\n");
        skip();
    }
    const char *dir = scratch_dir();
    const char *path =
        scratch_file(dir, "page.html", text_format("%s%s", page, text_format(reader, script)));
    const struct run run = run_command(
        dir, text_format("HOME=%s", dir), chromium, "--headless", "--disable-gpu", "--disable-quic",
        "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
        text_format("--user-data-dir=%s/profile", dir),
        text_format("--blink-settings=preferredColorScheme=%d", !dark), "--dump-dom",
        text_format("file://%s", path), geteuid() == 0 ? "--no-sandbox" : NULL);
    assert_status(run, 0);
    assert_contains(run.out, "[[");
    return strstr(run.out, "[[");
}

static void test_the_keyboard_filters_and_steps(void **state)
{
    (void)state;
    static const char script[] =
        "say(all('.card').length); press('f'); say(all('.card').length); press('f');"
        "press('j'); press('j'); press('ArrowLeft'); press('ArrowLeft');"
        "say(card().id, card().querySelector('output').textContent, all('.frame', card()).length);"
        "press('ArrowRight'); say(card().querySelector('output').textContent);"
        "press('/'); document.activeElement.value = 'OFF';"
        "document.activeElement.dispatchEvent(new Event('input', {bubbles: true}));"
        "say(all('.card').length);";
    assert_contains(read_page(script, false), "[[3;1;r2;Step 1 of 2;1;Step 2 of 2;1]]");
}

static void test_scrolling_and_redrawing_look_different(void **state)
{
    (void)state;
    static const char script[] = "const has = (mark) => all(`.screen .${mark}`, card()).length > 0;"
                                 "press('j');"
                                 "for (const name of ['off', 'on']) { press('j'); say(name, "
                                 "has('painted'), has('scrolled')); }";
    assert_contains(read_page(script, false), "[[off;true;false;on;false;true]]");
}

static void test_screens_keep_their_text_colors_and_columns(void **state)
{
    (void)state;
    static const char script[] =
        "const [expected, actual] = all('.finding .screen');"
        "const [top, bottom] = actual.children;"
        "say(top.textContent.startsWith('<' + '/script><img src=x'), document.images.length);"
        "say(all('.differs', expected)[0].textContent, all('.differs', actual)[0].textContent);"
        "const style = getComputedStyle(bottom.firstChild); say(style.color, "
        "style.backgroundColor);"
        "const cell = bottom.firstChild.getBoundingClientRect();"
        "const bar = bottom.children[2].getBoundingClientRect();"
        "say(Math.round((bar.left - cell.left) / cell.width));"
        "say(document.querySelectorAll('[src], link, [href]:not([href^=\"#\"])').length);";
    assert_contains(read_page(script, false), "[[true;0;2;1;rgb(205, 0, 0);rgb(0, 0, 238);3;0]]");
}

static void test_the_page_follows_light_and_dark(void **state)
{
    (void)state;
    static const char script[] = "say(getComputedStyle(document.body).backgroundColor);";
    assert_contains(read_page(script, false), "[[rgb(255, 255, 255)]]");
    assert_contains(read_page(script, true), "[[rgb(21, 24, 29)]]");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_the_keyboard_filters_and_steps),
        cmocka_unit_test(test_scrolling_and_redrawing_look_different),
        cmocka_unit_test(test_screens_keep_their_text_colors_and_columns),
        cmocka_unit_test(test_the_page_follows_light_and_dark),
    };
    return cmocka_run_group_tests(tests, write_page, NULL);
}
