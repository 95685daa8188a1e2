circuit/test_real_figures.long = generator* detector* corrector* genlock-pal genlock-with*
