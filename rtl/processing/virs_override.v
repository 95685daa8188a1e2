// Joins the VIRS inserter to the output path. While the inserter's switch is in, it overrides the
// cues: the passing signal is off, and the chroma stays as the burst left it.
`default_nettype none
module virs_override (
    input  wire        clk,
    input  wire        reset,
    input  wire        choose,       // take `lines`
    input  wire [23:0] lines,        // 284 down to 273, and 21 down to 10
    input  wire        sync,
    input  wire        cue,
    input  wire [ 3:0] kind,
    input  wire [11:0] cued_route,
    input  wire [11:0] picture,      // output codes above blanking
    output wire [11:0] luminance,    // the picture, or the reference
    output wire        inserting,
    output wire        heeded_cue,
    output reg  [11:0] route
);
    `include "delays.vh"
    `include "ports.vh"

    reg [23:0] chosen;
    wire chroma, shown;

    always @(posedge clk) begin
        if (choose) chosen <= lines;
        if (reset) chosen <= 24'd0;
    end

    virs_inserter #(.CHROMA_LEAD(SLOW_ENVELOPE_EXCESS)) inserter (
        .clk(clk), .reset(reset), .sync(sync), .lines_1(chosen[11:0]), .lines_2(chosen[23:12]),
        .video_in(picture), .video_out(luminance), .inserting(inserting), .chroma(chroma)
    );

    // A route reaches the DAC sooner than a level does.
    slow_delay #(.WIDTH(1), .CLOCKS(PULSE_LEAD - MIXER_DELAY)) switch_delay (
        .clk(clk), .reset(reset), .early(inserting), .late(shown)
    );

    wire sets_chroma = kind == CUE_U || kind == CUE_V || kind == CUE_PHASE ||
                       kind == CUE_RATE_HIGH || kind == CUE_RATE_LOW;
    assign heeded_cue = cue && !(inserting && sets_chroma);

    // A live signal keeps its own burst, which the chroma then follows.
    wire live = cued_route[VIDEO] && !cued_route[FROM_STORE];

    always @* begin
        route = cued_route;
        if (shown) begin
            {route[VIDEO], route[SPLIT], route[FLOOR], route[CHROMA]} = 4'd0;
            route[CARRIER] = chroma && (live || cued_route[BURST] || cued_route[CHROMA]);
            route[FOLLOW]  = live;
        end
    end
endmodule
