// Times the lines of an NTSC disc to a small part of a clock. The clock is a crystal's, at four
// times the subcarrier, and `sync` need only be good to a clock or so.
`default_nettype none
module burst_timer (
    input  wire               clk,
    input  wire               reset,
    input  wire               fixed_key,
    input  wire               sync,
    input  wire signed [ 7:0] sample,   // 128 codes to a volt
    output wire               done,     // for one clock: the results are this line's
    output wire signed [15:0] offset,   // add it to the time at which `sync` rose; 2^-11 clock
    output wire               valid,
    output wire               timed_out,
    output wire               slipped
);
    // Clocks after sync. The window is seven whole cycles, inside the burst.
    localparam [7:0] OPEN = 8'd80, CLOSE = 8'd108, WEIGH = 8'd124, MEASURE = 8'd125;
    localparam [7:0] DONE = MEASURE + 8'd3;
    localparam [15:0] QUARTER_BURST = 16'd1690;

    reg [7:0] timer;
    reg was_sync;
    reg signed [11:0] cosine, sine;

    wire new_line = sync && !was_sync;
    wire signed [11:0] wide = {{4{sample[7]}}, sample};
    wire [15:0] angle, magnitude, unused_key;
    wire [12:0] unused_beyond;
    wire unused_busy, unused_present, unused_angle = &angle[2:0];

    assign done = timer == DONE;

    always @(posedge clk) begin
        was_sync <= sync;
        if (timer != 8'hff) timer <= timer + 8'd1;
        if (timer >= OPEN && timer < CLOSE)
            case (timer[1:0])
                2'd0: cosine <= cosine + wide;
                2'd1: sine <= sine - wide;
                2'd2: cosine <= cosine - wide;
                2'd3: sine <= sine + wide;
            endcase
        if (new_line) {timer, cosine, sine} <= 32'd0;
        if (reset) timer <= 8'hff;
    end

    cordic polar (
        .clk(clk), .reset(reset), .set_x(timer == CLOSE), .set_y(timer == CLOSE + 8'd1),
        .value({timer == CLOSE ? cosine : sine, 4'd0}),
        .busy(unused_busy), .angle(angle), .magnitude(magnitude)
    );
    burst_detector detector (
        .clk(clk), .reset(reset), .fixed(fixed_key), .unset(1'b0),
        .weigh(timer == WEIGH), .magnitude(magnitude), .least(QUARTER_BURST),
        .present(unused_present), .new_line(new_line), .advance(32'h8000_0000),
        .measure(timer == MEASURE), .phase(angle[15:3]), .offset(offset), .key(unused_key),
        .beyond(unused_beyond), .valid(valid), .timed_out(timed_out), .slipped(slipped)
    );
endmodule
