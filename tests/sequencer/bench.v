// The sequencer with a way to load its memories, and with inputs that show what it asked for.
`default_nettype none
module sequencer_bench (
    input  wire        clk,
    input  wire [2:0]  stage,  // bit 0 rewinds, bit 1 lets the program be fetched, bit 2 ends reset
    input  wire [10:0] load_address,
    input  wire [15:0] load_instruction,
    input  wire [31:0] load_data,
    output wire        write,
    output wire [5:0]  write_port,
    output wire [31:0] write_data
);
    wire [13:0] history_address;
    wire [4:0]  read_port;
    reg  [15:0] history_sum, history_carrier, clocks;
    reg  [31:0] read_data;

    wire        load = stage == 3'd0, unused_last, write_direct;

    sequencer cpu (
        .clk(clk), .reset(!stage[2]), .rewind(stage[0]), .load(load), .load_word(load_instruction),
        .load_last(unused_last), .loaded(stage[1]),
        .history_address(history_address), .history_sum(history_sum),
        .history_carrier(history_carrier), .read_port(read_port), .read_data(read_data),
        .write(write_direct), .write_cue(write_port[5]), .write_port(write_port[4:0]),
        .write_data(write_data)
    );

    assign write = write_direct != write_port[5];

    always @(posedge clk) begin
        clocks          <= stage[2] ? clocks + 16'd1 : 16'd0;
        history_sum     <= {2'b00, history_address};
        history_carrier <= {2'b01, history_address};
        read_data       <= read_port == 5'd31 ? {clocks, 16'd0} : {4{3'b101, read_port}};
        if (load && !load_address[10]) cpu.data[load_address[9:0]] <= load_data;
        if (load && load_address[10]) cpu.fixed.words[load_address[7:0]] <= load_data;
    end
endmodule
