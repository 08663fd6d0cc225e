/* Saving is in UTF-8, with the line ends that the file had. The file is compared with what the page
 * last saw of it at the latest moment, just before the new one takes its place. */
#include "studio/server/document.h"

#include "cli/system/decode.h"
#include "cli/system/files.h"
#include "cli/system/json_input.h"
#include "front/diagnostics.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct snapshot {
    char *bytes; /* NULL where there is no file */
    size_t length;
    char *version;
} snapshot;

static void free_snapshot(snapshot *seen)
{
    free(seen->bytes);
    g_free(seen->version);
}

static bool take_snapshot(const char *path, snapshot *seen, bcsg_outcome *outcome)
{
    struct stat status;
    const int error = stat(path, &status) == 0 ? 0 : errno;
    *seen = (snapshot){NULL, 0, NULL};
    if (error == 0 && !S_ISREG(status.st_mode))
        return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s is not a plain file", path);
    if (error != ENOENT &&
        !(seen->bytes = bcsg_read_file(path, SOURCE_MAX_BYTES >> 20, &seen->length, outcome)))
        return false;
    seen->version = seen->bytes ? g_compute_checksum_for_data(
                                      G_CHECKSUM_SHA256, (const guchar *)seen->bytes, seen->length)
                                : g_strdup("");
    return true;
}

static json_object *state_of(const char *path, const char *text, const char *version)
{
    json_object *state = json_object_new_object();
    g_autofree char *shown = path ? g_utf8_make_valid(path, -1) : NULL;
    json_object_object_add(state, "path", shown ? json_object_new_string(shown) : NULL);
    json_object_object_add(state, "text", json_object_new_string(text));
    json_object_object_add(state, "version", json_object_new_string(version));
    return state;
}

json_object *read_document(const document *file, bcsg_outcome *outcome)
{
    snapshot seen;
    if (!file->path)
        return state_of(NULL, file->piped ? file->piped : "", "");
    if (!take_snapshot(file->path, &seen, outcome))
        return NULL;
    char fault[BCSG_DECODE_FAULT_SIZE];
    char *text = bcsg_decode(seen.bytes ? seen.bytes : "", seen.length, fault);
    json_object *state = text ? state_of(file->path, text, seen.version) : NULL;
    if (!text)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s: %s", file->path, fault);
    free(text);
    free_snapshot(&seen);
    return state;
}

bool open_document(document *file, const char *operand, bcsg_outcome *outcome)
{
    if (!operand)
        return true;
    if (g_str_equal(operand, "-"))
        return (file->piped = bcsg_read_text_file(operand, SOURCE_MAX_BYTES >> 20, outcome)) !=
               NULL;
    g_autofree char *here = g_get_current_dir();
    file->path =
        g_path_is_absolute(operand) ? g_strdup(operand) : g_build_filename(here, operand, NULL);
    json_object *state = read_document(file, outcome);
    json_object_put(state);
    return state &&
           (g_file_test(file->path, G_FILE_TEST_EXISTS) || bcsg_file_check(file->path, outcome));
}

void close_document(document *file)
{
    g_free(file->path);
    free(file->piped);
}

static json_object *replace_document(const char *path, const char *text, const char *version,
                                     bool *has_changed, bcsg_outcome *outcome)
{
    snapshot before, now = {NULL, 0, NULL};
    if (!take_snapshot(path, &before, outcome))
        return NULL;
    g_autoptr(GString) bytes = g_string_new(text);
    if (before.bytes && g_strstr_len(before.bytes, (gssize)before.length, "\r\n"))
        g_string_replace(bytes, "\n", "\r\n", 0);
    bcsg_file written = {0};
    bool is_saved = bcsg_file_open(&written, path, BCSG_DATA_MODE, outcome);
    written.is_durable = true;
    if (is_saved)
        bcsg_file_write(&written, bytes->str, bytes->len);
    is_saved = is_saved && bcsg_file_close(&written, outcome) && take_snapshot(path, &now, outcome);
    /* A file that has gone holds nothing to lose. */
    *has_changed = is_saved && now.bytes && !g_str_equal(now.version, version);
    if (*has_changed)
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s has changed on disk, so it was not overwritten",
                      path);
    is_saved = is_saved && !*has_changed && bcsg_file_commit(&written, outcome);
    bcsg_file_discard(&written);
    free_snapshot(&before);
    free_snapshot(&now);
    g_autofree char *saved =
        g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)bytes->str, bytes->len);
    return is_saved ? state_of(path, text, saved) : NULL;
}

json_object *save_document(document *file, json_object *request, bool *has_changed,
                           bcsg_outcome *outcome)
{
    json_object *text = bcsg_json_member(request, "text", json_type_string);
    json_object *version = bcsg_json_member(request, "version", json_type_string);
    const size_t length = text ? (size_t)json_object_get_string_len(text) : 0;
    const char *refusal = !file->path                 ? "the studio was not started on a file"
                          : !text || !version         ? "saving takes a text and a version"
                          : length > SOURCE_MAX_BYTES ? "the text is larger than a grammar may be"
                          : !g_utf8_validate_len(json_object_get_string(text), length, NULL)
                              ? "the text holds what is not text"
                              : NULL;
    if (refusal) {
        bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "%s", refusal);
        return NULL;
    }
    g_mutex_lock(&file->saving);
    json_object *state = replace_document(file->path, json_object_get_string(text),
                                          json_object_get_string(version), has_changed, outcome);
    g_mutex_unlock(&file->saving);
    return state;
}
