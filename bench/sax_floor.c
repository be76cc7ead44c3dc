/* Prints the microseconds of an empty SAX2 pass over each line of input: the floor of a parse. */
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    DOCUMENTS = 10000,
    LONGEST = 2048,
    ROUNDS = 20
};

static char documents[DOCUMENTS][LONGEST];

static double microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

/* From a string, as the reader does it, which is libxml2's quickest way. */
static void parse(const char *document)
{
    xmlParserCtxtPtr parser = xmlNewParserCtxt();
    if (parser == NULL)
        abort();
    *parser->sax = (xmlSAXHandler){.initialized = XML_SAX2_MAGIC};
#if LIBXML_VERSION < 21100
    parser->progressive = 1;
#endif
    inputPush(parser, xmlNewStringInputStream(parser, BAD_CAST document));
    if (xmlParseDocument(parser) != 0)
        abort();
    xmlFreeParserCtxt(parser);
}

int main(void)
{
    int count = 0;
    while (count < DOCUMENTS && fgets(documents[count], LONGEST, stdin) != NULL)
        count++;
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double start = microseconds();
        for (int i = 0; i < count; i++)
            parse(documents[i]);
        double each = (microseconds() - start) / count;
        best = round == 0 || each < best ? each : best;
    }
    printf("%.3f\n", best);
    return 0;
}
