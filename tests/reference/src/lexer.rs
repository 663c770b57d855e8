//! The matching rules, written down as directly as possible: try every rule at every token.

use std::ops::Range;

use crate::conditions::Matchers;
use crate::rules::{Callback, CatchAll, Change, Effect, Output, Rule, RuleSet, Unit, Verdict};
use crate::trace::{Fault, Kind, Trace};
use crate::until::Delimiters;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
const MAX_PUSHES: usize = 255;

/// The lexer that the others must agree with.
pub struct Reference {
    pub(crate) set: RuleSet,
    pub(crate) rules: Vec<Matchers>,
    delimiters: Vec<Delimiters>,
}

impl Reference {
    pub fn new(set: &RuleSet) -> Self {
        Self {
            set: set.clone(),
            rules: set.rules.iter().map(Matchers::new).collect(),
            delimiters: set.rules.iter().map(|_| Delimiters::default()).collect(),
        }
    }

    /// Whether linear time is promised, which it is unless a context has no longest match.
    pub fn has_bounded_contexts(&self) -> bool {
        let mut contexts = self
            .rules
            .iter()
            .flat_map(|rule| rule.followed_by.iter().chain(&rule.not_followed_by));
        contexts.all(|context| context.is_bounded)
    }

    pub fn lex(&mut self, input: &[u8]) -> Trace {
        let text = input
            .strip_prefix(BYTE_ORDER_MARK)
            .filter(|_| !self.set.keep_bom)
            .unwrap_or(input);
        let mut run = Run {
            text,
            origin: input.len() - text.len(),
            modes: vec![0],
            trace: Trace::default(),
        };
        let mut start = 0;
        while start < text.len() {
            start = match self.winner(text, start, run.mode()) {
                Some((rule, end)) => self.take(&mut run, rule, start..end),
                None => self.catch(&mut run, start),
            };
        }
        while let Some(&CatchAll::Otherwise(change)) = self.set.catch_alls.get(&run.mode())
            && run.change_mode(change).is_ok()
        {}
        if self.set.eof_modes.contains(&run.mode()) {
            run.emit(Kind::Eof, start..start);
        } else if run.modes.len() > 1 {
            run.emit(Kind::Error(Fault::UnexpectedEnd), start..start);
        }
        run.trace
    }

    /// Makes a token of the match at `span`, and returns where the next one starts.
    fn take(&mut self, run: &mut Run, index: usize, span: Range<usize>) -> usize {
        let (rule, matchers, text) = (&self.set.rules[index], &mut self.rules[index], run.text);
        let close = |until| {
            self.delimiters[index].close((rule, until), matchers, self.set.unit, text, span.clone())
        };
        let closer = match rule.until.as_ref().map(close).transpose() {
            Ok(closer) => closer,
            Err((fault, end)) => {
                run.emit(Kind::Error(fault), span.start..end);
                return end;
            }
        };
        let field = |name| match (name, &closer) {
            ("body", Some(closer)) => Some(text[span.end..closer.start].to_vec()),
            _ => Some(
                matchers
                    .groups
                    .as_ref()?
                    .text(name, &text[span.clone()])?
                    .to_vec(),
            ),
        };
        let fields = match rule.output {
            Output::Groups(variant) => self.set.fields(variant).into_iter().map(field).collect(),
            _ => Vec::new(),
        };
        run.act(
            rule,
            self.set.unit,
            span.start..closer.map_or(span.end, |closer| closer.end),
            fields,
        )
    }

    /// Deals with a place where no rule matches, and returns where the next token starts.
    fn catch(&mut self, run: &mut Run, start: usize) -> usize {
        let (text, mode, unit) = (run.text, run.mode(), self.set.unit);
        let mut later = (start + 1..text.len()).filter(|&offset| unit.is_boundary(text, offset));
        let (kind, end) = match self.set.catch_alls.get(&mode).copied() {
            Some(CatchAll::Fallback) => (
                Kind::Fallback,
                later.find(|&offset| self.winner(text, offset, mode).is_some()),
            ),
            Some(CatchAll::Otherwise(change)) => match run.change_mode(change) {
                Ok(()) => return start,
                Err(fault) => (Kind::Error(fault), later.next()),
            },
            None => match self.error(text, start, mode) {
                (_, end) if self.set.has_unmatched => (Kind::Unmatched, Some(end)),
                (fault, end) => (Kind::Error(fault), Some(end)),
            },
        };
        let end = end.unwrap_or(text.len());
        run.emit(kind, start..end);
        end
    }

