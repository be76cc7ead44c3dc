# The sources may be elsewhere, as in `make -f /path/Makefile`. All that is built goes here.
ROOT := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
# The project's files that match, by their paths from ROOT.
project_files = $(sort $(patsubst $(ROOT)/%,%,$(wildcard $(addprefix $(ROOT)/,$1))))

EXTENSION = pidflo
EXTVERSION := $(shell sed -n "s/^default_version = '\(.*\)'/\1/p" $(ROOT)/pidflo.control)
PG_CONFIG ?= pg_config

.DEFAULT_GOAL := all
.PHONY: dist deb

# The archive that PGXN takes, of the last commit.
dist:
	git -C $(ROOT) archive --format=zip --prefix=pidflo-$(EXTVERSION)/ HEAD > pidflo-$(EXTVERSION).zip

# Debian packages, of the sources as they are now.
deb:
	@bash $(ROOT)/scripts/build-deb build/deb

# Those two goals skip the rest, so that they can run before PostgreSQL's headers are installed.
ifneq ($(filter-out dist deb,$(or $(MAKECMDGOALS),all)),)

LIBRARY_SOURCES := $(call project_files,src/core/*/*.c src/format/*/*.c)
SOURCES := $(LIBRARY_SOURCES) $(call project_files,src/pg/*/*.c)

MODULE_big = pidflo
OBJS = $(SOURCES:.c=.o)

EXTENSION_SQL := sql/pidflo--$(EXTVERSION).sql
UPDATE_SQL := $(subst sql/updates/,sql/,$(call project_files,sql/updates/*.sql))
DATA_built = $(EXTENSION_SQL) $(UPDATE_SQL)
DATA = $(call project_files,sql/released/*.sql)

TOPICS := $(basename $(notdir $(filter-out sql/pidflo--%,$(call project_files,sql/*.sql))))
REGRESS = setup $(filter-out setup,$(sort $(TOPICS)))
REGRESS_OPTS = --encoding=UTF8 --no-locale

LIBRARY_CPPFLAGS := -I$(ROOT)/src $(shell pkg-config --cflags libxml-2.0 proj)
LIBRARY_LIBS = $(shell pkg-config --libs libxml-2.0 proj) $(ICONV_LIBS) -lm
# Some systems have iconv outside the C library.
ICONV_LIBS = $(shell echo 'int main(void) { return !iconv_open("", ""); }' | \
	$(CC) $(CPPFLAGS) -include iconv.h -x c - -o /dev/null 2>/dev/null || echo -liconv)
# Results are indexed and must agree between replicas, so no fused multiply-add.
LIBRARY_CFLAGS := -std=gnu11 -ffp-contract=off -fno-math-errno -Wall -Wextra \
	-Wno-unused-parameter -Wno-missing-field-initializers $(if $(WERROR),-Werror)

# A failed assertion restarts the whole server, so only tests build with ASSERTIONS=1.
PG_CPPFLAGS = $(LIBRARY_CPPFLAGS) $(if $(ASSERTIONS),,-DNDEBUG)
PG_CFLAGS = $(LIBRARY_CFLAGS) -Wno-declaration-after-statement -fvisibility=hidden -MMD -MP
SHLIB_LINK = $(LIBRARY_LIBS)
EXTRA_CLEAN = $(OBJS:.o=.d) build

# Bitcode would let the JIT recompile our arithmetic with other flags.
override with_llvm = no

PGXS := $(shell $(PG_CONFIG) --pgxs)
ifeq ($(wildcard $(PGXS)),)
$(error $(PG_CONFIG) names no PGXS. Install PostgreSQL's development files, or set PG_CONFIG)
endif
include $(PGXS)
# Objects are made again when the server's major version or the use of assertions changes.
CONFIGURATION := build/postgresql-$(MAJORVERSION)$(if $(ASSERTIONS),-assertions)
include $(ROOT)/src/cli/command.mk
include $(ROOT)/test/test.mk

# PGXS's own VPATH would also find objects that another build left beside the sources.
override srcdir := $(ROOT)
override VPATH :=
vpath %.c $(ROOT)
vpath %.control $(ROOT)

$(EXTENSION_SQL): $(addprefix $(ROOT)/,$(call project_files,sql/install/*.sql))
	@mkdir -p $(@D)
	cat $^ > $@

# An update looks names up as an install does, so it ends with the same check of them.
$(UPDATE_SQL): sql/%: $(ROOT)/sql/updates/% $(ROOT)/sql/install/99-guard.sql
	@mkdir -p $(@D)
	cat $^ > $@

OBJECT_FOLDERS := $(sort $(dir $(OBJS)))
$(OBJS): $(CONFIGURATION) | $(OBJECT_FOLDERS)
$(CONFIGURATION):
	@mkdir -p build && rm -f build/postgresql-* && touch $@
$(OBJECT_FOLDERS):
	@mkdir -p $@

-include $(OBJS:.o=.d)

endif
