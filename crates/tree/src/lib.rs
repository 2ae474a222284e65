//! One labelled tree that every language builds, and its printed forms.
//!
//! A flat sum of 100,000 terms is a tree 100,000 deep, so nothing here recurses.

mod dot;
mod drawing;
mod json;
mod layout;
mod outline;
mod svg;
mod tree;
mod verarbol;

pub use dot::dot;
pub use drawing::drawing;
pub use json::json;
pub use outline::outline;
pub use svg::svg;
pub use tree::{Step, Tree, Walk};
pub use verarbol::verarbol;
