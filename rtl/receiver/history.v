// The last 19 lines of the input as running sums, one of level and one of demodulated carrier.
// The mean or the phasor of any window is then the difference of two words, so the program can
// place its windows after it has seen where the line began. Even clocks read, odd clocks write.
`default_nettype none
module history (
    input  wire              clk,
    input  wire              reset,
    input  wire       [14:0] now,
    input  wire signed [7:0] sample,
    input  wire       [15:0] carrier_sum,
    input  wire       [13:0] address,      // in pairs of clocks
    output wire       [15:0] level,
    output wire       [15:0] carrier
);
    reg  [15:0] level_sum;
    wire [13:0] place = now[0] ? now[14:1] : address;

    always @(posedge clk) level_sum <= reset ? 16'd0 : level_sum + {{8{sample[7]}}, sample};

    single_port_ram levels (
        .clk(clk), .address(place), .write(now[0]), .write_data(level_sum), .read_data(level)
    );
    single_port_ram carriers (
        .clk(clk), .address(place), .write(now[0]), .write_data(carrier_sum), .read_data(carrier)
    );
endmodule
