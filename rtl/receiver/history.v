// The input as running sums: of level for the last 32768 clocks (19 lines), and of demodulated
// carrier for the last 4096 (2.4 lines). The mean or the phasor of any window is then the difference
// of two words, so the program can place its windows after it has seen where the line began.
// Even clocks read, odd clocks write.
`default_nettype none
module history (
    input  wire              clk,
    input  wire              reset,
    input  wire       [14:0] now,
    input  wire signed [7:0] sample,
    input  wire       [15:0] carrier_sum,
    input  wire       [13:0] address,      // in pairs of clocks
    output wire       [15:0] level,
    output reg        [15:0] carrier
);
    reg  [15:0] level_sum;
    wire [13:0] place = now[0] ? now[14:1] : address;

    always @(posedge clk) level_sum <= reset ? 16'd0 : level_sum + {{8{sample[7]}}, sample};

    single_port_ram levels (
        .clk(clk), .address(place), .write(now[0]), .write_data(level_sum), .read_data(level)
    );

    (* no_rw_check *) reg [15:0] carriers[0:2047];

    always @(posedge clk) begin
        if (now[0]) carriers[now[11:1]] <= carrier_sum;
        carrier <= carriers[address[10:0]];
    end
endmodule
