# The converter board. `make pcb` checks it, shows that the checks can fail, and writes its order
# files. The KiCad files are the source: edit them in KiCad.

PCB     := $(BUILD)/pcb
GERBERS := $(PCB)/gerbers/backporch
# KiCad's module belongs to the system's Python.
KICAD_PYTHON ?= /usr/bin/python3

.PHONY: pcb lint-python

pcb:
	@.ci/packages pcb
	rm -rf $(PCB)
	$(KICAD_PYTHON) -B pcb/scripts/build.py . $(PCB)
	PYTHONPATH=pcb/scripts $(KICAD_PYTHON) -B tests/pcb/planted_faults.py .
	gerbv --export=png --antialias --dpi=300 --border=1 --background='#0b3d1e' -o $(PCB)/top.png \
	    -f '#000000ff' $(GERBERS)-PTH.drl -f '#000000ff' $(GERBERS)-NPTH.drl \
	    -f '#ffffffff' $(GERBERS)-F_SilkS.gto -f '#e0c060ff' $(GERBERS)-F_Mask.gts \
	    -f '#ffffffff' $(GERBERS)-Edge_Cuts.gm1 -f '#2e8b4eff' $(GERBERS)-F_Cu.gtl
	@echo "Upload $(PCB)/backporch-gerbers.zip, and order the parts of $(PCB)/parts.csv."

PYTHON_FILES := $(wildcard pcb/scripts/*.py tests/pcb/*.py)

run-lint: lint-python

lint-python:
	flake8 --max-line-length=100 $(PYTHON_FILES)
	mypy --config-file=pcb/scripts/mypy.ini --cache-dir=$(BUILD)/lint/mypy $(PYTHON_FILES)
