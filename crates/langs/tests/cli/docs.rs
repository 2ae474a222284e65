//! Runs the examples in the README and in `docs/`.
//!
//! A fence tagged with a language is a program. It must succeed, or print what the
//! `output` fence after it holds. A `console` fence holds `$ commands` and their output.

use std::fs;
use std::path::Path;

use crate::support::*;

fn pages() -> impl Iterator<Item = (std::path::PathBuf, String)> {
    let paths = files(&root().join("docs"), "md").into_iter().chain([root().join("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

fn shell(line: &str, input: &str) -> Answer {
    let folders = [Path::new(BINARY).parent().unwrap().to_owned()].into_iter();
    let path = std::env::join_paths(
        folders.chain(std::env::split_paths(&std::env::var_os("PATH").unwrap())),
    )
    .unwrap();
    answer(command("sh").args(["-c", &format!("{{ {line}\n}} 2>&1")]).env("PATH", path), input)
}

#[test]
fn examples_print_what_the_pages_say() {
    let mut examples = 0;
    for (path, text) in pages() {
        let fences: Vec<_> = text
            .split("```")
            .skip(1)
            .step_by(2)
            .filter_map(|fence| fence.split_once('\n'))
            .collect();
        for (index, &(tag, body)) in fences.iter().enumerate() {
            if tag == "console" {
                for exchange in format!("\n{body}").split("\n$ ").skip(1) {
                    let (line, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
                    assert_eq!(
                        shell(line, "").out.trim_end(),
                        expected.trim_end(),
                        "{}: {line}",
                        path.display()
                    );
                }
            } else if LANGUAGES.iter().any(|language| language.profile().name == tag) {
                let got = shell(&format!("langs {tag}"), body);
                match fences.get(index + 1) {
                    Some(("output", expected)) => {
                        assert_eq!(got.out.trim_end(), expected.trim_end(), "{}", path.display())
                    }
                    _ => assert_eq!(got.status, 0, "{}:\n{body}\n{}", path.display(), got.out),
                }
            } else {
                continue;
            }
            examples += 1;
        }
    }
    assert!(examples > 10);
}

#[test]
fn links_lead_somewhere() {
    for (path, text) in pages() {
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in
            targets.filter(|target| target.contains(['.', '/']) && !target.contains([':', ' ']))
        {
            assert!(
                path.parent().unwrap().join(target).exists(),
                "{} links to {target}",
                path.display()
            );
        }
    }
}
