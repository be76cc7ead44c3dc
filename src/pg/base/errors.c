#include "pg/base/errors.h"

#include "pg/base/encoding.h"

void save_fault(const Fault *fault, struct Node *context)
{
    static const int sqlstates[] = {
        [FAULT_SYNTAX] = ERRCODE_INVALID_XML_DOCUMENT,
        [FAULT_ENCODING] = ERRCODE_CHARACTER_NOT_IN_REPERTOIRE,
        [FAULT_CONTENT] = ERRCODE_INVALID_TEXT_REPRESENTATION,
        [FAULT_BINARY] = ERRCODE_INVALID_BINARY_REPRESENTATION,
        [FAULT_ARGUMENT] = ERRCODE_INVALID_PARAMETER_VALUE,
        [FAULT_TIME_RANGE] = ERRCODE_DATETIME_VALUE_OUT_OF_RANGE,
        [FAULT_LIMIT] = ERRCODE_PROGRAM_LIMIT_EXCEEDED,
        [FAULT_MEMORY] = ERRCODE_OUT_OF_MEMORY,
    };
    /* Bad input may be softened; a lack of memory says nothing about the input. */
    if (fault->kind == FAULT_MEMORY)
        context = NULL;
    errsave(context,
            (errcode(sqlstates[fault->kind]), errmsg("%s", message_from_utf8(fault->message)),
             fault->line > 0 ? errdetail("At line %d of the document.", fault->line) : 0,
             fault->hint != NULL ? errhint("%s", fault->hint) : 0));
}

void raise_fault(const Fault *fault)
{
    save_fault(fault, NULL);
    pg_unreachable();
}
