#include "cli/commands/help.h"

#define PATHS                                                                                      \
    "A PATH is a file, a folder, or - for standard input. A file is known by its\n"                \
    "content: a SIP or HTTP log, syslog, Docker's log, a CSV export, XML, JSON, AML,\n"            \
    "or a pcap or pcapng capture; also inside gz, bz2, xz, zstd, zip or tar.\n"

#define ENCODING "      --encoding NAME  for text that is not valid without it, such as cp1252\n"

#define TIMEZONE                                                                                   \
    "      --timezone ZONE  for log lines that name none, such as Europe/Vienna or\n"              \
    "                       +01:00; a missing year comes from the file's date\n"

#define STATUS                                                                                     \
    "Exit status: 0 if everything was read, 1 if something was rejected, 2 if the\n"               \
    "command could not go on.\n"

const char general_help[] =
    "Usage: pidflo COMMAND [OPTION]... PATH...\n"
    "Finds the locations of emergency calls (PIDF-LO) in logs, captures and exports.\n"
    "\n"
    "Commands:\n"
    "  load     put them into a PostgreSQL table, each with its call\n"
    "  convert  write them as CSV or GeoJSON; needs no server\n"
    "  check    list what is wrong with them; needs no server\n"
    "\n"
    "Examples:\n"
    "  pidflo load -d calls /var/log/sbc/\n"
    "  pidflo convert --to csv monday.pcap > monday.csv\n"
    "  pidflo check invite.txt\n"
    "\n" PATHS "\n"
    "\"pidflo COMMAND --help\" lists a command's options. --version gives the version.\n";

const char load_help[] =
    "Usage: pidflo load [OPTION]... PATH...\n"
    "Loads each location into a table, with its Call-ID, time and sender. Creates\n"
    "the extension, the table and its indexes if they are missing. What cannot be\n"
    "read is listed on standard error, and kept in the table TABLE_rejects.\n"
    "Nothing is loaded twice, so it is safe to run again.\n"
    "\n" PATHS "\n"
    "  -t, --table NAME     as written in SQL, with a schema if you like\n"
    "                       (default: locations)\n"
    "  -d, --dbname NAME    a database's name or a connection string; PGHOST, PGUSER\n"
    "                       and the like apply as they do for psql\n"
    "      --keep-source    keep each location's text as sent, in a column \"document\"\n" TIMEZONE
        ENCODING "      --batch N        at most N files in one transaction (default: 500)\n"
    "\n"
    "Example:\n"
    "  pidflo load -d calls --timezone America/Chicago /var/log/sbc/\n"
    "  psql calls -c 'SELECT call_id, received_at, pidflo_point(loc) FROM locations'\n"
    "\n" STATUS;

const char convert_help[] =
    "Usage: pidflo convert --to csv|geojsonl [OPTION]... PATH...\n"
    "Writes each location to standard output, with its call and its footprint, for a\n"
    "spreadsheet, QGIS or any database. What cannot be read is listed on standard\n"
    "error.\n"
    "\n" PATHS "\n"
    "      --to csv         a header, then a row for each; the footprint is WKT\n"
    "      --verbatim       for a database: put no apostrophe before a cell of CSV\n"
    "                       that a spreadsheet would run as a formula\n"
    "      --to geojsonl    a GeoJSON feature on each line\n"
    "      --keep-source    add each location's text as sent, as \"document\"\n" TIMEZONE ENCODING
    "\n"
    "Example:\n"
    "  pidflo convert --to geojsonl monday.pcap > monday.geojsonl\n"
    "\n" STATUS;

const char check_help[] =
    "Usage: pidflo check [OPTION]... PATH...\n"
    "Prints a line for each fault, as FILE:LINE: SEVERITY CODE: MESSAGE. A location\n"
    "with an error is refused; one with a warning is read. In a capture, LINE is\n"
    "the packet's number.\n"
    "\n" PATHS "\n" ENCODING "\n" STATUS;
