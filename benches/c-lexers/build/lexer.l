%option prefix="@SYMBOL@_" noyywrap nounput noinput never-interactive nodefault

%{
#include "token.h"

#define YY_DECL static size_t scan(const char *text, struct token *tokens, struct token *next)
#define STORE(rule) *next++ = (struct token){rule, yytext - text, yytext - text + yyleng}
%}

%%
@RULES@
[\xC0-\xFF][\x80-\xBF]*|[\x00-\xBF] { STORE(ERROR); }
<<EOF>> { return next - tokens; }
%%

size_t @SYMBOL@(char *buffer, size_t size, struct token *tokens) {
    YY_BUFFER_STATE state = yy_scan_buffer(buffer, size);
    size_t count = scan(buffer, tokens, tokens);
    yy_delete_buffer(state);
    return count;
}