    /// The first of the rules with the longest match at `start`, and the end of that match.
    pub fn winner(&mut self, text: &[u8], start: usize, mode: usize) -> Option<(usize, usize)> {
        let mut best = None;
        for (index, rule) in self.rules.iter_mut().enumerate() {
            if self.set.rules[index].modes.contains(&mode)
                && let Some(end) = rule.longest(text, start)
                && best.is_none_or(|(_, longest)| end > longest)
            {
                best = Some((index, end));
            }
        }
        best
    }

    /// An error covers the whole characters that could still have begun a token, and at least one.
    fn error(&mut self, text: &[u8], start: usize, mode: usize) -> (Fault, usize) {
        let rules = self.rules.iter_mut().zip(&self.set.rules);
        let active = rules.filter(|(_, rule)| rule.modes.contains(&mode));
        let (reach, goes_on) = active
            .map(|(rule, _)| rule.reach(text, start))
            .max()
            .unwrap_or((start, false));
        let is_boundary = |&offset: &usize| self.set.unit.is_boundary(text, offset);
        let end = (start + 1..=reach)
            .rfind(is_boundary)
            .or_else(|| (start + 1..).find(is_boundary));
        (
            if goes_on {
                Fault::UnexpectedEnd
            } else {
                Fault::UnexpectedText
            },
            end.unwrap(),
        )
    }
}

struct Run<'a> {
    /// The input after its byte-order mark.
    text: &'a [u8],
    origin: usize,
    /// The current mode is the last.
    modes: Vec<usize>,
    trace: Trace,
}

impl Run<'_> {
    fn mode(&self) -> usize {
        self.modes[self.modes.len() - 1]
    }

    fn in_input(&self, span: Range<usize>) -> Range<usize> {
        self.origin + span.start..self.origin + span.end
    }

    fn emit(&mut self, kind: Kind, span: Range<usize>) {
        self.trace.tokens.push((kind, self.in_input(span)));
    }

    /// Does what `rule` says with its match, and returns where the next token starts.
    fn act(
        &mut self,
        rule: &Rule,
        unit: Unit,
        mut span: Range<usize>,
        fields: Vec<Option<Vec<u8>>>,
    ) -> usize {
        let mut verdict = Verdict::Keep;
        if let Some(callback) = rule.callback {
            self.trace.calls.push(self.in_input(span.clone()));
            let effect = effect(
                callback,
                unit,
                &self.text[span.clone()],
                &self.text[span.end..],
            );
            (span.end, verdict) = (span.start + effect.length, effect.verdict);
        }
        let changed = rule
            .change
            .map_or(Ok(()), |change| self.change_mode(change));
        let kind = match (changed, verdict, rule.output) {
            (Err(fault), ..) => Kind::Error(fault),
            (_, Verdict::Fail(fault), _) => Kind::Error(fault),
            (_, Verdict::Skip, _) | (.., Output::Skip) => return span.end,
            (.., Output::Variant(variant)) => Kind::Variant(variant),
            (.., Output::Groups(variant)) => Kind::Groups(variant, fields),
            (.., Output::Slice(variant)) => Kind::Slice(variant, self.text[span.clone()].to_vec()),
        };
        self.emit(kind, span.clone());
        span.end
    }

    fn change_mode(&mut self, change: Change) -> Result<(), Fault> {
        let pushes = self.modes.len() - 1;
        match change {
            Change::Push(_) if pushes == MAX_PUSHES => return Err(Fault::ModeOverflow),
            Change::Pop if pushes == 0 => return Err(Fault::ModeUnderflow),
            Change::Push(mode) => self.modes.push(mode),
            Change::Pop => self.modes.truncate(pushes),
            Change::Switch(mode) => self.modes[pushes] = mode,
        }
        Ok(())
    }
}

fn effect(callback: Callback, unit: Unit, token: &[u8], rest: &[u8]) -> Effect {
    let (length, last) = (token.len(), unit.start_of_last(token));
    let (length, verdict) = match callback {
        Callback::Model(model) => return model(token, rest),
        Callback::BumpToSpace | Callback::BumpByClone => (
            length + rest.iter().take_while(|&&byte| byte != b' ').count(),
            Verdict::Keep,
        ),
        Callback::GiveBackLast if last > 0 => (last, Verdict::Keep),
        Callback::RejectOdd if length % 2 == 1 => (length, Verdict::Fail(Fault::Rejected)),
        Callback::SkipOdd if length % 2 == 1 => (length, Verdict::Skip),
        _ => (length, Verdict::Keep),
    };
    Effect { length, verdict }
}
