//! `Rexx.Tokenizer.cls`, over `rexx-full`.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::vec;

use rexx_full::rexx_lex::{self, Lexer, Location};
use rexx_full::{Detailed, DetailedToken, Dialect, Error, Kind, LineIndex, Options, Tag, Token, Tokenizer};
use rexx_unicode::StringType;
use smallvec::SmallVec;

use super::{BuiltinPackage, Public, source_argument};
use crate::heap::{Data, Object, Package, Result, Stem, Tail, Value, error};
use crate::library::Context;
use crate::library::classes::{Answer, Builtin, Native, data, instantiate};
use crate::library::functions::{ANY, Args};
use crate::name::name;

pub static PACKAGE: BuiltinPackage = BuiltinPackage { name: "Rexx.Tokenizer.cls", source: "", install };

static METHODS: &[Native] = &[
    Native("GETFULLTOKEN", 0, full_token),
    Native("GETSIMPLETOKEN", 0, simple_token),
    Native("INIT", 2, init),
    Native("TOKENCLASSES", 0, token_classes),
];

/// The class methods that make a tokenizer for a dialect, with Unicode strings or without.
macro_rules! reading {
    ($dialect:ident, $unicode:literal) => {
        &[Native("NEW", ANY, |context, class, args| {
            let options = Options::new().with_dialect(Dialect::$dialect).with_unicode($unicode);
            instantiate(
                context,
                class,
                Some(Data::Opaque(Rc::new(Reader { options, reading: RefCell::default() }))),
                args.all(),
            )
        })]
    };
}

type Subclass = (&'static str, &'static [Native]);

static DIALECTS: [[Subclass; 2]; 3] = [
    [("OOREXX.TOKENIZER", reading!(OoRexx, false)), ("OOREXX.UNICODE.TOKENIZER", reading!(OoRexx, true))],
    [("REGINA.TOKENIZER", reading!(Regina, false)), ("REGINA.UNICODE.TOKENIZER", reading!(Regina, true))],
    [("ANSI.REXX.TOKENIZER", reading!(Ansi, false)), ("ANSI.REXX.UNICODE.TOKENIZER", reading!(Ansi, true))],
];

fn install(context: &mut Context, package: &Rc<Package>) -> Result<()> {
    let class_methods = DIALECTS[0][0].1;
    let root = Public { id: "REXX.TOKENIZER", superclass: None, methods: METHODS, class_methods, is_view: false }
        .add_to(package, context);
    for family in DIALECTS {
        let mut parent = root.clone();
        for (id, class_methods) in family {
            parent = Public { id, superclass: Some(&parent), methods: &[], class_methods, is_view: false }
                .add_to(package, context);
        }
    }
    Ok(())
}

struct Reader {
    options: Options,
    /// Set by INIT, which a subclass may send with a source of its own making.
    reading: RefCell<Option<Rc<Reading>>>,
}

/// The tokens that are still to come. They are all found on first need, as a tokenizer borrows its source.
type Pending<T> = OnceCell<RefCell<vec::IntoIter<std::result::Result<T, Error>>>>;

struct Reading {
    source: Vec<u8>,
    options: Options,
    lines: LineIndex,
    is_detailed: bool,
    simple: Pending<rexx_lex::Token>,
    full: Pending<Token>,
    detailed: Pending<DetailedToken>,
}

fn init(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (reader, source) = (data(this, Object::as_opaque::<Reader>)?, source_argument(context, args, 0)?);
    let is_detailed = args.get(1).map_or(Ok(false), |detailed| context.logical(detailed, 901))?;
    let (options, (simple, full, detailed)) = (reader.options, Default::default());
    let lines = LineIndex::with_options(&source, options);
    reader.reading.replace(Some(Rc::new(Reading { source, options, lines, is_detailed, simple, full, detailed })));
    Ok(None)
}

fn reading(this: &Value) -> Result<Rc<Reading>> {
    let reading = data(this, Object::as_opaque::<Reader>)?.reading.borrow().clone();
    reading.ok_or_else(|| error!(93, 900, "The tokenizer has no source, as INIT has not given it one"))
}

fn simple_token(context: &mut Context, this: &Value, _: &Args<'_>) -> Answer {
    let reading = reading(this)?;
    let next = reading.next(
        &reading.simple,
        || Lexer::new(&reading.source, reading.options),
        |token| reading.simple_item(token),
    );
    Ok(Some(next.into_object(context)))
}

