# Targets that build src/core and src/format without a server.

SANITIZE = -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
UNIT_OBJS = $(patsubst %.c,build/unit/%.o,$(LIBRARY_SOURCES) $(wildcard test/unit/*.c))

build/unit/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(LIBRARY_CPPFLAGS) $(LIBRARY_CFLAGS) $(SANITIZE) -MMD -MP -c $< -o $@

build/unit/run: $(UNIT_OBJS)
	$(CC) $(SANITIZE) $^ $(LIBRARY_LIBS) -o $@

# make unitcheck [ONLY=part-of-a-name]
.PHONY: unitcheck
unitcheck: build/unit/run
	build/unit/run $(ONLY)

-include $(UNIT_OBJS:.o=.d)
