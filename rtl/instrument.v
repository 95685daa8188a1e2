// The whole instrument, between the board's pin registers: receiver, output path and link, and the
// sequencer that does their per-line arithmetic. docs/architecture.md has the diagram.
`default_nettype none
module instrument #(
    parameter [0:0] FRAME = 1'b0,   // the image for mode=frame
    parameter [0:0] LOOP  = !FRAME  // with the self-test's loop from output to input
) (
    input  wire       clk,      // 27 MHz
    input  wire       power_on, // the reset before the program is loaded
    input  wire [7:0] adc,      // offset binary, 128 codes per volt
    input  wire       uart_rx,
    input  wire       button,
    input  wire       unfiltered,  // 1 only on the simulator's ideal board
    output wire [9:0] dac,      // 704 codes per volt, blanking at 320
    output wire [3:0] pins,     // switch, burst gate, blanking, sync
    output wire       uart_tx,
    output wire [1:0] leds,     // red, green; both if the program is missing or damaged
    output wire       flash_select,
    output wire       flash_pulse,  // one period of the clock that both memories have
    output wire       flash_out,
    input  wire       flash_in,
    output wire       psram_burst,  // two periods of it. The green LED's pin is the PSRAM's select
    output wire       psram_drive,
    output wire [7:0] psram_out,    // in a burst, the upper four bits go first
    input  wire [7:0] psram_in,
    output wire       reboot        // into the other image
);
    `include "flag.vh"
    `include "ports.vh"

    reg [15:0] now;  // every time in the design is a reading of this counter
    reg signed [7:0] sample;
    reg [31:0] read_data;
    reg [1:0] lights;
    reg loopback, hold_store, button_synced, reading_header;

    wire rewind, load, load_last, loaded, load_failed, running;
    wire [15:0] load_word;
    wire loader_select, loader_out, port_select, port_pulse, port_out, flash_bit;
    wire psram_taken, word_select, word_drive, page_drive;
    wire [7:0] page_out;
    wire [15:0] header;
    wire reset = !running;

    wire write, write_cue, line_switch, overrun, late_cue;
    wire [4:0] read_port, write_port;
    wire [9:0] half_line_count;
    wire [12:0] key_miss;
    wire [13:0] history_address;
    wire [15:0] history_level, history_carrier, pulse_time, angle, magnitude, store_pair;
    wire [31:0] write_data, line_start, key_times, receiver_flags, link_flags;
    wire [53:0] command;
    wire signed [7:0] lowest;

    // The self-test loop scales by 3/16, where the converters would give 2/11.
    wire [11:0] looped = {2'b00, dac} + {1'b0, dac, 1'b0};
    wire unused_looped = &looped[3:0];
    wire bus_taken = psram_taken || flash_select;
    wire clear = write && write_port == CLEAR;

    assign flash_select = loader_select || (port_select && running);
    assign flash_pulse  = loader_select || port_pulse || running && write && write_port == PSRAM_OUT;
    assign flash_out    = loader_out || port_out;

    assign psram_drive = word_drive || page_drive;
    assign psram_out   = psram_burst ? page_out : {2{write_data[31:28]}};
    assign leds        = {lights[1] || load_failed, word_select || psram_burst};

    wire [31:0] flags = receiver_flags | link_flags | `FLAG(CHAIN_SWITCH, line_switch) |
                        `FLAG(STORE_OVERRUN, overrun) | `FLAG(CUE_LATE, late_cue) |
                        `FLAG(BUTTON, button_synced) | `FLAG(UNFILTERED, unfiltered);

    always @(posedge clk) begin
        now           <= reset ? 16'd0 : now + 16'd1;
        sample        <= (loopback && LOOP ? looped[11:4] : adc) ^ 8'h80;
        button_synced <= button;
        if (write && write_port == INDICATORS)
            {hold_store, loopback, lights} <= {
                write_data[HOLD_STORE], write_data[LOOP_BACK],
                write_data[LED_SIGNAL], write_data[LED_LOCK]
            };
        if (reset) {hold_store, loopback, lights} <= 4'd0;

        reading_header <= FRAME && read_port[4:3] == HEADER_0[4:3];
        case (read_port)
            NOW:          read_data <= {now, 16'd0};
            PULSE_TIME:   read_data <= {pulse_time, 16'd0};
            LOWEST:       read_data <= {{8{lowest[7]}}, lowest, 16'd0};
            HALF_LINE:    read_data <= {6'd0, half_line_count, 16'd0};
            ANGLE:        read_data <= {angle, 16'd0};
            MAGNITUDE:    read_data <= {magnitude, 16'd0};
            COMMAND:      read_data <= {6'd0, command[41:32], 4'd0, command[53:42]};
            COMMAND_DATA: read_data <= command[31:0];
            LINE_START:   read_data <= line_start;
            STORE_PAIR:   read_data <= {store_pair, 16'd0};
            FLASH_IN:     read_data <= {31'd0, flash_bit};
            PSRAM_IN:     read_data <= {28'd0, psram_in[3:0]};
            KEY_TIMES:    read_data <= key_times;
            KEY_MISS:     read_data <= {key_miss, 19'd0};
            FLAGS:        read_data <= flags;
            default:      read_data <= 32'd0;
        endcase
    end

    program_loader #(
        .ADDRESS(`PROGRAM_ADDRESS), .SIGNATURE(`PROGRAM_SIGNATURE)
    ) loader (
        .clk(clk), .reset(power_on), .flash_select(loader_select), .flash_out(loader_out),
        .flash_in(flash_in), .rewind(rewind), .load(load), .word(load_word),
        .last(load_last), .loaded(loaded), .failed(load_failed), .running(running)
    );

    flash_port flash_port (
        .clk(clk), .reset(reset), .set_select(write && write_port == FLASH_SELECT),
        .send(write && write_port == FLASH_OUT), .value(write_data[31]), .received(flash_bit),
        .flash_select(port_select), .flash_pulse(port_pulse), .flash_out(port_out),
        .flash_in(flash_in)
    );

    // In the frame image the pages keep the green LED lit.
    psram_port psram_port (
        .clk(clk), .power_on(power_on), .reset(reset),
        .set_control(write && write_port == PSRAM_CONTROL), .control(write_data[3:0]),
        .light(!FRAME && lights[0] || load_failed), .flash_select(flash_select),
        .taken(psram_taken), .select(word_select), .drive(word_drive), .reboot(reboot)
    );

    sequencer #(.DATA(`DATA_IMAGE), .FIXED(`FIXED_IMAGE)) sequencer (
        .clk(clk), .reset(reset), .rewind(rewind), .load(load), .load_word(load_word),
        .load_last(load_last), .loaded(loaded), .history_address(history_address),
        .history_sum(history_level), .history_carrier(history_carrier),
        .read_port(read_port), .read_data(read_data | {16'd0, reading_header ? header : 16'd0}),
        .write(write), .write_cue(write_cue), .write_port(write_port), .write_data(write_data)
    );

    receiver receiver (
        .clk(clk), .reset(reset), .now(now), .sample(sample),
        .write(write), .write_port(write_port), .write_data(write_data),
        .history_address(history_address),
        .history_level(history_level), .history_carrier(history_carrier),
        .pulse_time(pulse_time), .lowest(lowest), .half_line_count(half_line_count),
        .flags(receiver_flags), .angle(angle), .magnitude(magnitude),
        .key_times(key_times), .key_miss(key_miss)
    );

    output_path #(.FRAME(FRAME)) output_path (
        .clk(clk), .reset(reset), .now(now), .sample(sample), .write_cue(write_cue),
        .write(write), .write_port(write_port), .write_data(write_data), .hold_store(hold_store),
        .line_start(line_start), .line_switch(line_switch), .store_pair(store_pair),
        .overrun(overrun), .late_cue(late_cue), .dac(dac), .pins(pins),
        .header_place(read_port[2:0]), .header(header), .bus_taken(bus_taken),
        .psram_burst(psram_burst), .psram_drive(page_drive), .psram_out(page_out), .psram_in(psram_in)
    );

    link link (
        .clk(clk), .reset(reset), .rx(uart_rx), .tx(uart_tx),
        .send(write && write_port == SEND), .word(write_data[31:16]),
        .command_done(clear && write_data[CLEAR_COMMAND]),
        .clear_damaged(clear && write_data[CLEAR_DAMAGED]),
        .command(command), .flags(link_flags)
    );
endmodule
