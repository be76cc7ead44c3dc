EXTENSION = pidflo
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" pidflo.control)
PG_CONFIG ?= pg_config

LIBRARY_SOURCES := $(sort $(wildcard src/core/*.c src/format/*.c))
SOURCES := $(LIBRARY_SOURCES) $(sort $(wildcard src/pg/*.c))
INSTALL_TOPICS := $(sort $(wildcard sql/install/*.sql))

MODULE_big = pidflo
OBJS = $(SOURCES:.c=.o)
DATA_built = sql/pidflo--$(EXTVERSION).sql
DATA = $(wildcard sql/updates/*.sql)

TOPICS := $(basename $(notdir $(filter-out sql/pidflo--%,$(wildcard sql/*.sql))))
REGRESS = setup $(filter-out setup,$(sort $(TOPICS)))
REGRESS_OPTS = --encoding=UTF8 --no-locale

LIBRARY_CPPFLAGS := -Isrc $(shell pkg-config --cflags libxml-2.0 proj)
LIBRARY_LIBS = $(shell pkg-config --libs libxml-2.0 proj) $(ICONV_LIBS) -lm
# Some systems have iconv outside the C library.
ICONV_LIBS = $(shell echo 'int main(void) { return !iconv_open("", ""); }' | \
	$(CC) $(CPPFLAGS) -include iconv.h -x c - -o /dev/null 2>/dev/null || echo -liconv)
# Results are indexed and must agree between replicas, so no fused multiply-add.
LIBRARY_CFLAGS := -std=gnu11 -ffp-contract=off -fno-math-errno -Wall -Wextra \
	-Wno-unused-parameter -Wno-missing-field-initializers $(if $(WERROR),-Werror)

PG_CPPFLAGS = $(LIBRARY_CPPFLAGS)
PG_CFLAGS = $(LIBRARY_CFLAGS) -Wno-declaration-after-statement -fvisibility=hidden -MMD -MP
SHLIB_LINK = $(LIBRARY_LIBS)
EXTRA_CLEAN = $(OBJS:.o=.d) build

# Bitcode would let the JIT recompile our arithmetic with other flags.
override with_llvm = no

PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)
include test/test.mk

$(DATA_built): $(INSTALL_TOPICS)
	cat $^ > $@

# Objects made for one major version do not load into another.
$(OBJS): build/postgresql-$(MAJORVERSION)
build/postgresql-$(MAJORVERSION):
	@mkdir -p build && rm -f build/postgresql-* && touch $@

# The archive that PGXN takes, of the last commit.
.PHONY: dist
dist:
	git archive --format=zip --prefix=pidflo-$(EXTVERSION)/ -o pidflo-$(EXTVERSION).zip HEAD

-include $(OBJS:.o=.d)
