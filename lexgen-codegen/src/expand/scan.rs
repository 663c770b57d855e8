//! Printing the plan's `match` code. It is printed as text, and parsed once.

use lexgen_core::__private::{
    Action, ByteTest, Decision, Exit, OneByteTokens, Op, Plan, Run, Statement, Test,
};
use proc_macro2::{Literal, TokenStream};

use super::text::{self, alternatives, byte_pattern, membership_table, range_tests};

/// The body of `Lexable::scan`, whose cursor is `__c`.
pub(super) fn body(plan: &Plan) -> TokenStream {
    let mut printer = Printer(String::from(
        "let mut __entry = 0; 'token: loop { __c.begin();",
    ));
    printer.statements(&plan.code);
    printer.push("}");
    text::parse(&printer.0)
}

const GIVE_UP: &str = "return __c.give_up();";

struct Printer(String);

impl Printer {
    fn push(&mut self, text: &str) {
        self.0.push_str(text);
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            match statement {
                // It always returns, and the user would be warned that the rest is unreachable.
                Statement::Op(Op::AcceptOneByte(tokens)) if tokens.groups.is_empty() => {
                    return self.push(&accept_one_byte(tokens));
                }
                Statement::Op(op) => self.push(&op_text(op)),
                Statement::Branch(test, arms) => self.branch(test, arms),
                Statement::Block(label, body) => {
                    self.block(&format!("'join{}:", label.index()), body)
                }
                Statement::Loop(label, body) => {
                    self.block(&format!("'cycle{}: loop", label.index()), body)
                }
                Statement::Break(label) => self.push(&format!("break 'join{};", label.index())),
                Statement::Continue(label) => {
                    self.push(&format!("continue 'cycle{};", label.index()))
                }
                Statement::Accept(exit) => self.push(&accept(*exit)),
                Statement::UseTables => self.push(GIVE_UP),
            }
        }
    }

    fn block(&mut self, head: &str, body: &[Statement]) {
        self.push(head);
        self.push("{");
        self.statements(body);
        self.push("}");
    }

    fn branch(&mut self, test: &Test, arms: &[Vec<Statement>]) {
        let numbers = (0..arms.len()).map(|arm| arm.to_string());
        match test {
            Test::Mode(modes) => {
                let patterns = modes
                    .iter()
                    .map(|modes| alternatives(modes.iter().map(|mode| mode.index().to_string())));
                self.arms("__c.mode()", patterns, arms);
            }
            Test::Place => self.arms(
                "__c.place()",
                ["Anywhere", "LineStart", "TextStart"]
                    .into_iter()
                    .map(|place| format!("__rt::Place::{place}")),
                arms,
            ),
            Test::Byte(test) => {
                let (arms, at_end) = arms.split_at(test.sets.len());
                self.block("let __rt::Some(__byte) = __c.peek() else", &at_end[0]);
                self.push(";");
                self.byte_arms(test, arms);
            }
            Test::LastByte(test) => self.byte_arms(test, arms),
            Test::Saved => self.arms("__c.saved()", numbers, arms),
            Test::Entry => self.arms("__entry", numbers, arms),
        }
    }

    fn byte_arms(&mut self, test: &ByteTest, arms: &[Vec<Statement>]) {
        let Some(tree) = &test.tree else {
            return self.arms("__byte", test.sets.iter().map(byte_pattern), arms);
        };
        let codes = Literal::byte_string(&tree.codes[..]);
        self.push(&format!("let __code = {codes}[__byte as __rt::usize];"));
        self.decision(&tree.root, arms);
    }

    /// Every arm ends in a jump, so no `else` is needed, and the nesting stays shallow.
    fn decision(&mut self, decision: &Decision, arms: &[Vec<Statement>]) {
        match decision {
            Decision::Arm(arm) => self.statements(&arms[*arm]),
            Decision::Test { mask, set, clear } => {
                self.push(&format!("if __code & {mask} != 0 {{"));
                self.decision(set, arms);
                self.push("}");
                self.decision(clear, arms);
            }
        }
    }

    /// A `match` whose last arm takes whatever the others do not.
    fn arms(
        &mut self,
        subject: &str,
        patterns: impl Iterator<Item = String>,
        arms: &[Vec<Statement>],
    ) {
        self.push(&format!("match {subject} {{"));
        for (pattern, arm) in patterns
            .take(arms.len() - 1)
            .chain(["_".to_owned()])
            .zip(arms)
        {
            self.block(&format!("{pattern} =>"), arm);
        }
        self.push("}");
    }
}

fn accept(exit: Exit) -> String {
    match exit {
        Exit {
            action,
            keywords: Some(table),
        } => format!("return __c.keyword(__KEYWORDS{table}, {});", action.code()),
        Exit {
            action: Action::Skip,
            ..
        } => "continue 'token;".to_owned(),
        Exit { action, .. } => format!("return {};", action.code()),
    }
}

fn op_text(op: &Op) -> String {
    match op {
        Op::Advance => "__c.advance();".to_owned(),
        Op::Retreat(distance) => format!("__c.retreat({distance});"),
        Op::Run(Run::Vector {
            head,
            inside,
            tests,
        }) => format!(
            "__c.run::<{inside}, {head}, {}>([{}]);",
            tests.len(),
            range_tests(tests)
        ),
        Op::Run(Run::Table(set)) => format!("__c.run_table({});", membership_table(set)),
        Op::TakeCharacters { set, many } => format!(
            "if !__c.take_characters::<{many}>(__CHARACTERS{}) {{ {GIVE_UP} }}",
            set.index()
        ),
        Op::Save { arm, distance } => format!("__c.save({arm}, {distance});"),
        Op::Restore => format!("if !__c.restore() {{ {GIVE_UP} }}"),
        Op::Enter(arm) => format!("__entry = {arm};"),
        Op::RequireEnd => format!("if __c.may_grow() {{ {GIVE_UP} }}"),
        Op::AcceptOneByte(tokens) => accept_one_byte(tokens),
    }
}

fn accept_one_byte(tokens: &OneByteTokens) -> String {
    let [actions, groups, follows] =
        [&tokens.actions, &tokens.groups, &tokens.follows].map(|table| Literal::byte_string(table));
    let accept = format!("return __c.look_up({actions}, __byte);");
    if tokens.groups.is_empty() {
        accept
    } else {
        format!("if !__c.may_continue(__byte, {groups}, {follows}) {{ {accept} }}")
    }
}
