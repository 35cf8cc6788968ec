//! What the Regex class of `Unicode.cls` needs. An object holds only its pattern, which comes with every call.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use rexx_unicode::{Regex, RegexMatch, RexxString};

use crate::args::{Args, Function, function};
use crate::reply::{Fault, Reply, Result};

pub static FUNCTIONS: &[Function] = &[
    function("REGEXCHECK", [1, 1], |s, _| compiled(s.as_bytes()).and_then(|_| Reply::ambient(""))),
    function("REGEXFIND", [2, 3], |s, a| regex(a)?.find(s, a.start(1)?).map_or(Ok(Reply::Nil), described)),
    function("REGEXFINDALL", [2, 2], find_all),
    function("REGEXGROUP", [2, 2], |s, a| regex(a)?.group_number(s.as_bytes()).map_or(Ok(Reply::Nil), Reply::ambient)),
    function("REGEXMATCHES", [2, 2], |s, a| Reply::truth(regex(a)?.is_match(s))),
    function("REGEXREPLACE", [3, 4], |s, a| Reply::typed(regex(a)?.replace(s, &a.string(1)?, a.count(2)?))),
    function("REGEXSPLIT", [2, 2], |s, a| Ok(Reply::pieces(regex(a)?.split(s)?))),
];

fn regex(args: &Args<'_>) -> Result<Rc<Regex>> {
    compiled(args.word(0))
}

fn compiled(pattern: &[u8]) -> Result<Rc<Regex>> {
    const MOST_KEPT: usize = 64;
    thread_local!(static KEPT: RefCell<HashMap<Vec<u8>, Rc<Regex>>> = RefCell::default());
    KEPT.with_borrow_mut(|kept| {
        if let Some(regex) = kept.get(pattern) {
            return Ok(Rc::clone(regex));
        }
        let regex = Rc::new(Regex::new(pattern).map_err(|refusal| Fault::saying("93.900", refusal))?);
        if kept.len() == MOST_KEPT {
            kept.clear();
        }
        kept.insert(pattern.into(), Rc::clone(&regex));
        Ok(regex)
    })
}

fn find_all(subject: &RexxString, args: &Args<'_>) -> Result<Reply> {
    let regex = regex(args)?;
    regex.find_all(subject).map(described).collect::<Result<_>>().map(Reply::List)
}

/// Lists the start and the length of a match, and then its groups.
fn described(found: RegexMatch) -> Result<Reply> {
    let mut fields = vec![Reply::ambient(found.start() + 1)?, Reply::ambient(found.string()?.len())?];
    for number in 0..found.group_count() {
        fields.push(found.group(number)?.map_or(Reply::Nil, Reply::Typed));
    }
    Ok(Reply::List(fields))
}
