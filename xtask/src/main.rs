//! Development chores for this workspace.
fn main() {}
