#include "token.h"

#define STORE(rule) *next++ = (struct token){rule, start - text, YYCURSOR - text}

size_t @SYMBOL@(const unsigned char *text, struct token *tokens) {
    const unsigned char *YYCURSOR = text, *YYMARKER;
    struct token *next = tokens;
    for (;;) {
        const unsigned char *start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;
re2c:sentinel = 0;

@RULES@
[\x00] { return next - tokens; }
[\xC0-\xFF][\x80-\xBF]* | [\x01-\xBF] { STORE(ERROR); continue; }
*/
    }
}
