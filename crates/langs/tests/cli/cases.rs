//! Runs the programs of `tests/cases` and `examples`.

use crate::support::*;

for_each_language!(check);

fn check(language: &str, extension: &str) {
    for folder in ["tests/cases", "examples"].map(|folder| root().join(folder).join(language)) {
        for path in files(&folder, extension) {
            let name = path.file_name().unwrap().to_str().unwrap();
            let [options, input, expected] =
                ["args", "in", "out"].map(|part| beside(&path, part).unwrap_or_default());
            let stderr = beside(&path, "stderr");
            let format = if stderr.is_some() { "plain" } else { "json" };
            let got =
                langs_in(&folder, &format!("--error-format {format} {options} {name}"), input);
            let same = |(want, have): (&str, &str)| {
                want == have || want == "ERROR" && have.starts_with("ERROR: ")
            };
            assert_eq!(
                expected.split('\n').count(),
                got.out.split('\n').count(),
                "{name}: {got:?}"
            );
            assert!(expected.split('\n').zip(got.out.split('\n')).all(same), "{name}: {got:?}");
            if let Some(stderr) = stderr {
                assert_eq!(got.err, stderr, "{name}");
            } else if let Some(phase) = beside(&path, "err") {
                assert!(
                    got.err.contains(&format!(r#""error","phase":"{}""#, phase.trim())),
                    "{name}: {got:?}"
                );
            } else if language != "stokhos" {
                assert_eq!(got.status, 0, "{name}: {got:?}");
            }
        }
    }
}