fn full_token(context: &mut Context, this: &Value, _: &Args<'_>) -> Answer {
    let reading = reading(this)?;
    let (source, options) = (&reading.source, reading.options);
    let next = if reading.is_detailed {
        reading.next(
            &reading.detailed,
            || Detailed::new(source, options),
            |token| reading.detailed_item(context, &token),
        )
    } else {
        reading.next(&reading.full, || Tokenizer::new(source, options), |token| reading.full_item(token))
    };
    Ok(Some(next.into_object(context)))
}

fn token_classes(context: &mut Context, _: &Value, args: &Args<'_>) -> Answer {
    let mut tags = Tag::ALL.to_vec();
    tags.sort_by_key(|tag| tag.code());
    let pairs: Vec<_> = tags.into_iter().map(|tag| context.new_array([args.text(tag.name()), code(tag)])).collect();
    Ok(Some(context.new_array(pairs)))
}

impl Reading {
    /// After the last token, each item is the end of the source.
    fn next<T, I: Iterator<Item = std::result::Result<T, Error>>>(
        &self,
        pending: &Pending<T>,
        start: impl FnOnce() -> I,
        item: impl FnOnce(T) -> Item,
    ) -> Item {
        let next = pending.get_or_init(|| start().collect::<Vec<_>>().into_iter().into()).borrow_mut().next();
        match next {
            Some(Ok(token)) => item(token),
            Some(Err(error)) => self.error_item(&error),
            None => {
                let end = self.lines.location(rexx_full::Span::empty(self.source.len() as u32));
                Item::new(Tag::EndOfSource, Tag::EndOfSource, end, b"")
            }
        }
    }

    fn simple_item(&self, token: rexx_lex::Token) -> Item {
        Item::new(token.kind.class(), token.kind.subclass(), token.location(&self.lines), &token.value(&self.source))
    }

    fn full_item(&self, token: Token) -> Item {
        let mut item = Item::new(
            token.kind.class(),
            token.kind.subclass(),
            token.location(&self.lines),
            &token.value(&self.source),
        );
        if let Kind::Parse(attributes) = token.kind {
            let tails =
                [("UPPER", attributes.upper()), ("LOWER", attributes.lower()), ("CASELESS", attributes.caseless())];
            tails.into_iter().filter(|(_, is_set)| *is_set).for_each(|(tail, _)| item.set(tail, 1));
        }
        item
    }

    fn detailed_item(&self, context: &mut Context, detailed: &DetailedToken) -> Item {
        let mut item = self.full_item(detailed.token);
        if let Some(index) = detailed.absorber_index() {
            let pieces: Vec<_> =
                detailed.absorbed.iter().map(|piece| self.simple_item(*piece).into_object(context)).collect();
            item.set("ABSORBED", context.new_array(pieces));
            item.set("CLONEINDEX", index + 1);
        }
        item
    }

    fn error_item(&self, error: &Error) -> Item {
        let location = self.lines.location(error.span());
        let mut item = Item::new(Tag::SyntaxError, Tag::SyntaxError, location, error.message().as_bytes());
        item.set("NUMBER", error.code().to_string());
        item.set("LINE", error.line());
        item.set("MESSAGE", error.message());
        item.set("SECONDARYMESSAGE", error.detail());
        item
    }
}

/// A token, as the stem that a program gets.
struct Item(Box<RefCell<Stem>>);

impl Item {
    fn new(class: Tag, subclass: Tag, Location { start, end }: Location, value: &[u8]) -> Self {
        let mut location = SmallVec::<[u8; 44]>::new();
        for number in [start.line, start.column, end.line, end.column] {
            location.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
            location.push(b' ');
        }
        let mut item = Self(Box::new(Stem::new(name(""), None).into()));
        item.set("CLASS", code(class));
        item.set("SUBCLASS", code(subclass));
        item.set("VALUE", value);
        item.set("LOCATION", location.trim_ascii_end());
        item
    }

    fn set(&mut self, tail: &str, value: impl Into<Value>) {
        self.0.get_mut().set(Tail::Text(name(tail)), value.into());
    }

    fn into_object(self, context: &mut Context) -> Value {
        context.new_builtin(Builtin::Stem, Data::Stem(self.0))
    }
}

fn code(tag: Tag) -> Value {
    Value::text([tag.code()], StringType::Bytes)
}
