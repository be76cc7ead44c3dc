# Targets that build src/core and src/format without a server.

SANITIZE = -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
	-DARENA_GUARDS
# Of the command, the parts that need none of its libraries.
TESTED_SOURCES = $(LIBRARY_SOURCES) $(call project_files,src/cli/base/*.c src/cli/capture/*.c) \
	src/cli/input/source.c src/cli/input/pcapng.c
UNIT_OBJS = $(patsubst %.c,build/unit/%.o,$(TESTED_SOURCES) $(call project_files,test/unit/*.c))

build/unit/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LIBRARY_CPPFLAGS) $(LIBRARY_CFLAGS) $(SANITIZE) -MMD -MP -c $< -o $@

build/unit/run: $(UNIT_OBJS)
	$(CC) $(SANITIZE) $^ $(LIBRARY_LIBS) -o $@

# make unitcheck [ONLY=part-of-a-name]
.PHONY: unitcheck
unitcheck: build/unit/run
	cd $(ROOT) && "$(CURDIR)/build/unit/run" $(ONLY)

-include $(UNIT_OBJS:.o=.d)

# make SANITIZED=1, in a directory of its own: the extension and the command under the sanitizers.
ifdef SANITIZED
WRAPPED = palloc palloc0 palloc_extended MemoryContextAlloc MemoryContextAllocZero
# The server's -fwrapv would hide an overflow from UBSan.
override CFLAGS += $(SANITIZE) -fno-wrapv
SHLIB_LINK += build/unit/test/sanitized/palloc.o $(WRAPPED:%=-Wl,--wrap=%)
$(shlib): build/unit/test/sanitized/palloc.o
build/unit/test/sanitized/palloc.o: LIBRARY_CFLAGS += -fPIC -isystem $(includedir_server)
endif

# make lint/FILE.c: the compiler's warnings and clang-tidy's, as errors. scripts/lint calls this.
LINT_FLAGS = $(LIBRARY_CPPFLAGS) $(LIBRARY_CFLAGS) $(COMMAND_CPPFLAGS) -isystem $(includedir_server)
# A quarter of the analyzer's usual budget for one function keeps the whole tree to a few minutes.
ANALYZER_FLAGS = -Xclang -analyzer-config -Xclang max-nodes=50000

lint/%.c: %.c
	$(CC) $(LINT_FLAGS) -O2 -Wmissing-prototypes -Werror -S $< -o /dev/null
	clang-tidy --quiet $< -- $(LINT_FLAGS) $(ANALYZER_FLAGS) -fno-caret-diagnostics

# build/replay/TARGET runs a fuzz target on given files; build/fuzz/TARGET is the fuzzer itself.
FUZZ_SOURCES = $(TESTED_SOURCES) test/fuzz/exercise.c test/unit/same_scan.c
.PRECIOUS: build/unit/%.o build/fuzzed/%.o

build/replay/%: build/unit/test/fuzz/%.o $(patsubst %.c,build/unit/%.o,$(FUZZ_SOURCES) test/fuzz/replay.c)
	@mkdir -p $(@D)
	$(CC) $(SANITIZE) $^ $(LIBRARY_LIBS) -o $@

# The fuzzer scans every counter after each run, so code that a target never calls is left out.
FUZZ_FLAGS = -fsanitize=fuzzer-no-link -ffunction-sections -fdata-sections
# Tracing comparisons finds a reader's keywords. In the mathematics it only takes time.
build/fuzzed/src/core/%.o: FUZZ_FLAGS += \
	$(if $(findstring /base/,$@),,-fno-sanitize-coverage=trace-cmp)

build/fuzzed/%.o: %.c
	@mkdir -p $(@D)
	clang $(LIBRARY_CPPFLAGS) $(LIBRARY_CFLAGS) $(SANITIZE) $(FUZZ_FLAGS) -MMD -MP -c $< -o $@

build/fuzz/%: build/fuzzed/test/fuzz/%.o $(patsubst %.c,build/fuzzed/%.o,$(FUZZ_SOURCES))
	@mkdir -p $(@D)
	clang $(SANITIZE) -fsanitize=fuzzer -Wl,--gc-sections,-z,start-stop-gc $^ $(LIBRARY_LIBS) -o $@

-include $(wildcard build/unit/test/fuzz/*.d build/fuzzed/*/*/*.d build/fuzzed/*/*/*/*.d)
