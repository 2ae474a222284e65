//! One labelled tree that every language builds, and its printed forms.
//!
//! A flat sum of 100,000 terms is a tree 100,000 deep, so nothing here recurses.

mod outline;
mod tree;
mod verarbol;

pub use outline::outline;
pub use tree::{Step, Tree, Walk};
pub use verarbol::verarbol;
