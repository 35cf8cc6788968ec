//! Tests of the public interface.

mod classic;
mod definitions;
mod limits;
mod model;
mod names;
mod sharing;
