//! `Rexx.Parser.cls`, over the element chain of `rexx-parse`.

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::rc::{Rc, Weak};

use rexx_parse::elements::{Category, CategorySet, Chain, Element, Subcategory, SubcategorySet};
use rexx_parse::{LineIndex, Location, Options, Position, SyntaxError};

use super::{BuiltinPackage, Public, source_argument};
use crate::heap::{Class, Data, Object, Package, Result, Unwind, Value, error};
use crate::library::Context;
use crate::library::classes::{Answer, Builtin, Native, data, instantiate, not_new};
use crate::library::functions::{ANY, Args};
use crate::name::{Map, name};

pub static PACKAGE: BuiltinPackage =
    BuiltinPackage { name: "Rexx.Parser.cls", source: include_str!("parser.rex"), install };

static PARSER_METHODS: &[Native] = &[Native("FIRSTELEMENT", 0, first_element), Native("INIT", 2, parse)];

static PARSER_CLASS_METHODS: &[Native] = &[Native("NEW", ANY, |context, class, args| {
    instantiate(context, class, Some(Data::Opaque(Rc::new(Parser::default()))), args.all())
})];

static METHODS: &[Native] = &[
    Native("<", 1, |c, this, a| is_in(c, a, Some(element(this)?.category() as u8), true)),
    Native("\\<", 1, |c, this, a| is_in(c, a, Some(element(this)?.category() as u8), false)),
    Native("<<", 1, |c, this, a| is_in(c, a, element(this)?.subcategory().map(|it| it as u8), true)),
    Native("\\<<", 1, |c, this, a| is_in(c, a, element(this)?.subcategory().map(|it| it as u8), false)),
    Native("CATEGORY", 0, |_, this, _| Ok(Some(set_of([element(this)?.category() as u8])))),
    Native("FROM", 0, |_, this, a| Ok(Some(position(a, handle(this)?.location().start)))),
    Native("ISASSIGNED", 0, |_, this, a| Ok(Some(a.truth(element(this)?.is_assigned())))),
    Native("ISIGNORABLE", 0, |_, this, a| Ok(Some(a.truth(element(this)?.is_ignorable())))),
    Native("ISINSERTED", 0, |_, this, a| Ok(Some(a.truth(element(this)?.is_inserted())))),
    Native("MAKEIGNORABLE", 0, |_, this, _| mark(this, Element::make_ignorable)),
    Native("NEXT", 0, |c, this, _| neighbour(c, this, 1)),
    Native("PARTS", 0, parts),
    Native("PREV", 0, |c, this, _| neighbour(c, this, -1)),
    Native("SETASSIGNED", 0, |_, this, _| mark(this, Element::set_assigned)),
    Native("SOURCE", 0, source),
    Native("SUBCATEGORY", 0, |_, this, _| Ok(Some(set_of(element(this)?.subcategory().map(|it| it as u8))))),
    Native("TO", 0, |_, this, a| Ok(Some(position(a, handle(this)?.location().end)))),
    Native("VALUE", 0, |c, this, _| Ok(Some(c.verbatim(element(this)?.value(&handle(this)?.program.source))))),
];

static CLASS_METHODS: &[Native] = &[
    Native("CATEGORYNAME", 1, |_, _, a| name_of(a, "category", |byte| Some(Category::ALL.get(byte)?.name()))),
    Native("CONSTANTNAME", 1, |_, _, a| name_of(a, "subcategory", |byte| Some(Subcategory::ALL.get(byte)?.name()))),
    Native("NEW", ANY, not_new),
];

fn install(context: &mut Context, package: &Rc<Package>) -> Result<()> {
    Public {
        id: "REXX.PARSER",
        superclass: None,
        methods: PARSER_METHODS,
        class_methods: PARSER_CLASS_METHODS,
        is_view: false,
    }
    .add_to(package, context);
    Public { id: "ELEMENT", superclass: None, methods: METHODS, class_methods: CLASS_METHODS, is_view: true }
        .add_to(package, context);

    let categories = Category::ALL.iter().map(|it| (name(it.name()), set_of([*it as u8])));
    let subcategories = Subcategory::ALL.iter().map(|it| (name(it.name()), set_of([*it as u8])));
    let sets = CategorySet::named().map(|(known, set)| (name(known), set_of(set.iter().map(|it| it as u8))));
    let builtin = Subcategory::ALL.iter().filter(|it| SubcategorySet::BUILTIN.contains(**it)).map(|it| *it as u8);
    let mut symbols = categories.chain(subcategories).chain(sets).chain([(name("BUILTIN.NAME"), set_of(builtin))]);
    symbols.try_for_each(|(symbol, value)| context.exchange_global(&symbol, Some(value)).map(drop))
}

/// A category's byte is its number, and so ASCII: a set can be joined to a string of any type.
fn set_of(members: impl IntoIterator<Item = u8>) -> Value {
    members.into_iter().collect::<Vec<_>>().into()
}

fn name_of(args: &Args<'_>, kind: &str, find: fn(usize) -> Option<&'static str>) -> Answer {
    let given = args.string(0)?;
    match given.as_bytes() {
        &[byte] if let Some(found) = find(byte.into()) => Ok(Some(args.text(found))),
        other => Err(error!(93, 900, format!("\"{}\" is not a {kind}", other.escape_ascii()))),
    }
}

#[derive(Default)]
struct Parser(OnceCell<Rc<Program>>);

