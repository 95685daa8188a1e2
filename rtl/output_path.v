// From the pulse generator and the passing video to the DAC, under the control of the cue list.
`default_nettype none
module output_path #(
    parameter [0:0] FRAME = 1'b0  // with the frame store between the line store and its reader
) (
    input  wire              clk,
    input  wire              reset,
    input  wire       [15:0] now,
    input  wire signed [7:0] sample,
    input  wire              write,        // from the sequencer
    input  wire              write_cue,
    input  wire       [ 4:0] write_port,
    input  wire       [31:0] write_data,
    input  wire              hold_store,
    output wire       [31:0] line_start,   // clocks, Q16.16
    output wire              line_switch,
    output wire       [15:0] store_pair,
    output wire              overrun,
    output wire              late_cue,
    output wire       [ 9:0] dac,
    output wire       [ 3:0] pins,
    input  wire       [ 2:0] header_place, // these are frame_store.v's
    output wire       [15:0] header,
    input  wire              bus_taken,
    output wire              psram_burst,
    output wire              psram_drive,
    output wire       [ 7:0] psram_out,
    input  wire       [ 7:0] psram_in
);
    `include "delays.vh"
    `include "ports.vh"

    localparam integer PIN_DELAY = PULSE_LEAD + 1;  // the first clock that is past the middle

    wire cue, encoder_cue, inserting, lines_625, fetch, store_fetch;
    wire [2:0] pulses;
    wire [3:0] kind;
    wire [5:0] pulse_fraction;
    wire [6:0] envelope;
    wire [7:0] sync_depth;
    wire [9:0] luma_progress;
    wire [11:0] value, route;
    wire [14:0] read_pair;
    wire [15:0] pair;
    wire signed [9:0] corrected, composite, chroma, quadrature;
    wire signed [11:0] picture, luminance, level, luma_base, luma_rise, u, v;
    wire signed [15:0] sine, cosine;

    reg [11:0] cued_route, input_phase;
    reg [14:0] placed_pair;
    reg input_burst;
    reg signed [9:0] video;
    reg switch_pin;

    always @(posedge clk) begin
        if (cue && kind == CUE_ROUTE) cued_route <= value;
        if (write && write_port == BURST_PHASE)
            {input_phase, input_burst} <= {write_data[31:20], write_data[0]};
        if (FRAME && store_fetch && !hold_store) placed_pair <= placed_pair + 15'd1;
        if (write && write_port == STORE_POSITION) placed_pair <= write_data[31:17];
        if (reset) {cued_route, input_phase, input_burst} <= 25'd0;

        video <= route[FROM_STORE] ? corrected : {sample, 2'b00};
        // The chain's switch turns at t0, still in the picture; its pin waits for the sync pulse.
        if (pulses[0] || reset) switch_pin <= line_switch;
    end

    // The closest two edges, the end of sync and the start of the burst, are 16 clocks apart.
    wire [2:0] halfway, late_pulses;

    slow_delay #(.CLOCKS(PIN_DELAY / 2)) pin_delay[1:0] (
        .clk(clk), .reset(reset), .early({halfway, pulses}), .late({late_pulses, halfway})
    );
    assign pins = {switch_pin, late_pulses};

    cue_list cues (
        .clk(clk), .reset(reset), .now(now[11:0]), .put(write_cue),
        .word({write_port[3:0], write_data[27:16]}), .cue(cue), .kind(kind), .value(value),
        .clear_late(write && write_port == CLEAR && write_data[CLEAR_LATE]), .late(late_cue)
    );

    pulse_ports pulse_generator (
        .clk(clk), .reset(reset), .now(now),
        .write(write), .write_port(write_port), .write_data(write_data),
        .line_start(line_start), .line_switch(line_switch), .lines_625(lines_625),
        .sync_depth(sync_depth), .pulses(pulses), .fraction(pulse_fraction)
    );
    virs_override virs (
        .clk(clk), .reset(reset), .choose(write && write_port == VIRS_LINES),
        .lines({write_data[27:16], write_data[11:0]}), .sync(pulses[0]), .cue(cue), .kind(kind),
        .cued_route(cued_route), .picture(picture), .luminance(luminance), .inserting(inserting),
        .heeded_cue(encoder_cue), .route(route)
    );
    encoder encoder (
        .clk(clk), .reset(reset), .cue(encoder_cue), .kind(kind), .value(value), .route(route),
        .sync(pulses[0]), .blank(pulses[1]), .gate(pulses[2]), .pulse_fraction(pulse_fraction),
        .lines_625(lines_625), .sync_depth(sync_depth),
        .input_phase(FRAME ? 12'd0 : input_phase), .input_burst(FRAME || input_burst),
        .picture(picture), .luminance(luminance), .inserting(inserting), .level(level),
        .luma_base(luma_base), .luma_rise(luma_rise), .luma_progress(luma_progress),
        .u(u), .v(v), .envelope(envelope), .sine(sine), .cosine(cosine)
    );

    line_store store (
        .clk(clk), .reset(reset), .now(now), .sample(sample),
        .hold(hold_store), .held_pair(placed_pair), .fetch(store_fetch),
        .read_pair(FRAME ? placed_pair : read_pair),
        .watch(!FRAME && cued_route[VIDEO] && cued_route[FROM_STORE]),
        .clear_overrun(write && write_port == CLEAR && write_data[CLEAR_OVERRUN]),
        .pair(store_pair), .overrun(overrun)
    );
    generate
        if (FRAME) begin : frame
            wire unused = fetch;
            frame_store store (
                .clk(clk), .reset(reset), .write(write), .write_port(write_port),
                .write_whole(write_data[31:16]), .header_place(header_place), .header(header),
                .cue(cue), .kind(kind), .value(value),
                .source_fetch(store_fetch), .source_pair(store_pair),
                .read_pair(read_pair[8:0]), .pair(pair), .bus_taken(bus_taken),
                .burst(psram_burst), .drive(psram_drive), .out(psram_out), .in(psram_in)
            );
        end else begin : direct
            wire unused = &{header_place, bus_taken, psram_in};
            assign {store_fetch, pair} = {fetch, store_pair};
            assign {header, psram_burst, psram_drive, psram_out} = 26'd0;
        end
    endgenerate
    interpolator #(.WIDE(FRAME)) interpolator (
        .clk(clk), .reset(reset), .cue(cue), .kind(kind), .value(value),
        .fetch(fetch), .read_pair(read_pair), .pair(pair), .video(corrected)
    );

    chroma_separator separator (
        .clk(clk), .high_carrier(route[HIGH_CARRIER]), .composite(video),
        .delayed(composite), .chroma(chroma), .quadrature(quadrature)
    );
    mixer mixer (
        .clk(clk), .reset(reset), .cue(cue), .kind(kind), .value(value), .route(route),
        .composite(composite), .chroma(chroma), .quadrature(quadrature), .level(level),
        .luma_base(luma_base), .luma_rise(luma_rise), .luma_progress(luma_progress),
        .u(u), .v(v), .envelope(envelope), .sine(sine), .cosine(cosine), .dac(dac)
    );
endmodule
