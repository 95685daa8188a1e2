// The sequencer's ports, and the bits in them. tools/constants.awk gives the programs the same
// names; each "as" line says in what form.
//
// Values are Q16.16 unless they are bits. Times are in clocks and wrap at 65536. Phases wrap there
// too, so 65536 is one turn.
// verilator lint_off UNUSEDPARAM

// as input
localparam [4:0] NOW = 5'd0;
localparam [4:0] FLAGS = 5'd1;
localparam [4:0] PULSE_TIME = 5'd2;    // when the latest wide pulse had lasted 3 us
localparam [4:0] LOWEST = 5'd3;        // of the filtered input since SLICE_LEVEL was written
localparam [4:0] HALF_LINE = 5'd4;     // the vertical counter
localparam [4:0] ANGLE = 5'd5;         // of the vector
localparam [4:0] MAGNITUDE = 5'd6;
localparam [4:0] COMMAND = 5'd7;       // address; bits 11-0 are version, operation and tag
localparam [4:0] COMMAND_DATA = 5'd8;
localparam [4:0] LINE_START = 5'd9;    // the time of the generator's latest t0
localparam [4:0] STORE_PAIR = 5'd10;   // the two samples at STORE_POSITION while the store is held
localparam [4:0] KEY_TIMES = 5'd11;    // the crossing and, in the fraction, the key: 2^-13 cycle
localparam [4:0] FLASH_IN = 5'd12;     // bit 0, from the second instruction after FLASH_OUT
localparam [4:0] PSRAM_IN = 5'd13;     // bits 3-0, in the second instruction after PSRAM_OUT
localparam [4:0] KEY_MISS = 5'd16;     // from the key to the crossing, as a phase
localparam [4:0] HEADER_0 = 5'd24;     // of the page last read, in bits 15-0; ports 24-31
localparam [4:0] HEADER_1 = 5'd25;
localparam [4:0] HEADER_2 = 5'd26;
localparam [4:0] HEADER_3 = 5'd27;
localparam [4:0] HEADER_4 = 5'd28;
localparam [4:0] HEADER_5 = 5'd29;

// as output
localparam [4:0] SLICE_LEVEL = 5'd0;
localparam [4:0] FLYWHEEL = 5'd1;          // clocks until the next line
localparam [4:0] RECEIVER_CONTROL = 5'd2;  // last half line of a field; bits 2-0: v-misses less one
localparam [4:0] VECTOR_X = 5'd3;
localparam [4:0] VECTOR_Y = 5'd4;
localparam [4:0] SEND = 5'd5;              // the whole part goes to the host
localparam [4:0] CLEAR = 5'd6;
localparam [4:0] STORE_POSITION = 5'd7;
localparam [4:0] BURST_PHASE = 5'd8;       // added to the subcarrier under FOLLOW; bit 0: a burst
localparam [4:0] TICK_PERIOD = 5'd9;       // for the next line, less one
localparam [4:0] CHAIN_STANDARD = 5'd10;   // next line's sync depth in output codes, and bits
localparam [4:0] CHAIN_JUMP = 5'd11;       // 32 M + L
localparam [4:0] CHAIN_HOLD = 5'd12;       // any value: the switch does not turn for the next line
localparam [4:0] SYNC_DELAYS = 5'd13;      // see edge_delays.v
localparam [4:0] PORCH_DELAYS = 5'd14;
localparam [4:0] INDICATORS = 5'd15;
localparam [4:0] VIRS_LINES = 5'd16;       // as the virs-lines setting has them
localparam [4:0] LEAST_BURST = 5'd17;      // sets BURST_PRESENT if MAGNITUDE is above it
localparam [4:0] KEY_ADVANCE = 5'd18;      // begins a line, with the phase that the burst gains
localparam [4:0] KEY_PHASE = 5'd19;        // the burst's; bit 0: the key is fixed
localparam [4:0] FLASH_SELECT = 5'd20;     // a negative value selects the flash
localparam [4:0] FLASH_OUT = 5'd21;        // bit 31 goes to the flash
localparam [4:0] SLICE_GUESS = 5'd29;      // as SLICE_LEVEL, but the vertical counter hears nothing
localparam [4:0] PSRAM_CONTROL = 5'd22;
localparam [4:0] PSRAM_OUT = 5'd23;        // bits 31-28 go to the PSRAM
localparam [4:0] PAGE_HEADER = 5'd24;      // the whole part is its next two bytes
localparam [4:0] PAGE_WRITE = 5'd25;       // the row, for the video from STORE_POSITION on
localparam [4:0] FIELD_CLOSE = 5'd26;      // see field_guard.v
localparam [4:0] FIELD_SHOW = 5'd27;

