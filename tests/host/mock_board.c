#include "tests/host/mock_board.h"

#include "host/control/settings.h"
#include "tests/support/test.h"

#include <string.h>

enum { LINE_CLOCKS = 1716, FRAME_LINES = 525, CAPTURE_LINES = 34 };

uint32_t next_random(uint64_t *seed) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(*seed >> 32);
}

uint8_t mock_sample(uint64_t clock) {
    uint64_t at = clock % LINE_CLOCKS, line = clock / LINE_CLOCKS % FRAME_LINES;
    if (at < 127) /* 0H falls most of a sample after the position that the board reports */
        return at == 0 ? 100 : at == 1 ? 76 : 64;
    if (at >= 143 && at < 211)
        return (uint8_t)lround(100 - 18 * sin(2 * M_PI * (double)(clock % 264) * 35 / 264));
    return (uint8_t)(at >= 260 && at < 1660 ? 110 + line % 80 : 100);
}

void mock_init(mock_board *board) {
    *board = (mock_board){.version = BP_PROTOCOL_VERSION};
    uint32_t *registers = board->registers;
    for (size_t i = 0; bp_setting_at(i); i++)
        registers[bp_setting_at(i)->address] = bp_initial_word(bp_setting_at(i));
    registers[BP_REG_identity] = 0x42504348;
    registers[BP_REG_revision] = BP_REVISION;
    registers[BP_REG_active_norm] = registers[BP_REG_input_norm] = BP_NORM_NTSC * BP_ONE;
    registers[BP_REG_signal] = registers[BP_REG_hlock] = registers[BP_REG_vlock] = BP_ONE;
    registers[BP_REG_line_period] = LINE_CLOCKS * BP_ONE;
    registers[BP_REG_field_halves] = FRAME_LINES * BP_ONE;
}

/* Passes one byte over the link, giving none, one or two. */
static size_t carry(mock_board *board, uint8_t byte, uint8_t *out) {
    out[0] = out[1] = byte;
    if (next_random(&board->seed) % 1000 >= board->damage_per_mille)
        return 1;
    size_t count = next_random(&board->seed) % 3;
    if (count == 1)
        out[0] ^= (uint8_t)(1U << next_random(&board->seed) % 8);
    return count;
}

static void obey(mock_board *board) {
    uint64_t body = 0; /* the first 56 bits: the fields, and two bits of the CRC */
    for (size_t i = 0; i < 8; i++)
        body = body << 7 | (board->command[i] & 0x7FU);
    bp_command command = {(unsigned)(body >> 52), body >> 50 & 3U, body >> 44 & 63U,
                          body >> 34 & 1023U, (uint32_t)(body >> 2)};
    uint8_t intact[BP_COMMAND_BYTES];
    bp_encode_command(&command, intact);
    if (memcmp(intact, board->command, sizeof intact) != 0)
        return;
    if (command.version != board->version)
        command = (bp_command){0, BP_OP_READ, command.tag, BP_REG_identity, 1U << 16};
    board->answering = command;
    board->replies_left = command.operation == BP_OP_WRITE ? 1 : command.data >> 16;
    board->next = command.operation == BP_OP_SAMPLES ? command.data & 0xFFFFU : command.address;
    if (command.operation == BP_OP_WRITE && command.address < BP_WRITABLE_REGISTERS) {
        board->registers[command.address] = command.data;
        board->writes++;
    }
}

static bp_result mock_write(void *context, const uint8_t *bytes, size_t count, bp_error *error) {
    (void)error;
    mock_board *board = context;
    for (size_t i = 0; i < count; i++) {
        uint8_t arrived[2];
        for (size_t n = carry(board, bytes[i], arrived); n > 0; n--) {
            if (arrived[0] & 0x80U)
                board->command_bytes = 0;
            if (board->command_bytes == BP_COMMAND_BYTES)
                continue;
            board->command[board->command_bytes++] = arrived[0];
            if (board->command_bytes == BP_COMMAND_BYTES)
                obey(board);
        }
    }
    return BP_OK;
}

