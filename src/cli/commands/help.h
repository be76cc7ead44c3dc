/* What --help prints. */
#ifndef PIDFLO_CLI_COMMANDS_HELP_H
#define PIDFLO_CLI_COMMANDS_HELP_H

extern const char general_help[];
extern const char load_help[];
extern const char convert_help[];
extern const char check_help[];

#endif
