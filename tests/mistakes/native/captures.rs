use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("a(?<nmae>[a-z]+)")]
    NoGroup { name: &'s str },
    #[regex("b(?<sign>-)?")]
    MayBeAbsent { sign: &'s str },
    #[regex("c(?<sign>-)")]
    #[token("d")]
    OneRuleLacksIt { sign: &'s str },
    #[token("e")]
    NoUntil { body: &'s str },
    #[regex("f(?<digit>[0-9])")]
    UnknownOption { #[lexer(prase)] digit: u8 },
    #[lexer(eof)]
    NoPattern { rest: &'s str },
}

#[derive(Lexer)]
#[lexer(subpattern digit = "(?<digit>[0-9])")]
enum Groups<'s> {
    #[regex("a(?<digit>[0-9]){2}")]
    Repeated { digit: &'s str },
    #[regex("b(?&digit)(?&digit)")]
    Twice { digit: &'s str },
    #[regex("c(?<body>x)", until("y"))]
    TwoBodies { body: &'s str },
    #[regex("[0-9]+")]
    Unnamed(#[lexer(parse)] &'s str),
}

#[derive(Lexer)]
enum Types<'s> {
    #[regex("a(?<count>[0-9]+)")]
    NotFromText { count: u8 },
    #[regex("b(?<text>[a-z]+)")]
    NotParsed { #[lexer(parse)] text: &'s str },
}

#[derive(Lexer)]
enum Twice<'s> {
    #[regex("'(?<text>a)'|<(?<text>b)>")]
    Quoted { text: &'s str },
}

fn main() {
    let _ = Token::lexer("").next();
}
