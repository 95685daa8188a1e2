// Mixes the input down with a local oscillator and keeps running sums of both products, from which
// the program gets the carrier's phasor over any window. It works on pairs of samples, so one
// multiplier does the cosine on one clock and the sine on the next.
//
// The oscillators start from zero every 512 clocks, so their phase follows from the time alone.
`default_nettype none
module demodulator (
    input  wire              clk,
    input  wire              reset,
    input  wire        [8:0] now,
    input  wire signed [8:0] pair_sum,
    input  wire              high_carrier,
    input  wire              pilot,         // use the pilot's oscillator for now
    output wire       [15:0] running_sum    // on odd clocks; cosine when now[1] is clear, else sine
);
    `include "delays.vh"

    reg [7:0] colour_phase, pilot_phase, phase;
    reg signed [8:0] previous;
    reg signed [9:0] change;  // the difference of neighbouring pairs, which is free of DC
    reg [11:0] ones, fours, sixteens;  // partial products, each one short if it is negative
    reg [2:0] minus;
    reg [16:0] product;
    reg product_short;
    reg [20:0] newer, older;
    reg negative;
    wire [4:0] size;

    // The steps are sampled in their middles, which puts the oscillator 1/512 turn ahead.
    rom #(.ADDRESS_BITS(6), .WIDTH(5), .STYLE("logic"), .CONTENT(`LOCAL_SINE_TABLE)) oscillator (
        .clk(clk), .address(phase[5:0] ^ {6{phase[6]}}), .value(size)
    );

    // The wave is an odd number from -63 to 63, which is three digits of -3, -1, 1 or 3 in base 4.
    wire [5:0] digits = {1'b1, size} ^ {6{negative}};
    wire [11:0] once = {{2{change[9]}}, change};
    // The sign is kept out of the adder, where it would meet itself; see tests/netlist/lut_inputs.
    wire [11:0] thrice = {change[9], {1'b0, change} + {1'b0, change[8:0], 1'b0}};

    function [11:0] partial(input [1:0] digit, input [11:0] by_1, input [11:0] by_3);
        partial = (^digit ? by_1 : by_3) ^ {12{!digit[1]}};
    endfunction

    wire [12:0] upper =
        {{3{fours[11]}}, fours[11:2]} + {sixteens[11], sixteens} + {12'd0, minus[2]};
    wire [14:0] middle = {{5{ones[11]}}, ones[11:2]} + {upper, fours[1:0]} + {14'd0, minus[1]};

    always @(posedge clk) begin
        if (now[0] || reset) begin
            previous     <= pair_sum;
            change       <= {pair_sum[8], pair_sum} - {previous[8], previous};
            colour_phase <= colour_phase + (high_carrier ? HIGH_STEP[7:0] : LOW_STEP[7:0]);
            pilot_phase  <= pilot_phase + PILOT_STEP[7:0];
        end
        if (&now || reset) {colour_phase, pilot_phase} <= 16'd0;
        phase <= (pilot ? pilot_phase : colour_phase) + (now[0] ? 8'd0 : 8'd64);
        negative <= phase[7];

        ones     <= partial(digits[1:0], once, thrice);
        fours    <= partial(digits[3:2], once, thrice);
        sixteens <= partial(digits[5:4], once, thrice);
        minus    <= ~{digits[5], digits[3], digits[1]};

        product       <= {middle, ones[1:0]};
        product_short <= minus[0];

        newer <= reset ? 21'd0 : older + {{4{product[16]}}, product} + {20'd0, product_short};
        older <= newer;
    end

    assign running_sum = now[1] ? older[20:5] : newer[20:5];
endmodule