static void put(uint8_t *bytes, uint64_t value, int count) {
    for (int i = 0; i < count; i++)
        bytes[i] = (uint8_t)(value >> 8 * (count - 1 - i));
}

static bp_frame make_reply(mock_board *board) {
    bp_frame frame = {board->version, BP_FRAME_REGISTERS, board->answering.tag, {0}};
    board->replies_left--;
    put(frame.payload, board->next, 2);
    if (board->answering.operation != BP_OP_SAMPLES) {
        put(frame.payload + 4, board->registers[board->next++ % 1024], 4);
        put(frame.payload + 8, board->registers[board->next++ % 1024], 4);
        return frame;
    }
    frame.kind = BP_FRAME_SAMPLES;
    uint64_t start = board->captured_line * LINE_CLOCKS;
    for (int i = 0; i < BP_SAMPLES_PER_FRAME; i++) /* positions are the clock plus one */
        frame.payload[2 + i] = mock_sample(start + (uint16_t)(board->next++ - start - 1));
    return frame;
}

static bp_frame make_record(const mock_board *board) {
    bp_frame frame = {board->version, BP_FRAME_RECORD, board->line % BP_TAGS, {0}};
    put(frame.payload, (board->line % FRAME_LINES + 1) | 1U << 10, 2);
    put(frame.payload + 2, board->line * LINE_CLOCKS * 256, 4);
    return frame;
}

static void run_line(mock_board *board) {
    uint32_t *registers = board->registers, *state = &registers[BP_REG_scope_state];
    unsigned number = (unsigned)(++board->line % FRAME_LINES) + 1;
    if (number == 1 && registers[BP_REG_norm])
        registers[BP_REG_active_norm] = registers[BP_REG_norm];
    uint32_t wanted = registers[BP_REG_scope_line];
    if (*state == BP_ONE && (wanted == 0 || wanted == number * BP_ONE)) {
        *state = 2 * BP_ONE;
        board->captured_line = board->line;
        registers[BP_REG_scope_start] = (uint32_t)(board->line * LINE_CLOCKS + 1) << 16;
    }
    if (*state == 2 * BP_ONE && board->line == board->captured_line + CAPTURE_LINES)
        *state = 3 * BP_ONE;
}

static size_t send(mock_board *board, bp_frame frame, uint8_t *out) {
    uint8_t bytes[BP_FRAME_BYTES];
    size_t count = 0;
    bp_encode_frame(&frame, bytes);
    for (size_t i = 0; i < sizeof bytes && !board->silent; i++)
        count += carry(board, bytes[i], out + count);
    return count;
}

/* Each read takes one line. */
static bp_result mock_read(void *context, uint8_t *bytes, size_t capacity, size_t *count,
                           uint32_t timeout_us, bp_error *error) {
    (void)timeout_us;
    (void)error;
    mock_board *board = context;
    require(capacity > 4 * (size_t)BP_FRAME_BYTES);
    if (board->lines_unread)
        board->replies_left = 0;
    board->line += board->lines_unread;
    board->lines_unread = 0;
    run_line(board);
    bool locked = board->line < board->unlock_from_line || board->line >= board->unlock_to_line;
    bool recording = board->registers[BP_REG_records] && locked;
    *count = 0;
    if (recording && !(board->drop_every && board->line % board->drop_every == 0))
        *count += send(board, make_record(board), bytes);
    if (board->replies_left && (!recording || board->line % 6 == 0))
        *count += send(board, make_reply(board), bytes + *count);
    return BP_OK;
}

static uint64_t mock_now_us(void *context) {
    return ((const mock_board *)context)->line * LINE_CLOCKS / 27;
}

bp_transport mock_transport(mock_board *board) {
    return (bp_transport){
        .context = board, .write = mock_write, .read = mock_read, .now_us = mock_now_us};
}

bp_device *mock_open(mock_board *board) {
    bp_transport transport = mock_transport(board);
    bp_device *device;
    require(bp_open_transport(&transport, &device, NULL) == BP_OK);
    return device;
}
