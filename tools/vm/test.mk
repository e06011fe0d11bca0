# SPDX-License-Identifier: GPL-2.0
# The commands that run tests. Documentation/testing.md describes them.

TEST_KERNELS ?= 6.12 debug 6.1 6.12-16k backports
TEST_PIS ?= pi3/6.12 pi3/backports pi0/6.12
TIER ?= all
RUN_TESTS = tools/vm/run-tests $(if $(JOBS),--jobs=$(JOBS)) $(if $(filter 1,$(V)),--verbose)

.PHONY: test test-all selftest test-host test-slow-host test-packages slow-packages
.PHONY: compiled-programs programs coverage lint

test-packages:
	@tools/need $(sort $(VM_PACKAGES) $(TEST_PACKAGES))

slow-packages:
	@tools/need $(sort $(VM_PACKAGES) $(TEST_PACKAGES) $(SLOW_PACKAGES))

# The linter wants only what is compiled: the slow tests bring whole operating systems with them.
compiled-programs: $(SKIP_IDLE) $(BOARD_BINS) $(filter $(B)/%,$(HOST_TESTS)) $(B)/host/panel-manual
programs: compiled-programs $(HOST_TESTS) $(SLOW_HOST_TESTS) $(SELFTEST_FILES)

## make test [KERNEL=]    the unit tests and the quick selftests, one of them on a Pi 3
test: test-packages
	@$(SUBMAKE) machine-parts $(SELFTEST_FILES) $(HOST_TESTS)
	@$(SUBMAKE) machine-parts BOARD=pi3 KERNEL=6.12
	@$(RUN_TESTS) --kernels='pi3/6.12 $(BOARD)/$(KERNEL)' --tier=quick $(HOST_TESTS)

## make test-all          every test, kernel and board; builds a debug kernel the first time
test-all: slow-packages
	@for kernel in $(TEST_KERNELS); do $(SUBMAKE) machine-parts KERNEL=$$kernel || exit; done
	@for pi in $(TEST_PIS); do \
		$(SUBMAKE) machine-parts BOARD=$${pi%/*} KERNEL=$${pi#*/} || exit; done
	@$(SUBMAKE) programs
	@rm -rf $(B)/results
	@$(RUN_TESTS) --essential --kernels='$(TEST_PIS) $(TEST_KERNELS)' \
		$(SLOW_HOST_TESTS) $(HOST_TESTS) \
		$(if $(filter debug,$(TEST_KERNELS)),--last=tools/vm/coverage)

## make selftest [T='life-*'] [PANEL=] [BOARD=] [KERNEL=] [TIER=quick|slow] [JOBS=] [V=1] [SEED=]
##                        some or all of the selftests on one board and kernel
SELFTESTS = --kernels='$(BOARD)/$(KERNEL)' --tier='$(TIER)' --match="$$T" --panel="$$PANEL"
selftest: test-packages
	@$(RUN_TESTS) $(SELFTESTS) --check
	@$(SUBMAKE) machine-parts $(SELFTEST_FILES)
	@$(RUN_TESTS) $(SELFTESTS)

## make test-host, make test-slow-host
##                        the tests of `test` and `test-all` that are not selftests
test-host: test-packages
	@$(SUBMAKE) $(HOST_TESTS)
	@$(RUN_TESTS) $(HOST_TESTS)

test-slow-host: slow-packages
	@$(SUBMAKE) machine-parts $(SLOW_HOST_TESTS)
	@$(RUN_TESTS) $(SLOW_HOST_TESTS)

## make coverage          the driver's lines that ran in the last selftests with KERNEL=debug
coverage:
	@tools/vm/coverage

## make lint              every linter; lint-checkpatch, lint-shell and so on run one
lint:
	@tools/need $(sort $(VM_PACKAGES) $(TEST_PACKAGES) $(LINT_PACKAGES))
	@$(SUBMAKE) -k -O $(LINTS)
	@echo 'lint: clean'
