# The pidflo command. The extension needs none of its libraries, and is built without it if they
# are missing.

COMMAND := build/bin/pidflo
COMMAND_OBJS := $(patsubst %.c,build/command/%.o,$(call project_files,src/cli/*/*.c))
COMMAND_PACKAGES := libarchive libpcap libpq zlib
COMMAND_LACKS := $(strip $(foreach package,$(COMMAND_PACKAGES),\
	$(shell pkg-config --exists $(package) || echo $(package))))
COMMAND_CPPFLAGS := -D_GNU_SOURCE -DPIDFLO_VERSION='"$(EXTVERSION)"' \
	$(if $(COMMAND_LACKS),,$(shell pkg-config --cflags $(COMMAND_PACKAGES)))

build/command/%.o: %.c $(CONFIGURATION)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(CPPFLAGS) $(COMMAND_CPPFLAGS) -c $< -o $@

$(COMMAND): $(COMMAND_OBJS) $(LIBRARY_SOURCES:.c=.o)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $^ $(LDFLAGS) $(LDFLAGS_EX) $(LIBRARY_LIBS) \
		$(shell pkg-config --libs $(COMMAND_PACKAGES)) -o $@

.PHONY: command install-command uninstall-command
all: command
install: install-command
uninstall: uninstall-command

ifeq ($(COMMAND_LACKS),)
command: $(COMMAND)
install-command: $(COMMAND)
	$(MKDIR_P) '$(DESTDIR)$(bindir)' '$(DESTDIR)$(mandir)/man1'
	$(INSTALL_PROGRAM) $(COMMAND) '$(DESTDIR)$(bindir)/pidflo'
	$(INSTALL_DATA) $(ROOT)/src/cli/pidflo.1 '$(DESTDIR)$(mandir)/man1/pidflo.1'
else
command:
	@echo "The pidflo command is left out, as pkg-config does not find: $(COMMAND_LACKS)." >&2
	@echo "On Debian, install libarchive-dev, libpcap-dev, libpq-dev and zlib1g-dev." >&2
install-command: command
endif

uninstall-command:
	rm -f '$(DESTDIR)$(bindir)/pidflo' '$(DESTDIR)$(mandir)/man1/pidflo.1'

-include $(COMMAND_OBJS:.o=.d)
