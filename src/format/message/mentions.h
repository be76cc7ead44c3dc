/* Notices a location in text that could not be read as XML, so that it is reported and not lost. */
#ifndef PIDFLO_FORMAT_MESSAGE_MENTIONS_H
#define PIDFLO_FORMAT_MESSAGE_MENTIONS_H

#include "core/base/span.h"

/* Whether a location's tags show, even if they are escaped, cut off or in UTF-16. */
bool text_mentions_location(Span text);

#endif
