//! What the directives so far have declared, for finding duplicates and the targets of annotations.

use foldhash::{HashMap, HashSet};

use crate::ast::AnnotationTarget;

/// Names are kept in upper case, since they are looked up regardless of case.
#[derive(Debug)]
pub(super) struct Declarations {
    pub(super) classes: Names,
    pub(super) routines: Names,
    pub(super) resources: Names,
    /// The members of the current class, by name and by whether they belong to the class object.
    members: HashMap<(Vec<u8>, bool), Member>,
    pub(super) digits: u64,
    pub(super) fuzz: u64,
}

/// The directives that define a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Member {
    Method,
    Attribute,
    Constant,
}

#[derive(Debug, Default)]
pub(super) struct Names(HashSet<Vec<u8>>);

impl Names {
    /// Returns whether the name is new.
    pub(super) fn add(&mut self, name: &[u8]) -> bool {
        self.0.insert(name.to_ascii_uppercase())
    }

    fn contains(&self, name: &[u8]) -> bool {
        self.0.contains(&name.to_ascii_uppercase())
    }
}

impl Default for Declarations {
    fn default() -> Self {
        Self {
            classes: Names::default(),
            routines: Names::default(),
            resources: Names::default(),
            members: HashMap::default(),
            digits: 9,
            fuzz: 0,
        }
    }
}

impl Declarations {
    pub(super) fn has_class(&self) -> bool {
        !self.classes.0.is_empty()
    }

    pub(super) fn forget_members(&mut self) {
        self.members = HashMap::default();
    }

    /// Returns whether the method is new.
    pub(super) fn add_member(&mut self, name: &[u8], is_class: bool, member: Member) -> bool {
        self.members.insert((name.to_ascii_uppercase(), is_class), member).is_none()
    }

    /// Returns the kind and name of a target that no directive has declared.
    pub(super) fn undeclared<'a>(&self, target: &'a AnnotationTarget) -> Option<(&'static str, &'a [u8])> {
        let (kind, name, is_declared) = match target {
            AnnotationTarget::Package => return None,
            AnnotationTarget::Class(name) => ("class", name, self.classes.contains(&name.value)),
            AnnotationTarget::Routine(name) => ("routine", name, self.routines.contains(&name.value)),
            AnnotationTarget::Method(name) => ("method", name, self.members(&name.value).next().is_some()),
            AnnotationTarget::Constant(name) => {
                ("constant", name, self.members(&name.value).any(|member| member == Member::Constant))
            }
            AnnotationTarget::Attribute(name) => {
                let setter = setter(&name.value);
                let mut accessors = self.members(&name.value).chain(self.members(&setter));
                ("attribute", name, accessors.any(|member| member == Member::Attribute))
            }
        };
        (!is_declared).then_some((kind, &name.value))
    }

    fn members(&self, name: &[u8]) -> impl Iterator<Item = Member> {
        [false, true]
            .into_iter()
            .filter_map(|is_class| self.members.get(&(name.to_ascii_uppercase(), is_class)).copied())
    }
}

/// Returns the name of the method that sets an attribute.
pub(super) fn setter(attribute: &[u8]) -> Vec<u8> {
    [attribute, b"="].concat()
}
