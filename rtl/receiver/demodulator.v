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
    reg signed [13:0] low_product;
    reg signed [12:0] high_product;
    reg signed [16:0] product;
    reg [20:0] newer, older;
    reg negative;
    wire [4:0] size;

    // The steps are sampled in their middles, which puts the oscillator 1/512 turn ahead.
    rom #(.ADDRESS_BITS(6), .WIDTH(5), .STYLE("logic"), .CONTENT(`LOCAL_SINE_TABLE)) oscillator (
        .clk(clk), .address(phase[5:0] ^ {6{phase[6]}}), .value(size)
    );
    wire [6:0] wave = {{1'b0, size} ^ {6{negative}}, 1'b1};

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

        low_product  <= change * $signed({1'b0, wave[3:0]});
        high_product <= change * $signed(wave[6:4]);
        product      <= {{3{low_product[13]}}, low_product} + {high_product, 4'd0};

        newer <= reset ? 21'd0 : older + {{4{product[16]}}, product};
        older <= newer;
    end

    assign running_sum = now[1] ? older[20:5] : newer[20:5];
endmodule