struct Program {
    source: Vec<u8>,
    lines: LineIndex,
    chain: Chain,
    class: Rc<Class>,
    /// Those of the chain, then the parts that have been asked for.
    elements: RefCell<Vec<Entry>>,
    /// Where the parts of a compound variable lie among the elements.
    parts: RefCell<Map<usize, Range<usize>>>,
}

struct Entry {
    /// With the marks that the program has set.
    element: Element,
    /// Objects with one handle are one object to a program.
    handle: Weak<Handle>,
}

struct Handle {
    program: Rc<Program>,
    index: usize,
}

fn parse(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let parser = data(this, Object::as_opaque::<Parser>)?;
    args.get(0).ok_or_else(|| error!(93, 901, 2))?;
    let source = source_argument(context, args, 1)?;
    let chain = context
        .nested(|context| rexx_parse::parse_chain(&source, Options::new()).map_err(|error| wrapped(context, &error)))?;
    let class = context.built_in_class(&PACKAGE, "ELEMENT")?;
    let elements = RefCell::new(chain.elements().iter().copied().map(Entry::new).collect());
    let program = Program { lines: LineIndex::new(&source), source, chain, class, elements, parts: RefCell::default() };
    parser.0.set(Rc::new(program)).map_err(|_| error!(93, 900, "The parser has read a source already"))?;
    Ok(None)
}

/// Makes error 98.900, which carries the error in the source.
fn wrapped(context: &mut Context, error: &SyntaxError) -> Unwind {
    let inserts: Vec<_> = error.inserts().iter().map(|insert| context.text(insert)).collect();
    let details = [
        (name("CODE"), context.text(error.code().to_string())),
        (name("POSITION"), context.count(error.line() as usize)),
        (name("ADDITIONAL"), context.new_array(inserts.clone())),
    ];
    let heading = format!("Error {} running INSTORE line {}: {}", error.code().major, error.line(), error.message());
    let (heading, details) = (context.text(heading), context.new_table(Builtin::Directory, details));
    Unwind::error(98, 900, [heading].into_iter().chain(inserts).chain([details]).collect())
}

fn first_element(context: &mut Context, this: &Value, _: &Args<'_>) -> Answer {
    let program = data(this, Object::as_opaque::<Parser>)?.0.get();
    Ok(Some(program.ok_or_else(|| error!(93, 900, "The parser has read no source"))?.object(context, 0)))
}

impl Entry {
    fn new(element: Element) -> Self {
        Self { element, handle: Weak::new() }
    }
}

impl Program {
    fn object(self: &Rc<Self>, context: &mut Context, index: usize) -> Value {
        let known = &mut self.elements.borrow_mut()[index].handle;
        let handle = known.upgrade().unwrap_or_else(|| Rc::new(Handle { program: self.clone(), index }));
        *known = Rc::downgrade(&handle);
        Value::Object(context.allocate(&self.class, Data::Opaque(handle)))
    }
}

impl Handle {
    fn element(&self) -> Element {
        self.program.elements.borrow()[self.index].element
    }

    fn location(&self) -> Location {
        self.program.lines.location(self.element().span())
    }
}

fn handle(this: &Value) -> Result<&Handle> {
    data(this, Object::as_opaque::<Handle>)
}

fn element(this: &Value) -> Result<Element> {
    handle(this).map(Handle::element)
}

fn position(args: &Args<'_>, Position { line, column }: Position) -> Value {
    args.text(format!("{line} {column}"))
}

fn is_in(context: &mut Context, args: &Args<'_>, byte: Option<u8>, if_found: bool) -> Answer {
    let set = context.string(args.required(0)?.clone())?;
    Ok(Some(args.truth(byte.is_some_and(|byte| set.as_bytes().contains(&byte)) == if_found)))
}

fn mark(this: &Value, change: fn(&mut Element)) -> Answer {
    let Handle { program, index } = handle(this)?;
    change(&mut program.elements.borrow_mut()[*index].element);
    Ok(None)
}

/// A part is outside the chain, and has no neighbours.
fn neighbour(context: &mut Context, this: &Value, step: isize) -> Answer {
    let Handle { program, index } = handle(this)?;
    let other = index.checked_add_signed(step).filter(|other| *other.max(index) < program.chain.elements().len());
    Ok(Some(other.map_or(Value::Nil, |other| program.object(context, other))))
}

fn parts(context: &mut Context, this: &Value, _: &Args<'_>) -> Answer {
    let (Handle { program, index }, whole) = (handle(this)?, element(this)?);
    let add = || {
        let mut elements = program.elements.borrow_mut();
        let start = elements.len();
        elements.extend(program.chain.parts(whole, &program.source).into_iter().map(Entry::new));
        start..elements.len()
    };
    let places = program.parts.borrow_mut().entry(*index).or_insert_with(add).clone();
    let parts: Vec<_> = places.map(|place| program.object(context, place)).collect();
    Ok(Some(context.new_array(parts)))
}

fn source(context: &mut Context, this: &Value, _: &Args<'_>) -> Answer {
    use Category::{DocComment, DocCommentMarkdown, ResourceData, StandardComment};
    let element = element(this)?;
    let text = element.text(&handle(this)?.program.source);
    if !matches!(element.category(), StandardComment | DocComment | DocCommentMarkdown | ResourceData) {
        return Ok(Some(context.verbatim(text)));
    }
    let lines: Vec<_> = text.split(|byte| *byte == b'\n').map(|line| context.verbatim(line)).collect();
    Ok(Some(context.new_array(lines)))
}
