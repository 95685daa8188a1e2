// 16384 words of 16 bits with no initial value: one SPRAM block.
// read_data follows a read by one clock. After a write it is undefined, which this model shows by
// inverting it, so that a design that leans on it fails in simulation too.
`default_nettype none
module single_port_ram (
    input  wire        clk,
    input  wire [13:0] address,
    input  wire        write,
    input  wire [15:0] write_data,
    output reg  [15:0] read_data
);
    reg [15:0] words[0:16383];

    always @(posedge clk)
        if (write) begin
            words[address] <= write_data;
            read_data      <= ~read_data;
        end else read_data <= words[address];
endmodule
