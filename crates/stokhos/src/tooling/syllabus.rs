//! The syllabus on which `langs grade` marks submissions. `langs-grader` describes its form.

pub(crate) const SYLLABUS: &str = concat!(
    include_str!("syllabus/course.txt"),
    include_str!("syllabus/tokens.txt"),
    include_str!("syllabus/expressions.txt"),
    include_str!("syllabus/variables.txt"),
    include_str!("syllabus/functions.txt"),
    include_str!("syllabus/errors.txt"),
    include_str!("syllabus/repl.txt"),
);
