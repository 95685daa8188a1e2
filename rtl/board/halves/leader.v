// The first half of a simulation on two processor cores: backporch_core without its DAC and pulse
// pins. Verilator leaves out all that only they need. follower.v makes them from the output path's
// inputs, which are tapped here.
`default_nettype none
module leader #(
    parameter [0:0] FRAME = 1'b0
) (
    input  wire [21:0] inputs,
    output wire [30:0] outputs,  // bits 9 to 0 are taps too
    output wire [31:0] control,
    output wire [31:0] data
);
    wire [30:0] pins;
    wire unused = &pins[9:0];

    backporch_core #(.FRAME(FRAME), .VIDEO(1'b0)) core (.inputs(inputs), .outputs(pins));

    assign outputs = {
        pins[30:10], FRAME ? {core.instrument.bus_taken, core.psram_in} : 9'd0,
        core.instrument.hold_store
    };
    assign control = {
        core.instrument.now, core.instrument.sample, core.instrument.write_port,
        core.instrument.write_cue, core.instrument.write, core.instrument.reset
    };
    assign data = core.instrument.write_data;
endmodule
