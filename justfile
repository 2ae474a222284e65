# Lists the recipes
default:
    @just --list

# Builds target/release/langs
build:
    cargo build --release --locked

# Runs the tests that need only cargo
test:
    cargo test --workspace

# Runs the tests that need Chromium or Neovim, and the long ones, on an optimised build
test-more:
    cargo test --release --workspace --test cli --test policalc --test suite -- --include-ignored
    # Cranelift verifies the code that it is given only in a debug build.
    LANGS_PROGRAMS=40 LANGS_SEEDS=2 cargo test --workspace --lib --test cli -- engines:: syllabus::

# Tests the command with Mini, the example of a fifth language, among its languages
test-mini:
    cargo test --workspace --features langs/mini --test cli -- mini:: command:: sources:: lsp::

# Compares the VS Code extension's grammars with the lexers; needs npm
test-vscode: build
    cd crates/lsp/vscode && npm install --no-audit && LANGS=../../../target/release/langs npm test

# Tests the build for Windows under Wine; needs wine and gcc-mingw-w64-x86-64
test-windows:
    tests/platforms/windows.sh

# Tests the build for 64-bit ARM under qemu; needs qemu-user and gcc-aarch64-linux-gnu
test-arm:
    tests/platforms/arm.sh

# Makes an archive in target/dist, for this machine or for TARGET
dist TARGET="":
    scripts/dist.sh {{ TARGET }}

# Checks that no public item of the release has gone or changed; needs cargo-semver-checks
semver:
    tests/semver.sh 93f216f

# Rewrites the snapshots of error messages; read the diff afterwards
snapshots:
    INSTA_UPDATE=always cargo test --workspace --test cli errors::

# Formats the Rust and the example programs
fmt:
    cargo fmt --all
    cargo run --quiet -- fmt examples

# Checks the Rust
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings
    cargo clippy -p langs --no-default-features --features mini --all-targets -- -D warnings
    cd tests/fuzz && cargo fmt --check && cargo clippy --target-dir ../../target -- -D warnings

# Checks the other languages; needs ruff, mypy, shellcheck, luacheck and npm
lint-more: _playground-tools
    ruff check tests/bench
    ruff format --check tests/bench/bench.py
    mypy --strict --cache-dir target/mypy tests/bench/bench.py tests/bench/workloads
    mypy --strict --cache-dir target/mypy tests/bench/unseen
    shellcheck .ci/run docs/pictures/make.sh scripts/*.sh tests/*.sh tests/platforms/*.sh
    luacheck --globals vim -- crates/langs/tests/cli/lsp/neovim.lua tests/bench/workloads
    npm install --no-save --no-package-lock --no-audit eslint@10 @eslint/js@10 globals@16 typescript@5
    cd crates/viewer/page && npx eslint . && npx tsc -p .
    cd crates/lsp/vscode && npm install --no-package-lock --no-audit && npm run check
    cd crates/playground/page && npm run check

# Builds target/playground/index.html; needs npm and Rust's target wasm32-unknown-unknown
playground: _playground-tools
    scripts/cross.sh wasm32-unknown-unknown rustc --release --locked -p langs-playground \
        --crate-type cdylib -- -C strip=symbols \
        -C link-arg=--wrap=rust_psm_stack_pointer -C link-arg=--wrap=rust_psm_on_stack
    cd crates/playground/page && npm run --silent build -- \
        ../../../target/cross/wasm32-unknown-unknown/release/langs_playground.wasm \
        ../../../target/playground/index.html

# Drives the playground in Chromium, and compares it with the command
test-playground: build playground
    cd crates/playground/page && LANGS=../../../target/release/langs npm test

# Measures how soon the playground is ready
bench-playground: playground
    cd crates/playground/page && npm run --silent startup

_playground-tools:
    cd crates/playground/page && npm ci --silent --ignore-scripts

# Measures langs beside its peers; GROUPS are start, native, interpreter, stokhos, policalc
bench *GROUPS: build
    python3 tests/bench/bench.py target/release/langs {{ GROUPS }}
    {{ if GROUPS == "" { "cargo bench -p langs-lsp --bench diagnostics" } else { "" } }}

# Fuzzes one language's front end; needs cargo-fuzz
fuzz LANGUAGE SECONDS="600":
    mkdir -p tests/fuzz/corpus/{{ LANGUAGE }}
    cargo fuzz run --fuzz-dir tests/fuzz --sanitizer none {{ LANGUAGE }} tests/fuzz/corpus/{{ LANGUAGE }} \
        examples/{{ LANGUAGE }} tests/cases/{{ LANGUAGE }} -- -max_total_time={{ SECONDS }} -max_len=2048 -timeout=10

# Installs from packages and from git, outside the checkout, and runs an example of each language
test-install:
    tests/install.sh

# Remakes the README's pictures; needs chromium, aha and pngquant
pictures: build playground
    docs/pictures/make.sh target/release/langs

# Packages the VS Code extension as target/langs.vsix; needs npm
vscode:
    mkdir -p target
    cd crates/lsp/vscode && npm install --no-package-lock && npm run package -- --out ../../../target/langs.vsix
