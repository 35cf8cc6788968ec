//! Packages: what one source file declares.

use std::cell::{OnceCell, RefCell};
use std::rc::{Rc, Weak};

use rexx_parse::ast::{self, DirectiveKind, PackageOption};

use super::{Annotations, Class, Code, Epoch, Method, Result, Settings, TraceSetting, Unwind, Value, error};
use crate::compile;
use crate::name::{Map, Name, name, other_spelling};
use crate::source::Listing;
use rexx_number as number;

pub struct Package {
    /// The full path of its file, or the name that it was made under.
    pub name: Name,
    pub listing: Rc<Listing>,
    pub options: Options,
    /// The settings that its code starts with.
    pub defaults: Rc<Settings>,
    /// Whether it requires `Unicode.cls`. In any other package the default type is BYTES.
    pub is_unicode: bool,
    /// Whether it holds methods of a built-in class. They run with the default type of their caller.
    pub is_library: bool,
    /// The package whose names it sees too, for code that is made at run time.
    pub parent: Option<Rc<Package>>,
    pub contents: RefCell<Contents>,
    pub annotations: Annotations,
    /// Its `local` directory.
    pub local: OnceCell<Value>,
}

/// The settings of `::OPTIONS`.
#[derive(Clone, Default)]
pub struct Options {
    pub numeric: number::Settings,
    pub inherits_numeric: bool,
    pub trace: TraceSetting,
    pub skips_prolog: bool,
    /// The conditions that are errors unless they are trapped.
    pub escalated: Vec<Name>,
}

#[derive(Default)]
pub struct Contents {
    pub routines: Members<Rc<Routine>>,
    pub classes: Members<Rc<Class>>,
    pub imports: Vec<Rc<Package>>,
    /// Whether one of `imports` brings the Unicode library along.
    pub imports_unicode: bool,
    pub namespaces: Map<Name, Rc<Package>>,
    /// The methods that come before any `::CLASS`.
    pub methods: Map<Name, Rc<Method>>,
    pub resources: Map<Name, Vec<Box<[u8]>>>,
    pub prolog: Weak<Routine>,
    /// `.methods`, `.routines` and `.resources`, once a program has asked for them.
    pub tables: Map<Name, Value>,
}

/// A package's routines or classes, by upper-case name.
pub struct Members<T> {
    pub own: Map<Name, T>,
    pub public: Map<Name, T>,
    pub imported: Map<Name, T>,
}

impl<T> Default for Members<T> {
    fn default() -> Self {
        Self { own: Map::default(), public: Map::default(), imported: Map::default() }
    }
}

impl<T: Clone> Members<T> {
    pub fn add(&mut self, name: Name, member: T, is_public: bool) {
        Epoch::Names.advance();
        if is_public {
            self.public.insert(name.clone(), member.clone());
        }
        self.own.insert(name, member);
    }

    fn find(&self, name: &Name, is_unicode: bool) -> Option<T> {
        let exactly = |name: &Name| self.own.get(name).or_else(|| self.imported.get(name)).cloned();
        let known = self.own.keys().chain(self.imported.keys());
        exactly(name).or_else(|| exactly(is_unicode.then(|| other_spelling(name, known))??))
    }

    pub fn find_public(&self, name: &Name) -> Option<T> {
        self.public.get(name).or_else(|| self.imported.get(name)).cloned()
    }

    fn import(&mut self, other: &Self) {
        for (name, member) in other.public.iter().chain(&other.imported) {
            self.imported.entry(name.clone()).or_insert_with(|| {
                Epoch::Names.advance();
                member.clone()
            });
        }
    }
}

/// A `::ROUTINE`, or a whole program.
pub struct Routine {
    pub code: Rc<Code>,
    pub annotations: Annotations,
}

impl Routine {
    pub fn new(code: Rc<Code>) -> Rc<Self> {
        Rc::new(Self { code, annotations: Annotations::default() })
    }
}

