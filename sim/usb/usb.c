#include "sim/usb/usb.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "sim/usb/clock.h"
#include "sim/usb/launch.h"
#include "sim/usb/server.h"

struct session {
    struct usb_conditions conditions;
    struct bus bus;
    struct server server;
    struct launch_folder folder;
    uint64_t waiting_since; /* wall-clock microseconds; 0 when no reader is behind */
};

static uint64_t wall_microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

/* With the FPGA in reset there is nothing to clock. Time jumps to whatever the programmer is
 * waiting for, and otherwise follows the wall clock. */
static void serve_in_reset(struct session *session) {
    uint64_t due = server_next_due(&session->server);
    if (due != UINT64_MAX && due > session->bus.now)
        session->bus.now = due;
    uint64_t start = wall_microseconds();
    server_serve(&session->server, due == UINT64_MAX ? 10 : 0);
    session->bus.now += (wall_microseconds() - start) * USB_CLOCKS_PER_US;
}

/* Other gateware, or none, needs no simulation either, and runs in about real time. */
static void serve_without_gateware(struct session *session) {
    for (int clocks = 0; clocks < USB_CLOCKS_PER_MS; clocks += USB_MAX_CLOCKS)
        bus_step(&session->bus, NULL);
    server_serve(&session->server, 1);
}

/* A real board never waits. This is for runs whose result must not depend on how the processor is
 * shared between the simulator and the command. */
static bool should_wait_for_reader(struct session *session) {
    enum { PATIENCE_US = 2000000 };
    if (!session->conditions.patient || !bus_overrun_is_near(&session->bus)) {
        session->waiting_since = 0;
        return false;
    }
    if (!session->waiting_since)
        session->waiting_since = wall_microseconds();
    return wall_microseconds() - session->waiting_since < PATIENCE_US;
}

/* Returns the command's status, or -1 if the board stopped first. */
static int serve_command(struct session *session, const struct usb_board *board) {
    int status;
    while (!launch_has_ended(&status)) {
        if (bus_board_in_reset(&session->bus))
            serve_in_reset(session);
        else if (bus_gateware_is_absent(&session->bus))
            serve_without_gateware(session);
        else if (should_wait_for_reader(session))
            server_serve(&session->server, 1);
        else if (bus_step(&session->bus, board))
            server_serve(&session->server, 0);
        else
            return -1;
    }
    return status;
}

static int run_on_socket(struct session *session, char *const command[],
                         const struct usb_board *board, char *error, size_t error_size) {
    if (!server_open(&session->server, session->folder.socket, &session->bus)) {
        snprintf(error, error_size, "cannot listen at %s: %s", session->folder.socket,
                 strerror(errno));
        return -1;
    }
    bool started = launch_start(command, &session->folder, error, error_size);
    int status = started ? serve_command(session, board) : -1;
    server_close(&session->server);
    if (status >= 0)
        bus_report_misuse(&session->bus, stderr);
    else if (started)
        launch_stop();
    return status;
}

static bool save_flash(const struct session *session, char *error, size_t error_size) {
    const char *path = session->conditions.flash;
    const struct bus_port *port = session->bus.first_board;
    if (!*path || !port || flash_save(port->device.boot.flash, path))
        return true;
    snprintf(error, error_size, "cannot write %s: %s", path, strerror(errno));
    return false;
}

static int run_session(struct session *session, char *const command[],
                       const struct usb_board *board, char *error, size_t error_size) {
    if (!bus_init(&session->bus, &session->conditions, board->flash)) {
        snprintf(error, error_size, "out of memory");
        return -1;
    }
    if (!launch_make_folder(&session->folder, error, error_size))
        return -1;
    int status = run_on_socket(session, command, board, error, error_size);
    launch_remove_folder(&session->folder);
    return status >= 0 && save_flash(session, error, error_size) ? status : -1;
}

int usb_run_command(char *const command[], const char *conditions, const struct usb_board *board,
                    char *error, size_t error_size) {
    struct session *session = calloc(1, sizeof *session);
    snprintf(error, error_size, "%s", session ? "" : "out of memory");
    if (!session)
        return -1;
    int status = -1;
    if (usb_parse_conditions(conditions, &session->conditions, error, error_size))
        status = run_session(session, command, board, error, error_size);
    bus_free(&session->bus);
    free(session);
    return status;
}
