//! The limits that the command and the imperative languages hold, and the ways a run is stopped.
//! Policalc's and Stókhos's own limits are tested in their crates.

#[cfg(unix)]
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::support::*;

const MODES: [&str; 4] = ["", "--check", "-s", "--engine native"];
const MIB: usize = 1 << 20;

fn bot(action: &str, controller: &str) -> String {
    format!(
        "create int bot r on activation: store 1. {action} end on default: store me + 1. end end execute activate r. {controller} end"
    )
}

/// Runs a shell command line in which `langs` is the binary under test.
#[cfg(unix)]
fn shell(line: &str, input: &str) -> Answer {
    answer(
        command("sh").args(["-c", &format!("langs() {{ \"$0\" \"$@\"; }}; {line}"), BINARY]),
        input,
    )
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn nesting_of_every_kind_stops_just_past_a_thousand_levels() {
    type Shape = (&'static str, fn(usize) -> String);
    let shapes: [Shape; 8] = [
        ("brainiac", |n| format!("execute write {}1{} done", "(".repeat(n), ")".repeat(n))),
        ("brainiac", |n| format!("execute write {}1{} done", "1+(".repeat(n), ")".repeat(n))),
        ("brainiac", |n| format!("execute write {}1 done", "-".repeat(n))),
        ("brainiac", |n| format!("execute write {}[1] done", "{+} at ".repeat(n - 1))),
        ("brainiac", |n| {
            format!("execute {}write 1{} done", "for 1 to 1 do ".repeat(n), " done".repeat(n))
        }),
        ("brainiac", |n| {
            format!(
                "execute {}write {}true{} done",
                "if true then ".repeat(500),
                "~".repeat(n - 500),
                " done".repeat(500)
            )
        }),
        ("bot", |n| bot(&format!("store {}1{}.", "(1 + ".repeat(n), ")".repeat(n)), "")),
        ("bot", |n| {
            bot("", &format!("{}advance r.{}", "while r < 2: ".repeat(n), " end".repeat(n)))
        }),
    ];
    for ((language, program), mode) in
        shapes.into_iter().flat_map(|shape| MODES.map(|mode| (shape, mode)))
    {
        let (inside, outside) = (
            langs(&format!("{language} {mode}"), program(1000)),
            langs(&format!("{language} {mode}"), program(1001)),
        );
        assert_eq!((inside.status, &*inside.err), (0, ""), "{mode} {}", program(501));
        assert!(
            outside.status == 1
                && outside.err.lines().count() == 1
                && outside.err.contains("E0202")
                && outside.err.contains("limit of 1000 levels"),
            "{mode} {outside:?}"
        );
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn flat_chains_of_a_hundred_thousand_items_work() {
    let many = |item: &str, separator| vec![item; 100_000].join(separator);
    let names: Vec<_> = (0..100_000).map(|index| format!("v{index}")).collect();
    let cases = [
        ("brainiac", format!("execute write {} done", many("1", "+")), "100000\n"),
        ("brainiac", format!("execute write #({}) done", many("[1]", "&")), "0\n"),
        (
            "brainiac",
            format!(
                "declare n :: integer execute n := 0; {}; write n done",
                many("n := n + 1", ";")
            ),
            "100000\n",
        ),
        (
            "brainiac",
            format!(
                "declare {} :: integer execute v99999 := 1; write v99999 done",
                names.join(",")
            ),
            "1\n",
        ),
        ("bot", bot("", &format!("advance {}. if r = 100001: advance r. end", many("r", ","))), ""),
    ];
    for (language, program, expected) in cases {
        for mode in ["", "--engine native"] {
            assert_eq!(
                langs(&format!("{language} {mode}"), &program),
                Answer { out: expected.into(), err: String::new(), status: 0 }
            );
        }
        assert_eq!(langs(&format!("{language} -s"), &program).status, 0);
    }
}

#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_program_or_a_line_holds_sixteen_mebibytes() {
    let padded = |start: &str, size: usize| start.to_owned() + &" ".repeat(size - start.len());
    assert_eq!(langs("brainiac", padded("execute write 1 done", 16 * MIB)).out, "1\n");
    for mode in ["", "--check", "-l", "-s"] {
        let got = langs(&format!("bot {mode}"), padded("", 16 * MIB + 1));
        assert!(got.status == 1 && got.err.contains("16 MiB"), "{got:?}");
    }
    let got = langs(
        "policalc",
        format!(
            "{}\n{}\nescribe 3\n",
            padded("escribe 1", 16 * MIB),
            padded("escribe 2", 16 * MIB + 1)
        ),
    );
    assert_eq!(
        got,
        Answer { out: "1\n3\n".into(), err: "Linea 2: Error lexico.\n".into(), status: 1 }
    );
}

#[test]
fn a_tape_holds_a_hundred_million_cells() {
    for engine in ["interpreter", "native"] {
        let run = |tape| {
            langs(&format!("brainiac --engine {engine}"), format!("execute write #({tape}) done"))
        };
        assert_eq!(run("[100000000]").out, "0\n");
        for tape in ["[100000001]", "[100000000] & [1]"] {
            assert!(run(tape).err.contains("100000001 cells is past the limit"), "{engine} {tape}");
        }
    }
}

#[test]
fn loads_nest_sixty_four_deep() {
    let chain: Vec<_> = (0..=64)
        .map(|n| (n.to_string(), if n == 0 { "1\n".into() } else { format!(".load {}\n", n - 1) }))
        .collect();
    let folder =
        folder_with(&chain.iter().map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>());
    assert_eq!(langs_in(folder.path(), "stokhos", ".load 63").out, "OK: 1 ==> 1\n");
    assert!(langs_in(folder.path(), "stokhos", ".load 64").out.contains("limit of 64"));
}

#[cfg(target_os = "linux")]
#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn greedy_programs_get_an_error_when_memory_is_short() {
    let cases = [
        ("brainiac", format!("execute write {}", "(".repeat(1_000_000)), 1),
        ("brainiac", "declare t :: tape execute t := [1]; while true do t := t & t done done".to_owned(), 3),
        ("brainiac", "declare t, u :: tape execute t := [90000000]; u := t done".to_owned(), 3),
        ("bot", "create int bot r on default: drop 1. right 16. end end execute activate r. while true: advance r. end end".to_owned(), 3),
        ("brainiac", format!("execute write {}1 done", "1+".repeat(2_500_000)), 1),
        ("policalc", "escribe 9^9^9^9\nescribe (1+x)^99999999\n".to_owned(), 1),
        ("stokhos", "array(10^12, 0)\n".to_owned(), 1),
    ];
    for (language, program, status) in cases {
        let got =
            shell(&format!("ulimit -v 700000; langs {language} --error-format json"), &program);
        assert!(got.status == status && got.err.starts_with('{'), "{got:?}");
    }
}

/// The array of these samples would take 800 MB.
#[cfg(target_os = "linux")]
#[test]
#[cfg_attr(debug_assertions, ignore = "slow unless optimised")]
fn a_summary_of_samples_needs_no_memory_for_them() {
    let program = "round(100 * avg(sample('uniform()', 10^8)))\n";
    let got = shell("ulimit -v 700000; langs stokhos --threads 1", program);
    assert!(got.status == 0 && got.out.ends_with("==> 50\n"), "{got:?}");
}

#[test]
fn a_time_out_keeps_the_output_and_names_the_place() {
    let programs = [
        ("while true do {} at t done", "interpreter"),
        ("while true do {} at t done", "native"),
        ("while #t /= 0 do {>} at t done", "auto"),
        ("while #t /= 0 do {->+<} at t done", "native"),
    ];
    for (endless, engine) in programs {
        let program =
            format!("declare t :: tape execute t := {{+}} at [1]; write 7;\n{endless} done");
        let got = langs(&format!("brainiac --timeout 0.8 --engine {engine}"), program);
        assert!(
            got.status == 3 && got.out == "7\n" && got.err.starts_with("<stdin>:2:1: error[E0401]"),
            "{endless} {engine}: {got:?}"
        );
    }
}

#[test]
fn a_time_out_ends_a_wait_for_input() {
    for arguments in [&["examples/brainiac/gcd.br"][..], &["policalc"], &["bot"]] {
        let mut child = command(BINARY)
            .args(arguments)
            .args(["--timeout", "0.2"])
            .stdin(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let _open = child.stdin.take();
        assert_eq!(child.wait().unwrap().code(), Some(3), "{arguments:?}");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_either_engine_with_130() {
    let folder = folder_with(&[("a.br", "execute write 7;\nwhile true do {} at [1] done done")]);
    for engine in ["interpreter", "native"] {
        let mut command = command(BINARY);
        command
            .args(["a.br", "--engine", engine])
            .current_dir(&folder)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        assert_eq!(
            BufReader::new(child.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap(),
            "7"
        );
        shell(&format!("kill -INT {}", child.id()), "");
        let done = child.wait_with_output().unwrap();
        assert_eq!(done.status.code(), Some(130));
        assert!(done.stderr.starts_with(b"a.br:2:"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_ends_quietly_and_a_full_disk_is_reported() {
    let endless = "execute while true do write 1 done done";
    assert_eq!(
        shell("(langs brainiac; echo $? >&2) | head -1", endless),
        Answer { out: "1\n".into(), err: "0\n".into(), status: 0 }
    );
    assert_eq!(shell("yes 'escribe 1' 2>&- | langs policalc | head -1", "").err, "");
    for line in
        ["langs brainiac", "langs examples/bot/hello.bot", "langs explain", "langs brainiac -s"]
    {
        let got = shell(&format!("{line} > /dev/full"), endless);
        assert!(got.status == 2 && got.err.contains("no space left"), "{line}: {got:?}");
    }
}
