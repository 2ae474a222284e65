//! Links the command for a quick start.

#![expect(clippy::disallowed_methods, reason = "cargo describes the target in the environment")]

use std::path::Path;
use std::process::Command;

const LINUX: &str = "x86_64-unknown-linux-gnu";

fn main() {
    let target = std::env::var("TARGET").unwrap_or_default();
    let is_static = std::env::var("CARGO_CFG_TARGET_FEATURE")
        .is_ok_and(|features| features.contains("crt-static"));
    if target == LINUX && !is_static {
        // Relocating the binary's tables at every start costs as much as running Hello World.
        println!("cargo::rustc-link-arg-bins=-no-pie");
        // With the unwinder in the binary, there is one shared library less to load.
        if let Some(archive) = static_unwinder() {
            for argument in ["-Wl,--whole-archive", &archive, "-Wl,--no-whole-archive"] {
                println!("cargo::rustc-link-arg-bins={argument}");
            }
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
}

/// The path of GCC's stack unwinder as a static library, if the usual linker is used and has one.
fn static_unwinder() -> Option<String> {
    if std::env::var("HOST").ok()? != LINUX || std::env::var_os("RUSTC_LINKER").is_some() {
        return None;
    }
    let answer = Command::new("cc").arg("-print-file-name=libgcc_eh.a").output().ok()?;
    let path = String::from_utf8(answer.stdout).ok()?.trim_end().to_owned();
    (Path::new(&path).is_absolute() && Path::new(&path).is_file()).then_some(path)
}
