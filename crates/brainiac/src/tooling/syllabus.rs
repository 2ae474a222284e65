//! The syllabus on which `langs grade` marks submissions. `langs-grader` describes its form.

pub(crate) const SYLLABUS: &str = concat!(
    include_str!("syllabus/course.txt"),
    include_str!("syllabus/tokens.txt"),
    include_str!("syllabus/expressions.txt"),
    include_str!("syllabus/instructions.txt"),
    include_str!("syllabus/tapes.txt"),
    include_str!("syllabus/refusals.txt"),
    include_str!("syllabus/runtime.txt"),
);
