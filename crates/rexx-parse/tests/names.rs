//! The names of the Rexx Parser, and the tests for sets.

use rexx_parse::elements::{Category, CategorySet, Navigator, Subcategory, SubcategorySet};
use rexx_parse::{Options, parse_chain};

#[test]
fn names_lead_back_to_what_they_name() {
    assert!(Category::ALL.iter().all(|&category| Category::from_name(category.name()) == Some(category)));
    assert!(Subcategory::ALL.iter().all(|&kind| Subcategory::from_name(kind.name()) == Some(kind)));
    let additive: Vec<_> = CategorySet::from_name("all.ops.additive").unwrap().iter().map(Category::name).collect();
    assert_eq!(additive, ["EL.OP.PLUS", "EL.OP.MINUS"]);
    assert_eq!(CategorySet::from_name("ALL.3CHARS_ASSIGNMENT_SEQUENCES"), Some(CategorySet::ASSIGNMENTS_3CHARS));
    assert_eq!(CategorySet::from_name("EL.COMMA"), Some(Category::Comma.into()));
    assert_eq!(CategorySet::from_name("COMMA"), None);
}

#[test]
fn constants_are_picked_by_subcategory_and_comments_split_into_lines() {
    let source = b"call time; say mine(date()) /* a\r\n\r\nb */ time";
    let chain = parse_chain(source, Options::new()).unwrap();
    let navigator = Navigator::new(&chain, source, Options::new());
    let builtin = SubcategorySet::from_name("BUILTIN.NAME").unwrap();
    let found = navigator.iter().filter(|cursor| cursor.element().is_constant_in(builtin));
    assert_eq!(found.map(|cursor| cursor.source()).collect::<Vec<_>>(), [b"time", b"date"]);
    let comment = navigator.iter().find(|cursor| cursor.element().is_in(CategorySet::COMMENTS)).unwrap();
    assert_eq!(comment.source_lines().collect::<Vec<_>>(), [&b"/* a"[..], b"", b"b */"]);
}