// Writes to ports 32-47 wait their turn in the cue list. They take 12 bits of the whole part.
// as cue
localparam [3:0] CUE_WAIT = 4'd0;
localparam [3:0] CUE_FAST = 4'd1;       // go to a level, in output codes, by one of three shapes
localparam [3:0] CUE_SOFT = 4'd2;
localparam [3:0] CUE_RAMP = 4'd3;
localparam [3:0] CUE_FRACTION = 4'd4;   // of the following edges, in 1/64 clock
localparam [3:0] CUE_U = 4'd5;          // quarter output codes, or SECAM frequency
localparam [3:0] CUE_V = 4'd6;
localparam [3:0] CUE_ROUTE = 4'd7;
localparam [3:0] CUE_PHASE = 4'd8;
localparam [3:0] CUE_RATE_HIGH = 4'd9;
localparam [3:0] CUE_RATE_LOW = 4'd10;
localparam [3:0] CUE_LUMA_GAIN = 4'd11;  // 256 is one output code per input code
localparam [3:0] CUE_CHROMA_GAIN = 4'd12;  // here 128 is
localparam [3:0] CUE_READ_HIGH = 4'd13;
localparam [3:0] CUE_READ_LOW = 4'd14;
localparam [3:0] CUE_READ_STEP = 4'd15;

// as bit of a word
// FLAGS. Bits 7-0 say which half lines were mostly sync, newest lowest.
localparam integer IN_STEP = 8;
localparam integer MISSED_TOGGLE = 9;
localparam integer FLYWHEEL_RUNNING = 10;
localparam integer VECTOR_BUSY = 11;
localparam integer COMMAND_PENDING = 12;
localparam integer COMMAND_DAMAGED = 13;
localparam integer ROOM_FOR_RECORD = 14;
localparam integer ROOM_FOR_REPLY = 15;
localparam integer CHAIN_SWITCH = 16;
localparam integer STORE_OVERRUN = 17;
localparam integer BUTTON = 18;
localparam integer CUE_LATE = 19;  // a cue has come after its time, or found the list full
localparam integer BURST_PRESENT = 20;
localparam integer KEY_VALID = 21;
localparam integer KEY_TIMED_OUT = 22;
localparam integer KEY_SLIPPED = 23;
localparam integer CLIPPED = 30;   // a sample has reached an end of the converter's range
localparam integer UNFILTERED = 31;  // the converters have no filters, as on the ideal board
// RECEIVER_CONTROL
localparam integer LISTEN_HIGH = 3;
localparam integer LISTEN_PILOT = 4;
localparam integer SEARCH = 5;
// CLEAR
localparam integer CLEAR_COMMAND = 0;
localparam integer CLEAR_DAMAGED = 1;
localparam integer CLEAR_OVERRUN = 2;
localparam integer CLEAR_LATE = 3;
localparam integer CLEAR_KEY = 4;
localparam integer CLEAR_CLIPPED = 7;
// CHAIN_STANDARD
localparam integer CHAIN_625 = 0;
localparam integer CHAIN_PROGRESSIVE = 1;
localparam integer CHAIN_CLASSIC = 2;
localparam integer CHAIN_BRUCH = 3;
// PSRAM_CONTROL
localparam integer PSRAM_TAKE = 0;
localparam integer PSRAM_SELECT = 1;
localparam integer PSRAM_DRIVE = 2;
localparam integer REBOOT = 3;
// INDICATORS
localparam integer LED_LOCK = 16;
localparam integer LED_SIGNAL = 17;
localparam integer LOOP_BACK = 18;
localparam integer HOLD_STORE = 19;

// as bit of a cue
// CUE_READ_HIGH, in the frame image
localparam integer READ_PAGE = 11;    // the rest is a row of the field that is shown
// CUE_ROUTE
localparam integer VIDEO = 0;         // show the passing signal
localparam integer FROM_STORE = 1;    // through the line store
localparam integer SPLIT = 2;         // with its chroma through the rotator
localparam integer FLOOR = 3;         // kept out of the sync range
localparam integer HIGH_CARRIER = 4;  // the chroma is at 4.43 MHz
localparam integer BURST = 5;         // generate chroma in the burst gate
localparam integer CHROMA = 6;        // in the picture
localparam integer CARRIER = 7;       // now
localparam integer UNBLANK = 8;       // levels ignore blanking
localparam integer FM = 9;            // U is a SECAM frequency
localparam integer V_IS_LUMA = 10;    // the filtered V is the level, in quarter output codes
localparam integer FOLLOW = 11;       // generated chroma follows the passing line's burst
// verilator lint_on UNUSEDPARAM
