/* Every address starts with the token, and only a page from this very server may call it. Each
 * connection has a thread, so a request simply waits for its child. */
#include "studio/server/server.h"

#include "cli/system/decode.h"
#include "cli/system/json_input.h"
#include "driver/home.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <microhttpd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_REQUEST_BYTES = 20 << 20, MOST_CONNECTIONS = 32, IDLE_SECONDS = 120 };

static const char text_type[] = "text/plain; charset=utf-8";

typedef struct exchange {
    studio *self;
    struct MHD_Connection *connection;
    GByteArray *body;
} exchange;

static enum MHD_Result send_response(const exchange *x, unsigned status, const char *type,
                                     struct MHD_Response *response)
{
    if (!response)
        return MHD_NO;
    MHD_add_response_header(response, "Content-Type", type);
    if (status == MHD_HTTP_METHOD_NOT_ALLOWED)
        MHD_add_response_header(response, "Allow", "GET, HEAD, POST");
    MHD_add_response_header(response, "Cache-Control", "no-store");
    MHD_add_response_header(response, "Referrer-Policy", "same-origin");
    MHD_add_response_header(response, "X-Content-Type-Options", "nosniff");
    MHD_add_response_header(
        response, "Content-Security-Policy",
        "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; "
        "frame-ancestors 'none'; base-uri 'none'; form-action 'none'");
    const enum MHD_Result result = MHD_queue_response(x->connection, status, response);
    MHD_destroy_response(response);
    return result;
}

static enum MHD_Result send_text(const exchange *x, unsigned status, const char *type,
                                 const char *text)
{
    return send_response(
        x, status, type,
        MHD_create_response_from_buffer(strlen(text), (void *)text, MHD_RESPMEM_MUST_COPY));
}

static enum MHD_Result send_failure(const exchange *x, unsigned status, bcsg_outcome *outcome)
{
    const enum MHD_Result result =
        send_text(x, status, text_type, outcome->message ? outcome->message : "");
    free(outcome->message);
    return result;
}

static enum MHD_Result send_json(const exchange *x, json_object *answer)
{
    const enum MHD_Result result =
        send_text(x, MHD_HTTP_OK, "application/json",
                  json_object_to_json_string_ext(answer, JSON_C_TO_STRING_PLAIN));
    json_object_put(answer);
    return result;
}

/* ---- Who may ask ---- */

static bool is_own_host(const studio *self, const char *given, const char *scheme)
{
    static const char *const names[] = {"127.0.0.1", "localhost"};
    for (size_t i = 0; given && i < G_N_ELEMENTS(names); i++) {
        g_autofree char *own =
            g_strdup_printf(self->port == 80 ? "%s%s" : "%s%s:%u", scheme, names[i], self->port);
        if (g_ascii_strcasecmp(given, own) == 0)
            return true;
    }
    return false;
}

/* What follows the token, or NULL. The time that it takes tells nothing of the token. */
static const char *route_of(const exchange *x, const char *url)
{
    const char *origin = MHD_lookup_connection_value(x->connection, MHD_HEADER_KIND, "Origin");
    const char *host = MHD_lookup_connection_value(x->connection, MHD_HEADER_KIND, "Host");
    if (!is_own_host(x->self, host, "") || (origin && !is_own_host(x->self, origin, "http://")) ||
        strlen(url) < TOKEN_DIGITS + 2)
        return NULL;
    int difference = (url[0] ^ '/') | (url[TOKEN_DIGITS + 1] ^ '/');
    for (size_t i = 0; i < TOKEN_DIGITS; i++)
        difference |= url[i + 1] ^ x->self->token[i];
    return difference == 0 ? url + TOKEN_DIGITS + 2 : NULL;
}

/* ---- What may be asked ---- */

static enum MHD_Result answer_get(const exchange *x, const char *route)
{
    static const char *const assets[][3] = {
        {"", "index.html", "text/html; charset=utf-8"},
        {"studio.js", "studio.js", "text/javascript; charset=utf-8"},
        {"studio.css", "studio.css", "text/css; charset=utf-8"}};
    bcsg_outcome outcome = {0};
    if (g_str_equal(route, "file")) {
        json_object *state = read_document(&x->self->file, &outcome);
        return state ? send_json(x, state)
                     : send_failure(x, MHD_HTTP_UNPROCESSABLE_CONTENT, &outcome);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(assets); i++) {
        if (!g_str_equal(route, assets[i][0]))
            continue;
        g_autofree char *name = g_strconcat("share/bcsg/studio/", assets[i][1], NULL);
        g_autofree char *text = read_home_file(name, NULL, &outcome);
        return text ? send_text(x, MHD_HTTP_OK, assets[i][2], text)
                    : send_failure(x, MHD_HTTP_INTERNAL_SERVER_ERROR, &outcome);
    }
    return send_text(x, MHD_HTTP_NOT_FOUND, text_type, "there is no such page");
}

