// The input's datapath: everything that must see every sample. The input program does the rest.
`default_nettype none
module receiver (
    input  wire              clk,
    input  wire              reset,
    input  wire       [15:0] now,
    input  wire signed [7:0] sample,
    input  wire              write,            // from the sequencer
    input  wire       [ 4:0] write_port,
    input  wire       [31:0] write_data,
    input  wire       [13:0] history_address,
    output wire       [15:0] history_level,
    output wire       [15:0] history_carrier,
    output wire       [15:0] pulse_time,
    output wire signed [7:0] lowest,
    output wire       [ 9:0] half_line_count,
    output wire       [31:0] flags,            // its bits of FLAGS
    output wire       [15:0] angle,
    output wire       [15:0] magnitude,
    output wire       [31:0] key_times,
    output wire       [12:0] key_miss
);
    `include "flag.vh"
    `include "ports.vh"

    reg [9:0] field_last;
    reg [2:0] spare_misses;
    reg search, pilot, high_carrier, fixed_key, guessing, clipped;
    reg signed [7:0] previous;
    reg signed [8:0] pair_sum;

    wire low, sync, half_line, in_step, missed, running, busy, present, valid, timed_out, slipped;
    wire [7:0] broad;
    wire [15:0] carrier_sum;
    wire measure = write && write_port == KEY_PHASE;
    wire set_level = write && (write_port == SLICE_LEVEL || write_port == SLICE_GUESS);

    assign flags = {24'd0, broad} | `FLAG(IN_STEP, in_step) | `FLAG(MISSED_TOGGLE, missed) |
                   `FLAG(FLYWHEEL_RUNNING, running) | `FLAG(VECTOR_BUSY, busy) |
                   `FLAG(BURST_PRESENT, present) | `FLAG(KEY_VALID, valid) |
                   `FLAG(KEY_TIMED_OUT, timed_out) | `FLAG(KEY_SLIPPED, slipped) |
                   `FLAG(CLIPPED, clipped);

    always @(posedge clk) begin
        if (write && write_port == RECEIVER_CONTROL)
            {field_last, search, pilot, high_carrier, spare_misses} <= {
                write_data[25:16], write_data[SEARCH], write_data[LISTEN_PILOT],
                write_data[LISTEN_HIGH], write_data[2:0]
            };
        if (reset) {field_last, search, pilot, high_carrier, spare_misses} <= {10'd524, 6'd0};

        if (measure) fixed_key <= write_data[0];

        if (set_level) guessing <= write_port == SLICE_GUESS;
        if (write && write_port == CLEAR && write_data[CLEAR_CLIPPED]) clipped <= 1'b0;
        if (sample[6:0] == {7{!sample[7]}}) clipped <= 1'b1;
        if (reset) {guessing, clipped} <= 2'b10;

        previous <= sample;
        if (now[0] || reset) pair_sum <= {sample[7], sample} + {previous[7], previous};
    end

    sync_separator separator (
        .clk(clk), .reset(reset), .enable(now[0]), .pair_sum(pair_sum),
        .set_level(set_level), .slice_level(write_data[23:14]),
        .low(low), .lowest(lowest)
    );
    pulse_eliminator eliminator (
        .clk(clk), .reset(reset), .now(now), .low(low), .sync(sync), .pulse_time(pulse_time)
    );
    line_flywheel flywheel (
        .clk(clk), .reset(reset), .wind(write && write_port == FLYWHEEL),
        .clocks(write_data[26:16]), .running(running), .half_line(half_line)
    );
    vertical_countdown vertical (
        .clk(clk), .reset(reset), .half_line(half_line), .sync(sync && !guessing),
        .last(field_last), .spare_misses(spare_misses), .search(search),
        .count(half_line_count), .broad(broad), .in_step(in_step), .missed(missed)
    );

    // The pilot rides on the sync tip, so the slicer says when to listen for it.
    demodulator demodulator (
        .clk(clk), .reset(reset), .now(now[8:0]), .pair_sum(pair_sum), .high_carrier(high_carrier),
        .pilot(pilot && low), .running_sum(carrier_sum)
    );
    history history (
        .clk(clk), .reset(reset), .now(now[14:0]), .sample(sample), .carrier_sum(carrier_sum),
        .address(history_address), .level(history_level), .carrier(history_carrier)
    );
    cordic cordic (
        .clk(clk), .reset(reset), .set_x(write && write_port == VECTOR_X),
        .set_y(write && write_port == VECTOR_Y), .value(write_data[31:16]),
        .busy(busy), .angle(angle), .magnitude(magnitude)
    );
    burst_detector detector (
        .clk(clk), .reset(reset), .fixed(fixed_key),
        .unset(write && write_port == CLEAR && write_data[CLEAR_KEY]),
        .weigh(write && write_port == LEAST_BURST), .magnitude(magnitude),
        .least(write_data[31:16]), .present(present),
        .new_line(write && write_port == KEY_ADVANCE), .advance(write_data),
        .measure(measure), .phase(write_data[31:19]),
        .offset(key_times[31:16]), .key(key_times[15:0]), .beyond(key_miss),
        .valid(valid), .timed_out(timed_out), .slipped(slipped)
    );
endmodule
