// A block RAM that, like the real one, reads zero for a while after configuration. The test says
// for how long.
`default_nettype none
module late_ram #(
    parameter WRITE_MODE = 0, READ_MODE = 0,
    parameter [255:0] INIT_0 = 0, INIT_1 = 0, INIT_2 = 0, INIT_3 = 0, INIT_4 = 0, INIT_5 = 0,
    parameter [255:0] INIT_6 = 0, INIT_7 = 0, INIT_8 = 0, INIT_9 = 0, INIT_A = 0, INIT_B = 0,
    parameter [255:0] INIT_C = 0, INIT_D = 0, INIT_E = 0, INIT_F = 0
) (
    output wire [15:0] RDATA,
    input  wire        RCLK, RCLKE, RE, WCLK, WCLKE, WE,
    input  wire [10:0] RADDR, WADDR,
    input  wire [15:0] MASK, WDATA
);
    wire [15:0] word;
    reg         awake = 1'b0;

    SB_RAM40_4K #(
        .WRITE_MODE(WRITE_MODE), .READ_MODE(READ_MODE),
        .INIT_0(INIT_0), .INIT_1(INIT_1), .INIT_2(INIT_2), .INIT_3(INIT_3), .INIT_4(INIT_4),
        .INIT_5(INIT_5), .INIT_6(INIT_6), .INIT_7(INIT_7), .INIT_8(INIT_8), .INIT_9(INIT_9),
        .INIT_A(INIT_A), .INIT_B(INIT_B), .INIT_C(INIT_C), .INIT_D(INIT_D), .INIT_E(INIT_E),
        .INIT_F(INIT_F)
    ) ram (
        .RDATA(word), .RCLK(RCLK), .RCLKE(RCLKE), .RE(RE), .RADDR(RADDR),
        .WCLK(WCLK), .WCLKE(WCLKE), .WE(WE), .WADDR(WADDR), .MASK(MASK), .WDATA(WDATA)
    );

    always @(posedge RCLK) if (RE && RCLKE) awake <= !netlist_bench.ram_asleep;
    assign RDATA = awake ? word : 16'd0;
endmodule
