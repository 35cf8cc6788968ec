//! RexxUtil, which needs no loading.

use super::Body::General;
use super::{ANY, Function};

pub static TABLES: &[&[Function]] = &[FUNCTIONS];

static FUNCTIONS: &[Function] = &[
    Function("SYSDROPFUNCS", 0, ANY, General(|_, a| Ok(a.number(0)))),
    Function("SYSLOADFUNCS", 0, ANY, General(|_, a| Ok(a.number(0)))),
];
