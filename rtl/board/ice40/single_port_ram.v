// generic/single_port_ram.v on an SB_SPRAM256KA.
`default_nettype none
module single_port_ram (
    input  wire        clk,
    input  wire [13:0] address,
    input  wire        write,
    input  wire [15:0] write_data,
    output wire [15:0] read_data
);
    // POWEROFF is active low.
    SB_SPRAM256KA ram (
        .CLOCK(clk), .ADDRESS(address), .WREN(write), .MASKWREN(4'hf),
        .DATAIN(write_data), .DATAOUT(read_data),
        .CHIPSELECT(1'b1), .STANDBY(1'b0), .SLEEP(1'b0), .POWEROFF(1'b1)
    );
endmodule
