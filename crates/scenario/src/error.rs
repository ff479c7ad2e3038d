//! Errors that point at the text which caused them.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use exit_placement::StrategyError;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// How many bytes of a long line are shown on each side of the place at fault.
const CONTEXT: usize = 200;

/// What sort of fault an [`Error`] reports.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file cannot be read, or is not text.
    Unreadable,
    /// The text is not a valid scenario, config, formula or override.
    Invalid,
    /// The input is past a limit on its size, which the message names.
    Limit,
    /// A formula, `solve` or `optimize` has no value in this case.
    NoValue,
    /// The robots of this case make no strategy.
    Strategy(StrategyError),
}

/// A fault in the input. It displays as one line; [`render`](Self::render) also shows the text.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    span: Option<Span>,
    help: Option<String>,
}

/// A file or a flag's value.
#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
}

/// Bytes of a source.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub(crate) fn whole(name: &str, text: &str) -> Self {
        let source = Arc::new(Source { name: name.to_owned(), text: text.to_owned() });
        Self { source, range: 0..text.len() }
    }

    /// Another place in the same source.
    pub(crate) fn at(&self, range: Range<usize>) -> Self {
        Self { source: Arc::clone(&self.source), range }
    }

    /// A part of this span, counted from its start.
    pub(crate) fn part(&self, range: Range<usize>) -> Self {
        self.at(self.range.start + range.start..self.range.start + range.end)
    }

    pub(crate) fn text(&self) -> &str {
        self.source.text.get(self.range.clone()).unwrap_or_default()
    }

    /// The number and the bytes of the line on which the span starts.
    pub(crate) fn line(&self) -> (usize, Range<usize>) {
        let text = &self.source.text;
        let start = boundary_before(text, self.range.start);
        let from = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let to = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
        (text[..from].bytes().filter(|&byte| byte == b'\n').count() + 1, from..to)
    }

    pub(crate) fn invalid(&self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Invalid, message).at(Some(self))
    }

    pub(crate) fn past_limit(&self, limit: impl fmt::Display, of: &str) -> Error {
        Error::new(ErrorKind::Limit, format!("this is past the limit of {limit} {of}"))
            .at(Some(self))
    }
}

fn boundary_before(text: &str, index: usize) -> usize {
    (0..=index.min(text.len())).rev().find(|&i| text.is_char_boundary(i)).unwrap_or(0)
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), span: None, help: None }))
    }

    pub(crate) fn at(mut self, span: Option<&Span>) -> Self {
        self.0.span = span.cloned();
        self
    }

    /// Says in which part of a case this went wrong.
    pub(crate) fn within(mut self, part: &str) -> Self {
        self.0.message = format!("{part}: {}", self.0.message);
        self
    }

    /// Goes on with the message.
    pub(crate) fn adding(mut self, more: Option<String>) -> Self {
        self.0.message.extend(more);
        self
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help.into()))
    }

    pub(crate) fn maybe_help(mut self, help: Option<String>) -> Self {
        self.0.help = help.or(self.0.help);
        self
    }

    /// What sort of fault this is.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// The name of the file or flag at fault, if the fault has a place.
    pub fn origin(&self) -> Option<&str> {
        Some(&self.0.span.as_ref()?.source.name)
    }

    /// The line of that place, counted from 1.
    pub fn line(&self) -> Option<usize> {
        Some(self.0.span.as_ref()?.line().0)
    }

    /// Its column, in characters counted from 1.
    pub fn column(&self) -> Option<usize> {
        let span = self.0.span.as_ref()?;
        let text = &span.source.text;
        let (_, line) = span.line();
        Some(text[line.start..boundary_before(text, span.range.start)].chars().count() + 1)
    }

    /// That whole place, in characters of its text counted from 0.
    pub fn characters(&self) -> Option<Range<usize>> {
        let Span { source, range } = self.0.span.as_ref()?;
        let count = |bytes| source.text[..boundary_before(&source.text, bytes)].chars().count();
        Some(count(range.start)..count(range.end))
    }

    /// How to mend it, if there is advice.
    pub fn hint(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// What is wrong and how to mend it, on one line and without the file's name.
    pub fn message(&self) -> String {
        match &self.0.help {
            Some(help) => format!("{}; {help}", self.0.message),
            None => self.0.message.clone(),
        }
    }

    /// The full report: the message, the file and line, the offending text, and any advice.
    /// `color` adds terminal styles.
    pub fn render(&self, color: bool) -> String {
        self.render_at(Level::ERROR, color)
    }

    pub(crate) fn render_at(&self, level: Level<'static>, color: bool) -> String {
        let mut group = Group::with_title(level.primary_title(&self.0.message));
        if let Some(span) = &self.0.span {
            let text = &span.source.text;
            let (number, line) = span.line();
            let inside = |index: usize| boundary_before(text, index.clamp(line.start, line.end));
            let start = inside(span.range.start);
            let end = inside(span.range.end.clamp(start, start + CONTEXT));
            let from = inside(start.saturating_sub(CONTEXT));
            let to = inside(end + CONTEXT);
            let snippet =
                Snippet::source(&text[from..to]).line_start(number).path(&span.source.name);
            group = group.element(
                snippet.annotation(AnnotationKind::Primary.span(start - from..end - from)),
            );
        }
        if let Some(help) = &self.0.help {
            group = group.element(Level::HELP.message(help));
        }
        if color { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

impl fmt::Display for Details {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(span) = &self.span {
            write!(f, "{}:{}: ", span.source.name, span.line().0)?;
        }
        f.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}
