//! Links the command for a quick start.

#![expect(clippy::disallowed_methods, reason = "cargo describes the target in the environment")]

fn main() {
    // Relocating the binary's tables at every start costs as much as running Hello World.
    let target = std::env::var("TARGET").unwrap_or_default();
    let is_static = std::env::var("CARGO_CFG_TARGET_FEATURE")
        .is_ok_and(|features| features.contains("crt-static"));
    if target == "x86_64-unknown-linux-gnu" && !is_static {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
