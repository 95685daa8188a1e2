// The oscillator, the JK chain and the edge delays, with the registers that steer them.
`default_nettype none
module pulse_generator (
    input  wire        clk,
    input  wire        reset,
    input  wire [15:0] now,
    input  wire        write,        // from the sequencer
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

    reg [20:0] next_period;
    reg [55:0] delays;
    reg [ 9:0] jump_to;
    reg [ 7:0] next_depth;
    reg [ 3:0] next_standard;
    reg        jump, hold_switch;

    wire tick, step, last_tick, line_begins, sync, blank, gate;
    wire [5:0] position, tick_fraction;

    always @(posedge clk) begin
        if (line_begins) begin
            sync_depth  <= next_depth;
            jump        <= 1'b0;
            hold_switch <= 1'b0;
        end
        if (write)
            case (write_port)
                TICK_PERIOD:    next_period <= write_data[20:0];
                CHAIN_STANDARD:
                {next_depth, next_standard} <= {
                    write_data[23:16], write_data[CHAIN_BRUCH], write_data[CHAIN_CLASSIC],
                    write_data[CHAIN_PROGRESSIVE], write_data[CHAIN_625]
                };
                CHAIN_JUMP:     {jump, jump_to} <= {1'b1, write_data[25:16]};
                CHAIN_HOLD:     hold_switch <= 1'b1;
                SYNC_DELAYS:    delays[31:0] <= write_data;
                PORCH_DELAYS:   delays[55:32] <= write_data[23:0];
                default:        ;
            endcase
        if (reset) begin
            next_period                 <= POWER_ON_PERIOD;
            {next_depth, next_standard} <= 12'd0;
            {jump, hold_switch}         <= 2'b00;
            sync_depth                  <= 8'd0;
            delays                      <= 56'd0;
        end
    end

    tick_oscillator oscillator (
        .clk(clk), .reset(reset), .now(now), .next_period(next_period), .last_tick(last_tick),
        .tick(tick), .fraction(tick_fraction), .line_start(line_start)
    );
    pulse_chain chain (
        .clk(clk), .reset(reset), .tick(tick), .next_standard(next_standard),
        .jump(jump), .jump_to(jump_to), .hold_switch(hold_switch),
        .step(step), .position(position), .last_tick(last_tick), .line_begins(line_begins),
        .lines_625(lines_625), .sync(sync), .blank(blank), .gate(gate), .line_switch(line_switch)
    );
    edge_delays edges (
        .clk(clk), .reset(reset), .step(step), .position(position), .tick_fraction(tick_fraction),
        .delays(delays), .chain({gate, blank, sync}),
        .pulses(pulses), .fraction(fraction)
    );
endmodule
