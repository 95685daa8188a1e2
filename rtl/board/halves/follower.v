// The second half of a simulation on two processor cores: the output path, fed with leader.v's
// taps. Nothing goes back, since the leader has its own copy of what the sequencer reads. So this
// half can run any time later. It is clocked as backporch_core.v is, by input 12.
`default_nettype none
module follower #(
    parameter [0:0] FRAME = 1'b0
) (
    input  wire [12:0] inputs,
    input  wire [31:0] control,
    input  wire [31:0] data,
    output reg  [13:0] outputs
);
    reg  [31:0] write_data;
    reg  [15:0] now;
    reg  [ 7:0] sample, psram_in;
    reg  [ 4:0] write_port;
    reg         write_cue, write, bus_taken, hold_store;
    reg         reset = 1'b1;
    reg         seen = 1'b0;
    wire [13:0] next;
    wire        clk = inputs[12] != seen;
    wire        unused = &inputs[11:10];

    always @(posedge clk) begin
        seen                                               <= !seen;
        {bus_taken, psram_in, hold_store}                  <= inputs[9:0];
        {now, sample, write_port, write_cue, write, reset} <= control;
        write_data                                         <= data;
        outputs                                            <= next;
    end

    // verilator lint_off PINMISSING
    output_path #(.FRAME(FRAME)) output_path (
        .clk(clk), .reset(reset), .now(now), .sample(sample), .write_cue(write_cue),
        .write(write), .write_port(write_port), .write_data(write_data), .hold_store(hold_store),
        .header_place(3'd0), .bus_taken(bus_taken), .psram_in(psram_in),
        .dac(next[9:0]), .pins(next[13:10])
    );
    // verilator lint_on PINMISSING
endmodule
