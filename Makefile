PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
JOBS ?= 2
# Many tests wait for audio in real time, and leave their core idle.
TEST_JOBS ?= $(shell expr $(JOBS) + 1)
CORE := $(shell find cpp tests/core -name '*.cpp' -o -name '*.hpp' -o -name '*.h')
PLUGIN := $(filter cpp/plugin/%.cpp,$(CORE))
BUILT_FROM := $(filter-out cpp/plugin/%,pyproject.toml $(filter cpp/%,$(CORE)) \
	$(shell find cpp -name CMakeLists.txt -o -name '*.cmake'))
CMAKE := PATH="$(BIN):$$PATH" cmake -G Ninja -S cpp -DPython_EXECUTABLE=$(BIN)/python
PAGE := --config-path .ci/biome.json --error-on-warnings server/mimikopi/web/static
CORE_TESTS := -DMIMIKOPI_BINDINGS=OFF -DMIMIKOPI_TESTS=ON

.PHONY: demo plugin install-plugin test test-python test-core test-training test-pythons test-windows test-daw test-portable \
	lint format bench clean

demo: $(VENV)/product
	$(BIN)/mimikopi demo

plugin: build/plugin/build.ninja
	$(BIN)/ninja -C build/plugin -j $(JOBS)

install-plugin: plugin $(VENV)/product
	@sh .ci/install-plugin $(BIN)/mimikopi

test: test-core test-python

test-python: $(VENV)/tools plugin
	@sh .ci/packages test
	@sh .ci/packages hosts
	PATH="$(BIN):$$PATH" pytest -n $(TEST_JOBS) --dist loadgroup

test-core: $(VENV)/tools
	$(CMAKE) -B build/sanitized $(CORE_TESTS) -DMIMIKOPI_SANITIZE=ON -DCMAKE_CXX_FLAGS=-O1
	$(BIN)/ninja -C build/sanitized -j $(JOBS)
	for set in baseline avx2 best; do MIMIKOPI_SIMD=$$set build/sanitized/core_tests || exit; done

# Apart from `test`, which would otherwise need PyTorch; once that is there, `test` runs them too.
test-training: $(VENV)/tools
	$(BIN)/pip install --quiet --group torch
	PATH="$(BIN):$$PATH" pytest -n $(JOBS) $(addprefix tests/fitting/test_,kernel.py learner.py recipe.py)

# The tests of files, the command line and MIDI, where a dependency's version is most felt.
VERSION_TESTS := -n $(JOBS) --dist loadgroup tests/sources tests/notation tests/outputs tests/cli \
	tests/daemon/streams/test_midi.py tests/osc/test_packets.py
test-pythons: $(VENV)/tools
	@sh .ci/packages test
	PATH="$(BIN):$$PATH" sh .ci/test-python 3.14 highest $(VERSION_TESTS)
	PATH="$(BIN):$$PATH" sh .ci/test-python 3.10 lowest-direct $(VERSION_TESTS)

test-windows: $(VENV)/tools
	@sh .ci/packages windows
	PATH="$(BIN):$$PATH" JOBS=$(JOBS) sh .ci/windows build
	sh .ci/windows python -m mimikopi demo --fast
	xvfb-run --auto-servernum sh .ci/windows python -m pytest -n $(JOBS) --dist loadgroup -o pythonpath=tests

test-daw: $(VENV)/tools plugin
	@sh .ci/packages daw
	PATH="$(BIN):$$PATH" pytest -m daw

# The core with clang, for aarch64 under qemu, and for Windows (compiled only).
test-portable: $(VENV)/tools
	@sh .ci/packages portable
	$(CMAKE) -B build/clang $(CORE_TESTS) -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_COMPILER=clang++
	$(CMAKE) -B build/aarch64 $(CORE_TESTS) -DCMAKE_BUILD_TYPE=Release -DCMAKE_SYSTEM_NAME=Linux \
		-DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++
	$(CMAKE) -B build/mingw $(CORE_TESTS) -DCMAKE_BUILD_TYPE=Release -DCMAKE_SYSTEM_NAME=Windows \
		-DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++-posix
	for system in clang aarch64 mingw; do $(BIN)/ninja -C build/$$system -j $(JOBS) || exit; done
	build/clang/core_tests
	qemu-aarch64 -L /usr/aarch64-linux-gnu build/aarch64/core_tests

lint: $(VENV)/tools build/plugin/build.ninja
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	PYTHONPATH=server $(BIN)/lint-imports --no-cache
	sh .ci/biome ci $(PAGE)
	$(BIN)/clang-format --dry-run --Werror $(CORE)
	$(CMAKE) -B build/tidy -Dpybind11_DIR=$$($(BIN)/python -m pybind11 --cmakedir) \
		-DMIMIKOPI_ONE_KERNEL_SET=ON
	echo $(filter %.cpp,$(BUILT_FROM)) | xargs -n 1 -P $(JOBS) $(BIN)/clang-tidy --quiet -p build/tidy
	echo $(PLUGIN) | xargs -n 1 -P $(JOBS) $(BIN)/clang-tidy --quiet -p build/plugin

format: $(VENV)/tools
	$(BIN)/ruff format
	sh .ci/biome check --write $(PAGE)
	$(BIN)/clang-format -i $(CORE)

# SHARED is a folder with corpus/, score.py and live.py; docs/accuracy.md describes it.
SHARED ?= ../shared
bench: $(VENV)/peer
	PYTHONPATH=tests $(BIN)/python -m bench.speed $(SHARED)
	PYTHONPATH=tests $(BIN)/python -m bench.accuracy $(SHARED)

clean:
	rm -rf build dist $(VENV)

$(VENV)/product: $(BUILT_FROM)
	@sh .ci/packages build
	@echo "1/3: making a Python environment in $(VENV)"
	@test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	@echo "2/3: fetching the build tools and compiling the C++ core, which takes a few minutes"
	@PYTHON=$(BIN)/python sh .ci/install
	@touch $@

build/plugin/build.ninja: | $(BIN)/ninja
	@sh .ci/packages plugin
	PATH="$(BIN):$$PATH" cmake -G Ninja -S cpp/plugin -B build/plugin -DCMAKE_BUILD_TYPE=Release

$(BIN)/ninja:
	@test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet cmake ninja

$(VENV)/tools: $(VENV)/product
	$(BIN)/pip install --quiet --upgrade 'pip>=25.1'
	$(BIN)/pip install --quiet --group test --group hosts --group lint --group core
	touch $@

# Basic Pitch's own requirements would bring TensorFlow, which its ONNX model does not need.
$(VENV)/peer: $(VENV)/tools
	$(BIN)/pip install --quiet --group bench
	$(BIN)/pip install --quiet --no-deps basic-pitch==0.4.0
	touch $@
