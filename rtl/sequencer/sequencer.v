// A two-thread accumulator processor. The threads take turns clock by clock, so each runs one
// instruction in two clocks and never waits. docs/sequencer.md describes the instructions.
//
//   t0  program address
//   t1  instruction, operand address
//   t2  operand, stores, jumps (this is t0 of the thread's next instruction)
//   t3  arithmetic
//
// A register's suffix is the stage that reads it. What belongs to a thread (program counter,
// index, accumulator) circulates through two such registers, so nothing is selected by thread.
//
// The program is loaded during reset: `rewind`, then 10240 times `load`, with the two threads' words
// in turn. The last of them rewinds again. `loaded` must rise a clock before reset ends.
`default_nettype none
module sequencer #(
    parameter [32*1024-1:0] DATA  = 0,  // word 0 lowest
    parameter [32*256-1:0]  FIXED = 0   // the constants and tables that are only read
) (
    input  wire        clk,
    input  wire        reset,
    input  wire        rewind,
    input  wire        load,
    input  wire [15:0] load_word,
    output wire        load_last,        // the next word is the last
    input  wire        loaded,
    output wire [13:0] history_address,  // in t1
    input  wire [15:0] history_sum,      // a clock later
    input  wire [15:0] history_carrier,
    output wire [4:0]  read_port,        // in t1
    input  wire [31:0] read_data,        // a clock later
    output reg         write,            // to ports 0-31
    output reg         write_cue,        // to ports 32-47
    output reg  [4:0]  write_port,       // these two are valid only with either
    output reg  [31:0] write_data
);
    `include "contract.vh"

    // Operation 0 loads.
    localparam [3:0] ADD = 4'd1, SUB = 4'd2, RSB = 4'd3, AND = 4'd4, OR = 4'd5,
                     XOR = 4'd6, MIN = 4'd7, MAX = 4'd8, MULI = 4'd9, MULF = 4'd10, ST = 4'd11,
                     JMP = 4'd12, CALL = 4'd13, BR = 4'd14, MISC = 4'd15;
    localparam [1:0] INDEXED = 2'd1, HISTORY = 2'd2, PORT = 2'd3;  // 0 is direct
    localparam [1:0] RET = 2'd0, ABS = 2'd1, SETX = 2'd2;          // MISC; 3 does nothing
    localparam [1:0] REAL_PORT = 2'd0, IMMEDIATE = 2'd1, FIXED_INDEXED = 2'd3;  // 2 is FIXED direct

    (* no_rw_check *)  // a read that meets the other thread's store is forwarded below
    reg [31:0] data[0:1023];

    integer i;
    initial for (i = 0; i < 1024; i = i + 1) data[i] = DATA[32*i +: 32];

    // ---- t1 ----
    wire [15:0] instruction_1;
    reg  [12:0] pc_1;
    reg  [14:0] x_1;

    wire [3:0] op    = instruction_1[15:12];
    wire [1:0] mode  = instruction_1[11:10];
    wire [9:0] field = instruction_1[9:0];
    wire [1:0] page  = field[9:8];  // of mode PORT

    wire has_operand = op < ST;
    wire in_memory   = mode < HISTORY;
    wire is_abs      = op == MISC && mode == ABS;
    wire is_carrier  = field[9];
    wire is_indexed  = mode == INDEXED || (mode == PORT && page == FIXED_INDEXED);

    wire [9:0]  address = field + (is_indexed ? x_1[9:0] : 10'd0);
    wire [31:0] fixed_2;

    rom #(.ADDRESS_BITS(8), .WIDTH(32), .CONTENT(FIXED)) fixed (
        .clk(clk), .address(address[7:0]), .value(fixed_2)
    );

    assign history_address = {x_1[14:2], x_1[1] && !is_carrier} + {{5{field[8]}}, field[8:0]};
    assign read_port       = field[4:0];

    reg [31:0] word_2;
    reg [12:0] following_2, target_2;
    reg [14:0] x_2;
    reg [9:0]  address_2;
    reg [3:0]  op_2;
    reg [1:0]  condition_2;
    reg        from_memory_2, from_fixed_2, from_field_2, from_port_2, from_sum_2, from_carrier_2;
    reg        store_2, output_2, jump_2, branch_2, return_2, set_x_2, abs_2;
    reg        call_2, invert_2, whole_2, fraction_2;

    always @(posedge clk) begin
        word_2         <= data[address];
        target_2       <= op == BR ? pc_1 + {{3{field[9]}}, field}
                                   : {pc_1[12], instruction_1[11:0]};
        x_2            <= x_1;
        address_2      <= address;
        op_2           <= op;
        condition_2    <= mode;
        from_memory_2  <= has_operand && in_memory;
        from_fixed_2   <= has_operand && mode == PORT && page[1];
        from_field_2   <= has_operand && mode == PORT && page == IMMEDIATE;
        from_port_2    <= has_operand && mode == PORT && page == REAL_PORT;
        from_sum_2     <= has_operand && mode == HISTORY && !is_carrier;
        from_carrier_2 <= has_operand && mode == HISTORY && is_carrier;
        store_2        <= op == ST && in_memory;
        output_2       <= op == ST && mode == PORT;
        jump_2         <= op == JMP || op == CALL;
        call_2         <= op == CALL;
        branch_2       <= op == BR;
        return_2       <= op == MISC && mode == RET;
        set_x_2        <= op == MISC && mode == SETX;
        abs_2          <= is_abs;
        invert_2       <= op == SUB || op == RSB || op == MIN || op == MAX || is_abs;
        whole_2        <= op == MULI;
        fraction_2     <= op == MULF;
        if (reset) {store_2, output_2, jump_2, branch_2, return_2} <= 5'd0;
    end

    // ---- t2 ----
    wire [31:0] result, product;
    wire [31:0] accumulator = result | product;  // one of the two is zero

    // The other thread may have stored this very word while it was being read.
    reg [9:0] address_3;
    reg       store_3;

    wire        collided = store_3 && address_3 == address_2;
    wire [31:0] stored   = collided ? write_data : word_2;

    // An instruction without an operand gets zero.
    wire [31:0] operand = (from_memory_2  ? stored                        : 32'd0)
                        | (from_fixed_2   ? fixed_2                       : 32'd0)
                        | (from_field_2   ? {8'd0, address_2[7:0], 16'd0} : 32'd0)
                        | (from_port_2    ? read_data                     : 32'd0)
                        | (from_sum_2     ? {history_sum, 16'd0}          : 32'd0)
                        | (from_carrier_2 ? {history_carrier, 16'd0}      : 32'd0);

    // A product comes too late for this test, so the compiler puts a NOP after it.
    wire holds = (condition_2[1] ? result[31] : result == 32'd0) != condition_2[0];

    wire [12:0] pc = jump_2 || (branch_2 && holds) ? target_2
                   : return_2                      ? word_2[12:0]
                   :                                 following_2;
    reg thread;

    always @(posedge clk)
        if (rewind || (load && load_last)) {thread, following_2, pc_1} <= {1'b0, 13'd0, 13'h1fff};
        else if (load || loaded) {thread, following_2, pc_1} <= {!thread, pc_1 + 13'd1, pc};

    assign load_last = thread && pc_1[12] && &pc_1[9:0];  // word 5119

    single_port_ram instructions (
        .clk(clk), .address({thread, pc}), .write(load), .write_data(load_word),
        .read_data(instruction_1)
    );

    reg [31:0] operand_3;
    reg        arithmetic_3, subtract_3, reverse_3, and_3, or_3, xor_3;
    reg        min_3, max_3, abs_3, clear_3;

    always @(posedge clk) begin
        x_1 <= set_x_2 ? accumulator[30:16] : x_2;
        if (store_2 && !reset) data[address_2] <= accumulator;

        address_3  <= address_2;
        store_3    <= store_2;
        write      <= output_2 && !address_2[5] && !reset;
        write_cue  <= output_2 && address_2[5] && !reset;
        write_port <= address_2[4:0];
        write_data <= accumulator;  // also the accumulator of t3

        operand_3    <= (operand | {19'd0, call_2 ? following_2 : 13'd0}) ^ {32{invert_2}};
        arithmetic_3 <= op_2 == ADD || op_2 == SUB || op_2 == RSB || abs_2;
        subtract_3   <= op_2 == SUB;
        reverse_3    <= op_2 == RSB || abs_2;
        and_3        <= op_2 == AND;
        or_3         <= op_2 == OR || (op_2 >= ST && !call_2);
        xor_3        <= op_2 == XOR;
        min_3        <= op_2 == MIN;
        max_3        <= op_2 == MAX;
        abs_3        <= abs_2;
        clear_3      <= whole_2 || fraction_2;
    end

    // ---- t3 ----
    sequencer_alu alu (
        .clk(clk), .accumulator(write_data), .operand(operand_3),
        .arithmetic(arithmetic_3), .carry(subtract_3), .reverse(reverse_3),
        .bit_and(and_3), .bit_or(or_3), .bit_xor(xor_3),
        .minimum(min_3), .maximum(max_3), .absolute(abs_3), .clear(clear_3), .result(result)
    );

    sequencer_product multiply (
        .clk(clk), .accumulator(accumulator), .operand(operand[31:1]),
        .whole(whole_2), .fraction(fraction_2), .product(product)
    );

    `CONTRACT(loaded && !load && !rewind)
    `CONTRACT(pc < 13'd5119)
    `CONTRACT(!(branch_2 && product != 32'd0))
endmodule
