// The datapath's delays in clocks, and its oscillators' steps. tools/constants.awk gives the
// programs the same names. A module that gains or loses a register changes its line here.
// verilator lint_off UNUSEDPARAM
// as number

// ---- The output's modules, each from its input to its output
localparam integer CUE_DELAY = 2;         // from a wait to the register that the next cue sets
localparam integer CHAIN_DELAY = 4;       // from a tick to its pulse, without edge_delays.v's own
localparam integer SYNC_EDGE_DELAY = 12;  // which is this for 0H
localparam integer SHAPER_DELAY = 11;     // from a level or a pulse to the middle of its edge
localparam integer SLOW_ENVELOPE_EXCESS = 8;  // over that, for the longer chroma envelope
localparam integer SUBCARRIER_DELAY = 3;
localparam integer FREQUENCY_DELAY = 11;  // chroma_filter.v, to the middle, and secam_modulator.v
localparam integer SEPARATOR_DELAY = 22;  // at 3.58 MHz
localparam integer SEPARATOR_SAVING = 3;  // less at 4.43 MHz
localparam integer MIXER_DELAY = 8;       // from the route and the passing signal
localparam integer READER_DELAY = 7;      // from a position to its sample
localparam integer READ_OFFSET = 6;       // from a sample's time to the position that reads it

// ---- From a wait to the DAC, for the first cue after it
localparam integer ROUTE_LEAD = CUE_DELAY + MIXER_DELAY;
localparam integer EDGE_LEAD = CUE_DELAY + SHAPER_DELAY + MIXER_DELAY - 2;  // or envelope's middle
localparam integer PHASE_LEAD = CUE_DELAY + SUBCARRIER_DELAY + MIXER_DELAY - 1;
localparam integer FREQUENCY_LEAD = PHASE_LEAD + FREQUENCY_DELAY;
localparam integer READ_LEAD = CUE_DELAY + 1 + READER_DELAY;  // only to the reader; the second cue

// ---- From a pulse, and from tick t9, to the middle of the edge at the DAC
localparam integer PULSE_LEAD = EDGE_LEAD - CUE_DELAY;
localparam integer SYNC_LATENCY = CHAIN_DELAY + SYNC_EDGE_DELAY + PULSE_LEAD;

// ---- The input, from the time of an edge or a sample
localparam integer SLICER_DELAY = 16;
localparam integer WIDE_PULSE = 80;    // 3 us
localparam integer WHOLE_PULSE = 108;  // 4 us
localparam integer PULSE_DELAY = SLICER_DELAY + WIDE_PULSE;       // to its PULSE_TIME
localparam integer COUNT_DELAY = SLICER_DELAY + WHOLE_PULSE + 4;  // to the vertical counter's step
localparam integer STORE_DELAY = 2;      // to its place in the line store
localparam integer CARRIER_DELAY = 8;    // to the carrier's history, with half of its 4-clock step
localparam integer OSCILLATOR_LEAD = 3;  // by which the demodulator's phase leads the time

// ---- The demodulator's oscillators, in 256ths of a turn for each pair of samples
localparam integer LOW_STEP = 68;    // 3.586 MHz
localparam integer HIGH_STEP = 84;   // 4.430 MHz
localparam integer PILOT_STEP = 71;  // 3.744 MHz
// verilator lint_on UNUSEDPARAM
