#include "verdicts.h"

#include <stdlib.h>
#include <string.h>

static const json_t *named(const json_t *array, const char *name)
{
    for (size_t i = 0; i < json_array_size(array); i++) {
        const json_t *element = json_array_get(array, i);
        if (g_strcmp0(json_string_value(json_object_get(element, "name")), name) == 0)
            return element;
    }
    return NULL;
}

const json_t *report_entry(const char *report, const char *name)
{
    static GHashTable *parsed;
    if (!parsed)
        parsed = g_hash_table_new(NULL, NULL);
    if (!g_hash_table_contains(parsed, report))
        g_hash_table_insert(parsed, (char *)report, json_loads(report, 0, NULL));
    const json_t *entry =
        named(json_object_get(g_hash_table_lookup(parsed, report), "entries"), name);
    if (!entry)
        fail_msg("the report has no entry %s: %.200s", name, report);
    return entry;
}

static const json_t *entry_capability(const json_t *entry, const char *name)
{
    return named(json_object_get(entry, "capabilities"), name);
}

const char *verdict_of(const json_t *entry, const char *capability)
{
    const json_t *found = entry_capability(entry, capability);
    return found ? json_string_value(json_object_get(found, "verdict")) : "none";
}

const char *account_of(const json_t *entry, const char *capability)
{
    char *dump = json_dumps(entry_capability(entry, capability), 0);
    const char *text = text_format("%s", dump ? dump : "");
    free(dump);
    return text;
}

const char *warnings_of(const json_t *entry, const char *capability)
{
    const json_t *capabilities = json_object_get(entry, "capabilities");
    const char *text = "";
    for (size_t i = 0; i < json_array_size(capabilities); i++) {
        const json_t *each = json_array_get(capabilities, i);
        const json_t *warnings = json_object_get(each, "warnings");
        for (size_t k = 0; k < json_array_size(warnings); k++) {
            if (!capability || each == entry_capability(entry, capability))
                text = text_format("%s%s\n", text, json_string_value(json_array_get(warnings, k)));
        }
    }
    return text;
}

const char *failures_of(const json_t *entry)
{
    const json_t *capabilities = json_object_get(entry, "capabilities");
    g_autoptr(GList) names = NULL;
    for (size_t i = 0; i < json_array_size(capabilities); i++) {
        const char *name =
            json_string_value(json_object_get(json_array_get(capabilities, i), "name"));
        if (strcmp(verdict_of(entry, name), "fail") == 0)
            names = g_list_insert_sorted(names, (char *)name, (GCompareFunc)strcmp);
    }
    const char *joined = "";
    for (const GList *name = names; name; name = name->next)
        joined = text_format("%s%s%s", joined, *joined ? " " : "", (const char *)name->data);
    return joined;
}