static enum MHD_Result answer_decode(const exchange *x)
{
    char fault[BCSG_DECODE_FAULT_SIZE];
    char *text = bcsg_decode(x->body->len ? (const char *)x->body->data : "", x->body->len, fault);
    const enum MHD_Result result = send_text(x, text ? MHD_HTTP_OK : MHD_HTTP_UNPROCESSABLE_CONTENT,
                                             text_type, text ? text : fault);
    free(text);
    return result;
}

static enum MHD_Result answer_save(const exchange *x, json_object *request)
{
    bcsg_outcome outcome = {0};
    bool has_changed = false;
    json_object *state = save_document(&x->self->file, request, &has_changed, &outcome);
    return state ? send_json(x, state)
                 : send_failure(x, has_changed ? MHD_HTTP_CONFLICT : MHD_HTTP_UNPROCESSABLE_CONTENT,
                                &outcome);
}

static enum MHD_Result answer_by_child(const exchange *x, const char *route, json_object *request)
{
    bcsg_outcome outcome = {0};
    const int socket =
        MHD_get_connection_info(x->connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    const int output = run_child(x->self->folder, route, request, socket, &outcome);
    struct stat status;
    if (output >= 0 && fstat(output, &status) == 0)
        return send_response(x, MHD_HTTP_OK, "application/octet-stream",
                             MHD_create_response_from_fd64((uint64_t)status.st_size, output));
    return send_failure(x,
                        outcome.status == BCSG_EXIT_USAGE ? MHD_HTTP_BAD_REQUEST
                                                          : MHD_HTTP_UNPROCESSABLE_CONTENT,
                        &outcome);
}

static enum MHD_Result answer_post(const exchange *x, const char *route)
{
    if (g_str_equal(route, "decode"))
        return answer_decode(x);
    bcsg_outcome outcome = {0};
    const guint length = x->body->len;
    g_byte_array_append(x->body, (const guint8 *)"", 1);
    json_object *request =
        bcsg_parse_json((const char *)x->body->data, length, "the request", 1, &outcome);
    if (!request)
        return send_failure(x, MHD_HTTP_BAD_REQUEST, &outcome);
    const enum MHD_Result result =
        g_str_equal(route, "save") ? answer_save(x, request) : answer_by_child(x, route, request);
    json_object_put(request);
    return result;
}

/* Called once for the headers, then for each part of the body, and then once more. */
static enum MHD_Result handle_request(void *context, struct MHD_Connection *connection,
                                      const char *url, const char *method, const char *version,
                                      const char *part, size_t *part_length, void **body)
{
    (void)version;
    const exchange x = {context, connection, *body};
    const char *route = route_of(&x, url);
    const char *length = MHD_lookup_connection_value(connection, MHD_HEADER_KIND, "Content-Length");
    if (!route)
        return send_text(&x, MHD_HTTP_FORBIDDEN, text_type,
                         "use the address that `bcsg studio` printed");
    if (length && g_ascii_strtoull(length, NULL, 10) > MOST_REQUEST_BYTES)
        return send_text(&x, MHD_HTTP_CONTENT_TOO_LARGE, text_type, "a request is at most 20 MiB");
    if (!x.body) {
        *body = g_byte_array_new();
        return MHD_YES;
    }
    if (*part_length > 0) {
        if (x.body->len + *part_length > MOST_REQUEST_BYTES)
            return MHD_NO;
        g_byte_array_append(x.body, (const guint8 *)part, (guint)*part_length);
        *part_length = 0;
        return MHD_YES;
    }
    if (g_str_equal(method, "POST"))
        return answer_post(&x, route);
    return g_str_equal(method, "GET") || g_str_equal(method, "HEAD")
               ? answer_get(&x, route)
               : send_text(&x, MHD_HTTP_METHOD_NOT_ALLOWED, text_type, "use GET or POST");
}

static void end_request(void *context, struct MHD_Connection *connection, void **body,
                        enum MHD_RequestTerminationCode why)
{
    (void)context;
    (void)connection;
    (void)why;
    if (*body)
        g_byte_array_unref(*body);
}

bool start_server(studio *self, uint16_t port, bcsg_outcome *outcome)
{
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t length = sizeof address;
    const int listener = socket(AF_INET, SOCK_STREAM, 0), yes = 1;
    if (listener < 0 || fcntl(listener, F_SETFD, FD_CLOEXEC) != 0 ||
        setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
        bind(listener, (struct sockaddr *)&address, length) != 0 ||
        listen(listener, MOST_CONNECTIONS) != 0 ||
        getsockname(listener, (struct sockaddr *)&address, &length) != 0)
        return bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot listen on port %u: %s", port,
                             g_strerror(errno));
    self->port = ntohs(address.sin_port);
    self->daemon = MHD_start_daemon(
        MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC, 0, NULL, NULL,
        handle_request, self, MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_NOTIFY_COMPLETED,
        end_request, NULL, MHD_OPTION_CONNECTION_LIMIT, (unsigned)MOST_CONNECTIONS,
        MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS, MHD_OPTION_END);
    return self->daemon || bcsg_cli_fail(outcome, BCSG_EXIT_FAULT, "cannot start the server");
}

/* It shuts each connection, which ends that one's child. */
void stop_server(studio *self)
{
    MHD_stop_daemon(self->daemon);
}
