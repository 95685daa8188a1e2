// The sync generator, with the registers through which the sequencer steers it.
`default_nettype none
module pulse_ports (
    input  wire        clk,
    input  wire        reset,
    input  wire [15:0] now,
    input  wire        write,
    input  wire [ 4:0] write_port,
    input  wire [31:0] write_data,
    output wire [31:0] line_start,   // time of the latest t0, in clocks, Q16.16
    output wire        line_switch,  // set on +V and D'R lines
    output wire        lines_625,
    output reg  [ 7:0] sync_depth,   // output codes
    output wire [ 2:0] pulses,       // gate, blank, sync
    output wire [ 5:0] fraction      // how late their latest edge really is, in 1/64 clock
);
    `include "ports.vh"

    localparam [20:0] POWER_ON_PERIOD = 21'h147333;  // 1716 / 80 - 1

    reg [20:0] period;
    reg [55:0] delays;
    reg [ 9:0] jump_to;
    reg [ 7:0] next_depth;
    reg [ 3:0] standard;
    reg        jump, hold_switch;

    wire line_begins;

    always @(posedge clk) begin
        if (line_begins) begin
            sync_depth  <= next_depth;
            jump        <= 1'b0;
            hold_switch <= 1'b0;
        end
        if (write)
            case (write_port)
                TICK_PERIOD:    period <= write_data[20:0];
                CHAIN_STANDARD: {next_depth, standard} <= {write_data[23:16], write_data[3:0]};
                CHAIN_JUMP:     {jump, jump_to} <= {1'b1, write_data[25:16]};
                CHAIN_HOLD:     hold_switch <= 1'b1;
                SYNC_DELAYS:    delays[31:0] <= write_data;
                PORCH_DELAYS:   delays[55:32] <= write_data[23:0];
                default:        ;
            endcase
        if (reset) begin
            period                 <= POWER_ON_PERIOD;
            {next_depth, standard} <= 12'd0;
            {jump, hold_switch}    <= 2'b00;
            sync_depth             <= 8'd0;
            delays                 <= 56'd0;
        end
    end

    pulse_generator generator (
        .clk(clk), .reset(reset), .period(period), .lines_625(standard[CHAIN_625]),
        .progressive(standard[CHAIN_PROGRESSIVE]), .classic(standard[CHAIN_CLASSIC]),
        .pal_gaps(standard[CHAIN_BRUCH]), .delays(delays),
        .jump(jump), .jump_to(jump_to), .hold_switch(hold_switch), .now(now),
        .line_start(line_start), .line_begins(line_begins), .is_625(lines_625),
        .sync(pulses[0]), .blank(pulses[1]), .gate(pulses[2]), .fraction(fraction),
        .line_switch(line_switch)
    );
endmodule
