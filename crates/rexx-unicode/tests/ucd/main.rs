//! Checks against the Unicode data files in the folder that `RXU_UCD_DIR` names.

mod case;
mod database;
mod graphemes;
mod listings;
mod names;
mod normalization;
mod properties;
mod segments;
