//! Tokens as JSON, one object a line.

use std::io::{self, Write};

use rexx_full::rexx_lex::{self, Lexer, Location};
use rexx_full::{Detailed, Error, Kind, LineIndex, Options, Tag, Token, Tokenizer};
use serde_json::{Value, json};

use crate::json::{set_bytes, write_line};

pub fn simple(out: &mut dyn Write, source: &[u8], options: Options) -> io::Result<Option<Error>> {
    let file = File::new(source, options);
    file.write(out, Lexer::new(source, options).map(|token| Ok(file.simple(token?))))
}

pub fn undetailed(out: &mut dyn Write, source: &[u8], options: Options) -> io::Result<Option<Error>> {
    let file = File::new(source, options);
    file.write(out, Tokenizer::new(source, options).map(|token| Ok(file.full(token?))))
}

pub fn detailed(out: &mut dyn Write, source: &[u8], options: Options) -> io::Result<Option<Error>> {
    let file = File::new(source, options);
    let objects = Detailed::new(source, options).map(|detailed| {
        let detailed = detailed?;
        let mut object = file.full(detailed.token);
        if let Some(index) = detailed.absorber_index() {
            object["absorbed"] = detailed.absorbed.iter().map(|piece| file.simple(*piece)).collect();
            object["cloneIndex"] = (index + 1).into();
        }
        Ok(object)
    });
    file.write(out, objects)
}

struct File<'src> {
    source: &'src [u8],
    lines: LineIndex,
}

impl<'src> File<'src> {
    fn new(source: &'src [u8], options: Options) -> Self {
        Self { source, lines: LineIndex::with_options(source, options) }
    }

    fn write(
        &self,
        out: &mut dyn Write,
        objects: impl Iterator<Item = Result<Value, Error>>,
    ) -> io::Result<Option<Error>> {
        for object in objects {
            match object {
                Ok(object) if object["class"] == Tag::EndOfSource.name() => {}
                Ok(object) => write_line(out, &object)?,
                Err(error) => return write_line(out, &self.error(&error)).map(|()| Some(error)),
            }
        }
        Ok(None)
    }

    fn simple(&self, token: rexx_lex::Token) -> Value {
        item(token.kind.class(), token.kind.subclass(), token.location(&self.lines), &token.value(self.source))
    }

    fn full(&self, token: Token) -> Value {
        let mut object =
            item(token.kind.class(), token.kind.subclass(), token.location(&self.lines), &token.value(self.source));
        if let Kind::Parse(attributes) = token.kind {
            object["upper"] = attributes.upper().into();
            object["lower"] = attributes.lower().into();
            object["caseless"] = attributes.caseless().into();
        }
        object
    }

    fn error(&self, error: &Error) -> Value {
        let mut object =
            item(Tag::SyntaxError, Tag::SyntaxError, self.lines.location(error.span()), error.message().as_bytes());
        object["number"] = error.code().to_string().into();
        object["line"] = error.line().into();
        object["message"] = error.message().into();
        set_bytes(&mut object, "secondaryMessage", &error.detail());
        object
    }
}

fn item(class: Tag, subclass: Tag, Location { start, end }: Location, value: &[u8]) -> Value {
    let location = [start.line, start.column, end.line, end.column];
    let mut object = json!({ "class": class.name(), "subclass": subclass.name(), "location": location });
    set_bytes(&mut object, "value", value);
    object
}
