// The manual's three examples side by side, with no sequencer. bench.c names the bits.
// Each change of the top input is a whole period of the clock.
`default_nettype none
module blocks_bench (
    input  wire [47:0] inputs,
    output reg  [63:0] outputs
);
    reg [46:0] held;
    reg seen = 1'b0;
    wire [39:0] next;
    wire clk = inputs[47] != seen;
    wire reset = !held[0], sync = held[1];

    initial held = 47'd0;
    always @(posedge clk) {seen, held, outputs} <= {!seen, inputs[46:0], 24'd0, next};

    sync_source source (
        .clk(clk), .reset(reset), .pal(held[2]),
        .sync(next[0]), .blank(next[1]), .gate(next[2]), .fraction(next[8:3])
    );
    virs_keyer keyer (
        .clk(clk), .reset(reset), .sync(sync && !held[46]), .lines_1(held[15:4]),
        .lines_2(held[27:16]), .luma_in(held[37:28]), .luma_out(next[18:9]), .add_burst(next[19])
    );
    burst_timer timing (
        .clk(clk), .reset(reset), .fixed_key(held[3]), .sync(sync && held[46]),
        .sample(held[45:38]), .done(next[20]), .valid(next[21]), .timed_out(next[22]),
        .slipped(next[23]), .offset(next[39:24])
    );
endmodule
