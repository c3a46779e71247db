#include "text.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define PICK(list) ((list)[text_random((int)(sizeof(list) / sizeof *(list)))])

enum {
    MAX_COLS = 1000,
    MAX_BYTES = 2 * MAX_COLS,
};

struct line {
    char *bytes;
    size_t length;
    int cols, limit;
};

static const char *const words[] = {
    "the",     "of",       "and",      "a",        "to",      "in",       "is",      "that",
    "it",      "for",      "with",     "as",       "was",     "on",       "not",     "by",
    "river",   "morning",  "letter",   "window",   "harbour", "quietly",  "between", "answered",
    "market",  "although", "distance", "engine",   "paper",   "without",  "garden",  "remember,",
    "station", "weather.", "followed", "northern", "bridge",  "question", "early",   "afterwards.",
    "She",     "They",     "nothing",  "carried",  "winter",  "village,", "light",   "understood",
};

static const char *const tokens[] = {
    "if (",      "count", " = ",    "next->", "size",  ", ",         "return ",
    "buffer[i]", " + 1",  "); ",    "NULL",   " && ",  "read_line(", "state.",
    "length",    " < ",   "const ", "char *", "error", " != ",       "0x7f",
};

static const char *const hanzi[] = {
    "的", "一", "是", "在", "不", "了", "有", "和", "人", "这", "中", "大", "为", "上", "个", "国",
    "東", "京", "駅", "天", "気", "の", "は", "を", "に", "で", "す", "ま", "、", "。", "한", "글",
};

static const char *const levels[] = {"INFO ", "INFO ", "INFO ", "DEBUG", "WARN ", "ERROR"};
static const char *const sources[] = {"http", "db.pool", "scheduler", "auth", "cache", "mailer"};

static char storage[TEXT_LINES * MAX_BYTES];
static const char *lines[TEXT_LINES];

int text_random(int limit)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (int)((state >> 32) * (uint64_t)limit >> 32);
}

/* Returns 0 once the line is full. */
static int append(struct line *line, const char *text, int cols)
{
    if (line->cols + cols > line->limit)
        return 0;
    size_t length = strlen(text);
    memcpy(line->bytes + line->length, text, length + 1);
    line->length += length;
    line->cols += cols;
    return 1;
}

static int append_ascii(struct line *line, const char *text)
{
    return append(line, text, (int)strlen(text));
}

static void append_words(struct line *line)
{
    while (append_ascii(line, PICK(words)) && append_ascii(line, " "))
        continue;
}

static void make_prose(struct line *line)
{
    int kind = text_random(8);
    if (kind < 2)
        line->limit = kind * text_random(line->limit);
    append_words(line);
}

static void make_code(struct line *line)
{
    line->limit = text_random(9) ? line->limit / 4 + text_random(line->limit * 5 / 8) : 0;
    for (int depth = text_random(4); depth > 0; depth--)
        append_ascii(line, "    ");
    while (append_ascii(line, PICK(tokens)))
        continue;
}

static void make_log(struct line *line, int number)
{
    char start[64];
    const char *level = PICK(levels);
    const char *source = PICK(sources);
    (void)snprintf(start, sizeof start, "09:%02d:%02d.%03d %s %s: ", number / 60, number % 60,
                   text_random(1000), level, source);
    line->limit -= text_random(line->limit / 2);
    append_ascii(line, start);
    append_words(line);
}

static void make_cjk(struct line *line)
{
    line->limit -= text_random(line->limit / 2);
    while (text_random(12) ? append(line, PICK(hanzi), 2) : append_ascii(line, PICK(words)))
        continue;
}

void text_prepare(enum text_kind kind, int cols)
{
    char *next = storage;
    for (int i = 0; i < TEXT_LINES; i++) {
        struct line line = {.bytes = next,
                            .length = 0,
                            .cols = 0,
                            .limit = (cols < MAX_COLS ? cols : MAX_COLS) - 1};
        *next = '\0';
        if (kind == TEXT_PROSE)
            make_prose(&line);
        else if (kind == TEXT_CODE)
            make_code(&line);
        else if (kind == TEXT_LOG)
            make_log(&line, i);
        else
            make_cjk(&line);
        lines[i] = next;
        next += line.length + 1;
    }
}

const char *text_line(int number)
{
    return lines[number % TEXT_LINES];
}
