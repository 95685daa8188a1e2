// The green LED's pin never selects the PSRAM together with the flash. As an LED, it rests for two
// clocks or more in every 108, which is 4 us.
`default_nettype none
module psram_port_proof (
    input  wire       clk,
    input  wire       reset,
    input  wire       set_control,
    input  wire [3:0] control,
    input  wire       light,
    input  wire       flash_select,
    output wire [1:0] broken,
    output wire       covered
);
    reg started = 1'b0, was_selected = 1'b0;
    reg [6:0] unrested = 7'd0;

    wire taken, select, unused_drive, unused_reboot;

    psram_port port (
        .clk(clk), .power_on(!started), .reset(reset || !started), .set_control(set_control),
        .control(control), .light(light), .flash_select(flash_select), .taken(taken),
        .select(select), .drive(unused_drive), .reboot(unused_reboot)
    );

    always @(posedge clk) begin
        started      <= 1'b1;
        was_selected <= select;
        unrested     <= taken || !select && !was_selected ? 7'd0 : unrested + 7'd1;
    end

    assign broken  = {select && flash_select, unrested > 7'd108};
    assign covered = unrested == 7'd8;
endmodule
