//! What a stream is like, and changes to that.

use super::options::Setting;
use crate::builtins::expect::{self, Text};
use crate::builtins::{builtins, streams};
use crate::machine::{Machine, Outcome};
use crate::streams::{Channel, Encoding, EofAction, Position, StreamId};
use crate::term::{Cell, atom};

builtins! {
    Simple "$stream_properties" / 2 as "stream_property" / 2 => stream_properties,
    Simple "set_stream" / 2 => set_stream,
    Simple "is_stream" / 1 => is_stream,
    Simple "line_count" / 2 => |m, [stream, count]| measure(m, stream, count, |at| at.line),
    Simple "line_position" / 2 => |m, [stream, count]| measure(m, stream, count, |at| at.column),
    Simple "character_count" / 2 => |m, [stream, count]| measure(m, stream, count, |at| at.characters),
}

/// An option of `open/4` or `set_stream/2`.
pub enum Adjustment {
    Alias(Text),
    Encoding(Encoding),
    EofAction(EofAction),
    /// Whether to skip a byte-order mark.
    Mark(bool),
    Buffered(bool),
}

impl Adjustment {
    /// `None` for an option that changes nothing here.
    pub fn parse(m: &mut Machine, option: &Setting) -> Outcome<Option<Self>> {
        Ok(Some(match &*option.name {
            "alias" => Self::Alias(expect::symbol(m, option.value)?),
            "encoding" => Self::Encoding(option.choice(m, Encoding::from_name)?),
            "eof_action" => Self::EofAction(option.choice(m, EofAction::from_name)?),
            "bom" => Self::Mark(option.flag(m)?),
            "buffer" => Self::Buffered(option.choice(m, |name| match name {
                "full" => Some(true),
                "line" | "false" => Some(false),
                _ => None,
            })?),
            "type" => match &*expect::symbol(m, option.value)? {
                "text" => return Ok(None),
                "binary" => Self::Encoding(Encoding::Octet),
                _ => return Err(m.domain_error("stream_option", option.whole)),
            },
            _ => return Ok(None),
        }))
    }

    pub fn apply(self, m: &mut Machine, id: StreamId) {
        let stream = m.streams().known(id);
        match (self, &mut stream.channel) {
            (Self::Alias(alias), _) => m.streams().set_alias(&alias, id),
            (Self::Encoding(encoding), _) => stream.set_encoding(encoding),
            (Self::EofAction(action), Channel::Input(input)) => input.eof_action = action,
            (Self::Mark(skips), Channel::Input(input)) => input.skips_mark = skips,
            (Self::Buffered(buffered), Channel::Output(output)) => output.is_eager = !buffered,
            _ => {}
        }
    }
}

fn set_stream(m: &mut Machine, [stream, option]: [Cell; 2]) -> Outcome {
    let id = streams::any(m, stream)?.id;
    let option = Setting::parse(m, option)?;
    let is_text = option.name == "type" && m.heap.atom_text(option.value) == Some("text");
    let text = is_text.then_some(Adjustment::Encoding(Encoding::Utf8));
    if let Some(adjustment) = Adjustment::parse(m, &option)?.or(text) {
        adjustment.apply(m, id);
    }
    Ok(true)
}

fn is_stream(m: &mut Machine, [stream]: [Cell; 1]) -> Outcome {
    let (session, heap) = m.session_and_heap();
    Ok(heap.atom_text(stream).is_some_and(|name| session.streams.find(name).is_some()))
}

fn measure(m: &mut Machine, stream: Cell, count: Cell, part: fn(Position) -> usize) -> Outcome {
    let position = streams::any(m, stream)?.position();
    Ok(m.unify(count, Cell::word(part(position))))
}

/// A list of `Stream-Property`, for one stream or for all.
fn stream_properties(m: &mut Machine, [stream, list]: [Cell; 2]) -> Outcome {
    let ids = match stream.is_variable() {
        true => m.streams().all().iter().map(|stream| stream.id).collect(),
        false => vec![streams::any(m, stream)?.id],
    };
    let mut pairs = Vec::new();
    for id in ids {
        let name = if stream.is_variable() { streams::name(m, id) } else { stream };
        for property in properties(m, id) {
            pairs.push(m.heap.pair(atom::MINUS, name, property));
        }
    }
    let pairs = m.heap.list(pairs);
    Ok(m.unify(list, pairs))
}

fn properties(m: &mut Machine, id: StreamId) -> Vec<Cell> {
    let (session, heap) = m.session_and_heap();
    let mut named = |name: &str, value: &str| {
        let value = heap.atom(value);
        heap.structure(name, &[value])
    };
    let mut all: Vec<Cell> = session.streams.aliases_of(id).map(|it| named("alias", it)).collect();
    let stream = session.streams.known(id);
    all.extend(stream.file_name.as_deref().map(|name| named("file_name", name)));
    all.push(named("mode", stream.mode.name()));
    all.push(named("type", if stream.encoding() == Encoding::Octet { "binary" } else { "text" }));
    all.push(named("encoding", stream.encoding().name()));
    all.extend(stream.is_terminal.then(|| named("tty", "true")));
    if let Channel::Input(input) = &stream.channel {
        let is_at_end = input.is_drained() && input.ahead().is_empty();
        let end = if is_at_end { "at" } else { "not" };
        all.push(named("end_of_stream", if input.is_past_end { "past" } else { end }));
        all.push(named("eof_action", input.eof_action.name()));
    }
    all.push(heap.atom(stream.direction().name()));
    let position = stream.position();
    let position = streams::position_term(m, position);
    all.push(m.heap.structure("position", &[position]));
    all
}
