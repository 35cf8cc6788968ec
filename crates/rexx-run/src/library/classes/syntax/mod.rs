//! The built-in packages with which a Rexx program reads Rexx source. Their classes, and the names in them,
//! are the design of Josep Maria Blasco.

mod elements;
mod tokenizer;

use std::rc::Rc;

use super::{Builtin, Native, Row};
use crate::heap::{Class, ClassOptions, Package, Result, Side, error};
use crate::library::Context;
use crate::library::functions::Args;
use crate::name::{name, upper_name};

/// A package that needs no file.
pub struct BuiltinPackage {
    pub name: &'static str,
    /// Its routines.
    pub source: &'static str,
    /// Adds its classes and environment symbols.
    pub install: fn(&mut Context, &Rc<Package>) -> Result<()>,
}

impl BuiltinPackage {
    pub fn named(file: &[u8]) -> Option<&'static Self> {
        [&tokenizer::PACKAGE, &elements::PACKAGE]
            .into_iter()
            .find(|known| file.eq_ignore_ascii_case(known.name.as_bytes()))
    }
}

/// A public class of a built-in package.
struct Public<'a> {
    id: &'static str,
    /// `None` is Object.
    superclass: Option<&'a Rc<Class>>,
    methods: &'static [Native],
    class_methods: &'static [Native],
    /// Whether instances that share their data are one object.
    is_view: bool,
}

impl Public<'_> {
    fn add_to(self, package: &Rc<Package>, context: &Context) -> Rc<Class> {
        let classes = &context.library.classes;
        let superclass = self.superclass.cloned().unwrap_or_else(|| classes.get(Builtin::Object));
        let options =
            ClassOptions { is_builtin: self.is_view, package: Rc::downgrade(package), ..ClassOptions::default() };
        let class = Class::new(name(self.id), Some(&superclass), options);
        for (side, rows) in [(Side::Instance, self.methods), (Side::Class, self.class_methods)] {
            let method = |row: &'static Native| {
                (name(row.0), Some(classes.new_native(Row::Native(row), self.id).in_scope(&class)))
            };
            class.change_methods(side, |methods| methods.extend(rows.iter().map(method)));
        }
        package.contents.borrow_mut().classes.add(upper_name(self.id), class.clone(), true);
        class
    }
}

/// Joins an array of lines into the text of a file.
fn source_argument(context: &mut Context, args: &Args<'_>, index: usize) -> Result<Vec<u8>> {
    let lines = args.get(index).ok_or_else(|| error!(93, 901, index + 1))?;
    if lines.as_object().and_then(|lines| lines.as_array()).is_none() {
        return Err(error!(88, 914, "source", "Array"));
    }
    let mut text = Vec::new();
    for (number, line) in (1_usize..).zip(context.array_argument(args, index)?) {
        let line = context.string(line.ok_or_else(|| error!(93, 900, format!("The source has no line {number}")))?)?;
        if text.len() + line.as_bytes().len() >= LONGEST_SOURCE {
            return Err(error!(93, 900, "The source is larger than the limit of 256 MiB"));
        }
        text.extend_from_slice(line.as_bytes());
        text.push(b'\n');
    }
    Ok(text)
}

const LONGEST_SOURCE: usize = 256 << 20;
