LONG_CHECKS += sim/waves
sim/waves.command = tests/sim/waves $(BUILD)/waves
