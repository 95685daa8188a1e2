# What users of a release rely on. The files in 0.1.0/ are that release's own, or were written by its
# programs, and never change.

TEST_MAINS += tests/released/caller.c

released/test_programs.needs = $(BUILD)/backporch $(BUILD)/backporch-sim $(BUILD)/backporch-usb.so
released/test_library.needs  = $(SHARED_LIB) $(BUILD)/backporch-sim $(BUILD)/backporch-usb.so
released/test_programs.long  = status_and_lines* saved_*
released/test_exchanges.long = another_answer*
