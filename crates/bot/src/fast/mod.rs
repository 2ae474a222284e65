//! What makes a program run faster: `native` runs it as machine code, by way of `lowering`.

mod lowering;
pub(crate) mod native;