impl Options {
    fn set(&mut self, option: &PackageOption) -> Result<()> {
        const ESCALATING: [&str; 6] = ["ERROR", "FAILURE", "LOSTDIGITS", "NOSTRING", "NOTREADY", "NOVALUE"];
        let capped = |count: u64| count.min(i32::MAX as u64) as u32;
        match option {
            PackageOption::Digits(digits) => self.numeric.digits = capped(*digits),
            PackageOption::Fuzz(fuzz) => self.numeric.fuzz = capped(*fuzz),
            PackageOption::Form(ast::Form::Engineering) => self.numeric.form = number::Form::Engineering,
            PackageOption::Form(_) => self.numeric.form = number::Form::Scientific,
            PackageOption::InheritNumeric(inherits) => self.inherits_numeric = *inherits,
            PackageOption::Trace(option) => self.trace = TraceSetting::default().changed(&option.value)?,
            PackageOption::Prolog(runs) => self.skips_prolog = !runs,
            PackageOption::Condition { condition, is_syntax } => {
                let chosen = compile::condition_name(condition);
                for condition in ESCALATING.into_iter().filter(|condition| chosen == *condition || chosen == "ANY") {
                    self.escalated.retain(|escalated| *escalated != condition);
                    self.escalated.extend(is_syntax.then(|| name(condition)));
                }
            }
            _ => return Err(Unwind::unsupported("this option")),
        }
        Ok(())
    }
}

/// Returns whether a directive asks for the built-in Unicode library.
pub fn requires_unicode(requires: &ast::Requires) -> bool {
    !requires.is_library && requires.name.value.eq_ignore_ascii_case(b"Unicode.cls")
}

impl Package {
    /// Makes a package with the options that its directives choose, and no contents yet.
    pub fn new(
        name: Name,
        listing: Rc<Listing>,
        directives: &[ast::Directive],
        parent: Option<Rc<Package>>,
    ) -> Result<Self> {
        let (mut options, mut is_unicode) = (Options::default(), false);
        for directive in directives {
            match &directive.kind {
                DirectiveKind::Options(settings) => settings.iter().try_for_each(|setting| options.set(setting))?,
                DirectiveKind::Requires(requires) => is_unicode |= requires_unicode(requires),
                _ => {}
            }
        }
        let Options { numeric, trace, ref escalated, .. } = options;
        let mut defaults = Settings { numeric, trace, escalated: escalated.clone(), ..Settings::default() };
        defaults.watches_lost_digits = defaults.heeds("LOSTDIGITS");
        Ok(Self {
            defaults: Rc::new(defaults),
            name,
            listing,
            options,
            is_unicode,
            is_library: false,
            parent,
            contents: RefCell::default(),
            annotations: Annotations::default(),
            local: OnceCell::new(),
        })
    }

    /// Returns this package, then its parent, and so on.
    pub fn lineage(&self) -> impl Iterator<Item = &Package> {
        std::iter::successors(Some(self), |package| package.parent.as_deref())
    }

    pub fn find_routine(&self, name: &Name) -> Option<Rc<Routine>> {
        self.lineage().find_map(|package| package.contents.borrow().routines.find(name, self.is_unicode))
    }

    pub fn find_class(&self, name: &Name) -> Option<Rc<Class>> {
        self.lineage().find_map(|package| package.contents.borrow().classes.find(name, self.is_unicode))
    }

    pub fn find_namespace(&self, name: &Name) -> Option<Rc<Package>> {
        self.lineage().find_map(|package| package.contents.borrow().namespaces.get(name).cloned())
    }

    /// Finds a namespace that must exist. That of the built-in classes has no package.
    pub fn namespace(&self, namespace: &Name) -> Result<Option<Rc<Package>>> {
        if *namespace == "REXX" {
            return Ok(None);
        }
        self.find_namespace(namespace).map(Some).ok_or_else(|| error!(98, 987, namespace, &self.name))
    }

    pub fn sees_unicode_library(&self) -> bool {
        self.lineage().any(|package| package.is_unicode || package.contents.borrow().imports_unicode)
    }

    /// Makes the public routines and classes of `other` visible here.
    pub fn import(&self, other: &Rc<Package>) {
        if std::ptr::eq(self, &**other) {
            return;
        }
        let imports_unicode = other.sees_unicode_library();
        let (mut contents, imported) = (self.contents.borrow_mut(), other.contents.borrow());
        contents.imports_unicode |= imports_unicode;
        contents.routines.import(&imported.routines);
        contents.classes.import(&imported.classes);
        if !contents.imports.iter().any(|known| Rc::ptr_eq(known, other)) {
            contents.imports.push(other.clone());
        }
    }
}
